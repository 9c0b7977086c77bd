"""Reads the certificate of an ending off the last tableau, in the user's own terms."""

from collections.abc import Sequence

from app.methods.outcomes import Feasible, Infeasible, Optimal, Outcome, Unbounded
from app.methods.simplex import ratios
from app.methods.simplex.dual_constraint import finite_point
from app.methods.simplex.optima import another_optimum
from app.methods.simplex.primal import violation
from app.methods.simplex.state import Ending, Simplex
from app.methods.simplex.tableau import Tableau
from app.model.certificates import DualValues, Farkas, FeasiblePoint, Ray
from app.model.linear_algebra import solve_square
from app.model.numbers import ZERO, Q, Vector, dot
from app.model.standard import StandardForm


def conclude(form: StandardForm, state: Simplex, ending: Ending) -> Outcome:
    tableau = state.tableau
    point = form.point(finite_point(state))
    if ending.status == "infeasible":
        return Infeasible(Farkas(form.by_constraint(_farkas(tableau, ending.row))))
    if ending.column is not None:
        edge = tableau.edge(ending.column, ratios.direction(state, ending.column))
        return Unbounded(Ray(point, form.direction(edge)))
    if form.problem.sense is None:
        return Feasible(FeasiblePoint(point))
    degenerate = tuple(tableau.basic(i).name for i in tableau.degenerate_rows())
    return Optimal(DualValues(point, dual_values(form, tableau)), another_optimum(form, tableau), degenerate)


def dual_values(form: StandardForm, tableau: Tableau) -> Vector:
    """For each of the user's constraints, how the user's objective changes with its right-hand side."""
    weights = multipliers(tableau, [tableau.columns[j].cost for j in tableau.basis])
    by_equation = dict(zip(tableau.equations, weights, strict=True))
    return tuple(form.problem.to_minimum * y for y in form.by_constraint(by_equation))


def multipliers(tableau: Tableau, targets: Sequence[Q]) -> Vector:
    """The weights y of the equations for which yB is `targets`."""
    shown = tableau.shown_inverse
    if len(shown) == len(tableau.rows):
        return tuple(dot(targets, shown[i]) for i in range(len(shown)))
    return solve_square([tableau.columns[j].entries for j in tableau.basis], [targets])[0]


def _farkas(tableau: Tableau, row: int | None) -> dict[int, Q]:
    """The weights behind one impossible row or, with none, behind the sum of the artificial variables."""
    if row is None:
        targets = [Q(-1) if tableau.columns[j].artificial else ZERO for j in tableau.basis]
    else:
        sign = Q(1) if violation(tableau, row) < 0 else Q(-1)
        targets = [sign if i == row else ZERO for i in range(len(tableau.rows))]
    return dict(zip(tableau.equations, multipliers(tableau, targets), strict=True))
