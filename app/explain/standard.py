"""The way to standard form, change by change."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Bullets, Line, Section, joined
from app.explain.maths import NEGATIVE, Math
from app.explain.sizes import COURSE_SIZE
from app.explain.statement import Equation, objective_line, programme, spaced_after
from app.explain.voice import Voice
from app.methods.simplex.state import Standardised
from app.model.problem import Constraint, Variable
from app.model.standard import Row, StandardForm, Substitution


def shown_sense(voice: Voice) -> int:
    """The objective as shown against the one minimised."""
    return 1 if voice.notation.sense == "minimise" else voice.problem.to_minimum


def shown_objective(voice: Voice) -> tuple[int, Math]:
    """The objective as this notation optimises it: its sign against the one minimised within, and its name."""
    sign, name = shown_sense(voice), voice.name(voice.problem.objective_name)
    return sign, name if sign == voice.problem.to_minimum else voice.math(NEGATIVE, name)


def _standardised(step: Standardised, voice: Voice) -> Section:
    form = step.form
    changes = tuple(_changes(form, voice))
    if not changes:
        return Section(voice.say("Standard form"), (voice.sentence("The problem is already in standard form."),))
    lead = voice.sentence("The simplex works on equations. These changes bring the problem to that form:")
    return Section(voice.say("Standard form"), (lead, Bullets(changes), *standard_statement(form, voice)))


def standard_statement(form: StandardForm, voice: Voice) -> Blocks:
    sign, name = shown_objective(voice)
    costs = {column.name: sign * column.cost for column in form.columns}
    objective = objective_line("min" if sign > 0 else "max", name, costs, sign * form.constant, voice)
    return programme(
        objective if form.problem.sense else None,
        [Equation(Math(), row.terms, voice.math(spaced_after("=", voice), row.rhs)) for row in form.rows],
        [column.name for column in form.columns],
        [Variable(column.name, column.lower, column.upper) for column in form.columns],
        voice,
    )


def _changes(form: StandardForm, voice: Voice) -> Iterator[Line]:
    if form.problem.sense == "max" and voice.notation.sense == "minimise":
        z = voice.name(form.problem.objective_name)
        yield voice.say("Maximising {z} is the same as minimising {minus_z}.", z=z, minus_z=shown_objective(voice)[1])
    for change in form.substitutions:
        if change.kind != "same":
            yield _substitution(change, voice)
    for number, row in enumerate(form.rows, start=1):
        if row.slack and row.sign > 0 and not row.bound_of and len(row.source.terms) > COURSE_SIZE:
            yield _long_row(number, row, voice)
        elif row.slack or row.sign < 0:
            yield _row(number, row, voice)


def _substitution(change: Substitution, voice: Voice) -> Line:
    name = change.variable.name
    terms = voice.sum([(change.offset, None), *((sign, voice.name(part)) for part, sign in change.parts.items())])
    formula = voice.equals(name, terms)
    if change.kind == "split":
        return voice.say(
            "{x} is free, so it becomes the difference of two non-negative variables: {formula}.",
            x=voice.name(name),
            formula=formula,
        )
    (part,) = change.parts
    return voice.say(
        "Since {bound}, write {formula}, with {sign}.",
        bound=voice.math(voice.name(name), ">=" if change.kind == "shift" else "<=", change.offset),
        formula=formula,
        sign=voice.math(voice.name(part), ">=", 0),
    )


def _long_row(number: int, row: Row, voice: Voice) -> Line:
    """Its equation stands just below, with the others."""
    slack = voice.name(row.slack or "")
    if row.source.relation == "<=":
        return voice.say("Constraint {number} gains the slack {slack}.", number=number, slack=slack)
    return voice.say("Constraint {number} has the surplus {slack} subtracted.", number=number, slack=slack)


def _row(number: int, row: Row, voice: Voice) -> Line:
    equation = voice.constraint(Constraint(row.with_slack, "=", row.source.rhs))
    slack = voice.name(row.slack or "")
    if row.bound_of is not None and row.bound_of.upper is not None:
        bound = voice.math(voice.name(row.bound_of.name), "<=", row.bound_of.upper)
        return voice.say(
            "The bound {bound} becomes a row, with the slack {slack}: {after}.",
            bound=bound,
            slack=slack,
            after=equation,
        )
    first: Line = ()
    if row.source.relation == "<=":
        first = voice.say(
            "Constraint {number} gains the slack {slack}: {after}.", slack=slack, number=number, after=equation
        )
    elif row.source.relation == ">=":
        first = voice.say(
            "Constraint {number} has the surplus {slack} subtracted: {after}.",
            slack=slack,
            number=number,
            after=equation,
        )
    if row.sign > 0:
        return first
    turned = voice.constraint(Constraint(row.terms, "=", row.rhs))
    subject = voice.say("It") if first else voice.say("Constraint {number}", number=number)
    if row.source.rhs < 0:
        second = voice.say(
            "{row} is multiplied by −1, to make its right-hand side positive: {after}.", row=subject, after=turned
        )
    else:
        second = voice.say("{row} is multiplied by −1, to suit the first basis: {after}.", row=subject, after=turned)
    return joined(first, second)


NARRATORS = (_standardised,)
