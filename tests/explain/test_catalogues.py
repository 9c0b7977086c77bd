"""Every message exists in every language, once, with the same placeholders."""

import ast
import re
import tomllib
from collections import defaultdict
from operator import attrgetter
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from app.explain.language import CATALOGUES, ENGLISH, LANGUAGES, PORTUGUESE, catalogue
from app.explain.notation import Notation
from app.explain.terms import TERM
from tests.messages import ROOT, source_messages

pytestmark = pytest.mark.always
TRANSLATIONS = catalogue(PORTUGUESE.tag)
each_translation = pytest.mark.parametrize("tag", [each.tag for each in LANGUAGES.values() if each is not ENGLISH])


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(TERM.sub("", text)) if name}


def said_by_style(path):
    """The messages that a file of `explain` or `practice` hands straight to a style, which knows the notation."""
    for call in ast.walk(ast.parse(path.read_text("utf-8"))):
        if (
            isinstance(call, ast.Call)
            and getattr(call.func, "attr", "") in ("say", "sentence", "text")
            and ast.unparse(call.func.value).endswith("style")
        ):
            yield from (first.value for first in call.args[:1] if isinstance(first, ast.Constant))


def test_messages_are_found_in_code_and_in_templates():
    assert {"It is optimal", "Start solving", "This is a division by zero."} <= set(source_messages())


@each_translation
def test_every_message_has_a_translation(tag):
    assert {message: path.name for message, path in source_messages().items() if message not in catalogue(tag)} == {}


@each_translation
def test_no_translation_is_left_over_or_repeated(tag):
    files = defaultdict(list)
    for path in (CATALOGUES / tag.replace("-", "_")).glob("*.po"):
        for entry in filter(attrgetter("id"), read_po(path.read_text("utf-8").splitlines())):
            files[entry.id].append(path.name)
    assert {message: names for message, names in files.items() if len(names) > 1} == {}, "translated twice"
    assert {message: names for message, names in files.items() if message not in source_messages()} == {}, "unused"


def test_every_text_in_a_data_file_is_in_every_language():
    def gaps(data, place):
        if isinstance(data, dict) and "en" in data:
            yield from (f"{place} has no {code}" for code in LANGUAGES if not data.get(code))
        elif isinstance(data, dict | list):
            for key, item in data.items() if isinstance(data, dict) else enumerate(data):
                yield from gaps(item, f"{place}: {key}")

    files = {path.relative_to(ROOT): tomllib.loads(path.read_text("utf-8")) for path in (ROOT / "app").rglob("*.toml")}
    assert [gap for name, data in files.items() for gap in gaps(data, name)] == []


@each_translation
def test_translations_keep_their_placeholders(tag):
    assert [m for m, text in catalogue(tag).items() if placeholders(m) != placeholders(text)] == []


def test_a_term_that_courses_differ_on_is_marked_wherever_a_lesson_says_it():
    lessons = [
        m for layer in ("explain", "practice") for p in (ROOT / "app" / layer).rglob("*.py") for m in said_by_style(p)
    ]
    unmarked = (TERM.sub("", text) for message in lessons for text in (message, TRANSLATIONS[message]))
    pattern = r"(?<!\{)(tableau\b|reduced cost|viáve|viabilidade|custos? reduzido)"
    assert [text for text in unmarked if re.search(pattern, text, re.IGNORECASE)] == []


@pytest.mark.parametrize("language", LANGUAGES.values())
def test_every_marked_term_is_in_the_table_of_its_language(language):
    tables = tomllib.loads((CATALOGUES / language.tag.replace("-", "_") / "terms.toml").read_text("utf-8"))
    known = {term for values in tables.values() for table in values.values() for term in table}
    texts = source_messages() if language is ENGLISH else catalogue(language.tag).values()
    assert {match["term"].lower() for text in texts for match in TERM.finditer(text)} == known


@pytest.mark.parametrize(
    ("notation", "said"),
    [
        (None, "Este tableau é ótimo: {x} é viável."),
        (Notation(), "Esta tabela é ótima: {x} é factível."),
        (Notation(table="quadro", feasible="viavel"), "Este quadro é ótimo: {x} é viável."),
        (Notation("dictionary"), "Este dicionário é ótimo: {x} é factível."),
        (Notation("matrix", table="quadro"), "Esta base é ótima: {x} é factível."),
    ],
)
def test_terms_follow_the_notation_and_words_agree_with_them(notation, said):
    marked = "{-tableau:Este|Esta} {-tableau} é {-tableau:ótimo|ótima}: {x} é {-viável}."
    assert PORTUGUESE.in_terms_of(marked, notation) == said


def test_a_term_keeps_its_capital():
    said = ENGLISH.template("{-A reduced cost} is in the {-tableau}.", Notation("dictionary"))
    assert said == "An objective coefficient is in the dictionary."


def test_no_error_marks_a_term():
    """An error is worded with no notation, and `InputError` cannot format a mark."""
    marked = []
    for path in (ROOT / "app").rglob("*.py"):
        source = path.read_text("utf-8")
        for function in ast.walk(ast.parse(source)) if "{-" in source and "raise " in source else ():
            if isinstance(function, ast.FunctionDef) and any(isinstance(n, ast.Raise) for n in ast.walk(function)):
                marked += re.findall(r"N_\(.*\{-.*", ast.unparse(function))
    assert marked == []
