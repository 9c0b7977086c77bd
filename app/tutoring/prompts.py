"""What a student is asked now, a drill or the method's question, and what the tutor says of their answer.

The reply is worked out afresh from the last event, so it follows the language and the notation.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from app.explain.blocks import Line, joined
from app.explain.language import ENGLISH
from app.explain.maths import BAR
from app.explain.names import respelt
from app.explain.style import Style
from app.explain.teacher import AnyTeacher, Attempt, Scene
from app.methods.dialogue import SKIP_PIVOTS, Grade, Judgement, Question, Steps, dialogue_of
from app.methods.spelling import name_key
from app.model.codec import Json
from app.model.copying import replace
from app.practice import reply
from app.practice.drill import WAIVED
from app.solving.wording import mistake_named, teacher_for
from app.tutoring.drill_queue import DrillQueue, DueDrill
from app.tutoring.session import Session


@dataclass(frozen=True)
class Turn:
    """The session after a click, and the steps that it added; None where the history must be read afresh."""

    session: Session
    steps: Steps | None = ()


class Prompt(ABC):
    @abstractmethod
    def to_json(self) -> Json:
        """The question as the API gives it."""

    @abstractmethod
    def scene(self, style: Style) -> Scene: ...

    @abstractmethod
    def hints(self, style: Style) -> list[Line]:
        """All three: the idea, where to look, and the answer."""

    @abstractmethod
    def answer(self, given: object) -> Turn:
        """Judges what the student sent, and carries it out unless it is wrong. With None, the tutor answers."""


def open_prompt(queue: DrillQueue) -> Prompt | None:
    """None once the session is over."""
    if queue.task:
        return DrillPrompt(queue, queue.task)
    return QuestionPrompt(queue, question) if (question := queue.session.question) else None


@dataclass(frozen=True)
class DrillPrompt(Prompt):
    """A drill keeps the style of its queue, since its cells were typed in the session's own notation."""

    queue: DrillQueue
    task: DueDrill

    def to_json(self) -> Json:
        drill, cells = self.task.drill, self.queue.sheet(self.task).unsettled
        return {"kind": drill.kind, "choices": [WAIVED] if drill.waiver() else [], "cells": cells}

    def scene(self, style: Style) -> Scene:
        waiver = self.task.drill.waiver()
        return replace(self.queue.sheet(self.task).scene(), choices=(waiver,) if waiver else ())

    def hints(self, style: Style) -> list[Line]:
        return reply.hints(self.queue.sheet(self.task))

    def answer(self, given: object) -> Turn:
        queue, task, session = self.queue, self.task, self.queue.session
        event, sheet = replace(session.next_event(), kind=task.drill.kind), None
        if given is None:
            event = replace(event, action="tutor", grade="right")
        elif given == WAIVED and task.drill.waiver():
            event = replace(event, action="waive")
        else:
            sheet = queue.fill(task, given)
            hints = 0 if sheet.grade == "right" else session.event.hints
            event = replace(event, action="answer", answer=sheet.typed, hints=hints)
        progress = queue.after(task, sheet)
        # A slip that is left standing while other cells are filled in was counted when it was made.
        if sheet and (sheet.grade != "wrong" or progress.tries != queue.progress.tries):
            event = replace(event, grade=sheet.grade, mistake=sheet.mistake)
        after = session.at(replace(event, practice=progress), session.state)
        after.last_steps = queue.steps
        return Turn(after, queue.steps[task.shown :])


@dataclass(frozen=True)
class QuestionPrompt(Prompt):
    queue: DrillQueue
    question: Question[Any]

    def to_json(self) -> Json:
        return {"kind": self.question.kind, "choices": self.question.choices}

    def scene(self, style: Style) -> Scene:
        session, teacher = self.queue.session, self._teacher(style)
        return teacher.demonstration() if session.record.level == "watch" else teacher.question(attempt(session))

    def hints(self, style: Style) -> list[Line]:
        teacher = self._teacher(style)
        return [*teacher.hints(), teacher.reason(self.question.pick)]

    def _teacher(self, style: Style) -> AnyTeacher:
        return teacher_for(self.queue.session.method, self.queue.session.state, style)

    def answer(self, given: object) -> Turn:
        session, question = self.queue.session, self.question
        method, state = dialogue_of(session.method), session.state
        answer = question.pick if given is None else method.understand(state, question, self._in_own_names(given))
        judgement = method.judge(state, answer)
        event = replace(
            session.next_event(),
            action="tutor" if given is None else "answer",
            kind=question.kind,
            answer=str(answer),
            grade=judgement.grade,
            mistake=judgement.mistake,
        )
        if judgement.grade == "wrong":
            return Turn(session.at(replace(event, hints=session.event.hints), state))
        run = session.run()
        steps = run.answer(question.kind, answer)
        return Turn(session.after(run, event, withheld=self.queue.is_open and answer != SKIP_PIVOTS), steps)

    def _in_own_names(self, given: object) -> object:
        """The answer with the method's names, where the notation shows others. A choice is always the method's own."""
        if not isinstance(given, str):
            return given
        choices = self.question.choices
        if BAR not in given and (given in choices or name_key(given) in map(name_key, choices)):
            return given
        style = self.queue.session.style(ENGLISH)
        return respelt(given, {shown: name for name, shown in style.shown.items()})


def attempt(session: Session) -> Attempt[Any]:
    """How the method's open question has gone so far."""
    event = session.event
    # Ratios that the student has worked out stay in view, as they do after the second hint.
    taken = max(event.hints, 2) if "ratios" in event.practice.done else event.hints
    is_refused = event.grade == "wrong" and isinstance(event.answer, str)
    return Attempt(taken, session.decode(str(event.answer)) if is_refused else None)


@dataclass(frozen=True)
class Feedback:
    """The tutor's reply to an event. An undo, a hint and a run to the end have no grade."""

    line: Line
    grade: Grade | None = None
    mistake: str | None = None
    # For a drill: the verdict on each typed cell that is not simply right.
    cells: Mapping[str, str] | None = None
    # For a drill: the line in paragraphs, and the cell that it starts with.
    paragraphs: tuple[Line, ...] = ()
    first: str = ""


def feedback(queue: DrillQueue, style: Style, may_tell: bool = True) -> Feedback | None:
    """Unless it `may_tell`, no reply to a drill gives a value."""
    event = queue.session.event
    if event.action == "undo":
        return Feedback(style.say("Undone."))
    if event.action == "finish":
        return Feedback(style.say("The tutor took the remaining steps."))
    if event.action == "hint":
        return Feedback(taken[-1]) if (taken := hints(queue, style)) else None
    if event.practice.about:
        return _on_drill(queue, style, may_tell)
    return _on_answer(queue.session, style)


def _on_answer(session: Session, style: Style) -> Feedback | None:
    event = session.event
    # A wrong answer leaves the session where it was.
    asked = session if event.grade == "wrong" else event.grade and session.previous
    if not asked:
        return None
    teacher, answer = teacher_for(session.method, asked.state, style), asked.decode(str(event.answer))
    if event.grade == "wrong":
        judgement = Judgement("wrong", mistake_named(event.mistake or "", session.method.name))
        return Feedback(teacher.mistake(answer, judgement), "wrong", event.mistake)
    praise = style.say("Right.") if event.grade == "right" else style.say("That works.")
    return Feedback(joined(praise if event.action == "answer" else (), teacher.reason(answer)), event.grade)


def _on_drill(queue: DrillQueue, style: Style, may_tell: bool) -> Feedback | None:
    event, task = queue.session.event, queue.last_task
    if event.action != "answer":
        return Feedback(style.say("The tutor worked that out."), event.grade)
    # After a change of level or notation, the drill or its typing may no longer be in view.
    if task is None or (not (sheet := queue.sheet(task)).read and event.answer):
        return None
    # An earlier release may have refused what is now right. It stands once it is sent again.
    if sheet.grade == "right" != event.grade:
        return None
    cells = {name: sheet.verdict(name) for name in sheet.having("wrong", "follows", "rounded")}
    grade, mistake = (event.grade, event.mistake) if event.grade else (sheet.grade, sheet.mistake)
    said = reply.reply(sheet, queue.tries(task), may_tell)
    return Feedback(said.line, grade, mistake, cells, said.paragraphs, said.first)


def hints(queue: DrillQueue, style: Style) -> list[Line]:
    """Those taken so far for the open question or drill."""
    taken = queue.session.event.hints
    return prompt.hints(style)[:taken] if taken and (prompt := open_prompt(queue)) else []
