"""Whichever the database, what is stored comes back the same, and in the same order."""

from dataclasses import replace

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import insert, select

from app.classroom import joining
from app.store import marks, students
from app.store.sessions import Event, Record, SessionStore, now
from app.store.tables import attempts
from tests.classes import make_set
from tests.problems import FIRST
from tests.site import Student

ODD = ["a\0b", "\uffff0\uffff\uffff\0\uffff", "", " ", "ação 木 🙂", "%s \\0 '; --", "x" * 100_000]


def test_any_text_and_any_json_come_back_as_they_went(client):
    store = SessionStore(client.app.state.engine)
    document = {"z": [10**400, float("inf"), -0.5, None], "a": [*ODD, "\ud800"]}
    for n, text in enumerate(ODD):
        record = Record(str(n), "owner", text, now(), text, document, [], text, {}, text, text, text, text)
        event = Event(record.id, 0, kind=text, answer=text, mistake=text, snapshot=document)
        store.create(record, [event, replace(event, step=1, answer=None)])
        assert store.latest(record.id) == (record, replace(event, step=1, answer=None))
        assert list(store.event(record.id, 0).snapshot) == ["z", "a"]
        assert [each.record for each in store.recent("owner", 9, text)] == [record]


def test_text_is_sorted_and_compared_by_code_point(client):
    keys = ["b", "B", "a", "A", "á", "_", "-z", "a ", "Z"]
    with client.app.state.engine.begin() as connection:
        connection.execute(insert(attempts), [{"key": key, "created": now()} for key in keys])
        assert list(connection.scalars(select(attempts.c.key).order_by(attempts.c.key))) == sorted(keys)
        assert list(connection.scalars(select(attempts.c.key).where(attempts.c.key == "a"))) == ["a"]


def test_namesakes_keep_their_order_when_one_is_changed(client):
    engine, made = client.app.state.engine, make_set(client)
    joined = [joining.join(engine, made, f"device {n}", "Student", "", str) for n in range(3)]
    with engine.begin() as connection:
        students.change_link(connection, joined[0].id, "another")
        assert [each.number for each in marks.class_students(connection, made.id)] == [1, 2, 3]


@pytest.mark.parametrize("odd", ["\uffff0", "🙂", "x" * 5000], ids=["noncharacter", "emoji", "long"])
def test_a_problem_s_odd_comment_is_kept(client, odd):
    student = Student(client, f"{FIRST}\n# a{odd}b")
    assert SessionStore(client.app.state.engine).latest(student.session["id"])[0].text.endswith(f"a{odd}b")
    assert student.look().select_one("#work")


@pytest.mark.parametrize("number", [2**31, 2**63, -(2**63) - 1, 10**30])
def test_a_huge_number_is_no_failure_of_the_database(client, number):
    student = Student(client)
    student.answer("x2", "x4")
    assert student.send(step=number).status_code == 409
    assert client.get(f"{student.page}/history", params={"before": number}).status_code < 500


@pytest.mark.parametrize("odd", ["%00", "a%00b", "x" * 300, "%EF%BF%BF"])
def test_an_odd_address_is_not_found(client, odd):
    made, visitor = make_set(client), TestClient(client.app)
    for path in ("/s/{}", "/j/{}", "/me/{}", "/work/{}", "/join?code={}"):
        assert visitor.get(path.format(odd)).status_code == 404, path
    for path in ("{}", f"{made.id}/students/{{}}", f"{made.id}/exercises/{{}}", f"{made.id}/print/files/{{}}"):
        assert client.get(f"/classes/{path.format(odd)}").status_code == 404, path
