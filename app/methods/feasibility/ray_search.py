"""The search along a ray: whether some multiple of one direction meets every row."""

from dataclasses import dataclass, replace
from typing import Literal

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Method, Question, Step, Steps, one_of, wrong
from app.methods.feasibility import questions
from app.methods.feasibility.equations import RowsNumbered, Substituted, substitutions
from app.methods.feasibility.questions import FeasibilityMistake, RowSides, SidesQuestion
from app.methods.feasibility.rows import NumberedRow, RowInterval, System, ValuePicked, system_of
from app.methods.given import Numbers, given_point
from app.methods.outcomes import Feasible, Limit, Outcome, Stopped
from app.model.certificates import FeasiblePoint
from app.model.codec import Json
from app.model.errors import N_, InputError, Notice, excerpt
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ONE, Q
from app.model.problem import Constraint, Point, Problem, evaluate

RayAnswer = Answer | RowSides | Q


@dataclass(frozen=True)
class Searching:
    """The state of a search. `length` is the multiple of the direction that was picked."""

    asking: Literal["sides", "verdict", "value"] | None
    length: Q | None = None


@dataclass(frozen=True)
class SystemOnLine(Step):
    """The system on the line of the multiples of `direction`. Its one variable, `name`, is the multiple."""

    system: System
    direction: Point
    name: str

    @cached_property
    def line(self) -> System:
        """The rows in that one variable. Each keeps its number."""
        rows = []
        for row in self.system.rows:
            written, rate = row.constraint, evaluate(row.constraint.terms, self.direction)
            rows.append(
                NumberedRow(row.number, Constraint({self.name: rate} if rate else {}, written.relation, written.rhs))
            )
        return System((self.name,), tuple(rows), self.system.numbered)

    @cached_property
    def interval(self) -> RowInterval:
        return RowInterval.of(self.name, self.line.bounds(self.name), {})

    @property
    def has_point(self) -> bool:
        return not (self.line.false_row or self.interval.is_empty)

    @property
    def is_exhaustive(self) -> bool:
        """Whether no point on this line means no point at all."""
        return len(self.system.names) < 2 or self.system.false_row is not None

    @property
    def size(self) -> int:
        return 2 * len(self.system.rows) + len(self.direction)


@dataclass(frozen=True)
class BoundsOnLine(Step):
    on_line: SystemOnLine

    @property
    def size(self) -> int:
        return self.on_line.size


@dataclass(frozen=True)
class PointOnLine(Step):
    """The point at this multiple of the direction. `rest` are the variables that the equations give."""

    on_line: SystemOnLine
    length: Q
    rest: tuple[ValuePicked, ...]

    @property
    def point(self) -> Point:
        along = {name: self.length * rate for name, rate in self.on_line.direction.items()}
        return along | {pick.interval.name: pick.value for pick in self.rest}

    @property
    def size(self) -> int:
        return len(self.on_line.direction) + sum(pick.size for pick in self.rest)


@dataclass(frozen=True, kw_only=True)
class NoPointOnLine(Stopped):
    """The line holds no feasible point."""

    limit: Limit = "stalled"
    on_line: SystemOnLine

    def report(self, problem: Problem) -> Json:
        return {"limit": "direction"}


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
    def on_line(self) -> SystemOnLine:
        system = self.substitutions[-1].after if self.substitutions else self.first
        name = Namer([*self.problem.names, self.problem.objective_name]).numbered("λt", "")
        return SystemOnLine(system, self._direction(system.names), name)

    @property
    def sides(self) -> SidesQuestion:
        return SidesQuestion(self.on_line.name, self.on_line.line.rows, tests_constants=True)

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
        on_line = self.on_line
        steps = (RowsNumbered(self.first), *self.substitutions, on_line)
        if 0 < len(on_line.line.rows) <= questions.ASKED_ROWS:
            return Searching("sides"), steps
        return Searching("verdict"), (*steps, BoundsOnLine(on_line))

    def ask(self, state: Searching) -> Question[RayAnswer] | None:
        match state.asking:
            case "sides":
                return self.sides.question
            case "verdict":
                pick = "feasible" if self.on_line.has_point else "inconclusive"
                return Question("verdict", ("feasible", "inconclusive", "infeasible"), pick)
            case "value":
                return Question("value", (), self.on_line.interval.pick)
        return None

    def understand(self, state: Searching, question: Question[RayAnswer], given: object) -> RayAnswer:
        if state.asking == "sides":
            return self.sides.understand(given)
        if state.asking == "value":
            return questions.read_value(self.on_line.interval, given, self.problem.decimal_mark)
        return one_of(given, question.choices)

    def judge(self, state: Searching, answer: RayAnswer) -> Judgement:
        on_line = self.on_line
        if isinstance(answer, RowSides):
            return self.sides.judge(answer)
        if isinstance(answer, Q):
            return questions.judge_value(on_line.interval, answer)
        if on_line.has_point:
            return RIGHT if answer == "feasible" else wrong(FeasibilityMistake.INTERVAL_NOT_EMPTY)
        if answer == "infeasible":
            return ALLOWED if on_line.is_exhaustive else wrong(FeasibilityMistake.MISS_TAKEN_FOR_INFEASIBLE)
        return RIGHT if answer == "inconclusive" else wrong(FeasibilityMistake.EMPTY_INTERVAL_MISSED)

    def apply(self, state: Searching, answer: RayAnswer) -> tuple[Searching, Steps]:
        if state.asking == "sides":
            return Searching("verdict"), (BoundsOnLine(self.on_line),)
        if state.asking == "verdict" and answer != "feasible":
            return Searching(None), ()
        if state.asking == "verdict" and self.on_line.direction:
            return Searching("value"), ()
        length = answer if isinstance(answer, Q) else self.on_line.interval.pick
        return Searching(None, length), (self.point_at(length),)

    def point_at(self, length: Q) -> PointOnLine:
        found = PointOnLine(self.on_line, length, ())
        for step in reversed(self.substitutions):
            interval = RowInterval.of(step.name, step.bounds, found.point)
            found = replace(found, rest=(*found.rest, ValuePicked(interval, interval.pick)))
        return found

    def outcome(self, state: Searching) -> Outcome:
        if state.length is None:
            return NoPointOnLine(on_line=self.on_line)
        point = self.point_at(state.length).point
        return Feasible(FeasiblePoint({name: point[name] for name in self.problem.names}))

    def report(self, state: Searching) -> Json:
        on_line = self.on_line
        return {"interval": on_line.interval.report() if on_line.has_point else None, "direction": on_line.direction}

    def notices(self) -> tuple[Notice, ...]:
        return super().notices() + ((Notice("objective-unused"),) if self.problem.sense else ())
