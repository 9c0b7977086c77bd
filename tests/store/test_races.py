"""Requests that arrive together end as they would one after the other."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial

import pytest
from fastapi.testclient import TestClient

from app.classroom import accounts, assigning, editing, enrolling, exam_work, joining, ownership
from app.classroom.exercise import Exercise
from app.classroom.marking import Marking
from app.classroom.printing.jobs import MOST_AT_ONCE, add_request
from app.classroom.printing.printer import PrintRequest
from app.model.codec import to_json
from app.model.errors import InputError
from app.store import courses, marks, students
from app.store.classes import listings
from tests.classes import make_set
from tests.joining import begin, join
from tests.problems import FIRST
from tests.site import Student
from tests.store.states import at_once, rows, site
from tests.term import Term

ROUNDS = 8
EXERCISE = Exercise((FIRST,))


@pytest.fixture
def engine(client):
    return client.app.state.engine


def outcome(call, *arguments):
    try:
        call(*arguments)
    except InputError as error:
        return error.code
    return "done"


def writing(engine, change, *arguments):
    def transaction():
        with engine.begin() as connection:
            change(connection, *arguments)

    return partial(outcome, transaction)


def read(engine, query, *arguments):
    with engine.connect() as connection:
        return query(connection, *arguments)


def test_of_two_racing_moves_one_is_taken_and_one_gets_409(client, database_url):
    student = Student(client)
    with site(database_url, cookies=client.cookies) as other:
        for step in range(3 * ROUNDS):
            move = {"step": step, "action": "hint"}
            answers = at_once(*(partial(each.post, f"{student.api}/moves", json=move) for each in (client, other)))
            assert sorted(each.status_code for each in answers) == [200, 409]
    assert len(rows(database_url)["events"]) == 3 * ROUNDS + 1


def test_a_class_that_joins_at_once_gets_a_number_each(client, engine):
    made = make_set(client, [EXERCISE])
    # Everyone clicks twice.
    at_once(*(partial(joining.join, engine, made, f"device {n // 2}", "Student", "", str) for n in range(12)))
    assert [each.number for each in read(engine, students.students_of, made.id)] == [1, 2, 3, 4, 5, 6]


def test_guesses_sent_at_once_get_no_further_than_the_limit(engine, monkeypatch):
    monkeypatch.setattr(accounts, "ACCOUNT_ATTEMPTS", 2)
    monkeypatch.setattr(accounts, "_matches", lambda *_: False)
    for n in range(ROUNDS):
        guess = partial(outcome, accounts.identify, engine, f"{n}@example.org", "guess", f"address {n}")
        assert Counter(at_once(*[guess] * 6)) == {"sign-in": 2, "too-many-attempts": 4}


def test_orders_placed_at_once_get_no_further_than_the_limit(client, engine):
    for _ in range(ROUNDS):
        order = writing(engine, add_request, make_set(client, [EXERCISE]), PrintRequest())
        assert at_once(*[order] * 6).count("done") == MOST_AT_ONCE


def test_a_set_edited_in_several_tabs_stays_in_order(client, engine):
    for _ in range(ROUNDS):
        made = make_set(client, [EXERCISE] * 4)
        first, second, third, last = read(engine, listings, made.id)
        changes = [(editing.move, first, 1), (editing.move, last, -1), (editing.duplicate, second)]
        changes += [(editing.remove, third), (editing.move, third, 1), (editing.rewrite, third, EXERCISE)]
        outcomes = at_once(*(writing(engine, *change) for change in changes))
        assert outcomes[:4] == ["done"] * 4 and set(outcomes) <= {"done", "not-found"}
        positions = [each.position for each in read(engine, listings, made.id)]
        assert len(positions) == len(set(positions)) == 4


def test_a_mark_given_as_the_student_opens_the_exercise_is_kept(client, engine):
    made = make_set(client, [EXERCISE] * ROUNDS)
    student = join(TestClient(client.app), made)
    for task in read(engine, assigning.tasks_of, student):
        mark = writing(engine, marks.set_override, student.id, task.id, "70", "", made.instructor)
        at_once(mark, partial(assigning.give, engine, student, task))
    assert [each.mark for each in read(engine, marks.overrides_in, made.id).values()] == ["70"] * ROUNDS


def test_a_reissued_link_shuts_out_a_browser_that_was_following_the_old_one(client, engine):
    student = joining.join(engine, make_set(client), "device", "Student", "", str)
    for _ in range(3 * ROUNDS):
        with engine.begin() as connection:
            token = joining.link_token(student.id, joining.renew_link(connection, student.id, str), str)
        at_once(
            partial(outcome, joining.follow_link, engine, token, "intruder"),
            writing(engine, joining.renew_link, student.id, str, True),
        )
        assert not read(engine, students.student_in_set, student.id, "intruder")[2]


def test_a_student_deleted_while_opening_an_exercise_leaves_nothing_behind(client, engine, database_url):
    made = make_set(client, [EXERCISE])
    (listing,) = read(engine, listings, made.id)
    for _ in range(ROUNDS):
        browser = TestClient(client.app, follow_redirects=False)
        student = join(TestClient(client.app, cookies=browser.cookies.jar), made)
        opening = partial(browser.get, f"/work/{student.id}/exercises/{listing.id}")
        response, _ = at_once(opening, writing(engine, ownership.delete_students, [student.id]))
        assert response.status_code in (303, 403, 404)
    assert not {"students", "sessions", "assignments"} & set(rows(database_url))


def test_what_was_deleted_a_moment_ago_is_not_found(client, engine):
    made, browser = make_set(client, [EXERCISE] * 2), TestClient(client.app)
    student = join(browser, made)
    first, second = read(engine, listings, made.id)
    begin(browser, student, first.id)
    begun, new = read(engine, assigning.tasks_of, student)
    writing(engine, editing.remove, second)()
    assert outcome(assigning.give, engine, student, new) == "not-found"
    writing(engine, ownership.delete_students, [student.id])()
    assert outcome(assigning.note_model, engine, student, begun.assignment, FIRST, {}, True) == "not-found"
    writing(engine, editing.delete, made.id)()
    assert outcome(joining.join, engine, made, "device", "Student", "", str) == "not-found"


def meanwhile(engine, first, other, second):
    """Makes two changes in one transaction, with the `other` call begun between them. Returns what became of that."""
    with ThreadPoolExecutor(1) as pool:
        with engine.begin() as connection:
            first(connection)
            waiting = pool.submit(other)
            wait([waiting], timeout=0.5)
            second(connection)
        return waiting.result()


def test_a_roster_is_imported_while_a_student_begins_an_exam(client, engine):
    term = Term(client, {"Exam": {"marking": to_json(Marking(mode="exam"))}})
    _, student, _ = term.enter("Ana", "Exam")
    rename = partial(enrolling.change_member, member=term.members["Ana"], name="Ana Maria")
    enrol = partial(enrolling.add_members, course_id=term.course.id, members=[])
    assert meanwhile(engine, rename, partial(outcome, exam_work.begin, engine, student), enrol) == "done"


def test_a_member_is_deleted_while_a_set_is_previewed(client, engine):
    term = Term(client, {"One": {}, "Two": {}})
    one, two = (term.enter("Ana", title)[1].id for title in term.sets)
    joining.fresh_preview(engine, term.sets["Two"])

    def first(connection):
        courses.lock_course(connection, term.course.id)
        ownership.delete_students(connection, [one])

    preview = partial(outcome, joining.fresh_preview, engine, term.sets["Two"])
    assert meanwhile(engine, first, preview, partial(ownership.delete_students, student_ids=[two])) == "done"
