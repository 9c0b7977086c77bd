"""The dual function of one multiplier, and the subgradient method's other pictures."""

from collections.abc import Sequence
from contextlib import suppress

from app.explain.blocks import Blocks, Sentence, joined
from app.explain.decomposition.pictures import bounds_plot, convergence_plot, region_picture, regions_chart
from app.explain.decomposition.view import MasterView, coordinates
from app.explain.figures import pens
from app.explain.figures.lettering import plain
from app.explain.figures.plane import Plane
from app.explain.lagrangian.formulas import dual_at, multiplier, short_number
from app.explain.pictures.chart import LISTED
from app.explain.pictures.lattice import draw_lattice
from app.explain.style import Style
from app.methods.decomposition.generation import GenerationState, SubproblemTooHard
from app.methods.lagrangian.columns import LagrangeColumns
from app.methods.lagrangian.outcomes import SECONDS, reference_values
from app.methods.lagrangian.relaxation import Relaxation, corners
from app.methods.lagrangian.subgradient import Subgradient, SubgradientState
from app.model import limits
from app.model.geometry import XY, HalfPlane
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Point

HEIGHT = 260
# In a long run, multipliers past this many times the best are left out, or its neighbourhood could not be seen.
FARTHEST = 2
# A point's line is named only if it has this few coordinates.
NAMED_COORDINATES = 5


def dual_plot(
    relaxation: Relaxation, tried: Sequence[XY], points: Sequence[Point], is_over: bool, style: Style
) -> Blocks:
    """Plots the dual function of one multiplier. Until the run is over, it shows only the lines of the points met."""
    if len(relaxation.rows) != 1 or not tried:
        return ()
    sign, (u, name) = style.problem.to_minimum, (multiplier(relaxation, 0, style), dual_at(None, style))
    best = max(tried, key=lambda spot: sign * spot[1])
    if len(tried) > LISTED and best[0]:
        tried = [spot for spot in tried if abs(spot[0]) <= FARTHEST * abs(best[0])]
    low, high = min(ZERO, *(x for x, _ in tried)), max(ZERO, *(x for x, _ in tried))
    room = (high - low) / 2 or ONE
    low, high = low - room * relaxation.is_free(0), high + room
    curve, levels = _exact_curve(relaxation, low, high, style) if is_over else ([], [])
    lines = {relaxation.line(point): point for point in points}
    ends = [(x, sign * min(sign * (value + slope * x) for value, slope in lines)) for x in (low, high) if lines]
    seen = [*tried, *(curve or ends), *((low, level) for level, _ in levels)]
    plane = Plane(style, ((u,), (name,)), seen, True, HEIGHT)
    for (value, slope), point in list(lines.items())[-LISTED:]:
        wordings = [(coordinates(point, style),)] if len(point) <= NAMED_COORDINATES else []
        plane.line(HalfPlane(-slope, ONE, value), *wordings, pen=pens.FAINT)
    for (level, label), pen in zip(levels, (pens.LEVEL, pens.OLD_CUT), strict=False):
        plane.level((ZERO, ONE), (ZERO, level), (label,), pen=pen)
    plane.curve(curve, pen=pens.PATH)
    plane.dots([spot for spot in tried if spot != best], pens.HOLLOW)
    comma = ";" if style.language.decimal_mark == "," else ","
    where = style.math("(", short_number(best[0], style), comma, short_number(best[1], style), ")")
    plane.dot(best, (where,), dot=pens.BEST if is_over else pens.CURRENT)
    if sign > 0:
        note = style.say("Each point of the subproblem gives a line, and {L} is the lowest of them all.", L=name)
    else:
        note = style.say("Each point of the subproblem gives a line, and {L} is the highest of them all.", L=name)
    told = style.say(
        "The dual function. The best value found is {value}, at {u}.", value=best[1], u=style.math(u, "=", best[0])
    )
    marks = style.say("The dots are the multipliers that were tried.")
    return plane.figure(plain(told)), Sentence(joined(note, marks), "note")


def _exact_curve(relaxation: Relaxation, low: Q, high: Q, style: Style) -> tuple[list[XY], list[tuple[Q, str]]]:
    """The function itself, if there is time to trace it, and the values that it is compared with."""
    others, curve = reference_values(relaxation.problem), []
    with suppress(limits.OutOfTime, SubproblemTooHard), limits.time_limit(SECONDS):
        curve = corners(relaxation, low, high)
    linear, integer = others.linear.value, others.integer.value
    levels = [(integer, style.text("integer optimum")), (linear, style.text("linear relaxation"))]
    if linear == integer:
        levels = [(linear, style.text("optimum"))]
    return curve, [(level, label) for level, label in levels if level is not None]


def columns_picture(state: GenerationState, method: LagrangeColumns, style: Style, reveal: bool) -> Blocks:
    view, relaxation = MasterView(method.at(state), style), method.split(state.chosen)
    tried = [(relaxation.multipliers(each.prices)[0], each.bound) for each in state.rounds if each.bound is not None]
    dual = dual_plot(relaxation, tried, state.vertices, state.ending is not None, style)
    return *region_picture(view), *dual, *bounds_plot(view)


def subgradient_picture(state: SubgradientState, method: Subgradient, style: Style, reveal: bool) -> Blocks:
    relaxation, trail = method.split(state.chosen), state.trail
    points = list({tuple(each.point.values()): each.point for each in trail}.values())
    chart = regions_chart(relaxation, [(point, (coordinates(point, style),)) for point in points], style)
    if chart:
        draw_lattice(chart)
    tried = [(each.multipliers[0], each.value) for each in trail]
    incumbents = [(k, each.incumbent) for k, each in enumerate(trail)]
    bounds = [(k, each.value) for k, each in enumerate(trail)]
    return (
        *(chart.blocks() if chart else ()),
        *dual_plot(relaxation, tried, points, state.ending is not None, style),
        *convergence_plot(incumbents, bounds, (style.say("incumbent"), style.say("best bound")), style),
    )
