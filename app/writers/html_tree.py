"""A tree as nested lists. `static/css/tree.css` draws it from the top down where it fits, and else indents it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from math import ceil

from app.explain.blocks import Tree, TreeNode, joined
from app.writers import trees
from app.writers.fonts import width
from app.writers.html_maths import line_html

# The style sheet has a rule for each of these box widths in ems, and for each column and total width up to these.
BOXES = (6, 7, 8, 9, 10, 11, 12, 14)
MOST_ACROSS = 10
ROOMS = range(20, 81, 5)
MOST_LEVELS = 16
# The web page's font is this much narrower than the estimates for paper.
NARROWER = 0.82
# In an indented tree of more nodes than this, finished branches are folded while others are still open.
UNFOLDED = 24


def tree_html(tree: Tree, form: str | None) -> str:
    if not tree.nodes:
        return ""
    children = trees.children_of(tree)
    places, sizes = _layout(tree)
    cut = {} if places else trees.cut_nodes(tree)
    lists = NestedLists(form, children, places, cut, {} if places else _branches_to_fold(tree, children, cut))
    parts = [lists.siblings(children[None])]
    for node in cut.values():
        head = f'<div class="resumed">{trees.CONTINUED} {line_html(node.title)}</div>'
        parts.append(f'<ul role="list"><li>{head}{lists.siblings(children[node.id])}</li></ul>')
    about = f'role="group" aria-label="{escape(tree.description)}" tabindex="0"'
    return f'<div class="tree"{sizes}><div class="canopy" {about}>{"".join(parts)}</div></div>'


@dataclass(frozen=True)
class NestedLists:
    """Writes the nodes as lists. The depth is bounded: by `MOST_LEVELS` if there are `places`, and else by `cut`."""

    form: str | None
    children: trees.Children
    places: Mapping[str, trees.BoxPlace]
    cut: Mapping[str, TreeNode]
    # How many nodes each fold hides.
    folded: Mapping[str, int]

    def siblings(self, nodes: Sequence[TreeNode]) -> str:
        items = "".join([f"<li>{self.node(node)}{self.below(node)}</li>" for node in nodes])
        return f'<ul role="list">{items}</ul>'

    def below(self, node: TreeNode) -> str:
        siblings = self.children[node.id]
        if node.id in self.cut:
            return f'<div class="resumed">{trees.CONTINUED}</div>'
        if node.id in self.folded:
            names = line_html(joined(*(child.title for child in siblings[:2]), ("…",), by=", "))
            return f"<details><summary>{names} ({self.folded[node.id]})</summary>{self.siblings(siblings)}</details>"
        return self.siblings(siblings) if siblings else ""

    def node(self, node: TreeNode) -> str:
        parts = [("name", node.title), *(("fact", line) for line in node.lines), ("fate", node.note)]
        content = " ".join(f'<span class="{kind}">{line_html(line)}</span>' for kind, line in parts if line)
        if self.form and node.answer is not None:
            about = f'form="{self.form}" name="answer" value="{escape(node.answer)}"'
            box = f'<button class="box choice" {about}>{content}</button>'
        else:
            box = f'<div class="box">{content}</div>'
        edge = f'<span class="edge">{line_html(node.edge)}</span> ' if node.edge else ""
        current = ' aria-current="step"' * (node.fate == "current")
        place = self.places.get(node.id)
        column = f' data-column="{place.column}"' if place else ""
        return f'<div class="node" data-fate="{node.fate}"{column}{current}>{_line_to_parent(place)}{edge}{box}</div>'


def _line_to_parent(place: trees.BoxPlace | None) -> str:
    """The edge from a node up to its parent, placed in hundredths of the node's own width."""
    if place is None or place.above is None:
        return ""
    start = 50 + 50 * (place.above - place.column)
    return f'<svg aria-hidden="true"><line x1="{start}%" y1="0" x2="50%" y2="100%"/></svg>'


def _layout(tree: Tree) -> tuple[dict[str, trees.BoxPlace], str]:
    """Each node's place, and the attributes that size the drawing. Both are empty if no screen would hold it."""
    if len(tree.nodes) > trees.MOST_DRAWN:
        return {}, ""
    places = trees.places(tree)
    across = trees.boxes_across(places)
    wanted = 1.4 + NARROWER * max(
        max(width(node.title) + 1.5, min(width(node.note), 8), *map(width, (node.edge, *node.lines)))
        for node in tree.nodes
    )
    box = next((each for each in BOXES if each >= wanted), BOXES[-1])
    # Lines wrap in a narrower box, rather than lose the drawing.
    box = max(each for each in BOXES if each <= box and (each <= 9 or each * across <= 55))
    room = next((each for each in ROOMS if each >= ceil(box * across)), None)
    if room is None or across > MOST_ACROSS or any(place.depth >= MOST_LEVELS for place in places.values()):
        return {}, ""
    return places, f' data-box="{box}" data-room="{room}"'


def _branches_to_fold(tree: Tree, children: trees.Children, cut: Mapping[str, TreeNode]) -> dict[str, int]:
    """The largest branches in which nothing is left to do or to see, with the number of nodes below each."""
    if len(tree.nodes) <= UNFOLDED or not any(node.fate in ("open", "current") for node in tree.nodes):
        return {}
    finished: dict[str | None, int] = {}
    for node in reversed(tree.nodes):
        siblings = children[node.id]
        wanted = node.fate in ("open", "current", "best") or node.answer is not None or node.id in cut
        if not wanted and all(child.id in finished for child in siblings):
            finished[node.id] = sum(finished[child.id] + 1 for child in siblings)
    tops = (node.id for node in tree.nodes if node.parent not in finished)
    return {name: finished[name] for name in tops if finished.get(name, 0) > 2}
