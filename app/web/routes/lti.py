"""A platform's way in: Pivô's keys, the login, the launch, and the sign-in that follows it."""

import logging
import re
import secrets
from collections.abc import Mapping
from datetime import timedelta

from fastapi import APIRouter
from starlette.responses import JSONResponse, RedirectResponse, Response

from app.classroom import accounts
from app.explain.language import known_language
from app.lti import admission, launch
from app.lti.claims import DEEP_LINKING, Launch
from app.lti.errors import PlatformTrouble, refusal
from app.model.codec import Json
from app.model.errors import N_, InputError
from app.store import cache, courses
from app.store.accounts import add_sign_in
from app.store.lti import ties
from app.store.lti.platforms import Platform, registered
from app.store.sessions import now
from app.web import policy
from app.web.access import COOKIE
from app.web.cookies import FRAME_SECONDS, PARTITIONED, PLATFORM, StoredCookies, set_partitioned
from app.web.errors import status_of
from app.web.visit import Fields, Visit, Visitor

router = APIRouter(prefix="/lti")
TICKET_SECONDS = 120
PICKING_SECONDS = 3600
NOT_READY = N_("Your instructor has to open this activity once before anyone else can.")
log = logging.getLogger("pivo")


@router.get("/jwks")
def public_keys(visit: Visitor) -> Response:
    from app.lti import protocol

    return JSONResponse(protocol.public_keys(visit.store.engine))


@router.api_route("/login", methods=["GET", "POST"])
def begin_login(visit: Visitor, fields: Fields) -> Response:
    known = visit.cookie("login")
    cookie = known if re.fullmatch(r"[0-9a-f]{32}", known) else secrets.token_hex(16)
    sender = launch.Sender(visit.request.headers.get("origin"), cookie)
    given = {**visit.request.query_params, **fields}
    try:
        address = launch.begin(visit.store.engine, given, sender, visit.full_url("/lti/launch"))
    except InputError as error:
        return _refused(visit, error)
    response = RedirectResponse(address, 302)
    set_partitioned(response, "login", cookie, visit.url("/lti/"), launch.LOGIN_SECONDS)
    return response


@router.api_route("/launch", methods=["GET", "POST"])
def take_launch(visit: Visitor, fields: Fields) -> Response:
    """The browser is signed in by the next request, which shows which cookies it keeps and brings those it has."""
    engine, sender = visit.store.engine, launch.Sender(visit.request.headers.get("origin"), visit.cookie("login"))
    visit.language = visit.preferred or known_language(launch.locale_in(fields)) or visit.language
    try:
        platform, claims = launch.finish(engine, fields, sender)
        admitted = admission.admit(engine, platform, claims)
    except InputError as error:
        return _refused(visit, error)
    visit.language = known_language(claims.launch_presentation.locale) or visit.language
    if admitted is None or (admitted.is_lost and admitted.member):
        return _notice(visit, N_("This activity is not ready yet"), visit.say(NOT_READY), 200)
    ticket, entry = secrets.token_urlsafe(24), _entry(visit, platform, claims, admitted)
    cache.add(engine, f"ticket:{ticket}", entry, TICKET_SECONDS)
    response, path = visit.redirect(f"/lti/enter/{ticket}"), visit.url(f"/lti/enter/{ticket}")
    response.set_cookie("pivo_keeps_ordinary", "1", TICKET_SECONDS, path=path, httponly=True)
    set_partitioned(response, "keeps_partitioned", "1", path, TICKET_SECONDS)
    return response


def _entry(visit: Visit, platform: Platform, claims: Launch, admitted: admission.Admission) -> Json:
    course = f"/courses/{admitted.course}"
    if claims.message_type == DEEP_LINKING and claims.deep_linking_settings:
        key = secrets.token_urlsafe(16)
        asked = claims.deep_linking_settings.model_dump()
        cache.add(visit.store.engine, f"pick:{admitted.course}:{key}", asked, PICKING_SECONDS)
        path = f"{course}/platform/pick/{key}"
    elif admitted.member:
        with visit.store.engine.connect() as connection:
            student = courses.students_of_member(connection, admitted.member).get(admitted.set_id or "")
        path = f"/work/{student.id}" if student else f"/home/{admitted.member}"
    elif admitted.set_id:
        path = f"/classes/{admitted.set_id}" + "/marks" * (claims.role == "assistant")
    else:
        path = f"{course}/platform?lost=1" if admitted.is_lost else course
    who = {"platform": platform.id, "subject": claims.sub, "instructor": admitted.instructor, "member": admitted.member}
    return who | {"course": admitted.course, "path": path, "lang": visit.language.code}


@router.get("/enter/{ticket}")
def enter(visit: Visitor, ticket: str) -> Response:
    engine = visit.store.engine
    if (entry := cache.take(engine, f"ticket:{ticket}")) is None:
        return _refused(visit, refusal(launch.REPEATED))
    if not visit.cookie("keeps_ordinary"):
        if visit.cookie("keeps_partitioned"):
            visit.remember(PARTITIONED, "1")
        else:
            visit.cookies = StoredCookies.new(visit.request, entry["platform"])
    visit.remember(PLATFORM, entry["platform"])
    visit.remember("lang", visit.cookie("lang") or entry["lang"])
    device, token = visit.welcome(), secrets.token_urlsafe(32) if entry["instructor"] else ""
    # On a shared computer, whoever came before must not stay signed in.
    accounts.sign_out(engine, visit.cookie(COOKIE))
    visit.remember(COOKIE, token)
    with engine.begin() as connection:
        courses.lock_course(connection, entry["course"])
        for other in ties.others_at(connection, device, entry["platform"], entry["subject"]):
            courses.drop_member_devices(connection, other, only=device)
        if token:
            add_sign_in(connection, accounts.digest(token), entry["instructor"], now() + timedelta(0, FRAME_SECONDS))
        elif courses.member_by_id(connection, entry["member"]):
            courses.add_member_device(connection, entry["member"], device)
    return visit.redirect(entry["path"])


def _refused(visit: Visit, error: InputError) -> Response:
    # A browser does not show the page in the frame of a site that is not registered.
    log.warning("An LTI launch was refused: %s", error)
    status = {"bad-request": 400}.get(error.code) or (424 if isinstance(error, PlatformTrouble) else status_of(error))
    return _notice(visit, N_("Pivô could not be opened"), visit.refusal(error), status)


def _notice(visit: Visit, title: str, reason: str, status: int) -> Response:
    """It holds nothing private, and may come before the platform is known, so any registered one may frame it."""
    with visit.store.engine.connect() as connection:
        origins = sorted({origin for each in registered(connection) for origin in each.origins})
    context: Mapping[str, object] = {"title": visit.say(title), "reason": reason, "status": status}
    response = visit.page("lti/notice.html", context, status)
    response.headers[policy.HEADER] = policy.policy(origins)
    return response
