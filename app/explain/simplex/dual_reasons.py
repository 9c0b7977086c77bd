"""Why a variable leaves or enters in the dual simplex, and how its tableaux show an ending."""

from app.explain.blocks import Line, joined
from app.explain.simplex.focus import Margin
from app.explain.simplex.reasons import other_pick, quotient, tie_break
from app.explain.simplex.view import View
from app.methods.simplex import dual_ratios
from app.methods.simplex.dual_ratios import Candidate
from app.model.numbers import Q


def excess(view: View, row: int) -> int:
    """+1 for a basic variable that is too high, and -1 for one that is too low."""
    return dual_ratios.violation(view.state, row).sign


def target(view: View, row: int) -> Q:
    """The bound that a violated row must come back to."""
    column = view.tableau.basic(row)
    bound = column.upper if excess(view, row) > 0 else column.lower
    assert bound is not None
    return bound


def fault(view: View, row: int) -> Line:
    """A clause: how a basic variable is out of bounds."""
    style = view.style
    value = style.math(view.basic(row), "=", view.state.rhs(row))
    if not view.tableau.has_bounds:
        return style.say("{value} is negative", value=value)
    if excess(view, row) > 0:
        return style.say("{value} is above its upper bound, {bound}", value=value, bound=target(view, row))
    return style.say("{value} is below its lower bound, {bound}", value=value, bound=target(view, row))


def helpful_sign(view: View, row: int) -> Line:
    """The sign of the coefficient through which a rising variable mends the row."""
    return view.style.sign_word(excess(view, row) * view.entry_sign)


def where_to_look(view: View, row: int) -> Line:
    about = {"y": (view.basic(row),), "sign": helpful_sign(view, row)}
    if view.tableau.has_bounds:
        return view.style.say(
            "In the row of {y}, only these count: a {sign} coefficient on a variable that can rise, "
            "or the opposite on one that can fall.",
            **about,
        )
    return view.style.say("In the row of {y}, only a {sign} coefficient counts.", **about)


def ratio_margin(view: View, row: int, mark_least: bool = True) -> Margin:
    found = dual_ratios.candidates(view.state, row)
    notes: dict[int, Line] = dict.fromkeys(view.tableau.nonbasic, ("—",))
    notes |= {c.column: (quotient(c.cost, c.rate, view.style),) for c in found}
    least = [candidate.column for candidate in dual_ratios.cheapest(found)]
    return Margin(view.style.say("Ratio"), notes, least if mark_least else ())


def leaving(view: View, row: int) -> Line:
    style, state = view.style, view.state
    first = style.say("{y} leaves: {why}.", y=view.basic(row), why=fault(view, row))
    sizes, pick = dual_ratios.violations(state), dual_ratios.leaving_row(state)
    if pick is not None and pick != row:
        return joined(first, other_pick(view, view.basic(pick)))
    if len(sizes) == 1:
        return joined(first, style.say("It is the only infeasible row."))
    if state.active_rule == "bland":
        return joined(first, style.say("Of the infeasible rows, Bland’s rule takes the one with the lowest variable."))
    if tied := [view.basic(i) for i, size in sizes.items() if size == sizes[row] and i != row]:
        return joined(first, style.say("It ties with {others}, and comes first.", others=style.listed(tied)))
    return joined(first, style.say("No other row is as far from feasible."))


def entering(view: View, row: int, j: int) -> Line:
    style, found = view.style, dual_ratios.candidates(view.state, row)
    taken = next(candidate for candidate in found if candidate.column == j)
    about = {"x": view.name(j), "y": view.basic(row), "bound": style.number(target(view, row))}
    if len(found) == 1:
        return style.say(
            "{x} enters: with its coefficient {entry}, it alone can bring {y} back to {bound}.",
            entry=view.entry(row, j),
            **about,
        )
    first = style.say(
        "{x} enters: of the variables that can bring {y} back to {bound}, it has the smallest ratio, {ratio}, "
        "so no {-reduced cost} takes the wrong sign.",
        ratio=taken.ratio,
        **about,
    )
    return joined(first, _tie(view, row, taken, dual_ratios.cheapest(found)))


def _tie(view: View, row: int, taken: Candidate, tied: list[Candidate]) -> Line:
    style, pick = view.style, dual_ratios.entering(view.state, row)
    if len(tied) == 1 or pick is None:
        return ()
    others = style.listed(view.name(other.column) for other in tied if other != taken)
    tie = style.say("It ties with {others}, which leaves {-a reduced cost} of 0 outside the basis.", others=others)
    return joined(tie, tie_break(view, taken.column, pick.column))


def all_rows_hold(view: View) -> Line:
    if view.tableau.has_bounds:
        return view.style.say("Every basic variable is within its bounds.")
    return view.style.say("No basic variable is negative.")


def optimal(view: View) -> Line:
    style, state = view.style, view.state
    if not state.has_objective:
        said = style.say("This basic solution is feasible, and there is no objective to improve.")
    elif state.m_slack is not None:
        said = style.say("{value} does not depend on M, so the {-tableau} is optimal.", value=view.objective_value)
    else:
        said = style.say("The basis is both feasible and dual feasible, so it is optimal.")
    return joined(all_rows_hold(view), said)


def unbounded(view: View) -> Line:
    said = view.style.say(
        "But the artificial constraint still binds, and {value}. "
        "The point stays feasible however large M is, so {z} improves without limit.",
        value=view.objective_value,
        z=view.goal,
    )
    return joined(all_rows_hold(view), said)


def impossible(view: View, row: int) -> Line:
    style, about = view.style, {"fault": fault(view, row), "y": (view.basic(row),)}
    if view.tableau.has_bounds:
        return style.say(
            "{fault}, and every variable in its row is already at the bound that helps {y} most. "
            "No point can satisfy that row.",
            **about,
        )
    return style.say(
        "{fault}, and its row has no {sign} coefficient, so no variable can raise {y}. No point can satisfy that row.",
        sign=helpful_sign(view, row),
        **about,
    )
