"""Each node's linear relaxation: where its simplex starts, and the proof of how it ends."""

from dataclasses import dataclass, replace

from app.methods.dialogue import Step, Steps
from app.methods.integer.branching.tree import Branch, Limits, NodeStart
from app.methods.integer.divisibility import with_whole_bounds
from app.methods.outcomes import Outcome
from app.methods.simplex import decisions, ratios, starts
from app.methods.simplex.dual_method import dual_start
from app.methods.simplex.primal import end_with
from app.methods.simplex.proofs import conclude, dual_values
from app.methods.simplex.state import Ending, Simplex, Standardised
from app.methods.simplex.tableau import Objective, Tableau
from app.model.certificates import DualValues
from app.model.lazy import cached_property
from app.model.limits import check_time
from app.model.numbers import ZERO, dot
from app.model.problem import Problem
from app.model.standard import StandardForm, standard_form


@dataclass(frozen=True)
class Relaxations:
    """The relaxations of a problem's nodes. `written` is the problem before its bounds are rounded.

    A branch changes a bound and adds no row, so every node has the same columns, with the user's variables first.
    """

    written: Problem

    @cached_property
    def problem(self) -> Problem:
        """With whole bounds, an integer variable can be fractional only while it is basic."""
        # The divisibility test lets bounds that would cross through only if the relaxation is infeasible as it stands.
        variables = (v if (whole := with_whole_bounds(v)).is_crossed else whole for v in self.written.variables)
        return replace(self.written, variables=tuple(variables))

    @cached_property
    def root(self) -> tuple[StandardForm, Simplex, Steps]:
        """The root's form, first state and first steps. The dual simplex starts if the slack basis suits it."""
        form = standard_form(self.problem, "kept", "slack")
        found, started = starts.from_slacks(form, "dantzig", "dual", frozenset())
        state = started.state
        if found.contradiction is not None:
            state, steps = end_with(state, Ending("infeasible", row=found.contradiction))
            return form, state, (Standardised(form), started, *steps)
        if _suits_the_dual(state):
            state, steps = dual_start(form, state)
            return form, state, (Standardised(form), started, *steps)
        form = standard_form(self.problem, "kept", "rhs")
        state, steps = starts.with_artificials(form, "dantzig", "phase-one", frozenset())
        return form, state, (Standardised(form), *steps)

    @property
    def form(self) -> StandardForm:
        return self.root[0]

    def outcome(self, state: Simplex) -> Outcome:
        assert state.ending is not None
        return conclude(self.form, state, state.ending)

    def is_proved(self, state: Simplex, limits: Limits) -> bool:
        """Whether an infeasible or optimal ending holds of the node, judged from the problem's own data."""
        assert state.ending is not None
        variables = tuple(
            replace(v, lower=limits[v.name][0], upper=limits[v.name][1]) if v.name in limits else v
            for v in self.problem.variables
        )
        node = replace(self.problem, variables=variables)
        if state.ending.status == "infeasible":
            return self.outcome(state).proves(node)
        point = self.form.point(state.tableau.point())
        if not state.has_objective:
            return node.admits(point)
        return DualValues(point, dual_values(self.form, state.tableau)).proves(node)

    def child(self, near: Simplex, start: NodeStart) -> Simplex:
        """A node's first state: its parent's last tableau under the new bounds, rebuilt by pivoting from any state
        `near`.
        """
        tableau = _at_basis(near.tableau, start.basis)
        columns = list(tableau.columns)
        for j, variable in enumerate(self.problem.variables):
            lower, upper = start.limits.get(variable.name, (variable.lower, variable.upper))
            if (lower, upper) != (columns[j].lower, columns[j].upper):
                columns[j] = replace(columns[j], lower=lower, upper=upper)
        moved = replace(tableau, columns=tuple(columns), at_upper=start.at_upper)
        return Simplex(_recompute_values(moved, tableau), "dual", "dantzig", has_objective=near.has_objective)


def _suits_the_dual(state: Simplex) -> bool:
    wrong_sign = [state.tableau.columns[j] for j in ratios.improving(state)]
    return not wrong_sign or (not state.is_feasible and all(None not in (c.lower, c.upper) for c in wrong_sign))


def _at_basis(tableau: Tableau, basis: tuple[int, ...]) -> Tableau:
    wanted = set(basis)
    for j in basis:
        if j not in tableau.basis:
            row = next(i for i, basic in enumerate(tableau.basis) if basic not in wanted and tableau.rows[i][j])
            tableau = tableau.pivot(row, j)
    order = [tableau.basis.index(j) for j in basis]
    rows, values = tuple(tableau.rows[i] for i in order), tuple(tableau.values[i] for i in order)
    return replace(tableau, basis=basis, rows=rows, values=values)


def _recompute_values(tableau: Tableau, before: Tableau) -> Tableau:
    """Updates the basic values and the objective for the nonbasic columns that have moved since `before`."""
    moves = {j: move for j in tableau.nonbasic if (move := tableau.resting(j) - before.resting(j))}
    values = tuple(
        value - dot(moves.values(), (row[j] for j in moves))
        for value, row in zip(tableau.values, tableau.rows, strict=True)
    )
    costs, value = tableau.objective.costs, tableau.objective.value
    objective = Objective(costs, value + dot(moves.values(), (costs[j] for j in moves)))
    return replace(tableau, values=values, objective=objective)


def child_start(parent: Tableau, limits: Limits, branch: Branch) -> NodeStart:
    column = parent.columns[parent.names.index(branch.variable)]
    narrowed = (column.lower, branch.value) if branch.relation == "<=" else (branch.value, column.upper)
    return NodeStart(parent.basis, parent.at_upper, limits | {branch.variable: narrowed})


def without_objective(state: Simplex) -> Simplex:
    """The same feasible tableau with every cost at 0, from which the dual simplex can look for any point at all."""
    columns = tuple(replace(column, cost=ZERO) for column in state.tableau.columns)
    tableau = replace(state.tableau, columns=columns, objective=Objective((ZERO,) * len(columns), ZERO))
    return Simplex(tableau, "dual", "dantzig", has_objective=False, ending=Ending("feasible"))


def finish_simplex(state: Simplex, steps: list[Step] | None = None) -> Simplex:
    """Takes the remaining pivots by the rule. Their steps are appended to `steps`, if that is given."""
    while question := decisions.ask(state):
        check_time()
        state, taken = decisions.apply(state, question.pick)
        if steps is not None:
            steps += taken
    return state
