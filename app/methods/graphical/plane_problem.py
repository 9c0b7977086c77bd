"""Everything that the drawing of a problem in two variables shows."""

from dataclasses import dataclass
from string import ascii_uppercase

from app.methods.graphical.region import ORIGIN, Border, Pair, Region, moved, opposite, side_toward
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, dot, total
from app.model.problem import Point, Problem, Terms


@dataclass(frozen=True)
class PlaneProblem:
    problem: Problem

    def pair(self, terms: Terms) -> Pair:
        first, second = self.problem.names
        return terms.get(first, ZERO), terms.get(second, ZERO)

    def point(self, pair: Pair) -> Point:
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

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        """What is left after each number of constraints."""
        return tuple(Region((*self.bounds, *self.constraints[:count])) for count in range(len(self.constraints) + 1))

    @property
    def region(self) -> Region:
        return self.regions[-1]

    @cached_property
    def lettered(self) -> dict[str, Pair]:
        return dict(zip(ascii_uppercase, self.region.landmarks, strict=False))

    @property
    def gradient(self) -> Pair:
        return self.pair(self.problem.costs)

    @property
    def has_level_lines(self) -> bool:
        return self.problem.sense is not None and any(self.gradient)

    @property
    def better(self) -> Pair:
        return self.gradient if self.problem.sense == "max" else opposite(self.gradient)

    @property
    def better_side(self) -> str:
        return side_toward(self.better)

    def value(self, point: Pair) -> Q:
        return dot(self.gradient, point) + self.problem.constant

    def level_line(self, value: Q) -> Border:
        return Border(self.gradient, "=", value - self.problem.constant)

    @cached_property
    def leaders(self) -> tuple[str, ...]:
        """The letters with the best value. They are optimal unless there is an `escape`."""
        merits = {letter: dot(self.better, point) for letter, point in self.lettered.items()}
        return tuple(letter for letter, merit in merits.items() if merit == max(merits.values()))

    @cached_property
    def escape(self) -> Pair | None:
        """A direction in which the region has no end and the objective improves: along an edge, if it can be."""
        rays = [ray for ray in self.region.rays(self.better) if dot(self.better, ray) > 0]
        edges = [border for border in self.region.borders if border.passes(self.lettered[self.leaders[0]])]
        return min(rays, key=lambda ray: all(dot(edge.normal, ray) for edge in edges), default=None)

    @property
    def level_rays(self) -> tuple[Pair, ...]:
        """The directions in which the region has no end and the objective does not change."""
        return tuple(ray for ray in self.region.rays() if not dot(self.gradient, ray))

    @cached_property
    def inner(self) -> Pair:
        """A point well inside the region."""
        points = self.region.landmarks or (ORIGIN,)
        centre = (total(x for x, _ in points) / len(points), total(y for _, y in points) / len(points))
        for ray in self.region.rays():
            centre = moved(centre, ray, self.reach / 4)
        return centre

    @cached_property
    def reach(self) -> Q:
        return max((abs(x) for point in self.region.landmarks for x in point), default=ZERO) or Q(4)

    @cached_property
    def beyond(self) -> Pair:
        """A point that beats every lettered one. It is feasible only if the problem is unbounded."""
        best = self.lettered[self.leaders[0]]
        if self.escape:
            start = max(best, self.inner, key=lambda point: dot(self.better, point))
            return moved(start, self.escape, self.reach / 2)
        away = moved(best, self.inner, -ONE)
        return moved(best, away if dot(self.better, away) else self._unit, Q(1, 6))

    @property
    def _unit(self) -> Pair:
        return moved(ORIGIN, self.better, self.reach / max(map(abs, self.better)))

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
