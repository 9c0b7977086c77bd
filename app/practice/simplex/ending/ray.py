"""The student reads the ray of an unbounded problem: where it starts, and its direction."""

from collections.abc import Iterator, Mapping

from app.explain.blocks import Line, joined
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus
from app.explain.simplex.view import View
from app.explain.standard import substitution_formula
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.methods.simplex.ratios import direction
from app.model.errors import N_
from app.model.numbers import ZERO, Q, WithM
from app.model.standard import StandardForm
from app.practice.drill import Cells, Drill, Entries, Slip
from app.practice.simplex.ending.point import SolutionReader, value_cell
from app.practice.written_sums import named_cells


class RaySlip(Mistake):
    RAY_SIGN = "ray-sign", N_("Ray with the wrong signs"), "ray"
    RAY_WITHOUT_ENTERING = "ray-without-entering", N_("Entering variable left out of the ray"), "ray"


class RayDrill(Drill):
    kind = "ray"
    implied = WithM()

    def __init__(self, form: StandardForm, view: View, column: int) -> None:
        super().__init__(view.style)
        self.form, self.view, self.column, self.reading = form, view, column, SolutionReader(form, view)
        self.way = direction(view.state, column)
        self.edge = view.tableau.edge(column, self.way)
        # The dual simplex ends with values that grow with M: they show a direction, but no one point.
        self.has_point = view.state.m_slack is None

    def _rates(self, edge: Mapping[str, Q]) -> dict[str, Q]:
        rates = {**edge, **self.form.direction(edge)}
        return {f"ray:{name}": rates[name] for name in self.reading.names}

    def answers(self) -> Cells:
        return (self.reading.right if self.has_point else {}) | self._rates(self.edge)

    def in_form_of(self, sheet: Entries) -> Drill:
        """Any positive multiple of the direction gives the same ray."""
        rates = self._rates(self.edge)
        ratios = (typed / rate for name, rate in rates.items() if rate and (typed := sheet.number(name)))
        # A rounded cell would give a long factor, so the shortest is tried first.
        for factor in sorted((ratio for ratio in ratios if ratio > 0), key=lambda ratio: ratio.denominator):
            relation = self.style.say("Your direction is ours times {factor}, which is the same ray.", factor=factor)
            other = self.accepting(sheet, {name: factor * rate for name, rate in rates.items()}, relation)
            if other is not self:
                return other
        return self

    def scene(self, sheet: Entries) -> Scene:
        view, style, names = self.view, self.style, self.reading.names
        rows = [(style.say("Direction"), [sheet.cell(name, "centre") for name in self._rates(self.edge)])]
        if self.has_point:
            rows.insert(0, (style.say("Point"), [sheet.cell(value_cell(name), "centre") for name in names]))
            lead = style.sentence(
                "Give the current point, and how much each variable changes when {x} changes by {way}.",
                x=view.name(self.column),
                way=Q(self.way),
            )
        else:
            lead = style.sentence("Give how much each variable changes when M grows by 1.")
        grid = named_cells(style.text("Your answer"), map(style.name, names), *rows)
        blocks = (*board(view, Focus(self.column if self.has_point else None)), *self.reading.reminder(), lead, grid)
        return Scene(style.say("Conclusion"), style.say("Read the ray"), blocks)

    def label(self, name: str) -> Line:
        part, _, variable = name.partition(":")
        if part == "ray":
            return self.style.say("the direction’s entry for {x}", x=self.style.name(variable))
        return self.style.say("the value of {z}", z=self.style.name(variable))

    def working(self, name: str) -> Line:
        style, (part, _, variable) = self.style, name.partition(":")
        if part != "ray":
            return self.reading.working(variable)
        if (change := self.reading.changes.get(variable)) is None:
            return self._rate(variable)
        result = style.say(
            "Since {change}, it changes by {rate}.",
            change=substitution_formula(change, style),
            rate=self._rates(self.edge)[name],
        )
        return joined(*map(self._rate, change.parts), result)

    def _rate(self, name: str) -> Line:
        view, style, j = self.view, self.style, self.view.tableau.names.index(name)
        about = {"x": view.name(j), "rate": style.number(self.edge[name])}
        if j == self.column:
            return style.say("{x} is the variable that moves, by {rate}.", **about)
        if j not in view.tableau.basis:
            return style.say("{x} stays nonbasic, so it changes by 0.", **about)
        row = view.tableau.basis.index(j)
        if not self.has_point:
            return style.say("{x} is worth {value}, so it changes by {rate}.", value=view.rhs(row), **about)
        return style.say(
            "The row of {x} has {entry} for {y}, so {x} changes by {rate}.",
            entry=view.entry(row, self.column),
            y=view.name(self.column),
            **about,
        )

    def idea(self) -> Line:
        if not self.has_point:
            return self.style.say("A basic variable changes by the coefficient of M in its value. The others stay.")
        return self.style.say(
            "Only {x} moves among the nonbasic variables. Each basic variable follows, to keep its equation true.",
            x=self.view.name(self.column),
        )

    def slips(self) -> Iterator[Slip]:
        if not self.has_point:
            return
        yield from self.reading.slips()
        view, style, mover = self.view, self.style, self.view.tableau.names[self.column]
        moved = [name for name, rate in self.edge.items() if rate and name != mover]
        if moved:
            line = joined(style.say("Your basic variables move the wrong way."), self._rate(moved[0]))
            yield Slip(RaySlip.RAY_SIGN, self._changed_rates({name: -self.edge[name] for name in moved}), line)
        line = style.say(
            "You left {x} still, but it is the variable that moves, by {rate}.",
            x=view.name(self.column),
            rate=Q(self.way),
        )
        yield Slip(RaySlip.RAY_WITHOUT_ENTERING, self._changed_rates({mover: ZERO}), line)

    def _changed_rates(self, misread: Mapping[str, Q]) -> dict[str, Q]:
        right = self._rates(self.edge)
        return {name: rate for name, rate in self._rates({**self.edge, **misread}).items() if rate != right[name]}
