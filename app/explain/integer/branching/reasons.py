"""Why a node's fate or a branching variable is right or wrong, in the node's own numbers."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, Line, Sentence, joined
from app.explain.integer.branching.drawings import (
    inequality,
    node_label,
    objective_bound,
    objective_equals,
)
from app.explain.maths import Math
from app.explain.simplex import endings
from app.explain.simplex.view import View
from app.explain.statement import declarations
from app.explain.style import Style
from app.explain.verdicts import INLINE_VALUES, at_point
from app.methods.dialogue import Answer
from app.methods.integer.branching.fates import BranchingMistake, NodeResult, branches, branching_variable, distance
from app.methods.integer.branching.tree import Branch, Limits
from app.methods.integer.divisibility import objective_step
from app.methods.mistakes import CommonMistake
from app.model.numbers import Q
from app.model.problem import Variable

NAMED_VALUES = 4


def origin(number: int, parent: int | None, branch: Branch | None, limits: Limits, style: Style) -> Line:
    """Says which branches lead to a node."""
    node = node_label(number, style)
    if parent is None or branch is None:
        return style.say("{node} is the linear relaxation: the problem with fractions allowed.", node=node)
    about = {"node": node, "parent": node_label(parent, style), "branch": inequality(branch, style)}
    first = style.say("{node} is {parent} with {branch}.", **about)
    if not parent or not limits:
        return first
    variables = [Variable(name, *limits[name]) for name in style.problem.names if name in limits]
    return joined(first, style.say("In all, it has {bounds}.", bounds=bounds(variables, style)))


def bounds(variables: Sequence[Variable], style: Style) -> Line:
    """Lists the variables' bounds. One whose bounds meet is written as an equation."""
    return style.listed(
        style.equals(v.name, v.lower) if v.lower is not None and v.lower == v.upper else next(declarations([v], style))
        for v in variables
    )


def result(found: NodeResult, lead: Line, style: Style) -> Blocks:
    """States the point and the value of a feasible relaxation."""
    where, values = at_point(found.point, style)
    if found.value is None:
        said = style.say("Its relaxation is feasible, with {point}.", point=where)
    else:
        value = objective_equals(found.value, style)
        said = style.say("Its relaxation has the optimum {value}, with {point}.", value=value, point=where)
    return Sentence(joined(lead, said)), *values


def fractions(found: NodeResult, style: Style) -> Line:
    """Lists the integer variables that have fractional values."""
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
        "Its bound {bound} beats the incumbent’s {best}, so the node branches.",
        bound=style.with_decimals(found.value),
        best=style.with_decimals(found.incumbent),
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
    value, best = objective_equals(found.value, style), found.incumbent
    if best is None:
        return joined(first, style.say("Its point is the first incumbent, with {value}.", value=value))
    if found.beats(found.value):
        then = style.say(
            "With {value}, it beats {best}, and is the new incumbent.", value=value, best=style.with_decimals(best)
        )
    else:
        then = style.say(
            "With {value}, it does not beat {best}: the incumbent stays.", value=value, best=style.with_decimals(best)
        )
    return joined(first, then)


def pruning(found: NodeResult, style: Style) -> Line:
    assert found.value is not None and found.incumbent is not None
    return joined(
        style.say("Every point of this node has {bound}.", bound=objective_bound(found.value, style)),
        rounding(found, style) if found.beats(found.value) else (),
        style.say(
            "That cannot beat the incumbent’s {best}, so the node is pruned.",
            best=style.with_decimals(found.incumbent),
        ),
    )


def rounding(found: NodeResult, style: Style) -> Line:
    problem, step = style.problem, objective_step(style.problem)
    if step is None or found.rounded is None or found.rounded == found.value:
        return ()
    z, bound = style.name(problem.objective_name), objective_bound(found.rounded, style)
    if step == 1 and problem.constant.denominator == 1:
        return style.say("At an integer point {z} is whole, so the bound rounds to {bound}.", z=z, bound=bound)
    return style.say(
        "Between integer points {z} changes by multiples of {step}, so the bound rounds to {bound}.",
        z=z,
        step=step,
        bound=bound,
    )


def split(variable: str, value: Q, style: Style) -> Line:
    below, above = (inequality(branch, style) for branch in branches(variable, value))
    return style.say(
        "Every integer point has {below} or {above}, so these two branches lose none, and both cut off {value}.",
        below=below,
        above=above,
        value=style.equals(variable, value),
    )


def variable_choice(found: NodeResult, answer: Answer, rule: str, style: Style) -> Line:
    """Why a variable may be branched on. The branches are not named, since a drill may ask for them next."""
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


def fate_mistake(mistake: str, found: NodeResult, view: View) -> Line:
    style, ending = view.style, view.state.ending
    assert ending is not None
    match mistake:
        case CommonMistake.MISSED_INFEASIBILITY:
            why = endings.infeasible_reason(view) if ending.row is None else endings.impossible_row(view, ending.row)
            return joined(style.say("This relaxation has no point and no bound to go by."), why)
        case CommonMistake.MISSED_UNBOUNDEDNESS:
            assert ending.column is not None
            return joined(style.say("This {-tableau} is not optimal."), endings.ray(view, ending.column))
        case CommonMistake.NOT_INFEASIBLE:
            return _not_infeasible(found, style)
        case CommonMistake.NOT_UNBOUNDED:
            assert found.value is not None
            return style.say("The relaxation has an optimum, so {bound}.", bound=objective_bound(found.value, style))
        case CommonMistake.NOT_INTEGER:
            return style.say(
                "The point has {values}, where a whole value is due. Rounded, it may be infeasible, or not the best.",
                values=fractions(found, style),
            )
        case BranchingMistake.NOTHING_TO_BRANCH_ON:
            return _nothing_to_branch_on(found, style)
        case BranchingMistake.NO_INCUMBENT:
            return style.say("A bound prunes only against an incumbent, and no integer point has been found yet.")
    return _pruned_late(found, style) if mistake == BranchingMistake.PRUNED_LATE else _pruned_early(found, style)


def _not_infeasible(found: NodeResult, style: Style) -> Line:
    if len(found.point) > INLINE_VALUES:
        first = style.say("The relaxation has a feasible point.")
    else:
        first = style.say("The relaxation has a feasible point: {point}.", point=style.point(found.point))
    rule = style.say("A node is closed as infeasible only when even fractions cannot meet its constraints.")
    return joined(first, rule)


def _nothing_to_branch_on(found: NodeResult, style: Style) -> Line:
    first = style.say("No integer variable has a fractional value here, so no branch would cut this point off.")
    if continuous := [name for name, value in found.point.items() if value.denominator > 1]:
        return joined(first, continuous_note(continuous[0], style))
    return first


def continuous_note(name: str, style: Style) -> Line:
    return style.say("{x} is not an integer variable: it may stay fractional.", x=style.name(name))


def _pruned_late(found: NodeResult, style: Style) -> Line:
    assert found.value is not None and found.incumbent is not None
    return style.say(
        "Branching never improves a bound: every node below this one would have {bound}, "
        "and the incumbent already has {best}. That work could find nothing better.",
        bound=objective_bound(found.value, style),
        best=objective_equals(found.incumbent, style),
    )


def _pruned_early(found: NodeResult, style: Style) -> Line:
    assert found.value is not None and found.incumbent is not None
    about = {"bound": style.with_decimals(found.value), "best": style.with_decimals(found.incumbent)}
    if style.problem.sense == "max":
        first = style.say("We are maximising, and the bound {bound} is above the incumbent’s {best}.", **about)
    else:
        first = style.say("We are minimising, and the bound {bound} is below the incumbent’s {best}.", **about)
    if not found.fractional:
        return joined(first, style.say("Pruning would throw away the node’s own point: look at its values."))
    remark = rounding(found, style)
    if abs(found.value - found.incumbent) < 1 and not remark and found.incumbent.denominator == 1:
        z = style.name(style.problem.objective_name)
        remark = style.say("The bound cannot be rounded, because {z} need not be whole.", z=z)
    return joined(first, remark, style.say("The node may still hold a better integer point."))


def variable_mistake(mistake: str, found: NodeResult, answer: Answer, style: Style) -> Line:
    if mistake == BranchingMistake.CONTINUOUS_VARIABLE:
        return joined(continuous_note(answer, style), style.say("Branching on it would cut off feasible points."))
    return style.say(
        "{value} is already whole, so branching on it would not cut this point off.",
        value=style.equals(answer, found.point[answer]),
    )
