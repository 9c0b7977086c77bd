"""The first iterate: what the user gives, checked in exact arithmetic, and completed by what can be found."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.methods.given import columns_at, given_numbered, given_point, given_vector
from app.methods.interior.exact import SimplexFindings
from app.methods.interior.floats import Floats, along, floats, power_below, round_above
from app.methods.interior.newton import EqualityForm, FloatEquations, Iterate, Reduction, central_point
from app.methods.options import Options
from app.methods.spelling import without_name
from app.model.errors import N_, InputError
from app.model.linear_algebra import independent
from app.model.numbers import ONE, ZERO, Q, Vector, dot, total
from app.model.problem import evaluate
from app.model.standard import Row, StandardForm

# An equation may be missed by this share of its terms, as it is by a point that a book prints to four decimals.
MISPRINT = Q(1, 1000)


@dataclass(frozen=True)
class GivenStart:
    """The parts of a start that the user gave, over the standard form's columns and rows.

    `has_slacks` is true if the slacks in `x` were typed, and not worked out.
    """

    x: Vector | None = None
    u: Vector | None = None
    s: Vector | None = None
    has_slacks: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name in ("x", "u", "s") if getattr(self, name) is not None)


def read_start(standard: StandardForm, options: Options) -> GivenStart:
    columns, own = [column.name for column in standard.columns], standard.problem.names
    # A second bound is a row too, which the user did not write as one.
    rows = [
        f"{row.bound_of.name} ≤ {row.bound_of.upper}" if row.bound_of else f"u{number}"
        for number, row in enumerate(standard.rows, start=1)
    ]
    u = given_numbered("u", options["u"], range(1, len(rows) + 1), rows) if options.get("u") else None
    s = given_numbered("s", options["s"], range(1, len(columns) + 1), columns) if options.get("s") else None
    if not (text := options["x"]):
        return GivenStart(None, u, s)
    # Pivô prints x = (…) with the slacks in it.
    listed = without_name(text, "x") if text.endswith(")") else text
    if "=" not in listed and len(x := given_vector("x", listed, len(own), len(columns))) != len(own):
        return GivenStart(x, u, s, has_slacks=True)
    values = columns_at(standard, given_point("x", text, own), spare=ONE)
    return GivenStart(tuple(values[name] for name in columns), u, s)


def shown(number: Q) -> str:
    return f"{float(number):.6g}"


def check_positive(option: str, names: Sequence[str], values: Vector) -> None:
    for name, value in zip(names, values, strict=True):
        if value <= 0:
            message = N_("Every entry of {option} must be positive, but the one for {name} is {value}.")
            raise InputError("bad-option", message, option=option, name=name, value=shown(value))


def check_inside(form: EqualityForm, given: GivenStart) -> None:
    """Refuses an x that is not strictly inside. Columns that are 0 all over the region are excused."""
    assert given.x is not None
    standard, kept = form.standard, set(form.names)
    values = dict(zip((column.name for column in standard.columns), given.x, strict=True))
    faults = [name for name, value in values.items() if value <= 0 and name in kept]
    if given.has_slacks:
        check_positive("x", faults, tuple(values[name] for name in faults))
    faults.sort(key=values.__getitem__)
    for name in faults:
        raise _outside(standard, name, values[name])
    values = {name: value if name in kept else ZERO for name, value in values.items()}
    for name, value in zip(values, given.x, strict=True):
        if name not in kept and abs(value) > MISPRINT * max(map(abs, given.x)):
            message = N_("{name} is 0 at every feasible point, but the starting point x makes it {value}.")
            raise InputError("bad-option", message, name=name, value=shown(value))
    for number, row in enumerate(standard.rows, start=1):
        miss = abs(evaluate(row.terms, values) - row.rhs)
        if miss > MISPRINT * total(abs(entry * values[name]) for name, entry in row.terms.items()):
            message = N_(
                "The starting point x misses equation {number} by {miss}. "
                "Mend it, leave x blank, or use the method infeasible-path, which can start there."
            )
            raise InputError("bad-option", message, number=number, miss=shown(miss))


def _outside(standard: StandardForm, column: str, value: Q) -> InputError:
    rows: dict[str | None, tuple[int, Row]] = {row.slack: (i, row) for i, row in enumerate(standard.rows, start=1)}
    number, row = rows.get(column, (0, None))
    if row and not row.bound_of:
        if value:
            message = N_("The starting point x violates constraint {number} by {miss}. It must lie strictly inside.")
        else:
            message = N_("The starting point x lies on constraint {number}. It must lie strictly inside the region.")
        return InputError("bad-option", message, number=number, miss=shown(-value))
    variable = row.bound_of if row else next(c.variable for c in standard.substitutions if column in c.parts)
    assert variable is not None
    is_upper = bool(row) or variable.lower is None
    bound = variable.upper if is_upper else variable.lower
    assert bound is not None
    message = N_("The starting point x has {name} = {value}. To lie strictly inside the region it needs {needed}.")
    needed, at = f"{variable.name} {'<' if is_upper else '>'} {bound}", bound - value if is_upper else bound + value
    return InputError("bad-option", message, name=variable.name, value=shown(at), needed=needed)


def dual_slacks(standard: StandardForm, u: Vector) -> Vector:
    """Aᵀu − c."""
    signed = [row.sign * weight for row, weight in zip(standard.rows, u, strict=True)]
    return tuple(dot(signed, column.entries) + column.cost for column in standard.columns)


def check_dual(form: EqualityForm, u: Vector) -> None:
    if form.reduction.capped:
        message = N_(
            "No u makes every dual slack positive here, because a variable is free or the optima go on for ever. "
            "Leave u blank, and a row that bounds the region will be added."
        )
        raise InputError("bad-option", message)
    slacks = dual_slacks(form.standard, u)
    for j, name in zip(form.reduction.columns, form.names, strict=True):
        if slacks[j] <= 0:
            message = N_(
                "The starting multipliers u give the column of {name} the dual slack {value}. "
                "Every dual slack must be positive: choose another u, or leave it blank."
            )
            raise InputError("bad-option", message, name=name, value=shown(slacks[j]))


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


def _independent_rows(standard: StandardForm, columns: tuple[int, ...]) -> tuple[int, ...]:
    """The rows that are independent over these columns. One that still has its slack needs no test."""
    kept = [standard.columns[j] for j in columns]
    names = {column.name for column in kept}
    doubtful = [i for i, row in enumerate(standard.rows) if row.slack not in names]
    needed = {doubtful[k] for k in independent([[column.entries[i] for column in kept] for i in doubtful])}
    return tuple(i for i in range(len(standard.rows)) if i in needed or i not in doubtful)


def with_interior(
    standard: StandardForm, findings: SimplexFindings, x: Vector = (), is_capped: bool = True
) -> EqualityForm:
    """A form with an interior: columns that are always 0 go, and a cap on the unbounded ones gives the dual one."""
    columns = tuple(j for j, value in enumerate(findings.inside) if value)
    reduction = Reduction(_independent_rows(standard, columns), columns)
    if is_capped and (capped := findings.unbounded_columns):
        most = max(total(point[j] for j in capped) for point in (findings.inside, findings.optimum, x) if point)
        reduction = replace(reduction, capped=capped, cap=round_above(2 * most))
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
    form = EqualityForm(standard, Reduction(_independent_rows(standard, columns), columns))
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
