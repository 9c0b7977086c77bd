"""The ratio test with bounded variables: its three cases, each with its numbers."""

from app.explain.blocks import Line, joined
from app.explain.maths import Fraction, Math
from app.explain.simplex.view import View
from app.methods.simplex import ratios
from app.methods.simplex.ratios import Limit
from app.model.numbers import Q


def bound_reached(view: View, limit: Limit) -> Q:
    column = view.tableau.columns[limit.column]
    bound = column.upper if limit.to_upper else column.lower
    assert bound is not None
    return bound


def worked_ratio(view: View, limit: Limit) -> Math:
    """The distance to the bound, written as a difference, over the rate at which it is used up."""
    style, bound = view.style, bound_reached(view, limit)
    value = view.tableau.resting(limit.column) if limit.row is None else view.tableau.values[limit.row]
    high, low = (bound, value) if limit.to_upper else (value, bound)
    room = style.math(high, "-", style.factor(low))
    if limit.row is None:
        return style.math(room, "=", limit.ratio)
    if high.denominator == low.denominator == limit.rate.denominator == 1:
        return style.math(Fraction(room, style.number(limit.rate)), "=", limit.ratio)
    return style.math("(", room, ")", "÷", limit.rate, "=", limit.ratio)


def starting_point(view: View, j: int) -> Line:
    """Where the entering variable rests, and so which way it goes."""
    style, column, value = view.style, view.tableau.columns[j], view.tableau.resting(j)
    rises = ratios.direction(view.state, j) > 0
    if column.lower is None and column.upper is None:
        return style.say("It is free, and rises from 0.") if rises else style.say("It is free, and falls from 0.")
    if rises:
        return style.say("It rises from its lower bound, {value}.", value=value)
    return style.say("It falls from its upper bound, {value}.", value=value)


def three_cases(view: View, j: int, found: list[Limit]) -> Line:
    style = view.style

    def steps(limits: list[Limit]) -> Line:
        each = (style.say("{ratio} for {x}", ratio=worked_ratio(view, s), x=view.name(s.column)) for s in limits)
        return style.listed(each) or style.say("none does")

    basic = [limit for limit in found if limit.row is not None]
    own = next((worked_ratio(view, limit) for limit in found if limit.row is None), None)
    return joined(
        style.say("Three things can limit the step of {x}.", x=view.name(j)),
        style.say(
            "(1) A basic variable falls to its lower bound: {steps}.", steps=steps([s for s in basic if not s.to_upper])
        ),
        style.say(
            "(2) A basic variable rises to its upper bound: {steps}.", steps=steps([s for s in basic if s.to_upper])
        ),
        style.say("(3) {x} reaches its own other bound: {step}.", x=view.name(j), step=own or style.say("it has none")),
    )


def shortest_step(view: View, limit: Limit, at: Math) -> Line:
    """What the shortest step does. `at` is the entering variable's value after it."""
    style = view.style
    about = {"x": view.name(limit.column), "step": style.number(limit.ratio), "at": at}
    about["bound"] = style.number(bound_reached(view, limit))
    if limit.row is None:
        return style.say(
            "The shortest step is its own, {step}: {x} crosses to {bound} and stays nonbasic, with no pivot.", **about
        )
    if limit.to_upper:
        return style.say("The shortest step is {step}: at {at}, {x} leaves at its upper bound, {bound}.", **about)
    return style.say("The shortest step is {step}: at {at}, {x} leaves at its lower bound, {bound}.", **about)
