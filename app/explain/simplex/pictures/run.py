"""The picture of a simplex run, whichever variant it is."""

from collections.abc import Callable

from app.explain.blocks import Blocks
from app.explain.figures import styles
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Shadow, shadow
from app.explain.pictures.solid import solid
from app.explain.simplex.pictures.duals import dual_point, dual_shadow, paired
from app.explain.simplex.pictures.path import Travel, draw_travel, travel
from app.explain.voice import Voice
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.state import Simplex, Stop
from app.model.problem import Constraint, Problem
from app.model.standard import StandardForm


def simplex_picture(
    state: Simplex,
    method: SimplexMethod,
    voice: Voice,
    reveal: bool,
    canvas: Callable[[Shadow, Travel], Chart] | None = None,
) -> Blocks:
    """`canvas` gives a chart that has something drawn on it already."""
    if not (seen := shadow(method.problem, method.form)):
        return ()
    way = travel(state, method.form, reveal)
    if not seen.is_plane:
        return in_space(seen, way, voice)
    is_best = state.ending is not None and state.ending.status == "optimal"
    chart = canvas(seen, way) if canvas else Chart(seen, voice, way.spots(seen))
    chart.constraints(way.leaving)
    chart.region()
    draw_travel(chart, way, is_best=is_best)
    dual = _dual(state, method.form, voice, is_best)
    return paired(chart.blocks(), dual, voice) if dual else chart.blocks()


def in_space(seen: Shadow, way: Travel, voice: Voice, *more: Constraint) -> Blocks:
    """A point that depends on M is left out."""
    path = [] if way.drift and any(way.drift.values()) else [seen.seen(point) for point in way.path]
    return solid(seen.problem(*more), path, voice, way.heading and seen.seen(way.heading))


def region_alone(problem: Problem, voice: Voice) -> Blocks:
    """With no point and no value, for a student who is still to find them."""
    seen = shadow(problem)
    if seen is None or not seen.is_plane:
        return solid(seen.problem(), (), voice) if seen else ()
    chart = Chart(seen, voice)
    chart.constraints()
    chart.region()
    return chart.blocks()


def _dual(state: Simplex, form: StandardForm, voice: Voice, is_best: bool) -> Blocks:
    seen = dual_shadow(form, voice)
    if seen is None:
        return ()
    stops = (*state.trail, Stop.of(state.tableau)) if state.m_slack is None else ()
    path = [point for stop in stops if stop.costs is not None and (point := dual_point(stop.costs, form))]
    chart = Chart(seen, voice, path)
    chart.constraints()
    chart.region()
    chart.path(path, styles.BEST if is_best else styles.CURRENT)
    if path:
        chart.objective(path[-1])
    return chart.blocks()
