"""What only Dantzig-Wolfe says: the choice of the subproblem, its pivots, the verdict, and the printed task."""

from dataclasses import replace
from typing import Any

from app.explain import proofs
from app.explain.blocks import Blocks, Choice, Fold, Line, Section, joined, paragraph
from app.explain.decomposition.steps import inner_style, master_narrator
from app.explain.decomposition.teacher import ColumnTeacher, LeavingTeacher, MasterTeacher, RowsTeacher, SlackTeacher
from app.explain.decomposition.view import MasterView, subproblem_keeps
from app.explain.simplex.wording import SIMPLEX_NARRATORS, simplex_teacher
from app.explain.style import Style
from app.explain.task import TaskWording
from app.explain.teacher import Attempt, Scene, Teacher, narrate
from app.explain.verdicts import Verdict, optimum
from app.methods.decomposition.dantzig_wolfe import DantzigWolfe, MasterOptimal, SubproblemOpened, SubproblemStep
from app.methods.decomposition.split import DONE, row_of
from app.methods.dialogue import SKIP_PIVOTS, Answer, Judgement


def _subproblem_opened(step: SubproblemOpened, style: Style) -> Section:
    view = MasterView(step.at, style)
    return Section(joined(view.stage(), style.say("The subproblem’s pivots"), by=" · "), view.subproblem())


def _subproblem_step(step: SubproblemStep, style: Style) -> Section | None:
    for section in narrate(SIMPLEX_NARRATORS, (step.step,), inner_style(step.subproblem, style)):
        return replace(section, title=joined(style.say("Subproblem"), section.title, by=" · "))
    return None


def _optimal(outcome: MasterOptimal, style: Style) -> Verdict:
    said = optimum(outcome.certificate.point, style)
    return Verdict(said.line, (*said.details, proofs.optimality(outcome.certificate, style)))


class SubproblemRowsTeacher(RowsTeacher):
    stages = ("subproblem",)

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
        if answer == DONE:
            return subproblem_keeps(self.state.chosen, self.style)
        return self.style.say("Constraint {number} goes to the subproblem.", number=row_of(answer) + 1)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        raise ValueError("no split is wrong")

    def hints(self) -> tuple[Line, Line]:
        return (
            self.style.say("The subproblem is solved at every iteration, so it should be easy."),
            self.style.say("Give it the constraints with few variables, and leave to the master those that link many."),
        )


class PivotsTeacher(MasterTeacher):
    """Passes on the simplex teacher's questions while the student takes the subproblem's pivots."""

    stages = ("pivots",)

    def inner(self) -> Teacher[Any]:
        assert self.state.simplex is not None
        return simplex_teacher(self.method, self.state.simplex, inner_style(self.view.at.subproblem, self.style))

    def _add_context(self, scene: Scene) -> Scene:
        name = self.style.say("Subproblem")
        frame = Fold(name, (*self.view.prices(), *self.view.subproblem()))
        return replace(scene, stage=joined(name, scene.stage, by=" · "), blocks=(frame, *scene.blocks))

    def question(self, attempt: Attempt) -> Scene:
        scene = self._add_context(self.inner().question(attempt))
        return replace(scene, choices=(*scene.choices, Choice(SKIP_PIVOTS, self.style.say("Skip the pivots"))))

    def demonstration(self) -> Scene:
        return self._add_context(self.inner().demonstration())

    def reason(self, answer: Answer) -> Line:
        if answer == SKIP_PIVOTS:
            return self.style.say("The tutor took the subproblem’s remaining pivots.")
        return self.inner().reason(answer)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        return self.inner().mistake(answer, judgement)

    def hints(self) -> tuple[Line, Line]:
        return self.inner().hints()


class DantzigWolfeTask(TaskWording[DantzigWolfe]):
    def request(self) -> Blocks:
        asked = self.style.say("Solve the problem by Dantzig-Wolfe decomposition, and show every step.")
        return (paragraph(asked, subproblem_keeps(self.method.suggested_rows(), self.style)),)


TEACHERS = (SubproblemRowsTeacher, PivotsTeacher, SlackTeacher, ColumnTeacher, LeavingTeacher)
NARRATORS = (master_narrator(MasterView), _subproblem_opened, _subproblem_step)
VERDICTS = (_optimal,)
