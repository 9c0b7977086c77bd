"""The one tableau and the one pivot. It always minimises; a notation decides how it is shown."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from app.model.lazy import cached_property
from app.model.limits import check_time
from app.model.linear_algebra import solve_square
from app.model.numbers import ONE, ZERO, Q, Vector, dot
from app.model.problem import Point
from app.model.standard import Column


@dataclass(frozen=True)
class Objective:
    """A function to minimise: its reduced costs, and its value at the basic solution."""

    costs: Vector
    value: Q


@dataclass(frozen=True)
class Tableau:
    """A standard form solved for a basis: `rows` is B⁻¹A and `values` the basic solution, in the order of `basis`.

    A nonbasic column sits at its upper bound if it is in `at_upper`, else at `Column.start`. `columns` and `rhs`
    keep the data A, b and c; `equations` numbers the rows of the standard form that remain. `penalty` is the sum of
    the artificial variables: phase one's objective, and the M part of Big-M's.
    """

    columns: tuple[Column, ...]
    rhs: Vector
    equations: tuple[int, ...]
    basis: tuple[int, ...]
    rows: tuple[Vector, ...]
    values: Vector
    objective: Objective
    penalty: Objective | None = None
    at_upper: frozenset[int] = frozenset()

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple([column.name for column in self.columns])

    @property
    def nonbasic(self) -> list[int]:
        basic = set(self.basis)
        return [j for j in range(len(self.columns)) if j not in basic]

    @cached_property
    def size(self) -> int:
        """How much it takes to show, as a count of numbers. Long ones, judged by the objective row, count more."""
        bits = max([cost.denominator for cost in self.objective.costs if cost], default=1).bit_length()
        return (len(self.rows) + 1) * (len(self.columns) + 1) * (1 + bits // 128)

    @cached_property
    def has_bounds(self) -> bool:
        return any(column.has_bounds for column in self.columns)

    @property
    def shown_inverse(self) -> dict[int, Vector]:
        """The columns of B⁻¹ that can be read off, by position: those under what began as unit columns."""
        found = {}
        for j, column in enumerate(self.columns):
            if (i := column.only_row) is not None:
                entry, held = column.entries[i], tuple([row[j] for row in self.rows])
                found[i] = held if entry == 1 else tuple([each / entry for each in held])
        return found

    @cached_property
    def inverse_columns(self) -> list[Vector]:
        """The columns of B⁻¹: one for each equation, with an entry for each basic variable."""
        size, found = len(self.rows), self.shown_inverse
        if missing := [i for i in range(size) if i not in found]:
            basis = list(zip(*(self.columns[j].entries for j in self.basis), strict=True))
            found |= zip(missing, solve_square(basis, [unit(i, size) for i in missing]), strict=True)
        return [found[i] for i in range(size)]

    def basic(self, row: int) -> Column:
        return self.columns[self.basis[row]]

    def resting(self, j: int) -> Q:
        """The value of a nonbasic column."""
        column = self.columns[j]
        return column.upper if j in self.at_upper and column.upper is not None else column.start

    def can_move(self, j: int, direction: int) -> bool:
        """Whether a nonbasic column has room to rise (+1) or to fall (-1)."""
        column = self.columns[j]
        bound = column.upper if direction > 0 else column.lower
        return bound is None or self.resting(j) != bound

    def solution(self) -> Vector:
        solution = [column.start for column in self.columns] if self.has_bounds else [ZERO] * len(self.columns)
        for j in self.at_upper:
            solution[j] = self.resting(j)
        for j, value in zip(self.basis, self.values, strict=True):
            solution[j] = value
        return tuple(solution)

    def point(self) -> Point:
        return dict(zip(self.names, self.solution(), strict=True))

    def edge(self, j: int, direction: int) -> Point:
        """How every column changes as nonbasic `j` moves one unit."""
        rates = {basic: -direction * row[j] for basic, row in zip(self.basis, self.rows, strict=True)}
        rates[j] = Q(direction)
        return {name: rates.get(k, ZERO) for k, name in enumerate(self.names)}

    def violated_rows(self) -> list[int]:
        if not self.has_bounds:
            return [i for i, value in enumerate(self.values) if value < ZERO]
        return [i for i, value in enumerate(self.values) if not self.basic(i).admits(value)]

    def degenerate_rows(self) -> list[int]:
        if not self.has_bounds:
            return [i for i, value in enumerate(self.values) if not value]
        return [i for i, value in enumerate(self.values) if value in (self.basic(i).lower, self.basic(i).upper)]

    def pivot(self, row: int, j: int, to_upper: bool = False) -> "Tableau":
        """Column `j` takes the place of the row's basic variable, which goes to one of its bounds."""
        leaving = self.basic(row)
        target = leaving.upper if to_upper and leaving.upper is not None else leaving.start
        step = (self.values[row] - target) / self.rows[row][j]
        rows, values = clear_column(self.rows, row, j), self._values_after(j, step)

        def priced(objective: Objective) -> Objective:
            cost = objective.costs[j]
            return Objective(minus(objective.costs, cost, rows[row]), objective.value + step * cost)

        return Tableau(
            self.columns,
            self.rhs,
            self.equations,
            basis=(*self.basis[:row], j, *self.basis[row + 1 :]),
            rows=rows,
            values=(*values[:row], self.resting(j) + step, *values[row + 1 :]),
            objective=priced(self.objective),
            penalty=self.penalty and priced(self.penalty),
            at_upper=(self.at_upper - {j}) | ({self.basis[row]} if target != leaving.start else set()),
        )

    def flip(self, j: int) -> "Tableau":
        """A nonbasic column crosses to its other bound; the basis stays."""
        flipped = replace(self, at_upper=self.at_upper ^ {j})
        step = flipped.resting(j) - self.resting(j)

        def after(objective: Objective) -> Objective:
            return Objective(objective.costs, objective.value + step * objective.costs[j])

        values, penalty = self._values_after(j, step), self.penalty and after(self.penalty)
        return replace(flipped, values=values, objective=after(self.objective), penalty=penalty)

    def _values_after(self, j: int, step: Q) -> Vector:
        return tuple([value - step * row[j] for value, row in zip(self.values, self.rows, strict=True)])

    def priced_out(self, costs: Vector, constant: Q = ZERO) -> Objective:
        """Any cost vector, written in the nonbasic columns."""
        reduced = costs
        for basic, row in zip(self.basis, self.rows, strict=True):
            reduced = minus(reduced, costs[basic], row)
        return Objective(reduced, constant + dot(costs, self.solution()))

    def with_penalty(self) -> "Tableau":
        return replace(self, penalty=self.priced_out(tuple(ONE if c.artificial else ZERO for c in self.columns)))

    def without_row(self, row: int, equation: int) -> "Tableau":
        """Drops a row of the tableau together with the equation, by position, that it shows to be redundant."""
        return replace(
            self,
            columns=tuple(replace(c, entries=c.entries[:equation] + c.entries[equation + 1 :]) for c in self.columns),
            rhs=self.rhs[:equation] + self.rhs[equation + 1 :],
            equations=self.equations[:equation] + self.equations[equation + 1 :],
            basis=self.basis[:row] + self.basis[row + 1 :],
            rows=self.rows[:row] + self.rows[row + 1 :],
            values=self.values[:row] + self.values[row + 1 :],
        )

    def without_columns(self, dropped: Collection[int]) -> "Tableau":
        """Drops nonbasic columns that sit at zero, and the penalty with them."""
        kept = [j for j in range(len(self.columns)) if j not in dropped]
        place = {j: new for new, j in enumerate(kept)}
        return replace(
            self,
            columns=tuple(self.columns[j] for j in kept),
            basis=tuple(place[j] for j in self.basis),
            rows=tuple(tuple(row[j] for j in kept) for row in self.rows),
            objective=Objective(tuple(self.objective.costs[j] for j in kept), self.objective.value),
            penalty=None,
            at_upper=frozenset(place[j] for j in self.at_upper if j in place),
        )


def minus(row: Vector, factor: Q, other: Vector) -> Vector:
    """row - factor × other."""
    if not factor:
        return row
    return tuple([a - factor * b if b else a for a, b in zip(row, other, strict=True)])


def clear_column(rows: Sequence[Vector], row: int, j: int) -> tuple[Vector, ...]:
    """The row operations that make column `j` a unit column with its 1 in `row`."""
    element = rows[row][j]
    pivot_row = rows[row] if element == ONE else tuple([entry / element if entry else entry for entry in rows[row]])
    used = [(k, entry) for k, entry in enumerate(pivot_row) if entry and k != j]
    result = list(rows)
    for i, other in enumerate(rows):
        if i % 8 == 0:
            check_time()
        if i != row and (factor := other[j]):
            cleared = list(other)
            for k, entry in used:
                cleared[k] -= factor * entry
            cleared[j] = ZERO
            result[i] = tuple(cleared)
    result[row] = pivot_row
    return tuple(result)


def unit(position: int, length: int) -> Vector:
    return tuple(ONE if i == position else ZERO for i in range(length))
