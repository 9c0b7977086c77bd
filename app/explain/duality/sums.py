"""Arithmetic written out, and the tables that a drill may leave blank."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from app.explain.blocks import Cell, Grid, Line, Mark
from app.explain.maths import Math
from app.explain.style import Style
from app.model.numbers import ZERO, Q, total

# Makes a table's cell from its name and what belongs in it. A drill's puts a slot there instead.
Fill = Callable[[str, Line], Cell]


def products(pairs: Iterable[tuple[Q, Q]], style: Style, constant: Q = ZERO) -> Math:
    """3 × 2 − 1 × (−4) + 7 = 17. Terms with no coefficient are left out."""
    used = [(a, x) for a, x in pairs if a]
    if not used:
        return style.number(constant)
    terms = [(Q(1 if a > 0 else -1), style.math(abs(a), "×", style.factor(x))) for a, x in used]
    return style.math(style.sum([*terms, (constant, None)]), "=", constant + total(a * x for a, x in used))


def substituted(terms: Mapping[str, Q], point: Mapping[str, Q], style: Style, constant: Q = ZERO) -> Math:
    return products(((a, point[name]) for name, a in terms.items()), style, constant)


def left(*content: str | Math) -> Cell:
    return Cell(content, ("left",))


def ruled_table(head: Sequence[Line], rows: Iterable[Sequence[Cell]]) -> Grid:
    """A table whose first column says what each row is about."""
    top = (left(*head[0]), *map(Cell, head[1:]))
    return Grid("table", (top, *map(tuple, rows)), head=1, stub=1)


def filled(name: str, content: Line) -> Cell:
    return Cell(content)


def table(
    head: Sequence[Line], rows: Iterable[Sequence[Line | Math | Q]], style: Style, left: Collection[int] = ()
) -> Grid:
    """The columns numbered in `left` are aligned to the left."""
    marks: list[tuple[Mark, ...]] = [("left",) if j in left else () for j in range(len(head))]
    cells = tuple(tuple(map(Cell, map(style.line, row), marks)) for row in (head, *rows))
    return Grid("table", cells, head=1, stub=1)
