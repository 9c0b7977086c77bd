"""A block of cells, copied from a spreadsheet, put into the grid. The grid grows to take it."""

from app.model.errors import N_, InputError, excerpt
from app.web.grid.cells import COST, HEAD, LOWER, NAME, RELATION, RHS, SIZE, UPPER, Cells, Line, Place

RELATIONS = {"<=": "<=", "=<": "<=", "≤": "<=", ">=": ">=", "=>": ">=", "≥": ">=", "=": "=", "==": "="}


def paste_block(cells: Cells, corner: Place, text: str) -> Cells:
    """A column of relations in the block says where its variables end."""
    lines = [line for line in text.splitlines() if line.strip()]
    block = [[cell.strip() for cell in line.split("\t" if "\t" in text else None)] for line in lines]
    rows, columns = _rows(corner[0], len(block)), _columns(corner[1], block)
    cells = Cells(cells.rows, cells.columns, dict(cells.typed))
    cells.grow(*(max((line for line in axis if isinstance(line, int)), default=0) for axis in (rows, columns)))
    if len(rows) < len(block) or any(any(line[len(columns) :]) for line in block):
        raise InputError("bad-request", N_("The copied cells do not fit here. Paste them further up or to the left."))
    for row, line in zip(rows, block, strict=True):
        for column, typed in zip(columns, line, strict=False):
            _put(cells, (row, column), typed)
    return cells


def _rows(first: Line, count: int) -> list[Line]:
    # One past the limit, so that too tall a block is refused for its size.
    body: list[Line] = [NAME, COST, *range(1, SIZE.constraints + 2)]
    if first in body and count > len(body) - body.index(first):
        return body
    rows: list[Line] = body if first in body else [LOWER, UPPER]
    return rows[rows.index(first) :][:count] if first in rows else []


def _columns(first: Line, block: list[list[str]]) -> list[Line]:
    if not isinstance(first, int) and first != HEAD:
        return [RHS] if first == RHS else []
    start = first if isinstance(first, int) else 0
    relation = min((k for line in block for k, cell in enumerate(line) if cell in RELATIONS), default=None)
    width = max((k + 1 for line in block for k, cell in enumerate(line) if cell), default=0)
    columns: list[Line] = [j or HEAD for j in range(start, start + (width if relation is None else relation))]
    return columns if relation is None else [*columns, RELATION, RHS]


def _put(cells: Cells, place: Place, typed: str) -> None:
    """A heading over the relations or beside the costs has no cell to go to."""
    row, column = place
    if place == (COST, HEAD) and (sense := typed.lower().replace("á", "a").replace("í", "i")[:3]) in ("max", "min"):
        cells.typed[place] = sense
    elif column == RELATION and isinstance(row, int) and typed:
        if typed not in RELATIONS:
            message = N_("The copied cells have “{text}” where <=, >= or = should be.")
            raise InputError("syntax", message, text=excerpt(typed))
        cells.typed[place] = RELATIONS[typed]
    elif column != RELATION and (isinstance(row, int) or isinstance(column, int) or place == (COST, RHS)):
        cells.typed[place] = typed
