"""Reads a folder of lessons. An error names the file and the key. What needs solving is left to `checks.py`."""

import re
import tomllib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, get_args

from app.classroom.exercise import Quantity
from app.classroom.mastery.requests import PracticeRequest
from app.classroom.toml_tables import check_keys
from app.explain.bilingual import Bilingual
from app.explain.gallery import examples
from app.explain.language import ENGLISH, LANGUAGES, Language
from app.lessons.lesson import Choice, Course, CoursePart, Kind, Lesson, Step
from app.model.errors import N_, InputError, excerpt
from app.model.geometry import XY
from app.model.numbers import Q
from app.reading.reader import Conventions, read_number
from app.tutoring.starting import checked_level

BUILT_IN = Path(__file__).parent / "course"
MAP = "course.toml"
SHOWN = ("problem", "region", "board")
# A name is part of an address, and two of them must fit in a session's `example`.
_NAME = re.compile(r"[a-z0-9][a-z0-9-]{0,27}")
# The brace of B^{-1} opens no term.
_NO_TERM = re.compile(r"(?<=[\^_])\{-|\{-(?=[0-9])")

Table = dict[str, Any]
# The keys of a step: `dict` is a text, in one language or in each.
_ANY_STEP: dict[str, type] = {
    **dict.fromkeys(("kind", "problem", "example", "method", "answer", "quantity", "of", "where"), str),
    **dict.fromkeys(("title", "text", "ask", "after", "options", "auxiliary"), dict),
    **dict.fromkeys(("show", "points", "moves", "panels"), list),
    "given": int,
}
_OWN_KEYS: dict[str, dict[str, type]] = {
    "choice": {"choices": list},
    "number": {"unit": dict, "wrong": list, "hint": dict},
    "model": {"start": dict, "words": dict},
    "tutor": {"level": str, "operations": bool},
}
_NEEDED = {"choice": "choices", "number": "answer", "model": "problem", "tutor": "problem"}
_TEXTS = ("title", "text", "ask", "after", "unit", "hint", "start", "words", "about", "summary", "reply")


class LessonError(InputError):
    """Its `cause` is worded by `in_language`."""

    def __init__(self, file: str, place: str, cause: InputError, language: Language = ENGLISH) -> None:
        where = f"{file}, {place}" if place else file
        message = N_("The lessons cannot be used. In {place}: {cause}")
        super().__init__("file", message, place=where, cause=language.placed_error(cause))
        self.file, self.place, self.cause = file, place, cause

    def in_language(self, language: Language) -> "LessonError":
        return LessonError(self.file, self.place, self.cause, language)


@contextmanager
def placed(key: str = "", file: str = "") -> Iterator[None]:
    """Adds a key, or the file, to the place of an error."""
    try:
        yield
    except LessonError as error:
        raise LessonError(error.file or file, ".".join(filter(None, (key, error.place))), error.cause) from None
    except InputError as error:
        raise LessonError(file, key, error) from None


@cache
def course_in(folder: str = "") -> Course:
    """With no folder, Pivô's own. A file that a folder lacks is taken from Pivô's own too."""
    if folder and not Path(folder).is_dir():
        raise LessonError(folder, "", InputError("file", N_("There is no such folder.")))
    with placed(file=MAP):
        table = _checked(_load(folder, MAP), {"parts": list, "problems": dict}, "parts")
        shared = _problems(_load("", MAP)) | _problems(table)
        parts = _each(table, "parts", lambda part: _checked(part, _PART, "title", "lessons"))
        names = [name for part in parts for name in _strings(part, "lessons")]
        for name in names:
            _check_name(name)
            if names.count(name) > 1:
                raise InputError("file", N_("The lesson “{name}” is listed twice."), name=name)
    lessons = {name: _lesson(folder, name, shared) for name in names}
    return Course(tuple(CoursePart(**part | {"lessons": tuple(map(lessons.get, part["lessons"]))}) for part in parts))


_PART: dict[str, type] = {"title": dict, "about": dict, "lessons": list}
_PRACTICE: dict[str, type] = {"practise": dict, "skills": list}


def _load(folder: str, name: str) -> Table:
    path = own if folder and (own := Path(folder) / name).exists() else BUILT_IN / name
    try:
        return tomllib.loads(path.read_text("utf-8-sig"))
    except FileNotFoundError:
        raise InputError("file", N_("There is no such file.")) from None
    except (OSError, ValueError) as error:
        raise InputError("file", N_("It cannot be read as TOML in UTF-8. ({cause})"), cause=error) from None


def _lesson(folder: str, name: str, shared: Mapping[str, Bilingual]) -> Lesson:
    kinds = dict.fromkeys(("title", "about", "summary", "problems", "steps", "auxiliary"), dict) | _PRACTICE
    with placed(file=f"{name}.toml"):
        table = _with_method_named(_load(folder, f"{name}.toml"))
        table = _checked(table, kinds | {"duality": bool}, "title", "steps")
        problems, steps = {**shared, **_problems(table)}, {}
        for key, entry in table["steps"].items():
            with placed(f"steps.{key}"):
                _check_name(key)
                steps[key] = _step(key, entry, problems)
        table.pop("problems", None)
        if "auxiliary" in table:
            with placed("auxiliary"):
                table["auxiliary"] = _practice(
                    name, table | _checked(_with_method_named(table["auxiliary"]), _PRACTICE)
                )
        table.update(steps=steps, practise=_practice(name, table))
        table.pop("skills", None)
        return Lesson(name, **table)


def _with_method_named(table: Table) -> Table:
    """A method's name alone may stand for the table of what to practise."""
    return table | {"practise": {"method": table["practise"]}} if isinstance(table.get("practise"), str) else table


def _practice(lesson: str, table: Table) -> PracticeRequest | None:
    skills = _strings(table, "skills")
    if "practise" not in table and not skills:
        return None
    _require(table, "practise")
    with placed("practise"):
        asked = _checked(table["practise"], {"method": str, "options": dict, "features": list}, "method")
        options, features = asked.get("options", {}), _strings(asked, "features")
    request = PracticeRequest(asked["method"], skills, lesson=lesson, options=options, features=features)
    return replace(request, hides_duality=not table.get("duality", True))


def _step(name: str, entry: object, problems: Mapping[str, Bilingual]) -> Step:
    with placed("kind"):
        kind = among(entry.get("kind", "") if isinstance(entry, dict) else "", get_args(Kind))
    table = _checked(entry, _ANY_STEP | _OWN_KEYS[kind])
    if "auxiliary" in table:
        assert isinstance(entry, dict)
        with placed("auxiliary"):
            usual = {key: value for key, value in entry.items() if key != "auxiliary"}
            table["auxiliary"] = _step(name, usual | entry["auxiliary"], problems)
    if "problem" in table:
        with placed("problem"):
            table["problem"] = problems[among(table["problem"], problems)]
    if "example" in table:
        if (example := examples().get(table.pop("example"))) is None:
            raise InputError("file", N_("There is no such example."))
        table = {"problem": _text(example.problem), "method": example.method, "options": example.options} | table
    _require(table, _NEEDED[kind], *["answer", "problem"] * ("quantity" in table))
    table |= {key: _strings(table, key) for key in ("show", "points", "moves", "panels") if key in table}
    for key, read in _READERS.items():
        with placed(key):
            table |= {key: read(table[key])} if key in table else {}
    if "wrong" in table:
        table["wrong"] = dict(_each(table, "wrong", lambda each: _wrong(each, table["answer"])))
    if kind == "choice":
        table["choices"] = tuple(_each(table, "choices", _choice))
        if sum(choice.right for choice in table["choices"]) != 1:
            raise InputError("file", N_("Exactly one of the choices must have “right = true”."))
    return Step(name, **table)


def _choice(entry: object) -> Choice:
    table = _checked(entry, {"text": dict, "reply": dict, "right": bool}, "text")
    _require(table, *["reply"] * (not table.get("right")))
    return Choice(**table)


def _wrong(entry: object, right: Q) -> tuple[Q, Bilingual]:
    table = _checked(entry, dict.fromkeys(("value", *LANGUAGES), str), "value")
    if (value := _number(table.pop("value"))) == right:
        raise InputError("file", N_("This wrong answer is the right one."))
    return value, _text(table)


def _number(text: str) -> Q:
    return read_number(text, Conventions(".")).value.plain


def _point(text: str) -> XY:
    first, _, second = text.partition(",")
    return _number(first), _number(second)


_READERS: dict[str, Callable[[Any], object]] = {
    "answer": _number,
    "level": checked_level,
    "points": lambda points: tuple(map(_point, points)),
    "quantity": lambda quantity: among(quantity, get_args(Quantity)),
    "show": lambda shown: tuple(among(each, SHOWN) for each in shown),
}


def _problems(table: Table) -> dict[str, Bilingual]:
    found = {}
    for name, text in table.get("problems", {}).items():
        with placed(f"problems.{name}"):
            found[name] = _text(text)
    return found


def _checked(entry: object, kinds: Mapping[str, type], *needed: str) -> Table:
    """The table with its texts read."""
    if not isinstance(entry, dict):
        raise InputError("file", N_("This must be a table of keys and values."))
    texts = {}
    for key in entry.keys() & kinds.keys() & set(_TEXTS):
        with placed(key):
            texts[key] = _text(entry[key])
    check_keys(entry | {key: {} for key in texts}, kinds)
    _require(entry, *needed)
    return entry | texts


def _text(given: object) -> Bilingual:
    """A language that has no text takes another's."""
    texts: Table = given if isinstance(given, dict) else {ENGLISH.code: given}
    if not texts or not all(isinstance(text, str) for text in texts.values()):
        raise InputError("file", N_("Write a text in quotation marks, or one for each language, as en and pt."))
    check_keys(texts, dict.fromkeys(LANGUAGES, str))
    first = next(iter(texts.values()))
    return Bilingual({code: _NO_TERM.sub("{ -", texts.get(code, first)) for code in LANGUAGES})


def _each(table: Table, key: str, read: Callable[[Any], Any]) -> list[Any]:
    found = []
    for number, entry in enumerate(table[key], start=1):
        with placed(f"{key}[{number}]"):
            found.append(read(entry))
    return found


def _strings(table: Table, key: str) -> tuple[str, ...]:
    if not all(isinstance(each, str) for each in table.get(key, ())):
        raise InputError("file", N_("Each item of “{key}” must be text in quotation marks."), key=key)
    return tuple(table.get(key, ()))


def _require(table: Table, *keys: str) -> None:
    for key in keys:
        if table.get(key) in (None, [], {}):
            raise InputError("file", N_("The key “{key}” is missing, or empty."), key=key)


def among(name: object, known: Collection[str]) -> str:
    if not isinstance(name, str) or name not in known:
        message = N_("“{name}” is not known here. Choose among: {known}.")
        raise InputError("file", message, name=excerpt(name), known=", ".join(known))
    return name


def _check_name(name: str) -> None:
    if not _NAME.fullmatch(name):
        message = N_("The name “{name}” must have at most 28 small letters with no accents, digits and hyphens.")
        raise InputError("file", message, name=excerpt(name))
