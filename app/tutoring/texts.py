"""A problem's text, made safe to hand on: `15.000` must mean the same to whoever reads it next, in any language."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain

from app.explain.language import LANGUAGES
from app.model import limits
from app.model.codec import from_json
from app.model.errors import InputError
from app.model.problem import Problem
from app.reading import Reading, read_problem
from app.reading.draft import Alternative
from app.reading.files import export
from app.store.sessions import Record

REMEMBERED_CHARACTERS = 1000
_remembered = lru_cache(maxsize=256)(read_problem)


def unambiguous_text(text: str, problem: Problem) -> str:
    """The text nearest to the one typed that every language reads as `problem`, with no file name to help."""
    readings = list(_readings(text))
    if all(reading and reading.problem == problem for reading in readings):
        return text
    # The language that guesses the other way offers this meaning, in the author's own layout.
    offered = chain.from_iterable(reading.alternatives for reading in readings if reading)
    return next((other.text for other in offered if _means(other.text, problem)), None) or export(problem, "plain")[0]


def stored_text(record: Record) -> str:
    return unambiguous_text(record.text, from_json(record.problem, Problem))


def other_readings(record: Record) -> tuple[Alternative, ...]:
    """What the session's text could have meant instead. Its language may have changed since it was read."""
    if not record.notices:
        return ()
    problem = from_json(record.problem, Problem)
    return next((each.alternatives for each in _readings(record.text) if each and each.problem == problem), ())


def _means(text: str, problem: Problem) -> bool:
    return all(reading and reading.problem == problem for reading in _readings(text))


def read_again(text: str, size: limits.Size, lang: str) -> Reading:
    """`read_problem`, cached for short texts, which a class reads hundreds of times. `size` is a session's or more."""
    if len(text) <= REMEMBERED_CHARACTERS:
        with suppress(InputError):
            return _remembered(text, limits.SESSION, lang)
    return read_problem(text, size, lang)


def _readings(text: str) -> Iterator[Reading | None]:
    for code in LANGUAGES:
        try:
            yield read_again(text, limits.SOLVE, code)
        except InputError:
            yield None
