"""A release's database, served in process, and what is read from it. The maker and the tests share this."""

import re
import tomllib
from contextlib import closing, contextmanager
from pathlib import Path
from unittest.mock import patch

from fastapi.testclient import TestClient
from requests import Session
from requests.adapters import HTTPAdapter

from app.lti import background
from app.settings import Settings
from app.web.application import create_app
from tests.lti.launching import Campus
from tests.lti.platform import Platform
from tests.site import soup

FOLDER = Path(__file__).parent
PLATFORM = "https://moodle.example.org"


def current_version():
    """Such as "0.2"."""
    project = tomllib.loads((FOLDER.parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
    return ".".join(project["version"].split(".")[:2])


class ToLoopback(HTTPAdapter):
    """The stored platform has a fixed address. What is sent there reaches the tests' own, and nothing else is sent."""

    def __init__(self, address):
        super().__init__()
        self.address = address

    def send(self, request, **options):
        assert request.url.startswith(f"{PLATFORM}/"), request.url
        request.url = self.address + request.url.removeprefix(PLATFORM)
        return super().send(request, **options)


class StoredCampus(Campus):
    """It registers nothing, and knows Pivô's key only as it is told."""

    def __init__(self, client, platform):
        self.client, self.platform, self.engine = client, platform, client.app.state.engine
        platform.url, platform.tool = PLATFORM, "http://testserver"
        self.from_the_platform = {"Origin": PLATFORM, "Sec-Fetch-Site": "cross-site"}


@contextmanager
def served(path):
    """No session expires, whatever the environment says, and marks go to the platform only at `campus.wait()`."""
    settings = Settings(database_url=f"sqlite:///{path}", rate_limit="off", pool_size=0, session_days=0)
    with (
        closing(Platform()) as platform,
        closing(ToLoopback(platform.url)) as adapter,
        patch.object(Session, "get_adapter", return_value=adapter),
        patch.object(background, "TICK_SECONDS", 3600),
        TestClient(create_app(settings)) as client,
    ):
        yield StoredCampus(client, platform)


def lines_of(response):
    assert response.status_code == 200 and response.headers["content-type"].startswith("text/csv")
    return response.content.decode("utf-8-sig").splitlines()


def check_page(browser, path, shows, fields):
    """It has each text of `shows`, and not as a piece of a longer number. Its forms hold these `fields`."""
    response = browser.get(path, follow_redirects=False)
    assert response.status_code == 200, path
    page = soup(response).main
    said = " ".join(page.get_text(" ").split())
    for text in shows:
        assert re.search(rf"(?<!\d)(?<!\d[.,]){re.escape(text)}(?![.,]?\d)", said), (text, said)
    inputs = page.select("input[name]:not([type=radio], [type=checkbox]), input[name][checked]")
    held = {each["name"]: each.get("value", "") for each in inputs}
    held |= {each["name"]: each.text.removeprefix("\n") for each in page.select("textarea[name]")}
    held |= {each.find_parent("select")["name"]: each["value"] for each in page.select("select[name] [selected]")}
    assert {name: held.get(name) for name in fields} == fields, held
