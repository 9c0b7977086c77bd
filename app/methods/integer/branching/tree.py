"""The search tree between two decisions, and the order in which its open nodes are taken."""

from bisect import insort
from dataclasses import dataclass, field, replace
from typing import Literal

from app.methods.simplex.state import Simplex
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Point, Problem

SEARCHES = ("depth", "breadth", "best")
# A dive this much deeper than there are variables may be endless, so depth-first search turns to the oldest node.
LONG_DIVE = 100
Fate = Literal["open", "branched", "integer", "infeasible", "bound"]
Limits = dict[str, tuple[Q | None, Q | None]]


@dataclass(frozen=True)
class Branch:
    variable: str
    relation: Literal["<=", ">="]
    value: Q

    @property
    def row(self) -> Constraint:
        return Constraint({self.variable: ONE}, self.relation, self.value)


@dataclass(frozen=True)
class NodeStart:
    """All that it takes to rebuild a node's first tableau: its parent's last basis, and the bounds branched on."""

    basis: tuple[int, ...]
    at_upper: frozenset[int]
    limits: Limits


@dataclass(frozen=True)
class Node:
    """A node of the tree. While open it has a `start`; once closed, its relaxation's `value` and `point`."""

    parent: int | None = None
    depth: int = 0
    branch: Branch | None = None
    start: NodeStart | None = None
    fate: Fate = "open"
    value: Q | None = None
    point: Point = field(default_factory=dict)

    @property
    def limits(self) -> Limits:
        return self.start.limits if self.start else {}


@dataclass(frozen=True)
class Search:
    """The stored state.

    Nodes are numbered as they are made. `simplex` is the current node's relaxation, or the last one's.
    """

    nodes: tuple[Node, ...] = ()
    # The open nodes other than the current one: `waiting` has names, oldest first, and `ranked` numbers, best bound
    # first.
    waiting: tuple[str, ...] = ()
    ranked: tuple[int, ...] = ()
    current: int | None = None
    simplex: Simplex | None = None
    # Whether the student has opened the current node's pivots, and whether it is known to branch.
    opened: bool = False
    branching: bool = False
    closed: int = 0
    incumbent: Point | None = None
    # The node that gave the incumbent; None if it was given.
    best: int | None = None
    # A whole direction in which the root is unbounded. From then on any integer point settles the problem.
    ray: Point | None = None

    @property
    def node(self) -> Node:
        assert self.current is not None
        return self.nodes[self.current]

    @property
    def relaxation(self) -> Simplex:
        assert self.simplex is not None
        return self.simplex

    @property
    def is_pivoting(self) -> bool:
        return self.current is not None and self.relaxation.ending is None

    def parent_bound(self, number: int) -> Q | None:
        """The bound that a node has before it is solved: its parent's."""
        parent = self.nodes[number].parent
        return None if parent is None else self.nodes[parent].value


def node_name(number: int) -> str:
    return f"P{number}"


def node_number(name: str) -> int:
    return int(name[1:])


def take_node(state: Search, number: int) -> Search:
    """Makes a waiting node the current one."""
    i, k = state.waiting.index(node_name(number)), state.ranked.index(number)
    waiting, ranked = state.waiting[:i] + state.waiting[i + 1 :], state.ranked[:k] + state.ranked[k + 1 :]
    return replace(state, waiting=waiting, ranked=ranked, current=number)


def close_node(state: Search, node: Node) -> Search:
    """Replaces the current node by `node`, which has its fate. No node is current afterwards."""
    assert state.current is not None
    nodes = list(state.nodes)
    nodes[state.current] = node
    return replace(state, nodes=tuple(nodes), current=None, opened=False, branching=False, closed=state.closed + 1)


def add_children(state: Search, children: tuple[Node, ...], problem: Problem) -> Search:
    numbers, ranked = range(len(state.nodes), len(state.nodes) + len(children)), list(state.ranked)
    after = replace(state, nodes=state.nodes + children)
    for number in numbers:
        insort(ranked, number, key=lambda each: problem.to_minimum * (after.parent_bound(each) or ZERO))
    return replace(after, waiting=(*state.waiting, *map(node_name, numbers)), ranked=tuple(ranked))


def dives_too_deep(state: Search, problem: Problem) -> bool:
    return state.nodes[node_number(state.waiting[-1])].depth > LONG_DIVE + len(problem.variables)


def next_node(state: Search, search: str, problem: Problem) -> int:
    """The rule's pick. Of two siblings, the `<=` child has the lower number, and comes first."""
    if search == "best":
        return state.ranked[0]
    if search == "breadth" or dives_too_deep(state, problem):
        return node_number(state.waiting[0])
    latest = [node_number(name) for name in state.waiting[-2:]]
    return next(number for number in latest if state.nodes[number].parent == state.nodes[latest[-1]].parent)


def best_bound(state: Search, problem: Problem) -> Q | None:
    """What no integer point can beat, going by the closed nodes alone. None if nothing is known."""
    unsettled = [*state.ranked[:1], *(() if state.current is None else (state.current,))]
    bounds = [bound for number in unsettled if (bound := state.parent_bound(number)) is not None]
    if problem.sense is None or state.ray is not None or len(bounds) < len(unsettled):
        return None
    if state.incumbent is not None:
        bounds.append(problem.objective(state.incumbent))
    return min(bounds, key=lambda bound: problem.to_minimum * bound, default=None)
