"""One visitor's half-finished sessions: of every method, at the Compute level, and in notations of their own."""

from unittest.mock import patch

from app.explain.gallery import examples
from app.model import limits
from app.topics import MANIFESTS
from tests.practising import Practiser
from tests.releases.making.record import post
from tests.site import Student, another_browser

VERDICT = ("status", "objective", "values")
OWN_NOTATION = "tableau,objective=bottom,rhs=left,slacks=s,table=quadro"
# Each event holds a whole state, so this is what sets the database's size.
MOST_MOVES = 2


def make(record):
    site = record.visitor("visitor", record.site)
    sessions = [half_finished(site, method, "choose") for method in MANIFESTS]
    sessions += [half_finished(site, method, "compute") for method in ("primal", "gomory", "transportation")]
    sessions.append(half_finished(site, "dual", "compute", notation="dictionary,slacks=w,letter=zeta"))
    record.kept |= {"cookie": site.cookies["pivo_visitor"], "sessions": sessions}
    record.kept["unfinished"]["drills"] = [
        wrong_twice(record, "first", "standard-form", OWN_NOTATION),
        wrong_twice(record, "dijkstra-first"),
    ]

    stopped = Student(site)
    with patch.object(limits, "ITERATIONS", 1):
        stopped.move(action="finish")
    switched = Student(site)
    switched.answer("x2")
    post(site, f"{switched.page}/settings", level="watch", notation=OWN_NOTATION)
    switched.session = site.get(switched.api).json()
    switched.move(action="finish")
    what_if = site.post(f"{switched.api}/what-if", json={"change": "rhs 1 + 1", "level": "choose"}).json()
    what_if = Practiser(site, what_if["id"]).work()
    record.kept["ended"] = [
        {"id": each.session["id"], "result": {key: each.session["result"][key] for key in VERDICT}}
        for each in (stopped, switched, what_if)
    ]


def half_finished(site, method, level, **more):
    """The method's first example that asks more than one question, with a hint and an undo on record."""
    for example in (example for example in examples().values() if example.method == method):
        asked = {"method": method, "options": dict(example.options), "level": level, **more}
        if (length := length_of(site, example.problem, asked)) > 1:
            break
    student = Student(site, example.problem, **asked)
    for move in (*[{}] * min(length // 2, MOST_MOVES), {}, {"action": "undo"}, {"action": "hint"}):
        student.move(**move)
    result = site.post("/api/v1/solve", json={"problem": example.problem, **asked}).json()
    session = {key: student.session[key] for key in ("id", "step", "method", "level")}
    assert student.session["question"], method
    return session | {"result": {key: result[key] for key in VERDICT}}


def length_of(site, problem, asked):
    """How many questions it asks, as far as that matters. The trial is then deleted."""
    student, length = Student(another_browser(site), problem, **asked), 0
    while student.session["question"] and length < 2 * MOST_MOVES:
        student.move()
        length += 1
    post(student.client, "/data/delete")
    return length


def wrong_twice(record, name, kind=None, notation="tableau"):
    """A drill of this example, left after two tries with one cell wrong."""
    example = examples()[name]
    asked = {"method": example.method, "level": "compute", "notation": notation}
    student = Practiser(record.site, Student(record.site, example.problem, **asked).session["id"])
    while not student.session["question"].get("cells") or kind not in (None, student.session["question"]["kind"]):
        student.answer(student.right_answer())
    cell = next(iter(right := student.right_answer()))
    for wrong in ("417", "418"):
        assert student.answer(right | {cell: wrong})["feedback"]["grade"] == "wrong"
    record.page(f"typed-cell-{name}", "visitor", student.page, **{f"cell:{cell}": wrong})
    return {"id": student.session["id"], "cell": cell, "right": right}
