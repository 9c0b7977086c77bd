"""A drill is arithmetic that a method has done, asked of the student before it is shown."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass
from typing import Any, ClassVar, Protocol

from app.explain.blocks import Cell, Choice, Line, Mark, joined
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.dialogue import AnyMethod, Step
from app.methods.mistakes import Mistake
from app.methods.outcomes import Outcome
from app.model.dispatch import function_for
from app.model.lazy import cached_property
from app.model.numbers import ZERO, Q, WithM
from app.model.problem import Point
from app.practice.arithmetic.calculation import Calculation
from app.practice.arithmetic.causes import Neighbour
from app.practice.typed import Value, as_value

Cells = Mapping[str, Q | Value]
# The answer that leaves a drill to the tutor, where its `waiver` offers that.
WAIVED = "carry-out"


@dataclass(frozen=True)
class Slip:
    """A known mistake, with what it puts in the cells that it touches, and what to tell whoever made it.

    The `line` gives no right value away, so that the student can try again.
    """

    mistake: Mistake
    predicted: Cells
    line: Line


class Entries(Protocol):
    """What the student has typed in a drill, as the drill sees it. `Sheet` is the one implementation."""

    drill: "Drill"
    style: Style

    @property
    def before(self) -> "Entries | None":
        """The last right entries at this position of the run."""

    def cell(self, name: str, *marks: Mark, after: Line = ()) -> Cell: ...

    def number(self, name: str) -> Q | None: ...

    def fits(self, cells: Cells) -> bool: ...


class Drill(ABC):
    """A set of cells to work out. Its numbers are those that the student's notation shows, signs included."""

    kind: ClassVar[str]
    # What an empty cell is taken for. By default it is still to be done.
    empty: ClassVar[str] = ""
    # The value of the cells that may stay empty once all the others are filled in, as a coefficient of 0 may.
    implied: ClassVar[Value | None] = None
    # How its answers relate to ours, if they are in a form that the student chose.
    relation: Line = ()

    def __init__(self, style: Style) -> None:
        self.style = style

    @abstractmethod
    def answers(self) -> Cells:
        """Each cell's right value, by the name of its slot, in reading order."""

    @cached_property
    def expected(self) -> dict[str, Value]:
        return {name: as_value(value) for name, value in self.answers().items()}

    @abstractmethod
    def scene(self, sheet: Entries) -> Scene:
        """The question, with `sheet.cell(name)` wherever a number is asked for."""

    @abstractmethod
    def label(self, name: str) -> Line:
        """A cell in words, as a noun phrase: "the entry of x1 in the row of x3"."""

    def working(self, name: str) -> Line:
        """A sentence with the one calculation that gives a cell. By default, its first, if the cell is a number."""
        style, way, value = self.style, self.ways_to(name)[0], self.expected[name]
        assert isinstance(value, WithM)
        sums = style.math(way.written(style), "=", value) if way.has_work else style.number(value)
        return style.say("For {what}: {working}.", what=self.label(name), working=sums)

    @abstractmethod
    def idea(self) -> Line:
        """The first hint: how these numbers are found."""

    def advice(self, name: str) -> Line:
        """How one cell is found, without its value, where it has no calculation to show."""
        return self.idea()

    def slips(self) -> Iterable[Slip]:
        """Every known mistake that could be made here. Those that change nothing are ignored."""
        return ()

    def first(self, names: list[str]) -> str:
        """Of these cells, the one to take up first."""
        return names[0]

    def meant(self, name: str, value: Value) -> Value:
        """What a typed value stands for, where one answer has two spellings."""
        return value

    def in_form_of(self, sheet: Entries) -> "Drill":
        """Where a right answer has several forms: this drill, expecting the one that the sheet is written in."""
        return self

    def accepting(self, sheet: Entries, cells: Cells, relation: Line) -> "Drill":
        """A copy that expects these cells, if they fit what was typed and ours do not."""
        if sheet.fits({name: self.expected[name] for name in cells}) or not sheet.fits(cells):
            return self
        other = self.assuming(cells)
        other.relation = joined(self.relation, relation)
        return other

    def assuming(self, cells: Cells) -> "Drill":
        """A copy in which these cells hold these values."""
        other = copy(self)
        other.expected = self.expected | {name: as_value(value) for name, value in cells.items()}
        return other

    def held(self, name: str, otherwise: Q = ZERO) -> Q:
        """The number in a cell, for working another out from it. A student's slip may be `assuming` its place."""
        return self.held_with_m(name, WithM(ZERO, otherwise)).plain

    def held_with_m(self, name: str, otherwise: WithM) -> WithM:
        value = self.expected.get(name)
        return value if isinstance(value, WithM) else otherwise

    def held_point(self, point: Point, prefix: str = "") -> dict[str, Q]:
        """The point, with what is `held` for those of its variables that have a cell."""
        return {x: self.held(prefix + x, value) for x, value in point.items()}

    def calculations(self, name: str) -> Iterable[Calculation]:
        """The ways to work a cell out, the usual one first. Any that gives another value is ignored.

        They take the drill's other cells from `held`, so that a slip can be followed through.
        """
        return ()

    def consequences(self, name: str) -> Iterable[Q | Value]:
        """What a cell comes to, given what is `held` in the others. Override it where that is no calculation."""
        return (value for each in self.calculations(name) if (value := each.value()) is not None)

    def neighbours(self, name: str) -> Iterable[Neighbour]:
        """Where a number may be fetched by mistake: by default, from the cells before and after this one."""
        names = list(self.expected)
        for place, other in enumerate(names):
            if 0 < (distance := abs(place - names.index(name))) <= 2:
                yield from (Neighbour(each, distance == 1) for each in self.ways_to(other)[:1])

    def ways_to(self, name: str) -> list[Calculation]:
        """The calculations that give a cell's number. One that is only read off somewhere stands for itself."""
        if isinstance(value := self.expected[name], str):
            return []
        return [each for each in self.calculations(name) if each.value() == value] or [Calculation(start=value)]

    def options(self, name: str) -> Mapping[str, str]:
        """For a cell that is picked and not typed: its values, with their labels."""
        return {}

    def waiver(self) -> Choice | None:
        """A button with the answer WAIVED, if the student may skip this without it counting as help."""
        return None


@dataclass(frozen=True)
class Drills:
    """Which drills a topic asks, and when. Each function is for the kind of step or state that it takes first."""

    # Worked out before the step is shown.
    after_step: tuple[Callable[[Any, Style], Iterable[Drill]], ...] = ()
    # Worked out before the state's question, as the ratios are. The state of an inner method is asked too.
    before_question: tuple[Callable[[Any, Any, Style], Iterable[Drill]], ...] = ()
    # Read off the last state before the conclusion is shown.
    at_ending: tuple[Callable[[Any, Any, Outcome, Style], Iterable[Drill]], ...] = ()

    def __add__(self, other: "Drills") -> "Drills":
        return Drills(
            self.after_step + other.after_step,
            self.before_question + other.before_question,
            self.at_ending + other.at_ending,
        )

    def for_step(self, step: Step, style: Style) -> Iterable[Drill]:
        return ask(step, style) if (ask := function_for(step, self.after_step)) else ()

    def for_question(self, state: object, method: AnyMethod, style: Style) -> Iterable[Drill]:
        return ask(state, method, style) if (ask := function_for(state, self.before_question)) else ()

    def for_ending(self, state: object, method: AnyMethod, outcome: Outcome, style: Style) -> Iterable[Drill]:
        return ask(state, method, outcome, style) if (ask := function_for(state, self.at_ending)) else ()
