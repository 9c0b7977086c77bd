"""One variable is eliminated by pairing its bounds, and the rows that say nothing new are dropped."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from app.methods.dialogue import Step
from app.methods.feasibility.rows import (
    TURNS,
    Bound,
    LeftSide,
    NumberedRow,
    System,
    added,
    half_space,
    scaled,
    tidy_factor,
)
from app.model import limits
from app.model.lazy import cached_property
from app.model.numbers import ONE, Q
from app.model.problem import Constraint

MOST_ROWS = 2000
# More rows or pairs than this are counted, not listed.
LISTED = 30

# "true": it has no variable, and holds. "weaker": a parallel row says as much. "implied": by Chernikov's rule.
Reason = Literal["true", "weaker", "implied"]


@dataclass(frozen=True)
class BoundPair:
    lower: Bound
    upper: Bound

    def row(self, names: tuple[str, ...]) -> Constraint:
        """The row that says that the lower bound is at most the upper one."""
        terms = added(names, (ONE, self.lower.terms), (-ONE, self.upper.terms))
        return Constraint(terms, "<=", self.upper.constant - self.lower.constant)


@dataclass(frozen=True)
class Sorting(Step):
    """The rows, by how they bound the system's first variable."""

    system: System

    @property
    def name(self) -> str:
        return self.system.names[0]

    @cached_property
    def bounds(self) -> tuple[Bound, ...]:
        return self.system.bounds(self.name)

    @cached_property
    def lower(self) -> tuple[Bound, ...]:
        return tuple(bound for bound in self.bounds if bound.relation == ">=")

    @cached_property
    def upper(self) -> tuple[Bound, ...]:
        return tuple(bound for bound in self.bounds if bound.relation == "<=")

    @property
    def others(self) -> tuple[NumberedRow, ...]:
        return tuple(row for row in self.system.rows if not row.rate(self.name))

    @property
    def pair_count(self) -> int:
        return len(self.lower) * len(self.upper)

    @property
    def size(self) -> int:
        return min(len(self.bounds), LISTED) * (len(self.system.names) + 1)


@dataclass(frozen=True)
class RowFate:
    """What became of a pair or an old row. `row` is the one kept or, for a weaker one, the one that beats it."""

    source: BoundPair | NumberedRow
    dropped: Reason | None
    row: NumberedRow | None


@dataclass(frozen=True)
class Elimination(Step):
    """One variable is eliminated, the `count`-th. With too many pairs to list, `fates` is empty.

    `sources` has, by row number, a bit mask of the first system's rows that the row is known to be a sum of.
    """

    sorting: Sorting
    count: int
    fates: tuple[RowFate, ...]
    dropped: Mapping[Reason, int]
    after: System
    sources: Mapping[int, int] = field(repr=False)

    @property
    def name(self) -> str:
        return self.sorting.name

    @property
    def bounds(self) -> tuple[Bound, ...]:
        return self.sorting.bounds

    @property
    def size(self) -> int:
        return (2 * len(self.fates) + min(len(self.after.rows), LISTED)) * (len(self.after.names) + 1)


@dataclass
class _Tightest:
    """The tightest row so far among some parallel ones."""

    source: BoundPair | NumberedRow
    constraint: Constraint
    limit: Q
    sources: int


class _RowFilter:
    """Keeps the tightest of each family of parallel rows, and counts the rows that it drops."""

    def __init__(self, is_listed: bool) -> None:
        self.is_listed = is_listed
        self.kept: dict[LeftSide | NumberedRow, _Tightest] = {}
        self.dropped: Counter[Reason] = Counter()
        self.seen: list[tuple[BoundPair | NumberedRow, Reason | _Tightest]] = []

    def drop(self, source: BoundPair | NumberedRow, reason: Reason) -> None:
        self.dropped[reason] += 1
        if self.is_listed:
            self.seen.append((source, reason))

    def offer(self, source: BoundPair | NumberedRow, row: Constraint, sources: int) -> None:
        if not row.terms and row.admits({}):
            self.drop(source, "true")
            return
        left, limit, _ = half_space(row, TURNS[row.relation][0])
        key = source if isinstance(source, NumberedRow) and row.relation == "=" else left
        if (best := self.kept.get(key)) is None:
            best = self.kept[key] = _Tightest(source, row, limit, sources)
        else:
            self.dropped["weaker"] += 1
            # It now stands in for both. With its own sources alone, Chernikov's rule could drop a row that is needed.
            best.sources &= sources
            if limit < best.limit:
                best.source, best.constraint, best.limit = source, row, limit
        if self.is_listed:
            self.seen.append((source, best))


def eliminate(sorting: Sorting, previous: Elimination | None) -> Elimination | None:
    """None if more than MOST_ROWS rows would be left."""
    system, names = sorting.system, sorting.system.names[1:]
    count = previous.count + 1 if previous else 1
    sources = previous.sources if previous else {row.number: 1 << i for i, row in enumerate(system.rows)}
    row_filter = _RowFilter(sorting.pair_count <= LISTED and len(sorting.others) <= LISTED)
    for row in sorting.others:
        row_filter.offer(row, row.constraint, sources[row.number])
    uppers = [(upper, sources[upper.row.number]) for upper in sorting.upper]
    for lower in sorting.lower:
        limits.check_time()
        own = sources[lower.row.number]
        for upper, theirs in uppers:
            # Chernikov: after k eliminations, a sum of more than k + 1 of the first rows follows from the other sums.
            is_implied = (own | theirs).bit_count() > count + 1
            if is_implied and not row_filter.is_listed:
                row_filter.dropped["implied"] += 1
                continue
            pair = BoundPair(lower, upper)
            made = pair.row(names)
            if is_implied and made.terms:
                row_filter.drop(pair, "implied")
            else:
                row_filter.offer(pair, made, own | theirs)
            if len(row_filter.kept) > MOST_ROWS:
                return None
    return _build_elimination(sorting, count, row_filter)


def _build_elimination(sorting: Sorting, count: int, row_filter: _RowFilter) -> Elimination:
    numbered, rows = sorting.system.numbered, {}
    for best in sorted(row_filter.kept.values(), key=lambda best: _place(best.source)):
        if isinstance(best.source, NumberedRow):
            rows[id(best)] = best.source
        else:
            numbered += 1
            rows[id(best)] = _new_row(numbered, best.source, best.constraint)
    fates = tuple(
        RowFate(source, end, None)
        if isinstance(end, str)
        else RowFate(source, None if end.source is source else "weaker", rows[id(end)])
        for source, end in row_filter.seen
    )
    after = System(sorting.system.names[1:], tuple(rows.values()), numbered)
    sources = {rows[id(best)].number: best.sources for best in row_filter.kept.values()}
    return Elimination(sorting, count, fates, dict(row_filter.dropped), after, sources)


def _place(source: BoundPair | NumberedRow) -> tuple[int, int]:
    return (0, source.number) if isinstance(source, NumberedRow) else (source.lower.row.number, source.upper.row.number)


def _new_row(number: int, pair: BoundPair, row: Constraint) -> NumberedRow:
    factor, name, lower, upper = tidy_factor(row), pair.lower.name, pair.lower.row, pair.upper.row
    return NumberedRow(
        number, scaled(row, factor), ((-factor / lower.rate(name), lower), (factor / upper.rate(name), upper))
    )
