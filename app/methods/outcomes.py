"""How a run ends. Each ending is data, in the user's own variables, and can check its own proof."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import ClassVar, Literal

from app.model.certificates import CrossedBounds, DualValues, Farkas, FeasiblePoint, Ray
from app.model.codec import Json
from app.model.problem import Point, Problem


class Outcome(ABC):
    status: ClassVar[str]

    @abstractmethod
    def proves(self, problem: Problem) -> bool: ...

    @abstractmethod
    def report(self, problem: Problem) -> Json:
        """Its keys in the result."""


def point_report(problem: Problem, point: Point) -> Json:
    """The result's `objective` and `values` at a point."""
    return {"objective": problem.objective(point) if problem.sense else None, "values": problem.own(point)}


@dataclass(frozen=True)
class Optimal(Outcome):
    """An optimum. `other` is a second optimal point, if any, and `degenerate` names basic variables at a bound."""

    status = "optimal"
    certificate: DualValues
    other: Point | None
    degenerate: tuple[str, ...] = ()

    def proves(self, problem: Problem) -> bool:
        second = self.other is None or (
            self.other != self.certificate.point and DualValues(self.other, self.certificate.duals).proves(problem)
        )
        return second and self.certificate.proves(problem)

    def report(self, problem: Problem) -> Json:
        return point_report(problem, self.certificate.point) | {
            "duals": self.certificate.duals,
            "unique": self.other is None,
        }


@dataclass(frozen=True)
class Feasible(Outcome):
    status = "feasible"
    certificate: FeasiblePoint

    def proves(self, problem: Problem) -> bool:
        return self.certificate.proves(problem)

    def report(self, problem: Problem) -> Json:
        return point_report(problem, self.certificate.point)


@dataclass(frozen=True)
class Infeasible(Outcome):
    status = "infeasible"
    certificate: Farkas | CrossedBounds

    def proves(self, problem: Problem) -> bool:
        return self.certificate.proves(problem)

    def report(self, problem: Problem) -> Json:
        return {"farkas": self.certificate.multipliers} if isinstance(self.certificate, Farkas) else {}


@dataclass(frozen=True)
class Unbounded(Outcome):
    status = "unbounded"
    certificate: Ray

    def proves(self, problem: Problem) -> bool:
        return self.certificate.proves(problem)

    def report(self, problem: Problem) -> Json:
        return {"values": problem.own(self.certificate.point), "ray": problem.own(self.certificate.direction)}


Counted = Literal["iterations", "nodes", "cuts"]
# "stalled": the method itself gave up, because its steps no longer gain anything.
Limit = Counted | Literal["time", "stalled"]


@dataclass(frozen=True)
class Stopped(Outcome):
    """A limit was reached. `known` holds the result's keys for the best that was found.

    Those are `objective` and `values`, for a feasible point, and `bound`, which no point's objective can beat.
    """

    status = "stopped"
    limit: Limit
    known: Json = field(default_factory=dict)

    def proves(self, problem: Problem) -> bool:
        point, bound = self.known.get("values"), self.known.get("bound")
        if point is None:
            return True
        return problem.admits(point) and (bound is None or problem.to_minimum * (problem.objective(point) - bound) >= 0)

    def report(self, problem: Problem) -> Json:
        point = self.known.get("values")
        return self.known | ({} if point is None else point_report(problem, point)) | {"limit": self.limit}
