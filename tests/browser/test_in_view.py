"""After every answer, in every method, the question, its board and the reply are on the screen together."""

from urllib.parse import urlencode

import pytest

from app.explain.gallery import examples
from app.topics import MANIFESTS

SCREENS = {"laptop": {"width": 1280, "height": 800}, "phone": {"width": 390, "height": 844}}
# Whether a part's top and bottom are both on the screen, and under nothing else.
IS_SEEN = """(part) => {
  const box = part.getBoundingClientRect();
  const found = [box.top + 4, box.bottom - 4].map((y) => document.elementFromPoint(box.left + box.width / 2, y));
  return found.every((each) => part.contains(each));
}"""
# Fills a drill in wrongly, goes to Choose and answers three times. It all runs in the page, which is far quicker.
# For each move it gives the control, the reply's class, and the parts with an edge off the screen or under another.
PLAY = """async () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const first = (...selectors) => selectors.flatMap((each) => all(`.asking ${each}`)).find((e) => e.checkVisibility());
  await document.fonts.ready;
  for (const slot of all("#work .slot")) slot.value = slot.options?.[1].value ?? 17;
  const moves = [];
  const choice = "#work .choice";
  for (const [control, place] of [["#check"], ["#level-choose"], [choice, -1], [choice], ["#next"]]) {
    const button = all(control).at(place);
    if (!button) continue;
    const done = new Promise((resolve) => document.addEventListener("htmx:after:swap", resolve, { once: true }));
    button.click();
    await done;
    do await new Promise(requestAnimationFrame); while (all(".htmx-request, .htmx-settling").length);
    if (control === "#level-choose" || first(".verdict")) continue;
    const board = first(".worked", ".scroll:has([aria-invalid])", ".scroll:has(.slot, .choice)", ".slot")
      ?? first(".tree:has(.choice)", "figure", ".claims", ".scroll");
    const parts = { question: first("h2"), reply: first("#feedback"), buttons: first(".claims"), board };
    moves.push([control, parts.reply?.className, Object.keys(parts).filter((it) => parts[it] && !isSeen(parts[it]))]);
  }
  return moves;
}"""


@pytest.mark.parametrize("screen", SCREENS)
def test_the_question_its_board_and_the_reply_are_in_view_together(visit, screen):
    page, moves = visit("/healthz", viewport=SCREENS[screen], locale="pt-BR", reduced_motion="reduce").page, []
    for method in MANIFESTS:
        example = next(each for each in examples().values() if each.method == method)
        page.goto(f"/start?example={example.name}&level=compute")
        page.evaluate(f"() => {{ window.isSeen = {IS_SEEN} }}")
        moves += [(method, *move) for move in page.evaluate(PLAY)]
    assert [move for move in moves if move[-1]] == []
    assert {"remark right", "remark wrong"} <= {reply for _, _, reply, _ in moves}


def hidden(page, selector, within="#work .asking"):
    """The text of those parts that are not wholly in view. There must be some parts."""
    page.evaluate("async () => { for (const _ of [1, 2]) await new Promise(requestAnimationFrame) }")
    parts = page.locator(f"{within} :is({selector}):visible")
    assert parts.count(), selector
    return parts.evaluate_all(f"(parts) => parts.filter((it) => !({IS_SEEN})(it)).map((it) => it.outerHTML)")


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize(
    ("example", "answers"),
    [("balas-first", ["x3", "x2", "test-1"]), ("dantzig-wolfe-box", [None, None, None])],
    ids=["balas", "master"],
)
def test_all_that_an_answer_needs_is_in_view_with_every_button(visit, screen, example, answers):
    tab = visit(f"/start?example={example}", viewport=SCREENS[screen], locale="pt-BR", reduced_motion="reduce")
    for answer in answers:
        tab.answer(answer) if answer else tab.press("#next")
        assert hidden(tab.page, ".asking > *, .choice") == []


@pytest.mark.parametrize("screen", SCREENS)
def test_after_several_slips_the_old_numbers_and_the_operations_stay_with_the_cells(visit, screen):
    asked = {"problem": "max z = 5x1 + 4x2; 3x1 + 2x2 <= 7; 2x1 + 5x2 <= 9; -2x1 + x2 <= 3", "level": "compute"}
    tab = visit("/start?" + urlencode(asked), viewport=SCREENS[screen], reduced_motion="reduce")
    for _ in range(5):
        tab.press("#next")
    page, typed = tab.page, "0 -22/3 5/3 15/7  1 2/3 1/3 3/7  0 1/3 2/3 57/7  0 5/4 2/3 27/7"
    for slot, number in zip(page.locator("#work .slot").all(), typed.split(), strict=True):
        slot.fill(number)
    tab.press("#check")
    for needed in ("#question", ".slot", ".worked del", ".operation > span", "#feedback", "#check"):
        assert hidden(page, needed) == []
    over_slots = page.locator("td:has(.slot) > del").all_inner_texts()
    assert over_slots == ["−4", "0", "7", "5", "0", "9", "1", "3"]
    assert page.locator(".operation > span").evaluate_all("(all) => all.map((it) => it.dataset.order)") == list("2134")
    first, *_, rest = page.locator("#feedback .paragraph").all_inner_texts()
    assert "the value of x1" in first and "Other wrong cells, also marked: 2." in rest
    assert page.evaluate("document.activeElement.name") == "cell:x1:*"


def test_a_phone_hides_no_column_of_a_small_problem_and_no_term_of_a_wide_one(visit):
    terms = " + ".join(f"{10 + j}x{j}" for j in range(1, 7))
    overflowing = "(all) => all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.innerText)"
    tab = visit("/start?" + urlencode({"problem": f"max {terms}; {terms} <= 120; x1 <= 45"}), viewport=SCREENS["phone"])
    assert tab.page.locator(".opening .scroll").evaluate_all(overflowing) == []
    tab.page.goto("/start?example=two-phases&level=compute")
    tab.page.evaluate("document.fonts.ready.then(() => null)")
    assert tab.page.locator("#work .scroll").evaluate_all(overflowing) == []
    tab.press("#finish")
    tab.page.click("summary:has-text('Sensitivity')")
    tables = tab.page.locator("#work .fold[open] > .scroll[data-tight]")
    tables.first.wait_for()
    assert tables.evaluate_all(overflowing) == []


@pytest.mark.parametrize("level", ["choose", "compute"])
def test_a_phone_keeps_the_right_hand_sides_of_a_wide_problem_in_sight(visit, level):
    terms = " + ".join(f"{10 + j}x{j}" for j in range(1, 8))
    asked = {"problem": f"max {terms}; {terms} <= 987; x1 + x7 <= 654", "level": level}
    page = visit("/start?" + urlencode(asked), viewport=SCREENS["phone"]).page
    cells = page.locator("#work td:has-text('987'), #work tbody tr:last-child td:last-child:has(.slot)")
    edges = [cell.bounding_box() for cell in cells.all()]
    assert len(edges) >= 2 and all(0 < edge["x"] < edge["x"] + edge["width"] < 390 for edge in edges)


@pytest.mark.parametrize("level", ["watch", "choose"])
@pytest.mark.parametrize("example", ["transportation-first", "hungarian-first"])
def test_a_table_that_the_first_question_states_is_shown_once(visit, example, level):
    tab = visit(f"/start?example={example}&level={level}", viewport=SCREENS["phone"])
    assert tab.page.locator("table.costs:visible").count() == 1
    tab.press("#next")
    assert tab.page.locator(".statement table.costs").is_visible()


TWO_PHASES = "min z = 4x1 + x2; 3x1 + x2 = 3; 4x1 + 3x2 >= 6; x1 + 2x2 <= 4"


@pytest.mark.parametrize(("notation", "title"), [("tableau", "A primeira tabela"), ("dictionary", "O primeiro dic")])
def test_the_projector_shows_the_whole_first_tableau_before_it_says_who_enters(visit, notation, title):
    asked = {"problem": TWO_PHASES, "level": "watch", "notation": notation}
    tab = visit("/start?" + urlencode(asked), viewport=SCREENS["laptop"], locale="pt-BR", reduced_motion="reduce")
    page = tab.page
    page.goto(page.url.partition("?")[0] + "?view=projector")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
        assert hidden(page, ".opening > *", within="#work") == []
    tab.sees("#work h2:visible", title)
    assert page.locator(".opening:visible tbody tr").count() >= 4
    assert page.locator("#work :is(.band, .flag):visible").count() == 0


@pytest.mark.parametrize("height", [844, 740])
@pytest.mark.parametrize("typed", ["1", "3 1 0 0  3 1 0 0 3  4 3 1 0 6  1 2 0 1 4"], ids=["many slips", "two"])
def test_after_a_slip_in_the_standard_form_a_phone_shows_the_problem_with_the_cells(visit, typed, height):
    phone = {"viewport": {"width": 390, "height": height}, "has_touch": True, "is_mobile": True}
    asked = {"problem": TWO_PHASES, "level": "compute"}
    tab = visit("/start?" + urlencode(asked), locale="pt-BR", reduced_motion="reduce", **phone)
    for slot, number in zip(tab.page.locator("#work .slot").all(), typed.split(), strict=False):
        slot.fill(number)
    tab.press("#check")
    tab.sees("#feedback", "função objetivo")
    assert hidden(tab.page, "#question, .system, .formula, .slot, #feedback, #check") == []
