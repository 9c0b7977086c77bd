"""What happens on the way to a problem's solution, and how that is read from a run of the real method."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from math import ceil, floor, inf, prod
from typing import Literal, NamedTuple

from app.methods.dialogue import Step, is_tied
from app.methods.outcomes import Outcome
from app.methods.run import Run
from app.methods.simplex import dual_ratios, ratios
from app.methods.simplex.dual import DualPivot
from app.methods.simplex.state import Ended, Pivot, RowAdded, Simplex, TableauStep
from app.model import limits
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Point, Problem, Sense, Terms, evaluate
from app.solving.setup import set_up


class Tie(NamedTuple):
    """A tie at a pivot of the simplex, counted from 1 along the whole path."""

    pivot: int
    choice: Literal["enter", "leave"]


@dataclass(slots=True)
class Trace:
    """What happened along one path: its length, its ties, and how it ended.

    `fractions` counts the numbers whose denominator is too large, and `work` is what it cost to find out.
    """

    status: str = "stopped"
    pivots: int = 0
    # Cuts or nodes, for a method that counts them.
    rounds: int = 0
    artificial: bool = False
    # Ties in the rule's own choice, and in the ratio test.
    choice_ties: int = 0
    primal_ties: int = 0
    dual_ties: int = 0
    # Those of them that fall at a pivot, in order.
    tied_pivots: list[Tie] = field(default_factory=list, compare=False)
    # Pivots that gain nothing, and tableaux with a basic variable at a bound.
    stalls: int = 0
    degenerate: int = 0
    ends_degenerate: bool = False
    several_optima: bool = False
    whole: bool = False
    meets_a_bound: bool = False
    fractions: int = 0
    work: int = 0


# A longer run is no exercise, and a larger box of integer points is not searched.
MOST_MOVES = 300
MOST_POINTS = 4096
# The cost of one move, and of each number in its step, in the units of `Trace.work`.
MOVE_WORK, NUMBER_WORK = 500, 12


class Solver:
    """Runs the real methods, and counts their `work`, which bounds a search alike on every machine.

    `options` are the usual ones of each method, by its name.
    """

    def __init__(self, options: Mapping[str, Mapping[str, object]] | None = None) -> None:
        self.work, self.options = 0, options or {}

    def run(
        self, problem: Problem, method: str, most_rounds: float = inf, options: Mapping[str, object] | None = None
    ) -> tuple[Run, Outcome | None]:
        run = Run.start(set_up(problem, method, options or self.options.get(method)), keep=inf)
        while (question := run.method.ask(run.state)) and len(run.moves) < MOST_MOVES:
            if len(run.records.get(run.method.counts, ())) > most_rounds:
                break
            limits.check_time()
            run.answer(question.kind, question.pick)
        self.work += MOVE_WORK * (len(run.moves) + 6) + NUMBER_WORK * sum(step.size for step in run.steps or ())
        self.work += 4 * MOVE_WORK * len(run.records.get("bases", ()))
        return run, run.outcome()

    def trace(
        self,
        problem: Problem,
        method: str,
        denominator: int,
        most_rounds: float = inf,
        options: Mapping[str, object] | None = None,
    ) -> Trace:
        """Solves a problem and reads its path. A method with no tableaux is judged by the primal's path as well."""
        run, outcome = self.run(problem, method, most_rounds, options)
        result = run.report(outcome) if outcome else {}
        steps = list(_with_skipped(run.steps or ()))
        if not run.method.solves_integers and not any(isinstance(step, TableauStep) for step in steps):
            steps += self.run(problem, "primal")[0].steps or ()
        trace = Trace(result.get("status", "stopped"), len(run.records.get("iterations", ())))
        trace.rounds = len(run.records.get(run.method.counts, ()))
        numbers = list(_rationals(run.records))
        numbers += [Q(*map(int, end.split("/"))) for end in result.get("range", ()) if "/" in end]
        pivot = 0
        for step in steps:
            pivot += isinstance(step, Pivot)
            numbers += _read_step(step, trace, pivot)
            trace.choice_ties += run.method.broke_a_tie(step)
        trace.fractions = sum(number.denominator > denominator for number in numbers)
        if outcome and trace.status == "optimal":
            trace.whole = all("/" not in value for value in result["values"].values())
            trace.several_optima = not result.get("unique", True)
        self.work += len(numbers)
        return trace

    def count_optima(self, problem: Problem) -> int | None:
        """How many integer points are optimal, by trying all that could be. None if they are too many to try."""
        best = self._extreme(problem, problem.sense or "max", problem.costs, "auto")
        if best is None:
            return None
        level = Constraint(problem.costs, "=", best)
        face = replace(problem, constraints=(*problem.constraints, level))
        spans = [range(2) if v.is_binary else self._span(face, v.name) for v in problem.variables]
        if not 0 < (size := prod(map(len, spans))) <= MOST_POINTS:
            return None
        self.work += 50 * size
        points: Iterable[Point] = (dict(zip(problem.names, map(Q, each), strict=True)) for each in product(*spans))
        return sum(level.admits(point) and problem.admits(point) for point in points)

    def _span(self, problem: Problem, name: str) -> range:
        low, high = self._extreme(problem, "min", {name: ONE}), self._extreme(problem, "max", {name: ONE})
        return range(0) if low is None or high is None else range(ceil(low), floor(high) + 1)

    def _extreme(self, problem: Problem, sense: Sense, costs: Terms, method: str = "primal") -> Q | None:
        aimed = replace(problem, sense=sense, costs=costs)
        outcome = self.run(aimed, method)[1]
        return evaluate(costs, outcome.report(aimed)["values"]) if outcome and outcome.status == "optimal" else None


def _with_skipped(steps: Iterable[Step]) -> Iterator[Step]:
    for step in steps:
        yield from step.skipped
        yield step


def _rationals(data: object) -> Iterator[Q]:
    if isinstance(data, Q):
        yield data
    elif isinstance(data, Mapping | list | tuple):
        for item in data.values() if isinstance(data, Mapping) else data:
            yield from _rationals(item)


def _read_step(step: Step, trace: Trace, pivot: int) -> list[Q]:
    """Adds a step's ties to the trace, and returns the numbers that a student writes in it."""
    if isinstance(step, Pivot):
        found = _dual_test(step, trace, pivot) if isinstance(step, DualPivot) else _primal_test(step, trace, pivot)
        trace.stalls += min(found, default=ONE) == 0
        return found + _tableau(step.state, trace) + _tableau(step.after, trace)
    if isinstance(step, Ended):
        _last_choice(step.state, trace)
    if isinstance(step, TableauStep):
        return _tableau(step.state, trace)
    return _tableau(step.after, trace) if isinstance(step, RowAdded) else []


def _primal_test(step: Pivot, trace: Trace, pivot: int) -> list[Q]:
    state = step.state
    stops = ratios.limits(state.tableau, step.entering, ratios.direction(state, step.entering))
    enters, leaves = is_tied(ratios.improving(state).values()), len(ratios.tightest(stops)) > 1
    trace.choice_ties += enters
    trace.primal_ties += leaves
    trace.tied_pivots += [Tie(pivot, "enter")] * enters + [Tie(pivot, "leave")] * leaves
    return [stop.ratio for stop in stops]


def _dual_test(step: DualPivot, trace: Trace, pivot: int) -> list[Q]:
    found = dual_ratios.candidates(step.state, step.row or 0)
    leaves, enters = is_tied(dual_ratios.violations(step.state).values()), len(dual_ratios.cheapest(found)) > 1
    trace.choice_ties += leaves
    trace.dual_ties += enters
    trace.tied_pivots += [Tie(pivot, "leave")] * leaves + [Tie(pivot, "enter")] * enters
    return [candidate.ratio for candidate in found]


def _last_choice(state: Simplex, trace: Trace) -> None:
    """Counts a tie in the choice of a ray's column or an impossible row, which no pivot follows."""
    sizes = dual_ratios.violations(state) if state.stage == "dual" else ratios.improving(state)
    trace.choice_ties += is_tied(sizes.values())


def _tableau(state: Simplex, trace: Trace) -> list[Q]:
    tableau = state.tableau
    trace.artificial |= any(column.artificial for column in tableau.columns)
    trace.meets_a_bound |= bool(tableau.at_upper)
    trace.ends_degenerate = bool(tableau.degenerate_rows())
    trace.degenerate += trace.ends_degenerate
    objectives = [(*each.costs, each.value) for each in (tableau.objective, tableau.penalty) if each]
    return [number for row in (*tableau.rows, tableau.values, *objectives) for number in row if number != ZERO]
