"""A sheet as tab-separated cells. Rows and columns keep their places, so that errors can name them."""

from datetime import date
from math import isfinite

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.reading.arithmetic import Linear
from app.reading.tables.notes import note
from app.reading.tables.xlsx.book import Address, Book
from app.reading.tables.xlsx.calculator import Calculator, number_text


def sheet_text(book: Book, sheet: str) -> str:
    calculator, parts, length, last = Calculator(book, {}), [], 0, Address(sheet, 1, 1)
    for cell in book.cells(sheet):
        if not (text := _cell_text(calculator, cell)):
            continue
        down = cell.row - last.row
        right = cell.column - (1 if down else last.column)
        length += down + right + len(text)
        if length > limits.TEXT_BYTES:
            message = N_("As text, the sheet “{sheet}” is larger than the limit of {limit} KB.")
            raise InputError("too-large", message, sheet=excerpt(sheet), limit=limits.TEXT_BYTES // 1024)
        parts.append("\n" * down + "\t" * right + text)
        last = cell
    saved = [cell for cell in sorted(calculator.saved) if cell.sheet == sheet and not isinstance(book[cell].saved, str)]
    return "".join(parts) + "\n" + note("saved", saved) if parts else ""


def _cell_text(calculator: Calculator, cell: Address) -> str:
    content = calculator.book[cell]
    value = _formula_value(calculator, cell) if content.formula else content.saved
    if isinstance(value, float) and isfinite(value):
        return number_text(value, content.shown_as)
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    text = "" if value is None else " ".join(str(value).split())
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text


def _formula_value(calculator: Calculator, cell: Address) -> object:
    """A formula's value or, if it has none, its text. The table's reader refuses that only if it needs the cell."""
    content = calculator.book[cell]
    try:
        value = calculator.value(cell)
    except InputError:
        calculator.book.spend(0)  # Running out of steps is no fault of this cell's.
        if content.saved is None:
            return content.formula
        calculator.saved.add(cell)
        return content.saved
    if cell in calculator.saved:
        return content.saved
    if not isinstance(value, Linear):
        return value
    exact = value.constant
    # A long fraction comes from numbers that were rounded already.
    return exact if len(str(exact)) <= 15 else float(exact)
