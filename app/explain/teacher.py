"""What a method's wording provides: a narrator for each kind of step, and a teacher for its questions."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic

from app.explain.blocks import Blocks, Choice, Line, Section, Tree
from app.explain.style import Style
from app.methods.dialogue import Answer, AnyMethod, Judgement, Question, State, Step
from app.methods.outcomes import Outcome
from app.model import limits
from app.model.dispatch import function_for
from app.model.lazy import cached_property


@dataclass(frozen=True)
class Scene:
    """What the student faces now. `choices` are the answers that are not already buttons in `blocks`."""

    stage: Line
    title: Line
    blocks: Blocks
    choices: tuple[Choice, ...] = ()

    def split(self) -> tuple[Blocks, Blocks]:
        """What the question needs, and what can wait below its buttons: a tree that offers no choice grows tall."""
        waiting = tuple(b for b in self.blocks if isinstance(b, Tree) and not any(node.answer for node in b.nodes))
        return tuple(block for block in self.blocks if block not in waiting), waiting


@dataclass(frozen=True)
class Attempt:
    """How the open question has gone: the hints taken, and the answer just refused."""

    hints: int = 0
    refused: Answer | None = None


class Teacher(ABC, Generic[State]):
    """Talks about one state. A method that runs another hands its inner state to that one's teacher."""

    def __init__(self, method: AnyMethod, state: State, style: Style) -> None:
        self.method = method
        self.state = state
        self.style = style

    @classmethod
    def suits(cls, state: State) -> bool:
        """Where a topic has several teachers, each says which states are its own."""
        return True

    @cached_property
    def asked(self) -> Question:
        """The open question. An ended run has none."""
        question = self.method.ask(self.state)
        assert question is not None
        return question

    @abstractmethod
    def question(self, attempt: Attempt) -> Scene:
        """The open question. Nothing in it gives the answer away until the attempt has earned that."""

    @abstractmethod
    def demonstration(self) -> Scene:
        """The rule's answer to the open question, with its reasons, for a student who watches."""

    @abstractmethod
    def reason(self, answer: Answer) -> Line:
        """Why a legal answer is legal and, if the rule would pick another, which."""

    @abstractmethod
    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        """What is wrong with an answer, in the student's own numbers."""

    @abstractmethod
    def hints(self) -> tuple[Line, Line]:
        """The idea, then where to look. The third hint is the rule's answer with its `reason`."""

    def inner(self) -> "Teacher[Any] | None":
        """The teacher of the method that this one is running now, if its questions are being passed on."""
        return None

    def consequence(self, answer: Answer) -> Blocks:
        """What would happen if this wrong answer were carried out. Empty where that cannot be shown."""
        return inner.consequence(answer) if (inner := self.inner()) else ()

    def closing(self) -> Blocks:
        """The last state of an ended run, and how it shows the verdict."""
        return ()

    def analysis(self, outcome: Outcome) -> Blocks:
        """What follows the result and its proof."""
        return ()


# Words one kind of step as a section of the solution, or as None if it has nothing to show.
Narrator = Callable[[Any, Style], Section | None]
Teachers = tuple[type[Teacher[Any]], ...]


def choose_teacher(teachers: Teachers, method: AnyMethod, state: object, style: Style) -> Teacher[Any]:
    return next(teacher for teacher in teachers if teacher.suits(state))(method, state, style)


def narrate(narrators: tuple[Narrator, ...], steps: Iterable[Step], style: Style) -> tuple[Section, ...]:
    sections = []
    for step in steps:
        limits.check_time()
        if (narrator := function_for(step, narrators)) is None:
            raise LookupError(f"the topic lists no narrator for the step {type(step).__name__}")
        sections.append(narrator(step, style))
    return tuple(filter(None, sections))
