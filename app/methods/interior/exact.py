"""The exact side of these methods: what the simplex finds out first, and the vertex that the last point rounds to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from app.methods.outcomes import Optimal, Outcome
from app.methods.setup import configure
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.primal_method import BoundedPrimal, PrimalSimplex
from app.methods.simplex.proofs import conclude
from app.methods.simplex.state import Simplex
from app.methods.simplex.tableau import Tableau
from app.model import limits
from app.model.certificates import DualValues
from app.model.lazy import cached_property
from app.model.linear_algebra import independent, null_space
from app.model.numbers import ONE, ZERO, Q, Vector, dot
from app.model.problem import CLAIMS, Constraint, Point, Problem, Variable
from app.model.standard import StandardForm


@dataclass(frozen=True)
class SimplexFindings:
    """A run of the simplex. `first` is its first feasible tableau, which owes nothing to the objective."""

    form: StandardForm
    first: Tableau
    last: Simplex

    @property
    def status(self) -> str:
        """How the run ended. A problem with no objective counts as optimal at any feasible point."""
        assert self.last.ending is not None
        return self.last.ending.status

    @cached_property
    def outcome(self) -> Outcome:
        assert self.last.ending is not None
        return conclude(self.form, self.last, self.last.ending)

    @property
    def optimum(self) -> Vector:
        return self.last.tableau.solution()[: len(self.form.columns)]

    @cached_property
    def inside(self) -> Vector:
        """A feasible point that is positive in every column that any feasible point is positive in."""
        tableau, count = self.first, len(self.form.columns)
        moving = [j for j in tableau.nonbasic if j < count]
        rates = _interior_direction(tableau, moving, tableau.degenerate_rows())[:count]
        vertex = tableau.solution()[:count]
        reach = max((ONE, *vertex)) / max((ONE, *rates))
        length = min((-value / rate / 2 for value, rate in zip(vertex, rates, strict=True) if rate < 0), default=reach)
        return tuple(value + length * rate for value, rate in zip(vertex, rates, strict=True))

    @cached_property
    def unbounded_columns(self) -> tuple[int, ...]:
        """The columns that grow for ever among the optima. With any, no dual point has every slack positive."""
        tableau, count = self.last.tableau, len(self.form.columns)
        idle = [j for j in tableau.nonbasic if j < count and not tableau.objective.costs[j]]
        return tuple(j for j, rate in enumerate(_interior_direction(tableau, idle, range(len(tableau.rows)))) if rate)


def run_simplex(
    problem: Problem, basis: Sequence[str] = (), variant: type[PrimalSimplex] = PrimalSimplex
) -> SimplexFindings:
    """Solves a problem exactly, from the given basis if there is one."""
    method = configure(variant, replace(problem, sense=problem.sense or "max"), {"basis": list(basis)})
    assert isinstance(method, SimplexMethod)
    state, first = method.start()[0], None
    while question := method.ask(state):
        limits.check_time()
        if first is None and state.stage == "primal":
            first = state.tableau
        may_choose = question.kind == "enter" and state.stage in ("phase-one", "primal") and not state.cycle
        answer = _steepest(state) if may_choose and question.pick not in CLAIMS else None
        state = method.apply(state, answer or question.pick)[0]
    return SimplexFindings(method.form, first or state.tableau, state)


def _steepest(state: Simplex) -> str | None:
    """The column to enter, by a steepest-edge rule. Dantzig's would take too long on Klee and Minty's cube."""
    tableau = state.tableau
    slopes = {
        j: -cost / max((ONE, *(abs(row[j]) for row in tableau.rows)))
        for j in tableau.nonbasic
        if (cost := state.cost(j).plain) < 0 and tableau.can_move(j, 1) and not tableau.columns[j].artificial
    }
    return tableau.names[max(slopes, key=slopes.__getitem__)] if slopes else None


def _interior_direction(tableau: Tableau, moving: Sequence[int], guarded: Sequence[int]) -> Vector:
    """A mix of the `moving` columns' edges that lowers no `guarded` row's variable, and raises all that it can."""
    rows = [[tableau.rows[i][j] for j in moving] for i in guarded]
    weights: Vector = (ONE,) * len(moving)
    if any(sum(row) >= 0 for row in rows if any(row)):
        weights = _most_positive(rows)
    rates = dict(zip(moving, weights, strict=True))
    rates |= {j: -dot((row[k] for k in moving), weights) for j, row in zip(tableau.basis, tableau.rows, strict=True)}
    return tuple(rates.get(j, ZERO) for j in range(len(tableau.columns)))


def _most_positive(rows: Sequence[Sequence[Q]]) -> Vector:
    """The y ≥ 0 with rows·y ≤ 0 in which most entries and slacks are positive.

    Each is split into a part up to 1, which is maximised, and the rest. In a cone, whatever can be positive can be 1.
    """
    count = len(rows[0])
    constraints = []
    for i, row in enumerate(rows):
        terms = {f"{part}{j}": entry for j, entry in enumerate(row) if entry for part in "tw"}
        constraints.append(Constraint(terms | {f"t{count + i}": ONE}, "<=", ZERO))
    parts = [Variable(f"t{j}", ZERO, ONE) for j in range(count + len(rows))]
    rests = [Variable(f"w{j}") for j in range(count)]
    cone = Problem((*parts, *rests), tuple(constraints), "max", {part.name: ONE for part in parts})
    point = run_simplex(cone, variant=BoundedPrimal).last.tableau.point()
    return tuple(point[f"t{j}"] + point[f"w{j}"] for j in range(count))


def round_to_vertex(form: StandardForm, sizes: Mapping[str, float]) -> tuple[Optimal, int]:
    """The exact optimum from the basis of the largest independent columns, and the pivots that it still took."""
    columns = sorted(form.columns, key=lambda column: -sizes.get(column.name, 0.0))
    finished = run_simplex(form.problem, [columns[j].name for j in independent([column.entries for column in columns])])
    outcome = finished.outcome
    assert isinstance(outcome, Optimal)
    point = outcome.certificate.point
    if any(change.kind == "split" for change in form.substitutions):
        vertex, _ = move_to_vertex(form.problem, point)
        if vertex != point:
            outcome = replace(outcome, certificate=DualValues(vertex, outcome.certificate.duals), other=point)
    return outcome, finished.last.pivots


def move_to_vertex(problem: Problem, point: Point) -> tuple[Point, bool]:
    """Moves within the point's face until it is a vertex; False if there is none, as the region holds a line.

    A basic solution can fall short of one, since a free variable that is not basic rests at 0.
    """
    names = problem.names
    rows = [*problem.constraints, *(bound for variable in problem.variables for bound in variable.as_constraints())]
    inequalities = [(tuple(row.terms.get(name, ZERO) for name in names), row.rhs) for row in rows]
    at = tuple(point[name] for name in names)
    while True:
        tight = [normal for normal, limit in inequalities if dot(normal, at) == limit]
        directions = null_space(tight, len(names))
        moves = [
            ((limit - dot(normal, at)) / rate, way)
            for way in directions
            for normal, limit in inequalities
            if (rate := dot(normal, way))
        ]
        if not moves:
            return dict(zip(names, at, strict=True)), not directions
        length, way = min(moves, key=lambda move: abs(move[0]))
        at = tuple(value + length * rate for value, rate in zip(at, way, strict=True))
