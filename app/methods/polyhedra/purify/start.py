"""Where the way to a vertex starts: the equations, and a feasible point in their columns."""

from dataclasses import replace

from app.methods.given import columns_at
from app.methods.polyhedra.constraints import along, numbered_constraints
from app.methods.simplex import decisions, ratios, starts
from app.methods.simplex.optima import another_optimum
from app.methods.simplex.state import Simplex
from app.methods.simplex.tableau import Objective, Tableau
from app.model.errors import N_, InputError, excerpt
from app.model.limits import check_time
from app.model.numbers import ONE, ZERO, Q, Vector
from app.model.problem import Point, Problem, Terms
from app.model.standard import StandardForm, Substitution, standard_form

RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}


def unsplit_form(problem: Problem) -> StandardForm:
    """The standard form with its free variables left whole: with x⁺ = x⁻ = 0, a basic solution need be no vertex."""
    form = standard_form(problem, "rows", "slack")
    free = [change.variable.name for change in form.substitutions if change.kind == "split"]
    kept, dropped = {f"{name}+": name for name in free}, {f"{name}-" for name in free}

    def whole(terms: Terms) -> Terms:
        return {kept.get(name, name): entry for name, entry in terms.items() if name not in dropped}

    return replace(
        form,
        substitutions=tuple(
            Substitution(change.variable, "same", ZERO, whole(change.parts)) if change.kind == "split" else change
            for change in form.substitutions
        ),
        rows=tuple(replace(row, source=replace(row.source, terms=whole(row.source.terms))) for row in form.rows),
        columns=tuple(
            replace(column, name=kept[column.name], lower=None) if column.name in kept else column
            for column in form.columns
            if column.name not in dropped
        ),
    )


def in_columns(form: StandardForm, point: Point) -> Vector:
    values = columns_at(form, point)
    return tuple(values[column.name] for column in form.columns)


def check_feasible(problem: Problem, point: Point) -> None:
    side = next((side for side in numbered_constraints(problem) if not side.admits(point)), None)
    if side is None:
        return
    needed, left = f"{RELATIONS[side.constraint.relation]} {side.constraint.rhs}", side.left(point)
    if side.bound_of:
        message = N_("The starting point is not feasible: it has {name} = {left}, where we need {name} {needed}.")
        raise InputError("bad-option", message, name=side.bound_of, left=left, needed=needed)
    message = N_("The starting point breaks constraint {number}: the left side is {left}, and it must be {needed}.")
    number = f"{side.number} ({excerpt(side.constraint.label)})" if side.constraint.label else side.number
    raise InputError("bad-option", message, number=number, left=left, needed=needed)


def phase_one(form: StandardForm) -> Simplex:
    """Runs the simplex's phase one, to a feasible basis or to the proof that there is none."""
    aimless = replace(form, problem=replace(form.problem, sense=None))
    state, _ = starts.with_artificials(aimless, "dantzig", "phase-one", frozenset())
    while question := decisions.ask(state):
        check_time()
        state, _ = decisions.apply(state, question.pick)
    return state


def inner_point(form: StandardForm, feasible: Tableau) -> Point | None:
    """A point that is no vertex; None if the region is a single point. Each column goes part of the way that it can."""
    values = feasible.point()
    for j in feasible.nonbasic:
        check_time()
        here = replace(feasible, values=tuple(values[feasible.columns[k].name] for k in feasible.basis))
        for way in (1, -1) if feasible.columns[j].lower is None else (1,):
            if room := min((limit.ratio for limit in ratios.limits(here, j, way)), default=Q(2)):
                values = along(values, feasible.edge(j, way), _part_of(room))
                break
    vertex = form.point(feasible.point())
    if values != feasible.point():
        return form.point(values)
    # The vertex is degenerate, and no edge of this basis leaves it. With no costs, any other point is optimal too.
    other = another_optimum(form, replace(feasible, objective=Objective((ZERO,) * len(feasible.columns), ZERO)))
    return other and {name: (value + other[name]) / 2 for name, value in vertex.items()}


def _part_of(room: Q) -> Q:
    """A round number strictly between 0 and `room`. Small ones are powers of 1/2, so that their sums stay short.

    >>> [str(_part_of(room)) for room in (Q(7), Q(3, 2), Q(1), Q(2, 5))]
    ['3', '1', '1/2', '1/8']
    """
    return Q(max(room // 2, 1)) if room > 1 else ONE / 2 ** int(-(-2 // room) - 1).bit_length()
