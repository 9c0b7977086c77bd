"""The dual's ratios: what each column would cost to bring the leaving variable back."""

from collections.abc import Iterable, Iterator, Mapping

from app.explain.blocks import Line, joined
from app.explain.simplex import dual_reasons
from app.explain.simplex.focus import Focus
from app.explain.simplex.forms import form_of
from app.explain.simplex.reasons import quotient
from app.explain.simplex.view import View
from app.explain.teacher import Scene
from app.methods.simplex.dual_ratios import candidates, violations
from app.methods.simplex.mistakes import SimplexMistake
from app.model.numbers import ZERO, Q
from app.practice.calculation import Calculation
from app.practice.drill import Slip
from app.practice.sheet import Sheet
from app.practice.simplex.pivot.asking import primal_board
from app.practice.simplex.pivot.ratios import Ratios, RatioSlip
from app.practice.simplex.pivot.values import ValueSlip


class DualRatios(Ratios):
    def __init__(self, view: View, row: int) -> None:
        super().__init__(view)
        self.row, self.y = row, view.basic(row)
        self.found = {candidate.column: candidate for candidate in candidates(view.state, row)}

    def ratios(self) -> Mapping[int, Q | None]:
        asked = (j for j in form_of(self.style).columns(self.view) if j not in self.tableau.basis)
        return {j: self.found[j].ratio if j in self.found else None for j in asked}

    def calculations(self, name: str) -> Iterator[Calculation]:
        if candidate := self.found.get(self.columns[name]):
            yield Calculation(start=candidate.cost, divisor=candidate.rate)

    def scene(self, sheet: Sheet) -> Scene:
        focus = Focus(row=self.row, below=self.margin(sheet, {j: j for j in self.tableau.nonbasic}))
        title = self.style.say("{y} leaves. Work out the ratios, as sizes", y=self.y)
        return Scene(self.view.stage(), title, (*primal_board(self.view, focus), self.note()))

    def idea(self) -> Line:
        said = self.style.say("Each ratio is the size of the {-reduced cost} over the size of that coefficient.")
        return joined(dual_reasons.where_to_look(self.view, self.row), said)

    def working(self, name: str) -> Line:
        j = self.columns[name]
        if candidate := self.found.get(j):
            return self.style.say("It is {sum}.", sum=quotient(candidate.cost, candidate.rate, self.style))
        return self._idle(j)

    def _idle(self, j: int) -> Line:
        style, about = self.style, {"x": self.view.name(j), "y": self.y}
        if self.tableau.columns[j].is_fixed:
            return style.say("{x} has no ratio: it is fixed, and cannot move.", **about)
        return style.say(
            "{x} has no ratio: with its coefficient {entry}, it cannot bring {y} back to {bound}.",
            entry=self.view.entry(self.row, j),
            bound=dual_reasons.target(self.view, self.row),
            **about,
        )

    def slips(self) -> Iterable[Slip]:
        yield from self._of_the_row()
        for j in self.tableau.nonbasic:
            yield from self._of_a_column(j)

    def _of_the_row(self) -> Iterator[Slip]:
        style, view = self.style, self.view
        costly = [candidate for candidate in self.found.values() if candidate.cost]
        if first := next((candidate for candidate in costly if candidate.ratio != 1), None):
            said = style.say(
                "Your ratios are upside down: for {y} you took {wrong}, where the coefficient goes below.",
                y=view.name(first.column),
                wrong=style.math(first.rate, "÷", first.cost),
            )
            yield Slip(RatioSlip.RATIO_UPSIDE_DOWN, self.cells({c.column: 1 / c.ratio for c in costly}), said)
        if costly:
            said = style.say(
                "You kept the signs, as in {wrong}. Here the ratios are sizes, and the smallest wins.",
                wrong=-costly[0].ratio,
            )
            yield Slip(RatioSlip.RATIO_SIGN, self.cells({c.column: -c.ratio for c in costly}), said)
        for row in violations(view.state):
            others = {candidate.column: candidate.ratio for candidate in candidates(view.state, row)}
            if row != self.row and others:
                said = style.say(
                    "Those are the ratios of the row of {other}, but it is {y} that leaves.",
                    other=view.basic(row),
                    y=self.y,
                )
                yield Slip(RatioSlip.RATIO_MISREAD, self.cells(dict.fromkeys(self.tableau.nonbasic) | others), said)

    def _of_a_column(self, j: int) -> Iterator[Slip]:
        style, about = self.style, {"x": self.view.name(j), "y": self.y}
        cost, entry = self.tableau.objective.costs[j], self.tableau.rows[self.row][j]
        if j not in self.found:
            for wrong in (cost / entry, -cost / entry) if entry else (ZERO, abs(cost)):
                yield Slip(
                    RatioSlip.RATIO_OF_WRONG_SIGN if entry else RatioSlip.RATIO_OF_ZERO,
                    self.cells({j: wrong}),
                    self._idle(j),
                )
        elif not cost:
            said = style.say("The ratio of {x} is 0, and 0 counts: it brings {y} back at no cost.", **about)
            yield Slip(SimplexMistake.SKIPPED_ZERO_RATIO, self.cells({j: None}), said)
        elif self.found[j].way < 0:
            said = style.say("{x} has a ratio too: it can fall, and so bring {y} back.", **about)
            yield Slip(ValueSlip.BOUND_IGNORED, self.cells({j: None}), said)
        else:
            said = style.say("{x} has a ratio too: it can rise, and so bring {y} back.", **about)
            yield Slip(RatioSlip.RATIO_LEFT_OUT, self.cells({j: None}), said)
