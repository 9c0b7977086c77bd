"""Points of the central path: for each μ, the maximum of cx + μ Σ log xⱼ."""

import math
from collections.abc import Iterator

from app.methods.interior.floats import Floats, along, floats, inner, longest_step
from app.methods.interior.newton import FloatEquations, Iterate
from app.model import limits

MOST_STEPS = 400
# Of the Newton step, in units of the point's own entries.
CLOSE = 1e-4


def central_point(equations: FloatEquations, x: Floats, mu: float) -> Iterate:
    """Newton's method on the barrier, from a point inside the region. The multipliers come with it."""
    u = (0.0,) * len(equations.b)
    for _ in range(MOST_STEPS):
        limits.check_time()
        at = Iterate(x, u, floats(mu / value for value in x))
        direction = equations.newton(at, mu)
        size = math.hypot(*(change / value for change, value in zip(direction.x, x, strict=True)))
        if size < CLOSE:
            return at.moved(direction, 1)
        length = 1.0 if size < 0.5 else min(1, 0.9 * longest_step(x, direction.x))
        # The barrier is self-concordant, so a step of 1/(1 + size) is sure to gain.
        while size >= 0.5 and length > 1 / (1 + size) and _gain(equations, x, direction.x, length, mu) <= 0:
            length /= 2
        x, u = along(x, direction.x, length), along(u, direction.u, 1)
    raise FloatingPointError


def _gain(equations: FloatEquations, x: Floats, direction: Floats, length: float, mu: float) -> float:
    logs = sum(math.log1p(length * change / value) for change, value in zip(direction, x, strict=True))
    return length * inner(equations.c, direction) / mu + logs


def central_path(equations: FloatEquations, x: Floats, mu: float) -> Iterator[Floats]:
    """From well above this μ to well below it, closer together where the path bends."""
    for power in (2, 1.5, 1, *(0.75 - k / 8 for k in range(22)), -2.25, -2.5, -3, -3.5, -4):
        x = central_point(equations, x, mu * 10**power).x
        yield x
