"""A constraint as a student draws it: its line, two points to draw that by, and the side that it keeps."""

from dataclasses import dataclass

from app.model.geometry import ORIGIN, XY, HalfPlane, crossing, half_planes, opposite
from app.model.numbers import ONE, ZERO, Q, dot
from app.model.problem import Relation, holds


def side_toward(normal: XY) -> str:
    """The side of a line that its normal points to.

    >>> side_toward((Q(3), Q(-2))), side_toward((Q(1), Q(0)))
    ('below', 'right')
    """
    a, b = normal
    return ("above" if b > 0 else "below") if b else "right" if a > 0 else "left"


def sides(normal: XY) -> tuple[str, str]:
    return ("above", "below") if normal[1] else ("left", "right")


@dataclass(frozen=True)
class Border:
    """A constraint in two variables, with its `number`, or a variable's bound, with none."""

    normal: XY
    relation: Relation
    rhs: Q
    number: int | None = None

    @property
    def halves(self) -> tuple[HalfPlane, ...]:
        return half_planes(*self.normal, self.relation, self.rhs)

    @property
    def is_line(self) -> bool:
        return any(self.normal)

    def admits(self, point: XY) -> bool:
        return holds(dot(self.normal, point), self.relation, self.rhs)

    def passes(self, point: XY) -> bool:
        """Whether its line passes through the point."""
        return self.is_line and dot(self.normal, point) == self.rhs

    @property
    def inward(self) -> XY:
        return opposite(self.normal) if self.relation == "<=" else self.normal

    @property
    def side(self) -> str:
        """Where its points are: the answer to the question about it."""
        if not self.is_line:
            return "everywhere" if self.admits(ORIGIN) else "nowhere"
        return "line" if self.relation == "=" else side_toward(self.inward)

    @property
    def intercepts(self) -> tuple[XY, ...]:
        a, b = self.normal
        return tuple(dict.fromkeys([*([(self.rhs / a, ZERO)] if a else []), *([(ZERO, self.rhs / b)] if b else [])]))

    @property
    def drawing_points(self) -> tuple[XY, ...]:
        """The points to draw it by. A slanted line through the origin needs one off the axes."""
        a, b = self.normal
        return (ORIGIN, (ONE, -a / b)) if a and b and not self.rhs else self.intercepts

    @property
    def test_point(self) -> XY:
        """The simplest point off the line."""
        return next(point for point in (ORIGIN, (ONE, ZERO), (ZERO, ONE)) if not self.passes(point))

    def side_of(self, point: XY) -> str:
        return side_toward(self.normal if dot(self.normal, point) > self.rhs else opposite(self.normal))

    def crossing(self, other: "Border") -> XY | None:
        return crossing(self.halves[0], other.halves[0])
