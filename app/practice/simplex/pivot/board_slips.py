"""Every known mistake in the next board: those of its lines, of its objective row, and of the board as a whole."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.simplex.view import View
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import WithM
from app.practice.drill import Slip
from app.practice.simplex.pivot.line_slips import LineSlips, RowSlip, division_slips
from app.practice.simplex.pivot.operations import LineCell, Operations, plain, shown


class ObjectiveSlip(Mistake):
    CONVENTIONS_MIXED = "conventions-mixed", N_("Conventions for minimum and maximum mixed"), "pivot"
    CORNER_SIGN = "corner-sign", N_("Wrong sign in the objective’s value"), "pivot"
    WRONG_ELEMENT = "wrong-element", N_("Pivot on the wrong element"), "pivot"


def board_slips(operations: Operations) -> Iterator[Slip]:
    terms = [term for operation in (operations.division, *operations.others) for term in operation.terms]
    yield from division_slips(operations)
    for operation in operations.others:
        yield from LineSlips(operations, operation)
    yield from _objective(operations, [term for term in terms if term.place[0] is None])
    yield from _without_m(operations, terms)
    if operations.style.notation.form == "tableau":
        yield from _wrong_elements(operations, terms)


def _right(operations: Operations, terms: list[LineCell]) -> dict[str, WithM]:
    return {term.name: shown(operations.after, *term.place) for term in terms}


def _objective(operations: Operations, terms: list[LineCell]) -> Iterator[Slip]:
    style, view, right = operations.style, operations.after, _right(operations, terms)
    costs = {term.name: -right[term.name] for term in terms if term.place[1] is not None}
    said = style.say(
        "Every sign in your objective row is turned, as in the opposite convention. "
        "Keep to one: here a {sign} {-reduced cost} improves {z}.",
        sign=view.attractive,
        z=view.goal,
    )
    yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, right | costs, said)
    for corner in (term for term in terms if term.place[1] is None):
        value, z = right[corner.name], view.multiple_of_goal(view.corner_sign)
        if any(costs.values()):
            yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, costs | {corner.name: -value}, said)
        if corner.way < 0:
            line = style.say("The corner holds {z}, so there the operation takes the opposite sign.", z=z)
            yield Slip(ObjectiveSlip.CORNER_SIGN, right | {corner.name: corner.old * 2 - value}, line)
        line = style.say("The objective row gives {z}, so {wrong} has the wrong sign.", z=z, wrong=-value)
        yield Slip(ObjectiveSlip.CORNER_SIGN, right | {corner.name: -value}, line)


def _without_m(operations: Operations, terms: list[LineCell]) -> Iterator[Slip]:
    right = _right(operations, terms)
    if with_m := {name: plain(value.plain) for name, value in right.items() if value.m}:
        name = next(iter(with_m))
        said = operations.style.say(
            "You dropped the M part, as in {wrong} for {right}. M goes through the operations like any number.",
            wrong=with_m[name],
            right=right[name],
        )
        yield Slip(RowSlip.M_DROPPED, with_m, said)


def _wrong_elements(operations: Operations, terms: list[LineCell]) -> Iterator[Slip]:
    """Another entry of the pivot's column, or of its row."""
    style, view, row, k = operations.style, operations.before, operations.row, operations.step.entering
    tableau = view.tableau
    others = [*((i, k) for i in range(len(tableau.rows)) if i != row), *((row, j) for j in operations.elsewhere)]
    for i, j in others:
        if tableau.rows[i][j]:
            reached = View(replace(view.state, tableau=tableau.pivot(i, j)), style)
            said = style.say(
                "You pivoted on the {wrong} in {line}, under {other}. The pivot is the {pivot} in {right}, under {x}.",
                wrong=tableau.rows[i][j],
                line=view.row_name(i),
                other=view.name(j),
                pivot=operations.element,
                right=view.row_name(row),
                x=view.name(k),
            )
            yield Slip(ObjectiveSlip.WRONG_ELEMENT, {term.name: shown(reached, *term.place) for term in terms}, said)
