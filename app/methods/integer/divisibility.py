"""Rounding, and what divisibility shows before any search, such as that 2x + 4y = 7 has no integer solution."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from app.model import limits
from app.model.certificates import combination
from app.model.numbers import ONE, ZERO, Q, Vector, common_measure
from app.model.problem import REVERSED, Problem, Terms, Variable

# Elimination's numbers grow fast, so larger systems are only tested one equation at a time.
ELIMINATED_EQUATIONS = 12


def floor(number: Q) -> Q:
    return Q(number.numerator // number.denominator)


def fractional(number: Q) -> Q:
    """
    >>> str(fractional(Q(-1, 4)))
    '3/4'
    """
    return number - floor(number)


def with_whole_bounds(variable: Variable) -> Variable:
    """Rounds an integer variable's bounds inward."""
    if not variable.integer:
        return variable
    lower, upper = variable.lower, variable.upper
    return replace(variable, lower=lower and -floor(-lower), upper=upper and floor(upper))


def objective_step(problem: Problem) -> Q | None:
    """At every integer point, the objective less its constant is a multiple of this. None if nothing is known."""
    costs = _nonzero(problem.costs)
    return common_measure(costs.values()) if costs and _over_integers(problem, costs) else None


@dataclass(frozen=True)
class Indivisible:
    """A proof of infeasibility: the sum `terms` must be whole, yet lie from `low` to `high`, where no whole number
    does.

    With `weights`, the sum is that combination of the equations. Otherwise each end comes from a constraint that is a
    multiple of `terms`, or from a variable's bound.
    """

    terms: Terms
    low: Q
    high: Q
    weights: Vector = ()

    def proves(self, problem: Problem) -> bool:
        whole = _over_integers(problem, self.terms) and all(entry.denominator == 1 for entry in self.terms.values())
        return whole and _no_whole_between(self.low, self.high) and self._follows(problem)

    def _follows(self, problem: Problem) -> bool:
        if not self.weights:
            ends = [end for end in range_ends(problem) if end.terms == self.terms]
            return any(end.is_low and end.value >= self.low for end in ends) and any(
                not end.is_low and end.value <= self.high for end in ends
            )
        if len(self.weights) != len(problem.constraints):
            return False
        terms, rhs = combination(problem, self.weights)
        used = [row for row, weight in zip(problem.constraints, self.weights, strict=True) if weight]
        return (
            all(row.relation == "=" for row in used) and _nonzero(terms) == self.terms and self.low <= rhs <= self.high
        )


@dataclass(frozen=True)
class RangeEnd:
    """A lower or upper limit on a sum with coprime whole coefficients. `row` is its constraint, or None for a bound."""

    terms: Terms
    is_low: bool
    value: Q
    row: int | None = None


def indivisible(problem: Problem) -> Indivisible | None:
    """The simplest proof by divisibility that there is no integer point. Finding none proves nothing."""
    equations = [i for i, row in enumerate(problem.constraints) if row.relation == "="]
    for i in equations:
        if found := _eliminate(problem, [i]):
            return found
    if found := _narrow_range(problem):
        return found
    return _eliminate(problem, equations) if 1 < len(equations) <= ELIMINATED_EQUATIONS else None


def range_ends(problem: Problem) -> Iterator[RangeEnd]:
    for variable in problem.variables:
        for is_low, bound in ((True, variable.lower), (False, variable.upper)):
            if variable.integer and bound is not None:
                yield RangeEnd({variable.name: ONE}, is_low, bound)
    for i, row in enumerate(problem.constraints):
        terms = {name: entry for name in problem.names if (entry := row.terms.get(name))}
        if terms and _over_integers(problem, terms):
            # With its first coefficient positive, a sum has one spelling.
            scale = common_measure(terms.values()) * (1 if next(iter(terms.values())) > 0 else -1)
            relation = row.relation if scale > 0 else REVERSED[row.relation]
            scaled = {name: entry / scale for name, entry in terms.items()}
            for is_low in {"<=": (False,), ">=": (True,), "=": (True, False)}[relation]:
                yield RangeEnd(scaled, is_low, row.rhs / scale, i)


def _narrow_range(problem: Problem) -> Indivisible | None:
    ranges: dict[tuple[tuple[str, Q], ...], list[RangeEnd]] = {}
    for end in range_ends(problem):
        ranges.setdefault(tuple(end.terms.items()), []).append(end)
    for terms, ends in ranges.items():
        low = max((end.value for end in ends if end.is_low), default=None)
        high = min((end.value for end in ends if not end.is_low), default=None)
        # Ends that cross are left to the relaxation, which is infeasible for a plainer reason.
        if low is not None and high is not None and low <= high and _no_whole_between(low, high):
            return Indivisible(dict(terms), low, high)
    return None


def _eliminate(problem: Problem, equations: list[int]) -> Indivisible | None:
    """Hermite's elimination: each equation in turn comes down to one variable, whose value must be whole."""
    width = len(problem.variables)
    continuous = [j for j, variable in enumerate(problem.variables) if not variable.integer]
    # A row is its coefficients, its right-hand side, and its weight on each equation.
    rows = [
        [problem.constraints[i].terms.get(name, ZERO) for name in problem.names]
        + [problem.constraints[i].rhs, *(ONE if k == i else ZERO for k in equations)]
        for i in equations
    ]
    while rows:
        limits.check_time()
        column = next((j for j in continuous if rows[0][j]), None)
        absorbed = column is not None
        column = column if absorbed else _reduce_first_row(rows, width)
        first = rows.pop(0)
        if column is None:
            continue
        first = [entry / abs(first[column]) for entry in first]
        if not absorbed and first[width].denominator > 1:
            return _proof_from(problem, dict(zip(equations, first[width + 1 :], strict=True)))
        rows = [[a - row[column] / first[column] * b for a, b in zip(row, first, strict=True)] for row in rows]
    return None


def _reduce_first_row(rows: list[list[Q]], width: int) -> int | None:
    """Euclid's algorithm on the columns, a change of integer variables, until the first row has one entry."""
    first = rows[0]
    while len(live := sorted((j for j in range(width) if first[j]), key=lambda j: abs(first[j]))) > 1:
        least, *others = live
        for j in others:
            times = floor(first[j] / first[least])
            for row in rows:
                row[j] -= times * row[least]
    return live[0] if live else None


def _proof_from(problem: Problem, by_row: dict[int, Q]) -> Indivisible:
    weights = tuple(by_row.get(i, ZERO) for i in range(len(problem.constraints)))
    terms, rhs = combination(problem, weights)
    return Indivisible(_nonzero(terms), rhs, rhs, weights)


def _no_whole_between(low: Q, high: Q) -> bool:
    return floor(high) < low


def _nonzero(terms: Terms) -> Terms:
    return {name: entry for name, entry in terms.items() if entry}


def _over_integers(problem: Problem, terms: Terms) -> bool:
    return terms.keys() <= {variable.name for variable in problem.variables if variable.integer}
