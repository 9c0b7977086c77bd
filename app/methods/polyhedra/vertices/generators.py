"""A region's vertices, extreme rays and lines, by the double description method of Motzkin and others.

The region is the slice t = 1 of a cone, whose edges are the vertices (t > 0) and the rays (t = 0). The cone is cut by
one side at a time. No basis is involved, so a degenerate vertex is found once like any other.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, product
from math import gcd, lcm
from string import ascii_uppercase

from app.methods.graphical.method import CONSTRAINTS
from app.methods.polyhedra.constraints import NumberedConstraint, numbered_constraints
from app.methods.polyhedra.outcomes import RegionClaim, are_lines
from app.model.errors import N_, InputError
from app.model.geometry import anticlockwise
from app.model.lazy import cached_property
from app.model.limits import check_time
from app.model.numbers import Q
from app.model.problem import Point, Problem, evaluate

# Vertices and rays: of the region, and of any region on the way to it.
MOST_LISTED, MOST_HELD = 1000, 3000
# In elementary operations. Every click lists the region again, so this keeps it to about a second.
MOST_WORK = 6_000_000
IntegerVector = tuple[int, ...]
# A vector of the cone, and the sides that are tight along it, as bits.
Edge = tuple[IntegerVector, int]


@dataclass(frozen=True)
class Generators(RegionClaim):
    """A region as convex combinations of `points`, plus multiples of `rays` (≥ 0) and of `lines`.

    With a line there is no vertex: `points` and `rays` are those of the section where the variables in `cut` are 0.
    """

    points: dict[str, Point]
    rays: dict[str, Point]
    lines: dict[str, Point]
    cut: tuple[str, ...] = ()

    @cached_property
    def named(self) -> dict[str, Point]:
        return self.points | self.rays | self.lines

    def proves(self, problem: Problem) -> bool:
        """Each belongs to the region, and none lies in a face that holds another."""
        sides = numbered_constraints(problem)
        slacks = [[side.slack(point) for side in sides] for point in self.points.values()]
        rates = [[side.rate(ray) for side in sides] for ray in self.rays.values()]
        for rows in (slacks, rates):
            if any(x < 0 or (x and side.is_equation) for row in rows for x, side in zip(row, sides, strict=True)):
                return False
            slack_bits = [sum(1 << i for i, x in enumerate(row) if x) for row in rows]
            if any(sum(not other & ~one for other in slack_bits) > 1 for one in slack_bits):
                return False
        return are_lines(list(self.lines.values()), sides)


def generators(problem: Problem) -> Generators:
    names = problem.names
    cone = _Cone(len(names) + 1)
    cone.cut({len(names): 1}, is_equation=False)
    # Equations and signs first, and second bounds last: a box alone has exponentially many corners.
    boxed = {variable.name for variable in problem.variables if variable.lower is not None}
    for side in sorted(numbered_constraints(problem), key=lambda side: _cutting_order(side, boxed)):
        cone.cut(_normal(side, names), side.is_equation)
        if not any(vector[-1] for vector, _ in cone.edges):
            return Generators({}, {}, {})
    if len(cone.edges) > MOST_LISTED:
        raise _too_large()

    def point(vector: Sequence[int]) -> Point:
        return {name: Q(x, vector[-1] or 1) for name, x in zip(names, vector, strict=False)}

    points = sorted((point(vector) for vector, _ in cone.edges if vector[-1]), key=lambda p: tuple(p.values()))
    if len(names) == 2 and len(problem.constraints) <= CONSTRAINTS and not cone.lines:
        order = anticlockwise((p[names[0]], p[names[1]]) for p in points)  # The graphical method's letters.
        points.sort(key=lambda p: order.index((p[names[0]], p[names[1]])))
    rays = sorted((vector for vector, _ in cone.edges if not vector[-1]), reverse=True)
    return Generators(
        dict(zip(_letters(), points, strict=False)),
        {f"r{k}": point(ray) for k, ray in enumerate(rays, start=1)},
        {f"d{k}": point(line) for k, line in enumerate(cone.lines.values(), start=1)},
        tuple(names[j] for j in cone.lines),
    )


def _cutting_order(side: NumberedConstraint, boxed: set[str]) -> int:
    if side.is_equation:
        return 0
    if not side.bound_of:
        return 2
    return 3 if side.inward < 0 and side.bound_of in boxed else 1


def _normal(side: NumberedConstraint, names: Sequence[str]) -> dict[int, int]:
    """The slack, as whole coefficients by place. The last place is t's."""
    row = [*(side.constraint.terms.get(name) for name in names), -side.constraint.rhs]
    scale = side.inward * lcm(*(int(entry.denominator) for entry in row if entry))
    return {j: int(entry * scale) for j, entry in enumerate(row) if entry}


def _letters() -> Iterator[str]:
    return ("".join(letters) for length in count(1) for letters in product(ascii_uppercase, repeat=length))


def _too_large() -> InputError:
    message = N_(
        "This region is too large to list: the limit is {limit} vertices and rays, found with a fixed amount of work. "
        "The simplex visits only a few of them."
    )
    return InputError("too-large", message, limit=MOST_LISTED)


class _Cone:
    """A cone as its edges and lines. It starts as the whole space, and is cut by one constraint at a time.

    Each line is kept under a coordinate in which no other line is nonzero.
    """

    def __init__(self, size: int) -> None:
        self.lines: dict[int, IntegerVector] = {j: tuple(int(k == j) for k in range(size)) for j in range(size)}
        self.edges: list[Edge] = []
        self.size, self.dimension, self.cuts, self.work = size, 0, 0, 0

    def cut(self, normal: dict[int, int], is_equation: bool) -> None:
        self._spend((len(self.lines) + len(self.edges)) * len(normal))

        def slack(vector: IntegerVector) -> int:
            return sum(entry * vector[j] for j, entry in normal.items())

        rates = {j: slack(line) for j, line in self.lines.items()}
        slacks, bit = [slack(vector) for vector, _ in self.edges], 1 << self.cuts
        if (place := next((j for j in rates if rates[j]), None)) is None:
            self._cut_edges(slacks, bit)
        else:
            # A line crosses the side. All else slides along it onto the side, and half of it is left as a new edge.
            rate = abs(rates[place])
            half = tuple(x if rates[place] > 0 else -x for x in self.lines.pop(place))
            self.lines = {j: self._combine(line, rates[j], half, rate) for j, line in self.lines.items()}
            self.edges = [
                (self._combine(vector, value, half, rate), tight | bit)
                for (vector, tight), value in zip(self.edges, slacks, strict=True)
            ]
            if not is_equation:
                self.edges.append((half, bit - 1))
                self.dimension += 1
        if is_equation:
            self.edges = [edge for edge in self.edges if edge[1] & bit]
        self.cuts += 1

    def _cut_edges(self, slacks: list[int], bit: int) -> None:
        """Keeps the edges inside a cut, and adds one for each pair of neighbours that it separates.

        Two edges are neighbours if no third is tight wherever they both are.
        """
        measured, tights = list(zip(self.edges, slacks, strict=True)), [tight for _, tight in self.edges]
        kept = [(vector, tight if value else tight | bit) for (vector, tight), value in measured if value >= 0]
        inside = [entry for entry in measured if entry[1] > 0]
        for (vector, tight), value in (entry for entry in measured if entry[1] < 0):
            self._spend(len(inside))
            for (other, others), rate in inside:
                if (shared := tight & others).bit_count() >= self.dimension - 2:
                    self._spend(len(tights) // 2)
                    if sum([shared & each == shared for each in tights]) == 2:
                        kept.append((self._combine(vector, value, other, rate), shared | bit))
            if len(kept) > MOST_HELD:
                raise _too_large()
        self.edges = kept

    def _combine(self, vector: IntegerVector, slack: int, other: IntegerVector, rate: int) -> IntegerVector:
        """`vector` plus the multiple of `other` that uses up its slack, in coprime integers."""
        if not slack:
            return vector
        self._spend(self.size * (2 + rate.bit_length() // 64))
        mixed = [rate * a - slack * b for a, b in zip(vector, other, strict=True)]
        divisor = gcd(*mixed)
        return tuple(x // divisor for x in mixed)

    def _spend(self, work: int) -> None:
        check_time()
        self.work += work
        if self.work > MOST_WORK:
            raise _too_large()


@dataclass(frozen=True)
class Ranking:
    """What a region's vertices, rays and lines say of the objective."""

    problem: Problem
    found: Generators

    def loss(self, vector: Point) -> Q:
        """The objective's change along a vector, signed so that less is better."""
        return self.problem.to_minimum * evaluate(self.problem.costs, vector)

    def value(self, name: str) -> Q:
        """The objective at a vertex, or its rate along a ray or a line."""
        vector = self.found.named[name]
        return self.problem.objective(vector) if name in self.found.points else evaluate(self.problem.costs, vector)

    @cached_property
    def best_points(self) -> list[str]:
        least = min(map(self.loss, self.found.points.values()))
        return [name for name, point in self.found.points.items() if self.loss(point) == least]

    @cached_property
    def improving_direction(self) -> str | None:
        """A ray or a line along which the objective improves."""
        rays = (name for name, ray in self.found.rays.items() if self.loss(ray) < 0)
        return next(rays, None) or next((name for name, line in self.found.lines.items() if self.loss(line)), None)

    @property
    def pick(self) -> str:
        return "unbounded" if self.improving_direction else self.best_points[0]
