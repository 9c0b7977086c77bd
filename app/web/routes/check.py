"""Check my work: a page and a route of the API. Nothing is stored."""

from collections.abc import Mapping

from fastapi import APIRouter
from starlette.responses import JSONResponse, Response

from app.explain.gallery import examples
from app.explain.notation import DEFAULT
from app.model.errors import InputError
from app.practice.checking.boards import SIZE
from app.practice.checking.sheet.work import BOARDS
from app.topics import topic_of
from app.web import check_view, home_view, notations
from app.web.bodies import Body, SolveBody, read_body
from app.web.errors import status_of
from app.web.preview import fault_in
from app.web.routes.home import with_source
from app.web.visit import Fields, Visit, Visitor

router = APIRouter()
SAMPLE = """\
     x1  x2  x3  x4  x5   b
 z   -3  -5   0   0   0   0
x3    1   0   1   0   0   4
x4    0   1   0   1   0   6
x5    3   2   0   0   1  18

     x1  x2  x3  x4  x5   b
 z   -3   0   0   5   0  30
…"""


class CheckBody(SolveBody):
    work: str
    notation: str | None = None


@router.post("/api/v1/check")
def check_work(visit: Visitor, body: Body) -> Response:
    sent, field = read_body(CheckBody, body), "problem"
    try:
        given = check_view.read_request(
            visit,
            sent.problem,
            sent.work,
            sent.method or "auto",
            sent.options or {},
            sent.notation or DEFAULT,
            spare=False,
            filename=sent.filename,
        )
        field = "work"
        review = check_view.review_work(given, sent.work)
    except InputError as error:
        if error.line is None:
            raise
        # There are two texts, so a place must say which it is in.
        place = {"field": field, "line": error.line} | ({"column": error.column} if error.column else {})
        return JSONResponse({"error": {"code": error.code, "message": visit.language.error(error), **place}}, 422)
    return JSONResponse(check_view.as_json(review, given))


@router.get("/check")
def check_page(visit: Visitor) -> Response:
    """Takes the fields of a lecturer's link, or `like` for those of a session."""
    fields = dict(home_view.as_it_stands(visit, with_source(visit, visit.request.query_params)))
    return _page(visit, fields | ({} if fields.get("method") in check_view.checkers() else {"method": "auto"}))


@router.post("/check")
def checked_page(visit: Visitor, sent: Fields) -> Response:
    """`do` is "check", or the template to add: "first" or "blank". With none, the page only changes language."""
    fields, field = notations.with_notation(sent), "problem"
    action, work = fields.get("do"), fields.get("work", "")
    if not action and not fields.get("checked"):
        return _page(visit, fields)
    try:
        given = check_view.read_request(
            visit,
            fields.get("problem", ""),
            work,
            fields.get("method") or "auto",
            home_view.option_values(fields),
            fields.get("notation") or visit.notation,
            spare=True,
        )
        SIZE.check(len(given.method.problem.constraints), len(given.method.problem.variables))
        if action in ("first", "blank"):
            added = check_view.checkers()[given.method.name].template(given.method, given.style, action == "blank")
            return _page(visit, fields | {"work": f"{work.rstrip()}\n\n{added}\n".lstrip("\n")}, focus=True)
        field = "work"
        review = check_view.review_work(given, work)
    except InputError as error:
        return _page(visit, fields, (field, error))
    return _page(visit, fields, review=check_view.page_context(review, given))


def _page(
    visit: Visit,
    fields: Mapping[str, str],
    trouble: tuple[str, InputError] | None = None,
    review: Mapping[str, object] | None = None,
    focus: bool = False,
) -> Response:
    visit.welcome()
    field, error = trouble or ("", None)
    checkers = check_view.checkers()
    context = {
        "problem": fields.get("problem", ""),
        "work": fields.get("work", ""),
        "placeholders": {"problem": examples()["first"].problem, "work": SAMPLE},
        "methods": {name: topic_of(name).title for name in checkers},
        "method": fields.get("method", "auto"),
        "options": home_view.option_fields(fields),
        "picker": notations.picker(visit, fields.get("notation") or visit.notation),
        "faults": {field: fault_in(visit, error, fields.get(field, ""))} if error else {},
        "limits": {"boards": BOARDS, "constraints": SIZE.constraints, "variables": SIZE.variables},
        "guides": [each for each in checkers.values() if each.guide],
        "is_search": any(each.opens for name, each in checkers.items() if name == fields.get("method")),
        "review": review,
        "focus": focus,
    }
    return visit.page("check.html", context, status_of(error) if error else 200)
