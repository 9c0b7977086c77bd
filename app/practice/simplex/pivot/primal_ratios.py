"""The primal's ratios: how far each basic variable lets the entering one go."""

from collections.abc import Iterable, Iterator, Mapping

from app.explain.blocks import Blocks, Cell, Grid, Line
from app.explain.simplex.bounded_ratios import bound_reached, worked_ratio
from app.explain.simplex.focus import Focus
from app.explain.simplex.forms import form_of
from app.explain.simplex.reasons import quotient, stops
from app.explain.simplex.view import View
from app.explain.teacher import Scene
from app.methods.simplex.mistakes import SimplexMistake
from app.methods.simplex.ratios import Limit, direction, limits
from app.model.numbers import ZERO, Q
from app.practice.calculation import Calculation
from app.practice.drill import Slip
from app.practice.sheet import Sheet
from app.practice.simplex.pivot.asking import primal_board
from app.practice.simplex.pivot.ratios import Ratios, RatioSlip
from app.practice.simplex.pivot.values import ValueSlip


class PrimalRatios(Ratios):
    def __init__(self, view: View, entering: int) -> None:
        super().__init__(view)
        self.entering, self.x = entering, view.name(entering)
        self.limits = {limit.column: limit for limit in stops(view, entering)}

    def ratios(self) -> Mapping[int, Q | None]:
        basis = [j for j in form_of(self.style).rows(self.view) if j in self.tableau.basis]
        asked = [*basis, *[self.entering] * self.tableau.has_bounds]
        return {j: self.limits[j].ratio if j in self.limits else None for j in asked}

    def calculations(self, name: str) -> Iterator[Calculation]:
        if limit := self.limits.get(self.columns[name]):
            yield Calculation(start=limit.room, divisor=limit.rate)

    def scene(self, sheet: Sheet) -> Scene:
        style, margin = self.style, self.margin(sheet, dict(enumerate(self.tableau.basis)))
        own: Blocks = ()
        if self.tableau.has_bounds:
            lead = Cell(style.say("{x} to its other bound:", x=self.x))
            own = (Grid("system", ((lead, sheet.cell(self.name(self.entering))),)),)
        blocks = (*primal_board(self.view, Focus(self.entering, beside=margin)), *own, self.note())
        return Scene(self.view.stage(), style.say("{x} enters. Work out the ratios", x=self.x), blocks)

    def idea(self) -> Line:
        if self.tableau.has_bounds:
            return self.style.say(
                "For each variable: its distance to the bound that it moves toward, over how fast {x} moves it.",
                x=self.x,
            )
        return self.style.say(
            "Only a row with a {sign} coefficient of {x} has a ratio: its value over the size of that coefficient.",
            sign=self.style.sign_word(self.view.entry_sign),
            x=self.x,
        )

    def working(self, name: str) -> Line:
        j = self.columns[name]
        if limit := self.limits.get(j):
            plain = quotient(limit.room, limit.rate, self.style)
            return self.style.say(
                "It is {sum}.", sum=worked_ratio(self.view, limit) if self.tableau.has_bounds else plain
            )
        if j == self.entering:
            return self.style.say("{x} has no other bound, so there is no ratio.", x=self.x)
        return self._idle(self.tableau.basis.index(j))

    def _idle(self, row: int) -> Line:
        entry, y = self.view.entry(row, self.entering), self.view.basic(row)
        if not entry:
            return self.style.say(
                "The row of {y} has no ratio: its coefficient of {x} is 0, so {y} does not move.", x=self.x, y=y
            )
        return self.style.say(
            "The row of {y} has no ratio: its coefficient of {x} is {entry}, so {y} moves toward no bound.",
            x=self.x,
            y=y,
            entry=entry,
        )

    def slips(self) -> Iterable[Slip]:
        yield from self._of_the_column()
        for row, j in enumerate(self.tableau.basis):
            yield from self._of_a_limit(self.limits[j]) if j in self.limits else self._of_an_idle_row(row)
        if own := self.limits.get(self.entering):
            yield self._bound_ignored(own, None)
            yield self._bound_ignored(own, self.tableau.columns[own.column].upper)

    def _of_the_column(self) -> Iterator[Slip]:
        style, view, rows = self.style, self.view, dict.fromkeys(self.tableau.basis)
        found = [limit for limit in self.limits.values() if limit.row is not None and limit.room]
        if first := next((limit for limit in found if limit.ratio != 1), None):
            said = style.say(
                "Your ratios are upside down: for {y} you took {wrong}, where the coefficient goes below.",
                y=view.name(first.column),
                wrong=style.math(first.rate, "÷", first.room),
            )
            yield Slip(RatioSlip.RATIO_UPSIDE_DOWN, self.cells({s.column: 1 / s.ratio for s in found}), said)
            said = style.say(
                "Your ratios are negative. A ratio is how far {x} can go: divide by the coefficient’s size.", x=self.x
            )
            yield Slip(RatioSlip.RATIO_SIGN, self.cells({s.column: -s.ratio for s in found}), said)
        for j in self.tableau.nonbasic:
            others = {
                s.column: s.ratio
                for s in limits(self.tableau, j, direction(view.state, self.entering))
                if s.row is not None
            }
            if j != self.entering and others:
                said = style.say(
                    "Those are the ratios of the column of {other}, but it is {x} that enters.",
                    other=view.name(j),
                    x=self.x,
                )
                yield Slip(RatioSlip.RATIO_MISREAD, self.cells(rows | others), said)

    def _of_a_limit(self, limit: Limit) -> Iterator[Slip]:
        assert limit.row is not None
        style, y, missing = self.style, self.view.name(limit.column), self.cells({limit.column: None})
        if limit.to_upper:
            yield self._bound_ignored(limit, None)
        elif limit.room:
            yield Slip(
                RatioSlip.RATIO_LEFT_OUT,
                missing,
                style.say("The row of {y} has a ratio too: {y} falls as {x} moves.", x=self.x, y=y),
            )
        else:
            said = style.say(
                "The ratio of {y} is 0, and 0 counts: {y} is at its bound already, and stops {x} at once.",
                x=self.x,
                y=y,
            )
            yield Slip(SimplexMistake.SKIPPED_ZERO_RATIO, missing, said)
        if bound_reached(self.view, limit):
            yield self._bound_ignored(limit, abs(self.tableau.values[limit.row]) / limit.rate)

    def _bound_ignored(self, limit: Limit, wrong: Q | None) -> Slip:
        style = self.style
        about = {"y": self.view.name(limit.column), "bound": style.number(bound_reached(self.view, limit))}
        said = style.say("{y} moves toward its bound, {bound}, so it has a ratio too.", **about)
        if wrong is not None:
            said = style.say(
                "For {y} you measured from 0, but what counts is its distance to its bound, {bound}.", **about
            )
        return Slip(ValueSlip.BOUND_IGNORED, self.cells({limit.column: wrong}), said)

    def _of_an_idle_row(self, row: int) -> Iterator[Slip]:
        j, value, entry = self.tableau.basis[row], self.tableau.values[row], self.tableau.rows[row][self.entering]
        for wrong in (value / entry, -value / entry) if entry else (ZERO, value):
            yield Slip(
                RatioSlip.RATIO_OF_WRONG_SIGN if entry else RatioSlip.RATIO_OF_ZERO,
                self.cells({j: wrong}),
                self._idle(row),
            )
