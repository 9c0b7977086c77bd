"""The walk-throughs, as the app serves them."""

import pytest
from fastapi.testclient import TestClient

from app.settings import Settings
from app.web.application import create_app
from app.web.routes import guide
from tests.classes import sign_up
from tests.site import soup


@pytest.mark.parametrize(
    ("reader", "lang", "title"),
    [
        ("student", "en", "Pivô for students"),
        ("student", "pt", "O Pivô para alunos"),
        ("instructor", "en", "Pivô for instructors"),
        ("instructor", "pt", "O Pivô para professores"),
    ],
)
def test_a_walk_through_comes_in_the_visitor_s_language_with_its_pictures(client, reader, lang, title):
    page = soup(client.get(f"/guide/{reader}", headers={"accept-language": lang}))
    assert page.title.text == page.h1.text == title
    assert not page.select("[style], main table") and "|" not in page.main.text
    pictures = page.select("main img")
    assert len(pictures) >= 6
    for picture in pictures:
        assert picture["alt"] and picture["src"].endswith(f".{lang}.png")
        response = client.get(picture["src"])
        assert response.headers["content-type"] == "image/png" and response.content.startswith(b"\x89PNG")
    assert [client.get(link["href"]).status_code for link in page.select("main a")] == [200, 200]


def test_the_frame_and_the_instructor_s_page_lead_to_them(client):
    assert soup(client.get("/examples")).select_one("footer a")["href"] == "/guide/student"
    assert soup(client.get("/classes/sign-up")).select_one("footer a")["href"] == "/guide/instructor"
    sign_up(client)
    assert soup(client.get("/classes")).select("main a[href='/guide/instructor']")


def test_addresses_keep_a_proxy_s_prefix(database_url):
    app = create_app(Settings(database_url=database_url, public_url="https://example.org/pivo"))
    with TestClient(app) as client:
        addresses = [
            tag.get("href") or tag["src"] for tag in soup(client.get("/guide/student")).select("main :is(a, img)")
        ]
        assert addresses and all(each.startswith("/pivo/guide/") and client.get(each).is_success for each in addresses)


@pytest.mark.parametrize(
    "path",
    ["developer", "student/images/none.png", "student/images/..%2FREADME.md", "administrator/images/sign-in.png"],
)
def test_nothing_else_in_the_docs_is_served(client, path):
    assert client.get(f"/guide/{path}").status_code == 404


@pytest.fixture
def own_page(client, tmp_path, monkeypatch):
    """What a Portuguese visitor gets for a walk-through with this text, which exists only in English."""

    def serve(text):
        (tmp_path / "README.md").write_text(f"# Title\n\n{text}", "utf-8")
        return soup(client.get("/guide/student?lang=pt")).article

    guide._pictures()
    monkeypatch.setattr(guide, "_folder", lambda reader: tmp_path.resolve())
    return serve


def test_a_walk_through_with_no_translation_is_served_in_english(own_page):
    assert own_page("Words")["lang"] == "en"


def test_raw_html_stays_text(own_page):
    assert own_page("<b>bold</b>").p.text == "<b>bold</b>"


def test_a_link_to_a_reference_page_leaves_its_words(own_page):
    article = own_page("See [the *syntax*](syntax.md#limits) and [this](README.md).\n\n---\n\nReference")
    assert article.text.split() == ["Title", "See", "the", "syntax", "and", "this."]
    assert [link.text for link in article.select("a")] == ["this"]
