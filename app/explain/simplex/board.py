"""Draws a simplex state, and the way to the next, in the reader's notation."""

from typing import Protocol

from app.explain.blocks import Blocks
from app.explain.simplex import column_form, dictionary_form, matrix_form, positions, tableau_form
from app.explain.simplex.focus import Focus
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot


class Form(Protocol):
    def draw(self, view: View, focus: Focus) -> Blocks: ...

    def pivot(self, step: Pivot, row: int, style: Style) -> Blocks: ...


FORMS: dict[str, Form] = {
    "tableau": tableau_form,
    "dictionary": dictionary_form,
    "matrix": matrix_form,
    "columns": column_form,
}
NO_FOCUS = Focus()


def board(view: View, focus: Focus = NO_FOCUS) -> Blocks:
    return FORMS[view.style.notation.form].draw(view, focus)


def arithmetic(step: Pivot, style: Style) -> Blocks:
    """How the next board is computed."""
    if step.row is None:
        return style.sentence("The basis stays as it is: only the values change."), *positions.move(step, style)
    return FORMS[style.notation.form].pivot(step, step.row, style)
