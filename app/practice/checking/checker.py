"""What a topic provides for Check my work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.model import limits
from app.model.errors import N_, InputError
from app.practice.checking.boards import SIZE
from app.practice.checking.review import Review
from app.practice.integer.node_review import SearchReview


@dataclass(frozen=True)
class Checker:
    # Judges the text that a student typed for a method.
    review: Callable[[Any, str, Style], Review | SearchReview]
    # The first lines of the work, for the student to go on from. With True, their numbers are left blank.
    template: Callable[[Any, Style, bool], str]
    # For work that is a line for each node: whether a text opens with such a line. Otherwise the work is tableaux.
    opens: Callable[[str], bool] | None = None
    # What the page says of how to type those lines, as a catalogue message, and one of them.
    guide: str = ""
    sample: str = ""

    def check(self, method: AnyMethod, text: str, style: Style) -> Review | SearchReview:
        SIZE.check(len(method.problem.constraints), len(method.problem.variables))
        with _in_time():
            return self.review(method, text, style)


@contextmanager
def _in_time() -> Iterator[None]:
    try:
        with limits.time_limit(limits.SECONDS):
            yield
    except limits.OutOfTime:
        message = N_("Checking this solution takes more than {seconds} seconds.")
        raise InputError("too-large", message, seconds=int(limits.SECONDS)) from None
