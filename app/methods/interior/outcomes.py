"""How a run in floating point ends: its own last point, and beside it an exact one that carries the proof."""

from dataclasses import dataclass, field
from typing import Literal

from app.methods.interior.floats import Approximate, exact_point, exactly, power_below
from app.methods.outcomes import Feasible, Optimal, Outcome, point_report
from app.model.codec import Json
from app.model.numbers import ZERO, Q, total
from app.model.problem import Problem, evaluate, holds

# By how much of its own size a constraint may be missed.
TOLERANCE = Q(1, 10**6)
BOOK_EPSILON = 1e-4
# "precision": the numbers left what floats can hold. The last three are the ellipsoid's.
Reason = Literal["iterations", "stalled", "precision", "thin", "outside", "optimum-outside"]


def objective_at(problem: Problem, values: Approximate) -> float:
    return float(problem.objective(exact_point(values)))


def nearly_admits(problem: Problem, values: Approximate) -> bool:
    point = exact_point(values)
    sizes = {name: abs(value) + 1 for name, value in point.items()}
    bounds = (bound for variable in problem.variables for bound in variable.as_constraints())
    for row in (*problem.constraints, *bounds):
        left = evaluate(row.terms, point)
        room = TOLERANCE * total(abs(entry) * sizes[name] for name, entry in row.terms.items())
        if not holds(left, row.relation, row.rhs) and abs(left - row.rhs) > room:
            return False
    return True


def usual_epsilon(scale: float) -> float:
    """The default ε: the book's, unless the objective is so small that it is met at once, or too large for floats.

    >>> usual_epsilon(36), usual_epsilon(3e-6), usual_epsilon(1e18)
    (0.0001, 1e-10, 10000000.0)
    """
    return power_below(max(min(BOOK_EPSILON, scale * BOOK_EPSILON), scale * 1e-11) * 1.001)


def is_near(problem: Problem, values: Approximate, optimum: Q, tolerance: float) -> bool:
    """Whether a point is feasible but for rounding, and its objective within the tolerance of the optimum."""
    point = exact_point(values)
    rounding = total(abs(cost * point[name]) for name, cost in problem.costs.items()) / 10**12
    return abs(problem.objective(point) - optimum) <= exactly(tolerance) + rounding and nearly_admits(problem, values)


def _located(problem: Problem, values: Approximate) -> Json:
    own = problem.own(dict.fromkeys(values, ZERO))
    objective = objective_at(problem, values) if problem.sense else None
    return {"objective": objective, "values": {name: values[name] for name in own}}


@dataclass(frozen=True)
class NearOptimum(Optimal):
    """A last point near the optimum. The certificate is of the vertex that `values` rounds to, after `pivots`."""

    values: Approximate = field(default_factory=dict)
    tolerance: float = 0.0
    pivots: int = 0

    def proves(self, problem: Problem) -> bool:
        optimum = problem.objective(self.certificate.point)
        return super().proves(problem) and is_near(problem, self.values, optimum, self.tolerance)

    def report(self, problem: Problem) -> Json:
        vertex = point_report(problem, self.certificate.point)
        beside = {"vertex": vertex["values"], "vertex_objective": vertex["objective"], "tolerance": self.tolerance}
        return super().report(problem) | _located(problem, self.values) | beside


@dataclass(frozen=True)
class PointFound(Feasible):
    """A feasible last point. The certificate is of a vertex near `values`, whatever the objective."""

    values: Approximate

    def proves(self, problem: Problem) -> bool:
        return super().proves(problem) and nearly_admits(problem, self.values)

    def report(self, problem: Problem) -> Json:
        beside = {} if problem.sense else {"vertex": problem.own(self.certificate.point)}
        return _located(problem, self.values) | beside


@dataclass(frozen=True)
class Halted(Outcome):
    """The method gave up, and claims nothing."""

    status = "stopped"
    reason: Reason

    def proves(self, problem: Problem) -> bool:
        return True

    def report(self, problem: Problem) -> Json:
        return {"limit": "iterations" if self.reason == "iterations" else "stalled", "reason": self.reason}
