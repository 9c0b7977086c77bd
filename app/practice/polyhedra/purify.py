"""On the way to a vertex: how far each variable lets a move go, and the point that it leads to."""

from collections.abc import Iterable, Iterator

from app.explain.blocks import Cell, Grid, Line, Sentence
from app.explain.polyhedra.purify import reasons
from app.explain.polyhedra.purify.board import PurifyView
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.methods.polyhedra.purify.method import PointMoved, Purify
from app.methods.polyhedra.purify.mistakes import PurifyMistake
from app.methods.polyhedra.purify.moves import Purification
from app.model.errors import N_
from app.model.numbers import Q
from app.practice.calculation import Calculation
from app.practice.drill import Cells, Drill, Drills, Entries, Slip
from app.practice.simplex.pivot.ratios import RatioSlip
from app.practice.simplex.pivot.values import ValueSlip
from app.practice.typed import NOTHING, Value


class PurifySlip(Mistake):
    BASIC_SOLUTION_USED = "basic-solution-used", N_("Basic solution used in place of the point"), "move"


class StepsToZero(Drill):
    # The tutor keeps the ratios in view after a drill of this kind.
    kind = "ratios"
    implied = NOTHING

    def __init__(self, state: Purification, column: int, style: Style) -> None:
        super().__init__(style)
        self.state, self.column, self.board = state, column, PurifyView(state, style)
        self.columns = {state.tableau.names[k]: k for k in (*state.tableau.basis, column)}
        self.limits = {state.tableau.names[limit.column]: limit for limit in state.stops(column, state.way)}

    def answers(self) -> Cells:
        return {name: self.limits[name].ratio if name in self.limits else NOTHING for name in self.columns}

    def meant(self, name: str, value: Value) -> Value:
        return NOTHING if value == "inf" else value

    def calculations(self, name: str) -> Iterator[Calculation]:
        if limit := self.limits.get(name):
            yield Calculation(start=limit.room, divisor=limit.rate)

    def scene(self, sheet: Entries) -> Scene:
        style, board = self.style, self.board
        rows = [(Cell((board.name(k),)), sheet.cell(name)) for name, k in self.columns.items()]
        grid = Grid("table", ((Cell(), Cell(style.say("Step to 0"))), *rows), head=1, stub=1)
        how = Sentence(style.say("Type - for a variable that does not stop the move."), "note")
        blocks = (Sentence(reasons.moving(board, self.column)), board.equations(self.column), board.table(), grid, how)
        stage = style.say("Move {number}", number=self.state.moves + 1)
        return Scene(stage, style.say("How long a step brings each variable to 0?"), blocks)

    def label(self, name: str) -> Line:
        return self.style.say("the step that brings {x} to 0", x=self.style.name(name))

    def working(self, name: str) -> Line:
        return reasons.effect_on(self.board, self.column, self.columns[name])

    def idea(self) -> Line:
        return self.style.say("Divide each one’s value at the point by how fast it falls.")

    def slips(self) -> Iterator[Slip]:
        style, state = self.style, self.state
        basic = {name: state.tableau.values[s.row] / s.rate for name, s in self.limits.items() if s.row is not None}
        said = style.say(
            "You used the equations’ constants, which are the basic solution. Use the values at the point."
        )
        yield Slip(PurifySlip.BASIC_SOLUTION_USED, basic, said)
        for name, k in self.columns.items():
            limit, rate, value = self.limits.get(name), reasons.rate(self.board, self.column, k), state.values[k]
            if limit:
                yield Slip(RatioSlip.RATIO_LEFT_OUT, {name: NOTHING}, self.working(name))
            if limit and limit.ratio:
                said = style.say(
                    "You divided {rate} by {rest}: it is the other way round.", rate=limit.rate, rest=value
                )
                yield Slip(RatioSlip.RATIO_UPSIDE_DOWN, {name: 1 / limit.ratio}, said)
                yield Slip(
                    RatioSlip.RATIO_SIGN,
                    {name: -limit.ratio},
                    style.say("A step is a length, so it has no minus sign."),
                )
            if not limit and rate:
                code = PurifyMistake.FREE_VARIABLE_STOPS if state.is_free(k) else PurifyMistake.DOES_NOT_FALL
                yield from (Slip(code, {name: sign * value / rate}, self.working(name)) for sign in (1, -1))


class NewPoint(Drill):
    kind = "new-point"

    def __init__(self, step: PointMoved, length: Q, style: Style) -> None:
        super().__init__(style)
        self.step, self.length, self.board = step, length, PurifyView(step.state, style)
        self.before, self.rates = step.state.point, step.state.tableau.edge(step.column, step.state.way)

    def answers(self) -> Cells:
        return self.step.after.point

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield Calculation([(self.rates[name], self.length)], self.before[name])

    def scene(self, sheet: Entries) -> Scene:
        style, board, j = self.style, self.board, self.step.column
        rows = [(Cell((style.name(x),)), Cell((style.number(v),)), sheet.cell(x)) for x, v in self.before.items()]
        grid = Grid("table", ((Cell(), Cell(style.say("Before")), Cell(style.say("After"))), *rows), head=1, stub=1)
        blocks = (Sentence(reasons.moving(board, j)), board.equations(j), grid)
        title = style.say("Where is the point after a step of {step}?", step=self.length)
        return Scene(style.say("Move {number}", number=self.step.after.moves), title, blocks)

    def label(self, name: str) -> Line:
        return self.style.say("the value of {x} after the move", x=self.style.name(name))

    def working(self, name: str) -> Line:
        style, rate, x = self.style, self.rates[name], self.style.name(name)
        if not rate:
            return style.say("This move leaves {x} where it was, at {value}.", x=x, value=self.before[name])
        total = style.math(self.before[name], "+" if rate > 0 else "-", abs(rate), "×", self.length)
        return style.say(
            "{x} changes by {rate} with each unit of the move: {sum}.",
            x=x,
            rate=rate,
            sum=style.math(total, "=", self.step.after.point[name]),
        )

    def idea(self) -> Line:
        return self.style.say("To each value, add the step times that variable’s change per unit.")

    def slips(self) -> Iterator[Slip]:
        style, tableau = self.style, self.step.after.tableau
        said = style.say("That is the basic solution. The nonbasic variables that did not move keep their values.")
        yield Slip(PurifySlip.BASIC_SOLUTION_USED, tableau.point(), said)
        for name, rate in self.rates.items():
            yield Slip(
                ValueSlip.MOVED_THE_WRONG_WAY, {name: self.before[name] - rate * self.length}, self.working(name)
            )
            yield Slip(ValueSlip.VALUES_NOT_MOVED, {name: self.before[name]}, self.working(name))


def _steps(state: Purification, method: Purify, style: Style) -> Iterable[Drill]:
    if state.chosen is not None and state.way:
        yield StepsToZero(state, state.chosen, style)


def _new_point(step: PointMoved, style: Style) -> Iterable[Drill]:
    if step.limit and step.limit.ratio:
        yield NewPoint(step, step.limit.ratio, style)


DRILLS = Drills(after_step=(_new_point,), before_question=(_steps,))
