"""Draws one tableau, with the columns, labels and titles that a notation asks for."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import cast

from app.explain.blocks import Cell, Grid, Line, Mark, NumberRow
from app.explain.maths import Math, Sign
from app.explain.numerals import symbol
from app.explain.simplex import positions
from app.explain.simplex.focus import CORNER, Focus, cell_id, cell_ids, rows_by_variable
from app.explain.simplex.view import View, row_label
from app.explain.style import Number
from app.methods.simplex.tableau import unit
from app.model.errors import N_
from app.model.numbers import ZERO, Q, dot
from app.model.standard import Column

BLANK = Cell()
Row = Sequence[Cell]
# By a notation's `titles`: those of the basic variables and of the right-hand side.
TITLES = {
    "b": (N_("Basis"), ""),
    "solution": (N_("Basic"), N_("Solution")),
    "right-side": (N_("Basic variable"), N_("Right side")),
    "rhs": (N_("Basic variable"), N_("rhs")),
    "rhs-only": ("", N_("RHS")),
    "constant": (N_("Basic variable"), N_("Constant")),
    "none": ("", ""),
}


@lru_cache(maxsize=2048)
def _name_cell(name: str, marks: tuple[Mark, ...], answer: str | None) -> Cell:
    """Tableau after tableau has the same headings, and a writer sets a cell that it has met only once."""
    return Cell((Math((symbol(name),)),), marks, answer=answer)


@lru_cache(maxsize=1024)
def _number_cell(language: str, number: int) -> Cell:
    return Cell((row_label(language, number),), ("faint",))


def with_kept_columns(view: View) -> View:
    """The view with the artificial columns that its notation keeps after phase one. They cost nothing."""
    state, tableau = view.state, view.tableau
    if view.style.notation.artificial_columns == "dropped" or not state.after_phase_one or tableau.has_bounds:
        return view
    # A basic cost that is still in the objective row has not been priced out of these columns either.
    basic_costs = [tableau.columns[j].cost - tableau.objective.costs[j] for j in tableau.basis]
    size = len(tableau.rows)
    for added in view.style.added:
        if added.kind == "artificial" and added.row in tableau.equations and added.name not in tableau.names:
            k = tableau.equations.index(added.row)
            entries = view.tableau.inverse_columns[k]
            tableau = replace(
                tableau,
                columns=(*tableau.columns, Column(added.name, ZERO, unit(k, size), artificial=True)),
                rows=tuple((*row, entry) for row, entry in zip(tableau.rows, entries, strict=True)),
                objective=replace(tableau.objective, costs=(*tableau.objective.costs, -dot(basic_costs, entries))),
            )
    return view if tableau is view.tableau else View(replace(state, tableau=tableau), view.style)


class TableauGrid:
    """A row is its stub (its number and its label), its cells, and its right-hand side."""

    may_have_values_beside = True

    def __init__(self, view: View, focus: Focus) -> None:
        self.given, self.view, self.focus, self.style = view, with_kept_columns(view), focus, view.style
        self.notation = view.style.notation
        self.names, self.order, self.has_z = self.view.tableau.names, self.view.column_order, view.has_z_column
        # The columns from this one on are only kept to be read.
        self.kept = len(view.tableau.columns)
        # Whether each basic variable stands on the right, with its value.
        self.has_values_beside = self.notation.basis == "value" and self.may_have_values_beside
        # Whether a row's number comes after its basic variable.
        self.numbers_follow = (
            self.notation.labels == "equations" and self.notation.layout == "tableau" and not self.has_values_beside
        )

    def grid(self) -> Grid:
        head, objective = self.head(), self.objective()
        body = [self.constraint_row(i) for i in range(len(self.view.tableau.rows))]
        parts = [head, *((objective, body) if self.notation.objective_on_top else (body, objective)), self.notes()]
        rows: list[Row] = []
        rules = []
        for part in filter(None, parts):
            rules.append(len(rows))
            rows += part
        stub, first = len(self.stub(BLANK)), self.first_column()
        before = (*range(stub, first + 1), *range(first + len(self.names), len(rows[0])))
        if self.numbers_follow:
            # The equation's number is no heading: a narrow screen keeps the basic variable in sight instead.
            stub -= 1
        values = len(rows[0]) - 1 - bool(self.focus.beside) if self.has_values_beside else None
        description = self.style.text("Simplex {-tableau}")
        return Grid(
            "tableau", tuple(rows), len(head), stub, tuple(rules[1:]), before, description, values, self.given.subject
        )

    def first_column(self) -> int:
        return len(self.stub(BLANK)) + (self.notation.rhs == "left") + self.has_z

    def place(self, j: int) -> int:
        """Where a variable's column is in the grid."""
        return self.first_column() + self.order.index(j)

    def stub(self, label: Cell, number: Cell = BLANK) -> tuple[Cell, ...]:
        if self.has_values_beside:
            return (number,)
        if self.notation.labels == "none":
            return (label,)
        return (label, number) if self.numbers_follow else (number, label)

    def row(
        self,
        stub: tuple[Cell, ...],
        cells: Row,
        rhs: Cell = BLANK,
        note: Cell = BLANK,
        z: Cell = BLANK,
        basic: Cell = BLANK,
    ) -> Row:
        before: tuple[Cell, ...]
        after: tuple[Cell, ...]
        before, after = ((*stub, rhs), ()) if self.notation.rhs == "left" else (stub, (rhs,))
        if self.has_z:
            before += (Cell(z.content, (*z.marks, "z")),)
        if self.has_values_beside:
            after += (basic,)
        if self.focus.beside:
            after += (note,)
        if type(cells) is NumberRow:
            cells.before, cells.after = before, after
            return cells
        return (*before, *cells, *after)

    def cells(self, numbers: Sequence[Number], row: int | None, basic: str | None) -> Row:
        marks, ids = self.focus.along(row, len(self.names)), cell_ids(basic, self.names)
        if self.kept < len(marks):
            marks = (*marks[: self.kept], *((*each, "faint") for each in marks[self.kept :]))
        if type(order := self.order) is not range:
            numbers = [numbers[j] for j in order]
            marks, ids = tuple([marks[j] for j in order]), tuple([ids[j] for j in order])
        if not self.style.in_decimals and (row is not None or self.view.state.stage != "big-m"):
            return NumberRow((), cast("Sequence[Q]", numbers), marks, ids, ())
        return list(map(Cell, [(self.style.number(number),) for number in numbers], marks, ids))

    def head(self) -> list[Row]:
        number = Cell(self.style.say("Eq."), ("faint", "centre")) if self.notation.labels == "equations" else BLANK
        return [self.heading(self.stub(self.basis_title(), number))]

    def basis_title(self) -> Cell:
        title = TITLES[self.notation.titles][0]
        return Cell(self.style.say(title), ("faint", "centre")) if title else BLANK

    def rhs_title(self) -> Cell:
        style, titles = self.style, self.notation.titles
        if title := TITLES[titles][1]:
            return Cell(style.say(title), ("faint",))
        if self.view.tableau.has_bounds:
            return Cell(style.say("Value"))
        return Cell((style.fresh("bβ"),)) if titles == "b" else BLANK

    def heading(self, stub: tuple[Cell, ...]) -> Row:
        focus, renamed, offers = self.focus, self.style.renamed, self.focus.offers == "columns"
        cells = [
            _name_cell(renamed.get(name, name), focus.heading(j), name if offers else None)
            if j < self.kept
            else _name_cell(renamed.get(name, name), ("faint",), None)
            for j in self.order
            for name in (self.names[j],)
        ]
        note = Cell(focus.beside.title if focus.beside else (), ("faint", "left"))
        z = Cell((self.view.goal,)) if self.has_z else BLANK
        return self.row(stub, cells, self.rhs_title(), note, z, self.basis_title() if self.has_values_beside else BLANK)

    def number(self, i: int | None) -> Cell:
        """What numbers a row."""
        labels, view = self.notation.labels, self.view
        # R1 may be an artificial variable.
        if labels == "short" and self.notation.artificials != "r":
            return _number_cell(self.style.language.code, view.row_number(i))
        if labels in ("short", "words"):
            return Cell(self.style.say("Row {number}", number=view.row_number(i)), ("faint",))
        marks: tuple[Mark, ...] = ("faint", "centre", *self.focus.label(i) * self.numbers_follow)
        return BLANK if labels == "none" else Cell((f"({view.row_number(i)})",), marks)

    def label(self, i: int) -> Cell:
        """A row's basic variable."""
        focus, basic = self.focus, self.names[self.view.tableau.basis[i]]
        answer = basic if focus.offers == "rows" else None
        cell = _name_cell(self.style.renamed.get(basic, basic), ("centre", *focus.label(i)), answer)
        if self.notation.basis == "equals":
            return replace(cell, content=(self.style.math(self.view.basic(i), Sign(" =", "none")),))
        return cell

    def row_stub(self, i: int) -> tuple[Cell, ...]:
        return self.stub(self.label(i), self.number(i))

    def constraint_row(self, i: int) -> Row:
        view, focus, tableau, style = self.view, self.focus, self.view.tableau, self.style
        basic, marks = self.names[tableau.basis[i]], focus.marks(i, None) if focus.flagged else focus.label(i)
        value = tableau.values[i] if view.state.m_slack is None else view.rhs(i)
        return self.row(
            self.row_stub(i),
            self.cells(tableau.rows[i], i, basic),
            Cell((style.number(value),), marks, cell_id(basic, None)),
            focus.beside.cell(i, "left") if focus.beside else BLANK,
            Cell((style.number(ZERO),), focus.label(i)) if self.has_z else BLANK,
            replace(self.label(i), content=(style.equals(basic, value),)) if self.has_values_beside else BLANK,
        )

    def objective(self) -> list[Row]:
        view, style = self.view, self.style
        name = view.multiple_of_goal(view.corner_sign)
        label = BLANK if self.notation.basis == "equals" else Cell((view.goal if self.has_z else name,), ("centre",))
        z = Cell((style.number(view.z_coefficient),)) if self.has_z else BLANK
        value = (
            Cell((style.math(name, "=", view.state.value * view.corner_sign),), ("centre",))
            if self.has_values_beside
            else BLANK
        )
        cells = self.cells(view.reduced_costs(), None, None)
        return [self.row(self.stub(label, self.number(None)), cells, self.corner(), BLANK, z, value)]

    def corner(self) -> Cell:
        value = self.style.number(self.view.state.value * self.view.corner_sign)
        return Cell((value,), self.focus.marks(None, None), CORNER)

    def notes(self) -> list[Row]:
        margins = [*positions.margins(self.given), *filter(None, [self.focus.below])]
        titles = [Cell(margin.title, ("faint", "centre")) for margin in margins]
        return [
            self.row((title,) if self.has_values_beside else self.stub(title), [margin.cell(j) for j in self.order])
            for margin, title in zip(margins, titles, strict=True)
        ]

    def without_values(self, grid: Grid, asked: Collection[str]) -> Grid:
        """The grid with the name alone beside each right-hand side that is asked for."""
        if grid.values is None:
            return grid
        view, rows = self.view, list(grid.rows)
        for basic, i in rows_by_variable(grid).items():
            if cell_id(basic, None) in asked:
                name = view.multiple_of_goal(view.corner_sign) if basic == "*" else self.style.name(basic)
                cells = list(rows[i])
                cells[grid.values] = replace(cells[grid.values], content=(name,))
                rows[i] = tuple(cells)
        # A narrow screen is to keep the slots in sight, and not the names.
        return replace(grid, rows=tuple(rows), values=None)

    def ratio_table(self) -> Grid:
        """The ratio test apart: each basic variable, its entry in the entering column, its value and its ratio."""
        view, style, j, margin = self.view, self.style, self.focus.column, self.focus.beside
        assert j is not None and margin is not None
        entering: Line = style.say("Entering {x}", x=view.name(j))
        head = (self.basis_title(), Cell(entering, ("faint",)), self.rhs_title(), Cell(margin.title, ("faint", "left")))
        body = (
            (
                Cell((view.basic(i),), ("centre",)),
                Cell((style.number(view.entry(i, j)),)),
                Cell((style.number(view.rhs(i)),)),
                margin.cell(i, "left"),
            )
            for i in range(len(view.tableau.rows))
        )
        return Grid("table", (head, *body), 1, 1, description=style.text("Ratio test"))
