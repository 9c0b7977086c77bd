"""Where the subgradient method stands, and the arithmetic of one step."""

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
PROSE = 100


@dataclass(frozen=True)
class DualIterate:
    """One value of the dual function, with the `best` of them and the `incumbent`'s value once it is known."""

    multipliers: Vector
    point: Point
    value: Q
    best: Q
    incumbent: Q
    rho: Q


@dataclass(frozen=True)
class Ascent:
    """`incumbent` is a value, and `solution` the best feasible point in hand: a value that was given has no point.

    `asked` counts the multipliers whose way the student has told, and `idle` the steps with no better bound.
    """

    chosen: tuple[int, ...] = ()
    stage: Literal["relax", "point", "move", "more", "ended"] = "relax"
    multipliers: Vector = ()
    incumbent: Q = ZERO
    solution: Point | None = None
    asked: int = 0
    idle: int = 0
    trail: tuple[DualIterate, ...] = ()
    # "steps": their limit, or the student's wish. "nodes", "time": a search's.
    # "stalled": a given value was reached, and no point has it.
    ending: Literal["closed", "steps", "empty", "nodes", "time", "stalled"] | None = None


def shortened(number: Q) -> Q:
    """
    >>> str(shortened(Q(112, 75))), str(shortened(Q(10**7, 3 * 10**7 + 1)))
    ('112/75', '333333/1000000')
    """
    if number.denominator < 10**DIGITS:
        return number
    with localcontext(prec=DIGITS):
        return Q(*(Decimal(int(number.numerator)) / int(number.denominator)).as_integer_ratio())


@dataclass(frozen=True)
class SubgradientMove:
    """The step from iterate `number`, the start being 0."""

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
        """Squared. At 0 the point is feasible and worth the bound, so the gap has closed."""
        return dot(self.subgradient, self.subgradient)

    @property
    def length(self) -> Q:
        return self.iterate.rho * self.gap / self.norm

    def along(self, length: Q) -> Vector:
        return tuple(u + length * g for u, g in zip(self.iterate.multipliers, self.subgradient, strict=True))

    def projected(self, multipliers: Vector) -> Vector:
        return tuple(u if self.relaxation.is_free(i) else max(ZERO, u) for i, u in enumerate(multipliers))

    @cached_property
    def exact(self) -> Vector:
        return self.projected(self.along(self.length))

    @property
    def following(self) -> Vector:
        return self.exact if self.number < EXACT_STEPS else tuple(map(shortened, self.exact))

    def way(self, i: int) -> Answer:
        change = self.exact[i] - self.iterate.multipliers[i]
        return RISES if change > 0 else FALLS if change < 0 else STAYS


@dataclass(frozen=True)
class Relaxed(Step):
    """The rows were relaxed. `is_given` says whether the first incumbent was."""

    relaxation: Relaxation
    state: Ascent
    is_given: bool

    @property
    def size(self) -> int:
        return len(self.relaxation.problem.names) * len(self.relaxation.problem.constraints)


@dataclass(frozen=True)
class AscentStep(Step):
    move: SubgradientMove

    @property
    def size(self) -> int:
        return PROSE + len(self.move.iterate.point) + len(self.move.subgradient)


@dataclass(frozen=True)
class Evaluated(AscentStep):
    """The dual function was worked out. `incumbent` is the value from before, and `before` the last iterate."""

    incumbent: Q
    before: DualIterate | None


class MultipliersMoved(AscentStep):
    """The multipliers took their step."""
