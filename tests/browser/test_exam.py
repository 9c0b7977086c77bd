"""An answer sheet, typed by keyboard and saved with no button pressed."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import sign_up
from tests.browser.test_access import AXE, WCAG
from tests.browser.test_in_view import TWO_PHASES
from tests.browser.test_term import PHONE, SET

EXAM = SET.replace("[[exercise]]", '[marking]\nmode = "exam"\n[[exercise]]') + 'method = "primal"\n'


def type_cells(page, cells):
    for cell in cells.split():
        page.keyboard.type(cell)
        page.keyboard.press("Enter")


def open_sheet(visit, exam, email):
    page = visit("/classes/sign-up", **PHONE).page
    sign_up(page, email)
    file = {"name": "exam.toml", "mimeType": "text/plain", "buffer": exam.encode()}
    page.goto(page.request.post("/classes", multipart={"file": file}).url.partition("?")[0] + "/preview")
    page.click("text=Begin the exam")
    page.click(".tasks a")
    return page


def test_a_sheet_is_saved_as_it_is_typed_and_judged_once_it_is_handed_in(visit):
    page = open_sheet(visit, EXAM, "exam@example.org")
    page.focus("[name='t0.r0.0']")
    type_cells(page, "-3 -1 0 0 x3 1 1 1 4")
    expect(page.locator("[name='t1.r1']")).to_be_focused()
    page.focus("[name='t1.r0.0']")
    type_cells(page, "0 2 3 13 x1 1 1 1/")
    expect(page.locator("[aria-invalid]")).to_have_attribute("name", "t1.r1.2")
    page.evaluate(AXE)
    assert page.evaluate("(options) => axe.run(options).then((result) => result.violations)", WCAG) == []
    for name, text in {"t1.r1.2": "1", "t1.r1.value": "4", "v0": "13"}.items():
        page.fill(f"[name='{name}']", text)
    with page.expect_response(lambda response: "v1=4" in (response.request.post_data or "")):
        page.fill("[name=v1]", "4")
    expect(page.locator("#saved")).to_have_text("Saved")
    page.goto(page.url.partition("/exam/")[0])
    page.click("#hand-in")
    page.click("#confirm")
    page.click(".tasks a")
    expect(page.locator("#score summary")).to_have_text("Score: 80 out of 100")


@pytest.mark.parametrize("rows", [3, 5])
def test_a_phone_shows_a_sheet_s_right_hand_sides_whole(visit, rows):
    problem = TWO_PHASES + "; x1 + 5x2 >= 1; 7x1 + x2 >= 2" * (rows == 5)
    page = open_sheet(visit, EXAM.replace("max z = 3x1 + x2; x1 + x2 <= 4", problem), f"rows{rows}@example.org")
    page.wait_for_selector(".answer-board [data-tight]")
    frame = page.locator(".answer-board .scroll").first
    assert frame.evaluate("(box) => box.scrollWidth > box.clientWidth") == (rows == 5)
    for number in ("3", "-17/5"):
        page.fill("[name='t0.r1.value']", number)
        frame.evaluate("(box) => box.scrollTo(0, 0)")
        outer, cell = frame.bounding_box(), page.locator("[name='t0.r1.value']").bounding_box()
        assert cell["x"] + cell["width"] <= outer["x"] + outer["width"]
