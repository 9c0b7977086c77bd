"""Three variables: the polytope, with the path over it."""

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element, SubElement

from app.explain.blocks import Blocks, Figure, Formula, Line, Sentence, joined
from app.explain.figures.canvas import Pixel
from app.explain.figures.pens import COLOURS
from app.explain.figures.polytope import AXES, ORIGIN, Polytope, halves, polytope
from app.explain.figures.space import SpaceCanvas
from app.explain.maths import Symbol
from app.explain.numerals import symbol
from app.explain.spoken import spoken
from app.explain.style import Style
from app.model.errors import excerpt
from app.model.numbers import ZERO, Vector
from app.model.problem import Point, Problem

# Past this many constraints, nothing is drawn.
CONSTRAINTS = 16
# The room that a stop's marker takes, in pixels.
MARKER = 20
INK, SOFT, ACCENT, WARM = COLOURS["ink"], COLOURS["soft"], COLOURS["accent"], COLOURS["bad"]
FACE = {"class": "solid-face", "fill": ACCENT, "fill-opacity": ".07"}
EDGE = {"class": "solid-edge", "stroke": INK, "stroke-width": "1.1"}
CUT = {"class": "solid-soft", "stroke": SOFT, "stroke-dasharray": ".1 4", "stroke-linecap": "round"}
AXIS = {"class": "solid-soft", "stroke": SOFT, "stroke-width": ".7"}
INK_FILL = {"class": "solid-name", "fill": INK}
SOFT_FILL = {"class": "solid-note", "fill": SOFT}
PATH = {"class": "solid-path", "stroke": ACCENT, "stroke-width": "2.6"}
PATH_FILL = {"class": "solid-mark", "fill": ACCENT}
HEADING = {"class": "solid-heading", "stroke": WARM, "stroke-width": "2.6", "stroke-dasharray": "6 3"}
HEADING_FILL = {"class": "solid-heading-tip", "fill": WARM}
CENTRED = {"text-anchor": "middle", "y": "4"}


def solid(problem: Problem, path: Sequence[Point], style: Style, heading: Point | None = None) -> Blocks:
    """Draws the region and a `path`, which may leave it. `heading` is the direction of the next edge."""
    if len(problem.names) != 3 or len(problem.constraints) > CONSTRAINTS:
        return ()
    visited = [vector for vector, _ in groupby(_vector(point, problem) for point in path)]
    stops = tuple(dict.fromkeys(visited))
    canvas, body = draw_region(problem, stops, style)
    _path(canvas, visited, _vector(heading or {}, problem))
    taken: list[Pixel] = []
    for number, stop in enumerate(stops):
        is_inside = problem.admits(dict(zip(problem.names, stop, strict=True)))
        text = _marker(_marker_anchor(canvas, stop, taken), is_current=stop == visited[-1], is_inside=is_inside)
        SubElement(text, "tspan", {"font-style": "italic"}).text = "P"
        SubElement(text, "tspan", {"font-size": "9", "dy": "2"}).text = str(number)
    legend = tuple(style.math(Symbol("P", str(number)), "=", style.vector(stop)) for number, stop in enumerate(stops))
    notes = remarks(problem, body, path, style)
    figure = Figure(canvas.svg(), spoken(joined(describe_region(body, visited, style), notes)))
    return figure, *([Formula(legend, in_a_row=True)] if legend else []), Sentence(notes, "note")


def lettered_solid(problem: Problem, points: Mapping[str, Point], style: Style) -> Blocks:
    """The region, with each of the `points` marked by its letter."""
    if len(problem.names) != 3 or len(problem.constraints) > CONSTRAINTS:
        return ()
    places = {letter: _vector(point, problem) for letter, point in points.items()}
    canvas, body = draw_region(problem, tuple(places.values()), style)
    taken: list[Pixel] = []
    for letter, place in places.items():
        is_inside = problem.admits(points[letter])
        text = _marker(_marker_anchor(canvas, place, taken), is_current=False, is_inside=is_inside)
        SubElement(text, "tspan", {"dy": "1"} | ({} if letter.isupper() else {"font-style": "italic"})).text = letter
    notes = remarks(problem, body, tuple(points.values()), style)
    return Figure(canvas.svg(), spoken(joined(describe_region(body, (), style), notes))), Sentence(notes, "note")


def draw_region(problem: Problem, shown: tuple[Vector, ...], style: Style) -> tuple[SpaceCanvas, Polytope]:
    """The axes and the region, with room for the points to be `shown`."""
    body = polytope(halves(problem), shown)
    controls = {
        "data-left": style.text("Turn left"),
        "data-right": style.text("Turn right"),
        "data-up": style.text("Tilt up"),
        "data-down": style.text("Tilt down"),
        "data-reset": style.text("Back to the first view"),
    }
    canvas = SpaceCanvas([ORIGIN, *body.corners, *shown], controls)
    _axes(canvas, style, problem)
    _body(canvas, body)
    return canvas, body


def _vector(point: Point, problem: Problem) -> Vector:
    return tuple(point.get(name, ZERO) for name in problem.names)


def _axes(canvas: SpaceCanvas, style: Style, problem: Problem) -> None:
    for i, (axis, name) in enumerate(zip(AXES, problem.names, strict=True)):
        start = canvas.spot(tuple(unit * canvas.low[i] for unit in axis))
        last = canvas.spot(tuple(unit * (canvas.low[i] + canvas.spans[i]) for unit in axis))
        # The first axis points at the reader, so it looks the shortest.
        end = canvas.toward(last, axis, (0.36, 0.22, 0.18)[i])
        canvas.shape("polyline", [start, end], AXIS)
        canvas.tip(start, end, SOFT_FILL)
        _name(canvas.pin(canvas.toward(end, axis, 0.11 if i else 0.17), INK_FILL), name)


def _name(group: Element, name: str) -> None:
    written = symbol(name)
    text = SubElement(group, "text", {**CENTRED, "font-size": "15"})
    SubElement(text, "tspan", {"font-style": "italic"}).text = excerpt(written.base, 10) + written.sup
    if written.sub:
        SubElement(text, "tspan", {"font-size": "11", "dy": "3"}).text = excerpt(written.sub, 6)


def _body(canvas: SpaceCanvas, body: Polytope) -> None:
    for face in body.faces:
        if not face.is_cut:
            canvas.shape("polygon", [canvas.spot(corner) for corner in face.corners], FACE)
    for edge in body.edges:
        spots = [canvas.spot(corner) for corner in edge.corners]
        if edge.is_cut:
            canvas.shape("polyline", spots, CUT | {"stroke-width": "1.3"})
            continue
        canvas.edge(spots, edge.normals, EDGE)
        for corner, end, start in zip(edge.corners, spots, spots[::-1], strict=True):
            if corner not in body.vertices:
                canvas.tip(start, end, INK_FILL)
    for vertex in body.vertices:
        SubElement(canvas.pin(canvas.spot(vertex), INK_FILL), "circle", r="2.4")


def _path(canvas: SpaceCanvas, visited: Sequence[Vector], heading: Vector) -> None:
    spots = [canvas.spot(point) for point in visited]
    for start, end in pairwise(spots):
        canvas.shape("polyline", [start, end], PATH)
        canvas.tip(start, tuple(0.45 * a + 0.55 * b for a, b in zip(start, end, strict=True)), PATH_FILL)
    if spots and any(heading):
        end = canvas.toward(spots[-1], heading, 0.36)
        canvas.shape("polyline", [spots[-1], end], HEADING)
        canvas.tip(spots[-1], end, HEADING_FILL)


def _marker_anchor(canvas: SpaceCanvas, point: Vector, taken: list[Pixel]) -> Element:
    """Where a stop's marker goes: on its point or, if that would hide an earlier marker, at the end of a thread."""
    spot = canvas.spot(point)
    place, (dx, dy) = canvas.room_near(spot, taken, MARKER)
    taken.append(place)
    pin = canvas.pin(spot, {})
    if dx or dy:
        SubElement(pin, "path", AXIS, d=f"M0 0L{dx:.1f} {dy:.1f}")
        SubElement(pin, "circle", PATH_FILL, r="2.4")
    return SubElement(pin, "g", transform=f"translate({dx:.1f} {dy:.1f})")


def _marker(group: Element, *, is_current: bool, is_inside: bool) -> Element:
    """A disc inside the region and a square outside it, filled where the path stands now. Gives its empty text."""
    group.set("class", "solid-stop current" if is_current else "solid-stop")
    attributes = {"fill": ACCENT if is_current else "#fff", "stroke": ACCENT, "stroke-width": "1.3"}
    if is_inside:
        SubElement(group, "circle", attributes, r="10")
    else:
        SubElement(group, "rect", attributes, x="-9", y="-9", width="18", height="18")
    return SubElement(group, "text", {**CENTRED, "y": "3", "font-size": "11", "fill": "#fff" if is_current else INK})


def describe_region(body: Polytope, visited: Sequence[Vector], style: Style) -> Line:
    region = style.say("The feasible region in three dimensions. Vertices: {count}.", count=len(body.vertices))
    if not visited:
        return region
    return joined(region, style.say("Points visited: {points}.", points=style.listed(map(style.vector, visited))))


def remarks(problem: Problem, body: Polytope, path: Sequence[Point], style: Style) -> Line:
    is_outside = not all(map(problem.admits, path))
    return joined(
        () if body.corners else style.say("No point is feasible, so there is no solid to draw."),
        style.say("The region goes on for ever past the arrows and the dotted edges.") if body.goes_on else (),
        style.say("A square marks a point outside the region.") if is_outside else (),
        style.say("Each axis has its own scale."),
    )
