"""Refuses, by counting alone, a text that is past the limits. Each reader in turn would take a second over it."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import islice

from app.model import limits
from app.model.errors import N_, InputError

LONG_STATEMENT = N_("This statement has more than {limit} numbers, names and signs, which is the limit.")
MANY_STATEMENTS = N_("The text has more than {limit} lines or statements, which is the limit.")
_SYMBOL = re.compile(r"[0-9]+(?:\.[0-9]+)?|\w+|[^ ]")
# Every constraint, arc and cell of HTML has one of these, so a long line with many may hold a whole problem.
_BREAK = re.compile(r"[<>=]=?|[;≤≥⩽⩾≦≧→↔]|--|\\[lg]e")
# With an &, it may be a row of a LaTeX table, and is read.
_COMMENT = re.compile(r"(?<!\S)#[^&]*+")
_HTML = re.compile(r"&#?\w{1,8};|</?[a-zA-Z][^<>]*+>")
# The longest list of arcs, on one line, has this many of a sign.
_MOST_OF_A_SIGN = limits.SOLVE.arcs + 2 * limits.SOLVE.nodes
_RELATION = re.compile(r"(?:=(?![\"'])|[≤≥⩽⩾≦≧]|\\[lg]e(?!ft))[^;,\n]*+")


def check_extent(lines: Sequence[str]) -> None:
    """The limits on a text of any kind."""
    if len(lines) > limits.LINES:
        message = N_("The text has more than {limit} lines, counting the blank ones, which is the limit.")
        raise InputError("too-large", message, line=limits.LINES + 1, column=1, limit=limits.LINES)
    for number, line in enumerate(lines, start=1):
        if len(line) > limits.STATEMENT_SYMBOLS:
            _check_long_line(_COMMENT.sub("", line), number)


def _check_long_line(line: str, number: int) -> None:
    parts = _BREAK.split(line)
    if len(parts) > limits.LINES or max(map(_HTML.sub("", line).count, ";<>=≤≥")) > _MOST_OF_A_SIGN:
        raise _too_many_statements(number)
    for part in parts:
        # One character may stand for several, as ½ does.
        if len(_SYMBOL.findall(unicodedata.normalize("NFKC", part))) > limits.STATEMENT_SYMBOLS:
            column = line.index(part) + 1
            raise InputError("too-large", LONG_STATEMENT, line=number, column=column, limit=limits.STATEMENT_SYMBOLS)


def check_statements(lines: Sequence[str], blanks: str = "") -> None:
    """The limit on all but a solver's file and a list of arcs. A line of only `blanks` does not count."""
    # Nor does a comment or a tag.
    filled = re.compile(rf"(?m)^(?:[^\S\n]|[ {blanks}])*+(?!//)[^%<\n]")
    text = "\n".join(lines)
    for pattern in (filled, _RELATION):
        if beyond := next(islice(pattern.finditer(text), limits.STATEMENTS, None), None):
            raise _too_many_statements(text.count("\n", 0, beyond.start()) + 1)


def _too_many_statements(line: int) -> InputError:
    return InputError("too-large", MANY_STATEMENTS, line=line, column=1, limit=limits.STATEMENTS)
