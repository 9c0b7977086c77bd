"""Where a run of Gomory's method stands between two decisions, and the step that adds a cut."""

from dataclasses import dataclass
from typing import Literal

from app.methods.outcomes import Stopped
from app.methods.simplex.state import RowAdded, Simplex
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Point, Terms

# The claim that the relaxation's point is integer, which ends the run.
INTEGER = "optimal"
# Columns, each with +1 if the lexicographic method makes it least and -1 if greatest.
Order = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Cutting:
    """The state of a run. Until the simplex `inner` ends, the questions are its own. `integers` names columns."""

    inner: Simplex
    integers: tuple[str, ...]
    source: str | None = None
    cuts: int = 0
    # The best bound on the minimised objective, and the cuts made by the time it last moved.
    bound: Q | None = None
    moved_at: int = 0
    # Empty until the lexicographic method takes over.
    order: Order = ()
    # The ray of an unbounded relaxation. From then on, any integer point settles the problem.
    ray: Point | None = None
    ending: Literal["integer", "empty", "indivisible", "stalled"] | None = None


@dataclass(frozen=True)
class Source:
    """A row as `factor`·(`name` - `origin`) + `terms` = `value`, whose first term is whole at every integer point.

    `row` is None for the objective. `continuous` names the terms that need not be whole.
    """

    name: str
    row: int | None
    terms: Terms
    value: Q
    continuous: tuple[str, ...]
    factor: Q = ONE
    origin: Q = ZERO


@dataclass(frozen=True)
class SourceChoice:
    """The source taken, and the one that the rule picks.

    The rule "instead" takes the largest fractional part, because the source that was asked for gives no cut.
    """

    source: Source
    pick: Source
    rule: Literal["largest", "asked", "instead", "order"]


@dataclass(frozen=True)
class CutAdded(RowAdded):
    """A cut is added, as the last row of `after`. `cut` is in the nonbasic columns, `original` in the user's."""

    state: Cutting
    choice: SourceChoice
    cut: Constraint
    original: Constraint
    after: Simplex

    @property
    def source(self) -> Source:
        return self.choice.source

    @property
    def size(self) -> int:
        return 2 * self.after.tableau.size


@dataclass(frozen=True)
class CutsStalled(Stopped):
    """The run stopped, because its mixed cuts were making no progress."""
