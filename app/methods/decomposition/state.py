"""Where column generation stands between two decisions, and the steps that it leaves behind."""

from dataclasses import dataclass
from typing import Literal

from app.methods.decomposition.master import Master, MasterColumn, column_of
from app.methods.decomposition.split import Split, SubproblemResult
from app.methods.dialogue import Step
from app.methods.simplex.state import Simplex
from app.model.lazy import cached_property
from app.model.numbers import Q, Vector
from app.model.problem import Point, Problem

# The first two choose the rows of that option, and "pivots" passes on the questions of the subproblem's simplex.
Stage = Literal["subproblem", "relax", "slack", "point", "pivots", "column", "leave", "ended"]
# "empty": the subproblem has no point. "nodes", "time": its search outgrew that limit.
Ending = Literal["optimal", "feasible", "infeasible", "unbounded", "empty", "nodes", "time"]
# An iteration's sentences take about as much room as this many numbers.
PROSE = 250


@dataclass(frozen=True)
class Round:
    """One basis of the master. In phase one it has no `point`, and its `value` is the artificial variables' sum."""

    value: Q
    prices: Vector
    point: Point | None
    # The subproblem's optimum, if it was solved and has one.
    gain: Q | None
    bound: Q | None
    entered: MasterColumn | None


@dataclass(frozen=True)
class Generation:
    """`chosen` are the rows that the student took. `vertices` and `rays` are all that were met, in order."""

    chosen: tuple[int, ...] = ()
    stage: Stage = "subproblem"
    master: Master | None = None
    found: SubproblemResult | None = None
    entering: MasterColumn | None = None
    simplex: Simplex | None = None
    # This iteration's subproblem has been opened, which is allowed once.
    opened: bool = False
    vertices: tuple[Point, ...] = ()
    rays: tuple[Point, ...] = ()
    rounds: tuple[Round, ...] = ()
    ending: Ending | None = None


@dataclass(frozen=True)
class MasterState:
    """A state that has a master, with all that follows from it. `is_integer` says so of its subproblem."""

    split: Split
    state: Generation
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
        return len(self.state.rounds) + 1

    @cached_property
    def subproblem(self) -> Problem:
        return self.master.subproblem(self.split)

    @property
    def point(self) -> Point | None:
        """The master's solution, in the problem's variables."""
        master = self.master
        return None if master.in_phase_one else master.mixed(master.values, self.split.problem.names)

    @cached_property
    def vertex(self) -> MasterColumn:
        return column_of(self.split, "vertex", _number(self.found.point, self.state.vertices), self.found.point)

    @cached_property
    def ray(self) -> MasterColumn | None:
        ray = self.found.ray
        return None if ray is None else column_of(self.split, "ray", _number(ray, self.state.rays), ray)

    @property
    def gain(self) -> Q | None:
        return None if self.state.found is None or self.ray else self.master.gain(self.vertex)

    @property
    def bound(self) -> Q | None:
        """The weights add up to 1, so no mixture gains more than the best vertex does."""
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
        return PROSE + rows * (2 * rows + len(self.split.problem.names)) * (1 + bits // 128)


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
    """The rows were split, and the master has its first basis."""


@dataclass(frozen=True)
class Exchanged(MasterStep):
    """One iteration: the entering column took the place of `row`'s variable."""

    row: int
    after: Master


class Priced(MasterStep):
    """The last iteration, which ends with no pivot."""


class SubproblemOpened(MasterStep):
    """The student takes the subproblem's pivots."""


@dataclass(frozen=True)
class Inner(Step):
    """A step of the simplex on a `subproblem`, whose objective is not the problem's."""

    subproblem: Problem
    step: Step

    @property
    def size(self) -> int:
        return self.step.size
