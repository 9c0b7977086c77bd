"""Which drills an iteration of column generation takes."""

from collections.abc import Iterable, Iterator

from app.explain.decomposition.board import MasterView
from app.explain.decomposition.steps import inner_style
from app.explain.style import Style
from app.methods.decomposition.generation import ColumnGeneration
from app.methods.decomposition.state import Generation, Inner
from app.practice.decomposition.column import MasterBound, NewColumn, UpdatedColumn
from app.practice.decomposition.prices import MasterPrices, SubproblemObjective
from app.practice.drill import Drill, Drills
from app.practice.simplex.drills import SIMPLEX_DRILLS


def _iteration(state: Generation, method: ColumnGeneration, style: Style) -> Iterator[Drill]:
    if state.master is None:
        return
    board = MasterView(method.at(state), style)
    if state.stage == "slack" or (method.is_freshly_priced(state) and not state.master.idle_slacks):
        # With no cost in the basis, there is nothing to work out.
        yield from [MasterPrices(board)] if any(state.master.prices) else []
    if method.is_freshly_priced(state) and board.at.subproblem.costs:
        yield SubproblemObjective(board)
    if state.stage == "leave":
        yield from [MasterBound(board)] if board.at.bound is not None else []
        yield from [NewColumn(board)] if board.at.entering.point else []
        yield UpdatedColumn(board)


def _inner(step: Inner, style: Style) -> Iterable[Drill]:
    return SIMPLEX_DRILLS.for_step(step.step, inner_style(step.subproblem, style))


DRILLS = Drills(after_step=(_inner,), before_question=(_iteration,))
