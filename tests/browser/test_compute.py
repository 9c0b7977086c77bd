from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from app.explain.language import ENGLISH
from app.tutoring.drill_queue import agenda
from tests.drilling import right_cells
from tests.play import started
from tests.teaching import style_of

PROBLEM = "max z = 5x1 + 4x2; 3x1 + 7x2 <= 30; 2x1 + 6x2 <= 8"
START = "/start?" + urlencode({"problem": PROBLEM, "method": "primal", "level": "compute", "notation": "tableau"})


def focused(tab, attribute="name"):
    return tab.page.evaluate("(name) => document.activeElement.getAttribute(name)", attribute)


def tab_to(tab, selector):
    for _ in range(80):
        if tab.page.evaluate("(selector) => document.activeElement.matches(selector)", selector):
            return
        tab.page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {selector}")


def type_in(tab, drill):
    keys, cells = tab.page.keyboard, right_cells(drill)
    tab_to(tab, "#work .slot")
    for left in reversed(range(len(cells))):
        name = focused(tab).removeprefix("cell:")
        if options := drill.options(name):
            for _ in range(list(options).index(cells[name]) + 1):
                keys.press("ArrowDown")
        else:
            keys.type(cells[name])
        if left:
            keys.press("Enter" if left % 2 else "Tab")
    tab.moves(lambda: keys.press("Enter"))
    tab.sees("#feedback", "Right.")


def reach(tab, title):
    while title not in tab.page.inner_text("#question"):
        tab.press("#next")


def test_a_whole_solution_by_keyboard_alone(visit):
    tab, run = visit(START), started(PROBLEM)
    steps, style, kinds = tuple(run.steps), style_of(run, "tableau", ENGLISH), []
    while True:
        for task in agenda(run.method, steps, run.state, run.outcome(), style):
            type_in(tab, task.drill)
            kinds.append(task.drill.kind)
        if (question := run.method.ask(run.state)) is None:
            break
        tab_to(tab, f'#work .choice[value="{question.pick}"]')
        tab.moves(lambda: tab.page.keyboard.press("Enter"))
        steps = run.answer(question.kind, question.pick)
    assert {"ratios", "multipliers", "tableau"} <= set(kinds)
    tab.sees("#work .verdict", "20")


def test_arrows_move_a_reload_keeps_the_typing_and_a_wrong_cell_is_typed_over(visit):
    tab = visit(START)
    reach(tab, "next tableau")
    keys = tab.page.keyboard
    tab.page.focus('[name="cell:*:x1"]')
    path = []
    for key in ("ArrowRight", "ArrowDown", "ArrowRight", "ArrowDown", "ArrowLeft", "ArrowUp"):
        keys.press(key)
        path.append(focused(tab).removeprefix("cell:"))
    assert path == ["*:x2", "x3:x2", "x3:x4", "x1:x4", "x1:x2", "x3:x2"]
    keys.type("16")
    tab.page.reload()
    cell = tab.page.locator('[name="cell:x3:x2"]')
    expect(cell).to_have_value("16")
    tab.moves(lambda: cell.press("Control+Enter"))
    expect(cell).to_have_attribute("aria-invalid", "true")
    keys.type("-2")
    expect(cell).to_have_value("-2")


def test_a_phone_gets_a_minus_and_a_slash(visit):
    tab = visit(START, viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True)
    reach(tab, "next tableau")
    cell = tab.page.locator('[name="cell:x3:x4"]')
    cell.tap()
    for key, digit in (("-", "3"), ("/", "2")):
        tab.page.tap(f'#keypad [data-key="{key}"]')
        tab.page.keyboard.type(digit)
    expect(cell).to_have_value("-3/2")
    tab.page.tap('#keypad [data-key=""]')
    assert focused(tab) == "cell:x3:*" and focused(tab, "inputmode") == "decimal"
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= 390


def test_the_keypad_covers_no_button(visit):
    phone = {"viewport": {"width": 390, "height": 700}, "has_touch": True, "is_mobile": True}
    tab = visit("/start?example=two-phases&level=compute", reduced_motion="reduce", **phone)
    page, drills = tab.page, 0

    def is_uncovered():
        page.evaluate("async () => { for (const _ of [1, 2]) await new Promise(requestAnimationFrame) }")
        undo, keys, cell = (page.locator(each).bounding_box() for each in ("#undo", "#keypad", ".slot:focus"))
        is_clear = undo["y"] + undo["height"] <= keys["y"] or undo["y"] >= keys["y"] + keys["height"]
        return is_clear and 0 <= cell["y"] < keys["y"] - cell["height"]

    for _ in range(7):
        if (cells := page.locator("#work td input.slot")).count():
            page.evaluate("document.activeElement.blur()")
            expect(page.locator("#keypad")).to_be_hidden()
            page.evaluate("document.getElementById('move').scrollIntoView({ block: 'end' })")
            cells.last.tap()
            assert is_uncovered()
            page.keyboard.type("17")
            tab.moves(lambda: page.keyboard.press("Control+Enter"))
            assert is_uncovered()
            expect(page.locator("#undo")).to_be_in_viewport(ratio=1)
            drills += 1
        tab.press("#next")
    assert drills >= 3


@pytest.mark.parametrize("is_pinned", [False, True], ids=["page's end", "pinned reply"])
def test_a_button_stays_under_the_finger_as_the_keypad_closes(visit, is_pinned):
    phone = {"viewport": {"width": 390, "height": 700}, "has_touch": True, "is_mobile": True}
    # Four variables have no picture, so the buttons are still in view at the page's end.
    asked = {"problem": "max x1 + x2 + x3 + x4; x1 + x2 >= 2; x2 + x3 <= 8; x1 + x4 <= 4", "level": "compute"}
    tab = visit("/start?" + urlencode(asked), reduced_motion="reduce", **phone)
    page = tab.page
    page.locator("#work td input.slot").first.fill("17")
    if is_pinned:
        tab.press("#check")
        page.wait_for_selector(".pinned")

    def ready(selector):
        """Focuses a cell, scrolls, and gives the middle of the button."""
        page.locator("#work td input.slot").last.focus()
        expect(page.locator("#keypad")).to_be_visible()
        page.evaluate("new Promise((done) => setTimeout(() => requestAnimationFrame(done)))")
        page.evaluate("(up) => up ? scrollBy(0, -80) : scrollTo(0, document.body.scrollHeight)", is_pinned)
        box = page.locator(selector).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    tab.moves(lambda: page.touchscreen.tap(*ready("#check")))
    page.mouse.move(*ready("#hint"))
    before = page.locator("#hint").bounding_box()
    page.mouse.down()
    page.evaluate("new Promise((done) => setTimeout(() => requestAnimationFrame(done)))")
    assert page.locator("#hint").bounding_box() == before
    tab.moves(page.mouse.up)
    expect(page.locator("#keypad")).to_be_hidden()
