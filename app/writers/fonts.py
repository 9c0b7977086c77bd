"""What the PDF's fonts and pdflatex can print, and how large it comes out.

Any other character is shown by its code point. Sizes are in ems of Computer Modern, and err on the large side.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from app.explain.blocks import Line
from app.explain.maths import Fraction, Math, Matrix, Numeral, Sign, Symbol, Token, Word
from app.writers import latex_cyrillic


def _named(table: str) -> dict[str, str]:
    return {entry[0]: entry[1:] for entry in table.split()}


# Each character with its name in TeX. A Greek letter that looks Latin is written as that letter.
GREEK = _named(r"""
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo π\pi
    ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϕ\phi ϵ\epsilon ϑ\vartheta
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX
""")
# Modern Greek's accents, for names. A capital has its accent before it.
ACCENTED_GREEK = _named(r"""
    ά\acute\alpha έ\acute\varepsilon ή\acute\eta ί\acute\iota ό\acute{o} ύ\acute\upsilon ώ\acute\omega
    ϊ\ddot\iota ϋ\ddot\upsilon ΐ\acute{\ddot\iota} ΰ\acute{\ddot\upsilon} Ϊ\ddot{I} Ϋ\ddot\Upsilon
    Ά{}'A Έ{}'E Ή{}'H Ί{}'I Ό{}'O Ύ{}'\Upsilon Ώ{}'\Omega
""")
SIGNS = _named(r"""
    −- ≤\le ≥\ge ≠\ne ≈\approx ≡\equiv ≺\prec ≻\succ ∈\in ∉\notin ⊂\subset ⊆\subseteq ∪\cup ∩\cap ∅\emptyset ∞\infty
    ←\leftarrow →\rightarrow ↑\uparrow ↓\downarrow ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow
    ·\cdot ⋅\cdot ×\times ÷\div ±\pm ∓\mp ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ‖\Vert ′\prime ⊤\top ∑\Sigma √\surd
    ∂\partial ∇\nabla ∀\forall ∃\exists ∧\wedge ∨\vee ∗\ast ⋯\cdots ⋮\vdots ✓\checkmark ℝ\mathbb{R} ℤ\mathbb{Z}
    ℕ\mathbb{N}
""")
ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328", "`'^~=u.\"rHvck", strict=True)
)
SPACES = {"\u00a0": "~", "\u2002": r"\enspace", "\u2003": r"\quad", "\u2009": r"\,", "\u202f": r"\,"}
_OTHERS = "ŁłŒœĐđıŊŋ–—‘’“”„…•€"
# Typst's fonts have these too: more Latin, Greek with its accents, Cyrillic, and the sign for "number".
_IN_A_PDF = re.compile("[\u0100-\u024f\u0370-\u0482\u048a-\u04ff\u1e00-\u1fff№]")


def is_letter(name: str) -> bool:
    """Whether a name is one letter of the mathematical italic. Any other is set as an italic word."""
    return name in GREEK or (len(name) == 1 and name.isascii() and name.isalpha())


def is_printable(character: str) -> bool:
    return is_in_pdflatex(character) or (character.isprintable() and bool(_IN_A_PDF.match(character)))


def is_in_pdflatex(character: str) -> bool:
    """With no packages for other alphabets, which many installations lack."""
    if character <= "ÿ":
        return character.isprintable() or character in SPACES
    if any(character in table for table in (GREEK, SIGNS, SPACES, _OTHERS, ACCENTED_GREEK, latex_cyrillic.LETTERS)):
        return True
    letter, *accents = list(unicodedata.normalize("NFD", character))
    return character <= "ž" and letter.isascii() and len(accents) == 1 and accents[0] in ACCENTS


def printable(text: str, has: Callable[[str], bool] = is_printable) -> str:
    """Replaces each character that the fonts lack by its code point, so that two such names can be told apart.

    >>> printable("ação, λ, Иван, 木")
    'ação, λ, Иван, [U+6728]'
    """
    if text.isascii() and text.isprintable():
        return text
    return "".join(each if has(each) else _stand_in(each) for each in unicodedata.normalize("NFC", text))


def _stand_in(character: str) -> str:
    return " " if character.isspace() else f"[U+{ord(character):04X}]"


# The height of a line, and the scale of a subscript.
LINE = 1.3
SCRIPT = 0.8
# A matrix cannot break across pages. One taller than this is called too wide, and so goes row after row.
TALLEST_MATRIX = 45
_WIDTHS = (
    dict.fromkeys(" .,;:!'|()[]iljft", 0.39)
    | dict.fromkeys("0123456789/{}\u2002", 0.51)
    | dict.fromkeys("abcdeghknopqrsuvxyzáàâãçéêíóôõú", 0.58)
    | dict.fromkeys("ABCDEFGHIJKLNOPQRSTUVXYZmw+-−=<>≤≥", 0.88)
)


def width(line: Line) -> float:
    return sum(_text_width(part) if isinstance(part, str) else _math_width(part) for part in line)


def height(line: Line) -> float:
    tokens = (token for part in line if isinstance(part, Math) for token in part.tokens)
    return max(map(_token_height, tokens), default=LINE)


def _text_width(text: str) -> float:
    return sum(_WIDTHS.get(character, 1.1) for character in printable(text))


def _math_width(math: Math) -> float:
    return sum(map(_token_width, math.tokens))


@lru_cache(maxsize=4096)
def _token_width(token: Token) -> float:
    match token:
        case Numeral(digits, denominator, negative):
            return max(_text_width(digits), _text_width(denominator)) + 0.3 * bool(denominator) + 0.8 * negative
        case Symbol(base, sub, sup):
            return (
                _text_width(base[0] if token.is_barred else base)
                + SCRIPT * max(_text_width(sub), _text_width(sup))
                + 0.2
            )
        case Sign(text, space):
            return _text_width(text) + {"both": 0.56, "after": 0.28, "none": 0}[space]
        case Word(text):
            return _text_width(text)
        case Fraction(top, bottom):
            return max(_math_width(top), _math_width(bottom)) + 0.3
        case Matrix(rows):
            if _token_height(token) > TALLEST_MATRIX:
                return 1000
            return 1.8 + sum(max(map(_math_width, column)) + 1 for column in zip(*rows, strict=True))


def _token_height(token: Token) -> float:
    match token:
        case Numeral(_, denominator) if denominator:
            return 2.2
        case Fraction(top, bottom):
            return height((top,)) + height((bottom,))
        case Matrix(rows):
            return sum(height(row) + 0.5 for row in rows)
    return LINE
