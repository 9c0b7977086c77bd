"""What the teachers of every simplex variant share."""

from app.explain.blocks import Blocks, Choice
from app.explain.simplex.pictures.wrong_pivot import wrong_pivot
from app.explain.simplex.sensitivity.report import post_optimal_analysis
from app.explain.simplex.view import View
from app.explain.simplex.wrong_pivots import what_happens
from app.explain.style import Style
from app.explain.teacher import Teacher
from app.methods.dialogue import Answer
from app.methods.outcomes import Outcome
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.state import Simplex
from app.model.problem import CLAIMS


def claims(style: Style, in_phase_one: bool = False) -> tuple[Choice, ...]:
    done = style.say("It is feasible: phase one is over") if in_phase_one else style.say("It is optimal")
    return (
        Choice("optimal", done),
        Choice("unbounded", style.say("It is unbounded")),
        Choice("infeasible", style.say("It is infeasible")),
    )


class SimplexTeacher(Teacher[Simplex]):
    @property
    def view(self) -> View:
        return View(self.state, self.style)

    def column(self, answer: Answer) -> int:
        """The column that an answer names, or -1 for a claim such as "optimal"."""
        return -1 if answer in CLAIMS else self.state.tableau.names.index(answer)

    def consequence(self, answer: Answer) -> Blocks:
        return what_happens(self.view, answer, self._wrong_pivot_picture)

    def _wrong_pivot_picture(self, after: Simplex) -> Blocks:
        if not isinstance(method := self.method, SimplexMethod):
            return ()
        return wrong_pivot(method.form.problem, method.form, self.state, after, self.style)

    def analysis(self, outcome: Outcome) -> Blocks:
        # Inside another method this state is only a relaxation, and its duals are not the problem's.
        return post_optimal_analysis(self.method, self.view, outcome) if isinstance(self.method, SimplexMethod) else ()
