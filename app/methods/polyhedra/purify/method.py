"""From a feasible point to a vertex that is no worse: which variable moves, which way, and what stops it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Method, Question, Step, Steps, wrong
from app.methods.given import Numbers, given_point
from app.methods.mistakes import CommonMistake, Mistake
from app.methods.options import Option
from app.methods.outcomes import Outcome, Unbounded, located
from app.methods.polyhedra.constraints import lines_of
from app.methods.polyhedra.outcomes import AtVertex, FeasibleWith, optimal_with
from app.methods.polyhedra.purify import start
from app.methods.polyhedra.purify.mistakes import PurifyMistake
from app.methods.polyhedra.purify.moves import Purification
from app.methods.simplex import ratios
from app.methods.simplex.bases import eliminate, given_basis, slack_basis
from app.methods.simplex.mistakes import SimplexMistake
from app.methods.simplex.proofs import conclude
from app.methods.simplex.ratios import Limit
from app.methods.simplex.state import Ending, Simplex, Standardised
from app.model.certificates import FeasiblePoint, Ray
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.numbers import ONE
from app.model.problem import Point
from app.model.standard import StandardForm

NONE_LEFT, NO_STOP, NOT_OPTIMAL = "none-left", "no-stop", "not-optimal"
WAYS = {"up": 1, "down": -1}


@dataclass(frozen=True)
class PurifyStep(Step):
    state: Purification

    @property
    def size(self) -> int:
        return self.state.tableau.size


@dataclass(frozen=True)
class StartChosen(PurifyStep):
    """The first point and basis. An "only" point is the whole region."""

    form: StandardForm
    source: Literal["given", "found", "only"]
    is_basis_given: bool
    redundant: tuple[int, ...]
    lines: tuple[Point, ...]


@dataclass(frozen=True)
class PointMoved(PurifyStep):
    """One move of `column`. With no `limit`, the column was on a line."""

    column: int
    limit: Limit | None
    after: Purification


@dataclass(frozen=True)
class BasisChanged(PurifyStep):
    """Degenerate pivots from `state`: the columns that entered and left."""

    swaps: tuple[tuple[int, int], ...]


class Purify(Method[Purification]):
    name = "purify"
    state_type = Purification
    takes = (Numbers("point"), Option("basis"))
    lists = ("iterations", "lines")

    @cached_property
    def form(self) -> StandardForm:
        return start.unsplit_form(self.problem)

    @cached_property
    def lines(self) -> tuple[Point, ...]:
        return lines_of(self.problem)

    def start(self) -> tuple[Purification, Steps]:
        form = self.form
        # The simplex knows a free variable by its two parts, and a basis may be copied from there.
        basis = [name.rstrip("+-") or name for name in self.options["basis"]]
        found = given_basis(form, basis, frozenset()) if basis else None
        source: Literal["given", "found", "only"]
        if self.options["point"]:
            point, source = given_point("point", self.options["point"], self.problem.names), "given"
            start.check_feasible(self.problem, point)
        else:
            first = start.phase_one(form)
            if not first.is_feasible:
                return Purification(first.tableau, first.tableau.solution(), ending="infeasible"), ()
            inner = start.inner_point(form, first.tableau)
            point, source = inner or form.point(first.tableau.point()), "found" if inner else "only"
        found = found or eliminate(form, slack_basis(form))
        state = Purification(found.tableau, start.in_columns(form, point))
        return state, (Standardised(form), StartChosen(state, form, source, bool(basis), found.redundant, self.lines))

    def ask(self, state: Purification) -> Question | None:
        names, j = state.tableau.names, state.chosen
        if state.ending:
            return None
        if state.is_basic:
            return Question("verdict", ("optimal", NOT_OPTIMAL), NOT_OPTIMAL if state.negative_costs else "optimal")
        if j is None:
            pick = state.next_to_move
            return Question("variable-to-move", (*names, NONE_LEFT), NONE_LEFT if pick is None else names[pick])
        if not state.way:
            return Question("way", tuple(WAYS), "up" if state.best_way(j) > 0 else "down")
        first = ratios.tightest(state.stops(j, state.way))
        choices = (*(names[k] for k in (*state.tableau.basis, j)), NO_STOP)
        return Question("stopped-by", choices, names[first[0].column] if first else NO_STOP)

    def judge(self, state: Purification, answer: Answer) -> Judgement:
        question, j = self.ask(state), state.chosen
        assert question is not None
        if answer == question.pick:
            return RIGHT
        if state.is_basic:
            return wrong(CommonMistake.STOPPED_EARLY if answer == "optimal" else CommonMistake.MISSED_OPTIMUM)
        if j is None:
            mistake = _move_mistake(state, answer)
        elif state.way:
            mistake = _stop_mistake(state, j, answer)
        else:
            mistake = _way_mistake(state, j, WAYS[answer])
        return wrong(mistake) if mistake else ALLOWED

    def apply(self, state: Purification, answer: Answer) -> tuple[Purification, Steps]:
        names, j = state.tableau.names, state.chosen
        if state.is_basic:
            return replace(state, ending="optimal" if answer == "optimal" else "feasible"), ()
        if j is None and answer == NONE_LEFT:
            after, swaps = replace(
                state, is_basic=True, ending=None if self.problem.sense else "feasible"
            ).settle_degeneracy()
            return after, (BasisChanged(state, swaps),) if swaps else ()
        if j is None:
            return replace(state, chosen=names.index(answer)), ()
        if not state.way:
            return replace(state, way=WAYS[answer]), ()
        if answer == NO_STOP and state.cost(j):
            return replace(state, ending="unbounded"), ()
        limit = next((limit for limit in state.stops(j, state.way) if names[limit.column] == answer), None)
        after = state.moved(j, limit)
        return after, (PointMoved(state, j, limit, after),)

    def outcome(self, state: Purification) -> Outcome:
        form, tableau = self.form, state.tableau
        if state.ending == "infeasible":
            return conclude(form, Simplex(tableau, "phase-one", "bland"), Ending("infeasible"))
        point = form.point(state.point)
        if state.chosen is not None:
            return Unbounded(Ray(point, form.direction(tableau.edge(state.chosen, state.way))))
        claim = AtVertex(point, self.lines)
        if state.ending == "optimal":
            return optimal_with(conclude(form, Simplex(tableau, "primal", "bland"), Ending("optimal")), claim)
        if (j := state.improving_column) is None:
            return FeasibleWith(FeasiblePoint(point), claim)
        better = dict(zip(tableau.names, state.values_after(j, state.room(j) or ONE), strict=True))
        return FeasibleWith(FeasiblePoint(point), claim, form.point(better))

    def best_known(self, state: Purification) -> Json:
        return {} if state.ending == "infeasible" else located(self.problem, self.form.point(state.point))

    def effort(self, state: Purification) -> int:
        return state.moves

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, StartChosen):
            for k, line in enumerate(step.lines, start=1):
                yield "lines", {"name": f"d{k}", "direction": line}
        if isinstance(step, PointMoved):
            names, point = step.state.tableau.names, self.form.point(step.after.point)
            record = {"enter": names[step.column], "leave": names[step.limit.column if step.limit else step.column]}
            objective = self.problem.objective(point) if self.problem.sense else None
            yield "iterations", record | {"objective": objective, "point": point}

    def slack_names(self) -> tuple[str, ...]:
        return tuple(row.slack for row in self.form.rows if row.slack)


def _move_mistake(state: Purification, answer: Answer) -> Mistake | None:
    if answer == NONE_LEFT:
        return PurifyMistake.NOT_YET_BASIC
    j = state.tableau.names.index(answer)
    if j in state.tableau.basis:
        return PurifyMistake.BASIC_MOVED
    return None if j in state.movable else PurifyMistake.ALREADY_SETTLED


def _way_mistake(state: Purification, j: int, way: int) -> Mistake | None:
    if state.cost(j):
        return PurifyMistake.WORSE_WAY
    return PurifyMistake.ENDLESS_WAY if state.stops(j, -way) and not state.stops(j, way) else None


def _stop_mistake(state: Purification, j: int, answer: Answer) -> Mistake | None:
    if answer == NO_STOP:
        return PurifyMistake.STOP_OVERLOOKED
    stops, k = state.stops(j, state.way), state.tableau.names.index(answer)
    if all(limit.column != k for limit in stops):
        return PurifyMistake.FREE_VARIABLE_STOPS if state.is_free(k) else PurifyMistake.DOES_NOT_FALL
    return None if any(limit.column == k for limit in ratios.tightest(stops)) else SimplexMistake.NOT_MINIMUM_RATIO
