"""Values that expire, shared by every worker. A name may be a secret, so only its hash is stored."""

import hashlib
from contextlib import suppress
from datetime import timedelta
from typing import Any

from sqlalchemy import Connection, Engine, delete, insert, select, update
from sqlalchemy.exc import DBAPIError, IntegrityError

from app.store.database import optional
from app.store.sessions import now
from app.store.tables import lti_cache


def _key(name: str) -> str:
    return hashlib.sha256(name.encode(errors="replace")).hexdigest()


def read(connection: Connection, name: str) -> Any:
    return connection.scalar(
        select(lti_cache.c.value).where(lti_cache.c.key == _key(name), lti_cache.c.expires > now())
    )


def write(connection: Connection, name: str, value: object, seconds: float) -> None:
    """For a caller who holds a lock that covers the name."""
    connection.execute(delete(lti_cache).where(lti_cache.c.key == _key(name)))
    connection.execute(insert(lti_cache), _row(name, value, seconds))


def _row(name: str, value: object, seconds: float) -> dict[str, object]:
    return {"key": _key(name), "value": value, "expires": now() + timedelta(seconds=seconds)}


def get(engine: Engine, name: str) -> Any:
    with engine.connect() as connection:
        return read(connection, name)


def add(engine: Engine, name: str, value: object, seconds: float) -> bool:
    """False if the name is taken. Of several workers that add it at once, one succeeds."""
    with engine.begin() as connection:
        connection.execute(delete(lti_cache).where(lti_cache.c.expires <= now()))
    try:
        with engine.begin() as connection:
            connection.execute(insert(lti_cache), _row(name, value, seconds))
    except IntegrityError:
        return False
    return True


def offer(engine: Engine, name: str, value: object, seconds: float) -> None:
    """For a value that can be worked out again. It is dropped if the database is locked or full."""
    with suppress(DBAPIError):
        add(optional(engine), name, value, seconds)


def change(engine: Engine, name: str, value: object) -> None:
    with engine.begin() as connection:
        connection.execute(update(lti_cache).where(lti_cache.c.key == _key(name)).values(value=value))


def take(engine: Engine, name: str) -> Any:
    """Deletes the value, and returns it to one caller alone."""
    value = get(engine, name)
    with engine.begin() as connection:
        return value if connection.execute(delete(lti_cache).where(lti_cache.c.key == _key(name))).rowcount else None
