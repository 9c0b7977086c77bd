"""Enters a table's rows in a draft. Every cell is used, or refused, or reported as left out."""

import re
from collections.abc import Iterable
from dataclasses import replace

from app.model import limits
from app.model.errors import N_, errors_at, excerpt
from app.model.lazy import regex
from app.model.numbers import Q
from app.model.problem import Constraint, Sense, Terms
from app.reading.decimal_marks import Marks
from app.reading.draft import Draft, Reading
from app.reading.pasted.traced import Statement
from app.reading.tables import structure, words
from app.reading.tables.cells import (
    ROUNDED,
    Row,
    TableCell,
    first,
    is_formula,
    is_number,
    marks_of,
    read_value,
    with_marks,
)
from app.reading.tables.notes import listed
from app.reading.typed import read_into

_RELATION = regex("[<>=≤≥∈]")
_KIND = regex(r"\b(?:int\b|integer|inteir|bin\b|bin[aá]r|free\b|livre|irrestrit|unrestricted|urs\b)")


def read_table(text: str, size: limits.Size = limits.SOLVE, lang: str = "en") -> Reading | None:
    """Reads a table of coefficients. Returns None for any other text.

    >>> read_table(",chairs,desks\\nmax,3,5\\nwood,1,2,<=,8").problem.names
    ('chairs', 'desks')
    """
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    sheet = structure.find_sheet(text)
    if sheet is None:
        return None
    marks, rows = marks_of(sheet.rows, sheet.separator, lang), structure.sort_rows(sheet.rows, size)
    table = Table(rows, structure.sort_columns(rows, marks, size), marks, Draft(size))
    table.name_variables()
    table.read_constraints()
    statements, senses = _sort_remarks(table)
    _read_statements(table, statements, sheet.separator)
    table.read_objective(senses)
    _read_bounds(table)
    _read_kinds(table)
    _add_notices(table, sheet)
    return with_marks(table.draft.finish(), marks, sheet.separator, text)


class Table:
    def __init__(self, rows: structure.Rows, columns: structure.Columns, marks: Marks, draft: Draft) -> None:
        self.rows, self.columns, self.marks, self.draft = rows, columns, marks, draft
        self.names: dict[int, str] = {}
        self.reports = {j for row in rows.texts for j, cell in row.items() if words.REPORT.search(cell.key)}
        self.left_out: list[TableCell] = [cell for row in (*rows.titles, rows.values) for cell in row.values()]

    def value(self, cell: TableCell | None) -> Q:
        return read_value(cell, self.marks)

    def terms(self, row: Row) -> Terms:
        return {name: entry for j, name in self.names.items() if (entry := self.value(row.get(j)))}

    def name_variables(self) -> None:
        header, renamed = self.rows.header, []
        for number, j in enumerate(self.columns.variables, start=1):
            cell = header.get(j) or next(row[j] for row in self._stated() if j in row)
            written = words.as_name(cell.text) if header else f"x{number}"
            if header and not (j in header and written):
                raise cell.error(N_("The column of cell {cell} has no variable’s name in the header."))
            with errors_at(cell.line, cell.column):
                name = self.draft.variable(written)
            if name in self.names.values():
                raise cell.error(N_("Cell {cell} repeats the name {text}. Each column needs its own."))
            self.names[j] = name
            if header and name.casefold() not in (cell.key, cell.text.casefold()):
                renamed.append(f"{excerpt(cell.text)} → {name}")
        if renamed:
            self.draft.notice("table-names", names="; ".join(renamed))
        if not header:
            self.draft.notice("table-no-header", names=", ".join(self.names.values()))
        if (total := self.columns.total) is not None:
            cell = next(row[total] for row in (header, *self._stated()) if total in row)
            self.draft.notice("table-totals", cell=cell.address)

    def _stated(self) -> list[Row]:
        return [*self.rows.constraints, self.rows.objective, *self.rows.lower, *self.rows.upper]

    def read_constraints(self) -> None:
        for row in self.rows.constraints:
            sign = row[self.rows.relation]
            if self.columns.rhs not in row:
                raise sign.error(N_("The relation in cell {cell} has no right-hand side. If it is 0, write 0."))
            if sign.text in ("<", ">"):
                self.draft.notice("strict-as-weak")
            relation = words.relation_in(sign.key)
            assert relation
            labels = [cell for j, cell in row.items() if j < self.columns.variables[0] and j != self.columns.rhs]
            if stray := next((cell for cell in labels if words.relation_in(cell.key)), None):
                raise stray.error(N_("Cell {cell} is a second relation in its row. Give each its own row."))
            terms, rhs = self.terms(row), self.value(row[self.columns.rhs])
            self.draft.constrain(Constraint(terms, relation, rhs, _label(labels)))
            self.set_aside(row, used=(self.rows.relation, self.columns.rhs))

    def set_aside(self, row: Row, used: Iterable[int] = ()) -> None:
        """Records the notes right of a row as left out. A number there is refused, unless its title explains it."""
        known = {*self.names, self.columns.total, *used}
        for j, cell in row.items():
            if j in known or j < self.columns.variables[0]:
                continue
            if words.relation_in(cell.key) or (is_number(cell) and j not in self.reports):
                raise cell.error(N_("Cell {cell} holds “{text}”, outside the table’s columns."))
            self.left_out.append(cell)

    def read_objective(self, stated: dict[Sense, TableCell]) -> None:
        """Enters the objective. `stated` holds any sense that is given outside its row."""
        row, draft = self.rows.objective, self.draft
        if not row:
            if stated and not draft.sense:
                message = N_("Cell {cell} says “{text}”, but no row holds the objective. Label that row max or min.")
                raise next(iter(stated.values())).error(message)
            if not draft.sense:
                draft.notice("table-no-objective")
            return
        if draft.sense:
            raise first(row).error(structure.SECOND_OBJECTIVE_ROW)
        draft.sense, draft.costs = self._sense(stated), self.terms(row)
        named = re.search(r"(?i)^(?:(?:max|min)\w*\.? )?([abd-z])(?: ?=)?$", first(row).text)
        draft.objective_name = named[1] if named else None
        worded = [j for j, cell in row.items() if words.senses_in([cell]) or cell.text == "="]
        self.set_aside(row, used=(self.columns.rhs, *worded))
        if (cell := row.get(self.columns.rhs)) and self.columns.rhs not in worded:
            if not is_number(cell) or self._is_objective_value(cell):
                self.left_out += [cell] * (cell.text not in ("0", "-"))
            else:
                draft.constant = self.value(cell)
                draft.notice("table-constant", cell=cell.address, number=str(draft.constant))
        self._read_results()

    def _read_results(self) -> None:
        for row in self.rows.results:
            cell = next(cell for cell in row.values() if is_number(cell) or is_formula(cell))
            if not self._is_objective_value(cell):
                raise first(row).error(structure.SECOND_OBJECTIVE_ROW)
            self.left_out.append(cell)

    def _is_objective_value(self, cell: TableCell) -> bool:
        rows, variables = self.rows, self.columns.variables
        return is_formula(cell) or structure.adds_up(rows, rows.objective, variables, self.value(cell), self.marks)

    def _sense(self, stated: dict[Sense, TableCell]) -> Sense:
        row = self.rows.objective
        results = (cell for each in self.rows.results for cell in each.values())
        senses = words.senses_in(row.values()) or stated or words.senses_in(results)
        label = structure.label_of(row)
        if len(senses) == 1:
            return next(iter(senses))
        gains = bool(words.GAIN.search(label) or words.UPPER.search(label))
        if senses or gains == bool(words.LOSS.search(label) or words.LOWER.search(label)):
            raise first(row).error(N_("Is the row of cell {cell} to be maximised or minimised? Label it max or min."))
        self.draft.notice("table-max" if gains else "table-min", label=excerpt(first(row).text))
        return "max" if gains else "min"


def _label(cells: list[TableCell]) -> str:
    """A constraint's label, from the cells at its left. “s.t.” and a bare row number are left out."""
    text = " ".join(cell.text for cell in cells if not (words.HEADING.fullmatch(cell.key) or is_number(cell)))
    return words.as_name(text)[: limits.NAME_LENGTH]


def _read_bounds(table: Table) -> None:
    for rows, lower in ((table.rows.lower, True), (table.rows.upper, False)):
        for row in rows:
            table.draft.notice("table-lower" if lower else "table-upper", label=excerpt(first(row).text))
            table.set_aside(row)
            for j in table.names.keys() & row.keys():
                _bound(table, table.names[j], row[j], lower)


def _bound(table: Table, name: str, cell: TableCell, lower: bool) -> None:
    """Enters one bound. A dash here means no bound, though among coefficients it means 0."""
    infinite = words.INFINITY.fullmatch(cell.key)
    if infinite and (infinite[1] in ("", "+")) == lower:
        raise cell.error(N_("Cell {cell} holds “{text}”: a lower bound may be -inf, and an upper bound inf."))
    if infinite or words.kind_in(cell) == "free":
        if lower:
            table.draft.bound_below(name, None)
    elif cell.text not in "-–—":
        table.draft.bound(name, ">=" if lower else "<=", table.value(cell))


def _read_kinds(table: Table) -> None:
    for row in table.rows.kinds:
        label = next((cell for j, cell in row.items() if j < table.columns.variables[0]), None)
        asked = words.kind_in(label) if label else None
        cells = {j: row[j] for j in table.names if j in row}
        table.set_aside(row)
        if not cells:
            raise first(row).error(N_("Cell {cell} says “{text}”, but not of which variables. Put it under each."))
        for j, cell in cells.items():
            if asked and words.YES.fullmatch(cell.key):
                table.draft.declare(table.names[j], asked)
            elif not (asked and words.NO.fullmatch(cell.key)) and cell.text != "-":
                _read_kind(table, table.names[j], cell)


def _read_kind(table: Table, name: str, cell: TableCell) -> None:
    if kind := words.kind_in(cell):
        table.draft.declare(name, kind)
    elif limit := words.limit_in(cell):
        relation, value = words.relation_in(limit[0]), table.value(replace(cell, text=limit[1]))
        assert relation
        if limit[0] in ("<", ">"):
            table.draft.notice("strict-as-weak")
        table.draft.bound(name, relation, value)
        if relation == "<=" and not value:
            table.draft.declare(name, "nonpositive")
    else:
        raise cell.error(N_("Cell {cell} holds “{text}”. Write >= 0, <= 0, free, integer or binary there."))


def _sort_remarks(table: Table) -> tuple[list[Row], dict[Sense, TableCell]]:
    """Sorts the rows of words. Returns those that are typed statements, and the senses that the others give."""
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


def _read_statements(table: Table, rows: list[Row], separator: str) -> None:
    """Reads each row's cells as one statement. In a CSV file, x1, x2 >= 0 was cut at its comma."""
    for row in rows:
        text = (", " if separator == "," else " ").join(cell.text for cell in row.values())
        read_into(table.draft, [Statement(first(row).line, first(row).column - 1, text)], table.marks)
        if len(table.draft.names) > len(table.names):
            raise first(row).error(N_("The line in cell {cell} names a variable that has no column in the table."))


def _add_notices(table: Table, sheet: structure.TableText) -> None:
    cells = (cell for row in sheet.rows for cell in row.values())
    rounded = [cell for cell in cells if cell.text.startswith(ROUNDED) and is_number(cell)]
    left_out = sorted(table.left_out, key=lambda cell: (cell.row, cell.place))
    for code, found in (("table-rounded", rounded), ("table-left-out", left_out)):
        if found:
            table.draft.notice(code, cells=listed([f"{cell.address} ({excerpt(cell.text, 24)})" for cell in found]))
