"""The student writes a phase's first objective row, on the board itself."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.explain.blocks import Cell, Grid, Line, joined, paragraph
from app.explain.simplex.board import NO_FOCUS
from app.explain.simplex.dictionary_form import constant
from app.explain.simplex.focus import cell_id
from app.explain.simplex.phases import artificials, penalty
from app.explain.simplex.view import View
from app.explain.teacher import Scene
from app.practice.calculation import Calculation, dot_product
from app.practice.drill import Cells, Drill, Slip
from app.practice.sheet import Sheet
from app.practice.simplex.pivot.asking import bare_grid, primal_board, with_slots
from app.practice.simplex.start import objective_slips
from app.practice.simplex.start.pricing import CORNER, Pricing
from app.practice.written_sums import products


class ObjectiveRow(Drill):
    kind = "objective-row"
    empty = "0"

    def __init__(self, view: View) -> None:
        super().__init__(view.style)
        self.view, self.pricing = view, Pricing.of(view)
        self.columns = {cell_id(None, name): j for j, name in enumerate(view.tableau.names)}

    def answers(self) -> Cells:
        cells = self.pricing.cells()
        return {cell.id: cells[cell.id] for row in bare_grid(self.view).rows for cell in row if cell.id in cells}

    def calculations(self, name: str) -> Iterator[Calculation]:
        view, pricing = self.view, self.pricing
        if name == CORNER:
            costs = [cost * view.corner_sign for cost in pricing.costs]
            yield dot_product(costs, view.tableau.solution(), pricing.constant * view.corner_sign)
        else:
            j = self.columns[name]
            column = [-view.row_sign * row[j] for row in view.tableau.rows]
            yield dot_product(pricing.weights, column, pricing.costs[j] * view.row_sign)

    def scene(self, sheet: Sheet) -> Scene:
        style, view = self.style, self.view
        grid, *rest = primal_board(view, NO_FOCUS)
        assert isinstance(grid, Grid)
        if style.notation.is_business:
            grid = replace(grid, rows=tuple(_without_prices(row, grid.stub) for row in grid.rows))
        asked = with_slots(grid, {name: (None, self.columns.get(name)) for name in self.expected}, view, sheet)
        lead = paragraph(self._objective(), self._convention(), style.say("An empty cell counts as 0."))
        return Scene(view.stage(), style.say("Write the objective row"), (lead, asked, *rest))

    def _objective(self) -> Line:
        view, style = self.view, self.style
        if view.in_phase_one:
            return style.say("Phase one minimises {w}.", w=penalty(view))
        costs = {column.name: column.cost * view.sense for column in view.tableau.columns}
        terms = style.linear(costs, self.pricing.constant.plain * view.sense)
        objective = style.math(view.multiple_of_goal(view.sense), "=", terms)
        if view.sense > 0:
            line = style.say("We minimise {objective}.", objective=objective)
        else:
            line = style.say("We maximise {objective}.", objective=objective)
        if not (names := [view.name(j) for j in artificials(view)]):
            return line
        return joined(line, style.say("Add a penalty of M for each unit of {names}.", names=style.listed(names)))

    def _convention(self) -> Line:
        view, style = self.view, self.style
        if view.row_sign == view.sense:
            return style.say("Write it in the nonbasic variables: the row holds their coefficients.")
        return style.say("Write it in the nonbasic variables: the row holds their coefficients with the signs changed.")

    def label(self, name: str) -> Line:
        if name != CORNER:
            return self.style.say("the entry of {x} {-in the objective row}", x=self.view.name(self.columns[name]))
        if self.pricing.is_tableau:
            return self.style.say("the value of {z}", z=self.view.multiple_of_goal(self.view.corner_sign))
        return self.style.say("the objective’s constant")

    def working(self, name: str) -> Line:
        view, style, pricing = self.view, self.style, self.pricing
        if name == CORNER:
            costs, values = pricing.costs, list(view.tableau.solution())
            if not pricing.is_tableau:
                costs, values = pricing.weights, [constant(view, i).plain for i in range(len(pricing.weights))]
            pairs = [(cost * view.corner_sign, value) for cost, value in zip(costs, values, strict=True)]
            total = products(style, pairs, pricing.constant * view.corner_sign or None)
            z = view.multiple_of_goal(view.corner_sign)
            return style.say("Put the rows’ numbers into {z}: {sum}.", z=z, sum=total)
        j = self.columns[name]
        pairs = [(weight * view.row_sign, view.entry(i, j)) for i, weight in enumerate(pricing.weights)]
        total = products(style, pairs, pricing.costs[j] * view.row_sign, "+" if view.is_dictionary else "-")
        return style.say(
            "Start from the entry of {x}, and bring in each basic variable’s row: {sum}.", x=view.name(j), sum=total
        )

    def idea(self) -> Line:
        if self.pricing.is_tableau:
            return self.style.say(
                "Write the objective as it stands. Then, for each basic variable in it, subtract the multiple of that "
                "variable’s row that leaves 0 in its column."
            )
        return self.style.say("Replace each basic variable in the objective by its row, and collect the terms.")

    def slips(self) -> Iterator[Slip]:
        return objective_slips.slips(self.pricing)


def _without_prices(row: Sequence[Cell], stub: int) -> Sequence[Cell]:
    """The row of each z_j would give the reduced costs away."""
    if all(cell.id != CORNER for cell in row):
        return row
    return (*row[:stub], *(cell if cell.id == CORNER else Cell() for cell in row[stub:]))
