"""What an instructor does to sets and to the exercises in them."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from sqlalchemy import Connection, delete, func, insert, select, update

from app.model.codec import Json
from app.store.class_tables import assignments, exercises, sets, students
from app.store.classes import ExerciseSet, listings
from app.store.sessions import now

# Read from a projector: no look-alikes, and no vowels to spell a word with.
CODE_LETTERS = "BCDFGHJKMNPQRSTVWXZ23456789"
CODE_LENGTH = 6


def add_set(connection: Connection, instructor_id: str, title: str, **settings: Any) -> ExerciseSet:
    made = replace(ExerciseSet(secrets.token_hex(8), now(), instructor_id, _free_code(connection), title), **settings)
    connection.execute(insert(sets).values(asdict(made)))
    return made


def _free_code(connection: Connection) -> str:
    while True:
        code = "".join(secrets.choice(CODE_LETTERS) for _ in range(CODE_LENGTH))
        if connection.execute(select(sets.c.id).where(sets.c.code == code)).first() is None:
            return code


def change_set(connection: Connection, set_id: str, **values: Any) -> None:
    connection.execute(update(sets).where(sets.c.id == set_id).values(values))


def delete_set(connection: Connection, set_id: str) -> None:
    connection.execute(delete(sets).where(sets.c.id == set_id))


def sets_of(connection: Connection, instructor_id: str) -> list[tuple[ExerciseSet, int, int]]:
    """The instructor's sets, newest first, each with its numbers of exercises and students."""
    listed = select(func.count()).where(exercises.c.set_id == sets.c.id, ~exercises.c.removed).scalar_subquery()
    joined = select(func.count()).where(students.c.set_id == sets.c.id, students.c.number > 0).scalar_subquery()
    query = select(listed, joined, sets).where(sets.c.instructor == instructor_id).order_by(sets.c.created.desc())
    return [(ExerciseSet(*row[2:]), row[0], row[1]) for row in connection.execute(query)]


def student_numbers(connection: Connection, set_id: str) -> dict[str, int]:
    """Each student's number by their id, the instructor's preview included."""
    query = select(students.c.id, students.c.number).where(students.c.set_id == set_id)
    return {row.id: row.number for row in connection.execute(query)}


def add_listing(connection: Connection, set_id: str, exercise: Json) -> str:
    last = connection.execute(select(func.max(exercises.c.position)).where(exercises.c.set_id == set_id)).scalar()
    listing_id = secrets.token_hex(8)
    row = {"id": listing_id, "set_id": set_id, "position": (last or 0) + 1, "exercise": exercise, "removed": False}
    connection.execute(insert(exercises).values(row))
    return listing_id


def change_listing(connection: Connection, listing_id: str, **values: Any) -> None:
    connection.execute(update(exercises).where(exercises.c.id == listing_id).values(values))


def delete_listing(connection: Connection, listing_id: str) -> None:
    connection.execute(delete(exercises).where(exercises.c.id == listing_id))


def put_in_order(connection: Connection, set_id: str, listing_ids: Sequence[str]) -> None:
    """Numbers the exercises in this order, with the removed ones last."""
    rest = [each.id for each in listings(connection, set_id, with_removed=True) if each.id not in listing_ids]
    for position, listing_id in enumerate([*listing_ids, *rest], start=1):
        change_listing(connection, listing_id, position=position)


def given_to(connection: Connection, listing_id: str) -> dict[str, int]:
    """The numbers of the students who have begun this exercise, by id."""
    query = select(students.c.id, students.c.number).join(assignments).where(assignments.c.exercise_id == listing_id)
    return {row.id: row.number for row in connection.execute(query)}
