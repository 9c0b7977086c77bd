"""Every basic solution at once: each is a crossing of two lines, and the feasible ones are the vertices."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, joined
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Projection, project
from app.explain.simplex.pictures.duals import dual_projection, paired
from app.explain.simplex.pictures.run import region_alone
from app.explain.style import Style
from app.methods.simplex.all_bases import AllBases, BasesState
from app.methods.simplex.basis_list import Basis
from app.model.geometry import XY

LABELLED = 12


def bases_picture(state: BasesState, method: AllBases, style: Style, reveal: bool) -> Blocks:
    seen, bases = project(method.problem, method.form), method.basis_list.bases
    if seen is None or not seen.is_plane:
        return region_alone(method.problem, style)
    best = method.named.get(state.answer or (method.pick if reveal else ""))
    primal = _crossings(seen, bases, [seen.xy(basis.point) for basis in bases], best, style)
    if not (dual := dual_projection(method.form, style)):
        return primal
    points = [(basis.duals[0], basis.duals[1]) for basis in bases]
    return paired(primal, _crossings(dual, bases, points, best, style), style)


def _crossings(
    seen: Projection, bases: Sequence[Basis], points: Sequence[XY], best: Basis | None, style: Style
) -> Blocks:
    chart = Chart(seen, style, points)
    chart.constraints()
    chart.region()
    meeting: dict[XY, list[Basis]] = {}
    for basis, point in zip(bases, points, strict=True):
        meeting.setdefault(point, []).append(basis)
    for point, here in meeting.items():
        chart.mark(point, pens.BEST if best in here else pens.VERTEX)
        if best in here:
            chart.objective(point)
        if len(meeting) <= LABELLED:
            names = joined(*((style.vector(map(style.name, basis.names), "{}"),) for basis in here))
            chart.plane.label(point, names, chart.at(point))
    if meeting:
        chart.description.append(style.say("The basic solutions are {points}.", points=chart.points(list(meeting))))
    return chart.blocks()
