"""Where a wrong pivot would land."""

from collections.abc import Sequence
from dataclasses import replace

from app.explain.blocks import Blocks
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Boundary, project
from app.explain.pictures.solid import solid
from app.explain.simplex.pictures.path import point_of
from app.explain.style import Style
from app.methods.simplex.state import PHASE_ONE, Simplex
from app.model.problem import Problem
from app.model.standard import StandardForm


def wrong_pivot(
    problem: Problem, form: StandardForm, before: Simplex, after: Simplex, style: Style, cuts: Sequence[Boundary] = ()
) -> Blocks:
    """The move, with the lines that it crosses standing out. Empty where it cannot be drawn."""
    if before.m_slack is not None or not (seen := project(problem, form)):
        return ()
    seen = replace(seen, sides=(*seen.sides, *cuts))
    points = [seen.seen(point_of(state, form)) for state in (before, after)]
    if not seen.is_plane:
        return solid(seen.problem(*(cut.constraint for cut in cuts)), points, style)
    start, end = map(seen.xy, points)
    chart = Chart(seen, style, (start, end))
    broken: list[Boundary] = [side for side in seen.sides if not side.constraint.admits(points[1])]
    for side in seen.sides:
        chart.side(side, pens.CUT if side in broken else pens.CONSTRAINT, sided=side in broken)
    chart.region()
    chart.path([start])
    if before.has_objective and before.stage not in PHASE_ONE:
        chart.objective(start)
    if end != start:
        chart.plane.arrow(start, end, pen=pens.WRONG, short=7)
        chart.mark(end, pens.HOLLOW)
        chart.plane.label(end, chart.at(end), colour="bad")
    chart.description.append(style.say("That pivot would lead to {point}.", point=chart.at(end)))
    if broken:
        rows = style.listed(style.constraint(side.constraint) for side in broken)
        chart.notes.append(style.say("The point {point} breaks {constraints}.", point=chart.at(end), constraints=rows))
    return chart.blocks()
