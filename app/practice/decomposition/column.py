"""What follows from the subproblem's result: a bound, a column, and that column in the current basis."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.blocks import Line, Sentence, joined, paragraph
from app.explain.decomposition import reasons
from app.explain.decomposition.symbols import INVERSE
from app.explain.duality.sums import products, substituted
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import ONE, Q, WithM, dot
from app.practice.calculation import Calculation, dot_product, substitution
from app.practice.decomposition.prices import MasterDrill
from app.practice.drill import Slip
from app.practice.listed import Item, form
from app.practice.sheet import Sheet


class ColumnSlip(Mistake):
    BOUND_WRONG_SIDE = "bound-wrong-side", N_("Bound on the wrong side of the master’s value"), "column"
    CONVEXITY_ENTRY = "convexity-entry", N_("Wrong entry in the convexity row"), "column"
    GAIN_AS_COST = "gain-as-cost", N_("Subproblem’s value taken for the column’s cost"), "column"
    COLUMN_NOT_UPDATED = "column-not-updated", N_("Column not multiplied by the inverse"), "column"
    COLUMN_BY_COLUMNS = "column-by-columns", N_("Column multiplied by the inverse’s columns"), "column"


class MasterBound(MasterDrill):
    kind = "master-bound"

    def listing(self) -> Iterator[tuple[str, Item]]:
        assert self.at.bound is not None
        yield "bound", Item(self.at.bound, self.style.say("the bound"), reasons.bound(self.board))

    def calculations(self, name: str) -> Iterator[Calculation]:
        if self.at.gain is not None:
            yield Calculation([(Q(-self.master.sense), self.at.gain)], self.master.value)

    def scene(self, sheet: Sheet) -> Scene:
        board, style = self.board, self.style
        lead = style.math(board.goal, ">=" if self.master.sense > 0 else "<=")
        blocks = (*board.prices(), Sentence(reasons.result(board)), *form(sheet, {"bound": (lead,)}))
        return Scene(board.stage(), style.say("What bound does this give on the optimum?"), blocks)

    def idea(self) -> Line:
        return self.style.say("Suppose that the best point took all the weight: how far could the master’s value go?")

    def slips(self) -> Iterator[Slip]:
        assert self.at.bound is not None
        line = self.style.say(
            "That is worse than {standing}, which the master has reached already.", standing=self.board.standing
        )
        wrong = 2 * self.master.value - self.at.bound
        yield Slip(ColumnSlip.BOUND_WRONG_SIDE, {"bound": wrong}, joined(line, self.working("bound")))


class NewColumn(MasterDrill):
    kind = "new-column"
    implied = WithM()

    def listing(self) -> Iterator[tuple[str, Item]]:
        style, split, column = self.style, self.at.split, self.at.entering
        if not self.master.in_phase_one:
            why = style.say("It costs {cost}.", cost=substituted(split.problem.costs, column.point, style))
            yield "cost", Item(column.cost, style.say("the cost"), why)
        for i, (number, row) in enumerate(zip(split.linking, split.rows, strict=True)):
            label = style.say("the entry in constraint {number}", number=number + 1)
            why = style.say("Put it into the left side: {sum}.", sum=substituted(row.terms, column.point, style))
            yield f"entry:{i}", Item(column.entries[i], label, why)
        why = style.say("It has 1 in the convexity row.")
        if column.kind == "ray":
            why = style.say("A ray is no part of the average, so it has 0 in the convexity row.")
        yield "convexity", Item(column.entries[-1], style.say("the entry in the convexity row"), why)

    def calculations(self, name: str) -> Iterator[Calculation]:
        for terms in (self.at.split.problem.costs, *(row.terms for row in self.at.split.rows)):
            yield substitution(terms, self.at.entering.point)

    def scene(self, sheet: Sheet) -> Scene:
        board, style = self.board, self.style
        title = style.say("What is the column of {source}?", source=board.symbols.located(self.at.entering))
        return Scene(board.stage(), title, form(sheet, {name: item.label for name, item in self.items.items()}))

    def idea(self) -> Line:
        return self.style.say("Put it into the problem’s objective, and into the left side of each row of the master.")

    def slips(self) -> Iterator[Slip]:
        column = self.at.entering
        yield Slip(ColumnSlip.CONVEXITY_ENTRY, {"convexity": ONE - column.entries[-1]}, self.working("convexity"))
        if not self.master.in_phase_one:
            gain = self.master.gain(column)
            line = self.style.say("{gain} is what the column gains at these prices, not its cost.", gain=gain)
            yield Slip(ColumnSlip.GAIN_AS_COST, {"cost": gain}, joined(line, self.working("cost")))


class UpdatedColumn(MasterDrill):
    kind = "updated-column"
    implied = WithM()

    def listing(self) -> Iterator[tuple[str, Item]]:
        style, entries = self.style, self.at.entering.entries
        for i, row in enumerate(self.master.inverse):
            why = style.say(
                "Multiply that row of {inverse} by the column: {sum}.",
                inverse=INVERSE,
                sum=products(zip(row, entries, strict=True), style),
            )
            yield (
                f"rate:{i}",
                Item(dot(row, entries), style.say("the entry in the row of {y}", y=self.board.basic(i)), why),
            )

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self.master.inverse[int(name.removeprefix("rate:"))], self.at.entering.entries)

    def scene(self, sheet: Sheet) -> Scene:
        board, style, column = self.board, self.style, self.at.entering
        x, grid = board.symbols.variable(column), board.basis(column)
        rows = tuple(tuple(sheet.cell(cell.id) if cell.id else cell for cell in row) for row in grid.rows)
        lead = paragraph(style.say("The column of {x} is {column}.", x=x, column=style.vector(column.entries)))
        title = style.say("What is the column of {x} in this basis?", x=x)
        return Scene(board.stage(), title, (lead, replace(grid, rows=rows)))

    def idea(self) -> Line:
        return self.style.say("Multiply {inverse} by the column, row by row.", inverse=INVERSE)

    def slips(self) -> Iterator[Slip]:
        style, entries = self.style, self.at.entering.entries
        rules = [
            (
                ColumnSlip.COLUMN_NOT_UPDATED,
                entries,
                style.say("That is the column as it stands, before it is multiplied by {inverse}.", inverse=INVERSE),
            ),
            (
                ColumnSlip.COLUMN_BY_COLUMNS,
                tuple(dot(each, entries) for each in zip(*self.master.inverse, strict=True)),
                style.say("You used the columns of {inverse}, not its rows.", inverse=INVERSE),
            ),
        ]
        for code, rates, line in rules:
            cells = dict(zip(self.items, rates, strict=True))
            for name in [name for name in cells if cells[name] != self.items[name].value][:1]:
                yield Slip(code, cells, joined(line, self.working(name)))
