"""A tree in LaTeX's own picture environment, with the commands of `templates/solution.tex`."""

from collections.abc import Iterator

from app.explain.blocks import Line, Tree
from app.writers import paper_tree, tex
from app.writers.paper_tree import DROP, Box, TreeLayout, line_height
from app.writers.trees import GOES_ON, MARKS, TreeLine

_MARKS = {mark: rf"\mark{fate}" for fate, mark in MARKS.items()} | {GOES_ON: r"\markmore"}
_RAILS = {"│": r"\railpast", "├": r"\railfork", "└": r"\raillast", " ": r"\railnone"}
_FRAMES = {"open": r"\dashbox{0.25}", "current": r"\thicklines\framebox", "best": r"\thicklines\framebox"}


def tree_source(tree: Tree, room: float) -> str:
    drawing = paper_tree.drawn(tree, room)
    if drawing is None:
        lines = [_row(row) for row in paper_tree.rows(tree, room)]
        return "\n  ".join([r"\begin{indentedtree}", *lines]) + "\n\\end{indentedtree}"
    size = f"{drawing.width:.2f},{drawing.height:.2f}"
    lines = [line for box in drawing.boxes for line in _box(box, drawing)]
    return "\n  ".join([rf"\drawntree{{{drawing.scale}}}{{{size}}}{{%", *lines]) + "}"


def _row(row: TreeLine) -> str:
    rails = "".join(_RAILS[rail] for rail in row.rails)
    mark = rf"\railmark{{{_MARKS[row.mark]}}}" if row.mark else ""
    return rf"\treerow{{{_text(row.line)}}}{{{rails}{mark}}}" + r"\nopagebreak" * row.sticky


def _box(box: Box, drawing: TreeLayout) -> Iterator[str]:
    """A picture's y grows upward. Its lines take few slopes, so an edge goes down, across and down."""
    top = drawing.height - box.y
    label = paper_tree.stacked_height(box.edge)
    if box.start:
        x, y = box.start[0], drawing.height - box.start[1]
        bend = y - DROP / 2
        yield (
            rf"\put({x:.2f},{y:.2f}){{\line(0,-1){{{DROP / 2}}}}}"
            rf"\put({min(x, box.x):.2f},{bend:.2f}){{\line(1,0){{{abs(x - box.x):.2f}}}}}"
            rf"\put({box.x:.2f},{bend:.2f}){{\line(0,-1){{{bend - top - label:.2f}}}}}"
        )
    left = box.x - drawing.box_width / 2
    frame = _FRAMES.get(box.fate, r"\framebox")
    size = f"({drawing.box_width:.2f},{box.height:.2f})"
    yield rf"\put({left:.2f},{top - box.height:.2f}){{{frame}{size}{{}}}}"
    titles = [rf"\textbf{{{_text(line)}}}" for line in box.title]
    titles[0] = rf"{_MARKS[MARKS[box.fate]]}\,{titles[0]}"
    sources = [*map(_text, box.edge), *titles, *map(_text, box.lines)]
    y = top + label
    for place, (line, source) in enumerate(zip([*box.edge, *box.title, *box.lines], sources, strict=True)):
        y -= line_height(line) + paper_tree.PADDING * (place == len(box.edge))
        yield rf"\put({box.x:.2f},{y + line_height(line) / 2:.2f}){{\treeline{{{source}}}}}"


def _text(line: Line) -> str:
    return "".join(tex.escaped(part) if isinstance(part, str) else f"${tex.formula(part) or '{}'}$" for part in line)
