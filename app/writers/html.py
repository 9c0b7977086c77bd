"""Blocks as HTML, for the tutor's pages and for a solution saved as one file."""

import base64
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from html import escape
from itertools import chain, count, repeat
from math import ceil

from app import resources
from app.explain.blocks import (
    Beside,
    Block,
    Blocks,
    Bullets,
    Cell,
    Change,
    Choice,
    CostCell,
    Document,
    Entry,
    Figure,
    Fold,
    Formula,
    Grid,
    Line,
    NumberRow,
    Offer,
    Prompt,
    Room,
    Sentence,
    Slot,
    Tree,
    TreeNode,
    joined,
    outer_cells,
)
from app.explain.maths import Math, numeral
from app.writers import trees
from app.writers.fonts import width as line_width
from app.writers.html_maths import line_html, math_html, numbers_html, numeral_html, text_html, tokens_html

# `tree.css` has a rule for each of these box widths in ems, and for each column and total width up to these.
BOXES = (6, 7, 8, 9, 10, 11, 12, 14)
MOST_ACROSS = 10
ROOMS = range(20, 81, 5)
MOST_LEVELS = 16
# The web page's font is this much narrower than the estimates for paper.
NARROWER = 0.82
# In an indented tree of more nodes than this, finished branches are folded while others are still open.
UNFOLDED = 24


@dataclass(frozen=True)
class HtmlWriter:
    """Choices submit the form with the id `form`, and offers post to `start_url`. Without those they are inert."""

    form: str | None = None
    start_url: str | None = None
    # What the student typed into each slot, by name. It replaces the slot's own value.
    typed: Mapping[str, str] = field(default_factory=dict)
    # Whether a grid's `change` is stepped through, so that its old numbers are seen at full size too.
    steps_through: bool = False
    # A cache of heading cells' HTML, by `id`. Each entry holds its cell, so that the id is not reused.
    _headings: dict[tuple[int, str, str], tuple[Cell, str]] = field(default_factory=dict, init=False, compare=False)

    def blocks(self, blocks: Blocks) -> str:
        return "".join([self.block(block) for block in blocks])

    def block(self, block: Block) -> str:
        match block:
            case Sentence(line, tight=True):
                return f'<p class="tight">{line_html(line)}</p>'
            case Sentence(line, tone):
                return f"<p>{line_html(line)}</p>" if tone == "plain" else f'<p class="{tone}">{line_html(line)}</p>'
            case Formula(lines, in_a_row):
                items = "".join(f"<div>{math_html(line)}</div>" for line in lines)
                return f'<div class="formula{" in-a-row" * in_a_row}">{items}</div>'
            case Grid():
                return self.grid(block)
            case Bullets(entries, first, depth):
                tag, start = ("ul", "") if first is None else ("ol", f' start="{first}"')
                inner = f' data-depth="{min(depth, 2)}"' if depth else ""
                return f"<{tag}{start}{inner}>{''.join(f'<li>{line_html(line)}</li>' for line in entries)}</{tag}>"
            case Fold(title, blocks):
                return f'<details class="fold"><summary>{line_html(title)}</summary>{self.blocks(blocks)}</details>'
            case Beside(groups):
                return f'<div class="beside">{"".join(f"<div>{self.blocks(group)}</div>" for group in groups)}</div>'
            case Figure(svg, description):
                return f'<figure><div role="img" aria-label="{escape(description)}">{svg}</div></figure>'
            case Tree():
                return tree_html(block, self.form)
            case Prompt() | Room():
                return ""
            case Offer():
                return self.offer(block)
            case Entry(lead, slot, example):
                return f'<p class="entry"><span>{line_html(lead)}</span>{self.slot(slot, example)}</p>'

    def grid(self, grid: Grid) -> str:
        width, stub = len(grid.rows[0]), 0 if grid.kind == "system" else grid.stub
        places = _column_classes(width, grid.rules_before, stub, _value_column(grid))
        heading, body = ["" if grid.kind == "system" else "col"] * width, ["row"] * stub + [""] * width
        label = f' aria-label="{escape(grid.description)}"' if grid.description else ""
        change = grid.change
        frame = "scroll worked" if change else "scroll"
        html = [f'<div class="{frame}"><table class="{grid.kind}"{label}>', "<thead>" if grid.head else "<tbody>"]
        for i, row in enumerate(grid.rows):
            opening = '<tr class="ruled"' if i in grid.rules_above else "<tr"
            if type(row) is NumberRow and row.numbers:
                cells = self.number_row(row, places, body)
            else:
                cells = [*map(self.cell, row, places, heading if i < grid.head else body)]
            html += self.changed_row(opening, cells, row, i, change) if change else (opening, ">", "".join(cells))
            html.append("</tr></thead><tbody>" if i + 1 == grid.head else "</tr>")
        html.append("</tbody></table></div>")
        if change and (lines := [each.line for each in change.operations if each.row is None]):
            html.append(f'<p class="operations">{" ".join(map(line_html, lines))}</p>')
        return "".join(html)

    def changed_row(self, opening: str, cells: list[str], row: Sequence[Cell], i: int, change: Change) -> list[str]:
        """Each cell that changed gains what it held, and the row its operation. `data-turn` gives their order."""
        turns = {each.column: turn for turn, each in enumerate(change.operations) if each.column is not None}
        old = self.old_cells(change.before.rows[i], row, change.whole_rows) if i < len(change.before.rows) else {}
        if change.pivot and change.pivot[0] == i and change.pivot[1] not in old:
            old[change.pivot[1]] = _content(change.before.rows[i][change.pivot[1]].content)
        for j, was in old.items():
            about = ' class="was-pivot"' * ((i, j) == change.pivot) + (f' data-turn="{turns[j]}"' if j in turns else "")
            tag, _, rest = cells[j].partition(">")
            cells[j] = f'{tag}><del aria-hidden="true"{about}>{was}</del><ins>{rest[:-5]}</ins>{rest[-5:]}'
        for turn, operation in enumerate(change.operations):
            if operation.row == i:
                # Only the first operation may have no line, when it changes nothing.
                number = turn + bool(change.operations[0].line)
                order = f' data-order="{number}"' if number and len(change.operations) > 1 else ""
                beside = f'<td class="operation"><span{order}>{line_html(operation.line)}</span></td>'
                return [f'{opening} data-turn="{turn}">', *cells, beside]
        return [opening, ">", *cells, "" if turns else '<td class="operation"></td>']

    def old_cells(self, old: Sequence[Cell], new: Sequence[Cell], whole: bool) -> dict[int, str]:
        """By column, the HTML of the old row's cells that differ from the new one's."""
        if type(old) is not type(new):
            old, new = tuple(old), tuple(new)
        found = {}
        columns: Iterable[int] = count()
        if type(old) is NumberRow and type(new) is NumberRow:
            start = len(old.before)
            columns = chain(range(start), count(start + len(old.numbers)))
            for j, (was, now) in enumerate(zip(old.numbers, new.numbers, strict=True), start):
                if was != now:
                    found[j] = numeral_html(numeral(str(was))) if self.steps_through else str(was).replace("-", "−")
        pairs = list(zip(columns, outer_cells(old), outer_cells(new), strict=False))
        changed = [(j, was, now) for j, was, now in pairs if was.content != now.content or now.slot]
        for j, cell, _ in pairs if whole and changed else changed:
            found[j] = _content(cell.content)
        return found

    def number_row(self, row: NumberRow, places: tuple[str, ...], scopes: list[str]) -> list[str]:
        """A faster way to write a row that holds mostly plain numbers. It gives the same HTML as `cell`."""
        start, end = len(row.before), len(row.before) + len(row.numbers)
        openings = _opening_tags(row.marks, places[start:end], row.ids if "*" in row.ids[0] else ())
        html = []
        for j, cell in enumerate(row.before):
            html.append(self.cell(cell, places[j], scopes[j]))
        html += numbers_html(row.numbers, openings)
        for j, cell in enumerate(row.after, end):
            html.append(self.cell(cell, places[j], scopes[j]))
        return html

    def cell(self, cell: Cell, place: str, scope: str) -> str:
        if scope and (met := self._headings.get((id(cell), place, scope))):
            return met[1]
        if type(cell) is CostCell:
            return self.cost_cell(cell)
        content = _content(cell.content)
        if cell.answer is not None and self.form:
            content = self._button(cell.answer, content)
        if cell.slot:
            content = self.slot(cell.slot) + content
        name = cell.id if "*" in cell.id else ""
        attributes = _attributes(cell.marks, place, name) if cell.marks or place or name else ""
        if scope and cell.content:
            heading = f'<th scope="{scope}"{attributes}>{content}</th>'
            self._headings[id(cell), place, scope] = cell, heading
            return heading
        return f"<td{attributes}>{content}</td>"

    def cost_cell(self, cell: CostCell) -> str:
        html = f'<span class="corner">{_content(cell.corner)}</span>' if cell.corner else ""
        if cell.content or cell.slot:
            html += f'<span class="middle">{self.slot(cell.slot) if cell.slot else ""}{_content(cell.content)}</span>'
        if cell.foot:
            html += f'<span class="foot">{_content(cell.foot)}</span>'
        if cell.sign:
            html += f'<span class="sign">{_content(cell.sign)}</span>'
        html = self._button(cell.answer, html) if cell.answer is not None and self.form else f"<div>{html}</div>"
        return f'<td class="{" ".join(("cost", *cell.marks, *cell.strokes))}">{html}</td>'

    def slot(self, slot: Slot, example: str = "") -> str:
        attributes = {
            "class": "slot follows" if slot.follows else "slot",
            "name": f"cell:{slot.name}",
            "aria-label": slot.label,
            "aria-invalid": "true" if slot.is_refused else "",
            "aria-describedby": "feedback" if slot.is_refused else "",
            "placeholder": example,
            "form": self.form or "",
        }
        given = self.typed.get(slot.name, slot.value)
        written = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items() if value)
        written += "" if self.form else " disabled"
        if not slot.options:
            return (
                f'<input{written} value="{escape(given)}" autocomplete="off" autocapitalize="off" spellcheck="false">'
            )
        options = "".join(
            f'<option value="{escape(value)}"{" selected" * (value == given)}>{escape(label)}</option>'
            for value, label in (("", "?"), *slot.options)
        )
        return f"<select{written}>{options}</select>"

    def choice(self, choice: Choice) -> str:
        return self._button(choice.answer, line_html(choice.label)) if self.form else ""

    def _button(self, answer: str, content: str) -> str:
        return f'<button class="choice" form="{self.form}" name="answer" value="{escape(answer)}">{content}</button>'

    def offer(self, offer: Offer) -> str:
        if self.start_url is None:
            return ""
        fields = "".join(
            f'<input type="hidden" name="{escape(name)}" value="{escape(value)}">'
            for name, value in offer.fields.items()
        )
        button = f'<button class="button">{line_html(offer.label)}</button>'
        return f'<form class="offer" method="post" action="{escape(self.start_url)}">{fields}{button}</form>'


def _content(line: Line) -> str:
    """A grid is set in the mathematical face already, which saves a wrapper in every cell."""
    html = ""
    for part in line:
        html += tokens_html(part) if isinstance(part, Math) else text_html(part)
    return html


@lru_cache(maxsize=2048)
def _attributes(marks: tuple[str, ...], place: str, name: str) -> str:
    """A cell's HTML attributes. A tableau's edge cells have a `name`, which links them to a line of the picture."""
    classes = (" ".join(marks) + place).strip()
    return (f' class="{classes}"' if classes else "") + (f' data-cell="{escape(name)}"' if name else "")


@lru_cache(maxsize=256)
def _column_classes(width: int, rules: tuple[int, ...], stub: int, values: int | None) -> tuple[str, ...]:
    return tuple(" ruled" * (j in rules) + " stub" * (j == stub - 1) + " value" * (j == values) for j in range(width))


@lru_cache(maxsize=256)
def _opening_tags(marks: tuple[tuple[str, ...], ...], places: tuple[str, ...], names: tuple[str, ...]) -> list[str]:
    return [f"<td{attributes}>" for attributes in map(_attributes, marks, places, names or repeat(""))]


def _value_column(grid: Grid) -> int | None:
    """The column of a tableau's right-hand side, if it is at the right, where a narrow screen would hide it."""
    if grid.kind != "tableau" or grid.values is not None:
        return grid.values
    width = len(grid.rows[0])
    last = [j for j in grid.rules_before if width - 2 <= j < width and j > grid.stub + 1]
    return next((j for j in last if any(outer_cells(row)[j - width].id.endswith(":*") for row in grid.rows)), None)


def write_html(document: Document) -> bytes:
    """One file, with its styles and fonts inside."""
    writer = HtmlWriter()
    sections = [
        f"<section><h2>{line_html(section.title)}</h2>{writer.blocks(section.blocks)}</section>\n".encode()
        for section in document.sections
    ]
    title = escape(document.title)
    head = (
        f'<!doctype html>\n<html lang="{document.language}"><head><meta charset="utf-8">'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title><style>'
    )
    top = f'</style></head>\n<body><main class="document prose"><h1>{title}</h1>'
    top += f'<p class="note">{escape(document.subtitle)}</p>\n'
    return b"".join([head.encode(), _styles(), top.encode(), *sections, b"</main></body></html>\n"])


@cache
def _styles() -> bytes:
    static = resources.folder("static")

    def embedded(match: re.Match[str]) -> str:
        return f"url(data:font/woff2;base64,{base64.b64encode((static / match[1]).read_bytes()).decode()})"

    sheets = ("theme", "maths", "tree", "pictures", "costs")
    css = "".join((static / "css" / f"{name}.css").read_text(encoding="utf-8") for name in sheets)
    return re.sub(r'url\("\.\./(.+?)"\)', embedded, css).encode()


def tree_html(tree: Tree, form: str | None) -> str:
    """Nested lists. `static/css/tree.css` draws them from the top down where they fit, and else indents them."""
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
        max(line_width(node.title) + 1.5, min(line_width(node.note), 8), *map(line_width, (node.edge, *node.lines)))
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
