"""A fresh practice problem against a click in the same method, for a newcomer and after hundreds of sessions."""

import json
from statistics import mean

from app.topics import all_skills
from tests.bench.figures import Figure, against
from tests.bench.servers import Browser, pivo

ROUNDS = 30
WARM_UP = 2
SESSIONS = 400
CLICKS = 4


def figures():
    with pivo(PIVO_RATE_LIMIT="off") as server:
        server.settle()
        yield _figure("A fresh practice problem / a click, primal simplex", Browser(server.port), "primal", ROUNDS)
        costs = {topic: _costs(Browser(server.port), topic, ROUNDS) for topic in all_skills()}
        worst = max(costs, key=lambda topic: costs[topic][0] / costs[topic][1])
        fresh, click = costs[worst]
        yield Figure(f"The same, in the worst method ({worst})", fresh / click, 10, detail=against(fresh, click))
        veteran = Browser(server.port)
        for _ in range(SESSIONS):
            _round(veteran, "primal")
        yield _figure(f"The same, after {SESSIONS} sessions", veteran, "primal", ROUNDS)
        rounds = [
            (_round(veteran, "primal")[1], veteran.send("GET", "/api/v1/progress").seconds) for _ in range(ROUNDS)
        ]
        click, progress = mean(mean(clicks) for clicks, _ in rounds), mean(seconds for _, seconds in rounds)
        yield Figure(
            f"Progress after {SESSIONS} sessions / a click", progress / click, 5, detail=against(progress, click)
        )


def _figure(what, student, topic, rounds):
    fresh, click = _costs(student, topic, rounds)
    return Figure(what, fresh / click, 10, detail=against(fresh, click))


def _costs(student, topic, rounds):
    """The mean times of a fresh problem and of a click."""
    timed = [_round(student, topic) for _ in range(WARM_UP + rounds)][WARM_UP:]
    return mean(fresh for fresh, _ in timed), mean(click for _, clicks in timed for click in clicks)


def _round(student, topic):
    """The student presses the first button, often wrongly, so there are mistakes to look for, and then gives up."""
    reply = student.send("POST", "/api/v1/practice", json.dumps({"topic": topic, "drill": True}).encode())
    assert reply.status == 201, reply.text
    session, clicks = json.loads(reply.text), []
    while session["question"] and len(clicks) < CLICKS:
        answer = {} if len(clicks) % 2 else {"answer": next(iter(session["question"]["choices"]), "")}
        clicks.append(student.click(f"/s/{session['id']}", session["step"], **answer).seconds)
        session = json.loads(student.send("GET", f"/api/v1/sessions/{session['id']}").text)
    return reply.seconds, clicks
