"""One click: it reads one position and adds one event."""

from app.model.copying import replace
from app.model.errors import N_, InputError, excerpt
from app.tutoring import last_states
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.errors import Forbidden, Stale
from app.tutoring.prompts import Turn, open_prompt
from app.tutoring.session import Session

__all__ = ["HINTS", "Turn", "move"]

HINTS = 3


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
    elif (prompt := open_prompt(queue)) is None:
        raise InputError("finished", N_("This problem is already solved. You can still undo."))
    elif action == "hint":
        turn = _hint(session)
    elif action == "finish":
        turn = _finish(session)
    else:
        turn = prompt.answer(answer)
    if queue.is_open:
        turn = _withhold(turn)
    event, record = turn.session.event, session.record
    practice = replace(event.practice, level=record.level, notation=record.notation)
    turn.session.event = replace(event, practice=practice)
    if not session.store.append(turn.session.event):
        raise Stale
    last_states.keep(turn.session)
    return turn


def _withhold(turn: Turn) -> Turn:
    """The turn without the steps that would give a drill away, and not finished while one is open."""
    queue = DrillQueue(turn.session)
    practice = queue.progress.showing(len(queue.steps) - queue.hidden) if queue.steps else queue.progress
    turn.session.event = replace(turn.session.event, finished=queue.is_over, practice=practice)
    return Turn(turn.session, turn.steps and turn.steps[: len(turn.steps) - queue.hidden])


def _hint(session: Session) -> Turn:
    event = replace(session.next_event(), action="hint", hints=min(session.event.hints + 1, HINTS))
    return Turn(session.at(event, session.state))


def _finish(session: Session) -> Turn:
    run = session.run()
    run.finish()
    return Turn(session.after(run, replace(session.next_event(), action="finish")), None)


def _undo(session: Session, queue: DrillQueue) -> Turn:
    previous, step = session.previous, session.event.step + 1
    if queue.is_open and queue.done:
        event = replace(session.next_event(), action="undo", practice=queue.progress.after_undo())
        return Turn(session.at(event, session.state), None)
    if previous is None:
        raise InputError("nothing-to-undo", N_("This is the first step: there is nothing to undo."))
    moves = session.event.moves
    if session.record.level == "watch" and len(moves) > 1:
        # Someone who ran to the end and steps back wants the step before the end.
        run = previous.run()
        run.replay(moves[:-1])
        return Turn(previous.after(run, replace(session.next_event(), action="undo")), None)
    return Turn(session.at(replace(previous.event.position(step), action="undo"), previous.state), None)
