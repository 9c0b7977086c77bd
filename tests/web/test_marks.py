"""The marks, through the instructor's pages."""

import csv
import io
from datetime import datetime, timedelta

import pytest
from sqlalchemy import event, func, select

from app.classroom.exercise import Exercise
from app.classroom.gradebook import gradebook, score
from app.classroom.marks_csv import as_code, as_text
from app.explain.gallery import examples
from app.model.numbers import Q
from app.store import classes
from app.store.classes import listings, student_by_id
from app.store.sessions import now
from app.store.tables import assignments, events, sessions, standings
from tests.classes import make_set, sign_up
from tests.joining import begin, join
from tests.printed import pages
from tests.problems import FIRST
from tests.site import HTMX, another_browser, soup, words
from tests.tutoring.test_tally import ACTIONS, PROBLEM
from tests.watched import EXERCISES

RIGHT = "x2 x4 x1 x5 optimal"
TWO = (Exercise((PROBLEM,), "One"), Exercise((PROBLEM,), "Two", weight=3))


class Class:
    def __init__(self, client, exercises=TWO, **settings):
        self.client, self.engine, self.set = client, client.app.state.engine, make_set(client, exercises, **settings)
        self.home, self.browsers = f"/classes/{self.set.id}", {}
        with self.engine.connect() as connection:
            self.ids = [listing.id for listing in listings(connection, self.set.id)]

    def join(self, name, registration=""):
        browser = another_browser(self.client)
        student = join(browser, self.set, name, registration)
        self.browsers[student.id] = browser
        return student

    def work(self, student, place, moves):
        browser = self.browsers[student.id]
        address = f"/api/v1/sessions/{begin(browser, student, self.ids[place])}"
        for step, move in enumerate(moves.split(), browser.get(address).json()["step"]):
            sent = ACTIONS.get(move, {"answer": move})
            browser.post(f"{address}/moves", json={"step": step, **sent}).raise_for_status()

    def path(self, student, place=None):
        return f"{self.home}/students/{student.id}" + ("" if place is None else f"/exercises/{self.ids[place]}")

    def table(self):
        rows = soup(self.client.get(f"{self.home}/marks")).select("#marks tbody tr")
        return [[words(cell) for cell in row.select("th, td")] for row in rows]

    def change(self, change, *about, **values):
        with self.engine.begin() as connection:
            change(connection, *about, **values)


def test_the_table_weighs_exercises_and_tells_namesakes_apart(client):
    room = Class(client)
    third, first, second = room.join("student b"), room.join("Student A"), room.join("Student Á")
    room.work(first, 0, RIGHT)
    room.work(first, 1, "x2 x5 x4")
    room.work(third, 1, "finish")
    client.get(f"{room.home}/preview")
    assert room.table() == [
        ["Student A (#2)", "50", "100 finished", "33.3 40% done"],
        ["Student Á (#3)", "0", "Not begun", "Not begun"],
        ["student b", "0", "Not begun", "0 finished"],
    ]
    assert score(room.engine, first).marks[room.ids[1]].score == Q(100, 3)
    assert score(room.engine, second).total == 0
    room.work(first, 1, "x1")
    room.change(classes.change_listing, room.ids[0], removed=True)
    assert room.table()[0] == ["Student A (#2)", "53.3", "53.3 60% done"]
    assert "does not count" in words(soup(client.get(room.path(first))).select_one(".removed"))


def test_a_poll_gets_the_table_only_when_it_has_changed(client):
    room = Class(client)
    student = room.join("Student 1")
    seen = {"seen": soup(client.get(f"{room.home}/marks")).select_one("#seen")["value"]}
    assert client.get(f"{room.home}/marks", params=seen, headers=HTMX).status_code == 204
    room.work(student, 0, "x2")
    assert "20% done" in client.get(f"{room.home}/marks", params=seen, headers=HTMX).text


def test_the_queries_do_not_grow_with_the_class_and_read_no_snapshot(client):
    room, queries, counts = Class(client), [], []
    event.listen(room.engine, "before_cursor_execute", lambda *about: queries.append(about[2]))
    for size in (1, 5, 0):
        for _ in range(size):
            room.work(room.join("Student"), 0, "x2")
        queries.clear()
        gradebook(room.engine, room.set.id)
        counts.append(sum("pg_advisory" not in query for query in queries))
        assert not any("snapshot" in query for query in queries)
    assert counts == [11, 11, 6]


def test_work_that_there_was_no_time_for_waits(client):
    room = Class(client)
    room.work(room.join("Student 1"), 0, RIGHT)
    assert gradebook(room.engine, room.set.id, seconds=-1).rows[0].is_pending
    assert gradebook(room.engine, room.set.id).rows[0].total == 25


@pytest.mark.parametrize(
    ("sent", "expected"),
    [
        ([{"model": PROBLEM}], Q(100)),
        ([{"model": PROBLEM.replace("18", "19")}, {"model": PROBLEM}], Q(1700, 18)),
        ([{"do": "give-up"}], Q(500, 6)),
    ],
)
def test_a_storys_model_is_one_question(client, sent, expected):
    room = Class(client, [Exercise((PROBLEM,), story=True)])
    student = room.join("Student 1")
    for fields in sent:
        room.browsers[student.id].post(f"/work/{student.id}/exercises/{room.ids[0]}", data=fields).raise_for_status()
    room.work(student, 0, RIGHT)
    assert score(room.engine, student).total == expected
    for page in (room.path(student, 0), f"{room.home}/marks/mistakes"):
        assert ("2x2 <= 19" in words(soup(client.get(page)))) == (len(sent) == 2)


@pytest.mark.parametrize(("graded", "total"), [(False, 100), (True, 50)])
def test_an_exercise_that_is_only_watched_has_no_mark(client, graded, total):
    room = Class(client, [TWO[0], Exercise((PROBLEM,), level="watch")], graded=graded)
    room.work(student := room.join("Student 1"), 0, RIGHT)
    assert score(room.engine, student).total == total


def test_students_see_their_mark_only_in_practice_or_once_released(client):
    room = Class(client, graded=True)
    room.work(student := room.join("Student 1"), 0, RIGHT)
    for graded, released, seen in ((True, False, False), (True, True, True), (False, False, True)):
        room.change(classes.change_set, room.set.id, graded=graded, released=released)
        assert ("Your mark: 25 out of 100" in room.browsers[student.id].get(f"/work/{student.id}").text) == seen


def test_the_steps_keep_what_was_undone_in_the_tutors_words(client):
    room = Class(client)
    room.work(student := room.join("Student 1"), 0, "x2 x5 hint undo x1 tutor finish")
    steps = soup(client.get(room.path(student, 0))).select("[id^=step-]")
    kinds = ["right", "wrong", "hint", "undo", "allowed", "tutor", "finish"]
    assert [step["class"][-1] for step in steps] == kinds
    assert "Larger ratio chosen" in words(steps[1].h3)
    assert steps[1].select("table.tableau") and not steps[1].select("button")
    assert "x5" in words(steps[1].select_one(".told-answer"))
    assert "x4" in words(steps[1].select_one(".remark"))


def test_a_long_log_comes_in_pages(client):
    room = Class(client)
    room.work(student := room.join("Student 1"), 0, "hint " * 41)
    first = soup(client.get(room.path(student, 0)))
    assert len(first.select("[id^=step-]")) == 40
    assert [s["id"] for s in soup(client.get(first.select_one("[rel=next]")["href"])).select("[id^=step-]")] == [
        "step-41"
    ]


@pytest.mark.parametrize("method", sorted({example.method for example in EXERCISES.values()}))
def test_every_methods_steps_can_be_read(client, method):
    example = next(example for example in examples().values() if example.method == method)
    room = Class(client, [Exercise((example.problem,), method=method, options=example.options, level="compute")])
    room.work(student := room.join("Student 1"), 0, "hint tutor undo hint finish")
    steps = soup(client.get(room.path(student, 0))).select("[id^=step-]")
    assert [bool(step.select(".remark")) for step in steps] == [True, True, False, True, True]
    assert words(steps[0].select_one(".told-question")) == words(steps[1].select_one(".told-question"))


def test_mistakes_are_ranked_by_how_many_students_made_them(client):
    room = Class(client)
    room.work(room.join("Student 1"), 0, "x2 x3 x3 x3 x5")
    room.work(room.join("Student 2"), 1, "x2 x5 undo")
    kinds = soup(client.get(f"{room.home}/marks/mistakes")).select(".mistake-kind")
    assert [words(kind.select_one(".counts")) for kind in kinds] == [
        "Students who made it: 2 of 2. Times in all: 2.",
        "Students who made it: 1 of 2. Times in all: 3.",
    ]
    assert words(kinds[0].h3) == "Larger ratio chosen"
    assert kinds[0].select("table.tableau") and kinds[0].a["href"].endswith("#step-5")


def test_a_mark_is_overridden_and_taken_back(client):
    room = Class(client)
    room.work(student := room.join("Student 1"), 0, "x2")
    for place, mark in enumerate(("0", "72,5")):
        client.post(f"{room.path(student, place)}/mark", data={"mark": mark})
    for bad in ("101", "-1", "1e2", "abc"):
        refused = client.post(f"{room.path(student, 0)}/mark", data={"mark": bad})
        assert (refused.status_code, soup(refused).select_one("[name=mark]")["value"]) == (422, bad)
    assert room.table() == [["Student 1", "54.4", "0 set by hand", "72.5 set by hand"]]
    room.work(student, 1, "x2 x4")
    for place in (0, 1):
        client.post(f"{room.path(student, place)}/mark")
    assert room.table() == [["Student 1", "35", "20 20% done", "40 40% done"]]


def test_a_deadline_is_extended_in_the_instructors_zone(client):
    room = Class(client)
    student, other = room.join("Student 1"), room.join("Student 2")
    address = f"{room.path(student)}/deadline"
    assert client.post(address, data={"deadline": "2100-03-01T23:59"}).status_code == 422
    room.change(classes.change_set, room.set.id, closes=now() - timedelta(hours=1))
    assert client.post(address, data={"deadline": "2001-03-01T23:59"}).status_code == 422
    assert "until 2100-03-01 23:59" in client.post(address, data={"deadline": "2100-03-01T23:59"}).text
    with room.engine.connect() as connection:
        assert student_by_id(connection, student.id).deadline == datetime(2100, 3, 2, 2, 59)
    room.work(student, 0, "x2")
    assert room.browsers[other.id].get(f"/work/{other.id}/exercises/{room.ids[0]}").status_code == 403
    assert "2100" not in words(soup(client.post(address)).select_one("#deadline"))


def test_a_reissued_link_replaces_the_old_devices(client, stranger):
    room = Class(client)
    student = room.join("Student 1")
    link = soup(client.post(f"{room.path(student)}/link")).select_one("#new-link")["value"]
    assert room.browsers[student.id].get(f"/work/{student.id}").status_code in (403, 404)
    assert "Student 1" in stranger.get(link).text


def test_deleting_asks_first_and_leaves_nothing(client):
    room = Class(client)
    room.work(student := room.join("Student 1"), 0, RIGHT)
    room.join("Student 2")
    assert "Delete all the data of Student 1?" in client.get(f"{room.path(student)}/delete").text
    assert len(room.table()) == 2
    client.post(f"{room.path(student)}/delete")
    assert [row[0] for row in room.table()] == ["Student 2"]
    with room.engine.connect() as connection:
        tables = (sessions, events, assignments, standings)
        assert [connection.scalar(select(func.count()).select_from(table)) for table in tables] == [0] * 4


def test_a_student_is_reached_only_through_their_own_set(client, stranger):
    room = Class(client)
    student = room.join("Student 1")
    sign_up(stranger, "other@example.org")
    for home in (room.home, Class(stranger).home):
        for action in ("link", "delete", "deadline", f"exercises/{room.ids[0]}/mark"):
            assert stranger.post(f"{home}/students/{student.id}/{action}").status_code == 404
    assert stranger.get(f"{room.home}/marks.csv").status_code == 404


@pytest.mark.parametrize(
    ("lang", "separator", "name", "scores"),
    [("en", ",", "marks", ["33.33", "33.33"]), ("pt", ";", "notas", ["33,33", "33,33"])],
)
def test_the_csv_follows_the_language_and_words_stay_text(client, lang, separator, name, scores):
    exercises = [Exercise((PROBLEM,), "@<i>Ração</i>")]
    room = Class(client, exercises, title='Seção "1"\r\n/../ 表', asks_registration=True)
    room.work(student := room.join('=<i>"É"</i>', "00123"), 0, "x2 x5 x4")
    response = client.get(f"{room.home}/marks.csv", params={"lang": lang})
    assert response.headers["content-disposition"] == f'attachment; filename="{name}-secao-1.csv"'
    assert response.content.startswith(b"\xef\xbb\xbf")
    head, row = csv.reader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=separator)
    assert head[3].startswith("'@<i>Ração</i> (")
    assert row == ["1", '\'=<i>"É"</i>', '="00123"', *scores]
    mine, home = room.path(student), room.home
    for page in (f"{home}/marks", f"{home}/marks/mistakes", mine, room.path(student, 0), f"{mine}/delete"):
        text = client.get(page).text
        assert "&lt;i&gt;" in text and "<i>Ra" not in text and "=<i>" not in text


@pytest.mark.parametrize("start", ["=", "+", "-", "@", "\t", "\r", " ="])
def test_no_cell_starts_a_formula(start):
    assert as_text(f"{start}1") == as_code(f"{start}1") == f"'{start}1"


def test_a_mark_that_was_given_outlasts_a_change_to_the_drills(client, stranger, monkeypatch):
    made = make_set(client, [Exercise((FIRST,), level="compute")])
    student = join(stranger, made)
    with client.app.state.engine.connect() as connection:
        (listing,) = listings(connection, made.id)
    moves = f"/api/v1/sessions/{begin(stranger, student, listing.id)}/moves"
    for step, move in enumerate([{}, {"answer": "x2"}, {"action": "finish"}]):
        assert stranger.post(moves, json={"step": step, **move}).status_code == 200
    given = client.get(f"/classes/{made.id}/marks.csv").text

    monkeypatch.setattr("app.classroom.variant.agenda", lambda *_: ["a drill"] * 5)
    assert client.get(f"/classes/{made.id}/marks.csv").text == given
    assert stranger.post(moves, json={"step": 3, "action": "undo"}).status_code == 200
    assert client.get(f"/classes/{made.id}/marks.csv").text.split(",")[-1] == given.split(",")[-1] != "0\r\n"


def test_a_mark_is_shown_once_there_is_work_or_one_given_by_hand(client):
    room = Class(client)
    working, excused = room.join("Student 1"), room.join("Student 2")

    def shown(student):
        return [
            words(each) for each in soup(room.browsers[student.id].get(f"/work/{student.id}")).select("#own-marks h2")
        ]

    assert shown(working) == shown(excused) == []
    room.work(working, 0, RIGHT)
    client.post(f"{room.path(excused, 1)}/mark", data={"mark": "80"})
    assert (shown(working), shown(excused)) == (["Your mark: 25 out of 100"], ["Your mark: 60 out of 100"])


@pytest.mark.parametrize(
    ("problem", "method", "moves", "answers"),
    [
        ("min z = 4x1 + x2; 3x1 + x2 = 3; 4x1 + 3x2 >= 6; x1 + 2x2 <= 4", "primal", "x1 a1", ["x1", "a1"]),
        ("max z = x1 + 3x2; x1 + x2 <= 4; x2 <= 3; x2 free", "primal", "x2+", ["x2+"]),
        ("shortest path from A to C\nA -> B 1\nB -> C 2", "bellman-ford", "A->B", ["A→B"]),
        (
            "transportation min\nD1 D2 supply\nS1 4 1 30\nS2 5 3 20\ndemand 25 25",
            "transportation",
            "balanced x1_2 x1_1",
            ["Itisbalanced", "(S1,D2)"],
        ),
    ],
    ids=["artificial", "part", "arc", "cell"],
)
def test_a_marks_reasons_name_whatever_was_chosen(client, problem, method, moves, answers):
    room = Class(client, [Exercise((problem,), method=method)])
    room.work(student := room.join("Student 1"), 0, moves)
    shown = soup(client.get(room.path(student, 0))).select(".reasons .prose b")
    assert ["".join(words(each).split()) for each in shown] == [f"→{answer}" for answer in answers]


def test_a_solution_is_headed_by_its_exercise_and_its_set_as_text(client):
    room = Class(client, [Exercise((PROBLEM,), "Mill <b> & #1_a")], title="Week $2")
    browser = room.browsers[(student := room.join("Student 1")).id]
    address = f"/api/v1/sessions/{begin(browser, student, room.ids[0])}"
    pdf, html, tex, text = (browser.get(f"{address}/solution.{each}?lang=en") for each in ("pdf", "html", "tex", "txt"))
    assert pages(pdf.content)[0].startswith("Mill<b>&#1_aWeek$2·Workedsolution·")
    assert words(soup(html).h1) == "Mill <b> & #1_a" and "Week $2 · Worked solution" in html.text
    assert r"\& \#1\_" in tex.text and r"Week \$2" in tex.text
    assert text.text.startswith("Mill <b> & #1_a\n") and "Week $2 · Worked solution" in text.text
    free = browser.post(f"{address}/copy").headers["Location"]
    assert browser.get(f"{free}/solution.txt?lang=en").text.startswith("Worked solution\n")
