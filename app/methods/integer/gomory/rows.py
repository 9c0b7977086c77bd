"""Adds a cut's row to a tableau, drops it again, and writes an inequality in one set of variables or another.

The data keep a cut in the problem's own columns, so that every slack stays a unit column there.
"""

from dataclasses import replace

from app.methods.integer.gomory.cuts import inequality
from app.methods.simplex.tableau import Tableau, clear_column, unit
from app.model.numbers import ONE, ZERO, Q, Vector, common_measure
from app.model.problem import Constraint, Terms
from app.model.standard import Column, StandardForm


def own_count(form: StandardForm) -> int:
    """The columns that stand for the user's variables. They come first, and the slacks follow."""
    return sum(len(change.parts) for change in form.substitutions)


def _equation_of(slack: Column) -> int:
    return next(i for i, entry in enumerate(slack.entries) if entry)


def without_slacks(cut: Constraint, tableau: Tableau, form: StandardForm) -> Constraint:
    own = tableau.columns[: own_count(form)]
    terms, rhs = {column.name: cut.terms.get(column.name, ZERO) for column in own}, cut.rhs
    for slack in tableau.columns[len(own) :]:
        if slack.name in cut.terms:
            i = _equation_of(slack)
            weight = cut.terms[slack.name] / slack.entries[i]
            rhs -= weight * tableau.rhs[i]
            for column in own:
                terms[column.name] -= weight * column.entries[i]
    *entries, rhs = min(plain := (*terms.values(), rhs), _reduced(plain, tableau, len(own)), key=_height)
    return inequality(dict(zip(terms, entries, strict=True)), rhs)


def _reduced(cut: Vector, tableau: Tableau, count: int) -> Vector:
    """The same cut, less the multiples of the problem's equations that would pile up in it from cut to cut."""
    with_slack = {_equation_of(slack) for slack in tableau.columns[count:]}
    equations = [i for i in range(len(tableau.rhs)) if i not in with_slack]
    system = (*((*(c.entries[i] for c in tableau.columns[:count]), tableau.rhs[i]) for i in equations), cut)
    for row in range(len(equations)):
        system = clear_column(system, row, max(j for j in range(count) if system[row][j]))
    return system[-1]


def _height(numbers: Vector) -> Q:
    """The largest of them, once they are coprime integers."""
    return max(map(abs, numbers)) / common_measure(numbers)


def in_original_variables(cut: Constraint, tableau: Tableau, form: StandardForm) -> Constraint:
    """As `<=`, in coprime integers. A split variable keeps its two parts where they do not add up to it."""
    own = without_slacks(cut, tableau, form)
    terms: Terms = {}
    rhs = -own.rhs
    for change in form.substitutions:
        entries = {part: -own.terms.get(part, ZERO) for part in change.parts}
        rate, *others = {entries[part] * sign for part, sign in change.parts.items()}
        terms |= entries if others else {change.variable.name: rate}
        rhs += rate * change.offset
    measure = common_measure([*terms.values(), rhs])
    return Constraint({name: entry / measure for name, entry in terms.items()}, "<=", rhs / measure)


def in_nonbasic_columns(cut: Constraint, tableau: Tableau) -> Constraint:
    priced = tableau.priced_out(tuple(cut.terms.get(name, ZERO) for name in tableau.names))
    return inequality(dict(zip(tableau.names, priced.costs, strict=True)), cut.rhs - priced.value)


def with_cut(tableau: Tableau, cut: Constraint, slack: str, form: StandardForm) -> Tableau:
    """The row is `slack` - terms = -rhs, with `slack` basic."""
    own, height = without_slacks(cut, tableau, form), len(tableau.rows)
    columns = [replace(c, entries=(*c.entries, -own.terms.get(c.name, ZERO))) for c in tableau.columns]
    row = (*(-cut.terms.get(name, ZERO) for name in tableau.names), ONE)
    return replace(
        tableau,
        columns=(*columns, Column(slack, ZERO, unit(height, height + 1))),
        rhs=(*tableau.rhs, -own.rhs),
        equations=(*tableau.equations, max((len(form.rows) - 1, *tableau.equations)) + 1),
        basis=(*tableau.basis, len(columns)),
        rows=(*((*entries, ZERO) for entries in tableau.rows), row),
        values=(*tableau.values, -cut.rhs),
        objective=replace(tableau.objective, costs=(*tableau.objective.costs, ZERO)),
    )


def without_cut(tableau: Tableau, slack: str) -> Tableau:
    """Drops the cut of a basic slack."""
    j = tableau.names.index(slack)
    return tableau.without_row(tableau.basis.index(j), _equation_of(tableau.columns[j])).without_columns({j})
