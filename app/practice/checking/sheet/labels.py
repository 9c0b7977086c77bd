"""Labels that are not simply a name before a row's numbers: the equation's number, and s1 = 8 on the right."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.model.errors import N_
from app.model.lazy import regex
from app.practice.checking.sheet.cells import SheetLine, TypedCell, is_number, ratio
from app.practice.checking.sheet.headers import Expected, title, variable_columns
from app.practice.checking.sheet.prose import is_on_bounds
from app.practice.checking.sheet.rows import is_ratio_row

_NAMED = regex(r"(-?[^\W\d_]\w*(?:'{1,2}|[+-](?= ?=|$))?)(?: ?= ?(.*))?")
_NUMBERED = regex("[LR][0-9]+")
_TITLE = regex(r"bas.*|varia.*|v\.?b\.?|b\.?v\.?")


@dataclass(frozen=True)
class _Label:
    """A name among a row's cells, which it takes from `start` to `stop`, and the value that is given with it."""

    start: int
    stop: int
    name: TypedCell
    value: TypedCell | None


def with_numbers_as_labels(rows: Sequence[SheetLine]) -> Sequence[SheetLine]:
    """The rows with their own numbers as plain words. (1) could be taken for an entry, and R1 for a variable."""
    firsts = [next((each for each in row.cells if is_number(each)), None) for row in rows]
    numbering = {each for each in firsts if each and each.in_parentheses and re.fullmatch("[0-9]{1,2}", each.text)}
    if len({each.text for each in numbering}) < 2 or 2 * len(numbering) <= len(rows):
        body = (row for row in rows if not (is_ratio_row(row) or is_on_bounds(row)))
        numbering = {next((each for each in row.cells if each.text), row.cells[0]) for row in body}
        if not all(_NUMBERED.fullmatch(each.text) for each in numbering):
            return rows
    words = {each: TypedCell(f"eq{each.text.lstrip('LR')}", each.line, each.column) for each in numbering}
    return [replace(row, cells=tuple(words.get(each, each) for each in row.cells)) for row in rows]


def with_labels_first(
    header: SheetLine | None, rows: Sequence[SheetLine], expected: Expected
) -> tuple[SheetLine | None, Sequence[SheetLine]]:
    """The table with those names moved to the start of their rows. Any other table is left as it is."""
    labels = [_label(row.cells) for row in rows]
    labelled = [(row, label) for row, label in zip(rows, labels, strict=True) if label]
    found = [label for _, label in labelled]
    if header is None or len(found) < 2 or 2 * len(found) <= len(rows):
        return header, rows
    core = variable_columns(header.cells, expected)
    place = next((j for j in range(core.stop, len(header.cells)) if _TITLE.fullmatch(title(header.cells[j]))), None)
    columns = {title(header.cells[j]) for j in core}
    # Ratios and row operations may be written there with an equals sign too.
    are_basic = 2 * len(columns & {title(label.name) for label in found}) >= len(found)
    if not are_basic or (place is None and not all(label.value and is_number(label.value) for label in found)):
        return header, rows
    if place is None and header.gridded:
        place = found[0].start
    titles = [each for j, each in enumerate(header.cells) if j != place]
    lacks_rhs = all(
        label.value and sum(map(is_number, row.cells[: label.start])) <= len(core) for row, label in labelled
    )
    titles[core.stop : core.stop] = [TypedCell("rhs", header.number, 1)] * lacks_rhs
    moved = []
    for row, label in zip(rows, labels, strict=True):
        if label:
            moved.append(_moved(row, label, lacks_rhs, expected))
        else:
            cells = (each for j, each in enumerate(row.cells) if j != place)
            moved.append(replace(row, cells=(TypedCell("", row.number, 1), *cells)) if row.gridded else row)
    return replace(header, cells=(*[TypedCell("", header.number, 1)] * header.gridded, *titles)), moved


def _label(cells: Sequence[TypedCell]) -> _Label | None:
    """The first name after two numbers or more."""
    for j, each in enumerate(cells):
        if j < 2 or not (match := _NAMED.fullmatch(each.text)) or (is_number(each) and not match[2]):
            continue
        if not all(map(is_number, cells[j - 2 : j])):
            continue
        name, rest = replace(each, text=match[1]), [cell.text for cell in cells[j + 1 : j + 3]]
        if match[2] and rest[:1] in (["+"], ["-"]):
            return _Label(j, j + 3, name, replace(each, text=" ".join([match[2], *rest])))
        if match[2]:
            return _Label(j, j + 1, name, replace(each, text=match[2]))
        if len(rest) == 2 and rest[0] == "=":
            return _Label(j, j + 3, name, cells[j + 2])
        return _Label(j, j + 1, name, None)
    return None


def _moved(row: SheetLine, label: _Label, lacks_rhs: bool, expected: Expected) -> SheetLine:
    before, value = row.cells[: label.start], label.value
    if value and lacks_rhs:
        before = (*before, value)
    elif value and not label.name.text.startswith("-") and re.search("[0-9]", label.name.text):
        numbers = [each for each in before if is_number(each)]
        said, *ends = (ratio(each, expected.conventions) for each in (value, numbers[0], numbers[-1]))
        if said and not any(end is None or said.fits(end.value) or end.fits(said.value) for end in ends):
            message = N_("{name} is {value} here, but its row’s right-hand side is {rhs}. Make the two agree.")
            raise label.name.error(message, name=label.name.text, value=value.text, rhs=before[-1].text)
    return replace(row, cells=(label.name, *before, *row.cells[label.stop :]))
