"""Refuses, or warns of, text that would parse but can hardly mean what it says."""

import re
from collections import Counter
from collections.abc import Sequence

from app.model.errors import N_
from app.reading.pasted.scanning import fold
from app.reading.pasted.tokens import RELATIONS, Guesses, Line, Token, at, types

_SCALES = re.compile(r"k|mil|[mb]ilh(?:ao|oes)|(?:hundred|thousand|[mb]illion|dozen)s?|duzias?")


def check_scale(word: Token) -> None:
    """Refuses a word such as the "mil" of "10 mil". Dropping it like a unit would change the number."""
    if _SCALES.fullmatch(fold(word.key)):
        raise word.error(N_("“{text}” changes the number before it. Write the number in digits alone, such as 10000."))


def check_likely_errors(statements: Sequence[Line]) -> None:
    parts: dict[str, str] = {}
    for statement in statements:
        for i, token in enumerate(statement):
            if token.type != "NAME":
                continue
            after, then = at(statement, i + 1), at(statement, i + 2)
            if token.key in ("or", "ou") and after.type in ("NAME", "NUMBER") and types(statement) & RELATIONS:
                message = N_("All the constraints hold together. A choice with “{text}” needs a binary variable.")
                raise token.error(message)
            is_part = after.type == "SIGN" and not after.spaced and then.type in RELATIONS | {"SIGN", "EDGE", "COMMA"}
            if is_part and then.spaced and parts.setdefault(token.key, after.text) != after.text:
                message = N_("A name cannot end in + or -. Call the two parts {text}p and {text}n.")
                raise token.error(message)


def note_idle_statements(statements: Sequence[Line], guesses: Guesses) -> None:
    """Warns of a sense with nothing to optimise, and of x1, x2 = 0, where ≥ was probably lost in copying."""
    for statement in statements:
        if types(statement) == {"SENSE"}:
            guesses.add("empty-objective", statement)
        elif types(statement[:-2]) == {"NAME", "COMMA"} and statement[-2].type == "EQUALS":
            guesses.add("all-fixed", statement)


def note_lone_words(statements: Sequence[Line], guesses: Guesses) -> None:
    """Warns of a name that is used only once while the others recur, or that only ends rows, as a unit would."""
    names = {token.key: token for statement in statements for token in statement if token.type == "NAME"}
    uses = Counter(token.key for statement in statements for token in statement if token.type == "NAME")
    ending = Counter(s[-1].key for s in statements if _may_end_in_a_slip(s))
    declaring = (s for s in statements if s[-1].type == "KIND" or _is_sign(s))
    declared = {token.key for statement in declaring for token in statement}
    recur = sum(count > 1 for count in uses.values()) * 2 >= len(uses)
    for key, name in names.items():
        once = recur and uses[key] == 1 and key.isalpha() and len(key) > (3 if key in declared else 1)
        lost_its_number = uses[key] == 1 and key not in declared and f"{key.removesuffix('l')}1" in names
        if once or lost_its_number or uses[key] == ending[key]:
            guesses.add("lone-word", [name])


def _may_end_in_a_slip(statement: Line) -> bool:
    """Whether a row's last name could be a unit, the letter O for a zero, or a number that was never given."""
    before = at(statement, len(statement) - 2).type
    return statement[0].type != "SENSE" and (before == "NUMBER" or (before in RELATIONS))


def _is_sign(statement: Line) -> bool:
    return statement[-1].text == "0" and types(statement[:-2]) <= {"NAME", "COMMA"}


def note_like_names(statements: Sequence[Line], guesses: Guesses) -> None:
    """Warns of names that differ only by an accent or a plural, and of My1, which may mean M times y1."""
    names = {token.key: token for statement in statements for token in statement if token.type == "NAME"}
    seen: dict[str, Token] = {}
    for key, name in names.items():
        stem = fold(key).removesuffix("s") if len(key) > 3 else fold(key)
        if (other := seen.setdefault(stem, name)) is not name:
            guesses.add("like-names", [name], other=other.text[:64])
        elif name.text[0] == "M" and key[1:] in names and (len(key) == 2 or key[-1].isdigit()):
            guesses.add("big-m", [name], other=name.text[1:64])
