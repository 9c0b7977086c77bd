"""Finds a table of coefficients in a text, and what each row and column is for: header, objective, bounds, totals."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace

from app.model import limits
from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.model.numbers import Q, total
from app.reading.decimal_marks import Marks
from app.reading.tables import words
from app.reading.tables.cells import Row, TableCell, first, is_formula, is_number, read_value, separators_in, split

# A row's shape has a letter for each cell: a number, a relation, the sense, a text, or algebra.
_CONSTRAINT = regex(r"(?:[ts]{0,3}|an)n+rn")
_OBJECTIVE = regex(r"t?st?r?n+t?|t?n+sn?")
_ALGEBRA = regex(r"[<>=≤≥]|^[+*]|^[-−]? ?[0-9.,/]* ?[a-z]_?[0-9]* ?[+−]|^[-−]? ?[0-9.,/]+ ?[a-z]_?[0-9]+$")
# Rows and columns beyond the constraints and variables: titles, labels, notes.
MARGIN = 50
SECOND_OBJECTIVE_ROW = N_("The row of cell {cell} is a second objective. Give it a relation, or leave it out.")
_SHORT_NAME = regex(r"[a-z](?:_?[0-9]+)?")


@dataclass(frozen=True)
class TableText:
    rows: list[Row]
    separator: str


def find_sheet(text: str) -> TableText | None:
    """
    >>> find_sheet("max;2,5;1\\nR1;0,5;1;<=;7,5").separator, find_sheet("max 3x1; x1 <= 4")
    (';', None)
    """
    sheets = [TableText(split(text, separator), separator) for separator in separators_in(text)]
    for turn in (False, True):
        turned = [replace(sheet, rows=_transpose(sheet.rows)) for sheet in sheets] if turn else sheets
        scored = [(_evidence([_with_relation_apart(row) for row in sheet.rows]), sheet) for sheet in turned]
        score, best = max(scored, key=lambda pair: pair[0], default=(0, None))
        # A sense over a column of numbers is not enough to turn a table on its side.
        if best and score > 2 * turn:
            return replace(best, rows=[_with_relation_apart(row) for row in best.rows])
    return next((sheet for sheet in sheets if _lacks_relations(sheet.rows)), None)


def _transpose(rows: list[Row]) -> list[Row]:
    columns: dict[int, Row] = {}
    for i, row in enumerate(rows):
        for j, cell in row.items():
            columns.setdefault(j, {})[i] = cell
    return [columns[j] for j in sorted(columns)]


def _with_relation_apart(row: Row) -> Row:
    """Splits a last cell that holds both a relation and a right-hand side."""
    j, last = max(row), row[max(row)]
    parts = words.limit_in(last)
    others = [cell for cell in row.values() if cell is not last]
    if not parts or not any(map(is_number, others)) or any(words.relation_in(cell.key) for cell in others):
        return row
    return row | {j: replace(last, text=parts[0]), j + 1: replace(last, text=parts[1])}


def _shape(row: Row) -> str:
    letters = []
    for cell in row.values():
        if is_number(cell) or (is_formula(cell) and len(row) > 3):
            letters.append("n")
        elif words.relation_in(cell.key):
            letters.append("r")
        elif words.BARE_SENSE.fullmatch(cell.key):
            letters.append("s")
        else:
            letters.append("a" if _ALGEBRA.search(cell.key) and not words.limit_in(cell) else "t")
    return "".join(letters)


def _evidence(rows: list[Row]) -> int:
    """How many rows only a table would have, constraints counting twice; 0 if algebra outweighs them."""
    shapes = [_shape(row) for row in rows]
    constraints = [row for row, shape in zip(rows, shapes, strict=True) if _CONSTRAINT.match(shape)]
    if any(first(row).key in ("z", "-z") for row in constraints) and not any("s" in s and "n" in s for s in shapes):
        return 0  # A tableau with its equals signs.
    # A tableau's header may follow “max 3 5”, but “max 0,5” is no table.
    objectives = sum(bool(_OBJECTIVE.fullmatch(shape)) and shape.count("n") > 1 for shape in shapes)
    score = 2 * len(constraints) + min(objectives, 1)
    algebra = sum("a" in shape and not _CONSTRAINT.match(shape) for shape in shapes)
    return score if algebra <= score + 2 * (score > 1) and (constraints or not algebra) else 0


def _lacks_relations(rows: list[Row]) -> bool:
    """Whether this is a textbook's table of resources. It then gets a table's error, and not a tableau's."""
    titled = any(words.AVAILABLE.fullmatch(cell.key) for row in rows for cell in row.values())
    return titled and sum(bool(re.fullmatch("t?nn+", _shape(row))) for row in rows) > 1


@dataclass
class Rows:
    """A table's rows, by purpose. `relation` is the index of the relations' column.

    `values` are Solver's changing cells, `results` show the objective's value, and `texts` hold no number.
    """

    relation: int
    constraints: list[Row] = field(default_factory=list)
    objective: Row = field(default_factory=dict)
    header: Row = field(default_factory=dict)
    values: Row = field(default_factory=dict)
    lower: list[Row] = field(default_factory=list)
    upper: list[Row] = field(default_factory=list)
    kinds: list[Row] = field(default_factory=list)
    texts: list[Row] = field(default_factory=list)
    results: list[Row] = field(default_factory=list)
    titles: list[Row] = field(default_factory=list)


def label_of(row: Row) -> str:
    return " ".join(cell.key for cell in row.values() if not (is_number(cell) or is_formula(cell)))


def sort_rows(sheet: list[Row], size: limits.Size) -> Rows:
    _check_extent(sheet, size)
    sheet = [row for row in sheet if any(cell.text.strip("-–—`") for cell in row.values())]
    rows = Rows(_relation_column(sheet))
    numeric = {j for row in sheet for j, cell in row.items() if j < rows.relation and is_number(cell)}
    others, seen = [], False
    for row in sheet:
        if _is_constraint(row, rows.relation):
            rows.constraints.append(row)
            size.check(len(rows.constraints), 0)
        elif seen and _states_kinds(row, rows.header):
            rows.kinds.append(row)
        elif _has_numbers(row):
            others.append(row)
            seen = seen or bool(rows.header)
        else:
            rows.texts.append(row)
            needed = max(_columns_named(rows.header, numeric) + seen, 1)
            if not rows.constraints and _columns_named(row, numeric) >= needed:
                rows.header = row
        seen = seen or bool(rows.constraints)
    _sort_others(rows, others, sheet)
    return rows


def _check_extent(sheet: list[Row], size: limits.Size) -> None:
    rows, columns = size.constraints + MARGIN, size.variables + MARGIN
    if len(sheet) > rows or len({j for row in sheet for j in row}) > columns:
        message = N_("The table has more than {rows} rows or {columns} columns, which is the limit here.")
        raise InputError("too-large", message, line=None, column=None, rows=rows, columns=columns)


def _has_numbers(row: Row) -> bool:
    return any(is_number(cell) or is_formula(cell) or words.INFINITY.fullmatch(cell.key) for cell in row.values())


def _relation_column(sheet: list[Row]) -> int:
    places = Counter(j for row in sheet if (j := _relation_place(row)) is not None)
    if places:
        return places.most_common(1)[0][0]
    numbered = [row for row in sheet if _has_numbers(row)]
    unrelated = [row for row in numbered if not words.senses_in(row.values())] or numbered
    message = N_("The table has no column of relations. Add one before the right-hand sides, with <=, >= or =.")
    raise unrelated[0][max(unrelated[0])].error(message)


def _relation_place(row: Row) -> int | None:
    """The column of the last relation in a row of numbers. The = of “max z = 3 5” does not count."""
    j = next((j for j in reversed(row) if words.relation_in(row[j].key)), None)
    if j is None or not _has_numbers(row):
        return None
    states_objective = words.relation_in(row[j].key) == "=" and (
        words.BARE_SENSE.fullmatch(first(row).key) or words.VERB.search(first(row).key)
    )
    return None if states_objective else j


def _is_constraint(row: Row, relation: int) -> bool:
    j = _relation_place(row)
    if j is not None and j != relation and any(is_number(cell) for i, cell in row.items() if i < j):
        message = N_("The relation in cell {cell} is out of line with the others. Is a cell missing, or one too many?")
        raise row[j].error(message)
    return j == relation


def _columns_named(row: Row, numeric: set[int]) -> int:
    """How many columns of numbers a row of words would name. A lone cell at the margin is a title."""
    cells = [cell for j, cell in row.items() if j in numeric and not words.HEADING.fullmatch(cell.key)]
    if any(set(cell.text) & set("<>=≤≥") for cell in cells) or (len(row) == 1 and words.senses_in(cells)):
        return 0
    return 0 if list(row) == [0] and len(numeric) > 1 else len(cells)


def _states_kinds(row: Row, header: Row) -> bool:
    """Whether a row has signs or types under the variables, or yes and no beside the name of a type."""
    label, *rest = row.values()
    if words.kind_in(label) and len(label.key) > 1 and rest:
        return True
    stated = [cell for j, cell in row.items() if not (j in header and header[j].key == cell.key)]
    return any(_is_kind(cell) for cell in stated if cell is not label or not rest or _is_kind(rest[0]))


def _is_kind(cell: TableCell) -> bool:
    if words.limit_in(cell):
        return not is_number(cell)
    return bool(words.kind_in(cell)) and not is_number(cell) and (cell.key != "b" or cell.place < 2)


def _sort_others(rows: Rows, others: list[Row], sheet: list[Row]) -> None:
    """Sorts the rows of numbers that have no relation. Beside a clearer objective, max and min are bounds."""
    ranks = [(_objective_score(row), len(row)) for row in others]
    if others and max(ranks)[0]:
        rows.objective = others.pop(ranks.index(max(ranks)))
    above = {id(row) for row in sheet[: sheet.index(rows.header)]} if rows.header else set()
    for row in others:
        label, senses = label_of(row), words.senses_in(row.values())
        numbers = sum(is_number(cell) or is_formula(cell) for cell in row.values())
        if _objective_score(row) == 4 and numbers == 1:
            rows.results.append(row)
        elif (words.UPPER.search(label) or words.LOWER.search(label)) and _objective_score(row) < 4:
            (rows.upper if words.UPPER.search(label) else rows.lower).append(row)
        elif _objective_score(row) == 3 and _may_bound(row, rows.objective):
            (rows.upper if "max" in senses else rows.lower).append(row)
        elif _objective_score(row) > 2:
            raise first(row).error(SECOND_OBJECTIVE_ROW)
        elif words.VALUES.search(label) and not rows.values:
            rows.values = row
        elif id(row) in above and label:
            rows.titles.append(row)
        else:
            raise _unexplained(row, rows.relation)


def _may_bound(row: Row, objective: Row) -> bool:
    """Whether a row labelled max or min holds bounds. A bare max does only below an objective that has no sense."""
    below = first(row).line > first(objective).line and not words.senses_in(objective.values())
    return _objective_score(objective) == 4 and (below or not words.BARE_SENSE.fullmatch(label_of(row)))


def _objective_score(row: Row) -> int:
    """How strongly a row's label says that it is the objective."""
    label = label_of(row)
    if any(pattern.search(label) for pattern in (words.VERB, words.OBJECTIVE, words.GAIN, words.LOSS)):
        return 4
    if words.senses_in(row.values()):
        return 4 if label.replace(" ", "").rstrip("=:") in ("maxz", "minz") else 3
    return 2 if words.BARE_SENSE.fullmatch(label) else 0 if label else 1


def _unexplained(row: Row, relation: int) -> InputError:
    if relation in row and not is_number(row[relation]):
        return row[relation].error(N_("Cell {cell} holds “{text}”, where <=, >= or = belongs."))
    message = N_(
        "The row of cell {cell} has numbers but no relation. "
        "Give it <=, >= or =, or label it max, min, lower bound or upper bound."
    )
    return first(row).error(message)


@dataclass(frozen=True)
class Columns:
    variables: list[int]
    total: int | None
    rhs: int


def sort_columns(rows: Rows, marks: Marks, size: limits.Size) -> Columns:
    """Finds the columns of the variables, the totals and the right-hand sides. It realigns a row typed one cell off."""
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
    """Shifts an objective that is the only row with a label, as “max,3,5” above “1,2,<=,4”."""
    row = rows.objective
    unlabelled = not any(0 in other and not is_number(other[0]) for other in rows.constraints)
    if unlabelled and 0 in row and not is_number(row[0]) and max(row) == rows.relation and is_number(row[max(row)]):
        rows.objective = {j - 1: cell for j, cell in row.items()}


def _align_header(rows: Rows, variables: list[int]) -> None:
    """Shifts a header whose blank corner cell was trimmed in pasting."""
    header = rows.header
    moved = {j + variables[0]: cell for j, cell in header.items()}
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
