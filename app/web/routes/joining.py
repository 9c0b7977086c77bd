"""The ways into a set: its code or link, a student's personal link, and the instructor's invitation and preview."""

from collections.abc import Mapping

import segno
from fastapi import APIRouter
from markupsafe import Markup
from starlette.responses import Response

from app.classroom import joining
from app.classroom.rights import why_closed
from app.model.errors import InputError
from app.store.classes import ExerciseSet
from app.store.sessions import now
from app.store.students import students_at
from app.web.errors import status_of
from app.web.instructor_access import OwnedSet
from app.web.visit import Fields, Visit, Visitor

router = APIRouter()


@router.get("/join")
def ask_for_the_code(visit: Visitor, code: str = "") -> Response:
    trouble = None
    with visit.store.engine.connect() as connection:
        try:
            if code.strip():
                return visit.redirect(f"/j/{joining.set_with_code(connection, code).code}")
        except InputError as error:
            trouble = error
        joined = joining.sets_joined(connection, visit.owner)
    context = {"typed": code, "joined": joined, "trouble": trouble and visit.language.error(trouble)}
    return visit.page("students/code.html", context, status_of(trouble) if trouble else 200)


@router.get("/j/{code}")
def ask_for_a_name(visit: Visitor, code: str) -> Response:
    return _form(visit, _set(visit, code), {})


@router.post("/j/{code}")
def join(visit: Visitor, code: str, fields: Fields) -> Response:
    exercise_set, name, registration = _set(visit, code), fields.get("name", ""), fields.get("registration", "")
    try:
        student = joining.join(visit.store.engine, exercise_set, visit.welcome(), name, registration, visit.secret)
    except InputError as error:
        return _form(visit, exercise_set, fields, error)
    return visit.redirect(f"/work/{student.id}", joined=1)


@router.get("/me/{token}")
def follow_personal_link(visit: Visitor, token: str) -> Response:
    return visit.redirect(f"/work/{joining.follow_link(visit.store.engine, token, visit.welcome()).id}")


@router.get("/classes/{set_id}/invite")
def invite(visit: Visitor, exercise_set: OwnedSet) -> Response:
    link = visit.full_url(f"/j/{exercise_set.code}")
    picture = segno.make(link, error="m", micro=False).svg_inline(omitsize=True, light="#fff", svgclass="qr")
    is_local = visit.request.url.hostname in ("localhost", "127.0.0.1", "::1")
    context = {"set": exercise_set, "link": link, "qr": Markup(picture), "is_local": is_local}
    return visit.page("students/invite.html", context | {"ended": _ended(exercise_set)})


@router.api_route("/classes/{set_id}/preview", methods=["GET", "POST"])
def preview(visit: Visitor, exercise_set: OwnedSet) -> Response:
    return visit.redirect(f"/work/{joining.fresh_preview(visit.store.engine, exercise_set).id}")


def _set(visit: Visit, code: str) -> ExerciseSet:
    with visit.store.engine.connect() as connection:
        return joining.set_with_code(connection, code)


def _ended(exercise_set: ExerciseSet) -> str | None:
    return why_closed(exercise_set, exercise_set.closes, now())


def _form(
    visit: Visit, exercise_set: ExerciseSet, fields: Mapping[str, str], error: InputError | None = None
) -> Response:
    # The cookie is set before the form is sent, so that a double click comes from one browser.
    with visit.store.engine.connect() as connection:
        joined = [each for each in students_at(connection, visit.welcome()) if each.set_id == exercise_set.id]
    context = {"set": exercise_set, "fields": fields, "joined": joined, "ended": _ended(exercise_set), "error": error}
    return visit.page("students/join.html", context, status_of(error) if error else 200)
