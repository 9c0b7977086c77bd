"""Parts a line into its runs of words and its runs of mathematics."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from app.reading.pasted.prose import Variables
from app.reading.pasted.scanning import folded
from app.reading.pasted.tokens import RELATIONS, Line, Token, at, first, types

Kind = Literal["words", "mathematics", "sense", "heading"]
PUNCTUATION = frozenset({"COMMA", "AND", "WHERE", "COLON", "SEMICOLON", "OTHER", "ARROW", "DOT", "LABEL"})
_KEYWORDS: dict[str, Kind] = {"SENSE": "sense", "HEADING": "heading"}
_OF_SIGNS = frozenset({"NAME", "COMMA", "AND", "DOTS", "ALL", "KIND", "AT_LEAST", "NUMBER", "INDEX", "SEMICOLON"})


@dataclass(frozen=True)
class MathRun:
    """A run of mathematics `is_row` if it states something whole about the problem's variables."""

    kind: Kind
    tokens: Line
    is_row: bool = False

    @property
    def words(self) -> list[str]:
        return [folded(token.key) for token in self.tokens if token.type == "NAME" and self.kind == "words"]


def runs_of(line: Line, variables: Variables) -> list[MathRun]:
    kinds: list[Kind] = [
        _KEYWORDS.get(token.type, "words" if _is_word(line, i, variables) else "mathematics")
        for i, token in enumerate(line)
    ]
    relation = first(line, RELATIONS)
    for start, end in brackets(line):
        inside = line[start + 1 : end]
        is_remark = "words" in kinds[start:end] or (start > relation and _is_aside(line[start], inside, variables))
        if is_remark and "SENSE" not in types(inside):
            kinds[start : end + 1] = ["words"] * (end + 1 - start)
            # As in "x1, x2 >= 0 (integer, since they are people)".
            if inside[0].type == "KIND" and states_signs(line[max(start - 3, 0) : start]):
                kinds[start + 1] = "mathematics"
    for i in _title(line):
        kinds[i] = "mathematics"
    for order in (range(1, len(line)), range(len(line) - 2, -1, -1)):
        for i in order:
            if kinds[i - order.step] == "words" and kinds[i] == "mathematics" and _is_punctuation(line, i):
                kinds[i] = "words"
    grouped = groupby(zip(kinds, line, strict=True), key=lambda pair: pair[0])
    return [run_of(kind, [token for _, token in pairs], variables) for kind, pairs in grouped]


def run_of(kind: Kind, tokens: Line, variables: Variables) -> MathRun:
    is_whole = types(tokens) & (RELATIONS | {"KIND"}) and not {tokens[0].type, tokens[-1].type} & RELATIONS
    has_variables = any(variables.is_summed(token) or token.type == "ALL" for token in tokens)
    return MathRun(kind, tokens, kind == "mathematics" and bool(is_whole) and has_variables)


def states_signs(tokens: Sequence[Token]) -> bool:
    """Nothing but signs and kinds, as in x1, x2 >= 0."""
    numbers = {token.text for token in tokens if token.type == "NUMBER"}
    return types(tokens) <= _OF_SIGNS and numbers <= {"0"} and bool(numbers or "KIND" in types(tokens))


def brackets(line: Line) -> Iterator[tuple[int, int]]:
    """Where the outermost pairs open and close."""
    opened: list[int] = []
    for i, token in enumerate(line):
        if token.type == "OPEN":
            opened.append(i)
        elif token.type == "CLOSE" and opened:
            start = opened.pop()
            if not opened:
                yield start, i


def _is_word(line: Line, i: int, variables: Variables) -> bool:
    token, before, after = line[i], at(line, i - 1), at(line, i + 1)
    if token.type == "ARROW" or token.text in ("←", "•"):
        return i > 0 and after.type != "SENSE" and not variables.do_arithmetic(line[i : i + 4])
    is_label = after.type == "COLON" and before.type in ("COMMA", "AND")
    # The article a, where a is a variable too.
    is_article = token.type == "NAME" and len(token.key) == 1 and after.type == "NAME" and variables.is_word(before)
    return not is_label and (variables.is_word(token) or is_article or _is_dashed_word(line, i, variables))


def _is_dashed_word(line: Line, i: int, variables: Variables) -> bool:
    """As in "wood - 2x1 <= 4" and "2x1 <= 4 - wood", if it is used nowhere else and variables have short names."""
    word = line[i]
    leads = i == 0 and at(line, 1).text == "-" and line[1].spaced and at(line, 2).spaced
    follows = at(line, i - 1).text == "-" and word.spaced and at(line, i - 3).type in RELATIONS
    is_long = word.key.isalpha() and len(word.key) > 3
    return (leads or follows) and is_long and variables.is_lone(word) and variables.have_short_names


def _is_aside(opening: Token, inside: Line, variables: Variables) -> bool:
    """After a row, a bracket that says the row again, or a unit such as (u.m.)."""
    is_unit = len(inside) > 1 and "NAME" in types(inside) and not any(map(variables.is_summed, inside))
    return opening.spaced and bool(is_unit or types(inside) & RELATIONS)


def _title(line: Line) -> range:
    """The objective's name, from the sense to its = or its colon."""
    sense = first(line, {"SENSE"})
    end = sense + first(line[sense:], RELATIONS | {"HEADING", "SIGN", "NUMBER"})
    if at(line, end).type == "EQUALS":
        return range(sense + 1, end)
    return range(sense + 1, sense + 2) if at(line, sense + 2).type == "COLON" else range(0)


def _is_punctuation(line: Line, i: int) -> bool:
    """Beside a word, that is. A dash is punctuation with a space on both sides or on neither."""
    token, after = line[i], at(line, i + 1)
    is_dash = token.text == "-" and token.spaced == after.spaced and (token.spaced or after.key.isalpha())
    return token.type in PUNCTUATION or is_dash or (token.type == "OVER" and after.key.isalpha())
