"""What follows a simplex conclusion, folded away so that the result stays calm."""

from app.explain.blocks import Blocks
from app.explain.duality import slackness
from app.explain.duality.writing import dual_in
from app.explain.simplex.forms import form_of
from app.explain.simplex.sensitivity.optima import Optima
from app.explain.simplex.sensitivity.ranges import sensitivity
from app.explain.simplex.view import View
from app.methods.outcomes import Infeasible, Outcome, Unbounded
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.ranges import RangedOptimal
from app.model.standard import StandardForm


def post_optimal_analysis(method: SimplexMethod, view: View, outcome: Outcome) -> Blocks:
    style = view.style
    dual = dual_in(style.notation, method.problem)
    if isinstance(outcome, Infeasible):
        return (slackness.when_infeasible(dual, style),)
    if isinstance(outcome, Unbounded):
        return (slackness.when_unbounded(dual, style),)
    if not isinstance(outcome, RangedOptimal):
        return ()
    optima = () if outcome.other is None else (Optima(method, view).fold(),)
    paired = slackness.at_optimum(dual, outcome.certificate, style, _sign_notes(method.form, outcome, view))
    return (*optima, paired, sensitivity(method.form, view, outcome))


def _sign_notes(form: StandardForm, outcome: RangedOptimal, view: View) -> Blocks:
    prices = enumerate(zip(form.rows, outcome.certificate.duals, strict=False))
    negated = [i for i, (row, price) in prices if price and row.sign * view.sense * view.goal_sign < 0]
    return form_of(view.style).dual_sign_notes(negated, view.style)
