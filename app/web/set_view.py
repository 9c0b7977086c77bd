"""A set's page: its exercises and its settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from markupsafe import Markup

from app.classroom.exercise import Exercise
from app.classroom.own_text import checked_title
from app.classroom.times import field_value, read_time
from app.explain.notation import notation_named
from app.explain.statement import headline
from app.explain.style import Style
from app.model.errors import N_, InputError
from app.reading import read_problem
from app.store.classes import ExerciseSet
from app.store.sessions import now
from app.topics import topics
from app.tutoring.starting import LEVELS
from app.web.visit import Visit
from app.writers.html_maths import line_html

SWITCHES = ("hints", "asks_registration", "released")


@dataclass(frozen=True)
class ExerciseRow:
    id: str
    exercise: Exercise
    headline: Markup
    about: tuple[str, ...]


def row(visit: Visit, listing_id: str, exercise: Exercise) -> ExerciseRow:
    problem = read_problem(exercise.problems[0]).problem
    style = Style(visit.language, notation_named(exercise.notation), problem)
    method = topics().get(exercise.method)
    about = (
        method.title if method else N_("Automatic"),
        style.notation.title,
        LEVELS[exercise.level],
    )
    return ExerciseRow(listing_id, exercise, Markup(line_html(headline(problem, style))), about)


def state(exercise_set: ExerciseSet) -> str:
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
    opens, closes = (read_time(fields.get(name, ""), zone) for name in ("opens", "closes"))
    if opens and closes and closes <= opens:
        raise InputError("bad-option", N_("The set must close after it opens."))
    return {
        "title": checked_title(fields.get("title", "")),
        "graded": fields.get("kind") == "graded",
        "opens": opens,
        "closes": closes,
        **{name: bool(fields.get(name)) for name in SWITCHES},
    }
