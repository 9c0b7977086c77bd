"""What the tutor says of the last event. It is worked out afresh, so it follows the language and the notation."""

from dataclasses import dataclass

from app.explain.blocks import Line, joined
from app.explain.teacher import Attempt
from app.explain.voice import Voice
from app.methods.dialogue import Judgement
from app.solving.wording import mistake_named, teacher_for
from app.tutoring.desk import Desk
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
    taken = max(event.hints, 2) if "ratios" in Desk(session).done else event.hints
    return Attempt(taken, event.answer if event.grade == "wrong" and isinstance(event.answer, str) else None)


def feedback(session: Session, voice: Voice) -> Feedback | None:
    event = session.event
    if event.action == "undo":
        return Feedback(voice.say("Undone."))
    if event.action == "finish":
        return Feedback(voice.say("The tutor took the remaining steps."))
    if event.action == "hint":
        return Feedback(hints(session, voice)[-1])
    if event.practice and event.practice.get("about"):
        return _on_work(Desk(session, voice.language), voice)
    if event.grade == "wrong":
        teacher = teacher_for(session.method, session.state, voice)
        judgement = Judgement("wrong", mistake_named(event.mistake or "", session.method.name))
        return Feedback(teacher.mistake(event.answer, judgement), "wrong", event.mistake)
    if event.grade is None or session.previous is None:
        return None
    reason = teacher_for(session.method, session.previous.state, voice).reason(event.answer)
    praise = voice.say("Right.") if event.grade == "right" else voice.say("That works.")
    return Feedback(joined(praise if event.action == "answer" else (), reason), event.grade)


def _on_work(desk: Desk, voice: Voice) -> Feedback | None:
    event, task = desk.session.event, desk.last_task
    if event.action != "answer":
        return Feedback(voice.say("The tutor worked that out."), event.grade)
    # After a change of level or notation, the drill or its typing may no longer be in view.
    if task is None or (not (sheet := desk.sheet(task)).read and event.answer):
        return None
    # An earlier release may have refused what is now right. It stands once it is sent again.
    if sheet.grade == "right" != event.grade:
        return None
    return Feedback(sheet.reply(), event.grade, event.mistake)


def hints(session: Session, voice: Voice) -> list[Line]:
    """Those taken so far for the standing question: the idea, where to look, the answer."""
    if not session.event.hints:
        return []
    desk = Desk(session, voice.language)
    if desk.task:
        return desk.sheet(desk.task).hints()[: session.event.hints]
    if session.question is None:
        return []
    teacher = teacher_for(session.method, session.state, voice)
    return [*teacher.hints(), teacher.reason(session.question.pick)][: session.event.hints]
