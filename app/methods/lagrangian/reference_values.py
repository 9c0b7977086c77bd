"""The values that a Lagrangian bound is compared with. Other methods find them, in a little time each."""

from dataclasses import dataclass, replace

from app.methods.dialogue import AnyMethod
from app.methods.integer.branching.method import BranchAndBound
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.primal_method import BoundedPrimal
from app.model import limits
from app.model.codec import Json
from app.model.numbers import Q
from app.model.problem import Point, Problem

SECONDS = 2.0


@dataclass(frozen=True)
class ReferenceValue:
    """`status` is "stopped" where the time was too short."""

    status: str
    value: Q | None = None
    point: Point | None = None


@dataclass(frozen=True)
class ReferenceValues:
    linear: ReferenceValue
    integer: ReferenceValue

    def flank(self, dual: Q, problem: Problem) -> bool:
        """Whether the dual's optimum lies between them, as it must."""
        values = [problem.to_minimum * v for v in (self.linear.value, dual, self.integer.value) if v is not None]
        return values == sorted(values)

    def report(self) -> Json:
        return {"linear_relaxation": self.linear.value, "integer_optimum": self.integer.value}


def solved_by(problem: Problem, method: type[AnyMethod]) -> ReferenceValue:
    # Without its products, a point keeps the variables that stand for them.
    problem = replace(problem, products=())
    with limits.time_limit(SECONDS):
        _, outcome = solve(configure(method, problem), keep=0)
    if outcome.status != "optimal":
        return ReferenceValue(outcome.status)
    result = outcome.report(problem)
    return ReferenceValue("optimal", result["objective"], result["values"])


def reference_values(problem: Problem) -> ReferenceValues:
    return ReferenceValues(solved_by(problem, BoundedPrimal), solved_by(problem, BranchAndBound))
