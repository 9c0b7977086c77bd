"""How a session went, from its log alone, and the summary and advice that a student gets at its end.

A question is known by the moves that lead to it, so one that is met again after an undo is the same question. It
counts once, as it was first settled.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal

from app.explain.blocks import Blocks, Bullets, Cell, Grid, Line, Offer, Sentence, joined
from app.explain.gallery import Example, examples
from app.explain.style import Style
from app.methods.dialogue import SKIP_PIVOTS, TAKE_PIVOTS
from app.methods.run import Move
from app.model.numbers import ONE
from app.model.problem import CLAIMS, Problem, multiply
from app.solving.wording import mistake_title
from app.store.sessions import Event, Record
from app.topics import topic_of
from app.tutoring.drill_queue import is_of_a_step
from app.tutoring.session import Session
from app.tutoring.starting import problem_of

# "neutral" is work that the student was free to skip, or that came with a copy.
Credit = Literal["unaided", "helped", "tutor", "neutral"]
# A position, and the key of a drill there or None for the method's own question.
QuestionKey = tuple[int, str | None]
# A hint does not name its question. It is known by its position, and the number of drills done there.
Place = tuple[int, int]
# These choose how much to work out, and answer nothing.
FREE_MOVES = (SKIP_PIVOTS, TAKE_PIVOTS)


@dataclass(frozen=True)
class Tally:
    """A session in numbers. `helped` counts answers after a hint or a mistake. `mistakes` has the commonest first."""

    unaided: int
    helped: int
    by_tutor: int
    hints: int
    mistakes: Mapping[str, int]

    @property
    def questions(self) -> int:
        return self.unaided + self.helped + self.by_tutor


def tally(log: Sequence[Event]) -> Tally:
    """`log` is a session's every event, in order."""
    return _tally(LogSummary(log))


def _tally(summary: "LogSummary") -> Tally:
    credits = Counter(summary.credits.values())
    hints = sum(summary.hints.values())
    return Tally(credits["unaided"], credits["helped"], credits["tutor"], hints, dict(summary.mistakes.most_common()))


@dataclass(frozen=True)
class FirstAnswer:
    """The first try at a question whose answer had not been shown. The event `before` holds its position."""

    before: Event
    event: Event
    is_hinted: bool


class LogSummary:
    """A log, read question by question: who gets the credit for each, and its mistakes and hints.

    `revealed` is the record's. It bears only on `first_answers`.
    """

    def __init__(self, log: Sequence[Event], revealed: Collection[int] = ()) -> None:
        # The position that each move leads to. Positions are numbered as they are first reached, the start being 0.
        self._successors: dict[tuple[int, str, str], int] = {}
        # The position of each event, by its step.
        self._position: dict[int, int] = {}
        self.credits: dict[QuestionKey, Credit] = {}
        # The kind of each, and whether a claim answered it.
        self.kinds: dict[QuestionKey, tuple[str, bool]] = {}
        self._wrong_answers: Counter[QuestionKey] = Counter()
        # Positions whose arithmetic a run to the end has shown.
        self._shown: set[int] = set()
        self.hints: dict[Place, int] = {}
        self._drill_places: set[Place] = set()
        self._asked_at: dict[Place, QuestionKey] = {}
        self.mistakes: Counter[str] = Counter()
        self.first_answers: dict[QuestionKey, FirstAnswer] = {}
        # Positions with every answer on show, those that were gone past, and those whose steps were not withheld.
        self._on_show: set[int] = set()
        self._worked_out: set[int] = set()
        self._told: set[int] = set()
        # Drills that have been done, by anyone.
        self._done: set[QuestionKey] = set()
        for before, event in pairwise([*log[:1], *log]):
            self._read(before, event)
            self._note_shown(event, event.step in revealed)

    def positions(self, moves: Iterable[Move], start: int = 0) -> list[int]:
        """The positions along these moves, both ends included."""
        positions = [start]
        for kind, answer in moves:
            positions.append(self._successors.setdefault((positions[-1], kind, answer), len(self._successors) + 1))
        return positions

    def penalties(self) -> Counter[QuestionKey]:
        """How many mistakes and hints each question had. Hints that no attempt followed go to a drill with no key."""
        counts = self._wrong_answers.copy()
        for place, hints in self.hints.items():
            counts[self._asked_at.get(place, (place[0], ""))] += hints
        return counts

    def _read(self, before: Event, event: Event) -> None:
        positions = self._follow(event)
        place = (self._position[before.step], len(before.practice.done))
        if event.action == "hint":
            self.hints[place] = max(self.hints.get(place, 0), event.hints)
        elif event.action == "finish":
            self._shown.update(positions)
            self._settle(((position, None) for position in positions[:-1]), "tutor")
        elif event.action == "copy":
            self._settle(((position, None) for position in positions[:-1]), "neutral")
        elif event.action in ("answer", "tutor", "waive"):
            self._read_attempt(before, event, place)

    def _note_shown(self, event: Event, is_revealed: bool) -> None:
        position = self._position[event.step]
        if is_revealed or event.practice.watched:
            self._on_show.add(position)
        self._done.update((position, key) for key in event.practice.done)
        if event.parent is not None:
            self._worked_out.update(self.positions(event.moves, self._position[event.parent])[:-1])
            if not event.practice.withheld:
                self._told.add(position)

    def _was_shown(self, asked: QuestionKey) -> bool:
        position, drill = asked
        if asked in self.credits or asked in self._done or position in self._on_show:
            return True
        if drill is None:
            return False
        return (
            position in self._shown or position in self._worked_out or (is_of_a_step(drill) and position in self._told)
        )

    def _follow(self, event: Event) -> list[int]:
        """The positions from the event's parent to its own."""
        positions = self.positions(event.moves, 0 if event.parent is None else self._position[event.parent])
        self._position[event.step] = positions[-1]
        return positions

    def _read_attempt(self, before: Event, event: Event, place: Place) -> None:
        position, drill = asked = place[0], event.practice.about
        self._asked_at.setdefault(place, asked)
        if drill:
            self._drill_places.add(place)
        is_hinted = place in self.hints or (not drill and self._is_hinted(position))
        is_unseen = not (event.practice.watched or self._was_shown(asked))
        if event.action == "answer" and event.grade and event.answer not in FREE_MOVES and is_unseen:
            self.first_answers.setdefault(asked, FirstAnswer(before, event, is_hinted))
        if event.grade != "wrong":
            self.kinds.setdefault(asked, (event.kind or "", event.answer in CLAIMS))
        if event.grade == "wrong":
            self._wrong_answers[asked] += 1
            self.mistakes[event.mistake or ""] += 1
        elif event.answer in FREE_MOVES:
            return
        elif event.action == "waive":
            self._settle([asked], "neutral")
        elif event.action == "tutor" or (drill and position in self._shown):
            self._settle([asked], "tutor")
        elif event.grade:
            self._settle([asked], "helped" if is_hinted or asked in self._wrong_answers else "unaided")

    def _is_hinted(self, position: int) -> bool:
        """Whether a hint here belongs to no drill, as when the level has changed since it was taken."""
        return any(place[0] == position and place not in self._drill_places for place in self.hints)

    def _settle(self, questions: Iterable[QuestionKey], credit: Credit) -> None:
        for asked in questions:
            self.credits.setdefault(asked, credit)


@dataclass(frozen=True)
class Ending:
    """What closes a session: what was `learnt`, its `counts` (none for a watcher), and the next `challenge`."""

    learnt: Blocks
    counts: Blocks
    challenge: Blocks
    # Whether some answer needed a hint or a second try.
    had_trouble: bool = False


def ending(session: Session, style: Style) -> Ending:
    record, problem = session.record, session.problem
    summary = LogSummary(session.store.log(record.id))
    counted = _tally(summary)
    solved = solved_example(problem, record.method, record.example)
    # An example that was started by name has its lesson beside the work already.
    lesson = (Sentence((solved.lesson.said(style.language, style.notation),)),) if solved and not record.example else ()
    example = next_example(counted, problem, record.method, solved)
    if record.level == "watch" or not counted.questions:
        is_to_do = record.level == "watch" and not topic_of(example.method).method.is_watched
        lead = style.say("Now take the decisions yourself.") if is_to_do else ()
        return Ending(lesson, (), _challenge(lead, example, record, style))
    challenge = _challenge(_advice(counted, example, record, style), example, record, style)
    return Ending(
        (*lesson, *_practised(summary, record.method, style)),
        _counts(counted, record, style),
        challenge,
        bool(counted.helped),
    )


def _practised(summary: LogSummary, method: str, style: Style) -> Blocks:
    credits: dict[str, list[Credit]] = {}
    for asked, credit in summary.credits.items():
        if credit != "neutral" and (skill := topic_of(method).skill_of(*summary.kinds.get(asked, ("", False)))):
            credits.setdefault(skill.title, []).append(credit)
    lines = tuple(
        style.say("{skill}: {some} of {all} unaided.", skill=style.say(title), some=own.count("unaided"), all=len(own))
        for title, own in credits.items()
        if set(own) != {"tutor"}
    )
    return (Bullets(lines),) if lines else ()


def _counts(tally: Tally, record: Record, style: Style) -> Blocks:
    counts = [
        (style.say("Steps taken unaided"), tally.unaided),
        (style.say("Steps taken after a hint or a mistake"), tally.helped),
        (style.say("Steps left to the tutor"), tally.by_tutor),
        (style.say("Hints taken"), tally.hints),
    ]
    mistakes = [(style.say(mistake_title(code, record.method)), count) for code, count in tally.mistakes.items()]
    listed = (_table(style.say("Mistakes"), mistakes, style),) if mistakes else ()
    return _table(style.say("Steps and hints"), counts, style), *listed


def _table(title: Line, counts: list[tuple[Line, int]], style: Style) -> Grid:
    head = (Cell(title, ("left", "faint")), Cell(style.say("How many"), ("faint",)))
    rows = [(Cell(label, ("left",)), Cell((str(count),))) for label, count in counts]
    return Grid("table", (head, *rows), head=1, stub=1)


def _shape(problem: Problem) -> object:
    """Equal for problems that differ only in names, or in the order and the scale of their constraints."""
    rows = set()
    for row in problem.constraints:
        scaled = multiply(row, 1 / next((row.terms[name] for name in problem.names if row.terms.get(name)), ONE))
        rows.add((*(scaled.terms.get(name, 0) for name in problem.names), scaled.relation, scaled.rhs))
    variables = [(problem.costs.get(each.name, 0), each.lower, each.upper, each.integer) for each in problem.variables]
    return problem.sense, variables, rows


@cache
def _shape_of(example: str) -> object:
    return _shape(problem_of(example))


def solved_example(problem: Problem, method: str, name: str | None) -> Example | None:
    """The example that was named, or else this method's first with the same problem."""
    if name in examples():
        return examples()[name]
    shape = _shape(problem)
    return next((each for each in examples().values() if each.method == method and _shape_of(each.name) == shape), None)


def next_example(tally: Tally, problem: Problem, method: str, solved: Example | None) -> Example:
    """Another problem: the one most about the commonest mistake, best in the same method. Else the next in order."""
    gallery, shape = list(examples().values()), _shape(problem)
    after = gallery.index(solved) + 1 if solved else 0
    others = gallery[after:] + gallery[:after]
    alike = [example for example in others if example.method == method]
    commonest = next(iter(tally.mistakes), None)
    fitting = [example for example in others if commonest in example.mistakes]
    # The example that merely comes next is the last resort.
    fitting.sort(key=lambda example: (example.method != method, example is others[0], len(example.mistakes)))
    onward = others if solved and tally.unaided == tally.questions else alike
    # A chapter may go on with the same problem, and ask something else of it.
    following = others[0] if solved and onward is others and not fitting else None
    if solved and following and (following.method, following.options) != (solved.method, solved.options):
        return following
    return next(example for example in (*fitting, *onward, *others) if _shape_of(example.name) != shape)


def _advice(tally: Tally, example: Example, record: Record, style: Style) -> Line:
    if tally.mistakes:
        code = next(iter(tally.mistakes))
        said = style.say("What to work on first: “{mistake}”.", mistake=style.say(mistake_title(code, record.method)))
        if code in example.mistakes:
            return said
        return joined(said, style.say("Before you go on, try a problem like this one again."))
    if tally.unaided == tally.questions:
        return style.say("No mistakes and no help. Well done!")
    return style.say("Next time, try to take every step on your own.")


def _challenge(lead: Line, example: Example, record: Record, style: Style) -> Blocks:
    reader, level = (style.language, style.notation), "choose" if record.level == "watch" else record.level
    about = {"title": example.title.said(*reader), "lesson": example.lesson.said(*reader)}
    said = style.say("Practise next with “{title}”. {lesson}", **about)
    fields = {"example": example.name, "level": level, "notation": example.notation or record.notation}
    return Sentence(joined(lead, said)), Offer(style.say("Start that example"), fields)
