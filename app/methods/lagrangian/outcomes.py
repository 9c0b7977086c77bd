"""How a Lagrangian method ends: with a bound, which is compared with the linear and the integer optimum."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil

from app.methods.dialogue import AnyMethod
from app.methods.integer.branching.method import BranchAndBound
from app.methods.integer.outcomes import is_solution
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.outcomes import Outcome, point_report
from app.methods.polyhedra.constraints import numbered_constraints
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.primal_method import BoundedPrimal
from app.model import limits
from app.model.codec import Json
from app.model.numbers import Q, Vector, total
from app.model.problem import Point, Problem

# The time that another method gets to find a value for comparison.
SECONDS = 2.0


@dataclass(frozen=True)
class ReferenceValue:
    """An optimum found by another method, for comparison. `status` is "stopped" if the time ran out."""

    status: str
    value: Q | None = None
    point: Point | None = None


@dataclass(frozen=True)
class ReferenceValues:
    """The optima of the linear relaxation and of the integer problem."""

    linear: ReferenceValue
    integer: ReferenceValue

    def enclose(self, dual: Q, problem: Problem) -> bool:
        """Whether the dual's optimum lies between the two, as it must."""
        values = [problem.to_minimum * v for v in (self.linear.value, dual, self.integer.value) if v is not None]
        return values == sorted(values)

    def report(self) -> Json:
        return {"linear_relaxation": self.linear.value, "integer_optimum": self.integer.value}


def solve_briefly(problem: Problem, method: type[AnyMethod]) -> ReferenceValue:
    # Without its products, a point keeps the variables that stand for them.
    problem = replace(problem, products=())
    with limits.time_limit(SECONDS):
        _, outcome = solve(configure(method, problem), keep=0)
    if outcome.status != "optimal":
        return ReferenceValue(outcome.status)
    result = outcome.report(problem)
    return ReferenceValue("optimal", result["objective"], result["values"])


def reference_values(problem: Problem) -> ReferenceValues:
    return ReferenceValues(solve_briefly(problem, BoundedPrimal), solve_briefly(problem, BranchAndBound))


def best_point(problem: Problem, points: Iterable[Point | None]) -> Point | None:
    """The best of these points that is feasible for the whole problem."""
    solutions = [point for point in points if point is not None and is_solution(problem, point)]
    return min(solutions, key=lambda point: problem.to_minimum * problem.objective(point), default=None)


def round_bound(bound: Q, problem: Problem) -> Q:
    """Rounds a bound to a whole number, if the objective only takes whole values."""
    integers = {variable.name for variable in problem.variables if variable.integer}
    is_whole = all(not cost or (x in integers and cost.denominator == 1) for x, cost in problem.costs.items())
    if not is_whole or problem.constant.denominator > 1:
        return bound
    return Q(problem.to_minimum * ceil(problem.to_minimum * bound))


def closes_gap(bound: Q, incumbent: Point | None, problem: Problem) -> bool:
    return incumbent is not None and problem.objective(incumbent) == round_bound(bound, problem)


@dataclass(frozen=True)
class DualSolved(Outcome):
    """The dual's optimum is `bound`. The proof is a mixture of `points` and `rays` that is feasible and has that value.

    That the `multipliers` reach the bound rests on the subproblem's search, which has no short certificate.
    """

    status = "optimal"
    relaxation: Relaxation
    multipliers: Vector
    bound: Q
    points: tuple[tuple[Q, Point], ...]
    rays: tuple[tuple[Q, Point], ...]
    incumbent: Point | None
    references: ReferenceValues

    def proves(self, problem: Problem) -> bool:
        parts, region = (*self.points, *self.rays), self.relaxation.region
        mixture = {x: total(weight * part[x] for weight, part in parts) for x in problem.names}
        lagrangian = self.relaxation.lagrangian(self.multipliers)
        return (
            self.relaxation.allows(self.multipliers)
            and all(weight >= 0 for weight, _ in parts)
            and total(weight for weight, _ in self.points) == 1
            and all(is_solution(region, point) for _, point in self.points)
            and all(side.allows(ray) for side in numbered_constraints(region) for _, ray in self.rays)
            and problem.admits(mixture)
            and problem.objective(mixture) == lagrangian.objective(mixture) == self.bound
            and (self.incumbent is None or is_solution(problem, self.incumbent))
            and self.references.enclose(self.bound, problem)
        )

    def report(self, problem: Problem) -> Json:
        """`objective` and `values` are given only where the bound proves them optimal."""
        incumbent = None if self.incumbent is None else point_report(problem, self.incumbent)
        result = {"bound": self.bound, "multipliers": self.multipliers, "incumbent": incumbent}
        proved = incumbent if incumbent and closes_gap(self.bound, self.incumbent, problem) else {}
        return result | proved | self.references.report()
