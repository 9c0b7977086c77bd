"""Lines and formulas as LaTeX source, in which a user's text stays text."""

import re
import unicodedata
from collections.abc import Iterable

from app.explain.blocks import Line
from app.explain.maths import Fraction, Math, Matrix, Numeral, Sign, Symbol, Token, Word
from app.writers.breaks import math_pieces, text_pieces
from app.writers.fonts import ACCENTS, GREEK, SIGNS, SPACES, is_letter, printable, width

BREAK = r"\allowbreak "
_ESCAPES = (
    {character: f"\\{character}" for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "`": r"\textasciigrave{}"}
    # After \\ or \item these would be taken for an argument.
    | {"[": "{[}", "*": "{*}"}
    | {character: rf"\ensuremath{{{name}}}" for character, name in (GREEK | SIGNS).items()}
    | {"′": r"\ensuremath{'}"}
    | {character: name + "{}" * name[-1].isalpha() for character, name in SPACES.items()}
)
_MATH = GREEK | SIGNS | {"{": r"\{", "}": r"\}", "[": r"\lbrack", "]": r"\rbrack", "*": r"\ast", "…": r"\dots"}


def escape(text: str) -> str:
    r"""
    >>> print(escape("50% of α_1 -- čaj"))
    50\% of \ensuremath{\alpha}\_1 -{}- \v{c}aj
    """
    source = "".join(_ESCAPES.get(character) or _accent(character) for character in printable(text))
    # Doubled, these would be joined into dashes and quotation marks.
    return re.sub(r"([-<>,'])(?=\1)", r"\1{}", source)


def prose(line: Line, room: float) -> str:
    return "".join(
        BREAK.join(map(escape, text_pieces(part, room, width))) if isinstance(part, str) else inline(part, room)
        for part in line
    )


def inline(math: Math, room: float) -> str:
    """A formula within prose. TeX breaks it after operators by itself, and the other places to break are marked."""
    pieces = math_pieces(math, room, width)
    source = ""
    for piece in pieces if math.tokens else ():
        last = piece.tokens[-1]
        breaks = piece is pieces[-1] or (isinstance(last, Sign) and last.space == "both" and last.text in "+−=≤≥")
        source += formula(piece) + (" " if breaks else BREAK)
    return f"${source.strip()}$" if source else ""


def in_cell(line: Line) -> str:
    """A line for a table cell that is in math mode."""
    return "".join(_word(part) if isinstance(part, str) else formula(part) for part in line)


def formula(math: Math) -> str:
    r"""
    >>> print(formula(Math((Numeral("5", "2", True), Symbol("λ", "1"), Sign("≤"), Numeral("0,5")))))
    -\frac{5}{2}\lambda_{1} \le 0{,}5
    """
    before: list[Token | None] = [None, *math.tokens]
    return _join(map(_token, math.tokens, before)).strip()


def _join(sources: Iterable[str]) -> str:
    """Joins pieces of source, with a space where a command's name would run into the next letter."""
    parts: list[str] = []
    for source in filter(None, sources):
        if parts and source[0].isalpha() and re.search(r"\\[a-zA-Z]+$", parts[-1]):
            parts.append(" ")
        parts.append(source)
    return "".join(parts)


def _token(token: Token, before: Token | None) -> str:
    match token:
        case Numeral(digits, denominator, negative):
            size = rf"\frac{{{digits}}}{{{denominator}}}" if denominator else digits.replace(",", "{,}")
            return "-" * negative + size
        case Symbol(base, sub, sup):
            gap = r"\," * isinstance(before, Numeral | Symbol)
            body = _MATH.get(base, base) if is_letter(base) else rf"{gap}\name{{{escape(base)}}}"
            return body + (f"_{{{_symbols(sub)}}}" if sub else "") + (f"^{{{_symbols(sup)}}}" if sup else "")
        case Sign(text, "both"):
            return f" {_symbols(text)} "
        case Sign(text, "after"):
            return _symbols(text) + (r"\;" if text in "+−" else " ")
        case Sign(text):
            return _symbols(text)
        case Word(text):
            return _word(text)
        case Fraction(top, bottom):
            return rf"\frac{{{formula(top)}}}{{{formula(bottom)}}}"
        case Matrix(rows):
            body = r" \\[2pt] ".join(" & ".join(map(formula, row)) for row in rows)
            return rf"\left[\begin{{array}}{{{'r' * max(map(len, rows), default=1)}}} {body} \end{{array}}\right]"


def _symbols(text: str) -> str:
    if not all(c in _MATH or re.fullmatch(r"[A-Za-z0-9+\-=<>()|/,;:.!?]", c) for c in text):
        return _word(text)
    return _join(_MATH.get(character, character) for character in text)


def _word(text: str) -> str:
    return rf"\text{{{escape(text)}}}" if text else ""


def _accent(character: str) -> str:
    """Writes a letter past Latin-1 as an accent command, which older LaTeX needs."""
    letter, *accents = list(unicodedata.normalize("NFD", character))
    return f"\\{ACCENTS[accents[0]]}{{{letter}}}" if accents and character > "ÿ" else character
