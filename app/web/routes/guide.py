"""The glossary, and the manual's walk-throughs, which are served from their Markdown files in `docs`."""

import unicodedata
from functools import cache
from itertools import takewhile
from pathlib import Path

from fastapi import APIRouter, HTTPException
from markupsafe import Markup
from starlette.responses import Response

from app import resources
from app.explain.glossary import glossary
from app.explain.language import ENGLISH, LANGUAGES, Language
from app.explain.notation import notation_named
from app.web.visit import Visit, Visitor

READERS = ("student", "instructor")
router = APIRouter()


@router.get("/guide/{reader}")
def page(visit: Visitor, reader: str) -> Response:
    if reader not in READERS:
        raise HTTPException(404)
    language = visit.language if _walk_through(reader, visit.language).exists() else ENGLISH
    title, body = _render(_walk_through(reader, language), visit)
    return visit.page("guide.html", {"title": title, "body": body, "tag": language.tag})


@router.get("/guide/{reader}/images/{name}")
def picture(reader: str, name: str) -> Response:
    if (reader, name) not in _pictures():
        raise HTTPException(404)
    content = _pictures()[reader, name].read_bytes()
    return Response(content, media_type="image/png", headers={"Cache-Control": "public, max-age=3600"})


def _render(source: Path, visit: Visit) -> tuple[str, Markup]:
    """A walk-through's title and its HTML. It ends at a horizontal rule, where its list of reference pages starts."""
    from markdown_it import MarkdownIt

    addresses = {path: visit.url(f"/guide/{reader}/images/{name}") for (reader, name), path in _pictures().items()}
    for reader in READERS:
        for code, language in LANGUAGES.items():
            addresses[_walk_through(reader, language)] = visit.url(f"/guide/{reader}", lang=code)

    markdown = MarkdownIt("commonmark", {"html": False})
    blocks = list(takewhile(lambda block: block.type != "hr", markdown.parse(source.read_text("utf-8"))))
    is_served = False
    for token in (token for block in blocks for token in block.children or ()):
        for attribute in token.attrs.keys() & {"href", "src"}:
            token.attrs[attribute] = addresses.get((source.parent / str(token.attrs[attribute])).resolve(), "")
        if token.type == "link_open":
            is_served = bool(token.attrs["href"])
        # A link to a page that the app does not serve leaves only its words.
        token.hidden = token.type in ("link_open", "link_close") and not is_served
    return blocks[1].content, Markup(markdown.renderer.render(blocks, markdown.options, {}))


def _folder(reader: str) -> Path:
    return (resources.folder("docs") / reader).resolve()


def _walk_through(reader: str, language: Language) -> Path:
    return _folder(reader) / ("README.md" if language == ENGLISH else f"README.{language.tag}.md")


@cache
def _pictures() -> dict[tuple[str, str], Path]:
    """By reader and file name. A request is looked up here, and never joined to a path."""
    return {(reader, path.name): path for reader in READERS for path in _folder(reader).glob("images/*.png")}


@router.get("/glossary")
def glossary_page(visit: Visitor, notation: str = "") -> Response:
    terms = glossary(visit.language.code, notation_named(notation or visit.notation))
    # Decomposed, an accented letter sorts with its plain one.
    ordered = sorted(terms, key=lambda term: unicodedata.normalize("NFD", term.name.casefold()))
    return visit.page("glossary.html", {"terms": ordered})
