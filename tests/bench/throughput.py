"""A lone click, and the most moves a second, against the release's. The servers take turns."""

from tests.bench.clicks import in_turns, lone_clicks
from tests.bench.figures import Figure, against
from tests.bench.release import release
from tests.bench.servers import pivo
from tests.bench.students import hold

STUDENTS, LAPS, SECONDS = 16, 5, 8
# Students who never pause are over any one browser's share.
UNLIMITED = {"PIVO_RATE_LIMIT": "off"}


def figures():
    with (
        release() as old,
        pivo(**UNLIMITED) as ours,
        pivo(**UNLIMITED, **old) as plain,
        pivo("--workers", 2, **UNLIMITED, **old) as flagged,
    ):
        servers = ours, plain, flagged
        for server in servers:
            server.settle()
        yield from in_turns("the release's", lone_clicks(ours.port), lone_clicks(plain.port), 1)
        for server in servers:
            hold(server.port, STUDENTS, SECONDS, pause=(0, 0))
        laps = [[flat_out(server) for server in servers] for _ in range(LAPS)]
    (moves, cost), *others = (sorted(own)[LAPS // 2] for own in zip(*laps, strict=True))
    names = {
        "The most moves a second / the release's, each on plain `pivo serve`": 2,
        "The same, the release with `--workers 2`": None,
    }
    for (what, target), (their_moves, their_cost) in zip(names.items(), others, strict=True):
        detail = f"{moves:.0f} against {their_moves:.0f}; processor time {against(cost, their_cost)}"
        yield Figure(what, moves / their_moves, target, at_least=True, detail=detail)


def flat_out(server):
    """Moves a second, and the server's processor time for each. Starting problems and loading pages are in the load."""
    before = server.processor_seconds()
    held = hold(server.port, STUDENTS, SECONDS, pause=(0, 0))
    assert not held.faults, held.faults
    return len(held.times) / SECONDS, (server.processor_seconds() - before) / len(held.times)
