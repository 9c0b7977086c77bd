"""A course that a platform made: one mark that it has accepted, one that waits, and a student who is halfway."""

from app.lti.registering import register
from app.store.lti.platforms import Platform
from tests.classes import make_set
from tests.lti.platform import CLIENT, DEPLOYMENT, INSTRUCTOR, person
from tests.releases.serving import PLATFORM
from tests.term import ONE

HOUR, DAY = 3600, 24 * 3600


def make(record, campus):
    platform, urls = campus.platform, (f"{PLATFORM}/{end}" for end in ("auth", "token", "keys"))
    register(record.engine, Platform("", PLATFORM, CLIENT, *urls, [DEPLOYMENT], ["https://ead.example.org"]))
    keys = record.site.get("/lti/jwks").json()
    platform.tool_keys = lambda: keys
    accepted, waiting, halfway = subjects = [f"estudante-{number}" for number in (7, 8, 9)]
    platform.roster = [person(subject) for subject in subjects]

    teacher, picker = campus.launch("docente", INSTRUCTOR, "pick")
    made = make_set(teacher, ONE, "Lista do Moodle", graded=True)
    campus.item, (campus.exercise,) = campus.pick(teacher, picker, set=made.id), record.ids_of(made)
    campus.launch("docente", INSTRUCTOR, campus.item, teacher)
    campus.wait(HOUR)
    students = {accepted: campus.work(accepted), halfway: campus.work(halfway, "x2 x4")}
    campus.wait(HOUR)
    platform.answers = {"/scores": (503, "", {}), "/members": (503, "", {})}
    students[waiting] = campus.work(waiting)
    campus.wait(2 * DAY)
    assert platform.marks() == {accepted: 100}

    record.kept["platform"] = {
        "keys": keys,
        "item": campus.item,
        "instructor": "docente",
        "own set": make_set(teacher, title="Fora do curso").id,
        "exercise": campus.exercise,
        "students": students,
        "halfway": {"subject": halfway, "answers": ["x1", "x5", "optimal"]},
        "still to send": {waiting: 100, halfway: 100},
    }
