"""A problem in as few variables as its equations allow: typed slacks, above all, are eliminated."""

from dataclasses import dataclass, replace

from app.model.geometry import XY, HalfPlane, Region, half_planes
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Point, Problem, Relation, Terms, Variable, evaluate, multiply
from app.model.standard import StandardForm

# With more constraints than this a picture shows nothing but lines.
MOST_CONSTRAINTS = 20
Affine = tuple[Terms, Q]


@dataclass(frozen=True)
class Boundary:
    """A constraint or a bound, in the projection's axes.

    `key` names the variable that is at a bound on its line. If `is_slack`, that variable is 0 there.
    """

    constraint: Constraint
    key: str = ""
    is_slack: bool = False
    # Its place among the constraints as written, from 1; 0 for a bound.
    number: int = 0


@dataclass(frozen=True)
class Projection:
    """The problem as `written`, in the variables of `axes` alone. `solved` gives each other one in terms of them."""

    written: Problem
    axes: tuple[str, ...]
    solved: dict[str, Affine]
    sides: tuple[Boundary, ...]

    @property
    def is_plane(self) -> bool:
        return len(self.axes) == 2

    def restated(self, constraint: Constraint) -> Constraint:
        """A constraint in the axes alone."""
        terms, constant = _substitute((constraint.terms, ZERO), self.solved)
        if self.solved and constraint.relation == "=" and max(terms.values(), default=ONE) < 0:
            return replace(constraint, terms={name: -a for name, a in terms.items()}, rhs=constant - constraint.rhs)
        return replace(constraint, terms=terms, rhs=constraint.rhs - constant)

    def halves(self, constraint: Constraint) -> tuple[HalfPlane, ...]:
        row = self.restated(constraint)
        return half_planes(*self.xy(row.terms), row.relation, row.rhs)

    @cached_property
    def region(self) -> Region:
        return Region(tuple(half for side in self.sides for half in self.halves(side.constraint)))

    @cached_property
    def objective(self) -> Affine:
        return _substitute((self.written.costs, self.written.constant), self.solved)

    def xy(self, point: Point) -> XY:
        return point.get(self.axes[0], ZERO), point.get(self.axes[1], ZERO)

    def lifted(self, at: XY) -> Point:
        """The values of all variables at a point of the picture."""
        point = dict(zip(self.axes, at, strict=True))
        return point | {name: evaluate(terms, point) + constant for name, (terms, constant) in self.solved.items()}

    def problem(self, *more: Constraint) -> Problem:
        """The same problem, in the axes alone."""
        rows = (*(side.constraint for side in self.sides if side.number), *map(self.restated, more))
        variables = tuple(variable for variable in self.written.variables if variable.name in self.axes)
        costs, constant = self.objective
        return replace(self.written, variables=variables, constraints=rows, costs=costs, constant=constant)

    def seen(self, point: Point) -> Point:
        """A point's values on the axes."""
        return {name: point[name] for name in self.axes}


def may_be_drawn(problem: Problem) -> bool:
    """Whether it has few enough constraints, and enough equations to leave two or three variables."""
    equations = sum(row.relation == "=" for row in problem.constraints)
    return len(problem.constraints) <= MOST_CONSTRAINTS and 2 <= len(problem.names) <= 3 + equations


def project(problem: Problem, form: StandardForm | None = None) -> Projection | None:
    """The problem with variables eliminated; None unless two or three are left. The `form` names the slacks."""
    if not may_be_drawn(problem):
        return None
    equations = {i: row for i, row in enumerate(problem.constraints) if row.relation == "="}
    solved, used_for = _eliminate(problem, equations)
    axes = tuple(name for name in problem.names if name not in solved)
    if len(axes) > 3:
        return None
    bare, sides = Projection(problem, axes, solved, ()), []
    variables = {variable.name: variable for variable in problem.variables}
    for i, row in enumerate(problem.constraints):
        if i in used_for:
            sides += [_in_place_of(row, i + 1, side, bare) for side in _bounds(variables[used_for[i]], form)]
        else:
            slack = form and form.rows[i].slack
            sides.append(Boundary(bare.restated(row), slack or "", bool(slack), i + 1))
    return replace(bare, sides=(*sides, *(side for name in axes for side in _bounds(variables[name], form))))


def _eliminate(problem: Problem, equations: dict[int, Constraint]) -> tuple[dict[str, Affine], dict[int, str]]:
    """Solves equations for variables while more than two are left. Also gives the variable of each equation used.

    What looks most like a slack goes first: it is in few rows, it costs nothing, and it comes last.
    """
    uses = {name: sum(bool(row.terms.get(name)) for row in problem.constraints) for name in problem.names}
    order = sorted(problem.names, key=lambda name: (uses[name] <= 1, not problem.costs.get(name)))[::-1]
    left = {i: (row.terms, -row.rhs) for i, row in equations.items()}
    solved: dict[str, Affine] = {}
    used_for = {}
    for name in order:
        i = next((i for i, (terms, _) in left.items() if terms.get(name)), None)
        if i is not None and len(order) - len(solved) > 2:
            terms, constant = left.pop(i)
            rest = {other: -entry / terms[name] for other, entry in terms.items() if other != name}
            value = {name: (rest, -constant / terms[name])}
            left = {k: _substitute(each, value) for k, each in left.items()}
            solved = {other: _substitute(each, value) for other, each in solved.items()} | value
            used_for[i] = name
    return solved, used_for


def _substitute(affine: Affine, solved: dict[str, Affine]) -> Affine:
    terms: Terms = {}
    constant = affine[1]
    for name, factor in affine[0].items():
        parts, offset = solved.get(name, ({name: ONE}, ZERO))
        constant += factor * offset
        for part, entry in parts.items():
            terms[part] = terms.get(part, ZERO) + factor * entry
    return {name: entry for name, entry in terms.items() if entry}, constant


def _bounds(variable: Variable, form: StandardForm | None) -> list[Boundary]:
    name = variable.name
    parts = [part for s in form.substitutions if s.variable.name == name for part in s.parts] if form else []
    slacks = [row.slack for row in form.rows if row.bound_of and row.bound_of.name == name] if form else []
    sides, column = [], parts[0] if parts else name
    bounds: dict[Relation, Q | None] = {">=": variable.lower, "<=": variable.upper}
    for relation, bound in bounds.items():
        if bound is not None:
            slack = slacks[0] if slacks and relation == "<=" else None
            sides.append(Boundary(Constraint({name: ONE}, relation, bound), slack or column, bool(slack)))
    return sides


def _in_place_of(equation: Constraint, number: int, bound: Boundary, seen: Projection) -> Boundary:
    """An eliminated variable's bound, scaled so that a typed slack's reads as its equation without it."""
    (name,), row = bound.constraint.terms, seen.restated(bound.constraint)
    factor = -equation.terms.get(name, ZERO) or ONE
    scaled = multiply(replace(row, terms={axis: row.terms[axis] for axis in seen.axes if axis in row.terms}), factor)
    return Boundary(scaled, bound.key, bound.is_slack or (bound.key == name and not bound.constraint.rhs), number)
