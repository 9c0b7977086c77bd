"""The drills of Gomory's column tableau, where a pivot works on columns."""

from collections.abc import Iterator

from app.explain.blocks import Line
from app.explain.maths import Math
from app.explain.simplex.forms.columns import column_name
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.model.errors import N_
from app.model.numbers import ONE, WithM
from app.practice.drill import Slip
from app.practice.simplex.forms.form import BoardDrills
from app.practice.simplex.pivot.board import NextBoard
from app.practice.simplex.pivot.operations import LineCell, Operation, Operations, plain
from app.practice.simplex.pivot.slips import PivotSlips, RowSlip


class ColumnOperations(Operations):
    title = N_("Write the column operations")
    aim = N_("The pivot must become −1, and the rest of its row 0.")

    def __init__(self, step: Pivot, row: int, style: Style) -> None:
        super().__init__(step, row, style)
        self.divisor, self.source, self.target, self.across = -self.element, step.entering, step.leaving, row
        self.lines = [None, *self.form.columns(self.after)]
        self.elsewhere = [i for i in range(len(self.before.tableau.rows)) if i != row]

    def line(self, index: int | None) -> tuple[LineCell, ...]:
        # The entering variable's row said only that it equals itself.
        return tuple(
            self.cell(i, index, WithM(), plain(-ONE))
            if i == self.row
            else self.cell(i, index, self.old(i, index), self.old(i, self.source))
            for i in self.before.row_order()
        )

    def multiplier(self, index: int | None, across: int) -> WithM:
        return self.old(across, index)

    def variable(self, index: int) -> str:
        return self.before.tableau.names[index]

    def symbol(self, index: int | None) -> Math:
        return column_name(self.before, index)

    def formulas(self) -> tuple[Math, ...]:
        style, pivot = self.style, self.pivot_symbol
        formulas = [style.math(pivot, "←", style.sum([(self.division.multiplier, self.symbol(self.source))]))]
        for other in self.others:
            if other.multiplier:
                line = self.symbol(other.index)
                formulas.append(style.math(line, "←", style.sum([(ONE, line), (other.multiplier, pivot)])))
        return tuple(formulas)

    def misread_remark(self, across: int) -> Line:
        other = self.before.basic(across)
        return self.style.say("That comes from the row of {other}, not from the pivot’s row.", other=other)

    def is_objective(self, operation: Operation) -> bool:
        return False


class ColumnSlips(PivotSlips):
    def omissions(self, operation: Operation, line: Line, term: Math) -> Iterator[Slip]:
        code = RowSlip.RHS_FORGOTTEN if operation.index is None else RowSlip.ROW_UNCHANGED
        said = self.style.say("You left {line} as it was, but it gains {term}.", line=line, term=term)
        yield Slip(code, operation.by_rule(lambda cell: cell.old), said)
        said = self.style.say("In {line} you left the objective row out: it takes part like any other.", line=line)
        yield Slip(RowSlip.OBJECTIVE_FORGOTTEN, operation.except_where(lambda cell: cell.place[0] is None), said)


class NextColumns(NextBoard):
    operations_type, slips_type = ColumnOperations, ColumnSlips

    def idea(self) -> Line:
        y = self.leaving
        return self.style.say("Work out the column of {y} first. Every other column gains a multiple of it.", y=y)


class ColumnDrills(BoardDrills):
    next_board = NextColumns
