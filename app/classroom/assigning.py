"""Gives a student their variant of an exercise, once, and the session in which they work it."""

from dataclasses import dataclass
from typing import Literal

from sqlalchemy import Connection, Engine

from app.classroom.editing import listing_in
from app.classroom.exercise import Exercise
from app.classroom.ownership import Rights, owner_of
from app.model.codec import from_json, to_json
from app.store import students
from app.store.classes import Assignment, Student, listings
from app.store.sessions import SessionStore, add_session, now
from app.tutoring.starting import SessionSpec, new_session

KEPT_MODELS = 100
Status = Literal["new", "modelling", "working", "done"]


@dataclass(frozen=True)
class ListedExercise:
    """An exercise in a student's list. Once it has an `assignment`, `exercise` is the copy that they were given."""

    id: str
    number: int
    exercise: Exercise
    assignment: Assignment | None
    progress: Status


def tasks_of(connection: Connection, student: Student) -> list[ListedExercise]:
    given = students.assignments_of(connection, student.id)
    finished = students.finished_among(connection, [each.session for each in given.values() if each.session])
    listed = sorted(listings(connection, student.set_id, with_removed=True), key=lambda listing: listing.removed)
    tasks: list[ListedExercise] = []
    for listing in listed:
        assignment = given.get(listing.id)
        if assignment or not listing.removed:
            exercise = from_json((assignment or listing).exercise, Exercise)
            progress = _progress(assignment, finished)
            tasks.append(ListedExercise(listing.id, len(tasks) + 1, exercise, assignment, progress))
    return tasks


def _progress(assignment: Assignment | None, finished: set[str]) -> Status:
    if assignment is None:
        return "new"
    if assignment.session is None:
        return "modelling" if assignment.exercise.get("story") else "new"
    return "done" if assignment.session in finished else "working"


def give(engine: Engine, student: Student, task: ListedExercise) -> Assignment:
    variant = to_json(task.exercise.variant(student.number))
    with engine.begin() as connection:
        students.lock_student(connection, student.id)
        assignment = students.assignments_of(connection, student.id).get(task.id)
        if assignment is None:
            listing_in(connection, student.set_id, task.id)  # It may have just been deleted.
            assignment = Assignment(student.id, task.id, now(), variant, [])
            students.add_assignment(connection, assignment)
    return assignment


def open_work(store: SessionStore, student: Student, assignment: Assignment, rights: Rights, lang: str) -> str:
    """The id of the assignment's session, which is begun if need be. Two requests that race get the same one."""
    exercise = from_json(assignment.exercise, Exercise)
    level = level_within(rights, exercise.level)
    # The text means the same in any language, which then settles only how this student writes numbers.
    spec = SessionSpec(
        exercise.problems[0], exercise.method, exercise.options, level, exercise.notation, lang, spare_options=True
    )
    session = new_session(store, spec, owner_of(student.id))
    with store.engine.begin() as connection:
        if begun := _lock_and_reload(connection, student, assignment).session:
            return begun
        add_session(connection, session.record, [session.event])
        students.change_assignment(connection, assignment, session=session.record.id)
    return session.record.id


def level_within(rights: Rights, level: str) -> str:
    return "choose" if level == "watch" and not rights.solution else level


def note_model(engine: Engine, student: Student, assignment: Assignment, text: str, right: bool) -> None:
    """Records a model typed for a story. The same text twice counts once, and past the limit it replaces the last."""
    with engine.begin() as connection:
        current = _lock_and_reload(connection, student, assignment)
        attempt = {"text": text, "right": right}
        if current.session is None and current.models[-1:] != [attempt]:
            students.change_assignment(connection, current, models=[*current.models[: KEPT_MODELS - 1], attempt])


def _lock_and_reload(connection: Connection, student: Student, assignment: Assignment) -> Assignment:
    students.lock_student(connection, student.id)
    return students.assignments_of(connection, student.id)[assignment.exercise_id]
