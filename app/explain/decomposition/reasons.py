"""Why each of the master's decisions is right, in the student's own numbers."""

from functools import singledispatch

from app.explain.blocks import Line, joined
from app.explain.decomposition.board import MasterView
from app.explain.decomposition.symbols import INVERSE, coordinates
from app.explain.duality.sums import substituted
from app.explain.maths import Math
from app.methods.decomposition.decisions import RAY, VERTEX
from app.methods.decomposition.master import MasterColumn
from app.methods.decomposition.split import Split
from app.methods.dialogue import Answer


def slack_effect(board: MasterView, slack: MasterColumn) -> Line:
    style, master = board.style, board.at.master
    row = next(i for i, entry in enumerate(slack.entries) if entry)
    gain = master.gain(slack)
    column = style.say(
        "{s} costs nothing, and has {entry} in the row whose price is {price}.",
        s=board.symbols.variable(slack),
        entry=slack.entries[row],
        price=style.math(board.symbols.price(row), "=", master.prices[row]),
    )
    if gain > 0:
        return joined(column, style.say("So each unit of it improves {goal} by {gain}.", goal=board.goal, gain=gain))
    if gain < 0:
        return joined(column, style.say("So each unit of it worsens {goal} by {loss}.", goal=board.goal, loss=-gain))
    return joined(column, style.say("So it leaves {goal} as it is.", goal=board.goal))


def no_slack(board: MasterView) -> Line:
    return board.style.say("No slack improves {goal}, so only a new column can.", goal=board.goal)


def result(board: MasterView) -> Line:
    """What the subproblem gave, with no word of what follows."""
    at, style, vertex = board.at, board.style, board.symbols.located(board.at.vertex)
    value = style.math(board.t, "=", at.master.gain(at.vertex))
    if at.ray:
        # A vertex that does not enter leaves its name to the next one that does.
        if at.state.entering == at.ray:
            vertex = coordinates(at.vertex.point, style)
        return style.say(
            "The subproblem is unbounded. At {vertex} it has {value}, and {t} grows for ever along {ray}.",
            vertex=vertex,
            value=value,
            t=board.t,
            ray=board.symbols.located(at.ray),
        )
    return style.say("The subproblem’s maximum is {value}, at {vertex}.", value=value, vertex=vertex)


def bound_sum(board: MasterView) -> Math:
    at, style = board.at, board.style
    assert at.gain is not None and at.bound is not None
    return style.math(at.master.value, "-" if at.master.sense > 0 else "+", at.gain, "=", at.bound)


@singledispatch
def bound_reading(split: Split, board: MasterView) -> Line:
    """What else the bound means, for this kind of split."""
    return ()


def bound(board: MasterView) -> Line:
    at, style = board.at, board.style
    if at.bound is None or not at.gain:
        return ()
    line = style.say(
        "The weights add up to 1, so no mixture gains more than {t}: {bound}.",
        t=board.t,
        bound=style.math(board.goal, ">=" if at.master.sense > 0 else "<=", bound_sum(board)),
    )
    return joined(line, bound_reading(at.split, board))


def column_sums(board: MasterView, column: MasterColumn) -> Line:
    """Where a new column's numbers come from."""
    style, split, source = board.style, board.at.split, board.symbols.source(column)
    sums = [substituted(row.terms, column.point, style) for row in split.rows]
    rows = style.say("In the master’s rows, {source} gives {sums}.", source=source, sums=style.listed(sums))
    if column.kind == "ray":
        last = style.say("A ray is no part of the average, so it has 0 in the convexity row.")
    else:
        last = style.say("It has 1 in the convexity row.")
    cost = style.say("It costs {cost}.", cost=substituted(split.problem.costs, column.point, style))
    if board.at.master.in_phase_one:
        cost = style.say("Phase one ignores its cost.")
    return joined(rows if sums else (), last, cost)


def updating(board: MasterView, column: MasterColumn) -> Math:
    updated = board.upright(board.at.master.updated(column))
    return board.style.math(INVERSE, board.upright(column.entries), "=", updated)


def meaning(board: MasterView, answer: Answer) -> Line:
    """Of a legal answer to the subproblem's result."""
    at, style, master = board.at, board.style, board.at.master
    if answer in (VERTEX, RAY):
        column = at.ray if at.ray and answer == RAY else at.vertex
        line = style.say(
            "The column of {source} enters, as {x}: each unit of it improves {goal} by {gain}.",
            source=board.symbols.source(column),
            x=board.symbols.variable(column),
            goal=board.goal,
            gain=master.gain(column),
        )
        return joined(line, style.say("The rule would take the ray.") if at.ray and answer == VERTEX else ())
    if master.in_phase_one:
        return style.say(
            "No column can lower {standing}, so the artificial variables cannot all be 0: "
            "no mixture of the subproblem’s points meets the master’s rows.",
            standing=board.standing,
        )
    if at.gain == 0:
        return style.say(
            "Even the best point has {t}, so no column improves {standing}: the master is optimal.",
            t=style.math(board.t, "=", 0),
            standing=board.standing,
        )
    return style.say(
        "An earlier bound already equals {standing}, so no column can improve it.", standing=board.standing
    )


def ratio(board: MasterView, row: int) -> Math:
    master, column, style = board.at.master, board.at.entering, board.style
    rate = style.factor(master.updated(column)[row])
    return style.math(master.values[row], "÷", rate, "=", master.ratios(column)[row])


def leaving(board: MasterView, row: int | None) -> Line:
    style, master, column = board.style, board.at.master, board.at.entering
    x = board.symbols.variable(column)
    if row is None:
        return style.say("No basic variable falls as {x} grows, so {goal} improves for ever.", x=x, goal=board.goal)
    if master.is_pinned(row):
        return style.say(
            "{a} is artificial and must stay at 0, but {x} would move it: it leaves.", a=board.basic(row), x=x
        )
    line = style.say(
        "{y} has the smallest ratio, {ratio}: it is the first to reach 0 as {x} grows.",
        y=board.basic(row),
        ratio=ratio(board, row),
        x=x,
    )
    first = master.leaving_rows(column)[0]
    return joined(line, style.say("In this tie, the rule takes {y}.", y=board.basic(first)) if first != row else ())


def mixture(board: MasterView) -> Math:
    """The master's solution, in the problem's variables."""
    at, style = board.at, board.style
    assert at.point is not None
    used = sorted((c.kind == "ray", c.number, i) for i, c in enumerate(at.master.basis) if c.point)
    terms = style.sum((at.master.values[i], board.symbols.source(at.master.basis[i])) for *_, i in used)
    return style.math(terms, "=", coordinates(at.point, style))
