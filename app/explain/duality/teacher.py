"""How the exercises are introduced, and how they end: their own answer first, and the problem's optimum folded."""

from collections.abc import Callable
from functools import singledispatch

from app.explain.blocks import Blocks, Cell, Fold, Line, Sentence
from app.explain.duality import slackness, writing
from app.explain.style import Style
from app.explain.teacher import Attempt, Scene, Teacher
from app.explain.verdicts import Verdict, verdict
from app.methods.dialogue import Answer, Judgement, Step
from app.methods.duality.exercise import Answered, Worked
from app.methods.outcomes import Infeasible, Optimal, Outcome, Unbounded

# Makes a table's cell from its name and what belongs in it. A drill's puts a slot there instead.
Fill = Callable[[str, Line], Cell]


def filled(name: str, content: Line) -> Cell:
    return Cell(content)


@singledispatch
def answer(step: Step, style: Style) -> Verdict:
    """What an exercise's last step settles."""
    raise NotImplementedError(type(step))


def _answered(outcome: Answered, style: Style) -> Verdict:
    assert outcome.last is not None
    said = answer(outcome.last, style)
    best = verdict(Optimal(outcome.certificate, outcome.other, outcome.degenerate), style)
    return Verdict(said.line, (*said.details, Fold(style.say("The optimum"), (Sentence(best.line), *best.details))))


class ExerciseTeacher(Teacher[Worked]):
    """Only drills are asked, so it speaks at the end alone."""

    def question(self, attempt: Attempt) -> Scene:
        raise ValueError("only drills are asked")

    def demonstration(self) -> Scene:
        raise ValueError("only drills are asked")

    def reason(self, answer: Answer) -> Line:
        raise ValueError("only drills are asked")

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        raise ValueError("only drills are asked")

    def hints(self) -> tuple[Line, Line]:
        raise ValueError("only drills are asked")

    def closing(self) -> Blocks:
        if self.method.name != "write-dual":
            return ()
        style = self.style
        dual = writing.dual_in(style.notation, self.method.problem)
        then = style.sentence("Solving the primal tells how the dual ends too.")
        return style.sentence("The dual is:"), *writing.dual_statement(dual, style), then

    def analysis(self, outcome: Outcome) -> Blocks:
        style = self.style
        dual = writing.dual_in(style.notation, self.method.problem)
        if isinstance(outcome, Infeasible):
            return (slackness.when_infeasible(dual, style),)
        if isinstance(outcome, Unbounded):
            return (slackness.when_unbounded(dual, style),)
        if isinstance(outcome, Optimal) and not isinstance(outcome, Answered):
            return (slackness.at_optimum(dual, outcome.certificate, style),)
        return ()


VERDICTS = (_answered,)
