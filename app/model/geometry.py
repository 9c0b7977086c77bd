"""Exact geometry in the plane: half-planes, and the regions that they leave.

The graphical method decides with it, and every picture of two variables is drawn with it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Relation

XY = tuple[Q, Q]
Shape = Literal["empty", "point", "segment", "ray", "line", "polygon", "unbounded"]
ORIGIN: XY = (ZERO, ZERO)


def along(point: XY, direction: XY, step: Q) -> XY:
    return point[0] + step * direction[0], point[1] + step * direction[1]


def opposite(vector: XY) -> XY:
    return -vector[0], -vector[1]


def between(start: XY, end: XY, share: Q) -> XY:
    """The point that lies this share of the way from `start` to `end`."""
    return along(start, along(end, start, -ONE), share)


def anticlockwise(vertices: Iterable[XY]) -> tuple[XY, ...]:
    """A convex region's vertices, in order round it from the lowest of the leftmost."""
    if not (found := sorted(vertices)):
        return ()
    x, y = found[0]
    return found[0], *sorted(found[1:], key=lambda p: (p[0] == x, (p[1] - y) / (p[0] - x or ONE)))


@dataclass(frozen=True, slots=True)
class HalfPlane:
    """a·x + b·y ≤ c. With a = b = 0 it is the whole plane or nothing, and has no line."""

    a: Q
    b: Q
    c: Q

    @property
    def has_line(self) -> bool:
        return bool(self.a or self.b)

    @property
    def opposite(self) -> "HalfPlane":
        return HalfPlane(-self.a, -self.b, -self.c)

    def slack(self, point: XY) -> Q:
        return self.c - self.a * point[0] - self.b * point[1]

    def nearest(self, point: XY = ORIGIN) -> XY:
        """The point of its line that is nearest to another."""
        return along(point, (self.a, self.b), self.slack(point) / (self.a**2 + self.b**2))


def half_planes(a: Q, b: Q, relation: Relation, c: Q) -> tuple[HalfPlane, ...]:
    """An equation is two of them."""
    half = HalfPlane(a, b, c)
    return (half, half.opposite) if relation == "=" else (half,) if relation == "<=" else (half.opposite,)


def crossing(one: HalfPlane, other: HalfPlane) -> XY | None:
    """Where their lines meet, unless they are parallel."""
    determinant = one.a * other.b - one.b * other.a
    if not determinant:
        return None
    return (one.c * other.b - one.b * other.c) / determinant, (one.a * other.c - one.c * other.a) / determinant


@dataclass(frozen=True, slots=True)
class LinePart:
    """A segment, a ray or a line: the points `base` + t·`direction`, with t from `low` to `high` (None is infinite)."""

    base: XY
    direction: XY
    low: Q | None = None
    high: Q | None = None

    @classmethod
    def of(cls, half: HalfPlane) -> "LinePart":
        return cls(half.nearest(), (-half.b, half.a))

    @property
    def ends(self) -> tuple[XY, ...]:
        return tuple(along(self.base, self.direction, t) for t in (self.low, self.high) if t is not None)

    def within(self, halves: Iterable[HalfPlane]) -> "LinePart | None":
        """What is left of it inside these half-planes, if anything."""
        low, high, (dx, dy) = self.low, self.high, self.direction
        for half in halves:
            rate, slack = half.a * dx + half.b * dy, half.slack(self.base)
            if rate > 0:
                high = slack / rate if high is None else min(high, slack / rate)
            elif rate < 0:
                low = slack / rate if low is None else max(low, slack / rate)
            elif slack < 0:
                return None
        if low is not None and high is not None and low > high:
            return None
        return LinePart(self.base, self.direction, low, high)


def clip(polygon: Sequence[XY], halves: Iterable[HalfPlane]) -> tuple[XY, ...]:
    """What is left of a convex polygon: its corners in order, which may be two, one or none."""
    corners = list(polygon)
    for half in halves:
        slacks = [half.slack(corner) for corner in corners]
        kept = []
        for i, corner in enumerate(corners):
            before, was, now = corners[i - 1], slacks[i - 1], slacks[i]
            if was * now < 0:
                kept.append(between(before, corner, was / (was - now)))
            if now >= 0:
                kept.append(corner)
        corners = list(dict.fromkeys(kept))
    return tuple(corners)


@dataclass(frozen=True)
class Region:
    """The points that some half-planes have in common.

    >>> wedge = Region((HalfPlane(Q(-1), Q(0), Q(0)), HalfPlane(Q(1), Q(-1), Q(0))))
    >>> wedge.shape, len(wedge.vertices), len(wedge.rays)
    ('unbounded', 1, 2)
    """

    halves: tuple[HalfPlane, ...]

    def holds(self, point: XY) -> bool:
        return all(half.slack(point) >= 0 for half in self.halves)

    def goes_on(self, direction: XY) -> bool:
        """Whether a point of the region can move in this direction for ever."""
        return all(half.a * direction[0] + half.b * direction[1] <= 0 for half in self.halves)

    def cut(self, *halves: HalfPlane) -> "Region":
        return Region((*self.halves, *halves))

    @cached_property
    def edges(self) -> tuple[LinePart, ...]:
        """The part of each line that belongs to the region."""
        parts = (LinePart.of(half).within(self.halves) for half in self.halves if half.has_line)
        return tuple(part for part in parts if part)

    @cached_property
    def vertices(self) -> tuple[XY, ...]:
        """From left to right."""
        return tuple(sorted({end for edge in self.edges for end in edge.ends}))

    @property
    def rays(self) -> tuple[XY, ...]:
        """The directions of the edges that never end."""
        found = []
        for edge in self.edges:
            dx, dy = edge.direction
            size = max(abs(dx), abs(dy))
            found += [(s * dx / size, s * dy / size) for s, end in ((1, edge.high), (-1, edge.low)) if end is None]
        return tuple(dict.fromkeys(found))

    @property
    def landmarks(self) -> tuple[XY, ...]:
        """What a window must hold to show the region: its vertices or, if it has none, a point of each edge."""
        return self.vertices or tuple(edge.base for edge in self.edges)

    @property
    def is_empty(self) -> bool:
        return self.shape == "empty"

    @cached_property
    def shape(self) -> Shape:
        if not self.edges:
            return "unbounded" if self.holds(ORIGIN) else "empty"
        if not self.rays:
            return "point" if len(self.vertices) == 1 else "segment" if len(self.vertices) == 2 else "polygon"
        if not self.vertices:
            base, (dx, dy) = self.edges[0].base, self.rays[0]
            across = LinePart(base, (-dy, dx)).within(self.halves)
            return "line" if across and across.low == across.high == 0 else "unbounded"
        return "ray" if len(self.vertices) == len(self.rays) == 1 else "unbounded"
