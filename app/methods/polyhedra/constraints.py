"""A region's constraints and bounds as one numbered list, and where some of them meet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from app.model.limits import check_time
from app.model.numbers import ONE, ZERO, Q, total
from app.model.problem import Constraint, Point, Problem, Terms, evaluate, holds


@dataclass(frozen=True)
class NumberedConstraint:
    """The constraints keep their own numbers, and the bounds follow."""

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


def sides_of(problem: Problem) -> tuple[NumberedConstraint, ...]:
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
    meeting = Intersection(())
    for row in problem.constraints:
        check_time()
        meeting.add(NumberedConstraint(0, Constraint({name: row.terms.get(name, ZERO) for name in free}, "=", ZERO)))
    return tuple(dict.fromkeys(problem.names, ZERO) | line for line in meeting.freedoms(free))


class Intersection:
    """Some sides, taken as equations. `independent` are those that say something new, in the order given."""

    def __init__(self, sides: Iterable[NumberedConstraint]) -> None:
        self._rows: dict[str, tuple[Terms, Q]] = {}
        self.independent: list[NumberedConstraint] = []
        self.is_consistent = True
        for side in sides:
            self.add(side)

    @property
    def rank(self) -> int:
        return len(self.independent)

    def point(self, names: Sequence[str]) -> Point | None:
        """The one point that they fix, if they do."""
        if self.rank < len(names) or not self.is_consistent:
            return None
        known = self._solved({})
        return {name: known[name] for name in names}

    def freedoms(self, names: Sequence[str]) -> list[Point]:
        """Independent directions along which no left side changes, as many as there are."""
        loose = dict.fromkeys((name for name in names if name not in self._rows), ZERO)
        base = self._solved(loose)
        return [along(self._solved(loose | {name: ONE}), base, -ONE) for name in loose]

    def _solved(self, given: Point) -> Point:
        known = dict(given)
        for lead, (row, value) in reversed(self._rows.items()):
            known[lead] = value - total(entry * known[name] for name, entry in row.items() if name != lead)
        return known

    def add(self, side: NumberedConstraint) -> None:
        terms, rhs = dict(side.constraint.terms), side.constraint.rhs
        for earlier, (row, value) in self._rows.items():
            if factor := terms.get(earlier):
                terms |= {name: terms.get(name, ZERO) - factor * entry for name, entry in row.items()}
                rhs -= factor * value
        if lead := next((name for name, entry in terms.items() if entry), None):
            self._rows[lead] = {name: a / terms[lead] for name, a in terms.items() if a}, rhs / terms[lead]
            self.independent.append(side)
        elif rhs:
            self.is_consistent = False
