"""How a run in floating point ends: its own last point, and beside it an exact one that carries the proof."""

from dataclasses import dataclass, field
from typing import Literal

from app.methods.interior.floats import exactly
from app.methods.outcomes import Feasible, Optimal, Outcome, located
from app.model.codec import Json
from app.model.numbers import ZERO, Q, total
from app.model.problem import Problem, evaluate, holds

Approximate = dict[str, float]
# By how much of its own size a constraint may be missed.
TOLERANCE = Q(1, 10**6)
# "precision": the numbers left what floats can hold. The last three are the ellipsoid's.
Reason = Literal["iterations", "stalled", "precision", "thin", "outside", "optimum-outside"]


def objective_at(problem: Problem, values: Approximate) -> float:
    return float(problem.objective({name: exactly(value) for name, value in values.items()}))


def nearly_admits(problem: Problem, values: Approximate) -> bool:
    point = {name: exactly(value) for name, value in values.items()}
    sizes = {name: abs(value) + 1 for name, value in point.items()}
    for row in problem.constraints:
        left = evaluate(row.terms, point)
        room = TOLERANCE * total(abs(entry) * sizes[name] for name, entry in row.terms.items())
        if not holds(left, row.relation, row.rhs) and abs(left - row.rhs) > room:
            return False
    return all(
        variable.admits(point[variable.name])
        or any(
            bound is not None and abs(point[variable.name] - bound) <= TOLERANCE * sizes[variable.name]
            for bound in (variable.lower, variable.upper)
        )
        for variable in problem.variables
    )


def is_near(problem: Problem, values: Approximate, optimum: Q, tolerance: float) -> bool:
    """Whether a point is feasible but for rounding, and its objective within the tolerance of the optimum."""
    point = {name: exactly(value) for name, value in values.items()}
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
        vertex = located(problem, self.certificate.point)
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
