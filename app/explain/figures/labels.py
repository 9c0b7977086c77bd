"""Finds each label a place where it covers no other, stays inside the frame and crosses few lines.

Everything is a capsule, a segment with a thickness, in the drawing's own units.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import atan2, degrees, hypot, inf

Pixel = tuple[float, float]
# Left, top, right, bottom.
Box = tuple[float, float, float, float]
_AROUND = ((1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (0, -1), (-1, 0), (0, 1))
_ALONG = (0, 1, 0.12, 0.88, 0.25, 0.75, 0.37, 0.63, 0.5)


class Capsule:
    """The points within `radius` of a segment. `weight` is the cost of writing a label over it."""

    __slots__ = ("box", "end", "radius", "start", "weight")

    def __init__(self, start: Pixel, end: Pixel, radius: float, weight: float = inf) -> None:
        self.start, self.end, self.radius, self.weight = start, end, radius, weight
        left, right = (start[0], end[0]) if start[0] < end[0] else (end[0], start[0])
        top, bottom = (start[1], end[1]) if start[1] < end[1] else (end[1], start[1])
        self.box = left - radius, top - radius, right + radius, bottom + radius

    def touches(self, other: "Capsule") -> bool:
        a, b, c, d = self.start, self.end, other.start, other.end
        reach = self.radius + other.radius
        one, two, clear = _turn(c, d, a), _turn(c, d, b), reach * hypot(d[0] - c[0], d[1] - c[1])
        if (one > clear and two > clear) or (one < -clear and two < -clear):
            return False
        if one * two < 0 and _turn(a, b, c) * _turn(a, b, d) < 0:
            return True
        return _gap(a, c, d) < reach or _gap(b, c, d) < reach or _gap(c, a, b) < reach or _gap(d, a, b) < reach


@dataclass(slots=True)
class LabelPlace:
    """The centre of a label, its slope in degrees, and what it costs before anything is in the way."""

    centre: Pixel
    angle: float
    capsule: Capsule
    cost: float = 0


def beside_point(point: Pixel, width: float, size: float, gap: float = 6) -> Iterator[LabelPlace]:
    for distance, cost in ((gap, 0), (gap + 9, 0.6)):
        for dx, dy in _AROUND:
            reach = distance * (0.75 if dx and dy else 1.2)
            centre = point[0] + dx * (reach + width / 2), point[1] + dy * (reach + size * 0.55)
            yield _place(centre, (1, 0), width, size, cost)


def beside_line(start: Pixel, end: Pixel, width: float, size: float, side: Pixel | None = None) -> Iterator[LabelPlace]:
    """Places along a line and near its ends. Those on the given side cost less."""
    if (round(start[0]), -start[1]) > (round(end[0]), -end[1]):
        start, end = end, start
    length = hypot(end[0] - start[0], end[1] - start[1])
    if length < width * 0.7 or not length:
        return
    ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    first = -1 if side and uy * side[0] - ux * side[1] < 0 else 1
    for sign, cost in ((first, 0), (-first, 0.4)):
        offset = sign * (size * 0.55 + 3)
        for share in _ALONG:
            step = length - (width / 2 + 10 + share * (length - width - 20))
            centre = start[0] + step * ux + offset * uy, start[1] + step * uy - offset * ux
            yield _place(centre, (ux, uy), width, size, cost)


def on_point(point: Pixel, width: float, size: float) -> Iterator[LabelPlace]:
    yield _place(point, (1, 0), width, size, 0)
    yield from beside_point(point, width, size, gap=0)


def cheapest(places: Iterable[LabelPlace], obstacles: Sequence[Capsule], frame: Box) -> LabelPlace | None:
    """The best of the places, which come in order of cost. None if each leaves the frame or covers a dot or label."""
    best, least = None, inf
    for place in places:
        if place.cost >= least:
            break
        left, top, right, bottom = place.capsule.box
        if left < frame[0] or top < frame[1] or right > frame[2] or bottom > frame[3]:
            continue
        for other in obstacles:
            box = other.box
            if box[0] < right and left < box[2] and box[1] < bottom and top < box[3] and place.capsule.touches(other):
                place.cost += other.weight
                if place.cost >= least:
                    break
        else:
            best, least = place, place.cost
    return best


def _place(centre: Pixel, unit: Pixel, width: float, size: float, cost: float) -> LabelPlace:
    radius = size * 0.55
    dx, dy = (max(width / 2 - radius * 0.4, 0) * part for part in unit)
    capsule = Capsule((centre[0] - dx, centre[1] - dy), (centre[0] + dx, centre[1] + dy), radius)
    return LabelPlace(centre, degrees(atan2(unit[1], unit[0])), capsule, cost)


def _turn(a: Pixel, b: Pixel, c: Pixel) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _gap(point: Pixel, start: Pixel, end: Pixel) -> float:
    dx, dy, px, py = end[0] - start[0], end[1] - start[1], point[0] - start[0], point[1] - start[1]
    share = (px * dx + py * dy) / (dx * dx + dy * dy or 1)
    share = 0 if share < 0 else 1 if share > 1 else share
    return hypot(px - share * dx, py - share * dy)
