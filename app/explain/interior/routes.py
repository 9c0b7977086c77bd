"""Paths through the inside of a region, drawn in the plane or in the solid."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from xml.etree.ElementTree import SubElement

from app.explain.blocks import Blocks, Figure, Line, Sentence, joined
from app.explain.figures import pens
from app.explain.figures.pens import Dot, Pen
from app.explain.figures.plane import exact
from app.explain.figures.space import HALF
from app.explain.interior.numbers import reals
from app.explain.pictures import solid
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Projection
from app.explain.spoken import spoken
from app.explain.style import Style
from app.methods.interior.floats import Floats, exactly
from app.model.numbers import Vector

CENTRAL, SIMPLEX, ITERATES = Pen("good", 2, "0.1 4"), Pen("bad", 2, "7 5", 0.5), Pen("ink", 1.5, weight=3)
CORNER = Dot("square", 3, "bad", "sheet")
RING = {"class": "solid-central", "stroke": pens.COLOURS["good"], "stroke-width": "1.1"}
CENTRAL_3D = RING | {"stroke-width": "2", "stroke-dasharray": ".1 4", "stroke-linecap": "round"}


@dataclass(frozen=True)
class Routes:
    """Points on a shadow's axes. `coming` is the next iterate, and `rings` outline an ellipsoid."""

    iterates: Sequence[Floats]
    is_best: bool = False
    coming: Floats | None = None
    central: Sequence[Floats] = ()
    simplex: Sequence[Floats] = ()
    rings: Sequence[Sequence[Floats]] = ()

    @property
    def points(self) -> list[Floats]:
        """Those that must be seen. The far end of the central path may be far away."""
        rings = [point for ring in self.rings for point in ring]
        return [*self.iterates, *([self.coming] if self.coming else []), *self.simplex, *rings]

    def legend(self, style: Style) -> Line:
        return joined(
            style.say("The solid line joins the iterates.") if len(self.iterates) > 1 else (),
            style.say("The dotted green curve is the central path.") if self.central else (),
            style.say("The dashed red line is the simplex’s path.") if len(self.simplex) > 1 else (),
        )

    def told(self, style: Style) -> Line:
        return style.say("The point is {point}.", point=reals(self.iterates[-1], style)) if self.iterates else ()


def charted(seen: Projection, routes: Routes, style: Style) -> Chart:
    chart = Chart(seen, style, map(exact, routes.points))
    plane = chart.plane
    chart.constraints()
    chart.region()
    plane.curve(routes.central, pen=CENTRAL)
    if len(routes.simplex) > 1:
        plane.curve(routes.simplex, pen=SIMPLEX)
        plane.dots(routes.simplex, CORNER)
    if routes.iterates:
        here = routes.iterates[-1]
        plane.path(routes.iterates, ITERATES)
        plane.dots(routes.iterates[:-1], pens.SMALL)
        plane.dot(here, (reals(here, style),), dot=pens.BEST if routes.is_best else pens.CURRENT)
        if routes.coming:
            plane.dots([routes.coming], pens.HOLLOW)
    chart.told.append(routes.told(style))
    chart.notes += [routes.legend(style), style.say("The hollow dot is the next point.") if routes.coming else ()]
    return chart


def in_space(seen: Projection, routes: Routes, style: Style) -> Blocks:
    problem = seen.problem()
    if len(problem.constraints) > solid.CONSTRAINTS:
        return ()

    extremes = [tuple(map(end, zip(*routes.points, strict=True))) for end in (min, max)] if routes.points else []
    stage, body = solid.staged(problem, tuple(map(_vector, extremes)), style)
    central = [point for point in routes.central if max(map(abs, stage.spot(_vector(point)))) <= HALF * 1.01]
    lines = [(central, CENTRAL_3D), (routes.simplex, solid.HEADING | {"stroke-width": "1.8"})]
    for points, look in (*lines, *((ring, RING) for ring in routes.rings)):
        if len(points) > 1:
            stage.shape("polyline", [stage.spot(_vector(point)) for point in points], look)
    spots = [stage.spot(_vector(point)) for point, _ in groupby(routes.iterates)]
    if len(spots) > 1:
        stage.shape("polyline", spots, solid.PATH | {"stroke-width": "2"})
    for spot in spots:
        SubElement(stage.pin(spot, solid.PATH_FILL), "circle", r="5" if spot is spots[-1] else "2.8")
    notes = joined(routes.legend(style), solid.remarks(problem, body, (), style))
    described = joined(solid.described(body, (), style), routes.told(style), notes)
    return Figure(stage.svg(), spoken(described)), Sentence(notes, "note")


def _vector(point: Floats) -> Vector:
    return tuple(map(exactly, point))
