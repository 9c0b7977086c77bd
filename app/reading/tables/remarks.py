"""A table's rows of words: titles, headings, and typed statements such as x1, x2 >= 0."""

import re

from app.model.errors import N_
from app.model.problem import Sense
from app.reading.tables import words
from app.reading.tables.cells import Row, TableCell, first
from app.reading.tables.filling import Table

_RELATION = re.compile("[<>=≤≥∈]")
_KIND = re.compile(r"\b(?:int\b|integer|inteir|bin\b|bin[aá]r|free\b|livre|irrestrit|unrestricted|urs\b)")


def sort_remarks(table: Table) -> tuple[list[Row], dict[Sense, TableCell]]:
    """The rows that are typed statements, and the senses that the others give."""
    rows, statements = table.rows, []
    senses = words.senses_in(cell for j, cell in rows.header.items() if j not in table.names)
    places = {rows.header[j].key: j for j in table.names if j in rows.header}
    names = {name.casefold() for name in table.names.values()}
    top = min(first(row).line for row in (rows.header, rows.objective, rows.constraints[0]) if row)
    for row in rows.texts:
        if rows.header and first(row) is first(rows.header):
            continue
        text = " ".join(cell.text for cell in row.values()).casefold()
        named, inside = names & set(re.findall(r"[^\W\d]\w*", text)), first(row).line > top
        related = _RELATION.search(text)
        if related and rows.relation in row and words.relation_in(row[rows.relation].key):
            raise row[rows.relation].error(N_("The row of cell {cell} has a relation but no numbers."))
        if ((related or _KIND.search(text)) and (named or inside)) or (named and "+" in text):
            statements.append(row)
            continue
        _check_repeated_header(row, places)
        senses |= words.senses_in(row.values())
        if inside or named or related:
            table.left_out += [cell for cell in row.values() if cell.key not in places and not _is_heading(cell)]
    return statements, senses


def _check_repeated_header(row: Row, places: dict[str, int]) -> None:
    for j, cell in row.items():
        if len(row) > 1 and j in places.values() and places.get(cell.key, j) != j:
            raise cell.error(N_("Cell {cell} puts {text} in another column than the header does."))


def _is_heading(cell: TableCell) -> bool:
    return any(pattern.fullmatch(cell.key) for pattern in (words.HEADING, words.TOTAL, words.RHS, words.BARE_SENSE))
