"""What is put to the test by hand: sets of constraints that may give a vertex, and directions that may be extreme."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, islice, zip_longest
from math import comb
from zlib import crc32

from app.methods.polyhedra.constraints import NumberedConstraint, along, coefficients, opposite
from app.methods.polyhedra.vertices.generators import Generators
from app.model.lazy import cached_property
from app.model.linear_algebra import independent, rank, solve_system
from app.model.numbers import ONE
from app.model.problem import Point

# The sets that are asked about, and the most that are all listed. Past these many variables nothing is asked.
ASKED, TABULATED, VARIABLES = 5, 40, 10
SET_VERDICTS = ("vertex", "outside", "no-point")
RAY_VERDICTS = ("extreme", "not-extreme", "not-a-direction")


@dataclass(frozen=True)
class TightSet:
    """Inequalities taken as equations, beside the problem's own. `broken` are the sides that their point breaks."""

    sides: tuple[NumberedConstraint, ...]
    point: Point | None
    is_consistent: bool
    broken: tuple[NumberedConstraint, ...]

    @property
    def verdict(self) -> str:
        return "no-point" if self.point is None else "outside" if self.broken else "vertex"


@dataclass(frozen=True)
class TestedDirection:
    """A direction to test. It leaves the region through the `broken` sides.

    `level` are the sides whose left side does not change along it, and `rank` counts the independent ones.
    """

    direction: Point
    broken: tuple[NumberedConstraint, ...]
    level: tuple[NumberedConstraint, ...]
    rank: int

    @property
    def verdict(self) -> str:
        if self.broken:
            return "not-a-direction"
        return "extreme" if self.rank == len(self.direction) - 1 else "not-extreme"


# What one question is about. With `Generators`, it is whether the region holds a line.
Trial = TightSet | TestedDirection | Generators


@dataclass(frozen=True)
class Trials:
    """Picks the sets of constraints and the directions that the student is asked about."""

    names: tuple[str, ...]
    sides: tuple[NumberedConstraint, ...]
    found: Generators

    @property
    def is_by_hand(self) -> bool:
        return bool(self.found.points) and not self.found.lines and len(self.names) <= VARIABLES

    @cached_property
    def equations(self) -> list[NumberedConstraint]:
        return [side for side in self.sides if side.is_equation]

    @cached_property
    def inequalities(self) -> list[NumberedConstraint]:
        return [side for side in self.sides if not side.is_equation]

    @cached_property
    def needed(self) -> int:
        """How many tight inequalities it takes to fix a point."""
        return len(self.names) - rank(coefficients(self.equations, self.names))

    @cached_property
    def every_set(self) -> tuple[TightSet, ...]:
        """Every set of inequalities that could fix a point; none if there are too many to list."""
        if not self.is_by_hand or not self.needed or comb(len(self.inequalities), self.needed) > TABULATED:
            return ()
        return tuple(map(self._test_set, combinations(self.inequalities, self.needed)))

    @cached_property
    def sets(self) -> tuple[TightSet, ...]:
        """The sets to ask about: a few of each verdict, in an order that gives nothing away and never changes."""
        if not self.is_by_hand or not self.needed:
            return ()
        pool = {_numbers(each.sides): each for each in self.every_set or map(self._test_set, self._near_vertices())}
        mixed = sorted(pool.values(), key=lambda each: self._shuffle_key(_numbers(each.sides)))
        kinds = [[each for each in mixed if each.verdict == verdict] for verdict in SET_VERDICTS]
        picked = islice(filter(None, chain.from_iterable(zip_longest(*kinds))), ASKED)
        return tuple(sorted(picked, key=lambda each: _numbers(each.sides)))

    @cached_property
    def directions(self) -> tuple[TestedDirection, ...]:
        if not self.is_by_hand:
            return ()
        points, rays = (list(islice(each.values(), 2)) for each in (self.found.points, self.found.rays))
        directions = list(rays)
        if len(rays) == 2:
            directions += [along(rays[0], rays[1]), along(rays[0], rays[1], -ONE)]
        elif len(points) == 2:
            directions.append(along(points[1], points[0], -ONE))
        elif rays:
            directions.append(opposite(rays[0]))
        directions.sort(key=lambda direction: self._shuffle_key(list(map(str, direction.values()))))
        return tuple(map(self._test_direction, directions))

    def _shuffle_key(self, key: object) -> int:
        return crc32(f"{key}{[str(side.constraint.rhs) for side in self.sides]}".encode())

    def _near_vertices(self) -> Iterator[Sequence[NumberedConstraint]]:
        """Sets that give the first vertices, and the same with one member changed."""
        for point in islice(self.found.points.values(), ASKED):
            tight = [*self.equations, *(side for side in self.inequalities if not side.slack(point))]
            own = [tight[i] for i in independent(coefficients(tight, self.names)) if not tight[i].is_equation]
            yield own
            for other in islice((side for side in self.inequalities if side not in own), ASKED):
                yield sorted([*own[1:], other], key=lambda side: side.number)

    def _test_set(self, sides: Sequence[NumberedConstraint]) -> TightSet:
        tight = [*self.equations, *sides]
        found = solve_system(coefficients(tight, self.names), [side.constraint.rhs for side in tight], len(self.names))
        point = None if found.point is None or found.free else dict(zip(self.names, found.point, strict=True))
        broken = tuple(side for side in self.sides if point and not side.admits(point))
        return TightSet(tuple(sides), point, found.point is not None, broken)

    def _test_direction(self, direction: Point) -> TestedDirection:
        level = tuple(side for side in self.sides if not side.rate(direction))
        broken = tuple(side for side in self.sides if not side.allows(direction))
        return TestedDirection(direction, broken, level, rank(coefficients(level, self.names)))


def _numbers(sides: Sequence[NumberedConstraint]) -> tuple[int, ...]:
    return tuple(side.number for side in sides)
