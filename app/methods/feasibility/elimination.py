"""One variable is eliminated by pairing its bounds, and the rows that say nothing new are dropped."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from app.methods.dialogue import Step
from app.methods.feasibility.rows import TURNS, Bound, Heading, NumberedRow, System, added, half_space, scaled, tidying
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
        """The lower bound is at most the upper one."""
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
class Fate:
    """What became of a pair or an old row. `row` is the one kept or, for a weaker one, the one that beats it."""

    source: BoundPair | NumberedRow
    dropped: Reason | None
    row: NumberedRow | None


@dataclass(frozen=True)
class Elimination(Step):
    """`count` is 1 for the first. With too many pairs to list, `fates` is empty and `dropped` still counts.

    `sources` gives each row's number a bit for each row that it is known to need, of those that the pairing began with.
    """

    sorting: Sorting
    count: int
    fates: tuple[Fate, ...]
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


class _Sieve:
    def __init__(self, is_listed: bool) -> None:
        self.is_listed = is_listed
        self.kept: dict[Heading | NumberedRow, _Tightest] = {}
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
        heading, limit, _ = half_space(row, TURNS[row.relation][0])
        key = source if isinstance(source, NumberedRow) and row.relation == "=" else heading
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
    sieve = _Sieve(sorting.pair_count <= LISTED and len(sorting.others) <= LISTED)
    for row in sorting.others:
        sieve.offer(row, row.constraint, sources[row.number])
    uppers = [(upper, sources[upper.row.number]) for upper in sorting.upper]
    for lower in sorting.lower:
        limits.check_time()
        own = sources[lower.row.number]
        for upper, theirs in uppers:
            # Chernikov: after k eliminations, a sum of more than k + 1 of the first rows follows from the other sums.
            is_implied = (own | theirs).bit_count() > count + 1
            if is_implied and not sieve.is_listed:
                sieve.dropped["implied"] += 1
                continue
            pair = BoundPair(lower, upper)
            made = pair.row(names)
            if is_implied and made.terms:
                sieve.drop(pair, "implied")
            else:
                sieve.offer(pair, made, own | theirs)
            if len(sieve.kept) > MOST_ROWS:
                return None
    return _gathered(sorting, count, sieve)


def _gathered(sorting: Sorting, count: int, sieve: _Sieve) -> Elimination:
    numbered, rows = sorting.system.numbered, {}
    for best in sorted(sieve.kept.values(), key=lambda best: _place(best.source)):
        if isinstance(best.source, NumberedRow):
            rows[id(best)] = best.source
        else:
            numbered += 1
            rows[id(best)] = _made(numbered, best.source, best.constraint)
    fates = tuple(
        Fate(source, end, None)
        if isinstance(end, str)
        else Fate(source, None if end.source is source else "weaker", rows[id(end)])
        for source, end in sieve.seen
    )
    after = System(sorting.system.names[1:], tuple(rows.values()), numbered)
    sources = {rows[id(best)].number: best.sources for best in sieve.kept.values()}
    return Elimination(sorting, count, fates, dict(sieve.dropped), after, sources)


def _place(source: BoundPair | NumberedRow) -> tuple[int, int]:
    return (0, source.number) if isinstance(source, NumberedRow) else (source.lower.row.number, source.upper.row.number)


def _made(number: int, pair: BoundPair, row: Constraint) -> NumberedRow:
    factor, name, lower, upper = tidying(row), pair.lower.name, pair.lower.row, pair.upper.row
    return NumberedRow(
        number, scaled(row, factor), ((-factor / lower.rate(name), lower), (factor / upper.rate(name), upper))
    )
