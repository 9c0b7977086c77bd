"""Reads a table of coefficients, pasted from a spreadsheet or saved as CSV.

Start at `read_table`, below. `finding.py` decides whether a text is a table, `cells.py` splits it, `structure.py` finds
what each row and column is for, and `filling.py` enters them in a draft. The `xlsx` package first turns a workbook into
text.
"""

import re
from dataclasses import replace

from app.model import limits
from app.model.errors import N_, excerpt
from app.reading.decimal_marks import Marks
from app.reading.draft import Draft, Reading
from app.reading.pasted.traced import Statement
from app.reading.tables.cells import ROUNDED, Row, first, is_number, marks_of
from app.reading.tables.filling import Table, read_bounds, read_kinds, sort_remarks
from app.reading.tables.finding import TableText, find_sheet
from app.reading.tables.notes import listed
from app.reading.tables.structure import sort_columns, sort_rows
from app.reading.typed import read_into

__all__ = ["read_table"]


def read_table(text: str, size: limits.Size = limits.SOLVE, lang: str = "en") -> Reading | None:
    """Reads a table of coefficients. Returns None for any other text.

    >>> read_table(",chairs,desks\\nmax,3,5\\nwood,1,2,<=,8").problem.names
    ('chairs', 'desks')
    """
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    sheet = find_sheet(text)
    if sheet is None:
        return None
    marks, rows = marks_of(sheet.rows, sheet.separator, lang), sort_rows(sheet.rows, size)
    table = Table(rows, sort_columns(rows, marks, size), marks, Draft(size))
    table.name_variables()
    table.read_constraints()
    statements, senses = sort_remarks(table)
    _read_statements(table, statements, sheet.separator)
    table.read_objective(senses)
    read_bounds(table)
    read_kinds(table)
    _add_notices(table, sheet)
    return _apply_marks(table.draft.finish(), marks, sheet, text)


def _read_statements(table: Table, rows: list[Row], separator: str) -> None:
    for row in rows:
        read_into(table.draft, [_statement(row, separator)], table.marks)
        if table.draft.count > len(table.names):
            raise first(row).error(N_("The line in cell {cell} names a variable that has no column in the table."))


def _statement(row: Row, separator: str) -> Statement:
    """Joins a row's cells into one statement. In a CSV file, x1, x2 >= 0 was cut at its comma."""
    text = (", " if separator == "," else " ").join(cell.text for cell in row.values())
    return Statement(first(row).line, first(row).column - 1, text)


def _add_notices(table: Table, sheet: TableText) -> None:
    cells = (cell for row in sheet.rows for cell in row.values())
    rounded = [cell for cell in cells if cell.text.startswith(ROUNDED) and is_number(cell)]
    left_out = sorted(table.left_out, key=lambda cell: (cell.row, cell.place))
    for code, found in (("table-rounded", rounded), ("table-left-out", left_out)):
        if found:
            table.draft.notice(code, cells=listed([f"{cell.address} ({excerpt(cell.text, 24)})" for cell in found]))


def _apply_marks(reading: Reading, marks: Marks, sheet: TableText, text: str) -> Reading:
    """Applies the marks with the commas between cells hidden, so that 1.500,2 stays two numbers."""
    if sheet.separator == ",":
        text = re.sub(r'"[^"]*"|,', lambda match: "\0" if match[0] == "," else match[0], text)
    marked = marks.apply_to(reading, text)
    return replace(
        marked, alternatives=tuple(replace(one, text=one.text.replace("\0", ",")) for one in marked.alternatives)
    )
