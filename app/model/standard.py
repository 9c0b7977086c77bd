"""The standard form of a problem: equations over columns, a cost to minimise, and the way back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress, count
from typing import Literal

from app.model.lazy import cached_property
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q, Vector
from app.model.problem import Constraint, Point, Problem, Terms, Variable, evaluate

# "rows": every column is >= 0. "kept": columns keep their bounds. "split": they do, but none is free.
Bounds = Literal["rows", "kept", "split"]
# Which of the two a row's sign is chosen to make non-negative.
Positive = Literal["rhs", "slack"]
_UNITS = (ONE, -ONE)


@dataclass(frozen=True)
class Column:
    """A variable of the standard form, with its cost in the minimum and its entry in each equation."""

    name: str
    cost: Q
    entries: Vector
    lower: Q | None = ZERO
    upper: Q | None = None
    artificial: bool = False

    @property
    def has_bounds(self) -> bool:
        """Other than x ≥ 0."""
        return self.lower is None or bool(self.lower) or self.upper is not None

    @property
    def is_fixed(self) -> bool:
        return self.lower is not None and self.lower == self.upper

    @property
    def start(self) -> Q:
        """Where it sits, while nonbasic, until a method moves it."""
        return self.lower if self.lower is not None else self.upper if self.upper is not None else ZERO

    @cached_property
    def only_row(self) -> int | None:
        """The equation that it appears in, if there is just one."""
        used = compress(count(), self.entries)
        first = next(used, None)
        return first if next(used, None) is None else None

    def admits(self, value: Q) -> bool:
        return (self.lower is None or value >= self.lower) and (self.upper is None or value <= self.upper)


@dataclass(frozen=True)
class Substitution:
    """`variable` = `offset` + `parts`, a sum of columns."""

    variable: Variable
    kind: Literal["same", "shift", "mirror", "split"]
    offset: Q
    parts: Terms


@dataclass(frozen=True)
class Row:
    """How an equation was made: `source`, already in columns, gains `slack` and is multiplied by `sign`."""

    source: Constraint
    slack: str | None
    sign: int = 1
    bound_of: Variable | None = None

    @property
    def with_slack(self) -> Terms:
        slack = {self.slack: ONE if self.source.relation == "<=" else -ONE} if self.slack else {}
        return self.source.terms | slack

    @property
    def terms(self) -> Terms:
        return self.with_slack if self.sign == 1 else {name: -entry for name, entry in self.with_slack.items()}

    @property
    def rhs(self) -> Q:
        return self.source.rhs if self.sign == 1 else -self.source.rhs


@dataclass(frozen=True)
class Added:
    """A variable that a method adds to an equation."""

    name: str
    kind: Literal["slack", "surplus", "artificial"]
    row: int


def artificial_name(problem: Problem, number: int) -> str:
    """The name of an equation's artificial variable, counting from 1. Number 0 serves all of them."""
    return Namer([*problem.names, problem.objective_name]).numbered("ar", number)


@dataclass(frozen=True)
class StandardForm:
    """The problem's constraints come first among `rows`, in order; rows made from bounds follow."""

    problem: Problem
    substitutions: tuple[Substitution, ...]
    rows: tuple[Row, ...]
    columns: tuple[Column, ...]
    constant: Q

    @property
    def has_bounds(self) -> bool:
        return any(column.has_bounds for column in self.columns)

    @property
    def rhs(self) -> Vector:
        return tuple(row.rhs for row in self.rows)

    @property
    def slacks(self) -> tuple[Added, ...]:
        return tuple(
            Added(row.slack, "slack" if row.source.relation == "<=" else "surplus", i)
            for i, row in enumerate(self.rows)
            if row.slack
        )

    def direction(self, values: Mapping[str, Q]) -> Point:
        """A change in the columns, as a change in the user's variables."""
        return {change.variable.name: evaluate(change.parts, values) for change in self.substitutions}

    def point(self, values: Mapping[str, Q]) -> Point:
        return {
            s.variable.name: values[s.variable.name] if s.kind == "same" else s.offset + evaluate(s.parts, values)
            for s in self.substitutions
        }

    def by_constraint(self, multipliers: Mapping[int, Q]) -> Vector:
        """Multipliers of the equations, as multipliers of the constraints that the user wrote."""
        written = self.rows[: len(self.problem.constraints)]
        return tuple(row.sign * multipliers.get(i, ZERO) for i, row in enumerate(written))


def standard_form(problem: Problem, bounds: Bounds = "rows", positive: Positive = "rhs") -> StandardForm:
    changes = {variable.name: _substitution(variable, bounds) for variable in problem.variables}
    limits = {name: _limits(change, name) for change in changes.values() for name in change.parts}
    sources: list[tuple[Constraint, Variable | None]] = []
    for constraint in problem.constraints:
        terms, moved = _in_columns(constraint.terms, changes)
        sources.append((Constraint(terms, constraint.relation, constraint.rhs - moved, constraint.label), None))
    if bounds == "rows":
        limits = dict.fromkeys(limits, (ZERO, None))
        for change in changes.values():
            variable = change.variable
            if variable.lower is not None and variable.upper is not None:
                sources.append((Constraint(change.parts, "<=", variable.upper - variable.lower), variable))

    namer = Namer(problem.names, reserved=[problem.objective_name])
    rows = [Row(source, None if source.relation == "=" else namer.slack(), 1, of) for source, of in sources]
    costs, moved = _in_columns(problem.costs, changes)
    limits |= {row.slack: (ZERO, None) for row in rows if row.slack}

    def columns_of(rows: Sequence[Row]) -> tuple[Column, ...]:
        zeros = dict.fromkeys(limits, ZERO)
        entries = zip(*[(zeros | row.terms).values() for row in rows], strict=True) if rows else [()] * len(limits)
        return tuple(
            Column(name, problem.to_minimum * costs[name] if name in costs else ZERO, column, *limit)
            for (name, limit), column in zip(limits.items(), entries, strict=True)
        )

    columns = columns_of(rows)
    rows = _orient_rows(rows, columns, positive)
    if any(row.sign < 0 for row in rows):
        columns = columns_of(rows)
    constant = problem.to_minimum * (problem.constant + moved)
    return StandardForm(problem, tuple(changes.values()), tuple(rows), columns, constant)


def own_columns(rows: Sequence[Row], columns: Sequence[Column]) -> list[list[int]]:
    """For each row, the columns that could serve as its slack, best first: ±1 there and 0 elsewhere.

    An inequality has the slack that it was given. In an equation, a slack that the student typed
    is told from other unit columns by costing nothing and coming last.
    """
    found: list[list[int]] = [[] for _ in rows]
    for j, column in enumerate(columns):
        i = column.only_row
        if i is not None and column.entries[i] in _UNITS and rows[i].slack in (None, column.name):
            found[i].append(j)
    return [sorted(own, key=lambda j: (columns[j].cost != 0, -j)) if own[1:] else own for own in found]


def _orient_rows(rows: Sequence[Row], columns: Sequence[Column], positive: Positive) -> list[Row]:
    off_zero = [column for column in columns if (column.lower or column.upper) and column.start]
    oriented = []
    for i, (row, own) in enumerate(zip(rows, own_columns(rows, columns), strict=True)):
        left_over = row.source.rhs
        for column in off_zero:
            left_over -= column.entries[i] * column.start
        slack_is_negative = bool(own) and columns[own[0]].entries[i] < 0
        flips = left_over < 0 if positive == "rhs" and left_over else slack_is_negative
        oriented.append(replace(row, sign=-1) if flips else row)
    return oriented


def _substitution(variable: Variable, bounds: Bounds) -> Substitution:
    name, lower, upper = variable.name, variable.lower, variable.upper
    if lower is None and upper is None and bounds != "kept":
        return Substitution(variable, "split", ZERO, {f"{name}+": ONE, f"{name}-": -ONE})
    if bounds == "rows" and lower:
        return Substitution(variable, "shift", lower, {f"{name}'": ONE})
    if bounds == "rows" and lower is None and upper is not None:
        return Substitution(variable, "mirror", upper, {f"{name}'": -ONE})
    return Substitution(variable, "same", ZERO, {name: ONE})


def other_half(name: str) -> str | None:
    """The other part of a free variable that was split.

    >>> other_half("x2-"), other_half("x2")
    ('x2+', None)
    """
    sign = {"+": "-", "-": "+"}.get(name[-1])
    return name[:-1] + sign if sign else None


def _limits(change: Substitution, name: str) -> tuple[Q | None, Q | None]:
    variable = change.variable
    return (variable.lower, variable.upper) if name == variable.name else (ZERO, None)


def _in_columns(terms: Terms, changes: Mapping[str, Substitution]) -> tuple[Terms, Q]:
    """The same sum over columns, and the constant that the substitutions leave."""
    columns: Terms = {}
    moved = ZERO
    for name, change in changes.items():
        if not (coefficient := terms.get(name)):
            continue
        if change.kind == "same":
            columns[name] = coefficient
        else:
            columns |= {part: coefficient * sign for part, sign in change.parts.items()}
            moved += coefficient * change.offset
    return columns, moved
