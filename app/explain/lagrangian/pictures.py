"""The dual function of one multiplier, and the subgradient method's other pictures."""

from collections.abc import Sequence
from contextlib import suppress

from app.explain.blocks import Blocks, Sentence, joined
from app.explain.decomposition.board import Board
from app.explain.decomposition.bounds import closing_plot
from app.explain.decomposition.pictures import dual_picture, two_sets
from app.explain.decomposition.symbols import coordinates
from app.explain.figures import styles
from app.explain.figures.geometry import XY, HalfPlane
from app.explain.figures.lettering import plain
from app.explain.figures.plane import Plane
from app.explain.lagrangian.function import dual_at, multiplier
from app.explain.lagrangian.moves import brief
from app.explain.pictures.chart import LISTED
from app.explain.pictures.lattice import draw_lattice
from app.explain.voice import Voice
from app.methods.decomposition.generation import TooHard
from app.methods.lagrangian.ascent import Ascent
from app.methods.lagrangian.dual_function import corners
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.lagrangian.subgradient import Subgradient
from app.methods.lagrangian.yardsticks import SECONDS, yardsticks
from app.model import limits
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Point

HEIGHT = 260
# In a long run, multipliers past this many times the best are left out, or its neighbourhood could not be seen.
FARTHEST = 2
# A point's line is named only if it has this few coordinates.
NAMED_COORDINATES = 5


def dual_plot(
    relaxation: Relaxation, tried: Sequence[XY], points: Sequence[Point], is_over: bool, voice: Voice
) -> Blocks:
    """The whole function would give the answers away, so until the end there are only the lines of the points met."""
    if len(relaxation.rows) != 1 or not tried:
        return ()
    sign, (u, name) = voice.problem.to_minimum, (multiplier(relaxation, 0, voice), dual_at(None, voice))
    best = max(tried, key=lambda spot: sign * spot[1])
    if len(tried) > LISTED and best[0]:
        tried = [spot for spot in tried if abs(spot[0]) <= FARTHEST * abs(best[0])]
    low, high = min(ZERO, *(x for x, _ in tried)), max(ZERO, *(x for x, _ in tried))
    room = (high - low) / 2 or ONE
    low, high = low - room * relaxation.is_free(0), high + room
    curve, levels = _whole(relaxation, low, high, voice) if is_over else ([], [])
    lines = {relaxation.line(point): point for point in points}
    ends = [(x, sign * min(sign * (value + slope * x) for value, slope in lines)) for x in (low, high) if lines]
    seen = [*tried, *(curve or ends), *((low, level) for level, _ in levels)]
    plane = Plane(voice, ((u,), (name,)), seen, True, HEIGHT)
    for (value, slope), point in list(lines.items())[-LISTED:]:
        wordings = [(coordinates(point, voice),)] if len(point) <= NAMED_COORDINATES else []
        plane.line(HalfPlane(-slope, ONE, value), *wordings, pen=styles.FAINT)
    for (level, label), pen in zip(levels, (styles.LEVEL, styles.OLD_CUT), strict=False):
        plane.level((ZERO, ONE), (ZERO, level), (label,), pen=pen)
    plane.curve(curve, pen=styles.PATH)
    plane.dots([spot for spot in tried if spot != best], styles.HOLLOW)
    comma = ";" if voice.language.decimal_mark == "," else ","
    where = voice.math("(", brief(best[0], voice), comma, brief(best[1], voice), ")")
    plane.dot(best, (where,), dot=styles.BEST if is_over else styles.CURRENT)
    if sign > 0:
        note = voice.say("Each point of the subproblem gives a line, and {L} is the lowest of them all.", L=name)
    else:
        note = voice.say("Each point of the subproblem gives a line, and {L} is the highest of them all.", L=name)
    told = voice.say(
        "The dual function. The best value found is {value}, at {u}.", value=best[1], u=voice.math(u, "=", best[0])
    )
    marks = voice.say("The dots are the multipliers that were tried.")
    return plane.figure(plain(told)), Sentence(joined(note, marks), "note")


def _whole(relaxation: Relaxation, low: Q, high: Q, voice: Voice) -> tuple[list[XY], list[tuple[Q, str]]]:
    """The function itself, if there is time to trace it, and the values that it is compared with."""
    others, curve = yardsticks(relaxation.problem), []
    with suppress(limits.OutOfTime, TooHard), limits.time_limit(SECONDS):
        curve = corners(relaxation, low, high)
    linear, integer = others.linear.value, others.integer.value
    levels = [(integer, voice.text("integer optimum")), (linear, voice.text("linear relaxation"))]
    if linear == integer:
        levels = [(linear, voice.text("optimum"))]
    return curve, [(level, label) for level, label in levels if level is not None]


@dual_picture.register
def _of_the_master(split: Relaxation, board: Board) -> Blocks:
    state = board.at.state
    tried = [(split.multipliers(each.prices)[0], each.bound) for each in state.rounds if each.bound is not None]
    return dual_plot(split, tried, state.vertices, state.ending is not None, board.voice)


def ascent_picture(state: Ascent, method: Subgradient, voice: Voice, reveal: bool) -> Blocks:
    relaxation, trail = method.split(state.chosen), state.trail
    points = list({tuple(each.point.values()): each.point for each in trail}.values())
    chart = two_sets(relaxation, [(point, (coordinates(point, voice),)) for point in points], voice)
    if chart:
        draw_lattice(chart)
    tried = [(each.multipliers[0], each.value) for each in trail]
    incumbents = [(k, each.incumbent) for k, each in enumerate(trail)]
    bounds = [(k, each.value) for k, each in enumerate(trail)]
    return (
        *(chart.blocks() if chart else ()),
        *dual_plot(relaxation, tried, points, state.ending is not None, voice),
        *closing_plot(incumbents, bounds, (voice.say("incumbent"), voice.say("best bound")), voice),
    )
