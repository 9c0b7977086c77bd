"""The master's three decisions: whether a slack enters, what the subproblem's result means, and who leaves."""

from app.methods.decomposition.master import Master
from app.methods.decomposition.mistakes import MasterMistake
from app.methods.decomposition.state import MasterState
from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Question, wrong
from app.methods.mistakes import CommonMistake, Mistake
from app.methods.simplex.mistakes import SimplexMistake
from app.model.problem import CLAIMS

SUBPROBLEM, VERTEX, RAY = "subproblem", "vertex", "ray"


def ask(at: MasterState) -> Question:
    master = at.master
    if at.state.stage == "slack":
        return Question("slack", (*(slack.name for slack in master.idle_slacks), SUBPROBLEM), _slack_pick(master))
    if at.state.stage == "column":
        return Question("column", (VERTEX, RAY, *CLAIMS), _column_pick(at))
    rows = master.leaving_rows(at.entering)
    return Question("master-leave", (*master.names, "unbounded"), master.names[rows[0]] if rows else "unbounded")


def judge(at: MasterState, answer: Answer) -> Judgement:
    if answer == ask(at).pick:
        return RIGHT
    check = {"slack": _slack_mistake, "column": _column_mistake, "leave": _leaving_mistake}[at.state.stage]
    mistake = check(at, answer)
    return wrong(mistake) if mistake else ALLOWED


def _slack_pick(master: Master) -> Answer:
    best = max(master.idle_slacks, key=master.gain)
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
        return (
            SimplexMistake.ARTIFICIAL_POSITIVE
            if master.in_phase_one
            else None
            if at.bounds_meet
            else CommonMistake.STOPPED_EARLY
        )
    if answer == "unbounded":
        return MasterMistake.ONLY_SUBPROBLEM_UNBOUNDED if at.ray else CommonMistake.NOT_UNBOUNDED
    return CommonMistake.NOT_INFEASIBLE


def _leaving_mistake(at: MasterState, answer: Answer) -> Mistake | None:
    master, column = at.master, at.entering
    if answer == "unbounded":
        return CommonMistake.NOT_UNBOUNDED
    row, ratios = master.names.index(answer), master.ratios(column)
    if row not in ratios:
        return SimplexMistake.WRONG_SIGN_PIVOT if master.updated(column)[row] else SimplexMistake.ZERO_PIVOT
    if ratios[row] > (least := min(ratios.values())):
        return SimplexMistake.NOT_MINIMUM_RATIO if least else SimplexMistake.SKIPPED_ZERO_RATIO
    return None if row in master.leaving_rows(column) else MasterMistake.TIE_MAY_CYCLE
