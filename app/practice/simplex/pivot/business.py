"""The two last rows of a business tableau, which come from the costs and not from row operations."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.blocks import Cell, Grid, Line
from app.explain.maths import Math
from app.explain.simplex.focus import cell_id
from app.explain.simplex.tableau_form import C_B, C_J, Z_J
from app.explain.simplex.view import View
from app.methods.mistakes import Mistake
from app.methods.simplex.state import Pivot
from app.model.errors import N_
from app.model.numbers import WithM
from app.practice.drill import Slip
from app.practice.sheet import Sheet
from app.practice.simplex.pivot.operations import name_at


class BusinessSlip(Mistake):
    OLD_BASIC_COST = "old-basic-cost", N_("Cost of the variable that left still used"), "pivot"


def z_name(view: View, j: int) -> str:
    return cell_id("*z", view.tableau.columns[j].name)


def z_j(view: View, j: int) -> WithM:
    return view.cost(j) - view.reduced_cost(j)


def with_z_slots(grid: Grid, view: View, sheet: Sheet) -> Grid:
    """The row of z_j stands above that of the reduced costs. A z_j that is not asked must not give its cost away."""
    columns = {name_at(view, None, j): j for j in range(len(view.tableau.columns))}
    at = next(i for i, row in enumerate(grid.rows) if any(cell.id == cell_id(None, None) for cell in row))

    def asked(cell: Cell, below: Cell) -> Cell:
        if below.id in columns and (name := z_name(view, columns[below.id])) in sheet.drill.expected:
            return sheet.cell(name)
        return Cell() if below.slot else cell

    row = tuple(map(asked, grid.rows[at], grid.rows[at + 1]))
    return replace(grid, rows=(*grid.rows[:at], row, *grid.rows[at + 1 :]))


def z_label(view: View, j: int) -> Line:
    return view.style.say("the {z} of {x}", z=Math((Z_J,)), x=view.name(j))


def z_working(view: View, j: int) -> Line:
    style, tableau = view.style, view.tableau
    products = [
        style.math(style.factor(view.cost(basic)), "×", style.factor(row[j]))
        for basic, row in zip(tableau.basis, tableau.rows, strict=True)
    ]
    parts = [part for product in products for part in ("+", product)][1:]
    return style.say("It is {sum}.", sum=style.math(*parts, "=", z_j(view, j)))


def cost_working(view: View, j: int) -> Line:
    style = view.style
    numbers = style.math(view.cost(j), "-", style.factor(z_j(view, j)), "=", view.reduced_cost(j))
    return style.say("It is {sum}.", sum=style.math(C_J, "-", Z_J, "=", numbers))


def slips(step: Pivot, before: View, after: View) -> Iterator[Slip]:
    if step.row is None:
        return
    style, old, new = after.style, before.cost(step.leaving), after.cost(step.entering)
    predicted = {}
    for j, entry in enumerate(after.tableau.rows[step.row]):
        predicted[z_name(after, j)] = z_j(after, j) + (old - new) * entry
        predicted[name_at(after, None, j)] = after.reduced_cost(j) - (old - new) * entry
    line = style.say(
        "You kept the cost of {y}, {old}, in {c}. That row now belongs to {x}, whose cost is {new}.",
        x=after.name(step.entering),
        y=after.name(step.leaving),
        c=Math((C_B,)),
        old=old,
        new=new,
    )
    yield Slip(BusinessSlip.OLD_BASIC_COST, predicted, line)
