"""Who may see a set or a student's pages, and read or move in a session. Every route loads those through here."""

import re
from dataclasses import dataclass, replace
from typing import Annotated, TypeVar

from fastapi import Depends
from sqlalchemy import Connection
from starlette.exceptions import HTTPException

from app.classroom import accounts
from app.classroom.assigning import has_parts_left, level_within
from app.classroom.exercise import question_and_letter
from app.classroom.mastery.assigned import note_mastery
from app.classroom.ownership import (
    CLOSED_WORK,
    ONLY_THE_STUDENT,
    PREVIEW,
    Rights,
    rights_of_student,
    student_behind,
)
from app.model.errors import N_
from app.store.classes import ExerciseSet, Instructor, Student, set_by_id
from app.store.courses import Course, Member, Role, course_by_id, has_member_device, member_by_id, role_in
from app.store.lti.marks import watch
from app.store.marks import work_in
from app.store.merging import merged_into
from app.store.sessions import Record
from app.store.students import student_in_set
from app.tutoring import moves, starting
from app.tutoring.errors import ANOTHER_BROWSER, Forbidden, NotFound
from app.tutoring.session import Session
from app.web.visit import Visit, Visitor

COOKIE = "instructor"
SIGN_IN = "/classes/sign-in"
Owned = TypeVar("Owned", Course, ExerciseSet)


def instructor_of(visit: Visit) -> Instructor | None:
    token = visit.cookie(COOKIE)
    return accounts.signed_in_instructor(visit.request.app.state.engine, token) if token else None


def _signed_in(visit: Visitor) -> Instructor:
    if instructor := instructor_of(visit):
        return instructor
    request = visit.request
    returns = request.method == "GET" and not visit.wants_fragment
    path = visit.path
    address = visit.url(SIGN_IN, next=path if returns and path != "/classes" else None)
    if visit.wants_fragment:
        raise HTTPException(401, headers={"HX-Redirect": address})
    raise HTTPException(303, headers={"Location": address})


SignedIn = Annotated[Instructor, Depends(_signed_in)]


def _is_an_id(text: str) -> bool:
    return bool(re.fullmatch(r"[\w-]{1,32}", text, re.ASCII))


def role_of(visit: Visit, instructor: Instructor | None, owned: Course | ExerciseSet | None) -> Role | None:
    if instructor is None or owned is None:
        return None
    with visit.store.engine.connect() as connection:
        return role_in(connection, instructor.id, owned)


def _check_role(visit: Visit, instructor: Instructor, owned: Owned | None, missing: str, edits: bool) -> Owned:
    visit.role = role_of(visit, instructor, owned)
    if owned is None or visit.role is None:
        raise NotFound(missing)
    if edits and visit.role == "assistant":
        raise Forbidden(N_("An assistant can see and mark the work, but cannot change the course or its sets."))
    if isinstance(owned, Course):
        _watch_marks(visit, owned.id)
        visit.course_notation = owned.notation
    else:
        _watch_marks(visit, owned.course, owned.id)
        visit.course_notation = course.notation if (course := _course_of(visit, owned)) else ""
    return owned


def _course_of(visit: Visit, exercise_set: ExerciseSet) -> Course | None:
    if exercise_set.course is None:
        return None
    with visit.store.engine.connect() as connection:
        return course_by_id(connection, exercise_set.course)


def _watch_marks(visit: Visit, course_id: str | None, set_id: str | None = None) -> None:
    """Any post may change marks that a platform is waiting for."""
    if course_id and visit.request.method == "POST":
        watch(visit.store.engine, course_id, set_id)


def _set(set_id: str, visit: Visit, instructor: Instructor, edits: bool) -> ExerciseSet:
    with visit.store.engine.connect() as connection:
        found = set_by_id(connection, set_id) if _is_an_id(set_id) else None
    return _check_role(visit, instructor, found, N_("You have no such set."), edits)


def _course(course_id: str, visit: Visit, instructor: Instructor, edits: bool) -> Course:
    with visit.store.engine.connect() as connection:
        found = course_by_id(connection, course_id) if _is_an_id(course_id) else None
    return _check_role(visit, instructor, found, N_("You have no such course."), edits)


def _owned_set(set_id: str, visit: Visitor, instructor: SignedIn) -> ExerciseSet:
    return _set(set_id, visit, instructor, edits=True)


def _taught_set(set_id: str, visit: Visitor, instructor: SignedIn) -> ExerciseSet:
    return _set(set_id, visit, instructor, edits=False)


def _owned_course(course_id: str, visit: Visitor, instructor: SignedIn) -> Course:
    return _course(course_id, visit, instructor, edits=True)


def _taught_course(course_id: str, visit: Visitor, instructor: SignedIn) -> Course:
    return _course(course_id, visit, instructor, edits=False)


# What is "owned" may be edited. What is "taught" may be seen and marked, by an assistant too.
OwnedSet = Annotated[ExerciseSet, Depends(_owned_set)]
TaughtSet = Annotated[ExerciseSet, Depends(_taught_set)]
OwnedCourse = Annotated[Course, Depends(_owned_course)]
TaughtCourse = Annotated[Course, Depends(_taught_course)]


def _course_member(member_id: str, visit: Visitor, course: OwnedCourse) -> Member:
    with visit.store.engine.connect() as connection:
        member = member_by_id(connection, member_id) if _is_an_id(member_id) else None
    if member is None or member.course != course.id:
        raise NotFound(N_("This course has no such student."))
    return member


def _gone(visit: Visit, connection: Connection, old_id: str) -> Exception:
    """A page of a duplicate's leads to the same page of whoever they were merged into."""
    path = visit.path
    if _is_an_id(old_id) and old_id in path and (new_id := merged_into(connection, old_id)):
        return HTTPException(307, headers={"Location": visit.url(path.replace(old_id, new_id))})
    return NotFound(N_("There is nothing at this address."))


def _own_membership(member_id: str, visit: Visitor) -> tuple[Course, Member]:
    with visit.store.engine.connect() as connection:
        member = member_by_id(connection, member_id) if _is_an_id(member_id) else None
        course = course_by_id(connection, member.course) if member else None
        if member is None or course is None:
            raise _gone(visit, connection, member_id)
        if not has_member_device(connection, member.id, visit.owner):
            raise Forbidden(NOT_YOURS)
    visit.welcome()
    visit.follow_course(course)
    return course, member


# A member as their instructor edits them, and as the browser in which they have entered sees them.
OwnedMember = Annotated[Member, Depends(_course_member)]
Membership = Annotated[tuple[Course, Member], Depends(_own_membership)]

NOT_YOURS = N_("This work belongs to a student of a class. If it is yours, open your personal link in this browser.")


@dataclass(frozen=True)
class Enrolment:
    """A student in a set, and whether the visitor is that student or the set's instructor."""

    set: ExerciseSet
    student: Student
    is_own: bool
    rights: Rights

    @property
    def is_preview(self) -> bool:
        return self.student.number == PREVIEW


def enrolment_of(visit: Visit, student_id: str) -> Enrolment:
    enrolments: dict[str, Enrolment] = visit.request.scope.setdefault("pivo.enrolments", {})
    if student_id not in enrolments:
        enrolments[student_id] = _enrolment(visit, student_id)
    return enrolments[student_id]


def own_enrolment(visit: Visit, student_id: str) -> Enrolment:
    enrolment = enrolment_of(visit, student_id)
    if not enrolment.is_own:
        raise Forbidden(ONLY_THE_STUDENT)
    return enrolment


def _enrolment(visit: Visit, student_id: str) -> Enrolment:
    with visit.store.engine.connect() as connection:
        found = student_in_set(connection, student_id, visit.owner) if student_id.isprintable() else None
        if found is None:
            raise _gone(visit, connection, student_id)
    student, exercise_set, is_own = found
    if not is_own:
        if role_of(visit, instructor_of(visit), exercise_set) is None:
            raise Forbidden(NOT_YOURS)
        if student.number != PREVIEW:
            return Enrolment(exercise_set, student, False, Rights(ONLY_THE_STUDENT))
    elif visit.request.method == "GET" and (course := _course_of(visit, exercise_set)):
        visit.follow_course(course)
    _watch_marks(visit, exercise_set.course, exercise_set.id)
    return Enrolment(exercise_set, student, True, rights_of_student(exercise_set, student))


def enrolment_behind(visit: Visit, record: Record) -> Enrolment | None:
    student_id = student_behind(record.owner)
    return enrolment_of(visit, student_id) if student_id else None


def rights_over(visit: Visit, session: Session) -> Rights:
    """The visitor's rights in a session. It refuses one who may not even read it."""
    enrolment = enrolment_behind(visit, session.record)
    if enrolment is None:
        return Rights(None if visit.owner == session.record.owner else ANOTHER_BROWSER)
    if not enrolment.is_own:
        return enrolment.rights
    known: dict[str, Rights] = visit.request.scope.setdefault("pivo.rights", {})
    if session.record.id not in known:
        with visit.store.engine.connect() as connection:
            known[session.record.id] = _rights_in_own_work(connection, enrolment, session.record.id)
    return known[session.record.id]


def _rights_in_own_work(connection: Connection, enrolment: Enrolment, session_id: str) -> Rights:
    rights = enrolment.rights
    exercise_id, why_closed = work_in(connection, enrolment.student.id, session_id)
    is_part = bool(question_and_letter(exercise_id)[1])
    if is_part and not (rights.solution and rights.why_read_only):
        rights = replace(rights, has_parts_left=has_parts_left(connection, enrolment.student, session_id))
    return replace(rights, why_read_only=CLOSED_WORK[why_closed]) if why_closed else rights


def session_to_read(visit: Visit, session_id: str) -> Session:
    session = session_in_exam(visit, session_id)
    if not rights_over(visit, session).feedback:
        raise Forbidden(N_("This work belongs to an exam. Until the marks are released, open it from the exam’s page."))
    return session


def session_in_exam(visit: Visit, session_id: str) -> Session:
    """For the pages that show a session's open question, and nothing of how its answers were judged."""
    session = starting.find(visit.store, session_id)
    # A set may have become graded while its student was watching.
    level = level_within(rights_over(visit, session), session.record.level)
    if level != session.record.level:
        session.record = replace(session.record, level=level)
    return session


def check_solution_is_open(visit: Visit, session: Session) -> Session:
    """The session, if the visitor may have its solution or carry its problem elsewhere."""
    rights_over(visit, session).check_export()
    return session


def session_to_copy(visit: Visit, session_id: str) -> Session:
    return check_solution_is_open(visit, session_to_read(visit, session_id))


def move(visit: Visit, session: Session, step: int, answer: object, action: str | None) -> moves.Turn:
    rights_over(visit, session).check_move(answer, action)
    turn = moves.move(session, session.record.owner, step, answer, action)
    if session.record.focus and turn.session.event.action == "answer":
        note_mastery(visit.store.engine, session.record)
    return turn
