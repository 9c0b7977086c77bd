"""Finds a block of numbers in a sheet, with the names of its rows and columns, and the amounts in its margins."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise, starmap, takewhile, zip_longest
from statistics import mode

from app.model.errors import N_
from app.model.lazy import cached_property
from app.reading.networks import words
from app.reading.networks.row_names import with_names_first
from app.reading.networks.sheet import (
    Name,
    Sheet,
    is_forbidden,
    is_number,
    is_value,
    joined,
    ragged,
    says,
    with_units,
)
from app.reading.networks.words import Margin
from app.reading.tables.cells import Row, TableCell, first
from app.reading.tables.notes import listed


@dataclass
class Line:
    """A row of the block. `cells` are counted from its first column of numbers. Blank ones fill it to `width`."""

    label: TableCell | None
    cells: Row
    width: int

    @property
    def start(self) -> TableCell:
        return self.label or first(self.cells)

    def check_width(self, needed: int, has_blanks: bool) -> None:
        beyond = [cell for j, cell in self.cells.items() if j >= needed]
        if beyond or (self.width if has_blanks else len(self.cells)) < needed:
            raise ragged(self.start, needed, len(self.cells), beyond[0] if beyond else None)


@dataclass
class Matrix:
    """`header` holds the columns' names, by the same count as each line's cells. `top` is the row where it begins.

    `unused` holds what stands around it and may matter.
    """

    header: Row
    lines: list[Line]
    top: int
    corner: TableCell | None = None
    unused: list[TableCell] = field(default_factory=list)
    has_names_last: bool = False

    @cached_property
    def width(self) -> int:
        """By the header or, where that lacks a last title, by most rows."""
        filled = [max(line.cells, default=-1) + 1 for line in self.lines if not margin_of(line.label)]
        named = max(self.header, default=-1) + 1
        if not self.header:
            return mode([line.width for line in self.lines if not margin_of(line.label)] or [0])
        return named + (mode(filled or [0]) == named + 1 and not margin_of(self.header[named - 1]))

    @property
    def values(self) -> list[TableCell]:
        return [cell for line in self.lines for cell in line.cells.values()]


def margin_of(cell: TableCell | None) -> Margin | None:
    return words.margin_in(cell.key) if cell and not isinstance(cell, Name) else None


def find_matrix(sheet: Sheet) -> Matrix | None:
    if not sheet.separator and (written := _as_written(sheet)):
        return written
    rows = sheet.rows if sheet.separator else [_with_whole_words(row) for row in sheet.rows]
    moved = with_names_first(sheet, rows)
    runs = _runs(rows := moved or rows)
    if not runs:
        return None
    start, end = max(runs, key=lambda run: sum(len(row) - 1 for row in rows[run[0] : run[1]]))
    start += end - start > 1 and _counts_columns(rows[start], rows[start + 1 : end], sheet)
    above = [row for row in rows[max(start - 2, 0) : start] if not _is_title(row) and not _holds_amounts(row)]
    # A sheet may give its supplies and demands apart from the costs.
    apart = [row for row in (*rows[:start], *rows[end:]) if _holds_amounts(row)]
    body = rows[start:end]
    matrix = _by_places(sheet, above, body) if sheet.separator else _by_counts(above, body)
    matrix.lines += [_in_order(list(row.values()), is_labelled=True) for row in apart]
    matrix.top, matrix.has_names_last = first(body[0]).row, bool(moved)
    around = [*(row for a, b in runs for row in rows[a : min(b, start)]), *rows[end:]]
    matrix.unused += [joined(row.values()) for row in around if not _holds_amounts(row) and row not in above]
    if matrix.corner and not says(words.CORNER, matrix.corner) and not sheet.separator:
        matrix.unused.append(matrix.corner)
    return matrix


def _as_written(sheet: Sheet) -> Matrix | None:
    """A table in just the shape that Pivô writes. Its names are then names, whatever they say."""
    if sheet.kind not in ("transportation", "assignment") or not words.PLAIN_HEADING.match(
        sheet.lines[sheet.heading_row]
    ):
        return None
    head, *body = [list(row.values()) for row in sheet.rows] or [[]]
    margins = [head[-1], body[-1][0]] if sheet.kind == "transportation" and body else []
    widths = [len(row) - 1 + (bool(margins) and row is body[-1]) for row in body]
    if set(widths) != {len(head)} or [cell.text for cell in margins] not in ([], ["supply", "demand"]):
        return None
    if not all(is_value(cell) for row in body for cell in row[1:]):
        return None

    def named(cell: TableCell) -> TableCell:
        return cell if cell in margins else Name(cell.text, cell.row, cell.place, cell.line, cell.column)

    lines = [Line(named(label), dict(enumerate(cells)), len(cells)) for label, *cells in body]
    return Matrix(dict(enumerate(map(named, head))), lines, head[0].row)


def _with_whole_words(row: Row) -> Row:
    """Joins the words that a space has parted: Store 1 Store 2, or a number and its unit."""
    cells = with_units(row.values())
    stems = Counter(cell.key for cell in cells[:-1] if len(cell.key) > 1 and cell.key.isalpha() and not is_value(cell))
    whole: list[TableCell] = []
    for cell in cells:
        if whole and stems[whole[-1].key] > 1 and _is_next_to(whole[-1], cell):
            whole[-1] = joined([whole[-1], cell])
        else:
            whole.append(cell)
    return dict(enumerate(whole or row.values()))


def _is_next_to(left: TableCell, right: TableCell) -> bool:
    return right.column == left.column + len(left.text) + 1 and not isinstance(left, Name)


def _words_before(cells: Iterable[TableCell]) -> list[TableCell]:
    return list(takewhile(lambda cell: not is_value(cell), cells))


def _is_title(row: Row) -> bool:
    return (
        bool(words.TITLE.match(first(row).key))
        and sum(map(is_value, row.values())) < 2
        and (len(row) < 3 or any(cell.key[:1].isdigit() for cell in row.values()))
    )


def _holds_amounts(row: Row) -> bool:
    return bool(margin_of(first(row))) and len(row) > 1 and all(map(is_number, list(row.values())[1:]))


def _has_values(row: Row) -> bool:
    """Whether a row belongs to a block of numbers. A slip of the pen leaves it there, but prose does not."""
    cells = list(row.values())
    rest = cells[len(_words_before(cells)) :]
    if not rest or _is_title(row) or (margin_of(cells[-1]) and len(cells) > 1):
        return False
    if not any(map(is_number, rest)):
        return all(map(is_forbidden, rest)) and any(not c.key.isalpha() or says(words.UNLIMITED, c) for c in rest)
    return 2 * sum(map(is_value, rest)) >= len(rest) and len(cells) - len(rest) <= 5


def _is_header(row: Row, below: Row) -> bool:
    """Whether a row such as “K L M” names the columns below it, although its last letters are also marks."""
    names, keys = _words_before(row.values()), [cell.key for cell in row.values()]
    values = len(below) - max(len(_words_before(below.values())), 1)
    is_lettered = all(key.isalpha() and len(key) == 1 for key in keys[len(names) :]) and len(set(keys)) == len(keys)
    is_whole = max(row) - min(row) + 1 == len(row) >= values
    return is_lettered and is_whole and len(row) - len(names) < values and (len(names) > 1 or len(keys[0]) == 1)


def _runs(rows: Sequence[Row]) -> list[tuple[int, int]]:
    """Where each block of numbers starts and ends. A name with only blanks beside it is part of it, if it stands
    between two of its rows or is a column's name too.
    """
    inside, names = list[bool](), set[str]()
    for row, below in zip_longest(rows, rows[1:]):
        is_header = below and not any(inside[-1:]) and _has_values(below) and _is_header(row, below)
        inside.append(not is_header and (_has_values(row) or (len(row) == 1 and first(row).key in names)))
        names = names if inside[-1] else {cell.key for cell in row.values()}
    for i in range(1, len(rows) - 1):
        inside[i] |= len(rows[i]) == 1 and inside[i - 1] and inside[i + 1] and len(rows[i - 1]) > 1
    runs = [list(run) for is_inside, run in groupby(range(len(rows)), inside.__getitem__) if is_inside]
    return [(run[0], run[-1] + 1) for run in runs]


def _counts_columns(row: Row, below: Sequence[Row], sheet: Sheet) -> bool:
    """Whether a first row of numbers is a header: one that counts 1, 2, 3, or one beside an empty corner."""
    numbers = [cell.text for cell in row.values() if is_number(cell)]
    counts = len(numbers) > 1 and numbers in ([str(n + k) for n in range(len(numbers))] for k in (0, 1))
    if not is_value(first(row)):
        return counts and says(words.CORNER, joined(_words_before(row.values())))
    if sheet.separator and all(min(other) < min(row) for other in below[:2]) and len(numbers) == len(row):
        return counts or not is_value(first(below[0]))
    return counts and all(len(other) > len(row) for other in below[:2])


def _in_order(cells: list[TableCell], is_labelled: bool, numbered: frozenset[str] = frozenset()) -> Line:
    """A row whose cells count by their order. A label among `numbered` takes the next word, as in Plant 1."""
    length = len(_words_before(cells))
    length = 1 if isinstance(cells[0], Name) else max(length, is_labelled)
    length += bool(length) and joined(cells[:length]).key in numbered
    return Line(joined(cells[:length]) if length else None, dict(enumerate(cells[length:])), len(cells[length:]))


def _by_counts(above: Sequence[Row], body: Sequence[Row]) -> Matrix:
    """The matrix where spaces part the cells."""
    rows, head = [list(row.values()) for row in body], list(above[-1].values()) if above else []
    lines = [_in_order(row, is_labelled=False) for row in rows]
    labels = Counter(line.label.key for line in lines if line.label and not margin_of(line.label))
    numbered = _numbered_labels(lines, labels)
    corner, names = _header(head, mode(line.width for line in lines[: max(len(lines) - 1, 1)]) - bool(numbered))
    counted = all(row[0].text.isdigit() for row in rows[:-1]) and len({row[0].text for row in rows}) == len(rows)
    is_named = bool(labels) or (counted and len(rows[0]) == len(names) + 1 and bool(names))
    lines = [_in_order(row, is_named and not (row is rows[-1] and _is_short(row, rows)), numbered) for row in rows]
    lines = [_with_numbered_label(line) if line.width == len(names) + 1 else line for line in lines]
    if labels and len(head) < lines[0].width - 1:
        corner, names = None, []
    return Matrix(dict(enumerate(names)), lines, 0, corner)


def _numbered_labels(lines: list[Line], labels: Counter[str]) -> frozenset[str]:
    """The repeated labels that are the Plant of Plant 1 and Plant 2, and not a name that stands twice."""
    widths = {line.width for line in lines if line.label and labels[line.label.key] == 1}
    repeated: dict[str, list[Line]] = {}
    for line in lines:
        if line.label and labels[key := line.label.key] > 1 and key.replace(" ", "").isalpha():
            repeated.setdefault(key, []).append(line)
    return frozenset(key for key, own in repeated.items() if _are_counted(own) or own[0].width not in widths)


def _are_counted(lines: list[Line]) -> bool:
    return all(line.cells and first(line.cells).text == str(k) for k, line in enumerate(lines, start=1))


def _with_numbered_label(line: Line) -> Line:
    """In a row with a number too many, one that stands closer to the name than to the rest is part of the name."""
    cells = list(line.cells.values())
    if not line.label or margin_of(line.label) or len(cells) < 2:
        return line
    if not _is_next_to(line.label, cells[0]) or any(starmap(_is_next_to, pairwise(cells))):
        return line
    return Line(joined([line.label, cells[0]]), dict(enumerate(cells[1:])), line.width - 1)


def _is_short(last: list[TableCell], rows: list[list[TableCell]]) -> bool:
    """Whether the last row is the demands, with no name."""
    return is_number(last[0]) and (not is_number(rows[0][0]) or len(last) < len(rows[0]) - 1)


def _header(cells: list[TableCell], width: int) -> tuple[TableCell | None, list[TableCell]]:
    """The corner and the names, with their words grouped so as to fit rows of this width."""
    corner = []
    slash = next((i for i, cell in enumerate(cells[:3]) if says(words.CORNER, cell) and not cell.key.isalpha()), -1)
    if slash >= 0:
        end = slash + 1 + (cells[slash].key.endswith(("/", "\\")) and slash > 0)
        corner, cells = cells[:end], cells[end:]
    cut = (
        next((i for i in range(1, len(cells)) if margin_of(joined(cells[i:]))), len(cells))
        if len(cells) < 300
        else None
    )
    margin, cells = [joined(cells[cut:])] if cut and cells[cut:] else [], cells[:cut]
    spaced: list[list[TableCell]] = []
    for cell in cells:
        if spaced and _is_next_to(spaced[-1][-1], cell):
            spaced[-1].append(cell)
        else:
            spaced.append([cell])
    groups = [*map(joined, spaced), *margin]
    for names in (groups, [*cells, *margin]):
        if not corner and _opens_with_a_corner(names, width):
            return names[0], names[1:]
        # The last column may lack its title.
        if len(names) == width or (len(names) == width - 1 > 1 and not margin):
            break
    return joined(corner) if corner else None, names


def _opens_with_a_corner(names: list[TableCell], width: int) -> bool:
    """Whether the first name stands over the rows' names: a word for that, or one too many and unlike the next."""
    if len(names) < 3 or len(names) not in (width, width + 1):
        return False
    start, following = (name.key.rstrip("0123456789") for name in names[:2])
    return says(words.CORNER, names[0]) or (len(names) > width and start != following and len(start) > 1)


def _by_places(sheet: Sheet, above: Sequence[Row], body: Sequence[Row]) -> Matrix:
    """The matrix where a separator parts the cells, so that each has its column."""
    head = dict(above[-1]) if above else {}
    leading = Counter(j for row in body for j in list(row)[: len(_words_before(row.values()))])
    left = min(min(row) for row in body)
    named = [j for j, count in leading.items() if 2 * count >= len(body)]
    if named:
        origin = max(named) + 1
    else:
        is_stub = bool(head) and (left not in head or says(words.CORNER, head[left]) or bool(leading))
        origin = left + is_stub
    right = max(max(row) for row in body)
    if len(above) > 1 and right not in head and right in above[0]:
        # A title that spans both rows of the header.
        head[right] = above[0][right]
    is_short = bool(head) and (min(head), max(head) + 1) == (left, mode(max(row) for row in body))
    if is_short and origin > left and not says(words.CORNER, head[left]):
        # The blank corner was trimmed in copying.
        head = {j + 1: cell for j, cell in head.items()}
    used = sorted({j for row in (head, *body) for j in row if j >= origin})
    index = {j: k for k, j in enumerate(used)}
    lines = []
    for row in body:
        labels = [cell for j, cell in row.items() if j < origin]
        cells = {index[j]: cell for j, cell in row.items() if j >= origin}
        lines.append(Line(labels[-1] if labels else None, cells, _width(sheet, row, used)))
    header = {index[j]: cell for j, cell in head.items() if j >= origin}
    corner = next((cell for j, cell in reversed(head.items()) if j < origin), None)
    return Matrix(header if len(header) > 1 or len(used) < 3 else {}, lines, 0, corner)


def _width(sheet: Sheet, row: Row, used: list[int]) -> int:
    """How many of the columns a row reaches. A spreadsheet leaves out the tabs after its last cell."""
    line = sheet.lines[first(row).row].strip(" ")
    last = line.count(sheet.separator) - (sheet.separator == "|" and line[0] == line[-1] == "|")
    return len(used) if sheet.separator == "\t" else bisect_right(used, max(last, *row))


def note_names_last(sheet: Sheet, matrix: Matrix) -> None:
    if matrix.has_names_last:
        names = [line.label.text for line in matrix.lines if line.label and not margin_of(line.label)]
        sheet.notice("network-names-last", names=listed(names))


def distinct_names(cells: Sequence[TableCell]) -> None:
    seen: set[str] = set()
    for cell in cells:
        if cell.text.casefold() in seen:
            raise cell.error(N_("The name {text} stands twice."))
        seen.add(cell.text.casefold())
