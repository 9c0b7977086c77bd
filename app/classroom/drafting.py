"""An exercise is checked before it is stored, so that no student meets one that cannot start."""

import re
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from statistics import mode
from typing import TypeVar

from app.classroom.exercise import Exercise, Part
from app.classroom.generator import MOST_PROBLEMS, Recipe, generate, recipe_from
from app.classroom.generator.recipe import family_of, simplest
from app.classroom.generator.search import Options, own_options, recipe_of
from app.classroom.mastery.assigned import with_checked_skills
from app.classroom.own_text import checked_line, checked_statement
from app.classroom.placeholders import in_mathematics, names_in
from app.classroom.questions import checks
from app.classroom.questions.drawing import with_drawn_variants
from app.classroom.questions.markdown import has_markup
from app.classroom.questions.ranges import check_ranges, in_field, read_variant, sample_numbers
from app.classroom.story_words import checked_words
from app.explain.names import needs_artificials
from app.explain.notation import notation_named
from app.methods.dialogue import AnyMethod
from app.methods.run import Run
from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.meanings import Meanings
from app.reading import Reading, read_problem
from app.reading.decimal_marks import Marks
from app.solving.setup import follows_notation, method_for, with_usual_start
from app.topics import topic_of
from app.tutoring.starting import checked_level
from app.tutoring.texts import depends_on_language, read_again, unambiguous_text

VARIANTS = 60
WEIGHTS = range(1, 101)
# How many problems are looked at to find a recipe's usual length.
SAMPLE = 7
_SOLVED = ("method", "number")
Asking = TypeVar("Asking", Exercise, Part)


def checked_weight(given: object) -> int:
    if not re.fullmatch(r"[0-9]{1,3}", text := str(given).strip()) or int(text) not in WEIGHTS:
        message = N_("The weight must be a whole number from {least} to {most}, not “{value}”.")
        raise InputError("bad-option", message, least=WEIGHTS[0], most=WEIGHTS[-1], value=excerpt(given))
    return int(text)


def with_checked_settings(exercise: Exercise) -> Exercise:
    """The exercise with everything checked but its problems and its methods."""
    notation_named(exercise.notation)
    story = exercise.story or any(part.kind == "model" for part in exercise.parts)
    with in_field("statement"):
        statement = checked_statement(exercise.statement)
        if story and not statement:
            raise InputError("empty", N_("A story needs a statement: it is all that the student sees at first."))
    exercise = replace(
        exercise,
        title=checked_line(exercise.title),
        statement=statement,
        story=story,
        level=checked_level(exercise.level),
        weight=checked_weight(exercise.weight),
    )
    # What a plain exercise's Markdown cannot show stays as text, since any file of version 1 must pass as version 2.
    exercise = checks.with_checked_texts(exercise) if exercise.is_question else exercise
    return replace(exercise, markdown=exercise.markdown and (bool(exercise.varying) or has_markup(statement)))


def check_exercise(exercise: Exercise, lang: str, filename: str | None = None, spare_options: bool = False) -> Exercise:
    """The exercise as it is to be stored. Texts are read in `lang`, and rewritten to mean the same in any language."""
    exercise = with_checked_settings(exercise)
    exercise = with_checked_skills(exercise) if exercise.skills else exercise
    if exercise.varying and len(exercise.varying.drawn) <= MOST_PROBLEMS:
        exercise = with_checked_model(exercise, lang)
        assert exercise.varying
        exercise = replace(exercise, problems=checks.drawn_problems(exercise.varying))
    if not 1 <= len(exercise.problems) <= MOST_PROBLEMS:
        raise InputError("too-large", N_("An exercise has from 1 to {most} problems."), most=MOST_PROBLEMS)
    if exercise.story and len(exercise.problems) > 1 and not exercise.varying:
        raise InputError("bad-option", N_("A story has one model, so it cannot have variants."))
    with _in_time():
        exercise = _with_checked_problems(exercise, lang, filename, spare_options)
        for number, text in enumerate(exercise.problems if exercise.parts else (), start=1):
            limits.check_time()
            with checks.in_variant(number, len(exercise.problems)):
                checks.check_answers(exercise.variant(number), read_again(text, limits.SESSION, lang).problem)
    return exercise


@contextmanager
def _in_time() -> Iterator[None]:
    try:
        with limits.time_limit(limits.SECONDS):
            yield
    except limits.OutOfTime:
        message = N_("Checking the problems takes more than {seconds} seconds. Use fewer, or smaller ones.")
        raise InputError("too-large", message, seconds=int(limits.SECONDS)) from None


def _with_checked_problems(exercise: Exercise, lang: str, filename: str | None, spare: bool) -> Exercise:
    """Reads every problem, and starts every method on it."""
    texts, started, size = [], [], limits.SESSION
    for number, text in enumerate(exercise.problems, start=1):
        limits.check_time()
        with checks.in_variant(number, len(exercise.problems)):
            with in_field("model"):
                reading = read_problem(text, size, lang, filename) if filename else read_again(text, size, lang)
            started.append(_start_methods(exercise.variant(number), reading, spare))
        may_differ = filename or "\0" in text or depends_on_language(reading)
        texts.append(unambiguous_text(text, reading.problem) if may_differ and not exercise.varying else text)
    is_rewritten = len(texts) == 1 and tuple(texts) != exercise.problems
    marks = Marks(reading.problem.decimal_mark)
    parts = tuple(
        _with_options(part, started[0][number], is_rewritten)
        if part.kind == "method"
        else replace(part, of=marks.beyond_doubt(part.of))
        for number, part in enumerate(exercise.parts, start=1)
    )
    exercise = replace(exercise, problems=tuple(texts), parts=parts)
    if exercise.meanings != Meanings():
        with in_field("meanings"):
            exercise = replace(exercise, meanings=checked_words(exercise.meanings, read_problem(texts[0]).problem))
    return exercise if parts else _with_options(exercise, started[0][0], is_rewritten)


def _start_methods(variant: Exercise, reading: Reading, spare: bool) -> dict[int, AnyMethod]:
    """By the number of its part. An exercise with no parts has its own, under 0."""
    if not variant.parts:
        return {0: _start(variant.method_on(reading, None, spare))}
    started = {}
    for number, part in enumerate(variant.parts, start=1):
        if part.kind == "method":
            with in_field(f"part {number}"):
                started[number] = _start(variant.method_on(reading, part, spare))
    return started


def _start(method: AnyMethod) -> AnyMethod:
    if topic_of(method.name).method.is_watched:
        message = N_(
            "The method {method} works in floating point and is only watched: it leaves the student nothing to "
            "decide, so it cannot be an exercise. Share a link to its session instead."
        )
        raise InputError("not-applicable", message, method=method.name)
    method.check_size(limits.SESSION)
    Run.start(method, keep=0)
    return method


def _with_options(asking: Asking, method: AnyMethod, is_rewritten: bool) -> Asking:
    """With its options as the method read them, but for those that hold a varying number."""
    if is_rewritten:
        # A rewritten tableau no longer brings its basis along.
        left = {name for name in method.options if follows_notation(type(method), name)} - asking.options.keys()
        options = {name: value for name, value in method.options.items() if name not in left}
        return replace(asking, method=method.name, options=options)
    given = {name: asking.options[name] for name in method.options if name in asking.options}
    marked = {name: text for name, text in given.items() if isinstance(text, str) and names_in(text)}
    return replace(asking, options={name: method.options[name] for name in given} | marked)


def with_checked_model(story: Exercise, lang: str) -> Exercise:
    """The story with its ranges checked, and a model whose own numbers mean the same in any language."""
    assert story.varying
    with in_field("model"):
        model = checked_statement(story.varying.model)
    check_ranges(story)
    checks.check_among("decimal_mark", story.varying.decimal_mark, (".", ","))
    checks.check_numbers_are_told(story, story.varying)
    problem = read_variant(model, sample_numbers(story.varying.ranges, story.varying.drawn), lang)
    return replace(story, varying=replace(story.varying, model=Marks(problem.decimal_mark).beyond_doubt(model)))


def with_drawn_numbers(
    story: Exercise, count: int, lang: str, earlier: Exercise | None = None, spare_options: bool = False
) -> Exercise:
    """The story with `count` variants, to be given to `check_exercise`.

    Of those that it has, each that still suits keeps its place, since it may be in print.
    """
    story = with_checked_model(with_checked_settings(story), lang)
    varying = story.varying
    assert varying
    # One variant is tried first, for an error that says in which part it is.
    numbers = sample_numbers(varying.ranges, varying.drawn)
    sample = replace(
        story, problems=(in_mathematics(varying.model, numbers),), varying=replace(varying, drawn=(numbers,))
    )
    with _in_time():
        story = replace(_with_checked_problems(sample, lang, None, spare_options), varying=varying)
    if earlier and len(varying.drawn) == count and _conditions(earlier) == _conditions(story):
        return story
    with in_field("variants"):
        found = with_drawn_variants(story, count, secrets.randbits(32)).varying
    assert found
    kept = {found.drawn.index(old): place for place, old in enumerate(varying.drawn[:count]) if old in found.drawn}
    placed = {place: found.drawn[i] for i, place in kept.items()}
    fresh = (each for i, each in enumerate(found.drawn) if i not in kept)
    return replace(story, varying=replace(found, drawn=tuple(placed.get(i) or next(fresh) for i in range(count))))


def _conditions(story: Exercise) -> object:
    """All that decides whether the variants suit. Those that a file chose are not judged until some of it changes."""
    asked = [(part.method, part.options, part.quantity, part.of) for part in story.parts if part.kind in _SOLVED]
    start = notation_named(story.notation).start
    return story.varying, story.method, story.options, start, story.meanings.auxiliary, story.keeps_basis, asked


def in_notation(exercise: Exercise, notation: str) -> Exercise:
    """Variants that were drawn for another start are drawn again. If that fails, the exercise keeps that start."""
    moved, before = replace(exercise, notation=notation), notation_named(exercise.notation)
    if before.start == notation_named(notation).start or not (exercise.recipe or exercise.varying):
        return moved
    readings = [read_problem(text) for text in exercise.problems]

    def keeping_start(asking: Asking) -> Asking:
        method = exercise.method_on(readings[0], asking if isinstance(asking, Part) else None)
        return replace(asking, options=with_usual_start(type(method), asking.options, before))

    parts = tuple(keeping_start(part) if part.kind == "method" else part for part in exercise.parts)
    kept = replace(moved, parts=parts) if parts else keeping_start(moved)
    if kept == moved or not any(needs_artificials(each.problem) for each in readings):
        return moved
    try:
        if exercise.recipe:
            return check_exercise(with_variants(moved, recipe_from(exercise.recipe), len(readings), exercise), "en")
        return check_exercise(with_drawn_numbers(moved, len(readings), "en", exercise), "en")
    except (InputError, limits.OutOfTime):
        return kept


def with_variants(exercise: Exercise, recipe: Recipe, count: int, earlier: Exercise | None) -> Exercise:
    """The exercise with generated variants, checked under its own options.

    Under the same recipe and options the `earlier` ones stay: they may be in print.
    """
    options, kept = _options_for(recipe, exercise), tuple[str, ...]()
    if earlier and earlier.recipe and simplest(recipe_from(earlier.recipe)) == simplest(recipe):
        kept = earlier.problems if _options_for(recipe, earlier) == options else ()
    asked = _of_one_length(recipe, kept, options) if count > max(len(kept), 1) else recipe
    fresh = _generated(asked, count, options) if len(kept) < count else []
    problems = (*kept, *(text for text in fresh if text not in kept))[:count]
    return replace(exercise, problems=problems, recipe=asdict(recipe) | {"features": list(recipe.features)})


def _options_for(recipe: Recipe, exercise: Exercise) -> Options:
    """With parts, those of the first that has the recipe's method."""
    parts = (part.options for part in exercise.parts if part.kind == "method" and part.method == recipe.method)
    method, notation = topic_of(recipe.method).method, notation_named(exercise.notation)
    return own_options(recipe.method, with_usual_start(method, next(parts, exercise.options), notation))


def _generated(recipe: Recipe, count: int, options: Options) -> list[str]:
    try:
        return generate(recipe, secrets.randbits(32), count, options=options)
    except InputError:
        # If an option is the obstacle, such as a basis with an unknown name, the method says so better.
        if options:
            Run.start(method_for(read_problem(generate(recipe, 0)[0]), recipe.method, options), keep=0)
        raise


def _of_one_length(recipe: Recipe, kept: Sequence[str], options: Options) -> Recipe:
    """The recipe with its number of steps fixed at the commonest, so that no student has more to do than another."""
    family = family_of(recipe.method)
    length = family.counts if family.counts in ("cuts", "nodes") else "pivots" if family.has_pivots else None
    if length is None or getattr(recipe, length) is not None:
        return recipe
    sample = kept[:SAMPLE] or _generated(recipe, SAMPLE, options)
    usual = mode(getattr(recipe_of(read_problem(text).problem, recipe.method, options), length) for text in sample)
    return replace(recipe, **{length: usual})
