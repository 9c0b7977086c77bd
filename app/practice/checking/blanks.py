"""A board as text that the check reads back: a template for the student to type over."""

from dataclasses import replace

from app.explain.simplex.forms import form_of
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.simplex.state import Simplex, TableauStep
from app.model.errors import N_, InputError
from app.practice.checking.boards import BLANK


def first_board(method: AnyMethod, style: Style, blank: bool = False) -> str:
    states = [step.state for step in method.start()[1] if isinstance(step, TableauStep)]
    if not states or not states[0].tableau.rows:
        raise InputError("not-applicable", N_("This problem is settled without any {-tableau}."))
    return written(next((state for state in states if state.stage == "artificial-in"), states[0]), style, blank)


def written(state: Simplex, style: Style, blank: bool = False) -> str:
    """A state as a student would type it. With bounds it is a tableau, since no other form shows the values."""
    form = "tableau" if state.tableau.has_bounds else form_of(style).typed_as
    style = replace(style, notation=replace(style.notation, form=form))
    return form_of(style).as_text(View(state, style), BLANK if blank else "")
