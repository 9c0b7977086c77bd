"""The next tableau, dictionary or column tableau, cell by cell."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from app.explain.blocks import Beside, Blocks, Choice, Formula, Grid, Line
from app.explain.simplex.dictionary_form import equation
from app.explain.simplex.focus import Place
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.simplex.state import Pivot
from app.model.lazy import cached_property
from app.model.numbers import ONE, WithM
from app.practice.calculation import Calculation, dot_product
from app.practice.drill import WAIVED, Cells, Slip
from app.practice.sheet import Sheet
from app.practice.simplex.pivot import business
from app.practice.simplex.pivot.asking import PivotDrill, bare_grid, with_slots
from app.practice.simplex.pivot.board_slips import board_slips
from app.practice.simplex.pivot.operations import LineCell, Operation, Operations, is_off_zero, name_at, shown
from app.practice.simplex.pivot.values import ValueMove


class NextBoard(PivotDrill):
    """Every number of the board after a pivot, feasible or not, named by `cell_id`."""

    kind = "tableau"
    implied = WithM()

    def __init__(self, step: Pivot, style: Style) -> None:
        if style.notation.form == "matrix":
            style = replace(style, notation=replace(style.notation, form="tableau"))
        super().__init__(step, style)
        self.operations = None if step.row is None else Operations(step, step.row, style)
        self.is_tableau = style.notation.form == "tableau"
        self.move = ValueMove(step, style) if self.is_tableau and is_off_zero(step) else None

    def asks(self, row: int | None, j: int | None) -> bool:
        return True

    @cached_property
    def grid(self) -> Grid:
        return bare_grid(self.after)

    @cached_property
    def places(self) -> dict[str, Place]:
        """The cells that are asked for, in reading order."""
        tableau = self.after.tableau
        rows, columns = [None, *range(len(tableau.rows))], [None, *range(len(tableau.columns))]
        known = {name_at(self.after, i, j): (i, j) for i in rows for j in columns if self.asks(i, j)}
        return {cell.id: known[cell.id] for row in self.grid.rows for cell in row if cell.id in known}

    @cached_property
    def terms(self) -> dict[str, tuple[Operation, LineCell]]:
        lines = [self.operations.division, *self.operations.others] if self.operations else []
        return {term.name: (operation, term) for operation in lines for term in operation.terms}

    def answers(self) -> Cells:
        return {name: shown(self.after, *place) for name, place in self.places.items()}

    def first(self, names: list[str]) -> str:
        """A slip in the pivot's line spreads to every other."""
        divided = {term.name for term in self.operations.division.terms} if self.operations else set()
        return next((name for name in names if name in divided), names[0])

    def calculations(self, name: str) -> Iterator[Calculation]:
        row, j = self.places[name]
        if self.move and j is None:
            yield self.move.calculation(row)
        if self.operations and name in self.terms:
            (operation, term), divisor = self.terms[name], self.operations.divisor
            if operation is self.operations.division:
                yield Calculation(start=term.undivided, divisor=divisor)
                yield Calculation([(term.undivided, 1 / divisor)])
            else:
                yield Calculation([(operation.multiplier * term.way, term.divided)], term.old)

    def scene(self, sheet: Sheet) -> Scene:
        style = self.style
        title = (
            style.say("Write the next dictionary")
            if self.before.is_dictionary
            else style.say("Write the next {-tableau}")
        )
        known = Beside(tuple(filter(None, (self.old_board(), self.means()))))
        return Scene(self.stage, title, (known, self.slotted(sheet)))

    def slotted(self, sheet: Sheet) -> Grid:
        grid = with_slots(self.grid, self.places, self.after, sheet)
        return business.with_z_slots(grid, self.after, sheet) if self.style.notation.is_business else grid

    def means(self) -> Blocks:
        """What the student has worked out already."""
        if self.operations is None:
            return ()
        if self.before.is_dictionary:
            is_solved = not self.asks(self.step.row, None)
            return (Formula((equation(self.after, self.step.row),)),) if is_solved else ()
        formulas = self.operations.formulas()
        return (Formula(formulas),) if formulas else ()

    def label(self, name: str) -> Line:
        style, view, (row, j) = self.style, self.after, self.places[name]
        if j is None and row is None:
            return (
                style.say("the value {-in the objective row}")
                if self.is_tableau
                else style.say("the objective’s constant")
            )
        if j is None and row is not None:
            x = view.basic(row)
            return (
                style.say("the value of {x}", x=x)
                if self.is_tableau
                else style.say("the constant in the row of {x}", x=x)
            )
        assert j is not None
        if row is None:
            return style.say("the {-reduced cost} of {x}", x=view.name(j))
        return style.say("the coefficient of {x} in the row of {y}", x=view.name(j), y=view.basic(row))

    def working(self, name: str) -> Line:
        style, (row, j) = self.style, self.places[name]
        if self.move and j is None:
            return self.move.working(row)
        if self.operations is None:
            return style.say("The basis stays, so it is still {value}.", value=shown(self.after, row, j))
        if row is None and j is not None and style.notation.is_business:
            return business.cost_working(self.after, j)
        (operation, term), new = self.terms[name], shown(self.after, row, j)
        if operation is self.operations.division:
            top = style.factor(term.undivided) if term.undivided.m else style.number(term.undivided)
            return style.say("It is {sum}.", sum=style.math(top, "÷", style.factor(self.operations.divisor), "=", new))
        factor = operation.multiplier * term.way
        sign, size = ("-", -factor) if factor.sign < 0 and not factor.m else ("+", factor)
        written = style.math(term.old, sign, style.factor(size), "×", style.factor(term.divided), "=", new)
        if term.way < 0:
            return style.say("In this corner the operation takes the opposite sign: {sum}.", sum=written)
        return style.say("It is {sum}.", sum=written)

    def idea(self) -> Line:
        style, about = self.style, {"x": self.before.name(self.step.entering), "y": self.before.name(self.step.leaving)}
        if self.operations is None:
            return ValueMove(self.step, style).idea()
        if self.before.is_dictionary:
            return style.say(
                "Solve the row of {y} for {x}. Put the result wherever {x} stands, and collect terms.", **about
            )
        if self.operations.by_columns:
            return style.say("Work out the column of {y} first. Every other column gains a multiple of it.", **about)
        if self.move:
            return style.say(
                "Carry out the row operations on the coefficients. A bound is not 0, so the values follow "
                "the move of {x} instead.",
                **about,
            )
        return style.say("Divide the pivot’s row first. Every other row gains a multiple of that new row, end to end.")

    def slips(self) -> Iterable[Slip]:
        for slip in self._slips():
            yield replace(slip, predicted={name: v for name, v in slip.predicted.items() if name in self.expected})

    def _slips(self) -> Iterator[Slip]:
        if self.move:
            yield from self.move.slips()
        if self.operations:
            yield from board_slips(self.operations)


class RemainingRows(NextBoard):
    """What is left to work out at the Compute level: not the unit columns that stay, nor a row already solved."""

    def asks(self, row: int | None, j: int | None) -> bool:
        if self.operations is None:
            return j is None
        if self.before.is_dictionary:
            return row != self.step.row
        return j not in self.before.tableau.basis or j == self.step.leaving

    def waiver(self) -> Choice | None:
        if self.operations is None:
            return None
        if self.before.is_dictionary:
            return Choice(WAIVED, self.style.say("Substitute it for me"))
        return Choice(WAIVED, self.style.say("Carry out my operations for me"))


class BusinessRows(RemainingRows):
    """It asks for the row of z_j too, which would otherwise give the reduced costs away."""

    @cached_property
    def sums(self) -> dict[str, int]:
        return {business.z_name(self.after, j): j for row, j in self.places.values() if row is None and j is not None}

    def answers(self) -> Cells:
        cells = dict(super().answers())
        body = {name: cells.pop(name) for name, (row, _) in self.places.items() if row is not None}
        return body | {name: business.z_j(self.after, j) for name, j in self.sums.items()} | cells

    def calculations(self, name: str) -> Iterator[Calculation]:
        view, (row, j) = self.after, self.places.get(name) or (None, self.sums[name])
        if name in self.places:
            yield from super().calculations(name)
        if row is None:
            costs, tableau = [view.cost(k) for k in view.tableau.basis], view.tableau
            yield dot_product(costs, tableau.values if j is None else [entries[j] for entries in tableau.rows])
        if row is None and j is not None:
            yield Calculation([(-ONE, business.z_j(view, j))], view.cost(j))
            yield dot_product(costs, [-entries[j] for entries in tableau.rows], view.cost(j))

    def label(self, name: str) -> Line:
        return business.z_label(self.after, self.sums[name]) if name in self.sums else super().label(name)

    def working(self, name: str) -> Line:
        return business.z_working(self.after, self.sums[name]) if name in self.sums else super().working(name)

    def _slips(self) -> Iterator[Slip]:
        yield from super()._slips()
        yield from business.slips(self.step, self.before, self.after)


class SolvedRow(NextBoard):
    """A dictionary's counterpart of the multipliers: the pivot's row, solved for the variable that enters."""

    kind = "pivot-row"

    def asks(self, row: int | None, j: int | None) -> bool:
        return row == self.step.row

    def scene(self, sheet: Sheet) -> Scene:
        view, grid = self.before, self.slotted(sheet)
        rows = tuple(row for row in grid.rows if any(cell.id in self.places for cell in row))
        title = self.style.say(
            "Solve the row of {y} for {x}", x=view.name(self.step.entering), y=view.name(self.step.leaving)
        )
        return Scene(self.stage, title, (*self.old_board(), replace(grid, rows=rows, rules_above=())))

    def idea(self) -> Line:
        return self.style.say(
            "Swap {x} and {y} across the equals sign, turning their signs. Then divide by the coefficient of {x}.",
            x=self.before.name(self.step.entering),
            y=self.before.name(self.step.leaving),
        )
