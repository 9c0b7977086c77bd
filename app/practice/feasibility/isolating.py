"""Solving rows for one variable."""

from collections.abc import Iterable, Iterator, Sequence

from app.explain.blocks import Cell, Grid, Line
from app.explain.feasibility.phrases import rows_shown, solved, tag
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.feasibility.elimination import Sorting
from app.methods.feasibility.equations import Substituted
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.questions import ASKED_ROWS
from app.methods.feasibility.rows import Bound
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import Q, WithM
from app.practice.calculation import Calculation
from app.practice.drill import Drill, Drills, Entries, Slip

CONSTANT = "*"


class IsolatingSlip(Mistake):
    BOUND_NOT_DIVIDED = "bound-not-divided", N_("Bound not divided by the coefficient"), "isolate"
    DIVISOR_SIGN_LOST = "divisor-sign-lost", N_("Division by a negative coefficient as if it were positive"), "isolate"


def _numbers(bound: Bound) -> dict[str, Q]:
    """A bound's numbers, by cell. A cell is named by the row's number and the variable."""
    parts = {CONSTANT: bound.constant} | bound.terms
    return {f"{bound.row.number}:{name}": entry for name, entry in parts.items()}


class Isolating(Drill):
    kind = "isolate"
    implied = WithM()

    def __init__(self, bounds: Sequence[Bound], names: Sequence[str], stage: Line, style: Style) -> None:
        super().__init__(style)
        # A row such as x1 <= 4 leaves nothing to work out.
        self.bounds = [bound for bound in bounds if bound.terms or bound.row.rate(bound.name) != 1]
        self.names, self.stage = names, stage

    def answers(self) -> dict[str, Q]:
        return {cell: entry for bound in self.bounds for cell, entry in _numbers(bound).items()}

    def _place(self, cell: str) -> tuple[Bound, str]:
        return next(bound for bound in self.bounds if cell in _numbers(bound)), cell.partition(":")[2]

    def calculations(self, name: str) -> Iterator[Calculation]:
        bound, other = self._place(name)
        row = bound.row.constraint
        yield Calculation(start=row.rhs if other == CONSTANT else -row.terms[other], divisor=row.terms[bound.name])

    def scene(self, sheet: Entries) -> Scene:
        style, x = self.style, self.style.name(self.bounds[0].name)
        used = [name for name in self.names if any(name in bound.terms for bound in self.bounds)]
        heads = (style.say("Constant"), *((style.name(name),) for name in used))
        rows = [(Cell(), Cell(), *(Cell(line, ("centre",)) for line in heads))]
        for bound in self.bounds:
            cells = (f"{bound.row.number}:{name}" for name in (CONSTANT, *used))
            lead = Cell((tag(bound.row),), ("faint",)), Cell((style.math(x, bound.relation),))
            rows.append((*lead, *(sheet.cell(cell) if cell in self.expected else Cell() for cell in cells)))
        blocks = (
            *rows_shown([bound.row for bound in self.bounds], self.names, style),
            style.sentence("Give the constant and the coefficients of the right side, with their signs."),
            Grid("table", tuple(rows), head=1, stub=1),
        )
        return Scene(self.stage, style.say("Solve for {x}", x=x), blocks)

    def label(self, name: str) -> Line:
        bound, other = self._place(name)
        if other == CONSTANT:
            return self.style.say("the constant from row {row}", row=tag(bound.row))
        return self.style.say("the coefficient of {x} from row {row}", x=self.style.name(other), row=tag(bound.row))

    def working(self, name: str) -> Line:
        style, (bound, _) = self.style, self._place(name)
        rate, row = bound.row.rate(bound.name), bound.row.constraint
        rest = style.sum([(row.rhs, None), *((-row.terms[other], style.name(other)) for other in bound.terms)])
        moved = style.math(style.linear({bound.name: rate}), row.relation, rest)
        if rate == 1:
            return style.say("Row {row} gives {moved}.", row=tag(bound.row), moved=moved)
        return style.say(
            "Row {row} gives {moved}. Dividing by {rate}, {bound}.",
            row=tag(bound.row),
            moved=moved,
            rate=rate,
            bound=solved(bound, style),
        )

    def idea(self) -> Line:
        return self.style.say("Move the other terms to the right side, then divide every term by the coefficient.")

    def slips(self) -> Iterator[Slip]:
        style = self.style
        for bound in self.bounds:
            right, rate, row = _numbers(bound), bound.row.rate(bound.name), tag(bound.row)
            constant, *others = right
            said = style.say("In row {row}, the terms that move to the right side change their signs.", row=row)
            yield Slip(FeasibilityMistake.SIGN_KEPT_ON_MOVING, right | {cell: -right[cell] for cell in others}, said)
            if rate < 0:
                said = style.say("Row {row} is divided by {rate}, which changes every sign.", row=row, rate=rate)
                yield Slip(IsolatingSlip.DIVISOR_SIGN_LOST, {cell: -entry for cell, entry in right.items()}, said)
            if abs(rate) != 1:
                said = style.say("In row {row}, every term must be divided by {rate}.", row=row, rate=rate)
                for cells in (list(right), [constant], others):
                    yield Slip(
                        IsolatingSlip.BOUND_NOT_DIVIDED, right | {cell: rate * right[cell] for cell in cells}, said
                    )


def _sorted(step: Sorting, style: Style) -> Iterable[Drill]:
    if len(step.system.rows) <= ASKED_ROWS:
        stage = style.say("Eliminating {x}", x=style.name(step.name))
        yield Isolating(step.bounds, step.system.names, stage, style)


def _substituted(step: Substituted, style: Style) -> Iterable[Drill]:
    stage = style.say("An equation removes {x}", x=style.name(step.name))
    yield Isolating(step.bounds, step.before.names, stage, style)


DRILLS = Drills(after_step=(_sorted, _substituted))
