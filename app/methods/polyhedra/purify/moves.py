"""A feasible point beside a basis, and the move of one nonbasic variable while the others stay put."""

from dataclasses import dataclass, replace
from typing import Literal

from app.methods.polyhedra.constraints import along
from app.methods.simplex import ratios
from app.methods.simplex.ratios import Limit
from app.methods.simplex.state import Simplex
from app.methods.simplex.tableau import Tableau
from app.model.numbers import ONE, Q, Vector, dot
from app.model.problem import Point

# The way is kept for a picture only where there can be one.
DRAWN_NONBASIC = 3


@dataclass(frozen=True)
class Purification:
    """The state: a tableau, and a feasible point whose `values` need not be that tableau's basic solution."""

    tableau: Tableau
    values: Vector
    chosen: int | None = None
    # Up is +1 and down is -1, once it is decided.
    way: int = 0
    # Free columns that nothing stops either way.
    lines: tuple[int, ...] = ()
    moves: int = 0
    is_basic: bool = False
    ending: Literal["optimal", "feasible", "unbounded", "infeasible"] | None = None
    trail: tuple[Vector, ...] = ()

    @property
    def point(self) -> Point:
        return dict(zip(self.tableau.names, self.values, strict=True))

    @property
    def value(self) -> Q:
        """The function that the tableau minimises, at the point."""
        objective = self.tableau.objective
        return objective.value + dot(objective.costs, self.values)

    def is_free(self, j: int) -> bool:
        return self.tableau.columns[j].lower is None

    def cost(self, j: int) -> Q:
        return self.tableau.objective.costs[j]

    @property
    def movable(self) -> list[int]:
        """The nonbasic columns that are still to move. A free one is held by nothing, even at 0."""
        return [j for j in self.tableau.nonbasic if j not in self.lines and (self.values[j] or self.is_free(j))]

    @property
    def next_to_move(self) -> int | None:
        """The tutor's pick among the movable columns: those to be lowered come first."""
        return min(self.movable, key=self.best_way, default=None)

    def best_way(self, j: int) -> int:
        """Up if that improves; else down, unless it costs nothing and only the way up has a stop."""
        if self.cost(j):
            return 1 if self.cost(j) < 0 else -1
        return 1 if self.stops(j, 1) and not self.stops(j, -1) else -1

    def stops(self, j: int, way: int) -> list[Limit]:
        """Everything that would reach 0. The column itself comes first, so that a tie keeps the basis."""
        here = replace(self.tableau, values=tuple(self.values[k] for k in self.tableau.basis))
        own = [Limit(j, None, self.values[j], ONE, to_upper=False)] if way < 0 and not self.is_free(j) else []
        return own + ratios.limits(here, j, way)

    def values_after(self, j: int, by: Q) -> Vector:
        """The point after column `j` changes by this much."""
        return tuple(along(self.point, self.tableau.edge(j, 1), by).values())

    def moved(self, j: int, limit: Limit | None) -> "Purification":
        """The state after column `j` moves to its limit. With none it is on a line, and is put at 0."""
        tableau = self.tableau
        return Purification(
            tableau if limit is None or limit.row is None else tableau.pivot(limit.row, j),
            self.values_after(j, self.way * limit.ratio if limit else -self.values[j]),
            lines=self.lines if limit else (*self.lines, j),
            moves=self.moves + 1,
            trail=(*self.trail, self.values) if len(tableau.nonbasic) <= DRAWN_NONBASIC else (),
        )

    @property
    def negative_costs(self) -> list[int]:
        return [j for j in self.tableau.nonbasic if self.cost(j) < 0]

    def room(self, j: int) -> Q | None:
        """How far a column can rise; None if it can for ever."""
        return min((limit.ratio for limit in self.stops(j, 1)), default=None)

    @property
    def improving_column(self) -> int | None:
        """At a basic solution, a column that improves the objective by a step that is not 0."""
        return next((j for j in self.negative_costs if self.room(j) != 0), None)

    def settle_degeneracy(self) -> tuple["Purification", tuple[tuple[int, int], ...]]:
        """Degenerate pivots, by Bland's rule, until the tableau shows whether its point is optimal."""
        state, swaps = self, []
        while state.negative_costs and state.improving_column is None:
            j = state.negative_costs[0]
            limit = ratios.leaving_limit(Simplex(state.tableau, "primal", "bland"), j)
            assert limit is not None
            state = replace(state, tableau=ratios.moved(state.tableau, j, limit))
            swaps.append((j, limit.column))
        return state, tuple(swaps)
