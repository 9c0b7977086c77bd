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
from app.explain.voice import Voice
from app.methods.lagrangian.ascent import DIGITS, EXACT_STEPS, FALLS, RISES, Iterate, Move
from app.methods.lagrangian.relaxation import Relaxation
from app.model.numbers import Q

# In a table, a fraction with a longer denominator is shown as a decimal.
LONG = 1000


def brief(number: Q, voice: Voice) -> Math:
    if number.denominator < LONG:
        return voice.number(number)
    return voice.math(Word("≈ "), decimal(number, voice.language.decimal_mark, 4))


def iterates(trail: Sequence[Iterate], relaxation: Relaxation, voice: Voice) -> Grid:
    names = [(multiplier(relaxation, i, voice),) for i in range(len(relaxation.rows))]
    head = ((), *names, (dual_at(None, voice),), voice.say("Best bound"), voice.say("Incumbent"))
    rows: list[tuple[Line, ...]] = [
        ((str(k),), *((brief(n, voice),) for n in (*each.multipliers, each.value, each.best, each.incumbent)))
        for k, each in enumerate(trail)
    ]
    return abridged(head, rows, LISTED_ROWS)


@dataclass(frozen=True)
class Telling:
    move: Move
    voice: Voice

    @property
    def count(self) -> range:
        return range(len(self.move.subgradient))

    @property
    def theta(self) -> Math:
        return lettered("θτ", self.voice)

    @property
    def rho(self) -> Math:
        return lettered("ρσ", self.voice)

    def u(self, i: int) -> Math:
        return multiplier(self.move.relaxation, i, self.voice)

    def g(self, i: int) -> Math:
        return lettered("γδ", self.voice, self.move.relaxation.linking[i] + 1)

    def stage(self) -> Line:
        return self.voice.say("Iteration {number}", number=self.move.number)

    def value(self) -> Math:
        iterate = self.move.iterate
        return self.voice.math(dual_at(iterate.multipliers, self.voice), "=", iterate.value)

    def result(self) -> Line:
        point = coordinates(self.move.iterate.point, self.voice)
        return self.voice.say("The subproblem’s optimum is at {point}, so {value}.", point=point, value=self.value())

    def standing(self) -> Line:
        iterate = self.move.iterate
        return self.voice.say(
            "The best bound so far is {best}, and the incumbent is worth {incumbent}.",
            best=brief(iterate.best, self.voice) if self.move.number > EXACT_STEPS else iterate.best,
            incumbent=iterate.incumbent,
        )

    def slope(self, i: int) -> Math:
        """One entry of the subgradient, worked out."""
        relaxation, point, voice = self.move.relaxation, self.move.iterate.point, self.voice
        row, way = relaxation.rows[i], relaxation.ways[i]
        worked = products(((way * entry, point[name]) for name, entry in row.terms.items()), voice, -way * row.rhs)
        return voice.math(self.g(i), "=", excess(relaxation, i, voice), "=", worked)

    def way(self, i: int) -> Line:
        """Why a multiplier moves as it does."""
        move, voice = self.move, self.voice
        slope, way, u = move.subgradient[i], move.way(i), self.u(i)
        lead = voice.say("At this point, {slope}.", slope=self.slope(i))
        if not slope:
            why = voice.say("The constraint is met exactly, so {u} stays.", u=u)
        elif move.relaxation.is_free(i):
            why = voice.say("An equation’s multiplier moves with the sign of that number, even past 0.")
        elif way == RISES:
            why = voice.say("The constraint is broken, so its penalty {u} rises.", u=u)
        elif way == FALLS:
            why = voice.say("The constraint has room to spare, so its penalty {u} falls.", u=u)
        else:
            why = voice.say("The constraint has room to spare, but {u} is already 0, and may not be negative.", u=u)
        return joined(lead, why)

    def closed(self) -> Line:
        return self.voice.say(
            "The best bound has reached the incumbent’s value, {value}: no multipliers can do better.",
            value=self.move.iterate.best,
        )

    def formula(self) -> Math:
        voice = self.voice
        squared = voice.sum((Q(1), lettered("γδ", voice, i + 1, 2)) for i in self.move.relaxation.linking)
        return voice.math(self.theta, "=", self.rho, "·", Fraction(voice.math(Word(voice.text("gap"))), squared))

    def length(self) -> Math:
        move, voice = self.move, self.voice
        low, high = sorted((move.iterate.best, move.iterate.incumbent))
        squares = voice.sum((Q(1), voice.number(g * g)) for g in move.subgradient)
        ratio = Fraction(voice.math(high, "-", voice.factor(low)), squares)
        return voice.math(self.formula(), "=", move.iterate.rho, "×", ratio, "=", move.length)

    def update(self, i: int) -> Math:
        move, voice = self.move, self.voice
        moved = voice.math(move.iterate.multipliers[i], "+", move.length, "×", voice.factor(move.subgradient[i]))
        if not move.relaxation.is_free(i):
            moved = voice.math(Word("max"), voice.vector((Q(0), moved), "{}"))
        return voice.math(self.u(i), "←", moved, "=", move.exact[i])

    def stepping(self) -> Blocks:
        lead = self.voice.sentence("The step’s length comes from the gap between the incumbent and the best bound:")
        return lead, Formula((self.length(), *map(self.update, self.count)))


def rounding(voice: Voice) -> Line:
    return voice.say(
        "From iteration {steps} on, a multiplier that is a long fraction is rounded to {digits} significant digits. "
        "Any multipliers give a valid bound, and it is still worked out exactly.",
        steps=EXACT_STEPS + 1,
        digits=DIGITS,
    )
