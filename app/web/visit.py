"""One request as a route sees it: who asks, in which language, and how to answer them."""

import hashlib
import hmac
import re
import secrets
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Annotated, TypeVar
from urllib.parse import parse_qsl, urlencode

from fastapi import Depends, Request
from jinja2 import Environment, StrictUndefined, pass_context
from markupsafe import Markup
from sqlalchemy.exc import SQLAlchemyError
from starlette.responses import HTMLResponse, RedirectResponse, Response

from app import resources
from app.classroom.gradebook import mark_text
from app.classroom.questions.markdown import markdown_blocks, markdown_line, statement_blocks
from app.explain.bilingual import Bilingual
from app.explain.language import ENGLISH, LANGUAGES, Language, known_language
from app.explain.notation import DEFAULT, Notation, notation_named
from app.explain.style import Style
from app.model.errors import InputError
from app.model.lazy import cached_property
from app.model.problem import Problem
from app.store.courses import Course, Role
from app.store.lti.platforms import platform_by_id
from app.store.lti.ties import tie_of_course
from app.store.sessions import SessionStore
from app.web import policy
from app.web.assets import asset_path
from app.web.cookies import PLATFORM, cookies_of, public_root
from app.web.notation_preview import Shelf, shelves
from app.web.refusals import as_on_the_page
from app.web.template_loader import KeptTemplates
from app.writers.formats import Format
from app.writers.html import HtmlWriter
from app.writers.html_maths import line_html

# A click's form is this short, and the general parser would be a twentieth of its cost.
SHORT_BODY = 1000
R = TypeVar("R", bound=Response)


@cache
def templates() -> Environment:
    environment = Environment(
        loader=KeptTemplates(resources.folder("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    # A lecturer's words. Blocks go inside an element of the class "wording".
    environment.filters |= {
        "statement": lambda exercise: Markup(HtmlWriter().blocks(statement_blocks(exercise))),
        "markdown": lambda text: Markup(HtmlWriter().blocks(markdown_blocks(text))),
        "markdown_line": lambda text: Markup(line_html(markdown_line(text))),
    }
    environment.filters["points"] = pass_context(lambda page, points: mark_text(points, page["visit"].language, 2))
    return environment


def browser_language(header: str) -> Language | None:
    """
    >>> browser_language("es, en;q=0.5, pt-BR;q=0.8").code
    'pt'
    """
    offers = []
    for offer in header.split(",")[:30]:
        tag, _, weight = offer.partition(";")
        quality = re.fullmatch(r"\s*q=([01](?:\.[0-9]*)?)\s*", weight)
        if (language := known_language(tag)) and (rank := float(quality[1]) if quality else 1):
            offers.append((rank, language))
    return max(offers, key=lambda offer: offer[0])[1] if offers else None


class Visit:
    # In the set or the course that the route has loaded through `app.web.access`.
    role: Role | None = None
    # That course's notation, if it has one. It holds for this request alone.
    course_notation = ""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.store = SessionStore(request.app.state.engine)
        self.cookies = cookies_of(request)
        asked = known_language(request.query_params.get("lang"))
        if asked:
            self.remember("lang", asked.code)
        self.preferred = (
            asked or known_language(self.cookie("lang")) or browser_language(request.headers.get("accept-language", ""))
        )
        self.language = self.preferred or ENGLISH

    @classmethod
    def of(cls, request: Request) -> "Visit":
        """The request's visit: the same object for a route and for the handler of its error."""
        visit: Visit = request.scope.get("pivo.visit") or cls(request)
        request.scope["pivo.visit"] = visit
        return visit

    def cookie(self, name: str) -> str:
        return self.cookies.get(name)

    def remember(self, name: str, value: str) -> None:
        self.cookies.fresh[name] = value

    @cached_property
    def _token(self) -> str:
        token = self.cookie("visitor")
        return token if re.fullmatch(r"[\w-]{43}", token, re.ASCII) else secrets.token_urlsafe(32)

    @property
    def owner(self) -> str:
        """A hash of this browser's cookie, which is all that the database holds of it."""
        return hashlib.sha256(self._token.encode()).hexdigest()

    def secret(self, purpose: str) -> str:
        """A token that only this browser's cookie yields, and the same one each time."""
        return hmac.new(self._token.encode(), purpose.encode(), "sha256").hexdigest()[:32]

    def welcome(self) -> str:
        """Sets or renews the browser's cookie, and returns its `owner`."""
        self.remember("visitor", self._token)
        return self.owner

    @property
    def notation(self) -> str:
        """The course's, on its instructors' pages, and else the one that this browser last chose or was given."""
        chosen = self.course_notation or self.cookie("notation") or DEFAULT
        try:
            notation_named(chosen)
        except InputError:
            return DEFAULT
        return chosen

    @property
    def has_notation(self) -> bool:
        """Whether this browser has chosen one, was given one, or has declined to choose."""
        return bool(self.course_notation or self.cookie("notation"))

    def choose_notation(self, name: str) -> None:
        """It holds from the next request on."""
        self.remember("notation", name)

    def follow_course(self, course: Course) -> None:
        """A student is given their course's notation once, and again when it changes. In between they may choose."""
        if course.notation and course.notation != self.cookie("course_notation"):
            self.remember("course_notation", course.notation)
            self.choose_notation(course.notation)
            self.course_notation = course.notation

    @property
    def notation_shelves(self) -> list[Shelf]:
        """For the question of a first visit, which any page may include."""
        return shelves(self.language)

    def say(self, message: str | Bilingual, /, **about: object) -> str:
        """A message, or a data file's text, in the terms of this browser's notation."""
        if isinstance(message, Bilingual):
            return message.said(self.language, self._terms)
        return self.language.template(message, self._terms).format(**about)

    @cached_property
    def _terms(self) -> Notation:
        return notation_named(self.notation)

    def refusal(self, error: InputError) -> str:
        """The error and its place, with the names that the pages use."""
        return self.language.placed_error(as_on_the_page(error, self.language))

    def style(self, problem: Problem, notation: str | None = None) -> Style:
        """In this browser's notation, unless another is named."""
        return Style(self.language, notation_named(notation or self.notation), problem)

    @property
    def wants_fragment(self) -> bool:
        return self.request.headers.get("hx-request") == "true"

    @property
    def path(self) -> str:
        """This page's path, as `url` takes it."""
        return self.request.url.path.removeprefix(self.cookies.root)

    def url(self, path: str, /, **query: object) -> str:
        given = {name: value for name, value in query.items() if value not in (None, "")}
        return f"{self.cookies.root}{path}{'?' if given else ''}{urlencode(given)}"

    def full_url(self, path: str, /, **query: object) -> str:
        """An address to hand to others, so it never holds a frame's key."""
        rest = self.url(path, **query).removeprefix(self.cookies.root)
        return f"{self.request.url.scheme}://{self.request.url.netloc}{public_root(self.request.scope)}{rest}"

    def in_language(self, code: str) -> str:
        """This page's address, in another language."""
        return "?" + urlencode({**self.request.query_params, "lang": code})

    def page(self, template: str, context: Mapping[str, object], status: int = 200) -> Response:
        given = {
            "visit": self,
            "url": self.url,
            "asset": lambda name: public_root(self.request.scope) + asset_path(name),
            "lang": self.language.code,
            "languages": LANGUAGES.values(),
            "_": self.say,
        }
        response = HTMLResponse(templates().get_template(template).render({**given, **context}), status)
        if not self.wants_fragment and (origins := self._framed_by()):
            response.headers[policy.HEADER] = policy.policy(origins)
        return self.respond(response)

    def _framed_by(self) -> list[str]:
        """Only the platform that launched this browser may frame its pages, and only while it is registered."""
        if platform_id := self.cookie(PLATFORM):
            # This may be the page that says that the database is down.
            with suppress(SQLAlchemyError), self.store.engine.connect() as connection:
                return platform.origins if (platform := platform_by_id(connection, platform_id)) else []
        return []

    def is_from_a_platform(self, course_id: str) -> bool:
        with self.store.engine.connect() as connection:
            return tie_of_course(connection, course_id) is not None

    def redirect(self, path: str, /, **query: object) -> Response:
        return self.respond(RedirectResponse(self.url(path, **query), 303))

    def respond(self, response: R) -> R:
        self.cookies.save(response)
        return response


async def _visit(request: Request) -> Visit:
    return Visit.of(request)


async def _fields(request: Request) -> dict[str, str]:
    # The body's size is limited as it arrives.
    is_plain = request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded")
    if is_plain and len(body := await request.body()) <= SHORT_BODY:
        return text_fields(dict(parse_qsl(body.decode("latin-1"), keep_blank_values=True)))
    async with request.form(max_part_size=2**30) as form:
        return text_fields(form)


def text_fields(form: Mapping[str, object]) -> dict[str, str]:
    return {name: value.replace("\r\n", "\n") for name, value in form.items() if isinstance(value, str)}


Visitor = Annotated[Visit, Depends(_visit)]
Fields = Annotated[dict[str, str], Depends(_fields)]


def solution_file(visit: Visit, output: Format, content: bytes) -> Response:
    return attachment(visit.language.say("pivo-solution") + output.suffix, content, output.media_type)


def file_stem(title: str, most: int = 80) -> str:
    """
    >>> file_stem("Notas: Programação Linear")
    'notas-programacao-linear'
    """
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall(r"[a-z0-9]+", plain))[:most]


def attachment(name: str, content: bytes, media_type: str) -> Response:
    return Response(content, 200, {"Content-Disposition": f'attachment; filename="{name}"'}, media_type)
