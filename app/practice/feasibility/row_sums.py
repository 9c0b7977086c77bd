"""Each row's coefficient on the line that is searched."""

from collections.abc import Iterable, Iterator

from app.explain.blocks import Line, Sentence
from app.explain.feasibility.phrases import row_table, tag
from app.explain.feasibility.ray_search import on_the_line
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.feasibility.questions import ASKED_ROWS
from app.methods.feasibility.ray_search import SystemOnLine
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import Q, WithM, total
from app.model.problem import evaluate
from app.practice.calculation import Calculation, substitution
from app.practice.drill import Drill, Drills, Entries, Slip
from app.practice.written_sums import products


class RowSumSlip(Mistake):
    ROW_SUM_WITHOUT_SIGNS = "row-sum-without-signs", N_("Coefficients added without their signs"), "row-sums"
    DIRECTION_LEFT_OUT = "direction-left-out", N_("Coefficients not multiplied by the direction"), "row-sums"


class RowSums(Drill):
    kind = "row-sums"
    implied = WithM()

    def __init__(self, on_line: SystemOnLine, style: Style) -> None:
        super().__init__(style)
        self.on_line = on_line
        self.rows = {str(row.number): row for row in on_line.system.rows if len(row.constraint.terms) > 1}

    def answers(self) -> dict[str, Q]:
        return {name: evaluate(row.constraint.terms, self.on_line.direction) for name, row in self.rows.items()}

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield substitution(self.rows[name].constraint.terms, self.on_line.direction)

    def scene(self, sheet: Entries) -> Scene:
        style, length = self.style, self.style.name(self.on_line.name)
        cells = ((row, (sheet.cell(name),)) for name, row in self.rows.items())
        grid = row_table((style.say("Coefficient"),), cells, style)
        title = style.say("Find the coefficient of {length} in each row", length=length)
        return Scene(style.say("One direction"), title, (Sentence(on_the_line(self.on_line, style)), grid))

    def label(self, name: str) -> Line:
        x = self.style.name(self.on_line.name)
        return self.style.say("the coefficient of {x} from row {row}", x=x, row=tag(self.rows[name]))

    def working(self, name: str) -> Line:
        pairs = ((entry, self.on_line.direction[x]) for x, entry in self.rows[name].constraint.terms.items())
        return self.style.say("It is {sum}.", sum=products(self.style, pairs))

    def idea(self) -> Line:
        return self.style.say(
            "Multiply each coefficient of the row by the direction’s number for its variable, and add."
        )

    def slips(self) -> Iterator[Slip]:
        style, direction = self.style, self.on_line.direction
        for name, row in self.rows.items():
            terms = row.constraint.terms
            said = style.say("Row {row} has a negative coefficient: add it with its sign.", row=tag(row))
            yield Slip(
                RowSumSlip.ROW_SUM_WITHOUT_SIGNS, {name: total(abs(a) * direction[x] for x, a in terms.items())}, said
            )
            said = style.say(
                "In row {row} you only added the coefficients. Multiply them by {direction} first.",
                row=tag(row),
                direction=style.vector(direction[x] for x in terms),
            )
            yield Slip(RowSumSlip.DIRECTION_LEFT_OUT, {name: total(terms.values())}, said)


def _on_line(step: SystemOnLine, style: Style) -> Iterable[Drill]:
    if len(step.system.rows) <= ASKED_ROWS:
        yield RowSums(step, style)


DRILLS = Drills(after_step=(_on_line,))
