"""A problem's text, made safe to hand on: `15.000` must mean the same to whoever reads it next, in any language."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain

from app.explain.language import LANGUAGES
from app.model import limits
from app.model.errors import InputError
from app.model.problem import Problem
from app.reading import Reading, read_problem
from app.reading.draft import Alternative
from app.reading.files import export
from app.tutoring.session import Session

REMEMBERED_CHARACTERS = 1000
# An exercise has up to 200 variants, and each may be read in both languages.
_remembered = lru_cache(maxsize=400)(read_problem)


def depends_on_language(text: str) -> bool:
    """Only a number with a point or a comma can."""
    return bool(re.search(r"\d[.,]|[.,]\d", text))


def unambiguous_text(text: str, problem: Problem, lang: str = "en") -> str:
    """The text nearest to the one typed that every language reads as `problem`, with no file name to help.

    Where the language makes no difference, the text is read in `lang` alone.
    """
    readings = list(_readings(text, LANGUAGES if depends_on_language(text) else [lang]))
    if all(reading and reading.problem == problem for reading in readings):
        return text
    # The language that guesses the other way offers this meaning, in the author's own layout.
    offered = chain.from_iterable(reading.alternatives for reading in readings if reading)
    return next((other.text for other in offered if _means(other.text, problem)), None) or export(problem, "plain")[0]


def stored_text(session: Session) -> str:
    return unambiguous_text(session.record.text, session.problem)


def other_readings(session: Session) -> tuple[Alternative, ...]:
    """What the session's text could have meant instead. Its language may have changed since it was read."""
    readings = _readings(session.record.text) if session.record.notices else ()
    return next((each.alternatives for each in readings if each and each.problem == session.problem), ())


def _means(text: str, problem: Problem) -> bool:
    return all(reading and reading.problem == problem for reading in _readings(text))


def read_again(text: str, size: limits.Size, lang: str) -> Reading:
    """`read_problem`, cached for short texts, which a class reads hundreds of times. `size` is a session's or more."""
    if len(text) <= REMEMBERED_CHARACTERS:
        with suppress(InputError):
            return _remembered(text, limits.SESSION, lang)
    return read_problem(text, size, lang)


def _readings(text: str, languages: Iterable[str] = LANGUAGES) -> Iterator[Reading | None]:
    for code in languages:
        try:
            yield read_again(text, limits.SOLVE, code)
        except InputError:
            yield None
