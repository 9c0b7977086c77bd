"""The verdict on each common ending, with its proof folded below."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from app.explain import proofs
from app.explain.blocks import Blocks, Formula, Line, Sentence, paragraph
from app.explain.voice import Voice
from app.methods.outcomes import Feasible, Infeasible, Limit, Optimal, Outcome, Stopped, Unbounded
from app.model import limits
from app.model.certificates import CrossedBounds
from app.model.dispatch import function_for
from app.model.numbers import Q
from app.model.problem import Point

# With more variables than this, a point is listed under its sentence rather than inside it.
INLINE_VALUES = 6


@dataclass(frozen=True)
class Verdict:
    line: Line
    details: Blocks = ()


def verdict(outcome: Outcome, voice: Voice, own: tuple[Callable[[Any, Voice], Verdict], ...] = ()) -> Verdict:
    """`own` words the endings that only one topic has. Without it, each is worded as the common ending it extends."""
    if (worded := function_for(outcome, (*_COMMON, *own))) is None:
        raise LookupError(f"the topic lists no verdict for the ending {type(outcome).__name__}")
    return worded(outcome, voice)


def at_point(point: Point, voice: Voice) -> tuple[Line, Blocks]:
    """Words for a point, and the list that they refer to if it is long."""
    point = voice.problem.own(point)
    if len(point) <= INLINE_VALUES:
        return voice.point(point), ()
    values = tuple(voice.equals(name, value) for name, value in point.items())
    return voice.say("the values below"), (Formula(values, in_a_row=True),)


def optimum(point: Point, voice: Voice) -> Verdict:
    problem = voice.problem
    where, values = at_point(point, voice)
    value = voice.equals(problem.objective_name, problem.objective(point))
    if problem.sense == "max":
        return Verdict(voice.say("The maximum is {value}, with {point}.", value=value, point=where), values)
    return Verdict(voice.say("The minimum is {value}, with {point}.", value=value, point=where), values)


def _optimal(outcome: Optimal, voice: Voice) -> Verdict:
    said = optimum(outcome.certificate.point, voice)
    if outcome.other is None:
        remarks: Blocks = (voice.sentence("No other point is optimal: the optimum is unique."),)
    elif voice.problem.own(outcome.other) == voice.problem.own(outcome.certificate.point):
        remarks = (voice.sentence("The optimum is not unique: the products’ variables can take other values."),)
    else:
        where, values = at_point(outcome.other, voice)
        other = voice.say(
            "The optimum is not unique: it is also reached with {point}, and at every point in between.", point=where
        )
        remarks = (Sentence(other), *values)
    if outcome.degenerate:
        remarks += (Sentence(_degenerate(voice.names(outcome.degenerate), voice)),)
    return Verdict(said.line, (*said.details, *remarks, proofs.optimality(outcome.certificate, voice)))


def _degenerate(names: Line, voice: Voice) -> Line:
    if any(variable.lower or variable.upper for variable in voice.problem.variables):
        return voice.say(
            "The final basis is degenerate: it holds {names} at a bound, so other bases may give this same point, "
            "with other dual values.",
            names=names,
        )
    return voice.say(
        "The final basis is degenerate: it holds {names} at 0, so other bases may give this same point, "
        "with other dual values.",
        names=names,
    )


def _feasible(outcome: Feasible, voice: Voice) -> Verdict:
    where, values = at_point(outcome.certificate.point, voice)
    line = voice.say("The constraints can all be met, with {point}.", point=where)
    return Verdict(line, (*values, proofs.feasibility(outcome.certificate.point, voice)))


def _infeasible(outcome: Infeasible, voice: Voice) -> Verdict:
    line = voice.say("The problem is infeasible: no point meets all its constraints.")
    certificate = outcome.certificate
    if not isinstance(certificate, CrossedBounds):
        return Verdict(line, (proofs.infeasibility(certificate, voice),))
    variable = next(variable for variable in voice.problem.variables if variable.name == certificate.name)
    assert variable.lower is not None and variable.upper is not None
    why = voice.sentence(
        "{x} would have to be at least {lower} and at most {upper}.",
        x=voice.name(variable.name),
        lower=variable.lower,
        upper=variable.upper,
    )
    return Verdict(line, (why,))


def _unbounded(outcome: Unbounded, voice: Voice) -> Verdict:
    z = voice.name(voice.problem.objective_name)
    if voice.problem.sense == "max":
        line = voice.say("The problem is unbounded: {z} can be made as large as we like.", z=z)
    else:
        line = voice.say("The problem is unbounded: {z} can be made as low as we like.", z=z)
    return Verdict(line, (proofs.unboundedness(outcome.certificate, voice),))


def _stopped(outcome: Stopped, voice: Voice) -> Verdict:
    point, bound = outcome.known.get("values"), outcome.known.get("bound")
    details = (voice.sentence("No feasible point had been found."),) if point is None else _incumbent(point, voice)
    if bound is not None and voice.problem.sense:
        details += (_bound(bound, point, voice),)
    return Verdict(_limit_reached(outcome.limit, voice), details)


def _limit_reached(limit: Limit, voice: Voice) -> Line:
    count = limits.ITERATIONS
    match limit:
        case "time":
            return voice.say("The run was stopped at the limit of {seconds} seconds.", seconds=int(limits.SECONDS))
        case "iterations":
            return voice.say("The run was stopped at the limit of {count} iterations.", count=count)
        case "nodes":
            return voice.say("The run was stopped at the limit of {count} nodes.", count=count)
        case "cuts":
            return voice.say("The run was stopped at the limit of {count} cuts.", count=count)
        case "stalled":
            return voice.say("The run was stopped because it had stalled: its steps were gaining next to nothing.")


def _incumbent(point: Point, voice: Voice) -> Blocks:
    where, values = at_point(point, voice)
    value = voice.equals(voice.problem.objective_name, voice.problem.objective(point))
    best = voice.say("The best value found is {value}, with {point}.", value=value, point=where)
    return (paragraph(best, voice.say("It is feasible, but not proved optimal.")), *values)


def _bound(bound: Q, incumbent: Point | None, voice: Voice) -> Sentence:
    problem = voice.problem
    limit = voice.math(voice.name(problem.objective_name), "<=" if problem.sense == "max" else ">=", bound)
    if incumbent is None:
        return voice.sentence("Every feasible point has {bound}.", bound=limit)
    gap = abs(bound - problem.objective(incumbent))
    return voice.sentence("Every feasible point has {bound}, so the gap is {gap}.", bound=limit, gap=gap)


_COMMON: tuple[Callable[[Any, Voice], Verdict], ...] = (_optimal, _feasible, _infeasible, _unbounded, _stopped)
