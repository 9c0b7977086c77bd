"""What the tutor says of the last event. It is worked out afresh, so it follows the language and the notation."""

from dataclasses import dataclass

from app.explain.blocks import Line, joined
from app.explain.style import Style
from app.methods.dialogue import Grade, Judgement
from app.solving.wording import mistake_named, teacher_for
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.prompts import open_prompt
from app.tutoring.session import Session


@dataclass(frozen=True)
class Feedback:
    """The tutor's reply to an event. An undo, a hint and a run to the end have no grade."""

    line: Line
    grade: Grade | None = None
    mistake: str | None = None


def feedback(queue: DrillQueue, style: Style) -> Feedback | None:
    event = queue.session.event
    if event.action == "undo":
        return Feedback(style.say("Undone."))
    if event.action == "finish":
        return Feedback(style.say("The tutor took the remaining steps."))
    if event.action == "hint":
        return Feedback(hints(queue, style)[-1])
    if event.practice.about:
        return _on_drill(queue, style)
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


def _on_drill(queue: DrillQueue, style: Style) -> Feedback | None:
    event, task = queue.session.event, queue.last_task
    if event.action != "answer":
        return Feedback(style.say("The tutor worked that out."), event.grade)
    # After a change of level or notation, the drill or its typing may no longer be in view.
    if task is None or (not (sheet := queue.sheet(task)).read and event.answer):
        return None
    # An earlier release may have refused what is now right. It stands once it is sent again.
    if sheet.grade == "right" != event.grade:
        return None
    return Feedback(sheet.reply(), event.grade, event.mistake)


def hints(queue: DrillQueue, style: Style) -> list[Line]:
    """Those taken so far for the open question or drill."""
    taken = queue.session.event.hints
    return prompt.hints(style)[:taken] if taken and (prompt := open_prompt(queue)) else []
