"""The pictures of a run in floating point: its path over the region, and its gap."""

import math
from itertools import combinations

from app.explain.blocks import Blocks, Sentence
from app.explain.figures import pens
from app.explain.figures.pens import Pen
from app.explain.figures.plane import exact
from app.explain.interior.plots import log_plot
from app.explain.interior.routes import Routes, charted, in_space
from app.explain.pictures.projection import Projection, project
from app.explain.simplex.pictures.path import simplex_path
from app.explain.style import Style
from app.methods.dialogue import AnyMethod, dialogue_of
from app.methods.interior.ellipsoid_method import Halved, Shrinking
from app.methods.interior.ellipsoids import Ellipsoid
from app.methods.interior.floats import Floats, along, floats
from app.methods.interior.method import InteriorMethod
from app.methods.interior.state import Interior
from app.methods.interior.watched import NEXT
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.primal_method import PrimalSimplex
from app.model.numbers import ZERO
from app.model.problem import Constraint

# A worked solution draws this many of the first cuts.
DRAWN_CUTS = 4
SIDES, DRAWN_CENTRES = 72, 12
CURRENT, COMING = Pen("good", 2), Pen("good", 1.4, "6 4")


def _on(seen: Projection, point: Floats) -> Floats:
    return tuple(point[seen.written.names.index(name)] for name in seen.axes)


def interior_picture(state: Interior, method: InteriorMethod, style: Style, reveal: bool) -> Blocks:
    seen = project(method.problem)
    return (*(_paths(seen, state, method, style, reveal) if seen else ()), *_gap(state, method, style))


def _paths(seen: Projection, state: Interior, method: InteriorMethod, style: Style, reveal: bool) -> Blocks:
    after = method.apply(state, NEXT.pick)[0] if reveal and not state.ending else state
    has_paths = bool(state.trail and method.problem.sense)
    central = [_on(seen, tuple(point.values())) for point in method.central_path] if has_paths else []
    routes = Routes(
        [_on(seen, mark.point) for mark in state.trail],
        is_best=state.ending == "optimal",
        coming=_on(seen, after.trail[-1].point) if len(after.trail) > len(state.trail) else None,
        central=central if central and math.dist(central[0], central[-1]) > 1e-9 * math.hypot(*central[0]) else (),
        simplex=_simplex_path(seen) if has_paths else (),
    )
    return charted(seen, routes, style).blocks() if seen.is_plane else in_space(seen, routes, style)


def _simplex_path(seen: Projection) -> list[Floats]:
    primal = configure(PrimalSimplex, seen.written)
    assert isinstance(primal, SimplexMethod)
    path = simplex_path(solve(primal, keep=0)[0].state, primal.form).path
    return list(dict.fromkeys(floats(seen.seen(point).values()) for point in path))


def _gap(state: Interior, method: InteriorMethod, style: Style) -> Blocks:
    if not state.trail or not method.problem.sense:
        return ()
    gaps = list(enumerate(mark.gap for mark in state.trail))
    if not state.iterate.s:
        caption = style.say("How far the objective is from the exact optimum, on a logarithmic scale.")
        return log_plot(gaps, style.say("Gap"), None, caption, style)
    caption = style.say("The duality gap, on a logarithmic scale.")
    return log_plot(gaps, style.say("Gap"), method.tolerance(state), caption, style)


def ellipsoid_picture(state: Shrinking, method: AnyMethod, style: Style, reveal: bool) -> Blocks:
    drawn: Blocks = ()
    if seen := project(method.problem):
        steps = dialogue_of(method).apply(state, NEXT.pick)[1] if reveal and not state.ending else ()
        cut = next((step for step in steps if isinstance(step, Halved)), None)
        centres = [_on(seen, centre.point) for centre in state.trail[-DRAWN_CENTRES:]]
        drawn = _ellipses(seen, state.ellipsoid, state.earlier, cut, centres, style)
    if not state.ellipsoid.axes:
        return drawn
    if gaps := [(centre.number, centre.gap) for centre in state.trail if centre.gap is not None]:
        caption = style.say("The most by which the best centre can still be beaten, on a logarithmic scale.")
        return (*drawn, *log_plot(gaps, style.say("Gap"), state.parameters["epsilon"], caption, style))
    caption = style.say("The radius of a ball with the ellipsoid’s volume, on a logarithmic scale.")
    radii = [(centre.number, centre.radius) for centre in state.trail]
    return (*drawn, *log_plot(radii, style.say("Mean radius"), None, caption, style))


def halved_ellipsoid(step: Halved, method: AnyMethod, style: Style) -> Blocks:
    seen = project(method.problem)
    if step.centre.number > DRAWN_CUTS or not seen or not seen.is_plane:
        return ()
    return _ellipses(seen, step.before, (), step, [_on(seen, step.before.centre)], style)


def _rings(seen: Projection, ellipsoid: Ellipsoid) -> list[list[Floats]]:
    """An ellipse's outline, or three sections of an ellipsoid. An interval is a flat ellipse."""
    if not ellipsoid.axes:
        return []
    centre, axes = _on(seen, ellipsoid.centre), [_on(seen, axis) for axis in ellipsoid.axes]
    turns = [2 * math.pi * k / SIDES for k in range(SIDES + 1)]
    pairs = list(combinations(axes, 2)) or [(axes[0], (0.0,) * len(centre))]
    return [[along(along(centre, one, math.cos(a)), other, math.sin(a)) for a in turns] for one, other in pairs]


def _ellipses(
    seen: Projection,
    ellipsoid: Ellipsoid,
    earlier: tuple[Ellipsoid, ...],
    cut: Halved | None,
    centres: list[Floats],
    style: Style,
) -> Blocks:
    rings = _rings(seen, ellipsoid)
    if not seen.is_plane:
        drawn = in_space(seen, Routes(centres, rings=rings), style)
        return (
            (*drawn, Sentence(style.say("The green curves lie on the ellipsoid."), "note"))
            if drawn and rings
            else drawn
        )
    coming = _rings(seen, cut.after) if cut else []
    routes = Routes(centres, coming=_on(seen, cut.after.centre) if cut else None, rings=[*rings, *coming])
    chart = charted(seen, routes, style)
    faint = [ring for each in earlier for ring in _rings(seen, each)]
    for outlines, pen in ((faint, pens.FAINT), (rings, CURRENT), (coming, COMING)):
        for ring in outlines:
            chart.plane.curve(ring, pen=pen)
    if rings:
        chart.notes.insert(0, style.say("The solid green curve is the current ellipse."))
    if faint:
        chart.notes.append(style.say("The faint ellipses came before it."))
    if cut:
        terms = cut.wall.source.terms if cut.wall else seen.written.costs
        normal = seen.xy(seen.restated(Constraint(terms, "<=", ZERO)).terms)
        chart.plane.level(normal, exact(centres[-1]), style.say("cut"), pen=pens.CUT)
        chart.notes.append(style.say("The dashed ellipse is the next one: it holds the half that the red cut keeps."))
    return chart.blocks()
