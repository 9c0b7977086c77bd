"""Tries every step of a course, so that its author meets a fault before a student does."""

from collections.abc import Collection, Iterable

from app.classroom.generator.recipe import family_of, features_of
from app.classroom.mastery.needs import Need, skills_named
from app.classroom.mastery.problems import sample_problem
from app.classroom.mastery.requests import PracticeRequest
from app.classroom.questions.markdown import check_markdown
from app.classroom.questions.quantities import Solution
from app.explain.bilingual import Bilingual
from app.explain.language import LANGUAGES, Language
from app.explain.moving.scene import COSTS, OBJECTIVE, PANELS, handle_name
from app.explain.notation import Notation
from app.lessons.answers import story_of
from app.lessons.files import among, placed
from app.lessons.lesson import Course, Step
from app.lessons.wording import StepWording, run_given
from app.methods.moving.solved import check_movable
from app.methods.run import Run
from app.model import limits
from app.model.errors import N_, InputError
from app.reading import read_problem
from app.solving.setup import method_for
from app.topics import all_skills


def check_course(course: Course) -> None:
    for lesson in course.lessons.values():
        with placed(file=f"{lesson.name}.toml"):
            if lesson.practise:
                _check_practice(lesson.practise)
            if lesson.auxiliary:
                with placed("auxiliary"):
                    _check_practice(lesson.auxiliary)
            for language in LANGUAGES.values():
                with placed(f"summary.{language.code}"):
                    check_markdown(lesson.summary[language.code] if lesson.summary else "")
                for step in lesson.steps.values():
                    with placed(f"steps.{step.name}"):
                        _check_step(step, language)


def _check_practice(asked: PracticeRequest) -> None:
    topic = asked.topic or ""
    _check_among("practise", [topic], all_skills())
    _check_among("skills", asked.skills, all_skills()[topic])
    _check_among("practise.features", asked.features, features_of(family_of(topic)))
    if asked.options:
        with placed("practise.options"):
            text = sample_problem([Need(topic, skill) for skill in skills_named(topic, asked.skills)], 0)
            Run.start(method_for(read_problem(text), topic, asked.options), keep=0)


def texts_of(step: Step) -> dict[str, Bilingual]:
    """Those that are Markdown, by their place in the file."""
    texts = {"text": step.text, "ask": step.ask, "after": step.after, "hint": step.hint}
    texts |= {f"wrong[{number}]": reply for number, reply in enumerate(step.wrong.values(), start=1)}
    for number, choice in enumerate(step.choices, start=1):
        texts |= {f"choices[{number}].text": choice.text, f"choices[{number}].reply": choice.reply}
    return {place: text for place, text in texts.items() if text}


def _check_among(key: str, names: Iterable[str], known: Collection[str]) -> None:
    with placed(key):
        for name in names:
            among(name, known)


def _check_step(step: Step, language: Language) -> None:
    if step.auxiliary:
        with placed("auxiliary"):
            _check_step(step.auxiliary, language)
    if step.problem:
        with placed("problem"):
            step.reading(language)
        method = step.set_up(language)
        method.check_size(limits.SESSION)
        run_given(method, step.given)
    wording = StepWording(step, language, Notation())
    with placed("show"):
        wording.shown()
    for place, text in texts_of(step).items():
        with placed(f"{place}.{language.code}"):
            check_markdown(wording.say(text))
    if step.moves:
        with placed("moves"):
            check_movable(problem := step.reading(language).problem)
        _check_among("moves", step.moves, [*map(handle_name, range(OBJECTIVE, len(problem.constraints) + 1)), *COSTS])
        _check_among("panels", step.panels, PANELS)
    if step.kind == "model":
        with placed(f"words.{language.code}"):
            story_of(step, language)
    if step.quantity:
        with placed("answer"):
            value = Solution(step.reading(language, step.where).problem).value(step.quantity, step.of)
            if value != step.answer:
                message = N_("The lesson says {answer}, but the problem gives {value}.")
                raise InputError("file", message, answer=step.answer, value="∞" if value is None else value)
