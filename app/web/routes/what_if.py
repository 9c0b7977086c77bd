"""A what-if, from the page's panel or the API. Whoever may copy a session may ask, and gets a session of their own."""

from dataclasses import replace

from fastapi import APIRouter
from pydantic import BaseModel
from starlette.responses import Response

from app.model.errors import InputError
from app.tutoring import starting, what_if
from app.web import access
from app.web.bodies import Body, read_body
from app.web.errors import status_of
from app.web.routes import api, tutor
from app.web.tutor_view import TutorView
from app.web.visit import Fields, Visitor
from app.web.what_if_view import BadEntry, Filled, RefusedChange

router = APIRouter()


class WhatIfBody(BaseModel):
    change: str
    level: str | None = None
    notation: str | None = None


@router.post("/api/v1/sessions/{session_id}/what-if")
def create_what_if(visit: Visitor, session_id: str, body: Body) -> Response:
    session = access.check_solution_is_open(visit, api.api_session(visit, session_id, body.get("lang")))
    asked, record = read_body(WhatIfBody, body), session.record
    level, notation = asked.level or record.level, asked.notation or record.notation
    spec = what_if.what_if_spec(session, asked.change, level, notation, visit.language.code)
    return api.created(visit, starting.begin(visit.store, spec, visit.welcome()))


@router.post("/s/{session_id}/what-if")
def ask_what_if(visit: Visitor, session_id: str, fields: Fields) -> Response:
    session = access.check_solution_is_open(visit, tutor.page_session(visit, session_id))
    view = TutorView(visit, session, fields)
    try:
        form = Filled(fields, what_if.layout_of(session))
        change = form.change()
        spec = what_if.what_if_spec(session, str(change), session.record.level, view.notation, visit.language.code)
        spec = replace(spec, doubts=form.doubts)
        return visit.redirect(f"/s/{starting.begin_once(visit.store, spec, visit.welcome())}", view=view.mode)
    except BadEntry as bad:
        error, entry = bad.error, bad.entry
    except InputError as refused:
        error, entry = refused, ""
    view.refusal = RefusedChange(fields, visit.language.error(error), entry)
    if not view.what_if_forms:
        view.trouble = view.refusal.message
    return visit.page("session.html", {"view": view}, status_of(error))


@router.get("/s/{session_id}/what-if")
def back_to_the_session(visit: Visitor, session_id: str) -> Response:
    """A refused form leaves this address in the browser."""
    return visit.redirect(f"/s/{tutor.page_session(visit, session_id).record.id}")
