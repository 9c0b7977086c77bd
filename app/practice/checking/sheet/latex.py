"""LaTeX's tables as rows of cells, and the text of any other piece of LaTeX."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise
from typing import Any

from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.model.limits import check_time
from app.practice.checking.sheet.cells import SheetLine, TypedCell, cell, plain, table_row
from app.reading.pasted.latex import ACCENTS, ARGUMENTS, COMMANDS, FRACTIONS, GREEK, fraction, parser_context

_TABLES = r"array|tabular[x*y]?|longtable|tabu|(?:long)?tblr|[pbvBV]?(?:small)?matrix\*?|[pb]?Nice\w+|blockarray"
_EDGE = regex(rf"\\(begin|end) ?\{{({_TABLES})\}}")
_GROUP = r"\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPTION = r"(?:\s*\[[a-z|:]{1,80}\])?"
# These commands read as they do in a problem. One that is in neither list is dropped here.
_SHARED = """le leq leqslant ge geq geqslant ne neq cdot times ast div infty dots ldots cdots prime _ { } max min
    leftarrow gets Leftarrow longleftarrow to rightarrow Rightarrow longrightarrow mapsto implies
    quad qquad , ; : hfill"""
_OWN = {
    "↑": "uparrow Uparrow",
    "↓": "downarrow Downarrow",
    "≈": "approx simeq cong",
    "*": "star",
    "/": "over",
    "θ": "Theta",
    "Δ": "Delta delta",
    " ": "item",
}
_SIGN_OF = {name: COMMANDS[name] for name in (*_SHARED.split(), *GREEK, " ")}
_SIGN_OF |= {name: sign for sign, names in _OWN.items() for name in names.split()}
_RULES = ("hline", "midrule", "toprule", "bottomrule", "cline", "cmidrule", "hhline", "hdashline")
_MARKS = ("textbf", "mathbf", "bm", "boldsymbol", "bf", "boxed", "fbox", "underline", "circled", "textcircled")
_COLOURS = ("cellcolor", "color", "textcolor", "colorbox")
# The arguments that say how a thing looks, and are no part of its text. Any other argument is read as a group.
_SKIPPED = {
    "[{": (*_COLOURS, "rowcolor", "cline", "cmidrule", "hhline", "label", "tag", "ref", "eqref", "ding", "enclose"),
    "*{": ("hspace", "vspace", "phantom", "hphantom", "vphantom"),
    "{{": ("multicolumn", "multirow", "setlength", "renewcommand", "rule"),
}


@cache
def _context() -> Any:
    macros = {name: signature for signature, names in _SKIPPED.items() for name in names}
    return parser_context(macros | ARGUMENTS, {}, specials="&")


@dataclass
class _Piece:
    """A cell as it is being read. `start` is its offset in the source."""

    start: int = -1
    text: str = ""
    marked: bool = False
    span: int = 1
    ruled: bool = False
    has_fraction: bool = False

    def add(self, text: str, offset: int) -> None:
        if self.start < 0 and text.strip():
            self.start = offset + len(text) - len(text.lstrip())
        self.text += text

    def cell(self, line: int, column: int) -> TypedCell:
        """The brackets around a fraction are ours, and mark nothing."""
        if self.has_fraction and not re.fullmatch(r"\s*(?:\[.*\]|.*\*|==.*==)\s*", self.text):
            return TypedCell(plain(self.text), line, column, self.marked)
        return cell(self.text, line, column, self.marked)


@dataclass
class _Rows:
    rows: list[list[_Piece]] = field(default_factory=lambda: [[_Piece()]])

    def read(self, nodes: Sequence[Any]) -> "_Rows":
        for node in filter(None, nodes):
            if hasattr(node, "chars"):
                self.rows[-1][-1].add(node.chars.replace("~", " "), node.pos)
            elif hasattr(node, "specials_chars") or getattr(node, "macroname", "") == "amp":
                self.rows[-1].append(_Piece())
            elif hasattr(node, "macroname"):
                self._macro(node)
            else:
                self.read(getattr(node, "nodelist", None) or ())
        return self

    def _macro(self, node: Any) -> None:
        name, piece = node.macroname, self.rows[-1][-1]
        arguments = [_text([each]) for each in node.nodeargd.argnlist] if node.nodeargd else []
        piece.marked |= name in _MARKS or name in _COLOURS
        piece.ruled |= name in _RULES
        if name in ("\\", "cr", "tabularnewline"):
            check_time()
            self.rows.append([_Piece()])
        elif name in FRACTIONS and len(arguments) == 2:
            whole = re.search(r"(?<![\w.,])([0-9]{1,40}) ?$", piece.text[-50:])
            piece.text = piece.text.removesuffix(whole[0]) if whole else piece.text
            piece.add(fraction(arguments[0], arguments[1], whole and whole[1]), node.pos)
            piece.has_fraction = True
        elif name == "multicolumn" and arguments and re.fullmatch("[1-9][0-9]?", arguments[0]):
            piece.span = int(arguments[0])
        elif name in ACCENTS and arguments:
            piece.add(arguments[0] + ACCENTS[name], node.pos)
        else:
            piece.add(_SIGN_OF.get(name, ""), node.pos)


def _text(nodes: Sequence[Any]) -> str:
    return " ".join(piece.text for row in _Rows().read(nodes).rows for piece in row).strip()


def _parse(source: str) -> list[list[_Piece]]:
    from pylatexenc.latexwalker import LatexWalker

    # Whether a piece is mathematics does not matter here, and people often leave a $ unpaired.
    delimiters = (
        r"(?<=\\\\)\[[-0-9. ]{1,9}[a-z]{2}\]|(?<!\\)\\[\[\]()$]|\$|\\(?:left|right)\.|\\(?:begin|end)\{[\w*]*\}"
    )
    source = re.sub(delimiters, lambda match: " " * len(match[0]), source)
    try:
        return _Rows().read(LatexWalker(source, _context(), tolerant_parsing=True).get_latex_nodes()[0]).rows
    except RecursionError:
        raise InputError("too-large", N_("The braces of this LaTeX are nested too deeply.")) from None


def has_latex(text: str) -> bool:
    return bool(re.search(r"[\\$&]|[_^]\{", text))


def latex_cell(text: str, line: int, column: int, marked: bool = False) -> TypedCell:
    if not has_latex(text):
        return cell(text, line, column, marked)
    pieces = [piece for row in _parse(text) for piece in row]
    joined = _Piece(text=" ".join(piece.text for piece in pieces), has_fraction=any(p.has_fraction for p in pieces))
    return replace(joined, marked=marked or any(piece.marked for piece in pieces)).cell(line, column)


def latex_lines(text: str) -> list[str]:
    """The text of a line, cut where it breaks."""
    return [" ".join(piece.text for piece in row) for row in _parse(text)]


def latex_tables(source: str) -> Iterator[tuple[int, int, list[SheetLine]]]:
    """Each table that holds no other: where it starts and ends in the source, and its rows."""
    starts, edges = [0, *(match.end() for match in re.finditer("\n", source))], list(_EDGE.finditer(source))

    def place(offset: int) -> tuple[int, int]:
        line = bisect_right(starts, offset)
        return line, offset - starts[line - 1] + 1

    for begin, end in pairwise(edges):
        if (begin[1], end[1]) != ("begin", "end"):
            continue
        groups = 0 if "matrix" in begin[2].lower() else 2 if re.fullmatch("tabular.", begin[2]) else 1
        shape = re.compile(_OPTION + f"(?:{_GROUP})?" * groups).match(source, begin.end(), end.start())
        offset, lines = shape.end() if shape else begin.end(), []
        for row in _parse(source[offset : end.start()]):
            first = offset + next((piece.start for piece in row if piece.start >= 0), 0)
            lines += [SheetLine(place(first)[0], is_rule=True)] * row[0].ruled
            cells: list[TypedCell] = []
            for piece in row:
                at = place(offset + piece.start if piece.start >= 0 else first)
                # A label that spans columns stands next to its numbers.
                empty = [TypedCell("", *at)] * (piece.span - 1)
                cells += [piece.cell(*at), *empty] if cells else [*empty, piece.cell(*at)]
            lines += [table_row(place(first)[0], cells)] * any(each.text for each in cells)
        yield begin.start(), end.end(), lines
