"""The grid editor's one route. Every answer carries the text that the cells spell, unless one is at fault."""

import re
from collections.abc import Mapping
from functools import partial

from fastapi import APIRouter
from starlette.responses import Response

from app.model.errors import InputError
from app.model.renaming import typeable
from app.web import grid, problem_box
from app.web.grid import HEAD, NAME, Cells, GridText, Place, cell_name, paste_block
from app.web.visit import Fields, Visit, Visitor

router = APIRouter()


@router.post("/grid")
def edit_grid(visit: Visitor, fields: Fields) -> Response:
    """`do` is "open", to make the grid from the text; "edit", which leaves its cells in place; "restore", which
    draws them again after a reload; or a change of shape.
    """
    action = fields.get("do", "open")
    if action == "open":
        return _open_grid(visit, fields)
    cells, focus, refusal = grid.sent_cells(fields), grid.place_named(fields.get("at", "")), ""
    try:
        cells, focus = _reshape(cells, action, focus, fields.get("block", ""))
    except InputError as error:
        refusal = visit.language.error(error)
    writing = GridText(cells, visit.language)
    context: dict[str, object] = {"faults": writing.faults, "text": writing.text, "focus": focus, "refusal": refusal}
    if writing.text is not None:
        context["preview"] = problem_box.preview(visit, {"problem": writing.text})
    return _answer(visit, None if action == "edit" else cells, context)


def _open_grid(visit: Visit, fields: Mapping[str, str]) -> Response:
    text = fields.get("problem", "")
    if not text.strip():
        return _answer(visit, grid.blank_cells(), {})
    try:
        problem, _ = typeable(problem_box.reading_of(visit, fields).problem)
    except InputError:
        refusal = visit.language.say("The text cannot be read yet. Mend it, or clear it, to use the grid.")
        return _answer(visit, None, {"refusal": refusal})
    try:
        cells = grid.cells_of(problem, visit.language if re.search("[0-9][.,][0-9]", text) else None)
    except InputError as error:
        return _answer(visit, None, {"refusal": visit.language.error(error)})
    return _answer(visit, cells, {})


def _reshape(cells: Cells, action: str, at: Place, block: str) -> tuple[Cells, Place]:
    """With the cell that takes the focus."""
    match action, at:
        case "paste", _:
            return paste_block(cells, at, block), at
        case "add-row", _:
            cells.grow(cells.rows + 1, cells.columns)
            return cells, (cells.rows, 1)
        case "add-column", _:
            cells.grow(cells.rows, cells.columns + 1)
            return cells, (NAME, cells.columns)
        case "drop", (int(row), _):
            cells.drop_row(row)
            return cells, (min(row, cells.rows) or grid.COST, HEAD)
        case "drop", (_, int(column)):
            cells.drop_column(column)
            return cells, (NAME, min(column, cells.columns))
    return cells, at


def _answer(visit: Visit, cells: Cells | None, context: Mapping[str, object]) -> Response:
    given = {"grid": grid, "cells": cells, "cell_name": partial(cell_name, language=visit.language)}
    usual: dict[str, object] = {"faults": {}, "text": None, "focus": None, "refusal": "", "preview": None}
    return visit.page("parts/grid.html", {**given, **usual, **context})
