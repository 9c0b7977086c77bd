"""Balas's form: a minimum, with no negative cost, over `<=` rows and 0-1 variables."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from math import ceil, floor

from app.model.errors import N_, Unsuited
from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ZERO, Q, total
from app.model.problem import Point, Problem, Relation, Variable, evaluate

SIDES: dict[Relation, tuple[int, ...]] = {"<=": (1,), ">=": (-1,), "=": (1, -1)}


@dataclass(frozen=True)
class BalasColumn:
    """A 0-1 variable of the form. The user's variable `source` equals `origin` + `direction`·`name`.

    `entries` holds its nonzero coefficients, by row.
    """

    name: str
    source: str
    origin: Q
    direction: int
    cost: Q
    entries: Mapping[int, Q]


@dataclass(frozen=True)
class BalasRow:
    """A `<=` row of the form: the constraint with the index `source`, multiplied by `side`."""

    slack: str
    source: int
    side: int
    rhs: Q


@dataclass(frozen=True)
class BalasForm:
    """A problem in Balas's form. `columns` are keyed by the variable's number from 1, which is what the stack holds.

    `settled` has the variables whose bounds leave one value. They have no column.
    """

    problem: Problem
    columns: Mapping[int, BalasColumn]
    rows: tuple[BalasRow, ...]
    settled: Point
    # The user's objective where every column is 0.
    constant: Q

    @property
    def size(self) -> int:
        return (len(self.rows) + 3) * (len(self.columns) + 3)

    @cached_property
    def indices(self) -> dict[str, int]:
        return {column.name: j for j, column in self.columns.items()}

    def cost(self, ones: Collection[int]) -> Q:
        return total(self.columns[j].cost for j in ones)

    def objective(self, cost: Q) -> Q:
        """A cost of this form, as the user's objective."""
        return self.constant + self.problem.to_minimum * cost

    def point(self, ones: Collection[int]) -> Point:
        values = self.settled | {c.source: c.origin + c.direction * (j in ones) for j, c in self.columns.items()}
        return {name: values[name] for name in self.problem.names}


def whole_values(variable: Variable) -> tuple[Q, ...] | None:
    """The values that a variable can take; None if there are more than two.

    >>> [str(value) for value in whole_values(Variable("x", Q(-3, 2), Q(1, 2), integer=True))]
    ['-1', '0']
    """
    if variable.lower is None or variable.upper is None:
        return None
    if not variable.integer:
        return (variable.lower,) if variable.lower == variable.upper else None
    least, greatest = ceil(variable.lower), floor(variable.upper)
    return None if greatest - least > 1 else tuple(map(Q, range(least, greatest + 1)))


def domains(problem: Problem) -> dict[str, tuple[Q, ...]]:
    """The values of each variable. A problem that is not one of 0-1 choices is refused."""
    found = {}
    for variable in problem.variables:
        values = whole_values(variable)
        if values is None or not problem.has_integers:
            raise _refusal(problem, variable)
        found[variable.name] = values
    return found


def _refusal(problem: Problem, variable: Variable) -> Unsuited:
    if variable.integer:
        message = N_(
            "Balas's algorithm needs 0-1 variables, and the bounds of {name} allow more than two values. "
            "Declare it binary, or use branch-and-bound."
        )
    else:
        message = N_("Balas's algorithm needs 0-1 variables, and {name} is continuous.")
    return Unsuited(message, instead="branch-and-bound" if problem.has_integers else "primal", name=variable.name)


def balas_form(problem: Problem, values: Mapping[str, tuple[Q, ...]]) -> BalasForm:
    """Rewrites a problem so that 0 stands for each variable's cheaper value. No cost is then negative."""
    costs = {name: problem.to_minimum * problem.costs.get(name, ZERO) for name in problem.names}
    origins = {name: values[name][-1 if costs[name] < 0 else 0] for name in problem.names}
    namer = Namer([*problem.names, problem.objective_name])
    rows = _rows(problem, origins, namer)
    columns = {}
    for j, source in enumerate(problem.names, start=1):
        if len(values[source]) == 2:
            direction = -1 if costs[source] < 0 else 1
            name = source if (origins[source], direction) == (ZERO, 1) else namer.numbered("tuv", j)
            terms = (
                (i, row.side * problem.constraints[row.source].terms.get(source, ZERO)) for i, row in enumerate(rows)
            )
            entries = {i: direction * entry for i, entry in terms if entry}
            columns[j] = BalasColumn(name, source, origins[source], direction, abs(costs[source]), entries)
    settled = {name: origins[name] for name in problem.names if len(values[name]) == 1}
    return BalasForm(problem, columns, rows, settled, problem.objective(origins))


def _rows(problem: Problem, origins: Point, namer: Namer) -> tuple[BalasRow, ...]:
    rows: list[BalasRow] = []
    for source, constraint in enumerate(problem.constraints):
        room = constraint.rhs - evaluate(constraint.terms, origins)
        for side in SIDES[constraint.relation]:
            rows.append(BalasRow(namer.numbered("sr", len(rows) + 1), source, side, side * room))
    return tuple(rows)
