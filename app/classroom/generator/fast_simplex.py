"""A second simplex, in plain integers, which tells quickly what path a candidate would take.

It only steers the search: the real method solves every problem that is given out. `tests/bench/generator.py`
measures what it saves, and `tests/classroom/test_fast_simplex.py` holds it to the real simplex.
"""

from dataclasses import replace
from math import gcd

from app.classroom.generator.proposals import Proposal, ProposedRow
from app.classroom.generator.trace import Trace

MOST_PIVOTS = 30
# Labels order the variables as the standard form does.
SLACK, BOUND, ARTIFICIAL = 100, 200, 300


def fast_trace(proposal: Proposal, dual: bool, denominator: int) -> Trace:
    """The path of the two-phase primal simplex, or of the dual. It counts fractions past this `denominator`."""
    tableau = _IntegerTableau(proposal, dual, denominator)
    trace = tableau.trace
    trace.status = tableau.dual() if dual else tableau.two_phases()
    rows = tableau.rows[: len(tableau.basis)]
    trace.ends_degenerate = any(not row[-1] for row in rows)
    if trace.status == "optimal":
        trace.several_optima = 0 in tableau.rows[-1][:-1]
        trace.whole = all(
            row[-1] % tableau.scale == 0 for row, label in zip(rows, tableau.basis, strict=True) if label < SLACK
        )
    trace.work = (trace.pivots + 1) * (len(rows) + 3) * (len(tableau.nonbasic) + 8)
    return trace


def is_idle(proposal: Proposal, i: int, may_touch: bool) -> bool:
    """Whether an inequality follows from all the other rows together."""
    entries, relation, rhs = proposal.rows[i]
    if relation == "=":
        return False
    others = proposal.rows[:i] + proposal.rows[i + 1 :]
    aimed = replace(proposal, sense="max" if relation == "<=" else "min", costs=entries, rows=others)
    tableau = _IntegerTableau(aimed, False, 1)
    if tableau.two_phases() != "optimal":
        return False
    room = (rhs if relation == "<=" else -rhs) * tableau.scale - tableau.rows[-1][-1]
    return room > 0 or (room == 0 and not may_touch)


class _IntegerTableau:
    """A tableau without its basic columns, times `scale` so that it is whole. The objectives are the last rows.

    Upper bounds are rows like any other.
    """

    def __init__(self, proposal: Proposal, dual: bool, denominator: int) -> None:
        size = len(proposal.costs)
        given = {SLACK + i: row for i, row in enumerate(proposal.rows)}
        for j, upper in enumerate(proposal.uppers):
            if upper is not None:
                given[BOUND + j] = ProposedRow(tuple(int(k == j) for k in range(size)), "<=", upper)
        surplus = [] if dual else [label for label, row in given.items() if row.relation == ">="]
        self.nonbasic = [*range(size), *surplus]
        self.basis = [label if dual or row.relation == "<=" else ARTIFICIAL + label for label, row in given.items()]
        self.rows = []
        for label, row in given.items():
            numbers = [*row.entries, *[-(label == each) for each in surplus], row.rhs]
            self.rows.append([-number for number in numbers] if dual and row.relation == ">=" else numbers)
        self.rows.append([-c if proposal.sense == "max" else c for c in proposal.costs] + [0] * (len(surplus) + 1))
        self.scale, self.denominator = 1, denominator
        self.trace = Trace(degenerate=any(not row.rhs for row in proposal.rows))

    def two_phases(self) -> str:
        if covered := [row for row, label in zip(self.rows, self.basis, strict=False) if label >= ARTIFICIAL]:
            self.trace.artificial = True
            self.rows.append([-sum(column) for column in zip(*covered, strict=True)])
            if self.primal(phase_one=True) != "optimal":
                return "stopped"
            if self.rows.pop()[-1]:
                return "infeasible"
            if max(self.basis) >= ARTIFICIAL:
                return "stopped"
            kept = [j for j, label in enumerate(self.nonbasic) if label < ARTIFICIAL]
            self.nonbasic = [self.nonbasic[j] for j in kept]
            self.rows = [[row[j] for j in (*kept, -1)] for row in self.rows]
        return self.primal(phase_one=False)

    def primal(self, phase_one: bool) -> str:
        trace = self.trace
        while trace.pivots < MOST_PIVOTS:
            *costs, value = self.rows[-1]
            if (phase_one and not value) or min(costs, default=0) >= 0:
                return "optimal"
            j = self._most_negative(costs, self.nonbasic)
            rows = zip(self.rows, self.basis, strict=False)
            ratios = [(row[-1], row[j], label) for row, label in rows if row[j] > 0]
            if not ratios:
                return "unbounded"
            label, tied = self._least(ratios)
            trace.primal_ties += tied
            self._pivot(self.basis.index(label), j)
        return "stopped"

    def dual(self) -> str:
        trace = self.trace
        while trace.pivots < MOST_PIVOTS:
            values = [row[-1] for row in self.rows[:-1]]
            if min(values) >= 0:
                return "optimal"
            i = self._most_negative(values, self.basis)
            columns = zip(self.rows[-1], self.rows[i], self.nonbasic, strict=False)
            ratios = [(cost, -entry, label) for cost, entry, label in columns if entry < 0]
            if not ratios:
                return "infeasible"
            label, tied = self._least(ratios)
            trace.dual_ties += tied
            self._pivot(i, self.nonbasic.index(label))
        return "stopped"

    def _most_negative(self, numbers: list[int], labels: list[int]) -> int:
        least = min(numbers)
        if numbers.count(least) == 1:
            return numbers.index(least)
        self.trace.choice_ties += 1
        return labels.index(min(label for number, label in zip(numbers, labels, strict=True) if number == least))

    def _least(self, ratios: list[tuple[int, int, int]]) -> tuple[int, bool]:
        """The label of the least top/bottom, and whether another ties with it."""
        (top, bottom, label), tied = ratios[0], False
        for other in ratios[1:]:
            gap = other[0] * bottom - top * other[1]
            tied = gap == 0 or (tied and gap > 0)
            if gap < 0 or (gap == 0 and other[2] < label):
                top, bottom, label = other
        self.trace.stalls += not top
        self.trace.fractions += sum([b > self.denominator * gcd(a, b) for a, b, _ in ratios])
        return label, tied

    def _pivot(self, i: int, j: int) -> None:
        """Bareiss's pivot: every division is exact, since each number is a determinant of the data."""
        top, scale, trace = self.rows[i], self.scale, self.trace
        element = top[j]
        rows = []
        for row in self.rows:
            factor = row[j]
            new = top[:] if row is top else [(a * element - factor * b) // scale for a, b in zip(row, top, strict=True)]
            new[j] = scale if row is top else -factor
            rows.append(new if element > 0 else [-number for number in new])
        self.rows, self.scale = rows, (scale := abs(element))
        trace.meets_a_bound |= BOUND <= self.basis[i] < ARTIFICIAL
        self.basis[i], self.nonbasic[j] = self.nonbasic[j], self.basis[i]
        trace.pivots += 1
        trace.degenerate += not all(row[-1] for row in rows[: len(self.basis)])
        if scale > (most := self.denominator):
            trace.fractions += sum([scale > most * gcd(number, scale) for row in rows for number in row])
