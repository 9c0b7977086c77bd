"""Moves the names of a table's rows to the front, where they stand after the numbers."""

from collections.abc import Sequence
from itertools import dropwhile

from app.model.errors import N_
from app.reading.networks import words
from app.reading.networks.sheet import Sheet, is_number, is_value, joined, says
from app.reading.tables.cells import Row, TableCell, first

_UNCLEAR = N_(
    "“{text}” stands after the numbers of its row. If it is the row’s name, move the names to the first column; "
    "if it is a remark, take it out."
)


def with_names_first(sheet: Sheet, rows: Sequence[Row]) -> list[Row] | None:
    """None unless the rows open with numbers, and each then has words of its own."""
    if sheet.kind not in (None, "transportation", "assignment") or any(map(_opens_with_a_name, rows[1:])):
        return None
    tails = {i: tail for i, row in enumerate(rows) if (tail := _after_numbers(row))}
    if tails and _are_titles(tails[min(tails)]):
        del tails[min(tails)]
    names = [tail[0] if sheet.separator else joined(tail) for tail in tails.values()]
    if len({name.key for name in names}) < max(len(names), 2):
        return None
    top = min(tails)
    head, body = rows[top - 1] if top else {}, [rows[i] for i in tails]
    if head and (says(words.CORNER, first(head)) or (sheet.separator and min(head) > min(body[0]))):
        # The header has a corner, so the first numbers are the names.
        return None
    width = len(body[0]) - len(tails[top])
    is_counted = [first(row).text for row in body[:2]] == ["1", "2"] and len(head) < width
    if sheet.separator:
        is_clear = len({name.place for name in names}) == 1
    else:
        is_clear = not any(is_number(cell) for tail in tails.values() for cell in tail)
    if is_counted or not is_clear:
        if sheet.kind and len(tails) >= len(rows) - top - 1:
            raise names[0].error(_UNCLEAR)
        return None
    if sheet.separator:
        return [_with_column_first(row, names[0].place) for row in rows]
    # A name such as M is also the mark of a forbidden cell.
    lettered = {i: [row[width]] for i, row in enumerate(rows) if i > top and len(row) == width + 1}
    tails = {i: tail for i, tail in lettered.items() if tail[0].key.isalpha()} | tails
    moved = {i: [joined(tail), *list(rows[i].values())[: -len(tail)]] for i, tail in tails.items()}
    if len(head) == width + 1 and not words.margin_in(head[width].key):
        moved[top - 1] = list(head.values())[:width]
        sheet.left_out += [] if says(words.CORNER, head[width]) else [head[width]]
    return [dict(enumerate(moved[i])) if i in moved else row for i, row in enumerate(rows)]


def _opens_with_a_name(row: Row) -> bool:
    *_, last = cells = list(row.values())
    return not is_value(cells[0]) and not words.margin_in(cells[0].key) and len(cells) > 2 and is_number(last)


def _after_numbers(row: Row) -> list[TableCell]:
    cells = list(row.values())
    tail = list(dropwhile(is_value, cells))
    return tail if len(cells) - len(tail) > 1 else []


def _are_titles(cells: list[TableCell]) -> bool:
    """Whether they end a header whose columns are numbered."""
    return not any(map(is_number, cells)) and (bool(words.margin_in(cells[0].key)) or says(words.CORNER, cells[0]))


def _with_column_first(row: Row, place: int) -> Row:
    return dict(sorted((0 if j == place else j + (j < place), cell) for j, cell in row.items()))
