"""A session's record, and its log of events, which is only ever added to."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cache
from typing import Any, Literal

from sqlalchemy import Connection, Engine, Select, bindparam, func, insert, select, update
from sqlalchemy.exc import IntegrityError

from app.methods.dialogue import Grade
from app.methods.outcomes import Limit
from app.methods.run import Move
from app.model.codec import Json
from app.model.copying import replace
from app.store.tables import events, sessions

# "tutor" leaves one question to the tutor, and "finish" all that are left. "waive" skips an optional drill.
Action = Literal["start", "answer", "tutor", "waive", "hint", "undo", "finish", "copy"]


def now() -> datetime:
    """Times are stored in UTC, with no zone."""
    return datetime.now(UTC).replace(tzinfo=None)


@dataclass(frozen=True)
class Record:
    """A session's problem and settings.

    `owner` is a hash of the creator's cookie, and `origin` a hash of what was asked for.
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
    # For a fresh practice problem: the skill that it was chosen for, and what was asked.
    focus: Json | None = None
    # The steps at which a change of level or notation may have shown the answer.
    revealed: list[int] | None = None
    # For a student who has not met duality yet.
    hides_duality: bool = False


@dataclass(frozen=True)
class DrillProgress:
    """What has been done in the drills at one position of a run. A drill is known by its key."""

    done: tuple[str, ...] = ()
    # The cells sent for each drill under each notation, by page: "key notation".
    typed: Mapping[str, Mapping[str, str | float]] = field(default_factory=dict)
    # By page too: how often each cell has been wrong, and the cells that only follow from a slip.
    tries: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    follows: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # The drill that this very event worked on.
    about: str | None = None
    # True if the steps that led here were kept from the student, to be worked out.
    withheld: bool = False
    # How many of those steps have been shown since.
    seen: int = 0
    # The level and the notation in which this very event was made. Version 0.1 did not log them.
    level: str = ""
    notation: str = ""

    @property
    def watched(self) -> bool:
        """Whether this very event came about at the Watch level, where the answers are on show."""
        return self.level == "watch"

    @classmethod
    def from_json(cls, stored: Json | None) -> "DrillProgress":
        fields = dict(stored or {})
        return cls(done=tuple(fields.pop("done", ())), **fields)

    def to_json(self) -> Json | None:
        """
        >>> DrillProgress(withheld=True).to_json(), DrillProgress().to_json()
        ({'withheld': True}, None)
        """
        return {key: value for key, value in vars(self).items() if value} or None

    def sent(self, key: str) -> dict[str, Mapping[str, str | float]]:
        """A drill's cells, by notation. Signs differ between notations, so each keeps its own."""
        return {page.partition(" ")[2]: cells for page, cells in self.typed.items() if page.partition(" ")[0] == key}

    def after_work(
        self, key: str, page: str, cells: Mapping[str, str | float] | None, is_done: bool
    ) -> "DrillProgress":
        typed = {**self.typed, **({} if cells is None else {page: cells})}
        return replace(self, done=(*self.done, key) if is_done else self.done, typed=typed, about=key)

    def after_try(self, page: str, wrong: Iterable[str], follows: Sequence[str]) -> "DrillProgress":
        counts = dict(Counter(self.tries.get(page)) + Counter(wrong))
        if not counts:
            return self
        return replace(self, tries={**self.tries, page: counts}, follows={**self.follows, page: follows})

    def after_undo(self) -> "DrillProgress":
        """The last drill is open again. Those before it keep their cells, since it may build on them."""
        done = self.done[:-1]
        typed = {page: cells for page, cells in self.typed.items() if page.partition(" ")[0] in done}
        return replace(self, tries={}, follows={}, done=done, typed=typed, about=None, seen=0)

    def showing(self, steps: int) -> "DrillProgress":
        return replace(self, seen=steps)

    def for_next_event(self) -> "DrillProgress":
        return replace(self, about=None) if self.about else self


@dataclass(frozen=True)
class Event:
    """One entry of a session's log: what was done, and the position that it left.

    That position is `moves` on from the position of the event `parent`. An event that moves nothing repeats the
    position before it. The moves are the truth; `snapshot` is a cache.
    """

    session: str
    step: int
    created: datetime = field(default_factory=now)
    action: Action = "start"
    kind: str | None = None
    # The text of an answer, or a drill's cells. The first event has the id of the session that this one continues.
    answer: str | Mapping[str, str] | None = None
    grade: Grade | None = None
    mistake: str | None = None
    hints: int = 0
    parent: int | None = None
    moves: tuple[Move, ...] = ()
    finished: bool = False
    stopped_by: Limit | None = None
    practice: DrillProgress = DrillProgress()
    snapshot: Json = field(default_factory=dict)

    @classmethod
    def from_row(cls, row: Sequence[Any]) -> "Event":
        """From the table's columns, in order. The snapshot may be left off."""
        values = dict(zip(_EVENT_COLUMNS, row, strict=False))
        values["moves"] = tuple(map(Move._make, values["moves"]))
        values["practice"] = DrillProgress.from_json(values["practice"])
        return cls(**values)

    def to_row(self) -> Json:
        return vars(self) | {"practice": self.practice.to_json()}

    def position(self, step: int) -> "Event":
        """A new event at the same position, with nothing done in it yet."""
        cleared: Json = {"kind": None, "answer": None, "grade": None, "mistake": None, "hints": 0}
        return replace(self, step=step, created=now(), practice=self.practice.for_next_event(), **cleared)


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
_EVENT_COLUMNS = events.columns.keys()


def add_session(connection: Connection, record: Record, log: Sequence[Event]) -> None:
    connection.execute(_CREATE, vars(record))
    connection.execute(_APPEND, [event.to_row() for event in log])


class SessionStore:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    def create(self, record: Record, log: Sequence[Event]) -> None:
        with self.engine.begin() as connection:
            add_session(connection, record, log)

    def latest(self, session_id: str) -> tuple[Record, Event] | None:
        with self.engine.connect() as connection:
            row = connection.execute(_LATEST, {"id": session_id}).first()
        return None if row is None else (Record(*row[:_WIDTH]), Event.from_row(row[_WIDTH:]))

    def event(self, session_id: str, step: int) -> Event:
        with self.engine.connect() as connection:
            return Event.from_row(connection.execute(_EVENT, {"id": session_id, "step": step}).one())

    def log(self, session_id: str) -> list[Event]:
        """Every event in order, without the snapshots."""
        with self.engine.connect() as connection:
            return [Event.from_row(row) for row in connection.execute(_LOG, {"id": session_id})]

    def append(self, event: Event) -> bool:
        """Commits the event, unless another has taken its step."""
        try:
            with self.engine.begin() as connection:
                connection.execute(_APPEND, event.to_row())
        except IntegrityError:
            return False
        return True

    def change(self, session_id: str, **settings: object) -> None:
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
