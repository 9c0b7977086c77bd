"""The state of a simplex run between two decisions, and the steps that it records."""

from dataclasses import dataclass, field
from typing import Literal

from app.methods.dialogue import Step
from app.methods.simplex.tableau import Tableau
from app.model.copying import replace
from app.model.numbers import ZERO, Vector, WithM
from app.model.problem import Point
from app.model.standard import StandardForm

Stage = Literal["artificial-in", "phase-one", "big-m", "drive-out", "primal", "dual"]
Rule = Literal["dantzig", "bland", "lexicographic"]
RULES = ("dantzig", "bland", "lexicographic")
PHASE_ONE = ("artificial-in", "phase-one", "drive-out")
# The basis, then the columns at their upper bound.
Vertex = tuple[tuple[int, ...], tuple[int, ...]]
# A path is kept for a picture: of three variables at most, each of which may be split in two.
DRAWN_ROWS, DRAWN_NONBASIC, DRAWN_STOPS = 40, 6, 40


@dataclass(frozen=True)
class Stop:
    """A basic solution on the path, kept for pictures. Zeros are left out.

    `costs` are its reduced costs, or None while an artificial variable is basic.
    """

    values: Point
    costs: Point | None

    @classmethod
    def of(cls, tableau: Tableau) -> "Stop":
        values = {name: value for name, value in tableau.point().items() if value}
        if any(tableau.columns[j].artificial for j in tableau.basis):
            return cls(values, None)
        costs = zip(tableau.names, tableau.objective.costs, strict=True)
        return cls(values, {name: cost for name, cost in costs if cost})


@dataclass(frozen=True)
class Ending:
    """How a run ended. `column` gives the ray, if it is unbounded; `row` cannot be met, if one row shows that."""

    status: Literal["optimal", "unbounded", "infeasible", "feasible"]
    column: int | None = None
    row: int | None = None


@dataclass(frozen=True)
class Simplex:
    """The state of a run: a tableau, the stage that it is in, and what the pivot rules must remember."""

    tableau: Tableau
    stage: Stage
    rule: Rule
    # The first half of a pivot, once it is decided: the column that enters or, in the dual, the one that leaves.
    chosen: int | None = None
    pivots: int = 0
    # The columns, in order, over which the lexicographic rule compares, each with its sign.
    # The dual has none unless its caller gives some, and then reads the rows as they stand.
    reference: tuple[tuple[int, int], ...] = ()
    # The bases met since the objective last improved.
    seen: tuple[Vertex, ...] = ()
    # The pivot at which a basis first came back. While `locked`, only Bland's pick is legal.
    cycle: int = 0
    locked: bool = False
    after_phase_one: bool = False
    has_objective: bool = True
    ending: Ending | None = None
    # The slack of the dual's artificial constraint, while there is one. The tableau holds the values for M = 0.
    m_slack: int | None = None
    # The latest stops before this one, where the problem is small enough to draw. No decision depends on them.
    trail: tuple[Stop, ...] = field(default=(), compare=False)

    @property
    def active_rule(self) -> Rule:
        return "bland" if self.cycle else self.rule

    @property
    def vertex(self) -> Vertex:
        return tuple(sorted(self.tableau.basis)), tuple(sorted(self.tableau.at_upper))

    def cost(self, j: int) -> WithM:
        """The reduced cost in whatever this stage minimises."""
        objective, penalty = self.tableau.objective, self.tableau.penalty
        if penalty is None:
            return WithM(ZERO, objective.costs[j])
        return WithM(penalty.costs[j], objective.costs[j]) if self.stage == "big-m" else WithM(ZERO, penalty.costs[j])

    @property
    def leading_costs(self) -> Vector:
        """The part of each reduced cost that gives its sign: the M part, where there is one."""
        objective, penalty = self.tableau.objective, self.tableau.penalty
        if penalty is None or self.stage != "big-m":
            return (penalty or objective).costs
        return tuple([m or plain for m, plain in zip(penalty.costs, objective.costs, strict=True)])

    def rhs(self, row: int) -> WithM:
        """A basic variable's value. M began beside the artificial slack alone, so that column is the M part."""
        tableau = self.tableau
        return WithM(ZERO if self.m_slack is None else tableau.rows[row][self.m_slack], tableau.values[row])

    @property
    def value(self) -> WithM:
        objective, penalty = self.tableau.objective, self.tableau.penalty
        if self.m_slack is not None:
            return WithM(-objective.costs[self.m_slack], objective.value)
        if penalty is None:
            return WithM(ZERO, objective.value)
        return WithM(penalty.value, objective.value) if self.stage == "big-m" else WithM(ZERO, penalty.value)

    @property
    def is_feasible(self) -> bool:
        """Whether the basic solution is a point of the problem itself."""
        tableau = self.tableau
        uses_artificials = any(
            tableau.columns[j].artificial and value for j, value in zip(tableau.basis, tableau.values, strict=True)
        )
        return self.m_slack is None and not uses_artificials and not tableau.violated_rows()

    def beginning(self, stage: Stage, tableau: Tableau) -> "Simplex":
        """The state at the start of a stage. Its objective is new, so `seen` and `reference` start afresh."""
        reference = tuple(
            (j, -1 if tableau.has_bounds and value == tableau.columns[j].upper else 1)
            for j, value in zip(tableau.basis, tableau.values, strict=True)
            if stage != "dual"
        )
        begun = replace(self, tableau=tableau, stage=stage, chosen=None, reference=reference, seen=(), locked=False)
        return replace(begun, trail=self._longer_trail()) if self.stage == "artificial-in" else begun

    def moved_to(self, tableau: Tableau) -> "Simplex":
        """The state after one iteration that led to this tableau. It notices a basis that has come back."""
        trail, pivots = self._longer_trail(), self.pivots + 1
        after = replace(self, tableau=tableau, chosen=None, pivots=pivots, trail=trail, seen=(), locked=False)
        if after.value != self.value:
            return after
        if self.locked:
            return replace(after, seen=self.seen, locked=True)
        if after.vertex in self.seen:
            return replace(after, locked=True, cycle=self.cycle or after.pivots)
        return replace(after, seen=(*self.seen, self.vertex))

    def _longer_trail(self) -> tuple[Stop, ...]:
        """The trail with this basic solution added, if the problem can be drawn and the point is free of M."""
        tableau = self.tableau
        if len(tableau.rows) > DRAWN_ROWS or self.m_slack is not None:
            return self.trail
        if [column.artificial for column in tableau.columns].count(False) - len(tableau.rows) > DRAWN_NONBASIC:
            return self.trail
        return (*self.trail[1 - DRAWN_STOPS :], Stop.of(tableau))


@dataclass(frozen=True)
class Standardised(Step):
    form: StandardForm

    @property
    def size(self) -> int:
        return len(self.form.rows) * len(self.form.columns)


@dataclass(frozen=True)
class TableauStep(Step):
    """A step that is shown on the tableau of `state`."""

    state: Simplex

    @property
    def size(self) -> int:
        return self.state.tableau.size


class RowAdded(Step):
    """A method that runs the simplex gave its tableau a new row."""

    after: Simplex


@dataclass(frozen=True)
class Pivot(TableauStep):
    """One iteration from `state`. In a bound flip the same column enters and leaves."""

    entering: int
    leaving: int
    after: Simplex

    @property
    def row(self) -> int | None:
        return None if self.entering == self.leaving else self.state.tableau.basis.index(self.leaving)

    @property
    def cycle(self) -> tuple[Vertex, ...]:
        """The bases of the cycle that this pivot closes, the first repeated at the end."""
        if self.state.locked or not self.after.locked:
            return ()
        seen = self.state.seen
        return (*seen[seen.index(self.after.vertex) :], self.state.vertex, self.after.vertex)


class PhaseOneOver(TableauStep):
    """The artificial variables have all reached zero."""


@dataclass(frozen=True)
class RedundantRow(TableauStep):
    """An artificial variable that no pivot can remove: its equation follows from the others."""

    row: int
    equation: int


class PhaseTwo(TableauStep):
    """The artificial columns are gone, and the problem's own objective is back."""


class RayBeforeFeasible(TableauStep):
    """Big-M met a ray while an artificial variable was positive, which settles nothing yet."""


class Ended(TableauStep):
    """The last tableau, with `state.ending`."""
