"""Lays out a tree for any format: drawn from the top down, or indented. Nothing here recurses."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from app.explain.blocks import Fate, Line, Tree, TreeNode, joined
from app.writers.breaks import Ruler, wrap

# A larger tree is always indented.
MOST_DRAWN = 80
# An indented tree nests no further than this. What lies below goes on as a part of its own.
DEEPEST = 12
MARKS: Mapping[Fate, str] = {
    "open": "○",
    "current": "▶",
    "branched": "•",
    "found": "✓",
    "best": "★",
    "infeasible": "×",
    "pruned": "⊘",
}
# The mark under a node whose children are in a later part, and before its title there.
CONTINUED = "⋮"
Children = Mapping[str | None, Sequence[TreeNode]]
# The leftmost and the rightmost place on each level.
Contour = list[tuple[int, int]]


@dataclass(frozen=True, slots=True)
class BoxPlace:
    """Where a node is drawn. `column` counts half boxes from the left, and `above` is the parent's column."""

    column: int
    depth: int
    above: int | None


@dataclass(frozen=True, slots=True)
class TreeLine:
    """A printed line of an indented tree. Each of its `rails` is one of "│├└ ", and `mark` follows them."""

    rails: str
    mark: str
    line: Line
    # Whether the next row belongs on the same page.
    sticky: bool = False


def children_of(tree: Tree) -> Children:
    """Each node's children, by its id. The roots, and nodes whose parent is not shown, are under None."""
    children: dict[str | None, list[TreeNode]] = {None: []}
    for node in tree.nodes:
        children.get(node.parent, children[None]).append(node)
        children[node.id] = []
    return children


def places(tree: Tree) -> dict[str, BoxPlace]:
    """Places each parent above the middle of its children, with subtrees as close as their outlines allow."""
    children = children_of(tree)
    contours: dict[str, Contour] = {}
    shifts: dict[str, int] = {}

    def gather(family: Sequence[TreeNode]) -> Contour:
        offsets, contour = _side_by_side([contours.pop(node.id) for node in family])
        shifts.update(zip((node.id for node in family), offsets, strict=True))
        return contour

    for node in reversed(tree.nodes):
        contours[node.id] = [(0, 0), *gather(children[node.id])]
    start = -min((left for left, _ in gather(children[None])), default=0)
    found: dict[str, BoxPlace] = {}
    for node in tree.nodes:
        if parent := found.get(node.parent) if node.parent is not None else None:
            found[node.id] = BoxPlace(parent.column + shifts[node.id], parent.depth + 1, parent.column)
        else:
            found[node.id] = BoxPlace(start + shifts[node.id], 0, None)
    return found


def boxes_across(found: Mapping[str, BoxPlace]) -> float:
    return max(place.column for place in found.values()) / 2 + 1


def _side_by_side(contours: Sequence[Contour]) -> tuple[list[int], Contour]:
    """Where each subtree's root stands from the middle, and the outline of them all."""
    offsets: list[int] = []
    whole: Contour = []
    for contour in contours:
        offset = max((right + 2 - left for (_, right), (left, _) in zip(whole, contour, strict=False)), default=0)
        moved = [(left + offset, right + offset) for left, right in contour]
        shared = [(left, right) for (left, _), (_, right) in zip(whole, moved, strict=False)]
        whole = shared + whole[len(shared) :] + moved[len(shared) :]
        offsets.append(offset)
    middle = offsets[-1] // 2 if offsets else 0
    return [offset - middle for offset in offsets], [(left - middle, right - middle) for left, right in whole]


def cut_nodes(tree: Tree, deepest: int = DEEPEST) -> dict[str, TreeNode]:
    """The nodes whose children start a part of their own. They are chosen from the leaves up, so no part is tiny."""
    children = children_of(tree)
    heights: dict[str, int] = {}
    found = []
    roots = {root.id for root in children[None]}
    for node in reversed(tree.nodes):
        heights[node.id] = max((heights[child.id] + 1 for child in children[node.id]), default=0)
        if heights[node.id] >= deepest and node.id not in roots:
            found.append(node)
            heights[node.id] = 0
    return {node.id: node for node in reversed(found)}


def indented_lines(tree: Tree, room: float, step: float, ruler: Ruler) -> Iterator[TreeLine]:
    """The tree as indented lines. Each level takes `step` from the room, and all of them at most half of it."""
    children, cut = children_of(tree), cut_nodes(tree, max(1, min(DEEPEST, int(room / step / 2) - 1)))

    def rows(top: Sequence[TreeNode], resumed: bool) -> Iterator[TreeLine]:
        stack = _with_rails(top, "") if resumed else [(root, "") for root in reversed(top)]
        while stack:
            node, rails = stack.pop()
            below = rails.replace("├", "│").replace("└", " ")
            first, *rest = wrap(on_one_line(node), room - step * (len(rails) + 1), ruler)
            own = [TreeLine(rails, MARKS[node.fate], first)]
            own += [TreeLine(below + ("│" if children[node.id] else " "), "", line) for line in rest]
            if node.id in cut:
                own.append(TreeLine(below, CONTINUED, ()))
            else:
                stack += _with_rails(children[node.id], below)
            yield from (replace(row, sticky=place < min(len(own) - 1, 5)) for place, row in enumerate(own))

    yield from rows(children[None], False)
    for node in cut.values():
        yield TreeLine("", "", ())
        yield from (TreeLine("", CONTINUED, line, True) for line in wrap(node.title, room - step, ruler))
        yield from rows(children[node.id], True)


def _with_rails(family: Sequence[TreeNode], rails: str) -> list[tuple[TreeNode, str]]:
    """Each node with its connecting lines, last child first, to be pushed on a stack."""
    return [(node, rails + ("├" if place else "└")) for place, node in enumerate(reversed(family))]


def on_one_line(node: TreeNode) -> Line:
    """
    >>> "".join(on_one_line(TreeNode("2", "1", ("Node 2",), ("x ≤ 1",), (("z = 4",),), note=("pruned",))))
    'Node 2 [x ≤ 1]: z = 4; pruned'
    """
    name = joined(node.title, ("[", *node.edge, "]") if node.edge else ())
    return joined(name, joined(*node.lines, node.note, by="; "), by=": ")
