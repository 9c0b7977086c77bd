"""The rows of a course, its staff and its members, and the queries on them."""

import secrets
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any, Literal

from sqlalchemy import Connection, bindparam, delete, func, insert, select, update

from app.model.errors import N_, InputError
from app.store.classes import ExerciseSet, Instructor, Student, free_code
from app.store.sessions import now
from app.store.tables import (
    courses,
    instructors,
    invitations,
    member_devices,
    members,
    merged_links,
    sets,
    staff,
    students,
)

# An assistant sees and marks, an instructor edits too, and the owner alone may delete the course.
Role = Literal["owner", "instructor", "assistant"]


@dataclass(frozen=True)
class Course:
    """`instructor` is its owner. If it `is_open`, anyone with its code may join; if not, only its roster."""

    id: str
    created: datetime
    instructor: str
    code: str
    title: str
    is_open: bool = False
    archived: bool = False
    drop_lowest: int = 0
    # Empty if each person chooses their own.
    notation: str = ""


@dataclass(frozen=True)
class Member:
    """A student of a course. `link` is the hash of their personal code, and `extra_time` a percentage for exams."""

    id: str
    created: datetime
    course: str
    name: str
    registration: str
    email: str
    section: str
    link: str
    link_salt: str = ""
    extra_time: int = 0


@dataclass(frozen=True)
class Invitation:
    """A place on a course's staff, for the first who takes it. `link` is the hash of its token."""

    id: str
    course: str
    role: Role
    link: str
    expires: datetime


def add_course(connection: Connection, instructor_id: str, title: str, **settings: Any) -> Course:
    made = Course(secrets.token_hex(8), now(), instructor_id, free_code(connection), title, **settings)
    connection.execute(insert(courses).values(asdict(made)))
    return made


_COURSE = select(courses).where(courses.c.id == bindparam("id"))


def course_by_id(connection: Connection, course_id: str) -> Course | None:
    row = connection.execute(_COURSE, {"id": course_id}).first()
    return None if row is None else Course(*row)


def course_by_code(connection: Connection, code: str) -> Course | None:
    row = connection.execute(select(courses).where(courses.c.code == code.upper())).first()
    return None if row is None else Course(*row)


def courses_taught(connection: Connection, instructor_id: str) -> list[tuple[Course, int, int]]:
    """The courses that they own or help in, newest first, each with its numbers of sets and members."""
    counts = [select(func.count()).where(each.c.course == courses.c.id).scalar_subquery() for each in (sets, members)]
    helped = select(staff.c.course).where(staff.c.instructor == instructor_id)
    query = select(*counts, courses).where((courses.c.instructor == instructor_id) | courses.c.id.in_(helped))
    rows: Iterable[Sequence[Any]] = connection.execute(query.order_by(courses.c.created.desc()))
    return [(Course(*row[2:]), row[0], row[1]) for row in rows]


def delete_course(connection: Connection, course_id: str) -> None:
    connection.execute(delete(courses).where(courses.c.id == course_id))


def change_course(connection: Connection, course_id: str, **values: Any) -> None:
    connection.execute(update(courses).where(courses.c.id == course_id).values(values))


def lock_course(connection: Connection, course_id: str) -> None:
    """As `lock_set`, for the course and then all its sets, so that no student's row is held while waiting for one."""
    if not connection.execute(update(courses).where(courses.c.id == course_id).values(code=courses.c.code)).rowcount:
        raise InputError("not-found", N_("This course has just been deleted."))
    connection.execute(update(sets).where(sets.c.course == course_id).values(code=sets.c.code))


def role_in(connection: Connection, instructor_id: str, owned: Course | ExerciseSet) -> Role | None:
    """The sets of a course belong to its owner."""
    if owned.instructor == instructor_id:
        return "owner"
    course_id = owned.id if isinstance(owned, Course) else owned.course
    query = select(staff.c.role).where(staff.c.course == course_id, staff.c.instructor == instructor_id)
    role: Role | None = connection.execute(query).scalar()
    return role


def add_staff(connection: Connection, course_id: str, instructor_id: str, role: Role) -> None:
    connection.execute(insert(staff).values(course=course_id, instructor=instructor_id, role=role))


def drop_staff(connection: Connection, course_id: str, instructor_id: str) -> None:
    connection.execute(delete(staff).where(staff.c.course == course_id, staff.c.instructor == instructor_id))


def staff_of(connection: Connection, course: Course) -> list[tuple[Instructor, Role]]:
    """The owner comes first."""
    owner = connection.execute(select(instructors).where(instructors.c.id == course.instructor)).one()
    query = select(staff.c.role, instructors).join_from(staff, instructors).where(staff.c.course == course.id)
    others = connection.execute(query.order_by(staff.c.role.desc(), instructors.c.email))
    return [(Instructor(*owner), "owner"), *((Instructor(*row[1:]), row[0]) for row in others)]


def add_invitation(connection: Connection, invitation: Invitation) -> None:
    connection.execute(delete(invitations).where(invitations.c.expires <= now()))
    connection.execute(insert(invitations), vars(invitation))


def invitations_to(connection: Connection, course_id: str) -> list[Invitation]:
    query = select(invitations).where(invitations.c.course == course_id, invitations.c.expires > now())
    return [Invitation(*row) for row in connection.execute(query.order_by(invitations.c.expires))]


def invitation_by_link(connection: Connection, link: str) -> Invitation | None:
    query = select(invitations).where(invitations.c.link == link, invitations.c.expires > now())
    row = connection.execute(query).first()
    return None if row is None else Invitation(*row)


def spend_invitation(connection: Connection, course_id: str, invitation_id: str) -> bool:
    """False if someone else has just spent it."""
    query = delete(invitations).where(invitations.c.course == course_id, invitations.c.id == invitation_id)
    return bool(connection.execute(query).rowcount)


def sets_in(connection: Connection, course_id: str) -> list[ExerciseSet]:
    query = select(sets).where(sets.c.course == course_id).order_by(sets.c.position, sets.c.created)
    return [ExerciseSet(*row) for row in connection.execute(query)]


def members_of(connection: Connection, course_id: str) -> list[Member]:
    query = select(members).where(members.c.course == course_id).order_by(members.c.created, members.c.id)
    return [Member(*row) for row in connection.execute(query)]


def member_by_id(connection: Connection, member_id: str) -> Member | None:
    row = connection.execute(select(members).where(members.c.id == member_id)).first()
    return None if row is None else Member(*row)


def member_by_link(connection: Connection, link: str) -> Member | None:
    merged = select(merged_links.c.member).where(merged_links.c.link == link).scalar_subquery()
    row = connection.execute(select(members).where((members.c.link == link) | (members.c.id == merged))).first()
    return None if row is None else Member(*row)


def change_member(connection: Connection, member_id: str, **values: object) -> None:
    connection.execute(update(members).where(members.c.id == member_id).values(values))


def delete_member(connection: Connection, member_id: str) -> None:
    connection.execute(delete(members).where(members.c.id == member_id))


def drop_merged_codes(connection: Connection, member_id: str) -> None:
    connection.execute(delete(merged_links).where(merged_links.c.member == member_id))


def void_student_links(connection: Connection, member_id: str) -> None:
    """Ends the links that a member had to sets from before the course. No token hashes to what takes their place."""
    own = students.c.member == member_id
    connection.execute(delete(merged_links).where(merged_links.c.student.in_(select(students.c.id).where(own))))
    connection.execute(update(students).where(own).values(link=students.c.id))


def students_of_member(connection: Connection, member_id: str) -> dict[str, Student]:
    """By set, in the course's order."""
    query = select(students).join(sets).where(students.c.member == member_id).order_by(sets.c.position, sets.c.created)
    return {row.set_id: Student(*row) for row in connection.execute(query)}


def members_at(connection: Connection, device: str) -> list[Member]:
    """Those who have entered in this browser, the newest first."""
    query = select(members).join(member_devices).where(member_devices.c.owner == device)
    return [Member(*row) for row in connection.execute(query.order_by(members.c.created.desc()))]


def entered(connection: Connection, course_id: str) -> set[str]:
    """The ids of the members who are in on some browser."""
    return set(connection.scalars(select(members.c.id).join(member_devices).where(members.c.course == course_id)))


def has_member_device(connection: Connection, member_id: str, device: str) -> bool:
    own = select(member_devices).where(member_devices.c.member == member_id, member_devices.c.owner == device)
    return connection.execute(own).first() is not None


def drop_member_devices(connection: Connection, member_id: str, only: str | None = None) -> None:
    query = delete(member_devices).where(member_devices.c.member == member_id)
    connection.execute(query if only is None else query.where(member_devices.c.owner == only))


def add_member_device(connection: Connection, member_id: str, device: str) -> None:
    if not has_member_device(connection, member_id, device):
        connection.execute(insert(member_devices), {"member": member_id, "owner": device})
