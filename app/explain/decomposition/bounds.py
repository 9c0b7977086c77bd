"""Two bounds closing on an optimum, as a table and as a plot."""

from collections.abc import Iterator, Sequence

from app.explain.abridged import abridged
from app.explain.blocks import Blocks, Grid, Line, Sentence
from app.explain.decomposition.board import MasterView
from app.explain.figures import pens
from app.explain.figures.axes import whole_ticks
from app.explain.figures.lettering import plain
from app.explain.figures.plane import Plane
from app.explain.style import Style
from app.methods.decomposition.state import Round
from app.model.numbers import Q

# A longer table is shown by its two ends.
LISTED_ROWS = 24
HEIGHT = 200
Series = Sequence[tuple[int, Q]]


def _tightest(rounds: Sequence[Round], sign: int) -> Iterator[Q | None]:
    best = None
    for each in rounds:
        if each.bound is not None and (best is None or sign * (each.bound - best) > 0):
            best = each.bound
        yield best


def bounds_table(board: MasterView) -> Grid:
    style, rounds, symbols = board.style, board.at.state.rounds, board.symbols

    def cell(number: Q | None) -> Line:
        return ("—",) if number is None else (style.number(number),)

    limit = style.say("Upper bound") if style.problem.sense == "max" else style.say("Lower bound")
    head = ((), style.say("Master"), (board.t,), limit, style.say("Gap"), style.say("Enters"))
    rows = [
        (
            (str(number),),
            (style.math(symbols.goal(each.point is None), "=", each.value),),
            ("∞",) if each.gain is None and each.entered and each.entered.point else cell(each.gain),
            cell(each.bound),
            cell(None if best is None else abs(each.value - best)),
            (symbols.variable(each.entered),) if each.entered else ("—",),
        )
        for number, (each, best) in enumerate(zip(rounds, _tightest(rounds, style.problem.to_minimum), strict=True), 1)
    ]
    return abridged(head, rows, LISTED_ROWS)


def closing_plot(reached: Series, bounds: Series, names: tuple[Line, Line], style: Style) -> Blocks:
    """Against the iteration: the values that were `reached`, and the `bounds`, with the best so far as a staircase."""
    if len({k for k, _ in (*reached, *bounds)}) < 2:
        return ()
    sign, z = style.problem.to_minimum, style.name(style.problem.objective_name)
    upper, lower = ([(Q(k), value) for k, value in series] for series in (reached, bounds))
    plane = Plane(style, (style.say("iteration"), (z,)), [*upper, *lower], True, HEIGHT, (whole_ticks, None))
    stairs = lower[:1]
    for k, value in lower[1:]:
        best = stairs[-1][1]
        stairs += [(k, best), (k, value)] if sign * (value - best) > 0 else [(k, best)]
    # The best bound still holds in later iterations that give none.
    if stairs and upper and upper[-1][0] > stairs[-1][0]:
        stairs.append((upper[-1][0], stairs[-1][1]))
    plane.curve(upper, names[0])
    plane.curve(stairs, names[1], pens.LEVEL)
    is_crowded = len(bounds) > LISTED_ROWS
    plane.dots(lower, pens.SMALL if is_crowded else pens.SQUARE)
    plane.dots(() if is_crowded else upper)
    note = style.say("The marks are each iteration’s bound, which can get worse. The dashed line keeps the best.")
    last = style.listed(series[-1][1] for series in (upper, stairs) if series)
    figure = plane.figure(plain(style.say("The bounds at each iteration. The latest: {values}.", values=last)))
    return (figure, Sentence(note, "note")) if bounds else (figure,)


def bounds_plot(board: MasterView) -> Blocks:
    style, rounds = board.style, list(enumerate(board.at.state.rounds, start=1))
    reached = [(k, each.value) for k, each in rounds if each.point is not None]
    if reached and not board.at.state.ending:
        reached.append((board.at.number, board.at.master.value))
    bounds = [(k, each.bound) for k, each in rounds if each.bound is not None]
    return closing_plot(reached, bounds, (style.say("master"), style.say("best bound")), style)
