"""The Lagrangian at given multipliers, and its value at the subproblem's point."""

from collections.abc import Iterator

from app.explain.blocks import Formula, Line, joined
from app.explain.decomposition.symbols import coordinates
from app.explain.duality.sums import products
from app.explain.lagrangian.function import dual_at, multipliers_are, penalised, subproblem_at
from app.explain.lagrangian.moves import StepWording
from app.explain.lagrangian.points import PointQuestion
from app.explain.style import Style
from app.explain.teacher import Scene
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import ZERO, Q, Vector, WithM
from app.practice.calculation import Calculation, dot_product, substitution
from app.practice.decomposition.prices import CONSTANT, objective_cells
from app.practice.drill import Slip
from app.practice.listed import Item, ListedDrill, form
from app.practice.sheet import Sheet


class PenaltySlip(Mistake):
    PENALTY_NEGATED = "penalty-negated", N_("Penalty with the opposite sign"), "lagrangian"
    PENALTY_CONSTANT_LOST = "penalty-constant-lost", N_("Relaxed right-hand sides left out"), "lagrangian"
    PENALTY_LOST = "penalty-lost", N_("Point’s own value taken for the dual function’s"), "lagrangian"


class Penalised(ListedDrill):
    kind = "lagrangian"
    implied = WithM()

    def __init__(self, relaxation: Relaxation, multipliers: Vector, number: int, style: Style) -> None:
        super().__init__(style)
        self.relaxation, self.multipliers, self.number = relaxation, multipliers, number

    def listing(self) -> Iterator[tuple[str, Item]]:
        style, problem, cells = self.style, self.relaxation.problem, self._cells(self.multipliers)
        weighted = list(zip(self.relaxation.weights(self.multipliers), self.relaxation.rows, strict=True))
        for x in problem.names:
            gathered = products(((w, row.terms.get(x, ZERO)) for w, row in weighted), style, problem.costs.get(x, ZERO))
            why = style.say("Gather the terms in {x}: {sum}.", x=style.name(x), sum=gathered)
            yield f"cost:{x}", Item(cells[f"cost:{x}"], style.say("the coefficient of {x}", x=style.name(x)), why)
        gathered = products(((-w, row.rhs) for w, row in weighted), style, problem.constant)
        why = style.say("The relaxed right-hand sides give the constant: {sum}.", sum=gathered)
        yield CONSTANT, Item(cells[CONSTANT], style.say("the constant"), why)

    def _cells(self, multipliers: Vector) -> dict[str, Q]:
        return objective_cells(self.relaxation.lagrangian(multipliers))

    def calculations(self, name: str) -> Iterator[Calculation]:
        problem, rows, x = self.relaxation.problem, self.relaxation.rows, name.removeprefix("cost:")
        weights = self.relaxation.weights(self.multipliers)
        if name == CONSTANT:
            yield dot_product(weights, [-row.rhs for row in rows], problem.constant)
        else:
            yield dot_product(weights, [row.terms.get(x, ZERO) for row in rows], problem.costs.get(x, ZERO))

    def scene(self, sheet: Sheet) -> Scene:
        style = self.style
        values = multipliers_are(self.relaxation, self.multipliers, style)
        leads = {name: item.label for name, item in self.items.items()}
        return Scene(
            style.say("Iteration {number}", number=self.number),
            style.say("What is the subproblem’s objective, with {values}?", values=values),
            (Formula((penalised(self.relaxation, style),)), *form(sheet, leads)),
        )

    def idea(self) -> Line:
        return self.style.say("Put the numbers into the formula, and gather the terms of each variable.")

    def slips(self) -> Iterator[Slip]:
        cells = self._cells(tuple(-u for u in self.multipliers))
        for name in [name for name in cells if cells[name] != self.items[name].value][:1]:
            line = self.style.say("With that sign, breaking a constraint would be rewarded.")
            yield Slip(PenaltySlip.PENALTY_NEGATED, cells, joined(line, self.working(name)))
        yield Slip(
            PenaltySlip.PENALTY_CONSTANT_LOST, {CONSTANT: self.relaxation.problem.constant}, self.working(CONSTANT)
        )


class DualValue(ListedDrill):
    kind = "dual-value"

    def __init__(self, telling: StepWording) -> None:
        super().__init__(telling.style)
        self.telling, self.relaxation, self.iterate = telling, telling.move.relaxation, telling.move.iterate
        self.subproblem = self.relaxation.lagrangian(self.iterate.multipliers)
        self.name = dual_at(self.iterate.multipliers, self.style)

    def listing(self) -> Iterator[tuple[str, Item]]:
        style, worth = self.style, PointQuestion(self.subproblem, self.style).worth(self.iterate.point)
        why = style.say("Put the point into the objective: {value}.", value=worth)
        yield "value", Item(self.iterate.value, style.say("the value of {x}", x=self.name), why)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield substitution(self.subproblem.costs, self.iterate.point, self.subproblem.constant)

    def scene(self, sheet: Sheet) -> Scene:
        style, iterate = self.style, self.iterate
        found = style.sentence("Its optimum is at {point}.", point=coordinates(iterate.point, style))
        asked = form(sheet, {"value": (style.math(self.name, "="),)})
        blocks = (*subproblem_at(self.relaxation, iterate.multipliers, style), found, *asked)
        return Scene(self.telling.stage(), style.say("What bound does this give on the optimum?"), blocks)

    def idea(self) -> Line:
        return self.style.say("The bound is the subproblem’s optimal value, its constant included.")

    def slips(self) -> Iterator[Slip]:
        style, own, constant = (
            self.style,
            self.relaxation.problem.objective(self.iterate.point),
            self.subproblem.constant,
        )
        line = style.say("{wrong} is the problem’s own objective at that point, without the penalties.", wrong=own)
        yield Slip(PenaltySlip.PENALTY_LOST, {"value": own}, joined(line, self.working("value")))
        line = style.say("You left out the objective’s constant, {constant}.", constant=constant)
        yield Slip(PenaltySlip.PENALTY_CONSTANT_LOST, {"value": self.iterate.value - constant}, line)
