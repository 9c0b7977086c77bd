"""A problem solved at once, with no session: for whoever wants only the answer, or has too large a problem."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup
from starlette.responses import Response

from app.explain.notation import notation_named
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.methods.outcomes import Outcome
from app.methods.run import Run, solve
from app.reading import Reading
from app.solving.setup import method_for
from app.solving.solution import method_title, worked_solution
from app.solving.wording import conclusion, notices
from app.tutoring.texts import unambiguous_text
from app.web import home_view, preview
from app.web.serving.budget import move_to_the_pool
from app.web.visit import Visit
from app.writers.formats import FORMATS, Format
from app.writers.html import HtmlWriter


@dataclass(frozen=True)
class SolvedProblem:
    reading: Reading
    run: Run
    outcome: Outcome
    style: Style


def _solved(visit: Visit, fields: Mapping[str, str], keep: int) -> SolvedProblem:
    reading = preview.reading_of(visit, fields)
    notation = notation_named(fields.get("notation") or reading.notation or visit.notation)
    method = method_for(reading, fields.get("method") or "auto", home_view.option_values(fields), spare_options=True)
    return SolvedProblem(reading, *solve(method, keep), Style.of(method, visit.language, notation))


def result_page(visit: Visit, fields: Mapping[str, str]) -> Response:
    solved = _solved(visit, fields, keep=0)
    method, reading = solved.run.method, solved.reading
    context = {
        "method": method_title(method, visit.language),
        "conclusion": Markup(HtmlWriter().blocks(conclusion(method, None, solved.outcome, solved.style))),
        "caveats": [text for _, text in notices(method, (), visit.language)],
        "preview": preview.understood(visit, reading),
        "others": [other.text for other in reading.alternatives],
        "can_be_tutored": fits_a_session(method.problem),
        "fields": fields_to_keep(fields, reading),
    }
    visit.welcome()
    return visit.page("result.html", context)


def result_pdf(visit: Visit, fields: Mapping[str, str]) -> Response:
    move_to_the_pool()
    output = FORMATS["pdf"]
    solved = _solved(visit, fields, output.keep)
    document = worked_solution(solved.run, solved.outcome, solved.reading.notices, solved.style)
    return solution_file(visit, output, output.write(document))


def solution_file(visit: Visit, output: Format, content: bytes) -> Response:
    return attachment(visit.language.say("pivo-solution") + output.suffix, content, output.media_type)


def attachment(name: str, content: bytes, media_type: str) -> Response:
    return Response(content, 200, {"Content-Disposition": f'attachment; filename="{name}"'}, media_type)


def fields_to_keep(fields: Mapping[str, str], reading: Reading) -> dict[str, str]:
    """The fields that a page's own buttons send on. A change of language must not change the problem."""
    kept = {name: value for name, value in fields.items() if name not in ("lang", "like", "example")}
    if not reading.alternatives:
        return kept
    return kept | {"problem": unambiguous_text(fields["problem"], reading.problem), "filename": ""}
