"""The drills that stand between a session's position and its next question.

They are no part of the method's path. An event's `practice` holds what was done at its position: the keys of the drills
that are `done`, what was `typed` in each under each notation, and the drill that this very event is `about`.
It says `withheld` if the steps that led there were kept from the student, to be worked out, and counts how
many of them have been `seen` since.
"""

from dataclasses import replace
from itertools import takewhile
from math import isfinite

from app.explain.language import ENGLISH, Language
from app.explain.notation import notation_named
from app.explain.style import Style
from app.methods.dialogue import Steps
from app.model.codec import Json
from app.model.errors import N_, InputError, excerpt
from app.model.lazy import cached_property
from app.practice.sheet import Sent, Sheet
from app.practice.typed import LONGEST
from app.reading.reader import Conventions
from app.store.sessions import Event
from app.tutoring.agenda import DueDrill, agenda
from app.tutoring.session import Session


class DrillQueue:
    def __init__(self, session: Session, language: Language = ENGLISH) -> None:
        self.session, self.language = session, language
        self.practice: Json = session.event.practice or {}
        level = session.record.level
        self.is_open = level == "compute" or (level == "choose" and session.method.is_practice)

    @cached_property
    def _withholds(self) -> bool:
        return self.is_open and (self.practice.get("withheld", False) or self.session.event.parent is None)

    @cached_property
    def steps(self) -> Steps:
        return self.session.last_steps if self._withholds else ()

    @cached_property
    def tasks(self) -> list[DueDrill]:
        session = self.session
        if not self.is_open or session.event.stopped_by or not (session.question or self._withholds):
            return []
        style = Style.of(session.method, self.language, notation_named(session.record.notation))
        return agenda(session.method, self.steps, session.state, session.outcome, style)

    @cached_property
    def task(self) -> DueDrill | None:
        """The one that is asked now. Another notation's drills do not reopen a step that has been shown."""
        seen = self.practice.get("seen", 0)
        return next((task for task in self.tasks if task.key not in self.done and task.shown >= seen), None)

    @property
    def done(self) -> list[str]:
        return list(self.practice.get("done", []))

    @property
    def last_task(self) -> DueDrill | None:
        """The one that the last event was about."""
        return next((task for task in self.tasks if task.key == self.practice.get("about")), None)

    @property
    def hidden(self) -> int:
        """How many of the latest steps would give the task away."""
        return len(self.steps) - self.task.shown if self.task else 0

    @property
    def is_over(self) -> bool:
        return self.task is None and self.session.question is None

    def sheet(self, task: DueDrill) -> Sheet:
        return Sheet(task.drill, self._pages.get(self._page(task)), self._conventions, self._before(task))

    def _before(self, task: DueDrill) -> Sheet | None:
        """The last sheet before this task that the student got right, in whichever notation they typed it."""
        last = None
        for earlier in takewhile(lambda each: each.key != task.key, self.tasks):
            pages = (sent for page, sent in self._pages.items() if _key_of(page) == earlier.key)
            sheets = [Sheet(earlier.drill, sent, self._conventions, last) for sent in pages]
            last = next((sheet for sheet in sheets if sheet.grade == "right"), last)
        return last

    @property
    def _pages(self) -> dict[str, Sent]:
        return dict(self.practice.get("typed", {}))

    @property
    def _conventions(self) -> Conventions:
        return Conventions(self.session.record.problem.get("decimal_mark"))

    def _page(self, task: DueDrill) -> str:
        # Signs differ between notations, so each keeps its own typing.
        return f"{task.key} {self.session.record.notation}"

    def filled(self, task: DueDrill, given: object) -> Sheet:
        """The sheet with these cells typed. Those that were right stay."""
        if not isinstance(given, dict) or not all(type(text) in (str, int, float) for text in given.values()):
            message = N_("This question takes numbers in its cells: {cells}.")
            raise InputError("unknown-answer", message, cells=excerpt(", ".join(task.drill.expected), 300))
        if unknown := [name for name in given if name not in task.drill.expected]:
            raise InputError("unknown-answer", N_("This question has no cell “{name}”."), name=excerpt(unknown[0]))
        old = self.sheet(task)
        retyped = {**old.sent, **{name: _stored(text) for name, text in given.items()}}
        sheet = Sheet(task.drill, retyped, self._conventions, old.before)
        # A whole right answer stands, though it be in another form than the cells that were settled.
        if sheet.grade == "right" and sheet.drill.expected != old.drill.expected:
            return sheet
        settled = {name: old.sent.get(name, "") for name in old.having("right", "rounded")}
        return Sheet(task.drill, retyped | settled, self._conventions, old.before)

    def noting(self, event: Event, task: DueDrill, sheet: Sheet | None, is_done: bool) -> Event:
        """The event, with this work on record."""
        typed = self._pages | ({self._page(task): dict(sheet.sent)} if sheet else {})
        noted = {"done": [*self.done, *[task.key] * is_done], "typed": typed, "about": task.key}
        return replace(event, kind=task.drill.kind, practice=self.practice | noted)

    def reopened(self) -> Json:
        """The record with the last drill undone. Those before it keep their cells, since it may build on them."""
        done = self.done[:-1]
        typed = {page: sent for page, sent in self._pages.items() if _key_of(page) in done}
        return self.practice | {"done": done, "typed": typed, "about": None, "seen": 0}


def _key_of(page: str) -> str:
    return page.partition(" ")[0]


def _stored(given: str | float) -> str | float:
    """A number with decimals stays a number, so that 1.125 is never taken for a thousand and more."""
    if isinstance(given, float) and isfinite(given):
        return excerpt(int(given), LONGEST) if given.is_integer() else given
    return excerpt(given, LONGEST)
