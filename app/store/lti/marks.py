"""A platform's activities, and the queue of their marks. One worker at a time holds an activity's lease."""

import secrets
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cache
from typing import Any

from sqlalchemy import Connection, Engine, Select, bindparam, case, delete, insert, select, update

from app.model.codec import Json
from app.store.database import repeatable
from app.store.sessions import now
from app.store.tables import lti_activities, lti_courses, lti_marks, lti_platforms

# Longer than one exchange with a platform may take. If a worker dies, another takes over after this.
LEASE = timedelta(seconds=60)
# Longer than a request may take, so that whatever it changes is seen.
WATCH = timedelta(minutes=2)
_activity = lti_activities.c


@dataclass(frozen=True)
class Activity:
    """A link in a platform's course, which the platform calls `resource`.

    `asked` is the set that the link names: in a course that was copied, the original of `set_id`. `service` says where
    its marks go, as the platform's claim does.
    """

    id: str
    course: str
    resource: str
    title: str
    asked: str
    set_id: str
    service: Json
    due: datetime
    watched: datetime
    leased: datetime
    holder: str = ""


@dataclass(frozen=True)
class QueuedMark:
    """What the platform should hold for one student. It waits until it is `accepted`. With no `mark`, it erases."""

    activity: str
    subject: str
    student: str
    mark: str | None
    progress: str
    due: datetime
    tries: int = 0
    accepted: datetime | None = None
    trouble: Json | None = None


def activities_of(connection: Connection, course_id: str) -> list[Activity]:
    query = select(lti_activities).filter_by(course=course_id).order_by(_activity.title, _activity.id)
    return [Activity(*row) for row in connection.execute(query)]


def add_activity(connection: Connection, activity: Activity) -> None:
    connection.execute(insert(lti_activities), vars(activity))


def change_activity(connection: Connection, activity_id: str, **values: object) -> None:
    connection.execute(update(lti_activities).filter_by(id=activity_id).values(values))


def delete_activity(connection: Connection, course_id: str, activity_id: str) -> None:
    connection.execute(delete(lti_activities).filter_by(course=course_id, id=activity_id))


def watch(engine: Engine, course_id: str, set_id: str | None = None) -> None:
    """Says that marks may be about to change. It comes before the change, so a crash between the two loses nothing."""
    lapsing, asked = _lapsing("set_id" if set_id else "course"), {"place": set_id or course_id, "by": now() + WATCH}
    with engine.connect() as connection:
        if not (ids := connection.scalars(lapsing, asked).all()):
            return
    with repeatable(engine).begin() as connection:
        chosen = update(lti_activities).where(_activity.id.in_(ids))
        connection.execute(chosen.values(watched=now() + 2 * WATCH, due=now()))


@cache
def _lapsing(place: str) -> Select[Any]:
    """Every click in a course asks it."""
    return select(_activity.id).where(_activity[place] == bindparam("place"), _activity.watched < bindparam("by"))


def lease_next(engine: Engine, due_by: datetime) -> Activity | None:
    """The activity that has been due for longest, now held by the caller alone."""
    free = _activity.due <= due_by, _activity.leased <= now()
    query = select(lti_activities).select_from(lti_activities.join(lti_courses).join(lti_platforms))
    query = query.where(*free, ~lti_platforms.c.removed)
    while True:
        with engine.connect() as connection:
            row = connection.execute(query.order_by(_activity.due).limit(1)).first()
        if row is None:
            return None
        held = replace(Activity(*row), holder=secrets.token_hex(8), leased=now() + LEASE)
        with engine.begin() as connection:
            claim = update(lti_activities).where(_activity.id == held.id, *free)
            if connection.execute(claim.values(holder=held.holder, leased=held.leased)).rowcount:
                return held


def renew_lease(connection: Connection, held: Activity) -> bool:
    """False if it has passed to another worker, or the activity is gone."""
    query = update(lti_activities).filter_by(id=held.id, holder=held.holder)
    return bool(connection.execute(query.values(leased=now() + LEASE)).rowcount)


def end_lease(connection: Connection, held: Activity, if_watched: datetime, otherwise: datetime) -> None:
    """With the time at which it is next due."""
    due = case((_activity.watched > now(), if_watched), else_=otherwise)
    connection.execute(update(lti_activities).filter_by(id=held.id, holder=held.holder).values(leased=now(), due=due))


def queue_of(connection: Connection, activity_id: str) -> dict[str, QueuedMark]:
    """By subject, the longest due first."""
    query = select(lti_marks).filter_by(activity=activity_id).order_by(lti_marks.c.due, lti_marks.c.subject)
    return {row.subject: QueuedMark(*row) for row in connection.execute(query)}


def requeue(connection: Connection, activity_id: str, fresh: Sequence[QueuedMark], dropped: Collection[str]) -> None:
    subjects = [*dropped, *(each.subject for each in fresh)]
    connection.execute(delete(lti_marks).where(lti_marks.c.activity == activity_id, lti_marks.c.subject.in_(subjects)))
    if fresh:
        connection.execute(insert(lti_marks), [vars(each) for each in fresh])


def change_mark(connection: Connection, mark: QueuedMark, **values: object) -> None:
    connection.execute(update(lti_marks).filter_by(activity=mark.activity, subject=mark.subject).values(values))


def send_again(connection: Connection, activity_id: str) -> None:
    """Every mark is due now, those that were accepted too. A worker that is sending them loses its lease."""
    change_activity(connection, activity_id, due=now(), watched=now() + WATCH, leased=now(), holder="")
    waiting = {"accepted": None, "trouble": None, "tries": 0, "due": now()}
    connection.execute(update(lti_marks).filter_by(activity=activity_id).values(waiting))
