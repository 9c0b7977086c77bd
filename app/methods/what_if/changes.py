"""The five kinds of change. Each gives the changed problem, and prints in the syntax that reads it back."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from app.model.numbers import Q, Vector
from app.model.problem import Constraint, Problem, Variable


@dataclass(frozen=True)
class NewRhs:
    """New right-hand sides, keyed by the constraint's index from 0."""

    values: Mapping[int, Q]

    def applied(self, problem: Problem) -> Problem:
        rows = tuple(replace(row, rhs=self.values.get(i, row.rhs)) for i, row in enumerate(problem.constraints))
        return replace(problem, constraints=rows)

    def __str__(self) -> str:
        return "; ".join(f"rhs {i + 1} = {value}" for i, value in self.values.items())


@dataclass(frozen=True)
class NewCosts:
    values: Mapping[str, Q]

    def applied(self, problem: Problem) -> Problem:
        costs = {**problem.costs, **self.values}
        return replace(problem, costs={name: costs[name] for name in problem.names if costs.get(name)})

    def __str__(self) -> str:
        return "; ".join(f"cost {name} = {value}" for name, value in self.values.items())


@dataclass(frozen=True)
class NewBounds:
    """The variables with their new bounds, by name."""

    variables: Mapping[str, Variable]

    def applied(self, problem: Problem) -> Problem:
        return replace(problem, variables=tuple(self.variables.get(v.name, v) for v in problem.variables))

    def __str__(self) -> str:
        return "; ".join(
            f"bound {'-inf' if v.lower is None else v.lower} <= {v.name} <= {'inf' if v.upper is None else v.upper}"
            for v in self.variables.values()
        )


@dataclass(frozen=True)
class NewVariable:
    """A new non-negative variable. `column` has its coefficient in each constraint."""

    name: str
    cost: Q
    column: Vector

    def applied(self, problem: Problem) -> Problem:
        rows = tuple(
            replace(row, terms=row.terms | {self.name: entry}) if entry else row
            for row, entry in zip(problem.constraints, self.column, strict=True)
        )
        widened = replace(problem, variables=(*problem.variables, Variable(self.name)), constraints=rows)
        return NewCosts({self.name: self.cost}).applied(widened)

    def __str__(self) -> str:
        return " ".join(map(str, ("variable", self.name, "cost", self.cost, "column", *self.column)))


@dataclass(frozen=True)
class NewConstraint:
    constraint: Constraint

    def applied(self, problem: Problem) -> Problem:
        return replace(problem, constraints=(*problem.constraints, self.constraint))

    def __str__(self) -> str:
        row = self.constraint
        terms = (f"{'-' if a < 0 else '+'} {'' if abs(a) == 1 else abs(a)}{name}" for name, a in row.terms.items())
        return f"constraint {' '.join(terms).removeprefix('+ ')} {row.relation} {row.rhs}"


Change = NewRhs | NewCosts | NewBounds | NewVariable | NewConstraint
