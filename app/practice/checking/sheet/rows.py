"""A tableau's rows: their cells under the header, and which of them are constraints."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from app.model.errors import N_
from app.model.lazy import regex
from app.model.numbers import ZERO, Q
from app.practice.checking.boards import RowKind, key
from app.practice.checking.sheet.cells import SheetLine, TypedCell, is_blank, is_corner, is_number, ratio
from app.practice.checking.sheet.headers import Expected, Header, name_in, numbers_run, title

_COSTS = regex(r"c[jik]?|cj?[→>-]+|custos?|costs?|c.[/\\].*")
_REDUCED = regex(r"\(?[czw][ji]?-[czw][ji]?\)?|[δΔ]j?|c̄j?|net.*|reduced.*|custosred.*|nev?r")
_OBJECTIVE = regex(r"(?:max|min)?-?\(?-?[zwfpζξ](?:['*0a]|\(x\))?\)?=?|obj.*|f\.?o\.?|max.*|min.*|lucro|profit|ww")
_ROW_NUMBER = regex(r"(?:[lrfe]|eq\.?|row|linha|fila|constraint|restri[cç]\w+?|res)?\(?[0-9]{1,2}\)?'*|i{1,3}|iv")
_NEW_ROW = regex(r"new|nova|row|linha|eq|nl[0-9z]|[cz][jb]")
_WORD = regex(r"-?[^\W\d_]\w*(?:'{1,2}|[+-](?![\w ]))?")
_RATIOS = regex(r"ratio|raz[ao]|θ|t[h]?eta|quo[ct]|cocie")


@dataclass
class TableRow:
    """A row, cut into the cells before its numbers (`stubs`), the variables' entries, the value and the `margin`."""

    stubs: list[TypedCell]
    entries: list[TypedCell]
    rhs: TypedCell | None
    margin: list[TypedCell] = field(default_factory=list)
    label: str = ""
    kind: RowKind | None = None

    @property
    def start(self) -> TypedCell:
        return next(each for each in (*self.stubs, *self.entries, self.entries[0]) if each.text or not self.stubs)


def is_ratio_row(line: SheetLine) -> bool:
    first = next((each for each in line.cells if each.text), None)
    return bool(first and not is_number(first) and _RATIOS.match(title(first)))


def read_row(line: SheetLine, header: Header, has_margin: bool) -> TableRow | None:
    """A line as a row, or None if it has too few numbers. With `has_margin`, other rows have a number too many."""
    span, count = header.span, len(header.names)
    if header.gridded and _is_in_line(line, header):
        cells = [*line.cells, *[TypedCell("", line.number, 1)] * span.stop]
        entries, rhs = cells[header.first : header.first + count], cells[header.rhs]
        if 2 * sum(is_number(each) or is_blank(each) for each in entries) <= count or not any(map(is_number, entries)):
            return None
        stubs = [each for j, each in enumerate(cells[: header.first]) if j != header.rhs]
        # A word in the corner, such as “optimal”, is no value.
        has_rhs = rhs.text and (re.search("[0-9?]", rhs.text) or is_corner(rhs) or is_number(rhs))
        return TableRow(stubs, entries, rhs if has_rhs else None, list(line.cells[span.stop :]))
    cells = [each for each in line.cells if each.text and each.text != "="]
    run = numbers_run(cells)
    start, stop, width = run.start, run.stop, count + 1
    while stop - start < width and stop < len(cells) and (is_corner(cells[stop]) or is_blank(cells[stop])):
        stop += 1
    if stop - start < width and header.rhs_left and start > 1 and is_corner(cells[start - 1]):
        start -= 1
    spare = stop - start - width
    if spare == -1 and (not start or _is_costs(cells[:start])):
        return TableRow(cells[:start], cells[start:stop], None, cells[stop:])
    if spare < 0 and 2 * sum(map(is_number, cells)) <= width:
        return None
    lead = min(spare, max(sum(bool(each.text) for each in header.titles[: max(span.start, 0)]) - start, 0))
    if spare > lead and not start and header.ratio is None and not _is_worked(cells[stop - 1]):
        lead = spare
    if spare < 0 or (spare > lead and header.ratio is None and not has_margin and not _is_worked(cells[stop - 1])):
        raise _count_error(cells, range(start, stop), width)
    start += lead
    rhs = cells[start] if header.rhs_left else cells[start + count]
    entries = cells[start + header.rhs_left :][:count]
    return TableRow(cells[:start], entries, rhs, cells[start + width :])


def _is_in_line(line: SheetLine, header: Header) -> bool:
    """Whether the numbers stand under their titles. They do not if an empty cell is missing at the start."""
    run = numbers_run(line.cells)
    is_short = len(line.cells) < len(header.titles) and not any(map(is_number, line.cells[header.span.stop - 1 :]))
    return not (is_short and run.start < header.span.start and len(run) >= len(header.names))


def _is_worked(cell: TypedCell) -> bool:
    return bool(re.search("[=≈]", cell.text))


def _is_costs(stubs: Sequence[TypedCell]) -> bool:
    """Whether the label is that of a row of costs, which needs no right-hand side."""
    texts = ["".join(map(title, stubs)), *map(title, stubs)]
    return any(text in ("zj", "cb") or _COSTS.fullmatch(text) or _REDUCED.fullmatch(text) for text in texts)


def _count_error(cells: Sequence[TypedCell], run: range, width: int) -> Exception:
    inner = cells[next(i for i, each in enumerate(cells) if is_number(each)) :][:width]
    if len(inner) == width and (odd := next((each for each in inner if not is_number(each)), None)):
        return odd.error(N_("“{text}” is not a number. A cell holds a number such as -3, 2.5 or 7/2, with no spaces."))
    message = N_(
        "This row has {found} numbers, but needs {needed}: one for each variable, and the right-hand side. "
        "Write the zeros too."
    )
    return (cells[run.start + width] if len(run) > width else cells[0]).error(message, found=len(run), needed=width)


def with_mixed_numbers(lines: Sequence[SheetLine], header: Header, expected: Expected) -> Sequence[SheetLine]:
    """Joins “2 1/2” into one cell, where that gives every row just the numbers that it needs."""
    if header.gridded or header.ratio is not None:
        return lines
    width, joined = len(header.span), []
    for line in lines:
        run = numbers_run(line.cells)
        if len(run) > width:
            wholes = [j for j in run[:-1] if _is_mixed(*line.cells[j : j + 2])]
            if len(wholes) != len(run) - width or _ends_in_ratio(line.cells[run.start : run.stop], expected):
                return lines
            cells = list(line.cells)
            for j in reversed(wholes):
                cells[j : j + 2] = [replace(cells[j], text=f"{cells[j].text} {cells[j + 1].text}")]
            line = replace(line, cells=tuple(cells))
        joined.append(line)
    return joined


def _is_mixed(whole: TypedCell, part: TypedCell) -> bool:
    match = re.fullmatch("-?[1-9][0-9]* ([0-9]{1,9})/([0-9]{1,9})", f"{whole.text} {part.text}")
    return match is not None and int(match[1]) < int(match[2]) and part.column == whole.end + 1


def _ends_in_ratio(cells: Sequence[TypedCell], expected: Expected) -> bool:
    numbers = (ratio(each, expected.conventions) for each in cells)
    *entries, value, last = (each.value.plain if each else ZERO for each in numbers)
    return bool(value) and any(entry > 0 and entry * last == value for entry in entries)


def label_words(line: SheetLine) -> list[str]:
    """The keys of the words before a row's numbers."""
    stub = " ".join(each.text for each in line.cells[: numbers_run(line.cells).start])
    return [key(word) for word in re.findall(r"[^\W\d_]\w*", stub)]


def is_worked_row(line: SheetLine, usual: Collection[str], expected: Expected) -> bool:
    """Whether its label says how it is worked out, as “pivot row times 7” does. `usual` words have labelled rows."""
    words = [word for word in label_words(line) if word not in usual or expected.is_known(word)]
    others = [word for word in words if not expected.is_known(word)]
    if len(words) > 2 and len(others) < len(words):
        return True
    return any(not any(each.fullmatch(word) for each in (_ROW_NUMBER, _OBJECTIVE, _NEW_ROW)) for word in others)


def is_multiple(row: TableRow, names: Collection[str]) -> bool:
    """Whether it is labelled as a multiple of another row, which only a scratch table has."""
    matches = (re.fullmatch(r"[-+(]*[0-9][-0-9/()., *]*([^\W\d_]\w*)", each.text) for each in row.stubs)
    return any(match and key(match[1]) in names for match in matches)


def assign_label(row: TableRow, names: Collection[str], expected: Expected, is_condensed: bool) -> None:
    """Sets the row's label and kind, as far as its first cells tell them."""
    stubs = [each for each in row.stubs if each.text]
    texts = [*(["".join(map(title, stubs))] if len(stubs) > 1 else []), *map(title, reversed(stubs))]
    # M is a cost, unless a variable has that name.
    named = [each for each in reversed(stubs) if not is_number(each) or title(each) in names]
    words = [word for each in named for word in ([name_in(each)] if title(each) in names else _words(each))]
    reduced = next((text for text in texts if _REDUCED.fullmatch(text)), None)
    if reduced:
        letters = re.sub("[^cz]", "", reduced.replace("w", "z"))
        row.kind, row.label = "objective", {"cz": "cj-zj", "zc": "zj-cj"}.get(letters, "")
    elif basic := next((word for word in words if key(word) in names or expected.is_known(word)), None):
        row.kind, row.label = "basic", basic
    elif "x0" in texts and not is_condensed and not expected.is_known("x0"):
        row.kind, row.label = "objective", ""
    elif "zj" in texts:
        row.kind, row.label = "zj", "zj"
    elif goal := next((each for each in stubs if _is_objective(each, expected)), None):
        row.kind, row.label = "objective", name_in(goal).rstrip("=") if _WORD.fullmatch(name_in(goal)) else ""
    elif any(text == "cb" or _COSTS.fullmatch(text) for text in texts) and row.rhs is None:
        row.kind, row.label = "cj", "cj"
    elif words and (is_condensed or not _numbers_a_row(key(words[0]), texts)):
        # A name that has no column is a basic variable where only the nonbasic ones have columns, or if it is numbered.
        is_basic = is_condensed or bool(re.fullmatch(r"[^\W\d_]{1,2}_?[0-9]+", words[0]))
        if is_basic or len(stubs[-1].text) < 3:
            row.kind, row.label = "basic" if is_basic else None, words[0]


def _numbers_a_row(word: str, texts: Sequence[str]) -> bool:
    """As in “L1”, “row 1” or “L2 - L1”."""
    return any(_ROW_NUMBER.fullmatch(text) for text in (word, *texts) if word in text)


def _words(cell: TypedCell) -> list[str]:
    """The names in a label such as “x3”, “L1 (x3)” or “x3 → x1”. A row operation names no row but its first."""
    words = _WORD.findall(cell.text)
    return words[:1] if re.search("[=←]", cell.text) else words


def _is_objective(cell: TypedCell, expected: Expected) -> bool:
    return bool(_OBJECTIVE.fullmatch(title(cell))) or expected.is_goal(title(cell))


def objective_places(values: Sequence[Sequence[Q]], count: int, expected: Expected) -> list[int]:
    """Which of these rows, whose last number is the right-hand side, are the `count` objective rows at the ends."""
    size = len(values)
    choices = [[*range(top), *range(size - count + top, size)] for top in range(count + 1)]
    if before := expected.before:
        kinds = [row.kind for row in before.rows if row.kind in ("basic", "objective")]
        on_top = kinds.index("basic")
        return choices[min(on_top, count) if kinds[-1] == "objective" else count]

    def fit(places: list[int]) -> int:
        body = [row for i, row in enumerate(values) if i not in places]
        units = [j for j in range(len(values[0]) - 1) if sum(bool(row[j]) for row in body) == 1]
        return sum(expected.likeness(row[:-1], row[-1]) + 2 * any(row[j] == 1 for j in units) for row in body)

    return max(choices, key=fit)
