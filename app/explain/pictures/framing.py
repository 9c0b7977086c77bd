"""The points that a picture of a region must hold."""

from collections.abc import Sequence
from math import ceil, floor

from app.model.geometry import ORIGIN, XY, HalfPlane, Region, along
from app.model.numbers import ONE, ZERO, Q

# The origin, or a line that misses the region, is left out if it would shrink the rest more than this.
FOR_ORIGIN, FOR_LINE = 8, Q(3, 2)


def worth_seeing(region: Region, points: Sequence[XY], whole: bool = False) -> list[XY]:
    """Every vertex and given point, a stretch of each endless edge and, where they are near, the other lines.

    For integer variables, the window reaches to `whole` numbers.
    """
    lines = [half for half in region.halves if half.has_line]
    seen = [*region.landmarks, *points]
    if region.is_empty or len(region.vertices) < 2:
        seen += [ORIGIN, *(point for half in lines for point in _intercepts(half))]
    if region.is_empty:
        # Room past the intercepts, where the lines can be seen to part.
        seen += [(x * Q(3, 2), y * Q(3, 2)) for x, y in seen] + [(-x / 4, -y / 4) for x, y in seen]
    if whole:
        seen += [(Q(to(x)), Q(to(y))) for x, y in seen for to in (floor, ceil)]
    seen = _with(seen, ORIGIN, Q(FOR_ORIGIN))
    width, height = _extent(seen)
    spans = width or height or Q(4), height or width or Q(4)
    for edge in region.edges:
        reach = min(span / abs(part) for span, part in zip(spans, edge.direction, strict=True) if part) / 2
        start = edge.ends[0] if edge.ends else edge.base
        seen += [
            along(start, edge.direction, way * reach) for way, end in ((1, edge.high), (-1, edge.low)) if end is None
        ]
    for half in lines:
        slacks = [half.slack(point) for point in seen]
        if min(slacks) > 0:
            seen = _with(seen, half.nearest(seen[slacks.index(min(slacks))]), FOR_LINE)
    return seen


def _intercepts(half: HalfPlane) -> list[XY]:
    """Those on the positive axes, if it has any."""
    found = [(half.c / half.a, ZERO)] if half.a else []
    found += [(ZERO, half.c / half.b)] if half.b else []
    return [point for point in found if min(point) >= 0] or [half.nearest()]


def _extent(points: Sequence[XY]) -> XY:
    xs, ys = zip(*points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def _with(points: list[XY], point: XY, most: Q) -> list[XY]:
    before, after = _extent(points), _extent([*points, point])
    fits = all(new <= most * (old or max(before) or ONE) for old, new in zip(before, after, strict=True))
    return [*points, point] if fits else points
