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
from app.model.numbers import Q
from app.practice.calculation import Calculation
from app.practice.typed import Value, as_value

Cells = Mapping[str, Q | Value]
# The answer that leaves a drill to the tutor, where its `waiver` offers that.
WAIVED = "carry-out"


@dataclass(frozen=True)
class Slip:
    """A known mistake, with what it puts in the cells that it touches, and what to tell whoever made it."""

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

    @abstractmethod
    def working(self, name: str) -> Line:
        """A sentence with the one calculation that gives a cell."""

    @abstractmethod
    def idea(self) -> Line:
        """The first hint: how these numbers are found."""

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
        other = copy(self)
        other.expected = self.expected | {name: as_value(value) for name, value in cells.items()}
        other.relation = joined(self.relation, relation)
        return other

    def calculations(self, name: str) -> Iterable[Calculation]:
        """The ways to work a cell out from numbers that may be rounded. Any that gives another value is ignored."""
        return ()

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
