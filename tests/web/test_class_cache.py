"""A page is the same whether or not others have been at that position before, and a class writes it once."""

import random
from itertools import product

import pytest

from app.classroom.exercise import Exercise
from app.explain.gallery import examples
from app.store.classes import listings
from app.store.sessions import SessionStore
from app.tutoring import last_states, starting
from app.web import class_cache, position_view
from tests.classes import make_set
from tests.joining import begin, join
from tests.problems import FIRST
from tests.site import HTMX, Student, another_browser

# It has two optimal bases, so one problem has two conclusions.
TWO_OPTIMA = "max x1 + x2; x1 + x2 <= 4; x1 + 2x2 <= 10"
READERS = [
    *product(["en", "pt"], ["tableau", "dictionary"], ["choose"], [""]),
    *product(["en"], ["tableau"], ["watch", "choose", "compute"], ["", "projector"]),
]
MOVES = 7


@pytest.fixture(autouse=True)
def nothing_kept():
    class_cache._kept.clear()
    class_cache._first_sessions.clear()


def share_nothing(monkeypatch):
    """Every page is then written afresh, from what the database holds."""
    class_cache._kept.clear()
    monkeypatch.setattr(class_cache, "CHARACTERS", 0)
    monkeypatch.setattr(last_states, "BYTES", 0)


def walk(browser, path, seed, view=""):
    """Every reply to some seeded moves, right and wrong, and the page after them."""
    rng, api, replies = random.Random(seed), f"/api/v1/sessions/{path.removeprefix('/s/')}", [browser.get(path)]
    for _ in range(MOVES):
        session = browser.get(api).json()
        question = session["question"] or {}
        moves = [{}, {}, {"action": "hint"}, {"action": "undo"}, *({"answer": a} for a in question.get("choices", ()))]
        moves += [{"action": "check", f"cell:{cell}": rng.choice("12")} for cell in [*question.get("cells", ())][:2]]
        sent = {"step": session["step"], "view": view, **rng.choice(moves)}
        replies.append(browser.post(f"{path}/moves", data=sent, headers=HTMX))
    replies.append(browser.get(path, params={"view": view}))
    assert max(reply.status_code for reply in replies) < 500
    return [reply.text.replace(path.removeprefix("/s/"), "ID") for reply in replies]


def free_walks(client, problem, method):
    found = []
    for (lang, notation, level, view), seed in product(READERS, range(2)):
        browser = another_browser(client)
        start = {"problem": problem, "method": method, "notation": notation, "level": level, "lang": lang}
        found.append(walk(browser, browser.get("/start", params=start).url.path, seed, view))
    return found


@pytest.mark.parametrize("method", ["primal", "graphical", "branch-and-bound", "transportation"])
def test_nobody_is_shown_what_was_made_for_another_reader(client, monkeypatch, method):
    example = next(each.problem for each in examples().values() if each.method == method)
    problem = TWO_OPTIMA if method in ("primal", "graphical") else example
    shared = free_walks(client, problem, method)
    assert class_cache._kept
    share_nothing(monkeypatch)
    assert shared == free_walks(client, problem, method)


def student_at_work(client, exercise_set, name):
    browser = another_browser(client)
    with client.app.state.engine.connect() as connection:
        (listing,) = listings(connection, exercise_set.id)
    student = join(browser, exercise_set, name)
    return browser, f"/s/{begin(browser, student, listing.id)}", student


@pytest.mark.parametrize("level", ["choose", "compute"])
def test_what_an_open_set_showed_does_not_reach_a_graded_one(client, monkeypatch, level):
    exercise = Exercise((FIRST,), level=level)
    sets = [make_set(client, [exercise], graded=graded, hints=hints) for graded, hints in ((0, 1), (1, 1), (1, 0))]

    def walks(turn):
        for exercise_set, seed in product(sets, range(4)):
            browser, path, student = student_at_work(client, exercise_set, f"Student {turn} {seed}")
            yield [page.replace(student.id, "OWN") for page in walk(browser, path, seed)]

    shared = [*walks(1)]
    share_nothing(monkeypatch)
    assert shared == [*walks(2)]


def test_a_position_is_written_once_whatever_mistakes_led_to_it(client, monkeypatch):
    exercise_set, written = make_set(client, [Exercise((FIRST,))]), []
    usual = position_view.terms_in
    monkeypatch.setattr(position_view, "terms_in", lambda *given: written.append(given) or usual(*given))
    right = ["x2", "x4"]
    # Nothing is kept of the first student's work, since nobody else has the problem yet.
    for number, (answers, new) in enumerate([(right, 2), (right, 2), (["unbounded", *right], 1), (right, 0)]):
        browser, path, _ = student_at_work(client, exercise_set, f"Student {number}")
        written.clear()
        for step, answer in enumerate(answers):
            reply = browser.post(f"{path}/moves", data={"step": step, "answer": answer}, headers=HTMX)
            assert f'name="step" value="{step + 1}"' in reply.text
        assert len(written) == new


def test_a_move_that_another_worker_took_is_not_hidden_by_the_state_that_this_one_kept(client, monkeypatch):
    student = Student(client)
    student.answer("x2")
    monkeypatch.setattr(last_states, "BYTES", 0)
    student.answer("x4")
    assert client.get(student.api).json()["question"]["kind"] == "enter"


def test_two_ways_to_one_position_are_told_apart(client):
    student = Student(client)
    student.answer("x2", "x4")
    session = starting.find(SessionStore(client.app.state.engine), student.session["id"])
    key = class_cache.position_key(session)
    session.previous = session.previous.previous
    assert class_cache.position_key(session) != key


def test_what_was_typed_in_a_refused_post_is_not_kept(client):
    student = Student(client, level="compute")
    Student(client, level="compute").look()
    student.look()
    kept = len(class_cache._kept)
    stale = client.post(f"{student.page}/moves", data={"step": 9, "cell:x": "1" * 10_000}, headers=HTMX)
    assert kept and (stale.status_code, len(class_cache._kept)) == (409, kept)


def test_what_is_kept_has_a_limit():
    page = "x" * (class_cache.CHARACTERS // 100)
    for number in range(300):
        class_cache.once(lambda: (page,), number)
    assert 50 < len(class_cache._kept) < 100
    assert [class_cache.once(lambda: "again", number) for number in (299, 0)] == [(page,), "again"]
