"""What the drawing of a problem in two variables shows: each constraint's line, the region, and the level lines."""

from dataclasses import dataclass
from itertools import combinations
from string import ascii_uppercase

from app.model.geometry import ORIGIN, XY, HalfPlane, Region, along, anticlockwise, crossing, half_planes, opposite
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, dot, total
from app.model.problem import Point, Problem, Relation, Terms, holds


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


@dataclass(frozen=True)
class PlaneProblem:
    problem: Problem

    def pair(self, terms: Terms) -> XY:
        first, second = self.problem.names
        return terms.get(first, ZERO), terms.get(second, ZERO)

    def point(self, pair: XY) -> Point:
        return dict(zip(self.problem.names, pair, strict=True))

    @cached_property
    def bounds(self) -> tuple[Border, ...]:
        found = []
        for variable in self.problem.variables:
            axis = self.pair({variable.name: ONE})
            found += [] if variable.lower is None else [Border(axis, ">=", variable.lower)]
            found += [] if variable.upper is None else [Border(axis, "<=", variable.upper)]
        return tuple(found)

    @cached_property
    def constraints(self) -> tuple[Border, ...]:
        numbered = enumerate(self.problem.constraints, start=1)
        return tuple(Border(self.pair(c.terms), c.relation, c.rhs, number) for number, c in numbered)

    def borders(self, count: int | None = None) -> tuple[Border, ...]:
        """The bounds, and the first `count` constraints or all of them."""
        return *self.bounds, *self.constraints[:count]

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        """What is left after each number of constraints."""
        counts = range(len(self.constraints) + 1)
        return tuple(Region(tuple(half for each in self.borders(count) for half in each.halves)) for count in counts)

    @property
    def region(self) -> Region:
        return self.regions[-1]

    def marked_points(self, count: int) -> tuple[XY, ...]:
        """The vertices after `count` constraints or, if there are none, a point where each side meets an axis."""
        on_sides = {border.intercepts[0] for border in self.borders(count) if border.is_line} or {ORIGIN}
        region = self.regions[count]
        return anticlockwise(region.vertices) or tuple(sorted(filter(region.holds, on_sides)))

    @cached_property
    def lettered(self) -> dict[str, XY]:
        """The marked points of the whole region, by their letters."""
        return dict(zip(ascii_uppercase, self.marked_points(len(self.constraints)), strict=False))

    def lines_at(self, vertex: XY) -> tuple[Border, ...]:
        """The two simplest lines that cross at a vertex, or the one that holds a point of a side."""
        through = [border for border in self.borders() if border.passes(vertex)]
        through.sort(key=lambda border: (all(border.normal), border.number is not None))
        return next((pair for pair in combinations(through, 2) if pair[0].crossing(pair[1])), tuple(through[:1]))

    def rays(self, *others: XY) -> tuple[XY, ...]:
        """Of the lines' directions, as the lines are written, and these others: those in which the region goes on."""
        forward = [(-border.normal[1], border.normal[0]) for border in self.borders()]
        directions = filter(any, (*forward, *map(opposite, forward), *others))
        scaled = dict.fromkeys(along(ORIGIN, each, 1 / max(map(abs, each))) for each in directions)
        return tuple(filter(self.region.goes_on, scaled))

    @property
    def gradient(self) -> XY:
        return self.pair(self.problem.costs)

    @property
    def has_level_lines(self) -> bool:
        return self.problem.sense is not None and any(self.gradient)

    @property
    def better(self) -> XY:
        """The direction in which the objective improves fastest."""
        return self.gradient if self.problem.sense == "max" else opposite(self.gradient)

    @property
    def better_side(self) -> str:
        return side_toward(self.better)

    def value(self, point: XY) -> Q:
        return dot(self.gradient, point) + self.problem.constant

    def level_line(self, value: Q) -> Border:
        return Border(self.gradient, "=", value - self.problem.constant)

    @cached_property
    def best_letters(self) -> tuple[str, ...]:
        """The letters with the best value. They are optimal unless there is an `improving_ray`."""
        merits = {letter: dot(self.better, point) for letter, point in self.lettered.items()}
        return tuple(letter for letter, merit in merits.items() if merit == max(merits.values()))

    @cached_property
    def improving_ray(self) -> XY | None:
        """A direction in which the region has no end and the objective improves: along an edge, if it can be."""
        rays = [ray for ray in self.rays(self.better) if dot(self.better, ray) > 0]
        edges = [border for border in self.borders() if border.passes(self.lettered[self.best_letters[0]])]
        return min(rays, key=lambda ray: all(dot(edge.normal, ray) for edge in edges), default=None)

    @property
    def level_rays(self) -> tuple[XY, ...]:
        """The directions in which the region has no end and the objective does not change."""
        return tuple(ray for ray in self.rays() if not dot(self.gradient, ray))

    @cached_property
    def inner(self) -> XY:
        """A point well inside the region."""
        points = list(self.lettered.values()) or [ORIGIN]
        centre = (total(x for x, _ in points) / len(points), total(y for _, y in points) / len(points))
        for ray in self.rays():
            centre = along(centre, ray, self.scale / 4)
        return centre

    @cached_property
    def scale(self) -> Q:
        """The size of the region: its largest marked coordinate."""
        return max((abs(x) for point in self.lettered.values() for x in point), default=ZERO) or Q(4)

    @cached_property
    def beyond(self) -> XY:
        """A point that beats every lettered one. It is feasible only if the problem is unbounded."""
        best = self.lettered[self.best_letters[0]]
        if self.improving_ray:
            start = max(best, self.inner, key=lambda point: dot(self.better, point))
            return along(start, self.improving_ray, self.scale / 2)
        away = along(best, self.inner, -ONE)
        ahead = along(ORIGIN, self.better, self.scale / max(map(abs, self.better)))
        return along(best, away if dot(self.better, away) else ahead, Q(1, 6))

    @cached_property
    def first_level(self) -> Q:
        """The value of a level line through the middle of the region, as round as stays there."""
        middle = self.value(self.inner)
        room = max((abs(self.value(point) - middle) for point in self.lettered.values()), default=ONE) / 4
        unit = Q(10) ** len(str(int(room)))
        while room and unit > 2 * room:
            unit /= 10
        return ((middle / unit + Q(1, 2)) // 1) * unit if room else middle

    @cached_property
    def levels(self) -> tuple[Q, ...]:
        """Where the sliding line stops, from worst to best."""
        values = {self.first_level, *map(self.value, (*self.lettered.values(), self.beyond))}
        return tuple(sorted(values, reverse=self.problem.sense == "min"))
