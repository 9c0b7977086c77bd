"""A student's ownership of their sessions: their personal link, their deadline, and deleting them."""

import hashlib
import secrets
from collections.abc import Iterable
from datetime import datetime

from sqlalchemy import Connection

from app.store import students
from app.store.classes import ExerciseSet, Student

# A browser's `owner` is a hash in hexadecimal, so none starts like this.
_STUDENT = "student:"
PREVIEW = 0


def owner_of(student_id: str) -> str:
    return f"{_STUDENT}{student_id}"


def student_behind(owner: str) -> str | None:
    """The id of the student, or None for a free session's owner."""
    return owner.removeprefix(_STUDENT) if owner.startswith(_STUDENT) else None


def new_token() -> str:
    return secrets.token_urlsafe(18)


def link_hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def renew_link(connection: Connection, student_id: str) -> str:
    """The token of a new personal link. The old link stops working."""
    token = new_token()
    students.change_link(connection, student_id, link_hash(token))
    return token


def reissue_link(connection: Connection, student_id: str) -> str:
    """As `renew_link`, and every browser in which the student has worked is shut out too."""
    students.drop_devices(connection, student_id)
    return renew_link(connection, student_id)


def delete_students(connection: Connection, student_ids: Iterable[str]) -> None:
    """Deletes the students with their devices, assignments and sessions."""
    for student_id in student_ids:
        students.drop_student(connection, student_id, owner_of(student_id))


def deadline(exercise_set: ExerciseSet, student: Student) -> datetime | None:
    """The student's own deadline only ever extends the set's."""
    if exercise_set.closes is None or student.deadline is None:
        return exercise_set.closes
    return max(exercise_set.closes, student.deadline)
