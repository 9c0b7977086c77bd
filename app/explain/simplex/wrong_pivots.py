"""Show me what happens: a refused pivot, carried out on a copy that nothing keeps."""

from collections.abc import Callable
from dataclasses import replace

from app.explain.blocks import Blocks, Line, Sentence, joined, paragraph
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus, Place
from app.explain.simplex.view import View
from app.methods.dialogue import Answer
from app.methods.mistakes import CommonMistake
from app.methods.simplex import decisions, dual_ratios, ratios
from app.methods.simplex.mistakes import SimplexMistake
from app.methods.simplex.state import Simplex
from app.methods.simplex.tableau import Tableau

# The mistakes that name a move. The others are claims, or name a variable that cannot make it.
MOVES = {
    CommonMistake.MISSED_OPTIMUM,
    CommonMistake.MISSED_INFEASIBILITY,
    CommonMistake.MISSED_UNBOUNDEDNESS,
    SimplexMistake.NOT_IMPROVING,
    SimplexMistake.ROW_IS_FEASIBLE,
    SimplexMistake.WRONG_SIGN_PIVOT,
    SimplexMistake.NOT_MINIMUM_RATIO,
    SimplexMistake.SKIPPED_ZERO_RATIO,
    SimplexMistake.NOT_MOST_VIOLATED,
    SimplexMistake.FIXED_VARIABLE,
}


def what_happens(view: View, answer: Answer, picture: Callable[[Simplex], Blocks]) -> Blocks:
    """The board that a wrong pivot leads to, and its `picture`. It is empty for any other answer."""
    state = view.state
    if answer not in state.tableau.names:
        return ()
    mistake = decisions.judge(state, answer).mistake
    if mistake == SimplexMistake.ZERO_PIVOT:
        message = view.style.sentence(
            "There is nothing to carry out: a pivot divides its row by the pivot element, and here that is 0. "
            "The entering variable does not appear in that equation, so the equation cannot be solved for it."
        )
        return (message,)
    if mistake not in MOVES:
        return ()
    k = state.tableau.names.index(answer)
    if (after := carry_out(state, k)) is None:
        return _no_pivot(view, k)
    note = Sentence(view.style.say("Your own work has not changed."), "note")
    return *_pivot_and_harm(view, View(after, view.style), k), *picture(after), note


def carry_out(state: Simplex, k: int) -> Simplex | None:
    """The state after a wrong choice of column `k`, with the ratio test to finish the pivot. None if it cannot."""
    tableau = _dual(state, k) if state.stage == "dual" else _primal(state, k)
    return replace(state, tableau=tableau, chosen=None, pivots=state.pivots + 1) if tableau else None


def _way(tableau: Tableau, j: int) -> int:
    return 1 if tableau.can_move(j, 1) else -1


def _primal(state: Simplex, k: int) -> Tableau | None:
    tableau, j = state.tableau, state.chosen
    if j is None:
        first = [] if tableau.columns[k].is_fixed else ratios.tightest(ratios.limits(tableau, k, _way(tableau, k)))
        return ratios.tableau_after(tableau, k, first[0]) if first else None
    if state.stage == "artificial-in":
        row = tableau.basis.index(k)
        return tableau.pivot(row, j, to_upper=tableau.rows[row][j] > 0) if tableau.rows[row][j] else None
    limit = next((each for each in ratios.limits(tableau, j, ratios.direction(state, j)) if each.column == k), None)
    return ratios.tableau_after(tableau, j, limit) if limit else tableau.pivot(tableau.basis.index(k), j)


def _dual(state: Simplex, k: int) -> Tableau | None:
    tableau = state.tableau
    if state.chosen is not None:
        row = tableau.basis.index(state.chosen)
        return tableau.pivot(row, k, to_upper=dual_ratios.violation(state, row).sign > 0)
    # A row within its bounds is treated as if it were below the lower one.
    row = tableau.basis.index(k)
    entries = tableau.rows[row]
    able = [j for j in tableau.nonbasic if entries[j] and tableau.can_move(j, -1 if entries[j] > 0 else 1)]
    if not able or tableau.basic(row).lower is None:
        return None
    return tableau.pivot(row, min(able, key=lambda j: abs(tableau.objective.costs[j] / entries[j])))


def _no_pivot(view: View, j: int) -> Blocks:
    state = view.state
    if state.stage == "dual" or state.chosen is not None or view.tableau.columns[j].is_fixed:
        return ()
    said = view.style.sentence(
        "No row stops {x}, so there is no pivot to carry out. Nor is there anything to gain: {effect}.",
        x=view.name(j),
        effect=view.effect(j, _way(view.tableau, j)),
    )
    return (said,)


def _pivot_and_harm(before: View, after: View, k: int) -> Blocks:
    style, old, new = before.style, before.tableau, after.tableau
    entered, left = set(new.basis) - set(old.basis), set(old.basis) - set(new.basis)
    if entered:
        about = {"x": before.name(min(entered)), "y": before.name(min(left))}
        lead = style.sentence("On a scratch copy, {x} enters and {y} leaves:", **about)
    else:
        lead = style.sentence("On a scratch copy, {x} moves to its other bound:", x=before.name(k))
    harm = _out_of_bounds(before, after) | _worse(before, after) | _wrong_sign_costs(after)
    said = list(harm.values()) or [_harmless(before, after)]
    return lead, *board(after, Focus(flagged=set(harm))), paragraph(*said)


def _out_of_bounds(before: View, after: View) -> dict[Place, Line]:
    """The values that the pivot put out of bounds. In the dual simplex, only the pivot's own row counts."""
    style, tableau = after.style, after.tableau
    rows = list(dual_ratios.violations(after.state))
    if before.state.stage == "dual":
        rows = [i for i in rows if tableau.basis[i] != before.tableau.basis[i]]
    if not rows:
        return {}
    values = style.listed(style.math(after.basic(i), "=", after.rhs(i)) for i in rows)
    if before.state.stage == "dual":
        said = style.say("The variable that entered is out of bounds, at {values}: nothing was mended.", values=values)
    elif tableau.has_bounds:
        said = style.say("Now {values}, out of bounds: this point is not feasible.", values=values)
    else:
        said = style.say("Now {values}, and no variable may be negative: this point is not feasible.", values=values)
    return {(i, None): () if i != rows[0] else said for i in rows}


def _worse(before: View, after: View) -> dict[Place, Line]:
    if before.state.stage in ("dual", "artificial-in") or not after.state.value > before.state.value:
        return {}
    z, old, new = before.goal, before.goal_value, after.goal_value
    return {(None, None): before.style.say("{z} has gone the wrong way, from {old} to {new}.", z=z, old=old, new=new)}


def _wrong_sign_costs(after: View) -> dict[Place, Line]:
    spoilt = list(ratios.improving(after.state)) if after.state.stage == "dual" else []
    if not spoilt:
        return {}
    said = after.style.say(
        "The {-reduced cost} of {x} is now {cost}, which has the wrong sign: the basis is no longer dual feasible.",
        x=after.name(spoilt[0]),
        cost=after.reduced_cost(spoilt[0]),
    )
    return {(None, j): () if j != spoilt[0] else said for j in spoilt}


def _harmless(before: View, after: View) -> Line:
    style = before.style
    if before.state.value == after.state.value:
        return style.say("The step gains nothing: we still have {value}.", value=before.objective_value)
    luck = style.say("It does no visible harm this time, but nothing in that choice guaranteed it.")
    return joined(style.say("Now {value}.", value=after.objective_value), luck)
