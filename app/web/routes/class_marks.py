"""A class's marks: the live table, the commonest mistakes and the spreadsheet."""

import hashlib
import re
import unicodedata

from fastapi import APIRouter
from starlette.responses import Response

from app.classroom.gradebook import Gradebook, gradebook
from app.classroom.marks_csv import marks_csv
from app.classroom.mistakes import MistakeInstance, commonest
from app.tutoring.starting import find
from app.web.marks_view import Marking, MarksView
from app.web.result_view import attachment
from app.web.steps_view import LoggedStep, logged_step

# How long one request for the table spends on new work. The next poll carries on.
SECONDS = 1.5

router = APIRouter(prefix="/classes/{set_id}")


@router.get("/marks")
def table(view: Marking, seen: str = "") -> Response:
    """A poll sends the digest of the table that it has `seen`, and gets nothing if that still stands."""
    book = gradebook(view.engine, view.set.id, seconds=SECONDS)
    digest = _digest(book)
    if view.visit.wants_fragment and seen == digest:
        return Response(status_code=204)
    template = "classes/marks_table.html" if view.visit.wants_fragment else "classes/marks.html"
    return view.visit.page(template, view.context | {"book": book, "digest": digest})


@router.get("/marks/mistakes")
def mistakes(view: Marking) -> Response:
    book = gradebook(view.engine, view.set.id)
    kinds = [(kind, _example(view, kind.example)) for kind in commonest(book)]
    return view.visit.page("classes/mistakes.html", view.context | {"kinds": kinds, "book": book})


@router.get("/marks.csv")
def spreadsheet(view: Marking) -> Response:
    language = view.visit.language
    plain = unicodedata.normalize("NFKD", f"{language.say('Marks')} {view.set.title}").encode("ascii", "ignore")
    name = "-".join(re.findall(r"[a-z0-9]+", plain.decode().lower()))[:80]
    return attachment(f"{name}.csv", marks_csv(gradebook(view.engine, view.set.id), language), "text/csv")


def _example(view: MarksView, example: MistakeInstance) -> LoggedStep | None:
    return (
        logged_step(find(view.visit.store, example.session), example.step, view.visit.language)
        if example.session
        else None
    )


def _digest(book: Gradebook) -> str:
    cells = [
        (row.student, [(m.given and (m.given.override, m.given.models), m.progress) for m in row.marks.values()])
        for row in book.rows
    ]
    return hashlib.sha256(repr((book.columns, cells)).encode()).hexdigest()[:16]
