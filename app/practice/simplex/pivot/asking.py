"""What the drills of a pivot share: the board that they start from, and a form's own layout with slots in it."""

from collections.abc import Mapping
from dataclasses import replace

from app.explain.blocks import Blocks, Cell, Grid, Line
from app.explain.simplex import pivots
from app.explain.simplex.board import NO_FOCUS, board
from app.explain.simplex.dual_dictionary import MINUS, PLUS
from app.explain.simplex.focus import Focus, Place
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.practice.drill import Drill
from app.practice.sheet import Sheet


class PivotDrill(Drill):
    def __init__(self, step: Pivot, style: Style) -> None:
        super().__init__(style)
        self.step, self.before, self.after = step, View(step.state, style), View(step.after, style)

    @property
    def stage(self) -> Line:
        return pivots.title(self.step, self.style)

    def old_board(self) -> Blocks:
        return primal_board(self.before, Focus(self.step.entering, self.step.row))


def primal_board(view: View, focus: Focus) -> Blocks:
    """Without the dual dictionary, which holds the same numbers again."""
    style = replace(view.style, notation=replace(view.style.notation, dual_dictionary="no"))
    return board(View(view.state, style), focus)


def bare_grid(view: View) -> Grid:
    grid = primal_board(view, NO_FOCUS)[0]
    assert isinstance(grid, Grid)
    return replace(grid, description=view.style.text("The next {-tableau}"))


def with_slots(grid: Grid, places: Mapping[str, Place], view: View, sheet: Sheet) -> Grid:
    rows = []
    for row in grid.rows:
        cells: list[Cell] = []
        for cell in row:
            if cell.id not in places:
                cells.append(cell)
            elif view.is_dictionary and (j := places[cell.id][1]) is not None:
                cells[-1:] = _term(cell.id, places[cell.id][0], j, view, sheet)
            else:
                cells.append(sheet.cell(cell.id))
        rows.append(tuple(cells))
    return replace(grid, rows=tuple(rows))


def _term(name: str, row: int | None, j: int, view: View, sheet: Sheet) -> tuple[Cell, Cell]:
    """A dictionary's sign and term. The sign is a plus until the coefficient is settled."""
    cell = sheet.cell(name, after=(view.name(j),))
    if cell.slot:
        return Cell((PLUS,), ("centre",)), cell
    negative, term = view.style.term(view.reduced_cost(j) if row is None else view.entry(row, j), view.name(j))
    return Cell((MINUS if negative else PLUS,), ("centre", "settled")), replace(cell, content=(term,))
