"""The question of how each row bounds a variable. Its answer reads `1=below, 2=above, 3=neither`."""

import re
from dataclasses import dataclass

from app.methods.dialogue import RIGHT, Answer, Judgement, Question, one_of, wrong
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.rows import Bound, NumberedRow
from app.methods.mistakes import Mistake
from app.model.errors import N_, InputError, excerpt

# With more rows than this the tutor does the work: it would teach nothing but patience.
ASKED_ROWS = 12


@dataclass(frozen=True)
class Sides:
    """With `tests_constants`, a row without the variable has no other, and is said to hold always or never."""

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
    def question(self) -> Question:
        return Question("sides", (), ", ".join(f"{row.number}={self.side(row)}" for row in self.rows))

    def understand(self, given: object) -> Answer:
        cells = given if isinstance(given, dict) else parted(given) if isinstance(given, str) else {}
        numbers = [str(row.number) for row in self.rows]
        if unknown := [name for name in cells if name not in numbers]:
            raise InputError("unknown-answer", N_("This question has no cell “{name}”."), name=excerpt(unknown[0]))
        if missing := [f"({number})" for number in numbers if not cells.get(number)]:
            message = N_("Every row needs an answer. Still without one: {rows}.")
            raise InputError("unknown-answer", message, rows=", ".join(missing))
        return ", ".join(f"{number}={one_of(cells[number], self.options)}" for number in numbers)

    def faults(self, answer: Answer) -> list[tuple[NumberedRow, Mistake]]:
        """Each row that is wrong, with its mistake."""
        given = parted(answer)
        answered = ((row, given[str(row.number)]) for row in self.rows)
        return [(row, self._mistake(row, side)) for row, side in answered if side != self.side(row)]

    def _mistake(self, row: NumberedRow, side: str) -> Mistake:
        rate = row.rate(self.name)
        if side not in ("below", "above"):
            return FeasibilityMistake.BOUND_OVERLOOKED if rate else FeasibilityMistake.CONSTANT_ROW_MISREAD
        if not rate:
            return FeasibilityMistake.BOUND_WITHOUT_VARIABLE
        return FeasibilityMistake.INEQUALITY_NOT_TURNED if rate < 0 else FeasibilityMistake.BOUND_SIDE_SWAPPED

    def judge(self, answer: Answer) -> Judgement:
        faults = self.faults(answer)
        return wrong(faults[0][1]) if faults else RIGHT


def parted(answer: str) -> dict[str, str]:
    """
    >>> parted("1=below, (2): above")
    {'1': 'below', '2': 'above'}
    """
    return dict(re.findall(r"\b([0-9]{1,9})\)? ?[=:] ?(\w+)", answer))
