"""A click over HTTP: against a bare route, late in a session against early, and the weight of a first visit."""

import re
from itertools import count
from statistics import mean, median

from app.methods.run import solve
from app.model.plain import plain_text
from app.solving.setup import set_up
from tests.bench.figures import Figure, against
from tests.bench.problems import square_text
from tests.bench.servers import Browser, bare, pivo
from tests.problems import klee_minty, typed

SESSIONS = 60
WARM_UP = 5
LONG_SESSIONS = 15
LATE = 200


def figures():
    with pivo(PIVO_RATE_LIMIT="off") as server, bare() as peer:
        server.settle()
        yield from against_a_bare_route(server.port, peer.port)
        yield from late_against_first(server.port)
        yield first_visit(server.port)


def answers(problem):
    return [answer for _, answer in solve(set_up(typed(problem), "primal"), keep=0)[0].moves]


def lone_clicks(port):
    """The time of every click of whole solutions. Each problem is a new one, so no page has been written before."""
    student = Browser(port)
    for seed in range(-WARM_UP, SESSIONS):
        problem = square_text(4, seed)
        page = student.start(problem)
        for step, answer in enumerate(answers(problem)):
            seconds = student.click(page, step, answer=answer).seconds
            if seed >= 0:
                yield seconds


def in_turns(peer, ours, theirs, median_target, mean_target=None):
    pairs = list(zip(ours, theirs, strict=False))
    for name, average, target in (("median", median, median_target), ("mean", mean, mean_target)):
        own, other = map(average, zip(*pairs, strict=True))
        yield Figure(f"A click on a 4 by 4 problem / {peer}, {name}", own / other, target, detail=against(own, other))


def against_a_bare_route(port, bare_port):
    peer = Browser(bare_port)
    yield from in_turns(
        "a bare route", lone_clicks(port), (peer.send("POST", "/click", {}).seconds for _ in count()), 5, 5
    )


def late_against_first(port):
    """Klee and Minty's cube takes 255 pivots. A pivot is two unlike clicks, so the first two meet the last two."""
    problem = plain_text(klee_minty(8))
    moves, early, late = answers(problem), [], []
    for _ in range(LONG_SESSIONS):
        old, new = Browser(port), Browser(port)
        page = old.start(problem)
        for step, answer in enumerate(moves[: LATE - 2]):
            old.click(page, step, answer=answer)
        fresh = new.start(problem)
        early.append([new.click(fresh, step, answer=moves[step]) for step in (0, 1)])
        late.append([old.click(page, step, answer=moves[step]) for step in (LATE - 2, LATE - 1)])
    first, last = (median(sum(reply.seconds for reply in pair) / 2 for pair in each) for each in (early, late))
    yield Figure("Clicks 199 and 200 / clicks 1 and 2, in time", last / first, 1.3, detail=against(last, first))
    first, last = (sum(len(reply.text.encode()) for reply in each[0]) // 2 for each in (early, late))
    yield Figure("Clicks 199 and 200 / clicks 1 and 2, in bytes", last / first, 1.3, detail=f"{last} against {first}")


def first_visit(port):
    """The page and all that it loads, fonts aside, as it travels."""
    student = Browser(port)
    page = student.send("GET", student.start(square_text(4)))
    files = [student.send("GET", path) for path in set(re.findall(r'"(/static/[^"]+)"', page.text))]
    assert files and all("immutable" in file.headers["Cache-Control"] for file in files)
    size = sum(len(reply.body) for reply in (page, *files))
    return Figure("A first visit to a session / 100 KB", size / 100_000, 1, detail=f"{size / 1000:.0f} KB")
