"""Fourier elimination as a dialogue: for each variable its bounds, their pairs and a verdict; then the way back."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Method, Question, Step, Steps, one_of, wrong
from app.methods.feasibility import questions
from app.methods.feasibility.elimination import Elimination, ProjectedRows
from app.methods.feasibility.equations import RowsNumbered, Substituted
from app.methods.feasibility.questions import FeasibilityMistake, PairQuestion, RowSides, SidesQuestion
from app.methods.feasibility.rows import RowInterval, ValuePicked, contradiction
from app.methods.inequalities import TypedInequality
from app.methods.mistakes import CommonMistake
from app.methods.outcomes import Feasible, Infeasible, Limit, Optimal, Outcome, Stopped, Unbounded
from app.model.certificates import DualValues, Farkas, FeasiblePoint, Ray
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.model.problem import Point, Problem

GO_ON = "eliminate"
FourierAnswer = Answer | RowSides | TypedInequality | Q


@dataclass(frozen=True)
class Eliminating:
    """The state of an elimination.

    `stage` counts the variables that have gone, and `paired` the pairs answered for the next one.
    The systems follow from the problem alone, so none is stored.
    """

    stage: int
    asking: Literal["sides", "pair", "verdict", "value"] | None
    paired: int = 0
    verdict: str | None = None
    values: Point = field(default_factory=dict)


@dataclass(frozen=True)
class LastInterval(Step):
    """The last variable's interval, which is not empty, and the verdict that it gives."""

    interval: RowInterval
    verdict: str


@dataclass(frozen=True)
class RayFound(Step):
    picks: tuple[ValuePicked, ...]

    @property
    def size(self) -> int:
        return 3 * len(self.picks)


@dataclass(frozen=True, kw_only=True)
class TooManyRows(Stopped):
    """The run stopped, as eliminating `name` would leave too many rows. `sizes` counts those of each system so far."""

    limit: Limit = "stalled"
    name: str
    lower: int
    upper: int
    sizes: tuple[int, ...]

    def report(self, problem: Problem) -> Json:
        return {"limit": "rows"}


class Fourier(Method[Eliminating, FourierAnswer]):
    name = "fourier"
    state_type = Eliminating
    is_comparable = True

    @cached_property
    def projection(self) -> ProjectedRows:
        return ProjectedRows(self.problem)

    def sides(self, state: Eliminating) -> SidesQuestion:
        sorting = self.projection.sorting(state.stage)
        return SidesQuestion(sorting.name, sorting.system.rows)

    def pairing(self, state: Eliminating) -> PairQuestion:
        sorting = self.projection.sorting(state.stage)
        return PairQuestion(sorting, questions.asked_pairs(sorting)[state.paired], self.problem.decimal_mark)

    def interval(self, state: Eliminating) -> RowInterval:
        return self.projection.interval(state.values)

    def verdict(self, stage: int) -> Answer:
        projection = self.projection
        if projection.system(stage).false_row:
            return "infeasible"
        if stage < projection.last_stage:
            return GO_ON
        if projection.interval({}).is_empty:
            return "infeasible"
        return "feasible" if self.problem.sense is None else "optimal" if projection.best else "unbounded"

    def start(self) -> tuple[Eliminating, Steps]:
        projection = self.projection
        stage = len(projection.substitutions)
        state, steps = self._begin(stage) if self.verdict(stage) == GO_ON else (Eliminating(stage, "verdict"), ())
        return state, (RowsNumbered(projection.first, projection.z), *projection.substitutions, *steps)

    def ask(self, state: Eliminating) -> Question[FourierAnswer] | None:
        match state.asking:
            case "sides":
                return self.sides(state).question
            case "pair":
                return self.pairing(state).question
            case "verdict":
                claims = ("optimal", "unbounded") if self.problem.sense else ("feasible",)
                return Question("verdict", (GO_ON, *claims, "infeasible"), self.verdict(state.stage))
            case "value":
                return Question("value", (), self.interval(state).pick)
        return None

    def understand(self, state: Eliminating, question: Question[FourierAnswer], given: object) -> FourierAnswer:
        match state.asking:
            case "sides":
                return self.sides(state).understand(given)
            case "pair":
                return self.pairing(state).understand(given)
            case "value":
                return questions.read_value(self.interval(state), given, self.problem.decimal_mark)
        return one_of(given, question.choices)

    def judge(self, state: Eliminating, answer: FourierAnswer) -> Judgement:
        match answer:
            case RowSides():
                return self.sides(state).judge(answer)
            case TypedInequality():
                return self.pairing(state).judge(answer)
            case Q():
                return questions.judge_value(self.interval(state), answer)
        return self._judge_verdict(state.stage, answer)

    def _judge_verdict(self, stage: int, answer: Answer) -> Judgement:
        pick = self.verdict(stage)
        if answer == pick:
            return RIGHT
        if pick == "infeasible":
            return wrong(CommonMistake.MISSED_INFEASIBILITY)
        if answer == "infeasible":
            # The student may see two rows clash before the elimination brings them together.
            return ALLOWED if contradiction(self.projection.system(stage)) else wrong(CommonMistake.NOT_INFEASIBLE)
        if pick == GO_ON:
            return wrong(FeasibilityMistake.VERDICT_BEFORE_LAST_VARIABLE)
        if answer == GO_ON:
            return wrong(FeasibilityMistake.LAST_VARIABLE_ELIMINATED)
        return wrong(CommonMistake.NOT_UNBOUNDED if answer == "unbounded" else CommonMistake.MISSED_UNBOUNDEDNESS)

    def apply(self, state: Eliminating, answer: FourierAnswer) -> tuple[Eliminating, Steps]:
        projection, stage = self.projection, state.stage
        if isinstance(answer, Q):
            picked = ValuePicked(self.interval(state), answer)
            return self._way_back(replace(state, values=state.values | {picked.interval.name: picked.value}), picked)
        if isinstance(answer, RowSides | TypedInequality):
            sorting, paired = projection.sorting(stage), state.paired + (state.asking == "pair")
            shown = (sorting,) if state.asking == "sides" else ()
            if paired < len(questions.asked_pairs(sorting)):
                return Eliminating(stage, "pair", paired), shown
            return self._eliminate(stage, shown)
        if answer == GO_ON:
            return self._begin(stage)
        state = replace(state, asking=None, verdict=answer)
        if answer == "infeasible":
            return state, ()
        interval = projection.interval({})
        # The objective's row bounds it on one side only, so the pick is its best value, or else 0.
        values = {projection.z: interval.pick} if projection.z else {}
        return self._way_back(replace(state, values=values), LastInterval(interval, answer))

    def _begin(self, stage: int) -> tuple[Eliminating, Steps]:
        sorting = self.projection.sorting(stage)
        if sorting.bounds and len(sorting.system.rows) <= questions.ASKED_ROWS:
            return Eliminating(stage, "sides"), ()
        return self._eliminate(stage, (sorting,))

    def _eliminate(self, stage: int, shown: Steps) -> tuple[Eliminating, Steps]:
        if (removal := self.projection.removal(stage)) is None:
            return Eliminating(stage, None, verdict="stopped"), shown
        return Eliminating(stage + 1, "verdict"), (*shown, removal)

    def _way_back(self, state: Eliminating, taken: Step) -> tuple[Eliminating, Steps]:
        """Goes on to the next variable that is worth asking for."""
        projection, values, steps = self.projection, dict(state.values), [taken]
        while not projection.is_complete(values):
            interval = projection.interval(values)
            if len(interval.bounds) <= questions.ASKED_ROWS:
                return replace(state, asking="value", values=values), tuple(steps)
            values[interval.name] = interval.pick
            steps.append(ValuePicked(interval, interval.pick))
        ray = (RayFound(projection.ray),) if state.verdict == "unbounded" else ()
        return replace(state, asking=None, values=values), (*steps, *ray)

    def outcome(self, state: Eliminating) -> Outcome:
        projection = self.projection
        if state.verdict == "stopped":
            sorting = projection.sorting(state.stage)
            sizes = tuple(len(projection.system(stage).rows) for stage in range(state.stage + 1))
            return TooManyRows(name=sorting.name, lower=len(sorting.lower), upper=len(sorting.upper), sizes=sizes)
        if state.verdict == "infeasible":
            return Infeasible(Farkas(projection.by_constraint(projection.farkas(state.stage))))
        point = projection.own(state.values)
        if state.verdict == "feasible":
            return Feasible(FeasiblePoint(point))
        if state.verdict == "unbounded":
            return Unbounded(Ray(point, projection.direction))
        duals = projection.by_constraint(projection.duals())
        return Optimal(DualValues(point, duals), projection.another_optimum(state.values))

    def effort(self, state: Eliminating) -> int:
        return state.stage

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, Substituted | Elimination):
            dropped = sum(step.dropped.values()) if isinstance(step, Elimination) else 0
            yield "iterations", {"eliminated": step.name, "rows": len(step.after.rows), "dropped": dropped}

    def report(self, state: Eliminating) -> Json:
        has_interval = state.verdict in ("feasible", "optimal", "unbounded")
        return {"interval": self.projection.interval({}).report() if has_interval else None}
