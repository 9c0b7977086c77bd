"""Sets keep their problems as text, and some texts are read better now than version 0.1 read them.

A text that 0.1 stored or exported is rewritten, where it must be, so that it still means what it meant then.
"""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from app.classroom.exercise import Exercise
from app.explain.language import LANGUAGES
from app.model import limits
from app.model.errors import InputError
from app.model.plain import plain_text
from app.reading import Reading, read_problem
from app.reading.decimal_marks import Marks
from app.solving.setup import method_for
from app.tutoring.texts import read_again, unambiguous_text


def as_meant_then(exercise: Exercise, lang: str = "en") -> Exercise:
    """The exercise with texts that mean today what they meant to version 0.1, which read them in this language."""
    # In an option, 1.500 was always a decimal, and 1,500 was never one number.
    options = {
        name: ",".join(map(Marks().beyond_doubt, value.split(","))) if isinstance(value, str) else value
        for name, value in exercise.options.items()
    }
    problems = tuple(_as_meant_then(text, lang) for text in exercise.problems)
    kept = replace(exercise, problems=problems, options=options)
    then = _reading_then(exercise.problems[0], lang) if len(problems) == 1 and problems != exercise.problems else None
    if then and then.options:
        # A rewritten tableau may no longer bring its basis along.
        with suppress(InputError):
            method = method_for(then, kept.method, options, spare_options=True)
            return replace(kept, method=method.name, options=dict(method.options))
    return kept


def for_either_reader(exercise: Exercise) -> Exercise:
    """The exercise for a set's file, with texts that 0.1 and later versions read alike: a file names no version."""
    # The generator's texts are in the plain syntax, and a file holds a varying story's model in place of its problems.
    if exercise.recipe or exercise.varying:
        return exercise
    return replace(exercise, problems=tuple(map(_for_either, exercise.problems)))


def _for_either(text: str) -> str:
    problem = read_again(text, limits.SESSION, "en").problem
    for written in (text, Marks(problem.decimal_mark).beyond_doubt(text)):
        readings = (_reading_then(written, lang) for lang in LANGUAGES)
        if all(then is None or then.problem == problem for then in readings):
            return written
    return plain_text(problem)


# A class holds one copy of a text for each student.
@lru_cache(maxsize=256)
def _as_meant_then(text: str, lang: str) -> str:
    limits.check_time()
    then = _reading_then(text, lang)
    return text if then is None or text == plain_text(then.problem) else unambiguous_text(text, then.problem, lang)


def _reading_then(text: str, lang: str) -> Reading | None:
    try:
        return read_problem(text, limits.SESSION, lang, as_stored=True)
    except InputError:
        return None
