"""Integer problems solved by trying every point. Every integer variable must have both bounds."""

from dataclasses import dataclass, replace
from itertools import product

from app.methods.run import solve
from app.model.numbers import Q
from app.model.problem import Variable
from app.solving.setup import set_up


@dataclass(frozen=True)
class Best:
    status: str
    objective: Q | None = None


def integer_points(problem):
    """Every feasible point of a pure problem.

    In a mixed one, a feasible point for each assignment of the integer variables that has any: the best, if one is.
    """
    return [point for _, point in _completions(problem)]


def brute_force(problem):
    """The status and the exact optimum."""
    found = list(_completions(problem))
    if not found:
        return Best("infeasible")
    if problem.sense is None:
        return Best("feasible")
    if any(status == "unbounded" for status, _ in found):
        return Best("unbounded")
    return Best("optimal", (max if problem.sense == "max" else min)(problem.objective(point) for _, point in found))


def _completions(problem):
    integers = [variable for variable in problem.variables if variable.integer]
    for values in product(*map(_whole_values, integers)):
        fixed = {variable.name: value for variable, value in zip(integers, values, strict=True)}
        if len(fixed) == len(problem.variables):
            if problem.admits(fixed):
                yield "optimal", fixed
            continue
        variables = tuple(Variable(v.name, fixed[v.name], fixed[v.name]) if v.integer else v for v in problem.variables)
        _, outcome = solve(set_up(replace(problem, variables=variables, products=()), "bounded-primal"), keep=0)
        if outcome.status != "infeasible":
            yield outcome.status, outcome.certificate.point


def _whole_values(variable):
    low, high = variable.lower, variable.upper
    return [Q(k) for k in range(-(-low.numerator // low.denominator), high.numerator // high.denominator + 1)]
