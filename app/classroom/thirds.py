"""The rule of version 0.1: each mistake or hint costs a third of its question. The marks that it gives never change.

Each question on the student's path that they have not settled is lost, so stopping scores exactly as asking the tutor
to finish does. Losses are counted on every path, undone ones too.
"""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from app.classroom.scoring import Kind, Reason, Scoring, Work, cost, scoring
from app.classroom.variant import Count, PathStep
from app.model.numbers import ONE, ZERO, total
from app.store.sessions import Event
from app.tutoring.tally import FREE_MOVES, LogSummary, QuestionKey


def score(work: Work) -> Scoring:
    summary, path, moves = LogSummary(work.log), work.path, work.moves
    beyond = work.beyond("thirds", partial(_count, work))
    positions, credits, penalties = summary.positions(moves), summary.credits, summary.penalties()
    drills = dict(zip(positions[: len(path)], _drills(work, path), strict=True))
    owed: set[QuestionKey] = {
        (at, None) for at, move in zip(positions, moves, strict=False) if move.text not in FREE_MOVES
    }
    drilled = Counter(at for at, key in credits if key)
    left = len(owed - credits.keys()) + sum(max(0, count - drilled[at]) for at, count in drills.items())
    left += beyond.questions
    waived = sum(credit == "neutral" and at in drills for (at, _), credit in credits.items())
    length = max(0, _count(work, path).questions + beyond.questions - waived)
    # An open question on the path is lost whole, so its penalties are not charged again.
    abandoned = [
        asked for asked in penalties.keys() - credits.keys() - owed if asked[1] is None or asked[0] not in drills
    ]
    steps, reasons, lost, room = _first_steps(summary, work.log), [], ZERO, dict(drills)
    for asked in [*credits, *abandoned]:
        at, key = asked
        is_on_path = asked in owed
        if key and credits.get(asked, "neutral") != "neutral" and room.get(at):
            is_on_path, room[at] = True, room[at] - 1
        loss = ONE if credits.get(asked) == "tutor" else cost(penalties[asked])
        lost += loss
        kind: Kind = "tutor" if credits.get(asked) == "tutor" else "helped" if loss else "right"
        if is_on_path or loss:
            step = steps.get(asked, 0)
            reasons.append(Reason(kind, is_on_path - loss, step, count=penalties[asked], is_on_path=is_on_path))
    # Waived drills that the level did not ask for shorten the path, though every question on it was answered.
    if rest := length - left - lost - total(reason.points for reason in reasons):
        reasons.append(Reason("detour", rest, len(work.log), count=int(-rest)))
    return scoring(reasons, left, length, work.rule_length("thirds", partial(_count, work)))


def _drills(work: Work, path: Sequence[PathStep]) -> list[int]:
    """How many are owed at each position. Whoever changed notation owes only what both ask."""
    notations = work.notations
    return [min((len(at.drills(notation)) for notation in notations), default=0) for at, _ in path]


def _count(work: Work, path: Sequence[PathStep]) -> Count:
    moves = sum(after.move.text not in FREE_MOVES for _, after in path if after and after.move)
    return Count(moves + sum(_drills(work, path)))


def _first_steps(summary: LogSummary, log: Sequence[Event]) -> dict[QuestionKey, int]:
    """The event at which each question was first tried."""
    reached: dict[int, int] = {}
    for event in log:
        reached[event.step] = summary.positions(event.moves, 0 if event.parent is None else reached[event.parent])[-1]
    steps: dict[QuestionKey, int] = {}
    for before, event in pairwise(log):
        if event.action in ("answer", "tutor"):
            steps.setdefault((reached[before.step], event.practice.about), event.step)
        elif event.action == "finish":
            steps |= {(at, None): event.step for at in summary.positions(event.moves, reached[before.step])} | steps
    return steps
