"""How the exercises are introduced, and how they end: their own answer first, and the problem's optimum folded."""

from collections.abc import Callable
from functools import singledispatch

from app.explain.blocks import Blocks, Cell, Fold, Line, Sentence
from app.explain.duality import slackness, writing
from app.explain.teacher import Attempt, Scene, Teacher
from app.explain.verdicts import Verdict, verdict
from app.explain.voice import Voice
from app.methods.dialogue import Answer, Judgement, Step
from app.methods.duality.exercise import Answered, Worked
from app.methods.outcomes import Infeasible, Optimal, Outcome, Unbounded

# Makes a table's cell from its name and what belongs in it. A drill's puts a slot there instead.
Fill = Callable[[str, Line], Cell]


def filled(name: str, content: Line) -> Cell:
    return Cell(content)


@singledispatch
def answer(step: Step, voice: Voice) -> Verdict:
    """What an exercise's last step settles."""
    raise NotImplementedError(type(step))


def _answered(outcome: Answered, voice: Voice) -> Verdict:
    assert outcome.last is not None
    said = answer(outcome.last, voice)
    best = verdict(Optimal(outcome.certificate, outcome.other, outcome.degenerate), voice)
    return Verdict(said.line, (*said.details, Fold(voice.say("The optimum"), (Sentence(best.line), *best.details))))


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
        voice = self.voice
        dual = writing.dual_in(voice.notation, self.method.problem)
        then = voice.sentence("Solving the primal tells how the dual ends too.")
        return voice.sentence("The dual is:"), *writing.dual_statement(dual, voice), then

    def afterword(self, outcome: Outcome) -> Blocks:
        voice = self.voice
        dual = writing.dual_in(voice.notation, self.method.problem)
        if isinstance(outcome, Infeasible):
            return (slackness.when_infeasible(dual, voice),)
        if isinstance(outcome, Unbounded):
            return (slackness.when_unbounded(dual, voice),)
        if isinstance(outcome, Optimal) and not isinstance(outcome, Answered):
            return (slackness.at_optimum(dual, outcome.certificate, voice),)
        return ()


VERDICTS = (_answered,)
