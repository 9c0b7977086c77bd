"""The problem and the state that a session's last move left, so that its next move need not decode them.

Both are frozen values. The log stays the truth: what is kept serves only the very event that it was kept for.
"""

import pickle
from datetime import datetime
from threading import Lock
from typing import NamedTuple

from cachetools import LRUCache

from app.model.problem import Problem
from app.store.sessions import Event, Record, SessionStore
from app.tutoring.session import Session


class LastState(NamedTuple):
    event: tuple[int, datetime]
    problem: Problem
    state: object
    size: int


# Of their stored form, of which a 4 by 4 problem has 2 KB. In memory they take about twenty times as much.
BYTES = 400_000
_kept: LRUCache[str, LastState] = LRUCache(BYTES, lambda kept: kept.size)
_lock = Lock()


def keep(session: Session) -> None:
    event = session.event
    size = len(pickle.dumps((session.record.problem, event.snapshot)))
    if size < BYTES // 50:
        with _lock:
            _kept[event.session] = LastState((event.step, event.created), session.problem, session.state, size)


def load(store: SessionStore, record: Record, event: Event) -> Session:
    session = Session(store, record, event)
    with _lock:
        kept = _kept.get(record.id)
    if kept and kept.event == (event.step, event.created):
        session.problem, session.state = kept.problem, kept.state
    return session
