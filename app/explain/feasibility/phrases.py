"""Rows, bounds and intervals, as mathematics."""

from collections.abc import Iterable, Sequence

from app.explain.blocks import Block, Blocks, Cell, Formula, Grid, Line, Sentence
from app.explain.maths import NEGATIVE, Math, Word
from app.explain.statement import StatementLine, spaced_after, system
from app.explain.style import Style
from app.methods.feasibility.elimination import LISTED, BoundPair
from app.methods.feasibility.rows import Bound, NumberedRow, RowInterval
from app.model.problem import Constraint, Point

# A longer sum is given by its value alone.
WORKED_TERMS = 5


def tag(row: NumberedRow) -> str:
    return f"({row.number})"


def tags(rows: Iterable[NumberedRow], style: Style) -> Line:
    return style.listed(map(tag, rows))


def quoted(row: NumberedRow, style: Style) -> Line:
    return f"{tag(row)}\u00a0", style.constraint(row.constraint)


def side(bound: Bound, style: Style) -> Math:
    return style.sum([(bound.constant, None), *((entry, style.name(name)) for name, entry in bound.terms.items())])


def solved(bound: Bound, style: Style) -> Math:
    return style.math(style.name(bound.name), bound.relation, side(bound, style))


def paired(pair: BoundPair, style: Style) -> Math:
    return style.math(side(pair.lower, style), "<=", side(pair.upper, style))


def bound_at_point(bound: Bound, known: Point, style: Style) -> Math:
    """The bound with the known values put in, and its value."""
    parts: list[str | Math] = [style.number(bound.constant)] if bound.constant else []
    for name, entry in bound.terms.items():
        sign, size = (["-" if entry < 0 else "+"], abs(entry)) if parts else ([], entry)
        parts += [*sign, Math() if size == 1 else style.math(size, "×"), style.factor(known[name])]
    is_plain = not bound.terms or (not bound.constant and list(bound.terms.values()) == [1])
    steps = () if is_plain or len(bound.terms) > WORKED_TERMS else (*parts, "=")
    return style.math(style.name(bound.name), bound.relation, *steps, bound.at(known))


def span(interval: RowInterval, style: Style) -> Math:
    """An interval that is not empty, as x ∈ [a, b]."""
    if interval.low is not None and interval.is_point:
        return style.equals(interval.name, interval.low)
    low = style.math(NEGATIVE, "∞") if interval.low is None else interval.low
    high = style.math("∞") if interval.high is None else interval.high
    brackets = ("(" if interval.low is None else "[") + (")" if interval.high is None else "]")
    return style.math(style.name(interval.name), "∈", style.vector((low, high), brackets))


def _unlisted(count: int, style: Style) -> Blocks:
    if count <= LISTED:
        return ()
    return (
        Sentence(style.say("Only the first {shown} of {count} rows are shown.", shown=LISTED, count=count), "note"),
    )


def aligned(lead: Math, row: Constraint, style: Style) -> StatementLine:
    return StatementLine(
        style.math(lead, Word("\u2003")), row.terms, style.math(spaced_after(row.relation, style), row.rhs)
    )


def rows_shown(rows: Sequence[NumberedRow], names: Sequence[str], style: Style) -> Blocks:
    if not rows:
        return (style.sentence("The system has no rows."),)
    lines = [aligned(Math((Word(tag(row)),)), row.constraint, style) for row in rows[:LISTED]]
    return system(lines, names, style), *_unlisted(len(rows), style)


def numbered(lines: Sequence[tuple[NumberedRow, Math]]) -> Block:
    return Formula(tuple(Math((Word(f"{tag(row)}\u2003"), *line.tokens)) for row, line in lines))


def bounds_shown(bounds: Sequence[Bound], style: Style, known: Point | None = None) -> Blocks:
    """A list of bounds, the lower ones first. With the `known` values, each is worked out."""
    shown = sorted(bounds[:LISTED], key=lambda bound: bound.relation == "<=")
    lines = [(b.row, solved(b, style) if known is None else bound_at_point(b, known, style)) for b in shown]
    return (numbered(lines), *_unlisted(len(bounds), style)) if bounds else ()


def row_table(heads: Sequence[Line], rows: Iterable[tuple[NumberedRow, Sequence[Cell]]], style: Style) -> Grid:
    """Each row with its number, and then its cells."""
    head = (Cell(), Cell(style.say("Row"), ("left",)), *(Cell(line, ("centre",)) for line in heads))
    body = (
        (Cell((tag(row),), ("faint",)), Cell((style.constraint(row.constraint),), ("left",)), *cells)
        for row, cells in rows
    )
    return Grid("table", (head, *body), head=1, stub=1)
