"""Gomory's column tableau: a row for every variable, and a column for each nonbasic one, with its sign turned."""

from collections.abc import Iterable

from app.explain.blocks import Blocks, Cell, Formula, Grid, Sentence
from app.explain.maths import NEGATIVE, Math, Symbol
from app.explain.simplex import positions
from app.explain.simplex.dictionary_form import constant
from app.explain.simplex.focus import Focus, cell_id
from app.explain.simplex.partition import exchanged
from app.explain.simplex.view import View
from app.explain.style import Number, Style
from app.methods.simplex.state import Pivot
from app.model.numbers import ONE, ZERO

# Past this many nonbasic variables their own rows, a square of zeros, are left out.
MOST_IDLE_ROWS = 12
Row = tuple[Cell, ...]


def draw(view: View, focus: Focus) -> Blocks:
    layout = ColumnGrid(view, focus)
    if layout.is_whole:
        return layout.grid(), *positions.table(view)
    note = Sentence(view.style.say("The rows of the nonbasic variables are left out."), "note")
    return layout.grid(), note, *positions.table(view)


def pivot(step: Pivot, row: int, style: Style) -> Blocks:
    view, k = View(step.state, style), step.entering
    element = view.tableau.rows[row][k]

    def column(heading: Math) -> Math:
        return style.math(Symbol("C"), "(", heading, ")")

    new = column(view.basic(row))
    others: list[tuple[Math, Number]] = [(column(style.number(ONE)), constant(view, row))]
    others += [(column(view.name(j)), view.tableau.rows[row][j]) for j in exchanged(view.tableau) if j != k]
    operations = [style.math(new, "←", style.sum([(-1 / element, column(view.name(k)))]))]
    operations += [style.math(old, "←", style.sum([(ONE, old), (factor, new)])) for old, factor in others if factor]
    lead = style.sentence(
        "The pivot is {pivot}. The column of {y} replaces that of {x}, and then clears the rest of the pivot’s row:",
        pivot=element,
        x=view.name(k),
        y=view.basic(row),
    )
    return lead, Formula(tuple(operations), in_a_row=True)


class ColumnGrid:
    def __init__(self, view: View, focus: Focus) -> None:
        self.view, self.focus, self.style = view, focus, view.style
        self.names, self.order = view.tableau.names, exchanged(view.tableau)
        self.is_whole = len(self.order) <= MOST_IDLE_ROWS

    def grid(self) -> Grid:
        row_of = {j: i for i, j in enumerate(self.view.tableau.basis)}
        body = [
            self.basic_row(row_of[j]) if j in row_of else self.idle_row(j)
            for j in range(len(self.names))
            if self.is_whole or j in row_of
        ]
        objective, below = [self.objective_row()], self.focus.below
        notes = [self.row(Cell(below.title, ("faint",)), Cell(), map(below.cell, self.order))] if below else []
        rows, rules = [self.heading()], []
        middle = (objective, body) if self.style.notation.objective_on_top else (body, objective)
        for part in filter(None, (*middle, notes)):
            rules.append(len(rows))
            rows += part
        divides = (1, 2, *[2 + len(self.order)] * bool(self.focus.beside))
        return Grid("tableau", tuple(rows), 1, 1, tuple(rules), divides, self.style.text("Simplex {-tableau}"))

    def row(self, label: Cell, first: Cell, cells: Iterable[Cell], note: Cell | None = None) -> Row:
        return (label, first, *cells, *[note or Cell()] * bool(self.focus.beside))

    def heading(self) -> Row:
        view, focus, style = self.view, self.focus, self.style
        cells = [
            Cell(
                (style.math(NEGATIVE, view.name(j)),),
                focus.heading(j),
                answer=self.names[j] if focus.offers == "columns" else None,
            )
            for j in self.order
        ]
        note = Cell(focus.beside.title, ("faint", "left")) if focus.beside else None
        return self.row(Cell(), Cell((style.number(ONE),)), cells, note)

    def objective_row(self) -> Row:
        view, focus, number = self.view, self.focus, self.style.number
        return self.row(
            Cell((view.multiple_of_goal(view.sense),), ("centre",)),
            Cell((number(constant(view, None)),), focus.marks(None, None), cell_id(None, None)),
            (
                Cell((number(view.reduced_cost(j)),), focus.marks(None, j), cell_id(None, self.names[j]))
                for j in self.order
            ),
        )

    def basic_row(self, i: int) -> Row:
        view, focus, number = self.view, self.focus, self.style.number
        name, entries = view.tableau.basic(i).name, view.tableau.rows[i]
        return self.row(
            # A basic variable has no column here, so its own row offers it as one.
            Cell((view.basic(i),), ("centre", *focus.label(i)), answer=name if focus.offers else None),
            Cell((number(constant(view, i)),), focus.marks(i, None), cell_id(name, None)),
            (Cell((number(entries[j]),), focus.marks(i, j), cell_id(name, self.names[j])) for j in self.order),
            focus.beside.cell(i, "left") if focus.beside else None,
        )

    def idle_row(self, k: int) -> Row:
        """A nonbasic variable's row says only that it equals itself."""
        number = self.style.number
        cells = [Cell((number(-ONE if j == k else ZERO),), self.focus.heading(j)) for j in self.order]
        return self.row(Cell((self.view.name(k),), ("centre",)), Cell((number(ZERO),)), cells)
