"""A board as text that the check reads back: a template for the student to type over."""

from dataclasses import replace

from app.explain.blocks import Cell, Grid
from app.explain.simplex.board import board
from app.explain.simplex.view import View
from app.explain.spoken import spoken
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.simplex.state import Simplex, TableauStep
from app.model.errors import N_, InputError
from app.practice.checking.boards import BLANK

_ASCII = str.maketrans({"−": "-", "′": "'"})


def first_board(method: AnyMethod, style: Style, blank: bool = False) -> str:
    states = [step.state for step in method.start()[1] if isinstance(step, TableauStep)]
    if not states or not states[0].tableau.rows:
        raise InputError("not-applicable", N_("This problem is settled without any {-tableau}."))
    return written(next((state for state in states if state.stage == "artificial-in"), states[0]), style, blank)


def written(state: Simplex, style: Style, blank: bool = False) -> str:
    """The matrix form has no board, and only a tableau shows the values under bounds."""
    notation = replace(style.notation, dual_dictionary="no")
    if notation.form == "matrix" or state.tableau.has_bounds:
        notation = replace(notation, form="tableau")
    view = View(state, replace(style, notation=notation))
    grid = board(view)[0]
    assert isinstance(grid, Grid)
    if view.is_dictionary:
        return _aligned(_equations(view, grid, blank), " ")
    # The rows' numbers, and the notes on bounds below them, are not typed.
    rows = grid.rows[: -2 if state.tableau.has_bounds else None]
    skipped = notation.form == "tableau"
    is_blank = [[blank and bool(cell.id) for cell in row] for row in rows]
    if blank and notation.is_business:
        is_blank[-2][grid.stub :] = [True] * (len(rows[0]) - grid.stub)
    cells = [
        [BLANK if hidden else _text(cell) for cell, hidden in zip(row, marks, strict=True)][skipped:]
        for row, marks in zip(rows, is_blank, strict=True)
    ]
    return _aligned(cells, "  ")


def _equations(view: View, grid: Grid, blank: bool) -> list[list[str]]:
    if not blank:
        return [[_text(cell) for cell in row] for row in grid.rows]
    terms = [f"+ {BLANK} {spoken((view.name(j),)).translate(_ASCII)}" for j in view.tableau.nonbasic]
    return [[_text(row[0]), "=", BLANK, *terms] for row in grid.rows]


def _text(cell: Cell) -> str:
    return spoken(cell.content).translate(_ASCII).replace(" ", "")


def _aligned(rows: list[list[str]], gap: str) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (gap.join(text.rjust(width) for text, width in zip(row, widths, strict=True)) for row in rows)
    return "\n".join(line.rstrip() for line in lines)
