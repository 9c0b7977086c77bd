"""The form max cx, Ax = b, x ≥ 0 that the six interior-point methods work on, its Newton step and its central path.

numpy is imported inside functions, so that listing the methods does not load it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from app.methods.interior.floats import Approximate, Floats, along, exactly, floats, inner, longest_step
from app.model import limits
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q, Vector, total
from app.model.problem import Constraint
from app.model.standard import StandardForm

# A residual smaller than this share of its terms is rounding, and to chase it would only magnify it.
NOISE = 1e-14


@dataclass(frozen=True)
class Reduction:
    """The standard form's rows and columns that stay. A last row may hold the `capped` columns' sum to `cap`."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    capped: tuple[int, ...] = ()
    cap: Q = ZERO


@dataclass(frozen=True)
class EqualityForm:
    """The standard form after a `Reduction`, as max cx, Ax = b. Rows keep the sign that they were written with."""

    standard: StandardForm
    reduction: Reduction

    @cached_property
    def names(self) -> tuple[str, ...]:
        kept = tuple(self.standard.columns[j].name for j in self.reduction.columns)
        return (*kept, self.cap_slack) if self.reduction.capped else kept

    @cached_property
    def cap_slack(self) -> str:
        problem = self.standard.problem
        return Namer(problem.names, [problem.objective_name, *(c.name for c in self.standard.columns)]).slack()

    @cached_property
    def rows(self) -> tuple[Constraint, ...]:
        standard, kept = self.standard, set(self.names)
        written = [standard.rows[i] for i in self.reduction.rows]
        rows = [
            Constraint({name: a for name, a in row.with_slack.items() if name in kept}, "=", row.source.rhs)
            for row in written
        ]
        if self.reduction.capped:
            summed = [*(standard.columns[j].name for j in self.reduction.capped), self.cap_slack]
            rows.append(Constraint(dict.fromkeys(summed, ONE), "=", self.reduction.cap))
        return tuple(rows)

    @cached_property
    def costs(self) -> Vector:
        costs = {column.name: -column.cost for column in self.standard.columns}
        return tuple(costs.get(name, ZERO) for name in self.names)

    def restrict(self, values: Vector) -> Vector:
        """A point of the standard form, as one of this form."""
        kept = tuple(values[j] for j in self.reduction.columns)
        if not self.reduction.capped:
            return kept
        return (*kept, self.reduction.cap - total(values[j] for j in self.reduction.capped))

    def point(self, x: Floats) -> Approximate:
        """The point x in the user's variables."""
        values = {column.name: ZERO for column in self.standard.columns}
        point = self.standard.point(values | dict(zip(self.names, map(exactly, x), strict=True)))
        return dict(zip(point, floats(point.values()), strict=True))


@dataclass(frozen=True)
class Iterate:
    """The primal point, the multipliers and the dual slacks; or a direction in all three."""

    x: Floats
    u: Floats = ()
    s: Floats = ()

    @property
    def products(self) -> Floats:
        return floats(x * s for x, s in zip(self.x, self.s, strict=True))

    @property
    def gap(self) -> float:
        return inner(self.x, self.s)

    @property
    def mu(self) -> float:
        return self.gap / max(len(self.x), 1)

    @property
    def is_positive(self) -> bool:
        return all(value > 0 for value in (*self.x, *self.s, *self.products))

    @property
    def distance(self) -> float:
        """The distance from the central path: ‖XSe − μe‖/μ."""
        mu = self.mu
        return math.hypot(*(product / mu - 1 for product in self.products))

    @property
    def shortfall(self) -> float:
        """How far below μ the least product is, as a share of μ."""
        return max(1 - min(self.products) / self.mu, 0.0)

    def potential(self, rho: float) -> float:
        """ρ log(x·s) − Σ log(xⱼsⱼ). With ρ = n it is least on the central path."""
        return rho * math.log(self.gap) - sum(map(math.log, self.products))

    def longest_step(self, direction: "Iterate") -> float:
        return longest_step((*self.x, *self.s), (*direction.x, *direction.s))

    def moved(self, direction: "Iterate", length: float) -> "Iterate":
        parts = zip((self.x, self.u, self.s), (direction.x, direction.u, direction.s), strict=True)
        return Iterate(*(along(start, way, length) for start, way in parts))


class FloatEquations:
    """A form's A, b and c in floating point. Whatever overflows raises an ArithmeticError."""

    def __init__(self, form: EqualityForm) -> None:
        import numpy as np

        entries = [floats(row.terms.get(name, ZERO) for name in form.names) for row in form.rows]
        self._a = np.array(entries).reshape(len(form.rows), len(form.names))
        self.b, self.c = floats(row.rhs for row in form.rows), floats(form.costs)

    def primal_residual(self, x: Floats) -> Floats:
        """b − Ax."""
        import numpy as np

        with np.errstate(all="raise", under="ignore"):
            residual = self.b - self._a @ x
            return floats(residual * (abs(residual) > NOISE * (abs(self._a) @ x)))

    def dual_residual(self, u: Floats, s: Floats) -> Floats:
        """c − Aᵀu + s."""
        import numpy as np

        with np.errstate(all="raise", under="ignore"):
            residual = self.c - self._a.T @ u + s
            return floats(residual * (abs(residual) > NOISE * (abs(self._a.T) @ np.abs(u) + s)))

    def dual_slacks(self, u: Floats) -> Floats:
        return floats(-value for value in self.dual_residual(u, (0.0,) * len(self.c)))

    def residuals(self, at: Iterate) -> Floats:
        return (*self.primal_residual(at.x), *self.dual_residual(at.u, at.s))

    def newton(self, at: Iterate, target: float) -> Iterate:
        """The step toward the point at which every product xⱼsⱼ is `target`."""
        wanted = tuple(target - product for product in at.products)
        return self.solve(at, self.primal_residual(at.x), self.dual_residual(at.u, at.s), wanted)

    def solve(self, at: Iterate, primal: Floats, dual: Floats, products: Floats) -> Iterate:
        """A dx = primal, Aᵀdu − ds = dual, S dx + X ds = products.

        It is a least-squares problem in A scaled by √(x/s). Factoring that matrix, heaviest rows first, keeps the
        digits that the normal equations lose near a degenerate vertex.
        """
        import numpy as np

        with np.errstate(all="raise", under="ignore"):
            x, s = np.array(at.x), np.array(at.s)
            weights = np.sqrt(x / s)
            scaled = (self._a * weights).T
            order = np.argsort(-abs(scaled).max(axis=1, initial=0), kind="stable")
            sorted_q, r = np.linalg.qr(scaled[order])
            q = sorted_q[np.argsort(order)]
            aim = products / np.sqrt(x * s) + weights * dual
            try:
                needed = np.linalg.solve(r.T, primal)
                along_rows = q.T @ aim - needed
                step = aim - q @ along_rows
                # Once more, for what cancellation left outside the null space.
                step -= q @ (q.T @ step - needed)
                du = np.linalg.solve(r, along_rows)
            except np.linalg.LinAlgError:
                raise FloatingPointError from None
            dx = weights * step
            return Iterate(floats(dx), floats(du), floats((products - s * dx) / x))


MOST_STEPS = 400
# Of the Newton step, in units of the point's own entries.
CLOSE = 1e-4


def central_point(equations: FloatEquations, x: Floats, mu: float) -> Iterate:
    """The maximum of cx + μ Σ log xⱼ, with its multipliers, by Newton's method from a point inside the region."""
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
    """Points of the central path, from well above this μ to well below it, closer together where it bends."""
    for power in (2, 1.5, 1, *(0.75 - k / 8 for k in range(22)), -2.25, -2.5, -3, -3.5, -4):
        x = central_point(equations, x, mu * 10**power).x
        yield x
