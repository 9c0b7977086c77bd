"""What a session's page shows of its position, as HTML. It knows no student, so a class shares each part."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import NamedTuple

from markupsafe import Markup

from app.classroom.ownership import Rights
from app.explain.blocks import Blocks, Line, Section, slots
from app.explain.glossary import prose, terms_in
from app.explain.language import Language
from app.explain.simplex.board import board
from app.explain.simplex.pictures.run import region_alone
from app.explain.simplex.view import View
from app.explain.statement import statement
from app.explain.style import Style
from app.explain.teacher import Scene, pivot_on
from app.methods.dialogue import Steps
from app.methods.simplex.starts import Started
from app.model.lazy import cached_property
from app.model.networks import Graph
from app.solving.wording import conclusion, picture, sections, teacher_for
from app.tutoring import prompts
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.session import Session
from app.tutoring.starting import is_open_to_change
from app.web import class_cache
from app.web.class_cache import Made
from app.writers.html import HtmlWriter
from app.writers.html_maths import line_html


@dataclass(frozen=True)
class Reader:
    """All that the HTML depends on beside the session. `typed` has the cells of an answer that was not taken."""

    language: Language
    notation: str
    rights: Rights
    is_projector: bool
    shows_pivots: bool
    start_url: str | None
    typed: tuple[tuple[str, str], ...]


class StepHtml(NamedTuple):
    """With no `body`, it is the pivot that is shown in place, and is fetched when it is unfolded."""

    title: Markup
    body: Markup | None


class PivotHtml(NamedTuple):
    """The last pivot's own board, if it is `apart` from the question's. The `captions` are for stepping through."""

    title: Markup
    apart: Markup
    notes: Markup
    captions: tuple[Markup, ...]
    outcome: Markup


class FeedbackHtml(NamedTuple):
    grade: str | None
    first: str
    paragraphs: tuple[Markup, ...]
    # What the answer that was just refused would have led to.
    scratch: Markup


class WorkHtml(NamedTuple):
    """The question, with its blocks `above` and `below` the buttons, and all that is said around it."""

    opening: tuple[StepHtml, ...]
    stage: Markup
    title: Markup
    above: Markup
    below: Markup
    choices: Markup
    takes_typing: bool
    pivot: PivotHtml | None
    feedback: FeedbackHtml | None
    news: tuple[Markup, ...]
    hints: tuple[Markup, ...]
    # The name and the meaning of each of the glossary's terms in this step.
    terms: tuple[tuple[str, str], ...]
    picture: Markup
    picture_in_frames: Markup


def shared(make: Callable[["PositionView"], Made]) -> cached_property[Made]:
    """A property that is worked out for the first reader at this position."""
    return cached_property(wraps(make)(lambda view: view.once_at_the_position(lambda: make(view), make.__name__)))


class PositionView:
    """`added` holds the steps of the click being answered."""

    def __init__(self, session: Session, reader: Reader, added: Steps | None) -> None:
        self.session, self.reader, self.rights, self.added = session, reader, reader.rights, added
        self.style = session.style(reader.language, reader.notation)
        self.queue = DrillQueue(session, reader.language)
        self.is_owner, self.watching = not self.rights.why_read_only, session.record.level == "watch"
        self.steps_through = self.is_owner and (self.watching or reader.is_projector)
        self.writer = HtmlWriter(
            "move" if self.is_owner else None, reader.start_url, dict(reader.typed), self.steps_through
        )

    def once(self, make: Callable[[], Made], *name: object) -> Made:
        """For all who read this problem in this way."""
        return class_cache.once(make, self._problem_key, self.reader, *name) if self._problem_key else make()

    def once_at_the_position(self, make: Callable[[], Made], name: str) -> Made:
        if not self._problem_key:
            return make()
        return self.once(make, name, self._position_key, self.added and len(self.added))

    @cached_property
    def _problem_key(self) -> bytes | None:
        """None where nothing is shared. What was typed in a refused post is given back to its sender alone."""
        return None if self.reader.typed else class_cache.problem_key(self.session.record)

    @cached_property
    def _position_key(self) -> bytes:
        return class_cache.position_key(self.session)

    def blocks(self, blocks: Blocks) -> Markup:
        return Markup(self.writer.blocks(blocks))

    def step(self, section: Section) -> StepHtml:
        return StepHtml(line(section.title), self.blocks(section.blocks))

    @shared
    def work(self) -> WorkHtml:
        scene, pivot = self._scene_with_pivot()
        above, below = (scene.blocks, ()) if self.queue.is_over else scene.split()
        return WorkHtml(
            opening=tuple(map(self.step, self._opening)),
            stage=line(scene.stage),
            title=line(scene.title),
            above=self.blocks(above),
            below=self.blocks(below),
            choices=Markup("".join(map(self.writer.choice, scene.choices))),
            takes_typing=self.is_owner and (self.queue.task is not None or any(slots(self._scene.blocks))),
            pivot=pivot,
            feedback=self._feedback_html(),
            news=tuple(map(line, self._news)),
            hints=tuple(map(line, self._hints)),
            terms=self._terms(),
            # A picture shows where the optimum lies, so it goes with the hints.
            picture=self.blocks(picture_of(self.queue, self.style) if self.rights.hints else ()),
            picture_in_frames=self.blocks(self._picture_in_frames()),
        )

    @shared
    def new_steps(self) -> tuple[StepHtml, ...]:
        """What the start or the click adds to the history, newest first."""
        in_place = self._last_pivot if self.added is not None else None
        return tuple(
            StepHtml(line(section.title), None) if section is in_place else self.step(section)
            for section in reversed(self.latest)
        )

    @shared
    def is_open_to_change(self) -> bool:
        return is_open_to_change(self.session)

    @cached_property
    def latest(self) -> tuple[Section, ...]:
        """The sections of the start, or of the last move, in order."""
        if self.added is None:
            return shown_sections(self.queue, self.style)
        return sections(self.session.method, self.added, self.style)

    @cached_property
    def _scene(self) -> Scene:
        session = self.session
        if prompt := prompts.open_prompt(self.queue):
            return prompt.scene(self.style)
        assert session.outcome is not None
        blocks = conclusion(session.method, session.state, session.outcome, self.style, self.rights.has_parts_left)
        return Scene((), self.style.say("Conclusion"), blocks)

    @cached_property
    def _opening(self) -> tuple[Section, ...]:
        """The problem and the start's steps, which come before the first question until something is done there."""
        event = self.session.event
        if event.parent is not None or (event.step and event.action != "undo"):
            return ()
        problem = statement(self.style.problem, self.style)
        # A network's first question draws it again, straight below unless the opening is a frame of its own.
        is_redrawn = isinstance(self.style.problem.network, Graph) and not (self.style.is_linear or self.steps_through)
        if not self.latest and (is_redrawn or problem[0] in self._scene.blocks):
            return ()
        opening = Section(self.style.say("The problem"), problem), *self.latest
        # Stepped through, the first board has a frame of its own, unmarked, so that a lecturer can ask who enters.
        steps = self.session.last_steps if self.steps_through and not self.queue.task else ()
        if steps and isinstance(steps[-1], Started):
            return *opening, Section(self.style.say("The first {-tableau}"), board(View(steps[-1].state, self.style)))
        return opening

    @cached_property
    def _last_pivot(self) -> Section | None:
        """An open drill, a hint and a refused answer are about the next step, and get a clean board."""
        event = self.session.event
        if event.parent is None or event.action == "hint" or event.grade == "wrong" or self.queue.task:
            return None
        return last_pivot(self.latest) if self.reader.shows_pivots else None

    def _scene_with_pivot(self) -> tuple[Scene, PivotHtml | None]:
        """The pivot that led here is shown on the scene's board or, if that is another, apart."""
        if not (section := self._last_pivot) or not section.worked:
            return self._scene, None
        worked = section.worked()
        scene = self._scene.with_pivot(worked)
        apart = () if scene else pivot_on(worked.draw(), worked)
        captions = tuple(line(each.caption) for each in worked.change.operations if self.steps_through)
        outcome = line(worked.outcome if self.steps_through else ())
        shown = PivotHtml(line(section.title), self.blocks(apart), self.blocks(worked.change.notes), captions, outcome)
        return scene or self._scene, shown

    def _picture_in_frames(self) -> Blocks:
        """The picture while the opening or a pivot is stepped through, which must not run ahead of them."""
        session = self.session
        if not (self.steps_through and self.rights.hints):
            return ()
        if self._opening:
            return bare_picture(session, self.style)
        return picture(session.method, session.state, self.style) if self._last_pivot and self.watching else ()

    @cached_property
    def _feedback(self) -> prompts.Feedback | None:
        """Only answers get a reply here: hints are listed apart, and a watcher has read the reason already."""
        is_concluded = self.queue.is_over and not self.queue.last_task
        if self.session.event.action not in ("answer", "tutor") or self.watching or is_concluded:
            return None
        return prompts.feedback(self.queue, self.style, self.rights.hints) if self.rights.feedback else None

    def _feedback_html(self) -> FeedbackHtml | None:
        if not (said := self._feedback):
            return None
        session, scratch = self.session, Markup()
        if self.rights.hints and (refused := prompts.attempt(session).refused) is not None:
            scratch = self.blocks(teacher_for(session.method, session.state, self.style).consequence(refused))
        grade = said.grade if session.event.action == "answer" else None
        return FeedbackHtml(grade, said.first, tuple(map(line, said.paragraphs or [said.line])), scratch)

    @cached_property
    def _hints(self) -> list[Line]:
        return [] if self.watching else prompts.hints(self.queue, self.style)

    @cached_property
    def _news(self) -> list[Line]:
        """What the last move led to, such as a new phase."""
        return [] if self._opening else [section.news for section in self.latest if section.news]

    def _terms(self) -> tuple[tuple[str, str], ...]:
        """What the student is likeliest to look up comes first."""
        scene, reply = self._scene, self._feedback.line if self._feedback else ()
        labels = [choice.label for choice in scene.choices]
        said = [*self._hints[::-1], scene.title, *self._news, reply, scene.stage, *prose(scene.blocks), *labels]
        return tuple(
            (term.name, term.meaning) for term in terms_in(said, self.style.language.code, self.style.notation)
        )


def line(said: Line) -> Markup:
    return Markup(line_html(said))


def shown_sections(queue: DrillQueue, style: Style) -> tuple[Section, ...]:
    """Those of the steps that led to this position that give no open drill away."""
    steps = queue.session.last_steps
    return sections(queue.session.method, steps[: len(steps) - queue.hidden], style)


def last_pivot(latest: tuple[Section, ...]) -> Section | None:
    return next((section for section in reversed(latest) if section.worked), None)


def picture_of(queue: DrillQueue, style: Style) -> Blocks:
    """While a drill is open, it is the picture of the move before, which gives no number away."""
    session = queue.session
    if queue.task is None:
        return picture(session.method, session.state, style, reveal=session.record.level == "watch")
    # The last move is a claim, so the position before it shows the very solution that is to be read off.
    if session.previous is None or session.question is None:
        return bare_picture(session, style)
    return picture(session.method, session.previous.state, style)


def bare_picture(session: Session, style: Style) -> Blocks:
    """The problem alone, if the method draws it at all."""
    if not picture(session.method, session.state, style):
        return ()
    bare = session.topic.bare_picture
    return bare(session.method, style) if bare else region_alone(session.method.problem, style)
