"""The first iterate: what the user gave, completed by what can be found."""

from dataclasses import dataclass, replace

from app.methods.interior.exact import SimplexFindings
from app.methods.interior.floats import Floats, along, floats, power_below, round_above
from app.methods.interior.form import EqualityForm, Reduction, independent_rows
from app.methods.interior.given import GivenStart, check_dual, check_inside, check_positive, dual_slacks
from app.methods.interior.newton import FloatEquations, Iterate, central_point
from app.model.errors import N_, InputError
from app.model.numbers import ZERO, Vector, dot, total
from app.model.standard import StandardForm


@dataclass(frozen=True)
class Start:
    """The form and the first iterate. `mu` is that of the central point which supplied what was not given."""

    form: EqualityForm
    iterate: Iterate
    mu: float | None = None


def objective_scale(findings: SimplexFindings) -> float:
    """The size of the objective's terms over the region."""
    costs = [abs(column.cost) for column in findings.form.columns]
    return float(max(dot(costs, findings.inside), dot(costs, findings.optimum))) or 1.0


def with_interior(
    standard: StandardForm, findings: SimplexFindings, x: Vector = (), is_capped: bool = True
) -> EqualityForm:
    """A form with an interior: columns that are always 0 go, and a cap on the unbounded ones gives the dual one."""
    columns = tuple(j for j, value in enumerate(findings.inside) if value)
    reduction = Reduction(independent_rows(standard, columns), columns)
    if is_capped and (unbounded_columns := findings.unbounded_columns):
        most = max(
            total(point[j] for j in unbounded_columns) for point in (findings.inside, findings.optimum, x) if point
        )
        reduction = replace(reduction, capped=unbounded_columns, cap=round_above(2 * most))
    return EqualityForm(standard, reduction)


def feasible_start(standard: StandardForm, findings: SimplexFindings, given: GivenStart, has_dual: bool) -> Start:
    form = with_interior(standard, findings, given.x or (), is_capped=has_dual or given.x is None)
    if given.x is not None:
        check_inside(form, given)
    if given.u is not None:
        check_dual(form, given.u)
    equations, mu, iterate = FloatEquations(form), None, Iterate(())
    if not form.names:
        return Start(form, iterate)
    if given.x is None or (has_dual and given.u is None):
        mu = power_below(objective_scale(findings))
        iterate = central_point(equations, floats(form.restrict(findings.inside)), mu)
    if given.x is not None:
        iterate = replace(iterate, x=_on_the_equations(equations, floats(form.restrict(given.x))))
    if given.u is not None:
        s = floats(form.restrict(dual_slacks(standard, given.u)))
        iterate = replace(iterate, u=_multipliers(form, equations, given.u, s), s=s)
    return Start(form, iterate if has_dual else Iterate(iterate.x), mu)


def _on_the_equations(equations: FloatEquations, x: Floats) -> Floats:
    zeros = (0.0,) * len(x)
    at = Iterate(x, (), floats(1 / value for value in x))
    mended = along(x, equations.solve(at, equations.primal_residual(x), zeros, zeros).x, 1)
    if min(mended) <= 0:
        message = N_("The starting point x meets the equations only roughly, and the nearest that does is not inside.")
        raise InputError("bad-option", message)
    return mended


def _multipliers(form: EqualityForm, equations: FloatEquations, u: Vector, s: Floats) -> Floats:
    """The multipliers of the rows that are kept, which take over the part of any row that was dropped."""
    if len(form.rows) == len(u):
        return floats(u)
    ones, no_rows = (1.0,) * len(s), (0.0,) * len(form.rows)
    return equations.solve(Iterate(ones, (), ones), no_rows, along(equations.c, s, 1), (0.0,) * len(s)).u


def positive_start(standard: StandardForm, findings: SimplexFindings, given: GivenStart) -> Start:
    """A start that need not be feasible. What is not given is made as large as the solution's x and s."""
    columns = tuple(range(len(standard.columns)))
    form = EqualityForm(standard, Reduction(independent_rows(standard, columns), columns))
    count, costs = len(columns), findings.last.tableau.objective.costs[: len(columns)]
    large_x = round_above(max((ZERO, *findings.optimum, *findings.inside)))
    large_s = round_above(max((ZERO, *costs, *map(abs, form.costs))))
    x, s, u = given.x or (large_x,) * count, given.s or (large_s,) * count, given.u or (ZERO,) * len(standard.rows)
    if not given.has_slacks:
        slacks = {row.slack for row in standard.rows}
        x = tuple(large_x if name in slacks and v <= 0 else v for name, v in zip(form.names, x, strict=True))
    check_positive("x", form.names, x)
    check_positive("s", form.names, s)
    multipliers = _multipliers(form, FloatEquations(form), u, floats(dual_slacks(standard, u)))
    return Start(form, Iterate(floats(x), multipliers, floats(s)))
