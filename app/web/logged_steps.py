"""The events of a student's log, in words."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from markupsafe import Markup

from app.classroom.exam_work import is_unsettled
from app.explain.blocks import Blocks, CostCell, Grid, Line, Tree, outer_cells, walk
from app.explain.language import Language
from app.explain.style import Style
from app.explain.teacher import Scene
from app.model.errors import N_
from app.solving.wording import mistake_title, teacher_for
from app.store.sessions import Event
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.prompts import attempt, feedback
from app.tutoring.session import Session
from app.writers.html import HtmlWriter
from app.writers.html_maths import line_html

LABELS = {
    "right": N_("Right"),
    "allowed": N_("Legal, but not the rule’s pick"),
    "answer": N_("Partly filled in"),
    "hint": N_("Hint"),
    "undo": N_("Undo"),
    "tutor": N_("Left to the tutor"),
    "finish": N_("Run to the end"),
    "waive": N_("Optional work skipped"),
}
# In an exam nobody asks for the tutor's moves.
WENT_ON, SKIPPED = N_("The exam went on from the right answer"), N_("Question skipped")


@dataclass(frozen=True)
class LoggedStep:
    """One event, in words. `kind` is "wrong" or a key of LABELS. `board` is what the student was looking at."""

    event: Event
    kind: str
    label: str
    question: Markup
    answer: Markup
    reply: Markup
    board: Markup


def logged_step(
    session: Session, step: int, language: Language, with_board: bool = True, in_exam: bool = False
) -> LoggedStep:
    event, earlier = (session.store.event(session.record.id, at) for at in (step, step - 1))
    after = _as_it_was(session.at(event), earlier)
    before, style = after.at(earlier), after.style(language)
    kind = (event.action == "answer" and event.grade) or event.action
    label = LABELS.get(kind, LABELS["tutor"])
    if in_exam and kind == "tutor":
        label = WENT_ON if is_unsettled(before.event) else SKIPPED
    title = mistake_title(event.mistake or "", session.method.name) if kind == "wrong" else label
    queue = DrillQueue(after, language)
    scene, reply = (None, None) if kind == "undo" else (_scene(before, queue, style), feedback(queue, style))
    question: Line = (*scene.stage, *(" · ",) * bool(scene.stage), *scene.title) if scene else ()
    board: Blocks = scene.split()[0] if scene and with_board and event.action == "answer" else ()
    lines = (question, _answer(event, scene, before, style), reply.line if reply else ())
    asked, answer, said = (Markup(line_html(line)) for line in lines)
    return LoggedStep(event, kind, style.text(title), asked, answer, said, Markup(HtmlWriter().blocks(board)))


def _as_it_was(session: Session, earlier: Event) -> Session:
    """At the level and in the notation of its event. Where the log lacks them, what was typed tells most of it."""
    event, record = session.event, session.record
    level, notation = event.practice.level, event.practice.notation
    if not level:
        was_hinted_on_a_drill = event.action == "hint" and (session.question is None or session.method.is_practice)
        level = "compute" if event.practice.about or was_hinted_on_a_drill else record.level
        sent, old = (each.practice.sent(event.practice.about or "") for each in (event, earlier))
        notation = next((name for name in sent if sent[name] != old.get(name)), next(iter(sent), record.notation))
    return Session(session.store, replace(record, level=level, notation=notation), event, session.method)


def _scene(before: Session, queue: DrillQueue, style: Style) -> Scene | None:
    """The question that the event answers, with what was typed or refused in it."""
    after = queue.session
    if task := queue.last_task or (queue.task if after.event.action == "hint" else None):
        return queue.sheet(task).scene()
    if before.question is None or queue.progress.about:
        return None
    seen = after if after.event.grade == "wrong" else before
    return teacher_for(before.method, before.state, style).question(attempt(seen))


def _answer(event: Event, scene: Scene | None, before: Session, style: Style) -> Line:
    """The label of the button or the variable that was chosen. Anything typed is on the board or in the reply."""
    if not isinstance(answer := event.answer, str):
        return ()
    if scene and (label := next((label for offered, label in _buttons(scene) if offered == answer), None)):
        return label
    names = (*before.method.problem.names, *(each.name for each in before.method.added_columns()))
    is_choice = before.question is not None and answer in before.question.choices
    return (style.name(answer),) if answer in names or is_choice else ()


def _buttons(scene: Scene) -> Iterator[tuple[str | None, Line]]:
    """Each answer with its label. A cell of a table of costs is known by its row and its column."""
    yield from ((choice.answer, choice.label) for choice in scene.choices)
    for block in walk(scene.blocks):
        if isinstance(block, Tree):
            yield from ((node.answer, node.title) for node in block.nodes)
        elif isinstance(block, Grid):
            for row in block.rows:
                for place, cell in enumerate(outer_cells(row)):
                    if isinstance(cell, CostCell) and cell.answer:
                        yield cell.answer, ("(", *row[0].content, ", ", *block.rows[0][place].content, ")")
                    else:
                        yield cell.answer, cell.content
