"""The matrix form: the partition [B N] of the data, and the few vectors that an iteration needs. No tableau."""

from collections.abc import Iterable

from app.explain.blocks import Beside, Blocks, Cell, Fold, Formula, Grid, Line, Sentence
from app.explain.maths import Math, Matrix, Symbol
from app.explain.numerals import symbol
from app.explain.simplex import partition, positions
from app.explain.simplex.focus import Focus, cell_id
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.proofs import multipliers as weights
from app.methods.simplex.state import Pivot
from app.model.numbers import ZERO, WithM

# The most rows for which B⁻¹ is written out, and for which its factors are.
MOST_INVERTED, MOST_FACTORED = 10, 6
INVERSE, X_B, C_B = Symbol("B", "", "−1"), Symbol("x", "B"), Symbol("c", "B", "T")
C_J = Symbol("c", "j")


def draw(view: View, focus: Focus) -> Blocks:
    order = partition.exchanged(view.tableau)
    data = (_partition(view, focus, order),)
    # An empty basis has no values to list, and a full one no costs.
    results = [(_basics(view, focus),)] * bool(view.tableau.rows) + [(_costs(view, focus, order),)] * bool(order)
    first = Beside((data, _inverse(view))) if view.tableau.rows else data[0]
    return first, *[Beside(tuple(results))] * bool(results), *positions.table(view)


def pivot(step: Pivot, row: int, style: Style) -> Blocks:
    view, j = View(step.state, style), step.entering
    direction = tuple(line[j] for line in view.tableau.rows)
    length = style.math(style.fresh("εθ"), "=", positions.step_length(step, style))
    lead = style.sentence(
        "The direction is {direction} and the step is {step}, which gives:",
        direction=style.math(_direction(view, j), "=", style.vector(direction)),
        step=length,
    )
    swap = style.say("The column of {x} replaces that of {y} in the basis matrix.", x=view.name(j), y=view.basic(row))
    if len(direction) > MOST_FACTORED:
        return lead, positions.new_values(step, style), Sentence(swap)
    factor = Symbol("E", "", "−1")
    update = (
        style.math(INVERSE, "←", factor, INVERSE),
        style.math(factor, "=", _matrix(style, partition.elementary(direction, row))),
    )
    return lead, positions.new_values(step, style), Sentence(swap), Formula(update, in_a_row=True)


def multipliers(view: View) -> list[WithM]:
    costs = [view.cost(j) for j in view.tableau.basis]
    plain = weights(view.tableau, [cost.plain for cost in costs])
    of_m = weights(view.tableau, [cost.m for cost in costs]) if any(cost.m for cost in costs) else [ZERO] * len(costs)
    return [WithM(*parts) for parts in zip(of_m, plain, strict=True)]


def right_hand_sides(view: View) -> list[WithM]:
    """The data b. The dual's artificial constraint has M besides."""
    tableau, slack = view.tableau, view.state.m_slack
    of_m = [ZERO] * len(tableau.rhs) if slack is None else tableau.columns[slack].entries
    return [WithM(*parts) for parts in zip(of_m, tableau.rhs, strict=True)]


def _partition(view: View, focus: Focus, order: list[int]) -> Grid:
    style, tableau = view.style, view.tableau
    columns, size = [*tableau.basis, *order], len(tableau.basis)
    chosen = {focus.column, None if focus.row is None else tableau.basis[focus.row]}

    def line(label: Line, entries: Iterable[Math], last: Cell) -> tuple[Cell, ...]:
        cells = [Cell((entry,), ("band",) if j in chosen else ()) for j, entry in zip(columns, entries, strict=True)]
        return (Cell(label, ("centre",)), *cells, last)

    titles = {0: "B", size: "N"} if order else {0: "B"}
    parts = [Cell((Math((Symbol(titles[k]),)),), ("left",)) if k in titles else Cell() for k in range(len(columns))]
    rows = [(Cell(), *parts, Cell()), line((), map(view.name, columns), Cell((style.fresh("bβ"),)))]
    for i, b in enumerate(right_hand_sides(view)):
        rows.append(line((), (style.number(tableau.columns[j].entries[i]) for j in columns), Cell((style.number(b),))))
    value = style.math(view.multiple_of_goal(view.sense), "=", view.state.value * view.sense)
    corner = Cell((value,), focus.marks(None, None), cell_id(None, None))
    rows.append(line((Math((C_J,)),), (style.number(view.cost(j)) for j in columns), corner))
    rules = (1, 1 + size, 1 + len(columns))
    return Grid("tableau", tuple(rows), 2, 1, (2, 2 + size), rules, style.text("Basic and nonbasic columns"))


def _inverse(view: View) -> Blocks:
    style, size = view.style, len(view.tableau.rows)
    prices = style.math(_dual(style), "=", C_B, INVERSE, "=", style.vector(multipliers(view)))
    if size > MOST_INVERTED:
        return (Formula((prices,)),)
    inverse, factors = partition.inverse(view.tableau)
    shown = Formula((style.math(INVERSE, "=", _matrix(style, inverse)), prices))
    if len(factors) < 2 or size > MOST_FACTORED:
        return (shown,)
    product = [part for factor in reversed(factors) for part in ("×", _matrix(style, factor))][1:]
    return shown, Fold(style.say("Product form of the inverse"), (Formula((style.math(INVERSE, "=", *product),)),))


def _basics(view: View, focus: Focus) -> Grid:
    """The basic solution and, once a column is chosen, its direction."""
    style, tableau, beside = view.style, view.tableau, focus.beside
    wanted = {focus.column, *(j for i, j in focus.flagged if i not in (None, focus.row))}
    columns = [j for j in tableau.nonbasic if j in wanted]
    at_rest = not any(map(tableau.resting, tableau.nonbasic))
    values = style.math(X_B, "=", INVERSE, style.fresh("bβ")) if at_rest else Math((X_B,))
    head = [Cell(style.say("Basis"), ("faint", "centre")), Cell((values,))]
    head += [Cell((_direction(view, j),), focus.heading(j)) for j in columns]
    rows = [(*head, *([Cell(beside.title, ("faint", "left"))] if beside else []))]
    for i, entries in enumerate(tableau.rows):
        name = tableau.basic(i).name
        cells = [
            # A basic variable has no relative cost, so its own row offers it as a column too.
            Cell((view.basic(i),), ("centre", *focus.label(i)), answer=name if focus.offers else None),
            Cell((style.number(view.rhs(i)),), focus.marks(i, None), cell_id(name, None)),
            *(Cell((style.number(entries[j]),), focus.marks(i, j), cell_id(name, tableau.names[j])) for j in columns),
        ]
        rows.append((*cells, *([beside.cell(i, "left")] if beside else [])))
    return Grid("table", tuple(rows), 1, 1, description=style.text("Basic solution"))


def _costs(view: View, focus: Focus, order: list[int]) -> Grid:
    """The relative costs and, once a row is chosen before a column, that row of B⁻¹N."""
    style, names, row = view.style, view.tableau.names, focus.row
    offered = focus.offers == "columns"
    head = [Cell((view.name(j),), focus.heading(j), answer=names[j] if offered else None) for j in order]
    price = style.math(_dual(style), _column(view, "j"))
    title = style.math(C_J, "-", price) if view.row_sign == view.sense else style.math(price, "-", C_J)
    costs = [Cell((style.number(view.reduced_cost(j)),), focus.marks(None, j), cell_id(None, names[j])) for j in order]
    rows = [(Cell(style.say("{-Reduced costs}"), ("faint", "left")), *head), (Cell((title,), ("left",)), *costs)]
    if row is not None and (focus.below or not focus.beside):
        basic, entries = view.tableau.basic(row).name, view.tableau.rows[row]
        title = style.math(Symbol("e", str(row + 1), "T"), INVERSE, _column(view, "j"))
        cells = [Cell((style.number(entries[j]),), focus.marks(row, j), cell_id(basic, names[j])) for j in order]
        rows.append((Cell((title,), ("left", "band")), *cells))
    if focus.below:
        rows.append((Cell(focus.below.title, ("faint", "left")), *map(focus.below.cell, order)))
    return Grid("table", tuple(rows), 1, 1, description=style.text("{-Reduced costs}"))


def _dual(style: Style) -> Symbol:
    return Symbol(style.dual_letter, "", "T")


def _column(view: View, index: str = "") -> Symbol:
    """A column of the data: a capital where a1 is a variable, as the artificial ones are."""
    return Symbol("A" if any(symbol(name).base == "a" for name in view.tableau.names) else "a", index)


def _direction(view: View, j: int) -> Math:
    style = view.style
    letter = style.fresh("dh" if style.dual_letter == "y" else "yd")
    (name,) = view.name(j).tokens
    # x3 has the column a3. Any other name is written out.
    if isinstance(name, Symbol) and name.base == "x" and name.sub and not name.sup:
        return style.math(letter, "=", INVERSE, _column(view, name.sub))
    return style.math(letter, "=", INVERSE, _column(view), "(", name, ")")


def _matrix(style: Style, rows: partition.Square) -> Matrix:
    return Matrix(tuple(tuple(map(style.number, row)) for row in rows))
