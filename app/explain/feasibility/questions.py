"""What a teacher says about one kind of question. Both methods ask for the sides of rows, and for a value."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Generic

from app.explain.blocks import Blocks, Cell, Entry, Line, Sentence, Slot, joined, paragraph
from app.explain.feasibility import steps
from app.explain.feasibility.phrases import bounds_shown, quoted, row_table, solved, span, tag, tags, worked
from app.explain.teacher import Attempt, Scene, Teacher
from app.explain.voice import Voice
from app.methods.dialogue import Answer, Judgement, State
from app.methods.feasibility.intervals import Interval, Picked
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.rows import Bound, Row
from app.methods.feasibility.sides import Sides, parted
from app.model.errors import N_
from app.model.numbers import Q

SIDES = {
    "below": N_("From below"),
    "above": N_("From above"),
    "neither": N_("No bound"),
    "always": N_("Always holds"),
    "never": N_("Never holds"),
}


@dataclass
class Asking(ABC):
    voice: Voice
    stage: Line

    @abstractmethod
    def question(self, attempt: Attempt) -> Scene: ...

    @abstractmethod
    def demonstration(self) -> Scene: ...

    @abstractmethod
    def reason(self, answer: Answer) -> Line: ...

    @abstractmethod
    def mistake(self, answer: Answer, code: str | None) -> Line: ...

    @abstractmethod
    def hints(self) -> tuple[Line, Line]: ...


class AskingTeacher(Teacher[State], Generic[State]):
    """Hands each question to the `Asking` of its kind."""

    @abstractmethod
    def asking(self) -> Asking: ...

    def question(self, attempt: Attempt) -> Scene:
        return self.asking().question(attempt)

    def demonstration(self) -> Scene:
        return self.asking().demonstration()

    def reason(self, answer: Answer) -> Line:
        return self.asking().reason(answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return self.asking().mistake(answer, judgement.mistake)

    def hints(self) -> tuple[Line, Line]:
        return self.asking().hints()


@dataclass
class AskingSides(Asking):
    sides: Sides
    lead: Line = ()

    def _scene(self, cells: list[Cell], *heads: Line) -> Scene:
        voice, x = self.voice, self.voice.name(self.sides.name)
        grid = row_table(heads, ((row, (cell,)) for row, cell in zip(self.sides.rows, cells, strict=True)), voice)
        blocks: Blocks = (Sentence(self.lead), grid) if self.lead else (grid,)
        return Scene(self.stage, voice.say("How does each row bound {x}?", x=x), blocks)

    def question(self, attempt: Attempt) -> Scene:
        voice, given = self.voice, parted(attempt.refused or "")
        faulty = [row for row, _ in self.sides.faults(attempt.refused)] if attempt.refused else []
        options = tuple((side, voice.text(SIDES[side])) for side in self.sides.options)
        slots = [
            Slot(name, voice.text("Row {row}", row=tag(row)), given.get(name, ""), row in faulty, options)
            for row in self.sides.rows
            for name in [str(row.number)]
        ]
        return self._scene([Cell(marks=("centre",), slot=slot) for slot in slots], voice.say("Bound"))

    def demonstration(self) -> Scene:
        voice, sides = self.voice, self.sides
        lines = [
            (solved(Bound.of(row, sides.name), voice),) if row.rate(sides.name) else voice.say(SIDES[sides.side(row)])
            for row in sides.rows
        ]
        scene = self._scene([Cell(line, ("left",)) for line in lines], voice.say("Bound"))
        return Scene(scene.stage, scene.title, (*scene.blocks, paragraph(self.hints()[0], self.reason(""))))

    def reason(self, answer: Answer) -> Line:
        voice, sides = self.voice, self.sides
        groups = {side: [row for row in sides.rows if sides.side(row) == side] for side in sides.options}
        return joined(
            *((*voice.say(SIDES[side]), ": ", *tags(rows, voice), ".") for side, rows in groups.items() if rows)
        )

    def mistake(self, answer: Answer, code: str | None) -> Line:
        (row, code), *others = self.sides.faults(answer)
        again = self.voice.say("Look again at {rows} too.", rows=tags((r for r, _ in others), self.voice))
        return joined(self._fault(row, code), again if others else ())

    def _fault(self, row: Row, code: str) -> Line:
        voice, name = self.voice, self.sides.name
        said, x, rate = quoted(row, voice), voice.name(name), row.rate(name)
        if code == FeasibilityMistake.CONSTANT_ROW_MISREAD:
            return voice.say("The row {row} only compares two numbers. Is it true?", row=said)
        if code == FeasibilityMistake.BOUND_WITHOUT_VARIABLE:
            return voice.say("The row {row} has no {x}, so it puts no bound on it.", row=said, x=x)
        if code == FeasibilityMistake.BOUND_OVERLOOKED:
            return voice.say(
                "The row {row} has {x}, with coefficient {rate}, so it bounds it.", row=said, x=x, rate=rate
            )
        bound = solved(Bound.of(row, name), voice)
        if code == FeasibilityMistake.INEQUALITY_NOT_TURNED:
            return voice.say(
                "In {row}, the coefficient of {x} is {rate}. Dividing by it turns the inequality round: {bound}.",
                row=said,
                x=x,
                rate=rate,
                bound=bound,
            )
        if self.sides.side(row) == "below":
            return voice.say("Row {row} says {bound}: “at least” is a bound from below.", row=tag(row), bound=bound)
        return voice.say("Row {row} says {bound}: “at most” is a bound from above.", row=tag(row), bound=bound)

    def hints(self) -> tuple[Line, Line]:
        voice, x = self.voice, self.voice.name(self.sides.name)
        return (
            voice.say("With {x} alone on the left, ≥ bounds it from below, and ≤ from above.", x=x),
            voice.say("Look at the coefficient of {x}: if it is negative, the inequality turns round.", x=x),
        )


@dataclass
class AskingValue(Asking):
    interval: Interval

    @property
    def _title(self) -> Line:
        return self.voice.say("What value can {x} take?", x=self.voice.name(self.interval.name))

    def question(self, attempt: Attempt) -> Scene:
        voice, interval, x = self.voice, self.interval, self.voice.name(self.interval.name)
        lead = (
            voice.say("Give any value that meets these rows:")
            if interval.bounds
            else voice.say("No row bounds {x}.", x=x)
        )
        slot = Slot("answer", voice.text("The value"), attempt.refused or "", attempt.refused is not None)
        blocks = (
            paragraph(steps.known_values(interval, voice), lead),
            *bounds_shown(interval.bounds, voice, interval.known if attempt.hints > 1 else None),
            Entry((voice.math(x, "="),), slot),
        )
        return Scene(self.stage, self._title, blocks)

    def demonstration(self) -> Scene:
        return Scene(self.stage, self._title, steps.picking(Picked(self.interval, self.interval.pick), self.voice))

    def reason(self, answer: Answer) -> Line:
        return steps.taken(self.interval, Q(answer), self.voice)

    def mistake(self, answer: Answer, code: str | None) -> Line:
        voice, interval = self.voice, self.interval
        broken = interval.broken_by(Q(answer))
        assert broken is not None
        return voice.say(
            "{value} breaks row {row}, which asks for {bound}.",
            value=voice.equals(interval.name, Q(answer)),
            row=tag(broken.row),
            bound=worked(broken, interval.known, voice),
        )

    def hints(self) -> tuple[Line, Line]:
        voice, interval = self.voice, self.interval
        idea = voice.say("The value must be at least the largest lower bound, and at most the smallest upper bound.")
        deciding = list(dict.fromkeys(bound.row for bound in (interval.floor, interval.ceiling) if bound))
        if not deciding:
            return idea, voice.say("Here {interval}.", interval=span(interval, voice))
        return idea, voice.say("Look at {rows}.", rows=tags(deciding, voice))
