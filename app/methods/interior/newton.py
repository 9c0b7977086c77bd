"""The linear algebra of all six methods: one Newton step.

numpy is imported inside functions, because this package is scanned at every start.
"""

import math
from dataclasses import dataclass

from app.methods.interior.floats import Floats, along, floats, inner, longest_step
from app.methods.interior.form import EqualityForm
from app.model.numbers import ZERO

# A residual smaller than this share of its terms is rounding, and to chase it would only magnify it.
NOISE = 1e-14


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
        """From the central path: ‖XSe − μe‖/μ."""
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
