"""The usual endings, each with a claim about the region that is checked too."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field

from app.methods.outcomes import Feasible, Optimal, Unbounded
from app.methods.polyhedra.constraints import NumberedConstraint, coefficients, numbered_constraints
from app.model.linear_algebra import rank
from app.model.problem import Point, Problem


class RegionClaim(ABC):
    """Something that an outcome says about the region, and can prove."""

    @abstractmethod
    def proves(self, problem: Problem) -> bool: ...


def are_lines(lines: Sequence[Point], sides: Sequence[NumberedConstraint]) -> bool:
    """Whether these directions are independent, and no side notices a move along them."""
    are_independent = rank([[line[name] for name in lines[0]] for line in lines]) == len(lines)
    return are_independent and not any(side.rate(line) for line in lines for side in sides)


@dataclass(frozen=True)
class AtVertex(RegionClaim):
    """The claim that the tight constraints fix a point, but for moves along `lines`. With a line it is no vertex."""

    point: Point
    lines: tuple[Point, ...] = ()

    def proves(self, problem: Problem) -> bool:
        sides = numbered_constraints(problem)
        tight = coefficients((side for side in sides if not side.slack(self.point)), problem.names)
        return are_lines(self.lines, sides) and rank(tight) + len(self.lines) == len(problem.names)


@dataclass(frozen=True)
class OptimalWith(Optimal):
    claim: RegionClaim = field(kw_only=True)

    def proves(self, problem: Problem) -> bool:
        return super().proves(problem) and self.claim.proves(problem)


@dataclass(frozen=True)
class UnboundedWith(Unbounded):
    claim: RegionClaim

    def proves(self, problem: Problem) -> bool:
        return super().proves(problem) and self.claim.proves(problem)


@dataclass(frozen=True)
class FeasibleWith(Feasible):
    """A feasible point and a claim. Where there is an objective, `better` shows that the point is not optimal."""

    claim: RegionClaim
    better: Point | None = None

    def proves(self, problem: Problem) -> bool:
        if not (super().proves(problem) and self.claim.proves(problem)):
            return False
        if self.better is None:
            return problem.sense is None
        gain = problem.objective(self.certificate.point) - problem.objective(self.better)
        return problem.admits(self.better) and problem.to_minimum * gain > 0
