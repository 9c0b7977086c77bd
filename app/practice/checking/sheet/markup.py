"""A sheet as lines of cells, whether its tables are in HTML, LaTeX, Markdown or plain text."""

import csv
import html
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from html.parser import HTMLParser
from itertools import pairwise
from typing import Any

from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.model.limits import check_time
from app.practice.checking.sheet.cells import SheetLine, TypedCell, cell, plain, table_row
from app.practice.checking.sheet.latex import has_latex, latex_cell, latex_lines, latex_tables
from app.reading.grid import is_rule
from app.reading.typed import uncommented_lines

LINES = 5000
LINE_LENGTH = 4000
_TAG = regex(r"</?[a-zA-Z][a-zA-Z0-9]*(?: [^<>=]{1,40}=[^<>]{0,300})? ?/?>")
_MARK_TAGS = ("b", "strong", "mark", "u", "font")
_SEVERAL_NUMBERS = regex(r"[0-9] +-?[0-9][0-9/.,]{0,40} +-?[0-9]|[0-9] {2,}-?[0-9]")
_SPAN = 60


def sheet_lines(text: str) -> list[SheetLine]:
    """
    >>> lines = sheet_lines("| $x_1$ | b |\\n|-|-|\\n| **2** | ½ |")
    >>> [[cell.text for cell in line.cells] for line in lines if line.cells]
    [['x1', 'b'], ['2', '(1/2)']]
    """
    uncommented_lines(text)  # Refuses a text that is too large, or is no text.
    source = re.sub(r"(?m)^[ \t]*%.*", "%", re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff")))
    # Each table's rows, by the line on which it starts.
    tables = defaultdict[int, list[SheetLine]](list)
    for finder in (_html_tables, latex_tables):
        kept, done, number = [], 0, 1
        for start, end, rows in finder(source):
            number += source.count("\n", done, start)
            tables[number] += [SheetLine(number), *rows, SheetLine(number)]
            kept += [source[done:start], "\n" * source.count("\n", start, end)]
            done, number = end, number + source.count("\n", start, end)
        source = "".join(kept) + source[done:]
    typed = source.split("\n")
    check_lengths(typed)
    for start, end, rows in _markdown_tables(typed):
        tables[start + 1] += [SheetLine(start + 1), *rows, SheetLine(end)]
        typed[start:end] = [""] * (end - start)
    lines = []
    for number, line in enumerate(with_panels_joined(typed), start=1):
        check_time()
        lines += [*_other_lines(line, number), *tables.get(number, ())]
    return lines


def check_lengths(lines: Sequence[str]) -> None:
    for number, line in enumerate(lines, start=1):
        if number > LINES or len(line) > LINE_LENGTH:
            message = N_("A solution may have up to {lines} lines, of up to {length} characters each.")
            raise InputError("too-large", message, line=number, lines=LINES, length=LINE_LENGTH)


def _other_lines(line: str, number: int) -> list[SheetLine]:
    """The cells of a line outside any marked-up table. A comment gives nothing, so that it does not end a table."""
    if re.match(r"\s*(?:%|#(?!#+ ))", line):
        return []
    line = re.sub(r"^\s*#+ |\s#(?![^|]*\|).*", "", line)
    line = html.unescape(_TAG.sub(lambda tag: "" if "sub>" in tag[0] else " ", line)).replace("`", " ")
    parts = latex_lines(line) if has_latex(line) else [line]
    return [aligned_line(part, number) for part in parts if part.strip()] or [SheetLine(number)]


@cache
def _markdown() -> Any:
    from markdown_it import MarkdownIt

    # Only the tables are wanted, however deep they are indented or quoted.
    return MarkdownIt("zero", {"html": False}).enable(["table", "blockquote"]).disable(["inline"])


def _markdown_tables(typed: Sequence[str]) -> Iterator[tuple[int, int, list[SheetLine]]]:
    """For each table: the lines on which it starts and ends, counted from 0, and its rows."""
    rows: list[list[TypedCell]] = []
    start = number = position = 0
    # A line with no bar would be taken into the table above it.
    for token in _markdown().parse("\n".join(line.strip() if "|" in line else "" for line in typed)):
        if token.type == "table_open":
            rows, start = [], token.map[0]
        elif token.type == "tr_open":
            number, position = token.map[0] + 1, 0
            rows.append([])
        elif token.type == "inline" and rows:
            position = max(typed[number - 1].find(token.content, position), position)
            rows[-1].append(_markdown_cell(token.content, number, position + 1))
            position += len(token.content)
        elif token.type == "table_close":
            # A bar may also part groups of columns in a table of plain text.
            if not any(_SEVERAL_NUMBERS.search(line) for line in typed[start:number]):
                yield start, max(number, start + 2), [table_row(row[0].line, row) for row in rows if row]
            rows = []


def _markdown_cell(text: str, line: int, column: int) -> TypedCell:
    marked = bool(re.search(r"\*\*|__|<(?:b|strong|mark|u|font|span)\b", text))
    bare = re.sub(r"\*\*|__|`|\\(?=[-*_\[\]])", "", _TAG.sub(lambda tag: " " * ("br" in tag[0]), text))
    return latex_cell(html.unescape(bare), line, column, marked)


def _html_tables(source: str) -> Iterator[tuple[int, int, list[SheetLine]]]:
    edges, line, done = list(re.finditer(r"(?i)<(/?)table\b", source)), 0, 0
    for begin, end in pairwise(edges):
        if not begin[1] and end[1]:
            line, done = line + source.count("\n", done, begin.start()), begin.start()
            table = _HtmlTable(line)
            table.feed(source[begin.start() : end.start()].replace("<![", "<!-") + "<tr>")
            rows = [table_row(row[0].line, row) for row in table.rows if row]
            yield begin.start(), end.end() + source.startswith(">", end.end()), rows


class _HtmlTable(HTMLParser):
    def __init__(self, lines_before: int) -> None:
        super().__init__()
        self.rows: list[list[TypedCell]] = [[]]
        self._lines_before, self._text, self._marked = lines_before, "", False
        self._open: tuple[int, int, int, int] | None = None
        # For each column, the last row that a cell above still covers.
        self._covered: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("tr", "td", "th"):
            self._close()
        if tag == "tr":
            check_time()
            self.rows.append([])
        elif tag in ("td", "th"):
            spans = (dict(attrs).get(name) or "" for name in ("colspan", "rowspan"))
            across, down = (min(int(span), _SPAN) if re.fullmatch("[1-9][0-9]?", span) else 1 for span in spans)
            self._open = (self.getpos()[0] + self._lines_before, self.getpos()[1] + 1, across, down)
        self._marked |= tag in _MARK_TAGS

    def handle_data(self, data: str) -> None:
        self._text += data

    def _close(self) -> None:
        if self._open:
            (line, column, across, down), row = self._open, self.rows[-1]
            while self._covered.get(len(row), 0) >= len(self.rows):
                row.append(TypedCell("", line, column))
            self._covered |= dict.fromkeys(range(len(row), len(row) + across), len(self.rows) + down - 1)
            row += [latex_cell(self._text, line, column, self._marked), *[TypedCell("", line, column)] * (across - 1)]
        self._open, self._text, self._marked = None, "", False


BARS = "|│║┃"
_TOKEN = regex(rf"[^\s{BARS}]+")
_WITH_M = regex(r"[-+0-9.,/()*·\[\] ]*M[-+0-9.,/()*\] ]*")
_COST = regex(r"(?i)\(?[zcw]_?j\)?")
_ONE_TITLE = regex(
    r"(?i)basic var\S*|vari[aá]ve\w+ b[aá]sicas?|var\. b[aá]s\S*|right(?:[- ]hand)? side|right hand|lado direito"
    r"|n[oº°]\.? d[ae](?: eq\S*)?"
)
_ROW_NUMBER = regex(r"(?i)(?:row|linha) [0-9]{1,2}:?")
_JOINED = 4000
_CONTINUED = regex(r"\s*\((?:continued|continuação)\)\s*")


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
    is_title = len(re.findall(r"[^\W\d_]{4}", part)) > 1 and not re.search(r"[0-9] +-?[0-9]|[0-9]  +\w", part)
    return not is_title and bool(re.search("[0-9] |  ", part.strip())) and len(list(_spans(part))) > 1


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
    if _ONE_TITLE.fullmatch(both := f"{left} {sign}") or (is_first and _ROW_NUMBER.fullmatch(both)):
        return 1
    if left.count("(") > left.count(")") and re.match(r"[-+\[]?\(+[-0-9M]", left):
        return 1
    if left == "-" and sign[0].isdigit() and typed[: span[0]].endswith(("  ", "| ", "|")):
        return 1
    if len(following) < 2 or typed[following[0][1] : following[1][0]] != " ":
        return 0
    right, is_letter = typed[slice(*following[1])], bool(re.fullmatch(r"-?[^\W\d_]'?", left)) and not is_first
    if sign in ("+", "-"):
        is_term = re.match("-?[0-9]", left) if is_first else re.search("[0-9]", left)
        has_m = _WITH_M.fullmatch(left) or (_WITH_M.fullmatch(right) and is_term)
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
