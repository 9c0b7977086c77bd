"""Is a given point, or a given basis, optimal?"""

from dataclasses import dataclass, replace
from zlib import crc32

from app.methods.dialogue import NoState, Step, Steps
from app.methods.duality.complementary import (
    EquationsSolved,
    PairsMatched,
    PointJudged,
    PointSubstituted,
    PrimalDualExercise,
    Side,
)
from app.methods.duality.exercise import read_values
from app.methods.given import Numbers
from app.methods.options import Option
from app.methods.simplex.bases import given_basis
from app.methods.simplex.proofs import multipliers
from app.methods.simplex.tableau import Tableau
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.numbers import ZERO, Vector
from app.model.plain import plain_text
from app.model.problem import Constraint, Point, Problem, Terms, Variable
from app.model.standard import StandardForm


@dataclass(frozen=True)
class GivenBasis:
    """A basis, priced out in the problem's own sense, over equations that keep the signs they were written with."""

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


class CheckOptimality(PrimalDualExercise):
    name = "check-optimality"
    takes = (Numbers("point"), Option("basis"))

    @cached_property
    def given(self) -> Side | GivenBasis:
        self.refuse_both("point", "basis")
        best = self.optima[0]
        if names := self.options["basis"]:
            return GivenBasis(self.form, given_basis(self.form, names, frozenset()).tableau)
        if text := self.options["point"]:
            return replace(best, values=read_values("point", text, self.problem))
        # The optimum or the vertex before it, by the problem's text, so that the answer is not always yes.
        path = (replace(best, values=tuple(pivot["point"].values())) for pivot in self._pivots())
        earlier = next((side for side in path if side.is_feasible and side.value != best.value), best)
        return earlier if crc32(plain_text(self.problem).encode()) % 2 else best

    def _pivots(self) -> list[Json]:
        """The records of the simplex's pivots, the last one first."""
        return [] if self.problem.products else self.solver.records.get("iterations", [])[::-1]

    def work_out(self) -> Steps:
        return self._of_a_basis(self.given) if isinstance(self.given, GivenBasis) else self._of_a_point(self.given)

    def _of_a_basis(self, basis: GivenBasis) -> Steps:
        if not basis.is_feasible:
            return (BasisSolved(basis),)
        reaches = self.problem.objective(basis.point) == self.optima[0].value
        return BasisSolved(basis), BasisPriced(basis), BasisJudged(basis, reaches)

    def _of_a_point(self, side: Side) -> Steps:
        if not side.is_feasible:
            return (PointSubstituted(side, True),)
        found = side.partner(self.optima[1].values if side.value == self.optima[0].value else None)
        return (
            PointSubstituted(side, True),
            PairsMatched(side, True),
            EquationsSolved(side, True, found),
            PointJudged(side, True, found),
        )

    def report(self, state: NoState) -> Json:
        given, last = self.given, self.steps[-1]
        if isinstance(given, GivenBasis):
            is_optimal = given.is_feasible and not given.improving
        else:
            is_optimal = isinstance(last, PointJudged) and last.is_optimal
        point = self.problem.own(given.point)
        return {"checked": {"point": point, "feasible": given.is_feasible, "optimal": is_optimal}}
