"""What a student's pages say about their set."""

from dataclasses import replace
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from babel.dates import format_datetime

from app.classroom.assigning import ListedExercise, closed_task, tasks_of
from app.classroom.exam_clock import NOT_BEGUN, time_allowed, time_is_up_at
from app.classroom.exercise import LETTERS, question_and_letter
from app.classroom.gradebook import MarksColumn, MarksRow, own_marks, sees_marks
from app.classroom.marking import is_exam, is_homework, marking_of
from app.classroom.ownership import deadline, last_moment, why_closed
from app.classroom.questions.order import given_away_by
from app.explain.blocks import Document, Line
from app.explain.rules import stated_rule
from app.explain.style import Style
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.store.classes import listings
from app.store.marks import AssignmentRow, earlier_rows, overrides_in
from app.store.sessions import now
from app.store.students import timezone_of
from app.tutoring.errors import NotFound
from app.tutoring.session import Session
from app.web.access import Enrolment
from app.web.mark_view import broken_rule, points_text, rule_text
from app.web.visit import Visit

PROGRESS = {
    "new": N_("Not started"),
    "modelling": N_("Writing the model"),
    "working": N_("Under way"),
    "done": N_("Done"),
}
NO_DRILLS = N_("This set has become an exam, so there are no more drills. What you have mastered stays in your mark.")


class EnrolmentView:
    progress = PROGRESS

    def __init__(self, visit: Visit, enrolment: Enrolment) -> None:
        self.visit, self.enrolment = visit, enrolment
        self.set, self.student, self.rights = enrolment.set, enrolment.student, enrolment.rights
        self.is_own, self.is_preview = enrolment.is_own, enrolment.is_preview
        self.path = f"/work/{enrolment.student.id}"

    @cached_property
    def tasks(self) -> list[ListedExercise]:
        with self.visit.store.engine.connect() as connection:
            return tasks_of(connection, self.student, not self.rights.feedback)

    @property
    def marks(self) -> MarksRow | None:
        """None for one who has only joined a set that is still open, so a hall that joins costs no marking."""
        if self.is_preview or not (why_closed(self.set, self.student) or self._has_anything_to_mark):
            return None
        return own_marks(self.visit.store.engine, self.set, self.student)

    @property
    def _has_anything_to_mark(self) -> bool:
        if any(task.assignment for task in self.tasks) or self._earlier:
            return True
        with self.visit.store.engine.connect() as connection:
            return bool(overrides_in(connection, self.set.id, self.student.id))

    @cached_property
    def _earlier(self) -> list[AssignmentRow]:
        with self.visit.store.engine.connect() as connection:
            return earlier_rows(connection, self.set.id, self.student.id)

    @cached_property
    def given_again(self) -> dict[str, AssignmentRow]:
        """By exercise, the latest work that the instructor set aside."""
        return {one.exercise_id: one for one in self._earlier if not one.uses_an_attempt}

    def earlier_link(self, task: ListedExercise) -> str:
        """To its reasons if they may be read, and else to the work itself. An exam shows neither until its release."""
        if sees_marks(self.set, self.student):
            return self.mark_link(task)
        session = self.given_again[task.id].session
        return self.visit.url(f"/s/{session}") if session and self.rights.feedback else ""

    @cached_property
    def variants(self) -> dict[str, int]:
        """By exercise, for those that have variants. It is the student's own number until they try again."""
        with self.visit.store.engine.connect() as connection:
            problems = {each.id: each.exercise["problems"] for each in listings(connection, self.set.id)}
        own, found = max(self.student.number, 1), {}
        for task in self.tasks:
            if len(texts := problems.get(task.id, ())) > 1:
                text = task.exercise.problems[0]
                is_other = task.assignment and text in texts and text != texts[(own - 1) % len(texts)]
                found[task.id] = texts.index(text) + 1 if is_other else own
        return found

    @property
    def is_homework(self) -> bool:
        return is_homework(self.set)

    @property
    def is_exam(self) -> bool:
        return is_exam(self.set)

    def is_in_exam(self, task: ListedExercise) -> bool:
        """Whether the exam's own pages show it. A sheet has no others."""
        return not self.rights.feedback or bool(task.assignment and task.assignment.sheet)

    def asks_skills(self, task: ListedExercise) -> bool:
        """As it was given, or else as it would be now."""
        return bool(task.exercise.skills and (task.assignment or not self.is_exam))

    @property
    def why_no_drills(self) -> str | None:
        return NO_DRILLS if self.is_exam else self.rights.why_read_only

    @property
    def has_begun(self) -> bool:
        """Whether an exam's exercises may be seen."""
        return self.rights.feedback or self.student.started is not None

    @property
    def may_begin(self) -> bool:
        return self.rights.why_read_only == NOT_BEGUN

    @property
    def minutes(self) -> int:
        return int(time_allowed(self.set, self.student).total_seconds() // 60)

    @property
    def _time_is_up_at(self) -> datetime:
        return time_is_up_at(self.set, self.student, None if self.is_preview else deadline(self.set, self.student))

    @property
    def seconds_left(self) -> int:
        return max(0, int((self._time_is_up_at - now()).total_seconds()))

    @property
    def ends(self) -> str:
        return self.time(self._time_is_up_at, "HH:mm")

    @property
    def rule(self) -> list[str]:
        return rule_text(self.set, self.visit.language, [task.exercise for task in self.tasks])

    def points(self, points: Q) -> str:
        return points_text(points, self.visit.language)

    def stated_rules(self, session: Session, style: Style) -> list[Line]:
        """Those that count in the mark."""
        return [
            stated_rule(rule, session.method, style) for rule in session.method.rules() if self._counts_rules(session)
        ]

    def broken_rule(self, session: Session, style: Style) -> Line:
        return broken_rule(session, style) if self._counts_rules(session) else ()

    def _counts_rules(self, session: Session) -> bool:
        return marking_of(self.set).rule == "first-try" and not session.record.focus

    def task(self, exercise_id: str) -> ListedExercise:
        for task in self._tasks_and_parts:
            if task.id == exercise_id:
                return task
        raise NotFound(N_("This exercise is not in the set."))

    @property
    def _tasks_and_parts(self) -> list[ListedExercise]:
        return [each for task in self.tasks for each in (task, *task.parts)]

    def question_of(self, part: ListedExercise) -> ListedExercise:
        """What is no part is its own."""
        return self.task(question_and_letter(part.id)[0])

    def question_path(self, task: ListedExercise) -> str:
        """A question's page, at this part if it is one."""
        listing_id, letter = question_and_letter(task.id)
        return f"{self.path}/questions/{listing_id}" + (letter and f"#part-{letter}")

    def path_above(self, task: ListedExercise | None) -> str:
        """The way back: to the list or, from a part that is in hand, to its question."""
        return self.question_path(task) if task and task.letter and task.assignment else self.path

    @property
    def sees_every_part(self) -> bool:
        return self.shows_solutions or not self.is_own

    def waits_for(self, part: ListedExercise) -> list[ListedExercise]:
        """The earlier parts that this one would give away, and that can still earn marks."""
        if self.sees_every_part or part.progress != "new":
            return []
        question = self.question_of(part)
        places = given_away_by(question.exercise.parts, LETTERS.index(part.letter), self.rights.feedback)
        return [question.parts[place] for place in places if not question.parts[place].is_settled]

    @property
    def shows_solutions(self) -> bool:
        """Once a graded set is released to this student, even of what they never opened."""
        return self.set.graded and self.rights.solution and bool(self.rights.why_read_only)

    def task_in(self, session_id: str) -> ListedExercise | None:
        for task in self._tasks_and_parts:
            if task.assignment and task.assignment.session == session_id:
                return task
        with self.visit.store.engine.connect() as connection:
            return closed_task(connection, self.student, session_id)

    def after(self, task: ListedExercise) -> ListedExercise | None:
        """The next that is not done, going round to the top of the list."""
        others = sorted(self.tasks, key=lambda other: other.number < task.number)
        return next((other for other in others if other.progress != "done" and other.id != task.id), None)

    def title(self, task: ListedExercise) -> str:
        return MarksColumn(task.id, task.number, task.exercise).title(self.visit.language)

    def with_titles(self, solution: Document, session_id: str) -> Document:
        """A session's solution, headed by its exercise and its set. A drill of skills has only the set."""
        task = self.task_in(session_id)
        titles = [self.title(task)] if task else []
        titles += [self.set.title, solution.title, solution.subtitle]
        return replace(solution, title=titles[0], subtitle=" · ".join(titles[1:]))

    def link(self, task: ListedExercise) -> str:
        return self.visit.url(f"{self.path}/exercises/{task.id}")

    def mark_link(self, task: ListedExercise) -> str:
        return self.visit.url(f"{self.path}/exercises/{task.id}/mark")

    @property
    def opens(self) -> str:
        return self.time(self.set.opens)

    @property
    def closes(self) -> str:
        return self.time(deadline(self.set, self.student))

    @property
    def late_until(self) -> str:
        """Empty unless work done now is late, and still taken."""
        due = deadline(self.set, self.student)
        is_late = due and now() >= due and not why_closed(self.set, self.student)
        return self.time(last_moment(self.set, self.student)) if is_late else ""

    def time(self, moment: datetime | None, pattern: str = "EEE, d MMM y, HH:mm (zzzz)") -> str:
        if moment is None:
            return ""
        with self.visit.store.engine.connect() as connection:
            zone = ZoneInfo(timezone_of(connection, self.set))
        locale = self.visit.language.tag.replace("-", "_")
        return format_datetime(moment.replace(tzinfo=UTC), pattern, zone, locale)
