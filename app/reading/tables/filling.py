"""From a table's sorted rows and columns to a problem. Every cell is used, or refused, or said to be left out."""

import re
from collections.abc import Iterable

from app.model import limits
from app.model.errors import N_, excerpt
from app.model.numbers import Q
from app.model.problem import Constraint, Sense, Terms
from app.reading.decimal_marks import Marks
from app.reading.draft import Draft
from app.reading.tables import words
from app.reading.tables.cells import Row, TableCell, first
from app.reading.tables.columns import Columns, adds_up
from app.reading.tables.rows import Rows, label_of
from app.reading.tables.values import is_formula, is_number, read_value


class Table:
    def __init__(self, rows: Rows, columns: Columns, marks: Marks, draft: Draft) -> None:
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
            with cell.placing():
                name = self.draft.variable(written)
            if name in self.names.values():
                raise cell.error(N_("Cell {cell} repeats the name {text}. Each column needs its own."))
            self.names[j] = name
            renamed += [f"{excerpt(cell.text)} → {name}"] * (
                bool(header) and name.casefold() not in (cell.key, cell.text.casefold())
            )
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
            self.draft.constrain(
                Constraint(self.terms(row), relation, self.value(row[self.columns.rhs]), _label(labels))
            )
            self.set_aside(row, used=(self.rows.relation, self.columns.rhs))

    def set_aside(self, row: Row, used: Iterable[int] = ()) -> None:
        """Notes may stand to the right of a row. A number there may have slipped, unless its title explains it."""
        known = {*self.names, self.columns.total, *used}
        for j, cell in row.items():
            if j in known or j < self.columns.variables[0]:
                continue
            if words.relation_in(cell.key) or (is_number(cell) and j not in self.reports):
                raise cell.error(N_("Cell {cell} holds “{text}”, outside the table’s columns."))
            self.left_out.append(cell)

    def read_objective(self, stated: dict[Sense, TableCell]) -> None:
        """`stated` is any sense given outside the objective's row."""
        row, draft = self.rows.objective, self.draft
        if not row:
            if stated and not draft.sense:
                message = N_("Cell {cell} says “{text}”, but no row holds the objective. Label that row max or min.")
                raise next(iter(stated.values())).error(message)
            if not draft.sense:
                draft.notice("table-no-objective")
            return
        if draft.sense:
            raise first(row).error(
                N_("The row of cell {cell} is a second objective. Give it a relation, or leave it out.")
            )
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
                message = N_("The row of cell {cell} is a second objective. Give it a relation, or leave it out.")
                raise first(row).error(message)
            self.left_out.append(cell)

    def _is_objective_value(self, cell: TableCell) -> bool:
        rows = self.rows
        return is_formula(cell) or adds_up(rows, rows.objective, self.columns.variables, self.value(cell), self.marks)

    def _sense(self, stated: dict[Sense, TableCell]) -> Sense:
        row = self.rows.objective
        senses = words.senses_in(row.values()) or stated or self._results_senses()
        label = label_of(row)
        if len(senses) == 1:
            return next(iter(senses))
        gains = bool(words.GAIN.search(label) or words.UPPER.search(label))
        if senses or gains == bool(words.LOSS.search(label) or words.LOWER.search(label)):
            raise first(row).error(N_("Is the row of cell {cell} to be maximised or minimised? Label it max or min."))
        self.draft.notice("table-max" if gains else "table-min", label=excerpt(first(row).text))
        return "max" if gains else "min"

    def _results_senses(self) -> dict[Sense, TableCell]:
        return words.senses_in(cell for row in self.rows.results for cell in row.values())


def _label(cells: list[TableCell]) -> str:
    """“s.t.” and a row's bare number are no label."""
    text = " ".join(cell.text for cell in cells if not (words.HEADING.fullmatch(cell.key) or is_number(cell)))
    return words.as_name(text)[: limits.NAME_LENGTH]
