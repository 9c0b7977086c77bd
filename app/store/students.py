"""Queries about students, their devices and what they were given."""

from collections.abc import Sequence

from sqlalchemy import Connection, bindparam, case, delete, exists, func, insert, select, update

from app.model.errors import N_, InputError
from app.store.classes import Assignment, ExerciseSet, Student, student_by_id
from app.store.courses import add_member_device
from app.store.locks import Lock, take
from app.store.tables import (
    assignments,
    devices,
    events,
    exercises,
    instructors,
    member_devices,
    merged_links,
    sessions,
    sets,
    students,
)

# A write that changes nothing locks in any database.
_LOCK = update(sets).values(code=sets.c.code)
_LOCK_SET = _LOCK.where(sets.c.id == bindparam("set"))
_LOCK_SET_OF = _LOCK.where(
    sets.c.id == select(students.c.set_id).where(students.c.id == bindparam("student")).scalar_subquery()
)
_BY_CODE = select(sets).where((sets.c.code == bindparam("upper")) | (sets.c.code == bindparam("lower")))
_AT_DEVICE = (
    select(students)
    .join(devices)
    .where(devices.c.owner == bindparam("owner"), students.c.number > 0)
    .order_by(students.c.created.desc())
)
_JOINED = select(func.count(), func.coalesce(func.max(students.c.number), 0)).where(
    students.c.set_id == bindparam("set"), students.c.number > 0
)
_DEVICE = select(devices).where(devices.c.student == bindparam("student"), devices.c.owner == bindparam("owner"))
# A member of a course has the same devices in all its sets.
_HAS_DEVICE = case(
    (
        students.c.member.is_(None),
        exists().where(devices.c.student == students.c.id, devices.c.owner == bindparam("owner")),
    ),
    else_=exists().where(member_devices.c.member == students.c.member, member_devices.c.owner == bindparam("owner")),
)
_IN_SET = select(students, sets, _HAS_DEVICE).join(sets).where(students.c.id == bindparam("student"))
_ASSIGNMENTS = select(assignments).where(assignments.c.student == bindparam("student"))
_CHANGE_ASSIGNMENT = update(assignments).filter_by(student=bindparam("whose"), exercise_id=bindparam("which"))
_FINISHED = select(events.c.session).where(events.c.session.in_(bindparam("ids", expanding=True)), events.c.finished)


def lock_set(connection: Connection, set_id: str) -> None:
    """Makes others who lock the set wait until this transaction ends. What was read before it may be out of date."""
    if not connection.execute(_LOCK_SET, {"set": set_id}).rowcount:
        raise InputError("not-found", N_("This set has just been deleted."))


def lock_student(connection: Connection, student_id: str) -> None:
    """Locks the student's set."""
    connection.execute(_LOCK_SET_OF, {"student": student_id})
    if student_by_id(connection, student_id) is None:
        raise InputError("not-found", N_("This student has just been removed from the set."))


def set_by_code(connection: Connection, code: str) -> ExerciseSet | None:
    row = connection.execute(_BY_CODE, {"upper": code.upper(), "lower": code.lower()}).first()
    return None if row is None else ExerciseSet(*row)


def timezone_of(connection: Connection, exercise_set: ExerciseSet) -> str:
    query = select(instructors.c.timezone).where(instructors.c.id == exercise_set.instructor)
    return str(connection.execute(query).scalar_one())


def student_by_link(connection: Connection, link: str) -> Student | None:
    merged = select(merged_links.c.student).where(merged_links.c.link == link).scalar_subquery()
    row = connection.execute(select(students).where((students.c.link == link) | (students.c.id == merged))).first()
    return None if row is None else Student(*row)


def students_at(connection: Connection, device: str) -> list[Student]:
    """Those who work in this browser, the latest to join first. Previews are not among them."""
    return [Student(*row) for row in connection.execute(_AT_DEVICE, {"owner": device})]


def count_and_last_number(connection: Connection, set_id: str) -> tuple[int, int]:
    """Of the set's students. A preview is not among them."""
    count, last = connection.execute(_JOINED, {"set": set_id}).one()
    return count, last


def students_of(connection: Connection, set_id: str) -> list[Student]:
    """The set's students by number, so a preview comes first."""
    query = select(students).where(students.c.set_id == set_id).order_by(students.c.number)
    return [Student(*row) for row in connection.execute(query)]


def add_student(connection: Connection, student: Student) -> None:
    connection.execute(insert(students), vars(student))


def change_link(connection: Connection, student_id: str, link: str) -> None:
    lock_student(connection, student_id)
    connection.execute(delete(merged_links).where(merged_links.c.student == student_id))
    change_student(connection, student_id, link=link)


def change_student(connection: Connection, student_id: str, **values: object) -> None:
    connection.execute(update(students).where(students.c.id == student_id).values(values))


def student_in_set(connection: Connection, student_id: str, device: str) -> tuple[Student, ExerciseSet, bool] | None:
    """The student, their set, and whether the device is theirs."""
    row, width = connection.execute(_IN_SET, {"student": student_id, "owner": device}).first(), len(students.columns)
    return None if row is None else (Student(*row[:width]), ExerciseSet(*row[width:-1]), bool(row[-1]))


def devices_of(connection: Connection, student_id: str) -> list[str]:
    return list(connection.scalars(select(devices.c.owner).where(devices.c.student == student_id)))


def add_device(connection: Connection, student: Student, device: str) -> None:
    if student.member:
        add_member_device(connection, student.member, device)
    elif not connection.execute(_DEVICE, {"student": student.id, "owner": device}).first():
        connection.execute(insert(devices), {"student": student.id, "owner": device})


def drop_devices(connection: Connection, student_id: str, only: str | None = None) -> None:
    lock_student(connection, student_id)
    query = delete(devices).where(devices.c.student == student_id)
    connection.execute(query if only is None else query.where(devices.c.owner == only))


def drop_student(connection: Connection, student_id: str, owner: str) -> None:
    lock_student(connection, student_id)
    take(connection, Lock.STANDINGS)
    connection.execute(delete(students).where(students.c.id == student_id))
    connection.execute(delete(sessions).where(sessions.c.owner == owner))


def assignments_of(connection: Connection, student_id: str) -> dict[str, Assignment]:
    rows = connection.execute(_ASSIGNMENTS, {"student": student_id})
    return {row.exercise_id: Assignment(*row) for row in rows}


def assignments_to(connection: Connection, exercise_id: str) -> list[Assignment]:
    """With those to its parts."""
    own = (exercises.c.id == exercise_id) | (exercises.c.question == exercise_id)
    rows = connection.execute(select(assignments).join(exercises).where(own))
    return [Assignment(*row) for row in rows]


def add_assignment(connection: Connection, assignment: Assignment) -> None:
    connection.execute(insert(assignments), vars(assignment))


def change_assignment(connection: Connection, assignment: Assignment, **values: object) -> None:
    connection.execute(_CHANGE_ASSIGNMENT, {"whose": assignment.student, "which": assignment.exercise_id, **values})


def finished_among(connection: Connection, session_ids: Sequence[str]) -> set[str]:
    """Those that have reached an ending. As in the marks, an undo after it changes nothing."""
    return set(connection.scalars(_FINISHED, {"ids": session_ids})) if session_ids else set()
