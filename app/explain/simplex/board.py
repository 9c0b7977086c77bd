"""A board is a simplex state as it is drawn in the reader's form: a tableau, a dictionary, or any of the others."""

from dataclasses import replace

from app.explain.blocks import Blocks
from app.explain.simplex import positions
from app.explain.simplex.focus import NO_FOCUS, Focus
from app.explain.simplex.forms import form_of
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot


def board(view: View, focus: Focus = NO_FOCUS) -> Blocks:
    return form_of(view.style).draw(view, focus)


def primal_board(view: View, focus: Focus) -> Blocks:
    """The board without the dual dictionary, which holds the same numbers again."""
    style = replace(view.style, notation=replace(view.style.notation, dual_dictionary="no"))
    return board(View(view.state, style), focus)


def arithmetic(step: Pivot, style: Style) -> Blocks:
    """How the next board is computed."""
    if step.row is None:
        return style.sentence("The basis stays as it is: only the values change."), *positions.move(step, style)
    return form_of(style).pivot(step, step.row, style)
