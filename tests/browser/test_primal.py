import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

PROBLEM = "max z = 2x1 + 3x2\nx1 + x2 >= 2\nx1 + 2x2 <= 8\nx1 <= 4\nx1, x2 >= 0"
WORDS = {
    "en-US": ("a1 would be −6", "Phase two", "The maximum is z = 14", "Worked solution"),
    "pt-BR": ("a1 valeria −6", "Fase II", "O máximo é z = 14", "Resolução passo a passo"),
}


@pytest.mark.parametrize("locale", WORDS)
def test_two_phases_by_clicking_with_a_mistake_an_undo_a_restart_and_the_pdf(visit, server, locale):
    mistake, phase, verdict, title = WORDS[locale]
    tab = visit(locale=locale)
    tab.page.fill("#problem", PROBLEM)
    expect(tab.page.locator("#preview table")).to_be_visible()
    tab.page.click(".launch .primary")
    tab.answer("x2")
    tab.press("#undo")
    tab.answer("x1", "x4")
    tab.sees(".remark.wrong", mistake)
    expect(tab.page.locator('.choice[value="x4"]')).to_be_focused()
    tab.answer("a1", "optimal")

    # A restart takes seconds, and is the same in any language.
    if locale.startswith("pt"):
        server.kill()
        tab.page.click('.choice[value="x3"]')
        expect(tab.page.locator("#trouble p")).to_be_visible()
        server.start()
    tab.page.goto("/")
    tab.page.click(".recent a")
    tab.sees("#work .eyebrow", phase)

    tab.answer("x3", "x5", "x2", "x4", "optimal")
    tab.sees(".verdict", verdict)
    expect(tab.page.locator("#history .step")).to_have_count(7)
    tab.page.click("#tools > summary")
    with tab.page.expect_download() as download:
        tab.page.click("#pdf")
    text = " ".join(page.extract_text() for page in PdfReader(download.value.path()).pages)
    assert title in text and phase in text


def test_the_projector_steps_through_the_opening_and_each_row_of_a_pivot_and_back(visit):
    tab = visit("/start?example=first&level=watch")
    tab.page.click("#tools > summary")
    tab.page.click("text=Projector")
    tab.page.wait_for_url("**view=projector")
    press = tab.page.keyboard.press

    def board():
        """The values, from z down, as they stand at full size."""
        return tab.page.locator(".worked tbody .value").evaluate_all(
            "(cells) => cells.map((cell) => cell.innerText.trim().split('\\n').pop()).join(' ')"
        )

    for title in ("The problem", "Standard form", "The first basis", "The first tableau"):
        expect(tab.page.locator("#work h2:visible")).to_have_text(title)
        press("ArrowRight")
    tab.moves(lambda: press("ArrowRight"))
    tab.moves(lambda: press("ArrowRight"))
    seen = [board()]
    for key in ("ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"):
        press(key)
        seen.append(board())
    assert seen == ["0 4 6 18", "30 4 6 18", "30 4 6 6", "30 4 6 18", "0 4 6 18"]
    tab.moves(lambda: press("ArrowLeft"))
    expect(tab.page.locator("#work h2:visible")).to_have_text("x2 enters, x4 leaves")
    tab.press("#next")
    tab.page.click("#skip")
    expect(tab.page.locator("#work .eyebrow:visible")).to_have_text("Iteration 2")
    assert tab.page.evaluate("() => parseFloat(getComputedStyle(document.documentElement).fontSize)") > 20


def test_a_double_click_a_second_tab_and_back_repeat_nothing(visit):
    tab = visit("/start?example=first")
    second = tab.page.context.new_page()
    second.goto(tab.page.url)
    tab.moves(lambda: tab.page.dblclick("#next", delay=40))
    second.click('.choice[value="x1"]')
    expect(second.locator(".remark").first).to_contain_text("already moved on")
    tab.page.click(".brand")
    tab.page.go_back()
    for page in (tab.page, second):
        expect(page.locator("[name=step]")).to_have_value("1")


def test_notation_and_language_change_without_losing_the_place(visit):
    tab = visit("/start?example=first")
    tab.answer("x1")
    tab.page.click(".languages [lang=pt-BR]")
    tab.sees("#question", "x1 entra. Qual variável sai?")
    tab.page.click("#picker > summary")
    tab.page.click("#notation-dictionary")
    expect(tab.page.locator("#work table.system")).to_be_visible()
    tab.answer("x3")
    tab.sees(".worked", "isolando x1")
    tab.page.click("#history .step > summary")
    tab.sees("#history .step", "Isole x1")
