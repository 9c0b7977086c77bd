"""What a linear method's ending says about the integer problem whose relaxation it solved."""

from app.explain.blocks import Blocks, Offer
from app.explain.sizes import fits_a_session
from app.explain.voice import Voice
from app.methods.outcomes import Feasible, Infeasible, Optimal, Outcome, Unbounded
from app.model.plain import plain_text
from app.model.problem import Point


def for_integers(outcome: Outcome, voice: Voice, method: str) -> Blocks:
    """`method` is the integer method to offer."""
    if isinstance(outcome, Infeasible):
        return (voice.sentence("This is the linear relaxation. With no point in it, there is no integer one either."),)
    if isinstance(outcome, Optimal) or (isinstance(outcome, Feasible) and not voice.problem.sense):
        if voice.problem.is_whole(outcome.certificate.point):
            return (
                voice.sentence(
                    "This is the linear relaxation, but every integer variable came out whole, "
                    "so this point solves the integer problem too."
                ),
            )
        return (*_fractional(outcome, voice), *_products(outcome.certificate.point, voice), *_offer(method, voice))
    if isinstance(outcome, Unbounded):
        said = voice.sentence("This is the linear relaxation. The integer problem is either unbounded or infeasible.")
        return (said, *_offer(method, voice))
    return _offer(method, voice)


def _fractional(outcome: Optimal | Feasible, voice: Voice) -> Blocks:
    problem, point = voice.problem, outcome.certificate.point
    name = next(v.name for v in problem.variables if v.integer and point[v.name].denominator > 1)
    value = voice.equals(name, point[name])
    if not problem.sense:
        return (voice.sentence("This only solves the linear relaxation: {value} is not whole.", value=value),)
    relation = "<=" if problem.sense == "max" else ">="
    said = voice.sentence(
        "This only solves the linear relaxation: {value} is not whole. For the integer problem it shows that {bound}.",
        value=value,
        bound=voice.math(voice.name(problem.objective_name), relation, problem.objective(point)),
    )
    return (said,)


def _products(point: Point, voice: Voice) -> Blocks:
    added = {product.name: point[product.name] for product in voice.problem.products}
    if not added:
        return ()
    said = voice.sentence(
        "Between 0 and 1, a product’s variable need not equal the product. Here the relaxation takes {values}.",
        values=voice.point(added),
    )
    return (said,)


def _offer(method: str, voice: Voice) -> Blocks:
    if not fits_a_session(voice.problem):
        return ()
    fields = {"problem": plain_text(voice.problem), "method": method}
    return (Offer(voice.say("Solve the integer problem"), fields),)
