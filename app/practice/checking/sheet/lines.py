"""A sheet's lines and cells, once their markup is off."""

import re
from dataclasses import dataclass
from functools import lru_cache

from app.reading.grid import GridWord
from app.reading.pasted.spelling import respell
from app.reading.pasted.traced import Statement, Traced

_BRACKETED = re.compile(r"\(([^()]+)\)|\[([^\[\]]+)\]|\{([^{}]+)\}|<([^<>]+)>|==(.+)==|\*+([^*]+)\*+|([^*]+?)\^?\*+")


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
