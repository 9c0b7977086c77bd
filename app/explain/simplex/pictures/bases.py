"""Every basic solution at once: each is a crossing of two lines, and the feasible ones are the vertices."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, joined
from app.explain.figures import styles
from app.explain.figures.geometry import XY
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Shadow, shadow
from app.explain.simplex.pictures.duals import dual_shadow, paired
from app.explain.simplex.pictures.run import region_alone
from app.explain.voice import Voice
from app.methods.simplex.all_bases import AllBases, Listing
from app.methods.simplex.survey import Basis

LABELLED = 12


def bases_picture(state: Listing, method: AllBases, voice: Voice, reveal: bool) -> Blocks:
    seen, bases = shadow(method.problem, method.form), method.survey.bases
    if seen is None or not seen.is_plane:
        return region_alone(method.problem, voice)
    best = method.named.get(state.answer or (method.pick if reveal else ""))
    primal = _crossings(seen, bases, [seen.xy(basis.point) for basis in bases], best, voice)
    if not (dual := dual_shadow(method.form, voice)):
        return primal
    points = [(basis.duals[0], basis.duals[1]) for basis in bases]
    return paired(primal, _crossings(dual, bases, points, best, voice), voice)


def _crossings(seen: Shadow, bases: Sequence[Basis], points: Sequence[XY], best: Basis | None, voice: Voice) -> Blocks:
    chart = Chart(seen, voice, points)
    chart.constraints()
    chart.region()
    meeting: dict[XY, list[Basis]] = {}
    for basis, point in zip(bases, points, strict=True):
        meeting.setdefault(point, []).append(basis)
    for point, here in meeting.items():
        chart.mark(point, styles.BEST if best in here else styles.VERTEX)
        if best in here:
            chart.objective(point)
        if len(meeting) <= LABELLED:
            names = joined(*((voice.vector(map(voice.name, basis.names), "{}"),) for basis in here))
            chart.plane.label(point, names, chart.at(point))
    if meeting:
        chart.told.append(voice.say("The basic solutions are {points}.", points=chart.points(list(meeting))))
    return chart.blocks()
