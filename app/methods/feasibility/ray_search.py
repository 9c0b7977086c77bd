"""The search along a ray: whether some multiple of one direction meets every row."""

from dataclasses import dataclass, replace
from typing import Literal

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Method, Question, Step, Steps, one_of, wrong
from app.methods.feasibility.aim import Aimed
from app.methods.feasibility.equations import RowsNumbered, Substituted, substitutions
from app.methods.feasibility.intervals import Picked, RowInterval
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.outcomes import Missed
from app.methods.feasibility.questions import (
    ASKED_ROWS,
    RowSides,
    SidesQuestion,
    judge_value,
    read_value,
    value_question,
)
from app.methods.feasibility.rows import System, system_of
from app.methods.given import Numbers, given_point
from app.methods.outcomes import Feasible, Outcome
from app.model.certificates import FeasiblePoint
from app.model.codec import Json
from app.model.errors import N_, InputError, Notice, excerpt
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ONE, Q
from app.model.problem import Point

RayAnswer = Answer | RowSides | Q


@dataclass(frozen=True)
class Searching:
    """`length` is the multiple of the direction that was picked."""

    asking: Literal["sides", "verdict", "value"] | None
    length: Q | None = None


@dataclass(frozen=True)
class Narrowed(Step):
    aimed: Aimed

    @property
    def size(self) -> int:
        return self.aimed.size


@dataclass(frozen=True)
class Landed(Step):
    """The point at this multiple of the direction. `rest` are the variables that the equations give."""

    aimed: Aimed
    length: Q
    rest: tuple[Picked, ...]

    @property
    def point(self) -> Point:
        along = {name: self.length * rate for name, rate in self.aimed.direction.items()}
        return along | {pick.interval.name: pick.value for pick in self.rest}

    @property
    def size(self) -> int:
        return len(self.aimed.direction) + sum(pick.size for pick in self.rest)


class RaySearch(Method[Searching, RayAnswer]):
    name = "ray-search"
    state_type = Searching
    takes = (Numbers("direction"),)

    @cached_property
    def first(self) -> System:
        return system_of(self.problem)

    @cached_property
    def substitutions(self) -> list[Substituted]:
        return substitutions(self.first, "last")

    @cached_property
    def aimed(self) -> Aimed:
        system = self.substitutions[-1].after if self.substitutions else self.first
        name = Namer([*self.problem.names, self.problem.objective_name]).numbered("λt", "")
        return Aimed(system, self._direction(system.names), name)

    @property
    def sides(self) -> SidesQuestion:
        return SidesQuestion(self.aimed.name, self.aimed.line.rows, tests_constants=True)

    def _direction(self, names: tuple[str, ...]) -> Point:
        if not (text := self.options["direction"]):
            return dict.fromkeys(names, ONE)
        try:
            direction = given_point("direction", text, names)
        except InputError as error:
            # Only a wrong count or a wrong name can come of the equations.
            if not self.substitutions or not error.about.keys() & {"needed", "known"}:
                raise
            message = N_("The equations remove {gone}, so the direction takes a number for each of: {left}.")
            gone = ", ".join(step.name for step in self.substitutions)
            left = ", ".join(names) or "—"
            raise InputError("bad-option", message, gone=excerpt(gone, 300), left=excerpt(left, 300)) from None
        if names and not any(direction.values()):
            raise InputError("bad-option", N_("The direction cannot be all zeros."))
        return direction

    def start(self) -> tuple[Searching, Steps]:
        aimed = self.aimed
        steps = (RowsNumbered(self.first), *self.substitutions, aimed)
        if 0 < len(aimed.line.rows) <= ASKED_ROWS:
            return Searching("sides"), steps
        return Searching("verdict"), (*steps, Narrowed(aimed))

    def ask(self, state: Searching) -> Question[RayAnswer] | None:
        match state.asking:
            case "sides":
                return self.sides.question
            case "verdict":
                pick = "feasible" if self.aimed.meets else "inconclusive"
                return Question("verdict", ("feasible", "inconclusive", "infeasible"), pick)
            case "value":
                return value_question(self.aimed.interval)
        return None

    def understand(self, state: Searching, question: Question[RayAnswer], given: object) -> RayAnswer:
        if state.asking == "sides":
            return self.sides.understand(given)
        if state.asking == "value":
            return read_value(self.aimed.interval, given, self.problem.decimal_mark)
        return one_of(given, question.choices)

    def judge(self, state: Searching, answer: RayAnswer) -> Judgement:
        aimed = self.aimed
        if isinstance(answer, RowSides):
            return self.sides.judge(answer)
        if isinstance(answer, Q):
            return judge_value(aimed.interval, answer)
        if aimed.meets:
            return RIGHT if answer == "feasible" else wrong(FeasibilityMistake.INTERVAL_NOT_EMPTY)
        if answer == "infeasible":
            return ALLOWED if aimed.is_exhaustive else wrong(FeasibilityMistake.MISS_TAKEN_FOR_INFEASIBLE)
        return RIGHT if answer == "inconclusive" else wrong(FeasibilityMistake.EMPTY_INTERVAL_MISSED)

    def apply(self, state: Searching, answer: RayAnswer) -> tuple[Searching, Steps]:
        if state.asking == "sides":
            return Searching("verdict"), (Narrowed(self.aimed),)
        if state.asking == "verdict" and answer != "feasible":
            return Searching(None), ()
        if state.asking == "verdict" and self.aimed.direction:
            return Searching("value"), ()
        length = answer if isinstance(answer, Q) else self.aimed.interval.pick
        return Searching(None, length), (self.landed(length),)

    def landed(self, length: Q) -> Landed:
        landed = Landed(self.aimed, length, ())
        for step in reversed(self.substitutions):
            interval = RowInterval.of(step.name, step.bounds, landed.point)
            landed = replace(landed, rest=(*landed.rest, Picked(interval, interval.pick)))
        return landed

    def outcome(self, state: Searching) -> Outcome:
        if state.length is None:
            return Missed(aimed=self.aimed)
        point = self.landed(state.length).point
        return Feasible(FeasiblePoint({name: point[name] for name in self.problem.names}))

    def report(self, state: Searching) -> Json:
        aimed = self.aimed
        return {"interval": aimed.interval.report() if aimed.meets else None, "direction": aimed.direction}

    def notices(self) -> tuple[Notice, ...]:
        return super().notices() + ((Notice("objective-unused"),) if self.problem.sense else ())
