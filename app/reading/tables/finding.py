"""Decides whether a text is a table of coefficients, and which character separates its cells."""

import re
from dataclasses import dataclass, replace

from app.reading.tables import words
from app.reading.tables.cells import Row, first, is_formula, is_number, separators_in, split, transpose

# A row's shape has a letter for each cell: a number, a relation, the sense, a text, or algebra.
_CONSTRAINT = re.compile(r"(?:[ts]{0,3}|an)n+rn")
_OBJECTIVE = re.compile(r"t?st?r?n+t?|t?n+sn?")
_ALGEBRA = re.compile(r"[<>=≤≥]|^[+*]|^[-−]? ?[0-9.,/]* ?[a-z]_?[0-9]* ?[+−]|^[-−]? ?[0-9.,/]+ ?[a-z]_?[0-9]+$")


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
        turned = [replace(sheet, rows=transpose(sheet.rows)) for sheet in sheets] if turn else sheets
        scored = [(_evidence([_with_relation_apart(row) for row in sheet.rows]), sheet) for sheet in turned]
        score, best = max(scored, key=lambda pair: pair[0], default=(0, None))
        # A sense over a column of numbers is not enough to turn a table on its side.
        if best and score > 2 * turn:
            return replace(best, rows=[_with_relation_apart(row) for row in best.rows])
    return next((sheet for sheet in sheets if _lacks_relations(sheet.rows)), None)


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
