"""What the subgradient method starts from: its options, read and checked, and a first incumbent."""

import re

from app.methods.given import given_number, given_numbered
from app.methods.integer.branching.method import BranchAndBound, read_incumbent
from app.methods.lagrangian.outcomes import solve_briefly
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.spelling import without_name
from app.model.errors import N_, InputError
from app.model.numbers import ZERO, Q, Vector
from app.model.problem import Point, Problem, evaluate

STEPS, MOST_STEPS = 100, 1000


def rho(text: str) -> Q:
    value = given_number("rho", text or "2")
    if not 0 < value <= 2:
        raise InputError("bad-option", N_("The option rho must be above 0 and at most 2, not {value}."), value=value)
    return value


def steps(text: str) -> int:
    value = given_number("steps", text or str(STEPS))
    if value.denominator > 1 or not 0 <= value <= MOST_STEPS:
        message = N_("The option steps must be a whole number from 0 to {limit}, not {value}.")
        raise InputError("bad-option", message, limit=MOST_STEPS, value=value)
    return int(value)


def multipliers(text: str, relaxation: Relaxation) -> Vector:
    if not text:
        return (ZERO,) * len(relaxation.rows)
    if not relaxation.rows:
        raise InputError("bad-option", N_("The option u needs relax, to say which constraints its values belong to."))
    given = given_numbered("u", text, [i + 1 for i in relaxation.linking])
    for i, value in enumerate(given):
        if value < 0 and not relaxation.is_free(i):
            message = N_("Constraint {number} is an inequality, so its multiplier cannot be {value}: it must be ≥ 0.")
            raise InputError("bad-option", message, number=relaxation.linking[i] + 1, value=value)
    return given


def incumbent(text: str, problem: Problem) -> tuple[Q, Point | None]:
    """Reads the incumbent, given as a feasible point or only as a value.

    A value that no point reaches is refused, since it would close the gap too soon.
    """
    text = without_name(text, problem.objective_name)
    # A lone comma between digits is a decimal mark.
    if re.search(r"[=;(\[]|,\s|,.*,", text):
        point = read_incumbent(text, problem)
        return problem.objective(point), point
    value, optimum = given_number("incumbent", text), solve_briefly(problem, BranchAndBound)
    is_too_good = optimum.value is not None and problem.to_minimum * (optimum.value - value) > 0
    if optimum.status == "infeasible" or is_too_good:
        message = N_("No feasible point is as good as the incumbent {value}. Give a feasible point’s value, or none.")
        raise InputError("bad-option", message, value=value)
    return value, None


def improve_greedily(problem: Problem, point: Point) -> Point:
    """A better feasible point: each variable in turn, the most rewarding first, moves as far as the constraints allow.

    A poor incumbent would make the subgradient's steps far too long.

    >>> from app.reading import read_problem
    >>> knapsack = read_problem("max 5x + 4y; 3x + y <= 7; x, y integer").problem
    >>> [int(value) for value in improve_greedily(knapsack, {"x": ZERO, "y": ZERO}).values()]
    [2, 1]
    """
    point = dict(point)
    for variable in sorted(problem.variables, key=lambda each: -abs(problem.costs.get(each.name, ZERO))):
        name = variable.name
        if not (cost := problem.to_minimum * problem.costs.get(name, ZERO)):
            break
        way, bound = (1, variable.upper) if cost < 0 else (-1, variable.lower)
        rooms = [] if bound is None else [way * (bound - point[name])]
        for row in problem.constraints:
            rate = way * row.terms.get(name, ZERO)
            if rate and row.relation != ("<=" if rate < 0 else ">="):
                rooms.append((row.rhs - evaluate(row.terms, point)) / rate)
        room = min(rooms, default=ZERO)
        point[name] += way * (Q(room // 1) if variable.integer else room)
    return point
