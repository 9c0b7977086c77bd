"""Reads a typed problem: brings it to plain statements, parses each, and fills a draft."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from app.model import limits
from app.model.errors import N_, InputError
from app.model.plain import plain_text
from app.reading.decimal_marks import Marks, settle, settle_by_words, usual_mark
from app.reading.draft import Draft, Reading
from app.reading.parsing import unknown_character
from app.reading.pasted.layout import statements_of_lines, statements_of_text
from app.reading.pasted.tokens import Guesses, Line
from app.reading.pasted.traced import Statement, Traced
from app.reading.statements import Statements

__all__ = ["Statement", "prepared", "read_into", "read_typed", "statements_in", "text_too_large"]

_PLAIN_SIGNS = re.compile(r"[-+*/()<>=,:\w\s]*")
_DECLARATION = re.compile(r"[\w, ]+ (?:[<>]= 0|free|binary|integer)|[^<>]+ <= \w+ <= [^<>]+")
SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def prepared(text: str) -> list[str]:
    """The lines of a text that is within the limits, without comments. Every column stays where it was."""
    return [re.sub("#.*", " ", line) for line in lines_of(text)]


def lines_of(text: str) -> list[str]:
    if len(text) > limits.TEXT_BYTES or len(text.encode(errors="replace")) > limits.TEXT_BYTES:
        raise text_too_large()
    if broken := re.search("[\0\ud800-\udfff]", text):
        before = re.split(r"\r\n?|\n", text[: broken.start()])
        raise unknown_character(broken[0]).at(len(before), len(before[-1]) + 1)
    return re.split(r"\r\n?|\n", text.removeprefix("\ufeff").translate(SUBSCRIPTS))


def statements_in(lines: Sequence[str]) -> Iterator[Statement]:
    for number, line in enumerate(lines, start=1):
        for match in re.finditer(r"[^;\s][^;]*", line):
            yield Statement(number, match.start(), match[0].rstrip())


def read_typed(text: str, size: limits.Size, lang: str, as_stored: bool = False) -> Reading:
    if not as_stored and (own := _as_pivo_wrote_it(text, size, lang)):
        return own
    draft, guesses = Draft(size), Guesses()
    lines = (Statement(number, 0, line) for number, line in enumerate(lines_of(text), start=1))
    statements = statements_of_text(Traced.of(lines), guesses, as_stored)
    numerals = (token.key.partition("e")[0] for tokens in statements for token in tokens if token.type == "NUMBER")
    keywords = " ".join(tokens[0].text for tokens in statements if tokens[0].type in ("SENSE", "HEADING"))
    marks = settle(numerals, usual_mark(lang)) if as_stored else settle_by_words(list(numerals), keywords, lang)
    _fill(draft, statements, marks, guesses)
    return marks.told(replace(draft.finish(), alternatives=guesses.alternatives(text)), text)


def _as_pivo_wrote_it(text: str, size: limits.Size, lang: str) -> Reading | None:
    """The plain syntax needs no guesses, which could take a variable called donde or dual for a word."""
    lines = lines_of(text.strip())
    if not any(_DECLARATION.fullmatch(line) for line in (lines[0], lines[-1])) or not _PLAIN_SIGNS.fullmatch(text):
        return None
    with suppress(InputError):
        reading = read_typed(text, size, lang, as_stored=True)
        return reading if plain_text(reading.problem).splitlines() == lines else None
    return None


def read_into(draft: Draft, written: Sequence[Statement], marks: Marks) -> None:
    """Statements that the reader of a table, a tableau or a dictionary has picked out."""
    guesses = Guesses()
    _fill(draft, statements_of_lines(Traced.of(written), draft.names, guesses), marks, guesses)


def _fill(draft: Draft, statements: Sequence[Line], marks: Marks, guesses: Guesses) -> None:
    meaning = Statements(draft, statements, marks, guesses)
    for statement in statements:
        meaning.read(statement)
    meaning.note_conflicts()
    for notice in guesses.notices():
        draft.notice(notice.code, **notice.about)


def text_too_large() -> InputError:
    message = N_("The text is larger than the limit of {limit} KB.")
    return InputError("too-large", message, limit=limits.TEXT_BYTES // 1024)
