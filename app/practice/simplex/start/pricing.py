"""An objective row as a student might price it out, rightly or not, in the signs of their notation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.explain.simplex.focus import cell_id
from app.explain.simplex.view import View
from app.model.numbers import WithM
from app.practice.written_sums import inner

CORNER = cell_id(None, None)


@dataclass(frozen=True)
class Pricing:
    """`costs` and `constant` are of the function minimised. Each row is subtracted times its weight."""

    view: View
    costs: Sequence[WithM]
    constant: WithM
    weights: Sequence[WithM]

    @classmethod
    def of(cls, view: View) -> "Pricing":
        tableau = view.tableau
        costs = [view.cost(j) * view.sense for j in range(len(tableau.columns))]
        return cls(view, costs, view.state.value - inner(costs, tableau.solution()), [costs[j] for j in tableau.basis])

    def costing(self, costs: Sequence[WithM]) -> "Pricing":
        return replace(self, costs=costs, weights=[costs[j] for j in self.view.tableau.basis])

    @property
    def is_tableau(self) -> bool:
        """The other forms have no basic columns, and hold a constant term where a tableau holds the value."""
        return self.view.style.notation.form == "tableau"

    def reduced(self, j: int) -> WithM:
        return self.costs[j] - inner(self.weights, (row[j] for row in self.view.tableau.rows))

    def cells(self, with_basic: bool = True) -> dict[str, WithM]:
        view, tableau = self.view, self.view.tableau
        columns = range(len(tableau.columns)) if self.is_tableau and with_basic else tableau.nonbasic
        entries = {cell_id(None, tableau.names[j]): self.reduced(j) * view.row_sign for j in columns}
        at_rest = [self.costs[j] if self.is_tableau else self.costs[j] - self.reduced(j) for j in tableau.nonbasic]
        value = inner(self.weights, tableau.values) + inner(at_rest, map(tableau.resting, tableau.nonbasic))
        return entries | {CORNER: (self.constant + value) * view.corner_sign}
