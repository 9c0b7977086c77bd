"""A table of sources by destinations, as the textbooks draw it, and the statement of a problem that is one."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from app.explain.blocks import Blocks, Cell, CostCell, Grid, Line, Sentence
from app.explain.style import Style
from app.methods.networks.table_lines import TableLines
from app.model.lazy import cached_property
from app.model.networks import CostTable
from app.model.numbers import Q


class TableNames:
    """What a table's rows, columns and cells are called."""

    def __init__(self, table: TableLines, style: Style) -> None:
        self.table, self.style = table, style

    @cached_property
    def names(self) -> list[str]:
        """By line."""
        given, dummies = self.table.given, self.table.dummies
        names = [*given.sources, *given.destinations]
        for number, line in enumerate(dummies, start=1):
            dummy = dummy_name(given, line in self.table.rows, self.style)
            names.insert(line, f"{dummy} {number}" if len(dummies) > 1 else dummy)
        return names

    def cell(self, cell: str) -> str:
        i, j = self.table.lines[cell]
        return f"({self.names[i]},\u00a0{self.names[j]})"

    def cells(self, cells: Iterable[str]) -> Line:
        return self.style.listed(map(self.cell, cells))

    def line(self, line: int) -> Line:
        if line in self.table.rows:
            return self.style.say("row {name}", name=self.names[line])
        return self.style.say("column {name}", name=self.names[line])

    def lines(self, lines: Iterable[int]) -> Line:
        return self.style.listed(map(self.line, lines))


def dummy_name(table: CostTable, is_row: bool, style: Style) -> str:
    """A destination has its own message, since in Portuguese it alone is masculine."""
    return style.text("Dummy") if is_row or table.kind == "assignment" else style.text("dummy").capitalize()


class Margin(NamedTuple):
    """A column at the right of a table, or a row under it."""

    title: Line
    cells: Sequence[Cell]


def cost_grid(
    sources: Sequence[Cell],
    destinations: Sequence[Cell],
    cells: Sequence[Sequence[CostCell]],
    right: Sequence[Margin] = (),
    below: Sequence[Margin] = (),
    description: str = "",
) -> Grid:
    head = (Cell(), *destinations, *(Cell(margin.title, ("faint",)) for margin in right))
    body = [(name, *cells[i], *(margin.cells[i] for margin in right)) for i, name in enumerate(sources)]
    foot = [(Cell(margin.title, ("faint",)), *margin.cells, *[Cell()] * len(right)) for margin in below]
    values = 1 + len(destinations) if right else None
    return Grid("costs", (head, *body, *foot), head=1, stub=1, description=description, values=values)


def headings(names: Sequence[str]) -> list[Cell]:
    return [Cell((name,)) for name in names]


def number_margin(title: Line, numbers: Sequence[Q], style: Style) -> Margin:
    return Margin(title, [Cell((style.number(number),)) for number in numbers])


def table_headline(table: CostTable, style: Style) -> Line:
    rows, columns = len(table.sources), len(table.destinations)
    if table.kind == "assignment":
        return style.say("Assignment, {rows} by {columns}", rows=rows, columns=columns)
    return style.say("Transportation, {rows} by {columns}", rows=rows, columns=columns)


def table_statement(table: CostTable, style: Style) -> Blocks:
    cells = [[CostCell(("—" if cost is None else style.number(cost),)) for cost in row] for row in table.costs]
    right, below = [], []
    if table.kind == "transportation":
        right.append(number_margin(style.say("Supply"), table.supply, style))
        below.append(number_margin(style.say("Demand"), table.demand, style))
    grid = cost_grid(headings(table.sources), headings(table.destinations), cells, right, below)
    aim = _aim(table, style)
    if any(None in row for row in table.costs):
        aim += (" ", *style.say("A cell with a dash cannot be used."))
    return Sentence(aim, "aim"), grid


def _aim(table: CostTable, style: Style) -> Line:
    if table.kind == "assignment":
        if table.sense == "max":
            return style.say("Pair rows with columns, one to one, for the greatest total.")
        return style.say("Pair rows with columns, one to one, at the least total cost.")
    if table.sense == "max":
        return style.say("Ship from the rows to the columns for the greatest profit. A cell has the profit per unit.")
    return style.say("Ship from the rows to the columns at the least cost. A cell has the cost per unit.")
