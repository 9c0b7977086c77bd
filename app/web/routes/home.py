"""The problem box, the gallery, and where they lead: into a session, or straight to the result."""

from collections.abc import Mapping
from dataclasses import replace

from fastapi import APIRouter
from markupsafe import Markup
from starlette.responses import Response

from app.explain.gallery import chapters, examples
from app.explain.notation import notation_named
from app.explain.style import Style
from app.methods.moving.solved import is_movable
from app.methods.outcomes import Outcome
from app.methods.run import Run, solve
from app.model.errors import N_, InputError
from app.reading import Reading
from app.solving.setup import method_for
from app.solving.solution import method_title, worked_solution
from app.solving.wording import conclusion, notices
from app.tutoring import starting
from app.tutoring.errors import NotFound
from app.tutoring.starting import SessionSpec
from app.tutoring.texts import stored_text
from app.web import access, home_view, problem_box
from app.web.errors import status_of
from app.web.notations import with_notation
from app.web.problem_box import Submitted, SubmittedForm
from app.web.serving.budget import move_to_the_pool
from app.web.visit import Fields, Visit, Visitor, solution_file
from app.writers.formats import FORMATS
from app.writers.html import HtmlWriter

router = APIRouter()


@router.api_route("/", methods=["GET", "HEAD"])
def home(visit: Visitor) -> Response:
    """`like` names a session whose problem and settings fill the box."""
    return editor_page(visit, with_source(visit, visit.request.query_params))


@router.post("/")
def home_again(visit: Visitor, sent: Submitted, reading: str = "") -> Response:
    """The same page after a change of language; or with a file's text, another `reading`, or the `earlier` text."""
    fields = with_notation(sent.fields)
    if "earlier" in fields:
        fields |= {"problem": fields["earlier"], "filename": ""}
    return editor_page(visit, problem_box.with_other_reading(visit, fields, reading) if reading else fields, sent=sent)


@router.post("/preview")
def show_preview(visit: Visitor, fields: Fields, whole: bool = False) -> Response:
    preview = problem_box.preview(visit, fields, live=not whole)
    context = {"preview": preview, "starters": home_view.STARTERS, **home_view.new_methods(fields, preview)}
    return visit.page("parts/live_preview.html", context)


@router.post("/options")
def method_options(visit: Visitor, fields: Fields) -> Response:
    return visit.page("parts/options.html", {"options": home_view.option_fields(fields)})


@router.get("/examples")
def gallery(visit: Visitor) -> Response:
    visit.welcome()
    cards = [(topic, home_view.cards(visit, topic.examples)) for topic in chapters()]
    return visit.page("examples.html", {"topics": cards})


@router.post("/start")
def start(visit: Visitor, sent: Submitted) -> Response:
    fields = sent.fields | dict(visit.request.query_params)
    if sent.refusal:
        return editor_page(visit, with_notation(fields), sent=sent)
    if "problem" in fields and fields.get("notation"):
        visit.choose_notation(with_notation(fields)["notation"])
    return _start(visit, fields, resume=False)


@router.get("/start")
def follow_link(visit: Visitor) -> Response:
    """A lecturer's link. Whoever follows it gets a session of their own, and finds it again, even finished."""
    return _start(visit, visit.request.query_params, resume=True)


def _start(visit: Visit, given: Mapping[str, str], resume: bool) -> Response:
    fields = with_source(visit, given)
    spec = SessionSpec(
        text=fields.get("problem", ""),
        method=fields.get("method") or "auto",
        options=home_view.option_values(fields),
        level=fields.get("level") or "choose",
        notation=fields.get("notation") or visit.notation,
        lang=visit.language.code,
        filename=fields.get("filename") or None,
        spare_options=True,
        follows_text=not fields.get("notation") or (not resume and fields["notation"] == visit.notation),
    )
    if "problem" not in given:
        spec = replace(spec, example=given.get("example"))
    try:
        session_id = starting.begin_once(visit.store, spec, visit.welcome(), resume)
    except InputError as error:
        # What is too large for a session may still be solved.
        return _result_page(visit, fields) if error.code == "too-large" else editor_page(visit, fields, error)
    return visit.redirect(f"/s/{session_id}", view="projector" if given.get("view") == "projector" else None)


def with_source(visit: Visit, given: Mapping[str, str]) -> dict[str, str]:
    """The fields of the example or the session that is named, under those given outright."""
    source: dict[str, str] = {}
    if given.get("example"):
        if (example := examples().get(given["example"])) is None:
            raise NotFound(N_("There is no such example."))
        source = home_view.link_fields(example.problem, example.method, example.options, example.notation)
    elif given.get("like"):
        session = access.session_to_copy(visit, given["like"])
        record = session.record
        source = home_view.link_fields(
            stored_text(session), record.method, record.options, record.notation, record.level
        )
    return source | with_notation(given)


def editor_page(
    visit: Visit, fields: Mapping[str, str], error: InputError | None = None, sent: SubmittedForm | None = None
) -> Response:
    visit.welcome()
    sent = sent or SubmittedForm({})
    trouble = error or sent.refusal
    return visit.page("home.html", home_view.editor(visit, fields, error, sent), status_of(trouble))


@router.post("/solve")
def just_solve(visit: Visitor, sent: Submitted) -> Response:
    """The verdict, the values and the proof, with no session. Nothing is stored."""
    fields = with_notation(sent.fields)
    return editor_page(visit, fields, sent=sent) if sent.refusal else _result_page(visit, fields, sent)


@router.post("/solve.pdf")
def just_solve_on_paper(visit: Visitor, fields: Fields) -> Response:
    move_to_the_pool()
    output = FORMATS["pdf"]
    try:
        reading, run, outcome, style = _solve(visit, with_notation(fields), output.keep)
        return solution_file(visit, output, output.write(worked_solution(run, outcome, reading.notices, style)))
    except InputError as error:
        return editor_page(visit, fields, error)


@router.get("/solve")
def back_to_the_box(visit: Visitor) -> Response:
    """A result leaves this address in the browser."""
    return editor_page(visit, with_source(visit, visit.request.query_params))


def _solve(visit: Visit, fields: Mapping[str, str], keep: int) -> tuple[Reading, Run, Outcome, Style]:
    reading = problem_box.reading_of(visit, fields)
    notation = notation_named(fields.get("notation") or reading.notation or visit.notation)
    options = home_view.option_values(fields)
    method = method_for(reading, fields.get("method") or "auto", options, spare_options=True, notation=notation)
    return reading, *solve(method, keep), Style.of(method, visit.language, notation)


def _result_page(visit: Visit, fields: Mapping[str, str], sent: SubmittedForm | None = None) -> Response:
    try:
        reading, run, outcome, style = _solve(visit, fields, keep=0)
        context = {
            "method": method_title(run.method, style),
            "conclusion": Markup(HtmlWriter().blocks(conclusion(run.method, None, outcome, style))),
            "caveats": [text for _, text in notices(run.method, (), visit.language)],
            "preview": problem_box.understood(visit, reading),
            "others": [other.text for other in reading.alternatives],
            "can_be_tutored": problem_box.can_be_tutored(run.method),
            "is_movable": is_movable(run.method.problem),
            "fields": problem_box.fields_to_keep(fields, reading),
        }
    except InputError as error:
        return editor_page(visit, fields, error, sent)
    visit.welcome()
    return visit.page("result.html", context)
