"""The shape of every method: a pure state machine that asks what must be decided next.

Most answers are choices, which are strings. A method that asks for more, such as a cut, names its type of answer as
in `Method[Cutting, str | TypedInequality]`. `understand` makes such an answer from what a user sent. Its `str()` is the
text that the log keeps, and `decode` makes the answer from that text again.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Literal, cast

from typing_extensions import TypeVar

from app.methods.mistakes import Mistake
from app.methods.options import Option, Options
from app.methods.outcomes import Counted, Outcome
from app.methods.spelling import name_key
from app.model import limits, lowering
from app.model.codec import Json
from app.model.errors import N_, InputError, Notice, excerpt
from app.model.fortet import product_notices
from app.model.networks import Kind
from app.model.problem import Problem
from app.model.standard import Added

State = TypeVar("State")
# A choice: a variable's name or a claim. Answers are stored, so they never refer to a position.
Answer = str
# The type of a method's answers.
A = TypeVar("A", default=Answer)
A_co = TypeVar("A_co", default=Answer, covariant=True)
# The answers that open and leave an inner simplex. They choose how much to work out, and decide nothing.
TAKE_PIVOTS, SKIP_PIVOTS = "take-pivots", "skip-pivots"
Grade = Literal["right", "allowed", "wrong"]


class Step:
    """Something that a method did, as data. Each becomes one section of the worked solution."""

    @property
    def size(self) -> int:
        """Roughly how many numbers it takes to show."""
        return 1

    @property
    def skipped(self) -> "Steps":
        """The steps of an inner method that were taken within this one, unasked."""
        return ()


Steps = tuple[Step, ...]


@dataclass(frozen=True)
class Question(Generic[A_co]):
    """A decision that is due. `choices` are the buttons on offer, and `pick` is the rule's own answer."""

    kind: str
    choices: tuple[str, ...]
    pick: A_co


@dataclass(frozen=True)
class Judgement:
    grade: Grade
    mistake: Mistake | None = None


RIGHT = Judgement("right")
ALLOWED = Judgement("allowed")


def wrong(mistake: Mistake) -> Judgement:
    return Judgement("wrong", mistake)


@dataclass(frozen=True)
class NoState:
    """The state of a method that asks no question, and so has nothing to remember."""


class BaseMethod(ABC, Generic[State]):
    """One algorithm, set to one problem. All that changes during a run is in its frozen states.

    A direct subclass takes all its steps in `start`. One that leaves decisions to the student extends `Method`.
    """

    name: ClassVar[str]
    state_type: ClassVar[type]
    takes: ClassVar[tuple[Option, ...]] = ()
    # The result's lists that `records` fills.
    lists: ClassVar[tuple[str, ...]] = ("iterations",)
    # The kinds of table or network that it takes. With none, it takes linear programmes.
    networks: ClassVar[tuple[Kind, ...]] = ()
    solves_integers: ClassVar[bool] = False
    # True for an exercise that is only arithmetic, such as writing the dual. Its drills are then asked at Choose too.
    is_practice: ClassVar[bool] = False
    # True if Compare offers it: it needs nothing but the problem, and its steps are worth counting.
    is_comparable: ClassVar[bool] = False
    # True for a method in floating point. It leaves nothing to decide, so its only level is Watch.
    is_watched: ClassVar[bool] = False
    # What `effort` counts.
    counts: ClassVar[Counted] = "iterations"
    # The result's keys of its own where a variable's bounds cross, so that it never runs.
    report_if_crossed: ClassVar[Json] = {}
    # Notices of what was assumed in reading its options.
    doubts: tuple[Notice, ...] = ()

    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem = problem
        self.options = options

    @classmethod
    def fitness(cls, problem: Problem) -> int:
        """How well it suits the problem. `auto` takes the method with the highest number."""
        return 0

    def check_size(self, size: limits.Size) -> None:
        if self.networks and self.problem.network:
            lowering.check_size(self.problem.network, size)
        else:
            size.check(len(self.problem.constraints), len(self.problem.variables))

    @abstractmethod
    def start(self) -> tuple[State, Steps]: ...

    def ask(self, state: State) -> Question[Any] | None:
        """What must be decided now; None once the method has ended."""
        return None

    @abstractmethod
    def outcome(self, state: State) -> Outcome:
        """The ending, with its proof, once `ask` has no more questions."""

    def best_known(self, state: State) -> Json:
        """The result's keys for a run that is cut short here."""
        return {}

    def effort(self, state: State) -> int:
        """What counts toward the limit on a run: pivots, nodes or cuts."""
        return 0

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        """What a step adds to the result's lists."""
        return ()

    def broke_a_tie(self, step: Step) -> bool:
        """Whether the rule had several equally good choices here, beside those of a simplex pivot."""
        return False

    def report(self, state: State) -> Json:
        """The result's keys that are this method's own."""
        return {}

    def notices(self) -> tuple[Notice, ...]:
        relaxes = self.problem.has_integers and not (self.solves_integers or self.networks)
        return self.doubts + product_notices(self.problem.products) + ((Notice("relaxation"),) if relaxes else ())

    def rules(self) -> tuple[str, ...]:
        """The rules by which it picks among legal answers, as keys of `RULES` in `app/explain/rules.py`."""
        return ()

    @property
    def first_problem(self) -> Problem:
        """The problem before any change that the method makes to it."""
        return self.problem

    def added_columns(self) -> tuple[Added, ...]:
        """The slacks that the method adds and then its artificial variables, for notations that rename them."""
        return ()


class Method(BaseMethod[State], Generic[State, A]):
    """A method that asks questions."""

    # The answers that decide nothing, and only change what is shown.
    idle: ClassVar[tuple[str, ...]] = (TAKE_PIVOTS, SKIP_PIVOTS)

    @abstractmethod
    def ask(self, state: State) -> Question[A] | None: ...

    @abstractmethod
    def judge(self, state: State, answer: A) -> Judgement: ...

    @abstractmethod
    def apply(self, state: State, answer: A) -> tuple[State, Steps]:
        """Carries out an answer that `judge` did not call wrong."""

    def rule_broken(self, state: State, answer: A) -> str | None:
        """The rule that forbids an answer which `judge` allowed. None if it ties with the pick, or is a free choice."""
        return None

    def leftmost(self, state: State) -> str | None:
        """The choice that the page shows first, if that may not be the first of the question's."""
        return None

    def understand(self, state: State, question: Question[A], given: object) -> A:
        """What a user sent, as an answer to this question. Right or wrong is for `judge` to say."""
        return cast(A, one_of(given, question.choices))

    def decode(self, state: State, question: Question[A], text: str) -> A:
        """The answer to this question whose `str()` is the text."""
        if text == str(question.pick):
            return question.pick
        return cast(A, text) if text in question.choices else self.understand(state, question, text)


AnyMethod = BaseMethod[Any]


def dialogue_of(method: AnyMethod) -> Method[Any, Any]:
    """The same method, for a caller who holds one of its questions."""
    assert isinstance(method, Method)
    return method


def is_tied(scores: Iterable[Any]) -> bool:
    listed = list(scores)
    return bool(listed) and listed.count(max(listed)) > 1


def one_of(given: object, choices: Iterable[str]) -> str:
    """A choice in any spelling of it: x₁ for x1, or (1, 0) for the point 1,0."""
    known: Mapping[str, str] = {choice.casefold(): choice for choice in choices}
    text = ",".join(map(str, given)) if isinstance(given, list) and len(given) > 1 else given
    if isinstance(text, str):
        if text.strip().casefold() in known:
            return known[text.strip().casefold()]
        key = name_key(re.sub(r"[,;] ?", ",", text.strip("()[] ")))
        if len(spelt := [choice for choice in known.values() if name_key(choice) == key]) == 1:
            return spelt[0]
    message = N_("“{answer}” is not an answer to this question. Choose among: {choices}.")
    raise InputError("unknown-answer", message, answer=excerpt(given), choices=excerpt(", ".join(known.values()), 300))
