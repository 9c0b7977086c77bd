"""What LINGO and MathProg share: statements of sums with brackets and named constants, read by the typed grammar."""

import re
from collections.abc import Callable
from dataclasses import replace

from app.model.errors import N_, InputError, Notice
from app.model.lazy import regex
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import REVERSED, Relation
from app.reading.arithmetic import Linear, add_up, read_numeral
from app.reading.decimal_marks import Marks
from app.reading.draft import Reading
from app.reading.expressions import ErrorsAt, Expressions, Placed, parse_statement
from app.reading.files.model import FileRow, Model
from app.reading.files.tokens import FileToken, Tokens, range_error
from app.reading.pasted import tokens as typed
from app.reading.pasted.traced import Statement, Traced

_TYPES = {"+": "SIGN", "-": "SIGN", "*": "TIMES", "/": "OVER", "^": "POWER", "(": "OPEN", ")": "CLOSE"}
_LARGEST_POWER = 100
_LONGEST_SUM = 10_000
STATES_ROW = regex(r"[<>=] *+-?[0-9][0-9.]*+ *+;")


def indexed_error(token: FileToken) -> InputError:
    message = N_(
        "“{text}” belongs to a model with sets and indices, which is not read here. "
        "Write each variable and constraint out, or have the solver export the model as LP or MPS."
    )
    return token.error(message)


class Algebra(Expressions):
    """Reads sums and rows from a file's tokens. `meaning` gives the variable or the constant that a name stands for."""

    def __init__(self, tokens: Tokens, meaning: Callable[[str], Linear]) -> None:
        super().__init__(str, [], Marks("."))
        self.tokens, self.meaning = tokens, meaning

    def variable(self, token: typed.Token) -> Placed:
        with ErrorsAt(token):
            return self.meaning(token.text), token

    def power(self, base: Placed, sign: typed.Token, written: typed.Token) -> Placed:
        exponent = self.number(written)[0].constant
        if base[0].terms or exponent.denominator > 1 or exponent > _LARGEST_POWER:
            return super().power(base, sign, written)
        with ErrorsAt(sign):
            return Linear(constant=ONE).scaled(base[0].constant ** int(exponent)), base[1]

    def read_sum(self) -> Linear:
        """Reads as far as the tokens can form a sum. Only a number may lack its *, as in 3x1."""
        tokens, found, depth = self.tokens, list[typed.Token](), 0
        while (token := tokens.peek()).kind in ("name", "number") or token.text in _TYPES:
            kind, last = _TYPES.get(token.text, token.kind.upper()), typed.at(found, len(found) - 1)
            lacks_operator = last.type in ("NAME", "NUMBER", "CLOSE") and kind in ("NAME", "NUMBER", "OPEN")
            depth += (kind == "OPEN") - (kind == "CLOSE")
            if depth < 0 or (lacks_operator and not (last.type == "NUMBER" and self._is_factor(token))):
                break
            if len(found) == _LONGEST_SUM:
                message = N_("This sum has more than {limit} numbers, names and signs, which is the limit here.")
                raise token.error(message, "too-large", limit=_LONGEST_SUM)
            if kind == "NAME":
                self._refuse_call(token)
            tokens.take(2 if tokens.sees("*", "*") else 1)
            kind = "POWER" if tokens.peek(-1) is not token else kind
            place = Traced.of([Statement(token.line, token.column - 1, "")]).places[0]
            found.append(typed.Token(kind, token.text, token.word, place))
        if not found:
            raise tokens.expected("term")
        value: Linear = self.value(parse_statement(found, "sum"))[0]
        return value

    def _is_factor(self, token: FileToken) -> bool:
        is_keyword = token.word in ("integer", "binary", "default", "end")
        return not (is_keyword or token.kind == "number" or token.starts_line or self.tokens.sees_label(":"))

    def _refuse_call(self, token: FileToken) -> None:
        after = self.tokens.peek(1)
        if (after.text in ("[", "{") and not after.starts_line) or token.word in ("@sum", "@for"):
            raise indexed_error(token)
        if token.text.startswith("@") or token.word == "if" or (after.text == "(" and not after.starts_line):
            raise token.error(N_("“{text}” is not read here. Use only numbers, names, brackets, +, -, * and /."))

    def read_constant(self) -> Q:
        start = self.tokens.peek()
        if (value := self.read_sum()).terms:
            message = N_("A number must come here, but this depends on {name}.")
            raise start.error(message, "syntax", name=next(iter(value.terms)))
        return value.finite().constant

    def read_number(self) -> Q:
        if self.tokens.peek().kind != "number":
            raise self.tokens.expected("number")
        return read_numeral(self.tokens.take().text)

    def read_row(self, label: str) -> None:
        """One relation, or two that enclose a sum between numbers."""
        tokens, sides, relations = self.tokens, [self.read_sum()], list[Relation]()
        while not relations or (tokens.peek(tokens.sees(",")).kind == "relation" and len(relations) < 2):
            tokens.accept(",")
            relations.append(tokens.relation())
            sides.append(self.read_sum())
        if len(sides) == 3:
            if set(relations) not in ({"<="}, {">="}) or sides[0].terms or sides[2].terms:
                raise range_error()
            ends = {REVERSED[relations[0]]: sides[0], relations[1]: sides[2]}
            rests = {relation: add_up([end, sides[1].negated()]).constant for relation, end in ends.items()}
            tokens.model.add(FileRow(label, sides[1].terms, dict(rests)))
            return
        (left, right), (relation,) = sides, relations
        if right.terms and not left.terms:
            left, relation, right = right, REVERSED[relation], left
        both = add_up([left, right.negated()])
        tokens.model.add(FileRow(label, both.terms, {relation: -both.constant}))

    def read_objective(self, label: str) -> None:
        model, value = self.tokens.model, self.read_sum().finite()
        model.objective_name, model.costs, model.constant = label, value.terms, value.constant

    def end_statement(self) -> None:
        if self.tokens:
            self.tokens.require(";")


def finish(model: Model, *notices: Notice) -> Reading:
    """Finishes a model, taking a row x >= 0 as the variable's sign. `notices` replace the one that names the format."""
    rows = []
    for row in model.rows:
        if list(row.terms.values()) == [ONE] and row.sides == {">=": ZERO}:
            column = model.columns[next(iter(row.terms))]
            column.lower = max(column.lower or ZERO, ZERO)
        else:
            rows.append(row)
    model.rows = rows
    reading = model.finish()
    return replace(reading, notices=(*notices, *reading.notices[1:])) if notices else reading


def without_fences(text: str) -> tuple[str, list[int]]:
    """Blanks all but the code in a Markdown text's fences. Also returns the numbers of the lines that it dropped."""
    if not re.search(r"(?m)^ *(?:```|~~~)", text):
        return text, []
    from markdown_it import MarkdownIt

    lines, inside, marks = text.split("\n"), set[int](), set[int]()
    for token in MarkdownIt("commonmark").disable(["inline", "html_block", "reference"]).parse(text):
        if token.type == "fence" and token.map and ";" in token.content:
            body = range(token.map[0] + 1, token.map[0] + 1 + len(token.content.removesuffix("\n").split("\n")))
            inside.update(body)
            marks.update(range(*token.map))
    if not inside:
        return text, []
    skipped = [k + 1 for k, line in enumerate(lines) if k not in marks and line.strip()]
    return "\n".join(line * (k in inside) for k, line in enumerate(lines)), skipped
