"""What the marks are made from, read for a whole set at a time, and what an instructor changes in them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection, Engine, delete, func, insert, select, update
from sqlalchemy.exc import DBAPIError

from app.model.codec import Json
from app.store.classes import Student
from app.store.database import repeatable
from app.store.locks import Lock, take
from app.store.sessions import Event, Record, now
from app.store.students import lock_student
from app.store.tables import assignments, events, sessions, standings, students


@dataclass(frozen=True)
class AssignmentRow:
    """An assignment, with its session's last step, and the progress that was cached at `cached_step`."""

    student: str
    exercise_id: str
    exercise: Json
    models: list[Json]
    session: str | None
    override: str | None
    step: int | None
    cached_step: int | None
    cached: Json | None


def class_students(connection: Connection, set_id: str) -> list[Student]:
    """The set's students, without the instructor's preview."""
    query = select(students).where(students.c.set_id == set_id, students.c.number > 0).order_by(students.c.number)
    return [Student(*row) for row in connection.execute(query)]


def assignment_rows(connection: Connection, set_id: str, student_id: str | None = None) -> list[AssignmentRow]:
    """The assignments of one student, or of the whole class."""
    last = select(func.max(events.c.step)).where(events.c.session == assignments.c.session).scalar_subquery()
    own = assignments.c["student", "exercise_id", "exercise", "models", "session", "override"]
    query = (
        select(*own, last.label("step"), standings.c.step.label("cached_step"), standings.c.standing.label("cached"))
        .join_from(assignments, students)
        .outerjoin(standings, standings.c.session == assignments.c.session)
        .where(students.c.set_id == set_id, students.c.id == student_id if student_id else students.c.number > 0)
        .order_by(students.c.number, assignments.c.exercise_id)
    )
    return [AssignmentRow(**row._mapping) for row in connection.execute(query)]


def logs(connection: Connection, session_ids: Sequence[str]) -> dict[str, tuple[Record, list[Event]]]:
    """Each session's record and events, without the snapshots."""
    records = connection.execute(select(sessions).where(sessions.c.id.in_(session_ids)))
    found: dict[str, tuple[Record, list[Event]]] = {row.id: (Record(*row), []) for row in records}
    columns = [column for column in events.columns if column.name != "snapshot"]
    query = select(*columns).where(events.c.session.in_(found)).order_by(events.c.session, events.c.step)
    for row in connection.execute(query):
        found[row.session][1].append(Event.from_row(row))
    return found


def cache_progress(engine: Engine, fresh: Mapping[str, tuple[int, Json]]) -> None:
    rows = [{"session": session, "step": step, "standing": standing} for session, (step, standing) in fresh.items()]
    if not rows:
        return
    try:
        with repeatable(engine).begin() as connection:
            take(connection, Lock.STANDINGS)
            connection.execute(delete(standings).where(standings.c.session.in_(fresh)))
            connection.execute(insert(standings), rows)
    except DBAPIError:
        # A student has just been deleted, or the disk is full. The marks can be read without their cache.
        return


def set_override(connection: Connection, student_id: str, exercise_id: str, mark: str | None, exercise: Json) -> None:
    """An exercise that the student has not opened is given to them as `exercise`, to hold the mark."""
    lock_student(connection, student_id)
    here = (assignments.c.student == student_id, assignments.c.exercise_id == exercise_id)
    if not connection.execute(update(assignments).where(*here).values(override=mark)).rowcount and mark is not None:
        row = {"student": student_id, "exercise_id": exercise_id, "created": now(), "exercise": exercise}
        connection.execute(insert(assignments), row | {"models": [], "override": mark})


def set_deadline(connection: Connection, student_id: str, deadline: datetime | None) -> None:
    connection.execute(update(students).where(students.c.id == student_id).values(deadline=deadline))
