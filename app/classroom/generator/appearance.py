"""The faults that show without solving: unused variables, and idle, repeated or odd-looking rows."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from math import gcd

from app.classroom.generator.proposals import Proposal, ProposedRow

Uppers = tuple[int | None, ...]


def count_defects(proposal: Proposal, may_touch: bool) -> int:
    """Counts unused variables, trivial or redundant rows, and rows that are only bounds.

    With `may_touch`, a row that another implies may stay if it meets the region, as degeneracy can demand.
    """
    rows, size = proposal.rows, len(proposal.costs)
    count = sum(not any(column) for column in zip(*(row.entries for row in rows), strict=True))
    count += sum(_is_trivial(row, proposal.uppers) for row in rows)
    count += sum(_are_redundant(one, other, proposal.uppers, may_touch) for one, other in combinations(rows, 2))
    if size > 1:
        # A row of one variable is a bound in disguise.
        count += max(0, sum(row.entries.count(0) == size - 1 for row in rows) - (not any(proposal.uppers)))
    return count


def count_oddities(proposal: Proposal, mixed: bool) -> int:
    """Counts what is better avoided: many minus signs or zeros, and a verdict that one row or column gives away."""
    entries = [entry for row in proposal.rows for entry in row.entries]
    count = max(0, sum(entry < 0 for entry in entries) - (len(entries) + 2) // 3)
    count += max(0, entries.count(0) - len(entries) // 3)
    count += sum(row.relation != "<=" and _maximum(row.entries, proposal.uppers) <= row.rhs for row in proposal.rows)
    count += sum(len(row.entries) - row.entries.count(0) == 1 and 1 not in row.entries for row in proposal.rows)
    count += mixed and len(proposal.rows) > 1 and len({row.relation for row in proposal.rows}) == 1
    for j, cost in enumerate(proposal.costs):
        if proposal.uppers[j] is None and (cost > 0) == (proposal.sense == "max"):
            count += not any(side[j] > 0 for row in proposal.rows for side, _ in row.as_at_most())
    return count


def _maximum(entries: Sequence[int], uppers: Uppers) -> float:
    """The most that the left side can be, within the bounds."""
    return sum(a * (upper or float("inf")) for a, upper in zip(entries, uppers, strict=True) if a > 0)


def _is_trivial(row: ProposedRow, uppers: Uppers) -> bool:
    """Whether it is empty, could be divided through, or follows from the bounds alone."""
    if not any(row.entries) or gcd(*row.entries, row.rhs) > 1 or (row.rhs == 0 and min(row.entries) >= 0):
        return True
    return all(_maximum(side, uppers) <= rhs for side, rhs in row.as_at_most())


# A change to one row leaves most pairs as they were. Remembering them saves a third of the search's time.
@lru_cache(1024)
def _are_redundant(one: ProposedRow, other: ProposedRow, uppers: Uppers, may_touch: bool) -> bool:
    """Whether two rows are parallel, or one implies the other."""
    pairs = list(zip(one.entries, other.entries, strict=True))
    if len(pairs) > 1 and all(a * d == b * c for (a, b), (c, d) in combinations(pairs, 2)):
        return True
    return one == other or _implies(one, other, uppers, may_touch) or _implies(other, one, uppers, may_touch)


def _implies(strong: ProposedRow, weak: ProposedRow, uppers: Uppers, may_touch: bool) -> bool:
    """Whether `weak`, less some multiple of `strong`, follows from the bounds alone."""
    if weak.relation == "=":
        return False
    ((entries, rhs),) = weak.as_at_most()
    for side, limit in strong.as_at_most():
        # If any multiple does, so does one that cancels an entry or the right-hand side.
        pairs = [*zip(side, entries, strict=True), (limit, rhs)]
        for top, bottom in ((abs(q), abs(p)) for p, q in pairs if p * q > 0):
            *rest, rest_rhs = (q * bottom - p * top for p, q in pairs)
            room = rest_rhs - _maximum(rest, uppers)
            if room > 0 or (room == 0 and not may_touch):
                return True
    return False
