"""What is Dantzig and Wolfe's own: the choice of the subproblem, its simplex, and the verdict."""

from dataclasses import replace
from typing import Any

from app.explain import proofs
from app.explain.blocks import Choice, Fold, Line, joined
from app.explain.decomposition.rows import RowsTeacher, constraints_named
from app.explain.decomposition.steps import inner_style
from app.explain.decomposition.teacher import MasterTeacher
from app.explain.simplex.wording import simplex_teacher
from app.explain.style import Style
from app.explain.teacher import Attempt, Scene, Teacher
from app.explain.verdicts import Verdict, optimum
from app.methods.decomposition.dantzig_wolfe import MasterOptimal
from app.methods.decomposition.rows import DONE, row_of
from app.methods.decomposition.state import Generation
from app.methods.dialogue import SKIP_PIVOTS, Answer, Judgement


def _optimal(outcome: MasterOptimal, style: Style) -> Verdict:
    said = optimum(outcome.certificate.point, style)
    return Verdict(said.line, (*said.details, proofs.optimality(outcome.certificate, style)))


class SubproblemRowsTeacher(RowsTeacher):
    @classmethod
    def suits(cls, state: Generation) -> bool:
        return state.stage == "subproblem"

    def title(self) -> Line:
        return self.style.say("Which constraints go to the subproblem?")

    def lead(self) -> Line:
        return self.style.say(
            "Pick a constraint to move it to the subproblem, which always has the variables’ signs and bounds. "
            "Any choice leads to the same optimal value."
        )

    def places(self) -> tuple[Line, Line]:
        return self.style.say("master"), self.style.say("subproblem")

    def reason(self, answer: Answer) -> Line:
        style = self.style
        if answer != DONE:
            return style.say("Constraint {number} goes to the subproblem.", number=row_of(answer) + 1)
        if not self.state.chosen:
            return style.say("The subproblem keeps only the variables’ signs and bounds.")
        rows = constraints_named(self.state.chosen, style)
        return style.say("The subproblem keeps {rows}, with the variables’ signs and bounds.", rows=rows)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        raise ValueError("no split is wrong")

    def hints(self) -> tuple[Line, Line]:
        return (
            self.style.say("The subproblem is solved at every iteration, so it should be easy."),
            self.style.say("Give it the constraints with few variables, and leave to the master those that link many."),
        )


class PivotsTeacher(MasterTeacher):
    """Inside an opened subproblem, where the simplex's own teacher speaks."""

    @classmethod
    def suits(cls, state: Generation) -> bool:
        return state.stage == "pivots"

    def inner(self) -> Teacher[Any]:
        assert self.state.simplex is not None
        return simplex_teacher(self.method, self.state.simplex, inner_style(self.board.at.subproblem, self.style))

    def _framed(self, scene: Scene) -> Scene:
        name = self.style.say("Subproblem")
        frame = Fold(name, (*self.board.prices(), *self.board.subproblem()))
        return replace(scene, stage=joined(name, scene.stage, by=" · "), blocks=(frame, *scene.blocks))

    def question(self, attempt: Attempt) -> Scene:
        scene = self._framed(self.inner().question(attempt))
        return replace(scene, choices=(*scene.choices, Choice(SKIP_PIVOTS, self.style.say("Skip the pivots"))))

    def demonstration(self) -> Scene:
        return self._framed(self.inner().demonstration())

    def reason(self, answer: Answer) -> Line:
        if answer == SKIP_PIVOTS:
            return self.style.say("The tutor took the subproblem’s remaining pivots.")
        return self.inner().reason(answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return self.inner().mistake(answer, judgement)

    def hints(self) -> tuple[Line, Line]:
        return self.inner().hints()


VERDICTS = (_optimal,)
