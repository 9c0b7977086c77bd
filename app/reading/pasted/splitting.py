"""Cuts a line into statements. A comma may separate two of them, separate two names, or be a decimal mark."""

import re
from collections.abc import Iterator

from app.model.errors import N_, excerpt
from app.reading.pasted.tokens import Guesses, Line, Token, at, written
from app.reading.pasted.vocabulary import RELATIONS, SEPARATORS

_STATING = RELATIONS | {"KIND"}
_OF_NOTE = _STATING | SEPARATORS | {"INDEX", "NUMBER", "OPEN", "CLOSE", "SENSE", "BOUNDS"}
_APART = frozenset({"HEADING", "BOUNDS", "INDEX"})
_LIST = frozenset({"NAME", "COMMA", "DOTS"})
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[0-9]{3})*")
_GROUP = re.compile(r"[0-9]{3}(?:[.,][0-9]+)?")


class Splitter:
    def __init__(self, line: Line, guesses: Guesses) -> None:
        self._line, self._guesses = line, guesses
        self._piece: Line = []
        self._present: set[str] = set()
        # Whether a variable stood before the piece's first relation, so that a number after that can end it.
        self._has_left = False
        self._depth = 0
        self._in_piece, self._in_line = _ahead(line, SEPARATORS), _ahead(line, {"HEADING", "SEMICOLON", "WHERE"})

    def statements(self) -> Iterator[Line]:
        for i, token in enumerate(self._line):
            if token.type in _OF_NOTE or at(self._line, i - 1).type in ("NUMBER", "KIND"):
                yield from self._take(i, token)
            else:
                self._add(token)
        yield from self._flush()

    def _take(self, i: int, token: Token) -> Iterator[Line]:
        self._depth = max(self._depth + (token.type == "OPEN") - (token.type == "CLOSE"), 0)
        if token.type == "NUMBER" and (self._completes_number(i, token) or self._completes_mixed_number(token)):
            return
        if token.type == "COMMA" and self._is_decimal_mark(i):
            self._piece.append(token.derive("MARK", ","))
        elif token.type == "SEMICOLON" and not (self._present and self._present <= _LIST and i + 1 < len(self._line)):
            self._depth = 0
            yield from self._flush()
        elif self._depth - (token.type == "OPEN"):
            self._add(token)
        elif token.type in _APART or (token.type == "WHERE" and (self._is_whole or not self._piece)):
            yield from self._flush()
            yield from [[token]] * (token.type != "WHERE")
        elif token.type in ("COMMA", "AND", "SEMICOLON"):
            yield from self._separate(i, token)
        elif token.type == "NUMBER" and "," in token.text and self._ends_row(i) and not at(self._line, i + 1).spaced:
            yield from self._part_number(token)
        else:
            yield from self._flush() if self._starts_anew(i, token) else ()
            self._add(token)

    def _add(self, token: Token) -> None:
        if token.type in RELATIONS and not self._present & RELATIONS:
            self._has_left = "NAME" in self._present
        self._piece.append(token)
        self._present.add(token.type)

    def _flush(self) -> Iterator[Line]:
        piece, self._piece, self._present, self._has_left = self._piece, [], set(), False
        if piece:
            yield piece

    @property
    def _is_whole(self) -> bool:
        if self._present & RELATIONS or "SENSE" in self._present:
            return True
        return "KIND" in self._present and self._piece[-1].type == "KIND"

    def _separate(self, i: int, token: Token) -> Iterator[Line]:
        if self._is_whole and not self._list_goes_on(i):
            yield from self._flush()
        elif self._piece and self._piece[-1].type != "COMMA" and at(self._line, i + 1).type not in _STATING | {"EDGE"}:
            self._add(token.derive("COMMA", token.text))

    def _list_goes_on(self, i: int) -> bool:
        """Whether a comma continues a list of names inside one statement, as in 0 <= x1, x2 <= 4."""
        piece, name, after = self._piece, at(self._line, i + 1), at(self._line, i + 2)
        if self._has_left or "SENSE" in self._present or piece[-1].type not in ("NAME", "DOTS"):
            return False
        if name.type not in ("NAME", "DOTS") or piece[-2].type not in RELATIONS | {"COMMA"}:
            return False
        closes = after.type != "EQUALS" and after.type in RELATIONS & self._present
        if closes:
            comma = self._line[i]
            self._guesses.add("shared-bounds", [*piece, *self._line[i : i + 4]], [(comma.place, len(comma.text), ";")])
        return closes or after.type in ("COMMA", "AND", "EDGE", "SEMICOLON")

    def _is_decimal_mark(self, i: int) -> bool:
        """Whether a comma is a decimal mark with a space after it, as a PDF leaves in 0, 5."""
        before, after, then = at(self._piece, len(self._piece) - 1), at(self._line, i + 1), at(self._line, i + 2)
        if before.type != "NUMBER" or {",", "e"} & set(before.key) or self._line[i].spaced or not after.key.isdigit():
            return False
        if not self._has_left or "SENSE" in self._present or not self._in_line[i]:
            return True
        if then.type == "COMMA" and at(self._line, i + 3).type == "NUMBER" and after.text != "0":
            message = N_("The commas in “{text}” can be read in two ways. Put each constraint on its own line.")
            raise before.error(message, text=excerpt(written(self._line[i - 1 : i + 4])))
        return then.type in SEPARATORS and not (after.key == "0" and at(self._line, i + 3).type == "NUMBER")

    def _completes_number(self, i: int, token: Token) -> bool:
        """Takes the 5 of "0, 5", or the 000 of "15 000"."""
        piece, last = self._piece, at(self._piece, len(self._piece) - 1)
        if last.type == "MARK":
            parts = [piece.pop(-2), piece.pop(), token]
        elif last.type == "NUMBER" and _GROUP.fullmatch(token.key) and _THOUSANDS.fullmatch(last.key[:60]):
            if self._has_left and self._in_piece[i] and token.key[0] != "0":
                return False
            parts = [piece.pop(), token]
        else:
            return False
        whole = parts[0].derive("NUMBER", "".join(part.text for part in parts)[:200])
        piece.append(whole)
        if token.key[0] != "0" and parts[0].key != "0":
            self._guesses.add("joined-number", parts, number=whole.text[:40])
        return True

    def _completes_mixed_number(self, token: Token) -> bool:
        """Takes the 2 of "3 1/2", and writes (3 + 1/2)."""
        if at(self._piece, len(self._piece) - 1).type != "OVER":
            return False
        before, whole, top, over = (at(self._piece, len(self._piece) - back) for back in (4, 3, 2, 1))
        digits = all(part.key.isdigit() and len(part.key) < 10 for part in (whole, top, token))
        if not digits or int(top.key) >= int(token.key) or before.type in ("OVER", "POWER"):
            return False
        self._piece[-3:] = [whole.derive("OPEN", "("), whole, top.derive("SIGN", "+"), top, over, token]
        self._piece.append(token.derive("CLOSE", ")"))
        return True

    def _ends_row(self, i: int, number: int = 0) -> bool:
        """Whether a right-hand side stands `number` tokens back, and another relation is still to come."""
        if not self._has_left or "SENSE" in self._present or not self._in_piece[i]:
            return False
        before = len(self._piece) - 1 - number
        while number and at(self._piece, before).type in ("OVER", "TIMES", "POWER") and before > len(self._piece) - 8:
            before -= 2
        return at(self._piece, before - (at(self._piece, before).type == "SIGN")).type in RELATIONS

    def _part_number(self, token: Token) -> Iterator[Line]:
        """Splits a number whose comma separates two rows, as in x1<=4,2x1+x2<=6."""
        end, _, start = token.text.rpartition(",")
        self._add(token.derive("NUMBER", end))
        self._guesses.add("split-line", self._piece)
        yield from self._flush()
        self._add(Token("NUMBER", start, start.casefold(), token.place + len(end) + 1))

    def _starts_anew(self, i: int, token: Token) -> bool:
        """Whether a new statement starts at this token, with only a space before it."""
        last = at(self._piece, len(self._piece) - 1)
        if token.type == "KIND":
            return bool(self._present & RELATIONS) and last.type in ("NUMBER", "NAME", "CLOSE", "INFINITY")
        if last.type == "KIND":
            return token.type in RELATIONS or self._piece[0].type != "KIND"
        if last.type != "NUMBER" or token.type not in ("NAME", "NUMBER") or not token.spaced:
            return False
        if self._has_left and last.text == "0" and token.type == "NAME" and at(self._line, i + 1).type == "KIND":
            return True
        if (ends := self._ends_row(i, 1)) and last.text != "0":
            self._guesses.add("split-line", self._piece)
        return ends


def _ahead(line: Line, stops: frozenset[str] | set[str]) -> list[bool]:
    """For each token, whether a relation comes after it and before the next of the `stops`."""
    found, ahead = False, []
    for token in reversed(line):
        ahead.append(found)
        found = token.type in RELATIONS or (found and token.type not in stops)
    return ahead[::-1]
