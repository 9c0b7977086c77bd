"""What a rule of marking makes of a session's log: points, each with its reason. A question is worth one point."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from app.classroom.exercise import Exercise
from app.classroom.variant import Count, Counting, PathStep, Position, Variant
from app.methods.run import Move
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, total
from app.store.sessions import Event, Record
from app.tutoring.drill_queue import has_drills
from app.tutoring.session import trail

# This many hints use a question up. The third is the answer.
MOST_PENALTIES = 3

Kind = Literal[
    "right", "wrong", "off-rule", "cells", "helped", "tutor", "unanswered", "detour", "first-button", "floor"
]


def cost(penalties: int) -> Q:
    """The share of a question that is lost by this many hints or, under the rule of thirds, mistakes."""
    return min(ONE, Q(penalties, MOST_PENALTIES))


@dataclass(frozen=True)
class Reason:
    """One line of a mark. `step` is the event that it is about, if there is one."""

    kind: Kind
    points: Q
    step: int = 0
    hints: int = 0
    # How many questions, mistakes or right cells, as the kind has it; and out of how many cells.
    count: int = 0
    cells: int = 0
    # False for a question that the student went back from. It can cost, but it earns nothing.
    is_on_path: bool = True


@dataclass(frozen=True)
class Scoring:
    """`left` counts the questions that were never settled."""

    questions: int
    left: int
    reasons: Sequence[Reason]

    @property
    def earned(self) -> Q:
        return total(reason.points for reason in self.reasons)


def scoring(answered: Sequence[Reason], left: int, length: int, rule_length: int) -> Scoring:
    """A path longer than the rule's is marked out of the rule's `length`, so that a detour cannot dilute a loss."""
    reasons = sorted(answered, key=lambda reason: reason.step)
    if left:
        reasons.append(Reason("unanswered", ZERO, count=left))
    if (extra := length - rule_length) > 0:
        reasons.append(Reason("detour", Q(-extra), count=extra))
    if (points := total(reason.points for reason in reasons)) < 0:
        reasons.append(Reason("floor", -points))
    return Scoring(min(length, rule_length), left, reasons)


@dataclass(frozen=True)
class Work:
    """A session's log, up to its first ending, with what it is marked against."""

    log: Sequence[Event]
    record: Record
    exercise: Exercise
    variant: Variant

    @property
    def notations(self) -> list[str]:
        """Those whose drills may be owed. Notations differ in their drills, and the student may have changed theirs."""
        is_drilled = has_drills(self.variant.method, self.exercise.level)
        return list(dict.fromkeys([self.record.notation, self.exercise.notation])) if is_drilled else []

    @cached_property
    def positions(self) -> dict[int, list[Position]]:
        """By an event's step, those along its moves, both ends included."""
        found: dict[int, list[Position]] = {}
        for event in self.log:
            parent = self.variant.start if event.parent is None else found[event.parent][-1]
            found[event.step] = [parent, *parent.along(event.moves)]
        return found

    @cached_property
    def path(self) -> list[PathStep]:
        """The student's own, and on by the rule while they have been there before. What lies beyond is only counted."""
        taken = [at for event in trail(self.log, self.log[-1]) for at in self.positions[event.step][1:]]
        own = [self.variant.start, *taken]
        met = {at.decisions for positions in self.positions.values() for at in positions}
        onward = self.variant.by_the_rule(own[-1], lambda at: at.decisions in met)
        return [*(PathStep(*pair) for pair in pairwise(own)), *onward]

    @property
    def moves(self) -> list[Move]:
        return [after.move for _, after in self.path if after and after.move]

    def beyond(self, rule: str, counting: Counting) -> Count:
        """From the end of `path` to the rule's ending.

        The counts start where the student last left the rule's path, so the same ones serve while they keep to it.
        """
        if self.path[-1].after is None:
            return Count(0)
        moves, name = self.moves, (rule, *self.notations)
        start = max((n + 1 for n, move in enumerate(moves) if move != self.path[n].at.pick), default=0)
        decisions_since = len({step.at.decisions for step in self.path[start:]})
        counts = self.variant.counts_after(moves[:start], counting, name)[decisions_since:]
        # The student may have gone further than the limits let the rule go.
        return Count.total(counts or self.variant.counts_after(moves, counting, name))

    def rule_length(self, rule: str, counting: Counting) -> int:
        """The questions on the path that the method's rule takes."""
        return Count.total(self.variant.counts_after([], counting, (rule, *self.notations))).questions
