"""What a session's page shows around its position. A part is worked out only if its template asks for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from markupsafe import Markup

from app.classroom.assigning import ListedExercise
from app.classroom.generator import can_generate
from app.classroom.mastery.requests import focus_of
from app.explain.as_tableau.basis import AsTableau
from app.explain.blocks import Line
from app.explain.gallery import examples
from app.explain.language import Language
from app.explain.notation import notation_named
from app.explain.notices import offer_text
from app.explain.problem_files import PROBLEM_FORMATS, problem_file
from app.explain.sizes import fits_a_session
from app.explain.statement import headline, statement
from app.explain.what_if.changes import describe_change
from app.methods.dialogue import Steps
from app.methods.moving.solved import is_movable
from app.model.lazy import cached_property
from app.model.lowering import is_programme
from app.reading.files import Format
from app.solving.solution import method_title
from app.solving.wording import notices, sections
from app.tutoring import starting
from app.tutoring.moves import HINTS
from app.tutoring.session import Session
from app.tutoring.starting import LEVELS
from app.tutoring.tally import Ending, ending
from app.tutoring.texts import other_readings, stored_text
from app.web import access, notations, what_if_view
from app.web.home_view import OptionField, link_fields, option_fields
from app.web.lesson_view import StepView
from app.web.mastery_view import MasteryView
from app.web.position_view import PositionView, Reader, StepHtml, WorkHtml, line
from app.web.student_view import EnrolmentView
from app.web.visit import Visit, templates
from app.writers.text import line_text


@dataclass(frozen=True)
class Parameters:
    """The form that runs a watched method again. `typed` holds its options, and `fault` says why they were refused."""

    session: Session
    language: Language
    typed: Mapping[str, str]
    fault: str = ""

    @property
    def fields(self) -> list[OptionField]:
        return option_fields({**self.typed, "method": self.session.record.method})

    def usual(self, name: str) -> str:
        """What a blank field stands for."""
        value = self.session.method.report(self.session.state)["parameters"].get(name)
        if value is None or self.session.record.options.get(name):
            return self.language.say("automatic")
        return f"{value:.4g}".replace(".", self.language.decimal_mark)


# About how many numbers of earlier steps one response carries.
HISTORY_NUMBERS = 8000
# Longer addresses do not survive every mail program and proxy.
LINK_LENGTH = 2000


class History(NamedTuple):
    """The steps so far, newest first. `earlier` counts the steps left for another request."""

    steps: tuple[StepHtml, ...]
    earlier: int = 0


def typed_cells(fields: Mapping[str, str]) -> dict[str, str]:
    return {name.removeprefix("cell:"): value for name, value in fields.items() if name.startswith("cell:")}


class TutorView:
    """A session's page. `added` holds the steps of the click being answered; without it the history is read whole."""

    levels = LEVELS
    shows_tableau = False
    refusal: what_if_view.RefusedChange | None = None

    def __init__(
        self,
        visit: Visit,
        session: Session,
        asked: Mapping[str, str],
        added: Steps | None = None,
        *,
        before: int | None = None,
        trouble: str = "",
    ) -> None:
        self.visit, self.session, self.record = visit, session, session.record
        self.added, self.before, self.trouble = added, before, trouble
        self.rights = access.rights_over(visit, session)
        self.is_owner = not self.rights.why_read_only
        enrolment = access.enrolment_behind(visit, self.record)
        self.enrolment = EnrolmentView(visit, enrolment) if enrolment else None
        self.mode = "projector" if asked.get("view") == "projector" else ""
        self.notation = (not self.is_owner and self.rights.solution and asked.get("notation")) or self.record.notation
        self.path, self.carries_on = f"/s/{self.record.id}", "onward" in asked
        self.watching = self.record.level == "watch"
        is_brief = self.watching and not self.mode and self.lesson_step and not self.lesson_step.step.operations
        reader = Reader(
            visit.language,
            self.notation,
            self.rights,
            is_projector=bool(self.mode),
            shows_pivots=self.rights.feedback and not is_brief,
            start_url=visit.url("/start") if self.rights.exports else None,
            typed=tuple(typed_cells(asked).items()) if trouble else (),
        )
        self.position = position = PositionView(session, reader, added)
        self.style, self.queue, self.steps_through = position.style, position.queue, position.steps_through
        self.line, self.plain, self.blocks = line, line_text, position.blocks

    @cached_property
    def work(self) -> WorkHtml:
        """A page of earlier steps does not begin with the opening."""
        return self.position.work if self.before is None else self.position.work._replace(opening=())

    @cached_property
    def exercise(self) -> ListedExercise | None:
        return self.enrolment.task_in(self.record.id) if self.enrolment else None

    @cached_property
    def practice(self) -> MasteryView | None:
        focus = focus_of(self.record)
        return MasteryView(self.visit, self.queue, focus, self.enrolment) if focus else None

    @property
    def pauses(self) -> bool:
        """After a drill, until the student asks to carry on with its problem."""
        is_at_work = self.is_owner and not (self.watching or self.carries_on or self.trouble)
        return bool(is_at_work and self.practice and self.practice.is_just_done)

    @property
    def offers_practice(self) -> bool:
        return (
            bool(self.session.topic.tracked_skills)
            and not (self.practice or self.enrolment or self.lesson_step)
            and self.ending.had_trouble
        )

    @cached_property
    def lesson_step(self) -> StepView | None:
        """The step of /learn that began this session."""
        return StepView.behind(self.visit, self.record)

    @property
    def title(self) -> str:
        """Empty for a problem that has none."""
        if self.practice and self.practice.asked.is_drill:
            return self.visit.say(self.practice.skill.title)
        if self.enrolment and self.exercise:
            return self.enrolment.title(self.exercise)
        if self.lesson_step:
            return self.lesson_step.title
        return self.example[0] if self.example else ""

    @cached_property
    def ending(self) -> Ending:
        return ending(self.session, self.style)

    @property
    def has_hints_left(self) -> bool:
        return self.session.event.hints < HINTS

    @cached_property
    def history(self) -> History:
        if self.added is not None:
            return History(self.position.new_steps)
        if self.session.event.parent is None and self.before is None:
            return self.position.once(self._whole_history, "first history", self.queue.hidden)
        return self._whole_history()

    def _whole_history(self) -> History:
        page = self.session.page(HISTORY_NUMBERS, self.before, self.queue.hidden)
        shown = sections(self.session.method, page.steps, self.style)[::-1]
        return History(tuple(map(self.position.step, shown)), page.earlier)

    @cached_property
    def as_tableau(self) -> AsTableau[Any] | None:
        """It answers the open question, so it goes with the solution."""
        session, draw = self.session, self.session.topic.as_tableau
        if not (draw and self.rights.solution and fits_a_session(session.method.problem)):
            return None
        # While the last move's arithmetic is being asked, the page still shows the basis before it.
        shown = (self.queue.hidden and session.previous) or session
        drawn = draw(session.method, shown.state, self.style)
        return drawn if drawn.has_basis else None

    @property
    def has_programme(self) -> bool:
        """Whether it is a table or a network that the linear methods take."""
        method = self.session.method
        return bool(method.networks) and fits_a_session(method.problem) and is_programme(method.problem)

    @property
    def moving_link(self) -> str:
        """The picture that moves shows the optimum, and prices, so it goes with the right to export the solution."""
        if self.style.hides_duality or not (self.rights.exports and is_movable(self.session.method.problem)):
            return ""
        return self.visit.url("/move", like=self.record.id, notation=self.notation)

    @property
    def offers_another(self) -> bool:
        return self.rights.exports and can_generate(self.record.method) and not (self.practice and self.is_owner)

    @cached_property
    def what_if_fields(self) -> Markup:
        """Empty where nothing may be changed."""

        def render() -> Markup:
            forms = what_if_view.forms(starting.layout_of(self.session), self.style)
            template = templates().get_template("parts/what_if_fields.html")
            return Markup(template.render(view=self, forms=forms, _=self.visit.say))

        if self.style.hides_duality or not self.rights.exports or not self.position.is_open_to_change:
            return Markup()
        return render() if self.refusal else self.position.once(render, "what-if fields", self.visit.notation)

    @cached_property
    def parameters(self) -> Parameters | None:
        is_open = self.session.method.is_watched and self.rights.exports
        return Parameters(self.session, self.visit.language, self.record.options) if is_open else None

    @cached_property
    def change(self) -> Line:
        """What a what-if supposes."""
        before, change = starting.change_of(self.session) or (None, None)
        return describe_change(change, before, self.style) if before and change else ()

    @cached_property
    def way_back(self) -> str | None:
        """The address of the session that a what-if came from. Only the owner gets it, as it is not shared."""
        source = self.session.source if self.is_owner else None
        return source and self.visit.url(f"/s/{source}", view=self.mode)

    @cached_property
    def example(self) -> tuple[str, str] | None:
        example = examples().get(self.record.example or "")
        reader = self.visit.language, notation_named(self.notation)
        return (example.title.said(*reader), example.lesson.said(*reader)) if example else None

    @property
    def headline(self) -> Markup:
        return self.position.once(lambda: line(headline(self.style.problem, self.style)), "headline")

    @property
    def statement(self) -> Markup:
        return self.position.once(lambda: self.blocks(statement(self.style.problem, self.style)), "statement")

    @property
    def notices(self) -> list[str]:
        said = notices(self.session.method, self.session.notices, self.visit.language)
        return [text for code, text in said if code not in self.session.topic.withheld_notices]

    @property
    def method_title(self) -> str:
        return self.position.once(lambda: method_title(self.session.method, self.style), "method")

    @property
    def picker(self) -> notations.Picker:
        return notations.picker(self.visit, self.notation)

    def download(self, suffix: str) -> str:
        path = f"/api/v1/sessions/{self.record.id}/solution.{suffix}"
        return self.visit.url(path, lang=self.visit.language.code, notation=self.notation)

    def problem_link(self, suffix: str) -> str:
        return self.visit.url(f"/api/v1/sessions/{self.record.id}/problem.{suffix}", lang=self.visit.language.code)

    @property
    def problem_formats(self) -> dict[str, Format]:
        """Only a maximum has two MPS files that differ."""
        if not is_programme(self.session.method.problem):
            return {"txt": "plain"}
        is_maximum = self.session.method.problem.sense == "max"
        return {suffix: format for suffix, format in PROBLEM_FORMATS.items() if is_maximum or format != "mps-min"}

    @property
    def export_notices(self) -> tuple[tuple[str, str], ...]:
        """What the problem's files had to change, each with the formats that it holds for."""
        return self.position.once(self._export_notices, "export notices")

    def _export_notices(self) -> tuple[tuple[str, str], ...]:
        found: dict[str, list[str]] = {}
        for suffix, format in self.problem_formats.items():
            for notice in problem_file(self.session.method.problem, format, self.visit.language)[1]:
                found.setdefault(notice, []).append("TXT" if suffix == "txt" else format.upper())
        return tuple((notice, ", ".join(formats)) for notice, formats in found.items())

    @property
    def other_readings(self) -> list[tuple[str, str]]:
        """The label and the text of each other way to read the problem."""
        others = () if self.change or self.enrolment else other_readings(self.session)
        return [(offer_text(other.notice, self.visit.language), other.text) for other in others]

    @property
    def lecturer_link(self) -> str:
        record = self.record
        text = stored_text(self.session) if len(record.text) <= LINK_LENGTH else record.text
        fields = link_fields(text, record.method, record.options, self.notation, record.level)
        link = self.visit.full_url("/start", **fields)
        if len(link) <= LINK_LENGTH:
            return link
        return self.visit.full_url("/start", like=record.id, notation=self.notation, level=record.level)
