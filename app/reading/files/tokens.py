"""What the algebraic formats share: tokens, sums and limits."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from app.model.errors import N_, InputError, excerpt
from app.model.lazy import regex
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Relation, Sense, Terms
from app.reading.arithmetic import read_numeral, within_limit
from app.reading.files.model import INFINITIES, NUMBER, Limit, Model, unsupported

SENSE = r"(?:max|min)(?:imi[sz]e|imum)?"
EXPECTED = {
    "name": N_("In the {format} format, a variable's name must come here, not “{found}”."),
    "number": N_("In the {format} format, a number must come here, not “{found}”."),
    "relation": N_("In the {format} format, +, -, <=, >= or = must come here, not “{found}”."),
    "term": N_("In the {format} format, a number or a variable must come here, not “{found}”."),
    "mark": N_("In the {format} format, {mark} must come here, not “{found}”."),
}


class FileToken(NamedTuple):
    kind: str
    text: str
    line: int
    column: int
    starts_line: bool

    @property
    def word(self) -> str:
        return self.text.lower()

    def error(self, message: str, code: str = "unsupported", **about: object) -> InputError:
        return InputError(code, message, line=self.line, column=self.column, text=excerpt(self.text), **about)


@dataclass
class Sum:
    terms: Terms = field(default_factory=dict)
    constant: Q = ZERO
    mentions: int = 0

    def add(self, name: str | None, entry: Q) -> None:
        if name is None:
            self.constant = within_limit(self.constant + entry)
        else:
            self.terms[name] = within_limit(self.terms.get(name, ZERO) + entry)
            self.mentions += 1


def token_pattern(name: str) -> re.Pattern[str]:
    kinds = {
        "number": NUMBER,
        "relation": "=[<>=]|[<>]=?|=",
        "arrow": "<?->",
        "sign": "[+-]",
        "name": name,
        "mark": r"\S",
    }
    return regex("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items()))


class Tokens:
    """A cursor over a text that has no comments left, which fills `model`."""

    def __init__(self, text: str, pattern: re.Pattern[str], model: Model) -> None:
        self.model = model
        self._tokens = [
            FileToken(str(match.lastgroup), match[0], number, match.start() + 1, place == 0)
            for number, line in enumerate(text.split("\n"), start=1)
            for place, match in enumerate(pattern.finditer(line))
        ]
        last = self._tokens[-1] if self._tokens else FileToken("", "", 1, 1, True)
        self._end = FileToken("end", "", last.line, last.column + len(last.text), True)
        self._place = 0

    def __bool__(self) -> bool:
        return self._place < len(self._tokens)

    def peek(self, ahead: int = 0) -> FileToken:
        place = self._place + ahead
        return self._tokens[place] if place < len(self._tokens) else self._end

    def take(self, count: int = 1) -> FileToken:
        token = self.peek()
        self._place += count
        return token

    def accept(self, *words: str) -> bool:
        """Takes these words, if they come next."""
        if found := self.sees(*words):
            self.take(len(words))
        return found

    def require(self, mark: str) -> None:
        if not self.accept(mark):
            raise self.expected("mark", f"“{mark}”")

    def sees(self, *words: str) -> bool:
        return all(self.peek(ahead).word == word for ahead, word in enumerate(words))

    @contextmanager
    def locate_errors(self, token: FileToken | None = None) -> Iterator[None]:
        """Puts an error that has no place at the token, or else at the last one taken."""
        try:
            yield
        except InputError as error:
            token = token or (self.peek(-1) if self._place else self.peek())
            raise error.at(token.line, token.column) from None

    def refused(self, feature: str, section: str = "") -> InputError:
        return unsupported(feature, section).at(self.peek().line, self.peek().column)

    def expected(self, what: str, mark: str = "") -> InputError:
        token = self.peek()
        if token.text in ("[", "^") or (token.text == "*" and self._place and self.peek(-1).kind == "name"):
            return self.refused("quadratic")
        if token.kind == "arrow":
            return self.refused("indicator")
        message = EXPECTED[what] if self else N_("The {format} text ends in the middle of a statement.")
        error = InputError("syntax", message, format=self.model.format, found=excerpt(token.text), mark=mark)
        return error.at(token.line, token.column)

    def sense(self) -> Sense:
        if not re.fullmatch(SENSE, self.peek().word):
            raise self.expected("mark", "max / min")
        return "max" if self.take().word.startswith("max") else "min"

    def name(self) -> str:
        if self.peek().kind != "name":
            raise self.expected("name")
        return self.model.variable(self.take().text)

    def label(self, mark: str) -> str:
        return self.take(2).text if self.sees_label(mark) else ""

    def sees_label(self, mark: str) -> bool:
        return self.peek().kind in ("name", "number") and self.peek(1).text == mark

    def relation(self) -> Relation:
        if self.peek().kind != "relation":
            raise self.expected("relation")
        text = self.take().text
        return "<=" if "<" in text else ">=" if ">" in text else "="

    def sign(self) -> int:
        sign = 1
        while self.peek().kind == "sign":
            sign *= -1 if self.take().text == "-" else 1
        return sign

    def after_limit(self) -> FileToken | None:
        """What follows the signed number or infinity that comes next, if one does."""
        ahead = 0
        while self.peek(ahead).kind == "sign":
            ahead += 1
        token = self.peek(ahead)
        return self.peek(ahead + 1) if token.kind == "number" or token.word in INFINITIES else None

    def sees_limit_first(self) -> bool:
        return (after := self.after_limit()) is not None and after.kind == "relation"

    def limit(self) -> Limit:
        sign = self.sign()
        if self.peek().kind != "number" and self.peek().word not in INFINITIES:
            raise self.expected("number")
        return sign * self.model.limit(self.take().text)

    def sum(self, stops: Callable[[], object]) -> Sum:
        """Terms joined by signs, perhaps none. `stops` tells a keyword from a variable."""
        found = Sum()
        if self.peek().kind in ("name", "number") and not stops():
            self.term(found, stops)
        while self.peek().kind == "sign":
            self.term(found, stops)
        return found

    def term(self, into: Sum, stops: Callable[[], object] = bool) -> None:
        entry = self.sign() * ONE
        if self.peek().kind == "number":
            entry *= read_numeral(self.take().text)
            if not self.accept("*") and (self.peek().kind != "name" or stops()):
                return into.add(None, entry)
        elif self.peek().kind != "name":
            raise self.expected("term")
        return into.add(self.name(), entry)


def range_error() -> InputError:
    return InputError("syntax", N_("A range needs one <= and one >= side, as in 1 <= x + y <= 5."))


def comments_in(text: str, comment: str) -> list[tuple[int, str]]:
    """Each comment in the text, with the line where it starts. One that opens with /* must be closed."""
    found, line, done = [], 1, 0
    for match in re.finditer(comment, text):
        line, done = line + text.count("\n", done, match.start()), match.start()
        if match[0].startswith("/*") and not match[0][2:].endswith("*/"):
            raise InputError("syntax", N_("This comment is never closed. End it with */."), line=line)
        found.append((line, match[0]))
    return found


def blank_comments(text: str, comment: str) -> str:
    """The text with spaces for its comments, so that every line and column stays where it was."""
    return re.sub(comment, lambda match: re.sub(r"[^\n]", " ", match[0]), text)
