"""The search tree, and the table of the incumbent and the best bound."""

from app.explain.blocks import Blocks, Cell, Fate, Grid, Line, Sentence, Tree, TreeNode
from app.explain.maths import NEGATIVE, Math, Symbol
from app.explain.numerals import symbol
from app.explain.style import Style
from app.methods.integer.branching.fates import NodeResult
from app.methods.integer.branching.tree import Branch, Search, best_bound, node_name
from app.model.numbers import Q
from app.model.problem import Point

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
    return style.equals(style.problem.objective_name, value)


def objective_bound(value: Q, style: Style) -> Math:
    """The formula z ≤ value, or z ≥ value for a minimum."""
    problem = style.problem
    return style.math(style.name(problem.objective_name), "<=" if problem.sense == "max" else ">=", value)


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
        (style.math("∞") if value is None or bound is None else style.number(abs(bound - value)),),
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
