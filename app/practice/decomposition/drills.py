"""Which drills an iteration of column generation takes."""

from collections.abc import Iterable, Iterator

from app.explain.decomposition.board import Board
from app.explain.decomposition.steps import inner_voice
from app.explain.voice import Voice
from app.methods.decomposition.generation import ColumnGeneration
from app.methods.decomposition.state import Generation, Inner
from app.practice.decomposition.column import Bound, NewColumn, UpdatedColumn
from app.practice.decomposition.prices import Prices, Pricing
from app.practice.drill import Drill, Drills
from app.practice.simplex.drills import SIMPLEX_DRILLS


def _iteration(state: Generation, method: ColumnGeneration, voice: Voice) -> Iterator[Drill]:
    if state.master is None:
        return
    board = Board(method.at(state), voice)
    if state.stage == "slack" or (method.is_freshly_priced(state) and not state.master.idle_slacks):
        # With no cost in the basis, there is nothing to work out.
        yield from [Prices(board)] if any(state.master.prices) else []
    if method.is_freshly_priced(state) and board.at.subproblem.costs:
        yield Pricing(board)
    if state.stage == "leave":
        yield from [Bound(board)] if board.at.bound is not None else []
        yield from [NewColumn(board)] if board.at.entering.point else []
        yield UpdatedColumn(board)


def _inner(step: Inner, voice: Voice) -> Iterable[Drill]:
    return SIMPLEX_DRILLS.for_step(step.step, inner_voice(step.subproblem, voice))


DRILLS = Drills(after_step=(_inner,), before_question=(_iteration,))
