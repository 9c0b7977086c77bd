"""What a student works out before the first pivot of a phase: the standard form, the basis and the objective row."""

from collections.abc import Iterator

from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.starts import Started
from app.methods.simplex.state import PhaseTwo, Standardised
from app.practice.drill import Drill, Drills
from app.practice.simplex.matrix import drills as matrix
from app.practice.simplex.start.artificials import ArtificialRows
from app.practice.simplex.start.objective_row import ObjectiveRow
from app.practice.simplex.start.standard import StandardFormDrill


def _standardised(step: Standardised, style: Style) -> Iterator[Drill]:
    drill = StandardFormDrill(step.form, style)
    if drill.has_work:
        yield drill


def _started(step: Started, style: Style) -> Iterator[Drill]:
    state, view = step.state, View(step.state, style)
    if state.tableau.penalty is None and any(column.artificial for column in state.tableau.columns):
        return  # The equations contradict one another, so there is no basis to work on.
    # It is asked where none is needed too, or the question would answer itself.
    in_doubt = any(row.source.relation != "<=" or row.sign < 0 for row in step.form.rows)
    starts_feasible = step.source == "own" and state.stage == "primal" and state.is_feasible
    if state.tableau.penalty is not None or (in_doubt and starts_feasible):
        yield ArtificialRows(step.form, view)
    yield from _pricing(view)


def _phase_two(step: PhaseTwo, style: Style) -> Iterator[Drill]:
    yield from _pricing(View(step.state, style))


def _pricing(view: View) -> Iterator[Drill]:
    if view.style.notation.form == "matrix":
        yield from matrix.of_basis(view)
    elif any(view.cost(j) for j in view.tableau.basis):
        yield ObjectiveRow(view)


DRILLS = Drills(after_step=(_standardised, _started, _phase_two))
