"""The JSON API. It drives the same moves as the pages."""

from fastapi import APIRouter
from starlette.responses import JSONResponse, Response

from app.classroom.mastery import estimates_of
from app.classroom.mastery.requests import PracticeRequest, practise
from app.classroom.mastery.tracing import skills_json
from app.explain.language import LANGUAGES, language_named
from app.explain.notation import DEFAULT
from app.explain.problem_files import PROBLEM_FORMATS, problem_file
from app.methods.run import solve
from app.model import limits
from app.model.codec import Json
from app.model.errors import N_
from app.reading import read_problem
from app.solving.setup import method_for
from app.solving.solution import result, worked_solution
from app.tutoring import starting
from app.tutoring.drill_queue import DrillQueue
from app.tutoring.errors import NotFound
from app.tutoring.prompts import feedback, open_prompt
from app.tutoring.session import Session
from app.web import access
from app.web.bodies import Body, MoveBody, PracticeBody, SessionBody, SolveBody, WhatIfBody, read_body
from app.web.serving.budget import move_to_the_pool
from app.web.student_view import EnrolmentView
from app.web.visit import Visit, Visitor, attachment, solution_file
from app.writers.formats import FORMATS
from app.writers.text import line_text

router = APIRouter()


@router.post("/api/v1/solve")
def solve_problem(visit: Visitor, body: Body) -> Response:
    asked = read_body(SolveBody, body)
    reading = read_problem(asked.problem, limits.SOLVE, visit.language.code, asked.filename)
    run, outcome = solve(method_for(reading, asked.method or "auto", asked.options), keep=0)
    return JSONResponse(result(run, outcome, reading.notices, visit.language))


@router.post("/api/v1/sessions")
def create_session(visit: Visitor, body: Body) -> Response:
    asked = read_body(SessionBody, body)
    spec = starting.SessionSpec(
        asked.problem,
        asked.method or "auto",
        asked.options or {},
        asked.level or "choose",
        asked.notation or DEFAULT,
        visit.language.code,
        filename=asked.filename,
        follows_text=not asked.notation,
    )
    return _created(visit, starting.begin(visit.store, spec, visit.welcome()))


@router.post("/api/v1/practice")
def create_practice(visit: Visitor, body: Body) -> Response:
    sent = read_body(PracticeBody, body)
    asked = PracticeRequest(
        sent.topic or None, (sent.skill,) if sent.skill else (), sent.level or None, bool(sent.drill)
    )
    session = practise(visit.store, visit.welcome(), asked, sent.notation or DEFAULT, visit.language.code)
    return _created(visit, session, skill=(session.record.focus or {})["skill"])


@router.get("/api/v1/progress")
def read_progress(visit: Visitor) -> Response:
    known = estimates_of(visit.store.engine, visit.owner)
    return JSONResponse({"skills": skills_json(known)}, headers={"Cache-Control": "no-store"})


@router.get("/api/v1/sessions/{session_id}")
def read_session(visit: Visitor, session_id: str) -> Response:
    return JSONResponse(_session_json(visit, DrillQueue(_session(visit, session_id))))


@router.post("/api/v1/sessions/{session_id}/moves")
def make_move(visit: Visitor, session_id: str, body: Body) -> Response:
    session = _session(visit, session_id, body.get("lang"))
    asked = read_body(MoveBody, body)
    session = access.move(visit, session, asked.step, asked.answer, asked.action).session
    queue = DrillQueue(session, visit.language)
    said = feedback(queue, session.style(visit.language), access.rights_over(visit, session).hints)
    reply: Json | None = None
    if said:
        reply = {"grade": said.grade, "mistake": said.mistake, "message": line_text(said.line)}
        reply |= {} if said.cells is None else {"cells": said.cells}
    return JSONResponse(_session_json(visit, queue) | {"feedback": reply})


@router.post("/api/v1/sessions/{session_id}/copy")
def copy_session(visit: Visitor, session_id: str) -> Response:
    session = access.check_solution_is_open(visit, _session(visit, session_id))
    return _created(visit, starting.copy(session, visit.welcome()))


@router.post("/api/v1/sessions/{session_id}/what-if")
def create_what_if(visit: Visitor, session_id: str, body: Body) -> Response:
    session = access.check_solution_is_open(visit, _session(visit, session_id, body.get("lang")))
    asked, record = read_body(WhatIfBody, body), session.record
    level, notation = asked.level or record.level, asked.notation or record.notation
    spec = starting.what_if_spec(session, asked.change, level, notation, visit.language.code)
    return _created(visit, starting.begin(visit.store, spec, visit.welcome()))


@router.get("/api/v1/sessions/{session_id}/solution.{suffix}")
def download_solution(visit: Visitor, session_id: str, suffix: str, notation: str = "") -> Response:
    session = access.check_solution_is_open(visit, _session(visit, session_id))
    output = next((each for each in FORMATS.values() if each.suffix == f".{suffix}"), None)
    if output is None:
        raise NotFound(N_("There is nothing at this address."))
    style = session.style(visit.language, notation)
    move_to_the_pool()
    document = worked_solution(*session.solve_to_the_end(output.keep), session.notices, style)
    if enrolment := access.enrolment_behind(visit, session.record):
        document = EnrolmentView(visit, enrolment).with_titles(document, session_id)
    return solution_file(visit, output, output.write(document))


@router.get("/api/v1/sessions/{session_id}/problem.{suffix}")
def download_problem(visit: Visitor, session_id: str, suffix: str) -> Response:
    """That of a what-if is the changed problem."""
    session = access.check_solution_is_open(visit, _session(visit, session_id))
    if suffix not in PROBLEM_FORMATS:
        raise NotFound(N_("There is nothing at this address."))
    text, _ = problem_file(session.method.problem, PROBLEM_FORMATS[suffix], visit.language)
    return attachment(f"{visit.language.say('pivo-problem')}.{suffix}", text.encode(), FORMATS["text"].media_type)


def _session(visit: Visit, session_id: str, lang: object = None) -> Session:
    """A session answers in its own language, unless the request names another."""
    session = access.session_to_read(visit, session_id)
    named = lang or visit.request.query_params.get("lang")
    visit.language = language_named(str(named)) if named else LANGUAGES[session.record.lang]
    return session


def _created(visit: Visit, session: Session, **more: str) -> Response:
    location = visit.url(f"/api/v1/sessions/{session.record.id}")
    return visit.respond(JSONResponse(_session_json(visit, DrillQueue(session)) | more, 201, {"Location": location}))


def _session_json(visit: Visit, queue: DrillQueue) -> Json:
    session, prompt = queue.session, open_prompt(queue)
    record = session.record
    return {
        "id": record.id,
        "step": session.event.step,
        "method": record.method,
        "level": record.level,
        "question": prompt.to_json() if prompt else None,
        "result": None if prompt else _result(visit, session),
    }


def _result(visit: Visit, session: Session) -> Json:
    run, outcome = session.solve_to_the_end(keep=0)
    whole = result(run, outcome, session.notices, visit.language)
    if not access.rights_over(visit, session).has_parts_left:
        return whole
    # Other parts may ask for the rest. A dialogue such as writing the dual has not found the optimum either.
    found = run.method.report(run.state) if run.method.is_practice else ("status", "objective", "values")
    return {key: whole[key] for key in ("method", *found, "notices")}
