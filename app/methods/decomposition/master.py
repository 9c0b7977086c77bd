"""The master problem, as the revised simplex holds it: a basis and its inverse. The convexity row is the last."""

from dataclasses import dataclass, field, replace
from typing import Literal

from app.methods.decomposition.split import Split
from app.methods.simplex.tableau import clear_column, unit
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, Vector, dot, total
from app.model.problem import Point, Problem, evaluate

Kind = Literal["vertex", "ray", "slack", "artificial"]
LETTERS: dict[Kind, str] = {"vertex": "λ", "ray": "μ", "slack": "s", "artificial": "a"}
# After this many pivots in a row that gain nothing, the lexicographic rule settles ties, so no basis comes back.
STALL = 10


@dataclass(frozen=True)
class MasterColumn:
    """A variable of the master, with its column. That of a vertex or a ray holds the `point` that it stands for.

    A slack or an artificial variable takes its `number` from its constraint, and 0 from the convexity row.
    """

    kind: Kind
    number: int
    entries: Vector
    cost: Q = ZERO
    point: Point = field(default_factory=dict)

    @property
    def name(self) -> str:
        return f"{LETTERS[self.kind]}{self.number}"


def column_of(split: Split, kind: Kind, number: int, point: Point) -> MasterColumn:
    entries = (*(evaluate(row.terms, point) for row in split.rows), ONE if kind == "vertex" else ZERO)
    return MasterColumn(kind, number, entries, evaluate(split.problem.costs, point), point)


@dataclass(frozen=True)
class Master:
    """One basis of the master problem. Costs and prices have the sign of the problem's own objective.

    `stalled` counts the pivots in a row that gained nothing. After `STALL` of them, `reference` keeps the basis against
    which the lexicographic rule breaks ties.
    """

    basis: tuple[MasterColumn, ...]
    inverse: tuple[Vector, ...]
    values: Vector
    slacks: tuple[MasterColumn, ...]
    to_minimum: int
    constant: Q
    stalled: int = 0
    reference: tuple[Vector, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.basis)

    @cached_property
    def in_phase_one(self) -> bool:
        return any(value for column, value in zip(self.basis, self.values, strict=True) if column.kind == "artificial")

    @property
    def sense(self) -> int:
        """+1 if this phase minimises, and -1 if it maximises."""
        return 1 if self.in_phase_one else self.to_minimum

    def cost(self, column: MasterColumn) -> Q:
        return Q(int(column.kind == "artificial")) if self.in_phase_one else column.cost

    @property
    def value(self) -> Q:
        return dot(map(self.cost, self.basis), self.values) + (ZERO if self.in_phase_one else self.constant)

    @cached_property
    def prices(self) -> Vector:
        costs = [self.cost(column) for column in self.basis]
        return tuple(dot(costs, entries) for entries in zip(*self.inverse, strict=True))

    def gain(self, column: MasterColumn) -> Q:
        """How much this phase's objective improves with each unit of a column."""
        return self.sense * (dot(self.prices, column.entries) - self.cost(column))

    def slack(self, name: str) -> MasterColumn:
        return next(slack for slack in self.slacks if slack.name == name)

    @property
    def nonbasic_slacks(self) -> tuple[MasterColumn, ...]:
        return tuple(slack for slack in self.slacks if slack not in self.basis)

    def subproblem(self, split: Split) -> Problem:
        """The pricing problem, whose optimum is the point with the largest gain."""
        costs = {} if self.in_phase_one else split.problem.costs
        gains = {x: self.sense * (worth - costs.get(x, ZERO)) for x, worth in split.weighted(self.prices[:-1]).items()}
        return split.subproblem("max", gains, self.sense * self.prices[-1], "tτ")

    def in_current_basis(self, column: MasterColumn) -> Vector:
        """B⁻¹ times a column."""
        return tuple(dot(row, column.entries) for row in self.inverse)

    def must_stay_at_zero(self, row: int) -> bool:
        """True for the row of an artificial variable that phase one left in the basis."""
        return not self.in_phase_one and self.basis[row].kind == "artificial"

    def ratios(self, column: MasterColumn) -> dict[int, Q]:
        rates = enumerate(self.in_current_basis(column))
        return {i: self.values[i] / rate for i, rate in rates if rate > 0 or (rate and self.must_stay_at_zero(i))}

    def leaving_rows(self, column: MasterColumn) -> list[int]:
        """The rows that may leave, with the rule's pick first. Empty if the column can grow for ever."""
        ratios = self.ratios(column)
        least = min(ratios.values(), default=None)
        tied = [i for i, ratio in ratios.items() if ratio == least]
        artificial = [i for i in tied if self.basis[i].kind == "artificial"]
        if tied and self.reference and not least and not artificial:
            rates = self.in_current_basis(column)
            return [min(tied, key=lambda i: [dot(self.inverse[i], each) / rates[i] for each in self.reference])]
        return artificial + [i for i in tied if i not in artificial]

    def pivot(self, row: int, column: MasterColumn) -> "Master":
        lines = zip(self.in_current_basis(column), self.values, self.inverse, strict=True)
        rows = clear_column([(rate, value, *inverse) for rate, value, inverse in lines], row, 0)
        basis = (*self.basis[:row], column, *self.basis[row + 1 :])
        # An artificial variable never comes back, so its leaving is progress too.
        stalled = 0 if self.values[row] or self.basis[row].kind == "artificial" else self.stalled + 1
        reference = () if stalled < STALL else self.reference or tuple(each.entries for each in basis)
        inverse, values = tuple(line[2:] for line in rows), tuple(line[1] for line in rows)
        return replace(self, basis=basis, inverse=inverse, values=values, stalled=stalled, reference=reference)

    def combine(self, weights: Vector, names: tuple[str, ...]) -> Point:
        """The weighted sum of the vertices and rays in the basis."""
        used = [(weight, column.point) for weight, column in zip(weights, self.basis, strict=True) if column.point]
        return {name: total(weight * point[name] for weight, point in used) for name in names}


def first_master(split: Split, vertex: Point) -> Master:
    """The first basis: the slacks and this vertex if that is feasible, and otherwise one with artificial variables."""
    size, rhs = len(split.rows) + 1, (*(row.rhs for row in split.rows), ONE)
    numbers = (*(i + 1 for i in split.linking), 0)

    def signed(kind: Kind, i: int, is_negative: bool) -> MasterColumn:
        return MasterColumn(kind, numbers[i], tuple(-entry if is_negative else entry for entry in unit(i, size)))

    slacks = {i: signed("slack", i, row.relation == ">=") for i, row in enumerate(split.rows) if row.relation != "="}
    suits = len(slacks) == len(split.rows) and all(row.admits(vertex) for row in split.rows)
    basis = tuple(
        slacks[i] if i in slacks and (suits or slacks[i].entries[i] * b >= 0) else signed("artificial", i, b < 0)
        for i, b in enumerate(rhs)
    )
    # A diagonal of ±1 is its own inverse.
    inverse = tuple(column.entries for column in basis)
    values = tuple(dot(row, rhs) for row in inverse)
    master = Master(basis, inverse, values, tuple(slacks.values()), split.problem.to_minimum, split.problem.constant)
    return master.pivot(size - 1, column_of(split, "vertex", 1, vertex)) if suits else master
