"""The numbers in cells, as spreadsheets show them: R$ 1.234,50, 15%, (3), 1 1/2."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from app.model.errors import N_
from app.model.numbers import ZERO, Q
from app.reading.decimal_marks import Marks, settle, usual_mark
from app.reading.numerals import within_limit
from app.reading.reader import Conventions, read_number
from app.reading.tables.cells import Row, TableCell

ROUNDED = "≈"
_DIGITS = r"[0-9]+(?:[.,][0-9]+)*[.,]?|[.,][0-9]+"
_NUMBER = re.compile(
    rf"(?P<sign>[+-]?) ?(?:(?P<whole>[0-9]+) (?=[0-9]+/))?(?P<top>{_DIGITS})(?P<exponent>[eE][+-]?[0-9]+)?"
    rf"(?: ?/ ?(?P<bottom>{_DIGITS}))? ?(?P<percent>%?)(?P<after>-?)"
)
_CURRENCY = re.compile(r" ?(?:(?:R|US)?\$|[€£¥]|\b(?:BRL|USD|EUR)\b) ?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?")
_MONTH = "jan|fe[bv]|mar|a[bp]r|ma[iy]|jun|jul|a(?:ug|go)|se[pt]|o[cu]t|nov|de[cz]"
_DATE = re.compile(rf"\d{{1,4}}[-/]\d\d?[-/]\d{{1,4}}.*|\d\d?[-/ ](?:{_MONTH}).*|(?:{_MONTH})\.?[-/]\d+")


@lru_cache(maxsize=1024)
def _parsed(text: str) -> re.Match[str] | None:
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
    return _parsed(text) is not None


def is_formula(cell: TableCell) -> bool:
    return bool(re.match(r"=[-+(]*[A-Za-z$]|=[0-9.]+[-+*^]", cell.text))


def marks_of(rows: Iterable[Row], separator: str, lang: str) -> Marks:
    matches = (_parsed(cell.text.lstrip("<>=≤≥ ")) for row in rows for cell in row.values())
    numerals = [part for match in matches if match for part in match.group("top", "bottom") if part]
    # Where commas part the cells and no number holds one, the point is the decimal mark.
    pointed = separator == "," and not any("," in numeral for numeral in numerals)
    return settle([*numerals, *["0.5"] * pointed], usual_mark(lang))


def read_value(cell: TableCell | None, marks: Marks) -> Q:
    """A blank cell is 0.

    >>> [str(read_value(TableCell(text, 0, 0, 1, 1), Marks(","))) for text in ("R$ 1.234,50", "15%", "(3)", "-1 1/2")]
    ['2469/2', '3/20', '-3', '-3/2']
    """
    if cell is None:
        return ZERO
    match = _parsed(cell.text)
    if match is None or None in (marks.plain(part) for part in match.group("top", "bottom") if part):
        raise cell.error(_why_no_number(cell))
    with cell.placing():
        whole, top, bottom = (
            read_number(part, Conventions(marks.decimal)).value.plain
            for part in (
                match["whole"] or "0",
                match["top"].rstrip(".,") + (match["exponent"] or ""),
                match["bottom"] or "1",
            )
        )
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
