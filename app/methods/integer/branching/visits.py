"""The moves of the search: take a node, open its pivots, and close it."""

from dataclasses import dataclass, replace
from math import lcm

from app.methods.dialogue import Step, Steps
from app.methods.integer.branching import tree
from app.methods.integer.branching.fates import NodeResult, branches, finding
from app.methods.integer.branching.relaxations import Relaxations, solved, start_of, without_objective
from app.methods.integer.branching.steps import Opened, RootUnbounded, Visited
from app.methods.integer.branching.tree import Fate, Limits, Node, Search
from app.methods.outcomes import Unbounded
from app.methods.run import UnprovedEnding
from app.methods.simplex.state import Simplex
from app.model.problem import Problem

# A solution shows the skipped pivots of this many nodes, if their tableaux have no more numbers than this.
SHOWN_NODES = 15
SHOWN_TABLEAU = 200
# With more variables than this, a closed node remembers only the one that it branched on.
KEPT_VALUES = 6


@dataclass(frozen=True)
class Visits:
    problem: Problem
    relaxations: Relaxations

    def take(self, state: Search, number: int) -> Search:
        state = tree.taken(state, number)
        return replace(state, simplex=solved(self._beginning(state)[0]))

    def can_open(self, state: Search) -> bool:
        """Once only, so that every session ends. The root that was found unbounded has no more pivots."""
        return not state.opened and not (state.current == 0 and state.ray is not None)

    def open(self, state: Search) -> tuple[Search, Steps]:
        assert state.current is not None
        simplex, steps = self._beginning(state)
        opened = Opened(state.current, state.node.parent, state.node.branch)
        return replace(state, simplex=simplex, opened=True), (opened, *steps)

    def skip(self, state: Search) -> tuple[Search, Steps]:
        steps: list[Step] = []
        return replace(state, simplex=solved(state.relaxation, steps)), tuple(steps)

    def drop_objective(self, state: Search) -> tuple[Search, Steps]:
        """The data are rational, so a multiple of the ray is whole, and any integer point can follow it."""
        ending = self.relaxations.outcome(state.relaxation)
        assert isinstance(ending, Unbounded)
        direction = ending.certificate.direction
        scale = lcm(*(direction[v.name].denominator for v in self.problem.variables if v.integer))
        after = replace(state, ray={name: scale * rate for name, rate in direction.items()})
        if self.problem.has_integers:
            after = replace(after, simplex=without_objective(state.relaxation))
        if state.incumbent is not None or not self.problem.has_integers:
            after = replace(after, current=None)
        return after, (RootUnbounded(self._work(state)),)

    def close(self, state: Search, fate: Fate) -> tuple[Search, Steps]:
        """The leaves cover every integer point, so their certificates together prove the result."""
        if not self.relaxations.proved(state.relaxation, limits_of(state.node)):
            raise UnprovedEnding(fate)
        found = finding(state, self.problem)
        after = self._closed(state, found, fate)
        if fate == "integer" and found.beats(found.value):
            after = replace(after, incumbent=found.point, best=state.current)
            if found.value is None:
                after = replace(after, waiting=(), ranked=())
        return self._onward(after), (self._visited(state, found, fate),)

    def branch(self, state: Search, variable: str) -> tuple[Search, Steps]:
        found, node = finding(state, self.problem), state.node
        children = tuple(
            Node(state.current, node.depth + 1, branch, start_of(state.relaxation.tableau, limits_of(node), branch))
            for branch in branches(variable, found.point[variable])
        )
        after = tree.grown(self._closed(state, found, "branched", variable), children, self.problem)
        return after, (self._visited(state, found, "branched", variable),)

    def _onward(self, state: Search) -> Search:
        """With one node waiting there is nothing to choose."""
        return self.take(state, state.ranked[0]) if len(state.ranked) == 1 else state

    def _closed(self, state: Search, found: NodeResult, fate: Fate, variable: str | None = None) -> Search:
        kept = {name: x for name, x in found.point.items() if len(found.point) <= KEPT_VALUES or name == variable}
        return tree.closed(state, replace(state.node, start=None, fate=fate, value=found.value, point=kept))

    def _visited(self, state: Search, found: NodeResult, fate: Fate, variable: str | None = None) -> Visited:
        assert state.current is not None
        node, work = state.node, self._work(state)
        place = (state.current, node.parent, node.branch, limits_of(node))
        return Visited(work, *place, found, fate, variable, len(state.nodes))

    def _beginning(self, state: Search) -> tuple[Simplex, Steps]:
        start = state.node.start
        return self.relaxations.root[1:] if start is None else (self.relaxations.child(state.relaxation, start), ())

    def _work(self, state: Search) -> Steps:
        """The skipped pivots are taken again here, so that no state has to carry them."""
        if not self.can_open(state) or state.closed >= SHOWN_NODES or state.relaxation.tableau.size > SHOWN_TABLEAU:
            return ()
        simplex, first = self._beginning(state)
        steps = list(first)
        solved(simplex, steps)
        return tuple(steps)


def limits_of(node: Node) -> Limits:
    return node.start.limits if node.start else {}
