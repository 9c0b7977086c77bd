"""A problem as the ellipsoid method takes it: rows a·x ≥ b, within the flat that its equations leave."""

from dataclasses import dataclass

from app.methods.interior.floats import Floats, floats
from app.model.linear_algebra import solve_system
from app.model.numbers import ZERO, Vector, dot
from app.model.problem import Constraint, Problem


@dataclass(frozen=True)
class Wall:
    """`source` is a constraint, with its number from 1, or a bound, with the number 0."""

    source: Constraint
    number: int
    normal: Floats
    limit: float


@dataclass(frozen=True)
class Room:
    """The flat passes through `base`, along `ways`. `is_void` if the rows that do not vary in it cannot all hold."""

    walls: tuple[Wall, ...]
    base: Vector
    ways: tuple[Vector, ...]
    is_void: bool


def room_of(problem: Problem) -> Room:
    names, rows = problem.names, list(enumerate(problem.constraints, start=1))
    rows += [(0, bound) for variable in problem.variables for bound in variable.as_constraints()]

    def entries(row: Constraint) -> Vector:
        return tuple(row.terms.get(name, ZERO) for name in names)

    equations = [row for _, row in rows if row.relation == "="]
    flat = solve_system([entries(row) for row in equations], [row.rhs for row in equations], len(names))
    base, ways = flat.point or (ZERO,) * len(names), flat.null_space
    walls, is_void = [], False
    for number, row in rows:
        normal, sign = entries(row), -1 if row.relation == "<=" else 1
        if row.relation != "=" and any(dot(normal, way) for way in ways):
            walls.append(Wall(row, number, floats(sign * entry for entry in normal), float(sign * row.rhs)))
        elif not row.admits(dict(zip(names, base, strict=True))):
            is_void = True
    return Room(tuple(walls), base, ways, is_void)
