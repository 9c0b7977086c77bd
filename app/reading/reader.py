"""The one reader of numbers, sums and inequalities that stand alone: cells, options, changes, cuts, paper sheets.

It uses the problem box's scanner and grammar, under the conventions of the document that the text belongs to.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import ONE, ZERO, Q, WithM
from app.model.problem import Constraint, Problem
from app.model.renaming import with_plain_subscript
from app.model.rounding import Written, verdict
from app.reading.arithmetic import Linear, ScaledProduct, add_up, constraint_of, read_numeral
from app.reading.decimal_marks import NUMERAL, Marks, settle
from app.reading.draft import TIMES, checked_name
from app.reading.expressions import ErrorsAt, Expressions, Placed, parse_statement
from app.reading.pasted.pipeline import statements_of_answer
from app.reading.pasted.tokens import Line, Token
from app.reading.pasted.traced import Statement, Traced
from app.reading.pasted.vocabulary import RELATIONS
from app.reading.typed import RELATION_SIGNS, uncommented_lines

# A line and a column, both from 1.
Place = tuple[int, int]
LENGTH = 20_000
# The key of the big M among a sum's terms. No variable can have this name.
_M = "<M>"
_DIGITS = r"[0-9]+(?:[.,][0-9]+)*"
_PLAIN_NUMBER = re.compile(rf"([+-]?)({_DIGITS})(?:/({_DIGITS}))?")
_INFINITY = re.compile(r"(?i)\s*([-−–+]?)\s*(?:inf(?:inity|init[oae])?|\\?infty|oo|∞)\s*")


@dataclass(frozen=True)
class Conventions:
    """How the document around a text writes its numbers and names. `has_m` allows the big M as a symbol.

    `decimal_mark` settles 1.500 where the text's own numbers do not; with None, any lone mark is decimal. `variables`
    are read as names even where they look like something else: e1 in 2e1, x1+, a keyword.
    """

    decimal_mark: str | None = None
    variables: tuple[str, ...] = ()
    has_m: bool = False

    @classmethod
    def of(cls, problem: Problem, variables: Iterable[str] = ()) -> "Conventions":
        return cls(problem.decimal_mark, (*problem.names, *variables))

    def readings(self, text: str) -> list["Conventions"]:
        """The conventions to try: these, and if they read 1.333 as thousands, also those that read it as a decimal."""
        return [self, replace(self, decimal_mark=None)] if self.marks(text).groups(text) else [self]

    def marks(self, text: str) -> Marks:
        return settle(NUMERAL.findall(text), self.decimal_mark)


PLAIN = Conventions()
# By the variable's name, with None for the constant.
Expression = dict[str | None, Written]


@dataclass(frozen=True)
class Inequality:
    """A typed inequality or equation. `row` has the variables on the left.

    `places` has the number of decimals typed for each variable's coefficient, and under None for the constant.
    """

    row: Constraint
    places: dict[str | None, int]

    def rounds(self, right: Constraint, *carried: Constraint) -> bool:
        """Whether each number is right or rounded, against `right` or a `carried` row. No row is scaled first."""
        return self.row.terms.keys() == right.terms.keys() and all(
            verdict(self._written(name), *(_entry(row, name) for row in (right, *carried))) != "wrong"
            for name in (*right.terms, None)
        )

    def _written(self, name: str | None) -> Written:
        return Written(WithM(ZERO, _entry(self.row, name)), self.places.get(name, 0))


def _entry(row: Constraint, name: str | None) -> Q:
    return row.rhs if name is None else row.terms.get(name, ZERO)


@lru_cache(maxsize=4096)
def read_number(text: str, conventions: Conventions = PLAIN) -> Written:
    """Reads one number. An error has no place, since the caller knows the cell or the option.

    >>> [str(read_number(text, Conventions(",")).value.plain) for text in ("−7/2", "2,5", "1.500", "-3 1/2")]
    ['-7/2', '5/2', '1500', '-7/2']
    >>> read_number("(2 - 4M)/3", Conventions(has_m=True)).value == WithM(Q(-4, 3), Q(2, 3))
    True
    """
    number, *others = (_number(text.strip(), each) for each in conventions.readings(text))
    return replace(number, as_decimal=others[0]) if others else number


def read_infinity(text: str) -> int:
    """1 for ∞, -1 for −∞, and 0 for any other text."""
    match = _INFINITY.fullmatch(text)
    return 0 if match is None else 1 if match[1] in ("", "+") else -1


def read_expression(text: str, conventions: Conventions = PLAIN, place: Place | None = None) -> Expression:
    """Reads a sum. `place` is where the text starts in its document; without it, an error has no place.

    >>> {name: str(term.value.plain) for name, term in read_expression("4 - 0,5x1' + x2").items()}
    {"x1'": '-1/2', 'x2': '1', None: '4'}
    """
    expression, *others = (_expression(text, each, place) for each in conventions.readings(text))
    for other in others:
        expression = {name: replace(term, as_decimal=other.get(name)) for name, term in expression.items()}
    return expression


def read_inequality(text: str, conventions: Conventions = PLAIN, place: Place | None = None) -> Inequality | None:
    """Reads one inequality or equation. Returns None if the text does not have exactly one relation.

    >>> read_inequality("5 - x2 <= 2x3").row.rhs == -5, read_inequality("x1 + x2")
    (True, None)
    """
    with _errors_at(place):
        statements = _statements(text, conventions, place)
        tokens = [token for statement in statements for token in statement if token.type != "LABEL"]
        if len(statements) != 1 or sum(token.type in RELATIONS for token in tokens) != 1:
            return None
        reader = _Evaluator(tokens, replace(conventions, has_m=False), text)
        row: Constraint | None = reader.value(parse_statement(tokens))
    if row is None:
        return None
    return Inequality(row, {name: reader.places(entry) for name, entry in (*row.terms.items(), (None, row.rhs))})


def _number(text: str, conventions: Conventions) -> Written:
    # Nearly every cell is a plain number or fraction, which the grammar would read the same, far more slowly.
    if (match := _PLAIN_NUMBER.fullmatch(text)) and len(text) <= limits.DIGITS:
        top, bottom = map(conventions.marks(text).plain, (match[2], match[3] or "1"))
        if top and bottom and (divisor := read_numeral(bottom)):
            value = read_numeral(top) / divisor
            places = 0 if match[3] else len(top.partition(".")[2])
            return Written(WithM(ZERO, -value if match[1] == "-" else value), places)
    try:
        if list(expression := _expression(text, replace(conventions, variables=()), None)) == [None]:
            return expression[None]
    except InputError as error:
        if error.code in ("too-large", "division-by-zero"):
            raise
    if conventions.has_m:
        message = N_("“{text}” is not a number. Type it as in -7/2, 3.5 or 2 - 3M.")
        raise InputError("syntax", message, text=excerpt(text))
    raise InputError("syntax", N_("“{text}” is not a number, such as 4, -2.5 or 7/2."), text=excerpt(text))


def _expression(text: str, conventions: Conventions, place: Place | None) -> Expression:
    with _errors_at(place):
        statements = _statements(text, conventions, place)
        if len(statements) != 1:
            message = N_("“{text}” is not a sum such as 4 - 3/2 x1 + x2.")
            raise InputError("syntax", message, text=excerpt(text.strip()))
        reader = _Evaluator(statements[0], conventions, text)
        form: Linear = reader.value(parse_statement(statements[0], "sum"))[0].finite()
    entries = {**form.terms, "": form.constant}
    expression: Expression = {}
    for name in dict.fromkeys(key.removeprefix(_M).removeprefix(TIMES) for key in entries):
        plain, m = entries.get(name, ZERO), entries.get(_with_m(name), ZERO)
        expression[name or None] = Written(WithM(m, plain), reader.places(plain), reader.places(m))
    return expression


def _with_m(name: str) -> str:
    return f"{_M}{TIMES}{name}" if name else _M


def _statements(text: str, conventions: Conventions, place: Place | None) -> list[Line]:
    if len(text) > LENGTH:
        raise InputError("too-large", N_("The answer is longer than {limit} characters."), limit=LENGTH)
    line, column = place or (1, 1)
    traced = Traced.of([Statement(line, column - 1, " ".join(uncommented_lines(text)))])
    return statements_of_answer(traced, conventions.variables)


@contextmanager
def _errors_at(place: Place | None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if place is None:
            error.line = error.column = None
        raise error.at(*place) if place else error from None


class _Evaluator(Expressions):
    """Adds to the problem box's sums: M as a factor, and the names that the conventions know."""

    # Pivô prints numbers that are longer than can be typed in a problem, and must read them back.
    whole_digits = limits.COMPUTED_DIGITS

    def __init__(self, tokens: Line, conventions: Conventions, text: str) -> None:
        marks = conventions.marks(text)
        self._names = {with_plain_subscript(name).casefold(): name for name in conventions.variables}
        self._has_m = conventions.has_m and "m" not in self._names
        super().__init__(self._spelling, [tokens], marks, known=self._names)
        numerals = (marks.plain(token.key.partition("e")[0]) for token in tokens if token.type == "NUMBER")
        self._places = {
            read_numeral(numeral): len(numeral.partition(".")[2]) for numeral in numerals if numeral and "." in numeral
        }

    def places(self, entry: Q) -> int:
        """The number of decimals that a coefficient was typed with. It is 0 for one worked out from several numbers."""
        return self._places.get(abs(entry), 0)

    def _spelling(self, written: str) -> str:
        return self._names.setdefault(written.casefold(), checked_name(written))

    def variable(self, token: Token) -> Placed:
        if self._has_m and token.key == "m":
            return Linear({_M: ONE}), token
        rest = token.key[1:] if self._has_m and token.key not in self._names and token.text[0] == "M" else ""
        if rest in self._names or re.match(r"[^\W\d_][0-9]", rest):
            return Linear({_with_m(self._spelling(token.text[1:])): ONE}), token
        return self.name(token)

    def times(self, value: ScaledProduct, other: Linear) -> ScaledProduct:
        for factor, rest in ((value.body, other), (other, value.body)):
            if list(factor.terms) == [_M] and rest.terms and not any(key.startswith(_M) for key in rest.terms):
                with_m = {_with_m(name): entry for name, entry in (*rest.terms.items(), ("", rest.constant))}
                parts = Linear(with_m).scaled(factor.terms[_M]), rest.scaled(factor.constant)
                return ScaledProduct(add_up(parts), value.factor)
        return value.times(other)

    def names(self, *tokens: Token) -> None:
        return None

    def row(self, _label: None, left: Placed | None, relation: Token, right: Placed | None) -> Constraint | None:
        if left is None or right is None:
            return None
        with ErrorsAt(relation):
            return constraint_of(left[0], RELATION_SIGNS[relation.type], right[0])
