"""A text that is handed on means the same in every language."""

import random
import re

import pytest

from app.classroom.drafting import check_exercise
from app.classroom.exercise import Exercise
from app.model.errors import InputError
from app.reading import read_problem
from app.tutoring.texts import unambiguous_text
from tests.reading.test_typed_cases import CASES, substance

DOUBTFUL = ["1.500", "1,500", "1{,}500", "1\uff0c500", "1&#44;500", "1\u200b,\u200b500"]


def meaning(text, lang):
    try:
        return read_problem(text, lang=lang).problem
    except InputError:
        return None


@pytest.mark.parametrize("number", DOUBTFUL)
def test_a_doubtful_number_keeps_its_authors_meaning_however_its_mark_is_written(number):
    text, values = f"max 3x + 5y\nx + 2y <= {number}", set()
    for lang in ("en", "pt"):
        meant = meaning(text, lang)
        values.add(str(meant.constraints[0].rhs))
        for handed in (unambiguous_text(text, meant), check_exercise(Exercise((text,)), lang).problems[0]):
            assert meaning(handed, "en") == meaning(handed, "pt") == meant
    assert values == {"1500", "3/2"}


def test_any_text_with_a_doubtful_number_in_it_is_handed_on_with_its_meaning():
    rng, apart = random.Random(1), 0
    tables = ["\tx\ty\t\t\nmax\t3\t5\t\t\nc\t1\t2\t<=\t4", "A -> B 1\nB -> C 2"] * 5
    for whole in [*tables, *(case.get("typed") or case["problem"] for case in CASES)]:
        for number in list(re.finditer(r"(?<![\w.,])\d+(?![\d.,])", whole))[-1:]:
            text = whole[: number.start()] + rng.choice(DOUBTFUL) + whole[number.end() :]
            meanings = [meaning(text, lang) for lang in ("en", "pt")]
            apart += meanings[0] != meanings[1]
            for meant in filter(None, meanings):
                handed = unambiguous_text(text, meant)
                # The plain syntax is the last resort, and may spell a label otherwise.
                assert {substance(meaning(handed, lang)) for lang in ("en", "pt")} == {substance(meant)}, text
    assert apart > 30
