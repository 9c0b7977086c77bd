"""The simplex's dialogue, passed on to the primal or the dual by the state's stage."""

from app.methods.dialogue import Answer, Judgement, Question, Steps, one_of
from app.methods.simplex import dual, primal
from app.methods.simplex.state import Simplex
from app.model.problem import CLAIMS


def ask(state: Simplex) -> Question | None:
    if state.ending:
        return None
    return dual.ask(state) if state.stage == "dual" else primal.ask(state)


def understand(state: Simplex, given: object) -> Answer:
    # A nonbasic variable is no choice for `leave`, but it is a mistake worth explaining.
    return one_of(given, state.tableau.names + CLAIMS)


def judge(state: Simplex, answer: Answer) -> Judgement:
    return dual.judge(state, answer) if state.stage == "dual" else primal.judge(state, answer)


def apply(state: Simplex, answer: Answer) -> tuple[Simplex, Steps]:
    return dual.apply(state, answer) if state.stage == "dual" else primal.apply(state, answer)
