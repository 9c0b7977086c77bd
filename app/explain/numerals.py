"""Numbers and names as tokens."""

import re
from functools import lru_cache
from itertools import count, pairwise

from app.explain.maths import Numeral, Symbol, numeral
from app.model.numbers import ONE, ZERO, Q
from app.model.rounding import roundings

PLACES, MOST_EXACT = 3, 18
_NAME = re.compile(r"(?:([^\W\d_]\u0304?)([0-9]+)|(.+?))([-+']*)", re.DOTALL)
# A cell's or an arc's variable. Its indices are numbers, single letters or capitalised, unlike the words of xmas_tree.
_INDEX = r"(?:[0-9]+|[a-z][0-9]*|[A-Z][A-Za-z0-9]*)"
_INDEXED = re.compile(rf"[^\W\d_][0-9]+(?:_[0-9]+)+|x{_INDEX}(?:_{_INDEX})+")


def fraction(number: Q) -> Numeral:
    return numeral(str(number))


def decimal(number: Q, mark: str, places: int = PLACES) -> Numeral:
    """A number in decimals. A fraction is never rounded to a whole number, which would hide that it is not one.

    >>> decimal(Q(-2, 3), ",").digits, decimal(Q(1, 40000), ".").digits
    ('0,667', '0.00003')
    """
    if number.denominator == 1:
        return fraction(number)
    places = _places(number, places)
    digits = str(abs(roundings(number, places)[1]) * 10**places).rjust(places + 1, "0")
    return Numeral(f"{digits[:-places]}{mark}{digits[-places:].rstrip('0')}", "", number < 0)


def places_to_tell_apart(*numbers: Q) -> int:
    """Enough decimal places for two digits of the least gap among these numbers and 0.

    >>> places_to_tell_apart(Q(2, 3)), places_to_tell_apart(Q(1, 1999)), places_to_tell_apart(Q(1), Q(10001, 10000))
    (3, 5, 5)
    """
    gap = min((high - low for low, high in pairwise(sorted({ZERO, *numbers}))), default=ONE)
    return next(places for places in count(PLACES) if gap * 10**places >= 10)


def exact_places(number: Q) -> int | None:
    """How many decimal places write it exactly, if a few do.

    >>> exact_places(Q(47, 20)), exact_places(Q(1, 3))
    (2, None)
    """
    return next((places for places in range(MOST_EXACT + 1) if 10**places % number.denominator == 0), None)


def decimal_value(number: Q, places: int = PLACES) -> Q:
    """The value of what `decimal` prints."""
    return number if number.denominator == 1 else roundings(number, _places(number, places))[1]


def _places(number: Q, least: int) -> int:
    return next(places for places in count(least) if roundings(number, places)[1].denominator > 1)


@lru_cache(maxsize=4096)
def symbol(name: str) -> Symbol:
    """
    >>> symbol("x12+"), symbol("wood2")
    (Symbol(base='x', sub='12', sup='+'), Symbol(base='wood2', sub='', sup=''))
    >>> [symbol(name).sub for name in ("x1_2", "xs_A", "xmas_tree")]
    ['1,2', 's,A', '']
    """
    if name[:1].isdigit() or name.startswith("."):
        return Symbol(f"[{name}]")  # A file may call a column 1, and 3 times it is not 31.
    match = _NAME.fullmatch(name)
    if match is None:
        return Symbol(name)
    base, sub = match[1] or match[3], match[2] or ""
    if _INDEXED.fullmatch(base):
        base, sub = base[0], base[1:].replace("_", ",")
    return Symbol(base, sub, match[4].replace("-", "−").replace("'", "′"))
