"""The formulas of a Lagrangian relaxation, and of one step of the subgradient method."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from app.explain.blocks import Blocks, Formula, Grid, Line, Sentence, joined, paragraph
from app.explain.decomposition.pictures import LISTED_ROWS
from app.explain.decomposition.view import constraints_named, coordinates, free_symbol
from app.explain.duality.sums import products, substituted
from app.explain.long_table import long_table
from app.explain.maths import Fraction, Math, Symbol, Word
from app.explain.numerals import decimal
from app.explain.statement import statement
from app.explain.style import Style
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.lagrangian.subgradient import DIGITS, EXACT_STEPS, FALLS, RISES, DualIterate, SubgradientMove
from app.model.errors import N_
from app.model.numbers import Q, Vector
from app.model.problem import Point, Problem

# The letters for a multiplier, in order of preference.
MULTIPLIERS = "uyη"
# In a table, a fraction with a longer denominator is shown as a decimal.
LONG = 1000


def multiplier(relaxation: Relaxation, i: int, style: Style) -> Math:
    """The name of multiplier i. Its index is its constraint's number."""
    return free_symbol(MULTIPLIERS, style, relaxation.linking[i] + 1)


def multiplier_values(relaxation: Relaxation, values: Iterable[Q], style: Style) -> Line:
    return style.listed(style.math(multiplier(relaxation, i, style), "=", u) for i, u in enumerate(values))


def dual_at(values: Vector | None, style: Style) -> Math:
    """L(u), or L at these multipliers."""
    inside = [free_symbol(MULTIPLIERS, style)] if values is None else values
    return style.math(Symbol("L"), style.vector(inside))


def excess(relaxation: Relaxation, i: int, style: Style) -> Math:
    row = relaxation.rows[i]
    terms = [(relaxation.excess_signs[i] * entry, style.name(name)) for name, entry in row.terms.items()]
    return style.sum([*terms, (-row.rhs, None)] if relaxation.excess_signs[i] > 0 else [(row.rhs, None), *terms])


def lagrangian_formula(relaxation: Relaxation, style: Style) -> Math:
    problem = relaxation.problem
    terms = [(cost, style.name(name)) for name, cost in problem.costs.items()]
    penalties = [
        (Q(problem.to_minimum), style.math(multiplier(relaxation, i, style), "(", excess(relaxation, i, style), ")"))
        for i in range(len(relaxation.rows))
    ]
    name = style.name(relaxation.lagrangian((Q(0),) * len(penalties)).objective_name)
    return style.math(name, "=", style.sum([*terms, (problem.constant, None), *penalties]))


def relaxation_blocks(relaxation: Relaxation, style: Style) -> Blocks:
    """Says which constraints were relaxed, and why that gives a bound."""
    rows, count = constraints_named(relaxation.linking, style), range(len(relaxation.rows))
    lead = style.say("We relax {rows}: to break a relaxed constraint is now allowed, but has a price.", rows=rows)
    signed = [style.math(multiplier(relaxation, i, style), ">=", 0) for i in count if not relaxation.is_free(i)]
    signs = [style.say("We need {signs}.", signs=style.listed(signed))] if signed else []
    if len(signed) < len(count):
        signs.append(style.say("An equation’s multiplier may have either sign."))
    if style.problem.sense == "max":
        message = N_(
            "{L} is the maximum of this over the points that meet everything else. No feasible point is "
            "penalised, so {L} is an upper bound on {z}. The dual problem looks for the lowest."
        )
    else:
        message = N_(
            "{L} is the minimum of this over the points that meet everything else. No feasible point is "
            "penalised, so {L} is a lower bound on {z}. The dual problem looks for the highest."
        )
    why = style.say(message, L=dual_at(None, style), z=style.name(style.problem.objective_name))
    return Sentence(lead), Formula((lagrangian_formula(relaxation, style),)), paragraph(*signs, why)


def subproblem_at(relaxation: Relaxation, multipliers: Vector, style: Style) -> Blocks:
    subproblem = relaxation.lagrangian(multipliers)
    lead = style.sentence("With {values}, the subproblem is:", values=multiplier_values(relaxation, multipliers, style))
    return lead, *statement(subproblem, replace(style, problem=subproblem))


def objective_at(point: Point, subproblem: Problem, style: Style) -> Math:
    """The subproblem's objective with a point's values put in, and worked out."""
    return style.equals(subproblem.objective_name, substituted(subproblem.costs, point, style, subproblem.constant))


def short_number(number: Q, style: Style) -> Math:
    if number.denominator < LONG:
        return style.number(number)
    return style.math(Word("≈ "), decimal(number, style.language.decimal_mark, 4))


def iterates_table(trail: Sequence[DualIterate], relaxation: Relaxation, style: Style) -> Grid:
    names = [(multiplier(relaxation, i, style),) for i in range(len(relaxation.rows))]
    head = ((), *names, (dual_at(None, style),), style.say("Best bound"), style.say("Incumbent"))
    rows: list[tuple[Line, ...]] = [
        ((str(k),), *((short_number(n, style),) for n in (*each.multipliers, each.value, each.best, each.incumbent)))
        for k, each in enumerate(trail)
    ]
    return long_table(head, rows, LISTED_ROWS)


@dataclass(frozen=True)
class StepWording:
    """The symbols, formulas and sentences of one subgradient move."""

    move: SubgradientMove
    style: Style

    @property
    def count(self) -> range:
        """The indices of the multipliers."""
        return range(len(self.move.subgradient))

    @property
    def theta(self) -> Math:
        return free_symbol("θτ", self.style)

    @property
    def rho(self) -> Math:
        return free_symbol("ρσ", self.style)

    def u(self, i: int) -> Math:
        return multiplier(self.move.relaxation, i, self.style)

    def g(self, i: int) -> Math:
        return free_symbol("γδ", self.style, self.move.relaxation.linking[i] + 1)

    def stage(self) -> Line:
        return self.style.say("Iteration {number}", number=self.move.number)

    def value(self) -> Math:
        iterate = self.move.iterate
        return self.style.math(dual_at(iterate.multipliers, self.style), "=", iterate.value)

    def result(self) -> Line:
        point = coordinates(self.move.iterate.point, self.style)
        return self.style.say("The subproblem’s optimum is at {point}, so {value}.", point=point, value=self.value())

    def bounds_so_far(self) -> Line:
        iterate = self.move.iterate
        return self.style.say(
            "The best bound so far is {best}, and the incumbent is worth {incumbent}.",
            best=short_number(iterate.best, self.style) if self.move.number > EXACT_STEPS else iterate.best,
            incumbent=iterate.incumbent,
        )

    def slope(self, i: int) -> Math:
        """One entry of the subgradient, worked out."""
        relaxation, point, style = self.move.relaxation, self.move.iterate.point, self.style
        row, way = relaxation.rows[i], relaxation.excess_signs[i]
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

    def gap_closed(self) -> Line:
        return self.style.say(
            "The best bound has reached the incumbent’s value, {value}: no multipliers can do better.",
            value=self.move.iterate.best,
        )

    def formula(self) -> Math:
        style = self.style
        squared = style.sum((Q(1), free_symbol("γδ", style, i + 1, 2)) for i in self.move.relaxation.linking)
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

    def step_blocks(self) -> Blocks:
        lead = self.style.sentence("The step’s length comes from the gap between the incumbent and the best bound:")
        return lead, Formula((self.length(), *map(self.update, self.count)))


def rounding(style: Style) -> Line:
    return style.say(
        "From iteration {steps} on, a multiplier that is a long fraction is rounded to {digits} significant digits. "
        "Any multipliers give a valid bound, and it is still worked out exactly.",
        steps=EXACT_STEPS + 1,
        digits=DIGITS,
    )
