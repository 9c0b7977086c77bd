"""The verdict on each common ending, with its proof folded below, and what a relaxation's says about integers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from app.explain import proofs
from app.explain.blocks import Blocks, Formula, Line, Offer, Sentence, paragraph
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.methods.outcomes import Feasible, Infeasible, Limit, Optimal, Outcome, Stopped, Unbounded
from app.model import limits
from app.model.certificates import CrossedBounds
from app.model.dispatch import function_for
from app.model.numbers import Q
from app.model.plain import plain_text
from app.model.problem import Point

# With more variables than this, a point is listed under its sentence rather than inside it.
INLINE_VALUES = 6


@dataclass(frozen=True)
class Verdict:
    line: Line
    details: Blocks = ()


def verdict(outcome: Outcome, style: Style, own: tuple[Callable[[Any, Style], Verdict], ...] = ()) -> Verdict:
    """The words for an ending. `own` has a topic's own endings; any other is worded as the common one it extends."""
    if (worded := function_for(outcome, (*_COMMON, *own))) is None:
        raise LookupError(f"the topic lists no verdict for the ending {type(outcome).__name__}")
    return worded(outcome, style)


def at_point(point: Point, style: Style) -> tuple[Line, Blocks]:
    """Words for a point, and the list that they refer to if it is long."""
    point = style.problem.own(point)
    if len(point) <= INLINE_VALUES:
        return style.point(point), ()
    values = tuple(style.equals(name, value) for name, value in point.items())
    return style.say("the values below"), (Formula(values, in_a_row=True),)


def optimum(point: Point, style: Style) -> Verdict:
    problem = style.problem
    where, values = at_point(point, style)
    best = problem.objective(point)
    value = style.equals(problem.objective_name, style.with_decimals(best) if style.is_hard_to_size(best) else best)
    if problem.sense == "max":
        return Verdict(style.say("The maximum is {value}, with {point}.", value=value, point=where), values)
    return Verdict(style.say("The minimum is {value}, with {point}.", value=value, point=where), values)


def _optimal(outcome: Optimal, style: Style) -> Verdict:
    said = optimum(outcome.certificate.point, style)
    if outcome.other is None:
        remarks: Blocks = (style.sentence("No other point is optimal: the optimum is unique."),)
    elif style.problem.own(outcome.other) == style.problem.own(outcome.certificate.point):
        remarks = (style.sentence("The optimum is not unique: the products’ variables can take other values."),)
    else:
        where, values = at_point(outcome.other, style)
        other = style.say(
            "The optimum is not unique: it is also reached with {point}, and at every point in between.", point=where
        )
        remarks = (Sentence(other), *values)
    if outcome.degenerate:
        remarks += (Sentence(_degenerate(style.names(outcome.degenerate), style)),)
    proof = () if style.hides_duality else (proofs.optimality(outcome.certificate, style),)
    return Verdict(said.line, (*said.details, *remarks, *proof))


def _degenerate(names: Line, style: Style) -> Line:
    if style.hides_duality:
        return style.say(
            "The final basis is degenerate, in {names}: other bases may give this same point.", names=names
        )
    if any(variable.lower or variable.upper for variable in style.problem.variables):
        return style.say(
            "The final basis is degenerate: it holds {names} at a bound, so other bases may give this same point, "
            "with other dual values.",
            names=names,
        )
    return style.say(
        "The final basis is degenerate: it holds {names} at 0, so other bases may give this same point, "
        "with other dual values.",
        names=names,
    )


def _feasible(outcome: Feasible, style: Style) -> Verdict:
    where, values = at_point(outcome.certificate.point, style)
    line = style.say("The constraints can all be met, with {point}.", point=where)
    return Verdict(line, (*values, proofs.feasibility(outcome.certificate.point, style)))


def _infeasible(outcome: Infeasible, style: Style) -> Verdict:
    line = style.say("The problem is infeasible: no point meets all its constraints.")
    certificate = outcome.certificate
    if not isinstance(certificate, CrossedBounds):
        return Verdict(line, () if style.hides_duality else (proofs.infeasibility(certificate, style),))
    variable = next(variable for variable in style.problem.variables if variable.name == certificate.name)
    assert variable.lower is not None and variable.upper is not None
    why = style.sentence(
        "{x} would have to be at least {lower} and at most {upper}.",
        x=style.name(variable.name),
        lower=variable.lower,
        upper=variable.upper,
    )
    return Verdict(line, (why,))


def _verdict_on_unbounded(outcome: Unbounded, style: Style) -> Verdict:
    z = style.name(style.problem.objective_name)
    if style.problem.sense == "max":
        line = style.say("The problem is unbounded: {z} can be made as large as we like.", z=z)
    else:
        line = style.say("The problem is unbounded: {z} can be made as low as we like.", z=z)
    return Verdict(line, (proofs.unboundedness(outcome.certificate, style),))


def _verdict_on_stopped(outcome: Stopped, style: Style) -> Verdict:
    point, bound = outcome.known.get("values"), outcome.known.get("bound")
    details = (style.sentence("No feasible point had been found."),) if point is None else _incumbent(point, style)
    if bound is not None and style.problem.sense:
        details += (_bound(bound, point, style),)
    return Verdict(_limit_reached(outcome.limit, style), details)


def _limit_reached(limit: Limit, style: Style) -> Line:
    count = limits.ITERATIONS
    match limit:
        case "time":
            return style.say("The run was stopped at the limit of {seconds} seconds.", seconds=int(limits.SECONDS))
        case "iterations":
            return style.say("The run was stopped at the limit of {count} iterations.", count=count)
        case "nodes":
            return style.say("The run was stopped at the limit of {count} nodes.", count=count)
        case "cuts":
            return style.say("The run was stopped at the limit of {count} cuts.", count=count)
        case "stalled":
            return style.say("The run was stopped because it had stalled: its steps were gaining next to nothing.")


def _incumbent(point: Point, style: Style) -> Blocks:
    where, values = at_point(point, style)
    value = style.equals(style.problem.objective_name, style.problem.objective(point))
    best = style.say("The best value found is {value}, with {point}.", value=value, point=where)
    return (paragraph(best, style.say("It is feasible, but not proved optimal.")), *values)


def _bound(bound: Q, incumbent: Point | None, style: Style) -> Sentence:
    problem = style.problem
    limit = style.math(style.name(problem.objective_name), "<=" if problem.sense == "max" else ">=", bound)
    if incumbent is None:
        return style.sentence("Every feasible point has {bound}.", bound=limit)
    gap = abs(bound - problem.objective(incumbent))
    return style.sentence("Every feasible point has {bound}, so the gap is {gap}.", bound=limit, gap=gap)


_COMMON: tuple[Callable[[Any, Style], Verdict], ...] = (
    _optimal,
    _feasible,
    _infeasible,
    _verdict_on_unbounded,
    _verdict_on_stopped,
)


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
