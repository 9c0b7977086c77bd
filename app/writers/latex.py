"""A document as one LaTeX file for pdflatex, laid out for a lecturer to edit. A user's text stays text."""

import re
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from app.explain.blocks import (
    Beside,
    Block,
    Blocks,
    Bullets,
    Document,
    Emphasis,
    Figure,
    Fold,
    Formula,
    Grid,
    Line,
    Prompt,
    Room,
    Sentence,
    Tree,
)
from app.explain.figures.pens import COLOURS
from app.explain.maths import Fraction, Math, Matrix, Numeral, Sign, Symbol, Token, Word
from app.resources import folder
from app.writers import paper, tikz
from app.writers.breaks import math_pieces, text_pieces
from app.writers.cost_tables import TableLayout
from app.writers.fonts import (
    ACCENTED_GREEK,
    ACCENTS,
    GREEK,
    LINE,
    SIGNS,
    SPACES,
    height,
    is_in_pdflatex,
    is_letter,
    printable,
    width,
)
from app.writers.latex_cyrillic import cyrillic_preamble
from app.writers.panels import Panel, PanelCell
from app.writers.paper import INSET, TEXT_WIDTH, Box, TreeLayout, line_height
from app.writers.trees import CONTINUED, MARKS, TreeLine

# How a tree's marks and connecting lines are drawn, with the commands of `templates/solution.tex`.
_MARKS = {mark: rf"\mark{fate}" for fate, mark in MARKS.items()} | {CONTINUED: r"\markmore"}
_RAILS = {"│": r"\railpast", "├": r"\railfork", "└": r"\raillast", " ": r"\railnone"}
_TALL_BRACKETS = dict.fromkeys("([{⌊⌈", r"\biggl") | dict.fromkeys(")]}⌋⌉", r"\biggr")
BREAK = r"\allowbreak "
_ESCAPES = (
    {character: f"\\{character}" for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "`": r"\textasciigrave{}"}
    # After \\ or \item these would be taken for an argument.
    | {"[": "{[}", "*": "{*}"}
    | {character: rf"\ensuremath{{{name}}}" for character, name in (GREEK | ACCENTED_GREEK | SIGNS).items()}
    | {"′": r"\ensuremath{'}"}
    | {character: name + "{}" * name[-1].isalpha() for character, name in SPACES.items()}
)
_MATH = GREEK | SIGNS | {"{": r"\{", "}": r"\}", "[": r"\lbrack", "]": r"\rbrack", "*": r"\ast", "…": r"\dots"}


def write_latex(document: Document) -> bytes:
    return latex_file([latex_body(document)])


def latex_body(document: Document) -> str:
    return "\n\n".join(filter(None, _body(document)))


def latex_file(bodies: Iterable[str]) -> bytes:
    """Each body starts a page and numbers its own pages."""
    preamble = (folder("templates") / "solution.tex").read_text(encoding="utf-8").strip()
    preamble = preamble.replace("%COLOURS", "\n".join(map(_colour_definition, COLOURS.items())))
    body = "\n\n\\clearpage\\setcounter{page}{1}\n\n".join(bodies)
    return f"{preamble}{cyrillic_preamble(body)}\n\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n".encode()


def _colour_definition(colour: tuple[str, str]) -> str:
    name, code = colour
    return rf"\definecolor{{{name}}}{{HTML}}{{{tikz.six_digits(code).upper()}}}"


def _body(document: Document) -> Iterator[str]:
    if document.footer:
        yield rf"\footer{{{escape(document.footer)}}}"
    if document.letterhead:
        first, *others = (prose((line,), TEXT_WIDTH / 1.5) for line in document.letterhead)
        yield "\\letterhead{" + " \\\\\n".join([rf"{{\large\bfseries {first}}}", *others]) + "}"
    yield rf"{{\LARGE\bfseries\color{{accent}} {prose((document.title,), TEXT_WIDTH / 2.5)}\par}}"
    yield rf"{{\large {prose((document.subtitle,), TEXT_WIDTH / 1.5)}\par}}"
    # The first line to write on is the longest: it takes a name.
    yield "\\hfill\n".join(
        rf"\writeon{{{0.28 if place else 0.68}}}{{{escape(label)}}}" for place, label in enumerate(document.blanks)
    )
    writer = LatexWriter(document.continued)
    yield from _kept_together(writer.blocks(document.preamble, TEXT_WIDTH))
    for section in document.sections:
        yield from _kept_together([_heading("subsection", section.title), *writer.blocks(section.blocks, TEXT_WIDTH)])


@dataclass(frozen=True)
class Piece:
    """A paragraph of source. If `sticky`, it stays on the page of the next. A `long` one is a longtable."""

    source: str
    sticky: bool = False
    long: bool = False

    def stuck(self) -> "Piece":
        if self.sticky or self.long:
            return self
        return replace(self, source=rf"\keepwithnext{{{self.source}}}", sticky=True)


def _kept_together(pieces: Iterable[Piece]) -> Iterator[str]:
    held: list[str] = []
    for piece in pieces:
        held.append(piece.source)
        if not piece.sticky:
            yield from [r"\roomfortable"] * piece.long + held
            held = []
    yield from held


@dataclass(frozen=True)
class LatexWriter:
    continued: str

    def blocks(self, blocks: Blocks, room: float) -> Iterator[Piece]:
        for block, sticky in paper.printed_blocks(blocks):
            pieces = list(self.block(block, room))
            yield from pieces[:-1]
            yield from (last.stuck() if sticky else last for last in pieces[-1:])

    def block(self, block: Block, room: float) -> Iterator[Piece]:
        match block:
            case Sentence():
                yield Piece(_sentence(block, room))
            case Bullets(items) if items:
                yield Piece(_list(block, room))
            case Formula(formulas) if formulas:
                yield Piece(_formula(block, room))
            case Grid():
                yield from self.grid(block, room)
            case Fold(title, blocks):
                yield _heading("subsubsection", title)
                yield from self.blocks(blocks, room)
            case Beside():
                yield from self.beside(block, room)
            case Tree(nodes) if nodes:
                yield Piece(_tree(block, room))
            case Figure():
                yield Piece(_figure(block, room))
            case Prompt(label, blocks, points):
                inside = "\n\n".join(piece.source for piece in self.blocks(blocks, room - paper.PROMPT_MARGINS))
                command = rf"\prompt{{{escape(label)}}}{{{escape(points)}}}" if label else r"\instruction"
                yield Piece(f"{command}{{{inside}}}")
            case Room():
                yield Piece(_room(block, room))

    def beside(self, beside: Beside, room: float) -> Iterator[Piece]:
        widths = paper.group_widths(beside, room)
        if widths is None:
            yield from (piece for group in beside.groups for piece in self.blocks(group, room))
            return
        columns = []
        for group, each in zip(beside.groups, widths, strict=True):
            source = "\n\n".join(piece.source for piece in self.blocks(group, each))
            columns.append(_environment("minipage", [source], rf"{{{each / room:.2f}\linewidth}}"))
        yield Piece("\\hfill\n".join(columns) + r"\medskip")

    def grid(self, grid: Grid, room: float) -> Iterator[Piece]:
        fit = paper.fit_grid(grid, room)
        if isinstance(fit, Formula):
            yield Piece(_formula(fit, room))
            return
        if isinstance(fit, TableLayout):
            yield Piece(_drawing(fit.width * fit.scale, "costs", _cost_table(fit)))
            return
        together = len(fit.panels) > 1 and paper.share_a_page(fit.panels)
        name, gap = ("ruled", f"{{{fit.gap:.1f}em}}") if fit.kind == "table" else (fit.kind, "")
        for place, panel in enumerate(fit.panels):
            caption = [rf"\continued{{{escape(self.continued)}}}"] if place and self.continued else []
            lines = [*[r"\small"] * fit.small, *caption, _tabular(panel, fit.kind)]
            piece = Piece(_environment(name, lines, gap), long=paper.is_tall(panel))
            yield piece.stuck() if together and place < len(fit.panels) - 1 else piece


def _heading(command: str, title: Line) -> Piece:
    return Piece(_wrap_source(rf"\{command}*{{{prose(title, TEXT_WIDTH / 1.5)}}}"), sticky=True)


def _room(room: Room, width: float) -> str:
    axes = r"\axes" + "".join(f"{{{_unbroken((name,))}}}" for name in room.axes) if room.axes else ""
    lines = rf"\squares{{{room.lines * 8 // 5}}}{{{axes}}}" if room.squared else rf"\answerlines{{{room.lines}}}"
    result = rf"\result{{{escape(room.lead)}}}{{{12 if room.unit else 26}em}}{{{prose((room.unit,), width / 3)}}}"
    return "\n".join([lines] * bool(room.lines) + [result] * bool(room.lead))


def _figure(figure: Figure, room: float) -> str:
    """The drawing, under its description as a comment."""
    drawn = tikz.picture(figure.svg, _unbroken)
    across = paper.figure_size(room) * min(1, drawn.width / drawn.height)
    comment = textwrap.wrap(escape(figure.description), 110, initial_indent="% ", subsequent_indent="% ")
    return "\n".join([*comment, _drawing(across, "sketch", drawn.commands)])


def _drawing(across: float, style: str, commands: Iterable[str]) -> str:
    source = _environment("tikzpicture", list(map(_wrap_source, commands)), f"[{style}]")
    return rf"\drawing{{{across:.1f}em}}{{{source}}}"


def _sentence(sentence: Sentence, room: float) -> str:
    source = prose(sentence.line, room - INSET)
    if sentence.tone == "note":
        return _environment("note", [_wrap_source(source)])
    # A frame cannot break across pages.
    framed = sentence.tone == "verdict" and paper.is_short(sentence.line, room)
    return _wrap_source(rf"\verdict{{{source}}}" if framed else source)


def _list(bullets: Bullets, room: float) -> str:
    depth, first = min(bullets.depth, 2), bullets.first
    labels = ["" if first is None else f"[{first + i}.]" for i in range(len(bullets.items))]
    items = (prose(item, room - INSET * (1 + depth)) for item in bullets.items)
    source = _environment(
        "itemize", [_wrap_source(rf"\item{label} {item}") for label, item in zip(labels, items, strict=True)]
    )
    for _ in range(depth):
        source = _environment("itemize", [r"\item[]", source])
    return source


def _formula(formula: Formula, room: float) -> str:
    if formula.in_a_row:
        items = [
            rf"\mbox{{${math_source(line) or '{}'}$}}" if width((line,)) <= room else inline(line, room - INSET)
            for line in formula.lines
        ]
        return _environment("center", ["\\qquad\n".join(map(_wrap_source, items))])
    if not paper.is_compact(formula, room):
        items = [_wrap_source(rf"\item {inline(line, room - INSET)}") for line in formula.lines]
        return _environment("longlines", items)
    rows = " \\\\\n".join(_wrap_source(math_source(line)) for line in formula.lines)
    return _environment("tableau", [_environment("tabular", [rows], "{@{}L@{}}")])


def _tabular(panel: Panel, kind: str) -> str:
    usual = [Counter(entry.align for entry in column).most_common(1)[0][0] for column in zip(*panel.rows, strict=True)]
    bars = [("I" if kind == "system" else "|") * (place + 1 in panel.rules_before) for place in range(len(usual))]
    rows = _align_source([list(map(partial(_cell, airy=kind == "table"), row, usual, bars)) for row in panel.rows])
    rules = {*panel.rules_above, *((0, panel.head, len(rows)) if kind == "table" else ())}
    tall = paper.is_tall(panel)
    lines = []
    for number in range(len(rows) + 1):
        lines += [r"\hline"] * (number in rules) + [r"\endhead"] * (tall and 0 < number == panel.head)
        lines += rows[number : number + 1]
    columns = "".join(align[0].upper() + bar for align, bar in zip(usual, bars, strict=True))
    return _environment("longtable" if tall else "tabular", lines, f"{{{columns}}}")


def _cell(entry: PanelCell, usual: str, bar: str, airy: bool) -> str:
    source = r" \\ ".join(in_cell(line, airy and height(line) > LINE) for line in entry.lines)
    if len(entry.lines) > 1:
        source = rf"\lines[{entry.align[0]}]{{{source}}}"
    if source:
        for mark in ("blank", "faint", "flag", "pivot"):
            source = rf"\{mark}{{{source}}}" if mark in entry.marks else source
    shading = r"\band " * ("band" in entry.marks or "pivot" in entry.marks)
    if source and entry.align != usual:
        return rf"\multicolumn{{1}}{{{entry.align[0].upper()}{bar}}}{{{shading}{source}}}"
    return shading + source


def _align_source(rows: Sequence[Sequence[str]]) -> list[str]:
    """Pads the cells so that the columns line up in the source too, unless they are long."""
    widths = [min(max(map(len, column)), 24) for column in zip(*rows, strict=True)]
    return [" & ".join(map(str.ljust, row, widths)) + r" \\" for row in rows]


def _environment(name: str, lines: Sequence[str], arguments: str = "") -> str:
    body = textwrap.indent("\n".join(lines), "  ")
    return f"\\begin{{{name}}}{arguments}\n{body}\n\\end{{{name}}}"


def _wrap_source(source: str) -> str:
    return textwrap.fill(source, 110, break_long_words=False, break_on_hyphens=False)


def _cost_table(table: TableLayout) -> Iterator[str]:
    yield rf"\useasboundingbox (0,0) rectangle ({table.width:.2f},{table.height:.2f});"
    for kind, left, top, right, bottom in table.shapes:
        path = "--" if kind == "stroke" else "rectangle"
        yield rf"\draw[cost {kind}] ({left:.2f},{top:.2f}) {path} ({right:.2f},{bottom:.2f});"
    for line, x, y, size, is_flagged, ground in table.labels:
        options = [f"scale={size}"] * (size != 1) + ["cost flag"] * is_flagged + [f"cost {ground}"] * bool(ground)
        yield rf"\node[{', '.join(options)}] at ({x:.2f},{y:.2f}) {{{_unbroken(line)}}};"


def _tree(tree: Tree, room: float) -> str:
    drawing = paper.lay_out_tree(tree, room)
    if drawing is None:
        lines = [_tree_row(row) for row in paper.indented_rows(tree, room)]
        return "\n  ".join([r"\begin{indentedtree}", *lines]) + "\n\\end{indentedtree}"
    frame = rf"\useasboundingbox (0,0) rectangle ({drawing.width:.2f},{drawing.height:.2f});"
    commands = [command for box in drawing.boxes for command in _tree_box(box, drawing)]
    return _drawing(drawing.width * drawing.scale, "tree", [frame, *commands])


def _tree_row(row: TreeLine) -> str:
    rails = "".join(_RAILS[rail] for rail in row.rails)
    mark = rf"\railmark{{{_MARKS[row.mark]}}}" if row.mark else ""
    return rf"\treerow{{{_unbroken(row.line)}}}{{{rails}{mark}}}" + r"\nopagebreak" * row.sticky


def _tree_box(box: Box, drawing: TreeLayout) -> Iterator[str]:
    y = box.y - paper.stacked_height(box.edge)
    if box.start:
        yield rf"\draw ({box.start[0]:.2f},{box.start[1]:.2f}) -- ({box.x:.2f},{y:.2f});"
    left = box.x - drawing.box_width / 2
    yield rf"\draw[{box.fate}] ({left:.2f},{box.y:.2f}) rectangle +({drawing.box_width:.2f},{box.height:.2f});"
    titles = [rf"\textbf{{{_unbroken(line)}}}" for line in box.title]
    titles[0] = rf"{_MARKS[MARKS[box.fate]]}\,{titles[0]}"
    sources = [*map(_unbroken, box.edge), *titles, *map(_unbroken, box.lines)]
    for place, (line, source) in enumerate(zip([*box.edge, *box.title, *box.lines], sources, strict=True)):
        y += line_height(line) + paper.PADDING * (place == len(box.edge))
        colour = "[accent]" * (place < len(box.edge))
        yield rf"\node{colour} at ({box.x:.2f},{y - line_height(line) / 2:.2f}) {{{source}}};"


def _unbroken(line: Line) -> str:
    return "".join(escape(part) if isinstance(part, str) else f"${math_source(part) or '{}'}$" for part in line)


def escape(text: str) -> str:
    r"""
    >>> print(escape("50% of α_1 -- čaj"))
    50\% of \ensuremath{\alpha}\_1 -{}- \v{c}aj
    """
    source = "".join(_ESCAPES.get(each) or _accent(each) for each in printable(text, is_in_pdflatex))
    # Doubled, these would be joined into dashes and quotation marks.
    return re.sub(r"([-<>,'])(?=\1)", r"\1{}", source)


def prose(line: Line, room: float) -> str:
    return "".join(
        _in_its_face(part, BREAK.join(map(escape, text_pieces(part, room, width))))
        if isinstance(part, str)
        else inline(part, room)
        for part in line
    )


def _in_its_face(text: str, source: str) -> str:
    return text.between(source, r"\textbf{{}}", r"\textit{{}}") if isinstance(text, Emphasis) else source


def inline(math: Math, room: float) -> str:
    """A formula within prose. TeX breaks it after operators by itself, and the other places to break are marked."""
    pieces = math_pieces(math, room, width)
    source = ""
    for piece in pieces if math.tokens else ():
        last = piece.tokens[-1]
        breaks = piece is pieces[-1] or (isinstance(last, Sign) and last.space == "both" and last.text in "+−=≤≥")
        source += math_source(piece) + (" " if breaks else BREAK)
    return f"${source.strip()}$" if source else ""


def in_cell(line: Line, tall: bool) -> str:
    """A line for a table cell that is in math mode."""
    return "".join(_word(part) if isinstance(part, str) else math_source(part, tall) for part in line)


def math_source(math: Math, tall: bool = False) -> str:
    r"""If `tall`, its brackets have the height of a full-size fraction.

    >>> print(math_source(Math((Numeral("5", "2", True), Symbol("λ", "1"), Sign("≤"), Numeral("0,5")))))
    -\frac{5}{2}\lambda_{1} \le 0{,}5
    """
    before: list[Token | None] = [None, *math.tokens]
    return _join(map(partial(_token, tall=tall), math.tokens, before)).strip()


def _join(sources: Iterable[str]) -> str:
    """Joins pieces of source, with a space where a command's name would run into the next letter."""
    parts: list[str] = []
    for source in filter(None, sources):
        if parts and source[0].isalpha() and re.search(r"\\[a-zA-Z]+$", parts[-1]):
            parts.append(" ")
        parts.append(source)
    return "".join(parts)


def _token(token: Token, before: Token | None, tall: bool) -> str:
    match token:
        case Numeral(digits, denominator, negative):
            size = rf"\frac{{{digits}}}{{{denominator}}}" if denominator else digits.replace(",", "{,}")
            # After words, TeX would space the sign as a subtraction.
            return ("{-}" if isinstance(before, Word) else "-") * negative + size
        case Symbol(base, sub, sup) if token.is_barred:
            return rf"\bar{{{base[0]}}}" + _token(Symbol(base[0], sub, sup), None, tall)[1:]
        case Symbol(base, sub, sup):
            gap = r"\," * isinstance(before, Numeral | Symbol)
            body = _MATH.get(base, base) if is_letter(base) else rf"{gap}\name{{{escape(base)}}}"
            if token.is_upright:
                body = r"\sum" if base == "∑" else f"{{{_symbols(base)}}}"
            return body + (f"_{{{_symbols(sub)}}}" if sub else "") + (f"^{{{_symbols(sup)}}}" if sup else "")
        case Sign(text) if tall and text in _TALL_BRACKETS:
            return _TALL_BRACKETS[text] + _symbols(text)
        case Sign(text, "both"):
            return f" {_symbols(text)} "
        case Sign(text, "after"):
            return _symbols(text) + (r"\;" if text in "+−" else " ")
        case Sign(text):
            return _symbols(text)
        case Word(text):
            return _word(text)
        case Fraction(top, bottom):
            return rf"\frac{{{math_source(top)}}}{{{math_source(bottom)}}}"
        case Matrix(rows):
            body = r" \\[2pt] ".join(" & ".join(map(math_source, row)) for row in rows)
            return rf"\left[\begin{{array}}{{{'r' * max(map(len, rows), default=1)}}} {body} \end{{array}}\right]"


def _symbols(text: str) -> str:
    if not all(c in _MATH or re.fullmatch(r"[A-Za-z0-9+\-=<>()|/,;:.!?]", c) for c in text):
        return _word(text)
    return _join(_MATH.get(character, character) for character in text)


def _word(text: str) -> str:
    return rf"\text{{{_in_its_face(text, escape(text))}}}" if text else ""


def _accent(character: str) -> str:
    """Writes a letter past Latin-1 as an accent command, which older LaTeX needs."""
    letter, *accents = list(unicodedata.normalize("NFD", character))
    return f"\\{ACCENTS[accents[0]]}{{{letter}}}" if accents and "ÿ" < character <= "ž" else character
