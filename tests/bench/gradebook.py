"""In processor time: a large course's gradebook against a small one's, and many students' marks against a few's."""

import secrets
import tempfile
import time
from statistics import median

from fastapi.testclient import TestClient
from sqlalchemy import delete, insert, select

from app.classroom.exercise import Exercise
from app.classroom.marking import Marking
from app.classroom.ownership import owner_of
from app.model.codec import to_json
from app.settings import Settings
from app.store.students import students_of
from app.store.tables import assignments, events, lti_cache, sessions
from app.web.application import create_app
from tests.bench.figures import Figure, against
from tests.joining import begin
from tests.term import RIGHT, Term
from tests.web.test_marks import Class

SIZES = 600, 60
SETS = 12
ROUNDS = 7
PLAYS = RIGHT, "x2 x5 x4 x1 x5 optimal", "x2 x3 x5 x4 x1"
KNAPSACK = """max 18x1 + 31x2 + 43x3 + 38x4 + 40x5 + 18x6 + 25x7 + 16x8 + 31x9 + 39x10 + 28x11 + 32x12 + 33x13 + 27x14
14x1 + 28x2 + 37x3 + 35x4 + 34x5 + 12x6 + 18x7 + 13x8 + 25x9 + 34x10 + 24x11 + 25x12 + 30x13 + 22x14 <= 175
bin x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14"""


def figures():
    with tempfile.TemporaryDirectory() as folder, server(folder, "large") as large, server(folder, "small") as small:
        # What is loaded once must not be charged to the first that is timed.
        for client in (large, small):
            cost(term_of(client, len(PLAYS)), "gradebook.csv")
        terms = [term_of(client, size) for client, size in zip((large, small), SIZES, strict=True)]
        long, short = (cost(term, "gradebook.csv") for term in terms)
        times = [[cost(term, "gradebook") for term in terms] for _ in range(ROUNDS)]
        page, small_page = map(median, zip(*times, strict=True))
    what = f"A gradebook of {SIZES[0]} students and {SETS} sets / one of {SIZES[1]}"
    yield Figure(what, page / small_page, 12, detail=against(page, small_page))
    yield Figure(
        "The same as a CSV, with every mark still to be worked out", long / short, 12, detail=against(long, short)
    )
    yield from one_hard_variant()


def one_hard_variant():
    with tempfile.TemporaryDirectory() as folder, server(folder, "knapsack") as client:
        times = [
            [cost_of_marks(client, 40), cost_of_marks(client, 40, is_solved=True), cost_of_marks(client, 4)]
            for _ in range(ROUNDS)
        ]
    many, again, few = map(median, zip(*times, strict=True))
    yield Figure("The marks of 40 students on a knapsack of 14 items / of 4", many / few, 2, detail=against(many, few))
    yield Figure("The marks of 40 more on it / of the first 40", again / many, 0.5, detail=against(again, many))


def cost_of_marks(client, size, is_solved=False):
    """Each student has made the first move, so all the rest of the tree is still owed."""
    room = Class(client, [Exercise((KNAPSACK,), method="branch-and-bound")], marking=to_json(Marking()))
    first, *others = (room.join(f"Student {number}") for number in range(size))
    session = begin(browser := room.browsers[first.id], first, room.ids[0])
    browser.post(f"/api/v1/sessions/{session}/moves", json={"step": 0}).raise_for_status()
    with room.engine.begin() as connection:
        copy_work(connection, session, others)
        if not is_solved:
            connection.execute(delete(lti_cache))
    started = time.process_time()
    assert client.get(f"{room.home}/marks.csv").text.count("Student ") == size
    return time.process_time() - started


def server(folder, name):
    return TestClient(create_app(Settings(database_url=f"sqlite:///{folder}/{name}", pool_size=0, rate_limit="off")))


def cost(term, page):
    started = time.process_time()
    response = term.client.get(f"{term.home}/{page}")
    spent = time.process_time() - started
    assert response.text.count("Student ") == len(term.members) and "…" not in response.text
    return spent


def term_of(client, size):
    """Every student has worked in every set. A few really play, and the others get copies of their records."""
    names = [f"Student {number}" for number in range(size)]
    term = Term(client, {f"Set {k}": {"weight": 1 + k % 3} for k in range(SETS)}, names, drop_lowest=2)
    for title, exercise_set in term.sets.items():
        played = [term.work(name, title, moves) for name, moves in zip(names, PLAYS, strict=False)]
        with term.engine.begin() as connection:
            others = students_of(connection, exercise_set.id)[len(PLAYS) :]
            for place, session in enumerate(played):
                copy_work(connection, session, others[place :: len(PLAYS)])
    return term


def copy_work(connection, session, students):
    ids = {student.id: secrets.token_urlsafe(16) for student in students}
    for table, key, own in (
        (sessions, "id", lambda student: {"owner": owner_of(student)}),
        (events, "session", lambda student: {}),
        (assignments, "session", lambda student: {"student": student}),
    ):
        rows = connection.execute(select(table).where(table.c[key] == session)).mappings().all()
        if copies := [{**row, key: new, **own(student)} for student, new in ids.items() for row in rows]:
            connection.execute(insert(table), copies)
