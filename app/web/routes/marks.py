"""The instructor's pages of marks: the class's table, its commonest mistakes, and each student's steps."""

import hashlib
import re
from collections.abc import Mapping
from datetime import datetime
from typing import Annotated

from fastapi import APIRouter, Depends
from starlette.exceptions import HTTPException
from starlette.responses import Response

from app.classroom import joining, marker, ownership, times
from app.classroom.editing import exercises_of
from app.classroom.exercise import LETTERS, Exercise, question_and_letter
from app.classroom.gradebook import Gradebook, gradebook, mark_text, read_mark
from app.classroom.marking import is_exam
from app.classroom.marks_csv import marks_csv
from app.classroom.mistakes import MistakeInstance, commonest
from app.classroom.own_text import checked_statement
from app.model.errors import N_, InputError
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.store import marks as stored
from app.store.classes import Student, student_by_id
from app.store.students import count_and_last_number
from app.tutoring.errors import NotFound
from app.tutoring.starting import find
from app.web.access import OwnedSet, SignedIn, TaughtSet
from app.web.logged_steps import LoggedStep, logged_step
from app.web.mark_view import points_text, reasons_for, rule_text
from app.web.serving.budget import prefer_the_pool
from app.web.visit import Fields, Visitor, attachment, file_stem

PAGE = 40
# How many of the wrong answers in a student's drills are shown.
DRILLS = 20


class MarksView:
    def __init__(self, visit: Visitor, instructor: SignedIn, exercise_set: TaughtSet) -> None:
        self.visit, self.instructor = visit, instructor
        self.set, self.engine = exercise_set, visit.store.engine
        self.context = {"view": self, "set": exercise_set}

    @cached_property
    def exercises(self) -> list[Exercise]:
        with self.engine.connect() as connection:
            return list(exercises_of(connection, self.set.id).values())

    @property
    def rule(self) -> list[str]:
        return rule_text(self.set, self.visit.language, self.exercises)

    def number(self, mark: Q | None, places: int = 1) -> str:
        return mark_text(mark, self.visit.language, places)

    def points(self, points: Q) -> str:
        return points_text(points, self.visit.language)

    def percent(self, share: Q) -> int:
        """Rounded down, so that only finished work reads 100."""
        return int(share * 100)

    def time(self, moment: datetime, seconds: bool = False) -> str:
        day = self.visit.language.date_format
        return times.local(moment, self.instructor.timezone).strftime(f"{day} %H:%M{':%S' * seconds}")

    def path(self, student: Student, exercise_id: str = "") -> str:
        return f"/classes/{self.set.id}/students/{student.id}" + (exercise_id and f"/exercises/{exercise_id}")


Marking = Annotated[MarksView, Depends()]


def _enrolled(student_id: str, view: Marking) -> Student:
    with view.engine.connect() as connection:
        found = student_by_id(connection, student_id) if re.fullmatch(r"[\w-]{1,32}", student_id, re.ASCII) else None
    if found is None or found.set_id != view.set.id or not found.number:
        raise NotFound(N_("This set has no such student."))
    return found


Enrolled = Annotated[Student, Depends(_enrolled)]


def _outside_a_course(view: Marking, owned: OwnedSet, student: Enrolled) -> Student:
    """A member has one code for all their sets, and leaves them all at once, so their page in the course does both."""
    if student.member:
        raise HTTPException(
            303, headers={"Location": view.visit.url(f"/courses/{owned.course}/members/{student.member}")}
        )
    view.visit.welcome()
    return student


OutsideACourse = Annotated[Student, Depends(_outside_a_course)]


# How long one request for the table spends on new work. The next poll carries on.
SECONDS = 1.5
# The table of so many students at work takes a sixth of a second.
LARGE_CLASS = 150

router = APIRouter(prefix="/classes/{set_id}")


@router.get("/marks")
def table(view: Marking, seen: str = "") -> Response:
    """A poll sends the digest of the table that it has `seen`, and gets nothing if that still stands."""
    with view.engine.connect() as connection:
        if count_and_last_number(connection, view.set.id)[0] >= LARGE_CLASS:
            prefer_the_pool()
    book = gradebook(view.engine, view.set.id, seconds=SECONDS)
    digest = _digest(book)
    if view.visit.wants_fragment and seen == digest:
        return Response(status_code=204)
    template = "classes/marks_table.html" if view.visit.wants_fragment else "classes/marks.html"
    return view.visit.page(template, view.context | {"book": book, "digest": digest})


@router.get("/marks/mistakes")
def mistakes(view: Marking) -> Response:
    book = gradebook(view.engine, view.set.id)
    kinds = [(kind, _example(view, kind.example)) for kind in commonest(book)]
    return view.visit.page("classes/mistakes.html", view.context | {"kinds": kinds, "book": book})


@router.get("/marks.csv")
def spreadsheet(view: Marking) -> Response:
    language = view.visit.language
    name = file_stem(f"{language.say('Marks')} {view.set.title}")
    return attachment(f"{name}.csv", marks_csv(gradebook(view.engine, view.set.id), language), "text/csv")


def _example(view: MarksView, example: MistakeInstance) -> LoggedStep | None:
    if not example.session:
        return None
    return logged_step(find(view.visit.store, example.session), example.step, view.visit.language)


def _digest(book: Gradebook) -> str:
    cells = [
        (
            row.student,
            [(m.score, m.is_begun, m.by_hand, m.share_done, m.progress, m.to_mark) for m in row.marks.values()],
        )
        for row in book.rows
    ]
    return hashlib.sha256(repr((book.columns, cells)).encode()).hexdigest()[:16]


@router.get("/students/{student_id}")
def student_page(view: Marking, student: Enrolled, link: str = "") -> Response:
    """`link` is the salt of a personal link that this browser has just issued."""
    token = link and joining.shown_token(student, link, view.visit.secret)
    return _student_page(view, student, link=view.visit.full_url(f"/me/{token}") if token else "")


@router.get("/students/{student_id}/exercises/{exercise_id}")
def steps(view: Marking, student: Enrolled, exercise_id: str, step: int = 1, attempt: int = 0) -> Response:
    """The mark's reasons, and the page of the log that holds `step`. Without an `attempt`, it is the one in hand.

    Of a question, the log is that of the part whose id this is.
    """
    book, store, language = gradebook(view.engine, view.set.id, student), view.visit.store, view.visit.language
    listing_id, letter = question_and_letter(exercise_id)
    column, mark = book.column(listing_id), book.rows[0].marks[listing_id]
    reasons = reasons_for(store, mark, language)
    in_hand = next((each for each in reasons if each.attempt is mark.current), reasons[0] if reasons else None)
    read = next((each for each in reasons if each.number == attempt), in_hand)
    part = next((each for each in read.attempt.parts if each.letter == letter), None) if read else None
    worked = part.attempt if part else read.attempt if read else None
    session = find(store, worked.given.session) if worked and worked.given.session else None
    last = session.event.step if session else 0
    first = max(0, min(step, last) - 1) // PAGE * PAGE + 1
    page = range(first, min(last + 1, first + PAGE))
    log = [logged_step(session, at, language, in_exam=is_exam(view.set)) for at in page] if session else []
    drilled = (
        [logged_step(find(store, each.session), each.step, language) for each in worked.wrong_in_drills[::-1][:DRILLS]]
        if worked
        else []
    )
    shown = {
        "drilled": drilled,
        "row": book.rows[0],
        "column": column,
        "mark": mark,
        "log": log,
        "last": last,
        "part": part,
        "worked": worked,
    }
    return view.visit.page("classes/steps.html", view.context | shown | {"reasons": reasons, "read": read})


@router.post("/students/{student_id}/exercises/{exercise_id}/mark")
def override(view: Marking, student: Enrolled, exercise_id: str, fields: Fields) -> Response:
    """With no mark, the rule's own stands again. A part's mark is typed in points."""
    book, (listing_id, letter) = gradebook(view.engine, view.set.id, student), question_and_letter(exercise_id)
    column, typed = book.column(listing_id), fields.get("mark", "")
    parts = dict(zip(LETTERS, book.rows[0].marks[column.id].exercise.parts, strict=False))
    if letter and letter not in parts:
        raise NotFound(marker.NO_SUCH_PART)
    try:
        comment = checked_statement(fields.get("comment", ""))
        if letter:
            points, place = marker.read_points(typed, comment, parts[letter].points), LETTERS.index(letter)
            with view.engine.begin() as connection:
                marker.record_points(connection, student, column.id, place, points, comment, view.instructor.id)
            return view.visit.redirect(view.path(student))
        if comment and not typed.strip():
            raise InputError("bad-mark", N_("Type the mark that this comment goes with."))
        mark = str(read_mark(typed)) if typed.strip() else None
    except InputError as error:
        return _student_page(view, student, error, {exercise_id: typed, "comment": fields.get("comment", "")})
    with view.engine.begin() as connection:
        stored.set_override(connection, student.id, column.id, mark, comment, view.instructor.id)
    return view.visit.redirect(view.path(student))


@router.post("/students/{student_id}/deadline")
def extend(view: Marking, student: Enrolled, fields: Fields) -> Response:
    typed, closes = fields.get("deadline", ""), view.set.closes
    try:
        deadline = times.read_time(typed, view.instructor.timezone)
        if deadline and closes is None:
            raise InputError("bad-option", N_("This set has no closing time, so there is no deadline to extend."))
        if deadline and closes and deadline <= closes:
            message = N_("An extension must end after the set closes, at {time}.")
            raise InputError("bad-option", message, time=view.time(closes))
    except InputError as error:
        return _student_page(view, student, error, {"deadline": typed})
    with view.engine.begin() as connection:
        stored.set_deadline(connection, student.id, deadline)
    return view.visit.redirect(view.path(student))


@router.post("/students/{student_id}/link")
def reissue(view: Marking, student: OutsideACourse) -> Response:
    with view.engine.begin() as connection:
        salt = joining.renew_link(connection, student.id, view.visit.secret, shuts_out=True)
    return view.visit.redirect(view.path(student), link=salt)


@router.get("/students/{student_id}/delete")
def ask_before_deleting(view: Marking, student: OutsideACourse) -> Response:
    row = gradebook(view.engine, view.set.id, student).rows[0]
    return view.visit.page("classes/student_delete.html", view.context | {"row": row})


@router.post("/students/{student_id}/delete")
def delete(view: Marking, student: OutsideACourse) -> Response:
    with view.engine.begin() as connection:
        ownership.delete_students(connection, [student.id])
    return view.visit.redirect(f"/classes/{view.set.id}/marks")


def _student_page(
    view: MarksView,
    student: Student,
    error: InputError | None = None,
    typed: Mapping[str, str] | None = None,
    link: str = "",
) -> Response:
    book = gradebook(view.engine, view.set.id, student)
    shown = {
        "book": book,
        "row": book.rows[0],
        "typed": {"deadline": times.field_value(student.deadline, view.instructor.timezone), **(typed or {})},
        "deadline": ownership.deadline(view.set, student),
        "late_until": ownership.last_moment(view.set, student),
        "ended": ownership.why_closed(view.set, student),
        "refusal": error and view.visit.language.error(error),
        "link": link,
        "letters": LETTERS,
    }
    return view.visit.page("classes/student_marks.html", view.context | shown, 422 if error else 200)
