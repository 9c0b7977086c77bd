"""Whose a session is and what they may do in it: a student's link and deadline, and everyone's `Rights`."""

import hashlib
import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Connection

from app.classroom.exam_clock import NOT_BEGUN, why_not_sitting
from app.classroom.marking import is_exam, late_days
from app.model.errors import N_
from app.store import students
from app.store.classes import ExerciseSet, Student
from app.store.personal import STUDENT_OWNER
from app.store.sessions import now
from app.tutoring.errors import Forbidden

PREVIEW = 0


def owner_of(student_id: str) -> str:
    return f"{STUDENT_OWNER}{student_id}"


def student_behind(owner: str) -> str | None:
    """The id of the student, or None for a free session's owner."""
    return owner.removeprefix(STUDENT_OWNER) if owner.startswith(STUDENT_OWNER) else None


def new_token() -> str:
    return secrets.token_urlsafe(18)


def link_hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def delete_students(connection: Connection, student_ids: Iterable[str]) -> None:
    """Deletes the students with their devices, assignments and sessions."""
    for student_id in student_ids:
        students.drop_student(connection, student_id, owner_of(student_id))


def deadline(exercise_set: ExerciseSet, student: Student) -> datetime | None:
    """The student's own deadline only ever extends the set's."""
    if exercise_set.closes is None or student.deadline is None:
        return exercise_set.closes
    return max(exercise_set.closes, student.deadline)


def last_moment(exercise_set: ExerciseSet, student: Student | None = None) -> datetime | None:
    """When even late work is no longer taken. A release leaves no late days, even after an extension."""
    due = deadline(exercise_set, student) if student else exercise_set.closes
    return due + timedelta(days=0 if exercise_set.released else late_days(exercise_set)) if due else None


def has_running_extension(exercise_set: ExerciseSet, student: Student) -> bool:
    own = deadline(exercise_set, student)
    return own is not None and own != exercise_set.closes and now() < own


def is_withheld(exercise_set: ExerciseSet, student: Student | None = None) -> bool:
    """Whether the solutions are closed. A release reaches a student with an extension only when that ends."""
    is_extended = student is not None and has_running_extension(exercise_set, student)
    return exercise_set.graded and (is_extended or not exercise_set.released)


CLOSED_WORK = {
    "removed": N_("Your instructor has removed this exercise from the set, so it does not count."),
    "earlier": N_("This is an earlier attempt, which is kept as it was."),
    "given-up": N_("You have closed this part, so it can no longer change."),
}
ONLY_THE_STUDENT = N_("This is a student's work: you can read it, and only they can change it.")
SOLUTIONS_CLOSED = N_("In a graded set, this stays closed until your instructor releases the solutions.")


@dataclass(frozen=True)
class Rights:
    """What someone who may read a session may also do. `why_read_only` says why they may not move in it.

    `solution` covers all that gives answers away or carries the problem off: the tutor's moves, a change of level or
    notation, downloads, copies and links to other pages. With no `feedback`, only an exam's own pages show the session.
    While its question `has_parts_left`, the tutor keeps to the result, since they may ask for the analysis.
    """

    why_read_only: str | None = None
    hints: bool = True
    solution: bool = True
    feedback: bool = True
    has_parts_left: bool = False

    @property
    def exports(self) -> bool:
        """Whether the whole solution, or the problem, may be taken out of the session."""
        return self.solution and not self.has_parts_left

    def check_change(self) -> None:
        if self.why_read_only:
            raise Forbidden(self.why_read_only)

    def check_solution(self) -> None:
        if not self.solution:
            raise Forbidden(SOLUTIONS_CLOSED)

    def check_export(self) -> None:
        self.check_solution()
        if self.has_parts_left:
            raise Forbidden(N_("This stays closed until you finish the question’s other parts, or give them up."))

    def check_move(self, answer: object, action: str | None) -> None:
        self.check_change()
        if action == "hint" and not self.hints:
            raise Forbidden(N_("Your instructor has turned hints off in this set."))
        if action == "finish" or (action is None and answer is None):
            self.check_solution()


def why_closed(exercise_set: ExerciseSet, student: Student | None = None) -> str | None:
    """Why the set takes no more work, if it has ended. A `student` may have an extension."""
    closes = last_moment(exercise_set, student)
    if exercise_set.archived:
        return N_("This set has been archived, so work on it can no longer change.")
    if exercise_set.graded and not is_withheld(exercise_set, student):
        return N_("The solutions have been released, so work on this set can no longer change.")
    if closes and now() >= closes:
        return N_("This set has closed, so work on it can no longer change.")
    return None


def rights_of_student(exercise_set: ExerciseSet, student: Student) -> Rights:
    """A student's rights in their own work. The instructor's preview ignores the set's dates."""
    why_read_only = why_closed(exercise_set, student)
    if not why_read_only and exercise_set.opens and now() < exercise_set.opens:
        why_read_only = N_("This set has not opened yet.")
    is_open = not is_withheld(exercise_set, student)
    why_read_only = None if student.number == PREVIEW else why_read_only
    if is_open or not is_exam(exercise_set):
        return Rights(why_read_only, exercise_set.hints or is_open, is_open)
    stopped = why_not_sitting(exercise_set, student)
    # A preview shows what the release will, once it is over.
    is_open = student.number == PREVIEW and stopped not in (None, NOT_BEGUN)
    return Rights(why_read_only or stopped, is_open, is_open, is_open)
