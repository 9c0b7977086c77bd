"""The search tree, the table of the incumbent and the best bound, and the branches drawn on the region."""

from app.explain.blocks import Blocks, Cell, Fate, Grid, Line, Sentence, Tree, TreeNode, joined
from app.explain.figures import pens
from app.explain.maths import NEGATIVE, Math, Symbol
from app.explain.numerals import symbol
from app.explain.pictures.chart import Chart
from app.explain.pictures.lattice import draw_lattice
from app.explain.pictures.projection import project
from app.explain.pictures.solid import solid
from app.explain.simplex.pictures.path import SimplexPath, draw_path, simplex_path
from app.explain.simplex.pictures.run import in_space
from app.explain.style import Style
from app.methods.integer.branching.fates import NodeResult
from app.methods.integer.branching.method import BranchAndBound
from app.methods.integer.branching.tree import Branch, Search, best_bound, node_name
from app.model.geometry import Region
from app.model.numbers import Q
from app.model.problem import Constraint, Point

DRAWN_NODES = 201
# A node's box lists its point only if it has no more values than this.
BOXED_VALUES = 6


def node_label(number: int, style: Style) -> Math:
    """P with the node's number, unless the problem's own names use that letter."""
    taken = {symbol(name).base for name in (*style.problem.names, style.problem.objective_name)}
    return Math((Symbol(next((letter for letter in "PNQ" if letter not in taken), "P"), str(number)),))


def inequality(branch: Branch, style: Style) -> Math:
    return style.math(style.name(branch.variable), branch.relation, branch.value)


def objective_equals(value: Q, style: Style) -> Math:
    """The formula z = value."""
    return style.equals(style.problem.objective_name, style.with_decimals(value))


def objective_bound(value: Q, style: Style) -> Math:
    """The formula z ≤ value, or z ≥ value for a minimum."""
    problem = style.problem
    relation = "<=" if problem.sense == "max" else ">="
    return style.math(style.name(problem.objective_name), relation, style.with_decimals(value))


def bounds_table(state: Search, style: Style) -> Blocks:
    problem = style.problem
    if problem.sense is None or state.ray is not None:
        return (Sentence(style.say("The search only looks for an integer point: the first one ends it."), "note"),)
    value = None if state.incumbent is None else problem.objective(state.incumbent)
    bound = best_bound(state, problem)
    unknown = style.say("none yet")
    head = (style.say("Incumbent"), style.say("Best bound"), style.say("Gap"))
    row = (
        unknown if value is None else (objective_equals(value, style),),
        unknown if bound is None else (objective_bound(bound, style),),
        (style.math("∞") if value is None or bound is None else style.with_decimals(abs(bound - value)),),
    )
    cells = tuple(tuple(Cell(line, ("centre",)) for line in lines) for lines in (head, row))
    return (Grid("table", cells, head=1, description=style.text("The incumbent, the best bound and the gap")),)


def search_tree(state: Search, style: Style, found: NodeResult | None = None, offers: bool = False) -> Blocks:
    """Draws the tree. `found` is the current node's result, if it may be shown. `offers` makes open nodes buttons."""
    if not state.nodes:
        return ()
    count = min(len(state.nodes), DRAWN_NODES)
    description = style.text(
        "The branch-and-bound tree. Nodes: {count}. Closed: {closed}.", count=len(state.nodes), closed=state.closed
    )
    tree = Tree(tuple(_node(state, number, style, found, offers) for number in range(count)), description)
    if count == len(state.nodes):
        return (tree,)
    note = style.say("Only the first {count} of the {total} nodes are drawn.", count=count, total=len(state.nodes))
    return tree, Sentence(note, "note")


def _node(state: Search, number: int, style: Style, found: NodeResult | None, offers: bool) -> TreeNode:
    node = state.nodes[number]
    shown = found if found and number == state.current else node
    lines = [] if shown.value is None else [objective_equals(shown.value, style)]
    if number == 0 and state.ray is not None:
        sign = () if style.problem.sense == "max" else (NEGATIVE,)
        lines.append(style.math(style.name(style.problem.objective_name), "→", *sign, "∞"))
    if node.fate == "open" and not lines and (bound := state.parent_bound(number)) is not None:
        lines.append(objective_bound(bound, style))
    fate, note = _fate(state, number, style)
    return TreeNode(
        node_name(number),
        None if node.parent is None else node_name(node.parent),
        (node_label(number, style),),
        (inequality(node.branch, style),) if node.branch else (),
        tuple((line,) for line in (*lines, *_point(shown.point, style))),
        fate,
        note,
        node_name(number) if offers and node.fate == "open" else None,
    )


def _point(point: Point, style: Style) -> list[Math]:
    if not point or len(point) > BOXED_VALUES:
        return []
    if len(point) == 1:
        return [style.equals(*next(iter(point.items())))]
    return [style.vector(point.values())]


def _fate(state: Search, number: int, style: Style) -> tuple[Fate, Line]:
    match state.nodes[number].fate:
        case "branched":
            return "branched", style.say("branched")
        case "infeasible":
            return "infeasible", style.say("no feasible point")
        case "bound":
            return "pruned", style.say("pruned by bound")
        case "integer" if number != state.best:
            return "found", style.say("integer point")
        case "integer":
            is_last = state.current is None and not state.waiting and state.nodes[number].value is not None
            return "best", style.say("integer optimum") if is_last else style.say("best integer point")
    if number == state.current:
        return "current", style.say("current node")
    if state.current is None and not state.waiting:
        return "pruned", style.say("not needed")
    return "open", style.say("open node")


# Of a larger tree, only the current node is drawn.
NODES = 40


def branches_picture(state: Search, method: BranchAndBound, style: Style, reveal: bool) -> Blocks:
    if not (seen := project(method.relaxations.problem, method.relaxations.form)):
        return ()
    way = _node_path(state, method, reveal)
    if not seen.is_plane:
        if way is None or state.current is None:
            return solid(seen.problem(), [seen.seen(state.incumbent)] if state.incumbent else [], style)
        return in_space(seen, way, style, *_rows_to(state, state.current))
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


def _rows_to(state: Search, number: int) -> list[Constraint]:
    """The branches that lead to a node. Of several on the same side of a variable, only the tightest is kept."""
    found: dict[tuple[str, str], Branch] = {}
    node = state.nodes[number]
    while node.branch and node.parent is not None:
        found.setdefault((node.branch.variable, node.branch.relation), node.branch)
        node = state.nodes[node.parent]
    return [branch.row for branch in found.values()]


def _piece(chart: Chart, state: Search, number: int) -> Region:
    return chart.projection.region.cut(
        *(half for row in _rows_to(state, number) for half in chart.projection.halves(row))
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
    split = [n.branch.row for n in state.nodes if n.branch and n.parent == state.nodes[latest].parent]
    for row in split:
        plane.line(chart.projection.halves(row)[0], (style.constraint(row),), pen=pens.OLD_CUT, sided=True)
    rows = joined(*((style.constraint(row),) for row in split), by=", ")
    chart.description.append(style.say("The branches drawn are {branches}.", branches=rows))
    chart.notes.append(style.say("Branching has removed the grey part, where no point is integer."))
    if any(node.fate not in ("open", "branched") for node in state.nodes):
        chart.notes.append(style.say("A closed node has a dotted outline."))
