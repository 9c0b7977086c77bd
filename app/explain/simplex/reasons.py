"""Why a variable enters or leaves in the primal simplex, with bounds or without."""

from app.explain.blocks import Line, joined
from app.explain.maths import Fraction, Math
from app.explain.simplex.focus import Margin
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex import primal, ratios
from app.methods.simplex.ratios import Limit
from app.model.errors import N_
from app.model.numbers import Q

RULE_NAMES = {
    "dantzig": N_("Dantzig’s rule"),
    "bland": N_("Bland’s rule"),
    "lexicographic": N_("the lexicographic rule"),
}


def other_pick(view: View, pick: Math) -> Line:
    rule = view.style.say(RULE_NAMES[view.state.active_rule])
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
        return joined(
            first,
            style.say("Bland’s rule takes the first variable that improves {z}.", z=view.goal),
            _artificials_last(style, view.tableau.penalty is not None),
        )
    gains = ratios.improving(state)
    if tied := [view.name(k) for k, gain in gains.items() if gain == gains[j] and k != j]:
        said = style.say("It ties with {others}, and comes first.", others=style.listed(tied))
        return joined(first, said, _artificials_last(style, view.tableau.penalty is not None))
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
    result = top / bottom
    if bottom.denominator == 1 and top.denominator == 1 and bottom > 0:
        if result.denominator == bottom != 1 and style.notation.numbers == "fractions":
            return style.number(result)
        return style.math(Fraction(style.number(top), style.number(bottom)), "=", result)
    return style.math(top, "÷", style.factor(bottom), "=", result)


def _ratio(view: View, limit: Limit) -> Math:
    return worked_ratio(view, limit) if view.tableau.has_bounds else quotient(limit.room, limit.rate, view.style)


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
    return joined(tie, tie_break(view, limit.column, pick.column))


def tie_break(view: View, taken: int, pick: int) -> Line:
    """How a tie in a ratio test is settled, when the column `taken` may not be the rule's `pick`."""
    if pick != taken:
        return other_pick(view, view.name(pick))
    if view.state.active_rule == "lexicographic":
        return view.style.say("The lexicographic rule breaks the tie.")
    return tie_rule(view.style, view.tableau.penalty is not None)


def tie_rule(style: Style, has_artificials: bool) -> Line:
    return joined(style.say("Ties go to the lowest variable."), _artificials_last(style, has_artificials))


def _artificials_last(style: Style, has_artificials: bool) -> Line:
    """The rules count the variables in the method's order, which a notation's columns may not show."""
    is_moved = has_artificials and style.notation.order != "artificials-last"
    rows = [each.row for each in style.added if each.kind != "artificial"]
    are_turned = style.notation.order == "slacks-last" and rows != sorted(rows)
    return joined(
        style.say("Slacks count in the order of their constraints, whatever their names.") if are_turned else (),
        style.say("Artificial variables count as the last.") if is_moved else (),
    )


def bound_reached(view: View, limit: Limit) -> Q:
    column = view.tableau.columns[limit.column]
    bound = column.upper if limit.to_upper else column.lower
    assert bound is not None
    return bound


def worked_ratio(view: View, limit: Limit) -> Math:
    """The distance to the bound, written as a difference, over the rate at which it is used up."""
    style, bound = view.style, bound_reached(view, limit)
    value = view.tableau.resting(limit.column) if limit.row is None else view.tableau.values[limit.row]
    high, low = (bound, value) if limit.to_upper else (value, bound)
    room = style.math(high, "-", style.factor(low))
    if limit.row is None:
        return style.math(room, "=", limit.ratio)
    if high.denominator == low.denominator == limit.rate.denominator == 1:
        return style.math(Fraction(room, style.number(limit.rate)), "=", limit.ratio)
    return style.math("(", room, ")", "÷", limit.rate, "=", limit.ratio)


def starting_point(view: View, j: int) -> Line:
    """Where the entering variable rests, and so which way it goes."""
    style, column, value = view.style, view.tableau.columns[j], view.tableau.resting(j)
    rises = ratios.direction(view.state, j) > 0
    if column.lower is None and column.upper is None:
        return style.say("It is free, and rises from 0.") if rises else style.say("It is free, and falls from 0.")
    if rises:
        return style.say("It rises from its lower bound, {value}.", value=value)
    return style.say("It falls from its upper bound, {value}.", value=value)


def three_cases(view: View, j: int, found: list[Limit]) -> Line:
    style = view.style

    def steps(limits: list[Limit]) -> Line:
        each = (style.say("{ratio} for {x}", ratio=worked_ratio(view, s), x=view.name(s.column)) for s in limits)
        return style.listed(each) or style.say("none does")

    basic = [limit for limit in found if limit.row is not None]
    own = next((worked_ratio(view, limit) for limit in found if limit.row is None), None)
    falling, rising = steps([s for s in basic if not s.to_upper]), steps([s for s in basic if s.to_upper])
    return joined(
        style.say("Three things can limit the step of {x}.", x=view.name(j)),
        style.say("(1) A basic variable falls to its lower bound: {steps}.", steps=falling),
        style.say("(2) A basic variable rises to its upper bound: {steps}.", steps=rising),
        style.say("(3) {x} reaches its own other bound: {step}.", x=view.name(j), step=own or style.say("it has none")),
    )


def shortest_step(view: View, limit: Limit, at: Math) -> Line:
    """What the shortest step does. `at` is the entering variable's value after it."""
    style = view.style
    about = {"x": view.name(limit.column), "step": style.number(limit.ratio), "at": at}
    about["bound"] = style.number(bound_reached(view, limit))
    if limit.row is None:
        return style.say(
            "The shortest step is its own, {step}: {x} crosses to {bound} and stays nonbasic, with no pivot.", **about
        )
    if limit.to_upper:
        return style.say("The shortest step is {step}: at {at}, {x} leaves at its upper bound, {bound}.", **about)
    return style.say("The shortest step is {step}: at {at}, {x} leaves at its lower bound, {bound}.", **about)
