"""The subgradient, the step's length and the next multipliers."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Formula, Line, joined, paragraph
from app.explain.lagrangian.function import multipliers_are, penalised
from app.explain.lagrangian.moves import StepWording
from app.explain.maths import Math
from app.explain.teacher import Scene
from app.methods.lagrangian.mistakes import LagrangianMistake
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import Q, Vector
from app.practice.calculation import Calculation
from app.practice.drill import Slip
from app.practice.listed import Item, ListedDrill, form
from app.practice.sheet import Sheet


class SubgradientSlip(Mistake):
    SUBGRADIENT_NEGATED = "subgradient-negated", N_("Subgradient with the opposite sign"), "move"
    CURRENT_BOUND_USED = "current-bound-used", N_("Step taken from the latest bound instead of the best"), "move"
    RHO_LOST = "rho-lost", N_("Step factor left out"), "move"


class NextMultipliers(ListedDrill):
    kind = "next-multipliers"

    def __init__(self, telling: StepWording) -> None:
        super().__init__(telling.style)
        self.telling, self.move = telling, telling.move

    def _cells(self, letter: str, values: Vector) -> dict[str, Q]:
        return {f"{letter}:{i}": value for i, value in enumerate(values)}

    def _with_length(self, length: Q) -> dict[str, Q]:
        return {"theta": length} | self._cells("u", self.move.projected(self.move.along(length)))

    def _asked(self) -> Iterator[tuple[str, Q, Math, Math]]:
        """Each cell, with its value, its symbol and its sum."""
        telling, move = self.telling, self.move
        yield from ((f"g:{i}", move.subgradient[i], telling.g(i), telling.slope(i)) for i in telling.count)
        yield "theta", move.length, telling.theta, telling.length()
        yield from ((f"u:{i}", move.exact[i], telling.u(i), telling.update(i)) for i in telling.count)

    def listing(self) -> Iterator[tuple[str, Item]]:
        style = self.style
        for name, value, x, worked in self._asked():
            yield name, Item(value, style.say("the value of {x}", x=x), style.say("We have {sum}.", sum=worked))

    def calculations(self, name: str) -> Iterator[Calculation]:
        move, (letter, _, i) = self.move, name.partition(":")
        if letter == "theta":
            sign, rho = move.relaxation.problem.to_minimum, move.iterate.rho
            yield Calculation(
                [(sign * rho, move.iterate.incumbent), (-sign * rho, move.iterate.best)], divisor=move.norm
            )
        elif letter == "u":
            yield Calculation([(move.length, move.subgradient[int(i)])], move.iterate.multipliers[int(i)])

    def scene(self, sheet: Sheet) -> Scene:
        telling, style, iterate = self.telling, self.style, self.move.iterate
        values = multipliers_are(self.move.relaxation, iterate.multipliers, style)
        now = style.say("We have {values}, with {rho}.", values=values, rho=style.math(telling.rho, "=", iterate.rho))
        leads: dict[str, Line] = {
            name: (style.math(x, "←" if name[0] == "u" else "="),) for name, _, x, _ in self._asked()
        }
        blocks: Blocks = (
            Formula((penalised(self.move.relaxation, style),)),
            paragraph(now, telling.result(), telling.standing()),
            Formula((telling.formula(),)),
            *form(sheet, leads),
        )
        return Scene(telling.stage(), style.say("What are the subgradient, the step and the new multipliers?"), blocks)

    def idea(self) -> Line:
        return self.style.say(
            "The subgradient has the value of each bracket at the point. Add {theta} times it to the multipliers, "
            "and raise to 0 any inequality’s that became negative.",
            theta=self.telling.theta,
        )

    def slips(self) -> Iterator[Slip]:
        style, move, iterate = self.style, self.move, self.move.iterate
        first = next(f"g:{i}" for i, slope in enumerate(move.subgradient) if slope)
        line = joined(style.say("Every sign is turned."), self.working(first))
        yield Slip(
            SubgradientSlip.SUBGRADIENT_NEGATED, self._cells("g", tuple(-slope for slope in move.subgradient)), line
        )
        line = style.say(
            "You measured the gap from the latest bound, {value}. The rule takes the best one, {best}.",
            value=iterate.value,
            best=iterate.best,
        )
        latest = iterate.rho * abs(iterate.incumbent - iterate.value) / move.norm
        yield Slip(SubgradientSlip.CURRENT_BOUND_USED, self._with_length(latest), line)
        line = style.say("You left out the factor {rho}.", rho=style.math(self.telling.rho, "=", iterate.rho))
        yield Slip(SubgradientSlip.RHO_LOST, self._with_length(move.length / iterate.rho), line)
        line = style.say("An inequality’s multiplier may not be negative, so it stops at 0.")
        yield Slip(LagrangianMistake.NEGATIVE_MULTIPLIER, self._cells("u", move.along(move.length)), line)
        line = style.say("You subtracted the step, where it must be added.")
        yield Slip(LagrangianMistake.WRONG_WAY, self._cells("u", move.projected(move.along(-move.length))), line)
