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
class IteratePaths:
    """What is drawn over the region, on a projection's axes.

    `coming` is the next iterate, and `rings` outline an ellipsoid.
    """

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


def plane_chart(projection: Projection, paths: IteratePaths, style: Style) -> Chart:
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


def solid_picture(projection: Projection, paths: IteratePaths, style: Style) -> Blocks:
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
    describe_region = joined(solid.describe_region(body, (), style), paths.description(style), notes)
    return Figure(canvas.svg(), spoken(describe_region)), Sentence(notes, "note")


def _vector(point: Floats) -> Vector:
    return tuple(map(exactly, point))
