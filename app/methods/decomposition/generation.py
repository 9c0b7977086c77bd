"""Column generation as a dialogue.

Each iteration asks whether a slack enters, what the subproblem's result means, and which variable leaves.
"""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from app.methods.decomposition.master import Master, MasterColumn, first_master
from app.methods.decomposition.mistakes import MasterMistake
from app.methods.decomposition.split import DONE, SplittingMethod, SubproblemResult, with_row
from app.methods.decomposition.state import Decomposed, Ending, GenerationState, LastIteration, MasterPivot, MasterState
from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Question, Step, Steps, one_of, wrong
from app.methods.mistakes import CommonMistake, Mistake
from app.methods.simplex.mistakes import SimplexMistake
from app.model.codec import Json
from app.model.problem import CLAIMS, Problem

# Answers: ask the subproblem for a column, or bring in the column of its vertex or of its ray.
SUBPROBLEM, VERTEX, RAY = "subproblem", "vertex", "ray"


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
        return None if state.ending else ask_master(self.at(state))

    def understand(self, state: GenerationState, question: Question, given: object) -> Answer:
        """Accepts "lambda" and "mu" for λ and μ, since few keyboards have Greek letters."""
        if isinstance(given, str) and state.stage == "leave":
            given = given.lower().replace("lambda", "λ").replace("mu", "μ")
        return one_of(given, question.choices)

    def judge(self, state: GenerationState, answer: Answer) -> Judgement:
        if state.stage == self.rows_option:
            return self.judge_rows(state.chosen, answer)
        return judge_master(self.at(state), answer)

    def apply(self, state: GenerationState, answer: Answer) -> tuple[GenerationState, Steps]:
        if state.stage == self.rows_option and answer == DONE:
            return self._decompose(state.chosen)
        if state.stage == self.rows_option:
            return replace(state, chosen=with_row(state.chosen, answer)), ()
        at = self.at(state)
        if state.stage == "slack" and answer == SUBPROBLEM:
            return self.solve_subproblem(state), ()
        if state.stage == "slack":
            return _enter(state, next(slack for slack in at.master.slacks if slack.name == answer)), ()
        if answer in (VERTEX, RAY):
            return _enter(state, at.ray if at.ray and answer == RAY else at.vertex), ()
        if answer in at.master.names:
            return self._pivot(at, at.master.names.index(answer))
        endings: dict[Answer, Ending] = {"optimal": "optimal", "infeasible": "infeasible", "unbounded": "unbounded"}
        last = state if state.found is None or at.ray else _remember(state, at.vertex)
        return replace(last, stage="ended", ending=endings[answer], rounds=(*state.rounds, at.round)), (
            LastIteration(at),
        )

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
            record = {
                "enter": at.entering.name,
                "leave": at.master.names[step.row],
                "phase": 2 - at.master.in_phase_one,
            }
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


def ask_master(at: MasterState) -> Question:
    master = at.master
    if at.state.stage == "slack":
        return Question("slack", (*(slack.name for slack in master.nonbasic_slacks), SUBPROBLEM), _slack_pick(master))
    if at.state.stage == "column":
        return Question("column", (VERTEX, RAY, *CLAIMS), _column_pick(at))
    rows = master.leaving_rows(at.entering)
    return Question("master-leave", (*master.names, "unbounded"), master.names[rows[0]] if rows else "unbounded")


def judge_master(at: MasterState, answer: Answer) -> Judgement:
    if answer == ask_master(at).pick:
        return RIGHT
    check = {"slack": _slack_mistake, "column": _column_mistake, "leave": _leaving_mistake}[at.state.stage]
    mistake = check(at, answer)
    return wrong(mistake) if mistake else ALLOWED


def _slack_pick(master: Master) -> Answer:
    best = max(master.nonbasic_slacks, key=master.gain)
    return best.name if master.gain(best) > 0 else SUBPROBLEM


def _column_pick(at: MasterState) -> Answer:
    if at.gain is None:
        return RAY
    if at.gain > 0:
        return VERTEX
    return "infeasible" if at.master.in_phase_one else "optimal"


def _slack_mistake(at: MasterState, answer: Answer) -> Mistake | None:
    if answer == SUBPROBLEM:
        return MasterMistake.SLACK_OVERLOOKED
    slack = next(slack for slack in at.master.slacks if slack.name == answer)
    return None if at.master.gain(slack) > 0 else SimplexMistake.NOT_IMPROVING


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
