"""The symbols of Balas's algorithm, and the section that puts a problem in Balas's form."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from app.explain.blocks import Blocks, Bullets, Formula, Line, Section
from app.explain.maths import Math, Sign, Symbol
from app.explain.numerals import symbol
from app.explain.statement import StatementLine, objective_line, programme, spaced_after
from app.explain.style import Style
from app.methods.integer.balas.form import BalasColumn, BalasForm
from app.methods.integer.balas.method import PutInBalasForm
from app.methods.integer.balas.node import Stack
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Variable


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


def form_section(step: PutInBalasForm, style: Style) -> Section:
    form, symbols = step.form, BalasSymbols(step.form, style)
    changes = form_changes(symbols)
    need = style.sentence(
        "Balas's algorithm minimises, with no negative cost and every row as ≤. "
        "Setting a variable to 1 then never makes a point cheaper."
    )
    done = Bullets(changes) if changes else style.sentence("The problem is already in this form.")
    blocks = (need, done, *(_statement(symbols) if changes and form.columns else ()), *_slacks(symbols))
    return Section(style.say("Balas's form"), blocks)


def form_changes(symbols: BalasSymbols) -> tuple[Line, ...]:
    form, style = symbols.form, symbols.style
    return *_objective_changes(symbols), *_variable_changes(form, style), *_row_changes(form, style)


def _objective_changes(symbols: BalasSymbols) -> Iterator[Line]:
    style = symbols.style
    if style.problem.sense is None:
        yield style.say("There is no objective, so every cost is 0 and the first feasible point ends the search.")
    elif not symbols.keeps_objective:
        yield style.say("We minimise {w}, where {link}.", w=symbols.z, link=symbols.link(symbols.z))


def substitution(column: BalasColumn, style: Style) -> Math:
    return style.equals(
        column.source, style.sum([(column.origin, None), (Q(column.direction), style.name(column.name))])
    )


def _variable_changes(form: BalasForm, style: Style) -> Iterator[Line]:
    if form.settled:
        yield style.say(
            "The bounds leave no choice in {values}, which we substitute.", values=style.point(form.settled)
        )
    changed = [column for column in form.columns.values() if column.name != column.source]
    if complemented := [substitution(column, style) for column in changed if column.direction < 0]:
        yield style.say(
            "A variable whose cost would be negative is complemented: {changes}.", changes=style.listed(complemented)
        )
    if shifted := [substitution(column, style) for column in changed if column.direction > 0]:
        yield style.say(
            "A variable whose two values are not 0 and 1 is shifted: {changes}.", changes=style.listed(shifted)
        )


def _row_changes(form: BalasForm, style: Style) -> Iterator[Line]:
    relations = list(enumerate((constraint.relation for constraint in form.problem.constraints), start=1))
    if turned := [number for number, relation in relations if relation == ">="]:
        yield style.say("Each ≥ constraint is multiplied by −1 (here, {numbers}).", numbers=style.listed(turned))
    if split := [number for number, relation in relations if relation == "="]:
        yield style.say(
            "Each equation becomes two ≤ rows, the second multiplied by −1 (here, {numbers}).",
            numbers=style.listed(split),
        )


def _terms(form: BalasForm, i: int) -> dict[str, Q]:
    return {column.name: column.entries[i] for column in form.columns.values() if i in column.entries}


def _statement(symbols: BalasSymbols) -> Blocks:
    form, style = symbols.form, symbols.style
    costs = {column.name: column.cost for column in form.columns.values()}
    objective = objective_line("min", symbols.z, costs, ZERO, style) if form.problem.sense else None
    rows = [
        StatementLine(Math(), _terms(form, i), style.math(spaced_after("<=", style), row.rhs))
        for i, row in enumerate(form.rows)
    ]
    return programme(objective, rows, list(costs), [Variable(name, ZERO, ONE, True) for name in costs], style)


def _slacks(symbols: BalasSymbols) -> Blocks:
    form, style = symbols.form, symbols.style
    lines = tuple(
        style.equals(
            row.slack, style.sum([(row.rhs, None), *((-a, style.name(x)) for x, a in _terms(form, i).items())])
        )
        for i, row in enumerate(form.rows)
    )
    slacks = (style.sentence("A point is feasible when none of these slacks is negative:"), Formula(lines))
    stack = style.sentence(
        "The stack π lists the fixed variables: j for one fixed at 1, and −j for one fixed at 0. "
        "The others are free, and stay at 0 in a node's own point."
    )
    return (*(slacks if lines else ()), stack)
