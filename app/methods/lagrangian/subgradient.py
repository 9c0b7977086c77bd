"""The Lagrangian dual by Held, Wolfe and Crowder's subgradient method, as a dialogue."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from typing import Literal

from app.methods.decomposition.generation import SubproblemTooHard
from app.methods.decomposition.split import DONE, row_of, with_row
from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Question, Step, Steps, wrong
from app.methods.given import Numbers
from app.methods.integer.branching.method import BranchAndBound
from app.methods.integer.outcomes import IntegerInfeasible
from app.methods.lagrangian import settings
from app.methods.lagrangian.outcomes import DualSolved, ReferenceValues, best_point, reference_values, solve_briefly
from app.methods.lagrangian.relaxation import (
    LagrangianMethod,
    LagrangianMistake,
    Relaxation,
    ask_point,
    integer_optimum,
    judge_point,
    listed_points,
    unbounded_variable,
)
from app.methods.mistakes import CommonMistake
from app.methods.options import Options
from app.methods.outcomes import Outcome, Stopped
from app.model.codec import Json
from app.model.errors import N_, Unsuited
from app.model.lazy import cached_property
from app.model.limits import check_time
from app.model.numbers import ONE, ZERO, Q, Vector, dot
from app.model.problem import Point, Problem

RISES, FALLS, STAYS = "rises", "falls", "stays"
# Rho is halved after this many steps with no better bound.
PATIENCE = 30
# The student takes the exact steps. After them, a multiplier whose denominator has more than DIGITS digits
# keeps that many significant ones.
EXACT_STEPS, DIGITS = 10, 6
# For `Step.size`: an iteration's sentences take about as much room as this many numbers.
TEXT_SIZE = 100
# At each step, the student is asked which way this many multipliers move.
ASKED = 3
# Past the exact steps, the tutor takes this many at a time.
BATCH = 10
MORE, STOP = "more", "stop"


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
    """The dual function was evaluated. `incumbent` is as it was until then, and `before` is the previous iterate."""

    incumbent: Q
    before: DualIterate | None


class MultipliersMoved(SubgradientStep):
    """The multipliers took their step."""


@dataclass(frozen=True, kw_only=True)
class OutOfSteps(Stopped):
    """The usual ending: the method cannot tell that its bound is the best unless the gap closes."""

    relaxation: Relaxation
    trail: tuple[DualIterate, ...]
    references: ReferenceValues

    def proves(self, problem: Problem) -> bool:
        optimum = self.references.integer.value
        is_valid = optimum is None or problem.to_minimum * (optimum - self.known["bound"]) >= 0
        return is_valid and super().proves(problem)

    def report(self, problem: Problem) -> Json:
        return super().report(problem) | self.references.report()


class Subgradient(LagrangianMethod[SubgradientState]):
    name = "subgradient"
    state_type = SubgradientState
    takes = (Numbers("relax"), Numbers("u"), Numbers("rho"), Numbers("incumbent"), Numbers("steps"))

    def __init__(self, problem: Problem, options: Options) -> None:
        super().__init__(problem, options)
        self.rho, self.steps = settings.rho(options["rho"]), settings.steps(options["steps"])
        self.first = settings.multipliers(options["u"], self.split(self.given))

    def move(self, state: SubgradientState) -> SubgradientMove:
        return SubgradientMove(self.split(state.chosen), len(state.trail) - 1, state.trail[-1])

    def lagrangian(self, state: SubgradientState) -> Problem:
        return self.split(state.chosen).lagrangian(state.multipliers)

    def start(self) -> tuple[SubgradientState, Steps]:
        has_no_choice = not self.asks_rows or self.first_relaxable is None
        if has_no_choice and (name := unbounded_variable(self.split(self.given or (0,)))):
            message = N_(
                "Without the relaxed constraints nothing bounds {name}, so the dual function could be infinite. "
                "Give {name} its bounds, or try {instead}."
            )
            raise Unsuited(message, "lagrange-columns", name=name)
        state = SubgradientState()
        if given := self.options["incumbent"]:
            incumbent, solution = settings.incumbent(given, self.problem)
            state = SubgradientState(incumbent=incumbent, solution=solution)
        return (state, ()) if self.asks_rows else self._relax(replace(state, chosen=self.given))

    def ask(self, state: SubgradientState) -> Question | None:
        if state.stage == "relax":
            return self.ask_rows(state.chosen)
        if state.stage == "point":
            return ask_point(self.lagrangian(state))
        if state.stage == "more":
            return Question("more", (MORE, STOP), MORE)
        if state.ending:
            return None
        move = self.move(state)
        return Question("move", (RISES, FALLS, STAYS, "optimal"), move.way(state.asked) if move.gap else "optimal")

    def judge_rows(self, chosen: tuple[int, ...], answer: Answer) -> Judgement:
        if answer != DONE and unbounded_variable(self.split((*chosen, row_of(answer)))):
            return wrong(LagrangianMistake.SUBPROBLEM_LEFT_UNBOUNDED)
        return super().judge_rows(chosen, answer)

    def judge(self, state: SubgradientState, answer: Answer) -> Judgement:
        if state.stage == "relax":
            return self.judge_rows(state.chosen, answer)
        if state.stage == "point":
            return judge_point(self.lagrangian(state), answer)
        if state.stage == "more":
            return RIGHT if answer == MORE else ALLOWED
        move = self.move(state)
        if not move.gap:
            return RIGHT if answer == "optimal" else wrong(CommonMistake.MISSED_OPTIMUM)
        if answer == "optimal":
            return wrong(CommonMistake.STOPPED_EARLY)
        if answer == (way := move.way(state.asked)):
            return RIGHT
        if not (slope := move.subgradient[state.asked]):
            return wrong(LagrangianMistake.TIGHT_ROW_MOVES)
        if answer == STAYS:
            return wrong(LagrangianMistake.MULTIPLIER_KEPT)
        if way == STAYS and answer == FALLS and slope < 0:
            return wrong(LagrangianMistake.NEGATIVE_MULTIPLIER)
        return wrong(LagrangianMistake.WRONG_WAY)

    def apply(self, state: SubgradientState, answer: Answer) -> tuple[SubgradientState, Steps]:
        if state.stage == "relax" and answer == DONE:
            return self._relax(state)
        if state.stage == "relax":
            return replace(state, chosen=with_row(state.chosen, answer)), ()
        if state.stage == "point":
            return self._evaluate(state, listed_points(self.problem)[answer])
        if answer == MORE:
            return self._take_batch(state)
        if answer in ("optimal", STOP):
            return replace(state, stage="ended", ending="steps" if answer == STOP else "closed"), ()
        if state.asked + 1 < min(ASKED, len(state.chosen)):
            return replace(state, asked=state.asked + 1), ()
        return self._move_multipliers(state)

    def _take_batch(self, state: SubgradientState) -> tuple[SubgradientState, Steps]:
        steps: Steps = ()
        last = len(state.trail) + BATCH
        while state.stage == "more" and len(state.trail) < last:
            check_time()
            state, taken = self._move_multipliers(state)
            steps += taken
        return state, steps

    def _move_multipliers(self, state: SubgradientState) -> tuple[SubgradientState, Steps]:
        move = self.move(state)
        after, steps = self._at_multipliers(replace(state, multipliers=move.following, asked=0))
        return after, (MultipliersMoved(move), *steps)

    def _relax(self, state: SubgradientState) -> tuple[SubgradientState, Steps]:
        """Starts the iterations. The step's length needs an incumbent, so one is found if none was given."""
        relaxation, is_given = self.split(state.chosen), bool(self.options["incumbent"])
        try:
            found = integer_optimum(relaxation.region if is_given else self.split(()).region)
        except SubproblemTooHard as stop:
            return replace(state, stage="ended", ending=stop.limit), ()
        if found is None:
            return replace(state, stage="ended", ending="empty"), ()
        if not is_given:
            point = settings.improve_greedily(self.problem, found.point)
            state = replace(state, incumbent=self.problem.objective(point), solution=point)
        state = replace(state, multipliers=self.first or settings.multipliers("", relaxation))
        after, steps = self._at_multipliers(state)
        return after, (Relaxed(relaxation, state, is_given), *steps)

    def _at_multipliers(self, state: SubgradientState) -> tuple[SubgradientState, Steps]:
        if len(state.trail) <= EXACT_STEPS and listed_points(self.problem):
            return replace(state, stage="point"), ()
        try:
            found = integer_optimum(self.lagrangian(state))
        except SubproblemTooHard as stop:
            return replace(state, stage="ended", ending=stop.limit), ()
        assert found is not None and found.ray is None
        return self._evaluate(state, found.point)

    def _evaluate(self, state: SubgradientState, point: Point) -> tuple[SubgradientState, Steps]:
        problem, sign = self.problem, self.problem.to_minimum
        value, before = self.lagrangian(state).objective(point), state.trail[-1] if state.trail else None
        best, rho, idle = value, before.rho if before else self.rho, 0
        if before and sign * (value - before.best) <= 0:
            best, idle = before.best, state.idle + 1
        if idle == PATIENCE:
            rho, idle = rho / 2, 0
        solution, incumbent = best_point(problem, (state.solution, point)), state.incumbent
        if solution is not None:
            incumbent = sign * min(sign * incumbent, sign * problem.objective(solution))
        trail = (*state.trail, DualIterate(state.multipliers, point, value, best, incumbent, rho))
        after = replace(state, stage="move", incumbent=incumbent, solution=solution, idle=idle, trail=trail)
        move = self.move(after)
        return self._check_gap(after, move), (Evaluated(move, state.incumbent, before),)

    def _check_gap(self, state: SubgradientState, move: SubgradientMove) -> SubgradientState:
        """Decides whether the run goes on after an iterate. A given value closes the gap only if some point has it."""
        if move.gap > 0 and move.number == self.steps:
            return replace(state, stage="ended", ending="steps")
        if move.gap > 0:
            return state if move.number < EXACT_STEPS else replace(state, stage="more")
        solution = state.solution
        if solution is not None and self.problem.objective(solution) == move.iterate.best == state.incumbent:
            return state
        optimum = solve_briefly(self.problem, BranchAndBound)
        if optimum.value == move.iterate.best == state.incumbent:
            return replace(state, solution=optimum.point)
        return replace(state, stage="ended", ending="stalled")

    def outcome(self, state: SubgradientState) -> Outcome:
        if state.ending == "empty":
            return IntegerInfeasible()
        known, relaxation = self.best_known(state), self.split(state.chosen)
        if state.ending == "nodes" or state.ending == "time" or state.ending == "stalled":
            return Stopped(state.ending, known)
        others = reference_values(self.problem)
        if state.ending == "steps":
            return OutOfSteps("iterations", known, relaxation=relaxation, trail=state.trail, references=others)
        assert state.solution is not None
        points = ((ONE, state.solution),)
        return DualSolved(relaxation, known["multipliers"], known["bound"], points, (), state.solution, others)

    def best_known(self, state: SubgradientState) -> Json:
        known: Json = {} if state.solution is None else {"values": state.solution}
        if not state.trail:
            return known
        best = next(each for each in state.trail if each.value == state.trail[-1].best)
        return known | {"bound": best.value, "multipliers": best.multipliers}

    def effort(self, state: SubgradientState) -> int:
        return len(state.trail)

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, Evaluated):
            each = step.move.iterate
            record = {"multipliers": each.multipliers, "value": each.value, "point": each.point}
            yield "iterations", record | {"subgradient": step.move.subgradient, "bound": each.best, "rho": each.rho}
