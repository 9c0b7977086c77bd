"""GNU MathProg's and AMPL's scalar models, where every name is declared and a variable with no bound is free."""

from math import inf

from app.model import limits
from app.model.errors import N_, InputError, Notice, excerpt
from app.model.numbers import ONE, ZERO, Q
from app.reading.arithmetic import Linear, add_up
from app.reading.draft import Reading
from app.reading.files.algebra import STATES_ROW, Algebra, finish, indexed_error
from app.reading.files.model import FileRow, Limit, Model, reachable
from app.reading.files.tokens import FileToken, Tokens, blank_comments, comments_in, token_pattern

# Quoted text is only ever printed. An unclosed comment runs to the end, so that no text is searched twice.
COMMENT = r"""(?s)/\*.*?(?:\*/|\Z)|#[^\n]*|"[^"\n]*"|'[^'\n]*'"""
TOKENS = token_pattern(r"s\.t\.|[^\W\d]\w*")
_SUBJECT_TO = (("s.t.",), ("subject", "to"), ("subj", "to"))
_ENDS = ("solve", "data", "end")
# These change nothing in the model.
_COMMANDS = ("display", "printf", "print", "option", "options", "reset", "model", "expand", "show", "check", "quit")
_CHANGES = ("let", "fix", "unfix", "drop", "restore", "include", "objective", "problem", "relax_integrality")
_DECLARATIONS = ("var", "param", "maximize", "minimize", "maximise", "minimise", "s.t.", "subject", "subj")


def read_mathprog(text: str, size: limits.Size) -> Reading:
    bare, model = blank_comments(text, COMMENT), Model(size, "MathProg")
    for line, comment in comments_in(text, COMMENT):
        if comment[0] in "#/" and STATES_ROW.search(comment):
            model.note("commented-out", str(line))
    _MathProg(Tokens(bare, TOKENS, model), _data_in(Tokens(bare, TOKENS, model))).read()
    reading = finish(model, Notice("read-mathprog"))
    free = [variable.name for variable in reading.problem.variables if variable.lower is None]
    notices = [Notice("mathprog-free", {"names": excerpt(", ".join(free), 200)})] * bool(free)
    return Reading(reading.problem, (*reading.notices, *notices))


def _skip_statement(tokens: Tokens) -> list[FileToken]:
    skipped = []
    while tokens and not tokens.accept(";"):
        skipped.append(tokens.take())
    return skipped


def _data_in(tokens: Tokens) -> dict[str, Q]:
    """The values in the data section, which follows the model that needs them."""
    values: dict[str, Q] = {}
    numbers = Algebra(tokens, lambda _: Linear())
    while tokens and not tokens.accept("data", ";"):
        tokens.take()
    with tokens.locate_errors():
        while tokens and not tokens.sees("end"):
            if tokens.sees("set") or tokens.sees("param", ":"):
                raise indexed_error(tokens.peek())
            if not tokens.accept("param"):
                _skip_statement(tokens)
                continue
            name = tokens.take()
            tokens.accept(":", "=")
            is_scalar = tokens.peek(1 + (tokens.peek().kind == "sign")).text == ";"
            if not is_scalar:
                raise indexed_error(name)
            values[name.text] = tokens.sign() * numbers.read_number()
    return values


class _MathProg:
    def __init__(self, tokens: Tokens, data: dict[str, Q]) -> None:
        self.tokens, self.model, self.data = tokens, tokens.model, data
        self.algebra = Algebra(tokens, self._meaning)
        self.constants: dict[str, Q | None] = {}

    def _meaning(self, name: str) -> Linear:
        if name in self.model.columns:
            return Linear({name: ONE})
        if name not in self.constants:
            message = N_("{name} is not declared. Put “var {name} >= 0;” above, or check its spelling and capitals.")
            raise InputError("syntax", message, name=excerpt(name))
        if (value := self.constants[name]) is None:
            raise InputError("syntax", N_("{name} has no value. Write “param {name} := 5;”."), name=excerpt(name))
        return Linear(constant=value)

    def read(self) -> None:
        tokens = self.tokens
        with tokens.locate_errors():
            while tokens and not (tokens.peek().word in _ENDS and tokens.peek(1).text in (";", "")):
                if not tokens.accept(";"):
                    self._statement()
        in_data = False
        while tokens:
            # What follows is for printing, or holds the data, unless it sets up another problem.
            statement = _skip_statement(tokens)
            words = [token.word for token in statement]
            in_data = in_data or words == ["data"]
            declares = words and words[0] in _DECLARATIONS and not (in_data and words[0] == "param")
            if declares or {*words[:2]} & {*_CHANGES} or words[1:2] == [":"]:
                self.model.note("after-the-end", str(statement[0].line))

    def _statement(self) -> None:
        tokens, word = self.tokens, self.tokens.peek().word
        if not tokens.sees_label(":"):
            if word in ("set", "table", "for"):
                raise indexed_error(tokens.peek())
            if change := next((one for one in (tokens.peek(), tokens.peek(1)) if self._is_change(one)), None):
                message = N_("The command “{text}” is not read here. Put what it changes in the model itself.")
                raise change.error(message)
            if word in (*_COMMANDS, "data") and tokens.peek().text not in self.model.columns:
                _skip_statement(tokens)
                return
        if tokens.accept("var"):
            self._variable()
        elif tokens.accept("param"):
            self._parameter()
        elif word in ("maximize", "minimize", "maximise", "minimise"):
            if self.model.sense:
                raise tokens.refused("objectives")
            self.model.sense = tokens.sense()
            self.algebra.read_objective(self._label())
        else:
            any(tokens.accept(*words) for words in _SUBJECT_TO)
            self.algebra.read_row(self._label())
        self.algebra.end_statement()

    def _is_change(self, token: FileToken) -> bool:
        first = token is self.tokens.peek()
        return token.word in _CHANGES and token.text not in self.model.columns and first != self.tokens.sees("option")

    def _label(self) -> str:
        if self.tokens.peek(1).text == "{":
            raise indexed_error(self.tokens.peek())
        return "" if self.tokens.accept(":") else self.tokens.label(":")

    def _new_name(self) -> str:
        token = self.tokens.peek()
        if token.kind != "name":
            raise self.tokens.expected("name")
        if self.tokens.peek(1).text in ("{", "["):
            raise indexed_error(token)
        if token.text in self.constants or token.text in self.model.columns:
            raise token.error(N_("“{text}” is declared twice."), "syntax")
        return self.tokens.take().text

    def _sees_attribute(self) -> bool:
        """Whether a declaration's attribute comes next. If a comma stands before it, that is taken."""
        tokens = self.tokens
        token = tokens.peek(tokens.sees(","))
        if found := token.kind == "relation" or token.word in ("integer", "binary", "default", ":"):
            tokens.accept(",")
        return found

    def _parameter(self) -> None:
        tokens, name = self.tokens, self._new_name()
        value = self.data.get(name)
        while self._sees_attribute():
            if tokens.accept(":", "=") or tokens.accept("="):
                value = self.algebra.read_constant()
            elif tokens.accept("default"):
                value = self.data.get(name, self.algebra.read_constant())
            elif tokens.take().kind == "relation":
                self.algebra.read_constant()
        self.constants[name] = value

    def _variable(self) -> None:
        tokens, name = self.tokens, self._new_name()
        column, is_binary = self.model.column(name), False
        lower: Limit = -inf
        upper: Limit = inf
        while self._sees_attribute():
            if tokens.accept(":", "=") or tokens.accept("default"):
                self.algebra.read_constant()  # Only a starting value.
            elif tokens.peek().word in ("integer", "binary"):
                column.integer, is_binary = True, tokens.take().word == "binary" or is_binary
            elif (relation := tokens.relation()) != "=":
                limit = reachable(relation, self._limit())
                lower, upper = (max(lower, limit), upper) if relation == ">=" else (lower, min(upper, limit))
            elif (value := self.algebra.read_sum()).terms:
                # AMPL's defined variable.
                both = add_up([Linear({name: ONE}), value.negated()])
                self.model.add(FileRow("", both.terms, {"=": -both.constant}))
            else:
                lower = upper = value.constant
        column.lower, column.upper = (max(lower, ZERO), min(upper, ONE)) if is_binary else (lower, upper)

    def _limit(self) -> Limit:
        is_infinite = self.tokens.peek(self.tokens.peek().kind == "sign").text == "Infinity"
        return self.tokens.limit() if is_infinite else self.algebra.read_constant()
