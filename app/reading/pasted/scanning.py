"""Cuts a text into lines of tokens, and tells the keywords from variables that bear their names."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import cache
from itertools import accumulate

from app.model.limits import STATEMENTS
from app.reading.extent import MANY_STATEMENTS
from app.reading.pasted.tokens import EDGE, Line, Token, at
from app.reading.pasted.traced import Traced
from app.reading.pasted.vocabulary import INDEX, KIND, KINDS, RELATIONS, RESERVED, TOKENS

_KEYWORDS = frozenset({"KIND", "SENSE", "HEADING", "WHERE", "BOUNDS", "ALL", "AND", "INFINITY"})


def fold(text: str) -> str:
    """The text in lower case and without accents, at the same length."""
    return text.translate({ord(c): unicodedata.normalize("NFD", c)[0].lower()[0] for c in set(text) if c.isalpha()})


@cache
def _scanner(indexed: bool) -> re.Pattern[str]:
    patterns = {"INDEX": INDEX} | TOKENS if indexed else TOKENS
    return re.compile(" *(?:" + "|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns.items()) + ")")


def kind_of(token: Token) -> str:
    text = fold(token.text)
    return next(kind for kind, pattern in KINDS.items() if re.fullmatch(KIND.replace("{kinds}", pattern), text))


def scan(traced: Traced, known: Collection[str] = ()) -> list[Line]:
    """The text's lines of tokens. A full stop ends a line too. `known` has the keys of variables from outside it."""
    lines: list[Line] = []
    for line in _lines(traced):
        lines += _sentences(line)
        check_count(lines)
    variables = {token.key for line in lines for token in _keywords_in_sums(line)}.union(known)
    for line in lines:
        for i, token in enumerate(line):
            if token.type in _KEYWORDS and (token.key in variables or _is_lone_e(line, i)):
                token.type = "NAME"
    return lines


def check_count(statements: list[Line]) -> None:
    if len(statements) > STATEMENTS:
        raise statements[STATEMENTS][0].error(MANY_STATEMENTS, "too-large", limit=STATEMENTS)


def _lines(traced: Traced) -> Iterator[Line]:
    text, places, plain = traced.text, traced.places, fold(traced.text)
    # Without a name such as xj, "k = 1,5" is an equation.
    scanner = _scanner(bool(re.search(r"(?<![^\W\d])[a-z]_?[ijk]{1,2}\b|∀|\b(?:all|todo) [ijk]\b", plain)))
    line: Line = []
    for match in scanner.finditer(plain):
        type = match.lastgroup or ""
        if type == "END":
            yield line
            line = []
            continue
        start, end = match.span(type)
        word = text[start:end]
        spaced = start > match.start() or not line
        line.append(Token("NAME" if type == "WORD" else type, word, word.casefold(), places[start], spaced))
    yield line


def _sentences(line: Line) -> Iterator[Line]:
    start = 0
    depths = list(accumulate((token.text == "(") - (token.text == ")") for token in line))
    for i in [i for i, token in enumerate(line) if token.type == "DOT"]:
        before, after = at(line, i - 1), at(line, i + 1)
        factors = before.type in ("NUMBER", "NAME", "CLOSE") and after.type in ("NAME", "OPEN")
        factors = factors and not (after.text.istitle() and at(line, i + 2).key.isalpha())
        if i == 1 and after is not EDGE and after.spaced and _counts_rows(before):
            line[i].type = "CLOSE"
        elif factors and line[i].spaced == after.spaced:
            line[i].type = "TIMES"
        elif after.spaced and (depths[i] <= 0 or depths[-1] > 0):
            if start < i:
                yield line[start:i]
            start = i + 1
    if line[start:]:
        yield line[start:]


def _counts_rows(token: Token) -> bool:
    return token.type == "NUMBER" or bool(re.fullmatch(r"[a-h]|[ivx]{2,4}|i|r[0-9]+", token.key))


def _keywords_in_sums(line: Line) -> Iterator[Token]:
    for i, token in enumerate(line):
        if token.type in _KEYWORDS and token.key.isalpha() and not re.fullmatch(RESERVED, fold(token.key)):
            before, after = at(line, i - 1), at(line, i + 1)
            tight = before.type == "NUMBER" and not token.spaced
            follows = before.type == "TIMES" or before.text == "+" or (before.type == "SIGN" and after.type != "NAME")
            # "x1 int >= 0" and "all >= 0" say something of other variables.
            subject = after.type in RELATIONS and before.type not in ("NAME", "KIND") and token.type != "ALL"
            # "sa + sb <= 4", but "sa +x1 <= 4".
            adds = after.text == "+" and (token.type != "HEADING" or (at(line, i + 2).spaced and len(token.key) == 2))
            if tight or follows or subject or adds or after.type == "TIMES":
                yield token


def _is_lone_e(line: Line, i: int) -> bool:
    """Whether an e is a variable and not the Portuguese "and", as in "d, e free" and "max 2 e - x"."""
    if line[i].key != "e":
        return False
    before, after = at(line, i - 1), at(line, i + 1)
    if after.type == "KIND":
        return before.type in ("EDGE", "COMMA", "SEMICOLON") and after.key in ("free", "integer", "binary")
    if after.type == "SIGN":
        return before.type != "NUMBER" or at(line, i - 2).type not in RELATIONS - {"EQUALS"}
    if after is EDGE:
        return before.type in RELATIONS | {"SENSE"} or at(line, i - 2).type in ("SENSE", "SIGN")
    return after.type not in RELATIONS | {"NAME", "NUMBER", "ALL", "OPEN", "INDEX"}
