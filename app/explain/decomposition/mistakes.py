"""What is wrong with an answer to one of the master's questions."""

from app.explain.blocks import Line, joined
from app.explain.decomposition import reasons
from app.explain.decomposition.board import MasterView
from app.methods.decomposition.decisions import RAY, SUBPROBLEM, VERTEX
from app.methods.dialogue import Answer


def about_slacks(board: MasterView, answer: Answer) -> Line:
    master, style = board.at.master, board.style
    if answer != SUBPROBLEM:
        return reasons.slack_effect(board, next(slack for slack in master.slacks if slack.name == answer))
    why = style.say("The subproblem does not see the slacks, and its bound holds only once none of them improves.")
    return joined(why, reasons.slack_effect(board, max(master.idle_slacks, key=master.gain)))


def about_the_column(board: MasterView, answer: Answer) -> Line:
    at, style, master = board.at, board.style, board.at.master
    value = style.math(board.t, "=", master.gain(at.vertex))
    if answer == RAY:
        return style.say("A ray comes only from an unbounded subproblem. This one has a maximum, {value}.", value=value)
    if answer == VERTEX:
        return style.say(
            "At {source}, {value} is not positive, so its column would not improve {goal}.",
            source=board.symbols.source(at.vertex),
            value=value,
            goal=board.goal,
        )
    if answer == "unbounded" and at.ray:
        return style.say(
            "Only the subproblem is unbounded. It ignores the master’s rows, which may yet stop the ray {ray}.",
            ray=board.symbols.source(at.ray),
        )
    if answer == "unbounded":
        return style.say("The subproblem has a maximum, {value}, so nothing here grows for ever.", value=value)
    if answer == "optimal" and master.in_phase_one:
        return style.say(
            "This is phase one, with {standing}: "
            "an artificial variable is positive, so there is no feasible point yet.",
            standing=board.standing,
        )
    if answer == "infeasible" and not master.in_phase_one:
        return style.say("The master has a feasible point already: {mixture}.", mixture=reasons.mixture(board))
    column = at.ray or at.vertex
    return style.say(
        "Not yet: each unit of the column of {source} would still improve {standing} by {gain}.",
        source=board.symbols.source(column),
        standing=board.standing,
        gain=master.gain(column),
    )


def about_leaving(board: MasterView, answer: Answer) -> Line:
    style, master, column = board.style, board.at.master, board.at.entering
    x, rates, ratios = board.symbols.variable(column), master.updated(column), master.ratios(column)
    row = None if answer == "unbounded" else master.names.index(answer)
    if row is not None and row not in ratios:
        if rates[row]:
            return style.say(
                "{y} has {rate} in that column, so it rises as {x} grows.", y=board.basic(row), rate=rates[row], x=x
            )
        return style.say("{y} has 0 in that column, so it stays as it is while {x} grows.", y=board.basic(row), x=x)
    first = master.leaving_rows(column)[0]
    if row is not None and ratios[row] == ratios[first]:
        return style.say(
            "The master has stalled, so the lexicographic rule now settles ties, or a basis could come back. "
            "It takes {y}.",
            y=board.basic(first),
        )
    if master.is_pinned(first):
        return reasons.leaving(board, first)
    if row is None:
        return style.say(
            "{x} cannot grow for ever: each unit of it lowers {y} by {rate}.",
            x=x,
            y=board.basic(first),
            rate=rates[first],
        )
    return style.say(
        "{y} has the ratio {ratio}, but another variable reaches 0 sooner. At {at}, we would have {negative}.",
        y=board.basic(row),
        ratio=reasons.ratio(board, row),
        at=style.math(x, "=", ratios[row]),
        negative=style.math(board.basic(first), "=", master.values[first] - rates[first] * ratios[row]),
    )
