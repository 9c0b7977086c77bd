"""The operations of a pivot, with their multipliers left to the student."""

from collections.abc import Iterable, Iterator

from app.explain.blocks import Beside, Cell, Grid, Line, Sentence, joined
from app.explain.maths import Math, Sign
from app.explain.simplex.forms.dictionary import PLUS
from app.explain.teacher import Scene
from app.methods.mistakes import Mistake
from app.model.lazy import cached_property
from app.model.numbers import ONE, WithM
from app.practice.calculation import Calculation
from app.practice.drill import Cells, Entries, Slip
from app.practice.simplex.pivot.drill import PivotDrill
from app.practice.simplex.pivot.operations import Operation, Operations, plain
from app.practice.simplex.pivot.slips import RowSlip, unchanged_line_slip

BECOMES = Cell((Math((Sign("←", "none"),)),), ("centre",))


class RowMultipliers(PivotDrill):
    """Asks for each operation's multiplier. A cell is named after the variable of its line in the old board."""

    kind = "multipliers"
    implied = WithM()

    def __init__(self, operations: Operations) -> None:
        super().__init__(operations.step, operations.style)
        self.operations = operations

    def _name(self, operation: Operation) -> str:
        return "times:" + ("*" if operation.index is None else self.operations.variable(operation.index))

    @cached_property
    def lines(self) -> dict[str, Operation]:
        return {self._name(operation): operation for operation in (self.operations.division, *self.operations.written)}

    def answers(self) -> Cells:
        return {name: operation.multiplier for name, operation in self.lines.items()}

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield Calculation(start=ONE, divisor=self.operations.divisor)

    def scene(self, sheet: Entries) -> Scene:
        style, operations = self.style, self.operations
        pivot, (first, *others) = operations.pivot_symbol, self.lines
        source = operations.symbol(operations.division.index)
        rows = [(Cell((pivot,)), BECOMES, Cell(), Cell(), sheet.cell(first), Cell((source,), ("left",)))]
        for name in others:
            line, cell = Cell((operations.symbol(self.lines[name].index),)), sheet.cell(name)
            if not cell.slot:
                cell = Cell((style.factor(self.lines[name].multiplier),), cell.marks, cell.id)
            rows.append((line, BECOMES, line, Cell((PLUS,), ("centre",)), cell, Cell((pivot,), ("left",))))
        title = style.text(operations.title)
        note = style.say(
            "In order: after the first, {pivot} is the new one. Type 0 where nothing changes.", pivot=pivot
        )
        asked = Beside((self.old_board(), (Grid("system", tuple(rows), description=title),)))
        return Scene(self.stage, (title,), (asked, Sentence(note, "note")))

    def label(self, name: str) -> Line:
        operations, operation = self.operations, self.lines[name]
        line = operations.symbol(operation.index)
        if operation is operations.division:
            return self.style.say("the factor that scales {line}", line=line)
        return self.style.say(
            "the multiple of {pivot} that is added to {line}", pivot=operations.pivot_symbol, line=line
        )

    def _unit(self) -> WithM:
        """What the pivot becomes."""
        return plain(self.operations.element / self.operations.divisor)

    def _outcome(self, operation: Operation, multiplier: WithM) -> Math:
        """What a multiplier does to the entry that it is meant for."""
        style, unit = self.style, self._unit()
        if operation is self.operations.division:
            element = self.operations.element
            return style.math(multiplier, "×", style.factor(element), "=", multiplier * element)
        entry = operation.multiplier * -unit.plain
        return style.math(
            entry, "+", style.factor(multiplier), "×", style.factor(unit), "=", entry + multiplier * unit.plain
        )

    def working(self, name: str) -> Line:
        operation = self.lines[name]
        about = {
            "times": self.style.number(operation.multiplier),
            "sum": self._outcome(operation, operation.multiplier),
        }
        if operation is self.operations.division:
            return self.style.say(
                "The pivot must become {unit}, which takes {times}: {sum}.", unit=self._unit(), **about
            )
        if not operation.multiplier:
            return self.style.say("Its entry in line with the pivot is 0 already, so the multiple is 0.")
        return self.style.say("Its entry in line with the pivot must become 0, which takes {times}: {sum}.", **about)

    def idea(self) -> Line:
        return self.style.say(self.operations.aim)

    def slips(self) -> Iterable[Slip]:
        operations = self.operations
        for name, operation in self.lines.items():
            met = {operation.multiplier}
            rules = self._of_division() if operation is operations.division else self._of_clearing(operation)
            for code, wrong, why in rules:
                if wrong not in met:
                    met.add(wrong)
                    yield Slip(code, {name: wrong}, joined(why, self._consequence(operation, wrong)))
        for across in operations.elsewhere:
            read = {self._name(other): operations.multiplier(other.index, across) for other in operations.written}
            # One number found somewhere in the board would be a guess.
            if sum(value != self.expected[name] for name, value in read.items()) > 1:
                said = joined(
                    self.style.say("Your multipliers clear other entries."), operations.misread_remark(across)
                )
                yield Slip(RowSlip.MULTIPLIER_MISREAD, read, said)

    def _consequence(self, operation: Operation, wrong: WithM) -> Line:
        written = self._outcome(operation, wrong)
        if operation is self.operations.division:
            return self.style.say("The pivot would become {sum}, not {unit}.", sum=written, unit=self._unit())
        return self.style.say("Its entry would become {sum}, not 0.", sum=written)

    def _of_division(self) -> Iterator[tuple[Mistake, WithM, Line]]:
        style, divisor = self.style, self.operations.divisor
        line = self.operations.symbol(self.operations.division.index)
        yield (
            RowSlip.PIVOT_ROW_NOT_DIVIDED,
            plain(ONE),
            style.say("You did not divide {line} by {pivot}.", line=line, pivot=divisor),
        )
        said = style.say("You multiplied {line} by {pivot} where it had to be divided.", line=line, pivot=divisor)
        yield RowSlip.MULTIPLIED_NOT_DIVIDED, plain(divisor), said
        said = style.say("You divided {line} by {wrong} instead of {pivot}.", line=line, wrong=-divisor, pivot=divisor)
        yield RowSlip.PIVOT_SIGN, plain(-1 / divisor), said

    def _of_clearing(self, operation: Operation) -> Iterator[tuple[Mistake, WithM, Line]]:
        style, operations, right = self.style, self.operations, operation.multiplier
        if not right:
            return
        line, pivot = operations.symbol(operation.index), operations.pivot_symbol
        yield RowSlip.MULTIPLIER_SIGN, -right, style.say("The multiplier for {line} has the wrong sign.", line=line)
        yield unchanged_line_slip(operations, operation), WithM(), style.say("You left {line} as it was.", line=line)
        said = style.say(
            "For {line} you divided by the pivot again, but {pivot} is already divided.", line=line, pivot=pivot
        )
        yield RowSlip.OLD_PIVOT_ROW, right * (1 / operations.divisor), said
        if right.m:
            yield (
                RowSlip.M_DROPPED,
                plain(right.plain),
                style.say("The multiplier for {line} has lost its M part.", line=line),
            )
        else:
            yield (
                RowSlip.MULTIPLIER_INVERTED,
                plain(1 / right.plain),
                style.say("The multiplier for {line} is upside down.", line=line),
            )
