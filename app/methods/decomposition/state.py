"""The state of column generation between two decisions, and the steps of its solution."""

from dataclasses import dataclass
from typing import Literal

from app.methods.decomposition.master import Master, MasterColumn, column_of
from app.methods.decomposition.split import Split, SubproblemResult
from app.methods.dialogue import Step
from app.methods.simplex.state import Simplex
from app.model.lazy import cached_property
from app.model.numbers import Q, Vector
from app.model.problem import Point, Problem

# In "subproblem" and "relax" the student chooses constraints. In "pivots" the subproblem's simplex asks the questions.
Stage = Literal["subproblem", "relax", "slack", "point", "pivots", "column", "leave", "ended"]
# "empty": the subproblem has no point. "nodes", "time": its search outgrew that limit.
Ending = Literal["optimal", "feasible", "infeasible", "unbounded", "empty", "nodes", "time"]
# For `Step.size`: an iteration's sentences take about as much room as this many numbers.
TEXT_SIZE = 250


@dataclass(frozen=True)
class Round:
    """One finished iteration. In phase one `point` is None, and `value` is the artificial variables' sum."""

    value: Q
    prices: Vector
    point: Point | None
    # The subproblem's optimum, if it was solved and has one.
    gain: Q | None
    bound: Q | None
    entered: MasterColumn | None


@dataclass(frozen=True)
class GenerationState:
    """The stored state. `chosen` holds the constraints that the student picked, and `found` the subproblem's result.

    `vertices` and `rays` hold all that the subproblem has supplied, in order.
    """

    chosen: tuple[int, ...] = ()
    stage: Stage = "subproblem"
    master: Master | None = None
    found: SubproblemResult | None = None
    entering: MasterColumn | None = None
    simplex: Simplex | None = None
    # The student has asked to take this iteration's subproblem's pivots, which is allowed once.
    opened: bool = False
    vertices: tuple[Point, ...] = ()
    rays: tuple[Point, ...] = ()
    rounds: tuple[Round, ...] = ()
    ending: Ending | None = None


@dataclass(frozen=True)
class MasterState:
    """A state together with its split, and all that can be worked out from the two. It is usually named `at`.

    `is_integer` is true when the subproblem has integer variables.
    """

    split: Split
    state: GenerationState
    is_integer: bool

    @property
    def master(self) -> Master:
        assert self.state.master is not None
        return self.state.master

    @property
    def found(self) -> SubproblemResult:
        assert self.state.found is not None
        return self.state.found

    @property
    def entering(self) -> MasterColumn:
        assert self.state.entering is not None
        return self.state.entering

    @property
    def number(self) -> int:
        """The iteration's number, from 1."""
        return len(self.state.rounds) + 1

    @cached_property
    def subproblem(self) -> Problem:
        return self.master.subproblem(self.split)

    @property
    def point(self) -> Point | None:
        """The master's solution, in the problem's variables."""
        master = self.master
        return None if master.in_phase_one else master.combine(master.values, self.split.problem.names)

    @cached_property
    def vertex(self) -> MasterColumn:
        """The column of the point that the subproblem found."""
        return column_of(self.split, "vertex", _number(self.found.point, self.state.vertices), self.found.point)

    @cached_property
    def ray(self) -> MasterColumn | None:
        ray = self.found.ray
        return None if ray is None else column_of(self.split, "ray", _number(ray, self.state.rays), ray)

    @property
    def gain(self) -> Q | None:
        """The subproblem's optimal value, or None if it is unsolved or unbounded."""
        return None if self.state.found is None or self.ray else self.master.gain(self.vertex)

    @property
    def bound(self) -> Q | None:
        """This iteration's bound on the optimum. The weights add up to 1, so no mixture gains more than `gain`."""
        master = self.master
        return None if self.gain is None or master.in_phase_one else master.value - master.sense * self.gain

    @property
    def round(self) -> Round:
        return Round(self.master.value, self.master.prices, self.point, self.gain, self.bound, self.state.entering)

    @property
    def bounds_meet(self) -> bool:
        bounds = (self.bound, *(each.bound for each in self.state.rounds))
        return not self.master.in_phase_one and self.master.value in bounds

    @property
    def size(self) -> int:
        rows = len(self.master.basis)
        bits = max(price.denominator.bit_length() for price in self.master.prices)
        return TEXT_SIZE + rows * (2 * rows + len(self.split.problem.names)) * (1 + bits // 128)


def _number(point: Point, known: tuple[Point, ...]) -> int:
    return (known.index(point) if point in known else len(known)) + 1


def best_round(rounds: tuple[Round, ...], problem: Problem) -> Round | None:
    """The last of those with the tightest bound."""
    bounds = [(problem.to_minimum * each.bound, k) for k, each in enumerate(rounds) if each.bound is not None]
    return rounds[max(bounds)[1]] if bounds else None


@dataclass(frozen=True)
class MasterStep(Step):
    at: MasterState

    @property
    def size(self) -> int:
        return self.at.size


class Decomposed(MasterStep):
    """The constraints were split, and the master has its first basis."""


@dataclass(frozen=True)
class MasterPivot(MasterStep):
    """One iteration: the entering column took the place of `row`'s variable."""

    row: int
    after: Master


class LastIteration(MasterStep):
    """The last iteration, which ends with no pivot."""


class SubproblemOpened(MasterStep):
    """The student takes the subproblem's pivots."""


@dataclass(frozen=True)
class SubproblemStep(Step):
    """A step of the simplex on the subproblem."""

    subproblem: Problem
    step: Step

    @property
    def size(self) -> int:
        return self.step.size
