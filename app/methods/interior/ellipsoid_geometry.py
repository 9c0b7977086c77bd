"""The shapes of the ellipsoid method: an ellipsoid, and the problem as inequalities a·x ≥ b.

numpy is imported inside functions, so that listing the methods does not load it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from app.methods.interior.floats import Floats, floats
from app.model.linear_algebra import solve_system
from app.model.numbers import ZERO, Vector, dot
from app.model.problem import Constraint, Problem


@dataclass(frozen=True)
class Ellipsoid:
    """The points centre + Σ wᵢ·axesᵢ with ‖w‖ ≤ 1. With fewer axes than variables it lies within the equations.

    The book's D is the sum of axis·axisᵀ. Kept as a factor, it cannot lose its definiteness to rounding.
    `log_radius` is of the ball of the same volume.
    """

    centre: Floats = ()
    axes: tuple[Floats, ...] = ()
    log_radius: float = 0.0

    @classmethod
    def ball(cls, near: Floats, radius: float, base: Floats, directions: Sequence[Floats]) -> "Ellipsoid":
        """A ball within the flat through `base` along `directions`, centred as near to `near` as it can be."""
        import numpy as np

        with np.errstate(all="raise", under="ignore"):
            if len(directions) == len(near):
                return cls(near, tuple(map(floats, radius * np.eye(len(near)))), math.log(radius))
            q, _ = np.linalg.qr(np.array(directions).reshape(len(directions), len(near)).T)
            centre = base + q @ (q.T @ (np.array(near) - base))
            return cls(floats(centre), tuple(map(floats, radius * q.T)), math.log(radius))

    @property
    def radius(self) -> float:
        return math.exp(self.log_radius)

    def reach(self, normal: Floats) -> float:
        """How much normal·x can exceed its value at the centre: √(aᵀDa)."""
        import numpy as np

        with np.errstate(all="raise", under="ignore"):
            return math.hypot(*(np.array(self.axes) @ normal)) if self.axes else 0.0

    def cut(self, normal: Floats) -> "Ellipsoid":
        """The least ellipsoid that holds the half in which normal·x is at least its value at the centre."""
        import numpy as np

        n = len(self.axes)
        with np.errstate(all="raise", under="ignore"):
            axes = np.array(self.axes)
            way = axes @ normal / self.reach(normal)
            g = way @ axes
            lengthwise, across = n / (n + 1), n / math.sqrt(n * n - 1) if n > 1 else 1.0
            axes = across * axes + (lengthwise - across) * np.outer(way, g)
            shrinking = (math.log(lengthwise) + (n - 1) * math.log(across)) / n
            centre = floats(self.centre + g / (n + 1))
            return Ellipsoid(centre, tuple(map(tuple, axes.tolist())), self.log_radius + shrinking)


@dataclass(frozen=True)
class FloatInequality:
    """normal·x ≥ limit. Its `source` is a constraint, with its `number` from 1, or a bound, with the number 0."""

    source: Constraint
    number: int
    normal: Floats
    limit: float


@dataclass(frozen=True)
class InequalityForm:
    """A problem as inequalities within the flat that its equations leave, which runs from `base` along `directions`.

    It `is_empty` if the rows that do not vary in that flat cannot all hold.
    """

    inequalities: tuple[FloatInequality, ...]
    base: Vector
    directions: tuple[Vector, ...]
    is_empty: bool


def inequality_form(problem: Problem) -> InequalityForm:
    names, rows = problem.names, list(enumerate(problem.constraints, start=1))
    rows += [(0, bound) for variable in problem.variables for bound in variable.as_constraints()]

    def entries(row: Constraint) -> Vector:
        return tuple(row.terms.get(name, ZERO) for name in names)

    equations = [row for _, row in rows if row.relation == "="]
    flat = solve_system([entries(row) for row in equations], [row.rhs for row in equations], len(names))
    base, directions = flat.point or (ZERO,) * len(names), flat.null_space
    inequalities, is_empty = [], False
    for number, row in rows:
        normal, sign = entries(row), -1 if row.relation == "<=" else 1
        if row.relation != "=" and any(dot(normal, way) for way in directions):
            inequalities.append(
                FloatInequality(row, number, floats(sign * entry for entry in normal), float(sign * row.rhs))
            )
        elif not row.admits(dict(zip(names, base, strict=True))):
            is_empty = True
    return InequalityForm(tuple(inequalities), base, directions, is_empty)
