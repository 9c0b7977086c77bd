"""A database's or a disk's failure, as an error for whoever runs the server."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.exc import SQLAlchemyError

from app.model.errors import InputError


def refusal(message: str, **about: object) -> InputError:
    return InputError("database", message, line=None, column=None, **about)


@contextmanager
def explaining_failure(message: str, **about: object) -> Iterator[None]:
    """The system's own words fill the message's `{cause}`."""
    try:
        yield
    except (SQLAlchemyError, sqlite3.Error, OSError) as error:
        cause = getattr(error, "orig", None) or getattr(error, "strerror", None) or error
        raise refusal(message, cause=" ".join(str(cause).split()), **about) from None
