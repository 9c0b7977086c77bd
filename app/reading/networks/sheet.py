"""A text as rows of cells, whatever it was copied from, and the record of what is assumed in reading them."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import accumulate

from app.model.errors import N_, InputError, Notice, errors_at, excerpt
from app.model.lazy import regex
from app.model.lowering import lower
from app.model.networks import Kind, Network
from app.model.numbers import Q
from app.reading.decimal_marks import Marks
from app.reading.draft import Alternative, Reading, checked_name
from app.reading.networks import words
from app.reading.pasted.latex import without_latex
from app.reading.pasted.markup import without_html
from app.reading.pasted.traced import Statement, Traced, line_and_column
from app.reading.tables import cells
from app.reading.tables.cells import Row, TableCell, first, is_numeral
from app.reading.tables.notes import listed

QUOTED = r'"(?:[^"\n]|"")*+"|“[^“”\n]*+”'
_WORD = regex(rf"{QUOTED}|(?<!\S)#.*|[^\s|;\[\]]+")
_LATEX = r"\\(?:begin|hline|infty|to|(?:long|left)?rightarrow|text\w*|math\w+|d?frac)\b|&.*\\\\"
_RULE = r"(?m)^(?=.*(?:---|===|──|:-|\| ?--|\| ?- ?\|))[-:|+=─-╿ \t]+$|^ *```.*"
_WITH_UNIT = regex(rf"(?i)(.*[0-9]) ?/?({words.UNIT.pattern})\.?(?:/\w+)?")
_SEVERAL = regex(r"(?<![\w.,])[0-9][0-9.,/]* +-?[0-9]")


class Name(TableCell):
    """A cell that is a name whatever it says, since it stands in quotes."""


def is_number(cell: TableCell) -> bool:
    if isinstance(cell, Name) or words.FORBIDDEN.fullmatch(cell.key):
        return False
    return is_numeral(_without_unit(cell).text)


def is_forbidden(cell: TableCell) -> bool:
    return not isinstance(cell, Name) and bool(words.FORBIDDEN.fullmatch(cell.key))


def is_value(cell: TableCell) -> bool:
    return is_forbidden(cell) or is_number(cell)


def says(pattern: re.Pattern[str], cell: TableCell) -> bool:
    return not isinstance(cell, Name) and bool(pattern.fullmatch(cell.key))


def joined(parts: Iterable[TableCell]) -> TableCell:
    start, *others = parts
    return replace(start, text=" ".join(cell.text for cell in (start, *others))) if others else start


def _without_unit(cell: TableCell) -> TableCell:
    match = None if cell.text[-1].isdigit() else _WITH_UNIT.fullmatch(cell.text)
    return replace(cell, text=match[1]) if match else cell


def name_of(cell: TableCell) -> str:
    # A joiner is part of some letters and emoji.
    if not cell.text.replace("\u200d", "").isprintable():
        raise cell.error(N_("“{text}” has no meaning in a problem."))
    with errors_at(cell.line, cell.column):
        return checked_name(cell.text)


class Sheet:
    """`separator` is empty where spaces part the cells. No cell can then be blank, and a name may be in pieces.

    `heading` is the line that names the `kind`, in words. It is none of the `rows`.
    """

    def __init__(self, lines: Sequence[str], lang: str) -> None:
        self.lang, self.marks = lang, Marks()
        self._traced = _unwrap(Traced.of(Statement(number, 0, line) for number, line in enumerate(lines, start=1)))
        self.lines = self._traced.text.split("\n")
        self._starts = [0, *accumulate(len(line) + 1 for line in self.lines)]
        self.separator, self.rows = self._split()
        self.kind, self.heading_row = self._heading()
        self.rows = [row for row in self.rows if first(row).row != self.heading_row]
        self.notices: list[Notice] = []
        self.others: list[tuple[Notice, Network]] = []
        self.left_out: list[TableCell] = []
        self._units: set[str] = set()

    def words(self, row: int, pattern: re.Pattern[str] = _WORD, text: str | None = None) -> list[TableCell]:
        """The words of a line, or of a `text` as long as the line, without its comment."""
        found: list[TableCell] = []
        for match in pattern.finditer(self.lines[row] if text is None else text):
            written = match[0]
            is_quoted = written[0] in '"“' and bool(re.fullmatch(QUOTED, written))
            if is_quoted:
                written = written[1:-1].replace('""', '"')
            elif pattern is _WORD:
                written = written.rstrip(":,")
            if match[0][0] != "#" and (written := " ".join(unicodedata.normalize("NFC", written).split())):
                place = self._place(row, match.start())
                found.append((Name if is_quoted else TableCell)(written, row, len(found), *place))
        return found

    def _place(self, row: int, offset: int) -> tuple[int, int]:
        places = self._traced.places
        return line_and_column(places[min(self._starts[row] + offset, len(places) - 1)])

    def _split(self) -> tuple[str, list[Row]]:
        text = self._traced.text
        bare = re.sub(rf"{QUOTED}|(?<!\S)#.*", "0", text)
        numbered = sum(bool(re.search(r"[0-9]\W+[0-9]|\W[0-9]+\W*$", line)) for line in bare.split("\n"))
        for separator in cells.separators_in(bare):
            rows = cells.split(text, separator)
            if 2 * sum(_is_parted(row, separator) for row in rows) > max(numbered - 2 * (separator != ","), 0):
                return separator, [{j: self._placed(cell) for j, cell in row.items()} for row in rows]
        return "", [dict(enumerate(found)) for row in range(len(self.lines)) if (found := self.words(row))]

    def _placed(self, cell: TableCell) -> TableCell:
        return TableCell(cell.text, cell.line - 1, cell.place, *self._place(cell.line - 1, cell.column - 1))

    def _heading(self) -> tuple[Kind | None, int]:
        """The first line of words that names a kind. A Markdown heading, which is a comment, counts last."""
        titles = [first(row).row for row in self.rows[:12] if not self._is_table_row(row)]
        comments = [row for row, line in enumerate(self.lines[:12]) if line.lstrip().startswith("#")]
        for row in (*titles, *comments):
            if kind := words.kind_in(cells.key_of(self.lines[row][:500])):
                return kind, row
        return None, -1

    def _is_table_row(self, row: Row) -> bool:
        if self.separator:
            return len(row) > 2 and not words.kind_in(first(row).key.partition(" ")[2])
        return len(row) > 2 and sum(map(is_value, row.values())) > len(row) / 2

    def titles(self, above: int) -> str:
        """The key of all the words down to a row, and of the heading."""
        return cells.key_of("\n".join([*self.lines[:above], self.lines[self.heading_row]])[:5000])

    def settle_marks(self, numbers: Iterable[TableCell]) -> None:
        self.marks = cells.marks_of([dict(enumerate(map(_without_unit, numbers)))], self.separator, self.lang)

    def number(self, cell: TableCell) -> Q:
        if is_forbidden(cell) or (not is_number(cell) and self.separator in ("", "|")):
            raise cell.error(N_("“{text}” is not a number, such as 4, -2.5 or 7/2."))
        bare = _without_unit(cell) if is_number(cell) else cell
        self._units.add(cell.key.removeprefix(bare.key).strip())
        return cells.read_value(bare, self.marks)

    def amount(self, cell: TableCell) -> Q:
        if (amount := self.number(cell)) < 0:
            raise cell.error(N_("A supply, a demand or a capacity cannot be negative, as {text} is."))
        return amount

    def notice(self, code: str, other: Network | None = None, **about: str) -> None:
        """Records what was assumed, and the `other` reading if there is one to offer."""
        self.notices.append(notice := Notice(code, about))
        self.others += [(notice, other)] if other else []

    def reading(self, network: Network, text: str, write: Callable[[Network], str]) -> Reading:
        """`write` gives the text of each other reading."""
        if len(units := sorted(self._units - {""})) > 1:
            self.notice("network-units", units=listed(units))
        if left_out := sorted(self.left_out, key=lambda cell: (cell.line, cell.column)):
            self.notice("network-left-out", texts=listed([f"“{excerpt(cell.text, 30)}”" for cell in left_out]))
        if network.excess:
            self.notice("balanced-with-dummy")
        others = tuple(Alternative(notice, write(other)) for notice, other in self.others)
        reading = Reading(lower(network), tuple(self.notices), alternatives=others)
        return cells.with_marks(reading, self.marks, self.separator, text)


def with_units(row: Iterable[TableCell]) -> list[TableCell]:
    """Joins to each number the unit that a space set apart from it, and drops a currency's sign."""
    kept: list[TableCell] = []
    for cell in row:
        if kept and is_number(kept[-1]) and _WITH_UNIT.fullmatch(f"0 {cell.text}") and not is_number(cell):
            kept[-1] = joined([kept[-1], cell])
        elif not says(words.CURRENCY, cell):
            kept.append(cell)
    return kept


def _is_parted(row: Row, separator: str) -> bool:
    """Whether the separator sets this row's numbers apart, and is not a rule or a decimal comma among them."""
    start, *others = row.values()
    if separator == "," and len(row) == 2 and re.search(r" [0-9]+$", start.text):
        return False
    is_crowded = any(_SEVERAL.search(cell.text) and (separator == "," or not is_number(cell)) for cell in row.values())
    return bool(others) and any(map(is_value, row.values())) and not is_crowded


def _unwrap(traced: Traced) -> Traced:
    """HTML, LaTeX and Markdown as plain lines, with a bar between cells. What stands in quotes is left alone."""
    bare = re.sub(QUOTED, "", traced.text)
    if re.search(r"(?i)</t[dhr]>|<br\b|</(?:p|li)>", bare):
        traced = traced.sub(r'(?i)<t[dh] [^<>]{0,200}colspan="?([1-9][0-9]?)[^<>]*>[^|]*?</t[dh]>', _spanning)
        traced = without_html(traced.sub(r"(?is)<t[dh]\b[^<>]*>.{0,400}?</t[dh]>", _on_one_line))
    elif re.search(_LATEX, bare):
        # A fraction comes out in brackets, which in a cell would be a minus sign.
        traced = without_latex(_with_bars(traced)).sub(
            r"\((?:[0-9]+\+)?[0-9]+/[0-9]+\)", lambda m: m[0][1:-1].replace("+", " ")
        )
    if "[[" in bare:
        traced = traced.sub(r"\] *, *(?=\[)", "\n").sub(r"[\[\]]", " ")
    if "$" in bare:
        traced = traced.sub(rf"{QUOTED}|(?<!\w)\$[^$\n]{{1,40}}\$(?! ?[0-9])", _without_dollars)
    if re.search(_LATEX + r"|<sub>", bare):
        traced = traced.sub(r"(?<=[^\W\d_])_(?=[0-9])", "")
    marks = rf"{QUOTED}|\*\*|`(?!``)(?<!``)|[\u200b\ufeff]"
    traced = traced.sub(_RULE, " ").sub(marks, lambda match: match[0] if match[0][0] in '"“' else "")
    return traced.sub(rf"{QUOTED}|[│║]", lambda match: match[0] if len(match[0]) > 1 else "|")


def _spanning(cell: re.Match[str]) -> str:
    return cell[0] + "<td></td>" * (int(cell[1]) - 1)


def _on_one_line(cell: re.Match[str]) -> str:
    return re.sub(r"(?i)</?(?:p|div|br)\b[^<>]*>", lambda tag: " " * len(tag[0]), cell[0])


def _without_dollars(match: re.Match[str]) -> str:
    return re.sub(r"_\{?(\w+)\}?", r"\1", match[0][1:-1]) if match[0][0] == "$" else match[0]


def _with_bars(traced: Traced) -> Traced:
    """Keeps a LaTeX table's columns, which `without_latex` would drop."""
    group = r"\{(?:[^{}]|\{[^{}]*\})*\}"
    traced = traced.sub(r"(?<![\\0-9])%.*", "")
    traced = traced.sub(
        r"(?s)\\begin\{(tabular|array)\}(?:(?!\\begin).)*?\\end\{\1\}", lambda m: m[0].replace("\n", " ")
    )
    traced = traced.sub(rf"\\multicolumn\{{([1-9][0-9]?)\}}{group}{group}", lambda m: m[0] + "&" * (int(m[1]) - 1))
    traced = traced.sub(rf"\\multirow{group}{group}|\\(?:cellcolor|rowcolor|cmidrule(?:\(\w+\))?){group}", "")
    traced = traced.sub(rf"\\(?:diagbox|backslashbox)(?:\[[^\]]*\])?{group}{group}", "/")
    traced = traced.sub(r"(?<=\{)[pbv](?=matrix\})", "").sub(r"\\leftrightarrow", "↔")
    return traced.sub(r"(?<!\\)&", "|")


def ragged(start: TableCell, needed: int, given: int, at: TableCell | None = None) -> InputError:
    error = start.error(N_("The row of {text} needs {needed} numbers, and has {given}."), needed=needed, given=given)
    if needed == given:
        error = start.error(N_("The row of {text} is out of line with the others. Is a cell too many left blank?"))
    error.line, error.column = (at or start).line, (at or start).column
    return error
