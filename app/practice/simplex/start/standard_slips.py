"""The known ways to get a standard form wrong."""

from collections.abc import Iterator
from itertools import pairwise

from app.explain.standard import shown_objective
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint
from app.practice.drill import Slip
from app.practice.simplex.pivot.slips import ObjectiveSlip
from app.practice.simplex.start.equations import EquationCells, cell, substituted


class StandardFormSlip(Mistake):
    SURPLUS_SIGN = "surplus-sign", N_("Surplus with the wrong sign"), "standard-form"
    SLACK_SUBTRACTED = "slack-subtracted", N_("Slack with the wrong sign"), "standard-form"
    SLACK_LEFT_OUT = "slack-left-out", N_("Slack or surplus left out"), "standard-form"
    SLACK_IN_EQUATION = "slack-in-equation", N_("Slack given to an equation"), "standard-form"
    ROW_HALF_NEGATED = "row-half-negated", N_("Row only half multiplied by −1"), "standard-form"
    ROW_ORIENTATION = "row-orientation", N_("Row with all its signs turned"), "standard-form"
    SHIFT_NOT_CARRIED = "shift-not-carried", N_("Shift not carried to the right-hand side"), "standard-form"
    SHIFT_SIGN = "shift-sign", N_("Shift carried with the wrong sign"), "standard-form"
    SUBSTITUTION_SIGN = "substitution-sign", N_("Minus sign of a substitution lost"), "standard-form"
    CONSTANT_FORGOTTEN = "constant-forgotten", N_("Objective’s constant forgotten"), "standard-form"


def slips(equations: EquationCells) -> Iterator[Slip]:
    for i, row in enumerate(equations.form.rows):
        yield from _slack(equations, i, row.slack) if row.slack else _no_slack(equations, i)
        yield from _turning(equations, i)
        yield from _shift(equations, i)
    yield from _substitutions(equations)
    if equations.form.problem.sense:
        yield from _objective(equations)


def _slack(equations: EquationCells, i: int, slack: str) -> Iterator[Slip]:
    style, row, name = equations.style, equations.form.rows[i], cell(i, slack)
    before, after = style.constraint(row.source), style.constraint(Constraint(row.with_slack, "=", row.source.rhs))
    about = {"x": style.name(slack), "before": before, "after": after}
    if row.source.relation == ">=":
        line = style.say(
            "You gave {x} the sign of a slack. In {before} the left side is the larger, so the surplus is "
            "subtracted: {after}.",
            **about,
        )
        yield Slip(StandardFormSlip.SURPLUS_SIGN, {name: -row.terms[slack]}, line)
    else:
        line = style.say(
            "You gave {x} the sign of a surplus. In {before} the left side is the smaller, so the slack is "
            "added: {after}.",
            **about,
        )
        yield Slip(StandardFormSlip.SLACK_SUBTRACTED, {name: -row.terms[slack]}, line)
    line = style.say("You left out {x}. Without it, {before} would have to hold with equality.", **about)
    slacks = {cell(i, other.slack): ZERO for other in equations.form.rows if other.slack}
    yield Slip(StandardFormSlip.SLACK_LEFT_OUT, slacks, line)


def _no_slack(equations: EquationCells, i: int) -> Iterator[Slip]:
    style, rows = equations.style, equations.form.rows
    later = [(k, row.slack) for k, row in enumerate(rows) if k > i and row.slack]
    # Once the equation has taken a name, each later row takes the next one.
    pushed: dict[str, Q] = {cell(k, slack): ZERO for k, slack in later}
    pushed |= {cell(k, after): rows[k].terms[own] for (k, own), (_, after) in pairwise(later)}
    for slack in filter(None, (row.slack for row in rows)):
        line = style.say(
            "You put {x} in {equation}, which is an equation already: it takes no slack.",
            x=style.name(slack),
            equation=style.constraint(rows[i].source),
        )
        for entry in (ONE, -ONE):
            yield Slip(StandardFormSlip.SLACK_IN_EQUATION, {cell(i, slack): entry}, line)
            if later and slack == later[0][1]:
                yield Slip(StandardFormSlip.SLACK_IN_EQUATION, pushed | {cell(i, slack): entry}, line)


def _turning(equations: EquationCells, i: int) -> Iterator[Slip]:
    style, row, right = equations.style, equations.form.rows[i], equations.cells(i)
    negated, rhs = {name: -value for name, value in right.items()}, cell(i, None)
    if row.sign < 0:
        line = style.say("Your equation {number} is true, but it has yet to be multiplied by −1.", number=i + 1)
    else:
        line = style.say("Your equation {number} is true, but it was not to be multiplied by −1.", number=i + 1)
    yield Slip(StandardFormSlip.ROW_ORIENTATION, negated, line)
    if row.sign > 0 and row.source.relation != ">=" and row.rhs >= 0:
        return
    halves = [negated | {rhs: right[rhs]}, right | {rhs: negated[rhs]}] if row.rhs else []
    if row.slack and row.sign < 0:
        slack = cell(i, row.slack)
        halves += [half | {slack: -half[slack]} for half in (*halves, negated)]
    for half in halves:
        terms = {column.name: half[cell(i, column.name)] for column in equations.form.columns}
        line = style.say(
            "In your {typed}, only a part of the row was multiplied by −1. Every term changes sign, on both sides, "
            "or none does.",
            typed=style.constraint(Constraint(terms, "=", half[rhs])),
        )
        if half != negated:
            yield Slip(StandardFormSlip.ROW_HALF_NEGATED, half, line)


def _shift(equations: EquationCells, i: int) -> Iterator[Slip]:
    style, form, row = equations.style, equations.form, equations.form.rows[i]
    if row.bound_of is not None:
        used, written = {row.bound_of.name: ONE}, row.bound_of.upper or ZERO
    else:
        used, written = form.problem.constraints[i].terms, form.problem.constraints[i].rhs
    if not (moved := written - row.source.rhs):
        return
    changes = style.listed(substituted(s, style) for s in form.substitutions if s.offset and used.get(s.variable.name))
    why = style.say(
        "with {changes}, the left side gains {moved}, so the right side becomes {sum}",
        changes=changes,
        moved=moved,
        sum=style.math(written, "-", style.factor(moved), "=", row.source.rhs),
    )
    line = style.say("You kept {rhs} in equation {number}, but {why}.", rhs=written, number=i + 1, why=why)
    yield Slip(StandardFormSlip.SHIFT_NOT_CARRIED, {cell(i, None): row.sign * written}, line)
    line = style.say(
        "In equation {number} you moved a constant without changing its sign: {why}.", number=i + 1, why=why
    )
    yield Slip(StandardFormSlip.SHIFT_SIGN, {cell(i, None): row.sign * (written + moved)}, line)


def _substitutions(equations: EquationCells) -> Iterator[Slip]:
    style = equations.style
    for change in equations.form.substitutions:
        for part in (part for part, sign in change.parts.items() if sign < 0):
            line = style.say(
                "You gave {part} the coefficients of {x}. Since {change}, they change sign.",
                part=style.name(part),
                x=style.name(change.variable.name),
                change=substituted(change, style),
            )
            column = {cell(row, part): -equations.cells(row)[cell(row, part)] for row in equations.rows}
            yield Slip(StandardFormSlip.SUBSTITUTION_SIGN, column, line)


def _objective(equations: EquationCells) -> Iterator[Slip]:
    style, problem, right = equations.style, equations.form.problem, equations.cells(None)
    (sign, shown), z, corner = shown_objective(style), style.name(problem.objective_name), cell(None, None)
    if sign != problem.to_minimum:
        line = style.say(
            "You kept the signs of {z}. To maximise it we minimise {shown}, so every term changes sign.",
            z=z,
            shown=shown,
        )
    else:
        line = style.say("You changed the signs of {z}, but here the objective stays as it was written.", z=z)
    yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, {name: -value for name, value in right.items()}, line)
    if corner not in right:
        return
    line = style.say(
        "You left out a constant. With all that the substitutions leave, {z} has the constant {constant}.",
        z=shown,
        constant=right[corner],
    )
    if not any(change.offset for change in equations.form.substitutions):
        line = style.say("You left out the objective’s constant, {constant}.", constant=right[corner])
    own = sign * problem.to_minimum * problem.constant
    for partial in (ZERO, own, right[corner] - own):
        yield Slip(StandardFormSlip.CONSTANT_FORGOTTEN, {corner: partial}, line)
