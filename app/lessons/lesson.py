"""A course, its lessons and their steps. docs/instructor/lessons.md describes each field."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from app.classroom.exercise import Quantity
from app.classroom.mastery.requests import PracticeRequest
from app.explain.bilingual import Bilingual
from app.explain.language import Language
from app.methods.dialogue import AnyMethod
from app.model import limits
from app.model.errors import N_, InputError
from app.model.geometry import XY
from app.model.numbers import Q
from app.reading import Reading
from app.solving.setup import method_for
from app.tutoring.texts import read_again

Kind = Literal["choice", "number", "model", "tutor"]


@dataclass(frozen=True)
class Choice:
    text: Bilingual
    reply: Bilingual | None = None
    right: bool = False


@dataclass(frozen=True)
class Step:
    """One page of a lesson. Each kind reads only its own fields."""

    name: str
    kind: Kind
    title: Bilingual | None = None
    text: Bilingual | None = None
    ask: Bilingual | None = None
    # Shown once the step is done.
    after: Bilingual | None = None

    problem: Bilingual | None = None
    method: str = "auto"
    options: Mapping[str, Any] = field(default_factory=dict)
    level: str = "choose"
    # How many of the method's decisions are made before the student sees it.
    given: int = 0
    # Whether a worked example steps through each pivot's row operations.
    operations: bool = False
    show: tuple[str, ...] = ()
    # Marked in the region that is shown.
    points: tuple[XY, ...] = ()
    # Of the picture that moves.
    moves: tuple[str, ...] = ()
    panels: tuple[str, ...] = ("optimum",)

    choices: tuple[Choice, ...] = ()

    answer: Q | None = None
    unit: Bilingual | None = None
    wrong: Mapping[Q, Bilingual] = field(default_factory=dict)
    hint: Bilingual | None = None
    # What the answer is, in the problem with the constraints of `where` added.
    quantity: Quantity | None = None
    of: str = ""
    where: str = ""

    # Of a model: the text that the student starts from, and the story's words for its parts.
    start: Bilingual | None = None
    words: Bilingual | None = None

    # The step as it is for a book whose phase one is the auxiliary problem.
    auxiliary: "Step | None" = None

    def for_start(self, start: object) -> "Step":
        return self.auxiliary if self.auxiliary and start == "auxiliary" else self

    def problem_text(self, language: Language) -> str:
        if self.problem is None:
            raise InputError("file", N_("The key “{key}” is missing, or empty."), key="problem")
        return self.problem[language.code]

    def reading(self, language: Language, added: str = "") -> Reading:
        return read_again(f"{self.problem_text(language)}\n{added}".strip(), limits.SESSION, language.code)

    def set_up(self, language: Language) -> AnyMethod:
        return method_for(self.reading(language), self.method, self.options)


@dataclass(frozen=True)
class Lesson:
    name: str
    title: Bilingual
    steps: Mapping[str, Step]
    about: Bilingual | None = None
    summary: Bilingual | None = None
    # False before duality is taught: the lesson's sessions then leave it out.
    duality: bool = True
    # What the last page offers to practise.
    practise: PracticeRequest | None = None
    # In its place, for a book whose phase one is the auxiliary problem.
    auxiliary: PracticeRequest | None = None

    def practice_for(self, start: object) -> PracticeRequest | None:
        return self.auxiliary if self.auxiliary and start == "auxiliary" else self.practise

    def step_after(self, step: Step) -> Step | None:
        names = list(self.steps)
        return next((self.steps[name] for name in names[names.index(step.name) + 1 :]), None)


@dataclass(frozen=True)
class CoursePart:
    title: Bilingual
    lessons: tuple[Lesson, ...]
    about: Bilingual | None = None


@dataclass(frozen=True)
class Course:
    parts: tuple[CoursePart, ...]

    @property
    def lessons(self) -> dict[str, Lesson]:
        return {lesson.name: lesson for part in self.parts for lesson in part.lessons}
