"""Which drills a pivot takes in each form."""

from collections.abc import Iterable

from app.explain.simplex.view import View
from app.explain.voice import Voice
from app.methods.dialogue import AnyMethod
from app.methods.simplex.state import Pivot, Simplex
from app.practice.drill import Drill, Drills
from app.practice.simplex.matrix import drills as matrix
from app.practice.simplex.pivot.board import BusinessRest, Rest, SolvedRow
from app.practice.simplex.pivot.dual_ratios import DualRatios
from app.practice.simplex.pivot.multipliers import Multipliers
from app.practice.simplex.pivot.primal_ratios import PrimalRatios
from app.practice.simplex.pivot.values import NewValues


def _ratios(state: Simplex, method: AnyMethod, voice: Voice) -> Iterable[Drill]:
    if voice.notation.form == "matrix":
        return matrix.drills(state, voice)
    if state.chosen is None or state.ending or state.stage in ("artificial-in", "drive-out"):
        return ()
    view = View(state, voice)
    if state.stage == "dual":
        return (DualRatios(view, state.tableau.basis.index(state.chosen)),)
    return (PrimalRatios(view, state.chosen),)


def _arithmetic(step: Pivot, voice: Voice) -> Iterable[Drill]:
    form, tableau = voice.notation.form, step.after.tableau
    if form == "matrix":
        yield from () if step.after.stage == "drive-out" else matrix.of_basis(View(step.after, voice))
        return
    if step.row is not None:
        yield SolvedRow(step, voice) if form == "dictionary" else Multipliers(step, step.row, voice)
    if step.row is not None or form == "tableau":
        yield BusinessRest(step, voice) if voice.notation.is_business else Rest(step, voice)
    if form != "tableau" and (step.row is None or any(map(tableau.resting, tableau.nonbasic))):
        yield NewValues(step, voice)


DRILLS = Drills(after_step=(_arithmetic,), before_question=(_ratios,))
