"""Splits separated text into cells, and reads their numbers as spreadsheets show them: R$ 1.234,50, 15%, (3).

Each cell keeps its place in the text, which the csv module would lose.
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from app.model.errors import N_, InputError, errors_at, excerpt
from app.model.lazy import cached_property, regex
from app.model.numbers import ZERO, Q
from app.reading.arithmetic import within_limit
from app.reading.decimal_marks import Marks, settle, usual_mark
from app.reading.draft import Reading
from app.reading.reader import Conventions, read_number

SEPARATORS = "\t;|,"
_DECLARED = regex(r'(?i)"?sep=([^\w\n"])"?[\t;,| ]*\n')
_COMMENT = r"(?: *#(?![\t;,|]|REF!|N/[AD]|NAME|NOME|VALUE|VALOR|DIV)[^\n]*|[ |:+=]*---[-|:+= ]*)(?:\n|\Z)"
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
ROUNDED = "≈"
_DIGITS = r"[0-9]+(?:[.,][0-9]+)*[.,]?|[.,][0-9]+"
_NUMBER = regex(
    rf"(?P<sign>[+-]?) ?(?:(?P<whole>[0-9]+) (?=[0-9]+/))?(?P<top>{_DIGITS})(?P<exponent>[eE][+-]?[0-9]+)?"
    rf"(?: ?/ ?(?P<bottom>{_DIGITS}))? ?(?P<percent>%?)(?P<after>-?)"
)
_CURRENCY = regex(r" ?(?:(?:R|US)?\$|[€£¥]|\b(?:BRL|USD|EUR)\b) ?")
_GROUPED = regex(r"[+-]?[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?")
_MONTH = "jan|fe[bv]|mar|a[bp]r|ma[iy]|jun|jul|a(?:ug|go)|se[pt]|o[cu]t|nov|de[cz]"
_DATE = regex(rf"\d{{1,4}}[-/]\d\d?[-/]\d{{1,4}}.*|\d\d?[-/ ](?:{_MONTH}).*|(?:{_MONTH})\.?[-/]\d+")


def key_of(text: str) -> str:
    """The text without case or accents, for looking words up."""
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
    """A cell that is not blank. `row` and `place` count cells from 0; `line` and `column` point into the text."""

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
    skipped = re.compile(rf"{_COMMENT}|{mark}++\n")
    declared = _DECLARED.match(text)
    at = start = declared.end() if declared else 0
    rows: dict[int, Row] = {}
    line, row, place = 1 + bool(declared), 0, 0
    while at < len(text):
        match = (None if place else skipped.match(text, at)) or pattern.match(text, at)
        assert match
        if match.re is pattern and (content := _clean(match[2] if match[1] is None else match[1].replace('""', '"'))):
            indent = len(match[0]) - len(match[0].lstrip(" "))
            rows.setdefault(row, {})[place] = TableCell(content, row, place, line, at + indent - start + 1)
        if breaks := match[0].count("\n"):
            line, start = line + breaks, at + match[0].rindex("\n") + 1
        row, place = (row + 1, 0) if match[0].endswith("\n") else (row, place + 1)
        at = match.end()
    return list(rows.values())


def _clean(content: str) -> str:
    """A cell's text without invisible characters, or the apostrophe or ="…" that marks it as text in a spreadsheet."""
    if content.isascii() and (content.isalnum() or not content):
        return content
    content = " ".join(unicodedata.normalize("NFC", content).translate(_INVISIBLE).translate(_FULL_WIDTH).split())
    guarded = re.fullmatch(r"""="(.*)"|'(.*)'|'(.+)""", content)
    return guarded[guarded.lastindex or 0].strip() if guarded else content


def lines_of_one_column(text: str) -> str:
    """Recovers a typed problem that was saved as CSV, a line to a cell. Any other text is returned as it is."""
    if not re.search(r'(?m)^[,;\t]*".*"[,;\t]*$|[,;]{2}$|^[,;]|\Asep=', text):
        return text
    for separator in separators_in(text) or ",":
        rows = split(text, separator)
        if len({j for row in rows for j in row}) == 1 and (separator != "\t" or '"' in text):
            lines = {first(row).row: first(row).text for row in rows}
            return "".join(lines.get(i, "") + "\n" for i in range(max(lines) + 1))
    return text


@lru_cache(maxsize=1024)
def _match_number(text: str) -> re.Match[str] | None:
    text = re.sub("[¼-¾⅐-⅞]", lambda match: " " + unicodedata.normalize("NFKC", match[0]), text)
    text = _CURRENCY.sub("", text.translate(str.maketrans("−–—⁄", "---/"))).removeprefix(ROUNDED).strip()
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1].strip()
    if _GROUPED.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    # The accounting format shows a zero as a dash.
    match = _NUMBER.fullmatch("0" if text == "-" else text.removeprefix("="))
    return None if match and match["sign"] and match["after"] else match


def is_number(cell: TableCell | None) -> bool:
    return cell is not None and is_numeral(cell.text)


def is_numeral(text: str) -> bool:
    return _match_number(text) is not None


def is_formula(cell: TableCell) -> bool:
    return bool(re.match(r"=[-+(]*[A-Za-z$]|=[0-9.]+[-+*^]", cell.text))


def marks_of(rows: Iterable[Row], separator: str, lang: str) -> Marks:
    matches = (_match_number(cell.text.lstrip("<>=≤≥ ")) for row in rows for cell in row.values())
    numerals = [part for match in matches if match for part in match.group("top", "bottom") if part]
    # Where commas part the cells and no number holds one, the point is the decimal mark.
    pointed = separator == "," and not any("," in numeral for numeral in numerals)
    return settle([*numerals, *["0.5"] * pointed], usual_mark(lang))


def with_marks(reading: Reading, marks: Marks, separator: str, text: str) -> Reading:
    """Applies the marks with the commas between cells hidden, so that 1.500,2 stays two numbers."""
    if separator == ",":
        text = re.sub(r'"[^"]*"|,', lambda match: "\0" if match[0] == "," else match[0], text)
    marked = marks.apply_to(reading, text)
    alternatives = tuple(replace(one, text=one.text.replace("\0", ",")) for one in marked.alternatives)
    return replace(marked, alternatives=alternatives)


def read_value(cell: TableCell | None, marks: Marks) -> Q:
    """A cell's number. A blank cell is 0.

    >>> [str(read_value(TableCell(text, 0, 0, 1, 1), Marks(","))) for text in ("R$ 1.234,50", "15%", "(3)", "-1 1/2")]
    ['2469/2', '3/20', '-3', '-3/2']
    """
    if cell is None:
        return ZERO
    match = _match_number(cell.text)
    if match is None or None in (marks.plain(part) for part in match.group("top", "bottom") if part):
        raise cell.error(_why_no_number(cell))
    with errors_at(cell.line, cell.column):
        parts = match["whole"] or "0", match["top"].rstrip(".,") + (match["exponent"] or ""), match["bottom"] or "1"
        whole, top, bottom = (read_number(part, Conventions(marks.decimal)).value.plain for part in parts)
        if not bottom:
            raise cell.error(N_("Cell {cell} divides by zero."), "division-by-zero")
        value = within_limit((whole + top / bottom) / (100 if match["percent"] else 1))
    return -value if "-" in match.group("sign", "after") else value


def _why_no_number(cell: TableCell) -> str:
    if _DATE.fullmatch(cell.key):
        return N_("Cell {cell} holds a date, {text}. Spreadsheets turn a fraction such as 1/2 into one: enter =1/2.")
    if is_formula(cell):
        return N_("Cell {cell} holds the formula {text}, but not its value. Recalculate the sheet and save it again.")
    return N_("Cell {cell} holds “{text}”, which is not a number.")
