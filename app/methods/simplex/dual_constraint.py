"""The artificial constraint Σ±x ≤ M, which makes a basis dual feasible: how it comes, and how it goes."""

from dataclasses import replace

from app.methods.dialogue import Steps
from app.methods.simplex import ratios
from app.methods.simplex.bases import artificial_column
from app.methods.simplex.state import Pivot, Simplex, TableauStep
from app.methods.simplex.tableau import unit
from app.model.numbers import ONE, ZERO, Q, dot
from app.model.problem import Point
from app.model.standard import StandardForm


class ConstraintAdded(TableauStep):
    """The artificial constraint is the last row of `state`, which is not yet dual feasible."""


class ConstraintPivot(Pivot):
    """The most attractive column enters in the artificial row, which gives every reduced cost its right sign."""


class ReleasePivot(Pivot):
    """At an optimum that does not depend on M, the artificial slack enters, and takes M out of the other rows."""


class ConstraintDropped(TableauStep):
    """The artificial slack is basic in `state`, so its constraint no longer binds."""


def add_constraint(form: StandardForm, state: Simplex) -> tuple[Simplex, Steps]:
    """Adds the constraint on the columns whose reduced costs have the wrong sign (none free), and pivots once."""
    widened = _with_row(form, state)
    slack, gains = len(state.tableau.columns), ratios.improving(state)
    entering = max(gains, key=gains.__getitem__)
    after = replace(widened, tableau=widened.tableau.pivot(len(state.tableau.rows), entering), pivots=state.pivots + 1)
    return after, (ConstraintAdded(widened), ConstraintPivot(widened, entering, slack, after))


def _with_row(form: StandardForm, state: Simplex) -> Simplex:
    tableau, wrong = state.tableau, ratios.improving(state)
    height, width = len(tableau.rows), len(tableau.columns)
    signs = [Q(ratios.direction(state, j)) if j in wrong else ZERO for j in range(width)]
    columns = [replace(c, entries=(*c.entries, sign)) for c, sign in zip(tableau.columns, signs, strict=True)]
    # It is named as an artificial variable, but it is an ordinary slack: it may stay positive, at no cost.
    slack = replace(artificial_column(form, 0, unit(height, height + 1)), artificial=False)
    widened = replace(
        tableau,
        columns=(*columns, slack),
        rhs=(*tableau.rhs, ZERO),
        equations=(*tableau.equations, len(form.rows)),
        basis=(*tableau.basis, width),
        rows=(*((*row, ZERO) for row in tableau.rows), (*signs, ONE)),
        values=(*tableau.values, -dot(signs, tableau.solution())),
        objective=replace(tableau.objective, costs=(*tableau.objective.costs, ZERO)),
    )
    return replace(state, tableau=widened, m_slack=width)


def dropped_if_slack(state: Simplex) -> tuple[Simplex, Steps]:
    """Drops the constraint if its slack is basic: that is then worth about M, and could never leave again."""
    tableau, slack = state.tableau, state.m_slack
    if slack is None or slack not in tableau.basis:
        return state, ()
    narrowed = tableau.without_row(tableau.basis.index(slack), len(tableau.rows) - 1).without_columns({slack})
    return replace(state, tableau=narrowed, m_slack=None, seen=()), (ConstraintDropped(state),)


def first_limit(state: Simplex) -> ratios.Limit:
    """The basic variable that first meets a bound as the slack grows. Its true ratio is M + `ratio`."""
    assert state.m_slack is not None
    return ratios.tightest(ratios.limits(state.tableau, state.m_slack, 1))[0]


def release_constraint(state: Simplex) -> tuple[Simplex, Steps]:
    """An optimal tableau without the artificial constraint, from one where it binds at no cost."""
    if state.m_slack is None:
        return state, ()
    limit = first_limit(state)
    after = replace(state, tableau=ratios.tableau_after(state.tableau, state.m_slack, limit), pivots=state.pivots + 1)
    narrowed, steps = dropped_if_slack(after)
    return narrowed, (ReleasePivot(state, state.m_slack, limit.column, after), *steps)


def finite_point(state: Simplex) -> Point:
    """The basic solution in plain numbers: where it depends on M, at the least M that keeps it within bounds."""
    tableau, slack = state.tableau, state.m_slack
    if slack is None or slack in tableau.basis:
        return tableau.point()
    least_m, edge = -first_limit(state).ratio, tableau.edge(slack, -1)
    return {name: value + least_m * edge[name] for name, value in tableau.point().items()}
