"""Small pieces that drills on vectors share: a sum of products written out, and a row of named cells."""

from collections.abc import Iterable, Sequence

from app.explain.blocks import Cell, Grid, Line
from app.explain.maths import Math
from app.explain.simplex.view import View
from app.explain.style import Number, Style
from app.model.numbers import ZERO, Q, WithM


def with_m(number: Number) -> WithM:
    return number if isinstance(number, WithM) else WithM(ZERO, number)


def times(left: Number, right: Number) -> WithM:
    """At most one of the two holds M."""
    left, right = with_m(left), with_m(right)
    return left * right.plain if left.m else right * left.plain


def inner(left: Iterable[Number], right: Iterable[Number]) -> WithM:
    return sum((times(a, b) for a, b in zip(left, right, strict=True)), WithM())


def products(
    style: Style, pairs: Iterable[tuple[Number, Number]], start: Number | None = None, sign: str = "+"
) -> Math:
    """`start` ± a × b ± … = the result, without the products that are 0."""
    used = [(a, b) for a, b in pairs if a and b]
    terms = [part for a, b in used for part in (sign, style.math(style.factor(a), "×", style.factor(b)))]
    result = with_m(start or ZERO) + sum((times(a, b) for a, b in used), WithM()) * (1 if sign == "+" else -1)
    if not used:
        return style.number(result)
    return style.math(*(terms[1:] if start is None else [start, *terms]), "=", result)


def named_cells(description: str, names: Iterable[Math], *rows: tuple[Line, Sequence[Cell]]) -> Grid:
    """A column for each name. A row's title may be empty, if all are."""
    stub = int(any(title for title, _ in rows))
    head = (*[Cell()] * stub, *(Cell((name,), ("centre",)) for name in names))
    body = [(*[Cell(title, ("left",))] * stub, *cells) for title, cells in rows]
    return Grid("table", (head, *body), 1, stub, description=description)


def off_zero(view: View) -> dict[str, Q]:
    """The nonbasic variables that rest away from 0."""
    tableau = view.tableau
    return {tableau.names[j]: value for j in tableau.nonbasic if (value := tableau.resting(j))}
