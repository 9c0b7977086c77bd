"""What the marks are made from, read for a whole set at a time, and what an instructor changes in them."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any, Literal

from sqlalchemy import (
    CompoundSelect,
    Connection,
    Engine,
    Select,
    Table,
    Text,
    bindparam,
    case,
    delete,
    func,
    insert,
    literal,
    select,
    type_coerce,
    union_all,
    update,
)
from sqlalchemy.exc import DBAPIError

from app.model.codec import Json
from app.model.errors import InputError
from app.store.classes import Assignment, Student
from app.store.database import optional
from app.store.locks import Lock, take
from app.store.sessions import Event, Record, now
from app.store.students import lock_student
from app.store.tables import (
    answer_marks,
    assignments,
    earlier_work,
    events,
    exercises,
    instructors,
    overrides,
    sessions,
    standings,
    students,
)

# What became of an attempt. The student "retried" it; or the instructor gave the exercise again, and its mark is
# "kept" unless the new work is better, or is "void". One that was retried before that is "replaced": it is kept only
# where the best attempt counts.
Fate = Literal["current", "retried", "kept", "replaced", "void"]
WhyClosed = Literal["removed", "earlier", "given-up"]


@dataclass(frozen=True)
class AssignmentRow:
    """An attempt, with its session's last step, and the progress that was cached at `cached_step`."""

    student: str
    exercise_id: str
    created: datetime
    exercise: Json
    models: list[Json]
    session: str | None
    sheet: Json | None
    closed: datetime | None
    fate: Fate
    step: int | None
    cached_step: int | None
    cached: Json | None
    by_merge: bool = False
    mastered: dict[str, str] | None = None

    @property
    def uses_an_attempt(self) -> bool:
        """Of a homework's. Giving the exercise again restores them, and a merge does not."""
        return self.fate in ("current", "retried") or self.by_merge


@dataclass(frozen=True)
class Override:
    """`author` is a name, or None once that account has been deleted."""

    mark: str
    comment: str
    author: str | None
    created: datetime | None


def class_students(connection: Connection, set_id: str) -> list[Student]:
    """The set's students, without the instructor's preview."""
    query = select(students).where(students.c.set_id == set_id, students.c.number > 0).order_by(students.c.number)
    return [Student(*row) for row in connection.execute(query)]


def assignment_rows(connection: Connection, set_id: str, student_id: str | None = None) -> list[AssignmentRow]:
    """The current attempts of one student, or of the whole class."""
    return _rows(connection, assignments, set_id, student_id)


def earlier_rows(connection: Connection, set_id: str, student_id: str | None = None) -> list[AssignmentRow]:
    """The attempts before those, oldest first."""
    return _rows(connection, earlier_work, set_id, student_id)


def _rows(connection: Connection, work: Table, set_id: str, student_id: str | None) -> list[AssignmentRow]:
    """Those who were given the same exercise share one `exercise`, which is read once."""
    rows = connection.execute(_attempts(work, bool(student_id)), {"set": set_id, "student": student_id})
    names, read = [*rows.keys()], cache(json.loads)
    found = (dict(zip(names, row, strict=True)) for row in rows.all())
    return [AssignmentRow(**row | {"exercise": read(row["exercise"])}) for row in found]


@cache
def _attempts(work: Table, of_one: bool) -> Select[Any]:
    last = select(func.max(events.c.step)).where(events.c.session == work.c.session).scalar_subquery()
    own = work.c["student", "exercise_id", "created", "models", "session", "sheet", "closed", "mastered"]
    query = (
        select(*own, type_coerce(work.c.exercise, Text).label("exercise"), last.label("step"))
        .add_columns(standings.c.step.label("cached_step"), standings.c.standing.label("cached"))
        .join_from(work, students)
        .outerjoin(standings, standings.c.session == work.c.session)
        .where(students.c.set_id == bindparam("set"))
        .where(students.c.id == bindparam("student") if of_one else students.c.number > 0)
        .order_by(students.c.number, work.c.exercise_id)
    )
    if work is assignments:
        return query.add_columns(literal("current").label("fate"))
    return query.add_columns(*work.c["fate", "by_merge"]).order_by(work.c.number)


def overrides_in(connection: Connection, set_id: str, student_id: str | None = None) -> dict[tuple[str, str], Override]:
    """By student and exercise."""
    return _given_by_hand(connection, overrides, set_id, student_id)


def answer_marks_in(
    connection: Connection, set_id: str, student_id: str | None = None
) -> dict[tuple[str, str, str], Override]:
    """By student, part and the time of the answer."""
    return _given_by_hand(connection, answer_marks, set_id, student_id)


def _given_by_hand(connection: Connection, table: Table, set_id: str, student_id: str | None) -> dict[Any, Override]:
    """By the table's key. An instructor who gave no name is known by their e-mail."""
    return {
        row[: len(table.primary_key)]: Override(row.mark, row.comment, row.name or row.email, row.created)
        for row in connection.execute(_with_authors(table, bool(student_id)), {"id": student_id or set_id})
    }


@cache
def _with_authors(table: Table, of_one: bool) -> Select[Any]:
    return (
        select(table, instructors.c.name, instructors.c.email)
        .join_from(table, students)
        .outerjoin(instructors, instructors.c.id == table.c.instructor)
        .where((students.c.id if of_one else students.c.set_id) == bindparam("id"))
    )


def work_in(connection: Connection, student_id: str, session_id: str) -> tuple[str, WhyClosed | None]:
    """The id of the exercise that a student's session is for, or "", and why it is only to be read, if it is."""
    row = connection.execute(_work_in(), {"student": student_id, "session": session_id}).first()
    if row is None:
        return "", None
    exercise_id, removed, is_earlier, closed = row
    return exercise_id, "removed" if removed else "earlier" if is_earlier else "given-up" if closed else None


@cache
def _work_in() -> CompoundSelect[Any, Any, Any, Any]:
    mine = (
        select(work.c.exercise_id, exercises.c.removed, literal(work is earlier_work), work.c.closed)
        .join(exercises)
        .where(work.c.student == bindparam("student"), work.c.session == bindparam("session"))
        for work in (assignments, earlier_work)
    )
    return union_all(*mine)


def set_aside(connection: Connection, assignment: Assignment, fate: Fate, by_merge: bool = False) -> None:
    """Moves an assignment to the earlier work. The caller has locked the set."""
    earlier, current = (
        (work.c.student == assignment.student, work.c.exercise_id == assignment.exercise_id)
        for work in (earlier_work, assignments)
    )
    last = connection.scalar(select(func.max(earlier_work.c.number)).where(*earlier)) or 0
    connection.execute(delete(assignments).where(*current))
    # A question is begun by opening it, and keeps all its parts. Skills are begun by the first drill.
    is_begun = any(map(assignment.exercise.get, ("parts", "part", "skills")))
    if assignment.session or assignment.models or assignment.sheet or is_begun:
        connection.execute(
            insert(earlier_work), vars(assignment) | {"number": last + 1, "fate": fate, "by_merge": by_merge}
        )


def restart_attempts(
    connection: Connection, exercise_id: str, student_id: str | None, keeps_marks: bool, by_merge: bool = False
) -> None:
    """Earlier work of one student, or of all, gives way to other work. Only a merge leaves its attempts used up."""
    which, is_retried = [earlier_work.c.exercise_id == exercise_id], earlier_work.c.fate == "retried"
    which += [earlier_work.c.student == student_id] if student_id else []
    fate = case((is_retried, "replaced"), else_=earlier_work.c.fate) if keeps_marks else "void"
    is_used = by_merge and is_retried | earlier_work.c.by_merge
    connection.execute(update(earlier_work).where(*which).values(fate=fate, by_merge=is_used))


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
        with optional(engine).begin() as connection:
            take(connection, Lock.STANDINGS)
            connection.execute(delete(standings).where(standings.c.session.in_(fresh)))
            connection.execute(insert(standings), rows)
    except DBAPIError:
        # A student has just been deleted, or the disk is full. The marks can be read without their cache.
        return


def cache_sheet(engine: Engine, given: AssignmentRow, judged: Json) -> None:
    """Keeps a sheet's mark in it, unless the sheet has changed since it was read."""
    work = assignments if given.fate == "current" else earlier_work
    here = work.c.student == given.student, work.c.exercise_id == given.exercise_id, work.c.created == given.created
    with suppress(DBAPIError, InputError), optional(engine).begin() as connection:
        lock_student(connection, given.student)
        if given.sheet and connection.scalar(select(work.c.sheet).where(*here)) == given.sheet:
            connection.execute(update(work).where(*here).values(sheet=given.sheet | {"judged": judged}))


def set_override(
    connection: Connection, student_id: str, exercise_id: str, mark: str | None, comment: str, instructor_id: str
) -> None:
    """With no mark, the override is taken back."""
    lock_student(connection, student_id)
    here = overrides.c.student == student_id, overrides.c.exercise_id == exercise_id
    connection.execute(delete(overrides).where(*here))
    # The exercise may have just been deleted.
    if mark is not None and connection.scalar(select(exercises.c.id).where(exercises.c.id == exercise_id)):
        row = {"student": student_id, "exercise_id": exercise_id, "mark": mark, "comment": comment}
        connection.execute(insert(overrides), row | {"instructor": instructor_id, "created": now()})


def mark_answer(
    connection: Connection, given: AssignmentRow, answered: str, mark: str | None, comment: str, instructor_id: str
) -> None:
    """With no mark, the answer waits for one again."""
    lock_student(connection, given.student)
    key = {"student": given.student, "exercise_id": given.exercise_id, "answered": answered}
    connection.execute(delete(answer_marks).filter_by(**key))
    if mark is not None:
        row = {"mark": mark, "comment": comment, "instructor": instructor_id, "created": now()}
        connection.execute(insert(answer_marks), key | row)


def set_deadline(connection: Connection, student_id: str, deadline: datetime | None) -> None:
    connection.execute(update(students).where(students.c.id == student_id).values(deadline=deadline))
