"""The search at a glance: the tree, and the incumbent beside the best bound."""

from app.explain.blocks import Blocks, Cell, Fate, Grid, Line, Sentence, Tree, TreeNode
from app.explain.maths import NEGATIVE, Math, Symbol
from app.explain.numerals import symbol
from app.explain.voice import Voice
from app.methods.integer.branching.fates import Finding
from app.methods.integer.branching.tree import Branch, Search, best_bound, node_name
from app.model.numbers import Q
from app.model.problem import Point

DRAWN_NODES = 201
# A node's box lists its point only if it has no more values than this.
BOXED_VALUES = 6


def label(number: int, voice: Voice) -> Math:
    """P with the node's number, unless the problem's own names use that letter."""
    taken = {symbol(name).base for name in (*voice.problem.names, voice.problem.objective_name)}
    return Math((Symbol(next((letter for letter in "PNQ" if letter not in taken), "P"), str(number)),))


def inequality(branch: Branch, voice: Voice) -> Math:
    return voice.math(voice.name(branch.variable), branch.relation, branch.value)


def worth(value: Q, voice: Voice) -> Math:
    return voice.equals(voice.problem.objective_name, value)


def ceiling(value: Q, voice: Voice) -> Math:
    """That the objective can do no better than `value`."""
    problem = voice.problem
    return voice.math(voice.name(problem.objective_name), "<=" if problem.sense == "max" else ">=", value)


def standing(state: Search, voice: Voice) -> Blocks:
    problem = voice.problem
    if problem.sense is None or state.ray is not None:
        return (Sentence(voice.say("The search only looks for an integer point: the first one ends it."), "note"),)
    value = None if state.incumbent is None else problem.objective(state.incumbent)
    bound = best_bound(state, problem)
    unknown = voice.say("none yet")
    head = (voice.say("Incumbent"), voice.say("Best bound"), voice.say("Gap"))
    row = (
        unknown if value is None else (worth(value, voice),),
        unknown if bound is None else (ceiling(bound, voice),),
        (voice.math("∞") if value is None or bound is None else voice.number(abs(bound - value)),),
    )
    cells = tuple(tuple(Cell(line, ("centre",)) for line in lines) for lines in (head, row))
    return (Grid("table", cells, head=1, description=voice.text("The incumbent, the best bound and the gap")),)


def drawn(state: Search, voice: Voice, found: Finding | None = None, offers: bool = False) -> Blocks:
    """`found` is the current node's, where it may be shown. With `offers`, the waiting nodes are buttons."""
    if not state.nodes:
        return ()
    count = min(len(state.nodes), DRAWN_NODES)
    description = voice.text(
        "The branch-and-bound tree. Nodes: {count}. Closed: {closed}.", count=len(state.nodes), closed=state.closed
    )
    tree = Tree(tuple(_node(state, number, voice, found, offers) for number in range(count)), description)
    if count == len(state.nodes):
        return (tree,)
    note = voice.say("Only the first {count} of the {total} nodes are drawn.", count=count, total=len(state.nodes))
    return tree, Sentence(note, "note")


def _node(state: Search, number: int, voice: Voice, found: Finding | None, offers: bool) -> TreeNode:
    node = state.nodes[number]
    shown = found if found and number == state.current else node
    lines = [] if shown.value is None else [worth(shown.value, voice)]
    if number == 0 and state.ray is not None:
        sign = () if voice.problem.sense == "max" else (NEGATIVE,)
        lines.append(voice.math(voice.name(voice.problem.objective_name), "→", *sign, "∞"))
    if node.fate == "open" and not lines and (bound := state.inherited(number)) is not None:
        lines.append(ceiling(bound, voice))
    fate, note = _fate(state, number, voice)
    return TreeNode(
        node_name(number),
        None if node.parent is None else node_name(node.parent),
        (label(number, voice),),
        (inequality(node.branch, voice),) if node.branch else (),
        tuple((line,) for line in (*lines, *_point(shown.point, voice))),
        fate,
        note,
        node_name(number) if offers and node.fate == "open" else None,
    )


def _point(point: Point, voice: Voice) -> list[Math]:
    if not point or len(point) > BOXED_VALUES:
        return []
    if len(point) == 1:
        return [voice.equals(*next(iter(point.items())))]
    return [voice.vector(point.values())]


def _fate(state: Search, number: int, voice: Voice) -> tuple[Fate, Line]:
    match state.nodes[number].fate:
        case "branched":
            return "branched", voice.say("branched")
        case "infeasible":
            return "infeasible", voice.say("no feasible point")
        case "bound":
            return "pruned", voice.say("pruned by bound")
        case "integer" if number != state.best:
            return "found", voice.say("integer point")
        case "integer":
            is_last = state.current is None and not state.waiting and state.nodes[number].value is not None
            return "best", voice.say("integer optimum") if is_last else voice.say("best integer point")
    if number == state.current:
        return "current", voice.say("current node")
    if state.current is None and not state.waiting:
        return "pruned", voice.say("not needed")
    return "open", voice.say("open node")
