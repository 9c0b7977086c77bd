"""The arithmetic behind one cell, so that it can be done again with the rounded numbers that a student holds."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from app.model.numbers import ONE, ZERO, Q, WithM
from app.model.problem import Constraint
from app.practice.written_sums import inner, with_m


@dataclass(frozen=True)
class Calculation:
    """(`start` + the sum of the `products`) / `divisor`."""

    products: Sequence[tuple[Q | WithM, Q | WithM]] = ()
    start: Q | WithM = ZERO
    divisor: Q = ONE

    def value(self, own: Mapping[Q, Q], shown: Callable[[Q], Q] = Q) -> WithM | None:
        """With the student's `own` numbers where they have any, and the rest as `shown`. None if it divides by 0."""

        def held(number: Q) -> Q:
            return own.get(number, shown(number))

        def used(number: Q | WithM) -> WithM:
            return WithM(held(with_m(number).m), held(with_m(number).plain))

        top = used(self.start) + inner((used(a) for a, _ in self.products), (used(b) for _, b in self.products))
        return top * (1 / divisor) if (divisor := held(self.divisor)) else None


def dot_product(left: Iterable[Q | WithM], right: Iterable[Q | WithM], start: Q | WithM = ZERO) -> Calculation:
    return Calculation(list(zip(left, right, strict=True)), start)


def substitution(terms: Mapping[str, Q], point: Mapping[str, Q], constant: Q = ZERO) -> Calculation:
    return Calculation([(entry, point[name]) for name, entry in terms.items()], constant)


def back_substitutions(name: str, equations: Iterable[Constraint], point: Mapping[str, Q]) -> Iterator[Calculation]:
    """One unknown from each equation that holds it, once the others are known."""
    for row in equations:
        if rate := row.terms.get(name):
            others = [(-entry, point.get(other, ZERO)) for other, entry in row.terms.items() if other != name]
            yield Calculation(others, row.rhs, rate)
