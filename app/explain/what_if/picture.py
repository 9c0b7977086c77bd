"""The simplex's picture, over the region and the optimum before the change."""

from app.explain.blocks import Blocks
from app.explain.figures import styles
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Shadow, shadow
from app.explain.simplex.pictures.path import Travel, point_of
from app.explain.simplex.pictures.run import simplex_picture
from app.explain.voice import Voice
from app.methods.simplex.state import Simplex
from app.methods.what_if.method import WhatIf


def what_if_picture(state: Simplex, method: WhatIf, voice: Voice, reveal: bool) -> Blocks:
    return simplex_picture(state, method, voice, reveal, lambda seen, way: _changed(seen, way, method, voice))


def _changed(seen: Shadow, way: Travel, method: WhatIf, voice: Voice) -> Chart:
    form = method.before.form
    old = shadow(form.problem)
    if old is None or old.axes != seen.axes:
        return Chart(seen, voice, way.spots(seen))
    optimum = old.xy(point_of(method.recalled.state, form))
    chart = Chart(seen, voice, [*way.spots(seen), *old.region.vertices, optimum])
    if old.region != seen.region:
        chart.plane.region(old.region, "hair", styles.FAINT)
        chart.notes.append(voice.say("The finely dotted outline is the region before the change."))
    if optimum not in way.spots(seen):
        chart.plane.dot(optimum, voice.say("before"), dot=styles.SQUARE)
    chart.told.append(voice.say("Before the change, the optimum was {point}.", point=chart.at(optimum)))
    return chart
