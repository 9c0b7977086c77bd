"""The plain table that this package's explanations are set in."""

from collections.abc import Callable, Collection, Iterable, Sequence

from app.explain.blocks import Cell, Grid, Line, Mark
from app.explain.maths import Math
from app.explain.style import Style
from app.model.numbers import Q

# Makes a table's cell from its name and what belongs in it. A drill's puts a slot there instead.
Fill = Callable[[str, Line], Cell]


def filled(name: str, content: Line) -> Cell:
    return Cell(content)


def table(
    head: Sequence[Line], rows: Iterable[Sequence[Line | Math | Q]], style: Style, left: Collection[int] = ()
) -> Grid:
    """The columns numbered in `left` are aligned to the left."""

    def cell(content: Line | Math | Q, column: int) -> Cell:
        marks: tuple[Mark, ...] = ("left",) if column in left else ()
        return Cell(content if isinstance(content, tuple) else (style.math(content),), marks)

    cells = tuple(tuple(cell(content, j) for j, content in enumerate(row)) for row in (head, *rows))
    return Grid("table", cells, head=1, stub=1)
