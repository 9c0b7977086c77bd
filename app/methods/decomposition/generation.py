"""Column generation as a dialogue, with its mistakes, its state and its steps.

Each iteration asks whether a slack enters, what the subproblem's result means, and which variable leaves.
"""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from app.methods.decomposition.master import Master, MasterColumn, column_of, first_master
from app.methods.decomposition.split import DONE, Split, SplittingMethod, SubproblemResult, with_row
from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Question, Step, Steps, one_of, wrong
from app.methods.mistakes import CommonMistake, Mistake
from app.methods.simplex.mistakes import SimplexMistake
from app.methods.simplex.state import Simplex
from app.model.codec import Json
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.numbers import Q, Vector
from app.model.problem import CLAIMS, Point, Problem

# Answers: ask the subproblem for a column, or bring in the column of its vertex or of its ray.
SUBPROBLEM, VERTEX, RAY = "subproblem", "vertex", "ray"
# In "subproblem" and "relax" the student chooses constraints. In "pivots" the subproblem's simplex asks the questions.
Stage = Literal["subproblem", "relax", "slack", "point", "pivots", "column", "leave", "ended"]
# "empty": the subproblem has no point. "nodes", "time": its search outgrew that limit.
Ending = Literal["optimal", "feasible", "infeasible", "unbounded", "empty", "nodes", "time"]
# For `Step.size`: an iteration's sentences take about as much room as this many numbers.
TEXT_SIZE = 250


class MasterMistake(Mistake):
    SLACK_OVERLOOKED = "slack-overlooked", N_("Improving slack of the master overlooked"), "master-entering"
    NO_RAY = "no-ray", N_("Ray taken from a bounded subproblem"), "master-entering"
    RAY_OVERLOOKED = "ray-overlooked", N_("Subproblem’s ray overlooked"), "master-entering"
    ONLY_SUBPROBLEM_UNBOUNDED = (
        "only-subproblem-unbounded",
        N_("Unbounded subproblem taken for an unbounded problem"),
        "verdict",
    )
    TIE_MAY_CYCLE = "tie-may-cycle", N_("Lexicographic rule not followed in a stall"), "leave"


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


class SubproblemTooHard(Exception):
    """The search for an integer subproblem's optimum ran into its limit of nodes or of time."""

    def __init__(self, limit: Literal["nodes", "time"]) -> None:
        super().__init__(limit)
        self.limit = limit


class ColumnGeneration(SplittingMethod[GenerationState]):
    """A subclass says how the subproblem is solved, and turns the ending into an outcome."""

    state_type = GenerationState

    @abstractmethod
    def optimum(self, subproblem: Problem) -> SubproblemResult | None:
        """Solves a subproblem. Returns None if it is infeasible."""

    def at(self, state: GenerationState) -> MasterState:
        return MasterState(self.split(state.chosen), state, self.solves_integers)

    def start(self) -> tuple[GenerationState, Steps]:
        return (GenerationState(stage=self.rows_option), ()) if self.asks_rows else self._decompose(self.given)

    def ask(self, state: GenerationState) -> Question | None:
        if state.stage == self.rows_option:
            return self.ask_rows(state.chosen)
        if state.ending:
            return None
        at = self.at(state)
        master = at.master
        if state.stage == "slack":
            best = max(master.nonbasic_slacks, key=master.gain)
            pick = best.name if master.gain(best) > 0 else SUBPROBLEM
            return Question("slack", (*(slack.name for slack in master.nonbasic_slacks), SUBPROBLEM), pick)
        if state.stage == "column":
            return Question("column", (VERTEX, RAY, *CLAIMS), _column_pick(at))
        rows = master.leaving_rows(at.entering)
        return Question("master-leave", (*master.names, "unbounded"), master.names[rows[0]] if rows else "unbounded")

    def understand(self, state: GenerationState, question: Question, given: object) -> Answer:
        """Accepts "lambda" and "mu" for λ and μ, since few keyboards have Greek letters."""
        if isinstance(given, str) and state.stage == "leave":
            given = given.lower().replace("lambda", "λ").replace("mu", "μ")
        return one_of(given, question.choices)

    def judge(self, state: GenerationState, answer: Answer) -> Judgement:
        if state.stage == self.rows_option:
            return self.judge_rows(state.chosen, answer)
        if (question := self.ask(state)) and answer == question.pick:
            return RIGHT
        check = {"slack": _slack_mistake, "column": _column_mistake, "leave": _leaving_mistake}[state.stage]
        mistake = check(self.at(state), answer)
        return wrong(mistake) if mistake else ALLOWED

    def apply(self, state: GenerationState, answer: Answer) -> tuple[GenerationState, Steps]:
        if state.stage == self.rows_option and answer == DONE:
            return self._decompose(state.chosen)
        if state.stage == self.rows_option:
            return replace(state, chosen=with_row(state.chosen, answer)), ()
        at = self.at(state)
        if state.stage == "slack" and answer == SUBPROBLEM:
            return self.solve_subproblem(state), ()
        if state.stage == "slack":
            return _enter(state, at.master.slack(answer)), ()
        if answer in (VERTEX, RAY):
            return _enter(state, at.ray if at.ray and answer == RAY else at.vertex), ()
        if answer in at.master.names:
            return self._pivot(at, at.master.names.index(answer))
        endings: dict[Answer, Ending] = {"optimal": "optimal", "infeasible": "infeasible", "unbounded": "unbounded"}
        last = state if state.found is None or at.ray else _remember(state, at.vertex)
        ended = replace(last, stage="ended", ending=endings[answer], rounds=(*state.rounds, at.round))
        return ended, (LastIteration(at),)

    def solve_subproblem(self, state: GenerationState) -> GenerationState:
        try:
            return replace(state, stage="column", found=self.optimum(self.at(state).subproblem))
        except SubproblemTooHard as stop:
            return replace(state, stage="ended", ending=stop.limit)

    def first_shows_subproblem(self, state: GenerationState) -> bool:
        """Whether this is the first question that shows the iteration's subproblem."""
        return state.stage == "column" and not state.opened

    def _decompose(self, chosen: tuple[int, ...]) -> tuple[GenerationState, Steps]:
        split = self.split(chosen)
        try:
            found = self.optimum(split.region)
        except SubproblemTooHard as stop:
            return GenerationState(chosen, "ended", ending=stop.limit), ()
        if found is None:
            return GenerationState(chosen, "ended", ending="empty"), ()
        master = first_master(split, found.point)
        state = GenerationState(chosen, master=master, vertices=() if master.in_phase_one else (found.point,))
        return self._with_basis(state, master), (Decomposed(self.at(state)),)

    def _pivot(self, at: MasterState, row: int) -> tuple[GenerationState, Steps]:
        master = at.master.pivot(row, at.entering)
        state = replace(at.state, rounds=(*at.state.rounds, at.round))
        return self._with_basis(state, master), (MasterPivot(at, row, master),)

    def _with_basis(self, state: GenerationState, master: Master) -> GenerationState:
        """Starts the iteration at a new basis."""
        state = replace(state, master=master, found=None, entering=None, opened=False)
        if self.problem.sense is None and not master.in_phase_one:
            return replace(state, stage="ended", ending="feasible")
        return replace(state, stage="slack") if master.nonbasic_slacks else self.solve_subproblem(state)

    def effort(self, state: GenerationState) -> int:
        return len(state.rounds)

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, MasterPivot):
            at, after = step.at, step.after
            point = None if after.in_phase_one else after.combine(after.values, self.problem.names)
            phase = 1 if at.master.in_phase_one else 2
            record = {"enter": at.entering.name, "leave": at.master.names[step.row], "phase": phase}
            column = {"kind": at.entering.kind, "point": at.entering.point or None}
            pricing = {"prices": at.master.prices, "column": column, "bound": at.bound}
            yield "iterations", record | pricing | {"objective": None if point is None else after.value, "point": point}


def _enter(state: GenerationState, column: MasterColumn) -> GenerationState:
    return replace(_remember(state, column), stage="leave", entering=column)


def _remember(state: GenerationState, column: MasterColumn) -> GenerationState:
    """Adds a column's vertex or ray to the known ones, if it is new."""
    if column.kind == "vertex" and column.number > len(state.vertices):
        return replace(state, vertices=(*state.vertices, column.point))
    if column.kind == "ray" and column.number > len(state.rays):
        return replace(state, rays=(*state.rays, column.point))
    return state


def _column_pick(at: MasterState) -> Answer:
    if at.gain is None:
        return RAY
    if at.gain > 0:
        return VERTEX
    return "infeasible" if at.master.in_phase_one else "optimal"


def _slack_mistake(at: MasterState, answer: Answer) -> Mistake | None:
    if answer == SUBPROBLEM:
        return MasterMistake.SLACK_OVERLOOKED
    return None if at.master.gain(at.master.slack(answer)) > 0 else SimplexMistake.NOT_IMPROVING


def _column_mistake(at: MasterState, answer: Answer) -> Mistake | None:
    master = at.master
    if answer == RAY:
        return MasterMistake.NO_RAY
    if answer == VERTEX:
        if at.ray:
            return None if master.gain(at.vertex) > 0 else MasterMistake.RAY_OVERLOOKED
        return CommonMistake.MISSED_INFEASIBILITY if master.in_phase_one else CommonMistake.MISSED_OPTIMUM
    if answer == "optimal":
        if master.in_phase_one:
            return SimplexMistake.ARTIFICIAL_POSITIVE
        return None if at.bounds_meet else CommonMistake.STOPPED_EARLY
    if answer == "unbounded":
        return MasterMistake.ONLY_SUBPROBLEM_UNBOUNDED if at.ray else CommonMistake.NOT_UNBOUNDED
    return CommonMistake.NOT_INFEASIBLE


def _leaving_mistake(at: MasterState, answer: Answer) -> Mistake | None:
    master, column = at.master, at.entering
    if answer == "unbounded":
        return CommonMistake.NOT_UNBOUNDED
    row, ratios = master.names.index(answer), master.ratios(column)
    if row not in ratios:
        return SimplexMistake.WRONG_SIGN_PIVOT if master.in_current_basis(column)[row] else SimplexMistake.ZERO_PIVOT
    if ratios[row] > (least := min(ratios.values())):
        return SimplexMistake.NOT_MINIMUM_RATIO if least else SimplexMistake.SKIPPED_ZERO_RATIO
    return None if row in master.leaving_rows(column) else MasterMistake.TIE_MAY_CYCLE
