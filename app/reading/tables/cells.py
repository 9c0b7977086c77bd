"""Separated text as rows of cells. Each cell keeps its place, which the csv module would lose."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from app.model.errors import InputError, excerpt
from app.model.lazy import cached_property

SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'(?i)"?sep=([^\w\n"])"?[\t;,| ]*\n')
_COMMENT = re.compile(r"(?: *#(?![\t;,|]|REF!|N/[AD]|NAME|NOME|VALUE|VALOR|DIV)[^\n]*|[ |:+=]*---[-|:+= ]*)(?:\n|\Z)")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def key_of(text: str) -> str:
    """Without case or accents, to look words up."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def address_of(row: int, place: int) -> str:
    letters, rest = "", place + 1
    while rest > 0:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


@dataclass(frozen=True)
class TableCell:
    """`row` and `place` count cells from 0, as in a spreadsheet; `line` and `column` point into the text."""

    text: str
    row: int
    place: int
    line: int
    column: int

    @cached_property
    def key(self) -> str:
        return key_of(self.text)

    @property
    def address(self) -> str:
        return address_of(self.row, self.place)

    def error(self, message: str, code: str = "syntax", **about: object) -> InputError:
        about |= {"cell": self.address, "text": excerpt(self.text)}
        return InputError(code, message, line=self.line, column=self.column, **about)

    @contextmanager
    def placing(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise error.at(self.line, self.column) from None


# The cells that are not blank, by column and in order.
Row = dict[int, TableCell]


def first(row: Row) -> TableCell:
    return next(iter(row.values()))


def separators_in(text: str) -> str:
    declared = _DECLARED.match(text)
    return declared[1] if declared else "".join(mark for mark in SEPARATORS if mark in text)


def split(text: str, separator: str) -> list[Row]:
    """The rows that hold something, without comments and rules.

    >>> [[(cell.address, cell.text) for cell in row.values()] for row in split('a,,"2,5"\\n\\n,b', ",")]
    [[('A1', 'a'), ('C1', '2,5')], [('B3', 'b')]]
    """
    mark = re.escape(separator)
    pattern = re.compile(rf'(?: *+"((?:[^"]|"")*+)" *+|([^{mark}\n]*+))({mark}|\n|\Z)')
    declared = _DECLARED.match(text)
    at = start = declared.end() if declared else 0
    rows: dict[int, Row] = {}
    line, row, place = 1 + bool(declared), 0, 0
    while at < len(text):
        match = (None if place else _COMMENT.match(text, at)) or pattern.match(text, at)
        assert match
        if match.re is pattern and (content := _cleaned(match[2] if match[1] is None else match[1].replace('""', '"'))):
            indent = len(match[0]) - len(match[0].lstrip(" "))
            rows.setdefault(row, {})[place] = TableCell(content, row, place, line, at + indent - start + 1)
        if breaks := match[0].count("\n"):
            line, start = line + breaks, at + match[0].rindex("\n") + 1
        row, place = (row + 1, 0) if match[0].endswith("\n") else (row, place + 1)
        at = match.end()
    return list(rows.values())


def _cleaned(content: str) -> str:
    """An apostrophe, or ="…", is how a spreadsheet is told that <= or = is only text."""
    if content.isascii() and (content.isalnum() or not content):
        return content
    content = " ".join(unicodedata.normalize("NFC", content).translate(_INVISIBLE).translate(_FULL_WIDTH).split())
    guarded = re.fullmatch(r"""="(.*)"|'(.*)'|'(.+)""", content)
    return guarded[guarded.lastindex or 0].strip() if guarded else content


def transposed(rows: Iterable[Row]) -> list[Row]:
    columns: dict[int, Row] = {}
    for i, row in enumerate(rows):
        for j, cell in row.items():
            columns.setdefault(j, {})[i] = cell
    return [columns[j] for j in sorted(columns)]


def shifted(row: Row, by: int) -> Row:
    return {j + by: cell for j, cell in row.items()}


def lines_of_one_column(text: str) -> str:
    """A typed problem saved as CSV, a line to a cell, without the quotes and separators that saving added."""
    if not re.search(r'(?m)^[,;\t]*".*"[,;\t]*$|[,;]{2}$|^[,;]|\Asep=', text):
        return text
    for separator in separators_in(text) or ",":
        rows = split(text, separator)
        if len({j for row in rows for j in row}) == 1 and (separator != "\t" or '"' in text):
            lines = {first(row).row: first(row).text for row in rows}
            return "".join(lines.get(i, "") + "\n" for i in range(max(lines) + 1))
    return text
