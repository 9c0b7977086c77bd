"""HTML that is the same for every student with one problem, or at one position of it, is written once.

A key holds every field of a session's record and events but those named here, so a new field needs no change.
"""

import json
import pickle
from collections.abc import Callable
from hashlib import blake2b
from threading import Lock
from typing import Any, TypeVar, cast

from cachetools import LRUCache

from app.store.sessions import Record
from app.tutoring.session import Session

# Text, a flag, or tuples of those.
Made = TypeVar("Made")
# In all, for one process. A click's HTML has about 5,000.
CHARACTERS = 12_000_000
# What an entry costs beside its text.
_OVERHEAD = 300
_WHOSE = dict.fromkeys(("id", "owner", "origin", "created", "text", "revealed"))
_WHEN = dict.fromkeys(("session", "created"))


def _size(made: object) -> int:
    if isinstance(made, tuple):
        return sum(map(_size, made))
    return len(made) + 40 if isinstance(made, str) else 4


_kept: LRUCache[bytes, Any] = LRUCache(CHARACTERS, lambda made: _size(made) + _OVERHEAD)
# By problem, the only session that has it, or "" if several do.
_first_sessions: LRUCache[bytes, str] = LRUCache(5000)
_lock = Lock()


def once(make: Callable[[], Made], *given: object) -> Made:
    """`given`, by its `repr`, names what is made and all that it depends on. It may be long, so a digest is kept."""
    key = _digest(repr(given).encode())
    with _lock:
        if (found := _kept.get(key)) is not None:
            return cast(Made, found)
    made = make()
    # One large page must not push out a class's.
    if _size(made) < CHARACTERS // 50:
        with _lock:
            _kept[key] = made
    return made


def problem_key(record: Record) -> bytes | None:
    """None until a second session has the problem. Most have only one, which would pay to keep what nobody reads."""
    # A record always comes from the database, so equal ones are pickled alike.
    key = _digest(pickle.dumps(vars(record) | _WHOSE))
    with _lock:
        first = _first_sessions[key] = record.id if _first_sessions.get(key, record.id) == record.id else ""
    return None if first else key


def position_key(session: Session) -> bytes:
    """The position, and the last thing done there. It leaves out the way there, but for the position before."""
    before = session.previous
    return _digest(json.dumps([_what_was_done(session), before and before.snapshot]).encode())


def _what_was_done(session: Session) -> dict[str, object]:
    event = session.event
    place = {"step": event.step > 0, "parent": event.parent is not None}
    return event.to_row() | _WHEN | place | {"snapshot": session.snapshot}


def _digest(data: bytes) -> bytes:
    return blake2b(data, digest_size=16).digest()
