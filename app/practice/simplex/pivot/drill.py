"""The base class of a pivot's drills, which show the board that the pivot starts from."""

from app.explain.blocks import Blocks, Line
from app.explain.simplex import pivots
from app.explain.simplex.board import primal_board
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
