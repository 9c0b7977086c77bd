"""The graphical method as a dialogue: each half-plane, the better direction, then the vertex."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Method, Question, Step, Steps, wrong
from app.methods.graphical.border import sides
from app.methods.graphical.mistakes import GraphicalMistake
from app.methods.graphical.plane_problem import PlaneProblem
from app.methods.outcomes import Feasible, Optimal, Outcome, Unbounded
from app.methods.run import solve
from app.methods.setup import configure
from app.methods.simplex.primal_method import PrimalSimplex
from app.model.certificates import DualValues, FeasiblePoint, Ray
from app.model.codec import Json
from app.model.errors import N_, Unsuited
from app.model.lazy import cached_property

# With the four bounds, the vertices stay within the alphabet.
CONSTRAINTS = 20
SLIDES = {"slide-back": -1, "slide-on": 1}


@dataclass(frozen=True)
class GraphicalState:
    """`drawn` counts constraints. `level` is the line's place among the chart's levels, once it has a direction."""

    drawn: int = 0
    level: int | None = None
    answer: Answer | None = None


@dataclass(frozen=True)
class Drawn(Step):
    """The region after `count` constraints; after none, the signs and bounds alone."""

    chart: PlaneProblem
    count: int


@dataclass(frozen=True)
class Directed(Step):
    chart: PlaneProblem


class Graphical(Method[GraphicalState]):
    name = "graphical"
    state_type = GraphicalState
    lists = ("iterations", "vertices")

    @cached_property
    def chart(self) -> PlaneProblem:
        return PlaneProblem(self.problem)

    def start(self) -> tuple[GraphicalState, Steps]:
        if len(self.problem.names) != 2:
            message = N_("The graphical method needs exactly two variables, and this problem has {count}.")
            raise Unsuited(message, instead="primal", count=len(self.problem.names))
        if len(self.problem.constraints) > CONSTRAINTS:
            message = N_("The graphical method draws up to {limit} constraints, and this problem has {count}.")
            raise Unsuited(message, instead="primal", limit=CONSTRAINTS, count=len(self.problem.constraints))
        return GraphicalState(), (Drawn(self.chart, 0),)

    def ask(self, state: GraphicalState) -> Question | None:
        chart = self.chart
        if state.answer:
            return None
        if state.level is not None:
            slides = [slide for slide, by in SLIDES.items() if 0 <= state.level + by < len(chart.levels)]
            pick = "unbounded" if chart.escape else chart.leaders[0]
            return Question("vertex", (*slides, *chart.lettered, "unbounded"), pick)
        choices: tuple[str, ...]
        if state.drawn < len(chart.constraints):
            border = chart.constraints[state.drawn]
            choices = (*sides(border.normal), "line") if border.is_line else ("everywhere", "nowhere")
            kind, pick = "side", border.side
        elif chart.has_level_lines:
            kind, choices, pick = "direction", sides(chart.gradient), chart.better_side
        else:
            kind, choices, pick = "region", ("feasible",), "feasible"
        return Question(kind, (*choices, "infeasible"), "infeasible" if chart.regions[state.drawn].is_empty else pick)

    def judge(self, state: GraphicalState, answer: Answer) -> Judgement:
        question, chart = self.ask(state), self.chart
        assert question is not None
        if answer == question.pick:
            return RIGHT
        if question.pick == "infeasible":
            return wrong(GraphicalMistake.EMPTY_REGION_MISSED)
        if answer == "infeasible":
            # The student may see that the line now on show leaves nothing.
            foreseen = question.kind == "side" and chart.regions[state.drawn + 1].is_empty
            return ALLOWED if foreseen else wrong(GraphicalMistake.REGION_NOT_EMPTY)
        if question.kind != "vertex":
            return wrong(
                GraphicalMistake.WRONG_HALF_PLANE if question.kind == "side" else GraphicalMistake.WRONG_DIRECTION
            )
        if answer in SLIDES:
            return ALLOWED
        if answer == "unbounded":
            return wrong(GraphicalMistake.LEVEL_LINE_STOPS)
        return RIGHT if answer in chart.leaders and not chart.escape else wrong(GraphicalMistake.LEVEL_LINE_GOES_ON)

    def apply(self, state: GraphicalState, answer: Answer) -> tuple[GraphicalState, Steps]:
        chart = self.chart
        if state.level is not None:
            if answer in SLIDES:
                return replace(state, level=state.level + SLIDES[answer]), ()
            return replace(state, answer=answer), ()
        if state.drawn < len(chart.constraints) and not chart.regions[state.drawn].is_empty:
            drawn = GraphicalState(state.drawn + 1, answer=answer if answer == "infeasible" else None)
            return drawn, (Drawn(chart, drawn.drawn),)
        if answer in ("feasible", "infeasible"):
            return replace(state, answer=answer), ()
        return replace(state, level=chart.levels.index(chart.first_level)), (Directed(chart),)

    def outcome(self, state: GraphicalState) -> Outcome:
        chart = self.chart
        if state.answer == "infeasible":
            return self._by_simplex()
        letter = state.answer if state.answer in chart.lettered else chart.leaders[0]
        point = chart.point(chart.lettered[letter])
        if self.problem.sense is None:
            return Feasible(FeasiblePoint(point))
        if chart.escape:
            return Unbounded(Ray(point, chart.point(chart.escape)))
        proved = self._by_simplex()
        if not isinstance(proved, Optimal):
            return proved
        optima = (
            *(chart.point(chart.lettered[each]) for each in chart.leaders),
            proved.certificate.point,
            proved.other,
        )
        other = next((each for each in optima if each and each != point), None)
        return Optimal(DualValues(point, proved.certificate.duals), other)

    def _by_simplex(self) -> Outcome:
        """The drawing settles the verdict; the simplex finds the multipliers that prove it."""
        return solve(configure(PrimalSimplex, self.problem, {"rule": "bland"}), keep=0)[1]

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        chart = self.chart
        if isinstance(step, Drawn) and step.count == len(chart.constraints) and chart.region.vertices:
            for letter, vertex in chart.lettered.items():
                objective = chart.value(vertex) if self.problem.sense else None
                yield "vertices", {"name": letter, "point": chart.point(vertex), "objective": objective}
