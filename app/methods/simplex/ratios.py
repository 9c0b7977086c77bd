"""The primal simplex's two tests: which columns improve, and what stops one."""

from typing import NamedTuple

from app.methods.simplex.state import Simplex
from app.methods.simplex.tableau import Tableau
from app.model.numbers import ONE, ZERO, Q, Vector, WithM


class Limit(NamedTuple):
    """A candidate of the ratio test: `column` reaches a bound after using up `room` at `rate`.

    With no `row` it is the entering column itself, which reaches its other bound.
    """

    column: int
    row: int | None
    room: Q
    rate: Q
    to_upper: bool

    @property
    def ratio(self) -> Q:
        return self.room / self.rate


def direction(state: Simplex, j: int) -> int:
    """The way in which a nonbasic column must move to improve the objective."""
    return -1 if state.leading_costs[j] > ZERO else 1


def improving(state: Simplex) -> dict[int, WithM]:
    """The columns that may enter, in order, each with its gain per unit."""
    return {j: abs(state.cost(j)) for j in improving_columns(state)}


def improving_columns(state: Simplex) -> list[int]:
    """The columns that may enter, in order."""
    tableau, leading = state.tableau, state.leading_costs
    if not tableau.has_bounds:
        return [j for j, cost in enumerate(leading) if cost and cost < ZERO and j not in tableau.basis]
    return [j for j in tableau.nonbasic if leading[j] and tableau.can_move(j, -1 if leading[j] > ZERO else 1)]


def entering_column(state: Simplex) -> int | None:
    columns, leading = improving_columns(state), state.leading_costs
    if state.active_rule == "bland":
        return min(columns, default=None)
    if state.stage == "big-m":
        return max(columns, key=lambda j: abs(state.cost(j)), default=None)
    return max(columns, key=lambda j: abs(leading[j]), default=None)


def limits(tableau: Tableau, j: int, way: int) -> list[Limit]:
    """Everything that would stop column `j`, in the order of the variables."""
    found = []
    for i, (k, row, value) in enumerate(zip(tableau.basis, tableau.rows, tableau.values, strict=True)):
        basic, falls_by = tableau.columns[k], row[j] if way > 0 else -row[j]
        if basic.lower is not None and falls_by > ZERO:
            found.append(Limit(k, i, value - basic.lower if basic.lower else value, falls_by, False))
        elif basic.upper is not None and falls_by < ZERO:
            found.append(Limit(k, i, basic.upper - value, -falls_by, True))
    own = tableau.columns[j]
    if own.lower is not None and own.upper is not None:
        found.append(Limit(j, None, own.upper - own.lower, ONE, to_upper=way > 0))
    return sorted(found)


def tightest(candidates: list[Limit]) -> list[Limit]:
    """The limits that are reached first: all of them, where they tie."""
    ratios = [limit.room / limit.rate for limit in candidates]
    least = min(ratios, default=None)
    return [limit for limit, ratio in zip(candidates, ratios, strict=True) if ratio == least]


def lexicographic_vector(state: Simplex, limit: Limit) -> Vector:
    """The ratio, then the row over the reference columns, divided by the same entry."""
    if limit.row is None:
        return (limit.ratio, *(ZERO for _ in state.reference))
    row, scale = state.tableau.rows[limit.row], -limit.rate if limit.to_upper else limit.rate
    return (limit.ratio, *(sign * row[j] / scale for j, sign in state.reference))


def leaving_limit(state: Simplex, j: int) -> Limit | None:
    tied = tightest(limits(state.tableau, j, direction(state, j)))
    if state.active_rule == "lexicographic" and len(tied) > 1:
        return min(tied, key=lambda limit: lexicographic_vector(state, limit))
    return tied[0] if tied else None


def tableau_after(tableau: Tableau, j: int, limit: Limit) -> Tableau:
    """The tableau after column `j` moves as far as the limit: a pivot, or a bound flip."""
    return tableau.flip(j) if limit.row is None else tableau.pivot(limit.row, j, limit.to_upper)
