"""How a Lagrangian method ends: with a bound, which need not be the problem's optimum."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

from app.methods.integer.outcomes import is_solution
from app.methods.lagrangian.reference_values import ReferenceValues
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.outcomes import Outcome, located
from app.model.codec import Json
from app.model.numbers import ZERO, Q, Vector, total
from app.model.problem import Point, Problem, evaluate, holds


def best_point(problem: Problem, points: Iterable[Point | None]) -> Point | None:
    """The best of these that solves the whole problem."""
    solutions = [point for point in points if point is not None and is_solution(problem, point)]
    return min(solutions, key=lambda point: problem.to_minimum * problem.objective(point), default=None)


def sharpened(bound: Q, problem: Problem) -> Q:
    """Rounded, if the objective can only be whole."""
    integers = {variable.name for variable in problem.variables if variable.integer}
    is_whole = all(not cost or (x in integers and cost.denominator == 1) for x, cost in problem.costs.items())
    if not is_whole or problem.constant.denominator > 1:
        return bound
    return Q(problem.to_minimum * ceil(problem.to_minimum * bound))


def closes(bound: Q, incumbent: Point | None, problem: Problem) -> bool:
    return incumbent is not None and problem.objective(incumbent) == sharpened(bound, problem)


@dataclass(frozen=True)
class DualSolved(Outcome):
    """No multipliers beat `bound`, because a mixture of the subproblem's points meets every row at that value.

    That `multipliers` reach it rests on the subproblem's search, which has no short certificate.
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
            and all(_recedes(ray, region) for _, ray in self.rays)
            and problem.admits(mixture)
            and problem.objective(mixture) == lagrangian.objective(mixture) == self.bound
            and (self.incumbent is None or is_solution(problem, self.incumbent))
            and self.references.flank(self.bound, problem)
        )

    def report(self, problem: Problem) -> Json:
        """`objective` and `values` are given only where the bound proves them optimal."""
        incumbent = None if self.incumbent is None else located(problem, self.incumbent)
        result = {"bound": self.bound, "multipliers": self.multipliers, "incumbent": incumbent}
        proved = incumbent if incumbent and closes(self.bound, self.incumbent, problem) else {}
        return result | proved | self.references.report()


def _recedes(ray: Point, region: Problem) -> bool:
    return all(holds(evaluate(row.terms, ray), row.relation, ZERO) for row in region.constraints) and all(
        (v.lower is None or ray[v.name] >= 0) and (v.upper is None or ray[v.name] <= 0) for v in region.variables
    )
