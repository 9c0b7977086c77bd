"""Splits a typed tableau into names, labels and numbers. `tableau.py` says what they mean."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median_high

from app.model import limits
from app.model.errors import N_, InputError, errors_at, excerpt
from app.model.lazy import regex
from app.model.numbers import Q, Vector
from app.reading.reader import PLAIN, Conventions, read_number

NAME = regex(r"[^\W\d_]\w*")
# A word, or one of the titles and labels that take several.
_CELL = regex(
    r"(?i:[zc]_?j ?- ?[zc]_?j|basic variables?|vari[aá]ve(?:l|is) b[aá]sicas?|right(?:[- ]hand)? side|lado direito"
    r"|n[oº°]\.? da equa[cç][aã]o|(?:row|linha) [0-9]{1,2}(?![^\s|│║]))|[^\s|│║]+"
)
_DECIMAL = r"[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+"
_NUMBER = regex(rf"([+-]?)({_DECIMAL})(?:/({_DECIMAL}))?")
_LABEL = regex(r"-?[^\W\d_]\w*|[zc]_?j ?- ?[zc]_?j", re.IGNORECASE)
# A row that gives its variable's value first: x4 = 2 -2 4 1 1 0.
_VALUE_FIRST = regex(
    r"(\s*+(?:(?:[LR]|Row |Linha )[0-9]+\s++)?[^\W\d_]\w*\s*)="
    r"((?:\s*+\([0-9]+\))?(?:[\s|│║]*+[+-]?[0-9][0-9.,/]*+(?![^\s|│║])){3,}[\s|│║]*)"
)
# The end of a row that names its variable last: s1 = 4.
_NAMED_LAST = regex(r"(?<=[\s|│║])(-?[^\W\d_]\w{0,63} ?)=( ?[+-]?[0-9][0-9.,/]*+[\s|│║]*+)$")
_ROW_NUMBER = regex(r"[LR][0-9]+|\([0-9]+\)|(?i:row|linha) [0-9]+")
_INDEXED = regex(r"\D+[0-9]+")
COST_LABELS = ("c", "cj", "zj", "cj-zj", "zj-cj")
OBJECTIVE_TITLES = ("z", "ζ")
STUB_TITLES = {"basis", "base", "basic", "básica", "basica", "básicas", "vb", "bv", "v.b.", "xb", "cb", "var", "eq"}
RHS_TITLES = {"b", "β", "rhs", "ld", "value", "valor", "sol", "solution", "solução", "solucao", "const", "="}
# As keys, which have no spaces.
_BASIS_TITLE = regex(r"basicvariables?|vari[aá]ve(?:l|is)b[aá]sicas?")
_NUMBER_TITLE = regex(r"eq\.|n[oº°]\.?daequa[cç][aã]o")
_RHS_TITLE = regex(r"right(?:-?hand)?side|ladodireito|constante?")
RATIO_TITLES = {"ratio", "ratios", "razão", "razao", "θ", "theta"}


@dataclass(frozen=True)
class GridWord:
    """A cell as typed, with its place."""

    text: str
    line: int
    column: int

    @property
    def key(self) -> str:
        return re.sub("[ _]", "", self.text.casefold())

    def error(self, message: str, code: str = "syntax", **about: object) -> InputError:
        return InputError(code, message, line=self.line, column=self.column, text=excerpt(self.text), **about)


@dataclass(frozen=True)
class GridRow:
    """A row of numbers. `cells` are the words that `entries` were read from. Only a row of costs may lack an `rhs`."""

    start: GridWord
    label: GridWord | None
    cells: tuple[GridWord, ...]
    entries: Vector
    rhs: Q | None

    @property
    def key(self) -> str:
        return self.label.key if self.label else ""


@dataclass(frozen=True)
class TypedGrid:
    """A tableau as typed. `lines` are the numbers of the lines that it takes up, and `rules` those of its rules.

    `rhs_guessed` is true if no title or bar showed which column is the right-hand side.
    """

    names: tuple[GridWord, ...]
    rows: tuple[GridRow, ...]
    lines: frozenset[int]
    rules: frozenset[int]
    rhs_left: bool
    rhs_guessed: bool
    has_stub_title: bool = False


def read_grid(
    lines: Sequence[str], size: limits.Size = limits.SOLVE, guess_left: bool = False, conventions: Conventions = PLAIN
) -> TypedGrid | None:
    """The tableau among these lines; None if there is none.

    >>> grid = read_grid(["x1 x2 b", "x2 0,5 1 3/2"])
    >>> grid.rows[0].label.text, [str(entry) for entry in grid.rows[0].entries], str(grid.rows[0].rhs)
    ('x2', ['1/2', '1'], '3/2')
    """
    split = [words for number, line in enumerate(lines, start=1) if line and (words := _words(line, number))]
    place = next((i for i in range(len(split) - 1) if _is_header(split[i]) and _is_row(split[i + 1])), None)
    if place is None:
        if len(split) > 1 and sum(map(_is_row, split)) > len(split) / 2:
            first = next(filter(_is_row, split))[0]
            raise first.error(N_("A tableau needs a header above its rows, with the names of the variables."))
        return None
    header = split[place]
    costs = [words for words in split[:place] if words[0].key in ("c", "cj") and _is_row(words)]
    # Whatever else follows the header is a row, so that a slip in one is reported as such.
    body = [words for words in split[place + 1 :] if _is_row(words) or not _is_statement(words)]
    size.check(len(body) - 2, len(header) - 5)
    parts = [_parts(words, header) for words in body]
    names, side = _columns(header, median_high(len(cells) for _, _, cells in parts))
    side = side or _barred_side(lines[body[0][0].line - 1], parts[0][2])
    # With a column for z, the number after x4 = may be in that column.
    has_z = bool(names) and names[0].key in OBJECTIVE_TITLES
    if not side and not has_z and any(_VALUE_FIRST.fullmatch(_plain(lines[words[0].line - 1])) for words in body):
        side = "left"
    on_left = side == "left" if side else guess_left
    parts[:0] = [_parts(words, header) for words in costs]
    rows = [_row(*part, len(names), on_left, conventions) for part in parts]
    rules = frozenset(number for number, line in enumerate(lines, start=1) if is_rule(line))
    used = rules | {words[0].line for words in (header, *costs, *body)}
    return TypedGrid(tuple(names), tuple(rows), used, rules, on_left, side is None, _is_stub_title(header[0]))


def is_rule(line: str) -> bool:
    return not line.strip(" \t-=_—|:+│║─━═┼╪╬┬┴├┤┌┐└┘") and len(line.strip()) > 2


def _value(word: GridWord, conventions: Conventions) -> Q:
    if not _is_number(word):
        raise word.error(N_("“{text}” is not a number. A cell holds a number such as -3, 2.5 or 7/2, with no spaces."))
    with errors_at(word.line, word.column):
        return read_number(word.text, conventions).value.plain


def _plain(line: str) -> str:
    """With one minus sign, and without the bar of x̄4."""
    return re.sub("[−–]", "-", line).replace("\u0304", "")


def _words(line: str, number: int) -> list[GridWord]:
    if is_rule(line):
        return []
    line = _plain(line)
    if match := _VALUE_FIRST.fullmatch(line):
        line = f"{match[1]} {match[2]}"
    named = _NAMED_LAST.search(line)
    words = [GridWord(match[0], number, match.start() + 1) for match in _CELL.finditer(line)]
    before = [word for word in words if named and word.column <= named.start()]
    if not named or len(before) < 3 or not all(map(_is_number, before[-3:])):
        return words
    name, value = GridWord(named[1].strip(), number, named.start() + 1), named[2].strip(" \t|│║")
    numbers = [word.text for word in before if _is_number(word)]
    if _INDEXED.fullmatch(name.text) and value not in (numbers[0], numbers[-1]):
        message = N_("{name} is {value} here, but its row’s right-hand side is {rhs}. Make the two agree.")
        raise name.error(message, name=name.text, value=value, rhs=numbers[-1])
    # The row's number stays, since a column of them may be titled.
    return [name, *before] if before[0].key.startswith("(") or _is_number(before[0]) else [name, *before[1:]]


def _is_number(word: GridWord) -> bool:
    return bool(_NUMBER.fullmatch(word.text))


def _is_statement(words: Sequence[GridWord]) -> bool:
    """Whether a line is an ordinary statement and not a row: it has a relation or a sense, or no number."""
    text = " ".join(word.text for word in words)
    return bool(re.search(r"[<>=≤≥]|^(max|min)(imi\w+)?\b", text, re.IGNORECASE)) or not any(map(_is_number, words))


def _is_row(words: Sequence[GridWord]) -> bool:
    """Whether a line is a tableau's row: it has two numbers side by side, and no relation."""
    return any(_is_number(a) and _is_number(b) for a, b in pairwise(words)) and not _is_statement(words)


def _is_stub_title(word: GridWord) -> bool:
    return word.key in STUB_TITLES or bool(_BASIS_TITLE.fullmatch(word.key) or _NUMBER_TITLE.fullmatch(word.key))


def _is_rhs_title(word: GridWord) -> bool:
    return word.key in RHS_TITLES or bool(_RHS_TITLE.fullmatch(word.key))


def _is_header(words: Sequence[GridWord]) -> bool:
    titled = all(_LABEL.fullmatch(word.text) or _is_stub_title(word) or _is_rhs_title(word) for word in words)
    return titled and len(words) > 1 and not re.fullmatch(r"(max|min)(imi\w+)?", words[0].key)


def _parts(words: list[GridWord], header: Sequence[GridWord]) -> tuple[GridWord, GridWord | None, list[GridWord]]:
    """A row's first cell, its label and its numbers. The row's own number and its c_B are dropped."""
    start, keys = words[0], [word.key for word in header]
    if _ROW_NUMBER.fullmatch(start.text) and start.key not in keys and len(words) > 1:
        words = words[1:]
    elif len(words) > 2 and words[1].key.startswith("(") and _ROW_NUMBER.fullmatch(words[1].text):
        words = [start, *words[2:]]
    elif any(map(_NUMBER_TITLE.fullmatch, keys)) and (count := next(filter(_is_number, words[:2]), None)):
        words = [word for word in words if word is not count]
    if "cb" in keys and len(words) > 2 and _is_number(words[0]) and _LABEL.fullmatch(words[1].text):
        return start, words[1], words[2:]
    if not _LABEL.fullmatch(words[0].text):
        return start, None, words
    return start, words[0], words[2:] if "cb" in keys and words[0].key in keys else words[1:]


def _columns(header: list[GridWord], width: int) -> tuple[list[GridWord], str | None]:
    """The variables' names, and the side of the right-hand side if its title shows it."""
    if ratio := next((word for word in header if word.key in RATIO_TITLES), None):
        raise ratio.error(N_("Leave out the column “{text}”: the ratios are worked out from the tableau."))
    names = header
    while len(names) > 2 and _is_stub_title(names[0]):
        names = names[1:]
    if len(names) > 2 and _is_stub_title(names[-1]) and (len(names) > width or _BASIS_TITLE.fullmatch(names[-1].key)):
        names = names[:-1]
    if len(names) == width + 1 and not _INDEXED.fullmatch(names[0].text):
        names = names[1:]
    if len(names) < width:
        return names, None
    if _is_rhs_title(names[-1]):
        return names[:-1], "right"
    if _is_rhs_title(names[0]):
        return names[1:], "left"
    if not _INDEXED.fullmatch(names[-1].text) and len(names[-1].text) > 1:
        return names[:-1], None
    if not _INDEXED.fullmatch(names[0].text) and len(names[0].text) > 1:
        return names[1:], None
    raise names[-1].error(N_("The tableau has no right-hand side. Add that column, under the title b."))


def _barred_side(line: str, cells: Sequence[GridWord]) -> str | None:
    """The side of the right-hand side, if a lone vertical bar sets the first or the last number apart."""
    gaps = [line[a.column - 1 : b.column - 1] for a, b in pairwise(cells)]
    barred = [i for i, gap in enumerate(gaps) if re.search("[|│║]", gap)]
    return "right" if barred == [len(gaps) - 1] else "left" if barred == [0] else None


def _row(
    start: GridWord, label: GridWord | None, cells: list[GridWord], width: int, on_left: bool, conventions: Conventions
) -> GridRow:
    numbers = tuple(_value(cell, conventions) for cell in cells)
    if len(cells) == width and label and label.key in COST_LABELS:
        return GridRow(start, label, tuple(cells), numbers, None)
    if len(cells) != width + 1:
        message = N_(
            "This row has {found} numbers, but needs {needed}: one for each variable, and the right-hand side. "
            "Write the zeros too."
        )
        raise (cells[width + 1] if len(cells) > width else start).error(message, found=len(cells), needed=width + 1)
    if on_left:
        return GridRow(start, label, tuple(cells[1:]), numbers[1:], numbers[0])
    return GridRow(start, label, tuple(cells[:-1]), numbers[:-1], numbers[-1])
