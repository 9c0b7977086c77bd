"""Affine scaling: the steepest ascent, once the point has been scaled to (1, ..., 1)."""

import math

from app.methods.interior.floats import along, floats, inner, longest_step
from app.methods.interior.method import ALPHA, EPSILON, InteriorMethod, Stalled, X
from app.methods.interior.newton import FloatEquations, Iterate
from app.methods.interior.outcomes import Approximate, objective_at
from app.methods.interior.state import Interior, InteriorMove, IterateRow, Kind

# A projected gradient smaller than this share of the gradient is rounding.
FLAT = 1e-14


class AffineScaling(InteriorMethod):
    name = "affine-scaling"
    takes = (X, ALPHA, EPSILON)

    def defaults(self, n: int) -> dict[str, float]:
        return {"alpha": 0.995}

    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove:
        """d = XPXc is the Newton system's answer for s = 1/x, with c as the dual residual."""
        x, c = state.iterate.x, equations.c
        scaled = Iterate(x, (), floats(1 / value for value in x))
        direction = equations.solve(scaled, (0.0,) * len(equations.b), c, (0.0,) * len(x)).x
        size = math.hypot(*(change / value for change, value in zip(direction, x, strict=True)))
        longest = longest_step(x, direction)
        if size > FLAT * inner(map(abs, c), x) and longest < math.inf:
            return InteriorMove("affine", Iterate(direction), state.parameters["alpha"] * longest, longest)
        if state.trail[-1].kind == "affine" and not state.trail[-1].length:
            raise Stalled
        return InteriorMove("affine", Iterate((0.0,) * len(x)), 0.0, None)

    def advance(self, at: Iterate, move: InteriorMove) -> Iterate:
        return Iterate(along(at.x, move.direction.x, move.length))

    def table_row(self, state: Interior, kind: Kind, at: Iterate, values: Approximate) -> IterateRow:
        """The iterate's row of the table. With no dual point, the gap is measured to the exact optimum."""
        objective = objective_at(self.problem, values)
        change = abs(objective - state.trail[-1].objective) if state.trail else None
        return IterateRow(kind, self.point_to_keep(values), objective, abs(float(state.optimum) - objective), change)

    def tolerance(self, state: Interior) -> float:
        """The usual one over α, up to tenfold: a short step changes the objective little however far off it is."""
        return super().tolerance(state) / max(state.parameters["alpha"], 0.1)
