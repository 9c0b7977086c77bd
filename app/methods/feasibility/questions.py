"""The two questions that both methods ask: how each row bounds a variable, and which value the variable takes."""

import re
from dataclasses import dataclass

from app.methods.dialogue import RIGHT, Judgement, Question, one_of, wrong
from app.methods.feasibility.intervals import RowInterval
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.rows import Bound, NumberedRow
from app.methods.mistakes import Mistake
from app.methods.spelling import without_name
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import Q
from app.model.rounding import verdict
from app.reading.reader import Conventions, read_number

# With more rows than this the tutor does the work: it would teach nothing but patience.
ASKED_ROWS = 12


@dataclass(frozen=True)
class RowSides:
    """The side from which each row is said to bound a variable, by the row's number.

    >>> print(RowSides({1: "below", 2: "neither"}))
    1=below, 2=neither
    """

    by_row: dict[int, str]

    def __str__(self) -> str:
        return ", ".join(f"{number}={side}" for number, side in self.by_row.items())


@dataclass(frozen=True)
class SidesQuestion:
    """Asks how each row bounds the variable `name`.

    With `tests_constants`, a row without the variable holds only numbers, and is said to hold always or never.
    """

    name: str
    rows: tuple[NumberedRow, ...]
    tests_constants: bool = False

    @property
    def options(self) -> tuple[str, ...]:
        return ("below", "above", "always", "never") if self.tests_constants else ("below", "above", "neither")

    def side(self, row: NumberedRow) -> str:
        if row.rate(self.name):
            return "above" if Bound.of(row, self.name).relation == "<=" else "below"
        if self.tests_constants:
            return "never" if row.is_false else "always"
        return "neither"

    @property
    def question(self) -> Question[RowSides]:
        return Question("sides", (), RowSides({row.number: self.side(row) for row in self.rows}))

    def understand(self, given: object) -> RowSides:
        cells = given if isinstance(given, dict) else _cells(given) if isinstance(given, str) else {}
        numbers = [str(row.number) for row in self.rows]
        if unknown := [name for name in cells if name not in numbers]:
            raise InputError("unknown-answer", N_("This question has no cell “{name}”."), name=excerpt(unknown[0]))
        if missing := [f"({number})" for number in numbers if not cells.get(number)]:
            message = N_("Every row needs an answer. Still without one: {rows}.")
            raise InputError("unknown-answer", message, rows=", ".join(missing))
        return RowSides({int(number): one_of(cells[number], self.options) for number in numbers})

    def faults(self, answer: RowSides) -> list[tuple[NumberedRow, Mistake]]:
        """Each row that is wrong, with its mistake."""
        answered = ((row, answer.by_row[row.number]) for row in self.rows)
        return [(row, self._mistake(row, side)) for row, side in answered if side != self.side(row)]

    def _mistake(self, row: NumberedRow, side: str) -> Mistake:
        rate = row.rate(self.name)
        if side not in ("below", "above"):
            return FeasibilityMistake.BOUND_OVERLOOKED if rate else FeasibilityMistake.CONSTANT_ROW_MISREAD
        if not rate:
            return FeasibilityMistake.BOUND_WITHOUT_VARIABLE
        return FeasibilityMistake.INEQUALITY_NOT_TURNED if rate < 0 else FeasibilityMistake.BOUND_SIDE_SWAPPED

    def judge(self, answer: RowSides) -> Judgement:
        faults = self.faults(answer)
        return wrong(faults[0][1]) if faults else RIGHT


def _cells(text: str) -> dict[str, str]:
    """
    >>> _cells("1=below, (2): above")
    {'1': 'below', '2': 'above'}
    """
    return dict(re.findall(r"\b([0-9]{1,9})\)? ?[=:] ?(\w+)", text))


def value_question(interval: RowInterval) -> Question[Q]:
    return Question("value", (), interval.pick)


def read_value(interval: RowInterval, given: object, decimal_mark: str | None) -> Q:
    """A decimal that misses the interval only because it is an end, rounded, stands for that end."""
    text = without_name(str("" if given is None else given).strip(), interval.name)
    # The tutor's own value may be longer than can be typed.
    if text == str(interval.pick):
        return interval.pick
    # What JSON gives as a number has no thousands mark.
    typed = read_number(text, Conventions(decimal_mark if isinstance(given, str) else None))
    for value in (reading.value.plain for reading in typed.readings):
        if (broken := interval.broken_by(value)) is None:
            return value
        if verdict(typed, end := broken.at(interval.known)) != "wrong":
            return end
    return typed.value.plain


def judge_value(interval: RowInterval, value: Q) -> Judgement:
    """Any value of the interval is right."""
    broken = interval.broken_by(value)
    if broken is None:
        return RIGHT
    if broken.relation == "=":
        return wrong(FeasibilityMistake.VALUE_BREAKS_EQUATION)
    return wrong(FeasibilityMistake.VALUE_TOO_LOW if broken is interval.floor else FeasibilityMistake.VALUE_TOO_HIGH)
