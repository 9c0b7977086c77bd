"""An instructor's sets: the list, and each one's page."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated, Any

from fastapi import APIRouter, Form, UploadFile
from markupsafe import Markup
from starlette.responses import Response

from app.classroom import editing, marking, ready_made, set_file
from app.classroom.course_editing import read_dates
from app.classroom.exercise import Exercise
from app.classroom.gradebook import mark_text
from app.classroom.own_text import LINE_LENGTH, checked_title
from app.classroom.ownership import has_running_extension, rights_of_student
from app.classroom.set_file import Contents
from app.classroom.times import field_value
from app.explain.statement import headline
from app.model.codec import to_json
from app.model.errors import N_, InputError
from app.model.numbers import total
from app.reading import read_problem
from app.solving.setup import with_usual_start
from app.solving.solution import title_of
from app.store import classes, courses
from app.store.classes import ExerciseSet, Instructor
from app.store.marks import class_students
from app.store.sessions import now
from app.topics import all_skills, topics
from app.tutoring.starting import LEVELS
from app.web.access import OwnedSet, SignedIn, TaughtSet
from app.web.errors import status_of
from app.web.visit import Fields, Visit, Visitor, attachment, file_stem
from app.writers.html_maths import line_html

router = APIRouter(prefix="/classes")
Typed = Annotated[str, Form()]


SWITCHES = ("hints", "asks_registration", "released")


@dataclass(frozen=True)
class ExerciseRow:
    id: str
    exercise: Exercise
    headline: Markup
    about: tuple[str, ...]


@router.get("")
def list_sets(visit: Visitor, instructor: SignedIn) -> Response:
    return list_page(visit, instructor)


@router.post("")
def new_set(
    visit: Visitor, instructor: SignedIn, title: Typed = "", ready: Typed = "", file: UploadFile | None = None
) -> Response:
    """An empty set, a `ready` one, or a `file`'s."""
    try:
        contents = new_contents(visit, title, ready, file)
        with visit.store.engine.begin() as connection:
            made = editing.create(connection, instructor.id, contents)
    except InputError as error:
        return list_page(visit, instructor, title, error)
    return visit.redirect(f"/classes/{made.id}")


def new_contents(visit: Visit, title: str, ready: str, file: UploadFile | None) -> Contents:
    if file is not None:
        return set_file.read(file.file.read(set_file.FILE_BYTES + 1), visit.language.code, visit.course_notation)
    if ready:
        return ready_made.ready_made(ready, visit.language.code, visit.notation)
    return Contents(checked_title(title))


def list_page(
    visit: Visit, instructor: Instructor, title: str = "", error: InputError | None = None, course_title: str = ""
) -> Response:
    with visit.store.engine.connect() as connection:
        listed = [each for each in classes.sets_of(connection, instructor.id) if not each[0].course]
        taught = courses.courses_taught(connection, instructor.id)
    context = {
        "instructor": instructor,
        "courses": taught,
        "current": [each for each in listed if not each[0].archived],
        "archived": [each for each in listed if each[0].archived],
        "state": schedule_label,
        "ready": ready_made.ready_sets(),
        "title": title,
        "course_title": course_title,
        "error": error,
    }
    return visit.page("classes/sets.html", context, status_of(error))


@router.get("/{set_id}")
def show_set(visit: Visitor, instructor: SignedIn, owned: TaughtSet) -> Response:
    return _set_page(visit, instructor, owned, settings_fields(owned, instructor.timezone))


@router.post("/{set_id}")
def save_settings(visit: Visitor, instructor: SignedIn, owned: OwnedSet, fields: Fields) -> Response:
    try:
        settings = read_settings(fields, instructor.timezone)
        names = {key: visit.language.say(label) for key, label in marking.LABELS.items()}
        chosen = marking.read_marking(fields, marking.marking_of(owned), names)
        # The form says how many clocks its page warned of.
        warned = fields.get("running", "")
        if settings["released"] and warned and (running := _running(visit, owned)) and str(running) != warned:
            message = N_("Nothing was saved: students are still sitting this exam. Save again to release it anyway.")
            raise InputError("bad-option", message)
    except InputError as error:
        return _set_page(visit, instructor, owned, fields, error)
    if marking.late_days(owned) and owned.closes and owned.closes <= now():
        settings["took_late_work"] = True
    with visit.store.engine.begin() as connection:
        classes.change_set(connection, owned.id, marking=to_json(chosen), **settings)
    return visit.redirect(f"/classes/{owned.id}", saved=1)


def _running(visit: Visit, owned: ExerciseSet) -> int:
    """How many students a release would stop in the middle of an exam."""
    if not marking.is_exam(owned):
        return 0
    with visit.store.engine.connect() as connection:
        cut_off = [each for each in class_students(connection, owned.id) if not has_running_extension(owned, each)]
    return sum(not rights_of_student(owned, each).why_read_only for each in cut_off)


def _set_page(
    visit: Visit, instructor: Instructor, owned: ExerciseSet, fields: Mapping[str, str], error: InputError | None = None
) -> Response:
    with visit.store.engine.connect() as connection:
        exercises, numbers = editing.exercises_of(connection, owned.id), editing.numbers_in(connection, owned.id)
        extended = sum(has_running_extension(owned, each) for each in class_students(connection, owned.id))
    context = {
        "numbers": numbers,
        "extended": extended,
        "running": _running(visit, owned),
        "marking": marking,
        "set": owned,
        "rows": [exercise_row(visit, *each) for each in exercises.items()],
        "zone": instructor.timezone,
        "state": schedule_label(owned),
        "kinds": {"practice": N_("Practice"), "graded": N_("Graded")},
        "fields": to_json(marking.marking_of(owned)) | dict(fields),
        "error": error,
    }
    return visit.page(
        "courses/set_to_read.html" if visit.role == "assistant" else "classes/set.html", context, status_of(error)
    )


@router.post("/{set_id}/duplicate")
def duplicate_set(visit: Visitor, instructor: SignedIn, owned: OwnedSet) -> Response:
    """The copy is in no course, where students could rehearse the original on it."""
    title = visit.language.say("Copy of {title}", title=owned.title)[:LINE_LENGTH]
    with visit.store.engine.begin() as connection:
        contents = replace(editing.contents_of(connection, owned), title=title)
        made = editing.create(connection, instructor.id, contents)
    return visit.redirect(f"/classes/{made.id}")


@router.post("/{set_id}/archive")
def archive_set(visit: Visitor, owned: OwnedSet, fields: Fields) -> Response:
    with visit.store.engine.begin() as connection:
        classes.change_set(connection, owned.id, archived=not fields.get("restore"))
    return visit.redirect(f"/classes/{owned.id}")


@router.get("/{set_id}/export")
def export_set(visit: Visitor, owned: OwnedSet) -> Response:
    with visit.store.engine.connect() as connection:
        text = set_file.file_text(editing.contents_of(connection, owned))
    name = file_stem(owned.title, 60) or "set"
    return attachment(f"{name}.toml", text.encode(), "application/toml")


@router.get("/{set_id}/delete")
def ask_to_delete(visit: Visitor, owned: OwnedSet) -> Response:
    with visit.store.engine.connect() as connection:
        students = len(class_students(connection, owned.id))
        exercises = len(editing.exercises_of(connection, owned.id))
    return visit.page("classes/delete_set.html", {"set": owned, "students": students, "exercises": exercises})


@router.post("/{set_id}/delete")
def delete_set(visit: Visitor, owned: OwnedSet) -> Response:
    with visit.store.engine.begin() as connection:
        editing.delete(connection, owned.id)
    return visit.redirect(f"/courses/{owned.course}" if owned.course else "/classes")


def exercise_row(visit: Visit, listing_id: str, exercise: Exercise) -> ExerciseRow:
    problem = read_problem(exercise.problems[0]).problem
    style = visit.style(problem, exercise.notation)
    method = topics().get(exercise.method)
    options: Mapping[str, Any] = with_usual_start(method.method, exercise.options, style.notation) if method else {}
    title = title_of(method.method, options, style) if method else N_("Automatic")
    # A table or a network looks the same in every notation.
    notation = () if problem.network and (not method or method.method.networks) else (style.notation.title,)
    about = (title, *notation, LEVELS[exercise.level])
    if exercise.parts:
        points = mark_text(total(part.points for part in exercise.parts), visit.language, 2)
        counts = visit.say("Parts: {parts}", parts=len(exercise.parts)), visit.say("Points: {points}", points=points)
        about = (*counts, style.notation.title)
    if exercise.skills:
        titles = (visit.say(all_skills()[exercise.method][name].title) for name in exercise.skills)
        return ExerciseRow(listing_id, exercise, Markup.escape("; ".join(titles)), about[:2])
    return ExerciseRow(listing_id, exercise, Markup(line_html(headline(problem, style))), about)


def schedule_label(exercise_set: ExerciseSet) -> str:
    if exercise_set.opens and now() < exercise_set.opens:
        return N_("Not open yet")
    return N_("Past its deadline") if exercise_set.closes and exercise_set.closes <= now() else ""


def settings_fields(exercise_set: ExerciseSet, zone: str) -> dict[str, str]:
    return {
        "title": exercise_set.title,
        "kind": "graded" if exercise_set.graded else "practice",
        "opens": field_value(exercise_set.opens, zone),
        "closes": field_value(exercise_set.closes, zone),
        **{name: "on" for name in SWITCHES if getattr(exercise_set, name)},
    }


def read_settings(fields: Mapping[str, str], zone: str) -> dict[str, str | bool | datetime | None]:
    return {
        **read_dates(fields.get("opens", ""), fields.get("closes", ""), zone),
        "title": checked_title(fields.get("title", "")),
        "graded": fields.get("kind") == "graded",
        **{name: bool(fields.get(name)) for name in SWITCHES},
    }
