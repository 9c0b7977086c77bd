"""What the drills of a pivot share: the board that they start from, and a form's own layout with slots in it."""

from dataclasses import replace

from app.explain.blocks import Blocks, Line
from app.explain.simplex import pivots
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.practice.drill import Drill


class PivotDrill(Drill):
    def __init__(self, step: Pivot, style: Style) -> None:
        super().__init__(style)
        self.step, self.before, self.after = step, View(step.state, style), View(step.after, style)

    @property
    def stage(self) -> Line:
        return pivots.title(self.step, self.style)

    def old_board(self) -> Blocks:
        return primal_board(self.before, Focus(self.step.entering, self.step.row))


def primal_board(view: View, focus: Focus) -> Blocks:
    """Without the dual dictionary, which holds the same numbers again."""
    style = replace(view.style, notation=replace(view.style.notation, dual_dictionary="no"))
    return board(View(view.state, style), focus)
