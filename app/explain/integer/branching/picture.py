"""Branch-and-bound: each branch splits a piece of the region in two, and loses the strip between them."""

from app.explain.blocks import Blocks, joined
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.lattice import draw_lattice
from app.explain.pictures.projection import project
from app.explain.pictures.solid import solid
from app.explain.simplex.pictures.path import SimplexPath, draw_path, simplex_path
from app.explain.simplex.pictures.run import in_space
from app.explain.style import Style
from app.methods.integer.branching.method import BranchAndBound
from app.methods.integer.branching.tree import Branch, Search, node_name
from app.model.geometry import Region
from app.model.numbers import ONE
from app.model.problem import Constraint

# Of a larger tree, only the current node is drawn.
NODES = 40


def branches_picture(state: Search, method: BranchAndBound, style: Style, reveal: bool) -> Blocks:
    if not (seen := project(method.relaxations.problem, method.relaxations.form)):
        return ()
    way = _node_path(state, method, reveal)
    if not seen.is_plane:
        if way is None or state.current is None:
            return solid(seen.problem(), [seen.seen(state.incumbent)] if state.incumbent else [], style)
        return in_space(seen, way, style, *_branches(state, state.current))
    best = None if state.incumbent is None else seen.xy(state.incumbent)
    chart = Chart(seen, style, [*(way.spots(seen) if way else ()), *([best] if best else ())])
    chart.constraints()
    if 1 < len(state.nodes) <= NODES:
        _pieces(chart, state)
    else:
        chart.region()
    if len(state.nodes) > NODES and state.current is not None:
        chart.plane.region(
            _piece(chart, state, state.current), "good-tint", label=(style.name(node_name(state.current)),)
        )
    draw_lattice(chart)
    if way and state.current is not None:
        draw_path(chart, way, _piece(chart, state, state.current))
    if best:
        chart.plane.dot(best, *(() if way and way.spots(seen)[-1] == best else [chart.at(best)]), dot=pens.BEST)
        chart.notes.append(style.say("The diamond is the best integer point found."))
        chart.description.append(style.say("The best integer point found is {point}.", point=chart.at(best)))
        if state.current is None and state.ray is None:
            chart.objective(best)
    return chart.blocks()


def _node_path(state: Search, method: BranchAndBound, reveal: bool) -> SimplexPath | None:
    """The current node's pivots if they were opened, and else only the point that its relaxation ends at."""
    if state.current is None:
        return None
    way, ending = simplex_path(state.relaxation, method.relaxations.form, reveal), state.relaxation.ending
    if state.opened or ending is None:
        return way
    return None if ending.status == "infeasible" else SimplexPath(way.state, way.path[-1:], way.heading, way.endless)


def _constraint(branch: Branch) -> Constraint:
    return Constraint({branch.variable: ONE}, branch.relation, branch.value)


def _branches(state: Search, number: int) -> list[Constraint]:
    """The branches that lead to a node. Of several on the same side of a variable, only the tightest is kept."""
    found: dict[tuple[str, str], Branch] = {}
    node = state.nodes[number]
    while node.branch and node.parent is not None:
        found.setdefault((node.branch.variable, node.branch.relation), node.branch)
        node = state.nodes[node.parent]
    return list(map(_constraint, found.values()))


def _piece(chart: Chart, state: Search, number: int) -> Region:
    return chart.projection.region.cut(
        *(half for row in _branches(state, number) for half in chart.projection.halves(row))
    )


def _pieces(chart: Chart, state: Search) -> None:
    style, plane, count = chart.style, chart.plane, len(state.nodes)
    plane.region(chart.projection.region, "hair", None)
    latest = count - 1 if state.current is None else state.current
    for number in range(count):
        node, name = state.nodes[number], (style.name(node_name(number)),)
        if node.fate == "branched" or node.branch is None:
            continue
        piece = _piece(chart, state, number)
        plane.region(piece, "tint", pens.BORDER if node.fate == "open" else pens.CLOSED, name)
        if piece.vertices:
            corners = chart.points(piece.vertices)
            chart.description.append(style.say("{node} has vertices {points}.", node=name, points=corners))
    split = [_constraint(n.branch) for n in state.nodes if n.branch and n.parent == state.nodes[latest].parent]
    for row in split:
        plane.line(chart.projection.halves(row)[0], (style.constraint(row),), pen=pens.OLD_CUT, sided=True)
    rows = joined(*((style.constraint(row),) for row in split), by=", ")
    chart.description.append(style.say("The branches drawn are {branches}.", branches=rows))
    chart.notes.append(style.say("Branching has removed the grey part, where no point is integer."))
    if any(node.fate not in ("open", "branched") for node in state.nodes):
        chart.notes.append(style.say("A closed node has a dotted outline."))
