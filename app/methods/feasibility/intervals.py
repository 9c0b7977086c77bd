"""The values that its bounds leave a variable, once the other variables are known."""

from collections.abc import Iterable
from dataclasses import dataclass

from app.methods.dialogue import Step
from app.methods.feasibility.rows import Bound
from app.model.numbers import ZERO, Q
from app.model.problem import Point


@dataclass(frozen=True)
class RowInterval:
    """The interval of the variable `name`. An end of None is infinite; `floor` and `ceiling` set the finite ones."""

    name: str
    bounds: tuple[Bound, ...]
    known: Point
    low: Q | None
    high: Q | None
    floor: Bound | None
    ceiling: Bound | None

    @classmethod
    def of(cls, name: str, bounds: Iterable[Bound], known: Point) -> "RowInterval":
        bounds = tuple(bounds)
        floor = max((b for b in bounds if b.relation != "<="), key=lambda b: b.at(known), default=None)
        ceiling = min((b for b in bounds if b.relation != ">="), key=lambda b: b.at(known), default=None)
        low, high = (bound.at(known) if bound else None for bound in (floor, ceiling))
        return cls(name, bounds, dict(known), low, high, floor, ceiling)

    @property
    def is_empty(self) -> bool:
        return self.low is not None and self.high is not None and self.low > self.high

    @property
    def is_point(self) -> bool:
        return self.low is not None and self.low == self.high

    @property
    def ends(self) -> tuple[Q, ...]:
        return tuple(end for end in (self.low, self.high) if end is not None)

    @property
    def pick(self) -> Q:
        """The midpoint, or the one finite end, or 0."""
        return sum(self.ends, ZERO) / max(len(self.ends), 1)

    def other_than(self, value: Q) -> Q:
        """Another value of the interval, which must not be a single point."""
        return next(each for each in (*self.ends, value + 1, value - 1) if each != value and not self.broken_by(each))

    def broken_by(self, value: Q) -> Bound | None:
        if self.low is not None and value < self.low:
            return self.floor
        return self.ceiling if self.high is not None and value > self.high else None

    def report(self) -> list[Q | str] | None:
        if self.is_empty:
            return None
        return ["-inf" if self.low is None else self.low, "inf" if self.high is None else self.high]


@dataclass(frozen=True)
class ValuePicked(Step):
    interval: RowInterval
    value: Q

    @property
    def size(self) -> int:
        return len(self.interval.known) + min(len(self.interval.bounds), 100)
