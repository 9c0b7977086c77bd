"""Column generation in pictures: the points that it mixes, and its bounds closing."""

from collections.abc import Sequence
from functools import singledispatch

from app.explain.blocks import Blocks, Line
from app.explain.decomposition.board import MasterView
from app.explain.decomposition.bounds import bounds_plot
from app.explain.figures import pens
from app.explain.pictures.chart import LISTED, Chart
from app.explain.pictures.lattice import draw_lattice
from app.explain.pictures.projection import project
from app.explain.pictures.solid import solid
from app.explain.style import Style
from app.methods.decomposition.generation import ColumnGeneration
from app.methods.decomposition.master import Kind, column_of
from app.methods.decomposition.split import Split
from app.methods.decomposition.state import Generation
from app.model.problem import Point

Named = Sequence[tuple[Point, Line]]


def two_sets(split: Split, points: Named, style: Style, path: Sequence[Point] = (), rays: Named = ()) -> Chart | None:
    """The region within the subproblem's larger set, and the points that the subproblem gave."""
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
        chart.told.append(style.say("The subproblem gave {points}.", points=spots))
        chart.notes.append(style.say("The squares are the subproblem’s points."))
    return chart


@singledispatch
def dual_picture(split: Split, board: MasterView) -> Blocks:
    """For a kind of split that has a plot of its own."""
    return ()


def _named(board: MasterView, kind: Kind, known: Sequence[Point]) -> Named:
    columns = (column_of(board.at.split, kind, number, each) for number, each in enumerate(known, start=1))
    return [(column.point, (board.symbols.source(column),)) for column in columns]


def _mixtures(board: MasterView) -> Blocks:
    at, style, state = board.at, board.style, board.at.state
    path = [point for point in (*(each.point for each in state.rounds), at.point) if point is not None]
    points, rays = _named(board, "vertex", state.vertices), _named(board, "ray", state.rays)
    if (chart := two_sets(at.split, points, style, path, rays)) is None:
        return () if at.is_integer else solid(at.split.problem, path, style)
    if at.is_integer:
        draw_lattice(chart)
    is_best = state.ending == "optimal" and not at.is_integer
    chart.path([chart.shadow.xy(point) for point in path], pens.BEST if is_best else pens.CURRENT, is_faint=True)
    if path:
        chart.notes.append(style.say("The master’s point moves by mixing them."))
    return chart.blocks()


def generation_picture(state: Generation, method: ColumnGeneration, style: Style, reveal: bool) -> Blocks:
    board = MasterView(method.at(state), style)
    if state.master is None:
        chart = two_sets(board.at.split, (), style)
        return chart.blocks() if chart else ()
    return *_mixtures(board), *dual_picture(board.at.split, board), *bounds_plot(board)
