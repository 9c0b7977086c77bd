"""One variant of an exercise, as the tree of positions that its students reach. Each is worked out once, for all."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from itertools import groupby
from typing import Any, NamedTuple

from sqlalchemy import Engine

from app.explain.language import ENGLISH
from app.explain.notation import notation_named
from app.explain.style import Style
from app.methods.dialogue import SKIP_PIVOTS, AnyMethod, Question, Steps, dialogue_of
from app.methods.run import Move, Run
from app.model import limits
from app.model.codec import from_json
from app.model.lazy import cached_property
from app.model.problem import CLAIMS, Problem
from app.solving.setup import set_up
from app.store import cache as shared
from app.store.sessions import Record
from app.tutoring.drill_queue import DueDrill, agenda

# The counts of a path with this many decisions are kept in the database, for so long. A shorter one is solved again.
LONG_PATH, KEPT_SECONDS = 20, 7 * 24 * 3600


class Position:
    """A state of the run, and the `move` that led to it.

    Positions that differ only by idle moves share their `decisions`, so a question is the same after a look around.
    """

    def __init__(self, variant: "Variant", state: object, steps: Steps, move: Move | None, decisions: int) -> None:
        self.variant, self.state, self.steps, self.move, self.decisions = variant, state, steps, move, decisions
        self.method = variant.method
        self.question: Question[Any] | None = self.method.ask(state)
        self._next: dict[Move, Position] = {}
        self._drills: dict[str, list[DueDrill]] = {}
        self._broken: dict[str, str | None] = {}

    @cached_property
    def pick(self) -> Move:
        assert self.question is not None
        return Move(self.question.kind, str(self.question.pick))

    def after(self, move: Move) -> "Position":
        if move not in self._next:
            run = Run(self.method, self.state, keep=0, is_midway=True)
            steps, decisions = run.repeat(move), self.decisions
            if move.text not in dialogue_of(self.method).idle:
                decisions = self.variant.decisions.setdefault((decisions, move), len(self.variant.decisions) + 1)
            self._next[move] = Position(
                self.variant, run.state, () if move.text == SKIP_PIVOTS else steps, move, decisions
            )
        return self._next[move]

    def along(self, moves: Iterable[Move]) -> Iterator["Position"]:
        """The positions after this one. As in `Run.repeat`, a question that the log never met goes by the rule."""
        at = self
        for move in moves:
            while at.question and at.question.kind != move.kind:
                yield (at := at.after(at.pick))
            if at.question:
                yield (at := at.after(move))

    def drills(self, notation: str) -> list[DueDrill]:
        if notation not in self._drills:
            outcome = None if self.question else Run(self.method, self.state).outcome()
            self._drills[notation] = agenda(self.method, self.steps, self.state, outcome, self.variant.style(notation))
        return self._drills[notation]

    def rule_broken(self, answer: str) -> str | None:
        """The rule that this legal answer breaks. Only those that the student was told can be broken."""
        if answer not in self._broken:
            method, rule = dialogue_of(self.method), None
            if self.question and answer in self.question.choices and answer not in (self.pick.text, *method.idle):
                is_allowed = method.judge(self.state, answer).grade == "allowed"
                rule = method.rule_broken(self.state, answer) if is_allowed else None
            self._broken[answer] = rule if rule in method.rules() else None
        return self._broken[answer]

    @cached_property
    def passes(self) -> tuple[bool, ...]:
        """For each choice that decides something, in order: whether it is right and keeps to the rules."""
        method = dialogue_of(self.method)
        choices = [each for each in (self.question.choices if self.question else ()) if each not in method.idle]
        return tuple(method.judge(self.state, each).grade != "wrong" and not self.rule_broken(each) for each in choices)

    @cached_property
    def first_button_passes(self) -> bool:
        method = dialogue_of(self.method)
        shown = method.leftmost(self.state)
        is_shown_right = shown and method.judge(self.state, shown).grade != "wrong" and not self.rule_broken(shown)
        return bool(is_shown_right) or self.passes[:1] == (True,)


class PathStep(NamedTuple):
    """A position on a path, and the next. There is none after the last."""

    at: Position
    after: Position | None


class Count(NamedTuple):
    """The questions in some steps of a path, and how many of them the first button does not answer."""

    questions: int
    not_first_button: int = 0

    @classmethod
    def total(cls, counts: Sequence["Count"]) -> "Count":
        return cls(sum(each.questions for each in counts), sum(each.not_first_button for each in counts))


# Each rule of marking has its own.
Counting = Callable[[Sequence[PathStep]], Count]


class Variant:
    """With an `engine`, the counts of its long paths are shared with later requests and with other processes."""

    def __init__(self, record: Record, engine: Engine | None = None) -> None:
        self._asked, self._engine = (record.problem, record.method, record.options), engine
        self.method: AnyMethod = set_up(from_json(record.problem, Problem), record.method, record.options)
        self.decisions: dict[tuple[int, Move], int] = {}
        self._counts: dict[tuple[object, ...], list[Count]] = {}
        self._styles: dict[str, Style] = {}

    def is_of(self, record: Record) -> bool:
        return self._asked == (record.problem, record.method, record.options)

    @cached_property
    def start(self) -> Position:
        run = Run.start(self.method, keep=float("inf"))
        return Position(self, run.state, tuple(run.steps or ()), None, 0)

    def style(self, notation: str) -> Style:
        if notation not in self._styles:
            self._styles[notation] = Style.of(self.method, ENGLISH, notation_named(notation))
        return self._styles[notation]

    def by_the_rule(self, at: Position, goes_on: Callable[[Position], bool] = lambda at: True) -> list[PathStep]:
        """From `at` to an ending, to the limits of `Run.finish`, or to a position where it no longer `goes_on`."""
        steps = []
        with suppress(limits.OutOfTime), limits.time_limit(limits.SECONDS):
            while goes_on(at) and not self._is_last(at):
                limits.check_time()
                after = at.after(at.pick)
                steps.append(PathStep(at, after))
                at = after
        return [*steps, PathStep(at, None)] if goes_on(at) else steps

    def _is_last(self, at: Position) -> bool:
        return not at.question or (self.method.effort(at.state) >= limits.ITERATIONS and at.pick.text not in CLAIMS)

    def counts_after(self, moves: Sequence[Move], counting: Counting, name: Sequence[str]) -> list[Count]:
        """One for each decision on the rule's path from these moves. `name` tells this `counting` from others."""
        key = tuple(moves), tuple(name)
        if known := self._counts.get(key):
            return known
        if self._engine and (stored := shared.get(self._engine, self._stored_as(key))):
            return self._counts.setdefault(key, [Count(*each) for each in stored])
        path = self.by_the_rule([self.start, *self.start.along(moves)][-1])
        counts = [counting(list(steps)) for _, steps in groupby(path, lambda step: step.at.decisions)]
        # A path that the clock cut short would give everyone too few questions.
        if self._is_last(path[-1].at):
            self._counts[key] = counts
            if self._engine and len(counts) >= LONG_PATH:
                shared.offer(self._engine, self._stored_as(key), counts, KEPT_SECONDS)
        return counts

    def _stored_as(self, key: object) -> str:
        return json.dumps(["counts", _release(), self._asked, key])


@cache
def _release() -> str:
    """Another release may ask other questions on the same path."""
    return version("pivo")
