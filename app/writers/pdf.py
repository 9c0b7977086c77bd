"""A document as a PDF. Typst gets it as JSON for one fixed template, so a user's text is never markup."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import zip_longest
from typing import TYPE_CHECKING

from app.explain.blocks import (
    Beside,
    Block,
    Blocks,
    Bullets,
    Document,
    Figure,
    Fold,
    Formula,
    Grid,
    Line,
    Sentence,
    Tree,
)
from app.model.errors import N_, InputError
from app.resources import folder
from app.writers import paper, paper_tree
from app.writers.fonts import LINE, height, printable, width
from app.writers.panels import Panel
from app.writers.paper import INSET
from app.writers.pdf_maths import typeset
from app.writers.trees import MARKS

if TYPE_CHECKING:
    from typst import Fonts

Node = dict[str, object]


def write_pdf(document: Document) -> bytes:
    return compile_pdf([document])


def compile_pdf(documents: Sequence[Document]) -> bytes:
    """Typesets documents as one PDF. Each starts a page and numbers its own pages, and the first names the file."""
    try:
        import typst
    except ImportError:
        message = N_(
            "A PDF needs the package typst, which is not installed. Choose LaTeX, or run pip install typst. "
            "On Windows on ARM, that takes the x64 version of Python."
        )
        raise InputError("unsupported", message) from None
    template = (folder("templates") / "solution.typ").read_bytes()
    content = json.dumps(_content(documents), ensure_ascii=False, separators=(",", ":"))
    pdf = typst.Compiler(template, font_paths=_fonts(), sys_inputs={"document": content}).compile(format="pdf")
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _fonts() -> "Fonts":
    """The fonts inside Typst and no others, so that a page is the same on every machine."""
    from typst import Fonts

    return Fonts(include_system_fonts=False)


def _content(documents: Sequence[Document]) -> Node:
    first = documents[0]
    language, _, region = first.language.partition("-")
    writer = PdfWriter(first.continued)
    return {
        # A document with a footer is one of many, so its subtitle is not the file's.
        "name": " · ".join(filter(None, (first.title, "" if first.footer else first.subtitle))),
        "language": language,
        "region": region or None,
        "parts": [_part(document, writer) for document in documents],
        "cells": [[typeset(line) for line in lines] for lines in writer.cells],
    }


def _part(document: Document, writer: "PdfWriter") -> Node:
    sections = [
        {
            "title": typeset(section.title, paper.TEXT_WIDTH / 1.5),
            "blocks": writer.blocks(section.blocks, paper.TEXT_WIDTH),
        }
        for section in document.sections
    ]
    return {
        "title": typeset((document.title,), paper.TEXT_WIDTH / 2.5),
        "subtitle": typeset((document.subtitle,), paper.TEXT_WIDTH / 1.5),
        "footer": printable(document.footer),
        "blanks": [printable(label) for label in document.blanks],
        "sections": sections,
    }


@dataclass
class PdfWriter:
    """Turns blocks into the template's JSON. `cells` numbers each distinct cell, so that Typst builds it only once."""

    continued: str
    cells: dict[tuple[Line, ...], int] = field(default_factory=dict)

    def blocks(self, blocks: Blocks, room: float) -> list[Node]:
        shown = paper.printable_blocks(blocks)
        return [
            {"sticky": paper.stays_with_next(block, following)} | node
            for block, following in zip_longest(shown, shown[1:])
            for node in self.block(block, room)
        ]

    def block(self, block: Block, room: float) -> Iterator[Node]:
        match block:
            case Sentence(line, tone):
                yield {"kind": tone, "line": typeset(line, room - INSET), "short": paper.is_short(line, room)}
            case Bullets(items):
                yield {"kind": "bullets", "items": [typeset(item, room - INSET) for item in items]}
            case Formula():
                yield _formula(block, room)
            case Grid():
                yield from self.grid(block, room)
            case Fold(title, blocks):
                yield {"kind": "fold", "title": typeset(title, room / 1.5), "blocks": self.blocks(blocks, room)}
            case Beside():
                yield self.beside(block, room)
            case Tree(nodes) if nodes:
                yield _tree(block, room)
            case Figure(svg, description):
                yield {
                    "kind": "figure",
                    "svg": printable(svg),
                    "alt": description,
                    "size": min(room, paper.WIDEST_FIGURE),
                }

    def beside(self, beside: Beside, room: float) -> Node:
        widths = paper.group_widths(beside, room)
        rooms = widths or [room] * len(beside.groups)
        groups = [self.blocks(group, each) for group, each in zip(beside.groups, rooms, strict=True)]
        return {"kind": "beside", "widths": widths, "groups": groups}

    def grid(self, grid: Grid, room: float) -> Iterator[Node]:
        fit = paper.fit_grid(grid, room)
        if isinstance(fit, Formula):
            yield _formula(fit, room)
            return
        together = len(fit.panels) > 1 and paper.share_a_page(fit.panels)
        for place, panel in enumerate(fit.panels):
            caption = self.continued if place else ""
            node = {"kind": "grid", "style": fit.kind, "small": fit.small, "caption": caption, **self.panel(panel)}
            yield node | {"sticky": True} if together and place < len(fit.panels) - 1 else node

    def panel(self, panel: Panel) -> Node:
        return {
            "rows": [
                [(self.cells.setdefault(tuple(e.lines), len(self.cells)), e.align, e.marks) for e in row]
                for row in panel.rows
            ],
            "stacked": [any(height(line) > LINE for entry in row for line in entry.lines) for row in panel.rows],
            "head": panel.head,
            "above": panel.rules_above,
            "before": panel.rules_before,
            "tall": paper.is_tall(panel),
        }


def _formula(formula: Formula, room: float) -> Node:
    compact = paper.is_compact(formula, room)
    # In a row, an item that fits a line stays whole.
    whole = [compact or (formula.in_a_row and width((line,)) <= room - INSET) for line in formula.lines]
    lines = [typeset((line,), None if fits else room - INSET) for line, fits in zip(formula.lines, whole, strict=True)]
    return {"kind": "row" if formula.in_a_row else "formula", "lines": lines, "compact": compact}


def _tree(tree: Tree, room: float) -> dict[str, object]:
    drawing = paper_tree.lay_out(tree, room)
    if drawing is None:
        rows = [
            (row.rails, row.mark, *_tree_line(row.line), row.sticky) for row in paper_tree.indented_rows(tree, room)
        ]
        return {"kind": "indented", "rows": rows, "step": paper_tree.STEP, "scale": paper_tree.INDENTED_SCALE}
    boxes = [
        vars(box)
        | {"mark": MARKS[box.fate], "label": paper_tree.stacked_height(box.edge)}
        | {part: [_tree_line(line) for line in getattr(box, part)] for part in ("edge", "title", "lines")}
        for box in drawing.boxes
    ]
    return vars(drawing) | {"kind": "tree", "boxes": boxes, "padding": paper_tree.PADDING}


def _tree_line(line: Line) -> tuple[list[object], float]:
    return typeset(line), paper_tree.line_height(line)
