"""The known ways to get a phase's first objective row wrong."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.simplex.phases import artificials, penalty
from app.explain.simplex.view import View
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import WithM
from app.practice.drill import Slip
from app.practice.simplex.pivot.board_slips import ObjectiveSlip
from app.practice.simplex.start.artificials import ArtificialSlip
from app.practice.simplex.start.pricing import CORNER, Pricing
from app.practice.simplex.start.standard_slips import StandardFormSlip


class PricingSlip(Mistake):
    NOT_PRICED_OUT = "not-priced-out", N_("Objective row not priced out"), "pricing"
    PRICED_OUT_SIGN = "priced-out-sign", N_("Pricing out with the wrong sign"), "pricing"
    M_SIGN = "m-sign", N_("M with the wrong sign"), "pricing"


def slips(pricing: Pricing) -> Iterator[Slip]:
    yield from _objective(pricing)
    yield from _rows(pricing)
    yield from _signs(pricing)


def _objective(pricing: Pricing) -> Iterator[Slip]:
    view, style = pricing.view, pricing.view.style
    if view.state.stage == "big-m":
        line = style.say(
            "You gave {a} the cost {typed}, which rewards it. A penalty must worsen {z}, so its cost is {cost}.",
            a=view.name(artificials(view)[0]),
            typed=-view.cost(artificials(view)[0]),
            z=view.multiple_of_goal(view.sense),
            cost=view.cost(artificials(view)[0]),
        )
        yield Slip(
            PricingSlip.M_SIGN, pricing.costing([WithM(-cost.m, cost.plain) for cost in pricing.costs]).cells(), line
        )
    if view.in_phase_one and any(column.cost for column in view.tableau.columns):
        own = View(replace(view.state, stage="primal", tableau=replace(view.tableau, penalty=None)), style)
        line = style.say(
            "That is the row of {z}, which must wait for a feasible basis. Phase one minimises {w}.",
            z=own.goal,
            w=penalty(view),
        )
        yield Slip(ArtificialSlip.PHASE_ONE_SKIPPED, Pricing.of(own).cells(), line)
    if pricing.constant:
        line = style.say("You left out the objective’s constant, {constant}.", constant=pricing.constant * view.sense)
        yield Slip(
            StandardFormSlip.CONSTANT_FORGOTTEN, {CORNER: replace(pricing, constant=WithM()).cells()[CORNER]}, line
        )


def _rows(pricing: Pricing) -> Iterator[Slip]:
    view, style, weights = pricing.view, pricing.view.style, pricing.weights
    costly = [i for i, weight in enumerate(weights) if weight]
    for rows in [costly, *([i] for i in costly if len(costly) > 1)]:
        names = style.listed(map(view.basic, rows))
        line = style.say(
            "You have not priced out {names}. A basic variable must leave the objective: use its row to replace it.",
            names=names,
        )
        skipped = replace(pricing, weights=[WithM() if i in rows else weight for i, weight in enumerate(weights)])
        yield Slip(PricingSlip.NOT_PRICED_OUT, skipped.cells(), line)
        yield Slip(PricingSlip.NOT_PRICED_OUT, skipped.cells(with_basic=False), line)
        line = style.say(
            "In pricing out {names} you used the opposite sign, which doubles a cost where it should cancel it.",
            names=names,
        )
        turned = replace(pricing, weights=[-weight if i in rows else weight for i, weight in enumerate(weights)])
        yield Slip(PricingSlip.PRICED_OUT_SIGN, turned.cells(), line)
        yield Slip(PricingSlip.PRICED_OUT_SIGN, turned.cells(with_basic=False), line)


def _signs(pricing: Pricing) -> Iterator[Slip]:
    view, style, right = pricing.view, pricing.view.style, pricing.cells()
    negated = {name: -value for name, value in right.items()}
    line = style.say(
        "Your signs are those of the opposite convention. Here a variable that improves {z} has a {sign} entry.",
        z=view.goal,
        sign=view.attractive,
    )
    if any(value for name, value in right.items() if name != CORNER):
        yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, negated, line)
        yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, negated | {CORNER: right[CORNER]}, line)
    line = style.say(
        "{typed} has the wrong sign: this cell belongs to {z}.",
        typed=negated[CORNER],
        z=view.multiple_of_goal(view.corner_sign),
    )
    yield Slip(ObjectiveSlip.CORNER_SIGN, {CORNER: negated[CORNER]}, line)
