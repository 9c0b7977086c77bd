"""Building a set through its forms."""

from datetime import datetime

import pytest
from sqlalchemy import func, select

from app.classroom import editing
from app.classroom.gradebook import score
from app.classroom.ready_made import ready_made, ready_sets
from app.explain.gallery import examples
from app.methods.run import Run
from app.reading import read_problem
from app.solving.setup import method_for
from app.store.classes import set_by_id
from app.store.tables import metadata
from tests.classes import make_set
from tests.joining import begin, join
from tests.site import soup, words
from tests.watched import EXERCISES

SMALL = "max z = 3x1 + x2\nx1 + x2 <= 4\nx1, x2 >= 0"
GENERATED = {"source": "generated", "variables": 2, "constraints": 2, "count": 3}


class Desk:
    def __init__(self, client):
        self.client, self.set = client, make_set(client)
        self.home = f"/classes/{self.set.id}"

    def ask(self, query):
        with self.client.app.state.engine.connect() as connection:
            return query(connection, self.set.id)

    @property
    def exercises(self):
        return self.ask(editing.exercises_of)

    def post(self, path="", **fields):
        return self.client.post(self.home + path, data=fields)

    def add(self, **fields):
        response = self.post("/exercises/new", **{"problem": SMALL} | fields)
        assert response.status_code == 200, words(soup(response).select_one(".refused"))
        return list(self.exercises)[-1]

    def edit(self, key, **changes):
        """Sends the form as a browser would."""
        form = soup(self.client.get(f"{self.home}/exercises/{key}")).select_one("#exercise")
        inputs = form.select("input[name]:not([type=radio], [type=checkbox], [type=file]), input[name][checked]")
        fields = {each["name"]: each.get("value", "on") for each in inputs}
        for each in form.select("textarea"):
            fields[each["name"]] = each.text.removeprefix("\n").replace("\n", "\r\n")
        for each in form.select("select[name]"):
            fields[each["name"]] = (each.select_one("[selected]") or each.option)["value"]
        response = self.post(f"/exercises/{key}", **fields | changes)
        assert response.url.path == self.home, words(soup(response).select_one(".refused"))
        return self.exercises[key]


@pytest.fixture
def editor(client):
    return Desk(client)


def path_of(exercise):
    run = Run.start(method_for(read_problem(exercise.problems[0]), exercise.method, exercise.options), keep=0)
    run.finish()
    return run.moves


def test_saving_an_example_unchanged_keeps_its_problem_notation_and_path(editor):
    unusual = [name for name, each in EXERCISES.items() if each.options or each.notation]
    chosen = {(examples()[name].method, *examples()[name].options): name for name in unusual}
    editor.post("/exercises/gallery", **dict.fromkeys(chosen.values(), "on"))
    assert len(editor.exercises) == len(chosen)
    for key, before in editor.exercises.items():
        after = editor.edit(key)
        assert (after.problems, after.notation, after.statement) == (before.problems, before.notation, before.statement)
        assert path_of(after) == path_of(before), before.title


def test_exercises_are_moved_duplicated_and_deleted_after_asking(editor):
    first, second = editor.add(title="A"), editor.add(title="B")
    editor.post(f"/exercises/{second}/move", to="up")
    editor.post(f"/exercises/{second}/move", to="up")
    editor.post(f"/exercises/{second}/duplicate")
    assert "Delete “A”?" in editor.client.get(f"{editor.home}/exercises/{first}/delete").text
    assert [each.title for each in editor.exercises.values()] == ["B", "B", "A"]
    editor.post(f"/exercises/{first}/delete")
    assert [each.title for each in editor.exercises.values()] == ["B", "B"]


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"problem": "max z = x1\nx1 <= <= 4"}, "ine 2"),
        ({"weight": "0"}, "from 1 to 100"),
        ({"story": "on"}, "needs a statement"),
        (GENERATED | {"feature-unbounded": "on", "feature-infeasible": "on"}, "Drop one"),
    ],
)
def test_a_refused_exercise_names_the_cause_and_keeps_what_was_typed(editor, wrong, cause):
    fields = {"problem": SMALL, "title": "Mine"} | wrong
    page = soup(editor.post("/exercises/new", **fields))
    assert cause in words(page.select_one(".refused")) and not editor.exercises
    assert page.select_one("[name=title]")["value"] == "Mine"
    assert page.select_one("#problem").text.strip() == fields["problem"]


def test_variants_stay_until_the_recipe_changes(editor):
    key = editor.add(**GENERATED)
    drawn = editor.exercises[key].problems
    assert len(set(drawn)) == 3
    assert editor.edit(key, title="Renamed").problems == drawn
    more = editor.edit(key, count=4).problems
    assert more[:3] == drawn and len(set(more)) == 4
    assert editor.edit(key, redraw="on").problems != more
    assert all("x3" in text for text in editor.edit(key, variables=3).problems)


@pytest.mark.parametrize(("method", "listed"), [("primal", "iterations"), ("branch-and-bound", "nodes")])
def test_variants_are_equally_long_though_no_length_was_asked_for(editor, method, listed):
    key = editor.add(**GENERATED | {"method": method, "constraints": 3, "count": 6})
    asked = [{"problem": text, "method": method} for text in editor.edit(key, count=12).problems]
    assert len({len(editor.client.post("/api/v1/solve", json=each).json()[listed]) for each in asked}) == 1


def test_problems_made_for_cuts_are_solved_by_cuts(editor):
    key = editor.add(**GENERATED | {"count": 1, "cuts": 1})
    assert editor.exercises[key].method == "gomory"


def test_a_file_is_shown_before_it_is_saved(editor):
    lp = b"Maximize\n obj: 3 x + 2 y\nSubject To\n c1: x + y <= 4\nEnd\n"
    page = soup(editor.client.post(f"{editor.home}/exercises/new", data={"look": ""}, files={"file": ("a.lp", lp)}))
    assert not editor.exercises
    key = editor.add(problem=page.select_one("#problem").text, filename="a.lp")
    assert read_problem(editor.exercises[key].problems[0]).problem.costs == {"x": 3, "y": 2}


def test_times_are_typed_in_the_instructor_s_zone(editor):
    page = soup(editor.post(title="Test", kind="graded", closes="2100-03-01T23:59"))
    assert page.select_one("[name=closes]")["value"] == "2100-03-01T23:59"
    assert "open solver can still solve" in words(page)
    refused = editor.post(title="Other", opens="2100-03-02T08:00", closes="2100-03-01T23:59")
    assert "must close after it opens" in refused.text
    stored = editor.ask(set_by_id)
    assert (stored.title, stored.graded, stored.closes) == ("Test", True, datetime(2100, 3, 2, 2, 59))


def test_a_copy_and_an_imported_file_have_the_same_exercises_and_no_students(editor, stranger):
    editor.add(**GENERATED, weight=3)
    editor.add(story="on", statement='Two lines,\r\n"quoted" \\ """', **{"option-rule": "bland"})
    join(stranger, editor.set)
    exported = editor.client.get(f"{editor.home}/export").content
    for made in (editor.post("/duplicate"), editor.client.post("/classes", files={"file": ("a.toml", exported)})):
        assert made.url.path != editor.home
        assert editor.client.get(f"{made.url.path}/export").content.replace(b"Copy of ", b"") == exported
        assert soup(editor.client.get(f"{made.url.path}/marks")).select("#nobody")


def test_a_set_is_archived_brought_back_and_deleted_whole(editor, stranger):
    key = editor.add()
    begin(stranger, join(stranger, editor.set), key)
    editor.post("/archive")
    assert editor.ask(set_by_id).archived
    editor.post("/archive", restore="1")
    assert not editor.ask(set_by_id).archived
    assert "its students (1)" in editor.client.get(f"{editor.home}/delete").text
    editor.post("/delete")
    with editor.client.app.state.engine.connect() as connection:
        left = {
            name
            for name, table in metadata.tables.items()
            if connection.scalar(select(func.count()).select_from(table))
        }
    assert left == {"instructors", "sign_ins"}


def test_a_ready_made_set_comes_in_the_page_s_language(editor):
    page = soup(editor.client.post("/classes?lang=pt", data={"ready": "modelling"}))
    assert words(page.h1) == "Modelagem" and words(page.select_one(".name")) == "Mesas e cadeiras"
    assert editor.client.post("/classes", data={"ready": "none"}).status_code == 404


@pytest.mark.parametrize("name", ready_sets())
def test_each_ready_made_exercise_asks_a_student_something_in_a_graded_set(client, stranger, name):
    made = make_set(client, ready_made(name, "en", variants=1).exercises, graded=True)
    student = join(stranger, made)
    with client.app.state.engine.connect() as connection:
        exercises = editing.exercises_of(connection, made.id)
    for key, exercise in exercises.items():
        if exercise.story:
            stranger.post(f"/work/{student.id}/exercises/{key}", data={"model": exercise.problems[0]})
        assert stranger.get(f"/api/v1/sessions/{begin(stranger, student, key)}").json()["question"], exercise.title
    marks = score(client.app.state.engine, student).marks
    assert all(mark.progress.questions and not mark.progress.earned for mark in marks.values())
