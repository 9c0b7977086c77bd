"""An SVG drawing in its own units, with y downwards. Marks go in layers, and labels are placed last."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from itertools import pairwise
from math import hypot, inf

from app.explain.blocks import Figure, Line
from app.explain.figures import labels
from app.explain.figures.labels import Box, Capsule, LabelPlace, Pixel
from app.explain.figures.lettering import svg_text
from app.explain.figures.pens import Colour, Dot, Pen, paint

SIZE = 14
# Of the faces inside Typst, the one whose italic has ≤ and ≥. The page's style sheet puts its own in its place.
FACES = "'Libertinus Serif','New Computer Modern Math',serif"
GROUND, FILLS, LINES, PATHS, DOTS, WORDS = range(6)


@dataclass(frozen=True)
class _Label:
    """A label that is still to be placed. Its `wordings` go from the fullest to the shortest."""

    wordings: Sequence[Line]
    places: Callable[[float, float], Iterator[LabelPlace]]
    colour: Colour
    key: str
    rank: int


class Canvas:
    """Collects marks and labels, and writes the SVG. A mark's `key` links it to that variable's tableau cells."""

    def __init__(self, width: float, height: float, frame: Box | None = None) -> None:
        self.width, self.height = width, height
        self.frame = frame or (0, 0, width, height)
        self._layers: list[list[str]] = [[] for _ in range(WORDS + 1)]
        self._obstacles: list[Capsule] = []
        self._labels: list[_Label] = []

    def raw(self, markup: str, layer: int = LINES) -> None:
        self._layers[layer].append(markup)

    def fill(self, corners: Sequence[Pixel], colour: Colour) -> None:
        self.raw(f'<path d="{_route(corners)}Z" {paint(fill=colour, classes="area")}/>', FILLS)

    def strokes(self, runs: Iterable[Sequence[Pixel]], pen: Pen, key: str = "", layer: int = LINES) -> None:
        """Several open lines as one element."""
        runs = [run for run in runs if len(run) > 1]
        if pen.weight:
            self._obstacles += [Capsule(a, b, pen.width / 2, pen.weight) for run in runs for a, b in pairwise(run)]
        dashes = f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
        if runs:
            route = "".join(map(_route, runs))
            self.raw(f'<path d="{route}" {paint(pen.colour)} stroke-width="{pen.width}"{dashes}{_key(key)}/>', layer)

    def arrow(self, start: Pixel, end: Pixel, pen: Pen, short: float = 0) -> None:
        """An arrow that stops `short` of its end, to leave room for a dot."""
        length = hypot(end[0] - start[0], end[1] - start[1])
        head = 5 + 2 * pen.width
        if length < short + head + 2:
            self.strokes([(start, end)], pen, layer=PATHS)
            return
        ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        tip = end[0] - short * ux, end[1] - short * uy
        x, y = neck = tip[0] - head * ux, tip[1] - head * uy
        wing = 0.42 * head
        self.strokes([(start, neck)], pen, layer=PATHS)
        corners = tip, (x - wing * uy, y + wing * ux), (x + wing * uy, y - wing * ux)
        self.raw(f'<path d="{_route(corners)}Z" {paint(fill=pen.colour)}/>', PATHS)
        self._obstacles.append(Capsule(neck, neck, wing + 1, 2 * pen.weight))

    def dots(self, points: Sequence[Pixel], dot: Dot) -> None:
        r = dot.radius
        if not points:
            return
        if dot.stroke is None:
            # A stroke of no length with round ends is a disc, in a few bytes.
            route = "".join(f"M{x:.1f} {y:.1f}h.01" for x, y in points)
            self.raw(f'<path d="{route}" {paint(dot.fill)} stroke-width="{2 * r}"/>', PATHS)
            return
        outline = {
            "disc": f"m-{r} 0a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 -{2 * r} 0Z",
            "square": f"m-{r} -{r}h{2 * r}v{2 * r}h-{2 * r}Z",
            "diamond": f"m0 -{r}l{r} {r}l-{r} {r}l-{r} -{r}Z",
            "cross": f"m-{r} -{r}l{2 * r} {2 * r}m0 -{2 * r}l-{2 * r} {2 * r}",
        }[dot.shape]
        route = "".join(f"M{x:.1f} {y:.1f}{outline}" for x, y in points)
        self.raw(f'<path d="{route}" {paint(dot.stroke, dot.fill)} stroke-width="{1.4 if dot.fill else 2.4}"/>', DOTS)
        self._obstacles += [Capsule(point, point, r, inf) for point in points]

    def text(self, at: Pixel, line: Line, anchor: str = "middle", size: float = SIZE, colour: Colour = "ink") -> None:
        """Text at a fixed place, such as a tick's number outside the frame."""
        where = f'x="{at[0]:.0f}" y="{at[1] + 0.3 * size:.0f}" text-anchor="{anchor}" font-size="{size}"'
        self.raw(f"<text {where} {paint(fill=colour)}>{svg_text(line, size)[0]}</text>", WORDS)

    def label_point(self, at: Pixel, *wordings: Line, colour: Colour = "ink", rank: int = 0) -> None:
        """A label beside a point. Labels of a lower `rank` choose their places first."""
        self._labels.append(_Label(wordings, partial(labels.beside_point, at), colour, "", rank))

    def label_area(self, at: Pixel, *wordings: Line, colour: Colour = "ink", rank: int = 1) -> None:
        self._labels.append(_Label(wordings, partial(labels.on_point, at), colour, "", rank))

    def label_line(
        self,
        ends: tuple[Pixel, Pixel],
        *wordings: Line,
        colour: Colour = "ink",
        side: Pixel | None = None,
        key: str = "",
        rank: int = 2,
    ) -> None:
        self._labels.append(_Label(wordings, partial(labels.beside_line, *ends, side=side), colour, key, rank))

    def figure(self, description: str) -> Figure:
        obstacles = sorted(self._obstacles, key=lambda capsule: -capsule.weight)
        words = [self._written(label, obstacles) for label in sorted(self._labels, key=lambda label: label.rank)]
        return Figure(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="sketch" viewBox="0 0 {self.width} {self.height}"'
            f' width="{self.width}" height="{self.height}" fill="none" stroke-linecap="round" stroke-linejoin="round"'
            f' font-family="{FACES}" font-size="{SIZE}" aria-hidden="true">'
            + f'<rect width="100%" height="100%" {paint(fill="sheet")}/>'
            + "".join(markup for layer in self._layers for markup in layer)
            + f'<g {paint("sheet", classes="labels")} stroke-width="3" paint-order="stroke" text-anchor="middle">'
            + "".join(words)
            + "</g></svg>",
            description,
        )

    def _written(self, label: _Label, obstacles: list[Capsule]) -> str:
        """A label's SVG at its best place, or nothing if there is none: the description still says it."""
        found = []
        for shortened, wording in enumerate(filter(None, label.wordings)):
            markup, width = svg_text(wording, SIZE)
            if place := labels.cheapest(label.places(width, SIZE), obstacles, self.frame):
                found.append((place.cost + 2.5 * shortened, shortened, markup, place))
                if place.cost <= 2.5:
                    break
        if not found:
            return ""
        _, _, markup, place = min(found)
        obstacles.insert(0, place.capsule)
        turn = f" rotate({place.angle:.1f})" if place.angle else ""
        where = f'transform="translate({place.centre[0]:.1f} {place.centre[1]:.1f}){turn}" y="4"'
        return f"<text {where} {paint(fill=label.colour)}{_key(label.key)}>{markup}</text>"


def _route(points: Sequence[Pixel]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def _key(key: str) -> str:
    return f' data-line="{escape(key)}"' if key else ""
