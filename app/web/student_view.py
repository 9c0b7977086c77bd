"""What a student's pages say about their set."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from babel.dates import format_datetime

from app.classroom.assigning import ListedExercise, tasks_of
from app.classroom.gradebook import MarksRow, own_marks
from app.classroom.ownership import deadline
from app.model.errors import N_
from app.model.lazy import cached_property
from app.store.students import timezone_of
from app.web.access import Enrolment
from app.web.visit import Visit

PROGRESS = {
    "new": N_("Not started"),
    "modelling": N_("Writing the model"),
    "working": N_("Under way"),
    "done": N_("Done"),
}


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
            return tasks_of(connection, self.student)

    @property
    def marks(self) -> MarksRow | None:
        return own_marks(self.visit.store.engine, self.set, self.student)

    def task_in(self, session_id: str) -> ListedExercise | None:
        return next((task for task in self.tasks if task.assignment and task.assignment.session == session_id), None)

    def after(self, task: ListedExercise) -> ListedExercise | None:
        """The next that is not done, going round to the top of the list."""
        others = self.tasks[task.number :] + self.tasks[: task.number - 1]
        return next((other for other in others if other.progress != "done"), None)

    def title(self, task: ListedExercise) -> str:
        return task.exercise.title or self.visit.language.say("Exercise {number}", number=task.number)

    def link(self, task: ListedExercise) -> str:
        return self.visit.url(f"{self.path}/exercises/{task.id}")

    @property
    def opens(self) -> str:
        return self._time(self.set.opens)

    @property
    def closes(self) -> str:
        return self._time(deadline(self.set, self.student))

    def _time(self, moment: datetime | None) -> str:
        if moment is None:
            return ""
        with self.visit.store.engine.connect() as connection:
            zone = ZoneInfo(timezone_of(connection, self.set))
        locale = self.visit.language.tag.replace("-", "_")
        return format_datetime(moment.replace(tzinfo=UTC), "EEE, d MMM y, HH:mm (zzzz)", zone, locale)
