"""How a session went, from its log alone: who settled each question, the hints taken and the mistakes made.

A question is known by the moves that lead to it, so one that is met again after an undo is the same question.
It counts once, as it was first settled.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from app.methods.dialogue import SKIP_PIVOTS, TAKE_PIVOTS
from app.store.sessions import Event

# "neutral" is work that the student was free to skip, or that came with a copy.
Credit = Literal["unaided", "helped", "tutor", "neutral"]
# A position, and the key of a drill there or None for the method's own question.
Asked = tuple[int, str | None]
# These choose how much to work out, and answer nothing.
FREE_MOVES = (SKIP_PIVOTS, TAKE_PIVOTS)


@dataclass(frozen=True)
class Tally:
    """`helped` counts questions answered after a hint or a mistake. `mistakes` is by code, commonest first."""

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
    ledger = Ledger(log)
    credits = Counter(ledger.settled.values())
    hints = sum(ledger.hints.values())
    return Tally(credits["unaided"], credits["helped"], credits["tutor"], hints, dict(ledger.mistakes.most_common()))


class Ledger:
    def __init__(self, log: Sequence[Event]) -> None:
        # Positions are numbered as they are first reached, the start being 0.
        self.onward: dict[tuple[int, str, str], int] = {}
        self.position: dict[int, int] = {}
        self.settled: dict[Asked, Credit] = {}
        self.troubled: Counter[Asked] = Counter()
        # Positions whose arithmetic a run to the end has shown.
        self.shown: set[int] = set()
        # A hint does not name its question: it is known by its position and the number of drills done there.
        self.hints: dict[tuple[int, int], int] = {}
        self.drilled: set[tuple[int, int]] = set()
        self.attempted: dict[tuple[int, int], Asked] = {}
        self.mistakes: Counter[str] = Counter()
        for before, event in pairwise([*log[:1], *log]):
            self._read(before, event)

    def way(self, moves: Iterable[Sequence[str]], start: int = 0) -> list[int]:
        """The positions along these moves, both ends included."""
        way = [start]
        for kind, answer in moves:
            way.append(self.onward.setdefault((way[-1], kind, answer), len(self.onward) + 1))
        return way

    def stumbles(self) -> Counter[Asked]:
        """The mistakes and hints of each question. Hints that no attempt followed go to a nameless drill."""
        counts = self.troubled.copy()
        for place, hints in self.hints.items():
            counts[self.attempted.get(place, (place[0], ""))] += hints
        return counts

    def _read(self, before: Event, event: Event) -> None:
        way = self._follow(event)
        place = (self.position[before.step], len((before.practice or {}).get("done", ())))
        if event.action == "hint":
            self.hints[place] = max(self.hints.get(place, 0), event.hints)
        elif event.action == "finish":
            self.shown.update(way)
            self._settle(((position, None) for position in way[:-1]), "tutor")
        elif event.action == "copy":
            self._settle(((position, None) for position in way[:-1]), "neutral")
        elif event.action in ("answer", "tutor", "waive"):
            self._attempt(event, place)

    def _follow(self, event: Event) -> list[int]:
        """The positions from the event's parent to its own."""
        way = self.way(event.moves, 0 if event.parent is None else self.position[event.parent])
        self.position[event.step] = way[-1]
        return way

    def _attempt(self, event: Event, place: tuple[int, int]) -> None:
        position, drill = asked = place[0], (event.practice or {}).get("about")
        self.attempted.setdefault(place, asked)
        if drill:
            self.drilled.add(place)
        if event.grade == "wrong":
            self.troubled[asked] += 1
            self.mistakes[event.mistake or ""] += 1
        elif event.answer in FREE_MOVES:
            return
        elif event.action == "waive":
            self._settle([asked], "neutral")
        elif event.action == "tutor" or (drill and position in self.shown):
            self._settle([asked], "tutor")
        elif event.grade:
            is_helped = asked in self.troubled or place in self.hints or (not drill and self._is_hinted(position))
            self._settle([asked], "helped" if is_helped else "unaided")

    def _is_hinted(self, position: int) -> bool:
        """Whether a hint here belongs to no drill, as when the level has changed since it was taken."""
        return any(place[0] == position and place not in self.drilled for place in self.hints)

    def _settle(self, questions: Iterable[Asked], credit: Credit) -> None:
        for asked in questions:
            self.settled.setdefault(asked, credit)
