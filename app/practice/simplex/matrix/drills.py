"""The matrix form's own questions: the basic solution, the multipliers, the costs, the direction and the step."""

from collections.abc import Iterator

from app.explain.simplex.matrix_form import MOST_INVERTED
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Simplex
from app.practice.drill import Drill
from app.practice.simplex.matrix.costs import RelativeCosts
from app.practice.simplex.matrix.steps import DualStep, PrimalStep
from app.practice.simplex.matrix.systems import BasicSolution, Direction, PivotRow, SimplexMultipliers


def drills(state: Simplex, style: Style) -> Iterator[Drill]:
    """What is worked out before this state's question. Its board would show all of it."""
    view, chosen = View(state, style), state.chosen
    if state.ending or state.stage in ("artificial-in", "drive-out") or not _is_by_hand(view):
        return
    if chosen is None:
        return  # What follows from the basis was asked with the step that led to it.
    if state.stage == "dual":
        row = state.tableau.basis.index(chosen)
        yield from (PivotRow(view, row), DualStep(view, row))
    else:
        yield from (Direction(view, chosen), PrimalStep(view, chosen))


def of_basis(view: View) -> Iterator[Drill]:
    """What follows from a basis alone."""
    if not _is_by_hand(view):
        return
    yield BasicSolution(view)
    state = view.state
    if (state.has_objective or view.in_phase_one) and (state.stage == "dual" or not state.tableau.violated_rows()):
        if any(view.cost(j) for j in state.tableau.basis):
            yield SimplexMultipliers(view)
        yield RelativeCosts(view)


def _is_by_hand(view: View) -> bool:
    return 0 < len(view.tableau.rows) <= MOST_INVERTED
