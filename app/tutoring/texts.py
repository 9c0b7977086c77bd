"""A problem's text, made safe to hand on: `15.000` must mean the same to whoever reads it next, in any language."""

from collections.abc import Iterator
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
# Room for an exercise's 200 variants in both languages, and some to spare.
_remembered = lru_cache(maxsize=512)(read_problem)


def depends_on_language(reading: Reading) -> bool:
    """The language only settles numbers such as 15.000, and a reading says when it had one."""
    return any(notice.code == "ambiguous-number" for notice in reading.notices)


def unambiguous_text(text: str, problem: Problem, lang: str = "en") -> str:
    """The text nearest to the one typed that every language reads as `problem`, with no file name to help.

    It is read in `lang` first, and in that alone if the language makes no difference.
    """
    if (first := _reading(text, lang)) and first.problem == problem and not depends_on_language(first):
        return text
    readings = [first if code == lang else _reading(text, code) for code in LANGUAGES]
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


def _readings(text: str) -> Iterator[Reading | None]:
    return (_reading(text, lang) for lang in LANGUAGES)


def _reading(text: str, lang: str) -> Reading | None:
    try:
        return read_again(text, limits.SOLVE, lang)
    except InputError:
        return None
