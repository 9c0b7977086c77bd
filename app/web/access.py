"""The one door to a stored session, and to a student's pages. A free session costs no query beyond its own."""

from dataclasses import dataclass, replace

from app.classroom.assigning import level_within
from app.classroom.rights import ANOTHER_BROWSER, ONLY_THE_STUDENT, Rights, rights_of_student
from app.classroom.work import PREVIEW, student_behind
from app.model.errors import N_
from app.store.classes import ExerciseSet, Student, set_by_id, student_by_id
from app.store.sessions import Record, now
from app.store.students import has_device
from app.tutoring import moves, starting
from app.tutoring.errors import Forbidden, NotFound
from app.tutoring.session import Session
from app.web.instructor_access import instructor_of
from app.web.visit import Visit

NOT_YOURS = N_("This work belongs to a student of a class. If it is yours, open your personal link in this browser.")


@dataclass(frozen=True)
class Seat:
    """A student's place in a set, as this visitor stands to it. If it is not their own, they are its instructor."""

    set: ExerciseSet
    student: Student
    is_own: bool
    rights: Rights

    @property
    def is_preview(self) -> bool:
        return self.student.number == PREVIEW


def seat_of(visit: Visit, student_id: str) -> Seat:
    seats: dict[str, Seat] = visit.request.scope.setdefault("pivo.seats", {})
    if student_id not in seats:
        seats[student_id] = _seat(visit, student_id)
    return seats[student_id]


def own_seat(visit: Visit, student_id: str) -> Seat:
    seat = seat_of(visit, student_id)
    if not seat.is_own:
        raise Forbidden(ONLY_THE_STUDENT)
    return seat


def _seat(visit: Visit, student_id: str) -> Seat:
    with visit.store.engine.connect() as connection:
        student = student_by_id(connection, student_id) if student_id.isprintable() else None
        exercise_set = set_by_id(connection, student.set_id) if student else None
        if student is None or exercise_set is None:
            raise NotFound(N_("There is nothing at this address."))
        is_own = has_device(connection, student.id, visit.owner)
    if not is_own:
        instructor = instructor_of(visit)
        if instructor is None or instructor.id != exercise_set.instructor:
            raise Forbidden(NOT_YOURS)
        if student.number != PREVIEW:
            return Seat(exercise_set, student, False, Rights(ONLY_THE_STUDENT))
    return Seat(exercise_set, student, True, rights_of_student(exercise_set, student, now()))


def seat_behind(visit: Visit, record: Record) -> Seat | None:
    student_id = student_behind(record.owner)
    return seat_of(visit, student_id) if student_id else None


def rights_over(visit: Visit, session: Session) -> Rights:
    """It refuses those who may not even read."""
    seat = seat_behind(visit, session.record)
    return seat.rights if seat else Rights(None if visit.owner == session.record.owner else ANOTHER_BROWSER)


def session_to_read(visit: Visit, session_id: str) -> Session:
    session = starting.find(visit.store, session_id)
    # A set may have become graded while its student was watching.
    level = level_within(rights_over(visit, session), session.record.level)
    if level != session.record.level:
        session.record = replace(session.record, level=level)
    return session


def check_solution_is_open(visit: Visit, session: Session) -> Session:
    """The session, for a route that hands out its solution or carries its problem elsewhere."""
    rights_over(visit, session).check_solution()
    return session


def session_to_copy(visit: Visit, session_id: str) -> Session:
    return check_solution_is_open(visit, session_to_read(visit, session_id))


def move(visit: Visit, session: Session, step: int, answer: object, action: str | None) -> moves.Turn:
    rights_over(visit, session).check_move(answer, action)
    return moves.move(session, session.record.owner, step, answer, action)
