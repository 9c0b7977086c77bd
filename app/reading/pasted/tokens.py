"""Tokens, the helpers that every stage uses on a line of them, and the record of the stages' guesses."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from app.model.errors import InputError, Notice, excerpt
from app.reading.draft import Alternative
from app.reading.pasted.traced import Traced, line_and_column

_MOST_OF_A_KIND = 5


@dataclass(slots=True)
class Token:
    """A word, number or sign. `type` is a key of `vocabulary.TOKENS`, or one that a stage gave it, such as LABEL.

    `key` is the text in lower case. `spaced` is true if a space or the start of the line comes before it.
    """

    type: str
    text: str
    key: str
    place: int
    spaced: bool = True

    @property
    def line(self) -> int:
        return line_and_column(self.place)[0]

    def derive(self, type: str, text: str) -> "Token":
        """A new token at this one's place."""
        return Token(type, text, text.casefold(), self.place, self.spaced)

    def error(self, message: str, code: str = "syntax", **about: object) -> InputError:
        line, column = line_and_column(self.place)
        return InputError(code, message, line=line, column=column, **{"text": excerpt(self.text)} | about)


Line = list[Token]
EDGE = Token("EDGE", "", "", 0)
# A change to the text as it was typed: its place, how many characters go, and what comes instead.
Edit = tuple[int, int, str]


def piece(traced: Traced, start: int, end: int) -> Token:
    """Part of a text that is not scanned yet, for a notice to quote."""
    text = " ".join(traced.text[start:end].split())
    return Token("OTHER", text, text.casefold(), traced.places[start])


def at(line: Sequence[Token], index: int) -> Token:
    """The token at an index, or `EDGE` beyond either end of the line."""
    return line[index] if 0 <= index < len(line) else EDGE


def types(line: Iterable[Token]) -> set[str]:
    return {token.type for token in line}


def first(line: Sequence[Token], wanted: Collection[str]) -> int:
    """Where the first token of these types is; the line's length if there is none."""
    return next((i for i, token in enumerate(line) if token.type in wanted), len(line))


def written(line: Iterable[Token]) -> str:
    """The tokens as text, with their spaces."""
    return "".join(" " * token.spaced + token.text for token in line).strip()


class Guesses:
    """Collects what the stages assume, as notices. Past a few of one kind, only their lines are listed."""

    def __init__(self) -> None:
        self._notices: list[Notice] = []
        self._edits: list[tuple[Notice, list[Edit]]] = []
        self._counts: Counter[str] = Counter()
        self._unreported: list[int] = []

    def add(self, code: str, about: Sequence[Token], edits: Sequence[Edit] = (), /, **more: str) -> None:
        """Records a guess `about` some tokens. The `edits`, if any, would make the text say the other thing."""
        # One with another reading to offer is counted apart, so that remarks cannot crowd it out.
        kind = code + "+" * bool(edits)
        self._counts[kind] += 1
        if self._counts[kind] > _MOST_OF_A_KIND:
            self._unreported.append(about[0].line)
            return
        self._notices.append(Notice(code, {"line": str(about[0].line), "text": excerpt(written(about))} | more))
        self._edits += [(self._notices[-1], list(edits))] * bool(edits)

    def once(self, code: str, about: Sequence[Token], edits: Sequence[Edit] = (), /, **more: str) -> None:
        """Records a habit of the whole text, with one example. The edits of every instance are gathered under it."""
        if not self._counts[code] and not self._counts[f"{code}+"]:
            self.add(code, about, edits, **more)
        elif earlier := next((gathered for notice, gathered in self._edits if notice.code == code), None):
            earlier += edits

    def notices(self) -> list[Notice]:
        lines = excerpt(", ".join(map(str, sorted(set(self._unreported)))), 200)
        notices = sorted(self._notices, key=lambda notice: int(notice.about["line"]))
        return [*notices, Notice("more-guesses", {"lines": lines})] if lines else notices

    def alternatives(self, text: str) -> tuple[Alternative, ...]:
        return tuple(Alternative(notice, _apply_edits(text, edits)) for notice, edits in self._edits)


def _apply_edits(text: str, edits: Sequence[Edit]) -> str:
    lines = re.split(r"\r\n?|\n", text.removeprefix("\ufeff"))
    for place, length, new in sorted({edit[0]: edit for edit in edits}.values(), reverse=True):
        line, column = line_and_column(place)
        lines[line - 1] = lines[line - 1][: column - 1] + new + lines[line - 1][column - 1 + length :]
    return "\n".join(lines)


def brackets(line: Line) -> Iterator[tuple[int, int]]:
    """The indices at which the outermost pairs of brackets open and close."""
    opened: list[int] = []
    for i, token in enumerate(line):
        if token.type == "OPEN":
            opened.append(i)
        elif token.type == "CLOSE" and opened:
            start = opened.pop()
            if not opened:
                yield start, i
