"""A given basis, priced out in the problem's own sense, over equations that keep the signs they were written with."""

from dataclasses import dataclass

from app.methods.dialogue import Step
from app.methods.simplex.proofs import multipliers
from app.methods.simplex.tableau import Tableau
from app.model.lazy import cached_property
from app.model.numbers import ZERO, Vector
from app.model.problem import Constraint, Point, Problem, Terms, Variable
from app.model.standard import StandardForm


@dataclass(frozen=True)
class GivenBasis:
    form: StandardForm
    tableau: Tableau

    @cached_property
    def problem(self) -> Problem:
        """The standard form, less any equation that follows from the others."""
        written, columns = self.form.problem, self.form.columns
        rows = (self.form.rows[i] for i in self.tableau.equations)
        return Problem(
            tuple(Variable(column.name) for column in columns),
            tuple(Constraint(row.with_slack, "=", row.source.rhs) for row in rows),
            written.sense,
            {column.name: written.to_minimum * column.cost for column in columns if column.cost},
            written.to_minimum * self.form.constant,
            written.objective_name,
        )

    @property
    def values(self) -> Point:
        return {self.tableau.basic(i).name: value for i, value in enumerate(self.tableau.values)}

    @property
    def point(self) -> Point:
        return self.form.point(self.tableau.point())

    @property
    def is_feasible(self) -> bool:
        return not self.tableau.violated_rows()

    @cached_property
    def prices(self) -> Vector:
        tableau, sign = self.tableau, self.problem.to_minimum
        weights = multipliers(tableau, [tableau.columns[j].cost for j in tableau.basis])
        return tuple(sign * self.form.rows[i].sign * y for i, y in zip(tableau.equations, weights, strict=True))

    @cached_property
    def reduced_costs(self) -> Terms:
        """What one unit of each nonbasic variable adds to the objective."""
        tableau = self.tableau
        return {tableau.names[j]: self.problem.to_minimum * tableau.objective.costs[j] for j in tableau.nonbasic}

    @property
    def improving(self) -> list[str]:
        return [name for name, cost in self.reduced_costs.items() if self.problem.to_minimum * cost < 0]

    def column(self, name: str) -> Vector:
        return tuple(row.terms.get(name, ZERO) for row in self.problem.constraints)


@dataclass(frozen=True)
class BasisStep(Step):
    basis: GivenBasis

    @property
    def size(self) -> int:
        return self.basis.tableau.size


class BasisSolved(BasisStep):
    """The basic solution is found, feasible or not."""


class BasisPriced(BasisStep):
    """The basis's multipliers are found."""


@dataclass(frozen=True)
class BasisJudged(BasisStep):
    """The reduced costs are tested. A degenerate basis can fail the test though its point is optimal."""

    point_is_optimal: bool
