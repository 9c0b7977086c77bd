"""What an exam's pages show of one exercise: its answer sheet, blank or judged, or its open question."""

from markupsafe import Markup

from app.classroom.answer_sheet import ENDINGS, LONGEST, AnswerSheet
from app.classroom.exam_work import SavedSheet
from app.classroom.marking import marking_of
from app.classroom.printing.task import PrintedTask
from app.classroom.sheet_exercise import SheetExercise
from app.explain.blocks import Blocks, Line, Section, Sentence
from app.explain.rules import stated_rule
from app.explain.statement import statement
from app.model.lazy import cached_property
from app.practice.checking.check import first_state
from app.practice.checking.diagnosis import label_math
from app.solving.solution import method_title
from app.solving.wording import sections
from app.topics import topic_of
from app.web.check_view import CheckRequest, page_context
from app.web.position_view import shown_sections
from app.web.student_view import EnrolmentView
from app.web.tutor_view import TutorView
from app.writers.html import HtmlWriter
from app.writers.html_maths import line_html


class SheetView:
    endings, longest = ENDINGS, LONGEST

    def __init__(self, enrolment: EnrolmentView, posed: SheetExercise, saved: SavedSheet, sheet: AnswerSheet) -> None:
        """`sheet` is what the page shows, which is not the `saved` one after a refusal."""
        self.enrolment, self.posed, self.saved, self.sheet = enrolment, posed, saved, sheet
        self.style = posed.style(enrolment.visit.language)

    def say(self, message: str, /, **about: object) -> str:
        """The page's `_`: it speaks in the terms of the exercise's notation, and not of the browser's."""
        return self.style.language.template(message, self.style.notation).format(**about)

    def name(self, label: str) -> Markup:
        return Markup(line_html((label_math(label, self.style),)))

    @cached_property
    def faults(self) -> dict[str, str]:
        return {name: self.say(why) for name, why in self.posed.faults(self.sheet).items()}

    def faults_in(self, prefix: str) -> list[str]:
        return list(dict.fromkeys(why for name, why in self.faults.items() if name.startswith(prefix)))

    @property
    def problem(self) -> Markup:
        return Markup(HtmlWriter().blocks(statement(self.style.problem, self.style)))

    @property
    def instructions(self) -> Markup:
        """The method, its start, and those of its rules that a sheet is held to."""
        style, method, state = self.style, self.posed.method, first_state(self.posed.method)
        title = method_title(method, style)
        lines: list[Line] = [style.say("Method: {method}.", method=title)]
        start = topic_of(method.name).options.get(f"start={method.options.get('start')}")
        is_needed = state and any(column.artificial for column in state.tableau.columns)
        if start and is_needed and style.text(start) not in title:
            lines.append(style.say("Start: {start}.", start=style.text(start)))
        if marking_of(self.enrolment.set).rule == "first-try":
            lines += [
                stated_rule(rule, method, style) for rule in method.rules() if rule.startswith(("primal", "dual"))
            ]
        conditions = PrintedTask.of(self.posed.exercise, style.language).conditions()
        blocks: Blocks = (*map(Sentence, lines), *conditions)
        return Markup(HtmlWriter().blocks(blocks))

    @property
    def review(self) -> dict[str, object] | None:
        """None for a sheet that is blank."""
        if all(board.is_blank for board in self.sheet.boards):
            return None
        review, score = self.posed.judge(self.sheet, self.style.language, marking_of(self.enrolment.set).rule)
        return page_context(review, CheckRequest(self.posed.reading, self.posed.method, self.style), score)


def set_up_sections(view: TutorView) -> tuple[Section, ...]:
    """The method's start, whose names the questions use. The steps since then would tell why each answer is right."""
    session = view.session
    if session.event.parent is None:
        return shown_sections(view.queue, view.style)
    return sections(session.method, session.method.start()[1], view.style)
