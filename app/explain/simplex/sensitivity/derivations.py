"""Where each shadow price, reduced cost and range comes from, in the numbers of the final board."""

from app.explain.blocks import Block, Blocks, Fold, Formula, Line, Sentence, joined
from app.explain.maths import Math, Symbol, Word
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.ranges import Condition, Interval, Ranges, Ranging, allowed
from app.model.certificates import DualValues
from app.model.numbers import ZERO, Q
from app.model.standard import Substitution, other_half


def reduced_cost_term(style: Style) -> str:
    """The same term in every notation: a dictionary's own would be taken for the cost that stands beside it."""
    return style.language.say("reduced cost")


def derivations(ranging: Ranging, ranges: Ranges, certificate: DualValues, view: View) -> Fold:
    style, delta = view.style, view.style.fresh("δΔε")
    blocks: list[Block] = []
    if ranges.rhs:
        lead = style.sentence(
            "Add {delta} to a right-hand side. The basic variables move by {delta} times that constraint’s column of "
            "the inverse of the basis, and must stay within their bounds. The coefficient of {delta} in {z} is the "
            "shadow price.",
            delta=delta,
            z=view.goal,
        )
        blocks += (lead, *_free_parts(view))
        for i, span in enumerate(ranges.rhs):
            blocks += _rhs(i, span, ranging, certificate.duals[i], view, delta)
    lead = style.sentence(
        "Add {delta} to a cost. The point does not move, but the objective row does: at that variable alone if it is "
        "nonbasic, and by a multiple of its row if it is basic. Each entry must keep a sign that invites no variable "
        "to enter.",
        delta=delta,
    )
    blocks.append(lead)
    for change in ranging.form.substitutions:
        blocks += _cost(change, ranges.cost[change.variable.name], ranging, view, delta)
    return Fold(style.say("How these numbers are found"), (*blocks, *_reduced_costs(certificate, style)))


def _free_parts(view: View) -> Blocks:
    tableau = view.tableau
    parts = [view.name(j) for j in tableau.basis if other_half(tableau.columns[j].name)]
    if not parts:
        return ()
    said = view.style.say(
        "No limit comes from {names}: a free variable may change sign, and its other part then takes over the row.",
        names=view.style.listed(parts),
    )
    return (Sentence(said, "note"),)


def _rhs(i: int, span: Interval, ranging: Ranging, price: Q, view: View, delta: Math) -> Blocks:
    style, b = view.style, _symbol("b", str(i + 1))
    lead = style.say(
        "Constraint {number}, with {change}",
        number=i + 1,
        change=style.math(b, "=", _plus_delta(style.problem.constraints[i].rhs, Q(1), delta, style)),
    )
    if i in ranging.dependent:
        clash = style.say("the equations that repeat one another then give {clash}.", clash=style.math(0, "=", delta))
        return (Sentence(joined(lead, clash, by=": ")),)
    conditions = ranging.rhs_conditions(i)
    lines = [kept_sign(c, view.name(c.column), delta, style) for c in conditions]
    lines.append(style.math(view.goal, "=", _plus_delta(view.goal_value.plain, price, delta, style)))
    return _range_blocks(lead, lines, allowed(conditions), span, b, delta, style)


def _cost(change: Substitution, span: Interval, ranging: Ranging, view: View, delta: Math) -> Blocks:
    style, name = view.style, change.variable.name
    cost = _plus_delta(style.problem.costs.get(name, ZERO), Q(1), delta, style)
    c = _symbol("c", str(style.problem.names.index(name) + 1))
    lead = style.say("The cost of {x}, with {change}", x=style.name(name), change=style.math(c, "=", cost))
    conditions = ranging.cost_conditions(change)
    lines = [
        style.math(view.name(each.column), ":", kept_sign(as_shown(each, view.row_sign), None, delta, style))
        for each in conditions
    ]
    return _range_blocks(lead, lines, allowed(conditions), span, c, delta, style)


def _range_blocks(
    lead: Line, lines: list[Math], change: Interval, span: Interval, of: Math, delta: Math, style: Style
) -> Blocks:
    if span == Interval():
        said = style.say("{lead}: nothing limits {delta}.", lead=lead, delta=delta)
        return (Sentence(said), Formula(tuple(lines), in_a_row=True)) if lines else (Sentence(said),)
    result = style.math(Word(style.text("so") + " "), span_of(delta, change, style))
    result = style.math(result, Word(" " + style.text("and") + " "), span_of(of, span, style))
    return Sentence((*lead, ":")), Formula((*lines, result), in_a_row=True)


def _reduced_costs(certificate: DualValues, style: Style) -> Blocks:
    problem, lines = style.problem, []
    for name, reduced in certificate.reduced_costs(problem).items():
        used = [
            style.math(style.factor(row.terms[name]), "×", style.factor(price))
            for row, price in zip(problem.constraints, certificate.duals, strict=True)
            if price and row.terms.get(name)
        ]
        taken = [part for product in used for part in ("-", product)] or ["-", style.number(ZERO)]
        lines.append(style.math(style.name(name), ":", problem.costs.get(name, ZERO), *taken, "=", reduced))
    lead = style.sentence(
        "A variable’s {term} is its cost, less its column valued at the shadow prices. It is the rate at which {z} "
        "changes with that variable, whichever sign the notation gives it.",
        term=reduced_cost_term(style),
        z=style.name(problem.objective_name),
    )
    return lead, Formula(tuple(lines), in_a_row=True)


def _symbol(letter: str, number: str) -> Math:
    return Math((Symbol(letter, number),))


def as_shown(condition: Condition, sign: int) -> Condition:
    """A condition on a reduced cost, with the sign that the objective row gives it."""
    if sign > 0:
        return condition
    turned = Interval(condition.within.high, condition.within.low)
    return Condition(condition.column, -condition.value, -condition.rate, turned)


def _plus_delta(value: Q, rate: Q, delta: Math, style: Style) -> Math:
    return style.sum([(value, None), (rate, delta)])


def kept_sign(condition: Condition, name: Math | None, delta: Math, style: Style) -> Math:
    moved, span = _plus_delta(condition.value, condition.rate, delta, style), condition.within
    if name is None:
        return span_of(moved, span, style)
    if span.low is not None and span.high is not None:
        return style.math(name, "=", moved, "∈", style.vector([span.low, span.high], "[]"))
    return span_of(style.math(name, "=", moved), span, style)


def span_of(what: Math, span: Interval, style: Style) -> Math:
    low, high = span.low, span.high
    if low is None:
        return what if high is None else style.math(what, "<=", high)
    if high is None:
        return style.math(what, ">=", low)
    return style.math(what, "=", low) if low == high else style.math(low, "<=", what, "<=", high)
