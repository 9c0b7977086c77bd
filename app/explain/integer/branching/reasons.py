"""Why a node has its fate, and why a variable is the one to branch on."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, Line, Sentence, joined
from app.explain.integer.branching.tree import ceiling, inequality, label, worth
from app.explain.maths import Math
from app.explain.statement import declarations
from app.explain.verdicts import at_point
from app.explain.voice import Voice
from app.methods.dialogue import Answer
from app.methods.integer.branching.fates import Finding, branches, branching_variable, distance
from app.methods.integer.branching.tree import Branch, Limits
from app.methods.integer.divisibility import objective_step
from app.model.problem import Variable

NAMED_VALUES = 4


def origin(number: int, parent: int | None, branch: Branch | None, limits: Limits, voice: Voice) -> Line:
    node = label(number, voice)
    if parent is None or branch is None:
        return voice.say("{node} is the linear relaxation: the problem with fractions allowed.", node=node)
    first = voice.say(
        "{node} is {parent} with {branch}.", node=node, parent=label(parent, voice), branch=inequality(branch, voice)
    )
    if not parent or not limits:
        return first
    variables = [Variable(name, *limits[name]) for name in voice.problem.names if name in limits]
    return joined(first, voice.say("In all, it has {bounds}.", bounds=bounds(variables, voice)))


def bounds(variables: Sequence[Variable], voice: Voice) -> Line:
    """A variable whose bounds meet is written as fixed."""
    return voice.listed(
        voice.equals(v.name, v.lower) if v.lower is not None and v.lower == v.upper else next(declarations([v], voice))
        for v in variables
    )


def result(found: Finding, lead: Line, voice: Voice) -> Blocks:
    """What a relaxation with a point gave."""
    where, values = at_point(found.point, voice)
    if found.value is None:
        said = voice.say("Its relaxation is feasible, with {point}.", point=where)
    else:
        said = voice.say(
            "Its relaxation has the optimum {value}, with {point}.", value=worth(found.value, voice), point=where
        )
    return Sentence(joined(lead, said)), *values


def fractions(found: Finding, voice: Voice) -> Line:
    values: list[Math | Line] = [voice.equals(*item) for item in list(found.fractional.items())[:NAMED_VALUES]]
    if len(found.fractional) > NAMED_VALUES:
        values.append(voice.say("{count} more", count=len(found.fractional) - NAMED_VALUES))
    return voice.listed(values)


def fate(found: Finding, answer: Answer, voice: Voice) -> Line:
    if answer == "infeasible":
        return voice.say("The relaxation has no feasible point, so the node has no integer point either: it is closed.")
    if answer == "unbounded":
        return unbounded(voice)
    if answer == "integer":
        return _integer(found, voice)
    if answer == "bound":
        return pruning(found, voice)
    first = voice.say("The point is not integer: it has {values}.", values=fractions(found, voice))
    if found.value is None:
        return joined(first, voice.say("The node may still hold an integer point, so it branches."))
    if found.incumbent is None:
        return joined(first, voice.say("There is no incumbent to prune it by, so the node branches."))
    better = voice.say(
        "Its bound {bound} beats the incumbent’s {best}, so the node branches.", bound=found.value, best=found.incumbent
    )
    if found.beats(found.rounded):
        return joined(first, better)
    return joined(first, better, rounding(found, voice), voice.say("So it could have been pruned already."))


def unbounded(voice: Voice) -> Line:
    if not voice.problem.has_integers:
        return voice.say("The relaxation is unbounded, and with no integer variable it is the problem itself.")
    return voice.say(
        "The relaxation is unbounded. So is the problem if it has any integer point; if it has none, it is infeasible. "
        "The objective is set aside, and one integer point is all that we need."
    )


def _integer(found: Finding, voice: Voice) -> Line:
    first = voice.say("Every integer variable has a whole value, so the node is closed.")
    if found.value is None:
        return joined(first, voice.say("This is the point that we were looking for."))
    value = worth(found.value, voice)
    if found.incumbent is None:
        return joined(first, voice.say("Its point is the first incumbent, with {value}.", value=value))
    if found.beats(found.value):
        then = voice.say("With {value}, it beats {best}, and is the new incumbent.", value=value, best=found.incumbent)
    else:
        then = voice.say(
            "With {value}, it does not beat {best}: the incumbent stays.", value=value, best=found.incumbent
        )
    return joined(first, then)


def pruning(found: Finding, voice: Voice) -> Line:
    assert found.value is not None and found.incumbent is not None
    return joined(
        voice.say("Every point of this node has {bound}.", bound=ceiling(found.value, voice)),
        rounding(found, voice) if found.beats(found.value) else (),
        voice.say("That cannot beat the incumbent’s {best}, so the node is pruned.", best=found.incumbent),
    )


def rounding(found: Finding, voice: Voice) -> Line:
    problem, step = voice.problem, objective_step(voice.problem)
    if step is None or found.rounded is None or found.rounded == found.value:
        return ()
    z, bound = voice.name(problem.objective_name), ceiling(found.rounded, voice)
    if step == 1 and problem.constant.denominator == 1:
        return voice.say("At an integer point {z} is whole, so the bound rounds to {bound}.", z=z, bound=bound)
    return voice.say(
        "Between integer points {z} changes by multiples of {step}, so the bound rounds to {bound}.",
        z=z,
        step=step,
        bound=bound,
    )


def split(found: Finding, variable: str, voice: Voice) -> Line:
    below, above = (inequality(branch, voice) for branch in branches(variable, found.point[variable]))
    return voice.say(
        "Every integer point has {below} or {above}, so these two branches lose none, and both cut off {value}.",
        below=below,
        above=above,
        value=voice.equals(variable, found.point[variable]),
    )


def variable_choice(found: Finding, answer: Answer, rule: str, voice: Voice) -> Line:
    """It leaves the branches unsaid: a student may be about to work them out."""
    pick = branching_variable(found, rule)
    x = voice.name(pick)
    if len(found.fractional) == 1:
        why = voice.say("{x} is the only integer variable with a fractional value.", x=x)
    elif rule == "lowest-index":
        why = voice.say("The rule takes {x}, the first integer variable with a fractional value.", x=x)
    else:
        away = distance(found.fractional[pick])
        why = voice.say("The rule takes {x}: it is {away} from a whole number, and none is farther.", x=x, away=away)
    if answer == pick:
        return why
    return joined(
        voice.say("{value} is not whole, so we may branch on it.", value=voice.equals(answer, found.point[answer])), why
    )
