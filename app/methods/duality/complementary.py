"""A point of the primal or of the dual, and what complementary slackness makes of it on the other side."""

from dataclasses import dataclass
from typing import Literal

from app.methods.dialogue import Step
from app.model.dual import Dual, slack_of
from app.model.lazy import cached_property
from app.model.linear_algebra import solve_system
from app.model.numbers import ZERO, Q, Vector
from app.model.problem import Constraint, Point, Problem

RowStatus = Literal["tight", "slack", "violated"]
Count = Literal["none", "one", "many"]


@dataclass(frozen=True)
class Solutions:
    """The solutions of a linear system. `values` is one of them, with the variables that it leaves `open` at 0."""

    values: Vector | None
    open: tuple[int, ...] = ()

    @property
    def count(self) -> Count:
        return "none" if self.values is None else "many" if self.open else "one"


@dataclass(frozen=True)
class Side:
    """A point of the primal, or of the dual if `is_dual`.

    Variables go by position, since each notation has its own letter for those of the dual.
    """

    dual: Dual
    is_dual: bool
    values: Vector

    @property
    def problem(self) -> Problem:
        return self.dual.problem if self.is_dual else self.dual.primal

    @property
    def other(self) -> Problem:
        return self.dual.primal if self.is_dual else self.dual.problem

    @cached_property
    def point(self) -> Point:
        return dict(zip(self.problem.names, self.values, strict=True))

    @property
    def value(self) -> Q:
        return self.problem.objective(self.point)

    @property
    def is_feasible(self) -> bool:
        return self.problem.admits(self.point)

    def opposite(self, values: Vector) -> "Side":
        return Side(self.dual, not self.is_dual, values)

    def status(self, i: int) -> RowStatus:
        row = self.problem.constraints[i]
        return "violated" if not row.admits(self.point) else "slack" if slack_of(row, self.point) else "tight"

    @cached_property
    def unknowns(self) -> tuple[int, ...]:
        """The other side's variables that no slack forces to be 0."""
        return tuple(i for i in range(len(self.problem.constraints)) if self.status(i) == "tight")

    @cached_property
    def equations(self) -> dict[int, Constraint]:
        """The other side's constraints that must hold with equality, in its unknowns alone."""
        names = [self.other.names[i] for i in self.unknowns]
        return {
            j: Constraint({name: row.terms[name] for name in names if name in row.terms}, "=", row.rhs)
            for j, row in enumerate(self.other.constraints)
            if self.values[j] or row.relation == "="
        }

    @cached_property
    def solutions(self) -> Solutions:
        names, equations = self.other.names, self.equations.values()
        rows = [[row.terms.get(name, ZERO) for name in names] for row in equations]
        found = solve_system(rows, [row.rhs for row in equations], len(names))
        if found.point is None:
            return Solutions(None)
        return Solutions(found.point, tuple(i for i in found.free if i in self.unknowns))

    def partner(self, optimal: Vector | None) -> "Side | None":
        """The system's one solution or, where it has many, the other side's `optimal` one, if this side is optimal."""
        values = optimal if self.solutions.open else self.solutions.values
        return None if values is None else self.opposite(values)


@dataclass(frozen=True)
class SideStep(Step):
    """A step about a given point, which is known to be optimal unless it `is_tested`."""

    side: Side
    is_tested: bool

    @property
    def size(self) -> int:
        return len(self.side.values) * len(self.side.problem.constraints)


class PointSubstituted(SideStep):
    """The point is put into each constraint."""


class PairsMatched(SideStep):
    """Which of the other side's variables vanish, and which of its constraints are tight."""


@dataclass(frozen=True)
class EquationsSolved(SideStep):
    found: Side | None


@dataclass(frozen=True)
class PointJudged(SideStep):
    """The verdict on the point. It is optimal if `found`, its partner on the other side, is feasible."""

    found: Side | None

    @property
    def is_optimal(self) -> bool:
        return self.found is not None and self.found.is_feasible
