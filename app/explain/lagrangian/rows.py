"""The teacher of the choice of the rows to relax."""

from app.explain.blocks import Line, joined
from app.explain.decomposition.rows import RowsTeacher, constraints_named
from app.methods.decomposition.rows import DONE, row_of
from app.methods.decomposition.state import Generation
from app.methods.dialogue import Answer, Judgement
from app.methods.lagrangian.ascent import Ascent
from app.methods.lagrangian.subproblem import escaping


class RelaxedRowsTeacher(RowsTeacher):
    @classmethod
    def suits(cls, state: Ascent | Generation) -> bool:
        return state.stage == "relax"

    def title(self) -> Line:
        return self.style.say("Which constraints do we relax?")

    def lead(self) -> Line:
        return self.style.say(
            "Pick a constraint to move it to the objective, with a multiplier. "
            "The more are relaxed, the easier the subproblem, but the weaker the bound may be."
        )

    def places(self) -> tuple[Line, Line]:
        return self.style.say("kept"), self.style.say("relaxed")

    def reason(self, answer: Answer) -> Line:
        style = self.style
        rows = self.state.chosen if answer == DONE else (row_of(answer),)
        said = style.say("We relax {rows}.", rows=constraints_named(rows, style))
        if answer == DONE or self.state.chosen:
            return said
        return joined(said, style.say("With one multiplier alone, the dual function can be plotted."))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        style = self.style
        if answer == DONE:
            return style.say("With no constraint relaxed, the subproblem would be the whole problem. Pick one.")
        name = escaping(self.method.split((*self.state.chosen, row_of(answer))))
        return style.say(
            "Without constraint {number}, nothing would bound {x}, and the dual function could be infinite.",
            number=row_of(answer) + 1,
            x=style.name(name or ""),
        )

    def hints(self) -> tuple[Line, Line]:
        return (
            self.style.say("Relax the constraints that make the problem hard, and keep those that are easy to meet."),
            self.style.say(
                "If what is kept has only whole vertices, the bound is no better than the linear relaxation’s."
            ),
        )
