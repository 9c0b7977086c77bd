"""Makes the data whole before any cut, so that the slacks and the shifted variables are integer too."""

from dataclasses import dataclass, replace
from math import lcm

from app.methods.dialogue import Step
from app.model.numbers import ONE, Q, Vector
from app.model.problem import Constraint, Problem, Variable
from app.model.standard import StandardForm


@dataclass(frozen=True)
class MadeWhole(Step):
    """The constraints of `written` are multiplied by `factors`. The result, `whole`, has the same integer points."""

    written: Problem
    whole: Problem
    factors: Vector


def floor(number: Q) -> Q:
    return Q(number.numerator // number.denominator)


def fractional(number: Q) -> Q:
    """
    >>> str(fractional(Q(-1, 4)))
    '3/4'
    """
    return number - floor(number)


def make_whole(problem: Problem) -> MadeWhole:
    integers = {variable.name for variable in problem.variables if variable.integer}
    factors = tuple(_factor(row) if _is_over(row, integers) else ONE for row in problem.constraints)
    rows = tuple(
        replace(row, terms={name: factor * entry for name, entry in row.terms.items()}, rhs=factor * row.rhs)
        for row, factor in zip(problem.constraints, factors, strict=True)
    )
    whole = replace(problem, variables=tuple(map(_rounded, problem.variables)), constraints=rows)
    return MadeWhole(problem, whole, factors)


def integer_columns(form: StandardForm) -> tuple[str, ...]:
    """The columns that must be whole, once the data are. A slack is integer if all the rest of its row is."""
    parts = [part for change in form.substitutions if change.variable.integer for part in change.parts]
    return (*parts, *(row.slack for row in form.rows if row.slack and _is_over(row.source, set(parts))))


def _is_over(row: Constraint, names: set[str]) -> bool:
    return all(name in names for name, entry in row.terms.items() if entry)


def _factor(row: Constraint) -> Q:
    return Q(lcm(row.rhs.denominator, *(entry.denominator for entry in row.terms.values())))


def _rounded(variable: Variable) -> Variable:
    if not variable.integer:
        return variable
    lower, upper = variable.lower, variable.upper
    return replace(variable, lower=lower and -floor(-lower), upper=upper and floor(upper))
