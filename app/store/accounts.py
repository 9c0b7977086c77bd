"""Instructors, their sign-ins, and the attempts that count against a limit."""

from dataclasses import asdict
from datetime import datetime

from sqlalchemy import Connection, delete, func, insert, select, update

from app.store.classes import Instructor
from app.store.locks import Lock, take
from app.store.sessions import now
from app.store.tables import attempts, instructors, sign_ins


def add_instructor(connection: Connection, instructor: Instructor) -> None:
    connection.execute(insert(instructors).values(asdict(instructor)))


def change_instructor(connection: Connection, instructor_id: str, **values: str) -> None:
    connection.execute(update(instructors).where(instructors.c.id == instructor_id).values(values))


def instructor_by_email(connection: Connection, email: str) -> Instructor | None:
    row = connection.execute(select(instructors).where(instructors.c.email == email)).first()
    return None if row is None else Instructor(*row)


def instructor_by_token(connection: Connection, token: str) -> Instructor | None:
    query = select(instructors).join(sign_ins).where(sign_ins.c.token == token, sign_ins.c.expires > now())
    row = connection.execute(query).first()
    return None if row is None else Instructor(*row)


def add_sign_in(connection: Connection, token: str, instructor_id: str, expires: datetime) -> None:
    connection.execute(delete(sign_ins).where(sign_ins.c.expires <= now()))
    connection.execute(insert(sign_ins).values(token=token, instructor=instructor_id, expires=expires))


def end_sign_in(connection: Connection, token: str) -> None:
    connection.execute(delete(sign_ins).where(sign_ins.c.token == token))


def end_sign_ins(connection: Connection, instructor_id: str) -> None:
    connection.execute(delete(sign_ins).where(sign_ins.c.instructor == instructor_id))


def add_attempt(connection: Connection, key: str, since: datetime) -> int:
    """Records an attempt, drops those before `since`, and returns how many there now are under this key."""
    take(connection, Lock.ATTEMPTS)
    connection.execute(delete(attempts).where(attempts.c.created < since))
    connection.execute(insert(attempts).values(key=key, created=now()))
    return connection.execute(select(func.count()).where(attempts.c.key == key)).scalar_one()


def forget_attempts(connection: Connection, key: str) -> None:
    take(connection, Lock.ATTEMPTS)
    connection.execute(delete(attempts).where(attempts.c.key == key))


def forget_last_attempt(connection: Connection, key: str) -> None:
    take(connection, Lock.ATTEMPTS)
    last = select(func.max(attempts.c.id)).where(attempts.c.key == key).scalar_subquery()
    connection.execute(delete(attempts).where(attempts.c.id == last))
