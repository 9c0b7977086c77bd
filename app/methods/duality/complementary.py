"""Complementary slackness: what a point of one problem asks of the other, and the exercise that solves for it."""

from dataclasses import dataclass, replace
from typing import Literal

from app.methods.dialogue import NoState, Step, Steps
from app.methods.duality.exercise import DualityExercise, ExerciseEnding, read_values
from app.methods.given import Numbers, given_numbered
from app.methods.outcomes import Outcome
from app.model.certificates import DualValues
from app.model.dual import Dual, slack_of
from app.model.errors import N_, InputError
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


class PrimalDualExercise(DualityExercise):
    @cached_property
    def optima(self) -> tuple[Side, Side]:
        """The solver's solutions of the primal and of the dual."""
        certificate = self.optimum.certificate
        primal = Side(self.dual, False, tuple(certificate.point[name] for name in self.problem.names))
        return primal, primal.opposite(tuple(self.dual.solution(certificate).values()))


class ComplementarySlackness(PrimalDualExercise):
    name = "complementary-slackness"
    takes = (Numbers("point"), Numbers("duals"))

    @cached_property
    def given(self) -> Side:
        self.refuse_both("point", "duals")
        primal, dual = self.optima
        if text := self.options["duals"]:
            names = dual.problem.names
            return _optimal(replace(dual, values=given_numbered("duals", text, range(1, len(names) + 1), names)), dual)
        if text := self.options["point"]:
            return _optimal(replace(primal, values=read_values("point", text, self.problem)), primal)
        return primal

    @cached_property
    def found(self) -> Side:
        found = self.given.partner(self.optima[not self.given.is_dual].values)
        assert found is not None
        return found

    def work_out(self) -> Steps:
        given = self.given
        return PointSubstituted(given, False), PairsMatched(given, False), EquationsSolved(given, False, self.found)

    def outcome(self, state: NoState) -> Outcome:
        primal, dual = (self.found, self.given) if self.given.is_dual else (self.given, self.found)
        best = self.optimum
        other = best.other if primal.point == best.certificate.point else best.certificate.point
        certificate = DualValues(primal.point, dual.values[: len(self.problem.constraints)])
        return ExerciseEnding(certificate, other, (), self.steps[-1])


def _optimal(given: Side, best: Side) -> Side:
    if not given.is_feasible:
        message = N_("Complementary slackness starts from an optimal solution, and the given one is not feasible.")
        raise InputError("bad-option", message)
    if given.value != best.value:
        message = N_(
            "Complementary slackness starts from an optimal solution. "
            "The given one has the value {value}, and the optimum is {best}."
        )
        raise InputError("bad-option", message, value=given.value, best=best.value)
    return given
