"""Column generation in pictures: the points that it mixes, and its bounds closing."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, Grid, Line, Sentence
from app.explain.decomposition.view import MasterView
from app.explain.figures import pens
from app.explain.figures.axes import whole_ticks
from app.explain.figures.lettering import plain
from app.explain.figures.plane import Plane
from app.explain.long_table import long_table
from app.explain.pictures.chart import LISTED, Chart
from app.explain.pictures.lattice import draw_lattice
from app.explain.pictures.projection import project
from app.explain.pictures.solid import solid
from app.explain.style import Style
from app.methods.decomposition.generation import ColumnGeneration, GenerationState
from app.methods.decomposition.master import Kind, column_of
from app.methods.decomposition.split import Split
from app.model.numbers import Q
from app.model.problem import Point

# A longer table is shown by its two ends.
LISTED_ROWS = 24
HEIGHT = 200
Series = Sequence[tuple[int, Q]]
LabelledPoints = Sequence[tuple[Point, Line]]


def bounds_table(view: MasterView) -> Grid:
    style, rounds = view.style, view.at.state.rounds

    def cell(number: Q | None) -> Line:
        return ("—",) if number is None else (style.number(number),)

    limit = style.say("Upper bound") if style.problem.sense == "max" else style.say("Lower bound")
    head = ((), style.say("Master"), (view.t,), limit, style.say("Gap"), style.say("Enters"))
    rows, best = [], None
    for number, each in enumerate(rounds, start=1):
        value = style.math(view.goal_in(each.point is None), "=", each.value)
        gain = ("∞",) if each.gain is None and each.entered and each.entered.point else cell(each.gain)
        if each.bound is not None and (best is None or style.problem.to_minimum * (each.bound - best) > 0):
            best = each.bound
        gap = None if best is None else abs(each.value - best)
        entered = (view.variable(each.entered),) if each.entered else ("—",)
        rows.append(((str(number),), (value,), gain, cell(each.bound), cell(gap), entered))
    return long_table(head, rows, LISTED_ROWS)


def convergence_plot(reached: Series, bounds: Series, names: tuple[Line, Line], style: Style) -> Blocks:
    """Plots by iteration the feasible values `reached` and the `bounds`, with the best bound so far as a staircase."""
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


def bounds_plot(view: MasterView) -> Blocks:
    style, rounds = view.style, list(enumerate(view.at.state.rounds, start=1))
    reached = [(k, each.value) for k, each in rounds if each.point is not None]
    if reached and not view.at.state.ending:
        reached.append((view.at.number, view.at.master.value))
    bounds = [(k, each.bound) for k, each in rounds if each.bound is not None]
    return convergence_plot(reached, bounds, (style.say("master"), style.say("best bound")), style)


def regions_chart(
    split: Split, points: LabelledPoints, style: Style, path: Sequence[Point] = (), rays: LabelledPoints = ()
) -> Chart | None:
    """The feasible region inside the subproblem's set, with the subproblem's points. None unless it is a plane."""
    seen, kept = project(split.problem), project(split.region)
    if len(split.problem.names) != 2 or seen is None or kept is None:
        return None
    chart = Chart(seen, style, [*kept.region.vertices, *map(seen.xy, (*path, *(point for point, _ in points)))])
    chart.constraints()
    if kept.region.vertices != seen.region.vertices or kept.region.shape != seen.region.shape:
        chart.plane.region(kept.region, "hair", pens.FAINT)
        chart.notes.append(style.say("The subproblem’s constraints alone would allow the grey part too."))
    chart.region()
    for point, name in points:
        chart.plane.dot(seen.xy(point), *([name] if len(points) <= LISTED else []), dot=pens.SQUARE)
    for ray, name in rays[:LISTED]:
        chart.plane.direction(seen.xy(points[0][0] if points else {}), seen.xy(ray), name)
    if points:
        spots = chart.points([seen.xy(point) for point, _ in points])
        chart.description.append(style.say("The subproblem gave {points}.", points=spots))
        chart.notes.append(style.say("The squares are the subproblem’s points."))
    return chart


def _label_points(view: MasterView, kind: Kind, known: Sequence[Point]) -> LabelledPoints:
    columns = (column_of(view.at.split, kind, number, each) for number, each in enumerate(known, start=1))
    return [(column.point, (view.source(column),)) for column in columns]


def region_picture(view: MasterView) -> Blocks:
    """The region, with the subproblem's points and the path of the master's solution."""
    at, style, state = view.at, view.style, view.at.state
    if state.master is None:
        chart = regions_chart(at.split, (), style)
        return chart.blocks() if chart else ()
    path = [point for point in (*(each.point for each in state.rounds), at.point) if point is not None]
    points, rays = _label_points(view, "vertex", state.vertices), _label_points(view, "ray", state.rays)
    if (chart := regions_chart(at.split, points, style, path, rays)) is None:
        return () if at.is_integer else solid(at.split.problem, path, style)
    if at.is_integer:
        draw_lattice(chart)
    is_best = state.ending == "optimal" and not at.is_integer
    chart.path([chart.projection.xy(point) for point in path], pens.BEST if is_best else pens.CURRENT, is_faint=True)
    if path:
        chart.notes.append(style.say("The master’s point moves by mixing them."))
    return chart.blocks()


def generation_picture(state: GenerationState, method: ColumnGeneration, style: Style, reveal: bool) -> Blocks:
    view = MasterView(method.at(state), style)
    return *region_picture(view), *bounds_plot(view)
