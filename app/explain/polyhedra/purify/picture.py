"""The picture of the way from a point to a vertex."""

from app.explain.blocks import Blocks
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import project
from app.explain.pictures.solid import solid
from app.explain.style import Style
from app.methods.polyhedra.purify.method import Purify
from app.methods.polyhedra.purify.moves import Purification


def purify_picture(state: Purification, method: Purify, style: Style, reveal: bool) -> Blocks:
    form, j = method.form, state.chosen
    if not (projection := project(method.problem, form)):
        return ()
    stops = () if state.ending == "infeasible" else (*state.trail, state.values)
    path = [form.point(dict(zip(state.tableau.names, values, strict=True))) for values in stops]
    # The arrow shows what it runs into, so it waits for the answer.
    shown = j is not None and state.way and (reveal or state.ending)
    heading = form.direction(state.tableau.edge(j, state.way)) if j is not None and shown else None
    if not projection.is_plane:
        return solid(
            projection.problem(),
            [projection.seen(point) for point in path],
            style,
            heading and projection.seen(heading),
        )
    spots = [projection.xy(point) for point in path]
    chart = Chart(projection, style, spots)
    chart.constraints()
    chart.region()
    chart.path(spots, pens.BEST if state.ending == "optimal" else pens.CURRENT)
    if heading:
        (chart.plane.ray if state.ending else chart.plane.direction)(spots[-1], projection.xy(heading))
    if spots and state.ending in ("optimal", "feasible"):
        chart.objective(spots[-1])
    return chart.blocks()
