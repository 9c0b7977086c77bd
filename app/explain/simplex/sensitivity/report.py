"""What follows a simplex conclusion, folded away so that the result stays calm."""

from app.explain.blocks import Blocks, Sentence
from app.explain.duality import slackness
from app.explain.duality.writing import dual_in
from app.explain.maths import Math, Symbol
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
    paired = slackness.at_optimum(dual, outcome.certificate, style, _turned_signs(method.form, outcome, view))
    return (*optima, paired, sensitivity(method.form, view, outcome))


def _turned_signs(form: StandardForm, outcome: RangedOptimal, view: View) -> Blocks:
    """The matrix form has just shown the standard form's multipliers, under the same letter as the dual's variables."""
    style = view.style
    if style.notation.form != "matrix":
        return ()
    turned = [
        (Math((Symbol(style.dual_letter, str(i + 1)),)),)
        for i, (row, price) in enumerate(zip(form.rows, outcome.certificate.duals, strict=False))
        if price and row.sign * view.sense * view.goal_sign < 0
    ]
    if not turned:
        return ()
    said = style.say(
        "This is the dual of the problem as it was written. The multipliers in the iterations are those of the "
        "standard form, where the objective or the constraint was multiplied by −1: so the sign differs for {names}.",
        names=style.listed(turned),
    )
    return (Sentence(said, "note"),)
