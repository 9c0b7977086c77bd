"""One variant of an exercise, as the tree of positions that its students reach. Each is worked out once, for all."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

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
from app.store.sessions import Record
from app.tutoring.drill_queue import DueDrill, agenda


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


class Variant:
    def __init__(self, record: Record) -> None:
        self._asked = record.problem, record.method, record.options
        self.method: AnyMethod = set_up(from_json(record.problem, Problem), record.method, record.options)
        self.decisions: dict[tuple[int, Move], int] = {}
        # How many questions `rule_path` has, by the rule of marking and the notations whose drills count.
        self.rule_lengths: dict[tuple[str, ...], int] = {}
        self._styles: dict[str, Style] = {}

    def is_of(self, record: Record) -> bool:
        return self._asked == (record.problem, record.method, record.options)

    @cached_property
    def start(self) -> Position:
        run = Run.start(self.method, keep=float("inf"))
        return Position(self, run.state, tuple(run.steps or ()), None, 0)

    @cached_property
    def rule_path(self) -> list[Position]:
        return self.path([])

    def style(self, notation: str) -> Style:
        if notation not in self._styles:
            self._styles[notation] = Style.of(self.method, ENGLISH, notation_named(notation))
        return self._styles[notation]

    def path(self, taken: Iterable[Move]) -> list[Position]:
        """From the start along these moves, and then by the rule to an ending or to the limits of `Run.finish`."""
        path = [self.start, *self.start.along(taken)]
        with suppress(limits.OutOfTime), limits.time_limit(limits.SECONDS):
            while (at := path[-1]).question:
                if self.method.effort(at.state) >= limits.ITERATIONS and at.pick.text not in CLAIMS:
                    break
                limits.check_time()
                path.append(at.after(at.pick))
        return path
