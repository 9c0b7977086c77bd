"""The one loop that drives every method: solving is answering each question by the rule."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from app.methods.dialogue import AnyMethod, Step, Steps, dialogue_of
from app.methods.outcomes import Limit, Outcome, Stopped
from app.model import limits
from app.model.codec import Json, to_json
from app.model.errors import InputError
from app.model.fortet import as_typed
from app.model.lowering import flows, network_of
from app.model.problem import CLAIMS, Problem

# Past this many numbers a run keeps its records and drops its steps, which hold whole tableaux.
KEPT_NUMBERS = 60_000


class Move(NamedTuple):
    """A question's kind and the answer that it got, as the log keeps them."""

    kind: str
    text: str


class UnprovedEnding(Exception):
    """A method ended with a claim that its certificate does not prove. That is a bug, never shown as a result."""


@dataclass(frozen=True)
class Linearised(Step):
    """The products of binary variables were replaced, before any method started."""

    problem: Problem

    @property
    def size(self) -> int:
        return sum(len(constraint.terms) for constraint in self.problem.constraints)


@dataclass
class Run:
    """A method under way. `steps` is None once they have outgrown `keep`."""

    method: AnyMethod
    state: Any
    keep: float = KEPT_NUMBERS
    steps: list[Step] | None = field(default_factory=list)
    moves: list[Move] = field(default_factory=list)
    records: dict[str, list[Json]] = field(default_factory=dict)
    limit: Limit | None = None
    # A run that begins midway is never reported, and keeps no `records`.
    is_midway: bool = False
    _size: int = 0

    @classmethod
    def start(cls, method: AnyMethod, keep: float = KEPT_NUMBERS) -> "Run":
        state, steps = method.start()
        run = cls(method, state, keep)
        run._note((Linearised(method.problem), *steps) if as_typed(method.problem) else steps)
        return run

    def answer(self, kind: str, answer: object) -> Steps:
        """Carries out an answer of the method's own type."""
        limits.report_work()
        self.state, steps = dialogue_of(self.method).apply(self.state, answer)
        self.moves.append(Move(kind, str(answer)))
        self._note(steps)
        return steps

    def replay(self, moves: Iterable[Move]) -> None:
        for move in moves:
            self.repeat(move)

    def repeat(self, move: Move) -> Steps:
        """Makes a stored move again. Any question of another kind that comes first is answered by the rule."""
        kind, text = move
        while (question := self.method.ask(self.state)) and question.kind != kind:
            self.answer(question.kind, question.pick)
        if question is None:
            return ()
        try:
            answer = dialogue_of(self.method).decode(self.state, question, text)
        except InputError:
            if question.choices:
                raise
            # An earlier release could read what was typed, and found it right. The work must not be lost.
            answer = question.pick
        steps = self.answer(kind, answer)
        self.moves[-1] = Move(kind, text)
        return steps

    def finish(self) -> None:
        """Plays by the rule to the end, or to a limit."""
        try:
            with limits.time_limit(limits.SECONDS), limits.open_ended():
                while question := self.method.ask(self.state):
                    # A verdict costs no iteration, so a run of exactly the limit still gets its own.
                    if self.method.effort(self.state) >= limits.ITERATIONS and question.pick not in CLAIMS:
                        self.limit = self.method.counts
                        return
                    limits.check_time()
                    self.answer(question.kind, question.pick)
        except limits.OutOfTime:
            self.limit = "time"

    def outcome(self) -> Outcome | None:
        """The ending, checked against the problem as written; None while there are questions left."""
        if self.limit is None and self.state is not None and self.method.ask(self.state):
            return None
        try:
            with limits.time_limit(limits.SECONDS):
                outcome = self._stopped(self.limit) if self.limit else self.method.outcome(self.state)
        except limits.OutOfTime:
            outcome = self._stopped("time")
        if not outcome.proves(self.method.problem):
            raise UnprovedEnding(outcome.status)
        return outcome

    def report(self, outcome: Outcome) -> Json:
        """The result as the API gives it, without the notices, which need a language."""
        method = self.method
        result: Json = {"status": outcome.status, "method": method.name, "objective": None, "values": None}
        result |= outcome.report(method.problem)
        if network := network_of(method.problem):
            result["flows"] = flows(network, result["values"]) if result["values"] else []
        result |= {name: self.records.get(name, []) for name in method.lists}
        result |= {"cycle": 0} | ({} if self.state is None else method.report(self.state))
        return dict(to_json(result))

    def _stopped(self, limit: Limit) -> Stopped:
        return Stopped(limit, {} if self.state is None else self.method.best_known(self.state))

    def _note(self, steps: Steps) -> None:
        for step in steps:
            self._size += 0 if self.steps is None else step.size
            for name, record in () if self.is_midway else self.method.records(step):
                if self.method.problem.products and isinstance(record.get("point"), dict):
                    record = record | {"point": self.method.problem.own(record["point"])}
                self.records.setdefault(name, []).append(record)
        if self.steps is not None and self._size <= self.keep:
            self.steps.extend(steps)
        else:
            self.steps = None


def solve(method: AnyMethod, keep: float = KEPT_NUMBERS) -> tuple[Run, Outcome]:
    with limits.time_limit(limits.SECONDS), limits.open_ended():
        try:
            run = Run.start(method, keep)
        except limits.OutOfTime:
            run = Run(method, None, limit="time")
        else:
            run.finish()
        outcome = run.outcome()
    assert outcome is not None
    return run, outcome
