"""What a branch-and-bound run leaves behind."""

from dataclasses import dataclass

from app.methods.dialogue import Step, Steps
from app.methods.integer.branching.fates import NodeResult
from app.methods.integer.branching.tree import Branch, Fate, Limits
from app.model.problem import Point, Variable

# The room that a node's heading and sentences take, counted as a tableau's numbers.
NODE_SIZE = 150


@dataclass(frozen=True)
class BoundsRounded(Step):
    """Integer variables whose bounds were not whole, as they are now."""

    variables: tuple[Variable, ...]


@dataclass(frozen=True)
class IncumbentGiven(Step):
    point: Point


@dataclass(frozen=True)
class Opened(Step):
    """A node's pivots follow, as steps of their own."""

    number: int
    parent: int | None
    branch: Branch | None


@dataclass(frozen=True)
class RelaxationSolved(Step):
    """`work` holds the pivots that were skipped, where the run is small enough to show them."""

    work: Steps

    @property
    def skipped(self) -> Steps:
        return self.work

    @property
    def size(self) -> int:
        return NODE_SIZE + sum(step.size for step in self.work)


class RootUnbounded(RelaxationSolved):
    """From here on the search only looks for an integer point."""


@dataclass(frozen=True)
class Visited(RelaxationSolved):
    """A node is closed. If it branched, that was on `variable`, and its children are numbered from `first_child`."""

    number: int
    parent: int | None
    branch: Branch | None
    limits: Limits
    found: NodeResult
    fate: Fate
    variable: str | None = None
    first_child: int = 0

    @property
    def size(self) -> int:
        return super().size + len(self.found.point) + len(self.limits)
