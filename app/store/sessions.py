"""A session's record, and its log of events, which is only ever added to."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cache
from typing import Any

from sqlalchemy import Engine, Select, bindparam, func, insert, select, update
from sqlalchemy.exc import IntegrityError

from app.model.codec import Json
from app.store.tables import events, sessions


def now() -> datetime:
    """Times are stored in UTC, with no zone."""
    return datetime.now(UTC).replace(tzinfo=None)


@dataclass(frozen=True)
class Record:
    """`owner` is a hash of the creator's cookie. `origin` is a hash of what was asked for.

    `problem` is kept as it was read, so that a later reader cannot change work already begun.
    """

    id: str
    owner: str
    origin: str
    created: datetime
    text: str
    problem: Json
    notices: list[Json]
    method: str
    options: Json
    level: str
    notation: str
    lang: str
    example: str | None = None


@dataclass(frozen=True)
class Event:
    """What was done, and the position that it left: `moves` on from the position of the event `parent`.

    An event that moves nothing repeats the position before it. The moves are the truth; `snapshot` is a cache.
    """

    session: str
    step: int
    created: datetime = field(default_factory=now)
    action: str = "start"
    kind: str | None = None
    answer: Any = None
    grade: str | None = None
    mistake: str | None = None
    hints: int = 0
    parent: int | None = None
    moves: list[list[Any]] = field(default_factory=list)
    finished: bool = False
    stopped_by: str | None = None
    practice: Json | None = None
    snapshot: Json = field(default_factory=dict)

    def position(self, step: int) -> "Event":
        """A new event at the same position, with nothing done in it yet."""
        practice = self.practice and self.practice | {"about": None}
        cleared: Json = {"kind": None, "answer": None, "grade": None, "mistake": None, "hints": 0}
        return replace(self, step=step, created=now(), practice=practice, **cleared)


@dataclass(frozen=True)
class RecentSession:
    """A session as a list of recent work shows it."""

    record: Record
    step: int
    touched: datetime
    finished: bool


_LATEST = (
    select(sessions, events)
    .join(events)
    .where(sessions.c.id == bindparam("id"))
    .order_by(events.c.step.desc())
    .limit(1)
)
_EVENT = select(events).where(events.c.session == bindparam("id"), events.c.step == bindparam("step"))
_LOG = (
    select(*[column for column in events.columns if column.name != "snapshot"])
    .where(events.c.session == bindparam("id"))
    .order_by(events.c.step)
)
_CREATE, _APPEND = insert(sessions), insert(events)
_WIDTH = len(sessions.columns)


class SessionStore:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    def create(self, record: Record, log: Sequence[Event]) -> None:
        with self.engine.begin() as connection:
            connection.execute(_CREATE, vars(record))
            connection.execute(_APPEND, [vars(event) for event in log])

    def latest(self, session_id: str) -> tuple[Record, Event] | None:
        with self.engine.connect() as connection:
            row = connection.execute(_LATEST, {"id": session_id}).first()
        return None if row is None else (Record(*row[:_WIDTH]), Event(*row[_WIDTH:]))

    def event(self, session_id: str, step: int) -> Event:
        with self.engine.connect() as connection:
            return Event(*connection.execute(_EVENT, {"id": session_id, "step": step}).one())

    def log(self, session_id: str) -> list[Event]:
        """Every event in order, without the snapshots."""
        with self.engine.connect() as connection:
            return [Event(*row) for row in connection.execute(_LOG, {"id": session_id})]

    def append(self, event: Event) -> bool:
        """Commits the event, unless another has taken its step."""
        try:
            with self.engine.begin() as connection:
                connection.execute(_APPEND, vars(event))
        except IntegrityError:
            return False
        return True

    def change(self, session_id: str, **settings: str) -> None:
        with self.engine.begin() as connection:
            connection.execute(update(sessions).where(sessions.c.id == session_id).values(settings))

    def recent(self, owner: str, count: int, origin: str | None = None) -> list[RecentSession]:
        query, asked = _recent(origin is not None), {"owner": owner, "count": count, "origin": origin}
        with self.engine.connect() as connection:
            return [RecentSession(Record(*row[:_WIDTH]), *row[_WIDTH:]) for row in connection.execute(query, asked)]


@cache
def _recent(by_origin: bool) -> Select[Any]:
    others = events.alias()
    last = select(func.max(others.c.step)).where(others.c.session == sessions.c.id).scalar_subquery()
    query: Select[Any] = select(sessions, events.c.step, events.c.created, events.c.finished)
    query = query.join_from(sessions, events).where(events.c.step == last, sessions.c.owner == bindparam("owner"))
    if by_origin:
        query = query.where(sessions.c.origin == bindparam("origin"))
    return query.order_by(events.c.created.desc()).limit(bindparam("count"))
