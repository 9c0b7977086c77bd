"""Where each shadow price, reduced cost and range comes from, in the numbers of the final board."""

from app.explain.blocks import Block, Blocks, Fold, Formula, Line, Sentence, joined
from app.explain.maths import Math, Symbol, Word
from app.explain.simplex.view import View
from app.explain.voice import Voice
from app.methods.simplex.ranges import Condition, Interval, Ranges, Ranging, allowed
from app.model.certificates import DualValues
from app.model.numbers import ZERO, Q
from app.model.standard import Substitution, other_half


def reduced_cost_term(voice: Voice) -> str:
    """Kept from the notation's swaps: a dictionary's own term would be taken for the cost beside it."""
    return voice.language.say("reduced cost")


def derivations(ranging: Ranging, ranges: Ranges, certificate: DualValues, view: View) -> Fold:
    voice, delta = view.voice, view.voice.fresh("δΔε")
    blocks: list[Block] = []
    if ranges.rhs:
        lead = voice.sentence(
            "Add {delta} to a right-hand side. The basic variables move by {delta} times that constraint’s column of "
            "the inverse of the basis, and must stay within their bounds. The coefficient of {delta} in {z} is the "
            "shadow price.",
            delta=delta,
            z=view.goal,
        )
        blocks += (lead, *_free_parts(view))
        for i, span in enumerate(ranges.rhs):
            blocks += _rhs(i, span, ranging, certificate.duals[i], view, delta)
    lead = voice.sentence(
        "Add {delta} to a cost. The point does not move, but the objective row does: at that variable alone if it is "
        "nonbasic, and by a multiple of its row if it is basic. Each entry must keep a sign that invites no variable "
        "to enter.",
        delta=delta,
    )
    blocks.append(lead)
    for change in ranging.form.substitutions:
        blocks += _cost(change, ranges.cost[change.variable.name], ranging, view, delta)
    return Fold(voice.say("How these numbers are found"), (*blocks, *_reduced_costs(certificate, voice)))


def _free_parts(view: View) -> Blocks:
    tableau = view.tableau
    parts = [view.name(j) for j in tableau.basis if other_half(tableau.columns[j].name)]
    if not parts:
        return ()
    said = view.voice.say(
        "No limit comes from {names}: a free variable may change sign, and its other part then takes over the row.",
        names=view.voice.listed(parts),
    )
    return (Sentence(said, "note"),)


def _rhs(i: int, span: Interval, ranging: Ranging, price: Q, view: View, delta: Math) -> Blocks:
    voice, b = view.voice, _subscripted("b", str(i + 1))
    lead = voice.say(
        "Constraint {number}, with {change}",
        number=i + 1,
        change=voice.math(b, "=", _moved(voice.problem.constraints[i].rhs, Q(1), delta, voice)),
    )
    if i in ranging.dependent:
        clash = voice.say("the equations that repeat one another then give {clash}.", clash=voice.math(0, "=", delta))
        return (Sentence(joined(lead, clash, by=": ")),)
    conditions = ranging.rhs_conditions(i)
    lines = [kept_sign(c, view.name(c.column), delta, voice) for c in conditions]
    lines.append(voice.math(view.goal, "=", _moved(view.goal_value.plain, price, delta, voice)))
    return _worked(lead, lines, allowed(conditions), span, b, delta, voice)


def _cost(change: Substitution, span: Interval, ranging: Ranging, view: View, delta: Math) -> Blocks:
    voice, name = view.voice, change.variable.name
    cost = _moved(voice.problem.costs.get(name, ZERO), Q(1), delta, voice)
    c = _subscripted("c", str(voice.problem.names.index(name) + 1))
    lead = voice.say("The cost of {x}, with {change}", x=voice.name(name), change=voice.math(c, "=", cost))
    conditions = ranging.cost_conditions(change)
    lines = [
        voice.math(view.name(each.column), ":", kept_sign(as_shown(each, view.row_sign), None, delta, voice))
        for each in conditions
    ]
    return _worked(lead, lines, allowed(conditions), span, c, delta, voice)


def _worked(
    lead: Line, lines: list[Math], change: Interval, span: Interval, of: Math, delta: Math, voice: Voice
) -> Blocks:
    if span == Interval():
        said = voice.say("{lead}: nothing limits {delta}.", lead=lead, delta=delta)
        return (Sentence(said), Formula(tuple(lines), in_a_row=True)) if lines else (Sentence(said),)
    result = voice.math(Word(voice.text("so") + " "), span_of(delta, change, voice))
    result = voice.math(result, Word(" " + voice.text("and") + " "), span_of(of, span, voice))
    return Sentence((*lead, ":")), Formula((*lines, result), in_a_row=True)


def _reduced_costs(certificate: DualValues, voice: Voice) -> Blocks:
    problem, lines = voice.problem, []
    for name, reduced in certificate.reduced_costs(problem).items():
        used = [
            voice.math(voice.factor(row.terms[name]), "×", voice.factor(price))
            for row, price in zip(problem.constraints, certificate.duals, strict=True)
            if price and row.terms.get(name)
        ]
        taken = [part for product in used for part in ("-", product)] or ["-", voice.number(ZERO)]
        lines.append(voice.math(voice.name(name), ":", problem.costs.get(name, ZERO), *taken, "=", reduced))
    lead = voice.sentence(
        "A variable’s {term} is its cost, less its column valued at the shadow prices. It is the rate at which {z} "
        "changes with that variable, whichever sign the notation gives it.",
        term=reduced_cost_term(voice),
        z=voice.name(problem.objective_name),
    )
    return lead, Formula(tuple(lines), in_a_row=True)


def _subscripted(letter: str, number: str) -> Math:
    return Math((Symbol(letter, number),))


def as_shown(condition: Condition, sign: int) -> Condition:
    """A condition on a reduced cost, with the sign that the objective row gives it."""
    if sign > 0:
        return condition
    turned = Interval(condition.within.high, condition.within.low)
    return Condition(condition.column, -condition.value, -condition.rate, turned)


def _moved(value: Q, rate: Q, delta: Math, voice: Voice) -> Math:
    return voice.sum([(value, None), (rate, delta)])


def kept_sign(condition: Condition, name: Math | None, delta: Math, voice: Voice) -> Math:
    moved, span = _moved(condition.value, condition.rate, delta, voice), condition.within
    if name is None:
        return span_of(moved, span, voice)
    if span.low is not None and span.high is not None:
        return voice.math(name, "=", moved, "∈", voice.vector([span.low, span.high], "[]"))
    return span_of(voice.math(name, "=", moved), span, voice)


def span_of(what: Math, span: Interval, voice: Voice) -> Math:
    low, high = span.low, span.high
    if low is None:
        return what if high is None else voice.math(what, "<=", high)
    if high is None:
        return voice.math(what, ">=", low)
    return voice.math(what, "=", low) if low == high else voice.math(low, "<=", what, "<=", high)
