"""A formula as a tree, from openpyxl's tokens. Defined names are replaced by what they stand for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from app.model.errors import excerpt
from app.model.lazy import regex
from app.reading.tables.xlsx.book import Address, Book

# The deepest nesting of brackets, functions and names.
DEPTH = 30
# The loosest first. Each level goes from left to right, and a sign binds tighter than all.
_LEVELS = ((",",), ("=", "<>", "<", "<=", ">", ">="), ("&",), ("+", "-"), ("*", "/"), ("^",))
_SHEET = regex(r"(?:'((?:[^']|'')++)'|([^'!:]++))!")
_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[1-9][0-9]{0,6}"
_AREA = regex(rf"{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}")
_TABLE = regex(r"([\w.]++)\[(.*)\]")
# These choose their cells as they are worked out.
_INDIRECT = ("INDIRECT", "OFFSET", "ANCHORARRAY")


class Unreadable(Exception):
    """The part of a formula that is not understood, or has no value."""

    def __init__(self, part: str) -> None:
        self.part = excerpt(part)


@dataclass(frozen=True)
class Area:
    first: Address
    last: Address

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}:{self.last}"

    @property
    def size(self) -> int:
        return (self.last.row - self.first.row + 1) * (self.last.column - self.first.column + 1)

    @property
    def rows(self) -> list[list[Address]]:
        columns = range(self.first.column, self.last.column + 1)
        return [[Address(self.first.sheet, i, j) for j in columns] for i in range(self.first.row, self.last.row + 1)]

    @property
    def cells(self) -> list[Address]:
        return [cell for row in self.rows for cell in row]


@dataclass(frozen=True)
class Constant:
    """`kind` is NUMBER, TEXT, LOGICAL, ERROR, or BLANK for an argument that was left out."""

    kind: str
    text: str


@dataclass(frozen=True)
class Call:
    """An array in braces is a call of ARRAY, with a call of ARRAYROW for each row."""

    name: str
    operands: tuple["Node", ...]


@dataclass(frozen=True)
class Chain:
    """Operands with an operator between each two. A long sum is one node, so it cannot exhaust the stack."""

    operators: tuple[str, ...]
    operands: tuple["Node", ...]


Node = Area | Constant | Call | Chain


def areas_in(node: Node) -> Iterator[Area]:
    if isinstance(node, Area):
        yield node
    elif not isinstance(node, Constant):
        for operand in node.operands:
            yield from areas_in(operand)


def formula_at(book: Book, cell: Address) -> str:
    """A cell's formula, with a shared formula's references moved to this cell."""
    from openpyxl.formula.translate import Translator

    content = book[cell]
    formula = content.formula or ""
    book.spend(len(formula) // 2)
    if content.origin == cell or content.is_array:
        return formula
    try:
        return str(Translator(formula, str(content.origin)).translate_formula(str(cell)))
    except Exception:  # The tokenizer has no one error for a malformed formula.
        raise Unreadable(formula) from None


def parse(book: Book, at: Address, formula: str, depth: int = 0) -> Node:
    from openpyxl.formula.tokenizer import Tokenizer

    book.spend(20 + len(formula))
    try:
        tokens = [token for token in Tokenizer("=" + formula.removeprefix("=")).items if token.type != "WHITE-SPACE"]
    except Exception:
        raise Unreadable(formula) from None
    parser = _Parser(book, at, tokens[::-1], depth)
    node = parser.chain()
    if parser.rest:
        raise Unreadable(parser.rest[-1].value)
    return node


@dataclass
class _Parser:
    book: Book
    at: Address
    # The next token is the last.
    rest: list[Any]
    depth: int

    def take(self, kind: str, *texts: str) -> str:
        found = self.rest and self.rest[-1].type == kind and self.rest[-1].value in texts
        return str(self.rest.pop().value) if found else ""

    def chain(self, level: int = 0) -> Node:
        if level == len(_LEVELS):
            return self.signed()
        operators, operands = [], [self.chain(level + 1)]
        while operator := self.take("OPERATOR-INFIX", *_LEVELS[level]):
            operators.append(operator)
            operands.append(self.chain(level + 1))
        return Chain(tuple(operators), tuple(operands)) if operators else operands[0]

    def signed(self) -> Node:
        factors: list[Node] = []
        while sign := self.take("OPERATOR-PREFIX", "+", "-"):
            factors += [Constant("NUMBER", "-1")] * (sign == "-")
        operand = self.operand()
        while self.take("OPERATOR-POSTFIX", "%"):
            factors.append(Constant("NUMBER", "0.01"))
        return Chain(("*",) * len(factors), (*factors, operand)) if factors else operand

    def operand(self) -> Node:
        if not self.rest:
            raise Unreadable("=")
        token = self.rest.pop()
        if token.type == "OPERAND":
            return self.reference(token.value) if token.subtype == "RANGE" else Constant(token.subtype, token.value)
        name = re.sub(r"^_XL\w+\.", "", token.value.upper().removesuffix("("))
        if token.subtype != "OPEN" or self.depth >= DEPTH or name in _INDIRECT or ":" in name:
            raise Unreadable(name or token.value)
        self.depth += 1
        rows = [[self.argument()]]
        while separator := self.take("SEP", ",", ";"):
            rows += [[]] * (separator == ";" and name == "{")
            rows[-1].append(self.argument())
        if not self.take(token.type, ")", "}"):
            raise Unreadable(token.value)
        self.depth -= 1
        if name == "{":
            return Call("ARRAY", tuple(Call("ARRAYROW", tuple(row)) for row in rows))
        return Call(name, tuple(rows[0])) if name or len(rows[0]) > 1 else rows[0][0]

    def argument(self) -> Node:
        is_left_out = self.rest and (self.rest[-1].type == "SEP" or self.rest[-1].subtype == "CLOSE")
        return Constant("BLANK", "") if is_left_out else self.chain()

    def reference(self, written: str) -> Node:
        if re.match(r"'?\[[0-9]+\]", written):
            # A cell of another workbook. It holds no changing cell, so the formula's saved value will do.
            return Constant("ERROR", written)
        if table := _TABLE.fullmatch(written):
            return self.table_part(table[1], table[2])
        sheet, local = self.at.sheet, written
        if prefix := _SHEET.match(written):
            sheet = self.book.title(prefix[2] or prefix[1].replace("''", "'")) or ""
            local = written.replace(prefix[0], "")
        if sheet and _AREA.fullmatch(local):
            return self.area(sheet, local)
        meaning = self.book.names.get((sheet, local.casefold())) or self.book.names.get((None, local.casefold()))
        if not (sheet and meaning) or self.depth >= DEPTH:
            raise Unreadable(written)
        return parse(self.book, self.at._replace(sheet=sheet), meaning, self.depth + 1)

    def table_part(self, name: str, inside: str) -> Area:
        """The area of a reference such as Sales[Price], Sales[[Jan]:[Mar]] or Sales[[#This Row],[Price]]."""
        table = self.book.tables.get(name.casefold())
        parts = [part.casefold() for part in re.findall(r"\[([^\[\]]*)\]", f"[{inside}]") if part]
        items = [part for part in parts if part.startswith("#")] or ["#data"]
        columns = [re.sub("'(.)", r"\1", part) for part in parts if not part.startswith("#")]
        if table and _AREA.fullmatch(table.cells) and set(columns) <= set(table.columns) and len(items) == 1:
            whole = self.area(table.sheet, table.cells)
            top, bottom = whole.first.row + table.header_rows, whole.last.row - table.total_rows
            rows = {"#data": (top, bottom), "#headers": (top - 1, top - 1), "#all": (whole.first.row, whole.last.row)}
            rows |= {"#totals": (bottom + 1, whole.last.row), "#this row": (self.at.row, self.at.row)}
            places = [whole.first.column + table.columns.index(column) for column in columns or table.columns]
            first, last = rows.get(items[0], (1, 0))
            if places and first <= last:
                return Area(Address(table.sheet, first, min(places)), Address(table.sheet, last, max(places)))
        raise Unreadable(f"{name}[{inside}]")

    def area(self, sheet: str, written: str) -> Area:
        from openpyxl.utils.cell import range_boundaries

        left, top, right, bottom = range_boundaries(written.upper())
        if not (left and top and right and bottom):
            # Whole rows or columns end a little past the last cell in use, since changing cells may be blank.
            used = self.book.cells(sheet)
            self.book.spend(len(used) // 10)
            bottom = bottom or max((cell.row for cell in used), default=0) + 300
            right = right or max((cell.column for cell in used), default=0) + 300
        rows, columns = sorted((top or 1, bottom)), sorted((left or 1, right))
        area = Area(Address(sheet, rows[0], columns[0]), Address(sheet, rows[1], columns[1]))
        self.book.spend(area.size)
        return area
