"""A document as one LaTeX file for pdflatex, laid out for a lecturer to edit."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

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
from app.resources import folder
from app.writers import paper, tex
from app.writers.latex_tree import tree_source
from app.writers.metrics import width
from app.writers.panels import Panel, PanelCell
from app.writers.paper import INSET, ROOM


def write_latex(document: Document) -> bytes:
    return latex_file([latex_body(document)])


def latex_body(document: Document) -> str:
    return "\n\n".join(filter(None, _body(document)))


def latex_file(bodies: Iterable[str]) -> bytes:
    """Each body starts a page and numbers its own pages."""
    preamble = (folder("templates") / "solution.tex").read_text(encoding="utf-8").strip()
    body = "\n\n\\clearpage\\setcounter{page}{1}\n\n".join(bodies)
    return f"{preamble}\n\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n".encode()


def _body(document: Document) -> Iterator[str]:
    if document.footer:
        yield rf"\footer{{{tex.escaped(document.footer)}}}"
    yield rf"{{\LARGE\bfseries\color{{accent}} {tex.prose((document.title,), ROOM / 2.5)}\par}}"
    yield rf"{{\large {tex.prose((document.subtitle,), ROOM / 1.5)}\par}}"
    # The first line to write on is the longest: it takes a name.
    yield "\\hfill\n".join(
        rf"\writeon{{{0.28 if place else 0.68}}}{{{tex.escaped(label)}}}" for place, label in enumerate(document.blanks)
    )
    sheet = LatexWriter(document.continued)
    for section in document.sections:
        yield _heading("subsection", section.title)
        yield from sheet.blocks(section.blocks, ROOM)


@dataclass(frozen=True)
class LatexWriter:
    continued: str

    def blocks(self, blocks: Blocks, room: float) -> Iterator[str]:
        shown = paper.printed(blocks)
        for block, following in zip_longest(shown, shown[1:]):
            for source in self.block(block, room):
                yield source + "\n\\nopagebreak" * paper.leads_in(block, following)

    def block(self, block: Block, room: float) -> Iterator[str]:
        match block:
            case Sentence():
                yield _sentence(block, room)
            case Bullets(items) if items:
                yield _environment("itemize", [_filled(rf"\item {tex.prose(item, room - INSET)}") for item in items])
            case Formula(lines) if lines:
                yield _formula(block, room)
            case Grid():
                yield from self.grid(block, room)
            case Fold(title, blocks):
                yield _heading("subsubsection", title)
                yield from self.blocks(blocks, room)
            case Beside():
                yield from self.beside(block, room)
            case Tree(nodes) if nodes:
                yield tree_source(block, room)
            case Figure(_, description):
                yield _filled(rf"\drawing{{{tex.prose((description,), 0.8 * room)}}}")

    def beside(self, beside: Beside, room: float) -> Iterator[str]:
        widths = paper.shares(beside, room)
        if widths is None:
            yield from (source for group in beside.groups for source in self.blocks(group, room))
            return
        yield "\\hfill\n".join(
            _environment("minipage", ["\n\n".join(self.blocks(group, each))], rf"{{{each / room:.2f}\linewidth}}")
            for group, each in zip(beside.groups, widths, strict=True)
        )

    def grid(self, grid: Grid, room: float) -> Iterator[str]:
        fit = paper.fitted(grid, room)
        if isinstance(fit, Formula):
            yield _formula(fit, room)
            return
        for place, panel in enumerate(fit.panels):
            caption = [rf"\continued{{{tex.escaped(self.continued)}}}"] if place and self.continued else []
            lines = [*[r"\small"] * fit.small, *caption, _tabular(panel, fit.kind)]
            yield _environment("system" if fit.kind == "system" else "tableau", lines)


def _heading(command: str, title: Line) -> str:
    return _filled(rf"\{command}*{{{tex.prose(title, ROOM / 1.5)}}}")


def _sentence(sentence: Sentence, room: float) -> str:
    source = tex.prose(sentence.line, room - INSET)
    if sentence.tone == "note":
        return _environment("note", [_filled(source)])
    # A frame cannot break across pages.
    framed = sentence.tone == "verdict" and paper.is_short(sentence.line, room)
    return _filled(rf"\verdict{{{source}}}" if framed else source)


def _formula(formula: Formula, room: float) -> str:
    if formula.in_a_row:
        items = [
            rf"\mbox{{${tex.formula(line) or '{}'}$}}" if width((line,)) <= room else tex.inline(line, room - INSET)
            for line in formula.lines
        ]
        return _environment("center", ["\\qquad\n".join(map(_filled, items))])
    if not paper.is_compact(formula, room):
        items = [_filled(rf"\item {tex.inline(line, room - INSET)}") for line in formula.lines]
        return _environment("longlines", items)
    rows = " \\\\\n".join(_filled(tex.formula(line)) for line in formula.lines)
    return _environment("tableau", [_environment("tabular", [rows], "{@{}L@{}}")])


def _tabular(panel: Panel, kind: str) -> str:
    usual = [Counter(entry.align for entry in column).most_common(1)[0][0] for column in zip(*panel.rows, strict=True)]
    bars = [("I" if kind == "system" else "|") * (place + 1 in panel.rules_before) for place in range(len(usual))]
    rows = _aligned([list(map(_cell, row, usual, bars)) for row in panel.rows])
    rules = {*panel.rules_above, *((0, panel.head, len(rows)) if kind == "table" else ())}
    tall = paper.is_tall(panel)
    lines = []
    for number in range(len(rows) + 1):
        lines += [r"\hline"] * (number in rules) + [r"\endhead"] * (tall and 0 < number == panel.head)
        lines += rows[number : number + 1]
    columns = "".join(align[0].upper() + bar for align, bar in zip(usual, bars, strict=True))
    return _environment("longtable" if tall else "tabular", lines, f"{{{columns}}}")


def _cell(entry: PanelCell, usual: str, bar: str) -> str:
    source = r" \\ ".join(map(tex.in_cell, entry.lines))
    if len(entry.lines) > 1:
        source = rf"\lines[{entry.align[0]}]{{{source}}}"
    if source:
        for mark in ("blank", "faint", "flag", "pivot"):
            source = rf"\{mark}{{{source}}}" if mark in entry.marks else source
    shading = r"\band " * ("band" in entry.marks or "pivot" in entry.marks)
    if source and entry.align != usual:
        return rf"\multicolumn{{1}}{{{entry.align[0].upper()}{bar}}}{{{shading}{source}}}"
    return shading + source


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Columns line up in the source too, as far as their cells are short."""
    widths = [min(max(map(len, column)), 24) for column in zip(*rows, strict=True)]
    return [" & ".join(map(str.ljust, row, widths)) + r" \\" for row in rows]


def _environment(name: str, lines: Sequence[str], arguments: str = "") -> str:
    body = textwrap.indent("\n".join(lines), "  ")
    return f"\\begin{{{name}}}{arguments}\n{body}\n\\end{{{name}}}"


def _filled(source: str) -> str:
    return textwrap.fill(source, 110, break_long_words=False, break_on_hyphens=False)
