"""A stored session, loaded: its method, its state, and the path that led there."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, tee
from typing import Any, cast

from app.explain.language import Language
from app.explain.notation import notation_named
from app.explain.style import Style
from app.methods.dialogue import AnyMethod, Question, Step, Steps, dialogue_of
from app.methods.outcomes import Outcome
from app.methods.run import Move, Run
from app.model.codec import Json, from_json, to_json
from app.model.copying import replace
from app.model.errors import Notice
from app.model.lazy import cached_property
from app.model.problem import Problem
from app.solving.setup import set_up
from app.store.sessions import DrillProgress, Event, Record, SessionStore
from app.topics import topic_of
from app.topics.topic import Topic

# Raise it when a state's fields change meaning. Older snapshots are then rebuilt from their moves.
SNAPSHOT_VERSION = 1


def snapshot(state: object) -> Json:
    return {"version": SNAPSHOT_VERSION, "state": to_json(state)}


def trail(log: Sequence[Event], last: Event) -> list[Event]:
    """The events whose moves lead to the last one's position, the start first. What was undone is not among them."""
    events = [last]
    while (parent := events[-1].parent) is not None:
        events.append(log[parent])
    return events[::-1]


@dataclass(frozen=True)
class StepsPage:
    """Some of a session's steps, oldest first. `earlier` counts those before them."""

    steps: tuple[Step, ...]
    earlier: int


class Session:
    def __init__(self, store: SessionStore, record: Record, event: Event, method: AnyMethod | None = None) -> None:
        self.store = store
        self.record = record
        self.event = event
        if method:
            self.method = method

    @cached_property
    def problem(self) -> Problem:
        """As it was read. The method may solve another."""
        return from_json(self.record.problem, Problem)

    @cached_property
    def method(self) -> AnyMethod:
        return set_up(self.problem, self.record.method, self.record.options)

    def at(self, event: Event, state: object | None = None) -> "Session":
        """The same session as another of its events left it."""
        other = Session(self.store, self.record, event, self.method)
        other.problem = self.problem
        if state is not None:
            other.state = state
        return other

    @property
    def topic(self) -> Topic:
        return topic_of(self.record.method)

    def style(self, language: Language, notation: str = "") -> Style:
        """In the session's own notation, unless another is named."""
        style = Style.of(self.method, language, notation_named(notation or self.record.notation))
        return style.without_duality() if self.record.hides_duality else style

    @property
    def snapshot(self) -> Json:
        """Of today's version."""
        return self.event.snapshot if self.event.snapshot.get("version") == SNAPSHOT_VERSION else snapshot(self.state)

    @cached_property
    def state(self) -> Any:
        if self.event.snapshot.get("version") == SNAPSHOT_VERSION:
            return from_json(self.event.snapshot["state"], self.method.state_type)
        return self.replay(keep=0).state

    @cached_property
    def previous(self) -> "Session | None":
        """Where an undo goes."""
        parent = self.event.parent
        return None if parent is None else self.at(self.store.event(self.record.id, parent))

    @cached_property
    def last_steps(self) -> Steps:
        """The steps of the start, or of the one move that led here. None after a run of several moves."""
        if self.previous is None:
            return tuple(Run.start(self.method, float("inf")).steps or ())
        run = self.previous.run(keep=float("inf"))
        run.replay(self.event.moves if len(self.event.moves) == 1 else ())
        return tuple(run.steps or ())

    @cached_property
    def question(self) -> Question[Any] | None:
        return None if self.event.stopped_by else self.method.ask(self.state)

    @cached_property
    def outcome(self) -> Outcome | None:
        return None if self.question else self.run().outcome()

    @property
    def notices(self) -> tuple[Notice, ...]:
        return tuple(from_json(notice, Notice) for notice in self.record.notices)

    @property
    def source(self) -> str | None:
        """The id of the session that this one carries on from. The first event keeps it, in place of an answer."""
        return cast(str | None, self.store.event(self.record.id, 0).answer)

    def run(self, keep: float = 0) -> Run:
        """A run that goes on from here, and knows nothing of the past."""
        return Run(self.method, self.state, keep, limit=self.event.stopped_by, is_midway=True)

    def decode(self, text: str) -> Any:
        """The answer to this position's question that the log keeps as this text."""
        assert self.question is not None
        return dialogue_of(self.method).decode(self.state, self.question, text)

    def next_event(self) -> Event:
        return self.event.position(self.event.step + 1)

    def after(self, run: Run, event: Event, withheld: bool = False) -> "Session":
        """The session at the end of a run that began here. `withheld` keeps the run's steps to be worked out."""
        event = replace(
            event,
            parent=self.event.step,
            moves=tuple(run.moves),
            finished=run.limit is not None or run.method.ask(run.state) is None,
            stopped_by=run.limit,
            practice=DrillProgress(withheld=withheld),
            snapshot=snapshot(run.state),
        )
        after = self.at(event, run.state)
        after.previous = self
        return after

    def trail(self) -> list[Event]:
        return trail(self.store.log(self.record.id), self.event)

    def path(self) -> list[Move]:
        return [move for event in self.trail() for move in event.moves]

    def replay(self, keep: float) -> Run:
        """The whole run, from the start to here."""
        run = Run.start(self.method, keep)
        run.replay(self.path())
        run.limit = self.event.stopped_by
        return run

    def solve_to_the_end(self, keep: float) -> tuple[Run, Outcome]:
        """The path taken, carried to its end by the rule."""
        run = self.replay(keep)
        if run.limit is None:
            run.finish()
        outcome = run.outcome()
        assert outcome is not None
        return run, outcome

    def steps(self) -> Iterator[Step]:
        """Every step so far, with none held longer than it is needed."""
        run = Run.start(self.method, float("inf"))
        for move in [None, *self.path()]:
            if move:
                run.repeat(move)
            yield from run.steps or ()
            run.steps = []

    def page(self, numbers: int, before: int | None = None, hidden: int = 0) -> StepsPage:
        """The latest steps that hold about this many numbers, among the first `before`, less the last `hidden`."""
        kept: deque[Step] = deque()
        size = earlier = 0
        steps, ahead = tee(self.steps())
        for index, (step, _) in enumerate(zip(steps, islice(ahead, hidden, None), strict=False)):
            if index == before:
                break
            kept.append(step)
            size += step.size
            while size > numbers and len(kept) > 2:
                size -= kept.popleft().size
                earlier += 1
        return StepsPage(tuple(kept), earlier)
