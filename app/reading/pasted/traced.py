"""Text that remembers where each of its characters was typed, however often it is rewritten."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from app.model.errors import InputError

# A place is one number, so that a long text's places are cheap to keep. No line is this long.
_WIDTH = 1 << 24


class Statement(NamedTuple):
    """A piece of a text, with its line's number and how far along that line it starts."""

    line: int
    offset: int
    text: str

    def error(self, message: str, **about: object) -> InputError:
        return InputError("syntax", message, line=self.line, column=self.offset + 1, **about)


def line_and_column(place: int) -> tuple[int, int]:
    return place // _WIDTH, max(place % _WIDTH - _WIDTH // 2, 1)


def line_start(place: int) -> int:
    return place - line_and_column(place)[1] + 1


@dataclass(frozen=True)
class Traced:
    """A text with the place of each of its characters. `line_and_column` decodes a place."""

    text: str
    places: list[int]

    @classmethod
    def of(cls, statements: Iterable[Statement]) -> "Traced":
        """Joins statements, one to a line."""
        texts, places = [], list[int]()
        for line, offset, text in statements:
            first = line * _WIDTH + _WIDTH // 2 + offset + 1
            texts.append(f"{text}\n")
            places += range(first, first + len(text) + 1)
        return cls("".join(texts), places)

    def sub(self, pattern: str, new: str | Callable[[re.Match[str]], str]) -> "Traced":
        """Like `re.sub`. A replacement gets the place of the match: letter for letter, if it is as long.

        >>> traced = Traced.of([Statement(3, 0, "x leq 4")]).sub("leq", "<")
        >>> traced.text, line_and_column(traced.places[4])
        ('x < 4\\n', (3, 7))
        """
        texts, places, done = [], [], 0
        for match in re.finditer(pattern, self.text):
            put = new if isinstance(new, str) else new(match)
            if put != match[0]:
                start = match.start()
                texts += [self.text[done:start], put]
                same_length = len(put) == len(match[0])
                places += self.places[done:start]
                places += self.places[start : match.end()] if same_length else [self.places[start]] * len(put)
                done = match.end()
        return Traced("".join(texts) + self.text[done:], places + self.places[done:]) if texts else self
