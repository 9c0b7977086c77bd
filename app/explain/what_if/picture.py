"""The simplex's picture, over the region and the optimum before the change."""

from app.explain.blocks import Blocks
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Projection, project
from app.explain.simplex.pictures.path import SimplexPath, point_of
from app.explain.simplex.pictures.run import simplex_picture
from app.explain.style import Style
from app.methods.simplex.state import Simplex
from app.methods.what_if.method import WhatIf


def what_if_picture(state: Simplex, method: WhatIf, style: Style, reveal: bool) -> Blocks:
    return simplex_picture(state, method, style, reveal, lambda seen, way: _changed(seen, way, method, style))


def _changed(seen: Projection, way: SimplexPath, method: WhatIf, style: Style) -> Chart:
    form = method.before.form
    old = project(form.problem)
    if old is None or old.axes != seen.axes:
        return Chart(seen, style, way.spots(seen))
    optimum = old.xy(point_of(method.recalled.state, form))
    chart = Chart(seen, style, [*way.spots(seen), *old.region.vertices, optimum])
    if old.region != seen.region:
        chart.plane.region(old.region, "hair", pens.FAINT)
        chart.notes.append(style.say("The finely dotted outline is the region before the change."))
    if optimum not in way.spots(seen):
        chart.plane.dot(optimum, style.say("before"), dot=pens.SQUARE)
    chart.told.append(style.say("Before the change, the optimum was {point}.", point=chart.at(optimum)))
    return chart
