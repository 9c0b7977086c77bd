"""Parses one statement by the grammar in `typed.lark`. If that fails, the error says why and how to mend it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, cast

from lark import Lark, Tree, UnexpectedToken

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.reading.pasted.prose import nearest_keyword
from app.reading.pasted.tokens import RELATIONS, Line, Token, at, types

_PAIRS = {"(": ")", "[": "]", "{": "}"}
_AFTER_A_TERM = RELATIONS | {"SIGN", "EDGE"}
_NOT_EQUAL = N_("A linear programme cannot say “not equal”. For a variable of any sign, write x1 free.")
_WRITE_OUT = N_("“{text}” cannot stand for terms. Write the sum out, term by term.")
_SIGNS = {
    **dict.fromkeys(("≠", "!=", "<>"), _NOT_EQUAL),
    **dict.fromkeys(("∑", "..."), _WRITE_OUT),
    "∈": N_("This set is not one that can be read. Write {sets}, or bounds such as 0 <= x1 <= 4."),
    "%": N_("Write a percentage with no space, as in 20%. A comment starts with #."),
    "|": N_("An absolute value is not linear. Write |x1| <= 4 as -4 <= x1 <= 4."),
    **dict.fromkeys("?\ufffd□", N_("“{text}” may be a sign that was lost in copying. Type <=, >= or - in its place.")),
}


@dataclass(slots=True)
class TermRun(Token):
    """A run of simple terms as one token, which is faster to parse. Each is a sign, an optional number and a name."""

    terms: list[tuple[Token, Token | None, Token]] = field(default_factory=list)


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("typed.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", start=["start", "sum"])


def parse_statement(statement: Line, rule: str = "start") -> Tree[Any]:
    _check_characters(statement)
    _check_brackets(statement)
    last = statement[-1]
    end = Token("$END", "", "", last.place + len(last.text))
    feed = _parser().parse_interactive("", rule).feed_token
    try:
        for token in _group_terms(statement):
            feed(cast(Any, token))
        return cast(Tree[Any], feed(cast(Any, end)))
    except UnexpectedToken as error:
        raise _unexpected(cast(Token, error.token), statement) from None


def _group_terms(statement: Line) -> Iterator[Token]:
    run: TermRun | None = None
    i = 0
    while i < len(statement):
        token = statement[i]
        if token.type == "SIGN" and at(statement, i - 1).type in ("NAME", "NUMBER", "CLOSE"):
            number = statement[i + 1] if at(statement, i + 1).type == "NUMBER" else None
            name = i + 1 + bool(number)
            if at(statement, name).type == "NAME" and at(statement, name + 1).type in _AFTER_A_TERM:
                run = run or TermRun("TERMS", token.text, token.key, token.place)
                run.terms.append((token, number, statement[name]))
                i = name + 1
                continue
        yield from (run, token) if run else (token,)
        run, i = None, i + 1
    yield from [run] if run else ()


def unknown_character(character: str) -> InputError:
    return InputError("syntax", N_("“{text}” has no meaning in a problem."), text=excerpt(character))


def _check_characters(statement: Line) -> None:
    for token in statement:
        if token.type in ("OTHER", "DOTS") and token.text in _SIGNS:
            raise token.error(_SIGNS[token.text], sets="{0, 1}, Z, N, R")
        if token.type == "OTHER" and len(token.text) > 1:
            raise token.error(N_("The LaTeX command {text} is not one that can be read. Write this part without it."))
        # Unicode lets other scripts' digits stand in a name.
        odd = token.type == "NAME" and not token.text.isascii() and not all(map(_fits_a_name, token.text))
        if token.type == "OTHER" or odd:
            raise token.error(N_("“{text}” has no meaning in a problem."))


def _fits_a_name(character: str) -> bool:
    return character.isascii() or character.isalpha()


def _check_brackets(statement: Line) -> None:
    opened: Line = []
    for token in statement:
        if token.type == "CLOSE" and (not opened or _PAIRS[opened.pop().text] != token.text):
            raise token.error(N_("This bracket closes nothing."))
        if token.type == "OPEN":
            if len(opened) == limits.BRACKETS:
                raise token.error(N_("Brackets are nested more than {limit} deep."), "too-large", limit=limits.BRACKETS)
            opened.append(token)
    if opened:
        raise opened[-1].error(N_("This bracket is never closed."))


def misspelling(statement: Line) -> InputError | None:
    """The error for a word that is nearly a keyword, at either end of a statement that cannot be read."""
    for word, beside in ((statement[0], at(statement, 1)), (statement[-1], at(statement, len(statement) - 2))):
        if word.type == "NAME" and beside.type in ("NAME", "NUMBER") and (keyword := nearest_keyword(word)):
            return word.error(N_("“{text}” is not a known word. Did you mean “{keyword}”?"), keyword=keyword)
    return None


def _unexpected(token: Token, statement: Line) -> InputError:
    present = types(statement)
    if error := misspelling(statement):
        return error
    if token.type == "$END" and present <= {"NUMBER", "OVER"}:
        message = N_("This line holds only a number. Delete it if it is a page’s, or else put it back in its row.")
    elif token.type == "$END" and statement[-1].type in ("NAME", "NUMBER", "CLOSE", "INFINITY"):
        message = N_("This line has no <=, >= or =. If it is the objective, start it with max or min.")
    elif token.type == "$END":
        message = N_("The line ends too soon: a number or a variable is missing.")
    elif token.type == "COMMA":
        message = N_("“{text}” goes between names, as in x1, x2 >= 0, or between whole constraints. Is a sign missing?")
    elif token.type == "NUMBER":
        message = N_("A sign is missing before {text}: +, -, <=, >= or =.")
    elif token.type in RELATIONS and statement[0].type == "SENSE":
        message = N_("The objective cannot hold “{text}”. Start the constraints on a new line, or after “subject to”.")
    elif token.type in RELATIONS and token is statement[0]:
        message = N_("Nothing stands before “{text}”. Put the whole constraint on one line.")
    elif token.type == "KIND" and not present & RELATIONS:
        message = N_("Only names go before “{text}”, with commas between them. If this is a remark, start it with #.")
    elif token.text.isalpha():
        message = N_("“{text}” is a keyword, and was not expected here. If it is a variable, give it another name.")
    else:
        message = N_("“{text}” was not expected here.")
    return token.error(message)
