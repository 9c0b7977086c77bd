"""What follows each solved relaxation, with no question asked.

If the cuts have stalled, Gomory's lexicographic method takes over. Of the relaxation's optima it always takes the one
that is best variable by variable.
"""

from dataclasses import dataclass, replace

from app.methods.dialogue import Step, Steps
from app.methods.integer.branching.relaxations import without_objective
from app.methods.integer.divisibility import floor, indivisible, objective_step
from app.methods.integer.gomory import cuts
from app.methods.integer.gomory.state import Cutting, Order
from app.methods.simplex import dual_ratios, ratios
from app.methods.simplex.state import Ending, Pivot, Simplex, TableauStep
from app.model.problem import Point, Problem
from app.model.standard import StandardForm

# Cuts have stalled after this many that leave the bound where it was, or this many in all.
PATIENCE, PLAIN_CUTS = 6, 20
# Or once a denominator has this many bits. Each cut can double its length.
PLAIN_BITS, MIXED_BITS = 20, 128
# Mixed cuts may never end, and are given up after this many.
MIXED_CUTS = 200
# Denominators are not watched until this many cuts have been made.
FIRST_CUTS = 4


@dataclass(frozen=True)
class RelaxationUnbounded(TableauStep):
    """The objective is set aside, and the cuts look for any integer point."""


@dataclass(frozen=True)
class LexicographicBegins(Step):
    """The lexicographic method takes over: the cuts had stalled, or would take the split variable `free` apart."""

    order: tuple[tuple[str, int], ...]
    free: str | None


class TiePivot(Pivot):
    """A move among the relaxation's optima, toward the lexicographically best."""


@dataclass(frozen=True)
class CutsDropped(Step):
    slacks: Point


def point_of(form: StandardForm, state: Cutting) -> Point:
    return form.point(state.inner.tableau.point())


def after_relaxation(problem: Problem, form: StandardForm, state: Cutting) -> tuple[Cutting, Steps]:
    """From the end of a simplex to the choice of a source, or to an ending."""
    ending = state.inner.ending
    if ending is None:
        return state, ()
    if ending.status == "infeasible":
        return replace(state, ending="empty"), ()
    steps: Steps = ()
    if ending.column is not None:
        state, steps = _without_objective(form, state, ending.column), (RelaxationUnbounded(state.inner),)
    state = _with_bound(problem, state)
    if problem.is_whole(point_of(form, state)):
        return state, steps
    state, later = _handle_stall(problem, form, state)
    return state, steps + later


def _without_objective(form: StandardForm, state: Cutting, column: int) -> Cutting:
    idle = without_objective(state.inner).tableau
    inner = replace(state.inner, tableau=idle, chosen=None, has_objective=False, ending=Ending("feasible"))
    return replace(state, inner=inner, ray=form.direction(state.inner.tableau.edge(column, 1)))


def _with_bound(problem: Problem, state: Cutting) -> Cutting:
    if not state.inner.has_objective:
        return state
    bound = state.inner.tableau.objective.value
    if step := objective_step(problem):
        constant = problem.to_minimum * problem.constant
        bound = constant - step * floor((constant - bound) / step)
    return state if bound == state.bound else replace(state, bound=bound, moved_at=state.cuts)


def _handle_stall(problem: Problem, form: StandardForm, state: Cutting) -> tuple[Cutting, Steps]:
    steps: Steps = ()
    if not state.order:
        free = _split_by_a_cut(problem, form, state)
        if not (free or _has_stalled(state)):
            return state, ()
        if indivisible(problem):
            return replace(state, ending="indivisible"), ()
        state = replace(state, order=order_for(form, state.inner))
        names = state.inner.tableau.names
        steps = (LexicographicBegins(tuple((names[j], sign) for j, sign in state.order), free),)
    elif _should_give_up(problem, state):
        return replace(state, ending="stalled"), ()
    # The student may have broken a tie otherwise, so the best optimum is found afresh.
    best = best_optimum(state.inner, state.order)
    assert best is not None
    state, dropping = _without_slack_cuts(form, replace(state, inner=best[0]))
    return state, steps + best[1] + dropping


def _has_stalled(state: Cutting) -> bool:
    return state.cuts - state.moved_at >= PATIENCE or state.cuts >= PLAIN_CUTS or _has_grown(state, PLAIN_BITS)


def _should_give_up(problem: Problem, state: Cutting) -> bool:
    is_mixed = not all(variable.integer for variable in problem.variables)
    return is_mixed and (state.cuts >= MIXED_CUTS or _has_grown(state, MIXED_BITS))


def _has_grown(state: Cutting, bits: int) -> bool:
    """Long numbers in the first few tableaux are the data's, and no sign of a stall."""
    return state.cuts >= FIRST_CUTS and any(
        value.denominator.bit_length() > bits for value in state.inner.tableau.values
    )


def _split_by_a_cut(problem: Problem, form: StandardForm, state: Cutting) -> str | None:
    """A free variable with both parts nonbasic gives cuts that are not linear in it."""
    splits = {part: c.variable.name for c in form.substitutions if c.kind == "split" for part in c.parts}
    offered = cuts.sources(problem, state).values() if splits else ()
    return next((splits[name] for source in offered for name in cuts.cut_of(source).terms if name in splits), None)


def _without_slack_cuts(form: StandardForm, state: Cutting) -> tuple[Cutting, Steps]:
    tableau = state.inner.tableau
    basic = sorted(zip(tableau.basis, tableau.values, strict=True))
    slacks = {tableau.columns[j].name: value for j, value in basic if j >= len(form.columns)}
    if not slacks:
        return state, ()
    for slack in slacks:
        tableau = cuts.without_cut(tableau, slack)
    inner = replace(state.inner, tableau=tableau, seen=())
    integers = tuple(name for name in state.integers if name not in slacks)
    return replace(state, inner=inner, integers=integers), (CutsDropped(slacks),)


def order_for(form: StandardForm, state: Simplex) -> Order:
    """The lexicographic order: integer variables first, each made greatest if it has a greatest value, else least."""
    order: Order = ()
    for change in sorted(form.substitutions, key=lambda change: not change.variable.integer):
        first, *rest = map(state.tableau.names.index, change.parts)
        ways: list[Order] = [((first, -1),), ((first, 1),)]
        if rest:
            # The part that is made least comes first, so that the two cannot grow together.
            ways = [((rest[0], 1), (first, -1)), ((first, 1), (rest[0], -1)), ((first, 1), (rest[0], 1))]
        order, state = next((order + way, found[0]) for way in ways if (found := best_optimum(state, order + way)))
    return order


def best_optimum(state: Simplex, order: Order) -> tuple[Simplex, Steps] | None:
    """Pivots from an optimal tableau to the optimum that is best in this order. None if there is no best one."""
    state = replace(state, rule="lexicographic", reference=order)
    steps: Steps = ()
    while better := dual_ratios.lexicographically_negative(state):
        stops = ratios.tightest(ratios.limits(state.tableau, better[0], 1))
        if not stops:
            return None
        after = replace(
            state, tableau=ratios.tableau_after(state.tableau, better[0], stops[0]), pivots=state.pivots + 1
        )
        state, steps = after, (*steps, TiePivot(state, better[0], stops[0].column, after))
    return state, steps
