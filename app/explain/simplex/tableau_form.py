"""The tableau, in any course's layout."""

from collections.abc import Sequence
from functools import lru_cache
from typing import cast

from app.explain.blocks import Block, Blocks, Cell, Formula, Grid, Line, Mark, NumberRow
from app.explain.maths import Math, Sign, Symbol
from app.explain.numerals import symbol
from app.explain.simplex import positions
from app.explain.simplex.focus import Focus, cell_id, cell_ids
from app.explain.simplex.view import View
from app.explain.style import Number, Style
from app.methods.simplex.state import Pivot
from app.model.numbers import Q

BLANK = Cell()
BECOMES, MINUS, PLUS = Sign("←"), Sign("−"), Sign("+")
Z_J, C_J, C_B = Symbol("z", "j"), Symbol("c", "j"), Symbol("c", "B")
Row = Sequence[Cell]


def draw(view: View, focus: Focus) -> Blocks:
    return (TableauGrid(view, focus).grid(),)


def pivot(step: Pivot, row: int, style: Style) -> Blocks:
    view = View(step.state, style)
    operations = row_operations(view, row, step.entering)
    if not operations:
        lead = style.sentence("The column of {x} is already a unit column.", x=view.name(step.entering))
        return lead, *(positions.move(step, style) if _is_off_zero(step) else ())
    element = view.tableau.rows[row][step.entering]
    lead = style.sentence("The pivot is {pivot}. The row operations, in order:", pivot=element)
    return lead, Formula(operations, in_a_row=True), *_apart(step, row, style)


def _is_off_zero(step: Pivot) -> bool:
    return bool(step.state.tableau.resting(step.entering) or step.after.tableau.resting(step.leaving))


def _apart(step: Pivot, row: int, style: Style) -> Blocks:
    """The numbers that the row operations do not give."""
    view, after = View(step.state, style), View(step.after, style)
    blocks: list[Block] = []
    off_zero = _is_off_zero(step)
    if off_zero:
        said = style.sentence(
            "Since a bound is not 0, the row operations apply to the coefficients only, not to the values."
        )
        blocks += [said, *positions.move(step, style)]
    cost, sign = view.reduced_cost(step.entering), view.corner_sign
    if style.notation.is_business:
        blocks.append(
            style.sentence(
                "Then each {z} is the sum of its column’s entries times the costs {c}, and {costs} follows.",
                z=Math((Z_J,)),
                c=Math((C_B,)),
                costs=style.math(C_J, "-", Z_J),
            )
        )
    elif cost and not off_zero and sign == view.row_sign:
        old, new = (state.value * sign for state in (step.state, step.after))
        change = style.math(style.factor(cost), "×", style.factor(after.rhs(row)))
        blocks.append(
            style.sentence(
                "The corner holds {z}, so there the operation takes the opposite sign: {sum}.",
                z=view.multiple_of_goal(sign),
                sum=style.math(old, "+", change, "=", new),
            )
        )
    return tuple(blocks)


def row_operations(view: View, row: int, j: int) -> tuple[Math, ...]:
    style, tableau, pivot_row = view.style, view.tableau, view.row_name(row)
    element = tableau.rows[row][j]
    scaled = [] if element == 1 else [style.math(pivot_row, "←", style.sum([(1 / element, pivot_row)]))]
    factors: list[tuple[int | None, Number]] = [(i, other[j]) for i, other in enumerate(tableau.rows) if i != row]
    if not style.notation.is_business:
        factors.insert(0 if style.notation.objective_on_top else len(factors), (None, view.reduced_cost(j)))
    cleared = [
        Math((name, BECOMES, name, MINUS if negative else PLUS, *term.tokens))
        for i, factor in factors
        if factor
        for name, (negative, term) in [(symbol(view.row_label(i)), style.term(-factor, pivot_row))]
    ]
    return (*scaled, *cleared)


@lru_cache(maxsize=2048)
def _named(name: str, marks: tuple[Mark, ...], answer: str | None) -> Cell:
    """Tableau after tableau has the same headings, and a writer sets a cell that it has met only once."""
    return Cell((Math((symbol(name),)),), marks, answer=answer)


class TableauGrid:
    def __init__(self, view: View, focus: Focus) -> None:
        self.view, self.focus, self.style = view, focus, view.style
        self.notation = view.style.notation
        self.names = view.tableau.names
        self.business = self.notation.is_business

    def grid(self) -> Grid:
        head = [self.costs_row(), self.heading()] if self.business else [self.heading()]
        body = [self.constraint_row(i) for i in range(len(self.view.tableau.rows))]
        objective = [self.z_row(), self.objective_row()] if self.business else [self.objective_row()]
        on_top = self.notation.objective_on_top
        parts = [head, *((objective, body) if on_top else (body, objective)), self.notes()]
        rows: list[Row] = []
        rules = []
        for part in filter(None, parts):
            rules.append(len(rows))
            rows += part
        stub, width = 2 + self.business, len(self.names)
        divide = stub + 1 if self.notation.rhs == "left" else stub + width
        margin = (stub + width + 1,) if self.focus.beside else ()
        description = self.style.text("Simplex {-tableau}")
        return Grid("tableau", tuple(rows), len(head), stub, tuple(rules[1:]), (stub, divide, *margin), description)

    def row(
        self,
        label: Cell,
        cells: Sequence[Cell],
        rhs: Cell = BLANK,
        *,
        number: Cell = BLANK,
        cost: Cell = BLANK,
        note: Cell = BLANK,
    ) -> Row:
        before: tuple[Cell, ...] = (number, cost, label) if self.business else (number, label)
        after: tuple[Cell, ...] = (note,) if self.focus.beside else ()
        before, after = ((*before, rhs), after) if self.notation.rhs == "left" else (before, (rhs, *after))
        if type(cells) is NumberRow:
            cells.before, cells.after = before, after
            return cells
        return (*before, *cells, *after)

    def heading(self) -> Row:
        focus, style = self.focus, self.style
        cells = [
            _named(style.renamed.get(name, name), focus.heading(j), name if focus.offers == "columns" else None)
            for j, name in enumerate(self.names)
        ]
        rhs: Line = style.say("Value") if self.view.tableau.has_bounds else (style.fresh("bβ"),)
        return self.row(
            Cell(style.say("Basis"), ("faint", "centre")),
            cells,
            Cell(rhs),
            cost=Cell((Math((C_B,)),)),
            note=Cell(focus.beside.title if focus.beside else (), ("faint", "left")),
        )

    def cells(self, numbers: Sequence[Number], row: int | None, basic: str | None) -> Row:
        marks, ids = self.focus.along(row, len(self.names)), cell_ids(basic, self.names)
        if self.notation.numbers == "fractions" and (row is not None or self.view.state.stage != "big-m"):
            return NumberRow((), cast("Sequence[Q]", numbers), marks, ids, ())
        return list(map(Cell, [(self.style.number(number),) for number in numbers], marks, ids))

    def constraint_row(self, i: int) -> Row:
        view, focus, number = self.view, self.focus, self.style.number
        tableau = view.tableau
        basic, band = self.names[tableau.basis[i]], focus.label(i)
        value = tableau.values[i] if view.state.m_slack is None else view.rhs(i)
        return self.row(
            _named(self.style.renamed.get(basic, basic), ("centre", *band), basic if focus.offers == "rows" else None),
            self.cells(tableau.rows[i], i, basic),
            Cell((number(value),), focus.marks(i, None) if focus.flagged else band, cell_id(basic, None)),
            number=_named(view.row_label(i), ("faint",), None),
            cost=Cell((number(view.cost(tableau.basis[i])),)) if self.business else BLANK,
            note=focus.beside.cell(i, "left") if focus.beside else BLANK,
        )

    def objective_row(self) -> Row:
        view, style = self.view, self.style
        cells = self.cells(view.reduced_costs(), None, None)
        if self.business:
            return self.row(Cell((style.math(C_J, "-", Z_J),), ("centre",)), cells)
        number = Cell((view.row_name(None),), ("faint",))
        return self.row(
            Cell((view.multiple_of_goal(view.corner_sign),), ("centre",)), cells, self.corner(), number=number
        )

    def corner(self) -> Cell:
        value = self.style.number(self.view.state.value * self.view.corner_sign)
        return Cell((value,), self.focus.marks(None, None), cell_id(None, None))

    def costs_row(self) -> Row:
        cells = [Cell((self.style.number(self.view.cost(j)),)) for j in range(len(self.names))]
        return self.row(Cell((Math((C_J,)),), ("centre",)), cells)

    def z_row(self) -> Row:
        cells = [
            Cell(
                (self.style.number(self.view.cost(j) - self.view.reduced_cost(j)),),
                self.focus.heading(j),
            )
            for j in range(len(self.names))
        ]
        return self.row(Cell((Math((Z_J,)),), ("centre",)), cells, self.corner())

    def notes(self) -> list[Row]:
        margins = [*positions.margins(self.view), *filter(None, [self.focus.below])]
        return [
            self.row(Cell(margin.title, ("faint", "centre")), [margin.cell(j) for j in range(len(self.names))])
            for margin in margins
        ]
