"""The dual simplex's named mistakes, each explained with the student's own numbers."""

from dataclasses import replace

from app.explain.blocks import Line, joined
from app.explain.simplex import dual_reasons, mistakes
from app.explain.simplex.mistakes import Wording
from app.explain.simplex.view import View
from app.methods.mistakes import CommonMistake
from app.methods.simplex import dual, dual_ratios
from app.methods.simplex.mistakes import SimplexMistake


def _row(view: View) -> int:
    row = dual.chosen_row(view.state)
    assert row is not None
    return row


def _violated_row(view: View) -> int | None:
    """The row that was chosen or, before that, the first that could be."""
    row = dual.chosen_row(view.state)
    return next(iter(dual_ratios.violations(view.state)), None) if row is None else row


def _row_is_within_bounds(view: View, k: int) -> Line:
    value = view.style.math(view.name(k), "=", view.state.rhs(view.tableau.basis.index(k)))
    if view.tableau.has_bounds:
        return view.style.say("{value} is within its bounds, so there is nothing to mend in its row.", value=value)
    return view.style.say("{value} is not negative, so there is nothing to mend in its row.", value=value)


def row_is_feasible(view: View, k: int) -> Line:
    rule = view.style.say("In the dual simplex, the variable that leaves is one that makes the basis infeasible.")
    return joined(_row_is_within_bounds(view, k), rule)


def missed_optimum(view: View, k: int) -> Line:
    return joined(_row_is_within_bounds(view, k), view.style.say("Is any row still infeasible?"))


def missed_unboundedness(view: View, k: int) -> Line:
    asked = view.style.say(
        "Nor is there in any other, and {value}. What happens as M grows?", value=view.objective_value
    )
    return joined(_row_is_within_bounds(view, k), asked)


def stopped_early(view: View, _: int) -> Line:
    row = _violated_row(view)
    assert row is not None
    said = view.style.say("Not yet: {fault}, so this point is not feasible.", fault=dual_reasons.fault(view, row))
    if not view.state.has_objective:
        return said
    return joined(said, view.style.say("In the dual simplex the {-reduced costs} look optimal at every step."))


def depends_on_m(view: View, _: int) -> Line:
    return view.style.say(
        "This is the optimum only under the artificial constraint, which is no part of the problem: {value}. "
        "What happens as M grows?",
        value=view.objective_value,
    )


def not_unbounded(view: View, _: int) -> Line:
    style, state, row = view.style, view.state, _violated_row(view)
    if not state.has_objective:
        return style.say("There is no objective, so nothing can be unbounded.")
    if state.value.m and row is not None:
        return style.say(
            "Too soon to say. {z} depends on M, but this point is not feasible: {fault}.",
            z=view.goal,
            fault=dual_reasons.fault(view, row),
        )
    return style.say(
        "The basis is dual feasible, so it bounds the objective: every feasible point has {bound}.",
        bound=style.math(view.goal, ">=" if view.goal_sign > 0 else "<=", view.goal_value),
    )


def not_infeasible(view: View, _: int) -> Line:
    style, row = view.style, _violated_row(view)
    if row is None:
        return joined(dual_reasons.all_rows_hold(view), style.say("So this very {-tableau} gives a feasible point."))
    j = dual_ratios.candidates(view.state, row)[0].column
    return style.say(
        "{fault}, but {x}, with the coefficient {entry} in that row, can bring it back. "
        "Only a row that no variable can mend shows that the problem is infeasible.",
        fault=dual_reasons.fault(view, row),
        x=view.name(j),
        entry=view.entry(row, j),
    )


def zero_pivot(view: View, j: int) -> Line:
    return view.style.say(
        "The coefficient of {x} in the row of {y} is 0: {y} stays at {value} however far {x} moves. "
        "That column has no ratio, and a pivot cannot be 0.",
        x=view.name(j),
        y=view.basic(_row(view)),
        value=view.state.rhs(_row(view)),
    )


def fixed_variable(view: View, j: int) -> Line:
    return view.style.say("{x} is fixed at {value}: it cannot move.", x=view.name(j), value=view.tableau.resting(j))


def wrong_sign_pivot(view: View, j: int) -> Line:
    style, row = view.style, _row(view)
    said = style.say(
        "The coefficient of {x} in the row of {y} is {entry}. To bring {y} back to {bound}, {x} would have to go "
        "from {rest} to {value}, which is out of its bounds.",
        x=view.name(j),
        y=view.basic(row),
        entry=view.entry(row, j),
        bound=dual_reasons.target(view, row),
        rest=view.tableau.resting(j),
        value=_after_pivot(view, j).state.rhs(row),
    )
    return joined(said, dual_reasons.where_to_look(view, row))


def not_minimum_ratio(view: View, j: int) -> Line:
    style, found = view.style, dual_ratios.candidates(view.state, _row(view))
    taken, least = next(c for c in found if c.column == j), dual_ratios.cheapest(found)[0]
    about = {"x": view.name(j), "y": view.name(least.column), "ratio": style.number(taken.ratio)}
    if least.ratio:
        said = style.say("{x} has ratio {ratio}, but {y} has a smaller one, {least}.", least=least.ratio, **about)
    else:
        said = style.say("{x} has ratio {ratio}, but {y} has ratio 0, and that counts too.", **about)
    harm = style.say(
        "If {x} entered, the {-reduced cost} of {y} would go from {old} to {new}, "
        "and the basis would no longer be dual feasible.",
        old=view.reduced_cost(least.column),
        new=_after_pivot(view, j).reduced_cost(least.column),
        **about,
    )
    return joined(said, harm)


def _after_pivot(view: View, j: int) -> View:
    """Where the student's pivot would lead."""
    row = _row(view)
    tableau = view.tableau.pivot(row, j, to_upper=dual_reasons.excess(view, row) > 0)
    return View(replace(view.state, tableau=tableau, chosen=None), view.style)


def would_cycle(view: View, j: int) -> Line:
    return view.style.say(
        "{x} would be valid, but a basis has already come back with {value}. Until the objective changes, "
        "follow Bland’s rule: of the valid choices, take the lowest variable.",
        x=view.name(j),
        value=view.objective_value,
    )


MISTAKES: dict[str, Wording] = {
    SimplexMistake.NOT_BASIC: mistakes.not_basic,
    SimplexMistake.ROW_IS_FEASIBLE: row_is_feasible,
    CommonMistake.MISSED_OPTIMUM: missed_optimum,
    CommonMistake.MISSED_UNBOUNDEDNESS: missed_unboundedness,
    CommonMistake.STOPPED_EARLY: stopped_early,
    SimplexMistake.DEPENDS_ON_M: depends_on_m,
    CommonMistake.NOT_UNBOUNDED: not_unbounded,
    CommonMistake.NOT_INFEASIBLE: not_infeasible,
    SimplexMistake.ALREADY_BASIC: mistakes.already_basic,
    SimplexMistake.ZERO_PIVOT: zero_pivot,
    SimplexMistake.FIXED_VARIABLE: fixed_variable,
    SimplexMistake.WRONG_SIGN_PIVOT: wrong_sign_pivot,
    SimplexMistake.NOT_MINIMUM_RATIO: not_minimum_ratio,
    SimplexMistake.SKIPPED_ZERO_RATIO: not_minimum_ratio,
    SimplexMistake.WOULD_CYCLE: would_cycle,
}
