"""One step of the subgradient method, in words."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.explain.abridged import abridged
from app.explain.blocks import Blocks, Formula, Grid, Line, joined
from app.explain.decomposition.bounds import LISTED_ROWS
from app.explain.decomposition.symbols import coordinates, lettered
from app.explain.duality.sums import products
from app.explain.lagrangian.function import dual_at, excess, multiplier
from app.explain.maths import Fraction, Math, Word
from app.explain.numerals import decimal
from app.explain.style import Style
from app.methods.lagrangian.ascent import DIGITS, EXACT_STEPS, FALLS, RISES, DualIterate, SubgradientMove
from app.methods.lagrangian.relaxation import Relaxation
from app.model.numbers import Q

# In a table, a fraction with a longer denominator is shown as a decimal.
LONG = 1000


def abbreviated(number: Q, style: Style) -> Math:
    if number.denominator < LONG:
        return style.number(number)
    return style.math(Word("≈ "), decimal(number, style.language.decimal_mark, 4))


def iterates(trail: Sequence[DualIterate], relaxation: Relaxation, style: Style) -> Grid:
    names = [(multiplier(relaxation, i, style),) for i in range(len(relaxation.rows))]
    head = ((), *names, (dual_at(None, style),), style.say("Best bound"), style.say("Incumbent"))
    rows: list[tuple[Line, ...]] = [
        ((str(k),), *((abbreviated(n, style),) for n in (*each.multipliers, each.value, each.best, each.incumbent)))
        for k, each in enumerate(trail)
    ]
    return abridged(head, rows, LISTED_ROWS)


@dataclass(frozen=True)
class StepWording:
    move: SubgradientMove
    style: Style

    @property
    def count(self) -> range:
        return range(len(self.move.subgradient))

    @property
    def theta(self) -> Math:
        return lettered("θτ", self.style)

    @property
    def rho(self) -> Math:
        return lettered("ρσ", self.style)

    def u(self, i: int) -> Math:
        return multiplier(self.move.relaxation, i, self.style)

    def g(self, i: int) -> Math:
        return lettered("γδ", self.style, self.move.relaxation.linking[i] + 1)

    def stage(self) -> Line:
        return self.style.say("Iteration {number}", number=self.move.number)

    def value(self) -> Math:
        iterate = self.move.iterate
        return self.style.math(dual_at(iterate.multipliers, self.style), "=", iterate.value)

    def result(self) -> Line:
        point = coordinates(self.move.iterate.point, self.style)
        return self.style.say("The subproblem’s optimum is at {point}, so {value}.", point=point, value=self.value())

    def standing(self) -> Line:
        iterate = self.move.iterate
        return self.style.say(
            "The best bound so far is {best}, and the incumbent is worth {incumbent}.",
            best=abbreviated(iterate.best, self.style) if self.move.number > EXACT_STEPS else iterate.best,
            incumbent=iterate.incumbent,
        )

    def slope(self, i: int) -> Math:
        """One entry of the subgradient, worked out."""
        relaxation, point, style = self.move.relaxation, self.move.iterate.point, self.style
        row, way = relaxation.rows[i], relaxation.ways[i]
        worked = products(((way * entry, point[name]) for name, entry in row.terms.items()), style, -way * row.rhs)
        return style.math(self.g(i), "=", excess(relaxation, i, style), "=", worked)

    def way(self, i: int) -> Line:
        """Why a multiplier moves as it does."""
        move, style = self.move, self.style
        slope, way, u = move.subgradient[i], move.way(i), self.u(i)
        lead = style.say("At this point, {slope}.", slope=self.slope(i))
        if not slope:
            why = style.say("The constraint is met exactly, so {u} stays.", u=u)
        elif move.relaxation.is_free(i):
            why = style.say("An equation’s multiplier moves with the sign of that number, even past 0.")
        elif way == RISES:
            why = style.say("The constraint is broken, so its penalty {u} rises.", u=u)
        elif way == FALLS:
            why = style.say("The constraint has room to spare, so its penalty {u} falls.", u=u)
        else:
            why = style.say("The constraint has room to spare, but {u} is already 0, and may not be negative.", u=u)
        return joined(lead, why)

    def closed(self) -> Line:
        return self.style.say(
            "The best bound has reached the incumbent’s value, {value}: no multipliers can do better.",
            value=self.move.iterate.best,
        )

    def formula(self) -> Math:
        style = self.style
        squared = style.sum((Q(1), lettered("γδ", style, i + 1, 2)) for i in self.move.relaxation.linking)
        return style.math(self.theta, "=", self.rho, "·", Fraction(style.math(Word(style.text("gap"))), squared))

    def length(self) -> Math:
        move, style = self.move, self.style
        low, high = sorted((move.iterate.best, move.iterate.incumbent))
        squares = style.sum((Q(1), style.number(g * g)) for g in move.subgradient)
        ratio = Fraction(style.math(high, "-", style.factor(low)), squares)
        return style.math(self.formula(), "=", move.iterate.rho, "×", ratio, "=", move.length)

    def update(self, i: int) -> Math:
        move, style = self.move, self.style
        moved = style.math(move.iterate.multipliers[i], "+", move.length, "×", style.factor(move.subgradient[i]))
        if not move.relaxation.is_free(i):
            moved = style.math(Word("max"), style.vector((Q(0), moved), "{}"))
        return style.math(self.u(i), "←", moved, "=", move.exact[i])

    def stepping(self) -> Blocks:
        lead = self.style.sentence("The step’s length comes from the gap between the incumbent and the best bound:")
        return lead, Formula((self.length(), *map(self.update, self.count)))


def rounding(style: Style) -> Line:
    return style.say(
        "From iteration {steps} on, a multiplier that is a long fraction is rounded to {digits} significant digits. "
        "Any multipliers give a valid bound, and it is still worked out exactly.",
        steps=EXACT_STEPS + 1,
        digits=DIGITS,
    )
