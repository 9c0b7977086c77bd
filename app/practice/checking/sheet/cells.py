"""A sheet's lines and cells once their markup is off, and what a cell holds. `app.reading` gives a number its value."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from app.model.errors import InputError
from app.model.lazy import regex
from app.practice.checking.boards import UNWRITTEN, TypedNumber, number_in
from app.reading.grid import GridWord
from app.reading.pasted.spelling import respell
from app.reading.pasted.traced import Statement, Traced
from app.reading.reader import Conventions

_BRACKETED = regex(r"\(([^()]+)\)|\[([^\[\]]+)\]|\{([^{}]+)\}|<([^<>]+)>|==(.+)==|\*+([^*]+)\*+|([^*]+?)\^?\*+")


@dataclass(frozen=True)
class TypedCell(GridWord):
    """The text of a cell, with its place. It is `marked` if it is bold, boxed, coloured, starred or in brackets."""

    marked: bool = False
    in_parentheses: bool = False

    @property
    def end(self) -> int:
        return self.column + len(self.text)


@dataclass(frozen=True)
class SheetLine:
    """A line, cut into cells. In a `gridded` one a cell's index is its column, and empty cells are kept."""

    number: int
    text: str = ""
    cells: tuple[TypedCell, ...] = ()
    gridded: bool = False
    is_rule: bool = False


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """With one spelling for each sign and letter, and no mark before a subscript.

    >>> plain("−𝑥₁ + x_2′")
    "-x1 + x2'"
    """
    if not text.isascii():
        text = respell(Traced.of([Statement(1, 0, re.sub("[′’]", "'", text))])).text
    text = re.sub(
        r"(?<=\w) ?_ ?(?=[0-9])|\^(?=[-+*'])|(?<=^[^\W\d_])\^(?=\w+$)|(?<=^[^\W\d_][0-9])\^(?=[a-z]$)",
        "",
        " ".join(text.split()),
    )
    return text.replace("\u0304", "").replace("\u0305", "")


def cell(text: str, line: int, column: int, marked: bool = False) -> TypedCell:
    """
    >>> [(each.text, each.marked) for each in (cell("[5/2]", 1, 1), cell("2*", 1, 1), cell("(1/2)M", 1, 1))]
    [('5/2', True), ('2', True), ('(1/2)M', False)]
    """
    text = text.strip()
    if match := _BRACKETED.fullmatch(text):
        return TypedCell(plain(match[match.lastindex or 0]), line, column, True, match.lastindex == 1)
    return TypedCell(plain(text), line, column, marked)


def table_row(number: int, cells: list[TypedCell]) -> SheetLine:
    return SheetLine(number, " ".join(each.text for each in cells if each.text), tuple(cells), gridded=True)


ARROWS = "←→↑↓⇐⬅⬆⬇"
_NUMBER = regex(r"(?=.*[0-9Mm?])[-+ 0-9.,/()*Mm?]+(?<![-+/*])|-?[0-9.]+[eE][-+]?[0-9]+")
_DASH = regex(r"-{0,3}|[.·x×]")
_CORNER = regex(r"-?[^\W\d_MmBb]['*0]?(?: ?([-+].*))?")
_REMARK = regex(r" ?(?:\([^\W\d]{2}[^()]*\)|(?<= )\( ?[^\W\d_Mm] ?\)|<-.*| [^\W\d]{2}.*)$")


@lru_cache(maxsize=4096)
def result(text: str) -> str:
    """A cell without its working, arrows and remark.

    >>> result("40/3 = 13,33... ←"), result("4 (min)")
    ('13,33', '4')
    """
    bare = "".join(c for c in text[:400] if c not in ARROWS and unicodedata.category(c) not in ("So", "Mn"))
    last = re.split("[=≈]", _REMARK.sub("", bare.strip()))[-1].strip().removesuffix("...").rstrip("* ")
    # The thousands may be set apart by spaces.
    return last.replace(" ", "") if re.fullmatch(r"-? ?[0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?", last) else last


def is_number(cell: TypedCell) -> bool:
    return _is_number(cell.text)


@lru_cache(maxsize=4096)
def _is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(result(text))) and not re.fullmatch("[Mm][0-9]+", text)


def is_blank(cell: TypedCell) -> bool:
    return bool(_DASH.fullmatch(cell.text))


def is_corner(cell: TypedCell) -> bool:
    """Some courses keep the objective's name beside its value: z - 30."""
    match = _CORNER.fullmatch(cell.text)
    return match is not None and (not match[1] or bool(_NUMBER.fullmatch(match[1])))


def number(cell: TypedCell, conventions: Conventions) -> TypedNumber:
    """A blank cell or a dash is a 0 that was not written."""
    if is_blank(cell):
        return UNWRITTEN
    corner = _CORNER.fullmatch(cell.text) if is_corner(cell) else None
    return number_in(replace(cell, text=(corner[1] or "0") if corner else result(cell.text) or cell.text), conventions)


def ratio(cell: TypedCell, conventions: Conventions) -> TypedNumber | None:
    """None for a dash, ∞, a division by 0 and the other ways to say that a row sets no limit."""
    try:
        return number(cell, conventions) if is_number(cell) else None
    except InputError:
        return None
