"""The dual simplex's two tests: which rows are out of bounds, and which columns can bring one back."""

from dataclasses import dataclass

from app.methods.simplex.state import Simplex
from app.model.numbers import ZERO, Q, Vector, WithM


@dataclass(frozen=True)
class Candidate:
    """A column that may enter. Each unit that it moves in its `way` costs `cost`, and mends the row by `rate`."""

    column: int
    way: int
    cost: Q
    rate: Q

    @property
    def ratio(self) -> Q:
        return self.cost / self.rate


def violation(state: Simplex, row: int) -> WithM:
    """How far a basic variable is above (+) or below (-) its bounds."""
    column, value = state.tableau.basic(row), state.rhs(row)
    if column.lower is not None and value < WithM(ZERO, column.lower):
        return value - WithM(ZERO, column.lower)
    if column.upper is not None and value > WithM(ZERO, column.upper):
        return value - WithM(ZERO, column.upper)
    return WithM()


def violations(state: Simplex) -> dict[int, WithM]:
    """The rows that may leave, in the order of their variables, each with the size of its violation."""
    basis = state.tableau.basis
    rows = sorted(range(len(basis)), key=basis.__getitem__)
    return {i: abs(amount) for i in rows if (amount := violation(state, i))}


def leaving_row(state: Simplex) -> int | None:
    sizes = violations(state)
    if state.active_rule == "bland":
        return next(iter(sizes), None)
    return max(sizes, key=sizes.__getitem__, default=None)


def candidates(state: Simplex, row: int) -> list[Candidate]:
    """The columns that can move a violated row toward its bound, in order."""
    tableau, excess = state.tableau, violation(state, row).sign
    found = []
    for j in tableau.nonbasic:
        entry = tableau.rows[row][j]
        way = excess if entry > 0 else -excess
        if entry and tableau.can_move(j, way):
            found.append(Candidate(j, way, way * tableau.objective.costs[j], abs(entry)))
    return found


def cheapest(found: list[Candidate]) -> list[Candidate]:
    """Those with the least ratio: all of them, where they tie."""
    ratios = [candidate.ratio for candidate in found]
    least = min(ratios, default=None)
    return [candidate for candidate, ratio in zip(found, ratios, strict=True) if ratio == least]


def entering(state: Simplex, row: int) -> Candidate | None:
    tied = cheapest(candidates(state, row))
    if state.active_rule == "lexicographic" and len(tied) > 1:
        return min(tied, key=lambda candidate: lexicographic_vector(state, candidate))
    return tied[0] if tied else None


def impossible_rows(state: Simplex) -> list[int]:
    """The violated rows that no column can bring back. Each proves the problem infeasible."""
    return [i for i in violations(state) if not candidates(state, i)]


def column_vector(state: Simplex, j: int, way: int) -> Vector:
    """The reduced cost, then the column from the top down, for a move in `way`.

    With a `reference`, the rest is how those variables change instead, each times its sign.
    """
    tableau = state.tableau
    if not state.reference:
        return (way * tableau.objective.costs[j], *(way * row[j] for row in tableau.rows))
    edge, names = tableau.edge(j, way), tableau.names
    return (way * tableau.objective.costs[j], *(sign * edge[names[k]] for k, sign in state.reference))


def lexicographic_vector(state: Simplex, candidate: Candidate) -> Vector:
    return tuple(entry / candidate.rate for entry in column_vector(state, candidate.column, candidate.way))


def lexicographically_negative(state: Simplex) -> list[int]:
    """The columns that void the lexicographic rule's guarantee: the first entry that is not 0 is negative."""
    tableau = state.tableau
    return [
        j
        for j in tableau.nonbasic
        if any(
            tableau.can_move(j, way) and next(filter(None, column_vector(state, j, way)), ZERO) < 0 for way in (1, -1)
        )
    ]
