"""Gives each sign, letter and keyword one spelling, before the text is scanned.

It undoes the differences between keyboards, word processors and PDFs, and between synonyms.
"""

import re
import unicodedata
from itertools import pairwise

from app.reading.pasted.latex import fraction, without_latex
from app.reading.pasted.tokens import Guesses, piece
from app.reading.pasted.traced import Traced

_SIGNS = {
    "-": "−–—‐‑‒―\uf02d",
    "+": "\uf02b",
    "^+": "⁺",
    "^-": "⁻",
    "=": "\uf03d",
    "≤": "≦⩽\uf0a3",
    "≥": "≧⩾\uf0b3",
    "*": "·×⋅∙∗\uf0d7",
    "/": "÷⁄∕",
    "→": "⟶⇒⟹➔➜⇨⇔⟺↔∴\uf0ae",
    "∈": "∊\uf0ce",
    "•": "◦▪■●○►▶➢‣✓\uf0b7\uf0a7\uf0d8",
    "{": "⎧⎨⎩⎪",
    "...": "…⋯",
    "\n": "\x85\u2028\u2029",
    "": "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\xad",
}
_PLAIN = {other: sign for sign, others in _SIGNS.items() for other in others}
_LOOSE_ACCENTS = {"´": "\u0301", "˜": "\u0303", "ˆ": "\u0302", "¸": "\u0327"}
_ACCENTED = "áéíóúãõâêôàç"
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LETTER = r"[^\W\d_]"
_BOUND = r"[-+]?(?:[0-9./]+|∞|inf)"
# For each keyword, the other ways to say it, in English, Portuguese and Spanish.
_SYNONYMS = {
    "max": r"maximi[sz](?:a|es|ed|ad[oa]|ando|amos|e-se|er)|maximal(?:ize)?",
    "min": r"minimi[sz](?:a|es|ed|ad[oa]|ando|amos|e-se|er)|minimal(?:ize)?",
    "sujeito a": r"sujet[oa]s? a(?: las?)?(?: siguientes)?(?: restricciones)?|restricciones|restrit[oa] a"
    r"|subject(?= ?:)|\( ?s\.? ?[ta]\.? ?\)|s\. ?a\. ?r\.|subto|sujeit[oa](?= ?:)",
    "inteiras": r"(?:son )?enter[oa]s?|∈ ?(?:integers?|inteiros)|(?<=0 e )Z\+?",
    "não negativas": r"no negativ[oa]s?|(?:can ?not|can['’]t|(?:must|may|should) not|can never) be negative"
    r"|n[aã]o (?:podem?|devem?) (?:ser|assumir valores) negativ[oa]s?",
    "livres": r"libres?(?: (?:de|en) signo)?|sin restricci[oó]n(?: de signo)?|irrestrict[oa]s?(?: en signo)?"
    r"|(?:has|have|with) no sign (?:restriction|constraint)s?|(?:not |un)(?:restricted|bounded) in sign|s\.?r\.?s\.?"
    r"|(?:(?:can|may) be )?(?:either )?positive(?:,| or) negative(?:,? or zero)?|(?:can|may) (?:also )?be negative"
    r"|(?:podem? ser )?positiv[oa]s? ou negativ[oa]s?|podem? (?:ser|assumir valores) negativ[oa]s?"
    r"|s/ ?restri[cç][aã]o(?: de sinal)?",
    "onde": r"donde",
    "all free": r"\(?(?:with |there are )?no (?:sign )?(?:bounds?|restrictions?) on (?:the )?(?:variables|signs)\)?"
    r"|\(?sem restri[cç][oõ]es (?:de sinal )?(?:nas|para as|sobre as) vari[aá]veis\)?",
    "that is": r"i\.e\.|e\.g\.",
}
_SYNONYM = r"(?i)(?<![^\W\d])(?:" + "|".join(f"({pattern})" for pattern in _SYNONYMS.values()) + r")(?!\w)"
_OPERAND = r"(?:[+*] ?[0-9]* ?|[0-9])([^\W\d]\w*)(?! [^\W\d])|\b(\w+) ?[+<>≤≥]"
_SHORT_NAME = r"[^\W\d_](?:_?[0-9]+|_\w+)?(?!\w)"
_INDEXED = r"(?<![^\W\d])[xXyY][(\[]\w{1,20}(?: ?, ?\w{1,20}){1,3}[)\]]"
_ZERO_OR_ONE = (
    r"= ?[(\[] ?0 ?(?:[,;/]|o[ur]) ?1 ?[)\]](?! ?[-+*/]| ?[^\W\d_][0-9])|∈ ?\{ ?1 ?[,;] ?0 ?\}|= ?0/1(?![0-9])"
)
_BARE_ZERO_ONE = r" ?= ?0 ?, ?1(?![\w]|[.,] ?[0-9.]| ?[-+*/(]| [^\W\d_][0-9])"
_AFTER_A_LIST = r"(?:(?<=[a-z][0-9],[a-z][0-9])|(?<=[a-z][0-9], [a-z][0-9])|(?<=[xy][ij])|(?<=[xy]_[ij]))"
_NATURALS = r"= ?0 ?, ?1 ?, ?2(?: ?, ?[0-9])* ?,? ?\.\.\.(?! ?,? ?\w)(?<![ijk] = 0, 1, 2, \.\.\.)"
_WHOLE_SET = r"(?:∈|\bin\b|=) ?\{ ?([0-9]{1,9}(?: ?[,;] ?(?:[0-9]{1,9}|\.\.\.)){2,30}) ?\}"
# A longer line is not searched for copies.
_COPIED_LINE = 1500


def respell(traced: Traced) -> Traced:
    """The text with one character for each sign, its accents composed, and single spaces."""
    traced = traced.sub(r"[´˜ˆ¸][a-zA-Zı]|[a-zA-Z](?:¸(?![cC])|[´˜ˆ](?![aeiouıAEIOU]))", _with_loose_accent)
    traced = traced.sub(rf"{_LETTER}[\u0300-\u036f]{{1,3}}|ı", lambda match: _composed(match[0]))
    # Word's Symbol font leaves £ for ≤ and ³ for ≥.
    if re.search(r"\w ³ ?[0-9]", traced.text):
        traced = traced.sub(r"(?<=\w )³(?= ?-?[0-9])", "≥").sub(r"(?<=\w )£(?= ?-?[0-9])", "≤")
    traced = traced.sub(f"[{_SUPERSCRIPTS}]+", lambda match: "^" + unicodedata.normalize("NFKC", match[0]))
    traced = traced.sub(r"(?:(?<![\w.,])([0-9]+) ?)?([¼-¾⅐-⅞])", _vulgar_fraction)
    traced = traced.sub(
        r"[^\x00-\x7fªº´˜ˆ¸À-ÖØ-öø-ÿ≤≥]", lambda m: _PLAIN.get(m[0], unicodedata.normalize("NFKC", m[0]))
    )
    return traced.sub(r"[\v\f]", "\n").sub(r"[^\S\n]{2,}|[^\S\n ]", " ")


def strip_formatting(traced: Traced) -> Traced:
    """Removes comments, LaTeX and Markdown's emphasis, and writes x_1, x(1) and x[1] as x1."""
    traced = traced.sub(r"(?s)/\*(?:(?!/\*).)*?\*/", " ").sub(r"(?m)(?:^ ?%|(?<![^\s;])//).*", "")
    traced = without_latex(traced)
    traced = traced.sub(r"(?<=[\w)])\*\*(?=[0-9])", "^").sub(r"\*\*|`+|\b(?:R|US)\$|[€£](?= ?[0-9])|\$(?=[0-9])", " ")
    traced = traced.sub(rf"(?<!{_LETTER})(?<!_)({_LETTER})_([0-9]+)(?![0-9_])", lambda match: match[1] + match[2])
    traced = traced.sub(
        r"(?i)(?<![^\W\d])([a-z])(?:\(([0-9]+|[ijk])\)|\[([0-9]+|[ijk])\])", lambda m: m[1] + (m[2] or m[3])
    )
    traced = traced.sub(r" {2,}", " ").sub(r"(?<![\w.,])([0-9]+(?:[.,][0-9]+)?)%", lambda match: f"({match[1]}/100)")
    names = rf"\b{_LETTER}\w{{0,63}}(?: ?, ?{_LETTER}\w{{0,63}}){{0,20}}"
    interval = rf"({names}) ?(?:∈|\bin\b|\bem\b) ?[\[(] ?({_BOUND}) ?[,;] ?({_BOUND}) ?[\])]"
    return traced.sub(interval, _between) if re.search(r"(∈|\bin|\bem) ?[\[(]", traced.text) else traced


def _composed(letter: str) -> str:
    return unicodedata.normalize("NFC", letter.replace("ı", "i"))


def _with_loose_accent(match: re.Match[str]) -> str:
    """Joins an accent that a PDF set beside its letter, as in restri¸c˜oes."""
    letter, accent = sorted(match[0], key=_LOOSE_ACCENTS.__contains__)
    joined = _composed(letter + _LOOSE_ACCENTS[accent])
    return joined if joined.lower() in _ACCENTED else match[0]


def _vulgar_fraction(match: re.Match[str]) -> str:
    top, bottom = unicodedata.normalize("NFKC", match[2]).split("⁄")
    return fraction(top, bottom, match[1])


def _between(match: re.Match[str]) -> str:
    low = "<" if match[0][match.end(1) - match.start() :].count("(") and match[2][-1].isdigit() else "≤"
    high = "<" if match[0].endswith(")") and match[3][-1].isdigit() else "≤"
    return "; ".join(f"{match[2]} {low} {name.strip()} {high} {match[3]}" for name in match[1].split(","))


def without_synonyms(traced: Traced, guesses: Guesses) -> Traced:
    """Rewrites other ways to put a keyword, a product, an index or a set as those that the scanner knows."""
    traced = traced.sub(r"(?m)^.*[=<>≤≥].*", _without_copies)
    # A word that the text does arithmetic with is a variable.
    variables = {word for pair in re.findall(_OPERAND, traced.text.casefold()) for word in pair}
    keywords = list(_SYNONYMS)
    traced = traced.sub(_SYNONYM, lambda m: m[0] if m[0].casefold() in variables else keywords[(m.lastindex or 1) - 1])
    return _with_usual_sets(_with_usual_indices(_with_usual_products(traced)), guesses)


def _without_copies(line: re.Match[str]) -> str:
    """Blanks the repeats of a formula that copying from a web page has brought two or three times."""
    characters = list(line[0])
    places = [i for i, character in enumerate(characters) if character != " "]
    packed = line[0].replace(" ", "") if len(line[0]) <= _COPIED_LINE else ""
    for copies in re.finditer(r"([^;]{2,150}?[^;,.])\1{1,2}", packed):
        # Rows with commas between them repeat too, from their second character on.
        is_cut_short = copies[1][0] in ",." or packed[copies.start() - 1 : copies.start()] == copies[1][-1]
        if re.search(r"\w.*[=<>≤≥].*\w", copies[1]) and not is_cut_short:
            start, end = places[copies.end(1)], places[copies.end() - 1] + 1
            characters[start:end] = ";".ljust(end - start)
    return "".join(characters)


def _with_usual_products(traced: Traced) -> Traced:
    """Writes 3 . x1 with a *. So too 3. x1 and 3 x A, if the whole text has that habit."""
    traced = traced.sub(rf"(?<=[0-9] )\.(?= {_SHORT_NAME})", "*")
    if re.search(rf"[-+] ?[0-9]+\. {_SHORT_NAME}", traced.text):
        traced = traced.sub(rf"(?<![<>≤≥] )(?<![<>]= )(?<![\w.,])([0-9]+)\.(?= {_SHORT_NAME})", lambda m: f"{m[1]}*")
    crosses = r"(?<=[0-9] )x(?= [^\W\d_])"
    if len(re.findall(crosses, traced.text)) == len(re.findall(r"(?<![^\W\d])x(?!\w)", traced.text)) > 1:
        traced = traced.sub(crosses, "*")
    return traced


def _with_usual_indices(traced: Traced) -> Traced:
    """x(A,N) as x_A_N, where it is too common to be a function, and x1...4 as x1, ..., x4."""
    if len(re.findall(_INDEXED, traced.text)) > 2:
        traced = traced.sub(_INDEXED, lambda match: "_".join(re.findall(r"\w+", match[0])))
    return traced.sub(r"\b([a-zA-Z])_?([0-9]+)\.\.\.([0-9]+|n)\b", lambda m: f"{m[1]}{m[2]}, ..., {m[1]}{m[3]}")


def _with_usual_sets(traced: Traced, guesses: Guesses) -> Traced:
    # A bare 0,1 is a decimal, unless several variables are said to be that.
    several = len(re.findall(_BARE_ZERO_ONE, traced.text)) > 1
    binary = _ZERO_OR_ONE + "|" + f"(?:{_AFTER_A_LIST}" + r"|(?<=\w)(?<![ijk])" * several + ")" + _BARE_ZERO_ONE
    for match in re.finditer(binary, traced.text):
        start, end = traced.places[match.start()], traced.places[match.end() - 1]
        edits = [(start, end - start + 1, " = 1/10")] * ("0,1" in match[0])
        guesses.once("read-binary", [piece(traced, *match.span())], edits)
    return traced.sub(binary, " binary").sub(_NATURALS, " natural").sub(_WHOLE_SET, _whole_range)


def _whole_range(match: re.Match[str]) -> str:
    """Rewrites "∈ {0, 1, ..., 5}" as bounds on an integer variable. After an index, such a set stays."""
    items = re.split(" ?[,;] ?", match[1])
    steps = {int(b) - int(a) for a, b in pairwise(items) if a.isdigit() and b.isdigit()}
    is_index = re.search(r"(?<!\w)[ijk] ?$", match.string[max(match.start() - 3, 0) : match.start()])
    if is_index or steps - {1} or not items[-1].isdigit():
        return match[0]
    return f" ≥ {items[0]}, ≤ {items[-1]}, integer"
