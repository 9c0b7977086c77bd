"""`python -m tests.releases.make NAME` adds NAME.db and NAME.json here: what a release stored, and what it must yield.

Run it when a release stores something new. Those that are here are never made again.
"""

import json
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from fastapi.testclient import TestClient

from app.classroom import ready_made
from app.explain.gallery import examples
from app.settings import Settings
from app.store.classes import listings
from app.store.sessions import SessionStore
from app.topics import MANIFESTS
from app.tutoring import starting
from app.web.application import create_app
from tests.classes import PASSWORD, make_set
from tests.joining import begin, join
from tests.site import Student

FOLDER = Path(__file__).parent
EMAIL = "teacher@example.org"
VERDICT = ("status", "objective", "values")


def main(name):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "pivo.sqlite3"
        with TestClient(create_app(Settings(database_url=f"sqlite:///{path}", rate_limit="off", pool_size=0))) as site:
            sessions = [half_finished(site, method, "choose") for method in MANIFESTS]
            sessions += [half_finished(site, method, "compute") for method in ("primal", "dual", "gomory")]
            expected = {"cookie": site.cookies["pivo_visitor"], "sessions": sessions, "set": marked_set(site)}
        with closing(sqlite3.connect(path)) as database:
            database.execute("VACUUM INTO ?", (str(FOLDER / f"{name}.db"),))
    (FOLDER / f"{name}.json").write_text(json.dumps(expected, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")


def half_finished(site, method, level):
    """The method's first example that asks more than one question, with a hint and an undo on record."""
    for example in (example for example in examples().values() if example.method == method):
        asked = {"method": method, "options": dict(example.options), "level": level}
        if (length := len(played_out(TestClient(site.app), example.problem, asked))) > 1:
            break
    student = Student(site, example.problem, **asked)
    for move in (*[{}] * min(length // 2, 6), {}, {"action": "undo"}, {"action": "hint"}):
        student.move(**move)
    result = site.post("/api/v1/solve", json={"problem": example.problem, **asked}).json()
    session = {key: student.session[key] for key in ("id", "step", "method", "level")}
    assert student.session["question"], method
    return session | {"result": {key: result[key] for key in VERDICT}}


def played_out(site, problem, asked):
    student, questions = Student(site, problem, **asked), []
    while student.session["question"]:
        questions.append(student.move())
    return questions


def marked_set(site):
    """One student has solved two exercises, one has slipped and stopped halfway, and one has an overridden mark."""
    exercises = [ready_made.from_example(examples()[name], "pt", "tableau") for name in ("first", "two-phases")]
    made = make_set(site, exercises, "Lista 1", graded=True, asks_registration=True)
    with site.app.state.engine.connect() as connection:
        listed = [listing.id for listing in listings(connection, made.id)]
    students = []
    for number, moves in enumerate((99, 3, 1), start=1):
        browser = TestClient(site.app)
        student = join(browser, made, f"Estudante {number}", f"00{number}")
        sessions = [begin(browser, student, listing) for listing in listed]
        for session_id in sessions:
            work(browser, session_id, moves, slips=number == 2)
        students.append({"id": student.id, "cookie": browser.cookies["pivo_visitor"], "sessions": sessions})
    marked = site.post(f"/classes/{made.id}/students/{student.id}/exercises/{listed[0]}/mark", data={"mark": "7.5"})
    assert marked.status_code == 200
    marks = site.get(f"/classes/{made.id}/marks.csv?lang=en").content.decode("utf-8-sig").splitlines()
    return {"id": made.id, "email": EMAIL, "password": PASSWORD, "students": students, "marks": marks}


def work(browser, session_id, moves, slips):
    store = SessionStore(browser.app.state.engine)
    for move in range(moves):
        if not (session := starting.find(store, session_id)).question:
            return
        answer = "infeasible" if slips and move == 1 else session.question.pick
        sent = browser.post(f"/api/v1/sessions/{session_id}/moves", json={"step": session.event.step, "answer": answer})
        assert sent.status_code == 200


if __name__ == "__main__":
    main(*sys.argv[1:])
