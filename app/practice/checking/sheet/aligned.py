"""A line of plain text as cells: parted by spaces, bars, tabs, semicolons or commas."""

import csv
import re
from collections.abc import Iterator, Sequence

from app.practice.checking.sheet.lines import SheetLine, TypedCell, cell, plain, table_row
from app.reading.grid import is_rule

BARS = "|│║┃"
_TOKEN = re.compile(rf"[^\s{BARS}]+")
_WITH_M = re.compile(r"[-+0-9.,/()*·\[\] ]*M[-+0-9.,/()*\] ]*")
_COST = re.compile(r"(?i)\(?[zcw]_?j\)?")
_JOINED = 4000
_CONTINUED = re.compile(r"\s*\((?:continued|continuação)\)\s*")


def aligned_line(typed: str, number: int) -> SheetLine:
    """
    >>> [each.text for each in aligned_line("cj - zj | 2 - M  -3 [1/2] | z - 4 | 4/1 = 4", 1).cells]
    ['cj - zj', '2 - M', '-3', '1/2', 'z - 4', '4/1 = 4']
    """
    if is_rule(typed):
        return SheetLine(number, is_rule=True)
    typed = re.sub("[−–]", "-", typed)
    parts = _split_at_delimiter(typed)
    if parts and not any(map(_has_several_cells, parts)):
        cells, position = [], 0
        for part in parts:
            position = max(typed.find(part.strip(), position), position)
            cells.append(cell(part, number, position + 1))
            position += len(part.strip())
        row = table_row(number, cells)
        # Tabs may only push the cells into line, so the indices of a row with an inner gap mean little.
        return SheetLine(number, plain(typed), row.cells, gridded="\t\t" not in typed.strip("\t") or typed[0] == "\t")
    cells = [_bare(typed[start:end], number, start + 1) for start, end in _spans(typed)]
    return SheetLine(number, plain(typed), tuple(each for each in cells if each.text))


def _has_several_cells(part: str) -> bool:
    """A title such as “Tableau 2, after the pivot” is one cell."""
    is_title = len(re.findall(r"[^\W\d_]{4}", part)) > 1 and not re.search(r"[0-9] +-?[0-9]", part)
    return not is_title and bool(re.search("[0-9] ", part.strip())) and len(list(_spans(part))) > 1


def _split_at_delimiter(typed: str) -> list[str]:
    if len(parts := re.split(f"[{BARS}]", typed)) > 4:
        return parts
    for delimiter in "\t;,":
        if typed.strip().count(delimiter) > 2 and (delimiter != "," or not re.search(r", |[0-9] +-?[0-9]", typed)):
            return next(csv.reader([typed], delimiter=delimiter))
    return []


def _bare(typed: str, line: int, column: int) -> TypedCell:
    """Without the brackets and commas of a matrix that a program printed."""
    typed = typed.rstrip(",;")
    return cell(typed.strip("[]") if typed.count("[") != typed.count("]") else typed, line, column)


def _spans(typed: str) -> Iterator[tuple[int, int]]:
    spans, i = [match.span() for match in _TOKEN.finditer(typed)], 0
    while i < len(spans):
        (start, end), is_first = spans[i], not i
        i += 1
        while count := _words_to_join(typed, (start, end), spans[i : i + 2], is_first):
            end, i = spans[i + count - 1][1], i + count
        yield start, end


def _words_to_join(typed: str, span: tuple[int, int], following: Sequence[tuple[int, int]], is_first: bool) -> int:
    """How many of the next words belong to this cell. A cell has no wide gap in it."""
    if not following or typed[span[1] : following[0][0]] != " " or span[1] - span[0] > 200:
        return 0
    left, sign = typed[slice(*span)], typed[slice(*following[0])]
    if left.count("(") > left.count(")") and re.match(r"[-+\[]?\(+[-0-9M]", left):
        return 1
    if left == "-" and sign[0].isdigit() and typed[: span[0]].endswith(("  ", "| ", "|")):
        return 1
    if len(following) < 2 or typed[following[0][1] : following[1][0]] != " ":
        return 0
    right, is_letter = typed[slice(*following[1])], bool(re.fullmatch(r"-?[^\W\d_]'?", left)) and not is_first
    if sign in ("+", "-"):
        has_m = _WITH_M.fullmatch(left) or (_WITH_M.fullmatch(right) and re.search("[0-9]", left) and not is_first)
        return 2 * bool(has_m or is_letter or (_COST.fullmatch(left) and _COST.fullmatch(right)))
    return 2 * (sign in ("/", "÷") or (sign in ("=", "≈") and (is_letter or bool(re.search("[/÷]", left)))))


def with_panels_joined(lines: Sequence[str]) -> list[str]:
    """Rejoins a wide board that Pivô printed in panels, each of which repeats the rows' labels."""
    lines, first = list(lines), range(0)
    for i, line in enumerate(lines):
        if not _CONTINUED.fullmatch(line):
            if line.strip():
                first = range(first.start if first.stop == i else i, i + 1)
            continue
        # A first line that is empty in one panel is missing from it.
        stop = next((k for k in range(i + 2, len(lines)) if not lines[k].strip()), len(lines))
        first = first[max(len(first) - (stop - i - 1), 0) :]
        later = range(stop - len(first), stop)
        if not first or sum(len(lines[k]) for k in (first[0], later[0])) > _JOINED:
            continue
        width = max(len(lines[k]) for k in first)
        pairs = [(lines[a].ljust(width), lines[b].ljust(width)) for a, b in zip(first, later, strict=True)]
        stub = next((k for k in range(width) if any(a[k] != b[k] for a, b in pairs)), width)
        while stub and any(right[stub - 1] not in f" {BARS}" for _, right in pairs if not is_rule(right)):
            stub -= 1
        for k, (left, right) in zip(first, pairs, strict=True):
            lines[k] = f"{left} {right[stub:]}".rstrip()
        lines[i:stop] = [""] * (stop - i)
    return lines
