"""Pivô in process, with a platform that is registered in it."""

from datetime import timedelta
from urllib.parse import parse_qsl, urlsplit

from sqlalchemy import update

from app.classroom.exercise import Exercise
from app.cli import main
from app.lti import background, protocol
from app.lti.registering import register
from app.store import cache, tables
from app.store.classes import change_set, listings
from app.store.lti.platforms import Platform
from app.store.lti.ties import CourseTie, add_tie
from app.store.sessions import now
from tests.classes import make_set
from tests.lti.platform import INSTRUCTOR, LEARNER
from tests.site import another_browser, soup
from tests.tutoring.test_tally import PROBLEM

RIGHT = "x2 x4 x1 x5 optimal"


class Campus:
    def __init__(self, client, platform):
        self.client, self.platform, self.engine = client, platform, client.app.state.engine
        platform.tool, platform.tool_keys = "http://testserver", lambda: protocol.public_keys(self.engine)
        self.from_the_platform = {"Origin": platform.url, "Sec-Fetch-Site": "cross-site"}
        assert main(platform.command) == 0

    def browser(self):
        return another_browser(self.client)

    def token(self, browser, claims, signer=None):
        """The fields that the platform would have this browser post."""
        fields = self.platform.login_fields(claims)
        response = browser.post("/lti/login", data=fields, headers=self.from_the_platform, follow_redirects=False)
        assert response.headers["location"].startswith(f"{self.platform.url}/auth?")
        return self.platform.launch_fields(dict(parse_qsl(urlsplit(response.headers["location"]).query)), signer)

    def post(self, browser, fields, **options):
        return browser.post("/lti/launch", data=fields, **{"headers": self.from_the_platform} | options)

    def launch(self, subject, roles=LEARNER, item=None, browser=None, changes=None, **where):
        """A browser, and the page that it ends on."""
        browser = browser or self.browser()
        claims = self.platform.claims(subject, roles, item, **where) | (changes or {})
        return browser, self.post(browser, self.token(browser, claims))

    def pick(self, browser, page, **choice):
        form = soup(browser.post(page.url.path, data=choice)).select_one("#to-the-platform")
        assert form["action"] == f"{self.platform.url}/picked"
        return self.platform.take_pick(form.input["value"])

    def add_activity(self, graded=True, **settings):
        """The instructor makes a set, picks it, and opens the activity."""
        self.teacher, picker = self.launch("teacher", INSTRUCTOR, "pick")
        self.set = make_set(self.teacher, [Exercise((PROBLEM,), "One")], graded=graded, **settings)
        self.item = self.pick(self.teacher, picker, set=self.set.id)
        self.home = picker.url.path.partition("/platform")[0]
        self.launch("teacher", INSTRUCTOR, self.item, self.teacher)
        with self.engine.connect() as connection:
            self.exercise = listings(connection, self.set.id)[0].id
        return self

    def work(self, subject, moves=RIGHT):
        browser, page = self.launch(subject, item=self.item)
        session = browser.get(f"{page.url.path}/exercises/{self.exercise}").url.path
        for step, move in enumerate(moves.split()):
            browser.post(
                f"/api/v1/sessions/{session[3:]}/moves", json={"step": step, "answer": move}
            ).raise_for_status()
        return page.url.path.removeprefix("/work/")

    def override(self, student, mark):
        path = f"/classes/{self.set.id}/students/{student}/exercises/{self.exercise}/mark"
        assert self.teacher.post(path, data={"mark": mark, "comment": "Why"}, follow_redirects=False).status_code == 303

    def change_set(self, **values):
        with self.engine.begin() as connection:
            change_set(connection, self.set.id, **values)

    def wait(self, seconds=10):
        """As if this long had passed, and a worker then did what is due."""
        moments = {tables.lti_activities: ("due", "watched", "leased"), tables.lti_marks: ("due",)}
        moments |= {tables.lti_courses: ("roster_due",)}
        with self.engine.begin() as connection:
            for table, names in moments.items():
                for row in connection.execute(table.select()).mappings().all():
                    earlier = {name: row[name] - timedelta(seconds=seconds) for name in names}
                    connection.execute(
                        update(table).where(*(c == row[c.name] for c in table.primary_key)).values(earlier)
                    )
        background.run_due(self.engine)

    def state(self, **query):
        return soup(self.teacher.get(f"{self.home}/platform", params=query))

    def members(self):
        with self.engine.connect() as connection:
            return {row.name: row for row in connection.execute(tables.members.select())}


def tie_to_a_platform(client, course, member):
    """For a platform that is never contacted. Returns a ticket of the member's, and the key of a page for picking."""
    engine, url = client.app.state.engine, "https://moodle.example.org"
    platform = register(engine, Platform("", url, "1", url, url, url, ["1"], []))
    with engine.begin() as connection:
        add_tie(connection, CourseTie(course.id, platform.id, "1", "1", "", now()))
    who = {"platform": platform.id, "subject": "1", "instructor": None, "member": member.id, "course": course.id}
    cache.add(engine, "ticket:ticket", who | {"path": "/", "lang": "en"}, 3600)
    cache.add(engine, f"pick:{course.id}:key", {"deep_link_return_url": url}, 3600)
    protocol.public_keys(engine)
    return {"ticket": "ticket", "key": "key"}


def ago(**span):
    return now() - timedelta(**span)
