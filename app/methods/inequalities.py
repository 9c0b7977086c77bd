"""An inequality as an answer: one of Gomory's cuts, or the row that a pair of Fourier's bounds gives."""

from collections.abc import Callable
from dataclasses import dataclass

from app.methods.dialogue import Judgement
from app.reading.reader import Conventions, Inequality


@dataclass(frozen=True)
class TypedInequality(Inequality):
    """It keeps the text that it was read from, which the log stores and the student sees again after a mistake."""

    text: str

    def __str__(self) -> str:
        return self.text


def likeliest_reading(
    given: object,
    pick: TypedInequality,
    conventions: Conventions,
    read: Callable[[str, Conventions], Inequality],
    judge: Callable[[Inequality], Judgement],
) -> TypedInequality:
    """The text as the problem's decimal mark reads it, unless it is right only with 1.333 taken as a decimal."""
    text = given.strip() if isinstance(given, str) else ""
    # The rule's own answer may hold longer numbers than can be typed.
    if text == pick.text:
        return pick
    readings = [read(text, each) for each in conventions.readings(text)]
    best = min(readings, key=lambda each: judge(each).grade == "wrong") if readings[1:] else readings[0]
    return TypedInequality(best.row, best.places, text)
