"""Formulas as HTML that is already typeset: the browser needs only `static/css/maths.css`."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape

from app.explain.blocks import Emphasis, Line
from app.explain.maths import BAR, Fraction, Math, Matrix, Numeral, Sign, Symbol, Token, Word
from app.explain.spoken import spoken
from app.model.numbers import Q

# A formula with more tokens than this may break after an operator.
UNBROKEN = 9
_SPECIAL = re.compile("[&<>\"']").search
# The pieces of a stacked fraction. CSS draws the slash as the bar, so that copying gives 7/2.
_OPEN, _BAR, _CLOSE = '<span class="f" role="math" aria-label=', "</span><span>/</span><span>", "</span></span>"


def line_html(line: Line) -> str:
    html = ""
    for part in line:
        html += text_html(part) if isinstance(part, str) else math_html(part)
    return html


def text_html(words: str) -> str:
    if type(words) is Emphasis:
        return words.between(escape(words), "<strong>{}</strong>", "<em>{}</em>")
    return escape(words) if _SPECIAL(words) else words


def math_html(math: Math) -> str:
    kind = "m" if len(math.tokens) <= UNBROKEN else "m long"
    return f'<span class="{kind}">{tokens_html(math)}</span>'


def tokens_html(math: Math) -> str:
    html = ""
    previous = None
    for token in math.tokens:
        if type(token) is Sign:
            html += _sign(token.text, token.space)
        elif type(token) is Numeral:
            html += numeral_html(token) if token.denominator or token.negative else token.digits
        elif type(token) is Symbol:
            if len(token.base.rstrip(BAR)) > 1 and isinstance(previous, (Numeral, Symbol)):
                html += "\u202f"
            html += _symbol(token.base, token.sub, token.sup)
        else:
            html += _compound(token)
        previous = token
    return html


def numeral_html(numeral: Numeral) -> str:
    top, bottom, sign = numeral.digits, numeral.denominator, "−" if numeral.negative else ""
    return f'{sign}{_OPEN}"{top}/{bottom}"><span>{top}{_BAR}{bottom}{_CLOSE}' if bottom else sign + top


def numbers_html(numbers: Iterable[Q], openings: Iterable[str]) -> list[str]:
    """A table cell for each number, after its opening tag. A faster form of `numeral_html` for whole rows."""
    html = []
    for number, opening in zip(numbers, openings, strict=True):
        if not number:
            html.append(opening + "0</td>")
            continue
        size, sign = str(number), ""
        if size[0] == "-":
            size, sign = size[1:], "−"
        if "/" in size:
            html.append(f'{opening}{sign}{_OPEN}"{size}"><span>{size.replace("/", _BAR)}{_CLOSE}</td>')
        else:
            html.append(f"{opening}{sign}{size}</td>")
    return html


@lru_cache(maxsize=256)
def _sign(text: str, space: str) -> str:
    text = escape(text)
    return {"both": f"\xa0{text} ", "after": f"{text} ", "none": text}[space]


def _compound(token: Token) -> str:
    if isinstance(token, Word):
        return text_html(token.text)
    if isinstance(token, Fraction):
        label = escape(spoken((Math((token,)),)))
        return f'{_OPEN}"{label}"><span>{_grouped(token.top)}{_BAR}{_grouped(token.bottom)}{_CLOSE}'
    assert isinstance(token, Matrix)
    rows = "".join(
        f"<span>{''.join(f'<span>{tokens_html(entry)} </span>' for entry in row)}</span>" for row in token.rows
    )
    return f'<span class="matrix"><span>{rows}</span></span>'


def _grouped(math: Math) -> str:
    inside = tokens_html(math)
    return inside if len(math.tokens) == 1 else f'<span class="unseen">(</span>{inside}<span class="unseen">)</span>'


@lru_cache(maxsize=4096)
def _symbol(base: str, sub: str, sup: str) -> str:
    base = escape(base) if Symbol(base).is_upright else f"<i>{escape(base)}</i>"
    sub, sup = f"<i>{sub}</i>" if sub.isalpha() else _script(sub), _script(sup)
    if sup == "′":
        return f"{base}′" + (f'<sub class="tucked">{sub}</sub>' if sub else "")
    if sub and sup:
        return f'{base}<span class="scripts"><span>{sub}</span><span>{sup}</span></span>'
    return base + (f"<sub>{sub}</sub>" if sub else "") + (f"<sup>{sup}</sup>" if sup else "")


def _script(text: str) -> str:
    """A small letter that stands alone, as in i=1, is an index."""
    return re.sub(r"\b[a-z]\b", r"<i>\g<0></i>", escape(text))
