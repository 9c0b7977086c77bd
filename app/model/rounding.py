"""The one verdict on a number that a student wrote: right, rounded or wrong."""

from dataclasses import dataclass
from typing import Literal

from app.model.numbers import ZERO, Q, WithM

Verdict = Literal["right", "rounded", "wrong"]


@dataclass(frozen=True)
class Written:
    """A number as it was typed. `places` counts its decimals, and `m_places` those of M's coefficient.

    Where 1.333 was read as a thousand and more, `as_decimal` is its other reading.
    """

    value: WithM
    places: int = 0
    m_places: int = 0
    as_decimal: "Written | None" = None

    @property
    def readings(self) -> list["Written"]:
        return [self, self.as_decimal] if self.as_decimal else [self]


def verdict(typed: Written, right: Q | WithM, *carried: Q | WithM) -> Verdict:
    """Rounded means `right`, cut or rounded to the places typed; or the same of a `carried` value, which is one
    that the student's own rounded numbers give. A whole number is never a rounding.

    >>> [verdict(Written(WithM(ZERO, Q(tenths, 10)), 1), Q(2, 3)) for tenths in (6, 7, 8)]
    ['rounded', 'rounded', 'wrong']
    """
    readings = typed.readings
    values = [value if isinstance(value, WithM) else WithM(ZERO, value) for value in (right, *carried)]
    if any(reading.value == values[0] for reading in readings):
        return "right"
    return "rounded" if any(_shortens(reading, value) for reading in readings for value in values) else "wrong"


def _shortens(typed: Written, exact: WithM) -> bool:
    parts = ((typed.value.plain, exact.plain, typed.places), (typed.value.m, exact.m, typed.m_places))
    return bool(typed.places or typed.m_places) and all(
        written == value or (places and written in roundings(value, places)) for written, value, places in parts
    )


def roundings(number: Q, places: int) -> tuple[Q, Q]:
    """The number cut, and rounded, to so many decimal places. A half is rounded away from 0.

    >>> [str(each) for each in roundings(Q(-2, 3), 2)]
    ['-33/50', '-67/100']
    """
    scale, sign = 10**places, -1 if number < 0 else 1
    cut, left = divmod(abs(number.numerator) * scale, number.denominator)
    return Q(sign * cut, scale), Q(sign * (cut + (2 * left >= number.denominator)), scale)
