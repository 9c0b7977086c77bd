"""Works cells out exactly, each as a constant or as a linear sum of the changing cells."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from datetime import date, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, cast

from app.model.errors import N_, InputError, excerpt
from app.model.numbers import Q
from app.reading.arithmetic import Linear, read_numeral, within_limit
from app.reading.files.model import NUMBER
from app.reading.tables.cells import ROUNDED, is_numeral
from app.reading.tables.xlsx import functions
from app.reading.tables.xlsx.book import Address, Book
from app.reading.tables.xlsx.formulas import Area, Call, Chain, Constant, Node, Unreadable, areas_in, formula_at, parse
from app.reading.tables.xlsx.functions import NotLinear, Value, ValueGrid

_NOT_LINEAR = N_("Cell {cell} holds {formula}, which is not linear in the changing cells.")
_NOT_FOLLOWED = N_(
    "Cell {cell} holds {formula}, in which {part} cannot be followed. "
    "Write it with sums and products, and keep any other calculation in a cell of its own."
)
_NO_VALUE = N_("Cell {cell} holds the formula {text}, but not its value. Recalculate the sheet and save it again.")


class Calculator:
    """Evaluates cells. `changing` gives the variable or number to put in each of Solver's changing cells.

    `saved` collects the formulas whose saved values had to be used, and `rounded` the numbers that are not exact.
    """

    def __init__(self, book: Book, changing: Mapping[Address, Linear]) -> None:
        self.book, self.changing = book, changing
        self.saved: set[Address] = set()
        self.rounded: list[Address] = []
        self.numbers_as_text: list[Address] = []
        self._grids: dict[Address, ValueGrid | InputError] = {}
        self._trees: dict[Address, Node | Unreadable] = {}
        # The cells that depend, or may depend, on a changing cell.
        self._varying: set[Address] = set()

    def value(self, cell: Address) -> Value:
        self._work_out([cell])
        return self._known(cell)

    def values(self, node: Node, sheet: str) -> ValueGrid:
        """The values of a formula that is in no cell."""
        self._work_out(cell for area in areas_in(node) for cell in area.cells)
        return self._evaluate(node, Address(sheet, 1, 1), True)

    def formulas(self) -> list[Address]:
        """The cells with a formula that have been worked out from changing cells."""
        return [cell for cell in self._trees if cell in self._varying]

    def precedents(self, cell: Address) -> list[Address]:
        """The cells that its formula names."""
        content = self.book[cell]
        if cell in self.changing or not content.formula:
            return []
        if content.is_array and content.origin and content.origin != cell:
            return [content.origin]
        if cell not in self._trees:
            try:
                self._trees[cell] = parse(self.book, cell, formula_at(self.book, cell))
            except Unreadable as error:
                self._trees[cell] = error
        tree = self._trees[cell]
        found = [] if isinstance(tree, Unreadable) else [one for area in areas_in(tree) for one in area.cells]
        self.book.spend(len(found))
        return found

    def _work_out(self, cells: Iterable[Address]) -> None:
        """Evaluates cells, precedents first. It does not recurse, since a chain of cells may be very long."""
        stack = list(cells)
        waiting: dict[Address, list[Address]] = {}
        while stack:
            if (cell := stack[-1]) in self._grids:
                stack.pop()
            elif cell not in waiting:
                waiting[cell] = self.precedents(cell)
                stack += [other for other in waiting[cell] if other not in waiting]
            else:
                may_vary = any(other in self._varying or other not in self._grids for other in waiting[cell])
                if may_vary or cell in self.changing or isinstance(self._trees.get(cell), Unreadable):
                    self._varying.add(cell)
                try:
                    self._grids[cell] = self._cell(cell)
                except InputError as error:
                    self._grids[cell] = error
                self.book.spend(1)

    def _known(self, cell: Address) -> Value:
        return self._grid(cell)[0][0]

    def _grid(self, cell: Address) -> ValueGrid:
        if cell not in self._grids:
            raise cell.error(N_("The formula in cell {cell} depends on its own value."))
        if isinstance(grid := self._grids[cell], InputError):
            raise grid.with_traceback(None)
        return grid

    def _cell(self, cell: Address) -> ValueGrid:
        content = self.book[cell]
        if cell in self.changing:
            return [[self.changing[cell]]]
        if not content.formula:
            return [[self._stored(cell)]]
        try:
            return self._formula(cell)
        except (Unreadable, NotLinear, InputError) as error:
            if cell not in self._varying and content.saved is not None:
                self.saved.add(cell)
                return [[self._stored(cell)]]
            if isinstance(error, InputError) and "cell" in error.about:
                raise
            shown = excerpt(content.formula, 80)
            with suppress(Unreadable):
                shown = excerpt(formula_at(self.book, cell), 80)
            if isinstance(error, NotLinear):
                raise cell.error(_NOT_LINEAR, "nonlinear", formula=shown) from None
            if cell in self._varying:
                # Any other error is a number past the limits.
                part = error.part if isinstance(error, Unreadable) else "#NUM!"
                raise cell.error(_NOT_FOLLOWED, "unsupported", formula=shown, part=part) from None
            raise cell.error(_NO_VALUE, text=shown) from None

    def _formula(self, cell: Address) -> ValueGrid:
        content = self.book[cell]
        if content.is_array and content.origin and content.origin != cell:
            whole = self._grid(content.origin)
            if content.origin in self.saved or content.origin in self.changing:
                raise Unreadable(str(content.origin))
            down = (cell.row - content.origin.row) * (len(whole) > 1)
            right = (cell.column - content.origin.column) * (len(whole[0]) > 1)
            if not (0 <= down < len(whole) and 0 <= right < len(whole[0])):
                raise Unreadable("#N/A")
            return [[whole[down][right]]]
        if isinstance(tree := self._trees[cell], Unreadable):
            raise tree
        grid = self._operand(tree, cell, content.is_array)
        # A formula that names a blank cell gives 0.
        return [[Linear() if value is None else value for value in row] for row in grid]

    def _stored(self, cell: Address) -> Value:
        from openpyxl.utils.datetime import to_excel

        content = self.book[cell]
        saved = content.saved
        if isinstance(saved, date | time | timedelta):
            saved = cast(Any, to_excel)(saved)
        if content.is_error or (isinstance(saved, float) and not math.isfinite(saved)):
            raise cell.error(N_("Cell {cell} holds “{text}”, which is not a number."), text=excerpt(saved))
        if isinstance(saved, str) and is_numeral(saved[:80]) and any(map(str.isdigit, saved[:80])):
            self.numbers_as_text.append(cell)
        if saved is None or isinstance(saved, str | bool):
            return saved
        text = number_text(saved, content.shown_as) if isinstance(saved, float) else str(saved)
        self.rounded += [cell] * text.startswith(ROUNDED)
        exact = Fraction(text.removeprefix(ROUNDED))
        return Linear(constant=within_limit(Q(exact.numerator, exact.denominator)))

    def _operand(self, node: Node, at: Address, in_array: bool) -> ValueGrid:
        """Evaluates an operand where one value belongs. A range gives its cell in the formula's own row or column."""
        if in_array or not isinstance(node, Area):
            return self._evaluate(node, at, in_array)
        first, last = node.first, node.last
        row = first.row if first.row == last.row else at.row
        column = first.column if first.column == last.column else at.column
        if not (first.row <= row <= last.row and first.column <= column <= last.column):
            raise Unreadable(str(node))
        return [[self._known(Address(first.sheet, row, column))]]

    def _evaluate(self, node: Node, at: Address, in_array: bool) -> ValueGrid:
        if isinstance(node, Area):
            return [[self._known(cell) for cell in row] for row in node.rows]
        if isinstance(node, Constant):
            return [[_constant(node)]]
        if isinstance(node, Call):
            try:
                return self._call(node, at, in_array)
            except (TypeError, ValueError):  # The wrong number of arguments.
                raise Unreadable(node.name) from None
        return self._chain(node, at, in_array)

    def _chain(self, node: Chain, at: Address, in_array: bool) -> ValueGrid:
        grid = self._operand(node.operands[0], at, in_array)
        for sign, operand in zip(node.operators, node.operands[1:], strict=True):
            if sign not in functions.OPERATORS:
                raise Unreadable(sign)
            grid = self._each(functions.OPERATORS[sign], grid, self._operand(operand, at, in_array))
        return grid

    def _each(self, function: Callable[..., Value], *grids: ValueGrid) -> ValueGrid:
        self.book.spend(math.prod(functions.shape(*grids)) * max(_weight(grid) // _count(grid) for grid in grids))
        return functions.each(function, *grids)

    def _call(self, node: Call, at: Address, in_array: bool) -> ValueGrid:
        name, operands = node.name, node.operands
        if name == "IF" and not in_array and len(operands) == 3:
            # The branch that is not taken may have no value.
            test = self._operand(operands[0], at, False)[0][0]
            return self._evaluate(operands[1 if functions.number(test) else 2], at, False)
        if name in functions.VALUE_FUNCTIONS:
            in_array = in_array and name != "SINGLE"
            return self._each(functions.VALUE_FUNCTIONS[name], *(self._operand(one, at, in_array) for one in operands))
        if name in ("SUM", "SUBTOTAL") and self._adds_unusually(node):
            raise Unreadable(name)
        in_array = in_array or name in ("SUMPRODUCT", "MMULT")
        # SUMIF's criteria are single values.
        singles = {"SUMIF": range(1, 2), "SUMIFS": range(2, len(operands), 2)}.get(name, range(0))
        grids = [
            (self._operand if k in singles else self._evaluate)(one, at, in_array) for k, one in enumerate(operands)
        ]
        if name not in functions.FUNCTIONS:
            raise Unreadable(name)
        repeats = math.prod(_count(grids[k]) for k in singles if k < len(grids))
        if name == "MMULT":
            repeats = max(len(grids[0]), len(grids[-1][0]))
        self.book.spend(sum(map(_weight, grids)) * repeats)
        return functions.FUNCTIONS[name](*grids)

    def _adds_unusually(self, node: Call) -> bool:
        """Whether a sum has a literal text or truth value, or a nested subtotal, which Excel treats specially."""
        if any(isinstance(one, Constant) and one.kind in ("TEXT", "LOGICAL") for one in node.operands):
            return True
        areas = [one for one in node.operands if isinstance(one, Area) and node.name == "SUBTOTAL"]
        return any("SUBTOTAL(" in (self.book[cell].formula or "").upper() for area in areas for cell in area.cells)


def _count(grid: ValueGrid) -> int:
    return len(grid) * len(grid[0])


def _weight(grid: ValueGrid) -> int:
    return _count(grid) + sum(len(value.terms) for value in functions.flat(grid) if isinstance(value, Linear)) // 4


def _constant(node: Constant) -> Value:
    if node.kind == "NUMBER" and re.fullmatch(f"-?{NUMBER}", node.text):
        size = read_numeral(node.text.removeprefix("-"))
        return Linear(constant=-size if node.text.startswith("-") else size)
    if node.kind == "TEXT":
        return node.text.removeprefix('"').removesuffix('"').replace('""', '"')
    if node.kind == "LOGICAL":
        return node.text == "TRUE"
    if node.kind == "BLANK":
        return None
    raise Unreadable(node.text)


def number_text(value: float, shown_as: str = "") -> str:
    """The decimal or fraction that a stored binary float stands for. It starts with ≈ if it is not exact.

    >>> [number_text(value) for value in (0.1 + 0.2, 1 / 3, 1.125, 2**0.5)], number_text(0.667, "# ?/?")
    (['0.3', '1/3', '1.1250', '≈1.4142135623731'], '≈2/3')
    """
    # A spreadsheet keeps 15 digits; any beyond them are noise.
    decimal = Decimal(f"{value:.15g}")
    exact, (_, digits, exponent) = Fraction(decimal), decimal.normalize().as_tuple()
    if len(digits) > 12 and exact.denominator > 1:
        near = Fraction(value).limit_denominator(10_000)
        if abs(near - Fraction(value)) <= abs(near) / 10**14 and near.denominator > 1 and abs(value) < 10**6:
            return str(near)
        return _unmistakable(decimal) if float(decimal) == value and len(digits) < 14 else ROUNDED + str(decimal)
    if marks := re.search(r"[?#]/([?#]{1,4})", shown_as):
        near = exact.limit_denominator(10 ** len(marks[1]) - 1)
        if near == exact:
            return str(near)
        if int(exponent) < -1 and round(near, -int(exponent)) == exact:
            return f"{ROUNDED}{near}"
    return _unmistakable(decimal)


def _unmistakable(decimal: Decimal) -> str:
    """A decimal's text, with a 0 added if it could be read as thousands, as 1.125 could."""
    text = str(decimal)
    return text + "0" * bool(re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", text))


def with_decimals(plain: str) -> str:
    """A problem's text with decimals wherever they are exact, so that it can be checked against the sheet.

    >>> with_decimals("509/10000x1 + 9/8x2 <= 1/3")
    '0.0509x1 + 1.1250x2 <= 1/3'
    """

    def decimal(fraction: re.Match[str]) -> str:
        top, bottom = int(fraction[1]), int(fraction[2])
        return fraction[0] if 10**10 % bottom else _unmistakable(Decimal(f"{Decimal(top) / bottom:f}"))

    return re.sub(r"(?<![\w)])([0-9]{1,15})/([0-9]{1,7})(?![0-9])", decimal, plain)
