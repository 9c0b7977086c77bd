"""A text that is handed on means the same in every language."""

from app.model.errors import InputError
from app.reading import read_problem
from app.tutoring.texts import depends_on_language
from tests.reading.test_typed_cases import CASES


def meaning(text, lang):
    try:
        return read_problem(text, lang=lang).problem
    except InputError:
        return None


def test_a_text_that_the_languages_read_apart_is_known_to_depend_on_them():
    tables = ["\tx\ty\t\t\nmax\t3\t5\t\t\nc\t1\t2\t<=\t1.500", "A -> B 1.500\nB -> C 2"]
    texts = [*tables, *(case.get("typed") or case["problem"] for case in CASES)]
    apart = [text for text in texts if meaning(text, "en") != meaning(text, "pt")]
    assert apart[:2] == tables
    assert all(map(depends_on_language, apart))
    assert not depends_on_language("max x1 + x2; x1 + x2 <= 4; x >= 0")
