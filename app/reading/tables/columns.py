"""What each column of a table is for: labels, variables, Solver's totals, right-hand sides."""

import re
from dataclasses import dataclass

from app.model import limits
from app.model.errors import N_
from app.model.numbers import Q, total
from app.reading.decimal_marks import Marks
from app.reading.tables import words
from app.reading.tables.cells import Row, first, shifted
from app.reading.tables.rows import Rows
from app.reading.tables.values import is_formula, is_number, read_value

_SHORT_NAME = re.compile(r"[a-z](?:_?[0-9]+)?")


@dataclass(frozen=True)
class Columns:
    variables: list[int]
    total: int | None
    rhs: int


def sort_columns(rows: Rows, marks: Marks, size: limits.Size) -> Columns:
    """It also lines up a header or an objective that was typed one cell off."""
    rhs = _rhs_column(rows)
    _align_objective(rows)
    stated = (rows.header, rows.objective, *rows.constraints, *rows.lower, *rows.upper)
    used = sorted({j for row in stated for j in row if j < rows.relation and j != rhs})
    size.check(0, len(used) - 8)
    start = next((i for i, j in enumerate(used) if not _holds_labels(rows, j)), None)
    if start is None:
        raise first(rows.constraints[0]).error(N_("The table has no column of coefficients before its relations."))
    variables = used[start:]
    if rows.header and not set(rows.header) & set(variables):
        rows.header = {}
    _align_header(rows, variables)
    totals = variables.pop() if len(variables) > 1 and _holds_totals(rows, variables, marks) else None
    return Columns(variables, totals, rhs)


def adds_up(rows: Rows, row: Row, variables: list[int], value: Q, marks: Marks) -> bool:
    """Whether `value` is the row's total at Solver's values, which a paste shows rounded."""
    pairs = [(read_value(row.get(j), marks), read_value(rows.values.get(j), marks)) for j in variables]
    leeway = total(abs(a) / 100 for a, x in pairs if x.denominator > 1)
    return abs(total(a * x for a, x in pairs) - value) <= leeway


def _rhs_column(rows: Rows) -> int:
    after = [j for row in rows.constraints for j in row if j > rows.relation]
    titled = [j for j, cell in rows.header.items() if words.RHS.fullmatch(cell.key) and j != rows.relation]
    return min(after) if after else titled[-1] if titled else rows.relation + 1


def _align_objective(rows: Rows) -> None:
    """“max,3,5” above “1,2,<=,4”: only the objective has a label."""
    row = rows.objective
    unlabelled = not any(0 in other and not is_number(other[0]) for other in rows.constraints)
    if unlabelled and 0 in row and not is_number(row[0]) and max(row) == rows.relation and is_number(row[max(row)]):
        rows.objective = shifted(row, -1)


def _align_header(rows: Rows, variables: list[int]) -> None:
    """Pasting often trims the blank corner cell."""
    header = rows.header
    moved = shifted(header, variables[0])
    alike = all(j in moved and _SHORT_NAME.fullmatch(moved[j].key) for j in variables)
    if variables[0] and 0 in header and alike:
        rows.header = moved


def _holds_labels(rows: Rows, j: int) -> bool:
    title, cost = rows.header.get(j), rows.objective.get(j)
    if is_number(cost):
        return False
    cells = [row[j] for row in rows.constraints if j in row]
    numbers = [cell.text for cell in cells if is_number(cell)]
    if title and words.STUB.fullmatch(title.key):
        return True
    if not numbers:
        return not (title and _SHORT_NAME.fullmatch(title.key) and not cells and not cost)
    if title and _SHORT_NAME.fullmatch(title.key):
        return False
    counts = [text.strip("().") for text in numbers] == [str(i + 1) for i in range(len(rows.constraints))]
    return (counts and bool(cost or (rows.header and not title))) or (not title and len(numbers) * 2 <= len(cells))


def _holds_totals(rows: Rows, variables: list[int], marks: Marks) -> bool:
    *others, j = variables
    if any(j in row and words.TOTAL.fullmatch(row[j].key) for row in (rows.header, *rows.texts)):
        return True
    if j in rows.header or j in rows.values or not (rows.header or rows.values):
        return False
    return all(
        (j in row and is_formula(row[j])) or adds_up(rows, row, others, read_value(row.get(j), marks), marks)
        for row in rows.constraints
    )
