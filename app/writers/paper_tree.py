"""A tree on an A4 page, for the PDF and LaTeX. Lengths are in ems, from the top left corner."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from app.explain.blocks import Fate, Line, Tree, TreeNode, joined
from app.writers import trees
from app.writers.breaks import wrap
from app.writers.fonts import LINE, height, width
from app.writers.paper import SMALL, TALLEST

# The scales that are tried, and the widths of a box's text.
SCALES = (0.95, SMALL, 0.75, 0.68)
TEXT_WIDTHS = (12.0, 9.5, 7.5, 6.0)
GAP = 0.5
PADDING = 0.3
MARK = 1.1
# The height of the line from a parent to its child's label.
DROP = 1.5
# An indented tree's step, and its size.
STEP = 1.3
INDENTED_SCALE = 0.9


@dataclass(frozen=True)
class Box:
    """A node's box. `x` is its middle and `y` its top. The label `edge` is above it, joined to the point `start`."""

    x: float
    y: float
    height: float
    fate: Fate
    edge: list[Line]
    title: list[Line]
    lines: list[Line]
    start: tuple[float, float] | None


@dataclass(frozen=True)
class TreeLayout:
    scale: float
    width: float
    height: float
    box_width: float
    boxes: list[Box]


def lay_out(tree: Tree, room: float) -> TreeLayout | None:
    """The largest drawing that fits one page, if any does."""
    if not 0 < len(tree.nodes) <= trees.MOST_DRAWN:
        return None
    places = trees.places(tree)
    across = trees.boxes_across(places)
    for shown, scale, measure in _attempts(tree):
        if across * (measure + 2 * PADDING + GAP) * scale <= room:
            drawing = _drawing(shown, places, scale, measure)
            if drawing.height * scale <= TALLEST:
                return drawing
    return None


def _attempts(tree: Tree) -> Iterator[tuple[Tree, float, float]]:
    """The layouts to try, best first. A node's lines are joined to save height, and wrapped only as a last resort."""
    flat = replace(tree, nodes=tuple(replace(node, lines=(joined(*node.lines, by="; "),)) for node in tree.nodes))
    for scale in SCALES:
        for shown in (tree, flat):
            lines = (width(line) for node in shown.nodes for line in (node.edge, *node.lines))
            least = max(*lines, *(width(node.title) + MARK for node in tree.nodes)) + 0.01
            note = min(max(width(node.note) for node in tree.nodes) + 0.01, TEXT_WIDTHS[0])
            yield from ((shown, scale, max(least, each)) for each in (note, min(note, TEXT_WIDTHS[-1])))
    yield from ((tree, scale, measure) for scale in SCALES[1:] for measure in TEXT_WIDTHS)


def indented_rows(tree: Tree, room: float) -> list[trees.TreeLine]:
    return list(trees.indented_lines(tree, room / INDENTED_SCALE, STEP, width))


def line_height(line: Line) -> float:
    """A line's height, with extra space around a stacked fraction."""
    return height(line) + 0.25 * (height(line) > LINE)


def stacked_height(lines: list[Line]) -> float:
    return sum(map(line_height, lines))


def _drawing(tree: Tree, places: dict[str, trees.BoxPlace], scale: float, measure: float) -> TreeLayout:
    pitch = measure + 2 * PADDING + GAP
    texts = {node.id: _texts(node, measure) for node in tree.nodes}
    levels = 1 + max(place.depth for place in places.values())
    labels, heights = [0.0] * levels, [0.0] * levels
    for name, (edge, title, lines) in texts.items():
        depth = places[name].depth
        labels[depth] = max(labels[depth], stacked_height(edge) + DROP * (depth > 0))
        heights[depth] = max(heights[depth], stacked_height(title + lines) + 2 * PADDING)
    bottoms = list(accumulate(map(sum, zip(labels, heights, strict=True)), initial=0.0))

    def box(node: TreeNode, place: trees.BoxPlace) -> Box:
        depth = place.depth
        start = None if place.above is None else ((place.above + 1) * pitch / 2, bottoms[depth])
        x, y = (place.column + 1) * pitch / 2, bottoms[depth] + labels[depth]
        return Box(x, y, heights[depth], node.fate, *texts[node.id], start)

    boxes = [box(node, places[node.id]) for node in tree.nodes]
    return TreeLayout(scale, trees.boxes_across(places) * pitch, bottoms[-1], pitch - GAP, boxes)


def _texts(node: TreeNode, measure: float) -> tuple[list[Line], list[Line], list[Line]]:
    def cut(*lines: Line) -> list[Line]:
        return [piece for line in lines if line for piece in wrap(line, measure, width)]

    return cut(node.edge), wrap(node.title, measure - MARK, width), cut(*node.lines, node.note)
