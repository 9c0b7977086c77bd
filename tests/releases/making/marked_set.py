"""A graded set outside any course, as version 0.1 could make."""

from app.classroom import ready_made
from app.explain.gallery import examples
from app.store.classes import listings
from app.store.sessions import SessionStore
from app.tutoring import starting
from tests.classes import PASSWORD, make_set
from tests.joining import begin, join
from tests.releases.serving import lines_of
from tests.site import another_browser

EMAIL = "teacher@example.org"


def make(record):
    """One student has solved two exercises, one has slipped and stopped halfway, and one has an overridden mark."""
    site = another_browser(record.site)
    exercises = [ready_made.from_example(examples()[name], "pt", "tableau") for name in ("first", "two-phases")]
    made = make_set(site, exercises, "Lista 1", graded=True, asks_registration=True)
    with site.app.state.engine.connect() as connection:
        listed = [listing.id for listing in listings(connection, made.id)]
    students = []
    for number, moves in enumerate((99, 3, 1), start=1):
        browser = another_browser(site)
        student = join(browser, made, f"Estudante {number}", f"00{number}")
        sessions = [begin(browser, student, listing) for listing in listed]
        for session_id in sessions:
            work(browser, session_id, moves, slips=number == 2)
        students.append({"id": student.id, "cookie": browser.cookies["pivo_visitor"], "sessions": sessions})
    marked = site.post(f"/classes/{made.id}/students/{student.id}/exercises/{listed[0]}/mark", data={"mark": "7.5"})
    assert marked.status_code == 200
    marks = lines_of(site.get(f"/classes/{made.id}/marks.csv?lang=en"))
    record.kept["set"] = {"id": made.id, "email": EMAIL, "password": PASSWORD, "students": students, "marks": marks}


def work(browser, session_id, moves, slips):
    store = SessionStore(browser.app.state.engine)
    for move in range(moves):
        if not (session := starting.find(store, session_id)).question:
            return
        answer = "infeasible" if slips and move == 1 else session.question.pick
        sent = browser.post(f"/api/v1/sessions/{session_id}/moves", json={"step": session.event.step, "answer": answer})
        assert sent.status_code == 200
