"""Why a node has its fate, and why a variable is the one to branch on."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, Line, Sentence, joined
from app.explain.integer.branching.tree import ceiling, inequality, label, worth
from app.explain.maths import Math
from app.explain.statement import declarations
from app.explain.style import Style
from app.explain.verdicts import at_point
from app.methods.dialogue import Answer
from app.methods.integer.branching.fates import NodeResult, branches, branching_variable, distance
from app.methods.integer.branching.tree import Branch, Limits
from app.methods.integer.divisibility import objective_step
from app.model.problem import Variable

NAMED_VALUES = 4


def origin(number: int, parent: int | None, branch: Branch | None, limits: Limits, style: Style) -> Line:
    node = label(number, style)
    if parent is None or branch is None:
        return style.say("{node} is the linear relaxation: the problem with fractions allowed.", node=node)
    first = style.say(
        "{node} is {parent} with {branch}.", node=node, parent=label(parent, style), branch=inequality(branch, style)
    )
    if not parent or not limits:
        return first
    variables = [Variable(name, *limits[name]) for name in style.problem.names if name in limits]
    return joined(first, style.say("In all, it has {bounds}.", bounds=bounds(variables, style)))


def bounds(variables: Sequence[Variable], style: Style) -> Line:
    """A variable whose bounds meet is written as fixed."""
    return style.listed(
        style.equals(v.name, v.lower) if v.lower is not None and v.lower == v.upper else next(declarations([v], style))
        for v in variables
    )


def result(found: NodeResult, lead: Line, style: Style) -> Blocks:
    """What a relaxation with a point gave."""
    where, values = at_point(found.point, style)
    if found.value is None:
        said = style.say("Its relaxation is feasible, with {point}.", point=where)
    else:
        said = style.say(
            "Its relaxation has the optimum {value}, with {point}.", value=worth(found.value, style), point=where
        )
    return Sentence(joined(lead, said)), *values


def fractions(found: NodeResult, style: Style) -> Line:
    values: list[Math | Line] = [style.equals(*item) for item in list(found.fractional.items())[:NAMED_VALUES]]
    if len(found.fractional) > NAMED_VALUES:
        values.append(style.say("{count} more", count=len(found.fractional) - NAMED_VALUES))
    return style.listed(values)


def fate(found: NodeResult, answer: Answer, style: Style) -> Line:
    if answer == "infeasible":
        return style.say("The relaxation has no feasible point, so the node has no integer point either: it is closed.")
    if answer == "unbounded":
        return unbounded(style)
    if answer == "integer":
        return _integer(found, style)
    if answer == "bound":
        return pruning(found, style)
    first = style.say("The point is not integer: it has {values}.", values=fractions(found, style))
    if found.value is None:
        return joined(first, style.say("The node may still hold an integer point, so it branches."))
    if found.incumbent is None:
        return joined(first, style.say("There is no incumbent to prune it by, so the node branches."))
    better = style.say(
        "Its bound {bound} beats the incumbent’s {best}, so the node branches.", bound=found.value, best=found.incumbent
    )
    if found.beats(found.rounded):
        return joined(first, better)
    return joined(first, better, rounding(found, style), style.say("So it could have been pruned already."))


def unbounded(style: Style) -> Line:
    if not style.problem.has_integers:
        return style.say("The relaxation is unbounded, and with no integer variable it is the problem itself.")
    return style.say(
        "The relaxation is unbounded. So is the problem if it has any integer point; if it has none, it is infeasible. "
        "The objective is set aside, and one integer point is all that we need."
    )


def _integer(found: NodeResult, style: Style) -> Line:
    first = style.say("Every integer variable has a whole value, so the node is closed.")
    if found.value is None:
        return joined(first, style.say("This is the point that we were looking for."))
    value = worth(found.value, style)
    if found.incumbent is None:
        return joined(first, style.say("Its point is the first incumbent, with {value}.", value=value))
    if found.beats(found.value):
        then = style.say("With {value}, it beats {best}, and is the new incumbent.", value=value, best=found.incumbent)
    else:
        then = style.say(
            "With {value}, it does not beat {best}: the incumbent stays.", value=value, best=found.incumbent
        )
    return joined(first, then)


def pruning(found: NodeResult, style: Style) -> Line:
    assert found.value is not None and found.incumbent is not None
    return joined(
        style.say("Every point of this node has {bound}.", bound=ceiling(found.value, style)),
        rounding(found, style) if found.beats(found.value) else (),
        style.say("That cannot beat the incumbent’s {best}, so the node is pruned.", best=found.incumbent),
    )


def rounding(found: NodeResult, style: Style) -> Line:
    problem, step = style.problem, objective_step(style.problem)
    if step is None or found.rounded is None or found.rounded == found.value:
        return ()
    z, bound = style.name(problem.objective_name), ceiling(found.rounded, style)
    if step == 1 and problem.constant.denominator == 1:
        return style.say("At an integer point {z} is whole, so the bound rounds to {bound}.", z=z, bound=bound)
    return style.say(
        "Between integer points {z} changes by multiples of {step}, so the bound rounds to {bound}.",
        z=z,
        step=step,
        bound=bound,
    )


def split(found: NodeResult, variable: str, style: Style) -> Line:
    below, above = (inequality(branch, style) for branch in branches(variable, found.point[variable]))
    return style.say(
        "Every integer point has {below} or {above}, so these two branches lose none, and both cut off {value}.",
        below=below,
        above=above,
        value=style.equals(variable, found.point[variable]),
    )


def variable_choice(found: NodeResult, answer: Answer, rule: str, style: Style) -> Line:
    """It leaves the branches unsaid: a student may be about to work them out."""
    pick = branching_variable(found, rule)
    x = style.name(pick)
    if len(found.fractional) == 1:
        why = style.say("{x} is the only integer variable with a fractional value.", x=x)
    elif rule == "lowest-index":
        why = style.say("The rule takes {x}, the first integer variable with a fractional value.", x=x)
    else:
        away = distance(found.fractional[pick])
        why = style.say("The rule takes {x}: it is {away} from a whole number, and none is farther.", x=x, away=away)
    if answer == pick:
        return why
    return joined(
        style.say("{value} is not whole, so we may branch on it.", value=style.equals(answer, found.point[answer])), why
    )
