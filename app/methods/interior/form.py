"""The problem as these methods take it: max cx, Ax = b, x ≥ 0, with independent rows."""

from dataclasses import dataclass

from app.methods.interior.floats import Floats, exactly, floats
from app.methods.interior.outcomes import Approximate
from app.model.lazy import cached_property
from app.model.linear_algebra import independent
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q, Vector, total
from app.model.problem import Constraint
from app.model.standard import StandardForm


@dataclass(frozen=True)
class Reduction:
    """The standard form's rows and columns that stay. A last row may hold the `capped` columns' sum to `cap`."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    capped: tuple[int, ...] = ()
    cap: Q = ZERO


def independent_rows(standard: StandardForm, columns: tuple[int, ...]) -> tuple[int, ...]:
    """The rows that are independent over these columns. One that still has its slack needs no test."""
    kept = [standard.columns[j] for j in columns]
    names = {column.name for column in kept}
    doubtful = [i for i, row in enumerate(standard.rows) if row.slack not in names]
    needed = {doubtful[k] for k in independent([[column.entries[i] for column in kept] for i in doubtful])}
    return tuple(i for i in range(len(standard.rows)) if i in needed or i not in doubtful)


@dataclass(frozen=True)
class EqualityForm:
    """The standard form after a `Reduction`, as max cx, Ax = b. Rows keep the sign that they were written with."""

    standard: StandardForm
    reduction: Reduction

    @cached_property
    def names(self) -> tuple[str, ...]:
        kept = tuple(self.standard.columns[j].name for j in self.reduction.columns)
        return (*kept, self.cap_slack) if self.reduction.capped else kept

    @cached_property
    def cap_slack(self) -> str:
        problem = self.standard.problem
        return Namer(problem.names, [problem.objective_name, *(c.name for c in self.standard.columns)]).slack()

    @cached_property
    def rows(self) -> tuple[Constraint, ...]:
        standard, kept = self.standard, set(self.names)
        written = [standard.rows[i] for i in self.reduction.rows]
        rows = [
            Constraint({name: a for name, a in row.with_slack.items() if name in kept}, "=", row.source.rhs)
            for row in written
        ]
        if self.reduction.capped:
            summed = [*(standard.columns[j].name for j in self.reduction.capped), self.cap_slack]
            rows.append(Constraint(dict.fromkeys(summed, ONE), "=", self.reduction.cap))
        return tuple(rows)

    @cached_property
    def costs(self) -> Vector:
        costs = {column.name: -column.cost for column in self.standard.columns}
        return tuple(costs.get(name, ZERO) for name in self.names)

    def restrict(self, values: Vector) -> Vector:
        """A point of the standard form, as one of this form."""
        kept = tuple(values[j] for j in self.reduction.columns)
        if not self.reduction.capped:
            return kept
        return (*kept, self.reduction.cap - total(values[j] for j in self.reduction.capped))

    def point(self, x: Floats) -> Approximate:
        """The point x in the user's variables."""
        values = {column.name: ZERO for column in self.standard.columns}
        point = self.standard.point(values | dict(zip(self.names, map(exactly, x), strict=True)))
        return dict(zip(point, floats(point.values()), strict=True))
