"""The master and its subproblem, set out: the programme, the basis with its inverse, and the prices."""

from dataclasses import dataclass, replace

from app.explain.blocks import Blocks, Cell, Formula, Grid, Line, Mark, Sentence, paragraph
from app.explain.decomposition.symbols import INVERSE, MasterSymbols
from app.explain.maths import Math, Matrix
from app.explain.statement import StatementLine, objective_line, programme, spaced_after, statement
from app.explain.style import Style
from app.methods.decomposition.master import MasterColumn
from app.methods.decomposition.state import MasterState
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Vector
from app.model.problem import Variable

KINDS = ("vertex", "ray", "slack", "artificial")


@dataclass(frozen=True)
class MasterView:
    at: MasterState
    style: Style

    @cached_property
    def symbols(self) -> MasterSymbols:
        return MasterSymbols(self.at.split, self.at.is_integer, self.style)

    @property
    def goal(self) -> Math:
        return self.symbols.goal(self.at.master.in_phase_one)

    @property
    def standing(self) -> Math:
        return self.style.math(self.goal, "=", self.at.master.value)

    @property
    def t(self) -> Math:
        return self.style.name(self.at.subproblem.objective_name)

    def stage(self) -> Line:
        if self.at.master.in_phase_one:
            return self.style.say("Phase one · Iteration {number}", number=self.at.number)
        return self.style.say("Iteration {number}", number=self.at.number)

    def basic(self, row: int) -> Math:
        return self.symbols.variable(self.at.master.basis[row])

    def upright(self, numbers: Vector) -> Math:
        return Math((Matrix(tuple((self.style.number(number),) for number in numbers)),))

    def programme(self) -> Blocks:
        """Over the columns in hand: those of the basis, and the slacks."""
        master, style, spelt = self.at.master, self.style, self.symbols.spelt
        columns = sorted(
            (*master.basis, *master.idle_slacks), key=lambda c: (KINDS.index(c.kind), not c.number, c.number)
        )
        rhs = (*(row.rhs for row in self.at.split.rows), ONE)
        rows = [
            StatementLine(Math(), {spelt(c): c.entries[i] for c in columns}, style.math(spaced_after("=", style), b))
            for i, b in enumerate(rhs)
        ]
        costs, constant = {spelt(c): master.cost(c) for c in columns}, ZERO if master.in_phase_one else master.constant
        objective = objective_line("min" if master.sense > 0 else "max", self.goal, costs, constant, style)
        lead = style.say("The master problem, with the columns in hand:")
        if sources := [self.symbols.located(column) for column in columns if column.point]:
            lead = style.say("The master problem, built from {sources}:", sources=style.listed(sources))
        return Sentence(lead), *programme(objective, rows, list(costs), [Variable(name) for name in costs], style)

    def basis(
        self,
        entering: MasterColumn | None = None,
        offered: bool = False,
        ratios: bool = False,
        pivot: int | None = None,
    ) -> Grid:
        """With an `entering` column, multiplied by the inverse. `offered` makes the basic variables buttons."""
        master, style = self.at.master, self.style
        size = len(master.basis)
        head = [Cell(style.say("cost")), Cell(), Cell((INVERSE,)), *[Cell()] * (size - 1), Cell(style.say("value"))]
        rows = [
            [
                Cell((style.number(master.cost(column)),)),
                Cell((self.basic(i),), answer=column.name if offered else None),
                *(Cell((style.number(n),)) for n in (*master.inverse[i], master.values[i])),
            ]
            for i, column in enumerate(master.basis)
        ]
        if entering:
            head.append(Cell((self.symbols.variable(entering),), ("band",)))
            for i, rate in enumerate(master.updated(entering)):
                mark: Mark = "pivot" if i == pivot else "band"
                rows[i].append(Cell((style.number(rate),), (mark,), f"rate:{i}"))
        if entering and ratios:
            head.append(Cell(style.say("ratio"), ("faint",)))
            known = master.ratios(entering)
            for i, row in enumerate(rows):
                row.append(Cell((style.number(known[i]),) if i in known else ("—",)))
        rules = tuple(place for place in (2, size + 2, size + 3) if place < len(head))
        cells = tuple(map(tuple, (head, *rows)))
        return Grid("tableau", cells, 1, 2, (1,), rules, style.text("The master’s basis, with its inverse"))

    def prices(self) -> Blocks:
        style, prices = self.style, self.at.master.prices
        line = style.say(
            "The basis gives {standing}. Its costs times {inverse} are the prices: {prices}.",
            standing=self.standing,
            inverse=INVERSE,
            prices=style.listed(style.math(self.symbols.price(i), "=", price) for i, price in enumerate(prices)),
        )
        return (Sentence(line),)

    def master(self) -> Blocks:
        return *self.programme(), self.basis(), *self.prices()

    def pricing(self) -> Math:
        """The subproblem's objective, before its terms are gathered."""
        style, master, problem = self.style, self.at.master, self.at.split.problem
        worth = [
            style.math(self.symbols.price(i), "(", style.linear(row.terms), ")")
            for i, row in enumerate(self.at.split.rows)
        ]
        priced = [(master.sense, term) for term in (*worth, self.symbols.price(len(worth)))]
        cost = [] if master.in_phase_one else [(-master.sense, style.math("(", style.linear(problem.costs), ")"))]
        terms = [*priced, *cost] if master.sense > 0 else [*cost, *priced]
        return style.math(self.t, "=", style.sum((ZERO + sign, term) for sign, term in terms))

    def subproblem(self) -> Blocks:
        style, subproblem = self.style, self.at.subproblem
        lead = style.say(
            "Each unit of a point’s column would improve {goal} by {t}. The subproblem looks for the best point:",
            goal=self.goal,
            t=self.t,
        )
        stated = statement(subproblem, replace(style, problem=subproblem))
        return paragraph(lead), Formula((self.pricing(),)), *stated
