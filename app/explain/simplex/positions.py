"""Where each variable stands between its bounds, and how the values follow a move."""

from app.explain.blocks import Blocks, Cell, Formula, Grid, Line
from app.explain.maths import NEGATIVE, Math
from app.explain.numerals import decimal, places_to_tell_apart
from app.explain.simplex.focus import Margin
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.ranges import Interval
from app.methods.simplex.state import Pivot
from app.model.numbers import ZERO, Q, WithM


def margins(view: View) -> list[Margin]:
    """Each column's bounds, and the one that it sits at. Nothing if every variable is just non-negative."""
    tableau, style = view.tableau, view.style
    if not tableau.has_bounds:
        return []
    spans = [Interval(column.lower, column.upper) for column in tableau.columns]
    intervals: dict[int, Line] = {j: (interval(span, style),) for j, span in enumerate(spans)}
    places = {j: _resting_place(view, j) for j in tableau.nonbasic}
    return [Margin(style.say("Bounds"), intervals), Margin(style.say("Sits at"), places)]


def table(view: View) -> Blocks:
    """The bounds and the values as a table of their own, for a form that has no column for every variable."""
    if not (found := margins(view)):
        return ()
    (intervals, places), style, columns = found, view.style, range(len(view.tableau.columns))
    basic = {j: style.say("{value} (basic)", value=view.rhs(i)) for i, j in enumerate(view.tableau.basis)}
    rows = [(Cell(), *(Cell((view.name(j),), ("centre",)) for j in columns))]
    for margin in (intervals, Margin(style.say("Value"), {**places.notes, **basic})):
        rows.append((Cell(margin.title, ("faint",)), *(margin.cell(j, "centre") for j in columns)))
    return (Grid("table", tuple(rows), head=1, stub=1, description=style.text("Bounds")),)


def interval(span: Interval, style: Style) -> Math:
    return _between(span.low, span.high, style)


def rounded_interval(span: Interval, style: Style) -> Math:
    """`style` must be one that writes decimals, since it settles what stands between the ends."""
    ends, mark = (span.low, span.high), style.language.decimal_mark
    places = places_to_tell_apart(*filter(None, ends))
    low, high = (None if end is None else style.math(decimal(end, mark, places)) for end in ends)
    return _between(low, high, style)


def _between(low: Q | Math | None, high: Q | Math | None, style: Style) -> Math:
    ends = style.math(NEGATIVE, "∞") if low is None else low, style.math("∞") if high is None else high
    return style.vector(ends, ("(" if low is None else "[") + (")" if high is None else "]"))


def _resting_place(view: View, j: int) -> Line:
    column, value, style = view.tableau.columns[j], view.tableau.resting(j), view.style
    if column.is_fixed:
        return style.say("{value} (fixed)", value=value)
    if value == column.upper:
        return style.say("{value} (upper)", value=value)
    if value == column.lower:
        return style.say("{value} (lower)", value=value)
    return style.say("{value} (free)", value=value)


def is_off_zero(step: Pivot) -> bool:
    """Whether a bound that is not 0 takes part in a pivot, so that row operations do not give the new values."""
    return bool(step.state.tableau.resting(step.entering) or step.after.tableau.resting(step.leaving))


def step_length(step: Pivot, style: Style) -> WithM:
    """How far the entering variable moves: negative if it falls."""
    after, j = View(step.after, style), step.entering
    reached = WithM(ZERO, after.tableau.resting(j)) if step.row is None else after.rhs(step.row)
    return reached - WithM(ZERO, step.state.tableau.resting(j))


def new_values(step: Pivot, style: Style) -> Formula:
    """The entering variable, then each basic one that moves with it."""
    view, j, length = View(step.state, style), step.entering, step_length(step, style)
    start, times = WithM(ZERO, view.tableau.resting(j)), style.factor(length)
    moved = style.math(start, "+", times, "=", start + length) if start else style.number(length)
    lines = [style.math(view.name(j), "=", moved)]
    for i, row in enumerate(view.tableau.rows):
        if row[j]:
            old = view.rhs(i)
            change = style.math(style.factor(row[j]), "×", times)
            lines.append(style.math(view.basic(i), "=", old, "-", change, "=", old - length * row[j]))
    return Formula(tuple(lines), in_a_row=True)


def move(step: Pivot, style: Style) -> Blocks:
    name = View(step.state, style).name(step.entering)
    lead = style.sentence("{x} changes by {amount}, which gives:", x=name, amount=step_length(step, style))
    return lead, new_values(step, style)
