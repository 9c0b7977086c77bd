"""Why a variable enters or leaves in the primal simplex."""

from app.explain.blocks import Line, joined
from app.explain.maths import Fraction, Math
from app.explain.simplex.bounded_ratios import bound_reached, shortest_step, starting_point, three_cases, worked_ratio
from app.explain.simplex.focus import Margin
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex import primal, ratios
from app.methods.simplex.ratios import Limit
from app.methods.simplex.state import Rule
from app.model.numbers import Q


def rule_name(rule: Rule, style: Style) -> Line:
    if rule == "dantzig":
        return style.say("Dantzig’s rule")
    return style.say("Bland’s rule") if rule == "bland" else style.say("the lexicographic rule")


def other_pick(view: View, pick: Math) -> Line:
    rule = rule_name(view.state.active_rule, view.style)
    return view.style.say("By {rule} it would be {pick}, but this choice is valid too.", rule=rule, pick=pick)


def cost_clause(view: View, j: int) -> Line:
    """A clause: a column's reduced cost, and what it means."""
    cost, effect = view.reduced_cost(j), view.effect(j, free_way(view, j))
    return view.style.say("its {-reduced cost} is {cost}, so {effect}", cost=cost, effect=effect)


def free_way(view: View, j: int) -> int:
    """+1 to rise or −1 to fall: the way that improves the objective if the column can go there, else the other."""
    way = ratios.direction(view.state, j)
    return way if view.tableau.can_move(j, way) else -way


def entering(view: View, j: int) -> Line:
    style, state = view.style, view.state
    if state.stage == "drive-out":
        row = primal.stuck_row(view.tableau)
        return style.say(
            "{x} takes the place of {artificial}: its coefficient in that row is {entry}, not zero. "
            "The row’s value is 0, so the pivot moves nothing, whatever its sign.",
            x=view.name(j),
            artificial=view.basic(row),
            entry=view.entry(row, j),
        )
    if state.stage == "artificial-in":
        return style.say("{x} enters, to lift every row that is out of bounds.", x=view.name(j))
    first = style.say("{x} enters: {why}.", x=view.name(j), why=cost_clause(view, j))
    if view.tableau.has_bounds:
        first = joined(first, starting_point(view, j))
    pick = ratios.entering_column(state)
    if pick is not None and pick != j:
        return joined(first, other_pick(view, view.name(pick)))
    if len(ratios.improving_columns(state)) == 1:
        return joined(first, style.say("It is the only variable that improves {z}.", z=view.goal))
    if state.active_rule == "bland":
        return joined(first, style.say("Bland’s rule takes the first variable that improves {z}.", z=view.goal))
    gains = ratios.improving(state)
    if tied := [view.name(k) for k, gain in gains.items() if gain == gains[j] and k != j]:
        return joined(first, style.say("It ties with {others}, and comes first.", others=style.listed(tied)))
    return joined(first, style.say("No other variable gains as much per unit."))


def ratio_limits(view: View, j: int) -> list[Limit]:
    if j not in view.known_limits:
        view.known_limits[j] = ratios.limits(view.tableau, j, ratios.direction(view.state, j))
    return view.known_limits[j]


def entering_value(view: View, j: int, limit: Limit) -> Math:
    """The entering variable's value when this limit is met."""
    value = view.tableau.resting(j) + ratios.direction(view.state, j) * limit.ratio
    return view.style.math(view.name(j), "=", value)


def quotient(top: Q, bottom: Q, style: Style) -> Math:
    """A division with its result. Fractions are not stacked twice."""
    if bottom.denominator == 1 and top.denominator == 1 and bottom > 0:
        if (top / bottom).denominator == bottom != 1 and style.notation.numbers == "fractions":
            return style.number(top / bottom)
        return style.math(Fraction(style.number(top), style.number(bottom)), "=", top / bottom)
    return style.math(top, "÷", style.factor(bottom), "=", top / bottom)


def _ratio(view: View, limit: Limit) -> Math:
    if view.tableau.has_bounds:
        return worked_ratio(view, limit)
    # A large tableau has long fractions, and no room to repeat two of them in every row.
    is_short = view.is_course_size or limit.room.denominator == limit.rate.denominator == 1
    return quotient(limit.room, limit.rate, view.style) if is_short else view.style.number(limit.ratio)


def ratio_margin(view: View, j: int, mark_least: bool = True) -> Margin:
    found = ratio_limits(view, j)
    notes: dict[int, Line] = dict.fromkeys(range(len(view.tableau.rows)), ("—",))
    notes |= {limit.row: (_ratio(view, limit),) for limit in found if limit.row is not None}
    least = [limit.row for limit in ratios.tightest(found) if limit.row is not None]
    return Margin(view.style.say("Ratio"), notes, least if mark_least else ())


def leaving(view: View, j: int, k: int) -> Line:
    """Why column `k` leaves as `j` enters."""
    style, tableau = view.style, view.tableau
    if view.state.stage == "artificial-in":
        return style.say(
            "{x} leaves: at {value} it is the furthest out of bounds, so mending its row mends them all.",
            x=view.name(k),
            value=tableau.values[tableau.basis.index(k)],
        )
    found = ratio_limits(view, j)
    limit = next(limit for limit in found if limit.column == k)
    about = {"x": view.name(k), "bound": style.number(bound_reached(view, limit)), "at": entering_value(view, j, limit)}
    if tableau.has_bounds:
        first = joined(three_cases(view, j, found), shortest_step(view, limit, about["at"]))
    elif len(found) == 1:
        first = style.say("{x} leaves: it alone limits the move, and reaches {bound} at {at}.", **about)
    else:
        first = style.say(
            "{x} leaves: it has the smallest ratio, so it is the first to reach {bound}, at {at}.", **about
        )
    return joined(first, _tie(view, j, limit, ratios.tightest(found)))


def _tie(view: View, j: int, limit: Limit, tied: list[Limit]) -> Line:
    style = view.style
    if len(tied) == 1 or (pick := ratios.leaving_limit(view.state, j)) is None:
        return ()
    others = style.listed(view.name(other.column) for other in tied if other != limit)
    tie = style.say("It ties with {others}, so the next basis is degenerate.", others=others)
    if pick != limit:
        return joined(tie, other_pick(view, view.name(pick.column)))
    if view.state.active_rule == "lexicographic":
        return joined(tie, style.say("The lexicographic rule breaks the tie."))
    return joined(tie, style.say("Ties go to the lowest variable."))
