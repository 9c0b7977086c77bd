"""A spreadsheet's operators and functions, on exact numbers and on linear sums of the changing cells."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from operator import eq, ge, gt, le, lt, ne
from typing import Any, TypeVar

from app.model import limits
from app.model.numbers import ONE, ZERO, Q
from app.reading.arithmetic import Linear, add_up
from app.reading.tables.xlsx.formulas import Unreadable

# None is a blank cell.
Value = Linear | str | bool | None
# Every operand is a grid of values, most often of one.
ValueGrid = list[list[Value]]
T = TypeVar("T")

_COMPARISONS = {"<>": ne, "<=": le, ">=": ge, "=": eq, "<": lt, ">": gt}


class NotLinear(Exception):
    """A changing cell stands where only a number may."""


def flat(*grids: ValueGrid) -> list[Value]:
    return [value for grid in grids for row in grid for value in row]


def as_linear(value: Value) -> Linear:
    """A value as an operand of arithmetic. Text with a decimal mark is refused, since it depends on the locale."""
    if isinstance(value, Linear):
        return value
    if isinstance(value, str) and not re.fullmatch(r" *-?[0-9]{1,15} *", value):
        raise Unreadable(f'"{value}"')
    return Linear(constant=Q(int(value or 0)))


def number(value: Value) -> Q:
    if (linear := as_linear(value)).terms:
        raise NotLinear
    return linear.constant


def _single(grid: ValueGrid) -> Value:
    if len(flat(grid)) != 1:
        raise Unreadable("#VALUE!")
    return grid[0][0]


def _sum(values: Iterable[Value]) -> Linear:
    """Adds the numbers and sums, skipping text and blanks."""
    total = add_up(value for value in values if isinstance(value, Linear))
    return Linear({name: entry for name, entry in total.terms.items() if entry}, total.constant)


def _times(left: Value, right: Value) -> Linear:
    left, right = as_linear(left), as_linear(right)
    body, factor = (left, number(right)) if left.terms else (right, left.constant)
    return body.scaled(factor) if factor else Linear()


def _over(left: Value, right: Value) -> Linear:
    if not (divisor := number(right)):
        raise Unreadable("#DIV/0!")
    return as_linear(left).scaled(1 / divisor)


def _power(base: Value, exponent: Value) -> Linear:
    if (times := number(exponent)) == 1:
        return as_linear(base)
    factor = number(base)
    if times.denominator > 1 or abs(times) > 4 * limits.COMPUTED_DIGITS or (not factor and times <= 0):
        raise Unreadable(f"^{times}")
    return Linear(constant=ONE).scaled(factor ** int(times))


def _rank(value: Value, other: Value = None) -> tuple[int, Any]:
    """A key for comparing: numbers, then text, then TRUE and FALSE. A blank is an empty value of `other`'s type."""
    if value is None and isinstance(other, str | bool):
        value = type(other)()
    return (1, value.casefold()) if isinstance(value, str) else (2 * isinstance(value, bool), number(value))


def _compare(sign: str, left: Value, right: Value) -> bool:
    return bool(_COMPARISONS[sign](_rank(left, right), _rank(right, left)))


def _join(*values: Value) -> str:
    texts = ["" if value is None else value if isinstance(value, str) else str(number(value)) for value in values]
    if sum(map(len, texts)) > 255 or any(isinstance(v, Linear) and v.constant.denominator > 1 for v in values):
        raise Unreadable("&")
    return "".join(texts)


OPERATORS: dict[str, Callable[[Value, Value], Value]] = {
    "+": lambda left, right: _sum((as_linear(left), as_linear(right))),
    "-": lambda left, right: _sum((as_linear(left), as_linear(right).negated())),
    "*": _times,
    "/": _over,
    "^": _power,
    "&": _join,
    **{sign: partial(_compare, sign) for sign in _COMPARISONS},
}


def shape(*grids: ValueGrid) -> tuple[int, int]:
    return max(map(len, grids)), max(len(grid[0]) for grid in grids)


def each(function: Callable[..., Value], *grids: ValueGrid) -> ValueGrid:
    """Applies a function entry by entry. A single row or column is repeated to fit the others."""
    height, width = shape(*grids)
    if any(len(grid) not in (1, height) or len(grid[0]) not in (1, width) for grid in grids):
        raise Unreadable("#N/A")
    return [
        [function(*(grid[i % len(grid)][j % len(grid[0])] for grid in grids)) for j in range(width)]
        for i in range(height)
    ]


def _transpose(grid: ValueGrid) -> ValueGrid:
    return [list(column) for column in zip(*grid, strict=True)]


def _aligned(*grids: ValueGrid) -> Iterable[Sequence[Value]]:
    if len({shape(grid) for grid in grids}) != 1:
        raise Unreadable("#VALUE!")
    return zip(*map(flat, grids), strict=True)


def _dot(lines: Iterable[Sequence[Value]]) -> Linear:
    return _sum(reduce(_times, line) for line in lines if all(isinstance(value, Linear) for value in line))


def _mmult(left: ValueGrid, right: ValueGrid) -> ValueGrid:
    columns = _transpose(right)
    return [[_dot(_aligned([row], [column])) for column in columns] for row in left]


def _meets(value: Value, criterion: Value) -> bool:
    """SUMIF's test, for which the text 1 is the number 1."""
    sign = "="
    if isinstance(criterion, str):
        if re.search(r"[*?~]|^[<>=]*-?[0-9]*[.,][0-9]+$", criterion):
            raise Unreadable(f'"{criterion}"')
        written = next((written for written in _COMPARISONS if criterion.startswith(written)), "")
        sign, criterion = written or sign, criterion.removeprefix(written)
    whole = re.compile(r"-?[0-9]{1,15}").fullmatch
    wanted = _rank(as_linear(criterion) if isinstance(criterion, str) and whole(criterion) else criterion)
    found = _rank(as_linear(value) if sign == "=" and isinstance(value, str) and whole(value) else value)
    if value is None:
        return (criterion == "") == (sign == "=") and sign in ("=", "<>")
    return bool(_COMPARISONS[sign](found, wanted)) if found[0] == wanted[0] else sign == "<>"


def _sumifs(summed: ValueGrid, *pairs: ValueGrid) -> ValueGrid:
    lines = list(_aligned(summed, *pairs[::2]))

    def total(*criteria: Value) -> Linear:
        tests = ((value, zip(tested, criteria, strict=True)) for value, *tested in lines)
        return _sum(value for value, pairs in tests if all(_meets(*pair) for pair in pairs))

    return each(total, *pairs[1::2])


def _numbers(*grids: ValueGrid) -> list[Linear]:
    return [value for value in flat(*grids) if isinstance(value, Linear)]


def _extreme(choose: Callable[..., Q], *grids: ValueGrid) -> ValueGrid:
    return [[Linear(constant=choose(map(number, _numbers(*grids)), default=ZERO))]]


def _round(whole: Callable[[Q], int], value: Value, places: Value) -> Linear:
    """Rounds to some decimal places. `whole` rounds the absolute value, and the sign is put back."""
    scale, exact = _power(Linear(constant=Q(10)), places).constant, number(value)
    return Linear(constant=int(whole(abs(exact) * scale)) / scale * (-1 if exact < 0 else 1))


def _root(value: Value) -> Linear:
    exact = number(value)
    root = Q(math.isqrt(abs(exact.numerator)), math.isqrt(exact.denominator))
    if root * root != exact:
        raise Unreadable("SQRT")
    return Linear(constant=root)


def _npv(rate: ValueGrid, *flows: ValueGrid) -> ValueGrid:
    growth = Linear(constant=1 + number(_single(rate)))
    discounts = (_power(growth, Linear(constant=Q(period))) for period in range(1, len(flat(*flows)) + 1))
    return [[_sum(map(_over, _numbers(*flows), discounts))]]


def _position(wanted: ValueGrid, line: list[Value], is_sorted: ValueGrid | None) -> int:
    """A value's index in a line. It must be there exactly, and only once if the line is said to be sorted."""
    key = _rank(_single(wanted))
    found = [place for place, value in enumerate(line) if value is not None and _rank(value) == key]
    if not found or (len(found) > 1 and (is_sorted is None or number(_single(is_sorted)))):
        raise Unreadable("#N/A")
    return found[0]


def _entries(line: list[T], place: ValueGrid | None) -> list[T]:
    """The entry at a place that counts from 1, or all of them for 0."""
    index = 0 if place is None else math.floor(number(_single(place)))
    if not 0 <= index <= len(line):
        raise Unreadable("#REF!")
    return line[index - 1 : index] if index else line


def _index(grid: ValueGrid, row: ValueGrid, column: ValueGrid | None = None) -> ValueGrid:
    if column is None and len(grid) == 1:
        return [_entries(grid[0], row)]
    return [_entries(line, column) for line in _entries(grid, row)]


def _vlookup(wanted: ValueGrid, table: ValueGrid, column: ValueGrid, is_sorted: ValueGrid | None = None) -> ValueGrid:
    return [[_single([_entries(table[_position(wanted, [row[0] for row in table], is_sorted)], column)])]]


def _subtotal(kind: ValueGrid, *grids: ValueGrid) -> ValueGrid:
    """SUBTOTAL, in its variants that add."""
    if number(_single(kind)) not in (9, 109):
        raise Unreadable("SUBTOTAL")
    return [[_sum(flat(*grids))]]


def _array(*rows: ValueGrid) -> ValueGrid:
    return _transpose([list(column) for column in _aligned(*rows)])


# These take ranges whole.
FUNCTIONS: dict[str, Callable[..., ValueGrid]] = {
    "ARRAY": _array,
    "ARRAYROW": lambda *grids: [flat(*grids)],
    "AVERAGE": lambda *grids: [[_over(_sum(flat(*grids)), Linear(constant=Q(len(_numbers(*grids)))))]],
    "COUNT": lambda *grids: [[Linear(constant=Q(len(_numbers(*grids))))]],
    "HLOOKUP": lambda wanted, table, *rest: _vlookup(wanted, _transpose(table), *rest),
    "INDEX": _index,
    "MATCH": lambda wanted, line, kind=None: [[Linear(constant=ONE + _position(wanted, flat(line), kind))]],
    "MAX": partial(_extreme, max),
    "MIN": partial(_extreme, min),
    "MMULT": _mmult,
    "NPV": _npv,
    "PRODUCT": lambda *grids: [[_dot([_numbers(*grids) or [None]])]],
    "SUBTOTAL": _subtotal,
    "SUM": lambda *grids: [[_sum(flat(*grids))]],
    "SUMIF": lambda tested, criterion, summed=None: _sumifs(summed or tested, tested, criterion),
    "SUMIFS": _sumifs,
    "SUMPRODUCT": lambda *grids: [[_dot(_aligned(*grids))]],
    "TRANSPOSE": _transpose,
    "VLOOKUP": _vlookup,
}
# These take one value for each argument.
VALUE_FUNCTIONS: dict[str, Callable[..., Value]] = {
    "ABS": lambda value: Linear(constant=abs(number(value))),
    "CONCATENATE": _join,
    "IF": lambda test, then, otherwise=False: then if number(test) else otherwise,
    "INT": lambda value: Linear(constant=Q(math.floor(number(value)))),
    "POWER": _power,
    "ROUND": partial(_round, lambda size: math.floor(size + Q(1, 2))),
    "ROUNDDOWN": partial(_round, math.floor),
    "ROUNDUP": partial(_round, math.ceil),
    "SINGLE": lambda value: value,
    "SQRT": _root,
}
