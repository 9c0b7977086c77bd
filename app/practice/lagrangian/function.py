"""The Lagrangian at given multipliers, and its value at the subproblem's point."""

from collections.abc import Iterator

from app.explain.blocks import Formula, Line, joined
from app.explain.decomposition.symbols import coordinates
from app.explain.duality.sums import products
from app.explain.lagrangian.function import dual_at, multipliers_are, penalised, subproblem_at
from app.explain.lagrangian.moves import Telling
from app.explain.lagrangian.points import PointQuestion
from app.explain.teacher import Scene
from app.explain.voice import Voice
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import ZERO, Q, Vector, WithM
from app.practice.calculation import Calculation, dot_product, substitution
from app.practice.decomposition.prices import CONSTANT, objective_cells
from app.practice.drill import Slip
from app.practice.listed import Item, Listed, form
from app.practice.sheet import Sheet


class PenaltySlip(Mistake):
    PENALTY_NEGATED = "penalty-negated", N_("Penalty with the opposite sign"), "lagrangian"
    PENALTY_CONSTANT_LOST = "penalty-constant-lost", N_("Relaxed right-hand sides left out"), "lagrangian"
    PENALTY_LOST = "penalty-lost", N_("Point’s own value taken for the dual function’s"), "lagrangian"


class Penalised(Listed):
    kind = "lagrangian"
    implied = WithM()

    def __init__(self, relaxation: Relaxation, multipliers: Vector, number: int, voice: Voice) -> None:
        super().__init__(voice)
        self.relaxation, self.multipliers, self.number = relaxation, multipliers, number

    def listing(self) -> Iterator[tuple[str, Item]]:
        voice, problem, cells = self.voice, self.relaxation.problem, self._cells(self.multipliers)
        weighted = list(zip(self.relaxation.weights(self.multipliers), self.relaxation.rows, strict=True))
        for x in problem.names:
            gathered = products(((w, row.terms.get(x, ZERO)) for w, row in weighted), voice, problem.costs.get(x, ZERO))
            why = voice.say("Gather the terms in {x}: {sum}.", x=voice.name(x), sum=gathered)
            yield f"cost:{x}", Item(cells[f"cost:{x}"], voice.say("the coefficient of {x}", x=voice.name(x)), why)
        gathered = products(((-w, row.rhs) for w, row in weighted), voice, problem.constant)
        why = voice.say("The relaxed right-hand sides give the constant: {sum}.", sum=gathered)
        yield CONSTANT, Item(cells[CONSTANT], voice.say("the constant"), why)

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
        voice = self.voice
        values = multipliers_are(self.relaxation, self.multipliers, voice)
        leads = {name: item.label for name, item in self.items.items()}
        return Scene(
            voice.say("Iteration {number}", number=self.number),
            voice.say("What is the subproblem’s objective, with {values}?", values=values),
            (Formula((penalised(self.relaxation, voice),)), *form(sheet, leads)),
        )

    def idea(self) -> Line:
        return self.voice.say("Put the numbers into the formula, and gather the terms of each variable.")

    def slips(self) -> Iterator[Slip]:
        cells = self._cells(tuple(-u for u in self.multipliers))
        for name in [name for name in cells if cells[name] != self.items[name].value][:1]:
            line = self.voice.say("With that sign, breaking a constraint would be rewarded.")
            yield Slip(PenaltySlip.PENALTY_NEGATED, cells, joined(line, self.working(name)))
        yield Slip(
            PenaltySlip.PENALTY_CONSTANT_LOST, {CONSTANT: self.relaxation.problem.constant}, self.working(CONSTANT)
        )


class DualValue(Listed):
    kind = "dual-value"

    def __init__(self, telling: Telling) -> None:
        super().__init__(telling.voice)
        self.telling, self.relaxation, self.iterate = telling, telling.move.relaxation, telling.move.iterate
        self.subproblem = self.relaxation.lagrangian(self.iterate.multipliers)
        self.name = dual_at(self.iterate.multipliers, self.voice)

    def listing(self) -> Iterator[tuple[str, Item]]:
        voice, worth = self.voice, PointQuestion(self.subproblem, self.voice).worth(self.iterate.point)
        why = voice.say("Put the point into the objective: {value}.", value=worth)
        yield "value", Item(self.iterate.value, voice.say("the value of {x}", x=self.name), why)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield substitution(self.subproblem.costs, self.iterate.point, self.subproblem.constant)

    def scene(self, sheet: Sheet) -> Scene:
        voice, iterate = self.voice, self.iterate
        found = voice.sentence("Its optimum is at {point}.", point=coordinates(iterate.point, voice))
        asked = form(sheet, {"value": (voice.math(self.name, "="),)})
        blocks = (*subproblem_at(self.relaxation, iterate.multipliers, voice), found, *asked)
        return Scene(self.telling.stage(), voice.say("What bound does this give on the optimum?"), blocks)

    def idea(self) -> Line:
        return self.voice.say("The bound is the subproblem’s optimal value, its constant included.")

    def slips(self) -> Iterator[Slip]:
        voice, own, constant = (
            self.voice,
            self.relaxation.problem.objective(self.iterate.point),
            self.subproblem.constant,
        )
        line = voice.say("{wrong} is the problem’s own objective at that point, without the penalties.", wrong=own)
        yield Slip(PenaltySlip.PENALTY_LOST, {"value": own}, joined(line, self.working("value")))
        line = voice.say("You left out the objective’s constant, {constant}.", constant=constant)
        yield Slip(PenaltySlip.PENALTY_CONSTANT_LOST, {"value": self.iterate.value - constant}, line)
