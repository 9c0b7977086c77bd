"""One click: it reads one position and adds one event."""

import re
from dataclasses import dataclass, replace

from app.explain.language import ENGLISH
from app.explain.notation import notation_named
from app.explain.style import Style
from app.methods.dialogue import SKIP_PIVOTS, Question, Steps
from app.methods.run import Run
from app.methods.spelling import name_key
from app.model.errors import N_, InputError, excerpt
from app.practice.drill import WAIVED
from app.store.sessions import Event
from app.tutoring.agenda import DueDrill
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.errors import Forbidden, Stale
from app.tutoring.session import Session, moves_of, snapshot

HINTS = 3


@dataclass(frozen=True)
class Turn:
    """The session after a click, and the steps that it added; None where the history must be read afresh."""

    session: Session
    steps: Steps | None = ()


def move(session: Session, owner: str, step: int, answer: object = None, action: str | None = None) -> Turn:
    """With neither an answer nor an action, the tutor moves."""
    if owner != session.record.owner:
        raise Forbidden
    if step != session.event.step:
        raise Stale
    queue = DrillQueue(session)
    if action == "undo":
        turn = _undo(session, queue)
    elif action not in (None, "hint", "finish"):
        message = N_("There is no action “{action}”. Choose among: undo, hint, finish.")
        raise InputError("unknown-action", message, action=excerpt(action))
    elif queue.is_over:
        raise InputError("finished", N_("This problem is already solved. You can still undo."))
    elif action == "hint":
        turn = _hint(session)
    elif action == "finish":
        turn = _finish(session)
    elif queue.task:
        turn = _work(queue, queue.task, answer)
    else:
        assert session.question is not None
        turn = _answer(session, session.question, answer, queue.is_open)
    if queue.is_open:
        turn = _withholding(turn)
    if not session.store.append(turn.session.event):
        raise Stale
    return turn


def _withholding(turn: Turn) -> Turn:
    """The turn without the steps that would give a drill away, and not finished while one is open."""
    queue = DrillQueue(turn.session)
    practice = (
        queue.practice | {"seen": len(queue.steps) - queue.hidden} if queue.steps else turn.session.event.practice
    )
    turn.session.event = replace(turn.session.event, finished=queue.is_over, practice=practice)
    return Turn(turn.session, turn.steps and turn.steps[: len(turn.steps) - queue.hidden])


def _work(queue: DrillQueue, task: DueDrill, given: object) -> Turn:
    session = queue.session
    if given is None or (given == WAIVED and task.drill.waiver()):
        event = replace(_next(session), action="waive" if given else "tutor", grade=None if given else "right")
        event = queue.noting(event, task, None, is_done=True)
    else:
        sheet = queue.filled(task, given)
        hints = 0 if sheet.grade == "right" else session.event.hints
        event = replace(_next(session), action="answer", grade=sheet.grade, mistake=sheet.mistake, hints=hints)
        event = queue.noting(replace(event, answer=dict(sheet.typed)), task, sheet, is_done=sheet.grade == "right")
    after = session.at(event, session.state)
    after.last_steps = queue.steps
    return Turn(after, queue.steps[task.shown :])


def _next(session: Session) -> Event:
    return session.event.position(session.event.step + 1)


def _advanced(session: Session, run: Run, event: Event, withheld: bool = False) -> Session:
    """The session at the end of a run that began at its position."""
    event = replace(
        event,
        parent=session.event.step,
        moves=[list(move) for move in run.moves],
        finished=run.limit is not None or run.method.ask(run.state) is None,
        stopped_by=run.limit,
        practice={"withheld": True} if withheld else None,
        snapshot=snapshot(run.state),
    )
    after = session.at(event, run.state)
    after.previous = session
    return after


def _answer(session: Session, question: Question, given: object, withheld: bool) -> Turn:
    method, state = session.method, session.state
    answer = (
        question.pick if given is None else method.understand(state, question, _own_names(session, question, given))
    )
    judgement = method.judge(state, answer)
    event = replace(
        _next(session),
        action="tutor" if given is None else "answer",
        kind=question.kind,
        answer=answer,
        grade=judgement.grade,
        mistake=judgement.mistake,
    )
    if judgement.grade == "wrong":
        return Turn(session.at(replace(event, hints=session.event.hints), state))
    run = session.run()
    steps = run.answer(question.kind, answer)
    return Turn(_advanced(session, run, event, withheld and answer != SKIP_PIVOTS), steps)


def _own_names(session: Session, question: Question, given: object) -> object:
    """The answer with the method's names for the slacks, where the notation shows others."""
    if not isinstance(given, str) or not question.choices:
        return given
    renamed = Style.of(session.method, ENGLISH, notation_named(session.record.notation)).renamed
    taken = set(map(name_key, question.choices))
    own = {name_key(shown): name for name, shown in renamed.items() if name_key(shown) not in taken}
    return re.sub(r"\w+", lambda word: own.get(name_key(word[0]), word[0]), given)


def _hint(session: Session) -> Turn:
    event = replace(_next(session), action="hint", hints=min(session.event.hints + 1, HINTS))
    return Turn(session.at(event, session.state))


def _finish(session: Session) -> Turn:
    run = session.run()
    run.finish()
    return Turn(_advanced(session, run, replace(_next(session), action="finish")), None)


def _undo(session: Session, queue: DrillQueue) -> Turn:
    previous, step = session.previous, session.event.step + 1
    if queue.is_open and queue.done:
        return Turn(session.at(replace(_next(session), action="undo", practice=queue.reopened()), session.state), None)
    if previous is None:
        raise InputError("nothing-to-undo", N_("This is the first step: there is nothing to undo."))
    moves = moves_of(session.event)
    if session.record.level == "watch" and len(moves) > 1:
        # Someone who ran to the end and steps back wants the step before the end.
        run = previous.run()
        run.replay(moves[:-1])
        return Turn(_advanced(previous, run, replace(_next(session), action="undo")), None)
    return Turn(session.at(replace(previous.event.position(step), action="undo"), previous.state), None)
