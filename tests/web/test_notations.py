"""The notation picker's form."""

import gzip
from dataclasses import replace

import pytest
from bs4 import BeautifulSoup

from app.explain.language import ENGLISH
from app.explain.notation import PRESETS, SETTINGS
from app.web.notation_preview import miniature
from tests.site import Student, soup, words


def test_every_preset_has_its_own_picture_and_the_picker_is_light(client):
    picker = soup(client.get("/"), miniatures=True).select_one("#picker")
    assert sorted(radio["value"] for radio in picker.select("[name=notation]")) == sorted(PRESETS)
    # Chvátal's dictionary differs from the plain one only in a minimum and in phase one.
    assert len({words(picture) for picture in picker.select(".miniature")}) >= len(PRESETS)
    assert sorted(menu["name"] for menu in picker.select("select")) == sorted(f"notation-{name}" for name in SETTINGS)
    assert len(gzip.compress(str(picker).encode())) < 10_000


def test_settings_join_the_name_and_are_remembered(client):
    student = Student(client)
    asked = {"notation": "tableau", "notation-rhs": "left", "notation-slacks": "s", "notation-dual": ""}
    page = soup(client.post(f"{student.page}/settings", data=asked))
    assert words(page.select_one("#work thead")) == "Basisbx1x2s1s2s3"
    assert "tableau%2Crhs%3Dleft%2Cslacks%3Ds" in page.select_one("#class-link")["value"]
    assert [option["value"] for option in soup(client.get("/")).select("#picker [selected]")] == ["left", "s"]


def test_a_bad_setting_is_refused_and_changes_nothing(client):
    student = Student(client, notation="columns")
    response = client.post(f"{student.page}/settings", data={"notation": "tableau", "notation-rhs": "up"})
    assert response.status_code == 422 and "cannot be “up”" in response.text
    assert student.look().select("#notation-columns[checked]")


def test_a_reader_may_look_in_a_notation_of_their_own(client, stranger):
    student = Student(client)
    page = soup(stranger.get(student.page, params={"notation": "tableau", "notation-slacks": "s"}))
    assert "s1" in words(page.select_one("#work thead")) and page.select("#picker[open]")
    assert "s1" not in words(student.look().select_one("#work thead"))


MINIMUM = "min z = 4x1 + x2\n3x1 + 2x2 >= 6\nx1 + 2x2 <= 8"


def test_a_session_takes_its_notation_s_start_and_keeps_it_in_any_other(client):
    student = Student(client, problem=MINIMUM, notation="chvatal")
    assert "x0" in words(student.look().select_one("#work"))
    page = soup(client.post(f"{student.page}/settings", data={"notation": "tableau"}))
    assert "a0" in words(page.select_one("#work thead"))
    chosen = Student(client, problem=MINIMUM, notation="chvatal", options={"start": "two-phase"})
    assert "a1" in words(chosen.look().select_one("#work"))


def test_an_answer_may_be_typed_in_the_notation_s_names(client):
    """Hillier's x̄4 is the method's a1. The answer that is kept, and the API's choices, are the method's."""
    for notation, typed in (("hillier", "x̄4"), ("taha", "R1"), ("bazaraa", "x5")):
        student = Student(client, problem=MINIMUM, notation=notation)
        assert "a1" in student.answer("x1")["question"]["choices"]
        assert "a1" in student.answer(typed)["question"]["choices"]
        assert "x1" in words(student.look().select("#work table.tableau")[-1].select("tbody tr")[1].th.parent)


def test_a_cut_is_read_and_shown_again_in_the_notation_s_names(client):
    """The relaxation ends at x1 + x2/2 − e1/2 = 3/2, whose cut is x2 + e1 ≥ 1."""
    problem = "min z = x1 + 2x2\n2x1 + x2 >= 3\nx1 + x2 <= 9\nx1, x2 integer"
    student = Student(client, problem=problem, method="gomory", notation="winston")
    while student.session["question"]["kind"] != "cut":
        student.move()
    assert student.answer("3e1 >= 1")["feedback"]["grade"] != "right"
    assert student.look().select_one("#work [name='cell:answer']")["value"] == "3e1 >= 1"
    assert student.answer("x2 + e1 >= 1")["feedback"]["grade"] == "right"


def test_a_book_s_picture_looks_as_the_book_does(client):
    page = soup(client.get("/"), miniatures=True)
    pictures = {name: page.select_one(f"#notation-{name} ~ .miniature") for name in ("bazaraa", "chvatal")}
    assert [words(cell) for cell in pictures["bazaraa"].select("td.z")] == ["1", "0", "0"]
    assert "x0" in words(pictures["chvatal"])


@pytest.mark.parametrize(("sample", "goal"), [("maximum", "z"), ("auxiliary", "w")])
def test_a_preset_s_picture_is_of_the_sample_that_it_names(monkeypatch, sample, goal):
    monkeypatch.setitem(PRESETS, sample, replace(PRESETS["chvatal"], sample=sample))
    picture = words(BeautifulSoup(miniature(ENGLISH, sample), "html.parser"))
    assert goal in picture and ("x0" in picture) == (sample == "auxiliary")
