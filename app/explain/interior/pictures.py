"""The pictures of a run in floating point: its path over the region, and its gap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, groupby
from xml.etree.ElementTree import SubElement

from app.explain.blocks import Blocks, Figure, Line, Sentence, joined
from app.explain.figures import pens
from app.explain.figures.axes import Ticks, powers_of_ten, whole_ticks
from app.explain.figures.lettering import plain
from app.explain.figures.pens import Dot, Pen
from app.explain.figures.plane import Plane, exact
from app.explain.figures.space import HALF
from app.explain.floats import real
from app.explain.interior.numbers import reals
from app.explain.pictures import solid
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Projection, project
from app.explain.simplex.pictures.path import simplex_path
from app.explain.spoken import spoken
from app.explain.style import Style
from app.methods.dialogue import AnyMethod, dialogue_of
from app.methods.interior.ellipsoid import Ellipsoid, EllipsoidCut, EllipsoidState
from app.methods.interior.floating_method import NEXT
from app.methods.interior.floats import Floats, along, exactly, floats
from app.methods.interior.method import Interior, InteriorMethod
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.primal_method import PrimalSimplex
from app.model.numbers import ZERO, Q, Vector
from app.model.problem import Constraint

CENTRAL, SIMPLEX, ITERATES = Pen("good", 2, "0.1 4"), Pen("bad", 2, "7 5", 0.5), Pen("ink", 1.5, weight=3)
CORNER = Dot("square", 3, "bad", "sheet")
RING = {"class": "solid-central", "stroke": pens.COLOURS["good"], "stroke-width": "1.1"}
CENTRAL_3D = RING | {"stroke-width": "2", "stroke-dasharray": ".1 4", "stroke-linecap": "round"}
# A worked solution draws this many of the first cuts.
DRAWN_CUTS = 4
SIDES, DRAWN_CENTRES = 72, 12
CURRENT, COMING = Pen("good", 2), Pen("good", 1.4, "6 4")
HEIGHT = 150
DOTTED_POINTS = 60


@dataclass(frozen=True)
class IteratePaths:
    """What is drawn, on a projection's axes. `coming` is the next iterate, and `rings` outline an ellipsoid."""

    iterates: Sequence[Floats]
    is_best: bool = False
    coming: Floats | None = None
    central: Sequence[Floats] = ()
    simplex: Sequence[Floats] = ()
    rings: Sequence[Sequence[Floats]] = ()

    @property
    def points(self) -> list[Floats]:
        """The points that must be in view. The central path is left out, since its far end may be far away."""
        rings = [point for ring in self.rings for point in ring]
        return [*self.iterates, *([self.coming] if self.coming else []), *self.simplex, *rings]

    def legend(self, style: Style) -> Line:
        return joined(
            style.say("The solid line joins the iterates.") if len(self.iterates) > 1 else (),
            style.say("The dotted green curve is the central path.") if self.central else (),
            style.say("The dashed red line is the simplex’s path.") if len(self.simplex) > 1 else (),
        )

    def description(self, style: Style) -> Line:
        return style.say("The point is {point}.", point=reals(self.iterates[-1], style)) if self.iterates else ()


def _plane_chart(projection: Projection, paths: IteratePaths, style: Style) -> Chart:
    chart = Chart(projection, style, map(exact, paths.points))
    plane = chart.plane
    chart.constraints()
    chart.region()
    plane.curve(paths.central, pen=CENTRAL)
    if len(paths.simplex) > 1:
        plane.curve(paths.simplex, pen=SIMPLEX)
        plane.dots(paths.simplex, CORNER)
    if paths.iterates:
        here = paths.iterates[-1]
        plane.path(paths.iterates, ITERATES)
        plane.dots(paths.iterates[:-1], pens.SMALL)
        plane.dot(here, (reals(here, style),), dot=pens.BEST if paths.is_best else pens.CURRENT)
        if paths.coming:
            plane.dots([paths.coming], pens.HOLLOW)
    chart.description.append(paths.description(style))
    chart.notes += [paths.legend(style), style.say("The hollow dot is the next point.") if paths.coming else ()]
    return chart


def _solid_picture(projection: Projection, paths: IteratePaths, style: Style) -> Blocks:
    problem = projection.problem()
    if len(problem.constraints) > solid.CONSTRAINTS:
        return ()
    extremes = [tuple(map(end, zip(*paths.points, strict=True))) for end in (min, max)] if paths.points else []
    canvas, body = solid.draw_region(problem, tuple(map(_vector, extremes)), style)
    central = [point for point in paths.central if max(map(abs, canvas.spot(_vector(point)))) <= HALF * 1.01]
    lines = [(central, CENTRAL_3D), (paths.simplex, solid.HEADING | {"stroke-width": "1.8"})]
    for points, attributes in (*lines, *((ring, RING) for ring in paths.rings)):
        if len(points) > 1:
            canvas.shape("polyline", [canvas.spot(_vector(point)) for point in points], attributes)
    spots = [canvas.spot(_vector(point)) for point, _ in groupby(paths.iterates)]
    if len(spots) > 1:
        canvas.shape("polyline", spots, solid.PATH | {"stroke-width": "2"})
    for spot in spots:
        SubElement(canvas.pin(spot, solid.PATH_FILL), "circle", r="5" if spot is spots[-1] else "2.8")
    notes = joined(paths.legend(style), solid.remarks(problem, body, (), style))
    description = joined(solid.describe_region(body, (), style), paths.description(style), notes)
    return Figure(canvas.svg(), spoken(description)), Sentence(notes, "note")


def _vector(point: Floats) -> Vector:
    return tuple(map(exactly, point))


def _on_axes(projection: Projection, point: Floats) -> Floats:
    return tuple(point[projection.written.names.index(name)] for name in projection.axes)


def interior_picture(state: Interior, method: InteriorMethod, style: Style, reveal: bool) -> Blocks:
    projection = project(method.problem)
    return (*(_paths(projection, state, method, style, reveal) if projection else ()), *_gap(state, method, style))


def _paths(projection: Projection, state: Interior, method: InteriorMethod, style: Style, reveal: bool) -> Blocks:
    after = dialogue_of(method).apply(state, NEXT.pick)[0] if reveal and not state.ending else state
    has_paths = bool(state.trail and method.problem.sense)
    central = [_on_axes(projection, tuple(point.values())) for point in method.central_path] if has_paths else []
    paths = IteratePaths(
        [_on_axes(projection, row.point) for row in state.trail],
        is_best=state.ending == "optimal",
        coming=_on_axes(projection, after.trail[-1].point) if len(after.trail) > len(state.trail) else None,
        central=central if central and math.dist(central[0], central[-1]) > 1e-9 * math.hypot(*central[0]) else (),
        simplex=_simplex_path(projection) if has_paths else (),
    )
    if projection.is_plane:
        return _plane_chart(projection, paths, style).blocks()
    return _solid_picture(projection, paths, style)


def _simplex_path(projection: Projection) -> list[Floats]:
    primal = configure(PrimalSimplex, projection.written)
    assert isinstance(primal, SimplexMethod)
    path = simplex_path(solve(primal, keep=0)[0].state, primal.form).path
    return list(dict.fromkeys(floats(projection.seen(point).values()) for point in path))


def _gap(state: Interior, method: InteriorMethod, style: Style) -> Blocks:
    if not state.trail or not method.problem.sense:
        return ()
    gaps = list(enumerate(row.gap for row in state.trail))
    if not state.iterate.s:
        caption = style.say("How far the objective is from the exact optimum, on a logarithmic scale.")
        return _log_plot(gaps, style.say("Gap"), None, caption, style)
    caption = style.say("The duality gap, on a logarithmic scale.")
    return _log_plot(gaps, style.say("Gap"), method.tolerance(state), caption, style)


def ellipsoid_picture(state: EllipsoidState, method: AnyMethod, style: Style, reveal: bool) -> Blocks:
    drawn: Blocks = ()
    if projection := project(method.problem):
        steps = dialogue_of(method).apply(state, NEXT.pick)[1] if reveal and not state.ending else ()
        cut = next((step for step in steps if isinstance(step, EllipsoidCut)), None)
        centres = [_on_axes(projection, centre.point) for centre in state.trail[-DRAWN_CENTRES:]]
        drawn = _ellipses(projection, state.ellipsoid, state.earlier, cut, centres, style)
    if not state.ellipsoid.axes:
        return drawn
    if gaps := [(centre.number, centre.gap) for centre in state.trail if centre.gap is not None]:
        caption = style.say("The most by which the best centre can still be beaten, on a logarithmic scale.")
        return (*drawn, *_log_plot(gaps, style.say("Gap"), state.parameters["epsilon"], caption, style))
    caption = style.say("The radius of a ball with the ellipsoid’s volume, on a logarithmic scale.")
    radii = [(centre.number, centre.radius) for centre in state.trail]
    return (*drawn, *_log_plot(radii, style.say("Mean radius"), None, caption, style))


def cut_picture(step: EllipsoidCut, method: AnyMethod, style: Style) -> Blocks:
    projection = project(method.problem)
    if step.centre.number > DRAWN_CUTS or not projection or not projection.is_plane:
        return ()
    return _ellipses(projection, step.before, (), step, [_on_axes(projection, step.before.centre)], style)


def _outlines(projection: Projection, ellipsoid: Ellipsoid) -> list[list[Floats]]:
    """An ellipse's outline, or three sections of an ellipsoid. An interval is a flat ellipse."""
    if not ellipsoid.axes:
        return []
    centre, axes = _on_axes(projection, ellipsoid.centre), [_on_axes(projection, axis) for axis in ellipsoid.axes]
    turns = [2 * math.pi * k / SIDES for k in range(SIDES + 1)]
    pairs = list(combinations(axes, 2)) or [(axes[0], (0.0,) * len(centre))]
    return [[along(along(centre, one, math.cos(a)), other, math.sin(a)) for a in turns] for one, other in pairs]


def _ellipses(
    projection: Projection,
    ellipsoid: Ellipsoid,
    earlier: tuple[Ellipsoid, ...],
    cut: EllipsoidCut | None,
    centres: list[Floats],
    style: Style,
) -> Blocks:
    rings = _outlines(projection, ellipsoid)
    if not projection.is_plane:
        drawn = _solid_picture(projection, IteratePaths(centres, rings=rings), style)
        note = Sentence(style.say("The green curves lie on the ellipsoid."), "note")
        return (*drawn, note) if drawn and rings else drawn
    coming = _outlines(projection, cut.after) if cut else []
    next_centre = _on_axes(projection, cut.after.centre) if cut else None
    chart = _plane_chart(projection, IteratePaths(centres, coming=next_centre, rings=[*rings, *coming]), style)
    faint = [ring for each in earlier for ring in _outlines(projection, each)]
    for outlines, pen in ((faint, pens.FAINT), (rings, CURRENT), (coming, COMING)):
        for ring in outlines:
            chart.plane.curve(ring, pen=pen)
    if rings:
        chart.notes.insert(0, style.say("The solid green curve is the current ellipse."))
    if faint:
        chart.notes.append(style.say("The faint ellipses came before it."))
    if cut:
        terms = cut.inequality.source.terms if cut.inequality else projection.written.costs
        normal = projection.xy(projection.restated(Constraint(terms, "<=", ZERO)).terms)
        chart.plane.level(normal, exact(centres[-1]), style.say("cut"), pen=pens.CUT)
        chart.notes.append(style.say("The dashed ellipse is the next one: it holds the half that the red cut keeps."))
    return chart.blocks()


def _log_plot(
    values: Sequence[tuple[int, float]], name: Line, goal: float | None, caption: Line, style: Style
) -> Blocks:
    """A plot of `values` by iteration, on a logarithmic scale. The `goal` is marked, and keeps the scale steady."""
    values = [(number, value) for number, value in values if value > 0]
    if not values:
        return ()
    points = [(float(number), math.log10(value)) for number, value in values]
    (first, top), level = points[0], math.log10(goal) if goal else None
    frame = [(first + 5, top - 2), (first, math.ceil(top)), *([] if level is None else [(first, level)])]
    axes = (style.say("Iteration"), name)
    plane = Plane(style, axes, [*points, *frame], plot=True, height=HEIGHT, tickers=(_counting, powers_of_ten))
    if level is not None:
        plane.curve([(plane.window.left, level), (plane.window.right, level)], pen=pens.LEVEL)
        plane.label((first + 0.5, level), style.say("stops here"), colour="good")
    plane.curve(points)
    plane.dots(points[:-1] if len(points) <= DOTTED_POINTS else [], pens.SMALL)
    plane.dots(points[-1:], pens.CURRENT)
    ends = style.say(
        "It goes from {first} to {last}.", first=real(values[0][1], style), last=real(values[-1][1], style)
    )
    return plane.figure(plain(joined(caption, ends))), Sentence(caption, "note")


def _counting(low: Q, high: Q) -> Ticks:
    return whole_ticks(max(low, ZERO), high)
