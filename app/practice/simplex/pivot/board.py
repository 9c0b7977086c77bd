"""The next tableau, dictionary or column tableau, cell by cell."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import ClassVar

from app.explain.blocks import Beside, Choice, Formula, Grid, Line
from app.explain.simplex.focus import Place
from app.explain.simplex.forms import form_of
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.simplex.state import Pivot
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.numbers import WithM
from app.practice.calculation import Calculation
from app.practice.drill import WAIVED, Cells, Entries, Slip
from app.practice.simplex.pivot.drill import PivotDrill
from app.practice.simplex.pivot.operations import LineCell, Operation, Operations, name_at
from app.practice.simplex.pivot.slips import PivotSlips


class NextBoard(PivotDrill):
    """The numbers of the board after a pivot, named by `cell_id`. Each form has its own subclass.

    It asks for the `whole` board, or else only for what is left to work out.
    """

    kind = "tableau"
    implied = WithM()
    title: ClassVar[str] = N_("Write the next {-tableau}")
    operations_type: ClassVar[type[Operations]]
    slips_type: ClassVar[type[PivotSlips]]

    def __init__(self, step: Pivot, style: Style, whole: bool = False) -> None:
        super().__init__(step, style)
        self.form, self.whole = form_of(style), whole
        # A variable that only moves to its other bound takes no operations.
        self.operations = None if step.row is None else self.operations_type(step, step.row, style)

    def asks(self, row: int | None, j: int | None) -> bool:
        """Whether a place is left to work out. The unit columns that stay as they are need no work."""
        if self.operations is None:
            return j is None
        return j not in self.before.tableau.basis or j == self.step.leaving

    @cached_property
    def grid(self) -> Grid:
        return replace(self.form.grid(self.after), description=self.style.text("The next {-tableau}"))

    @cached_property
    def places(self) -> dict[str, Place]:
        """The cells that are asked for, in reading order."""
        view = self.after
        places = ((i, j) for i in view.row_order() for j in (None, *self.form.columns(view)))
        known = {name_at(view, *place): place for place in places if self.whole or self.asks(*place)}
        return {cell.id: known[cell.id] for row in self.grid.rows for cell in row if cell.id in known}

    @cached_property
    def terms(self) -> dict[str, tuple[Operation, LineCell]]:
        lines = [self.operations.division, *self.operations.others] if self.operations else []
        return {term.name: (operation, term) for operation in lines for term in operation.terms}

    def answers(self) -> Cells:
        return {name: self.form.number(self.after, *place) for name, place in self.places.items()}

    def first(self, names: list[str]) -> str:
        """The pivot's line comes first, since a slip in it spreads to every other."""
        divided = {term.name for term in self.operations.division.terms} if self.operations else set()
        return next((name for name in names if name in divided), names[0])

    def calculations(self, name: str) -> Iterator[Calculation]:
        if self.operations and name in self.terms:
            (operation, term), divisor = self.terms[name], self.operations.divisor
            if operation is self.operations.division:
                yield Calculation(start=term.undivided, divisor=divisor)
                yield Calculation([(term.undivided, 1 / divisor)])
            else:
                yield Calculation([(operation.multiplier * term.way, term.divided)], term.old)

    def scene(self, sheet: Entries) -> Scene:
        formulas = self.operations.formulas() if self.operations else ()
        known = Beside((self.old_board(), *[(Formula(formulas),)] * bool(formulas)))
        return Scene(self.stage, self.style.say(self.title), (known, self.grid_to_fill(sheet)))

    def grid_to_fill(self, sheet: Entries) -> Grid:
        return self.form.with_slots(self.grid, self.after, self.places, sheet.cell)

    def label(self, name: str) -> Line:
        style, view, (row, j) = self.style, self.after, self.places[name]
        if j is None:
            return self.form.right_side_name(view, row)
        if row is None:
            return style.say("the {-reduced cost} of {x}", x=view.name(j))
        return style.say("the coefficient of {x} in the row of {y}", x=view.name(j), y=view.basic(row))

    def working(self, name: str) -> Line:
        style, new = self.style, self.form.number(self.after, *self.places[name])
        if self.operations is None:
            return style.say("The basis stays, so it is still {value}.", value=new)
        operation, term = self.terms[name]
        if operation is self.operations.division:
            top = style.factor(term.undivided) if term.undivided.m else style.number(term.undivided)
            return style.say("It is {sum}.", sum=style.math(top, "÷", style.factor(self.operations.divisor), "=", new))
        factor = operation.multiplier * term.way
        sign, size = ("-", -factor) if factor.sign < 0 and not factor.m else ("+", factor)
        written = style.math(term.old, sign, style.factor(size), "×", style.factor(term.divided), "=", new)
        if term.way < 0:
            return style.say("In this corner the operation takes the opposite sign: {sum}.", sum=written)
        return style.say("It is {sum}.", sum=written)

    def slips(self) -> Iterable[Slip]:
        for slip in self.board_slips():
            yield replace(slip, predicted={name: v for name, v in slip.predicted.items() if name in self.expected})

    def board_slips(self) -> Iterator[Slip]:
        """The slips, each with all the cells that it predicts, asked or not."""
        yield from self.slips_type(self.operations) if self.operations else ()

    def waiver(self) -> Choice | None:
        return Choice(WAIVED, self.style.say("Carry out my operations for me")) if self.operations else None
