"""What each release stored opens whole, and can be finished. Later releases must pass this unchanged.

It uses only routes, and the expected values were written down by the release that made the database. A test applies to
each release whose JSON has its key.
"""

import csv
import json
import shutil
import sqlite3
import tomllib
from contextlib import closing

import pytest
from fastapi.testclient import TestClient

from tests.exams import form_fields
from tests.lti.platform import INSTRUCTOR, person
from tests.releases.serving import FOLDER, check_page, current_version, lines_of, served
from tests.site import another_browser, soup

KEPT = {path: json.loads(path.read_text("utf-8")) for path in sorted(FOLDER.glob("*.json"))}
SESSIONS = [
    pytest.param(path, session, id=f"{path.stem}-{session['method']}-{session['level']}")
    for path, kept in KEPT.items()
    for session in kept["sessions"]
]
# Their rows last for a day at most.
PASSING_TABLES = {"probes", "attempts", "exports", "lti_cache"}


def each_release(*keys, spread=False):
    """Runs a test with `kept` as what each release has under these keys, or if `spread` with each entry of that."""
    cases = []
    for path, kept in KEPT.items():
        if keys[0] in kept:
            for key in keys:
                kept = kept[key]
            named = {f"{path.stem}-{name}": one for name, one in kept.items()} if spread else {path.stem: kept}
            cases += [pytest.param(path, one, id=name) for name, one in named.items()]
    assert cases, keys
    return pytest.mark.parametrize(("path", "kept"), cases)


@pytest.fixture
def campus(path, tmp_path):
    with served(shutil.copy(path.with_suffix(".db"), tmp_path)) as campus:
        yield campus


@pytest.fixture
def site(campus):
    return campus.client


@pytest.fixture
def browser_of(site, path):
    """A person's own browser. An instructor signs in again, since a sign-in expires."""

    def browser_of(name):
        who = KEPT[path]["people"][name]
        browser = another_browser(site, cookies={"pivo_visitor": who["cookie"]})
        if "password" in who:
            browser.post("/classes/sign-in", data={key: who[key] for key in ("email", "password")}).raise_for_status()
        return browser

    return browser_of


def test_a_release_is_kept():
    assert FOLDER / f"{current_version()}.json" in KEPT


def test_the_newest_release_has_a_value_in_every_column_of_lasting_data():
    address = (FOLDER / f"{current_version()}.db").as_uri() + "?immutable=1"
    listed = "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'"
    with closing(sqlite3.connect(address, uri=True)) as database:
        columns = [each for each in database.execute(listed) if each[0] not in PASSING_TABLES]
        empty = [
            f"{table}.{column}"
            for table, column in columns
            if not database.execute(f"""SELECT 1 FROM "{table}" WHERE "{column}" != 'null'""").fetchone()
        ]
    assert columns and not empty, f"Have tests/releases/making fill these, and test that they open: {empty}"


@pytest.mark.parametrize(("path", "kept"), SESSIONS)
def test_a_half_finished_session_goes_on_to_its_result(site, path, kept):
    site.cookies.set("pivo_visitor", KEPT[path]["cookie"])
    address = f"/api/v1/sessions/{kept['id']}"
    session = site.get(address).json()
    assert [session[key] for key in ("step", "method", "level")] == [kept[key] for key in ("step", "method", "level")]
    assert session["question"] and site.get(f"/s/{kept['id']}").status_code == 200

    for move in ({}, {"action": "undo"}, {"action": "finish"}):
        session = site.post(f"{address}/moves", json={"step": session["step"], **move}).json()
    assert session["question"] is None
    for key, value in kept["result"].items():
        # Floating-point methods may differ in their last digits from one machine to another.
        assert session["result"][key] == (value and pytest.approx(value, abs=1e-6))
    assert site.get(f"/s/{kept['id']}").status_code == site.get(f"{address}/solution.txt").status_code == 200


@pytest.mark.parametrize("path", KEPT, ids=lambda path: path.stem)
def test_a_marked_set_keeps_its_marks_and_its_students_can_go_on(site, path):
    kept = KEPT[path]["set"]
    site.post("/classes/sign-in", data={"email": kept["email"], "password": kept["password"]})
    marks = site.get(f"/classes/{kept['id']}/marks.csv?lang=en").content.decode("utf-8-sig").splitlines()
    for now, then in zip(csv.DictReader(marks), csv.DictReader(kept["marks"]), strict=True):
        assert then.items() <= now.items()

    for student in kept["students"]:
        browser = TestClient(site.app, cookies={"pivo_visitor": student["cookie"]})
        assert browser.get(f"/work/{student['id']}").status_code == 200
        for session_id in student["sessions"]:
            session = browser.get(address := f"/api/v1/sessions/{session_id}").json()
            while question := session["question"]:
                # The set is graded, so the tutor will not move: try each answer until one is taken.
                for answer in question["choices"]:
                    session = browser.post(f"{address}/moves", json={"step": session["step"], "answer": answer}).json()
                    if session["feedback"]["grade"] != "wrong":
                        break
            assert session["result"]["status"] == "optimal"


@each_release("ended")
def test_a_session_that_has_ended_keeps_its_result(browser_of, kept):
    browser = browser_of("visitor")
    for ended in kept:
        assert ended["result"].items() <= browser.get(f"/api/v1/sessions/{ended['id']}").json()["result"].items()
        assert browser.get(f"/s/{ended['id']}").status_code == 200


@each_release("pages", spread=True)
def test_a_page_shows_what_was_typed_and_the_mark_that_was_given(browser_of, kept):
    check_page(browser_of(kept["who"]), kept["path"], kept["shows"], kept["fields"])


@each_release("spreadsheets", spread=True)
def test_a_spreadsheet_keeps_every_cell(browser_of, kept):
    lines = lines_of(browser_of(kept["who"]).get(kept["path"]))
    for now, then in zip(csv.DictReader(lines), csv.DictReader(kept["lines"]), strict=True):
        assert {heading: now.get(heading) for heading in then} == then


@each_release("codes")
def test_a_personal_code_opens_its_members_home_even_after_a_merge(site, kept):
    for code, home in kept.items():
        page = another_browser(site).get(f"/me/{code}")
        assert (page.status_code, page.url.path) == (200, home)


@each_release("mastery")
def test_linked_browsers_keep_their_mastery(browser_of, kept):
    for name in kept["who"]:
        skills = {
            (each["topic"], each["name"]): each for each in browser_of(name).get("/api/v1/progress").json()["skills"]
        }
        for then in kept["skills"]:
            now = skills[then["topic"], then["name"]]
            assert (now["answers"], now["mastery"]) == (then["answers"], pytest.approx(then["mastery"], abs=0.005))


def is_within(then, now):
    """Whether a file has all that another had. Its tables may have more keys."""
    if isinstance(then, dict):
        return all(key in now and is_within(value, now[key]) for key, value in then.items())
    if isinstance(then, list):
        return len(then) == len(now) and all(map(is_within, then, now))
    return then == now


@each_release("set file")
def test_a_sets_file_imports_whole_and_the_stored_set_still_says_the_same(browser_of, path, kept):
    browser, file = browser_of(kept["who"]), path.with_suffix(".toml").read_bytes()
    imported = browser.post("/classes", files={"file": ("set.toml", file)})
    assert imported.status_code == 200
    then = tomllib.loads(file.decode())
    for address in (f"{imported.url.path}/export", kept["export"]):
        now = tomllib.loads(browser.get(address).text)
        assert now["version"] >= then["version"] and is_within(then | {"version": now["version"]}, now)


def answer(browser, session_id, answers):
    """Each must be right. Returns the session as it then stands."""
    session = browser.get(address := f"/api/v1/sessions/{session_id}").json()
    for each in answers:
        session = browser.post(f"{address}/moves", json={"step": session["step"], "answer": each}).json()
        assert session["feedback"]["grade"] == "right"
    return session


def session_at(page):
    assert page.status_code == 200 and page.url.path.startswith("/s/")
    return page.url.path.removeprefix("/s/")


def mark_in(browser, kept):
    rows = csv.DictReader(lines_of(browser.get(kept["marks"])))
    return float(next(row for row in rows if row["Name"] == kept["who"])[kept["column"]])


@each_release("unfinished", "drills")
def test_a_drill_needs_only_its_wrong_cell_corrected(browser_of, kept):
    browser = browser_of("visitor")
    for drill in kept:
        before = browser.get(address := f"/api/v1/sessions/{drill['id']}").json()
        fields = form_fields(soup(browser.get(f"/s/{drill['id']}"))) | {
            f"cell:{drill['cell']}": drill["right"][drill["cell"]]
        }
        browser.post(f"/s/{drill['id']}/moves", data=fields | {"action": "check"}).raise_for_status()
        after = browser.get(address).json()
        assert after["step"] == before["step"] + 1 and after["question"] != before["question"]


@each_release("unfinished", "drills")
def test_a_drill_remembers_its_two_wrong_tries(browser_of, kept):
    """The help grows with each try up to the third, so the next two replies are alike only if those were counted."""
    browser = browser_of("visitor")
    for drill in kept:
        session, replies = browser.get(address := f"/api/v1/sessions/{drill['id']}").json(), set()
        for wrong in ("419", "421"):
            move = {"step": session["step"], "answer": drill["right"] | {drill["cell"]: wrong}}
            session = browser.post(f"{address}/moves", json=move).json()
            replies.add(session["feedback"]["message"].replace(wrong, ""))
        assert len(replies) == 1


@each_release("unfinished", "lessons")
def test_lessons_go_on_from_where_they_were_left(browser_of, kept):
    browser = browser_of(kept["who"])
    steps = kept["done"] + kept["not done"]
    assert [step for step in steps if soup(browser.get(step)).select_one("#onward")] == kept["done"]
    assert session_at(browser.post(kept["step"])) == kept["session"]


@each_release("unfinished", "homework")
def test_a_second_attempt_can_be_finished_and_a_third_begun(browser_of, kept):
    browser = browser_of(kept["who"])
    assert session_at(browser.get(kept["exercise"])) == kept["session"]
    assert answer(browser, kept["session"], kept["answers"])["result"]["status"] == "optimal"
    assert mark_in(browser_of(kept["instructor"]), kept) == 100
    assert session_at(browser.post(f"{kept['exercise']}/again", data={"session": kept["session"]})) != kept["session"]


@each_release("unfinished", "skills")
def test_assigned_practice_goes_on_with_the_skill_that_is_not_mastered(browser_of, kept):
    browser = browser_of(kept["who"])
    session = browser.get(f"/api/v1/sessions/{session_at(browser.post(kept['practice']))}").json()
    assert session["question"]["kind"] == kept["next"]


@each_release("unfinished", "question")
def test_a_question_can_be_answered_further(browser_of, kept):
    student = browser_of(kept["who"])
    for letter, text in (kept["number"], kept["choice"]):
        page = soup(student.get(kept["page"]))
        choices = {label.text.strip(): label.input["value"] for label in page.select("label:has([type=radio])")}
        sent = {"do": f"send {letter}", f"part-{letter}": choices.get(text, text)}
        student.post(kept["page"], data=form_fields(page) | sent).raise_for_status()
    assert mark_in(browser_of(kept["instructor"]), kept) == kept["mark"]


@each_release("unfinished", "marking")
def test_a_written_answer_can_be_marked(browser_of, kept):
    marker = browser_of(kept["instructor"])
    form = soup(marker.get(kept["page"])).select_one("form.answer")
    fields = {each["name"]: each["value"] for each in form.select("[type=hidden]")}
    marker.post(form["action"], data=fields | {"points": kept["points"]}).raise_for_status()
    assert mark_in(marker, kept) == kept["mark"]


@each_release("unfinished", "exam")
def test_an_exams_saved_sheet_can_be_finished_on_a_new_clock(browser_of, kept):
    student, instructor = browser_of(kept["who"]), browser_of(kept["instructor"])
    assert student.post(kept["sheet"], data=kept["rest"]).status_code == 403
    instructor.post(kept["room"], data={"do": "restart"}).raise_for_status()
    student.post(f"{kept['work']}/begin").raise_for_status()
    page = soup(student.get(kept["sheet"]))
    assert kept["seconds"] - 600 < int(page.select_one("#clock")["data-seconds"]) <= kept["seconds"]
    assert kept["saved"].items() <= form_fields(page).items()
    student.post(kept["sheet"], data=form_fields(page) | kept["rest"]).raise_for_status()
    student.post(f"{kept['work']}/hand-in").raise_for_status()
    assert mark_in(instructor, kept) == 100


@each_release("platform")
def test_a_platform_finds_its_people_and_is_sent_the_marks_that_it_lacks(campus, kept):
    assert campus.client.get("/lti/jwks").json() == kept["keys"]
    platform, halfway = campus.platform, kept["halfway"]
    platform.tool_keys, platform.roster = lambda: kept["keys"], [person(subject) for subject in kept["students"]]
    teacher, _ = campus.launch(kept["instructor"], INSTRUCTOR, kept["item"])
    assert teacher.get(f"/classes/{kept['own set']}/export").status_code == 200
    for subject, student in kept["students"].items():
        browser, page = campus.launch(subject, item=kept["item"])
        assert page.url.path == f"/work/{student}"
        if subject == halfway["subject"]:
            answer(
                browser, session_at(browser.get(f"{page.url.path}/exercises/{kept['exercise']}")), halfway["answers"]
            )
    campus.wait()
    assert platform.marks() == kept["still to send"]
