"""A session's page and its forms."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from fastapi import APIRouter
from sqlalchemy.exc import DBAPIError
from starlette.responses import HTMLResponse, Response

from app.explain.language import LANGUAGES
from app.explain.notation import notation_named
from app.model.errors import N_, InputError
from app.store.database import optional
from app.store.sessions import SessionStore
from app.tutoring import starting
from app.tutoring.errors import Forbidden, NotFound, Stale
from app.tutoring.session import Session
from app.tutoring.texts import stored_text
from app.web import access
from app.web.errors import status_of
from app.web.notations import with_notation
from app.web.position_view import last_pivot
from app.web.tutor_view import Parameters, TutorView, typed_cells
from app.web.visit import Fields, Visit, Visitor
from app.web.what_if_view import BadEntry, FilledForm, RefusedChange

router = APIRouter(prefix="/s/{session_id}")


@router.get("")
def page(visit: Visitor, session_id: str) -> Response:
    session = page_session(visit, session_id)
    if not access.rights_over(visit, session).why_read_only:
        visit.welcome()
    return visit.page("session.html", {"view": TutorView(visit, session, with_notation(visit.request.query_params))})


@router.post("/moves")
def make_move(visit: Visitor, session_id: str, fields: Fields) -> Response:
    session = page_session(visit, session_id)
    try:
        turn = access.move(visit, session, _step(fields), *_answer_and_action(fields))
    except InputError as error:
        if not isinstance(error, Stale) and (fields.get("action") != "check" or isinstance(error, Forbidden)):
            raise
        view = TutorView(visit, page_session(visit, session_id), fields, trouble=visit.language.error(error))
        template = "parts/turn.html" if visit.wants_fragment else "session.html"
        return visit.page(template, {"view": view}, status_of(error))
    if not visit.wants_fragment:
        return visit.redirect(f"/s/{session_id}", view=fields.get("view"))
    return visit.page("parts/turn.html", {"view": TutorView(visit, turn.session, fields, turn.steps)})


@router.post("/settings")
def change_settings(visit: Visitor, session_id: str, fields: Fields) -> Response:
    """The level and the notation are not moves: the step stays as it is."""
    session = page_session(visit, session_id)
    rights, record = access.rights_over(visit, session), session.record
    rights.check_change()
    rights.check_solution()
    level = starting.checked_level(fields.get("level") or record.level)
    level = record.level if session.method.is_watched else level
    notation_named(notation := with_notation(fields).get("notation") or record.notation)
    starting.change_view(session, level, notation)
    if notation != record.notation:
        visit.choose_notation(notation)
    if not visit.wants_fragment:
        return visit.redirect(f"/s/{session_id}", view=fields.get("view"))
    view = TutorView(visit, page_session(visit, session_id), {"view": fields.get("view", "")})
    return visit.page("parts/lesson.html", {"view": view})


@router.post("/parameters")
def run_again(visit: Visitor, session_id: str, fields: Fields) -> Response:
    """The same problem and method, with other options, in a session of its own."""
    session = access.check_solution_is_open(visit, page_session(visit, session_id))
    if not session.method.is_watched:
        raise NotFound(N_("There is nothing at this address."))
    record = session.record
    options = {option.name: fields.get(option.name, "") for option in session.method.takes}
    spec = starting.SessionSpec(
        stored_text(session), record.method, options, record.level, record.notation, visit.language.code
    )
    try:
        return visit.redirect(f"/s/{starting.begin_once(visit.store, spec, visit.welcome())}")
    except InputError as error:
        view = TutorView(visit, session, {})
        view.parameters = Parameters(session, visit.language, options, visit.refusal(error))
        return visit.page("session.html", {"view": view}, status_of(error))


@router.get("/history")
def earlier_steps(visit: Visitor, session_id: str, before: int) -> Response:
    view = TutorView(visit, page_session(visit, session_id), visit.request.query_params, before=before)
    return visit.page("parts/history.html" if visit.wants_fragment else "session.html", {"view": view})


@router.get("/pivot")
def earlier_pivot(visit: Visitor, session_id: str, step: int = 0) -> Response:
    """The history's account of a pivot that a click showed in place. It is fetched when it is unfolded."""
    session = page_session(visit, session_id)
    if not visit.wants_fragment:
        return visit.redirect(f"/s/{session_id}")
    if not 0 <= step <= session.event.step:
        raise NotFound(N_("There is nothing at this address."))
    view = TutorView(visit, session.at(visit.store.event(session_id, step)), {})
    section = last_pivot(view.position.latest)
    return visit.respond(HTMLResponse(view.blocks(section.blocks if section else ())))


@router.post("/copy")
def copy(visit: Visitor, session_id: str, afresh: bool = False) -> Response:
    session = access.check_solution_is_open(visit, page_session(visit, session_id))
    if afresh:
        return visit.redirect(f"/s/{starting.begin_afresh(session, visit.welcome())}")
    return visit.redirect(f"/s/{starting.copy(session, visit.welcome()).record.id}")


def page_session(visit: Visit, session_id: str) -> Session:
    """The session keeps the language that its owner last used, for its PDF."""
    session = access.session_to_read(visit, session_id)
    visit.language = visit.preferred or LANGUAGES[session.record.lang]
    if visit.language.code != session.record.lang and not access.rights_over(visit, session).why_read_only:
        with suppress(DBAPIError):
            SessionStore(optional(visit.store.engine)).change(session_id, lang=visit.language.code)
    return session


def _step(fields: Mapping[str, str]) -> int:
    try:
        return int(fields.get("step", ""))
    except ValueError:
        raise InputError("bad-request", N_("The field “{field}” is missing."), field="step") from None


def _answer_and_action(fields: Mapping[str, str]) -> tuple[object, str | None]:
    """The Check button sends what stands in the slots."""
    if fields.get("action") != "check":
        return fields.get("answer") or None, fields.get("action") or None
    cells = typed_cells(fields)
    return cells.get("answer", cells), None


@router.post("/what-if")
def ask_what_if(visit: Visitor, session_id: str, fields: Fields) -> Response:
    session = access.check_solution_is_open(visit, page_session(visit, session_id))
    view = TutorView(visit, session, fields)
    try:
        form = FilledForm(fields, starting.layout_of(session))
        change = form.change()
        spec = starting.what_if_spec(session, str(change), session.record.level, view.notation, visit.language.code)
        spec = replace(spec, doubts=form.doubts)
        return visit.redirect(f"/s/{starting.begin_once(visit.store, spec, visit.welcome())}", view=view.mode)
    except BadEntry as bad:
        error, entry = bad.error, bad.entry
    except InputError as refused:
        error, entry = refused, ""
    view.refusal = RefusedChange(fields, visit.language.error(error), entry)
    if not view.what_if_fields:
        view.trouble = view.refusal.message
    return visit.page("session.html", {"view": view}, status_of(error))


@router.get("/what-if")
def back_to_the_session(visit: Visitor, session_id: str) -> Response:
    """A refused form leaves this address in the browser."""
    return visit.redirect(f"/s/{page_session(visit, session_id).record.id}")
