"""A set that version 0.1 stored or exported keeps the meaning that its texts had then."""

import pytest
from sqlalchemy import insert, make_url, select

from app.classroom import set_file
from app.classroom.exercise import Exercise
from app.model.codec import from_json, to_json
from app.model.numbers import Q
from app.model.problem import Problem
from app.reading import read_problem
from app.solving.setup import set_up
from app.store import revisions, sqlite
from app.store.database import migrate
from app.store.sessions import now
from app.store.tables import assignments, exercises, instructors, sets, students
from tests.problems import typed
from tests.store.states import opened

# Each text, and what version 0.1 read it as.
THEN = {
    "max 3x1 + x2\nx1 <= 6(1)\nx2 <= 4(2)": "max 3x1 + x2; x1 <= 6; x2 <= 8",
    "max 3x1 + x2\n- x1 + x2 <= 4\n- x2 <= 3": "max 3x1 + x2; -x1 + x2 <= 4; -x2 <= 3",
    "- max z = -6x1\nx1 >= 2": "max -6x1; x1 >= 2",
    "max x1 + x2\nx1 + x2 <= 7\nx1 = (0,1)": "max x1 + x2; x1 + x2 <= 7; x1 = 1/10",
    "max 5E1 + 3T\n2E1 + T <= 1400": "max 3T + 50; T <= 1380",
    "max x1\nConstraint #1: x1 <= 4\nx1 <= 9": "max x1; x1 <= 9",
    "max x1\n2x1 <= 3\nx1 >= 0 y enteras": "max x1; 2x1 <= 3",
    "Maximizar x1\nsujeito a\n2x1 <= 1.200": "max x1; 2x1 <= 6/5",
    "x1 x2 b\nz -3 0 0\nx2 1 1 1,500": "max 3x1; x1 + x2 = 3/2",
}
UNCHANGED = "Maximizar z = 3x1 + 5x2  # lucro\nsujeito a:\n1) x1 + x2 ≤ 4 (horas)"
WHAT_IF = Exercise(("max x1; 2,5x1 <= 4",), method="what-if", options={"change": "rhs 1 = 1.500"})


def readings(text):
    return [read_problem(text, lang=lang).problem for lang in ("en", "pt")]


def store(connection, listed):
    """Each exercise, and a student's copy of it."""
    made = {"created": now()}
    connection.execute(insert(instructors), made | {"id": "i", "email": "", "name": "", "password": "", "timezone": ""})
    flags = dict.fromkeys(("graded", "hints", "asks_registration", "released", "archived"), False)
    connection.execute(insert(sets), made | flags | {"id": "s", "instructor": "i", "code": "", "title": ""})
    student = {"id": "a", "set_id": "s", "number": 1, "name": "", "registration": "", "link": ""}
    connection.execute(insert(students), made | student)
    for place, exercise in enumerate(map(to_json, listed)):
        key, held = f"{place:02}", {"exercise": exercise}
        connection.execute(insert(exercises), held | {"id": key, "set_id": "s", "position": place, "removed": False})
        connection.execute(insert(assignments), made | held | {"student": "a", "exercise_id": key, "models": []})


def test_the_upgrade_keeps_the_meaning_of_stored_texts(database_url):
    if database_url.startswith("sqlite"):
        sqlite.file_of(make_url(database_url)).touch()
    with opened(database_url) as engine:
        with engine.begin() as connection:
            revisions.upgrade(connection, "0004")
            store(connection, [*(Exercise((text,)) for text in THEN), Exercise((UNCHANGED,)), WHAT_IF])
        migrate(engine)
        with engine.connect() as connection:
            held = [
                list(connection.scalars(select(table.c.exercise).order_by(key)))
                for table, key in ((exercises, exercises.c.id), (assignments, assignments.c.exercise_id))
            ]
    assert held[0] == held[1]
    *rewritten, unchanged, what_if = (from_json(each, Exercise) for each in held[0])
    assert [readings(each.problems[0]) for each in rewritten] == [[typed(plain)] * 2 for plain in THEN.values()]
    assert unchanged == Exercise((UNCHANGED,))
    changed = set_up(read_problem(what_if.problems[0], lang="pt").problem, "what-if", what_if.options).problem
    assert changed.constraints[0].rhs == Q(3, 2)


@pytest.mark.parametrize(("text", "plain"), THEN.items())
def test_a_set_file_means_what_it_meant_when_it_was_exported(text, plain):
    earlier = f'format = "pivo-set"\nversion = 1\ntitle = "List"\n[[exercise]]\nproblems = ["""{text}"""]'
    (imported,) = set_file.read(earlier.encode(), "en").exercises
    assert readings(imported.problems[0]) == [typed(plain)] * 2

    today = set_file.file_text(set_file.Contents("List", [Exercise((text,))]))
    (imported,) = set_file.read(today.encode(), "en").exercises
    assert typed(imported.problems[0]) == typed(text) != typed(plain)


@pytest.mark.parametrize("lang", ["en", "pt"])
def test_a_set_exported_today_means_the_same_in_whichever_language_it_is_imported(lang):
    text = "maximize x1\nsubject to\nx1 <= 1.250\nx1 <= 1,200"
    (imported,) = set_file.read(
        set_file.file_text(set_file.Contents("List", [Exercise((text,))])).encode(), lang
    ).exercises
    assert readings(imported.problems[0]) == [typed("max x1; x1 <= 5/4; x1 <= 1200")] * 2


def test_a_what_if_that_was_stored_reads_its_change_as_it_did():
    stored = to_json(read_problem("max x1; 2,5x1 <= 4", lang="pt").problem)
    del stored["decimal_mark"]
    method = set_up(from_json(stored, Problem), "what-if", {"change": "rhs 1 = 1.500"})
    assert (method.problem.constraints[0].rhs, method.notices()) == (Q(3, 2), ())
