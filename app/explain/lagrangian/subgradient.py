"""The subgradient method's sections and teachers."""

from dataclasses import replace

from app.explain.blocks import Blocks, Choice, Fold, Formula, Line, Section, Sentence, joined, paragraph
from app.explain.decomposition.symbols import coordinates
from app.explain.lagrangian.function import penalised, relaxing, subproblem_at
from app.explain.lagrangian.moves import StepWording, iterates, rounding
from app.explain.lagrangian.points import PointQuestion, PointTeacher
from app.explain.style import Style
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Answer, Judgement
from app.methods.lagrangian.ascent import (
    EXACT_STEPS,
    FALLS,
    PATIENCE,
    RISES,
    STAYS,
    Ascent,
    Evaluated,
    MultipliersMoved,
    Relaxed,
)
from app.methods.lagrangian.subgradient import MORE, STOP, Subgradient
from app.methods.lagrangian.subproblem import ask_point


def _relaxed(step: Relaxed, style: Style) -> Section:
    state = step.state
    if step.is_given or state.solution is None:
        news = style.say("The incumbent that was given is worth {value}.", value=state.incumbent)
    else:
        news = style.say(
            "No incumbent was given, so we take a feasible point that a greedy search finds: {point}, worth {value}.",
            point=coordinates(state.solution, style),
            value=state.incumbent,
        )
    return Section(style.say("The Lagrangian relaxation"), (*relaxing(step.relaxation, style), Sentence(news)), news)


def _news(step: Evaluated, telling: StepWording) -> Line:
    style, iterate, before = telling.style, step.move.iterate, step.before
    lines = []
    if iterate.incumbent != step.incumbent:
        point = coordinates(iterate.point, style)
        lines.append(style.say("{point} is feasible, and is the new incumbent.", point=point))
    if before and before.rho != iterate.rho:
        rho = style.math(telling.rho, "=", iterate.rho)
        lines.append(style.say("After {count} steps with no better bound, halve: {rho}.", count=PATIENCE, rho=rho))
    return joined(*lines)


def _evaluated(step: Evaluated, style: Style) -> Section | None:
    """Past the exact steps only news has a section: the table of iterates has the rest."""
    move, telling = step.move, StepWording(step.move, style)
    news, is_better = _news(step, telling), step.before is None or step.before.best != move.iterate.best
    if move.number > EXACT_STEPS:
        return Section(telling.stage(), (paragraph(news, telling.standing()),), news) if news or is_better else None
    stated = subproblem_at(move.relaxation, move.iterate.multipliers, style)
    said = paragraph(telling.result(), news, telling.standing())
    return Section(joined(telling.stage(), (telling.value(),), by=": "), (*stated, said), news)


def _moved(step: MultipliersMoved, style: Style) -> Section | None:
    if step.move.number > EXACT_STEPS:
        return None
    if step.move.number == EXACT_STEPS:
        selective = style.say("Only those that bring news are described.")
        return Section(style.say("The later steps"), (paragraph(rounding(style), selective),))
    telling = StepWording(step.move, style)
    lead = style.sentence("The subgradient says by how much the point breaks each relaxed constraint:")
    title = joined(telling.stage(), style.say("new multipliers"), by=": ")
    return Section(title, (lead, Formula(tuple(map(telling.slope, telling.count))), *telling.stepping()))


class AscentTeacher(Teacher[Ascent]):
    method: Subgradient

    def so_far(self) -> Blocks:
        style, relaxation = self.style, self.method.split(self.state.chosen)
        table = Fold(style.say("The bounds so far"), (iterates(self.state.trail, relaxation, style),))
        return *([table] if self.state.trail else []), Formula((penalised(relaxation, style),))

    def subproblem(self) -> Blocks:
        return subproblem_at(self.method.split(self.state.chosen), self.state.multipliers, self.style)


class AscentPointTeacher(AscentTeacher, PointTeacher[Ascent]):
    @classmethod
    def suits(cls, state: Ascent) -> bool:
        return state.stage == "point"

    @property
    def points(self) -> PointQuestion:
        return PointQuestion(self.method.lagrangian(self.state), self.style)

    @property
    def stage(self) -> Line:
        return self.style.say("Iteration {number}", number=len(self.state.trail))

    def question(self, attempt: Attempt) -> Scene:
        return Scene(self.stage, self.points.title(), (*self.so_far(), *self.subproblem()), self.points.choices())

    def demonstration(self) -> Scene:
        why = Sentence(self.reason(ask_point(self.points.subproblem).pick))
        return Scene(self.stage, self.points.solved(), (*self.so_far(), *self.subproblem(), why))


class MoreTeacher(AscentTeacher):
    """Past the exact steps, where the student only says when to stop."""

    @classmethod
    def suits(cls, state: Ascent) -> bool:
        return state.stage == "more"

    def demonstration(self) -> Scene:
        style, telling = self.style, StepWording(self.method.move(self.state), self.style)
        table = iterates(self.state.trail, telling.move.relaxation, style)
        blocks = (table, Sentence(telling.standing()), Sentence(rounding(style), "note"))
        return Scene(telling.stage(), style.say("The gap is still open. Do we go on?"), blocks)

    def question(self, attempt: Attempt) -> Scene:
        style = self.style
        choices = (
            Choice(MORE, style.say("Let the tutor take more steps")),
            Choice(STOP, style.say("Stop with this bound")),
        )
        return replace(self.demonstration(), choices=choices)

    def reason(self, answer: Answer) -> Line:
        if answer == MORE:
            return self.style.say("More steps may tighten the bound, though a duality gap would never close.")
        return self.hints()[0]

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        raise ValueError("neither answer is wrong")

    def hints(self) -> tuple[Line, Line]:
        return (
            self.style.say("The best bound so far is valid, wherever we stop."),
            self.style.say("See whether the best bound has improved in the last few iterations."),
        )


class MoveTeacher(AscentTeacher):
    """At a step, and at the end."""

    @classmethod
    def suits(cls, state: Ascent) -> bool:
        return state.stage in ("move", "ended")

    @property
    def telling(self) -> StepWording:
        return StepWording(self.method.move(self.state), self.style)

    @property
    def labels(self) -> dict[Answer, Line]:
        style, u = self.style, self.telling.u(self.state.asked)
        return {
            RISES: style.say("{u} rises", u=u),
            FALLS: style.say("{u} falls", u=u),
            STAYS: style.say("{u} stays as it is", u=u),
            "optimal": style.say("Stop: the gap is closed"),
        }

    def _facts(self) -> Blocks:
        return *self.so_far(), *self.subproblem(), paragraph(self.telling.result(), self.telling.standing())

    def question(self, attempt: Attempt) -> Scene:
        telling, i = self.telling, self.state.asked
        row = self.style.constraint(telling.move.relaxation.rows[i])
        title = self.style.say("What becomes of {u}, the multiplier of {row}?", u=telling.u(i), row=row)
        return Scene(telling.stage(), title, self._facts(), tuple(Choice(*each) for each in self.labels.items()))

    def demonstration(self) -> Scene:
        telling, question = self.telling, self.asked
        _, steps = self.method.apply(self.state, question.pick)
        blocks = (*self._facts(), Sentence(self.reason(question.pick)), *(telling.stepping() if steps else ()))
        return Scene(telling.stage(), self.labels[question.pick], blocks)

    def reason(self, answer: Answer) -> Line:
        return self.telling.closed() if answer == "optimal" else self.telling.way(self.state.asked)

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        telling, move = self.telling, self.telling.move
        if not move.gap:
            return telling.closed()
        if answer != "optimal":
            return telling.way(self.state.asked)
        return joined(telling.standing(), self.style.say("A gap of {gap} is left.", gap=move.gap))

    def hints(self) -> tuple[Line, Line]:
        return (
            self.style.say(
                "A multiplier is a penalty: it should be high enough to keep its constraint met, and no more."
            ),
            self.style.say(
                "First compare the best bound with the incumbent. Then put the subproblem’s point into the constraint."
            ),
        )

    def closing(self) -> Blocks:
        if not self.state.trail:
            return (self.style.sentence("The search for a first feasible point found that there is none."),)
        return iterates(self.state.trail, self.telling.move.relaxation, self.style), Sentence(self.telling.closed())


NARRATORS = (_relaxed, _evaluated, _moved)
