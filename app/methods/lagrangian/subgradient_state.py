"""The subgradient method's state, the arithmetic of one move, and the steps of its solution."""

from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import Literal

from app.methods.dialogue import Answer, Step
from app.methods.lagrangian.relaxation import Relaxation
from app.model.lazy import cached_property
from app.model.numbers import ZERO, Q, Vector, dot
from app.model.problem import Point

RISES, FALLS, STAYS = "rises", "falls", "stays"
# Rho is halved after this many steps with no better bound.
PATIENCE = 30
# The student takes the exact steps. After them, a multiplier whose denominator has more than DIGITS digits
# keeps that many significant ones.
EXACT_STEPS, DIGITS = 10, 6
# For `Step.size`: an iteration's sentences take about as much room as this many numbers.
TEXT_SIZE = 100


@dataclass(frozen=True)
class DualIterate:
    """One iteration: the multipliers, the subproblem's optimal point, and the dual function's value there.

    `best` is the best bound and `incumbent` the best feasible value, this iteration included.
    """

    multipliers: Vector
    point: Point
    value: Q
    best: Q
    incumbent: Q
    rho: Q


@dataclass(frozen=True)
class SubgradientState:
    """The stored state. `trail` holds every iteration so far.

    `incumbent` is the best feasible value, and `solution` a point that has it, if one is known. `asked` counts the
    multipliers that the student has answered for in this iteration, and `idle` the iterations since the bound improved.
    """

    chosen: tuple[int, ...] = ()
    stage: Literal["relax", "point", "move", "more", "ended"] = "relax"
    multipliers: Vector = ()
    incumbent: Q = ZERO
    solution: Point | None = None
    asked: int = 0
    idle: int = 0
    trail: tuple[DualIterate, ...] = ()
    # "steps": the limit was reached, or the student stopped. "nodes", "time": a subproblem's search ran into that
    # limit. "stalled": the bound reached a given incumbent's value, which no point was found to have.
    ending: Literal["closed", "steps", "empty", "nodes", "time", "stalled"] | None = None


def round_if_long(number: Q) -> Q:
    """Rounds a number to `DIGITS` significant digits if its denominator is longer than that.

    >>> str(round_if_long(Q(112, 75))), str(round_if_long(Q(10**7, 3 * 10**7 + 1)))
    ('112/75', '333333/1000000')
    """
    if number.denominator < 10**DIGITS:
        return number
    with localcontext(prec=DIGITS):
        return Q(*(Decimal(int(number.numerator)) / int(number.denominator)).as_integer_ratio())


@dataclass(frozen=True)
class SubgradientMove:
    """The move from an iterate to the next multipliers. The first iterate has the `number` 0."""

    relaxation: Relaxation
    number: int
    iterate: DualIterate

    @cached_property
    def subgradient(self) -> Vector:
        return self.relaxation.excess(self.iterate.point)

    @property
    def gap(self) -> Q:
        return self.relaxation.problem.to_minimum * (self.iterate.incumbent - self.iterate.best)

    @property
    def norm(self) -> Q:
        """The subgradient's squared length. It is 0 only where the gap has closed."""
        return dot(self.subgradient, self.subgradient)

    @property
    def length(self) -> Q:
        return self.iterate.rho * self.gap / self.norm

    def along(self, length: Q) -> Vector:
        return tuple(u + length * g for u, g in zip(self.iterate.multipliers, self.subgradient, strict=True))

    def projected(self, multipliers: Vector) -> Vector:
        """Raises each inequality's negative multiplier to 0."""
        return tuple(u if self.relaxation.is_free(i) else max(ZERO, u) for i, u in enumerate(multipliers))

    @cached_property
    def exact(self) -> Vector:
        return self.projected(self.along(self.length))

    @property
    def following(self) -> Vector:
        """The next multipliers, rounded once the exact steps are over."""
        return self.exact if self.number < EXACT_STEPS else tuple(map(round_if_long, self.exact))

    def way(self, i: int) -> Answer:
        """Whether multiplier i rises, falls or stays."""
        change = self.exact[i] - self.iterate.multipliers[i]
        return RISES if change > 0 else FALLS if change < 0 else STAYS


@dataclass(frozen=True)
class Relaxed(Step):
    """The constraints were relaxed. `is_given` is true if the first incumbent came from the options."""

    relaxation: Relaxation
    state: SubgradientState
    is_given: bool

    @property
    def size(self) -> int:
        return len(self.relaxation.problem.names) * len(self.relaxation.problem.constraints)


@dataclass(frozen=True)
class SubgradientStep(Step):
    move: SubgradientMove

    @property
    def size(self) -> int:
        return TEXT_SIZE + len(self.move.iterate.point) + len(self.move.subgradient)


@dataclass(frozen=True)
class Evaluated(SubgradientStep):
    """The dual function was evaluated.

    `incumbent` is the incumbent's value until then, and `before` the previous iterate.
    """

    incumbent: Q
    before: DualIterate | None


class MultipliersMoved(SubgradientStep):
    """The multipliers took their step."""
