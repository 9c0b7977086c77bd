"""The rule of the first try: a question earns its point only if the first answer is right and keeps to the rules.

Guessing is corrected for as in a multiple-choice test: a wrong first answer takes off what a lucky one would have
earned, and at least a third of a point. A question that cannot be got wrong is not counted. That does not meet someone
who always presses the first button, which is often right. So its points count in full only if half of the other
questions that were answered are right, and in proportion below that.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

from app.classroom.scoring import Reason, Scoring, Work, cost, scoring
from app.classroom.variant import Count, PathStep, Position
from app.methods.dialogue import dialogue_of
from app.model.numbers import ONE, ZERO, Q, total
from app.practice.drill import Drill
from app.practice.sheet import Sheet
from app.reading.reader import Conventions
from app.store.sessions import Event
from app.tutoring.drill_queue import DueDrill

LEAST_PENALTY = Q(1, 3)


@dataclass(frozen=True)
class _Question:
    """The method's question at a position, or a drill there. It is the same one when it is met again."""

    key: tuple[int, str]
    at: Position = field(compare=False)
    drill: DueDrill | None = field(compare=False, default=None)

    @classmethod
    def of(cls, at: Position, drill: DueDrill | None = None) -> "_Question":
        return cls((at.decisions, f"drill {drill.key}" if drill else at.pick.kind), at, drill)

    @property
    def is_counted(self) -> bool:
        return bool(self.drill) or not (self.at.passes and all(self.at.passes))

    @property
    def is_first_button(self) -> bool:
        return not self.drill and self.at.first_button_passes


def penalty(right: int, choices: int) -> Q:
    """What a wrong answer takes off, where `right` of so many choices would have passed.

    >>> [str(penalty(1, choices)) for choices in (2, 3, 4, 9)], str(penalty(0, 0))
    (['1', '1/2', '1/3', '1/3'], '1/3')
    """
    return min(ONE, max(LEAST_PENALTY, Q(right, max(1, choices - right))))


def score(work: Work) -> Scoring:
    tried = _events_by_question(work)
    asked = _questions(work, work.path, tried)
    beyond = work.beyond("first-try", partial(_count, work))
    length, left = len(asked) + beyond.questions, beyond.questions
    reasons, on_first, others = [], ZERO, list[bool]()
    for question in asked:
        events = tried.pop(question, [])
        reason = _reason(work, question, events)
        left += not any(map(_settles, events))
        reasons += [reason] if reason else []
        if reason and question.is_first_button:
            on_first += max(ZERO, reason.points)
        elif reason and reason.kind != "tutor":
            others.append(reason.points > 0)
    unanswered = length - len(reasons)
    for question, events in tried.items():
        reason = _reason(work, question, events, is_on_path=False) if question.is_counted else None
        reasons += [reason] if reason and reason.points else []
    found = scoring(reasons, unanswered, length, work.rule_length("first-try", partial(_count, work)))
    lost = min(found.earned, on_first * (ONE - min(ONE, Q(2 * sum(others), len(others) or 1))))
    if lost and (beyond.not_first_button or not all(question.is_first_button for question in asked)):
        guessed = Reason("first-button", -lost, count=sum(others), cells=len(others))
        found = replace(found, reasons=[*found.reasons, guessed])
    return replace(found, left=left)


def _count(work: Work, steps: Sequence[PathStep]) -> Count:
    questions = _questions(work, steps, {})
    return Count(len(questions), sum(not question.is_first_button for question in questions))


def _settles(event: Event) -> bool:
    return event.action in ("tutor", "waive") or event.grade in ("right", "allowed")


def _events_by_question(work: Work) -> dict[_Question, list[Event]]:
    """The hints and answers at each question that the exercise asks, until it was first settled."""
    found: dict[_Question, list[Event]] = {}
    for before, event in pairwise(work.log):
        if question := _question_of(work, work.positions[before.step][-1], before, event):
            events = found.setdefault(question, [])
            events += [] if events and _settles(events[-1]) else [event]
    return found


def _question_of(work: Work, at: Position, before: Event, event: Event) -> _Question | None:
    if event.action not in ("hint", "answer", "tutor", "waive"):
        return None
    drills = [drill for notation in work.notations for drill in at.drills(notation)]
    if about := event.practice.about:
        return next((_Question.of(at, drill) for drill in drills if drill.key == about), None)
    if event.action == "hint":
        # A hint does not name its question: it is about the one that was open.
        done, seen = before.practice.done, before.practice.seen
        for drill in at.drills(work.notations[0]) if drills else ():
            if drill.key not in done and drill.shown >= seen:
                return _Question.of(at, drill)
    return _Question.of(at) if at.question and event.answer not in dialogue_of(at.method).idle else None


def _questions(work: Work, path: Sequence[PathStep], tried: dict[_Question, list[Event]]) -> list[_Question]:
    """Those that count along a path. A drill that the student was free to skip, and skipped, does not."""

    def each() -> Iterator[_Question]:
        for at, after in path:
            lists = [[_Question.of(at, drill) for drill in at.drills(notation)] for notation in notations]
            yield from min(lists, key=lambda listed: (-sum(one in tried for one in listed), len(listed)), default=[])
            if after and after.decisions != at.decisions:
                yield _Question.of(at)

    notations = work.notations
    waived = {question for question, events in tried.items() if events[-1].action == "waive"}
    return [question for question in dict.fromkeys(each()) if question.is_counted and question not in waived]


def _reason(work: Work, question: _Question, events: Sequence[Event], is_on_path: bool = True) -> Reason | None:
    """None if the question had no answer. Off the path, it costs what its mistakes and hints would have cost on it."""
    answers = [event for event in events if event.action in ("answer", "tutor")]
    if not answers:
        return None
    if answers[0].action == "tutor":
        reason, answered, last = Reason("tutor", ZERO, answers[0].step), ONE, 0
    elif question.drill:
        (reason, answered), last = _cells(work, question.drill, answers), events[-1].step
    else:
        reason, answered, last = _choice(question.at, answers[0]), ONE, answers[0].step
    hints = max((event.hints for event in events if event.action == "hint" and event.step <= last), default=0)
    points = reason.points - min(cost(hints), max(ZERO, reason.points))
    return replace(reason, points=points if is_on_path else points - answered, hints=hints, is_on_path=is_on_path)


def _choice(at: Position, first: Event) -> Reason:
    if first.grade != "wrong" and not at.rule_broken(str(first.answer)):
        return Reason("right", ONE, first.step)
    return Reason(
        "wrong" if first.grade == "wrong" else "off-rule", -penalty(sum(at.passes), len(at.passes)), first.step
    )


def _cells(work: Work, due: DueDrill, answers: Sequence[Event]) -> tuple[Reason, Q]:
    """Also the share of the cells that were answered. Each is worth the same; one that follows from a slip is right."""
    cells = due.drill.expected.keys()
    wrong = cells & {cell for event in answers for cell in _slips(work, due, event)}
    last = [event for event in answers if event.action == "answer"][-1]
    if last.grade == "right":
        right = cells - wrong
    else:
        sheet = _sheet(work, due.drill, last)
        right = set(sheet.having("right", "rounded", "follows") if any(sheet.typed.values()) else ()) - wrong
    lost = total(penalty(bool(options := due.drill.options(cell)), len(options)) for cell in wrong)
    step = next((event.step for event in answers if event.grade == "wrong"), last.step)
    reason = Reason("right", (len(right) - lost) / len(cells), step, count=len(right), cells=len(cells))
    return reason if right == cells else replace(reason, kind="cells"), Q(len(right | wrong), len(cells))


def _slips(work: Work, due: DueDrill, event: Event) -> list[str]:
    if event.grade != "wrong":
        return []
    tries = event.practice.tries
    listed = [cell for page, cells in tries.items() if page.partition(" ")[0] == due.key for cell in cells]
    # Version 0.1 did not log which cells were wrong.
    return listed or _sheet(work, due.drill, event).having("wrong")


def _sheet(work: Work, drill: Drill, event: Event) -> Sheet:
    typed = event.answer if isinstance(event.answer, dict) else {}
    return Sheet(drill, typed, Conventions(work.record.problem.get("decimal_mark")))
