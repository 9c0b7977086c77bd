"""A lecture hall on plain `pivo serve`: all scan the code, join a set and work, as the instructor watches the marks."""

import random
import re
import threading
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from statistics import median

import psutil

from app.classroom import accounts
from app.classroom.exercise import Exercise
from app.model.codec import to_json
from app.store import classes
from app.store.database import open_database
from tests.bench.figures import Figure, against, duration, percentile
from tests.bench.memory import megabytes
from tests.bench.servers import Browser, pivo
from tests.bench.students import PAUSE, PROBLEMS, answers_with_mistakes, exercise
from tests.classes import PASSWORD

STUDENTS, GOAL = 300, 1000
SECONDS = 120
SCAN_SECONDS = 5
# As the page of marks does.
POLL_SECONDS = 4
EXERCISES = 6
PDFS = 60


def figures():
    with pivo() as server:
        server.settle()
        alone = median(Hall(server, 1, pause=(0.1, 0.3)).hold(20).waits["click"])
        hall = Hall(server, STUDENTS).hold(SECONDS)
        yield from figures_of(hall, alone, median_target=3, wait_target=100)
        size = max(megabytes(worker.pid, peak=True) for worker in server.workers)
        yield Figure("A worker's peak memory / 300 MB", size / 300, 1, detail=f"{size:.0f} MB")
        yield downloads(hall)
    with pivo() as server:
        server.settle()
        yield from figures_of(Hall(server, GOAL).hold(SECONDS), alone)


def figures_of(hall, alone, median_target=None, wait_target=None):
    clicks, where = hall.waits["click"], f"in a hall of {len(hall.browsers)}"
    faults = "".join(f"; {count} × {fault}" for fault, count in hall.faults.items())
    yield Figure(
        f"Errors / moves, {where}", hall.faults.total() / len(clicks), 0, detail=f"{len(clicks)} moves{faults}"
    )
    for what, seconds, target in (
        ("The median click", median(clicks), median_target),
        ("The 95th percentile of clicks", percentile(clicks, 0.95), None),
        ("The slowest click", max(clicks), wait_target),
        ("The slowest page of joining", max(max(hall.waits[kind]) for kind in ("scan", "join", "open")), wait_target),
        ("The instructor's longest wait", max(hall.waits["marks"]), wait_target),
    ):
        yield Figure(f"{what} {where} / a lone click", seconds / alone, target, detail=against(seconds, alone))
    share = hall.processor_seconds / hall.seconds / psutil.cpu_count()
    each = f"{duration(hall.processor_seconds / len(clicks))} a move, joining and marks included"
    yield Figure(f"The server's processor time {where} / the machine's", share, detail=each)


def downloads(hall):
    def download(number):
        return hall.browsers[number].send(
            "GET", f"/api/v1{hall.pages[number].replace('/s/', '/sessions/')}/solution.pdf"
        )

    with ThreadPoolExecutor(PDFS) as students:
        replies = list(students.map(download, range(PDFS)))
    missing = sum(reply.status != 200 or not reply.content.startswith(b"%PDF") for reply in replies)
    detail = f"the last after {duration(max(reply.seconds for reply in replies))}"
    return Figure(f"PDFs refused / asked for, by {PDFS} students at once", missing / PDFS, 0, detail=detail)


class Hall:
    """Each student has a thread, a connection and a cookie, and all share one address.

    `waits` has the times by kind. A page's takes in its redirect and the files that it loads, one after another.
    """

    def __init__(self, server, students, pause=PAUSE):
        self.server, self.pause = server, pause
        self.set, self.token = make_set(server.database_url)
        self.browsers = [Browser(server.port) for _ in range(students)]
        self.waits, self.faults, self.pages = defaultdict(list), Counter(), {}
        self._over = threading.Event()

    def hold(self, seconds):
        people = [(self._watch,), *((self._attend, number) for number in range(len(self.browsers)))]
        threads = [threading.Thread(target=self._noting_faults, args=person, daemon=True) for person in people]
        before = self.server.processor_seconds()
        for thread in threads:
            thread.start()
        time.sleep(seconds)
        self._over.set()
        for thread in threads:
            thread.join()
        self.seconds, self.processor_seconds = seconds, self.server.processor_seconds() - before
        return self

    def _noting_faults(self, act, *given):
        try:
            act(*given)
        except Exception as error:
            self.faults[repr(error)[:200]] += 1

    def _load(self, kind, browser, *request):
        started = time.perf_counter()
        path, page = browser.load(*request)
        self.waits[kind].append(time.perf_counter() - started)
        return path, page

    def _attend(self, seat):
        rng, browser = random.Random(seat), self.browsers[seat]

        def thinks():
            return not self._over.wait(rng.uniform(*self.pause))

        time.sleep(rng.uniform(0, SCAN_SECONDS))
        self._load("scan", browser, "GET", f"/j/{self.set.code}")
        if not thinks():
            return
        _, listed = self._load("join", browser, "POST", f"/j/{self.set.code}", {"name": f"Student {seat}"})
        variant = int(re.search(r"Variant (\d+)", listed)[1])
        links = re.findall(r'href="(/work/[^/"]+/exercises/\w+)"', listed)
        assert links, "no exercise is listed"
        for place, link in enumerate(links):
            if not thinks():
                return
            self.pages[seat], _ = self._load("open", browser, "GET", link)
            _, right = variants(place)[(variant - 1) % PROBLEMS]
            for step, answer in enumerate(answers_with_mistakes(right, rng)):
                if not thinks():
                    return
                self.waits["click"].append(browser.click(self.pages[seat], step, answer=answer).seconds)

    def _watch(self):
        with closing(Browser(self.server.port)) as browser:
            browser.cookies["pivo_instructor"] = f"pivo_instructor={self.token}"
            path, table = self._load("marks", browser, "GET", f"/classes/{self.set.id}/marks")
            while not self._over.wait(POLL_SECONDS):
                seen = re.search(r'name="seen" value="(\w+)"', table)[1]
                reply = browser.send("GET", f"{path}?seen={seen}", htmx=True)
                assert reply.status in (200, 204), reply.status
                self.waits["marks"].append(reply.seconds)
                table = reply.text or table


def variants(place):
    return [exercise(place * PROBLEMS + number) for number in range(PROBLEMS)]


def make_set(database_url):
    """Gives the set, and its instructor's sign-in."""
    engine = open_database(database_url)
    instructor = accounts.create(engine, f"{time.time_ns()}@example.org", "Instructor", PASSWORD, "UTC")
    with engine.begin() as connection:
        made = classes.add_set(connection, instructor.id, "Set 1")
        for place in range(EXERCISES):
            problems = tuple(text for text, _ in variants(place))
            classes.add_listing(connection, made.id, to_json(Exercise(problems=problems, method="primal")))
    token = accounts.new_token(engine, instructor)
    engine.dispose()
    return made, token
