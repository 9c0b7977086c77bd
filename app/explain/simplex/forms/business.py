"""The business tableau: the costs on top and beside the basis, and the rows z_j and c_j − z_j at the bottom."""

from app.explain.blocks import Blocks, Cell, Line
from app.explain.maths import Math, Sign, Symbol
from app.explain.simplex.forms.tableau import TableauForm
from app.explain.simplex.forms.tableau_grid import BLANK, Row, TableauGrid
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.model.numbers import WithM

Z_J, C_J, C_B = Symbol("z", "j"), Symbol("c", "j"), Symbol("c", "B")
REDUCED_COST = Math((C_J, Sign("−"), Z_J))


def z_j(view: View, j: int) -> WithM:
    return view.cost(j) - view.reduced_cost(j)


class BusinessGrid(TableauGrid):
    may_have_values_beside = False

    def stub(self, label: Cell, number: Cell = BLANK, cost: Cell = BLANK) -> tuple[Cell, ...]:
        return (cost, label) if self.notation.labels == "none" else (number, cost, label)

    def row_stub(self, i: int) -> tuple[Cell, ...]:
        cost = Cell((self.style.number(self.view.cost(self.view.tableau.basis[i])),))
        return self.stub(self.label(i), self.number(i), cost)

    def head(self) -> list[Row]:
        costs = [Cell((self.style.number(self.view.cost(j)),)) for j in self.order]
        return [
            self.row(self.stub(Cell((Math((C_J,)),), ("centre",))), costs),
            self.heading(self.stub(self.basis_title(), cost=Cell((Math((C_B,)),)))),
        ]

    def objective(self) -> list[Row]:
        view = self.view
        prices = [Cell((self.style.number(z_j(view, j)),), self.focus.heading(j)) for j in self.order]
        return [
            self.row(self.stub(Cell((Math((Z_J,)),), ("centre",))), prices, self.corner()),
            self.row(self.stub(Cell((REDUCED_COST,), ("centre",))), self.cells(view.reduced_costs(), None, None)),
        ]


class BusinessForm(TableauForm):
    drawing = BusinessGrid

    def operated_rows(self, view: View) -> list[int | None]:
        """The last two rows are found from the costs."""
        return [*range(len(view.tableau.rows))]

    def objective_notes(self, step: Pivot, row: int, style: Style) -> Blocks:
        said = style.sentence(
            "Then each {z} is the sum of its column’s entries times the costs {c}, and {costs} follows.",
            z=Math((Z_J,)),
            c=Math((C_B,)),
            costs=REDUCED_COST,
        )
        return (said,)

    def objective_label(self, view: View) -> Line:
        return REDUCED_COST, "; ", *super().objective_label(view)

    def typed_cells(self, view: View, blank: str) -> list[list[str]]:
        cells = super().typed_cells(view, blank)
        if blank:
            cells[-2][2:] = [blank] * len(cells[-2][2:])
        return cells
