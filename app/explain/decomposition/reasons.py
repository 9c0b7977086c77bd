"""Why each of the master's decisions is right, in the student's own numbers."""

from functools import singledispatch

from app.explain.blocks import Line, joined
from app.explain.decomposition.board import Board
from app.explain.decomposition.symbols import INVERSE, coordinates
from app.explain.duality.sums import substituted
from app.explain.maths import Math
from app.methods.decomposition.decisions import RAY, VERTEX
from app.methods.decomposition.master import Column
from app.methods.decomposition.split import Split
from app.methods.dialogue import Answer


def slack_effect(board: Board, slack: Column) -> Line:
    voice, master = board.voice, board.at.master
    row = next(i for i, entry in enumerate(slack.entries) if entry)
    gain = master.gain(slack)
    column = voice.say(
        "{s} costs nothing, and has {entry} in the row whose price is {price}.",
        s=board.symbols.variable(slack),
        entry=slack.entries[row],
        price=voice.math(board.symbols.price(row), "=", master.prices[row]),
    )
    if gain > 0:
        return joined(column, voice.say("So each unit of it improves {goal} by {gain}.", goal=board.goal, gain=gain))
    if gain < 0:
        return joined(column, voice.say("So each unit of it worsens {goal} by {loss}.", goal=board.goal, loss=-gain))
    return joined(column, voice.say("So it leaves {goal} as it is.", goal=board.goal))


def no_slack(board: Board) -> Line:
    return board.voice.say("No slack improves {goal}, so only a new column can.", goal=board.goal)


def result(board: Board) -> Line:
    """What the subproblem gave, with no word of what follows."""
    at, voice, vertex = board.at, board.voice, board.symbols.located(board.at.vertex)
    value = voice.math(board.t, "=", at.master.gain(at.vertex))
    if at.ray:
        # A vertex that does not enter leaves its name to the next one that does.
        if at.state.entering == at.ray:
            vertex = coordinates(at.vertex.point, voice)
        return voice.say(
            "The subproblem is unbounded. At {vertex} it has {value}, and {t} grows for ever along {ray}.",
            vertex=vertex,
            value=value,
            t=board.t,
            ray=board.symbols.located(at.ray),
        )
    return voice.say("The subproblem’s maximum is {value}, at {vertex}.", value=value, vertex=vertex)


def bound_sum(board: Board) -> Math:
    at, voice = board.at, board.voice
    assert at.gain is not None and at.bound is not None
    return voice.math(at.master.value, "-" if at.master.sense > 0 else "+", at.gain, "=", at.bound)


@singledispatch
def bound_reading(split: Split, board: Board) -> Line:
    """What else the bound means, for this kind of split."""
    return ()


def bound(board: Board) -> Line:
    at, voice = board.at, board.voice
    if at.bound is None or not at.gain:
        return ()
    line = voice.say(
        "The weights add up to 1, so no mixture gains more than {t}: {bound}.",
        t=board.t,
        bound=voice.math(board.goal, ">=" if at.master.sense > 0 else "<=", bound_sum(board)),
    )
    return joined(line, bound_reading(at.split, board))


def column_sums(board: Board, column: Column) -> Line:
    """Where a new column's numbers come from."""
    voice, split, source = board.voice, board.at.split, board.symbols.source(column)
    sums = [substituted(row.terms, column.point, voice) for row in split.rows]
    rows = voice.say("In the master’s rows, {source} gives {sums}.", source=source, sums=voice.listed(sums))
    if column.kind == "ray":
        last = voice.say("A ray is no part of the average, so it has 0 in the convexity row.")
    else:
        last = voice.say("It has 1 in the convexity row.")
    cost = voice.say("It costs {cost}.", cost=substituted(split.problem.costs, column.point, voice))
    if board.at.master.in_phase_one:
        cost = voice.say("Phase one ignores its cost.")
    return joined(rows if sums else (), last, cost)


def updating(board: Board, column: Column) -> Math:
    updated = board.upright(board.at.master.updated(column))
    return board.voice.math(INVERSE, board.upright(column.entries), "=", updated)


def meaning(board: Board, answer: Answer) -> Line:
    """Of a legal answer to the subproblem's result."""
    at, voice, master = board.at, board.voice, board.at.master
    if answer in (VERTEX, RAY):
        column = at.ray if at.ray and answer == RAY else at.vertex
        line = voice.say(
            "The column of {source} enters, as {x}: each unit of it improves {goal} by {gain}.",
            source=board.symbols.source(column),
            x=board.symbols.variable(column),
            goal=board.goal,
            gain=master.gain(column),
        )
        return joined(line, voice.say("The rule would take the ray.") if at.ray and answer == VERTEX else ())
    if master.in_phase_one:
        return voice.say(
            "No column can lower {standing}, so the artificial variables cannot all be 0: "
            "no mixture of the subproblem’s points meets the master’s rows.",
            standing=board.standing,
        )
    if at.gain == 0:
        return voice.say(
            "Even the best point has {t}, so no column improves {standing}: the master is optimal.",
            t=voice.math(board.t, "=", 0),
            standing=board.standing,
        )
    return voice.say(
        "An earlier bound already equals {standing}, so no column can improve it.", standing=board.standing
    )


def ratio(board: Board, row: int) -> Math:
    master, column, voice = board.at.master, board.at.entering, board.voice
    rate = voice.factor(master.updated(column)[row])
    return voice.math(master.values[row], "÷", rate, "=", master.ratios(column)[row])


def leaving(board: Board, row: int | None) -> Line:
    voice, master, column = board.voice, board.at.master, board.at.entering
    x = board.symbols.variable(column)
    if row is None:
        return voice.say("No basic variable falls as {x} grows, so {goal} improves for ever.", x=x, goal=board.goal)
    if master.is_pinned(row):
        return voice.say(
            "{a} is artificial and must stay at 0, but {x} would move it: it leaves.", a=board.basic(row), x=x
        )
    line = voice.say(
        "{y} has the smallest ratio, {ratio}: it is the first to reach 0 as {x} grows.",
        y=board.basic(row),
        ratio=ratio(board, row),
        x=x,
    )
    first = master.leaving_rows(column)[0]
    return joined(line, voice.say("In this tie, the rule takes {y}.", y=board.basic(first)) if first != row else ())


def mixture(board: Board) -> Math:
    """The master's solution, in the problem's variables."""
    at, voice = board.at, board.voice
    assert at.point is not None
    used = sorted((c.kind == "ray", c.number, i) for i, c in enumerate(at.master.basis) if c.point)
    terms = voice.sum((at.master.values[i], board.symbols.source(at.master.basis[i])) for *_, i in used)
    return voice.math(terms, "=", coordinates(at.point, voice))
