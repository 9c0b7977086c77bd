"""A problem's constraints in two parts: those that link, and those that the subproblem keeps."""

from dataclasses import dataclass, replace

from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ZERO, Q, Vector
from app.model.problem import Constraint, Point, Problem, Sense, Terms


@dataclass(frozen=True)
class SubproblemResult:
    """A subproblem's best point or, with a `ray`, a point from which it improves for ever."""

    point: Point
    ray: Point | None = None


@dataclass(frozen=True)
class Split:
    """`linking` holds places, from 0. The variables' signs and bounds always stay in the subproblem."""

    problem: Problem
    linking: tuple[int, ...]

    @cached_property
    def kept(self) -> tuple[int, ...]:
        return tuple(i for i in range(len(self.problem.constraints)) if i not in self.linking)

    @cached_property
    def rows(self) -> tuple[Constraint, ...]:
        return tuple(self.problem.constraints[i] for i in self.linking)

    @cached_property
    def region(self) -> Problem:
        """The subproblem's set, with no objective."""
        return Problem(self.problem.variables, tuple(self.problem.constraints[i] for i in self.kept))

    def subproblem(self, sense: Sense, costs: Terms, constant: Q, letters: str) -> Problem:
        """Its objective is named by the first of the `letters` that is free."""
        name = Namer([*self.problem.names, self.problem.objective_name]).numbered(letters, "")
        costs = {x: cost for x, cost in costs.items() if cost}
        return replace(self.region, sense=sense, costs=costs, constant=constant, objective_name=name)

    def weighted(self, weights: Vector) -> Terms:
        """The left side of the linking rows' weighted sum."""
        terms = dict.fromkeys(self.problem.names, ZERO)
        for weight, row in zip(weights, self.rows, strict=True):
            for name, entry in row.terms.items():
                terms[name] += weight * entry
        return terms

    def by_constraint(self, of_linking: Vector, of_kept: Vector) -> Vector:
        """A number for each row of each part, back in the order written."""
        numbers = dict(zip((*self.linking, *self.kept), (*of_linking, *of_kept), strict=True))
        return tuple(numbers[i] for i in sorted(numbers))
