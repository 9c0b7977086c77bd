"""Why a variable moves, which way, and what stops it; and what is wrong with the other answers."""

from app.explain.blocks import Cell, Grid, Line, joined
from app.explain.maths import Fraction, Math
from app.explain.polyhedra.purify.view import PurifyView
from app.methods.simplex.ratios import Limit, tightest
from app.model.numbers import Q


def why_movable(board: PurifyView, j: int) -> Line:
    style, x = board.style, board.name(j)
    if board.state.is_free(j):
        return style.say("{x} is nonbasic and free: no bound holds it, not even at 0, so it can be moved.", x=x)
    value = style.math(x, "=", board.state.values[j])
    return style.say("{x} is nonbasic, but {value} and not 0, so it can be moved.", x=x, value=value)


def all_settled(board: PurifyView) -> Line:
    if board.state.lines:
        return board.style.say("Every nonbasic variable is at 0, or on a line of the region: none is left to move.")
    return board.style.say("Every nonbasic variable is at 0, so the point is a basic solution: a vertex.")


def why_not_moved(board: PurifyView, j: int) -> Line:
    style, state, x = board.style, board.state, board.name(j)
    if j in state.tableau.basis:
        return style.say("{x} is basic: its value follows from the nonbasic variables. Move one of those.", x=x)
    if j in state.lines:
        return style.say("{x} has had its turn: it runs along a line of the region, and nothing stops it.", x=x)
    return style.say("{x} is nonbasic and already at 0, as a basic solution needs. Leave it there.", x=x)


def effect(board: PurifyView, j: int, way: int) -> Line:
    if not board.style.problem.sense:
        return board.style.say("There is no objective to mind.")
    return board.style.say("By the objective’s row, {effect}.", effect=board.view.effect(j, way))


def why_this_way(board: PurifyView, j: int, way: int) -> Line:
    style, state, x = board.style, board.state, board.name(j)
    if state.cost(j):
        so = style.say("That is an improvement, so {x} rises.", x=x)
        if way < 0:
            so = style.say("That is an improvement, so {x} falls.", x=x)
    elif state.stops(j, way) and state.stops(j, -way):
        so = style.say("Either way will do, and the usual one is down.")
    elif state.stops(j, way):
        so = style.say("Only this way is there something to stop the move.")
    else:
        so = style.say("Either way will do.")
    return joined(effect(board, j, way), so)


def why_not_this_way(board: PurifyView, j: int, way: int) -> Line:
    style = board.style
    if board.state.cost(j):
        so = style.say("That makes {z} worse, and the vertex must be no worse than the start.", z=board.z)
    else:
        so = style.say("But nothing stops {x} that way, so it would never lead to a vertex.", x=board.name(j))
    return joined(effect(board, j, way), so)


def moving(board: PurifyView, j: int) -> Line:
    style, x, value = board.style, board.name(j), board.state.values[j]
    if board.state.way > 0:
        return style.say("{x} rises from {value}, and the other nonbasic variables stay put.", x=x, value=value)
    return style.say("{x} falls from {value}, and the other nonbasic variables stay put.", x=x, value=value)


def rate(board: PurifyView, j: int, k: int) -> Q:
    """How column `k` changes with each unit of the move of `j`."""
    tableau = board.state.tableau
    return tableau.edge(j, board.state.way)[tableau.names[k]]


def ratio(board: PurifyView, limit: Limit) -> Math:
    style = board.style
    if limit.rate == 1:
        return style.number(limit.ratio)
    if limit.room.denominator == limit.rate.denominator == 1 and limit.ratio.denominator == limit.rate:
        return style.number(limit.ratio)
    return style.math(Fraction(style.number(limit.room), style.number(limit.rate)), "=", limit.ratio)


def effect_on(board: PurifyView, j: int, k: int) -> Line:
    """What becomes of one variable as `j` moves."""
    style, state, y = board.style, board.state, board.name(k)
    if limit := next((limit for limit in state.stops(j, state.way) if limit.column == k), None):
        return style.say(
            "{y} is at {value} and loses {rate} with each unit of the move, so it reaches 0 after a step of {step}.",
            y=y,
            value=limit.room,
            rate=limit.rate,
            step=ratio(board, limit),
        )
    if state.is_free(k):
        return style.say("{y} is free: it may pass through 0, so it stops nothing.", y=y)
    if change := rate(board, j, k):
        return style.say("{y} gains {rate} with each unit of the move, so it stops nothing.", y=y, rate=change)
    return style.say("{y} does not change with {x}, so it stops nothing.", y=y, x=board.name(j))


def ratio_table(board: PurifyView, j: int) -> Grid:
    style, state = board.style, board.state
    stops = state.stops(j, state.way)
    limits, first = {limit.column: limit for limit in stops}, {limit.column for limit in tightest(stops)}
    rows = [
        (
            Cell((board.name(k),)),
            Cell((style.number(state.values[k]),)),
            Cell((style.number(rate(board, j, k)),)),
            Cell((ratio(board, limits[k]) if k in limits else style.math("—"),), ("flag",) if k in first else ()),
        )
        for k in (*state.tableau.basis, j)
    ]
    head = (Cell(), Cell(style.say("Value")), Cell(style.say("Change per unit")), Cell(style.say("Step to 0")))
    return Grid("table", (head, *rows), head=1, stub=1)


def why_stops(board: PurifyView, j: int, k: int) -> Line:
    style, x = board.style, board.name(j)
    if k == j:
        return style.say("{x} itself reaches 0 before any basic variable passes its bound, so the basis is kept.", x=x)
    so = style.say("Nothing stops the move sooner, so {x} takes its place in the basis.", x=x)
    return joined(effect_on(board, j, k), so)


def no_stop(board: PurifyView, j: int) -> Line:
    style, x = board.style, board.name(j)
    if board.state.cost(j):
        return style.say("No variable with a bound falls as {x} moves, so {z} improves without end.", x=x, z=board.z)
    return style.say(
        "Nothing stops {x} either way: the region holds a whole line, so it has no vertex. We leave {x} at 0.", x=x
    )


def why_not_first(board: PurifyView, j: int, k: int | None) -> Line:
    """Why column `k` is not the first to reach 0 or, with None, why it is false that none does."""
    style, state = board.style, board.state
    stops = state.stops(j, state.way)
    if k is None:
        return joined(style.say("Something does stop it."), effect_on(board, j, stops[0].column))
    limit = next((limit for limit in stops if limit.column == k), None)
    if limit is None:
        return effect_on(board, j, k)
    first = tightest(stops)[0]
    value = style.math(board.name(first.column), "=", first.room - first.rate * limit.ratio)
    return joined(effect_on(board, j, k), style.say("But by then {value}, which is negative.", value=value))


def optimality(board: PurifyView) -> Line:
    style, j = board.style, board.state.improving_column
    if j is None:
        return style.say("No nonbasic variable improves {z} by rising, so the point is optimal.", z=board.z)
    x, gain = board.name(j), board.view.effect(j, 1)
    return style.say("There is room for {x} to rise, and {effect}. So the point is not optimal.", x=x, effect=gain)
