"""The student says which equations need an artificial variable."""

from collections.abc import Iterator

from app.explain.blocks import Cell, Grid, Line, joined, paragraph
from app.explain.simplex.view import View
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.problem import Constraint
from app.model.standard import StandardForm, own_columns
from app.practice.drill import Entries, Slip
from app.practice.listed import Item, ListedDrill
from app.practice.written_sums import off_zero


class ArtificialSlip(Mistake):
    PHASE_ONE_SKIPPED = "phase-one-skipped", N_("Phase one skipped"), "artificials"
    SURPLUS_AS_BASIC = "surplus-as-basic", N_("{-Surplus} taken for a first basic variable"), "artificials"
    NEEDLESS_ARTIFICIAL = "needless-artificial", N_("Artificial variable that is not needed"), "artificials"


class ArtificialRows(ListedDrill):
    kind = "artificials"

    def __init__(self, form: StandardForm, view: View) -> None:
        super().__init__(view.style)
        self.form, self.view = form, view
        self.rows = {str(i + 1): i for i in range(len(form.rows))}

    def listing(self) -> Iterator[tuple[str, Item]]:
        for name, i in self.rows.items():
            label = self.style.say("the answer for equation {number}", number=name)
            yield name, self.yes_or_no(self.view.tableau.basic(i).artificial, label, self._start(name))

    def scene(self, sheet: Entries) -> Scene:
        style = self.style
        rule = style.say(
            "The first basis takes one variable from each equation. An equation offers its {-slack or surplus} or, if "
            "it has none, a variable with coefficient ±1 that is in no other equation."
        )
        lead = paragraph(rule, self._bounds())
        rows = [(Cell(), Cell(style.say("Equation"), ("left",)), Cell(style.say("Artificial?"), ("centre",)))]
        for name, i in self.rows.items():
            equation = style.constraint(Constraint(self.form.rows[i].terms, "=", self.form.rows[i].rhs))
            rows.append((Cell((f"({name})",), ("faint",)), Cell((equation,), ("left",)), sheet.cell(name, "centre")))
        grid = Grid("table", tuple(rows), 1, 1, description=style.text("Artificial variables"))
        return Scene(
            style.say("The first basis"), style.say("Which equations need an artificial variable?"), (lead, grid)
        )

    def _bounds(self) -> Line:
        """Where every variable starts, the basic ones too, so that this does not tell them apart."""
        starts = {column.name: column.start for column in self.form.columns if column.start} | off_zero(self.view)
        if not starts:
            return ()
        return self.style.say("A variable left out of it rests at a bound: {values}.", values=self.style.point(starts))

    def _start(self, name: str) -> Line:
        """What an equation has to offer to the first basis."""
        style, tableau, i = self.style, self.view.tableau, self.rows[name]
        basic = tableau.basic(i)
        if not basic.artificial:
            value = style.equals(basic.name, tableau.values[i])
            return style.say("Equation {number} can start with {value}.", number=name, value=value)
        offered = [j for j in own_columns(self.form.rows, self.form.columns)[i] if j not in tableau.at_upper]
        if not offered:
            return style.say("Equation {number} has no variable to offer to the basis.", number=name)
        column = tableau.columns[offered[0]]
        value = style.equals(column.name, column.start + tableau.values[i] * basic.entries[i] / column.entries[i])
        return style.say("Equation {number} would start with {value}, which is not feasible.", number=name, value=value)

    def idea(self) -> Line:
        return self.style.say(
            "Solve each equation for the variable that it offers, with the others nonbasic. "
            "It needs an artificial variable if it offers none, or if that value is not feasible."
        )

    def slips(self) -> Iterator[Slip]:
        style, needy = self.style, [name for name in self.rows if self.expected[name] == "yes"]
        if needy:
            line = style.say("With no artificial variable there is no feasible basis to start from.")
            line = joined(line, self.working(needy[0]))
            yield Slip(ArtificialSlip.PHASE_ONE_SKIPPED, dict.fromkeys(self.rows, "no"), line)
        for name, i in self.rows.items():
            row = self.form.rows[i]
            if name not in needy:
                line = style.say("That artificial variable would only add work.")
                yield Slip(ArtificialSlip.NEEDLESS_ARTIFICIAL, {name: "yes"}, joined(self.working(name), line))
            elif row.slack and row.terms[row.slack] < 0:
                line = style.say("The coefficient of {x} is −1, not +1.", x=style.name(row.slack))
                line = joined(line, self.working(name))
                # With no artificial variable at all, the rule above says more.
                for other in needy:
                    if other != name:
                        yield Slip(ArtificialSlip.SURPLUS_AS_BASIC, {name: "no", other: "yes"}, line)
