"""What the sums of a typed problem come to. The methods are named for the grammar's rules."""

import re
from collections.abc import Callable, Iterable, Sequence
from types import TracebackType
from typing import Any

from lark import Tree

from app.model import limits
from app.model.errors import N_, InputError
from app.model.numbers import ONE, ZERO, Q
from app.reading.decimal_marks import Marks
from app.reading.linear import Linear, ScaledProduct, added
from app.reading.numerals import read_numeral, within_limit
from app.reading.parsing import Terms
from app.reading.pasted.tokens import Line, Token
from app.reading.pasted.traced import line_and_column
from app.reading.products import Binaries

Placed = tuple[Linear, Token]


class PlacedAt:
    """Gives an error this token's place, unless it has a closer one."""

    def __init__(self, token: Token) -> None:
        self._token = token

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        if isinstance(error, InputError):
            error.at(*line_and_column(self._token.place))


class Expressions:
    """Each comes up as (value, first token), so that an error can point at its place."""

    whole_digits = limits.DIGITS

    def __init__(
        self, spelt: Callable[[str], str], statements: Sequence[Line], marks: Marks, known: Iterable[str] = ()
    ) -> None:
        """`spelt` gives a variable's one spelling, and `known` has the keys of those that exist beyond this text."""
        self.spelt, self.marks = spelt, marks
        self.binaries = Binaries(statements)
        self.objective_only: str | None = None
        # Courses call surpluses e1, e2: where such a variable exists, 2e1 is not twenty.
        self._e_names = {name for name in (*self.binaries.mentioned, *known) if re.fullmatch("e[0-9]*", name)}
        self._numbers: dict[str, Linear] = {}
        self._variables: dict[str, Linear] = {}

    def value(self, tree: Tree[Any]) -> Any:
        """Left to right, since variables are ordered by first appearance."""
        return getattr(self, tree.data)(*map(self._part, tree.children))

    def _part(self, part: Tree[Any] | Token) -> Any:
        if isinstance(part, Terms):
            with PlacedAt(part):
                return added(self._terms(part)), part
        return self.value(part) if isinstance(part, Tree) else part

    def number(self, token: Token) -> Placed:
        if token.key not in self._numbers:
            with PlacedAt(token):
                self._numbers[token.key] = self._number(token)
        return self._numbers[token.key], token

    def _number(self, token: Token) -> Linear:
        mantissa, e, exponent = token.key.partition("e")
        plain = self.marks.plain(mantissa)
        if plain is None:
            raise token.error(N_("The points and commas in {text} make no number. Write it as 1234.5 or 1234,5."))
        if e and e + exponent in self._e_names:
            return Linear({self.spelt(token.text[len(mantissa) :]): read_numeral(plain, self.whole_digits)})
        if "e" in self._e_names and exponent.startswith(("+", "-")):
            raise token.error(
                N_("{text} may be a number or a multiple of e. Put spaces round its sign, or write it out.")
            )
        return Linear(constant=read_numeral(plain + e + exponent, self.whole_digits))

    def variable(self, token: Token) -> Placed:
        """A name in a sum, which may be several run together, as in x1x2."""
        if token.key not in self._variables or token.key == self.objective_only:
            factors = self.binaries.factors(token.text) if len(token.text) <= limits.NAME_LENGTH else [token.text]
            self._variables[token.key] = self.product(*(self.name(token.made("NAME", text)) for text in factors))[0]
        return self._variables[token.key], token

    def name(self, token: Token) -> Placed:
        if token.key == self.objective_only:
            message = N_("{name} names the objective. To limit it, write its expression out.")
            raise token.error(message, name=token.text)
        with PlacedAt(token):
            name = self.spelt(token.text)
        return Linear({name: ONE}, bare=name), token

    def infinity(self, token: Token) -> Placed:
        return Linear(infinite=1), token

    def bracket(self, opening: Token, inside: Placed, _: Token) -> Placed:
        return inside[0], opening

    def power(self, base: Placed, sign: Token, written: Token) -> Placed:
        with PlacedAt(sign):
            exponent = self._number(written).constant
            if exponent == 1:
                return base
            if self.binaries.can_multiply(base[0]):
                return self.binaries.power(base[0], exponent), base[1]
            if base[0].terms:
                raise InputError("nonlinear", N_("A power of {name} is not linear."), name=next(iter(base[0].terms)))
            if exponent.denominator == 1 and exponent <= limits.EXPONENT:
                return Linear(constant=within_limit(base[0].finite().constant ** int(exponent))), base[1]
            raise InputError("syntax", N_("Write the power out as a number, such as 1000 or 1e3."))

    def product(self, first: Placed, *rest: Placed | Token) -> Placed:
        if not rest:
            return first
        value, dividing = ScaledProduct(first[0]), False
        for item in rest:
            if isinstance(item, Token):
                dividing = dividing or item.type == "OVER"
                value = value.negated() if item.text == "-" else value
                continue
            with PlacedAt(item[1]):
                value, dividing = value.over(item[0]) if dividing else self.times(value, item[0]), False
        with PlacedAt(first[1]):
            return value.body.scaled(value.factor), first[1]

    def times(self, value: ScaledProduct, other: Linear) -> ScaledProduct:
        if self.binaries.can_multiply(value.body, other):
            return ScaledProduct(self.binaries.times(value.body, other), value.factor)
        return value.times(other)

    def sum(self, *items: Placed | Token) -> Placed:
        parts, negative = [], False
        first = items[0] if isinstance(items[0], Token) else items[0][1]
        with PlacedAt(first):
            for item in items:
                if isinstance(item, Token):
                    negative ^= item.text == "-"
                else:
                    parts.append(item[0].negated() if negative else item[0])
                    negative = False
            return parts[0] if len(parts) == 1 else added(parts), first

    def _terms(self, run: Terms) -> list[Linear]:
        terms: dict[str, Q] = {}
        others = []
        for sign, number, name in run.terms:
            factor = self.number(number)[0] if number else None
            variable = self.variable(name)[0]
            if variable.bare and not (factor and factor.terms):
                entry = factor.constant if factor else ONE
                before = terms.get(variable.bare, ZERO)
                terms[variable.bare] = within_limit(before - entry if sign.text == "-" else before + entry)
            else:
                product = self.product((factor, name), (variable, name))[0] if factor else variable
                others.append(product.negated() if sign.text == "-" else product)
        return [Linear(terms), *others]
