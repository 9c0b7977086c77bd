"""Vectors of floats, as states keep them."""

import math
from collections.abc import Iterable

from app.model.numbers import Q
from app.model.problem import Point

Floats = tuple[float, ...]
# A point in floats, by the names of its variables.
Approximate = dict[str, float]


def floats(numbers: Iterable[Q | float]) -> Floats:
    """Raises an ArithmeticError rather than let an infinity or a NaN through."""
    made = tuple(map(float, numbers))
    if not all(map(math.isfinite, made)):
        raise FloatingPointError
    return made


def exactly(number: float) -> Q:
    return Q(*number.as_integer_ratio())


def exact_point(values: Approximate) -> Point:
    return {name: exactly(value) for name, value in values.items()}


def inner(left: Iterable[float], right: Iterable[float]) -> float:
    return floats([sum(a * b for a, b in zip(left, right, strict=True))])[0]


def along(start: Floats, direction: Floats, length: float) -> Floats:
    return floats(a + length * b for a, b in zip(start, direction, strict=True))


def longest_step(start: Floats, direction: Floats) -> float:
    """The ratio test.

    >>> longest_step((4.0, 1.0), (-2.0, 3.0)), longest_step((1.0,), (0.0,))
    (2.0, inf)
    """
    return min((-a / b for a, b in zip(start, direction, strict=True) if b < 0), default=math.inf)


def power_below(number: float) -> float:
    """The largest power of ten that is no greater.

    >>> power_below(36), power_below(0.002)
    (10.0, 0.001)
    """
    return float(f"1e{math.floor(math.log10(number))}")


def round_above(number: Q | float) -> Q:
    """The first of 1, 2, 5, 10... or of their tenths, hundredths... that is no smaller; 1 for 0."""
    power = Q(10) ** math.floor(math.log10(float(number) or 1))
    return next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= number)
