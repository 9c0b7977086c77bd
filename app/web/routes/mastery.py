"""Practice that adapts, the page of a student's skills, and their way to another device."""

import re
from collections.abc import Mapping
from dataclasses import replace

from fastapi import APIRouter
from starlette.responses import Response

from app.classroom.mastery import browsers_of, estimates_of, learners
from app.classroom.mastery.needs import greatest_need
from app.classroom.mastery.requests import PracticeRequest, practise
from app.explain.notation import notation_named
from app.model.errors import InputError
from app.topics import all_skills, topic_of
from app.web.errors import status_of
from app.web.routes.learn import lesson_named
from app.web.visit import Fields, Visit, Visitor

router = APIRouter()


@router.post("/practice")
def start(visit: Visitor, fields: Fields) -> Response:
    asked = PracticeRequest(
        topic=fields.get("topic") or None,
        skills=tuple(re.findall(r"[^\s,]+", fields.get("skill", ""))),
        level=fields.get("level") or None,
        is_drill=bool(fields.get("drill")),
        back=_own_path(fields.get("back", "")),
    )
    if name := fields.get("lesson"):
        own = lesson_named(visit, name).practice_for(notation_named(visit.notation).start)
        asked = replace(own or asked, back=asked.back)
    session = practise(visit.store, visit.welcome(), asked, visit.notation, visit.language.code)
    return visit.redirect(f"/s/{session.record.id}")


def _own_path(path: str) -> str:
    """
    >>> _own_path("/learn/ratio-test"), _own_path("//elsewhere.example")
    ('/learn/ratio-test', '')
    """
    return path if re.fullmatch(r"(/[\w-]{1,60}){1,6}", path, re.ASCII) else ""


@router.get("/progress")
def progress(visit: Visitor) -> Response:
    known = estimates_of(visit.store.engine, visit.welcome())
    begun = [topic for topic, skills in known.items() if any(each.answers for each in skills.values())]
    need = greatest_need(known)
    shown = begun or [need.topic]
    context = {
        "known": known,
        "skills": all_skills(),
        "topic_of": topic_of,
        "need": need,
        "shown": shown,
        "begun": begun,
    }
    return visit.page("progress/skills.html", context)


@router.get("/progress/devices")
def devices(visit: Visitor) -> Response:
    """A link fills the code in. Only the button spends it, since a messenger fetches every link that it carries."""
    return _devices(visit, {"typed": visit.request.query_params.get("code", "")[:40]})


@router.post("/progress/devices/code")
def make_code(visit: Visitor) -> Response:
    chosen = visit.notation if visit.has_notation else None
    return _devices(visit, {"code": learners.new_code(visit.store.engine, visit.welcome(), chosen)})


@router.post("/progress/devices")
def link(visit: Visitor, fields: Fields) -> Response:
    try:
        notation = learners.link(visit.store.engine, visit.welcome(), fields.get("code", ""))
    except InputError as error:
        return _devices(visit, {"typed": fields.get("code", ""), "fault": visit.refusal(error)}, status_of(error))
    if notation and not visit.has_notation:
        visit.choose_notation(notation)
    return visit.redirect("/progress", linked=1)


@router.post("/progress/devices/leave")
def leave(visit: Visitor) -> Response:
    learners.unlink(visit.store.engine, visit.owner)
    return visit.redirect("/progress/devices")


def _devices(visit: Visit, shown: Mapping[str, str], status: int = 200) -> Response:
    others = len(browsers_of(visit.store.engine, visit.welcome())) - 1
    context = {"typed": "", "code": "", "fault": "", "others": others, "hours": learners.CODE_HOURS, **shown}
    return visit.page("progress/devices.html", context, status)
