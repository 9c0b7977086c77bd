"""A point as a combination of vertices and rays, by taking one out of it at a time.

Each is taken with the largest weight that leaves the rest in the region, so one more constraint is tight each time.
The rays go first, until the rest lies in a bounded face.
"""

from dataclasses import dataclass, replace

from app.methods.polyhedra.constraints import NumberedConstraint, along
from app.methods.polyhedra.outcomes import RegionClaim
from app.methods.polyhedra.vertices.generators import Generators
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, total
from app.model.problem import Point, Problem


@dataclass(frozen=True)
class Remainder:
    """What is still to be written: the point is `weights`, plus `share` times `vector`, a point of the region."""

    found: Generators
    sides: tuple[NumberedConstraint, ...]
    vector: Point
    weights: dict[str, Q]
    share: Q = ONE

    @classmethod
    def of(cls, point: Point, found: Generators, sides: tuple[NumberedConstraint, ...]) -> "Remainder":
        """The remainder once the lines have been taken out of a point. Each brings its own variable to 0."""
        weights = {}
        for (name, line), variable in zip(found.lines.items(), found.cut, strict=True):
            if point[variable]:
                weights[name] = point[variable] / line[variable]
                point = along(point, line, -weights[name])
        return cls(found, tuple(side for side in sides if not side.is_equation), point, weights)

    @cached_property
    def tight(self) -> list[NumberedConstraint]:
        return [side for side in self.sides if not side.slack(self.vector)]

    @cached_property
    def has_ray(self) -> bool:
        """Whether the smallest face that holds the rest is unbounded."""
        return any(self.ruled_out_by(name) is None for name in self.found.rays)

    @property
    def offered(self) -> dict[str, Point]:
        return self.found.rays if self.has_ray else self.found.points

    @cached_property
    def vertex(self) -> str | None:
        """The vertex that the rest is, once it is one."""
        return next((name for name, point in self.found.points.items() if point == self.vector), None)

    def slack(self, side: NumberedConstraint, name: str) -> Q:
        """A vertex's slack, or what one step along a ray adds to the slack."""
        return (side.rate if name in self.found.rays else side.slack)(self.found.named[name])

    def ruled_out_by(self, name: str) -> NumberedConstraint | None:
        """A side that is tight at the rest and not at this vertex or ray, which then can have no weight."""
        return next((side for side in self.tight if self.slack(side, name)), None)

    @cached_property
    def pick(self) -> str:
        return next(name for name in self.offered if self.ruled_out_by(name) is None)

    def ratios(self, name: str) -> list[tuple[NumberedConstraint, Q]]:
        """For each side that sets one, the largest weight that it allows."""
        return [(side, side.slack(self.vector) / slack) for side in self.sides if (slack := self.slack(side, name))]

    def weight(self, name: str) -> Q:
        return min(ratio for _, ratio in self.ratios(name))

    def after(self, name: str) -> "Remainder":
        weight = self.weight(name)
        left = ONE if self.has_ray else ONE - weight
        vector = {variable: x / left for variable, x in along(self.vector, self.offered[name], -weight).items()}
        return replace(self, vector=vector, weights=self.weights | {name: self.share * weight}, share=self.share * left)

    def combination(self, point: Point) -> "Combination":
        weights = self.weights | ({self.vertex: self.share} if self.vertex else {})
        return Combination(self.found, point, {name: weights[name] for name in self.found.named if name in weights})


@dataclass(frozen=True)
class Combination(RegionClaim):
    """The claim that a point is the sum of the vertices, rays and lines with these `weights`."""

    found: Generators
    point: Point
    # None for a point outside the region.
    weights: dict[str, Q] | None

    def proves(self, problem: Problem) -> bool:
        if self.weights is None:
            return not problem.admits(self.point) and self.found.proves(problem)
        found, built = self.found, dict.fromkeys(self.point, ZERO)
        for name, weight in self.weights.items():
            built = along(built, found.named[name], weight)
        return (
            built == self.point
            and all(weight >= 0 for name, weight in self.weights.items() if name not in found.lines)
            and total(weight for name, weight in self.weights.items() if name in found.points) == 1
            and found.proves(problem)
        )
