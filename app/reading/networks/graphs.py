"""A list of arcs, or a matrix of them, as a network: its kind, its ends, and which arcs go both ways."""

import re
from collections.abc import Iterator
from dataclasses import replace

from app.model import limits
from app.model.errors import N_, excerpt
from app.model.lazy import regex
from app.model.networks import Arc, Graph, GraphKind
from app.model.numbers import ZERO, Q
from app.reading.networks import words
from app.reading.networks.arcs import ArcEntry, ArcList, Link
from app.reading.networks.cost_tables import take_apart
from app.reading.networks.faults import not_understood
from app.reading.networks.headings import read_heading
from app.reading.networks.matrix import Matrix, distinct_names, note_names_last
from app.reading.networks.sheet import Name, Sheet, is_forbidden, is_number, is_value, name_of, says
from app.reading.networks.words import Role
from app.reading.tables.cells import TableCell, key_of
from app.reading.tables.notes import listed

_UNKNOWN_NODE = N_("No arc touches the node {text}.")
# An arc's numbers, for the kinds that have another than its cost.
_NUMBERS: dict[GraphKind, tuple[Role, ...]] = {"max-flow": ("capacity",), "min-cost-flow": ("cost", "capacity")}
_ZERO = regex(r"0(?:[.,]0+)?(?:e[-+]?[0-9]+)?")
# A matrix's cells, by their tail and head.
Numbers = dict[tuple[TableCell, TableCell], TableCell]


def shows_arcs(matrix: Matrix) -> bool:
    """Whether a block is a network's matrix: the same names down and across, or else nothing on its diagonal."""
    # Under names on both sides, a slip in a cell is still the matrix's.
    if sum(not is_value(cell) for cell in matrix.values[:3]) > bool(matrix.header) or len(matrix.lines) < 2:
        return False
    labels = {line.label.key for line in matrix.lines if line.label}
    if matrix.header and labels:
        shared = labels & {cell.key for cell in matrix.header.values()}
        return 2 * len(shared) >= len(labels) and not any(key in ("z", "-z") for key in labels - shared)
    diagonal = [line.cells.get(i) for i, line in enumerate(matrix.lines)]
    return len(matrix.lines) == matrix.width and all(_is_nothing(cell) for cell in diagonal)


def _is_nothing(cell: TableCell | None) -> bool:
    return cell is None or is_forbidden(cell) or says(_ZERO, cell)


def read_matrix(sheet: Sheet, matrix: Matrix, size: limits.Size) -> Graph:
    """A 0 is an arc only where another mark stands for none. So is an ∞ among capacities. Any doubt is shown."""
    size.check_graph(max(len(matrix.lines), matrix.width) - 1, 0)
    parts = take_apart(sheet, matrix, needs_margins=False)
    tails = [line.label for line in parts.lines]
    heads = [matrix.header.get(j) for j in parts.columns]
    names = [tails, heads] if any(tails) and any(heads) else [tails if any(tails) else heads] * 2
    starts = parts.lines[0].start
    if any(tails) and (unnamed := next((line for line in parts.lines if not line.label), None)):
        raise unnamed.start.error(N_("This row has no node’s name, but the others do."))
    sheet.settle_marks(matrix.values)
    note_names_last(sheet, matrix)
    rows, columns = (
        [cell or Name(str(k), 0, 0, starts.line, starts.column) for k, cell in enumerate(side, start=1)]
        for side in names
    )
    distinct_names(rows)
    distinct_names(columns)
    if len(rows) != len(parts.lines) or len(columns) != len(parts.columns):
        raise not_understood(sheet, starts, sheet.kind)
    cells = {
        (tail, head): line.cells.get(j)
        for tail, line in zip(rows, parts.lines, strict=True)
        for head, j in zip(columns, parts.columns, strict=True)
        if tail.text.casefold() != head.text.casefold() or not _is_nothing(line.cells.get(j))
    }
    given = {pair: cell for pair, cell in cells.items() if cell and not is_forbidden(cell)}
    nonzero = {pair: cell for pair, cell in given.items() if not says(_ZERO, cell)}
    is_marked = any(cell and is_forbidden(cell) for cell in cells.values())
    found = ArcList(nodes=[*rows, *columns], unused=matrix.unused)
    sides: tuple[Role, Role] = ("demand", "supply") if parts.is_turned else ("supply", "demand")
    for side, role, amounts in zip((rows, columns), sides, (parts.beside, parts.below), strict=True):
        found.amounts += [
            (node, role, cell) for node, cell in zip(side, amounts, strict=False) if not _is_nothing(cell)
        ]

    def graph(numbers: Numbers) -> Graph:
        size.check_graph(0, len(numbers) // 2)
        return read_graph(sheet, replace(found, arcs=list(_entries(sheet, numbers))), size, starts)

    def in_doubt(code: str, taken: Numbers, other: Numbers) -> Graph:
        kept = sheet.notices[:], sheet.others[:], sheet.left_out[:]
        offered = graph(other) if 0 < len(other) <= size.arcs else None
        sheet.notices, sheet.others, sheet.left_out = kept
        sheet.notice(code, offered)
        return graph(taken)

    if sheet.kind == "max-flow":
        arcs = {pair: cell for pair, cell in cells.items() if cell and (pair in nonzero or says(words.UNLIMITED, cell))}
        if len(arcs) == len(nonzero):
            return graph(nonzero)
        if len(arcs) < len(cells) or not nonzero:
            return in_doubt("network-infinite-arcs", arcs, nonzero)
        return in_doubt("network-infinite-none", nonzero, arcs)
    if len(nonzero) == len(given) or is_marked or not nonzero:
        return graph(given)
    return in_doubt("network-zeros", nonzero, given)


def _are_equal(sheet: Sheet, one: TableCell, other: TableCell) -> bool:
    return one.text == other.text or (is_number(one) and is_number(other) and sheet.number(one) == sheet.number(other))


def _entries(sheet: Sheet, numbers: Numbers) -> Iterator[ArcEntry]:
    """A symmetric matrix has edges. One that gives each pair only once may have either."""
    written = {(tail.text.casefold(), head.text.casefold()): cell for (tail, head), cell in numbers.items()}
    back = [written.get((head, tail)) for tail, head in written]
    is_symmetric = all(
        other and _are_equal(sheet, cell, other) for cell, other in zip(written.values(), back, strict=True)
    )
    link: Link = "edge" if is_symmetric or sheet.kind == "spanning-tree" else "pair" if not any(back) else "arc"
    seen = set()
    for ((tail, head), cell), other in zip(numbers.items(), back, strict=True):
        if link == "edge" and other in seen and other and not _are_equal(sheet, cell, other) and not _is_nothing(cell):
            raise cell.error(N_("An edge has one weight, but this {text} faces {other}."), other=excerpt(other.text))
        seen.add(cell)
        if link != "edge" or other is cell or other not in seen:
            yield ArcEntry(replace(tail, line=cell.line, column=cell.column), head, link, bare=[cell])


def read_graph(sheet: Sheet, found: ArcList, size: limits.Size, start: TableCell) -> Graph:
    """`start` is where a fault of the whole network is shown."""
    if found.unclear:
        raise not_understood(sheet, found.unclear, _kind(sheet, found) if found.arcs else sheet.kind)
    if not found.arcs:
        raise start.error(N_("The network has no arcs."))
    sheet.settle_marks(found.values)
    sheet.left_out += found.unused
    kind, nodes = _kind(sheet, found), _nodes(found)
    size.check_graph(len(nodes), len(found.arcs))
    if found.amounts and kind != "min-cost-flow":
        raise found.amounts[0][0].error(N_("Only a min cost flow has supplies and demands."))
    ends = found.ends | read_heading(sheet, kind, nodes, found.arcs[0].tail.row)
    titles = sheet.titles(found.arcs[0].tail.row)
    both = True if words.UNDIRECTED.search(titles) else False if words.DIRECTED.search(titles) else None
    arcs = tuple(_arc(sheet, entry, kind, nodes, both) for entry in found.arcs)
    graph = Graph(kind, tuple(nodes.values()), arcs, supply=_supply(sheet, found, nodes))
    if kind in ("shortest-path", "max-flow"):
        graph = _with_ends(sheet, ends, graph, nodes)
    if kind != sheet.kind:
        sheet.notice(f"read-as-{kind}", _other_kind(graph))
    _note_doubts(sheet, found, graph, both)
    _note_names(sheet, found, graph)
    return graph


def _kind(sheet: Sheet, found: ArcList) -> GraphKind:
    """The heading's, or else the likeliest for these numbers."""
    if sheet.kind and sheet.kind not in ("transportation", "assignment"):
        return sheet.kind
    if found.amounts:
        return "min-cost-flow"
    if all(list(arc.numbers) == ["capacity"] and not arc.bare for arc in found.arcs):
        return "max-flow"
    is_undirected = all(arc.link in ("edge", "dash") for arc in found.arcs)
    return "spanning-tree" if is_undirected and not found.ends else "shortest-path"


def _other_kind(graph: Graph) -> Graph | None:
    if graph.kind == "spanning-tree":
        return replace(graph, kind="shortest-path", start=graph.nodes[0], end=graph.nodes[-1])
    if graph.kind != "shortest-path" or graph.start == graph.end or any(arc.cost < 0 for arc in graph.arcs):
        return None
    return replace(graph, kind="max-flow", arcs=tuple(replace(a, cost=ZERO, capacity=a.cost) for a in graph.arcs))


def _nodes(found: ArcList) -> dict[str, str]:
    """Each name as it was first written, by its case fold. A stated list of nodes must hold them all."""
    touched = [cell for arc in found.arcs for cell in (arc.tail, arc.head)]
    known = {cell.text.casefold() for cell in found.nodes or touched}
    for cell in touched:
        if cell.text.casefold() not in known:
            raise cell.error(N_("{text} is not in the list of nodes."))
    mentioned = [*touched, *(node for node, _, _ in found.amounts)]
    nodes: dict[str, str] = {}
    for cell in found.nodes or sorted(mentioned, key=lambda cell: cell.line):
        if cell.text.casefold() in known and cell.text.casefold() not in nodes:
            nodes[cell.text.casefold()] = name_of(cell)
    return nodes


def _node(cell: TableCell, nodes: dict[str, str]) -> str:
    if cell.text.casefold() not in nodes:
        raise cell.error(_UNKNOWN_NODE)
    return nodes[cell.text.casefold()]


def _arc(sheet: Sheet, entry: ArcEntry, kind: GraphKind, nodes: dict[str, str], both: bool | None) -> Arc:
    tail, head = _node(entry.tail, nodes), _node(entry.head, nodes)
    if tail == head:
        raise entry.tail.error(N_("This arc leads from {text} to itself."))
    roles = _NUMBERS.get(kind, ("cost",))
    free = [role for role in roles if role not in entry.numbers]
    numbers = entry.numbers | dict(zip(free, entry.bare, strict=False))
    if len(entry.bare) > len(free) or (roles[0] not in numbers and kind != "min-cost-flow"):
        raise not_understood(sheet, entry.bare[len(free)] if entry.bare[len(free) :] else entry.tail, kind)
    sheet.left_out += [cell for role, cell in numbers.items() if role not in roles]
    cost = sheet.number(numbers["cost"]) if "cost" in numbers and "cost" in roles else ZERO
    limit = numbers.get("capacity") if "capacity" in roles else None
    if limit and _is_dash(limit) and kind == "max-flow":
        raise limit.error(N_("A dash does not say what this arc can carry. Write inf for no limit, or 0."))
    capacity = None if limit is None or says(words.UNLIMITED, limit) or _is_dash(limit) else sheet.amount(limit)
    if both is None:
        both = entry.link == "dash" and kind == "shortest-path"
    is_edge = kind == "spanning-tree" or entry.link == "edge" or (entry.link != "arc" and both)
    return Arc(tail, head, cost, capacity, is_edge)


def _is_dash(cell: TableCell) -> bool:
    return says(words.DASH, cell) or cell.text == "—"


def _supply(sheet: Sheet, found: ArcList, nodes: dict[str, str]) -> dict[str, Q]:
    supply: dict[str, Q] = {}
    for cell, role, number in found.amounts:
        if (node := _node(cell, nodes)) in supply:
            raise cell.error(N_("The name {text} stands twice."))
        supply[node] = (
            sheet.number(number) if role == "balance" else sheet.amount(number) * (1 - 2 * (role == "demand"))
        )
    if any(role == "balance" for _, role, _ in found.amounts):
        sheet.notice("network-signs")
    return supply


def _with_ends(sheet: Sheet, stated: dict[str, TableCell], graph: Graph, nodes: dict[str, str]) -> Graph:
    """The stated ends, or else the node that no arc enters and the one that none leaves, or the first and the last."""
    arcs = [arc for arc in graph.arcs if not arc.is_edge]
    entered, left = {arc.head for arc in arcs}, {arc.tail for arc in arcs}
    start = next((node for node in graph.nodes if node in left - entered), graph.nodes[0])
    start = _node(stated["start"], nodes) if "start" in stated else start
    others = [node for node in reversed(graph.nodes) if node != start]
    end = next((node for node in others if node in entered and node not in left), others[0])
    end = _node(stated["end"], nodes) if "end" in stated else end
    if graph.kind == "max-flow" and start == end:
        raise stated["end"].error(N_("A flow cannot end at {text}, where it starts."))
    if len(stated) < 2:
        sheet.notice("network-ends", start=start, end=end)
    return replace(graph, start=start, end=end)


def _note_doubts(sheet: Sheet, found: ArcList, graph: Graph, both: bool | None) -> None:
    pairs = list(zip(found.arcs, graph.arcs, strict=True))
    # A flow's table of “from” and “to” leaves no doubt, but a table of roads does.
    open_links = (
        ("dash", "pair") if graph.kind == "shortest-path" or not (found.has_titles or found.nodes) else ("dash",)
    )
    doubted = [arc for entry, arc in pairs if entry.link in open_links]
    if doubted and both is None and graph.kind != "spanning-tree":
        turned = (replace(a, is_edge=not doubted[0].is_edge) if e.link in open_links else a for e, a in pairs)
        sheet.notice("network-edges" if doubted[0].is_edge else "network-arcs", replace(graph, arcs=tuple(turned)))
    if graph.kind == "min-cost-flow":
        _note_flow_doubts(sheet, pairs, graph)


def _note_flow_doubts(sheet: Sheet, pairs: list[tuple[ArcEntry, Arc]], graph: Graph) -> None:
    if any(len(entry.bare) == 2 for entry, _ in pairs):
        can_swap = all(arc.capacity is not None and arc.cost >= 0 for entry, arc in pairs if len(entry.bare) == 2)
        swapped = (replace(a, cost=a.capacity or ZERO, capacity=a.cost) if len(e.bare) == 2 else a for e, a in pairs)
        sheet.notice("network-order", replace(graph, arcs=tuple(swapped)) if can_swap else None)
    if free := [arc for entry, arc in pairs if not entry.bare and "cost" not in entry.numbers]:
        sheet.notice("network-no-cost", arcs=listed([f"{arc.tail} → {arc.head}" for arc in free]))
    if any(_is_dash(cell) for entry, _ in pairs for cell in (*entry.numbers.values(), *entry.bare)):
        sheet.notice("network-dashes")
    if not graph.supply:
        sheet.notice("network-no-supply")


def _note_names(sheet: Sheet, found: ArcList, graph: Graph) -> None:
    """A name of several words may hold a stray one, unless it is also written in another kind of place."""
    sure = {arc.tail.key for arc in found.arcs} & {arc.head.key for arc in found.arcs}
    sure |= {cell.key for cell in (*found.nodes, *(node for node, _, _ in found.amounts))}
    sure |= {key_of(graph.start), key_of(graph.end)} if all(n.code != "network-ends" for n in sheet.notices) else set()
    if doubted := {f"“{excerpt(cell.text, 30)}”": None for cell in found.joined_names if cell.key not in sure}:
        sheet.notice("network-joined-names", names=listed(list(doubted)))
    spellings: dict[str, str] = {}
    for node in graph.nodes:
        if (other := spellings.setdefault(re.sub(r"[ _.]", "", key_of(node)), node)) != node:
            sheet.notice("network-like-names", one=other, two=node)
