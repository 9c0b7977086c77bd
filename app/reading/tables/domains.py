"""A table's rows for signs, bounds and types."""

from dataclasses import replace

from app.model.errors import N_, excerpt
from app.model.numbers import ZERO
from app.reading.draft import Draft
from app.reading.tables import words
from app.reading.tables.cells import TableCell, first
from app.reading.tables.filling import Table


def read_bounds(table: Table) -> None:
    for rows, lower in ((table.rows.lower, True), (table.rows.upper, False)):
        for row in rows:
            table.draft.notice("table-lower" if lower else "table-upper", label=excerpt(first(row).text))
            table.set_aside(row)
            for j in table.names.keys() & row.keys():
                _bound(table, table.names[j], row[j], lower)


def _bound(table: Table, name: str, cell: TableCell, lower: bool) -> None:
    """A dash here means no bound, though among coefficients it means 0."""
    infinite = words.INFINITY.fullmatch(cell.key)
    if infinite and (infinite[1] in ("", "+")) == lower:
        raise cell.error(N_("Cell {cell} holds “{text}”: a lower bound may be -inf, and an upper bound inf."))
    if infinite or words.kind_in(cell) == "free":
        if lower:
            table.draft.bound_below(name, None)
    elif cell.text not in "-–—":
        (table.draft.bound_below if lower else table.draft.bound_above)(name, table.value(cell))


def read_kinds(table: Table) -> None:
    for row in table.rows.kinds:
        label = next((cell for j, cell in row.items() if j < table.columns.variables[0]), None)
        asked = words.kind_in(label) if label else None
        cells = {j: row[j] for j in table.names if j in row}
        table.set_aside(row)
        if not cells:
            raise first(row).error(N_("Cell {cell} says “{text}”, but not of which variables. Put it under each."))
        for j, cell in cells.items():
            if asked and words.YES.fullmatch(cell.key):
                _declare(table.draft, table.names[j], asked)
            elif not (asked and words.NO.fullmatch(cell.key)) and cell.text != "-":
                _read_kind(table, table.names[j], cell)


def _read_kind(table: Table, name: str, cell: TableCell) -> None:
    if kind := words.kind_in(cell):
        _declare(table.draft, name, kind)
    elif limit := words.limit_in(cell):
        relation, value = words.relation_in(limit[0]), table.value(replace(cell, text=limit[1]))
        if limit[0] in ("<", ">"):
            table.draft.notice("strict-as-weak")
        if relation == "<=" and not value:
            table.draft.non_positive(name)
        if relation != "<=":
            table.draft.bound_below(name, value)
        if relation != ">=":
            table.draft.bound_above(name, value)
    else:
        raise cell.error(N_("Cell {cell} holds “{text}”. Write >= 0, <= 0, free, integer or binary there."))


def _declare(draft: Draft, name: str, kind: str) -> None:
    if kind == "integer":
        draft.integer(name)
    elif kind == "binary":
        draft.binary(name)
    elif kind == "non-positive":
        draft.non_positive(name)
    elif kind != "continuous":
        draft.bound_below(name, None if kind == "free" else ZERO)
