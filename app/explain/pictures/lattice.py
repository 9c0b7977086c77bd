"""The integer points of a region."""

from app.explain.figures import pens
from app.explain.figures.axes import multiples
from app.explain.pictures.chart import Chart
from app.model.geometry import XY, LinePart
from app.model.numbers import ONE, ZERO

# Along either side of the window. Any closer, and they would run together.
MOST_ACROSS = 45
MOST_INSIDE, MOST_AROUND = 500, 220


def draw_lattice(chart: Chart) -> None:
    """Dots where both variables are integer, and lines where one is."""
    projection, window, style = chart.projection, chart.plane.window, chart.style
    whole = [variable.integer for variable in projection.written.variables if variable.name in projection.axes]
    if not any(whole):
        return
    crowded = style.say("The integer points are too many to draw.")
    if (whole[0] and window.width > MOST_ACROSS) or (whole[1] and window.height > MOST_ACROSS):
        chart.notes.append(crowded)
    elif all(whole):
        xs, ys = multiples(ONE, window.left, window.right), multiples(ONE, window.bottom, window.top)
        inside = integer_points(chart)
        if len(inside) > MOST_INSIDE:
            chart.notes.append(crowded)
            return
        if len(xs) * len(ys) <= MOST_AROUND:
            chart.plane.dots(sorted({(x, y) for x in xs for y in ys} - set(inside)), pens.SPECK)
        chart.plane.dots(inside, pens.SMALL)
        chart.description.append(style.say("Integer points of the region in view: {count}.", count=len(inside)))
    elif not any(variable.integer for variable in projection.written.variables if variable.name in projection.solved):
        for part in _whole_lines(chart, 0 if whole[0] else 1):
            chart.plane.curve(part.ends, pen=pens.WHOLE)
            chart.plane.dots(part.ends, pens.SMALL)
        name = style.name(projection.axes[whole.index(True)])
        chart.notes.append(style.say("On the parallel segments, {x} is an integer.", x=name))


def integer_points(chart: Chart) -> list[XY]:
    """The region's integer points in view. An eliminated variable may have to be whole too."""
    projection = chart.projection
    columns = (part.ends for part in _whole_lines(chart, 0))
    points = [(x, y) for (x, low), (_, high) in columns for y in multiples(ONE, low, high)]
    return [point for point in points if not projection.solved or projection.written.is_whole(projection.lifted(point))]


def _whole_lines(chart: Chart, axis: int) -> list[LinePart]:
    window = chart.plane.window
    halves = chart.projection.region.halves + window.halves
    if axis == 0:
        lines = [LinePart((x, ZERO), (ZERO, ONE)) for x in multiples(ONE, window.left, window.right)]
    else:
        lines = [LinePart((ZERO, y), (ONE, ZERO)) for y in multiples(ONE, window.bottom, window.top)]
    return [part for line in lines if (part := line.within(halves))]
