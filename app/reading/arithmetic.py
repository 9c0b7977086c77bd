"""Exact arithmetic on typed numbers and linear expressions, within the limits on their size."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Relation, Terms

_CEILING = 10**limits.COMPUTED_DIGITS


def read_numeral(text: str, whole_digits: int = limits.DIGITS) -> Q:
    """Reads an unsigned decimal, with or without an exponent.

    >>> str(read_numeral("2.5e-1"))
    '1/4'
    """
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    most = limits.DIGITS if decimals else whole_digits
    if len(whole + decimals) > most:
        message = N_("The number {number} has more than {limit} digits.")
        raise InputError("too-large", message, number=excerpt(text), limit=most)
    if len(exponent) > limits.DIGITS or abs(int(exponent or 0)) > limits.EXPONENT:
        message = N_("The exponent of {number} is beyond the limit of {limit}.")
        raise InputError("too-large", message, number=excerpt(text), limit=limits.EXPONENT)
    return int(whole + decimals) * Q(10) ** (int(exponent or 0) - len(decimals))


def within_limit(number: Q) -> Q:
    """Returns a computed number, or refuses it if it has too many digits."""
    if abs(number.numerator) >= _CEILING or number.denominator >= _CEILING:
        message = N_("This works out to a number of more than {limit} digits.")
        raise InputError("too-large", message, limit=limits.COMPUTED_DIGITS)
    return number


@dataclass(frozen=True)
class Linear:
    """A linear expression. If `infinite` is 1 or -1, it is that infinity instead."""

    terms: Terms = field(default_factory=dict)
    constant: Q = ZERO
    # The variable's name, if the expression is nothing else: "x1 >= 0" is a sign, but "2x1 >= 0" is a constraint.
    bare: str | None = None
    infinite: int = 0

    def finite(self) -> "Linear":
        if self.infinite:
            raise InputError("syntax", N_("Infinity can only be a bound, as in -inf <= x1 <= 4."))
        return self

    def scaled(self, factor: Q) -> "Linear":
        terms = {name: within_limit(factor * entry) for name, entry in self.finite().terms.items()}
        return Linear(terms, within_limit(factor * self.constant))

    def negated(self) -> "Linear":
        return Linear(infinite=-self.infinite) if self.infinite else self.scaled(Q(-1))


@dataclass(frozen=True)
class ScaledProduct:
    """`factor` times `body`. The numbers are gathered apart, so that a long bracket is multiplied out only once."""

    body: Linear
    factor: Q = ONE

    def negated(self) -> "ScaledProduct":
        return ScaledProduct(self.body, -self.factor)

    def times(self, other: Linear) -> "ScaledProduct":
        if self.body.terms and other.terms:
            message = N_("{left} is multiplied by {right}, which is not linear. Is a + or a - missing?")
            raise InputError("nonlinear", message, left=next(iter(self.body.terms)), right=next(iter(other.terms)))
        body, number = (self.body, other) if self.body.terms else (other, self.body)
        return ScaledProduct(body.finite(), within_limit(self.factor * number.finite().constant))

    def over(self, other: Linear) -> "ScaledProduct":
        if other.finite().terms:
            raise InputError("nonlinear", N_("Dividing by {name} is not linear."), name=next(iter(other.terms)))
        if not other.constant:
            raise InputError("division-by-zero", N_("This is a division by zero."))
        return ScaledProduct(self.body.finite(), within_limit(self.factor / other.constant))


def add_up(parts: Iterable[Linear]) -> Linear:
    terms: Terms = {}
    constant = ZERO
    for part in parts:
        constant = within_limit(constant + part.finite().constant)
        for name, entry in part.terms.items():
            terms[name] = within_limit(terms.get(name, ZERO) + entry)
    return Linear(terms, constant)


def constraint_of(left: Linear, relation: Relation, right: Linear, label: str = "") -> Constraint:
    """The relation with its variables moved to the left and its constants to the right."""
    both = add_up([left, right.negated()])
    return Constraint({name: entry for name, entry in both.terms.items() if entry}, relation, -both.constant, label)
