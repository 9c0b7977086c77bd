"""The moves of the search (take a node, open its pivots, close it or branch), and the steps that record them."""

from dataclasses import dataclass, replace
from math import lcm

from app.methods.dialogue import Step, Steps
from app.methods.integer.branching import tree
from app.methods.integer.branching.fates import NodeResult, branches, node_result
from app.methods.integer.branching.relaxations import Relaxations, child_start, finish_simplex, without_objective
from app.methods.integer.branching.tree import Branch, Fate, Limits, Node, Search
from app.methods.outcomes import Unbounded
from app.methods.run import UnprovedEnding
from app.methods.simplex.state import Simplex
from app.model.problem import Point, Problem, Variable

# The room that a node's heading and sentences take, counted as a tableau's numbers.
NODE_SIZE = 150
# A solution shows the skipped pivots of this many nodes, if their tableaux have no more numbers than this.
SHOWN_NODES = 15
SHOWN_TABLEAU = 200
# With more variables than this, a closed node remembers only the one that it branched on.
KEPT_VALUES = 6


@dataclass(frozen=True)
class BoundsRounded(Step):
    """Some integer variables had fractional bounds. `variables` has them with the bounds rounded."""

    variables: tuple[Variable, ...]


@dataclass(frozen=True)
class IncumbentGiven(Step):
    point: Point


@dataclass(frozen=True)
class Opened(Step):
    """The student chose to take a node's pivots, which follow as steps of their own."""

    number: int
    parent: int | None
    branch: Branch | None


@dataclass(frozen=True)
class RelaxationSolved(Step):
    """A step in which the tutor solved a relaxation. `work` holds its pivots, if the run is small."""

    work: Steps

    @property
    def skipped(self) -> Steps:
        return self.work

    @property
    def size(self) -> int:
        return NODE_SIZE + sum(step.size for step in self.work)


class RootUnbounded(RelaxationSolved):
    """The root's relaxation is unbounded. From here on the search only looks for an integer point."""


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


@dataclass(frozen=True)
class Visits:
    problem: Problem
    relaxations: Relaxations

    def take(self, state: Search, number: int) -> Search:
        state = tree.take_node(state, number)
        return replace(state, simplex=finish_simplex(self._first_tableau(state)[0]))

    def can_open(self, state: Search) -> bool:
        """Whether the student may take the current node's pivots. It is allowed once, so that every session ends."""
        return not state.opened and not (state.current == 0 and state.ray is not None)

    def open(self, state: Search) -> tuple[Search, Steps]:
        assert state.current is not None
        simplex, steps = self._first_tableau(state)
        opened = Opened(state.current, state.node.parent, state.node.branch)
        return replace(state, simplex=simplex, opened=True), (opened, *steps)

    def skip(self, state: Search) -> tuple[Search, Steps]:
        steps: list[Step] = []
        return replace(state, simplex=finish_simplex(state.relaxation, steps)), tuple(steps)

    def drop_objective(self, state: Search) -> tuple[Search, Steps]:
        """After an unbounded root, keeps a whole multiple of its ray.

        Any integer point then makes the problem unbounded.
        """
        ending = self.relaxations.outcome(state.relaxation)
        assert isinstance(ending, Unbounded)
        direction = ending.certificate.direction
        scale = lcm(*(direction[v.name].denominator for v in self.problem.variables if v.integer))
        after = replace(state, ray={name: scale * rate for name, rate in direction.items()})
        if self.problem.has_integers:
            after = replace(after, simplex=without_objective(state.relaxation))
        if state.incumbent is not None or not self.problem.has_integers:
            after = replace(after, current=None)
        return after, (RootUnbounded(self._skipped_pivots(state)),)

    def close(self, state: Search, fate: Fate) -> tuple[Search, Steps]:
        """Closes the current node, after checking its certificate. Those of all the leaves prove the result."""
        if not self.relaxations.is_proved(state.relaxation, limits_of(state.node)):
            raise UnprovedEnding(fate)
        found = node_result(state, self.problem)
        after = self._close_current(state, found, fate)
        if fate == "integer" and found.beats(found.value):
            after = replace(after, incumbent=found.point, best=state.current)
            if found.value is None:
                after = replace(after, waiting=(), ranked=())
        return self._take_if_only_one(after), (self._visit_step(state, found, fate),)

    def branch(self, state: Search, variable: str) -> tuple[Search, Steps]:
        found, node = node_result(state, self.problem), state.node
        children = tuple(
            Node(state.current, node.depth + 1, branch, child_start(state.relaxation.tableau, limits_of(node), branch))
            for branch in branches(variable, found.point[variable])
        )
        after = tree.add_children(self._close_current(state, found, "branched", variable), children, self.problem)
        return after, (self._visit_step(state, found, "branched", variable),)

    def _take_if_only_one(self, state: Search) -> Search:
        return self.take(state, state.ranked[0]) if len(state.ranked) == 1 else state

    def _close_current(self, state: Search, found: NodeResult, fate: Fate, variable: str | None = None) -> Search:
        kept = {name: x for name, x in found.point.items() if len(found.point) <= KEPT_VALUES or name == variable}
        return tree.close_node(state, replace(state.node, start=None, fate=fate, value=found.value, point=kept))

    def _visit_step(self, state: Search, found: NodeResult, fate: Fate, variable: str | None = None) -> Visited:
        assert state.current is not None
        node, work = state.node, self._skipped_pivots(state)
        place = (state.current, node.parent, node.branch, limits_of(node))
        return Visited(work, *place, found, fate, variable, len(state.nodes))

    def _first_tableau(self, state: Search) -> tuple[Simplex, Steps]:
        start = state.node.start
        return self.relaxations.root[1:] if start is None else (self.relaxations.child(state.relaxation, start), ())

    def _skipped_pivots(self, state: Search) -> Steps:
        """The pivots to show for the current node. They are taken again here, so that no state has to store them."""
        if not self.can_open(state) or state.closed >= SHOWN_NODES or state.relaxation.tableau.size > SHOWN_TABLEAU:
            return ()
        simplex, first = self._first_tableau(state)
        steps = list(first)
        finish_simplex(simplex, steps)
        return tuple(steps)


def limits_of(node: Node) -> Limits:
    return node.start.limits if node.start else {}
