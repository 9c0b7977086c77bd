"""How each of the six interior-point methods moves, and when it stops.

All but affine scaling take Newton steps in x, u and s at once, and differ in τ and in the length of the step.
"""

import math
from collections.abc import Callable
from contextlib import suppress

from app.methods.given import Numbers
from app.methods.interior.floating_method import Parameter
from app.methods.interior.floats import Approximate, floats, inner, longest_step
from app.methods.interior.given import GivenStart, Start, dual_slacks, positive_start, read_start
from app.methods.interior.method import Interior, InteriorMethod, InteriorMove, IterateRow, Kind, Stalled
from app.methods.interior.newton import FloatEquations, Iterate
from app.methods.interior.outcomes import objective_at
from app.model.errors import Notice

X, U, EPSILON = Numbers("x"), Numbers("u"), Parameter("epsilon")
ALPHA, TAU = Parameter("alpha", high=1), Parameter("tau", high=1)
# A projected gradient smaller than this share of the gradient is rounding.
FLAT = 1e-14
CAP, SHRINK, SHORTEST = 0.995, 0.95, 1e-9
# What a point must meet, given the length of the step that led to it.
Test = Callable[[Iterate, float], bool]


class AffineScaling(InteriorMethod):
    """The steepest ascent, once the point has been scaled to (1, ..., 1)."""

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

    def table_row(self, state: Interior, kind: Kind, at: Iterate, values: Approximate) -> IterateRow:
        """The iterate's row of the table. With no dual point, the gap is measured to the exact optimum."""
        objective = objective_at(self.problem, values)
        change = abs(objective - state.trail[-1].objective) if state.trail else None
        return IterateRow(kind, self.point_to_keep(values), objective, abs(float(state.optimum) - objective), change)

    def tolerance(self, state: Interior) -> float:
        """The usual one over α, up to tenfold: a short step changes the objective little however far off it is."""
        return super().tolerance(state) / max(state.parameters["alpha"], 0.1)


def newton_move(
    kind: Kind, at: Iterate, equations: FloatEquations, tau: float, test: Test, capped: bool = True
) -> InteriorMove:
    """Tries a whole step or, if `capped`, most of the longest positive one; and shrinks it until it passes the test."""
    direction = equations.newton(at, tau * at.mu)
    longest = at.longest_step(direction)
    length, shrinks = min(1.0, CAP * longest) if capped else 1.0, 0
    while not (length < longest and (after := at.moved(direction, length)).is_positive and test(after, length)):
        length, shrinks = length * SHRINK, shrinks + 1
        if length < SHORTEST * min(1.0, longest):
            raise Stalled
    return InteriorMove(kind, direction, length, longest if longest < math.inf else None, tau, shrinks)


def whole_move(kind: Kind, at: Iterate, equations: FloatEquations, tau: float) -> InteriorMove | None:
    """The whole Newton step, or None if it would not keep x and s positive."""
    move = newton_move(kind, at, equations, tau, lambda *_: True, capped=False)
    return None if move.shrinks else move


def centring(at: Iterate, equations: FloatEquations) -> InteriorMove:
    n = len(at.x)
    before = at.potential(n)
    return newton_move("centring", at, equations, 1.0, lambda after, _: after.potential(n) < before)


def short_tau(n: int) -> float:
    """The book's τ for n columns. For one it would be 0, which leaves the interior at once, so two's is used."""
    return 1 - 1 / math.sqrt(max(n, 2))


class PathFollowing(InteriorMethod):
    """A method that keeps to a neighbourhood of the central path, of radius α."""

    def deviation(self, at: Iterate) -> float:
        return at.distance

    def is_off_centre(self, at: Iterate, parameters: dict[str, float]) -> bool:
        return self.deviation(at) > parameters["alpha"]

    def notices(self) -> tuple[Notice, ...]:
        """A whole start that is legal, but outside the neighbourhood, is mended and not refused."""
        given = read_start(self.standard, self.options)
        s = given.s or (dual_slacks(self.standard, given.u) if given.u and "s" not in self.options else None)
        with suppress(ArithmeticError):
            at = Iterate(floats(given.x), (), floats(s)) if given.x and s else None
            if at and at.is_positive and self.is_off_centre(at, self.defaults(len(at.x)) | self.given):
                return (*super().notices(), Notice("start-off-centre"))
        return super().notices()


class ShortStep(PathFollowing):
    name = "short-step"
    takes = (X, U, TAU, ALPHA, EPSILON)

    def defaults(self, n: int) -> dict[str, float]:
        return {"tau": short_tau(n), "alpha": 0.4}

    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove:
        at, tau = state.iterate, state.parameters["tau"]
        if whole := whole_move("short", at, equations, tau):
            return whole
        if self.is_off_centre(at, state.parameters):
            return centring(at, equations)
        return newton_move("damped", at, equations, tau, lambda *_: True)


class PredictorCorrector(PathFollowing):
    name = "predictor-corrector"
    takes = (X, U, ALPHA, EPSILON)

    def defaults(self, n: int) -> dict[str, float]:
        return {"alpha": 0.5}

    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove:
        at, alpha = state.iterate, state.parameters["alpha"]
        if state.trail[-1].kind == "corrector" and at.distance < alpha:
            return newton_move("predictor", at, equations, 0.0, lambda after, _: after.distance <= alpha)
        return whole_move("corrector", at, equations, 1.0) or centring(at, equations)


class LongStep(PathFollowing):
    name = "long-step"
    takes = (X, U, ALPHA, TAU, EPSILON)

    def defaults(self, n: int) -> dict[str, float]:
        return {"alpha": 0.8, "tau": short_tau(n) / 10}

    def deviation(self, at: Iterate) -> float:
        return at.shortfall

    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove:
        at, alpha, tau = state.iterate, state.parameters["alpha"], state.parameters["tau"]
        if self.is_off_centre(at, state.parameters):
            return centring(at, equations)
        return newton_move("long", at, equations, tau, lambda after, _: after.shortfall <= alpha, capped=False)


class InfeasiblePath(PathFollowing):
    name = "infeasible-path"
    takes = (X, Numbers("s"), U, ALPHA, Parameter("beta", low=1), TAU, EPSILON)

    def defaults(self, n: int) -> dict[str, float]:
        return {"alpha": 0.8, "beta": 1.4, "tau": 0.1}

    def deviation(self, at: Iterate) -> float:
        return at.shortfall

    def first(self, given: GivenStart) -> Start:
        return positive_start(self.standard, self.findings, given)

    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove:
        at, alpha, beta = state.iterate, state.parameters["alpha"], state.parameters["beta"]
        if self.is_off_centre(at, state.parameters):
            return centring(at, equations)
        lowest, mu = min(equations.residuals(at)), at.mu

        def passes(after: Iterate, length: float) -> bool:
            # The book's listing tests the residuals on one side only, and its table follows the listing.
            keeps_up = not state.residual or (1 - length) * lowest >= -beta * state.residual * after.mu
            return after.shortfall <= alpha and after.mu <= (1 - 0.01 * length) * mu and keeps_up

        return newton_move("infeasible", at, equations, state.parameters["tau"], passes)


class PotentialReduction(InteriorMethod):
    name = "potential-reduction"
    takes = (X, U, Parameter("rho"), EPSILON)

    def defaults(self, n: int) -> dict[str, float]:
        if self.options["rho"]:
            Parameter("rho", low=n).value(self.options["rho"])
        return {"rho": 15.0 * n}

    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove:
        at, rho = state.iterate, state.parameters["rho"]
        before = at.potential(rho)
        return newton_move("potential", at, equations, len(at.x) / rho, lambda after, _: after.potential(rho) <= before)

    def table_row(self, state: Interior, kind: Kind, at: Iterate, values: Approximate) -> IterateRow:
        return IterateRow(kind, self.point_to_keep(values), objective_at(self.problem, values), at.gap, at.gap)

    def tolerance(self, state: Interior) -> float:
        return state.parameters["epsilon"]
