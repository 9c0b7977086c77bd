"""A quantity that falls toward 0, on a logarithmic scale."""

import math
from collections.abc import Sequence

from app.explain.blocks import Blocks, Line, Sentence, joined
from app.explain.figures import pens
from app.explain.figures.axes import Ticks, powers_of_ten, whole_ticks
from app.explain.figures.lettering import plain
from app.explain.figures.plane import Plane
from app.explain.interior.numbers import real
from app.explain.style import Style
from app.model.numbers import ZERO, Q

HEIGHT = 150
DOTTED_POINTS = 60


def log_plot(
    values: Sequence[tuple[int, float]], name: Line, goal: float | None, caption: Line, style: Style
) -> Blocks:
    """`values` are by iteration. The method stops below `goal`, which keeps the scale steady from the first step."""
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
