"""Every failure as a page or as JSON, in the visitor's language, and never as a traceback."""

import logging
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from sqlalchemy.exc import DBAPIError
from sqlalchemy.exc import TimeoutError as NoFreeConnection
from starlette.datastructures import FormData, UploadFile
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartException
from starlette.requests import ClientDisconnect
from starlette.responses import JSONResponse, Response

from app.explain.language import Language
from app.model import limits
from app.model.codec import Json
from app.model.errors import N_, InputError
from app.reading import uploads
from app.tutoring.errors import NotFound
from app.web.serving.buffering import IN_SCOPE
from app.web.visit import Visit, text_fields

STATUSES = {
    "forbidden": 403,
    "not-found": 404,
    "method-not-allowed": 405,
    "stale-step": 409,
    "too-many-attempts": 429,
    "too-many-requests": 429,
    "internal": 500,
    "busy": 503,
    "unavailable": 503,
}
TEMPORARY = ("too-many-requests", "busy", "unavailable")
RETRY_SECONDS = 5
log = logging.getLogger("pivo")


@dataclass(frozen=True)
class KeptForm:
    """A refused form, ready to be sent again. A page cannot keep an upload, so `files` has only each one's name."""

    fields: Mapping[str, str]
    files: Mapping[str, str]

    @classmethod
    def of(cls, sent: FormData) -> "KeptForm":
        files = {name: each.filename for name, each in sent.items() if isinstance(each, UploadFile) and each.filename}
        return cls(text_fields(sent), files)


def body_too_large() -> InputError:
    """It is refused before any route has seen it, so each kind's limit is given."""
    # These load the whole editor of sets, which a server's first page can do without.
    from app.classroom import roster_text, set_file

    message = N_(
        "What was sent is too large. The limits are {problem} KB for a problem’s text, {workbook} KB for its "
        "workbook, {set} KB for a set’s file and {roster} KB for a roster."
    )
    problem, workbook = limits.TEXT_BYTES // 1024, uploads.FILE_BYTES // 1024
    set_, roster = set_file.FILE_BYTES // 1024, roster_text.FILE_BYTES // 1024
    return InputError("too-large", message, problem=problem, workbook=workbook, set=set_, roster=roster)


def status_of(error: InputError | None) -> int:
    return STATUSES.get(error.code, 422) if error else 200


def error_json(error: InputError, language: Language) -> Json:
    more = {name: value for name in ("line", "column", "instead") if (value := getattr(error, name, None)) is not None}
    return {"code": error.code, "message": language.error(error), **more}


async def refusal_with_form(request: Request, error: InputError) -> Response:
    """A page that takes the place of a form keeps what was typed in it, ready to be sent again."""
    buffered, form = request.scope.get(IN_SCOPE), None
    if buffered and request.method == "POST" and error.code in (*TEMPORARY, "too-large", "internal"):
        with suppress(InputError, HTTPException, MultiPartException, ClientDisconnect):
            async with Request(request.scope, buffered.receiver()).form(max_part_size=2**30) as sent:
                form = None if "password" in sent else KeptForm.of(sent)
    return refusal(request, error, form)


def refusal(request: Request, error: InputError, form: KeptForm | None = None) -> Response:
    visit, status = Visit.of(request), status_of(error)
    # The pages link to the API for downloads, and whoever follows a link must not land on JSON.
    is_followed = request.headers.get("accept", "").startswith("text/html")
    may_reload = error.code in TEMPORARY and request.method == "GET"
    context = {"message": visit.refusal(error), "status": status, "form": form, "may_reload": may_reload}
    response: Response
    if request.url.path.startswith((visit.url("/api/"), visit.url("/healthz"))) and not is_followed:
        response = JSONResponse({"error": error_json(error, visit.language)}, status)
    elif visit.wants_fragment:
        # The page stays as it is, with all that was typed, and gains the message.
        response = visit.page("parts/trouble.html", context, status)
        response.headers.update({"HX-Retarget": "#trouble", "HX-Reswap": "innerHTML"})
    else:
        response = visit.page("error.html", context, status)
    if error.code in TEMPORARY:
        response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response


def _as_input_error(error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    # FastAPI turns whatever stops it from reading a form into a 400.
    if isinstance(error, HTTPException) and isinstance(error.__cause__, InputError):
        return error.__cause__
    if isinstance(error, HTTPException) and "exceeded maximum size" in error.detail:
        return body_too_large()
    if isinstance(error, HTTPException) and error.status_code == 404:
        return NotFound(N_("There is nothing at this address."))
    if isinstance(error, HTTPException) and error.status_code == 405:
        return InputError("method-not-allowed", N_("This address does not take that kind of request."))
    if isinstance(error, HTTPException | RequestValidationError):
        return InputError("bad-request", N_("The request could not be understood."))
    if isinstance(error, DBAPIError | NoFreeConnection):
        log.error("The database failed: %s", getattr(error, "orig", error))
        return InputError("unavailable", N_("The database is not available, so nothing was changed. Try again soon."))
    return InputError("internal", N_("Something went wrong on our side. Your work up to this step is saved."))


async def _handle(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException) and error.status_code in (303, 307, 401):
        # Not a failure: the visitor is sent to sign in, or to another page.
        return Visit.of(request).respond(Response(status_code=error.status_code, headers=error.headers))
    response = await refusal_with_form(request, _as_input_error(error))
    response.headers.update(getattr(error, "headers", None) or {})
    return response


def install(app: FastAPI) -> None:
    for kind in (InputError, HTTPException, RequestValidationError, DBAPIError, NoFreeConnection, Exception):
        app.add_exception_handler(kind, _handle)
