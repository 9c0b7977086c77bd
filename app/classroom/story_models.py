"""Compares the model that a student typed with a story's own, row by row, up to order and scale.

Both become sets of half-spaces, so a bound may be typed as a row, and an equation as two inequalities.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from app.model.errors import N_, InputError, excerpt
from app.model.fortet import as_typed
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Problem, Variable

Direction = tuple[tuple[str, Q], ...]


class HalfSpace(NamedTuple):
    """The half-space `direction` ≤ `limit`, with the variables sorted and a first coefficient of 1 or -1."""

    direction: Direction
    limit: Q

    @property
    def opposite(self) -> "HalfSpace":
        return HalfSpace(tuple((name, -value) for name, value in self.direction), -self.limit)


@dataclass(frozen=True)
class ModelComparison:
    """Which of the student's `rows` and `domains` match. Those that they left out are counted, never shown."""

    objective: bool
    rows: tuple[tuple[Constraint, bool], ...]
    domains: tuple[tuple[Variable, bool], ...]
    missing: int

    @property
    def is_right(self) -> bool:
        return self.objective and not self.missing and all(right for _, right in (*self.rows, *self.domains))


def given_names(model: Problem) -> tuple[str, ...]:
    return (as_typed(model) or model).names


def compare(typed: Problem, model: Problem) -> ModelComparison:
    if unknown := [name for name in given_names(typed) if name not in given_names(model)]:
        message = N_("“{name}” is not one of this story's variables. Use only: {known}.")
        raise InputError("unknown-variable", message, name=excerpt(unknown[0]), known=", ".join(given_names(model)))
    theirs, ours = _Shape(typed, given_names(model)), _Shape(model, given_names(model))

    def matches(halves: set[HalfSpace]) -> bool:
        # Half of an equation is not that equation.
        whole = all(half.opposite in theirs.halves for half in halves if half.opposite in ours.halves)
        return whole and all(_is_covered(half, ours.halves) for half in halves)

    def fits(variable: Variable) -> bool:
        known = all(_is_covered(half, ours.halves) for half in _bounds(variable))
        return known and variable.integer == (variable.name in ours.integers)

    rows = tuple((row, bool(halves) and matches(halves)) for row, halves in theirs.rows)
    needed = {frozenset(halves) for _, halves in ours.rows} | {frozenset([half]) for half in ours.bounds}
    lacking = [row for row in needed if not all(_is_covered(half, theirs.halves) for half in row)]
    domains = tuple((variable, fits(variable)) for variable in theirs.variables)
    return ModelComparison(theirs.objective == ours.objective, rows, domains, len(lacking))


class _Shape:
    """A problem as half-spaces. A variable that is left out is nonnegative, as it would be if it were used."""

    def __init__(self, problem: Problem, names: tuple[str, ...]) -> None:
        self.products = {product.name: "·".join(sorted(product.factors)) for product in problem.products}
        problem = as_typed(problem) or problem
        declared = {variable.name: variable for variable in problem.variables}
        self.variables = [declared.get(name, Variable(name)) for name in names]
        self.integers = {variable.name for variable in self.variables if variable.integer}
        self.bounds = {half for variable in self.variables for half in _bounds(variable)}
        self.rows = [(row, self._halves(row)) for row in problem.constraints]
        self.halves = self.bounds.union(*(halves for _, halves in self.rows))
        # A constant moves no optimum, and to maximise is to minimise the opposite.
        self.objective = self._half(problem.costs, Q(problem.to_minimum), ZERO)

    def _halves(self, row: Constraint) -> set[HalfSpace]:
        signs = {"<=": (ONE,), ">=": (-ONE,), "=": (ONE, -ONE)}[row.relation]
        return {half for sign in signs if (half := self._half(row.terms, sign, row.rhs))}

    def _half(self, terms: Mapping[str, Q], sign: Q, limit: Q) -> HalfSpace | None:
        used = sorted((self.products.get(name, name), value) for name, value in terms.items() if value)
        if not used:
            return None
        scale = sign / abs(used[0][1])
        return HalfSpace(tuple((name, value * scale) for name, value in used), limit * scale)


def _bounds(variable: Variable) -> set[HalfSpace]:
    ends = ((-ONE, variable.lower), (ONE, variable.upper))
    return {HalfSpace(((variable.name, sign),), sign * end) for sign, end in ends if end is not None}


def _is_covered(half: HalfSpace, halves: set[HalfSpace]) -> bool:
    """Whether it is among them, or is a sign that makes no difference, such as x ≥ 0 beside x ≥ 2."""
    if half in halves:
        return True
    is_sign = len(half.direction) == 1 and half.limit == 0
    return is_sign and any(other.direction == half.direction and other.limit < 0 for other in halves)
