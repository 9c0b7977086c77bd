"""A block of numbers as a transportation or an assignment table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.model import limits
from app.model.errors import N_
from app.model.lazy import regex
from app.model.networks import CostTable, TableKind
from app.model.numbers import ONE, Q, total
from app.reading.grid import RHS_TITLES, STUB_TITLES
from app.reading.networks import words
from app.reading.networks.headings import senses_stated
from app.reading.networks.matrix import Line, Matrix, distinct_names, margin_of, note_names_last
from app.reading.networks.sheet import Name, Sheet, is_forbidden, is_number, is_value, name_of, ragged, says
from app.reading.tables import words as programme_words
from app.reading.tables.cells import TableCell
from app.reading.tables.notes import listed

_VARIABLE = regex(r"[xy]_?[0-9]+")
_OBJECTIVE = regex(r"-?z|[zc]_?j.*")
_NO_MARGINS = N_("A transportation table ends with a column “supply” and a row “demand”.")


@dataclass
class Parts:
    """A table taken apart. `beside` has an amount for each line, and `below` one for each column, if it has any."""

    lines: list[Line]
    columns: list[int]
    beside: list[TableCell]
    below: list[TableCell]
    corner_total: TableCell | None = None
    # True if the demands stand beside the rows.
    is_turned: bool = False


def _is_of_a_programme(matrix: Matrix) -> bool:
    """Whether the names are those of a tableau, or of a table of resources and profits."""
    names = [cell for cell in (*matrix.header.values(), *(line.label for line in matrix.lines)) if cell]
    patterns = (programme_words.GAIN, programme_words.LOSS, programme_words.VERB)
    return is_tableau(matrix) or any(
        says(_VARIABLE, cell)
        or cell.text in ("z", "-z")
        or programme_words.BARE_SENSE.fullmatch(cell.key)
        or (any(pattern.search(cell.key) for pattern in patterns) and not margin_of(cell) and cell.key != "total")
        for cell in names
    )


def is_tableau(matrix: Matrix) -> bool:
    """Whether it has variables across and an objective's row, whatever its title says."""
    sides = matrix.header.values(), [line.label for line in matrix.lines if line.label]
    return all(
        any(says(pattern, cell) for cell in side) for pattern, side in zip((_VARIABLE, _OBJECTIVE), sides, strict=True)
    )


def shows_transportation(matrix: Matrix) -> bool:
    """Whether a table with no heading has the words of one, or else just its shape."""
    *others, last = matrix.lines
    margins = {margin_of(cell) for cell in (*matrix.header.values(), *(line.label for line in matrix.lines))}
    if not others or matrix.width < 2 or _is_of_a_programme(matrix):
        return False
    if "demand" in margins or any(cell.key in ("supply", "oferta") for cell in matrix.header.values()):
        return True
    is_even = all(len(line.cells) == matrix.width for line in others) and len(last.cells) == matrix.width - 1
    is_untitled = not matrix.header or "supply" in margins or matrix.width - 1 not in matrix.header
    return len(others) > 1 and matrix.width > 2 and is_even and is_untitled and not last.label


def shows_assignment(matrix: Matrix) -> bool:
    """Whether a table with no heading is nothing but names and costs."""
    labels = [line.label for line in matrix.lines if line.label]
    keys = {cell.key for cell in matrix.header.values()}
    return (
        len(labels) == len(matrix.lines) > 1
        and len(keys) == matrix.width > 1
        and all(line.width >= matrix.width for line in matrix.lines)
        and all(map(is_value, matrix.values))
        and not keys & {label.key for label in labels}
        and not (keys & (RHS_TITLES | STUB_TITLES)) - {"b"}
        and matrix.header[max(matrix.header)].text != "b"
        and not any(map(margin_of, (*labels, *matrix.header.values())))
        and not _is_of_a_programme(matrix)
    )


def read_cost_table(sheet: Sheet, matrix: Matrix, kind: TableKind, size: limits.Size) -> CostTable:
    size.check_table(len(matrix.lines) - 3, matrix.width - 3)
    sheet.settle_marks(matrix.values)
    parts = take_apart(sheet, matrix, needs_margins=kind == "transportation")
    size.check_table(len(parts.lines), len(parts.columns))
    sheet.left_out += matrix.unused
    note_names_last(sheet, matrix)
    cells = [[line.cells.get(j) for j in parts.columns] for line in parts.lines]
    costs = [[None if cell is None or is_forbidden(cell) else sheet.number(cell) for cell in row] for row in cells]
    if all(cost is None for row in costs for cost in row):
        raise matrix.lines[0].start.error(N_("The table has no cell that may be used."))
    rows, columns = [line.label for line in parts.lines], [matrix.header.get(j) for j in parts.columns]
    beside, below = parts.beside, parts.below
    if parts.is_turned:
        rows, columns, beside, below = columns, rows, below, beside
        cells, costs = [*map(list, zip(*cells, strict=True))], [*map(list, zip(*costs, strict=True))]
    sources, destinations = _names(rows, "S"), _names(columns, "D")
    demand = tuple(map(sheet.amount, below)) or (ONE,) * len(columns)
    supply = tuple(_supply(sheet, cell, total(demand)) for cell in beside) or (ONE,) * len(rows)
    _check_total(sheet, parts.corner_total, total(supply), total(demand))
    blank = [f"{sources[i]} → {destinations[j]}" for i, row in enumerate(cells) for j, c in enumerate(row) if not c]
    if blank:
        sheet.notice("network-blanks", cells=listed(blank))
    kind = kind if set(supply + demand) == {ONE} else "transportation"
    if kind != sheet.kind and not (any(map(margin_of, matrix.header.values())) and sheet.kind is None):
        sheet.notice(f"read-as-{kind}")
    table = CostTable(kind, "min", sources, destinations, tuple(map(tuple, costs)), supply, demand)
    return _with_sense(sheet, table, matrix)


def take_apart(sheet: Sheet, matrix: Matrix, needs_margins: bool) -> Parts:
    """Finds the margins by their titles or, in a table that needs them, by their places."""
    width, has_blanks = matrix.width, bool(sheet.separator)
    titled = {margin: line for line in matrix.lines if (margin := margin_of(line.label))}
    lines = [line for line in matrix.lines if not any(line is other for other in titled.values())]
    if not lines:
        raise matrix.lines[0].start.error(N_("The table has no cell that may be used."))
    if second := next((line for line in lines if margin_of(line.label)), None):
        raise second.start.error(N_("The name {text} stands twice."))
    if len(titled) == 2:
        for line in lines:
            line.check_width(width, has_blanks)
        beside, below = _amounts(titled["supply"], len(lines)), _amounts(titled["demand"], width)
        return Parts(lines, list(range(width)), beside, below)
    side = next((j for j in reversed(matrix.header) if margin_of(matrix.header[j])), None)
    foot = next(iter(titled.values()), None)
    if needs_margins and side is None and _is_untitled(matrix.header.get(width - 1)):
        side = width - 1
    if needs_margins and foot is None and len(lines) > 1 and _is_untitled(lines[-1].label):
        foot = lines.pop()
    lines, columns = _without_totals(sheet, matrix, lines, [j for j in range(width) if j != side])
    if (side is None) != (foot is None) or (needs_margins and side is None):
        title = matrix.header.get(width - 1) if side is None else None
        raise (title or lines[-1].start).error(_NO_MARGINS)
    for line in lines:
        line.check_width(width, has_blanks)
        if side is not None and side not in line.cells:
            raise ragged(line.start, width, len(line.cells))
    if not columns:
        raise lines[0].start.error(N_("The table has no cell that may be used."))
    if side is None or foot is None:
        return Parts(lines, columns, [], [])
    if not has_blanks and len(foot.cells) == len(columns) == width - 1:
        foot = replace(foot, cells=dict(zip(columns, foot.cells.values(), strict=True)))
    if not set(columns) <= foot.cells.keys() or max(foot.cells) >= width:
        beyond = next((cell for j, cell in foot.cells.items() if j >= width), None)
        raise ragged(foot.start, len(columns), len(foot.cells) - (has_blanks and side in foot.cells), beyond)
    is_turned = margin_of(matrix.header.get(side)) == "demand" or margin_of(foot.label) == "supply"
    beside, below = [line.cells[side] for line in lines], [foot.cells[j] for j in columns]
    return Parts(lines, columns, beside, below, foot.cells.get(side), is_turned)


def _without_totals(
    sheet: Sheet, matrix: Matrix, lines: list[Line], columns: list[int]
) -> tuple[list[Line], list[int]]:
    """Leaves out a last row or column of sums, and any column of remarks. None is a source or a destination."""
    if len(lines) > 1 and (label := lines[-1].label) and says(words.TOTAL, label):
        lines = lines[:-1]
        sheet.left_out.append(label)
    kept = []
    for j in columns:
        title, cells = matrix.header.get(j), [line.cells[j] for line in lines if j in line.cells]
        if title and (says(words.TOTAL, title) or (len(cells) > 1 and not any(map(is_value, cells)))):
            sheet.left_out.append(title)
        else:
            kept.append(j)
    return lines, kept


def _is_untitled(cell: TableCell | None) -> bool:
    return cell is None or says(words.TOTAL, cell)


def _amounts(line: Line, needed: int) -> list[TableCell]:
    if len(line.cells) != needed:
        raise ragged(line.start, needed, len(line.cells))
    return list(line.cells.values())


def _names(cells: Sequence[TableCell | None], letter: str) -> tuple[str, ...]:
    """A row or a column that has no name gets one, such as S2."""
    named = [cell or Name(f"{letter}{k}", 0, 0, 1, 1) for k, cell in enumerate(cells, start=1)]
    distinct_names(named)
    return tuple(map(name_of, named))


def _supply(sheet: Sheet, cell: TableCell, demanded: Q) -> Q:
    if not says(words.UNLIMITED, cell):
        return sheet.amount(cell)
    sheet.notice("network-unlimited", total=str(demanded))
    return demanded


def _check_total(sheet: Sheet, cell: TableCell | None, supplied: Q, demanded: Q) -> None:
    """A number in the corner that is no total may well be a demand too many."""
    if cell is None or is_forbidden(cell) or (is_number(cell) and sheet.number(cell) in (supplied, demanded)):
        return
    if is_number(cell) and "/" not in cell.text:
        message = N_("The {text} in the corner is neither the total supply, {supply}, nor the total demand, {demand}.")
        raise cell.error(message, supply=supplied, demand=demanded)
    sheet.left_out.append(cell)


def _with_sense(sheet: Sheet, table: CostTable, matrix: Matrix) -> CostTable:
    """The heading's sense, or else the other titles', or else the one that their words suggest."""
    titles = sheet.titles(max((cell.row for cell in matrix.header.values()), default=matrix.top))
    titles += f"\n{matrix.corner.key}" if matrix.corner else ""
    stated = senses_stated(sheet.titles(0)) or senses_stated(titles)
    if len(stated) == 1:
        return replace(table, sense=stated.pop())
    if programme_words.GAIN.search(titles):
        sheet.notice("network-max", table)
        return replace(table, sense="max")
    if stated or re.search(r"\bmax", titles) or not words.EFFORT.search(titles):
        sheet.notice("network-min", replace(table, sense="max"))
    return table
