"""Three servers on one PostgreSQL behind nginx. One is killed in mid-class, during an exam and a printing."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field

import httpx2
import pytest
from sqlalchemy import select, update

from app.classroom.exercise import Exercise
from app.classroom.marking import Marking
from app.model.codec import to_json
from app.store import tables
from app.store.classes import listings
from tests.bench.cluster import cluster, server_of
from tests.classes import make_set
from tests.exams import form_fields, typed_board
from tests.lti.launching import RIGHT, Campus, ago
from tests.lti.platform import Platform
from tests.printed import TABLEAUX, VARIANTS, WYNDOR, pages
from tests.site import HTMX, soup
from tests.store.postgres import needed_server

pytestmark = pytest.mark.slow
LAUNCHED, SITTING, VARIANTS_PRINTED = 12, 6, 30
PATIENCE_SECONDS = 180


class RemoteCampus(Campus):
    def __init__(self, servers, platform):
        super().__init__(servers.browser(), platform)
        self.servers, self.answered_by = servers, []
        platform.tool, platform.tool_keys = servers.url, lambda: again(servers.browser().get, "/lti/jwks").json()

    def browser(self):
        browser = self.servers.browser()
        browser.event_hooks["response"] = [self._note]
        return browser

    def _note(self, response):
        self.answered_by.append(server_of(response))
        if response.status_code == 502:
            raise httpx2.NetworkError("The server died with this request in hand")


def again(act, *given, **named):
    """As a person would, after the proxy's error page."""
    try:
        return act(*given, **named)
    except httpx2.NetworkError:
        return act(*given, **named)


@dataclass
class Lesson:
    """Everyone stops halfway, and goes on together. The server dies as they do."""

    campus: RemoteCampus
    halfway: threading.Barrier = field(default_factory=lambda: threading.Barrier(LAUNCHED + SITTING + 1))

    def answer(self, name):
        browser, page = self.campus.launch(name, item=self.campus.item)
        session = browser.get(f"{page.url.path}/exercises/{self.campus.exercise}").raise_for_status().url.path
        for step, move in enumerate(RIGHT.split()):
            if step == 2:
                self.halfway.wait(PATIENCE_SECONDS)
            fields = {"step": step, "answer": move}
            try:
                browser.post(f"{session}/moves", data=fields, headers=HTMX).raise_for_status()
            except httpx2.NetworkError:
                # It may have been stored just before the server died.
                assert browser.post(f"{session}/moves", data=fields, headers=HTMX).status_code in (200, 409)
        return session.removeprefix("/s/")

    def sit(self, name, exam, exercise):
        browser = self.campus.browser()
        home = browser.post(f"/j/{exam.code}", data={"name": name}).raise_for_status().url.path
        browser.post(f"{home}/begin").raise_for_status()
        page = browser.get(f"{home}/exercises/{exercise}").raise_for_status()
        fields, typed = form_fields(soup(page)), {}
        for place, board in enumerate(TABLEAUX):
            if place == 1:
                self.halfway.wait(PATIENCE_SECONDS)
            typed |= typed_board(place, board)
            saved = again(browser.post, page.url.path, data=fields | typed | {"do": "auto"}).raise_for_status()
            fields["version"] = saved.json()["version"]
        shown = form_fields(soup(again(browser.get, page.url.path)))
        again(browser.post, f"{home}/hand-in").raise_for_status()
        return typed, shown


def until(found):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := found()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return result


@pytest.fixture
def campus(monkeypatch):
    needed_server()
    with cluster(3) as servers, closing(Platform()) as platform:
        monkeypatch.setenv("PIVO_DATABASE_URL", servers.database.url)
        yield RemoteCampus(servers, platform).add_activity()


def test_a_file_that_is_too_large_is_refused_by_pivo_and_not_by_the_proxy(campus):
    refused = campus.teacher.post("/classes", files={"file": ("set.toml", b"#" * 30 * 2**20)})
    assert "1000 KB for a set’s file" in refused.text


def test_nothing_acknowledged_is_lost_when_a_server_is_killed_in_mid_class(campus):
    teacher, engine, lesson = campus.teacher, campus.engine, Lesson(campus)
    marking = to_json(Marking(mode="exam", minutes=60))
    exam = make_set(teacher, [Exercise((WYNDOR,), method="primal")], graded=True, marking=marking)
    tab = f"/classes/{make_set(teacher, [VARIANTS]).id}/print"
    with engine.connect() as connection:
        sheet = listings(connection, exam.id)[0].id
    names = [f"student{number}" for number in range(LAUNCHED)]

    with ThreadPoolExecutor(LAUNCHED + SITTING) as threads:
        answering = [threads.submit(lesson.answer, name) for name in names]
        sitting = [threads.submit(lesson.sit, f"Sitter {number}", exam, sheet) for number in range(SITTING)]
        until(
            lambda: (
                lesson.halfway.n_waiting == LAUNCHED + SITTING
                or [each.result() for each in answering + sitting if each.done()]
            )
        )
        order = {"kind": "sheets", "blanks": "on", "last": VARIANTS_PRINTED}
        asked = teacher.post(tab, data=order, follow_redirects=False)
        assert asked.status_code == 303
        (victim,) = (each for each in campus.servers.servers if each.port == server_of(asked))
        before = len(campus.answered_by)
        lesson.halfway.wait()
        while len(campus.answered_by) < before + 3:
            time.sleep(0.001)
        victim.process.kill()
        sessions, sheets = [each.result() for each in answering], [each.result() for each in sitting]
    ports = {each.port for each in campus.servers.servers}
    assert set(campus.answered_by[:before]) == ports

    with engine.begin() as connection:
        events = tables.events.c
        for session in sessions:
            log = connection.scalars(select(events.answer).filter_by(session=session).order_by(events.step))
            assert list(log) == [None, *RIGHT.split()]
        # As if a minute had passed since the dead server's last sign of life.
        assert connection.execute(
            update(tables.exports).where(tables.exports.c.state != "ready").values(beat=ago(minutes=1))
        ).rowcount
        connection.execute(update(tables.lti_activities).values(leased=ago(minutes=1)))
    for typed, shown in sheets:
        assert typed.items() <= shown.items()

    assert campus.launch("latecomer", item=campus.item)[1].url.path.startswith("/work/")
    until(lambda: campus.platform.marks() == dict.fromkeys(names, 100))
    link = until(lambda: soup(teacher.get(f"{tab}/files")).select_one("#files a.button"))
    printed = "".join(pages(teacher.get(link["href"]).content))
    assert all(f"Variant{number + 1}" in printed for number in range(VARIANTS_PRINTED))
