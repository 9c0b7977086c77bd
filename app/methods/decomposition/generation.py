"""Column generation as a dialogue. A method says how its subproblem is solved, and what the ending means."""

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from app.methods.decomposition import decisions
from app.methods.decomposition.master import Master, MasterColumn, first_master
from app.methods.decomposition.rows import DONE, Splitting, row_of
from app.methods.decomposition.split import SubproblemResult
from app.methods.decomposition.state import Decomposed, Ending, Exchanged, Generation, MasterState, Priced
from app.methods.dialogue import Answer, Judgement, Question, Step, Steps, one_of
from app.model.codec import Json
from app.model.problem import Problem


class TooHard(Exception):
    """A subproblem's search outgrew a limit of its own."""

    def __init__(self, limit: Literal["nodes", "time"]) -> None:
        super().__init__(limit)
        self.limit = limit


class ColumnGeneration(Splitting[Generation]):
    state_type = Generation

    @abstractmethod
    def optimum(self, subproblem: Problem) -> SubproblemResult | None:
        """None if it has no point."""

    def at(self, state: Generation) -> MasterState:
        return MasterState(self.split(state.chosen), state, self.solves_integers)

    def start(self) -> tuple[Generation, Steps]:
        return (Generation(stage=self.rows_option), ()) if self.asks_rows else self._decomposed(self.given)

    def ask(self, state: Generation) -> Question | None:
        if state.stage == self.rows_option:
            return self.ask_rows(state.chosen)
        return None if state.ending else decisions.ask(self.at(state))

    def understand(self, state: Generation, question: Question, given: object) -> Answer:
        """Few keyboards have Greek letters."""
        if isinstance(given, str) and state.stage == "leave":
            given = given.lower().replace("lambda", "λ").replace("mu", "μ")
        return one_of(given, question.choices)

    def judge(self, state: Generation, answer: Answer) -> Judgement:
        if state.stage == self.rows_option:
            return self.judge_rows(state.chosen, answer)
        return decisions.judge(self.at(state), answer)

    def apply(self, state: Generation, answer: Answer) -> tuple[Generation, Steps]:
        if state.stage == self.rows_option and answer == DONE:
            return self._decomposed(state.chosen)
        if state.stage == self.rows_option:
            return replace(state, chosen=tuple(sorted((*state.chosen, row_of(answer))))), ()
        at = self.at(state)
        if state.stage == "slack" and answer == decisions.SUBPROBLEM:
            return self.priced(state), ()
        if state.stage == "slack":
            return _entering(state, next(slack for slack in at.master.slacks if slack.name == answer)), ()
        if answer in (decisions.VERTEX, decisions.RAY):
            return _entering(state, at.ray if at.ray and answer == decisions.RAY else at.vertex), ()
        if answer in at.master.names:
            return self._exchanged(at, at.master.names.index(answer))
        endings: dict[Answer, Ending] = {"optimal": "optimal", "infeasible": "infeasible", "unbounded": "unbounded"}
        last = state if state.found is None or at.ray else _remembering(state, at.vertex)
        return replace(last, stage="ended", ending=endings[answer], rounds=(*state.rounds, at.round)), (Priced(at),)

    def priced(self, state: Generation) -> Generation:
        try:
            return replace(state, stage="column", found=self.optimum(self.at(state).subproblem))
        except TooHard as stop:
            return replace(state, stage="ended", ending=stop.limit)

    def is_freshly_priced(self, state: Generation) -> bool:
        """Whether this is the first question that shows the iteration's subproblem."""
        return state.stage == "column" and not state.opened

    def _decomposed(self, chosen: tuple[int, ...]) -> tuple[Generation, Steps]:
        split = self.split(chosen)
        try:
            found = self.optimum(split.region)
        except TooHard as stop:
            return Generation(chosen, "ended", ending=stop.limit), ()
        if found is None:
            return Generation(chosen, "ended", ending="empty"), ()
        master = first_master(split, found.point)
        state = Generation(chosen, master=master, vertices=() if master.in_phase_one else (found.point,))
        return self._with_basis(state, master), (Decomposed(self.at(state)),)

    def _exchanged(self, at: MasterState, row: int) -> tuple[Generation, Steps]:
        master = at.master.pivot(row, at.entering)
        state = replace(at.state, rounds=(*at.state.rounds, at.round))
        return self._with_basis(state, master), (Exchanged(at, row, master),)

    def _with_basis(self, state: Generation, master: Master) -> Generation:
        state = replace(state, master=master, found=None, entering=None, opened=False)
        if self.problem.sense is None and not master.in_phase_one:
            return replace(state, stage="ended", ending="feasible")
        return replace(state, stage="slack") if master.idle_slacks else self.priced(state)

    def effort(self, state: Generation) -> int:
        return len(state.rounds)

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, Exchanged):
            at, after = step.at, step.after
            point = None if after.in_phase_one else after.mixed(after.values, self.problem.names)
            record = {
                "enter": at.entering.name,
                "leave": at.master.names[step.row],
                "phase": 2 - at.master.in_phase_one,
            }
            column = {"kind": at.entering.kind, "point": at.entering.point or None}
            priced = {"prices": at.master.prices, "column": column, "bound": at.bound}
            yield "iterations", record | priced | {"objective": None if point is None else after.value, "point": point}


def _entering(state: Generation, column: MasterColumn) -> Generation:
    return replace(_remembering(state, column), stage="leave", entering=column)


def _remembering(state: Generation, column: MasterColumn) -> Generation:
    if column.kind == "vertex" and column.number > len(state.vertices):
        return replace(state, vertices=(*state.vertices, column.point))
    if column.kind == "ray" and column.number > len(state.rays):
        return replace(state, rays=(*state.rays, column.point))
    return state
