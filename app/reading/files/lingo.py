"""LINGO's scalar models, where case does not matter and a comment runs from ! to the next semicolon."""

import re
from contextlib import suppress

from app.model import limits
from app.model.errors import N_, InputError
from app.model.numbers import ONE, Q
from app.reading.arithmetic import Linear
from app.reading.draft import Reading
from app.reading.files.algebra import STATES_ROW, Algebra, finish, indexed_error
from app.reading.files.model import Kind, Model
from app.reading.files.tokens import FileToken, Tokens, blank_comments, comments_in, token_pattern

COMMENT = r"(?im)![^;]*;?|^[ \t]*(?:model[ \t]*:[ \t]*)?title\b(?![ \t]*[-+*/<>=])[^;\n]*;?"
TOKENS = token_pattern(r"@?[^\W\d]\w*")
_KINDS: dict[str, Kind] = {"@gin": "integer", "@bin": "binary", "@free": "free"}
_REFUSED = {"@semic": "semicontinuous", "@sos1": "sos", "@sos2": "sos", "@sos3": "sos"}


def read_lingo(text: str, size: limits.Size) -> Reading:
    """Reads a LINGO model. `price = 5;` is a constraint, unless the model is linear only with price as a constant."""
    reader = _Lingo(text, size, {})
    try:
        reader.read()
    except InputError as error:
        if error.code != "nonlinear" or not (fixed := _Lingo(text, size, {}).fixed()):
            raise
        reader = _Lingo(text, size, fixed)
        reader.read()
    for line, comment in comments_in(text, r"![^;]*;?"):
        last = comment.rpartition("\n")[2]
        # Its author may have forgotten the semicolon.
        if last != comment and re.search(r"(?i)[<>=]|@(?:gin|bin|free|bnd)", last):
            reader.model.note("lingo-comment", str(line + comment.count("\n")))
        elif STATES_ROW.search(comment):
            reader.model.note("commented-out", str(line))
    return finish(reader.model)


class _Lingo:
    def __init__(self, text: str, size: limits.Size, constants: dict[str, Q]) -> None:
        self.model, self.constants = Model(size, "LINGO", by_case=False), dict(constants)
        self.tokens = Tokens(blank_comments(text, COMMENT), TOKENS, self.model)
        self.algebra = Algebra(self.tokens, self._meaning)
        self._spellings: dict[str, str] = {}
        # The constants whose defining statements are still to come.
        self._awaited = set(constants)

    def _meaning(self, written: str) -> Linear:
        if written.casefold() in self.constants:
            return Linear(constant=self.constants[written.casefold()])
        return Linear({self._variable(written): ONE})

    def _variable(self, written: str) -> str:
        return self.model.variable(self._spellings.setdefault(written.casefold(), written))

    def fixed(self) -> dict[str, Q]:
        """The names that a statement sets equal to a number, or to a sum of earlier such names."""
        tokens = self.tokens
        while tokens:
            if tokens.peek(1).text == ":":
                tokens.take(2)
            tokens.accept("enddata")
            if self._sees_definition() and (name := tokens.take(2).text.casefold()) not in self.constants:
                with suppress(InputError):
                    value = self.algebra.read_constant()
                    self.constants |= {name: value} if tokens.sees(";") else {}
            while tokens and tokens.take().text != ";":
                pass
        return self.constants

    def _sees_definition(self) -> bool:
        token = self.tokens.peek()
        return token.kind == "name" and token.word not in ("max", "min") and self.tokens.peek(1).text == "="

    def read(self) -> None:
        tokens = self.tokens
        with tokens.locate_errors():
            tokens.accept("model", ":")
            while tokens and not tokens.accept("end"):
                if tokens.accept("data", ":"):
                    self._data()
                elif not tokens.accept(";"):
                    self._statement()
            tokens.accept(";")
            if tokens:
                self.model.note("after-the-end", str(tokens.peek().line))

    def _statement(self) -> None:
        tokens = self.tokens
        if tokens.sees("sets", ":") or tokens.sees("@for"):
            raise indexed_error(tokens.peek())
        if tokens.sees_label(":") or tokens.sees("submodel"):
            raise tokens.peek().error(N_("LINGO’s section “{text}” is not read here. A row’s name goes in [brackets]."))
        label = ""
        if tokens.accept("["):
            label = tokens.take().text
            tokens.require("]")
        word = tokens.peek().word
        if word in _REFUSED:
            raise tokens.refused(_REFUSED[word])
        if word in (*_KINDS, "@bnd"):
            self._domain()
        elif word in ("max", "min"):
            if self.model.sense:
                raise tokens.refused("objectives")
            self.model.sense = tokens.sense()
            tokens.require("=")
            self.algebra.read_objective(label)
        elif self._sees_definition() and (name := tokens.peek().text.casefold()) in self._awaited:
            self._definition(name, label)
        else:
            self.algebra.read_row(label)
        if not tokens.sees("end"):
            self.algebra.end_statement()

    def _definition(self, name: str, label: str) -> None:
        """Reads the statement that gives a constant its value, and drops it from the constraints."""
        written = self.tokens.peek().text
        self.algebra.read_row(label)
        if not self.model.rows[-1].terms and self.model.rows[-1].sides == {"=": 0}:
            self.model.rows.pop()
            self._awaited.remove(name)
            self.model.note("lingo-constants", written)

    def _domain(self) -> None:
        tokens, word = self.tokens, self.tokens.take().word
        tokens.require("(")
        if word == "@bnd":
            lower = self.algebra.read_constant()
            tokens.require(",")
        if tokens.peek().kind != "name" or tokens.peek().text.casefold() in self.constants:
            raise tokens.expected("name")
        column = self.model.columns[self._variable(tokens.take().text)]
        if word == "@bnd":
            tokens.require(",")
            column.lower, column.upper = lower, self.algebra.read_constant()
        else:
            column.declare(_KINDS[word])
        tokens.require(")")

    def _data(self) -> None:
        """Statements such as `price, cost = 5, 2;`."""
        tokens = self.tokens
        while tokens and not tokens.accept("enddata"):
            names: list[FileToken] = []
            while not names or not tokens.accept("="):
                if tokens.peek().kind != "name" or tokens.peek().text.startswith("@"):
                    raise tokens.expected("name")
                names.append(tokens.take())
                tokens.accept(",")
            for name in names:
                if name.text.casefold() in self._spellings:
                    raise name.error(N_("“{text}” is used before its value is given. Move the DATA section up."))
                self.constants[name.text.casefold()] = tokens.sign() * self.algebra.read_number()
                tokens.accept(",")
            self.algebra.end_statement()
