"""What a linear method's ending says about the integer problem whose relaxation it solved."""

from app.explain.blocks import Blocks, Offer
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.methods.outcomes import Feasible, Infeasible, Optimal, Outcome, Unbounded
from app.model.plain import plain_text
from app.model.problem import Point


def for_integers(outcome: Outcome, style: Style, method: str) -> Blocks:
    """The remarks on a relaxation's ending, with a button to solve the integer problem by `method`."""
    if isinstance(outcome, Infeasible):
        return (style.sentence("This is the linear relaxation. With no point in it, there is no integer one either."),)
    if isinstance(outcome, Optimal) or (isinstance(outcome, Feasible) and not style.problem.sense):
        if style.problem.is_whole(outcome.certificate.point):
            return (
                style.sentence(
                    "This is the linear relaxation, but every integer variable came out whole, "
                    "so this point solves the integer problem too."
                ),
            )
        return (*_fractional(outcome, style), *_products(outcome.certificate.point, style), *_offer(method, style))
    if isinstance(outcome, Unbounded):
        said = style.sentence("This is the linear relaxation. The integer problem is either unbounded or infeasible.")
        return (said, *_offer(method, style))
    return _offer(method, style)


def _fractional(outcome: Optimal | Feasible, style: Style) -> Blocks:
    problem, point = style.problem, outcome.certificate.point
    name = next(v.name for v in problem.variables if v.integer and point[v.name].denominator > 1)
    value = style.equals(name, point[name])
    if not problem.sense:
        return (style.sentence("This only solves the linear relaxation: {value} is not whole.", value=value),)
    relation = "<=" if problem.sense == "max" else ">="
    said = style.sentence(
        "This only solves the linear relaxation: {value} is not whole. For the integer problem it shows that {bound}.",
        value=value,
        bound=style.math(style.name(problem.objective_name), relation, problem.objective(point)),
    )
    return (said,)


def _products(point: Point, style: Style) -> Blocks:
    added = {product.name: point[product.name] for product in style.problem.products}
    if not added:
        return ()
    said = style.sentence(
        "Between 0 and 1, a product’s variable need not equal the product. Here the relaxation takes {values}.",
        values=style.point(added),
    )
    return (said,)


def _offer(method: str, style: Style) -> Blocks:
    if not fits_a_session(style.problem):
        return ()
    fields = {"problem": plain_text(style.problem), "method": method}
    return (Offer(style.say("Solve the integer problem"), fields),)
