"""The values that are written down while a release's database is made, and the clock by which it is made."""

import secrets
from datetime import UTC, datetime, timedelta
from unittest.mock import patch

from app.store.classes import listings
from tests.classes import PASSWORD, sign_up
from tests.releases.serving import check_page, lines_of
from tests.site import another_browser, soup, words

# Long past, so that every deadline, sign-in and token has run out before any test reads it, in whichever year.
START = datetime(2026, 3, 2, 12, tzinfo=UTC)


class Clock(datetime):
    """It moves a millisecond at each reading, so that the order of events is kept."""

    moment = START

    @classmethod
    def now(cls, zone=None):
        return cls.skip(milliseconds=1)

    @classmethod
    def skip(cls, **span):
        cls.moment += timedelta(**span)
        return cls.moment


clock = patch("app.store.sessions.datetime", Clock)


def post(browser, path, **fields):
    response = browser.post(path, data=fields)
    assert response.status_code == 200, (path, response.status_code, words(soup(response).main))
    return response


class Record:
    """`kept` becomes the JSON file. Its `people` are browsers, by name: a cookie, and an instructor's password."""

    def __init__(self, site):
        self.site, self.engine, self.browsers, self.set_file = site, site.app.state.engine, {}, b""
        self.kept = {"people": {}, "pages": {}, "spreadsheets": {}, "unfinished": {}}

    def visitor(self, name, browser=None):
        browser = self.browsers[name] = browser or another_browser(self.site)
        browser.cookies.set("pivo_visitor", cookie := secrets.token_urlsafe(32), domain="testserver.local")
        self.kept["people"][name] = {"cookie": cookie}
        return browser

    def instructor(self, name):
        sign_up(browser := self.visitor(name), email := f"{name}@example.org")
        self.kept["people"][name] |= {"email": email, "password": PASSWORD}
        return browser

    def page(self, about, who, path, *shows, **fields):
        """Give it only what people typed, and marks worked out by hand: a later release may reword the rest."""
        check_page(self.browsers[who], path, shows, fields)
        self.kept["pages"][about] = {"who": who, "path": path, "shows": shows, "fields": fields}

    def spreadsheet(self, about, who, path):
        path += "?lang=en"
        self.kept["spreadsheets"][about] = {"who": who, "path": path, "lines": lines_of(self.browsers[who].get(path))}

    def ids_of(self, exercise_set):
        with self.engine.connect() as connection:
            return [each.id for each in listings(connection, exercise_set.id)]
