"""The student writes the standard form, in names and with substitutions that are given."""

from collections.abc import Iterator

from app.explain.blocks import Bullets, Cell, Grid, Line, joined
from app.explain.maths import Math, Word
from app.explain.standard import shown_objective
from app.explain.statement import statement
from app.explain.style import Style
from app.explain.teacher import Scene
from app.model.problem import Constraint
from app.model.standard import StandardForm
from app.practice.drill import Cells, Drill, Slip
from app.practice.sheet import Sheet
from app.practice.simplex.start import standard_slips
from app.practice.simplex.start.equations import EquationCells, substituted


class StandardFormDrill(Drill):
    kind = "standard-form"
    empty = "0"

    def __init__(self, form: StandardForm, style: Style) -> None:
        super().__init__(style)
        self.form, self.equations = form, EquationCells(form, style)

    @property
    def has_work(self) -> bool:
        form = self.form
        changed = any(change.kind != "same" for change in form.substitutions)
        return changed or any(row.slack or row.sign < 0 for row in form.rows)

    def answers(self) -> Cells:
        return {name: value for row in self.equations.rows for name, value in self.equations.cells(row).items()}

    def in_form_of(self, sheet: Sheet) -> Drill:
        """An equation times −1 is the same equation, unless that gives a negative right side where none may be."""
        drill: Drill = self
        for i, row in enumerate(self.form.rows):
            if row.rhs <= 0 or not self._forbids_negatives:
                negated = {name: -value for name, value in self.equations.cells(i).items()}
                relation = self.style.say(
                    "Your equation {number} is ours times −1. We go on with {ours}.",
                    number=i + 1,
                    ours=self.style.constraint(Constraint(row.terms, "=", row.rhs)),
                )
                drill = drill.accepting(sheet, negated, relation)
        return drill

    @property
    def _forbids_negatives(self) -> bool:
        return all((row.sign < 0) == (row.source.rhs < 0) for row in self.form.rows)

    def scene(self, sheet: Sheet) -> Scene:
        style = self.style
        blocks = (
            *statement(self.form.problem, style),
            Bullets(tuple(self._conventions())),
            style.sentence("Type the coefficients and the right-hand sides. An empty cell counts as 0."),
            self._grid(sheet),
        )
        return Scene(style.say("Standard form"), style.say("Write the problem in standard form"), blocks)

    def _conventions(self) -> Iterator[Line]:
        """All that is a matter of choice."""
        style, form = self.style, self.form
        if changes := [substituted(change, style) for change in form.substitutions if change.kind != "same"]:
            yield style.say("Substitute {changes}.", changes=style.listed(changes))
        if bounds := [self._title(i) for i, row in enumerate(form.rows) if row.bound_of]:
            yield style.say("Each upper bound becomes a row: {bounds}.", bounds=style.listed(bounds))
        if slacks := [row.slack for row in form.rows if row.slack]:
            yield style.say("For slack or surplus use {names}, in the order of the rows.", names=style.names(slacks))
        turned = [i for i, row in enumerate(form.rows) if row.sign < 0]
        if self._forbids_negatives:
            yield style.say("No right-hand side may be negative: multiply a row by −1 only where that needs it.")
        elif turned == [i for i, row in enumerate(form.rows) if row.source.relation == ">="]:
            yield style.say("Multiply each ≥ row by −1, and no other. A right-hand side may be negative.")
        elif turned:
            rows = style.listed(map(self._title, turned))
            yield style.say("To suit the first basis, multiply {rows} by −1, and no other row.", rows=rows)
        else:
            yield style.say("Multiply no row by −1.")

    def _title(self, row: int | None) -> Math:
        style = self.style
        if row is None:
            sign, name = shown_objective(style)
            return style.math(Word("min " if sign > 0 else "max "), name)
        bound = self.form.rows[row].bound_of
        if bound is not None and bound.upper is not None:
            return style.math(style.name(bound.name), "<=", bound.upper)
        return style.math("(", row + 1, ")")

    def _grid(self, sheet: Sheet) -> Grid:
        style, equations = self.style, self.equations
        names = [Cell((style.name(column.name),), ("centre",)) for column in self.form.columns]
        rows = [(Cell(), *names, Cell(), Cell((style.fresh("bβ"),), ("centre",)))]
        for row in equations.rows:
            cells = [sheet.cell(name, "centre") for name in equations.cells(row)]
            terms, last = cells[: len(names)], cells[len(names) :]
            between = Cell((style.math("+" if row is None else "="),) if last else (), ("centre",))
            rows.append((Cell((self._title(row),), ("left",)), *terms, between, *(last or [Cell()])))
        rules = (1, 2) if self.form.problem.sense else (1,)
        return Grid("tableau", tuple(rows), 1, 1, rules, (1,), style.text("Standard form"))

    def label(self, name: str) -> Line:
        style, (row, column) = self.style, self.equations.places[name]
        if row is None and column is None:
            return style.say("the objective’s constant")
        if column is None:
            return style.say("the right-hand side of equation {number}", number=(row or 0) + 1)
        if row is None:
            return style.say("the coefficient of {x} in the objective", x=style.name(column))
        return style.say("the coefficient of {x} in equation {number}", x=style.name(column), number=row + 1)

    def working(self, name: str) -> Line:
        style, form, (place, _) = self.style, self.form, self.equations.places[name]
        if place is None:
            sign, goal = shown_objective(style)
            terms = style.linear({column.name: sign * column.cost for column in form.columns}, sign * form.constant)
            return style.say("In these variables, {objective}.", objective=style.math(goal, "=", terms))
        row = form.rows[place]
        equation = style.constraint(Constraint(row.with_slack, "=", row.source.rhs))
        first = (
            style.say("{before} becomes {after}.", before=style.constraint(row.source), after=equation)
            if row.slack
            else style.say("{equation} is an equation already.", equation=equation)
        )
        turned = style.constraint(Constraint(row.terms, "=", row.rhs))
        return joined(first, style.say("Times −1, it is {after}.", after=turned) if row.sign < 0 else ())

    def idea(self) -> Line:
        return self.style.say(
            "Make the substitutions first, if there are any. Then a ≤ row adds its slack, a ≥ row subtracts its "
            "surplus, and an equation takes neither. A row multiplied by −1 changes every sign, on both sides."
        )

    def slips(self) -> Iterator[Slip]:
        return standard_slips.slips(self.equations)
