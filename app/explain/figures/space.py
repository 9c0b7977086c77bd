"""An SVG drawing of points in space, from one fixed angle.

Each element keeps its points in `data-at`, from which static/js/solid.js projects it again in the same way.
"""

import math
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from app.explain.figures.canvas import Pixel
from app.model.numbers import ONE, Vector

Spot = tuple[float, ...]
Attributes = Mapping[str, str]
WIDTH, HEIGHT, RADIUS = 360, 330, 150
YAW, PITCH = math.radians(28), math.radians(20)
RIGHT = (-math.sin(YAW), math.cos(YAW), 0.0)
UP = (-math.sin(PITCH) * math.cos(YAW), -math.sin(PITCH) * math.sin(YAW), math.cos(PITCH))
EYE = (math.cos(PITCH) * math.cos(YAW), math.cos(PITCH) * math.sin(YAW), math.sin(PITCH))
# The points fill a cube of this half side, which stays in the picture however it is turned.
HALF = 0.56
DASHES = "4 4"


class SpaceCanvas:
    """An SVG of points in space. Each axis has its own scale, so that `points` fill a cube."""

    def __init__(self, points: Sequence[Vector], data: Attributes) -> None:
        self.low = tuple(map(min, zip(*points, strict=True)))
        self.high = tuple(map(max, zip(*points, strict=True)))
        self.spans = tuple(high - low or ONE for low, high in zip(self.low, self.high, strict=True))
        frame = {"xmlns": "http://www.w3.org/2000/svg", "viewBox": f"{-WIDTH // 2} {-HEIGHT // 2} {WIDTH} {HEIGHT}"}
        size = {"width": str(WIDTH), "height": str(HEIGHT), "data-view": f"{YAW:.4f} {PITCH:.4f} {RADIUS}"}
        pen = {"fill": "none", "stroke-linejoin": "round", "font-family": "New Computer Modern, serif"}
        self.root = Element("svg", {"class": "solid", **frame, **size, **pen, **data})

    def spot(self, point: Vector) -> Spot:
        shares = ((x - low) / span for x, low, span in zip(point, self.low, self.spans, strict=True))
        return tuple(HALF * (2 * float(share) - 1) for share in shares)

    def toward(self, start: Spot, direction: Vector, length: float) -> Spot:
        step = _unit(tuple(x / span for x, span in zip(direction, self.spans, strict=True)))
        return tuple(x + length * dx for x, dx in zip(start, step, strict=True))

    def shape(self, tag: str, spots: Sequence[Spot], attributes: Attributes) -> Element:
        points = " ".join("{:.1f},{:.1f}".format(*_project(spot)) for spot in spots)
        return SubElement(self.root, tag, {**attributes, "points": points, "data-at": _written(spots)})

    def edge(self, spots: Sequence[Spot], normals: Sequence[Vector], attributes: Attributes) -> None:
        """Draws an edge of a solid, dashed if every plane that holds it faces away."""
        outward = [_unit(tuple(x * span for x, span in zip(n, self.spans, strict=True))) for n in normals]
        line = self.shape("polyline", spots, {**attributes, "data-normals": _written(outward)})
        if all(_along(normal, EYE) < 0 for normal in outward):
            line.set("stroke-dasharray", DASHES)

    def pin(self, spot: Spot, attributes: Attributes, coming_from: Spot | None = None) -> Element:
        """A group that stays at a spot. Its own x axis points away from `coming_from`."""
        x, y = _project(spot)
        transform = f"translate({x:.1f} {y:.1f})"
        if coming_from:
            back_x, back_y = _project(coming_from)
            transform += f" rotate({math.degrees(math.atan2(y - back_y, x - back_x)):.0f})"
        at = _written([spot, coming_from] if coming_from else [spot])
        return SubElement(self.root, "g", {**attributes, "transform": transform, "data-at": at})

    def room_near(self, spot: Spot, taken: Sequence[Pixel], gap: float) -> tuple[Pixel, Pixel]:
        """The place nearest to a spot that is `gap` clear of those taken, and how far it lies from the spot."""
        x, y = _project(spot)
        turns = [k * math.pi / 6 for k in range(3, 15)]
        shifts = [(ring * gap * math.cos(a), ring * gap * math.sin(a)) for ring in (0, 1, 1.5, 2) for a in turns]
        for dx, dy in shifts:
            is_in_view = abs(x + dx) < (WIDTH - gap) / 2 and abs(y + dy) < (HEIGHT - gap) / 2
            if is_in_view and all(max(abs(x + dx - a), abs(y + dy - b)) >= gap for a, b in taken):
                return (x + dx, y + dy), (dx, dy)
        return (x, y), (0, 0)

    def tip(self, start: Spot, end: Spot, attributes: Attributes) -> None:
        SubElement(self.pin(end, attributes, start), "path", d="M3 0L-7 4.2V-4.2Z")

    def svg(self) -> str:
        return tostring(self.root, encoding="unicode")


def _unit(vector: Vector) -> Spot:
    # Divided exactly first, since the entries may be too large for a float.
    largest = max(map(abs, vector))
    entries = [float(x / largest) for x in vector]
    return tuple(x / math.hypot(*entries) for x in entries)


def _along(spot: Spot, direction: Spot) -> float:
    return sum(a * b for a, b in zip(spot, direction, strict=True))


def _project(spot: Spot) -> Pixel:
    return RADIUS * _along(spot, RIGHT), -RADIUS * _along(spot, UP)


def _written(spots: Sequence[Spot]) -> str:
    return " ".join(",".join(f"{x:.3f}" for x in spot) for spot in spots)
