"""The way to standard form, change by change."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Bullets, Line, Section, joined
from app.explain.maths import NEGATIVE, Math
from app.explain.statement import StatementLine, objective_line, programme, spaced_after
from app.explain.style import Style
from app.methods.simplex.state import Standardised
from app.model.problem import Constraint, Variable
from app.model.standard import Row, StandardForm, Substitution


def shown_sense(style: Style) -> int:
    """+1 if the objective is shown as a minimum, and −1 if as a maximum."""
    return style.notation.shown_sense(style.problem.to_minimum)


def shown_objective(style: Style) -> tuple[int, Math]:
    """The objective that this notation optimises: its `shown_sense`, and its name, such as z or −z."""
    sign, name = shown_sense(style), style.name(style.problem.objective_name)
    return sign, name if sign == style.problem.to_minimum else style.math(NEGATIVE, name)


def _standard_form_section(step: Standardised, style: Style) -> Section:
    form = step.form
    changes = tuple(_changes(form, style))
    if not changes:
        return Section(style.say("Standard form"), (style.sentence("The problem is already in standard form."),))
    lead = style.sentence("The simplex works on equations. These changes bring the problem to that form:")
    return Section(style.say("Standard form"), (lead, Bullets(changes), *standard_statement(form, style)))


def standard_statement(form: StandardForm, style: Style) -> Blocks:
    sign, name = shown_objective(style)
    costs = {column.name: sign * column.cost for column in form.columns}
    objective = objective_line("min" if sign > 0 else "max", name, costs, sign * form.constant, style)
    return programme(
        objective if form.problem.sense else None,
        [StatementLine(Math(), row.terms, style.math(spaced_after("=", style), row.rhs)) for row in form.rows],
        [column.name for column in form.columns],
        [Variable(column.name, column.lower, column.upper) for column in form.columns],
        style,
    )


def _changes(form: StandardForm, style: Style) -> Iterator[Line]:
    if form.problem.sense == "max" and style.notation.sense == "minimise":
        z = style.name(form.problem.objective_name)
        yield style.say("Maximising {z} is the same as minimising {minus_z}.", z=z, minus_z=shown_objective(style)[1])
    if form.problem.sense == "min" and style.notation.sense == "maximise":
        z = style.name(form.problem.objective_name)
        yield style.say("Minimising {z} is the same as maximising {minus_z}.", z=z, minus_z=shown_objective(style)[1])
    for change in form.substitutions:
        if change.kind != "same":
            yield _substitution(change, style)
    for number, row in enumerate(form.rows, start=1):
        if row.slack or row.sign < 0:
            yield _row(number, row, style)


def substitution_formula(change: Substitution, style: Style) -> Math:
    parts = [(sign, style.name(part)) for part, sign in change.parts.items()]
    return style.equals(change.variable.name, style.sum([(change.offset, None), *parts]))


def _substitution(change: Substitution, style: Style) -> Line:
    name, formula = change.variable.name, substitution_formula(change, style)
    if change.kind == "split":
        return style.say(
            "{x} is free, so it becomes the difference of two non-negative variables: {formula}.",
            x=style.name(name),
            formula=formula,
        )
    (part,) = change.parts
    return style.say(
        "Since {bound}, write {formula}, with {sign}.",
        bound=style.math(style.name(name), ">=" if change.kind == "shift" else "<=", change.offset),
        formula=formula,
        sign=style.math(style.name(part), ">=", 0),
    )


def _row(number: int, row: Row, style: Style) -> Line:
    equation = style.constraint(Constraint(row.with_slack, "=", row.source.rhs))
    slack = style.name(row.slack or "")
    if row.bound_of is not None and row.bound_of.upper is not None:
        bound = style.math(style.name(row.bound_of.name), "<=", row.bound_of.upper)
        return style.say(
            "The bound {bound} becomes a row, with the slack {slack}: {after}.",
            bound=bound,
            slack=slack,
            after=equation,
        )
    turned = equation if row.sign > 0 else style.constraint(Constraint(row.terms, "=", row.rhs))
    if row.source.relation == ">=" and row.sign < 0 and not style.notation.has_surplus:
        return style.say(
            "Constraint {number} is multiplied by −1, to have ≤, and gains the slack {slack}: {after}.",
            number=number,
            slack=slack,
            after=turned,
        )
    first: Line = ()
    if row.source.relation == "<=":
        first = style.say(
            "Constraint {number} gains the slack {slack}: {after}.", slack=slack, number=number, after=equation
        )
    elif row.source.relation == ">=":
        first = style.say(
            "Constraint {number} has the {-surplus} {slack} subtracted: {after}.",
            slack=slack,
            number=number,
            after=equation,
        )
    if row.sign > 0:
        return first
    subject = style.say("It") if first else style.say("Constraint {number}", number=number)
    if row.source.rhs < 0:
        second = style.say(
            "{row} is multiplied by −1, to make its right-hand side positive: {after}.", row=subject, after=turned
        )
    else:
        second = style.say("{row} is multiplied by −1, to suit the first basis: {after}.", row=subject, after=turned)
    return joined(first, second)


NARRATORS = (_standard_form_section,)
