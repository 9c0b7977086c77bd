"""Adding exercises to a set, and editing, moving and deleting them."""

from collections.abc import Mapping
from typing import Annotated

from fastapi import APIRouter, Depends
from starlette.responses import Response

from app.classroom import editing
from app.classroom.exercise import Exercise
from app.classroom.ready_made import from_example
from app.explain.gallery import Chapter, chapters, examples
from app.model.codec import from_json
from app.model.errors import InputError
from app.store.classes import ExerciseSet, Listing
from app.topics import topic_of
from app.web import exercise_form, preview
from app.web.errors import status_of
from app.web.instructor_access import OwnedSet
from app.web.notations import with_notation
from app.web.uploads import Sent, Submitted
from app.web.visit import Fields, Visit, Visitor

router = APIRouter(prefix="/classes/{set_id}/exercises")


def _listing(listing_id: str, visit: Visitor, owned: OwnedSet) -> Listing:
    with visit.store.engine.connect() as connection:
        return editing.listing_in(connection, owned.id, listing_id)


OwnedListing = Annotated[Listing, Depends(_listing)]


@router.get("/new")
def new_exercise(visit: Visitor, owned: OwnedSet, kind: str = "typed") -> Response:
    return _form(visit, owned, None, exercise_form.blank(kind, visit.notation))


@router.post("/new")
def add_exercise(visit: Visitor, owned: OwnedSet, sent: Submitted) -> Response:
    return _save(visit, owned, None, sent)


@router.post("/reading")
def show_reading(visit: Visitor, owned: OwnedSet, fields: Fields) -> Response:
    return visit.page("classes/reading.html", {"preview": preview.preview(visit, fields, live=True)})


@router.post("/options")
def show_options(visit: Visitor, owned: OwnedSet, fields: Fields) -> Response:
    return visit.page("classes/options.html", {"options": exercise_form.options_shown(fields)})


@router.get("/gallery")
def choose_examples(visit: Visitor, owned: OwnedSet) -> Response:
    return visit.page("classes/gallery.html", {"set": owned, "topics": _topics(), "chosen": (), "error": None})


@router.post("/gallery")
def add_examples(visit: Visitor, owned: OwnedSet, fields: Fields) -> Response:
    chosen = [example for name, example in examples().items() if name in fields]
    try:
        exercises = [from_example(example, visit.language.code, visit.notation) for example in chosen]
        with visit.store.engine.begin() as connection:
            editing.append(connection, owned.id, exercises)
    except InputError as error:
        context = {"set": owned, "topics": _topics(), "chosen": fields, "error": error}
        return visit.page("classes/gallery.html", context, status_of(error))
    return visit.redirect(f"/classes/{owned.id}")


@router.get("/{listing_id}")
def edit_exercise(visit: Visitor, owned: OwnedSet, listing: OwnedListing) -> Response:
    return _form(visit, owned, listing, exercise_form.fields_of(from_json(listing.exercise, Exercise)))


@router.post("/{listing_id}")
def change_exercise(visit: Visitor, owned: OwnedSet, listing: OwnedListing, sent: Submitted) -> Response:
    return _save(visit, owned, listing, sent)


@router.post("/{listing_id}/move")
def move_exercise(visit: Visitor, listing: OwnedListing, fields: Fields) -> Response:
    with visit.store.engine.begin() as connection:
        editing.move(connection, listing, -1 if fields.get("to") == "up" else 1)
    return visit.redirect(f"/classes/{listing.set_id}#e-{listing.id}")


@router.post("/{listing_id}/duplicate")
def duplicate_exercise(visit: Visitor, listing: OwnedListing) -> Response:
    with visit.store.engine.begin() as connection:
        copy = editing.duplicate(connection, listing)
    return visit.redirect(f"/classes/{listing.set_id}#e-{copy}")


@router.get("/{listing_id}/delete")
def ask_to_delete(visit: Visitor, owned: OwnedSet, listing: OwnedListing) -> Response:
    with visit.store.engine.connect() as connection:
        number = list(editing.exercises_of(connection, owned.id)).index(listing.id) + 1
        begun = editing.begun_by(connection, listing)
    context = {"set": owned, "title": listing.exercise.get("title"), "number": number, "begun": begun}
    return visit.page("classes/delete_exercise.html", context)


@router.post("/{listing_id}/delete")
def delete_exercise(visit: Visitor, listing: OwnedListing) -> Response:
    with visit.store.engine.begin() as connection:
        editing.remove(connection, listing)
    return visit.redirect(f"/classes/{listing.set_id}")


def _topics() -> list[Chapter]:
    return [
        topic for topic in chapters() if not all(topic_of(each.method).method.is_watched for each in topic.examples)
    ]


def _save(visit: Visit, owned: ExerciseSet, listing: Listing | None, sent: Sent) -> Response:
    """A file, another `reading` of the text, or a request to `look` shows the form again, unsaved."""
    fields = with_notation(sent.fields)
    if "reading" in fields:
        return _form(visit, owned, listing, preview.with_other_reading(visit, fields, fields["reading"]))
    if "earlier" in fields:
        return _form(visit, owned, listing, fields | {"problem": fields["earlier"], "filename": ""})
    if sent.loaded or sent.refusal or "look" in fields:
        return _form(visit, owned, listing, fields | {"earlier": sent.earlier}, sent.refusal)
    try:
        exercise = exercise_form.exercise_from(
            visit, fields, from_json(listing.exercise, Exercise) if listing else None
        )
        with visit.store.engine.begin() as connection:
            if listing:
                editing.rewrite(connection, listing, exercise)
            listing_id = listing.id if listing else editing.append(connection, owned.id, [exercise])[0]
    except InputError as error:
        return _form(visit, owned, listing, fields, error)
    if listing is None:
        visit.remember("notation", exercise.notation)
    return visit.redirect(f"/classes/{owned.id}#e-{listing_id}")


def _form(
    visit: Visit,
    owned: ExerciseSet,
    listing: Listing | None,
    fields: Mapping[str, str],
    error: InputError | None = None,
) -> Response:
    with visit.store.engine.connect() as connection:
        begun = editing.begun_by(connection, listing) if listing else 0
    context = exercise_form.form_context(
        visit, fields, from_json(listing.exercise, Exercise) if listing else None, error
    )
    return visit.page(
        "classes/exercise.html", context | {"set": owned, "begun": begun}, status_of(error) if error else 200
    )
