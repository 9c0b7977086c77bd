"""LaTeX as lecturers write it, parsed into its commands and groups and set as plain text.

A command that is not known stays, and is reported where it stands.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import starmap
from typing import Any

from app.model import limits
from app.model.errors import N_, InputError
from app.reading.pasted.traced import Traced, line_and_column
from app.reading.pasted.vocabulary import RELATION_TEXT

_MEANINGS = {
    "≤": "le leq leqslant leqq",
    "≥": "ge geq geqslant geqq",
    "<": "lt",
    ">": "gt",
    "≠": "ne neq",
    "*": "cdot times ast",
    "/": "div",
    "∈": "in",
    "∀": "forall",
    "∞": "infty",
    "∑": "sum",
    "→": "to rightarrow longrightarrow Rightarrow Longrightarrow implies mapsto iff Leftrightarrow therefore",
    "←": "leftarrow longleftarrow gets Leftarrow",
    "...": "dots ldots cdots dotsc dotsb",
    " max ": "max maxi maximize maximise Max",
    " min ": "min mini minimize minimise Min",
    " s.t. ": "st sa subjectto subjto suchthat subject sto",
    " and ": "land wedge",
    "Z": "Z ZZ",
    "R": "R RR reals",
    "N": "N NN",
    "{": "lbrace {",
    "}": "rbrace }",
    "|": "mid vert |",
    "'": "prime",
    "%": "%",
    "_": "_",
    "\n": "newline cr par linebreak newpage medskip bigskip smallskip",
    " ": "quad qquad enspace thinspace space hfill hline toprule midrule bottomrule nonumber notag displaystyle "
    "textstyle noindent indent centering rm bf it sf tt em bfseries itshape small footnotesize normalsize large Large "
    "LARGE huge Huge allowbreak maketitle amp bullet , ; : ! >",
    "": "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr limits nolimits",
}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta lambda mu nu xi pi rho sigma tau phi omega"
GREEK = {name: unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('mbd', 'md')}") for name in _GREEK.split()}
COMMANDS = {name: sign for sign, names in _MEANINGS.items() for name in names.split()}
COMMANDS |= GREEK | {" ": " ", "\n": "\n"}
ACCENTS = {"'": "\u0301", "~": "\u0303", "^": "\u0302", "`": "\u0300", "c": "\u0327"}
# For each signature ({ an argument, [ an optional one, * a star) and layout (a digit is an argument), its commands.
_LAYOUTS = {
    ("{", "0"): "mathbb mathbf mathrm mathit mathsf mathtt mathcal mathop mathrel boldsymbol bm vec boxed ensuremath "
    "pmb vb vect mathrlap mathllap mathclap rlap llap smash mathnormal underline underbrace overbrace",
    ("*{", " 1 "): "text textbf textit textrm textsf texttt textsc textup textsl textnormal mbox hbox fbox emph "
    "operatorname",
    ("*{", "\n1\n"): "displaylines intertext shortintertext section subsection subsubsection paragraph caption "
    "frametitle systeme",
    ("*{", " "): "label tag hspace vspace phantom hphantom vphantom color cline ref eqref",
    ("[{", " "): "usepackage documentclass",
    ("[", "\n"): "item",
    ("{{", " "): "setlength setcounter",
    ("{{", "1"): "textcolor colorbox overset stackrel",
    ("{{", "1_{0}"): "underset",
    ("{{{", "2"): "multicolumn",
    ("{", "_{0}"): "textsubscript",
    ("*{[{", " "): "newcommand renewcommand providecommand DeclareMathOperator",
    ("{{[", "\n0 1 "): "addConstraint",
}
_MACROS = {name: layout for layout, names in _LAYOUTS.items() for name in names.split()}
FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
# The signatures of the fractions and the accents.
ARGUMENTS = dict.fromkeys(FRACTIONS, "{{") | dict.fromkeys(ACCENTS, "{")
_ENVIRONMENTS = {
    **dict.fromkeys(("array", "tabular", "alignat", "alignedat", "IEEEeqnarray", "minipage"), ("[{", "\n")),
    **dict.fromkeys(("enumerate", "itemize", "table", "figure", "aligned"), ("[", "\n")),
    # The optidef package.
    "maxi": ("{{{{", "\nmax 1\n"),
    "mini": ("{{{{", "\nmin 1\n"),
}
_FONTS = re.compile(r"\s*\\(?:rm|bf|it|sf|tt|em|displaystyle|color|small|large)\b")
# Stands for the % of 20%, which would start a comment.
_PERCENT = "\ue000"


def is_latex(text: str) -> bool:
    return bool(re.search(r"\\[a-zA-Z\\\[({]|[_^]\{|\{,\}", text)) or text.count("$") > 1


def with_lost_commands(traced: Traced) -> Traced:
    """Notebooks take the start of a command for a tab or a form feed, and a fraction may be left as {3}{2}."""
    traced = traced.sub(r"\t(?=ext\{|imes\b)", lambda _: "\\t").sub(r"[\f ](?=rac\{)", lambda _: "\\f")
    return traced.sub(r"([=+-]|\\[lg]eq?) *(?=\{[0-9]+\}\{[0-9]+\})", lambda match: f"{match[1]} \\frac")


def without_latex(traced: Traced) -> Traced:
    if not is_latex(traced.text):
        return traced
    # Two formulas side by side, each with its relation, are two rows.
    traced = traced.sub(rf"\$[^$\n]{{1,200}}\$(?= +\$[^$\n]{{0,200}}(?:{RELATION_TEXT}))", _as_a_row)
    # These need no parsing, and pasted text leaves them unbalanced too often for a parser.
    traced = traced.sub(r"(?<![\\0-9])%.*|\b(?:R|US)\\?\$|\\\$", " ").sub(r"(?<=[0-9])%", _PERCENT)
    traced = traced.sub(r"\\\\\*?(?:\[[0-9.-]+ ?[a-z]{2}\])?|\$\$", "\n")
    traced = traced.sub(r"\\(?:left|right) ?\.|\\?&|[$~](?<!\\~)", " ")
    traced = traced.sub(r"(?<=\\begin\{m(?:ax|in)i)([!*]?\})(?:\|.\||<.>|\[.\])+", lambda match: match[1])
    traced = _PlainWriter(traced).text().sub(_PERCENT, "%")
    traced = traced.sub(r" ?([_^]) ?\{((?:[\w ,+≥-]|\.\.\.){1,64})\}", _script)
    subscripted = r"(?i)\b((?:max|min)(?:imi[sz]\w{1,2})?) {0,3}_"
    traced = traced.sub(subscripted + r"\{([^{}\n]{0,80}[≤≥∈][^{}\n]{0,80})\}", lambda m: f"{m[2]}; {m[1]} ")
    return traced.sub(subscripted + r"[\w,.]{1,40}", lambda match: f"{match[1]} ")


def _as_a_row(formula: re.Match[str]) -> str:
    before = formula.string[max(formula.start() - 300, 0) : formula.start()].rpartition("\n")[2]
    is_whole = re.search(rf"(?:{RELATION_TEXT}).*\w", formula[0]) and not before.count("$") % 2
    return f"{formula[0][:-1]};" if is_whole else formula[0]


def fraction(top: str, bottom: str, whole: str | None = None) -> str:
    """With a whole number before it, a fraction of whole numbers is a mixed number."""
    if whole and top.isdigit() and bottom.isdigit():
        return f"({whole}+{top}/{bottom})"
    top, bottom = (part if part.isdigit() else f"({part})" for part in (top, bottom))
    return f"{whole or ''}({top}/{bottom})"


def parser_context(macros: Mapping[str, str], environments: Mapping[str, str], specials: str = "") -> Any:
    """For pylatexenc: the signature of each command and environment that takes arguments. Any other takes none."""
    from pylatexenc.macrospec import EnvironmentSpec, LatexContextDb, MacroSpec, SpecialsSpec

    context = LatexContextDb()
    context.add_context_category(
        "known",
        macros=starmap(MacroSpec, macros.items()),
        environments=starmap(EnvironmentSpec, environments.items()),
        specials=map(SpecialsSpec, specials),
    )
    context.set_unknown_macro_spec(MacroSpec(""))
    context.set_unknown_environment_spec(EnvironmentSpec(""))
    return context


@cache
def _context() -> Any:
    macros = {name: signature for name, (signature, _) in _MACROS.items()}
    environments = {name + star: each for name, (each, _) in _ENVIRONMENTS.items() for star in ("", "*", "!")}
    return parser_context(macros | ARGUMENTS, environments)


class _PlainWriter:
    """Writes out the parser's nodes. Each character keeps the place of the node that it comes from."""

    def __init__(self, source: Traced) -> None:
        self.source = source
        self.characters: list[str] = []
        self.places: list[int] = []
        self.depth = 0

    def text(self) -> Traced:
        # Imported here, since most texts hold no LaTeX.
        from pylatexenc.latexwalker import LatexWalker

        # The parser takes \( and \[ for modes, which must then be closed.
        self.source = self.source.sub(r"\\[\[\]]|(?=\\end\{)", "\n").sub(r"\\[()]", " ")
        # The parser is slow, so it starts at the first command or brace, and gets only the start of an endless word.
        self.source = self.source.sub(r"\b\w{1000,}", lambda word: word[0][:1000])
        start = len(re.split(r"[\\{}%]", self.source.text, maxsplit=1)[0])
        self.characters, self.places = list(self.source.text[:start]), self.source.places[:start]
        try:
            self._write_all(LatexWalker(self.source.text, _context(), tolerant_parsing=True).get_latex_nodes(start)[0])
        except RecursionError:
            raise self._too_deep(0) from None
        return Traced("".join(self.characters), self.places)

    def _too_deep(self, position: int) -> InputError:
        error = InputError("too-large", N_("Brackets are nested more than {limit} deep."), limit=limits.BRACKETS)
        return error.at(*line_and_column(self.source.places[position]))

    def _put(self, text: str, position: int) -> None:
        self.characters += text
        self.places += [self.source.places[min(position, len(self.source.places) - 1)]] * len(text)

    def _write_all(self, nodes: Iterable[Any]) -> None:
        for node in nodes:
            self.depth += 1
            if self.depth > 2 * limits.BRACKETS:
                raise self._too_deep(node.pos)
            if hasattr(node, "chars"):
                self.characters += self.source.text[node.pos : node.pos + node.len]
                self.places += self.source.places[node.pos : node.pos + node.len]
            elif hasattr(node, "macroname"):
                self._write_command(node)
            elif hasattr(node, "environmentname"):
                self._write_environment(node)
            elif hasattr(node, "nodelist"):
                self._write_group(node)
            self.depth -= 1

    def _write_argument(self, node: Any) -> None:
        if node is not None:
            self._write_all(getattr(node, "nodelist", [node]) or ())

    def _write_layout(self, node: Any, layout: str) -> None:
        arguments = node.nodeargd.argnlist if node.nodeargd else []
        for part in layout:
            if not part.isdigit():
                self._put(part, node.pos)
            elif int(part) < len(arguments):
                self._write_argument(arguments[int(part)])

    def _write_command(self, node: Any) -> None:
        name, start = node.macroname, len(self.characters)
        if name in _MACROS:
            self._write_layout(node, _MACROS[name][1])
        elif name in FRACTIONS:
            self._write_fraction(node)
        elif name in ACCENTS:
            self._write_layout(node, "0")
            letter = unicodedata.normalize("NFC", self._take(start).replace("\\i", "i").strip() + ACCENTS[name])
            self._put(letter, node.pos)
        else:
            self._put(COMMANDS.get(name, f"\\{name} ") + node.macro_post_space, node.pos)

    def _take(self, start: int) -> str:
        text = "".join(self.characters[start:])
        del self.characters[start:], self.places[start:]
        return text

    def _write_fraction(self, node: Any) -> None:
        start = len(self.characters)
        self._write_layout(node, "((0)/(1))")
        numbers = re.fullmatch(r"\(\(([0-9]+)\)/\(([0-9]+)\)\)", "".join(self.characters[start:]))
        if numbers:
            before = "".join(self.characters[max(start - limits.DIGITS, 0) : start])
            whole = re.search(r"(?<![\w.,])([0-9]+) ?\Z", before)
            self._take(start - len(whole[0]) if whole else start)
            self._put(fraction(numbers[1], numbers[2], whole[1] if whole else None), node.pos)

    def _write_environment(self, node: Any) -> None:
        name = node.environmentname.rstrip("*!")
        if name in ("bmatrix", "pmatrix") and not re.search(r"\\[lg]e|[<>=≤≥]", node.latex_verbatim()):
            self._put(f"\\{name} ", node.pos)
        self._write_layout(node, _ENVIRONMENTS.get(name, ("", "\n"))[1])
        self._write_all(node.nodelist or ())
        self._put("\n", node.pos + node.len - 1)

    def _write_group(self, node: Any) -> None:
        """Braces stay round a script, a sum or a list, which a writer may have meant to be seen."""
        source = node.latex_verbatim()
        before = "".join(self.characters[-3:]).rstrip()[-1:]
        is_seen = re.search(r"[\w)}] *[-+,;:|] *[\w(\\-]", source) and source.endswith("}") and "\n" not in source
        is_kept = before in ("_", "^") or (is_seen and before not in ("(", "[", "{") and not _FONTS.match(source[1:]))
        self._put("{" if is_kept else " " if source == "{}" else "", node.pos)
        self._write_all(node.nodelist)
        self._put("}" * bool(is_kept), node.pos + node.len - 1)


def _script(match: re.Match[str]) -> str:
    script = match[2].replace(" ", "")
    if match[1] == "_" and (script.find("≥") > 0 or "-" in script):
        return match[0]
    if match[1] == "^" and not script.isalnum() and script not in ("+", "-"):
        return match[0]
    return match[1] + re.sub(r",?\.\.\.,?", "...", script).replace(",", "_")
