"""The level line that slides, with what static/js/level-line.js needs to move it."""

import json
from html import escape

from app.explain.figures.canvas import LINES, WORDS
from app.explain.figures.lettering import plain
from app.explain.figures.plane import Plane
from app.explain.figures.window import round_step
from app.explain.graphical.phrases import Phrases
from app.model.geometry import opposite
from app.model.numbers import ONE, ZERO, Q, dot

NOTCHES = 160
# The browser counts in floats. Outside these sizes the buttons slide the line instead.
FINEST, LARGEST = Q(1, 10**6), Q(10**9)


def sliding_line(plane: Plane, phrases: Phrases, value: Q) -> None:
    chart, sketch = phrases.chart, plane.sketch
    track = _track(plane, phrases, value)
    sketch.raw(f'<g data-slider="{escape(json.dumps(track))}">' if track else "<g>", LINES)
    plane.level(chart.gradient, chart.level_line(value).intercepts[0])
    sketch.raw("</g>", LINES)
    sketch.raw('<g class="level-value">', WORDS)
    sketch.text((sketch.frame[2], sketch.frame[1] - 11), (phrases.level(value),), "end", colour="good")
    sketch.raw("</g>", WORDS)


def _track(plane: Plane, phrases: Phrases, value: Q) -> dict[str, object] | None:
    chart, style = phrases.chart, phrases.style
    values = [chart.value(corner) for corner in plane.window.corners]
    step = round_step((max(values) - min(values)) / NOTCHES)
    if step < FINEST or max(map(abs, values)) > LARGEST * min(step, ONE):
        return None
    stops: dict[Q, list[str]] = {}
    for letter, point in chart.lettered.items():
        stops.setdefault(chart.value(point), []).append(letter)
    rates = [dot(chart.gradient, ray) for ray in chart.rays(chart.better, opposite(chart.better))]
    return {
        "corners": [[*plane.pixel(corner), float(z)] for corner, z in zip(plane.window.corners, values, strict=True)],
        "step": float(step),
        "value": float(value),
        # The values that the region takes; null where they have no end.
        "least": None if min(rates, default=ZERO) < 0 else float(min(stops)),
        "most": None if max(rates, default=ZERO) > 0 else float(max(stops)),
        "stops": [
            [float(z), plain((style.number(z),)), plain(style.say("through {points}", points=style.listed(letters)))]
            for z, letters in stops.items()
        ],
        "name": plain((phrases.z,)),
        "label": style.text("Slide the level line"),
        "meets": style.text("meets the region"),
        "misses": style.text("misses the region"),
    }
