"""A table or a network as a linear programme, so that proofs, duals, exports and the linear methods all serve it.

A table has a variable for each cell that is not forbidden, row by row, and a constraint for each source and then each
destination. A network has a variable for each way of each arc, and a constraint for each node, in order: what leaves
less what arrives. A maximum flow has none for its two ends.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from app.model import limits
from app.model.codec import Json
from app.model.errors import N_, InputError
from app.model.networks import CostTable, Graph, Network, reached
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Point, Problem, Relation, Terms, Variable


class Route(NamedTuple):
    """What a variable measures. `place` is its cell's row and column, or its arc's index and 1 for the way back."""

    name: str
    tail: str
    head: str
    cost: Q
    capacity: Q | None
    place: tuple[int, int]


def routes(network: Network) -> list[Route]:
    """One for each variable, in their order."""
    if isinstance(network, CostTable):
        return [
            Route(f"x{i + 1}_{j + 1}", network.sources[i], network.destinations[j], cost, None, (i, j))
            for i, row in enumerate(network.costs)
            for j, cost in enumerate(row)
            if cost is not None
        ]
    is_plain = all(re.fullmatch(r"[A-Za-z0-9]{1,12}", node) for node in network.nodes)
    short = {node: node if is_plain else str(k) for k, node in enumerate(network.nodes, start=1)}
    found: dict[str, Route] = {}
    copies: dict[str, Iterator[int]] = defaultdict(lambda: count(2))
    for k, arc in enumerate(network.arcs):
        both = arc.is_edge and network.kind != "spanning-tree"
        for way, (tail, head) in enumerate([(arc.tail, arc.head), (arc.head, arc.tail)][: 1 + both]):
            name = stem = f"x{short[tail]}_{short[head]}"
            while name.casefold() in found:
                name = f"{stem}_{next(copies[stem])}"
            found[name.casefold()] = Route(name, tail, head, arc.cost, arc.capacity, (k, way))
    return list(found.values())


def on_a_route(graph: Graph) -> set[str]:
    """The nodes that lie on some way from the start to the end."""
    links = [(route.tail, route.head) for route in routes(graph)]
    return reached(graph.start, links) & reached(graph.end, [(head, tail) for tail, head in links])


def lower(network: Network) -> Problem:
    problem = _table(network) if isinstance(network, CostTable) else _graph(network)
    return replace(problem, costs={name: cost for name, cost in problem.costs.items() if cost}, network=network)


def network_of(problem: Problem) -> Network | None:
    """The table or network that a problem stands for. A problem that was changed since stands for none."""
    if problem.network is None:
        return None
    # Asked at every click, and a problem is frozen.
    if "is_lowered" not in (known := vars(problem)):
        known["is_lowered"] = lower(problem.network) == problem
    return problem.network if known["is_lowered"] else None


def is_programme(problem: Problem) -> bool:
    """False for a spanning tree alone."""
    return not (network := network_of(problem)) or network.kind != "spanning-tree"


def as_programme(problem: Problem, size: limits.Size | None = None) -> Problem:
    """The linear programme alone, for a dual or a solver's file. That of a table or a network must fit `size`."""
    if not is_programme(problem):
        message = N_("A spanning tree is no linear programme of a usable size, so it has no dual and no solver’s file.")
        raise InputError("not-applicable", message)
    if size and network_of(problem):
        size.check(len(problem.constraints), len(problem.variables))
    return replace(problem, network=None) if problem.network else problem


def flows(network: Network, point: Point) -> list[Json]:
    used = (route for route in routes(network) if point[route.name])
    return [{"from": route.tail, "to": route.head, "amount": point[route.name]} for route in used]


def check_size(network: Network, size: limits.Size) -> None:
    if isinstance(network, CostTable):
        size.check_table(len(network.sources), len(network.destinations))
    else:
        size.check_graph(len(network.nodes), len(network.arcs))


def _table(table: CostTable) -> Problem:
    cells, excess = routes(table), table.excess
    sent: list[Terms] = [{} for _ in table.sources]
    received: list[Terms] = [{} for _ in table.destinations]
    for cell in cells:
        sent[cell.place[0]][cell.name] = received[cell.place[1]][cell.name] = ONE
    sides = (sent, table.supply, table.sources, excess), (received, table.demand, table.destinations, -excess)
    rows = tuple(
        Constraint(terms, "<=" if spare > 0 else "=", amount, label)
        for sums, amounts, labels, spare in sides
        for terms, amount, label in zip(sums, amounts, labels, strict=True)
    )
    variables = tuple(Variable(cell.name) for cell in cells)
    return Problem(variables, rows, table.sense, {cell.name: cell.cost for cell in cells})


def _graph(graph: Graph) -> Problem:
    arcs = routes(graph)
    costs = {arc.name: arc.cost for arc in arcs}
    if graph.kind == "spanning-tree":
        # This only counts the edges. That they join every node is no short list of rows, so no linear method takes it.
        chosen = tuple(Variable(arc.name, upper=ONE, integer=True) for arc in arcs)
        return Problem(chosen, (Constraint(dict.fromkeys(costs, ONE), "=", Q(len(graph.nodes) - 1)),), "min", costs)
    net: dict[str, Terms] = {node: {} for node in graph.nodes}
    for arc in arcs:
        net[arc.tail][arc.name], net[arc.head][arc.name] = ONE, -ONE
    variables = tuple(Variable(arc.name, upper=arc.capacity) for arc in arcs)
    if graph.kind == "max-flow":
        inner = (node for node in graph.nodes if node not in (graph.start, graph.end))
        return Problem(
            variables, tuple(Constraint(net[node], "=", ZERO, node) for node in inner), "max", net[graph.start]
        )
    supply = graph.supply
    if graph.kind == "shortest-path":
        supply, used = {graph.start: ONE, graph.end: -ONE} if graph.start != graph.end else {}, on_a_route(graph)
        # A negative cycle that no route meets must not make the path unbounded.
        variables = tuple(
            Variable(arc.name, upper=ZERO if arc.cost < 0 and not {arc.tail, arc.head} <= used else None)
            for arc in arcs
        )
    excess = graph.excess

    def balance(node: str) -> Constraint:
        amount = supply.get(node, ZERO)
        relation: Relation = "=" if amount * excess <= 0 else "<=" if excess > 0 else ">="
        return Constraint(net[node], relation, amount, node)

    return Problem(variables, tuple(map(balance, graph.nodes)), "min", costs)
