"""The change to Balas's form."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Bullets, Formula, Line, Section
from app.explain.integer.balas.symbols import Symbols
from app.explain.maths import Math
from app.explain.statement import Equation, objective_line, programme, spaced_after
from app.explain.voice import Voice
from app.methods.integer.balas.form import Column, Form
from app.methods.integer.balas.method import Reformed
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Variable


def _reformed(step: Reformed, voice: Voice) -> Section:
    form, symbols = step.form, Symbols(step.form, voice)
    changes = changes_made(symbols)
    need = voice.sentence(
        "Balas's algorithm minimises, with no negative cost and every row as ≤. "
        "Setting a variable to 1 then never makes a point cheaper."
    )
    done = Bullets(changes) if changes else voice.sentence("The problem is already in this form.")
    blocks = (need, done, *(_statement(symbols) if changes and form.columns else ()), *_slacks(symbols))
    return Section(voice.say("Balas's form"), blocks)


def changes_made(symbols: Symbols) -> tuple[Line, ...]:
    form, voice = symbols.form, symbols.voice
    return *_objective_changes(symbols), *_variable_changes(form, voice), *_row_changes(form, voice)


def _objective_changes(symbols: Symbols) -> Iterator[Line]:
    voice = symbols.voice
    if voice.problem.sense is None:
        yield voice.say("There is no objective, so every cost is 0 and the first feasible point ends the search.")
    elif not symbols.keeps_objective:
        yield voice.say("We minimise {w}, where {link}.", w=symbols.z, link=symbols.link(symbols.z))


def substitution(column: Column, voice: Voice) -> Math:
    return voice.equals(
        column.source, voice.sum([(column.origin, None), (Q(column.direction), voice.name(column.name))])
    )


def _variable_changes(form: Form, voice: Voice) -> Iterator[Line]:
    if form.settled:
        yield voice.say(
            "The bounds leave no choice in {values}, which we substitute.", values=voice.point(form.settled)
        )
    changed = [column for column in form.columns.values() if column.name != column.source]
    if complemented := [substitution(column, voice) for column in changed if column.direction < 0]:
        yield voice.say(
            "A variable whose cost would be negative is complemented: {changes}.", changes=voice.listed(complemented)
        )
    if shifted := [substitution(column, voice) for column in changed if column.direction > 0]:
        yield voice.say(
            "A variable whose two values are not 0 and 1 is shifted: {changes}.", changes=voice.listed(shifted)
        )


def _row_changes(form: Form, voice: Voice) -> Iterator[Line]:
    relations = list(enumerate((constraint.relation for constraint in form.problem.constraints), start=1))
    if turned := [number for number, relation in relations if relation == ">="]:
        yield voice.say("Each ≥ constraint is multiplied by −1 (here, {numbers}).", numbers=voice.listed(turned))
    if split := [number for number, relation in relations if relation == "="]:
        yield voice.say(
            "Each equation becomes two ≤ rows, the second multiplied by −1 (here, {numbers}).",
            numbers=voice.listed(split),
        )


def _terms(form: Form, i: int) -> dict[str, Q]:
    return {column.name: column.entries[i] for column in form.columns.values() if i in column.entries}


def _statement(symbols: Symbols) -> Blocks:
    form, voice = symbols.form, symbols.voice
    costs = {column.name: column.cost for column in form.columns.values()}
    objective = objective_line("min", symbols.z, costs, ZERO, voice) if form.problem.sense else None
    rows = [
        Equation(Math(), _terms(form, i), voice.math(spaced_after("<=", voice), row.rhs))
        for i, row in enumerate(form.rows)
    ]
    return programme(objective, rows, list(costs), [Variable(name, ZERO, ONE, True) for name in costs], voice)


def _slacks(symbols: Symbols) -> Blocks:
    form, voice = symbols.form, symbols.voice
    lines = tuple(
        voice.equals(
            row.slack, voice.sum([(row.rhs, None), *((-a, voice.name(x)) for x, a in _terms(form, i).items())])
        )
        for i, row in enumerate(form.rows)
    )
    slacks = (voice.sentence("A point is feasible when none of these slacks is negative:"), Formula(lines))
    stack = voice.sentence(
        "The stack π lists the fixed variables: j for one fixed at 1, and −j for one fixed at 0. "
        "The others are free, and stay at 0 in a node's own point."
    )
    return (*(slacks if lines else ()), stack)


NARRATORS = (_reformed,)
