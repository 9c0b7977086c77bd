"""What a student types in one cell."""

from dataclasses import dataclass, replace

from app.model import limits
from app.model.errors import InputError
from app.model.numbers import ZERO, Q, WithM
from app.model.rounding import Verdict, Written, verdict
from app.reading.reader import PLAIN, Conventions, read_infinity, read_number

# A number, or a word: NOTHING, "inf", "-inf", or one of a slot's options.
Value = WithM | str
NOTHING = "-"
LONGEST = 4 * limits.DIGITS


@dataclass(frozen=True)
class Typed:
    """A cell's value. A number comes with how it was `written`."""

    value: Value
    written: Written | None = None

    def verdict(self, right: Value, *carried: WithM) -> Verdict:
        if self.value == right:
            return "right"
        return "wrong" if self.written is None or isinstance(right, str) else verdict(self.written, right, *carried)

    @property
    def decimal(self) -> Written | None:
        """Its reading with decimal places, if it has one. No other can be a rounding."""
        written = self.written and (self.written.as_decimal or self.written)
        return written if written and (written.places or written.m_places) else None


def as_value(value: Q | Value) -> Value:
    return value if isinstance(value, WithM | str) else WithM(ZERO, value)


def read_cell(text: str, conventions: Conventions = PLAIN) -> Typed | None:
    """None if it is neither a number nor one of the words.

    >>> [spelt(read_cell(text).value) for text in ("−7/2", "3,5", "2 - 3M", "M/2", "-3 1/2", "∞")]
    ['-7/2', '7/2', '2-3M', '0+1/2M', '-7/2', 'inf']
    """
    if text.strip().lower() in ("-", "−", "–", "—", "x"):
        return Typed(NOTHING)
    if sign := read_infinity(text):
        return Typed("inf" if sign > 0 else "-inf")
    try:
        written = read_number(text, replace(conventions, variables=(), has_m=True)) if len(text) <= LONGEST else None
    except InputError:
        return None
    return None if written is None else Typed(written.value, written)


def spelt(value: Q | Value) -> str:
    """A value as it could be typed."""
    value = as_value(value)
    if isinstance(value, str):
        return value
    return f"{value.plain}{'+' if value.m > 0 else ''}{value.m}M" if value.m else str(value.plain)
