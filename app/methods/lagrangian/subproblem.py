"""An integer subproblem. The student picks its optimum from a short list, or else branch-and-bound finds it."""

from itertools import product
from math import ceil, floor

from app.methods.decomposition.generation import SubproblemTooHard
from app.methods.decomposition.split import Split, SubproblemResult
from app.methods.decomposition.subproblem import linear_optimum, primitive
from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Question, wrong
from app.methods.integer.branching.method import BranchAndBound
from app.methods.lagrangian.mistakes import LagrangianMistake
from app.methods.outcomes import Stopped
from app.methods.run import solve
from app.methods.setup import configure
from app.model.limits import check_time
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Point, Problem, Terms

# The most points that the student is asked to choose among: those of five binary variables.
LISTED_POINTS = 32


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
