"""Arithmetic on the linear expressions of a typed problem."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from app.model.errors import N_, InputError
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Terms
from app.reading.numerals import within_limit


@dataclass(frozen=True)
class Linear:
    terms: Terms = field(default_factory=dict)
    constant: Q = ZERO
    # The variable, where it stands alone: "x1 >= 0" is a sign, but "2x1 >= 0" is a constraint.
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


def added(parts: Iterable[Linear]) -> Linear:
    terms: Terms = {}
    constant = ZERO
    for part in parts:
        constant = within_limit(constant + part.finite().constant)
        for name, entry in part.terms.items():
            terms[name] = within_limit(terms.get(name, ZERO) + entry)
    return Linear(terms, constant)
