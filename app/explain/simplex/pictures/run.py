"""The picture of a simplex run, whichever variant it is."""

from collections.abc import Callable

from app.explain.blocks import Blocks
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Projection, project
from app.explain.pictures.solid import solid
from app.explain.simplex.pictures.duals import dual_point, dual_projection, paired
from app.explain.simplex.pictures.path import SimplexPath, draw_path, simplex_path
from app.explain.style import Style
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.state import Simplex, Stop
from app.model.problem import Constraint, Problem
from app.model.standard import StandardForm


def simplex_picture(
    state: Simplex,
    method: SimplexMethod,
    style: Style,
    reveal: bool,
    canvas: Callable[[Projection, SimplexPath], Chart] | None = None,
) -> Blocks:
    """The region and the path. `canvas` makes the chart, for a caller that draws something under them."""
    if not (seen := project(method.problem, method.form)):
        return ()
    way = simplex_path(state, method.form, reveal)
    if not seen.is_plane:
        return in_space(seen, way, style)
    is_best = state.ending is not None and state.ending.status == "optimal"
    chart = canvas(seen, way) if canvas else Chart(seen, style, way.spots(seen))
    chart.constraints(way.leaving)
    chart.region()
    draw_path(chart, way, is_best=is_best)
    dual = _dual(state, method.form, style, is_best)
    return paired(chart.blocks(), dual, style) if dual else chart.blocks()


def in_space(seen: Projection, way: SimplexPath, style: Style, *more: Constraint) -> Blocks:
    """The path in three variables. It is left out while the point depends on M."""
    path = [] if way.drift and any(way.drift.values()) else [seen.seen(point) for point in way.path]
    return solid(seen.problem(*more), path, style, way.heading and seen.seen(way.heading))


def region_alone(problem: Problem, style: Style) -> Blocks:
    """The region with no point and no value, for a student who is still to find them."""
    seen = project(problem)
    if seen is None or not seen.is_plane:
        return solid(seen.problem(), (), style) if seen else ()
    chart = Chart(seen, style)
    chart.constraints()
    chart.region()
    return chart.blocks()


def _dual(state: Simplex, form: StandardForm, style: Style, is_best: bool) -> Blocks:
    seen = dual_projection(form, style)
    if seen is None:
        return ()
    stops = (*state.trail, Stop.of(state.tableau)) if state.m_slack is None else ()
    path = [point for stop in stops if stop.costs is not None and (point := dual_point(stop.costs, form))]
    chart = Chart(seen, style, path)
    chart.constraints()
    chart.region()
    chart.path(path, pens.BEST if is_best else pens.CURRENT)
    if path:
        chart.objective(path[-1])
    return chart.blocks()
