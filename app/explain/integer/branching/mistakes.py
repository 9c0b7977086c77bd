"""What is wrong with a node's fate, or with a branching variable, in the node's own numbers."""

from app.explain.blocks import Line, joined
from app.explain.integer.branching import reasons
from app.explain.integer.branching.tree import ceiling, worth
from app.explain.simplex import endings
from app.explain.simplex.view import View
from app.explain.style import Style
from app.explain.verdicts import INLINE_VALUES
from app.methods.dialogue import Answer
from app.methods.integer.branching.fates import NodeResult
from app.methods.integer.branching.mistakes import BranchingMistake
from app.methods.mistakes import CommonMistake


def fate_mistake(mistake: str, found: NodeResult, view: View) -> Line:
    style, ending = view.style, view.state.ending
    assert ending is not None
    match mistake:
        case CommonMistake.MISSED_INFEASIBILITY:
            why = endings.hopeless(view) if ending.row is None else endings.impossible_row(view, ending.row)
            return joined(style.say("This relaxation has no point and no bound to go by."), why)
        case CommonMistake.MISSED_UNBOUNDEDNESS:
            assert ending.column is not None
            return joined(style.say("This {-tableau} is not optimal."), endings.ray(view, ending.column))
        case CommonMistake.NOT_INFEASIBLE:
            return _not_infeasible(found, style)
        case CommonMistake.NOT_UNBOUNDED:
            assert found.value is not None
            return style.say("The relaxation has an optimum, so {bound}.", bound=ceiling(found.value, style))
        case CommonMistake.NOT_INTEGER:
            return style.say(
                "The point has {values}, where a whole value is due. Rounded, it may be infeasible, or not the best.",
                values=reasons.fractions(found, style),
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
    return joined(
        first, style.say("A node is closed as infeasible only when even fractions cannot meet its constraints.")
    )


def _nothing_to_branch_on(found: NodeResult, style: Style) -> Line:
    first = style.say("No integer variable has a fractional value here, so no branch would cut this point off.")
    if continuous := [name for name, value in found.point.items() if value.denominator > 1]:
        return joined(first, _continuous(continuous[0], style))
    return first


def _continuous(name: str, style: Style) -> Line:
    return style.say("{x} is not an integer variable: it may stay fractional.", x=style.name(name))


def _pruned_late(found: NodeResult, style: Style) -> Line:
    assert found.value is not None and found.incumbent is not None
    return style.say(
        "Branching never improves a bound: every node below this one would have {bound}, "
        "and the incumbent already has {best}. That work could find nothing better.",
        bound=ceiling(found.value, style),
        best=worth(found.incumbent, style),
    )


def _pruned_early(found: NodeResult, style: Style) -> Line:
    assert found.value is not None and found.incumbent is not None
    about = {"bound": found.value, "best": found.incumbent}
    if style.problem.sense == "max":
        first = style.say("We are maximising, and the bound {bound} is above the incumbent’s {best}.", **about)
    else:
        first = style.say("We are minimising, and the bound {bound} is below the incumbent’s {best}.", **about)
    if not found.fractional:
        return joined(first, style.say("Pruning would throw away the node’s own point: look at its values."))
    rounding = reasons.rounding(found, style)
    if abs(found.value - found.incumbent) < 1 and not rounding and found.incumbent.denominator == 1:
        z = style.name(style.problem.objective_name)
        rounding = style.say("The bound cannot be rounded, because {z} need not be whole.", z=z)
    return joined(first, rounding, style.say("The node may still hold a better integer point."))


def variable_mistake(mistake: str, found: NodeResult, answer: Answer, style: Style) -> Line:
    if mistake == BranchingMistake.CONTINUOUS_VARIABLE:
        return joined(_continuous(answer, style), style.say("Branching on it would cut off feasible points."))
    return style.say(
        "{value} is already whole, so branching on it would not cut this point off.",
        value=style.equals(answer, found.point[answer]),
    )
