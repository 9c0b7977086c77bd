"""How the exercises end: with their own answer first, and the problem's optimum folded below it."""

from collections.abc import Callable
from typing import Any

from app.explain.blocks import Blocks, Fold, Section, Sentence
from app.explain.duality import basis, points, ranges, slackness, writing
from app.explain.style import Style
from app.explain.teacher import BaseTeacher
from app.explain.verdicts import Verdict, verdict
from app.methods.dialogue import NoState
from app.methods.duality.exercise import ExerciseEnding
from app.methods.duality.write_dual import DualWritten
from app.methods.outcomes import Infeasible, Optimal, Outcome, Unbounded
from app.model.dispatch import function_for

# One for each kind of step that can be an exercise's last. It says what that step settles.
CONCLUSIONS: tuple[Callable[[Any, Style], Verdict], ...] = (
    *points.CONCLUSIONS,
    *basis.CONCLUSIONS,
    *ranges.CONCLUSIONS,
)


def _exercise_verdict(outcome: ExerciseEnding, style: Style) -> Verdict:
    conclude = function_for(outcome.last, CONCLUSIONS)
    assert conclude is not None
    said = conclude(outcome.last, style)
    best = verdict(Optimal(outcome.certificate, outcome.other, outcome.degenerate), style)
    return Verdict(said.line, (*said.details, Fold(style.say("The optimum"), (Sentence(best.line), *best.details))))


def _written(step: DualWritten, style: Style) -> Section:
    return Section(style.say("How it is written"), writing.rules(writing.dual_in(style.notation, step.problem), style))


class WriteDualTeacher(BaseTeacher[NoState]):
    def closing(self) -> Blocks:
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
        return (slackness.at_optimum(dual, outcome.certificate, style),) if isinstance(outcome, Optimal) else ()


NARRATORS = (_written, *points.NARRATORS, *basis.NARRATORS, *ranges.NARRATORS)
VERDICTS = (_exercise_verdict,)
