"""Reads and checks a starting incumbent that is given as an option."""

from app.methods.given import given_point
from app.model.errors import N_, InputError
from app.model.numbers import ONE, ZERO
from app.model.problem import Point, Problem, evaluate


def read_incumbent(text: str, problem: Problem) -> Point:
    point = given_point("incumbent", text, list(problem.own(dict.fromkeys(problem.names, ZERO))))
    for product in problem.products:
        point[product.name] = ONE if all(point[factor] for factor in product.factors) else ZERO
    _check(point, problem)
    return point


def _check(point: Point, problem: Problem) -> None:
    for variable in problem.variables:
        value = point[variable.name]
        if not variable.admits(value):
            message = N_("The starting incumbent has {name} = {value}, which is outside that variable’s bounds.")
            raise InputError("bad-option", message, name=variable.name, value=value)
        if variable.integer and value.denominator > 1:
            message = N_("The starting incumbent has {name} = {value}, but that variable must be an integer.")
            raise InputError("bad-option", message, name=variable.name, value=value)
    for number, row in enumerate(problem.constraints, start=1):
        if not row.admits(point):
            claim = f"{evaluate(row.terms, point)} {row.relation.replace('<=', '≤').replace('>=', '≥')} {row.rhs}"
            message = N_("The starting incumbent breaks constraint {number}: it would need {claim}.")
            raise InputError("bad-option", message, number=number, claim=claim)
