"""What the tutor says of the last event. It is worked out afresh, so it follows the language and the notation."""

from dataclasses import dataclass

from app.explain.blocks import Line, joined
from app.explain.style import Style
from app.explain.teacher import Attempt
from app.methods.dialogue import Judgement
from app.solving.wording import mistake_named, teacher_for
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.session import Session


@dataclass(frozen=True)
class Feedback:
    """An undo, a hint and a run to the end have no grade."""

    line: Line
    grade: str | None = None
    mistake: str | None = None


def attempt(session: Session) -> Attempt:
    event = session.event
    # Ratios that the student has worked out stay in view, as they do after the second hint.
    taken = max(event.hints, 2) if "ratios" in DrillQueue(session).done else event.hints
    return Attempt(taken, event.answer if event.grade == "wrong" and isinstance(event.answer, str) else None)


def feedback(session: Session, style: Style) -> Feedback | None:
    event = session.event
    if event.action == "undo":
        return Feedback(style.say("Undone."))
    if event.action == "finish":
        return Feedback(style.say("The tutor took the remaining steps."))
    if event.action == "hint":
        return Feedback(hints(session, style)[-1])
    if event.practice and event.practice.get("about"):
        return _on_work(DrillQueue(session, style.language), style)
    if event.grade == "wrong":
        teacher = teacher_for(session.method, session.state, style)
        judgement = Judgement("wrong", mistake_named(event.mistake or "", session.method.name))
        return Feedback(teacher.mistake(event.answer, judgement), "wrong", event.mistake)
    if event.grade is None or session.previous is None:
        return None
    reason = teacher_for(session.method, session.previous.state, style).reason(event.answer)
    praise = style.say("Right.") if event.grade == "right" else style.say("That works.")
    return Feedback(joined(praise if event.action == "answer" else (), reason), event.grade)


def _on_work(queue: DrillQueue, style: Style) -> Feedback | None:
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


def hints(session: Session, style: Style) -> list[Line]:
    """Those taken so far for the open question: the idea, where to look, the answer."""
    if not session.event.hints:
        return []
    queue = DrillQueue(session, style.language)
    if queue.task:
        return queue.sheet(queue.task).hints()[: session.event.hints]
    if session.question is None:
        return []
    teacher = teacher_for(session.method, session.state, style)
    return [*teacher.hints(), teacher.reason(session.question.pick)][: session.event.hints]
