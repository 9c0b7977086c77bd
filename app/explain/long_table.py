"""A table of iterations, which may be too long to show whole."""

from collections.abc import Sequence

from app.explain.blocks import Cell, Grid, Line


def long_table(
    head: Sequence[Line], rows: Sequence[Sequence[Line]], most: int, ends: tuple[int, int] | None = None
) -> Grid:
    """A table. With more than `most` rows, only the first and last few stay: `ends` of them, or half of `most`."""
    if len(rows) > most:
        first, last = ends or (most // 2, most // 2)
        rows = [*rows[:first], [("⋮",)] * len(head), *rows[-last:]]
    return Grid("table", tuple(tuple(map(Cell, row)) for row in (head, *rows)), head=1, stub=1)
