"""A region's constraints and bounds as one numbered list. Each of them is a side of the region."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from app.model.linear_algebra import null_space
from app.model.numbers import ONE, ZERO, Q, Vector
from app.model.problem import Constraint, Point, Problem, evaluate, holds


@dataclass(frozen=True)
class NumberedConstraint:
    """A constraint or a bound. The constraints keep their own numbers, and the bounds follow."""

    number: int
    constraint: Constraint
    bound_of: str = ""

    @property
    def is_equation(self) -> bool:
        return self.constraint.relation == "="

    @property
    def inward(self) -> int:
        """The sign with which the left side adds to the slack."""
        return 1 if self.constraint.relation == ">=" else -1

    def left(self, point: Point) -> Q:
        return evaluate(self.constraint.terms, point)

    def slack(self, point: Point) -> Q:
        return self.inward * (self.left(point) - self.constraint.rhs)

    def rate(self, direction: Point) -> Q:
        """How the slack changes with one step along a direction."""
        return self.inward * self.left(direction)

    def admits(self, point: Point) -> bool:
        return self.constraint.admits(point)

    def allows(self, direction: Point) -> bool:
        """Whether it still holds however far a point goes in this direction."""
        return holds(self.left(direction), self.constraint.relation, ZERO)


def numbered_constraints(problem: Problem) -> tuple[NumberedConstraint, ...]:
    sides = [NumberedConstraint(number, constraint) for number, constraint in enumerate(problem.constraints, start=1)]
    for variable in problem.variables:
        for bound in variable.as_constraints():
            sides.append(NumberedConstraint(len(sides) + 1, bound, variable.name))
    return tuple(sides)


def along(point: Point, direction: Point, by: Q = ONE) -> Point:
    return {name: value + by * direction[name] for name, value in point.items()}


def opposite(direction: Point) -> Point:
    return {name: -x for name, x in direction.items()}


def lines_of(problem: Problem) -> tuple[Point, ...]:
    """The directions of the lines that a region holds, if it is not empty. Only free variables move along one."""
    free = [variable.name for variable in problem.variables if variable.lower is None and variable.upper is None]
    directions = null_space([[row.terms.get(name, ZERO) for name in free] for row in problem.constraints], len(free))
    return tuple(dict.fromkeys(problem.names, ZERO) | dict(zip(free, each, strict=True)) for each in directions)


def coefficients(sides: Iterable[NumberedConstraint], names: Sequence[str]) -> list[Vector]:
    """The matrix of their left sides."""
    return [tuple(side.constraint.terms.get(name, ZERO) for name in names) for side in sides]
