"""Which drills a pivot takes in each form."""

from collections.abc import Iterable

from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.simplex.state import Pivot, Simplex
from app.practice.drill import Drill, Drills
from app.practice.simplex.matrix import drills as matrix
from app.practice.simplex.pivot.board import BusinessRows, RemainingRows, SolvedRow
from app.practice.simplex.pivot.dual_ratios import DualRatios
from app.practice.simplex.pivot.multipliers import RowMultipliers
from app.practice.simplex.pivot.primal_ratios import PrimalRatios
from app.practice.simplex.pivot.values import NewValues


def _ratios(state: Simplex, method: AnyMethod, style: Style) -> Iterable[Drill]:
    if style.notation.form == "matrix":
        return matrix.drills(state, style)
    if state.chosen is None or state.ending or state.stage in ("artificial-in", "drive-out"):
        return ()
    view = View(state, style)
    if state.stage == "dual":
        return (DualRatios(view, state.tableau.basis.index(state.chosen)),)
    return (PrimalRatios(view, state.chosen),)


def _arithmetic(step: Pivot, style: Style) -> Iterable[Drill]:
    form, tableau = style.notation.form, step.after.tableau
    if form == "matrix":
        yield from () if step.after.stage == "drive-out" else matrix.of_basis(View(step.after, style))
        return
    if step.row is not None:
        yield SolvedRow(step, style) if form == "dictionary" else RowMultipliers(step, step.row, style)
    if step.row is not None or form == "tableau":
        yield BusinessRows(step, style) if style.notation.is_business else RemainingRows(step, style)
    if form != "tableau" and (step.row is None or any(map(tableau.resting, tableau.nonbasic))):
        yield NewValues(step, style)


DRILLS = Drills(after_step=(_arithmetic,), before_question=(_ratios,))
