"""The subgradient method's options, read and checked."""

import re

from app.methods.given import given_number, given_numbered
from app.methods.integer.branching.incumbent import read_incumbent
from app.methods.integer.branching.method import BranchAndBound
from app.methods.lagrangian.reference_values import solved_by
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.spelling import without_name
from app.model.errors import N_, InputError
from app.model.numbers import ZERO, Q, Vector
from app.model.problem import Point, Problem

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
    """A feasible point, or only its value. One that no point reaches would make the gap close too soon."""
    text = without_name(text, problem.objective_name)
    # A lone comma between digits is a decimal mark.
    if re.search(r"[=;(\[]|,\s|,.*,", text):
        point = read_incumbent(text, problem)
        return problem.objective(point), point
    value, optimum = given_number("incumbent", text), solved_by(problem, BranchAndBound)
    if optimum.status == "infeasible" or (
        optimum.value is not None and problem.to_minimum * (optimum.value - value) > 0
    ):
        message = N_("No feasible point is as good as the incumbent {value}. Give a feasible point’s value, or none.")
        raise InputError("bad-option", message, value=value)
    return value, None
