"""One student, as their instructor sees them: their steps, and what can be changed for them."""

from collections.abc import Mapping

from fastapi import APIRouter
from starlette.responses import Response

from app.classroom import ownership, times
from app.classroom.gradebook import Gradebook, MarksColumn, gradebook, read_mark
from app.model.codec import to_json
from app.model.errors import N_, InputError
from app.store import marks as stored
from app.store.classes import Student
from app.tutoring.errors import NotFound
from app.tutoring.starting import find
from app.web.marks_view import Enrolled, Marking, MarksView
from app.web.steps_view import PAGE, logged_step
from app.web.visit import Fields

router = APIRouter(prefix="/classes/{set_id}/students/{student_id}")


@router.get("")
def page(view: Marking, student: Enrolled) -> Response:
    return _page(view, student)


@router.get("/exercises/{exercise_id}")
def steps(view: Marking, student: Enrolled, exercise_id: str, step: int = 1) -> Response:
    """The page of the log that holds `step`."""
    book = gradebook(view.engine, view.set.id, student)
    column, mark = _column(book, exercise_id), book.rows[0].marks[exercise_id]
    session = find(view.visit.store, mark.given.session) if mark.given and mark.given.session else None
    last = session.event.step if session else 0
    first = max(0, min(step, last) - 1) // PAGE * PAGE + 1
    log = (
        [logged_step(session, at, view.visit.language) for at in range(first, min(last + 1, first + PAGE))]
        if session
        else []
    )
    shown = {"row": book.rows[0], "column": column, "mark": mark, "log": log, "last": last}
    return view.visit.page("classes/steps.html", view.context | shown)


@router.post("/exercises/{exercise_id}/mark")
def override(view: Marking, student: Enrolled, exercise_id: str, fields: Fields) -> Response:
    """With no mark, the rule's own stands again."""
    column, typed = _column(gradebook(view.engine, view.set.id, student), exercise_id), fields.get("mark", "")
    try:
        mark = str(read_mark(typed)) if typed.strip() else None
    except InputError as error:
        return _page(view, student, error, {exercise_id: typed})
    with view.engine.begin() as connection:
        exercise = to_json(column.exercise.variant(student.number))
        stored.set_override(connection, student.id, exercise_id, mark, exercise)
    return view.visit.redirect(view.path(student))


@router.post("/deadline")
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
        return _page(view, student, error, {"deadline": typed})
    with view.engine.begin() as connection:
        stored.set_deadline(connection, student.id, deadline)
    return view.visit.redirect(view.path(student))


@router.post("/link")
def reissue(view: Marking, student: Enrolled) -> Response:
    with view.engine.begin() as connection:
        token = ownership.reissue_link(connection, student.id)
    response = _page(view, student, link=view.visit.full_url(f"/me/{token}"))
    response.headers["Cache-Control"] = "no-store"
    return response


@router.get("/delete")
def ask_before_deleting(view: Marking, student: Enrolled) -> Response:
    row = gradebook(view.engine, view.set.id, student).rows[0]
    return view.visit.page("classes/student_delete.html", view.context | {"row": row})


@router.post("/delete")
def delete(view: Marking, student: Enrolled) -> Response:
    with view.engine.begin() as connection:
        ownership.delete_students(connection, [student.id])
    return view.visit.redirect(f"/classes/{view.set.id}/marks")


def _column(book: Gradebook, exercise_id: str) -> MarksColumn:
    for column in (*book.columns, *book.removed):
        if column.id == exercise_id:
            return column
    raise NotFound(N_("This set has no such exercise."))


def _page(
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
        "refusal": error and view.visit.language.error(error),
        "link": link,
    }
    return view.visit.page("classes/student_marks.html", view.context | shown, 422 if error else 200)
