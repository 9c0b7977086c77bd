"""What each row of a table is for."""

from collections import Counter
from dataclasses import dataclass, field

from app.model import limits
from app.model.errors import N_, InputError
from app.reading.tables import words
from app.reading.tables.cells import Row, TableCell, first
from app.reading.tables.values import is_formula, is_number

# Rows and columns beyond the constraints and variables: titles, labels, notes.
MARGIN = 50


@dataclass
class Rows:
    """`relation` is the column of the relations. `values` are Solver's changing cells, and `texts` hold no number."""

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
            if not rows.constraints and _names(row, numeric) >= max(_names(rows.header, numeric) + seen, 1):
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
    """The last relation of a row of numbers. The = of “max z = 3 5” is none."""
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


def _names(row: Row, numeric: set[int]) -> int:
    """How many columns of numbers a row of words would name. A lone cell at the margin is a title."""
    cells = [cell for j, cell in row.items() if j in numeric and not words.HEADING.fullmatch(cell.key)]
    if any(set(cell.text) & set("<>=≤≥") for cell in cells) or (len(row) == 1 and words.senses_in(cells)):
        return 0
    return 0 if list(row) == [0] and len(numeric) > 1 else len(cells)


def _states_kinds(row: Row, header: Row) -> bool:
    """Signs or types under the variables, or yes and no beside the name of a type."""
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
    """Rows of numbers with no relation. Beside a clearer objective, max and min are bounds."""
    ranks = [(_claim(row), len(row)) for row in others]
    if others and max(ranks)[0]:
        rows.objective = others.pop(ranks.index(max(ranks)))
    above = {id(row) for row in sheet[: sheet.index(rows.header)]} if rows.header else set()
    for row in others:
        label, senses = label_of(row), words.senses_in(row.values())
        numbers = sum(is_number(cell) or is_formula(cell) for cell in row.values())
        if _claim(row) == 4 and numbers == 1:
            rows.results.append(row)
        elif (words.UPPER.search(label) or words.LOWER.search(label)) and _claim(row) < 4:
            (rows.upper if words.UPPER.search(label) else rows.lower).append(row)
        elif _claim(row) == 3 and _may_bound(row, rows.objective):
            (rows.upper if "max" in senses else rows.lower).append(row)
        elif _claim(row) > 2:
            message = N_("The row of cell {cell} is a second objective. Give it a relation, or leave it out.")
            raise first(row).error(message)
        elif words.VALUES.search(label) and not rows.values:
            rows.values = row
        elif id(row) in above and label:
            rows.titles.append(row)
        else:
            raise _unexplained(row, rows.relation)


def _may_bound(row: Row, objective: Row) -> bool:
    """“max demand” may be a bound beside any clear objective, but a bare max only below one with no sense."""
    below = first(row).line > first(objective).line and not words.senses_in(objective.values())
    return _claim(objective) == 4 and (below or not words.BARE_SENSE.fullmatch(label_of(row)))


def _claim(row: Row) -> int:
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
