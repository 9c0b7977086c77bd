"""The subproblem: which constraints it keeps, how the simplex solves it, and the question that asks for them."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar, Literal

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, Method, Question, State
from app.methods.given import given_rows
from app.methods.integer.branching.relaxations import finish_simplex
from app.methods.options import Option, Options
from app.methods.setup import configure
from app.methods.simplex import ratios
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.primal_method import BoundedPrimal, PrimalSimplex
from app.methods.simplex.state import Simplex
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ZERO, Q, Vector, common_measure
from app.model.problem import Constraint, Point, Problem, Sense, Terms

# With more variables than this between two bounds, a row for each would swamp the tableau.
BOUNDS_AS_ROWS = 6


@dataclass(frozen=True)
class SubproblemResult:
    """The subproblem's best point or, if it is unbounded, a point and a `ray` along which it improves for ever."""

    point: Point
    ray: Point | None = None


@dataclass(frozen=True)
class Split:
    """A problem, with the indices (from 0) of the linking constraints, which go to the master.

    The subproblem keeps the other constraints, and always the variables' signs and bounds.
    """

    problem: Problem
    linking: tuple[int, ...]

    @cached_property
    def kept(self) -> tuple[int, ...]:
        """The indices of the subproblem's constraints."""
        return tuple(i for i in range(len(self.problem.constraints)) if i not in self.linking)

    @cached_property
    def rows(self) -> tuple[Constraint, ...]:
        """The linking constraints."""
        return tuple(self.problem.constraints[i] for i in self.linking)

    @cached_property
    def region(self) -> Problem:
        """The subproblem's feasible set, as a problem with no objective."""
        return Problem(self.problem.variables, tuple(self.problem.constraints[i] for i in self.kept))

    def subproblem(self, sense: Sense, costs: Terms, constant: Q, letters: str) -> Problem:
        """The subproblem with this objective, named by the first of the `letters` that the problem does not use."""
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
        """Merges the linking rows' numbers and the kept rows' into the order of the problem's constraints."""
        numbers = dict(zip((*self.linking, *self.kept), (*of_linking, *of_kept), strict=True))
        return tuple(numbers[i] for i in sorted(numbers))


def simplex_for(subproblem: Problem) -> SimplexMethod:
    boxed = sum(v.lower is not None and v.upper is not None for v in subproblem.variables)
    method = configure(PrimalSimplex if boxed <= BOUNDS_AS_ROWS else BoundedPrimal, subproblem)
    assert isinstance(method, SimplexMethod)
    return method


def final_state(method: SimplexMethod) -> Simplex:
    return finish_simplex(method.start()[0])


def result_of(method: SimplexMethod, last: Simplex) -> SubproblemResult | None:
    """The point, and perhaps the ray, at which the simplex ended. None if the subproblem is infeasible."""
    assert last.ending is not None
    if last.ending.status == "infeasible":
        return None
    point, j = method.form.point(last.tableau.point()), last.ending.column
    if j is None:
        return SubproblemResult(point)
    return SubproblemResult(point, primitive(method.form.direction(last.tableau.edge(j, ratios.direction(last, j)))))


def linear_optimum(subproblem: Problem) -> SubproblemResult | None:
    method = simplex_for(subproblem)
    return result_of(method, final_state(method))


def primitive(direction: Point) -> Point:
    """Scales a direction to coprime integers, so that a ray that is met again is recognised.

    >>> from app.model.numbers import Q
    >>> [str(rate) for rate in primitive({"x": Q(4, 3), "y": Q(-2)}).values()]
    ['2', '-3']
    """
    measure = common_measure(direction.values())
    return {name: rate / measure for name, rate in direction.items()}


DONE = "done"
# Values of the option that mean "no constraints, and do not ask".
NONE = ("none", "nenhuma", "-", "—")


def row_name(row: int) -> Answer:
    """The answer that picks a constraint. `row_of` reads it back."""
    return f"row-{row + 1}"


def row_of(answer: Answer) -> int:
    return int(answer.removeprefix("row-")) - 1


def with_row(chosen: tuple[int, ...], answer: Answer) -> tuple[int, ...]:
    return tuple(sorted((*chosen, row_of(answer))))


class SplittingMethod(Method[State]):
    """A method that begins by choosing some constraints.

    They come from the option named by `rows_option`. If that is empty, the student picks them one at a time, and then
    answers `DONE`.
    """

    rows_option: ClassVar[Literal["subproblem", "relax"]]

    def __init__(self, problem: Problem, options: Options) -> None:
        super().__init__(problem, options)
        words = Option(self.rows_option).read(options[self.rows_option])
        is_none = len(words) == 1 and words[0].casefold() in NONE
        self.given = () if is_none else given_rows(self.rows_option, words, problem)
        self.asks_rows = not words and bool(problem.constraints)

    @abstractmethod
    def split(self, chosen: tuple[int, ...]) -> Split: ...

    def suggestion(self, chosen: tuple[int, ...]) -> Answer:
        """The tutor's next answer, given the rows chosen so far."""
        return DONE

    def suggested_rows(self) -> tuple[int, ...]:
        """The rows that the option names, or else those that the tutor would choose. A printed key uses them."""
        chosen = self.given
        while self.asks_rows and (answer := self.suggestion(chosen)) != DONE:
            chosen = with_row(chosen, answer)
        return chosen

    def ask_rows(self, chosen: tuple[int, ...]) -> Question:
        left = (row_name(i) for i in range(len(self.problem.constraints)) if i not in chosen)
        return Question("rows", (*left, DONE), self.suggestion(chosen))

    def judge_rows(self, chosen: tuple[int, ...], answer: Answer) -> Judgement:
        return RIGHT if answer == self.suggestion(chosen) else ALLOWED
