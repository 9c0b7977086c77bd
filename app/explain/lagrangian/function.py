"""The Lagrangian and the dual function, written out."""

from collections.abc import Iterable
from dataclasses import replace

from app.explain.blocks import Blocks, Formula, Line, Sentence, paragraph
from app.explain.decomposition.rows import constraints_named
from app.explain.decomposition.symbols import lettered
from app.explain.maths import Math, Symbol
from app.explain.statement import statement
from app.explain.style import Style
from app.methods.lagrangian.relaxation import Relaxation
from app.model.numbers import Q, Vector

MULTIPLIERS = "uyη"


def multiplier(relaxation: Relaxation, i: int, style: Style) -> Math:
    """By its constraint's number."""
    return lettered(MULTIPLIERS, style, relaxation.linking[i] + 1)


def multipliers_are(relaxation: Relaxation, values: Iterable[Q], style: Style) -> Line:
    return style.listed(style.math(multiplier(relaxation, i, style), "=", u) for i, u in enumerate(values))


def dual_at(values: Vector | None, style: Style) -> Math:
    """L(u), or L at these multipliers."""
    inside = [lettered(MULTIPLIERS, style)] if values is None else values
    return style.math(Symbol("L"), style.vector(inside))


def excess(relaxation: Relaxation, i: int, style: Style) -> Math:
    row = relaxation.rows[i]
    terms = [(relaxation.ways[i] * entry, style.name(name)) for name, entry in row.terms.items()]
    return style.sum([*terms, (-row.rhs, None)] if relaxation.ways[i] > 0 else [(row.rhs, None), *terms])


def penalised(relaxation: Relaxation, style: Style) -> Math:
    problem = relaxation.problem
    terms = [(cost, style.name(name)) for name, cost in problem.costs.items()]
    penalties = [
        (Q(problem.to_minimum), style.math(multiplier(relaxation, i, style), "(", excess(relaxation, i, style), ")"))
        for i in range(len(relaxation.rows))
    ]
    name = style.name(relaxation.lagrangian((Q(0),) * len(penalties)).objective_name)
    return style.math(name, "=", style.sum([*terms, (problem.constant, None), *penalties]))


def relaxing(relaxation: Relaxation, style: Style) -> Blocks:
    """Which rows were relaxed, and why that gives a bound."""
    rows, count = constraints_named(relaxation.linking, style), range(len(relaxation.rows))
    lead = style.say("We relax {rows}: to break a relaxed constraint is now allowed, but has a price.", rows=rows)
    signed = [style.math(multiplier(relaxation, i, style), ">=", 0) for i in count if not relaxation.is_free(i)]
    signs = [style.say("We need {signs}.", signs=style.listed(signed))] if signed else []
    if len(signed) < len(count):
        signs.append(style.say("An equation’s multiplier may have either sign."))
    about = {"L": dual_at(None, style), "z": style.name(style.problem.objective_name)}
    if style.problem.sense == "max":
        why = style.say(
            "{L} is the maximum of this over the points that meet everything else. No feasible point is "
            "penalised, so {L} is an upper bound on {z}. The dual problem looks for the lowest.",
            **about,
        )
    else:
        why = style.say(
            "{L} is the minimum of this over the points that meet everything else. No feasible point is "
            "penalised, so {L} is a lower bound on {z}. The dual problem looks for the highest.",
            **about,
        )
    return Sentence(lead), Formula((penalised(relaxation, style),)), paragraph(*signs, why)


def subproblem_at(relaxation: Relaxation, multipliers: Vector, style: Style) -> Blocks:
    subproblem = relaxation.lagrangian(multipliers)
    lead = style.sentence("With {values}, the subproblem is:", values=multipliers_are(relaxation, multipliers, style))
    return lead, *statement(subproblem, replace(style, problem=subproblem))
