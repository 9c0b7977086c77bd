"""Chvátal and Vanderbei turn a ≥ constraint round, so nothing that their readers are told speaks of a surplus."""

import re

import pytest

from app.explain.language import ENGLISH, PORTUGUESE
from app.explain.notation import notation_named
from app.lessons.checks import texts_of
from app.lessons.files import course_in
from app.solving.setup import set_up
from app.writers.text import line_text
from tests.drilling import drills_of, marked
from tests.problems import typed

PROBLEM = typed("max z = 3x1 + 2x2; x1 + x2 <= 4; 2x1 + x2 >= 2; x1 + 3x2 >= 3")
SURPLUS = re.compile("surplus|excesso", re.IGNORECASE)


def told(notation, language, start):
    for drill in drills_of(set_up(PROBLEM, "primal", {"start": start}), notation, language):
        yield line_text(drill.idea())
        for slip in drill.slips():
            yield from (line_text(slip.line), line_text(drill.style.say(slip.mistake.heading)))
    for lesson in course_in().lessons.values():
        for step in lesson.steps.values():
            yield from (text.said(language, notation_named(notation)) for text in texts_of(step).values())


@pytest.mark.parametrize("language", [ENGLISH, PORTUGUESE], ids=["en", "pt"])
@pytest.mark.parametrize("start", ["auxiliary", "two-phase"])
def test_no_hint_mistake_or_lesson_speaks_of_a_surplus(language, start):
    assert [said for said in told("chvatal", language, start) if SURPLUS.search(said)] == []
    assert any(map(SURPLUS.search, told("tableau", language, start)))


def test_a_slack_with_the_wrong_sign_is_shown_in_the_turned_row():
    drill = next(drills_of(set_up(PROBLEM, "primal", {"start": "auxiliary"}), "chvatal"))
    assert "becomes -2x1 - x2 + x4 = -2" in marked(drill, {"2:x4": -1})[1]
