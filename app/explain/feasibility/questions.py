"""The teachers of the two questions that both methods ask. Each method extends them with its own rows."""

from abc import abstractmethod
from typing import TypeVar

from app.explain.blocks import Blocks, Cell, Entry, Line, Sentence, Slot, joined, paragraph
from app.explain.feasibility import steps
from app.explain.feasibility.phrases import bound_at_point, bounds_shown, quoted, row_table, solved, span, tag, tags
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Judgement
from app.methods.feasibility.fourier import Eliminating
from app.methods.feasibility.questions import FeasibilityMistake, RowSides, SidesQuestion
from app.methods.feasibility.ray_search import Searching
from app.methods.feasibility.rows import Bound, NumberedRow, RowInterval, ValuePicked
from app.model.errors import N_
from app.model.numbers import Q

SIDES = {
    "below": N_("From below"),
    "above": N_("From above"),
    "neither": N_("No bound"),
    "always": N_("Always holds"),
    "never": N_("Never holds"),
}

State = TypeVar("State", bound=Eliminating | Searching)


class SidesTeacher(Teacher[State, RowSides]):
    @classmethod
    def suits(cls, state: State) -> bool:
        return state.asking == "sides"

    @property
    @abstractmethod
    def sides(self) -> SidesQuestion: ...

    @abstractmethod
    def stage(self) -> Line: ...

    @abstractmethod
    def lead(self) -> Line:
        """What is said above the rows, if anything."""

    def _scene(self, cells: list[Cell], *more: Sentence) -> Scene:
        style, x = self.style, self.style.name(self.sides.name)
        rows = ((row, (cell,)) for row, cell in zip(self.sides.rows, cells, strict=True))
        grid = row_table((style.say("Bound"),), rows, style)
        blocks: Blocks = (Sentence(lead), grid) if (lead := self.lead()) else (grid,)
        return Scene(self.stage(), style.say("How does each row bound {x}?", x=x), (*blocks, *more))

    def question(self, attempt: Attempt[RowSides]) -> Scene:
        style, given = self.style, attempt.refused.by_row if attempt.refused else {}
        faulty = [row for row, _ in self.sides.faults(attempt.refused)] if attempt.refused else []
        options = tuple((side, style.text(SIDES[side])) for side in self.sides.options)
        cells = []
        for row in self.sides.rows:
            label = style.text("Row {row}", row=tag(row))
            slot = Slot(str(row.number), label, given.get(row.number, ""), row in faulty, options)
            cells.append(Cell(marks=("centre",), slot=slot))
        return self._scene(cells)

    def demonstration(self) -> Scene:
        style, sides = self.style, self.sides
        lines = [
            (solved(Bound.of(row, sides.name), style),) if row.rate(sides.name) else style.say(SIDES[sides.side(row)])
            for row in sides.rows
        ]
        why = paragraph(self.hints()[0], self.reason(self.asked.pick))
        return self._scene([Cell(line, ("left",)) for line in lines], why)

    def reason(self, answer: RowSides) -> Line:
        style, sides = self.style, self.sides
        groups = {side: [row for row in sides.rows if sides.side(row) == side] for side in sides.options}
        return joined(
            *((*style.say(SIDES[side]), ": ", *tags(rows, style), ".") for side, rows in groups.items() if rows)
        )

    def mistake(self, answer: RowSides, judgement: Judgement) -> Line:
        (row, code), *others = self.sides.faults(answer)
        again = self.style.say("Look again at {rows} too.", rows=tags((r for r, _ in others), self.style))
        return joined(self._fault(row, code), again if others else ())

    def _fault(self, row: NumberedRow, code: str) -> Line:
        style, name = self.style, self.sides.name
        said, x, rate = quoted(row, style), style.name(name), row.rate(name)
        if code == FeasibilityMistake.CONSTANT_ROW_MISREAD:
            return style.say("The row {row} only compares two numbers. Is it true?", row=said)
        if code == FeasibilityMistake.BOUND_WITHOUT_VARIABLE:
            return style.say("The row {row} has no {x}, so it puts no bound on it.", row=said, x=x)
        if code == FeasibilityMistake.BOUND_OVERLOOKED:
            return style.say(
                "The row {row} has {x}, with coefficient {rate}, so it bounds it.", row=said, x=x, rate=rate
            )
        bound = solved(Bound.of(row, name), style)
        if code == FeasibilityMistake.INEQUALITY_NOT_TURNED:
            return style.say(
                "In {row}, the coefficient of {x} is {rate}. Dividing by it turns the inequality round: {bound}.",
                row=said,
                x=x,
                rate=rate,
                bound=bound,
            )
        if self.sides.side(row) == "below":
            return style.say("Row {row} says {bound}: “at least” is a bound from below.", row=tag(row), bound=bound)
        return style.say("Row {row} says {bound}: “at most” is a bound from above.", row=tag(row), bound=bound)

    def hints(self) -> tuple[Line, Line]:
        style, x = self.style, self.style.name(self.sides.name)
        return (
            style.say("With {x} alone on the left, ≥ bounds it from below, and ≤ from above.", x=x),
            style.say("Look at the coefficient of {x}: if it is negative, the inequality turns round.", x=x),
        )


class ValueTeacher(Teacher[State, Q]):
    @classmethod
    def suits(cls, state: State) -> bool:
        return state.asking == "value"

    @property
    @abstractmethod
    def interval(self) -> RowInterval: ...

    @abstractmethod
    def stage(self) -> Line: ...

    @property
    def _title(self) -> Line:
        return self.style.say("What value can {x} take?", x=self.style.name(self.interval.name))

    def question(self, attempt: Attempt[Q]) -> Scene:
        style, interval, x = self.style, self.interval, self.style.name(self.interval.name)
        if interval.bounds:
            lead = style.say("Give any value that meets these rows:")
        else:
            lead = style.say("No row bounds {x}.", x=x)
        blocks = (
            paragraph(steps.known_values(interval, style), lead),
            *bounds_shown(interval.bounds, style, interval.known if attempt.hints > 1 else None),
            Entry((style.math(x, "="),), attempt.slot(style.text("The value"))),
        )
        return Scene(self.stage(), self._title, blocks)

    def demonstration(self) -> Scene:
        return Scene(
            self.stage(), self._title, steps.picking(ValuePicked(self.interval, self.interval.pick), self.style)
        )

    def reason(self, answer: Q) -> Line:
        return steps.value_choice(self.interval, answer, self.style)

    def mistake(self, answer: Q, judgement: Judgement) -> Line:
        style, interval = self.style, self.interval
        broken = interval.broken_by(answer)
        assert broken is not None
        return style.say(
            "{value} breaks row {row}, which asks for {bound}.",
            value=style.equals(interval.name, answer),
            row=tag(broken.row),
            bound=bound_at_point(broken, interval.known, style),
        )

    def hints(self) -> tuple[Line, Line]:
        style, interval = self.style, self.interval
        idea = style.say("The value must be at least the largest lower bound, and at most the smallest upper bound.")
        deciding = list(dict.fromkeys(bound.row for bound in (interval.floor, interval.ceiling) if bound))
        if not deciding:
            return idea, style.say("Here {interval}.", interval=span(interval, style))
        return idea, style.say("Look at {rows}.", rows=tags(deciding, style))
