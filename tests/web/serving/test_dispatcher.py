"""Which requests go to the pool, and that they come back the same."""

import time
from unittest.mock import AsyncMock

import pytest
from anyio.from_thread import start_blocking_portal
from fastapi.testclient import TestClient
from sqlalchemy import event

from app.model import limits
from app.model.plain import plain_text
from app.settings import Settings
from app.web import application
from app.web.application import create_app
from app.web.serving import dispatcher
from app.web.serving.pool import Pool
from tests.bench.problems import square_text
from tests.classes import make_set
from tests.joining import join
from tests.printed import VARIANTS
from tests.problems import FIRST, klee_minty
from tests.site import HTMX, Student, another_browser, soup, words

pytestmark = pytest.mark.slow
LONG = plain_text(klee_minty(6))


@pytest.fixture(scope="module")
def portal():
    """A pool's processes belong to its event loop. With one loop for all these tests, one process is started."""
    with start_blocking_portal() as portal:
        yield portal


@pytest.fixture
def pooled(database_url, portal, monkeypatch):
    """However slow the machine, a small problem is light."""
    monkeypatch.setattr(Pool, "_portal", portal)
    # A test that ended while the process was being prepared would kill it.
    monkeypatch.setattr(application, "_prepare_a_process", AsyncMock())
    monkeypatch.setattr(dispatcher, "BUDGET_SECONDS", 10)
    for name in ("CAUTION", "CAUTION_WHEN_FULL"):
        monkeypatch.setattr(dispatcher, name, 1)
    with TestClient(create_app(Settings(database_url=database_url, pool_size=1))) as client:
        yield client


@pytest.fixture
def sent(pooled, monkeypatch):
    """The work that reaches the pool."""
    pool, works = pooled.app.state.pool, []
    run = pool.run
    monkeypatch.setattr(pool, "run", lambda work, *given, **more: works.append(work) or run(work, *given, **more))
    return works


@pytest.fixture
def full(pooled):
    pooled.app.state.pool.taken += 1000
    return pooled


def test_heavy_requests_come_back_from_the_pool_as_they_would_from_here(pooled, client, sent, monkeypatch):
    student = Student(pooled, LONG)
    student.move()
    assert pooled.post("/api/v1/solve", json={"problem": FIRST}).json()["objective"] == "36"
    assert not sent
    monkeypatch.setattr(dispatcher, "CAUTION", 1e12)
    requests = [
        lambda site: site.post("/api/v1/solve", json={"problem": LONG}),
        lambda site: site.post("/api/v1/solve", json={"problem": square_text(40)}),
        lambda site: site.post("/api/v1/solve", json={"problem": square_text(40) + "\nx1 <= <=", "lang": "pt"}),
        lambda site: site.get("/generate?variables=2&constraints=2&seed=4"),
        lambda site: site.get(f"{student.api}/solution.txt"),
    ]
    for count, request in enumerate(requests, start=1):
        there, here = request(pooled), request(client)
        assert (there.status_code, there.text, len(sent)) == (here.status_code, here.text, count)
        assert there.headers["Content-Security-Policy"] == here.headers["Content-Security-Policy"]
    assert pooled.post("/solve.pdf", data={"problem": FIRST}).content.startswith(b"%PDF")

    finished = student.move(action="finish")
    assert (finished["step"], len(finished["result"]["iterations"]), len(sent)) == (2, 63, 7)


def test_a_solve_that_is_long_within_one_step_goes_to_the_pool(full, monkeypatch):
    monkeypatch.setattr(dispatcher, "CAUTION_WHEN_FULL", 1e12)
    # This exercise asks no question: all its work is done as it starts.
    assert full.post("/api/v1/solve", json={"problem": FIRST, "method": "find-range"}).status_code == 503
    assert Student(full, FIRST).move()["step"] == 1


def test_a_move_that_is_stored_is_never_made_again(pooled, sent, monkeypatch):
    student = Student(pooled)
    store = pooled.app.state.engine
    event.listen(store, "commit", lambda _: setattr(limits.observer.get(), "seconds", -1))
    response = pooled.post(f"{student.page}/moves", data={"step": 0, "action": "finish"}, headers=HTMX)
    assert (response.status_code, sent) == (200, [])


def test_a_set_is_printed_in_the_pool(pooled, sent):
    address = f"/classes/{make_set(pooled, [VARIANTS]).id}/print"
    pooled.post(address, data={"kind": "sheets", "format": "pdf", "first": 1, "last": 2})
    while (page := soup(pooled.get(f"{address}/files"))).select_one("#files progress"):
        time.sleep(0.2)
    link = page.select_one("#files a[href*='/files/']")
    assert pooled.get(link["href"]).content.startswith(b"%PDF")
    assert "compile_pdf" in [work.__name__ for work in sent]


def test_a_large_classs_marks_go_to_the_pool_only_while_it_is_idle(pooled, sent, monkeypatch):
    exercise_set = make_set(pooled, [VARIANTS])
    monkeypatch.setattr("app.web.routes.marks.LARGE_CLASS", 2)
    for students, busy, in_the_pool in ((1, 0, 0), (2, 1, 0), (3, 0, 1)):
        join(another_browser(pooled), exercise_set, f"Student {students}")
        pooled.app.state.pool.taken = busy
        table = soup(pooled.get(f"/classes/{exercise_set.id}/marks"))
        assert (len(table.select("#marks tbody tr")), len(sent)) == (students, in_the_pool)


def test_one_visitors_refusal_is_not_given_to_another(full, monkeypatch):
    light, heavy = another_browser(full, cookies={"pivo_lang": "en"}), another_browser(full)
    with monkeypatch.context() as slow:
        slow.setattr(dispatcher, "CAUTION_WHEN_FULL", 1e12)
        assert heavy.post("/api/v1/solve", json={"problem": LONG}).status_code == 503
    assert [each.post("/api/v1/solve", json={"problem": LONG}).status_code for each in (heavy, light)] == [503, 200]


def test_with_the_pool_full_clicks_go_on_and_heavy_work_is_told_so(full):
    student = Student(full)
    assert student.move()["step"] == 1
    assert full.post("/api/v1/solve", json={"problem": FIRST}).status_code == 200
    refused = full.get(f"{student.api}/solution.pdf")
    assert (refused.status_code, refused.json()["error"]["code"]) == (503, "busy")
    assert refused.headers["Retry-After"] == "5"


def test_a_refusal_speaks_the_language_that_the_request_names(full):
    refused = full.post("/api/v1/solve", json={"problem": square_text(40), "lang": "pt"})
    assert "ocupado" in refused.json()["error"]["message"]


@pytest.mark.parametrize("files", [None, {"file": ("", b"")}])
def test_a_refused_form_keeps_what_was_typed(full, files):
    typed = f"\n# </textarea>\n{square_text(40)}"
    page = soup(full.post("/solve?lang=pt", data={"problem": typed, "method": "dual"}, files=files))
    assert "ocupado" in words(page.h1)
    assert page.select_one("form textarea[name=problem]").string == f"\n{typed}"
    assert page.select_one("form input[name=method]")["value"] == "dual"


def test_a_download_that_a_browser_follows_is_refused_with_a_page(full):
    link = f"{Student(full).api}/solution.pdf"
    refused = full.get(link, headers={"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"})
    assert refused.status_code == 503 and "busy" in words(soup(refused).h1)
    assert soup(refused).select_one("#again")["href"] == ""
    assert not soup(full.get("/nowhere")).select("#again")


def test_a_refused_recipe_is_kept_without_an_empty_box(full):
    fields = {"source": "generated", "problem": "", "title": "Week 3", "count": "3"}
    form = soup(full.post(f"/classes/{make_set(full).id}/exercises/new", data=fields)).select_one(".lost form")
    assert {each["name"]: each["value"] for each in form.select("input")} == fields
    assert not form.select("textarea")


def test_a_refused_upload_asks_for_its_file_again(full):
    form = soup(full.post("/start", files={"file": ("big.txt", square_text(40).encode())})).select_one(".lost form")
    assert "big.txt" in words(form) and form.select_one("input[type=file][name=file][required]")
    assert form["enctype"] == "multipart/form-data"


def test_a_failure_in_the_pool_keeps_what_was_typed_too(pooled, sent):
    with pooled.app.state.engine.begin() as connection:
        connection.exec_driver_sql("ALTER TABLE events RENAME COLUMN snapshot TO away")
    response = pooled.post("/start", data={"problem": square_text(40)})
    assert (response.status_code, len(sent)) == (503, 1)
    assert soup(response).select_one("textarea[name=problem]").string.strip() == square_text(40)


def test_a_change_of_language_does_not_keep_heavy_work_from_the_pool(pooled, sent, monkeypatch):
    student = Student(pooled, LONG)
    monkeypatch.setattr(dispatcher, "CAUTION", 1e12)
    response = pooled.post(f"{student.page}/moves?lang=pt", data={"step": 0, "action": "finish"}, headers=HTMX)
    assert (response.status_code, len(sent)) == (200, 1)


def test_a_request_that_was_turned_away_is_not_tried_again_until_there_is_room(full, monkeypatch):
    monkeypatch.setattr(dispatcher, "CAUTION_WHEN_FULL", 1e12)
    assert full.post("/api/v1/solve", json={"problem": LONG}).status_code == 503
    monkeypatch.setattr(dispatcher, "CAUTION_WHEN_FULL", 1)
    assert [full.post("/api/v1/solve", json={"problem": text}).status_code for text in (LONG, FIRST)] == [503, 200]
    full.app.state.pool.taken -= 1000
    assert full.post("/api/v1/solve", json={"problem": LONG}).status_code == 200
