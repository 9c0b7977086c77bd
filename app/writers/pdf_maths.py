"""Lines as JSON for the PDF's template: strings, runs of flat mathematics, and equations."""

import unicodedata
from functools import cache
from itertools import groupby

from app.explain.blocks import Line
from app.explain.maths import Fraction, Math, Matrix, Numeral, Sign, Symbol, Token, Word
from app.writers.breaks import math_pieces, text_pieces
from app.writers.fonts import LINE, height, is_letter, printable, width
from app.writers.plain import line_text

OPENING = set("([{⌊⌈")
CLOSING = set(")]}⌋⌉")
# A quarter of an em, which does not stretch.
SPACE = "\u2005"


def typeset(line: Line, room: float | None = None) -> list[object]:
    """A line as the template reads it. Given a `room`, it comes in pieces between which it may break."""
    parts: list[object] = []
    for part in line:
        if isinstance(part, str):
            parts.append("\u200b".join(map(printable, text_pieces(part, room, width) if room else [part])))
        elif part.tokens:
            parts += map(_piece, math_pieces(part, room, width) if room else [part])
    return parts


def _piece(math: Math) -> object:
    """A formula as styled text if nothing in it is stacked. An equation costs Typst five times as much."""
    runs = [_runs(token) for token in math.tokens]
    if not all(runs):
        return {"math": _tokens(math), "alt": line_text((math,)).strip()}
    flat = (run for each in runs for run in each)
    return {"runs": [(style, "".join(text for _, text in same)) for style, same in groupby(flat, lambda run: run[0])]}


def _runs(token: Token) -> list[tuple[str, str]]:
    """A token as pairs of style and text. Empty for a token that only an equation can set."""
    match token:
        case Numeral(digits, "", negative):
            return [("math", "−" * negative + digits)]
        case Sign(text, space):
            return [("math", SPACE * (space == "both") + printable(text) + SPACE * (space != "none"))]
        case Word(text):
            return [("word", printable(text))]
        case Symbol(base, sub, "") if is_letter(base) and (italic := _italic(base)) and (sub.isdigit() or not sub):
            return [("math", italic), ("sub", printable(sub))] if sub else [("math", italic)]
    return []


@cache
def _italic(letter: str) -> str:
    """The letter in Unicode's mathematical italic, if it has one.

    >>> _italic("x"), _italic("λ"), _italic("h")
    ('𝑥', '𝜆', '')
    """
    name = unicodedata.name(letter).replace(" LETTER", "").removeprefix("LATIN ").removeprefix("GREEK ")
    try:
        return "" if letter.isupper() and not letter.isascii() else unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")
    except KeyError:
        return ""


def _tokens(math: Math) -> list[object]:
    """An equation's tokens. Brackets around something stacked are nested with it, so that they grow to its height."""
    nodes: list[object] = []
    opened: list[tuple[int, int]] = []
    for place, token in enumerate(math.tokens):
        nodes.append(_token(token))
        if isinstance(token, Sign) and token.text in OPENING:
            opened.append((place, len(nodes) - 1))
        elif isinstance(token, Sign) and token.text in CLOSING and opened:
            first, start = opened.pop()
            if height((Math(math.tokens[first:place]),)) > LINE:
                nodes[start:] = [("bracketed", nodes[start:])]
    return nodes


def _token(token: Token) -> tuple[object, ...]:
    match token:
        case Numeral(digits, denominator, negative):
            return "numeral", digits, denominator, negative
        case Symbol(base, sub, sup):
            return "letter" if is_letter(base) else "name", printable(base), printable(sub), printable(sup)
        case Sign(text, space):
            return "sign", printable(text), space
        case Word(text):
            return "word", printable(text)
        case Fraction(top, bottom):
            return "fraction", _tokens(top), _tokens(bottom)
        case Matrix(rows):
            return "matrix", [[_tokens(entry) for entry in row] for row in rows]
