"""What the problem leads one to expect of its boards. It tells a board from a scratch table, and a row from another."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.methods.simplex.bases import eliminate
from app.model.numbers import ZERO, Q
from app.model.problem import Problem
from app.model.standard import StandardForm
from app.practice.checking.boards import TypedBoard, key
from app.reading.reader import Conventions


@dataclass(frozen=True)
class Expected:
    """What the next board should look like. `forms` are the standard forms that a sheet may start from.

    `heights` count their rows, with and without the redundant ones. `before` is the last board that was read.
    """

    forms: Sequence[StandardForm]
    conventions: Conventions
    heights: Sequence[int]
    before: TypedBoard | None = None

    @classmethod
    def of(cls, forms: Sequence[StandardForm], conventions: Conventions) -> "Expected":
        heights = [len(rows) for form in forms for rows in (form.rows, eliminate(form, []).tableau.rows)]
        return cls(forms, conventions, heights)

    @property
    def problem(self) -> Problem:
        return self.forms[0].problem

    def is_variable(self, name: str) -> bool:
        """Whether it is one of the problem's variables, or a part of one such as x1+ or x1'."""
        return key(name).rstrip("+-'") in map(key, self.problem.names)

    def is_known(self, name: str) -> bool:
        return self.is_variable(name) or bool(self.before and key(name) in self.before.spellings)

    @property
    def own_columns(self) -> list[str]:
        """The columns that stand for the problem's variables."""
        return [part for change in self.forms[0].substitutions for part in change.parts]

    @property
    def slacks(self) -> list[str]:
        return [row.slack for row in self.forms[0].rows if row.slack]

    def height(self, rows: int = 0) -> int:
        """How many constraints to expect in a board that has so many rows in all."""
        if self.before:
            return len(self.before.body)
        return max((height for height in self.heights if height < rows), default=min(self.heights))

    def likeness(self, entries: Sequence[Q], rhs: Q) -> int:
        """How many of a row's first entries, and its right-hand side, some constraint has too, signs aside."""
        form, count = self.forms[0], len(self.own_columns)
        typed = [abs(each) for each in (*[*entries, *[ZERO] * count][:count], rhs)]
        rows = ([*(column.entries[i] for column in form.columns[:count]), b] for i, b in enumerate(form.rhs))
        return max((sum(a == abs(b) for a, b in zip(typed, row, strict=False)) for row in rows), default=0)
