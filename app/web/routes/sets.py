"""An instructor's sets: the list, and each one's page."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Form, UploadFile
from starlette.responses import Response

from app.classroom import editing, ready_made, set_file
from app.classroom.own_text import LINE_LENGTH, checked_title
from app.classroom.ownership import PREVIEW
from app.classroom.set_file import Contents
from app.model.errors import N_, InputError
from app.store import sets
from app.store.classes import ExerciseSet, Instructor
from app.web import set_view
from app.web.errors import status_of
from app.web.instructor_access import OwnedSet, SignedIn
from app.web.result_view import attachment
from app.web.visit import Fields, Visit, Visitor

router = APIRouter(prefix="/classes")
Typed = Annotated[str, Form()]


@router.get("")
def list_sets(visit: Visitor, instructor: SignedIn) -> Response:
    return _list_page(visit, instructor)


@router.post("")
def new_set(
    visit: Visitor, instructor: SignedIn, title: Typed = "", ready: Typed = "", file: UploadFile | None = None
) -> Response:
    """An empty set, a `ready` one, or a `file`'s."""
    try:
        if file is not None:
            contents = set_file.read(file.file.read(set_file.FILE_BYTES + 1), visit.language.code)
        elif ready:
            contents = ready_made.ready_made(ready, visit.language.code, visit.notation)
        else:
            contents = Contents(checked_title(title))
        with visit.store.engine.begin() as connection:
            made = editing.create(connection, instructor.id, contents)
    except InputError as error:
        return _list_page(visit, instructor, title, error)
    return visit.redirect(f"/classes/{made.id}")


def _list_page(visit: Visit, instructor: Instructor, title: str = "", error: InputError | None = None) -> Response:
    with visit.store.engine.connect() as connection:
        listed = sets.sets_of(connection, instructor.id)
    context = {
        "instructor": instructor,
        "current": [each for each in listed if not each[0].archived],
        "archived": [each for each in listed if each[0].archived],
        "state": set_view.state,
        "ready": ready_made.ready_sets(),
        "title": title,
        "error": error,
    }
    return visit.page("classes/sets.html", context, status_of(error) if error else 200)


@router.get("/{set_id}")
def show_set(visit: Visitor, instructor: SignedIn, owned: OwnedSet) -> Response:
    return _set_page(visit, instructor, owned, set_view.settings_fields(owned, instructor.timezone))


@router.post("/{set_id}")
def save_settings(visit: Visitor, instructor: SignedIn, owned: OwnedSet, fields: Fields) -> Response:
    try:
        settings = set_view.read_settings(fields, instructor.timezone)
    except InputError as error:
        return _set_page(visit, instructor, owned, fields, error)
    with visit.store.engine.begin() as connection:
        sets.change_set(connection, owned.id, **settings)
    return visit.redirect(f"/classes/{owned.id}", saved=1)


def _set_page(
    visit: Visit, instructor: Instructor, owned: ExerciseSet, fields: Mapping[str, str], error: InputError | None = None
) -> Response:
    with visit.store.engine.connect() as connection:
        exercises = editing.exercises_of(connection, owned.id)
    context = {
        "set": owned,
        "rows": [set_view.row(visit, *each) for each in exercises.items()],
        "zone": instructor.timezone,
        "state": set_view.state(owned),
        "kinds": {"practice": N_("Practice"), "graded": N_("Graded")},
        "fields": fields,
        "error": error,
    }
    return visit.page("classes/set.html", context, status_of(error) if error else 200)


@router.post("/{set_id}/duplicate")
def duplicate_set(visit: Visitor, owned: OwnedSet) -> Response:
    title = visit.language.say("Copy of {title}", title=owned.title)[:LINE_LENGTH]
    with visit.store.engine.begin() as connection:
        made = editing.create(
            connection, owned.instructor, replace(editing.contents_of(connection, owned), title=title)
        )
    return visit.redirect(f"/classes/{made.id}")


@router.post("/{set_id}/archive")
def archive_set(visit: Visitor, owned: OwnedSet, fields: Fields) -> Response:
    with visit.store.engine.begin() as connection:
        sets.change_set(connection, owned.id, archived=not fields.get("restore"))
    return visit.redirect(f"/classes/{owned.id}")


@router.get("/{set_id}/export")
def export_set(visit: Visitor, owned: OwnedSet) -> Response:
    with visit.store.engine.connect() as connection:
        text = set_file.file_text(editing.contents_of(connection, owned))
    plain = unicodedata.normalize("NFKD", owned.title).encode("ascii", "ignore").decode().lower()
    name = "-".join(re.findall(r"[a-z0-9]+", plain))[:60] or "set"
    return attachment(f"{name}.toml", text.encode(), "application/toml")


@router.get("/{set_id}/delete")
def ask_to_delete(visit: Visitor, owned: OwnedSet) -> Response:
    with visit.store.engine.connect() as connection:
        students = sum(number != PREVIEW for number in sets.student_numbers(connection, owned.id).values())
        exercises = len(editing.exercises_of(connection, owned.id))
    return visit.page("classes/delete_set.html", {"set": owned, "students": students, "exercises": exercises})


@router.post("/{set_id}/delete")
def delete_set(visit: Visitor, owned: OwnedSet) -> Response:
    with visit.store.engine.begin() as connection:
        editing.delete(connection, owned.id)
    return visit.redirect("/classes")
