"""How an integer method ends.

No short certificate shows that a search was complete, so `proves` checks everything except that.
"""

from dataclasses import dataclass

from app.methods.integer.divisibility import Indivisible
from app.methods.outcomes import Outcome, point_report
from app.model.certificates import Farkas, Ray
from app.model.codec import Json
from app.model.problem import Point, Problem


def is_solution(problem: Problem, point: Point) -> bool:
    return problem.admits(point) and problem.is_whole(point)


@dataclass(frozen=True)
class IntegerOptimal(Outcome):
    status = "optimal"
    point: Point

    def proves(self, problem: Problem) -> bool:
        return problem.sense is not None and is_solution(problem, self.point)

    def report(self, problem: Problem) -> Json:
        return point_report(problem, self.point)


@dataclass(frozen=True)
class IntegerFeasible(Outcome):
    """The ending of a problem with no objective."""

    status = "feasible"
    point: Point

    def proves(self, problem: Problem) -> bool:
        return problem.sense is None and is_solution(problem, self.point)

    def report(self, problem: Problem) -> Json:
        return point_report(problem, self.point)


@dataclass(frozen=True)
class IntegerInfeasible(Outcome):
    """There is no integer point. Without a `reason`, the proof is the method's own search or cuts."""

    status = "infeasible"
    reason: Farkas | Indivisible | None = None

    def proves(self, problem: Problem) -> bool:
        return self.reason is None or self.reason.proves(problem)

    def report(self, problem: Problem) -> Json:
        return {"farkas": self.reason.multipliers} if isinstance(self.reason, Farkas) else {}


@dataclass(frozen=True)
class IntegerUnbounded(Outcome):
    """Each whole step along `direction` from `point` is a better integer point."""

    status = "unbounded"
    point: Point
    direction: Point

    def proves(self, problem: Problem) -> bool:
        whole = problem.is_whole(self.point) and problem.is_whole(self.direction)
        return whole and Ray(self.point, self.direction).proves(problem)

    def report(self, problem: Problem) -> Json:
        return {"values": problem.own(self.point), "ray": problem.own(self.direction)}
