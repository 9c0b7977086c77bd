"""Why an answer to one of the master's questions is right or wrong, in the student's own numbers."""

from app.explain.blocks import Line, joined
from app.explain.decomposition.view import MasterView, coordinates
from app.explain.duality.sums import substituted
from app.explain.maths import Math
from app.methods.decomposition.generation import RAY, VERTEX
from app.methods.decomposition.master import MasterColumn
from app.methods.dialogue import Answer


def slack_effect(view: MasterView, slack: MasterColumn) -> Line:
    style, master = view.style, view.at.master
    row = next(i for i, entry in enumerate(slack.entries) if entry)
    gain = master.gain(slack)
    column = style.say(
        "{s} costs nothing, and has {entry} in the row whose price is {price}.",
        s=view.variable(slack),
        entry=slack.entries[row],
        price=style.math(view.price(row), "=", master.prices[row]),
    )
    if gain > 0:
        return joined(column, style.say("So each unit of it improves {goal} by {gain}.", goal=view.goal, gain=gain))
    if gain < 0:
        return joined(column, style.say("So each unit of it worsens {goal} by {loss}.", goal=view.goal, loss=-gain))
    return joined(column, style.say("So it leaves {goal} as it is.", goal=view.goal))


def no_slack(view: MasterView) -> Line:
    return view.style.say("No slack improves {goal}, so only a new column can.", goal=view.goal)


def result(view: MasterView) -> Line:
    """States what the subproblem found, without saying what follows from it."""
    at, style, vertex = view.at, view.style, view.source_with_coordinates(view.at.vertex)
    value = style.math(view.t, "=", at.master.gain(at.vertex))
    if at.ray:
        # A vertex that does not enter leaves its name to the next one that does.
        if at.state.entering == at.ray:
            vertex = coordinates(at.vertex.point, style)
        return style.say(
            "The subproblem is unbounded. At {vertex} it has {value}, and {t} grows for ever along {ray}.",
            vertex=vertex,
            value=value,
            t=view.t,
            ray=view.source_with_coordinates(at.ray),
        )
    return style.say("The subproblem’s maximum is {value}, at {vertex}.", value=value, vertex=vertex)


def bound(view: MasterView) -> Line:
    at, style = view.at, view.style
    if at.bound is None or not at.gain:
        return ()
    relation, sign = (">=", "-") if at.master.sense > 0 else ("<=", "+")
    worked = style.math(view.goal, relation, at.master.value, sign, at.gain, "=", at.bound)
    line = style.say("The weights add up to 1, so no mixture gains more than {t}: {bound}.", t=view.t, bound=worked)
    return joined(line, view.bound_remark())


def column_sums(view: MasterView, column: MasterColumn) -> Line:
    """Where a new column's numbers come from."""
    style, split, source = view.style, view.at.split, view.source(column)
    sums = [substituted(row.terms, column.point, style) for row in split.rows]
    rows = style.say("In the master’s rows, {source} gives {sums}.", source=source, sums=style.listed(sums))
    if column.kind == "ray":
        last = style.say("A ray is no part of the average, so it has 0 in the convexity row.")
    else:
        last = style.say("It has 1 in the convexity row.")
    cost = style.say("It costs {cost}.", cost=substituted(split.problem.costs, column.point, style))
    if view.at.master.in_phase_one:
        cost = style.say("Phase one ignores its cost.")
    return joined(rows if sums else (), last, cost)


def column_reason(view: MasterView, answer: Answer) -> Line:
    """Why a legal answer to the subproblem's result is right."""
    at, style, master = view.at, view.style, view.at.master
    if answer in (VERTEX, RAY):
        column = at.ray if at.ray and answer == RAY else at.vertex
        line = style.say(
            "The column of {source} enters, as {x}: each unit of it improves {goal} by {gain}.",
            source=view.source(column),
            x=view.variable(column),
            goal=view.goal,
            gain=master.gain(column),
        )
        return joined(line, style.say("The rule would take the ray.") if at.ray and answer == VERTEX else ())
    if master.in_phase_one:
        return style.say(
            "No column can lower {standing}, so the artificial variables cannot all be 0: "
            "no mixture of the subproblem’s points meets the master’s rows.",
            standing=view.current_value,
        )
    if at.gain == 0:
        return style.say(
            "Even the best point has {t}, so no column improves {standing}: the master is optimal.",
            t=style.math(view.t, "=", 0),
            standing=view.current_value,
        )
    return style.say(
        "An earlier bound already equals {standing}, so no column can improve it.", standing=view.current_value
    )


def ratio(view: MasterView, row: int) -> Math:
    master, column, style = view.at.master, view.at.entering, view.style
    rate = style.factor(master.in_current_basis(column)[row])
    return style.math(master.values[row], "÷", rate, "=", master.ratios(column)[row])


def leaving_reason(view: MasterView, row: int | None) -> Line:
    style, master, column = view.style, view.at.master, view.at.entering
    x = view.variable(column)
    if row is None:
        return style.say("No basic variable falls as {x} grows, so {goal} improves for ever.", x=x, goal=view.goal)
    y = view.basic(row)
    if master.must_stay_at_zero(row):
        return style.say("{a} is artificial and must stay at 0, but {x} would move it: it leaves.", a=y, x=x)
    line = style.say(
        "{y} has the smallest ratio, {ratio}: it is the first to reach 0 as {x} grows.",
        y=y,
        ratio=ratio(view, row),
        x=x,
    )
    first = master.leaving_rows(column)[0]
    return joined(line, style.say("In this tie, the rule takes {y}.", y=view.basic(first)) if first != row else ())


def mixture(view: MasterView) -> Math:
    """The master's solution, in the problem's variables."""
    at, style = view.at, view.style
    assert at.point is not None
    used = sorted((c.kind == "ray", c.number, i) for i, c in enumerate(at.master.basis) if c.point)
    terms = style.sum((at.master.values[i], view.source(at.master.basis[i])) for *_, i in used)
    return style.math(terms, "=", coordinates(at.point, style))


def column_mistake(view: MasterView, answer: Answer) -> Line:
    at, style, master = view.at, view.style, view.at.master
    value = style.math(view.t, "=", master.gain(at.vertex))
    if answer == RAY:
        return style.say("A ray comes only from an unbounded subproblem. This one has a maximum, {value}.", value=value)
    if answer == VERTEX:
        return style.say(
            "At {source}, {value} is not positive, so its column would not improve {goal}.",
            source=view.source(at.vertex),
            value=value,
            goal=view.goal,
        )
    if answer == "unbounded" and at.ray:
        return style.say(
            "Only the subproblem is unbounded. It ignores the master’s rows, which may yet stop the ray {ray}.",
            ray=view.source(at.ray),
        )
    if answer == "unbounded":
        return style.say("The subproblem has a maximum, {value}, so nothing here grows for ever.", value=value)
    if answer == "optimal" and master.in_phase_one:
        return style.say(
            "This is phase one, with {standing}: "
            "an artificial variable is positive, so there is no feasible point yet.",
            standing=view.current_value,
        )
    if answer == "infeasible" and not master.in_phase_one:
        return style.say("The master has a feasible point already: {mixture}.", mixture=mixture(view))
    column = at.ray or at.vertex
    return style.say(
        "Not yet: each unit of the column of {source} would still improve {standing} by {gain}.",
        source=view.source(column),
        standing=view.current_value,
        gain=master.gain(column),
    )


def leaving_mistake(view: MasterView, answer: Answer) -> Line:
    style, master, column = view.style, view.at.master, view.at.entering
    x, rates, ratios = view.variable(column), master.in_current_basis(column), master.ratios(column)
    row = None if answer == "unbounded" else master.names.index(answer)
    if row is not None and row not in ratios:
        if rates[row]:
            return style.say(
                "{y} has {rate} in that column, so it rises as {x} grows.", y=view.basic(row), rate=rates[row], x=x
            )
        return style.say("{y} has 0 in that column, so it stays as it is while {x} grows.", y=view.basic(row), x=x)
    first = master.leaving_rows(column)[0]
    if row is not None and ratios[row] == ratios[first]:
        return style.say(
            "The master has stalled, so the lexicographic rule now settles ties, or a basis could come back. "
            "It takes {y}.",
            y=view.basic(first),
        )
    if master.must_stay_at_zero(first):
        return leaving_reason(view, first)
    if row is None:
        y, rate = view.basic(first), rates[first]
        return style.say("{x} cannot grow for ever: each unit of it lowers {y} by {rate}.", x=x, y=y, rate=rate)
    return style.say(
        "{y} has the ratio {ratio}, but another variable reaches 0 sooner. At {at}, we would have {negative}.",
        y=view.basic(row),
        ratio=ratio(view, row),
        at=style.math(x, "=", ratios[row]),
        negative=style.math(view.basic(first), "=", master.values[first] - rates[first] * ratios[row]),
    )
