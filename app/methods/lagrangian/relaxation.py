"""The Lagrangian relaxation of a problem, the base of the two methods that use it, and its dual function.

The student picks the integer subproblem's optimum from a short list, or else branch-and-bound finds it.
"""

from dataclasses import dataclass
from itertools import product
from math import ceil, floor
from typing import Any

from app.methods.decomposition.generation import SubproblemTooHard
from app.methods.decomposition.split import (
    DONE,
    Split,
    SplittingMethod,
    SubproblemResult,
    linear_optimum,
    primitive,
    row_name,
)
from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Question, State, wrong
from app.methods.integer.branching.method import BranchAndBound
from app.methods.mistakes import Mistake
from app.methods.options import Options
from app.methods.outcomes import Stopped
from app.methods.run import solve
from app.methods.setup import configure
from app.model.codec import Json
from app.model.errors import N_, InputError, Unsuited
from app.model.lazy import cached_property
from app.model.limits import check_time
from app.model.numbers import ONE, ZERO, Q, Vector, dot
from app.model.problem import Point, Problem, Terms, evaluate

# The most points that the student is asked to choose among: those of five binary variables.
LISTED_POINTS = 32
# A line, as its value at 0 and its slope.
ValueLine = tuple[Q, Q]


class LagrangianMistake(Mistake):
    NOTHING_RELAXED = "nothing-relaxed", N_("No constraint relaxed"), "choice-of-relaxation"
    SUBPROBLEM_LEFT_UNBOUNDED = (
        "subproblem-left-unbounded",
        N_("Relaxation that leaves a variable unbounded"),
        "choice-of-relaxation",
    )
    BREAKS_KEPT_ROW = "breaks-kept-row", N_("Point that breaks a constraint that was kept"), "dual-function"
    NOT_BEST_POINT = "not-best-point", N_("Not the subproblem’s best point"), "dual-function"
    WRONG_WAY = "wrong-way", N_("Multiplier moved the wrong way"), "multiplier-update"
    NEGATIVE_MULTIPLIER = "negative-multiplier", N_("Multiplier taken below zero"), "multiplier-update"
    TIGHT_ROW_MOVES = "tight-row-moves", N_("Tight constraint’s multiplier moved"), "multiplier-update"
    MULTIPLIER_KEPT = "multiplier-kept", N_("Multiplier kept where it should move"), "multiplier-update"


@dataclass(frozen=True)
class Relaxation(Split):
    """A problem whose linking constraints are moved into the objective, each with a multiplier."""

    @property
    def excess_signs(self) -> tuple[int, ...]:
        """For each relaxed row, the sign that turns its left side minus its right side into its excess."""
        return tuple(-1 if row.relation == ">=" else 1 for row in self.rows)

    def excess(self, point: Point) -> Vector:
        """By how much a point breaks each relaxed row. So an inequality's multiplier is never negative."""
        return tuple(
            way * (evaluate(row.terms, point) - row.rhs) for way, row in zip(self.excess_signs, self.rows, strict=True)
        )

    def is_free(self, i: int) -> bool:
        """Whether multiplier i may have either sign, as an equation's may."""
        return self.rows[i].relation == "="

    def allows(self, multipliers: Vector) -> bool:
        return all(u >= 0 or self.is_free(i) for i, u in enumerate(multipliers))

    def weights(self, multipliers: Vector) -> Vector:
        """What multiplies each row's left side in the objective."""
        return tuple(self.problem.to_minimum * way * u for way, u in zip(self.excess_signs, multipliers, strict=True))

    def multipliers(self, prices: Vector) -> Vector:
        """The multipliers that a master's prices stand for."""
        return tuple(-weight for weight in self.weights(prices[:-1]))

    def lagrangian(self, multipliers: Vector) -> Problem:
        """The subproblem at these multipliers."""
        problem, weights = self.problem, self.weights(multipliers)
        assert problem.sense is not None
        costs = {x: problem.costs.get(x, ZERO) + penalty for x, penalty in self.weighted(weights).items()}
        return self.subproblem(problem.sense, costs, problem.constant - dot(weights, (r.rhs for r in self.rows)), "lφ")

    def line(self, point: Point) -> ValueLine:
        """With a single multiplier, a point's Lagrangian is a line. Returns its value at 0 and its slope."""
        return self.problem.objective(point), self.problem.to_minimum * self.excess(point)[0]


class LagrangianMethod(SplittingMethod[State]):
    """What both methods share: the problems that they accept, and the choice of the constraints to relax."""

    solves_integers = True
    rows_option = "relax"

    def __init__(self, problem: Problem, options: Options) -> None:
        instead = "branch-and-bound" if problem.has_integers else "primal"
        if problem.sense is None:
            message = N_("A Lagrangian relaxation bounds an objective, and this problem has none. Try {instead}.")
            raise Unsuited(message, instead)
        if not problem.constraints:
            raise Unsuited(N_("This problem has no constraint to relax. Try {instead}."), instead)
        super().__init__(problem, options)
        if not (self.given or self.asks_rows):
            raise InputError("bad-option", N_("The option relax must name at least one constraint."))

    def split(self, chosen: tuple[int, ...]) -> Relaxation:
        return Relaxation(self.problem, chosen)

    @cached_property
    def first_relaxable(self) -> int | None:
        """The first constraint that can be relaxed without leaving a variable unbounded."""
        return next((i for i in range(len(self.problem.constraints)) if not unbounded_variable(self.split((i,)))), None)

    def suggestion(self, chosen: tuple[int, ...]) -> Answer:
        return DONE if chosen else row_name(self.first_relaxable or 0)

    def judge_rows(self, chosen: tuple[int, ...], answer: Answer) -> Judgement:
        if answer == DONE and not chosen:
            return wrong(LagrangianMistake.NOTHING_RELAXED)
        return super().judge_rows(chosen, answer)

    def report(self, state: Any) -> Json:
        return {"relaxed": [i + 1 for i in state.chosen]}


def corners(relaxation: Relaxation, low: Q, high: Q) -> list[tuple[Q, Q]]:
    """The corners of the dual function of one multiplier, from left to right, with both ends of the range.

    Each is where the lines of two best points cross. The range is cut down to where the function is finite, and must
    hold such a value.
    """
    (low, left), (high, right) = _nearest_finite(relaxation, low), _nearest_finite(relaxation, high)
    found, waiting = {low: _height(left, low), high: _height(right, high)}, [(left, right)]
    while waiting:
        left, right = waiting.pop()
        if left[1] != right[1]:
            u, middle = _nearest_finite(relaxation, (right[0] - left[0]) / (left[1] - right[1]))
            if _height(middle, u) == _height(left, u):
                found[u] = _height(middle, u)
            else:
                waiting += [(left, middle), (middle, right)]
    return sorted(found.items())


def _height(line: ValueLine, u: Q) -> Q:
    return line[0] + u * line[1]


def _nearest_finite(relaxation: Relaxation, u: Q) -> tuple[Q, ValueLine]:
    """The nearest multiplier at which no ray improves the subproblem, and a best point's line there."""
    while True:
        check_time()
        found = integer_optimum(relaxation.lagrangian((u,)))
        assert found is not None
        if found.ray is None:
            return u, relaxation.line(found.point)
        (weight,) = relaxation.weights((Q(1),))
        u = -evaluate(relaxation.problem.costs, found.ray) / (weight * evaluate(relaxation.rows[0].terms, found.ray))


def listed_points(problem: Problem) -> dict[Answer, Point]:
    """Every whole point within the bounds, keyed by its answer, such as "1,0,1". Empty if they are too many to list."""
    spans, count = [], 1
    for variable in problem.variables:
        if not variable.integer or variable.lower is None or variable.upper is None:
            return {}
        low, high = ceil(variable.lower), floor(variable.upper)
        if not 0 < (count := count * (high - low + 1)) <= LISTED_POINTS:
            return {}
        spans.append(range(low, high + 1))
    return {",".join(map(str, each)): dict(zip(problem.names, map(Q, each), strict=True)) for each in product(*spans)}


def _best_listed(subproblem: Problem, points: dict[Answer, Point]) -> Answer | None:
    inside = [answer for answer, point in points.items() if subproblem.admits(point)]
    return min(inside, key=lambda answer: subproblem.to_minimum * subproblem.objective(points[answer]), default=None)


def integer_optimum(subproblem: Problem) -> SubproblemResult | None:
    """Solves a subproblem. Returns None if it is infeasible."""
    if points := listed_points(subproblem):
        best = _best_listed(subproblem, points)
        return None if best is None else SubproblemResult(points[best])
    _, outcome = solve(configure(BranchAndBound, subproblem), keep=0)
    if isinstance(outcome, Stopped):
        check_time()
        raise SubproblemTooHard("time" if outcome.limit == "time" else "nodes")
    result = outcome.report(subproblem)
    if outcome.status == "infeasible":
        return None
    return SubproblemResult(result["values"], primitive(result["ray"]) if outcome.status == "unbounded" else None)


def ask_point(subproblem: Problem) -> Question:
    points = listed_points(subproblem)
    best = _best_listed(subproblem, points)
    assert best is not None
    return Question("point", tuple(points), best)


def judge_point(subproblem: Problem, answer: Answer) -> Judgement:
    points, pick = listed_points(subproblem), ask_point(subproblem).pick
    if not subproblem.admits(points[answer]):
        return wrong(LagrangianMistake.BREAKS_KEPT_ROW)
    if subproblem.objective(points[answer]) != subproblem.objective(points[pick]):
        return wrong(LagrangianMistake.NOT_BEST_POINT)
    return RIGHT if answer == pick else ALLOWED


def unbounded_variable(split: Split) -> str | None:
    """A variable that the subproblem's constraints leave unbounded, if there is one."""
    variables = split.problem.variables
    one_way = {v.name: ONE if v.upper is None else -ONE for v in variables if (v.lower is None) != (v.upper is None)}
    trials: list[Terms] = [one_way] if one_way else []
    trials += [{v.name: way} for v in variables if v.lower is None and v.upper is None for way in (ONE, -ONE)]
    for costs in trials:
        found = linear_optimum(split.subproblem("max", costs, ZERO, "t"))
        if found and found.ray:
            return next(name for name, rate in found.ray.items() if rate)
    return None
