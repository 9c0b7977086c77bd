"""The symbols and short formulas of Balas's algorithm."""

from collections.abc import Iterable
from dataclasses import dataclass

from app.explain.blocks import Line
from app.explain.maths import Math, Sign, Symbol
from app.explain.numerals import symbol
from app.explain.style import Style
from app.methods.integer.balas.form import BalasForm
from app.methods.integer.balas.node import Stack
from app.model.numbers import Q


def letter(base: str, sub: str | int = "") -> Math:
    return Math((Symbol(base, str(sub)),))


@dataclass(frozen=True)
class BalasSymbols:
    form: BalasForm
    style: Style

    @property
    def keeps_objective(self) -> bool:
        """Whether the cost that is minimised is the user's own objective."""
        return self.form.problem.sense != "max" and not self.form.constant

    @property
    def z(self) -> Math:
        problem = self.form.problem
        return self.style.name(problem.objective_name) if self.keeps_objective else self.style.fresh("wq")

    @property
    def best(self) -> Math:
        (z,) = self.z.tokens
        assert isinstance(z, Symbol)
        return Math((Symbol(z.base, z.sub, z.sup + "*"),))

    @property
    def names_carry_indices(self) -> bool:
        """Whether each variable's name carries the index that the stack uses for it."""
        return all(symbol(column.name).sub == str(j) for j, column in self.form.columns.items())

    def link(self, cost: Math) -> Math:
        """The user's objective in terms of a cost of this form."""
        problem = self.form.problem
        terms = [(self.form.constant, None), (Q(problem.to_minimum), cost)]
        return self.style.equals(problem.objective_name, self.style.sum(terms))

    def x(self, j: int) -> Math:
        return self.style.name(self.form.columns[j].name)

    def fixed(self, entry: int) -> Math:
        """An entry of the stack as an equation, such as x3 = 0 for -3."""
        return self.style.math(self.x(abs(entry)), "=", int(entry > 0))

    def slack(self, i: int) -> Math:
        return self.style.name(self.form.rows[i].slack)

    def cost(self, cost: Q) -> Math:
        return self.style.math(self.z, "=", cost)

    def best_is(self, cost: Q | None) -> Math:
        value = self.style.math(Sign("+", "none"), "∞") if cost is None else cost
        return self.style.math(self.best, "=", value)

    def stack(self, stack: Stack) -> Math:
        return self.style.math(letter("π"), "=", self.entries(stack, "[]"))

    def set(self, name: str, indices: Iterable[int]) -> Math:
        return self.style.math(letter(name), "=", self.entries(indices, "{}"))

    def entries(self, indices: Iterable[int], brackets: str) -> Math:
        numbers = [Q(j) for j in indices]
        return self.style.vector(numbers, brackets) if numbers else self.style.math("∅")

    def added(self, numbers: Iterable[Q]) -> Math:
        """A sum with its zeros written out, and its total."""
        first, *rest = terms = list(numbers)
        parts = [self.style.math("-" if number < 0 else "+", abs(number)) for number in rest]
        return self.style.math(first, *parts, *(("=", sum(terms[1:], first)) if rest else ()))

    def node(self, number: int) -> Line:
        return self.style.say("Node {number}", number=number)
