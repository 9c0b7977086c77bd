"""A simulated class. Each student has a thread, a connection and a cookie, and all share one address."""

import random
import threading
import time
from collections import Counter
from contextlib import closing
from functools import cache
from http.client import HTTPException
from itertools import count, takewhile
from urllib.parse import urlencode

from tests.bench.clicks import answers
from tests.bench.problems import square_text
from tests.bench.servers import Browser

PROBLEMS = 20
PAUSE = (2, 6)
MISTAKES = 0.1


@cache
def exercise(number):
    return square_text(4, number), answers(square_text(4, number))


def answers_with_mistakes(right, rng):
    return [sent for answer in right for sent in (*["unbounded"] * (rng.random() < MISTAKES), answer)]


class Class:
    """`acknowledged` has, for each session, the answers that the server said it took.

    With `may_drop`, a lost connection is not a fault: the student waits, and goes on with a new problem.
    """

    def __init__(self, port, students, pause=PAUSE, may_drop=False):
        self.port, self.pause, self.may_drop = port, pause, may_drop
        self.times, self.faults, self.acknowledged = [], Counter(), {}
        self._over = threading.Event()
        self._threads = [threading.Thread(target=self._attend, args=(seed,), daemon=True) for seed in range(students)]

    def __enter__(self):
        for number in range(PROBLEMS):
            exercise(number)
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_):
        self._over.set()
        for thread in self._threads:
            thread.join()

    def _attend(self, seed):
        rng = random.Random(seed)
        with closing(Browser(self.port)) as browser:
            for number in takewhile(lambda _: not self._over.is_set(), count(rng.randrange(PROBLEMS))):
                try:
                    self._work(browser, number, rng)
                except (OSError, HTTPException) as error:
                    self.faults.update([] if self.may_drop else [repr(error)])
                    browser.close()
                    self._over.wait(0.5)
                except Exception as error:
                    self.faults[repr(error)[:200]] += 1
                    self._over.wait(0.5)

    def _work(self, browser, number, rng):
        """Follows a lecturer's link, opens the page, and solves the problem with a mistake here and there."""
        problem, right = exercise(number % PROBLEMS)
        # The same link would lead back to the session that it began before.
        title = f"# {number // PROBLEMS}\n"
        started = browser.send("GET", "/start?" + urlencode({"problem": title + problem}))
        assert started.status == 303, started.status
        page = started.headers["Location"]
        taken = self.acknowledged[page.removeprefix("/s/")] = []
        assert browser.send("GET", page).status == 200
        for answer in answers_with_mistakes(right, rng):
            if self._over.wait(rng.uniform(*self.pause)):
                return
            self.times.append(browser.click(page, len(taken), answer=answer).seconds)
            taken.append(answer)


def hold(port, students, seconds, pause=PAUSE):
    with Class(port, students, pause) as held:
        time.sleep(seconds)
    return held
