"""Writes out the master and its subproblem: symbols, the programme, the basis with its inverse, and the prices."""

from dataclasses import dataclass, replace

from app.explain.blocks import Blocks, Cell, Formula, Grid, Line, Mark, Sentence, paragraph
from app.explain.maths import Math, Matrix, Symbol
from app.explain.numerals import symbol
from app.explain.statement import StatementLine, objective_line, programme, spaced_after, statement
from app.explain.style import Style
from app.methods.decomposition.generation import MasterState
from app.methods.decomposition.master import Kind, MasterColumn
from app.model.numbers import ONE, ZERO, Vector
from app.model.problem import Point, Variable

# The letters for each kind of variable, in order of preference.
VARIABLES: dict[Kind, str] = {"vertex": "λαβ", "ray": "μνκ", "slack": "sfσ", "artificial": "agδ"}
# The order of the master's columns when it is written out.
KINDS = ("vertex", "ray", "slack", "artificial")
INVERSE = Math((Symbol("B", "", "−1"),))


def free_letter(letters: str, style: Style) -> str:
    """The first of the letters that the problem's own names do not use."""
    taken = {symbol(name).base.casefold() for name in (*style.problem.names, style.problem.objective_name)}
    return next((letter for letter in letters if letter.casefold() not in taken), letters[0].upper())


def free_symbol(letters: str, style: Style, sub: object = "", sup: object = "") -> Math:
    return Math((Symbol(free_letter(letters, style), str(sub), str(sup)),))


def coordinates(point: Point, style: Style) -> Math:
    return style.vector(point[name] for name in style.problem.names)


def integer_point(number: int, style: Style) -> Math:
    """The name of a numbered point: x² if the variables are x1, x2 and so on."""
    symbols = [symbol(name) for name in style.problem.names]
    if all(each.sub and each.base == symbols[0].base for each in symbols):
        return Math((Symbol(symbols[0].base, "", str(number)),))
    return free_symbol("pqξ", style, sup=number)


def constraints_named(rows: tuple[int, ...], style: Style) -> Line:
    numbers = style.listed(i + 1 for i in rows)
    if len(rows) == 1:
        return style.say("constraint {number}", number=numbers)
    return style.say("constraints {numbers}", numbers=numbers)


def subproblem_keeps(rows: tuple[int, ...], style: Style) -> Line:
    if not rows:
        return style.say("The subproblem keeps only the variables’ signs and bounds.")
    named = constraints_named(rows, style)
    return style.say("The subproblem keeps {rows}, with the variables’ signs and bounds.", rows=named)


@dataclass(frozen=True)
class MasterView:
    """One iteration of the master, as blocks and formulas in a reader's style.

    The prices are u over a linear subproblem, and v over an integer one.
    """

    at: MasterState
    style: Style

    def plain_name(self, column: MasterColumn) -> str:
        return f"{free_letter(VARIABLES[column.kind], self.style)}{column.number}"

    def variable(self, column: MasterColumn) -> Math:
        return self.style.name(self.plain_name(column))

    def source(self, column: MasterColumn) -> Math:
        """The name of the vertex or the ray that a column stands for."""
        if column.kind == "ray":
            return free_symbol("rdρ", self.style, sup=column.number)
        if self.at.is_integer:
            return integer_point(column.number, self.style)
        return free_symbol("vpq", self.style, sup=column.number)

    def source_with_coordinates(self, column: MasterColumn) -> Math:
        return self.style.math(self.source(column), "=", coordinates(column.point, self.style))

    def price(self, row: int) -> Math:
        """The name of a row's price. Its index is the constraint's number, or 0 for the convexity row."""
        number = self.at.split.linking[row] + 1 if row < len(self.at.split.linking) else 0
        return free_symbol("vπω" if self.at.is_integer else "uyπ", self.style, number)

    def goal_in(self, phase_one: bool) -> Math:
        return free_symbol("wξ", self.style) if phase_one else self.style.name(self.style.problem.objective_name)

    @property
    def goal(self) -> Math:
        """The name of this phase's objective."""
        return self.goal_in(self.at.master.in_phase_one)

    @property
    def current_value(self) -> Math:
        return self.style.math(self.goal, "=", self.at.master.value)

    @property
    def t(self) -> Math:
        """The name of the subproblem's objective."""
        return self.style.name(self.at.subproblem.objective_name)

    def stage(self) -> Line:
        if self.at.master.in_phase_one:
            return self.style.say("Phase one · Iteration {number}", number=self.at.number)
        return self.style.say("Iteration {number}", number=self.at.number)

    def introduction(self) -> Blocks:
        """Says which constraints went where, and what the master's variables are."""
        split, style = self.at.split, self.style
        kept = subproblem_keeps(split.kept, style)
        linking = style.say("The master keeps {rows}.", rows=constraints_named(split.linking, style))
        why = style.say(
            "Every point of the subproblem’s set is an average of its vertices, with weights {weight}, plus multiples "
            "{multiple} of its rays. The master’s variables are these weights and multiples, and its last row, of "
            "convexity, makes the weights add up to 1. Its columns are made only as they are needed.",
            weight=free_symbol("λαβ", style, "j"),
            multiple=free_symbol("μνκ", style, "j"),
        )
        blocks = (paragraph(kept, linking if split.linking else ()), Sentence(why))
        if all(v.lower is not None or v.upper is not None for v in split.problem.variables):
            return blocks
        note = style.say("With a free variable the set may have no vertex, so its basic solutions stand in for them.")
        return *blocks, Sentence(note, "note")

    def bound_remark(self) -> Line:
        """What else this iteration's bound means. Only the Lagrangian master has something to add."""
        return ()

    def basic(self, row: int) -> Math:
        return self.variable(self.at.master.basis[row])

    def column_vector(self, numbers: Vector) -> Math:
        return Math((Matrix(tuple((self.style.number(number),) for number in numbers)),))

    def programme(self) -> Blocks:
        """The master as a linear programme, over the basic columns and the slacks."""
        master, style, plain_name = self.at.master, self.style, self.plain_name
        columns = sorted(
            (*master.basis, *master.nonbasic_slacks), key=lambda c: (KINDS.index(c.kind), not c.number, c.number)
        )
        rhs = (*(row.rhs for row in self.at.split.rows), ONE)
        rows = []
        for i, b in enumerate(rhs):
            terms = {plain_name(column): column.entries[i] for column in columns}
            rows.append(StatementLine(Math(), terms, style.math(spaced_after("=", style), b)))
        costs = {plain_name(column): master.cost(column) for column in columns}
        constant = ZERO if master.in_phase_one else master.constant
        objective = objective_line("min" if master.sense > 0 else "max", self.goal, costs, constant, style)
        lead = style.say("The master problem, with the columns in hand:")
        if sources := [self.source_with_coordinates(column) for column in columns if column.point]:
            lead = style.say("The master problem, built from {sources}:", sources=style.listed(sources))
        return Sentence(lead), *programme(objective, rows, list(costs), [Variable(name) for name in costs], style)

    def basis(
        self,
        entering: MasterColumn | None = None,
        offered: bool = False,
        ratios: bool = False,
        pivot: int | None = None,
    ) -> Grid:
        """The table of the basis and its inverse, with the `entering` column. `offered` makes its rows buttons."""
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
            head.append(Cell((self.variable(entering),), ("band",)))
            for i, rate in enumerate(master.in_current_basis(entering)):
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
            standing=self.current_value,
            inverse=INVERSE,
            prices=style.listed(style.math(self.price(i), "=", price) for i, price in enumerate(prices)),
        )
        return (Sentence(line),)

    def master(self) -> Blocks:
        return *self.programme(), self.basis(), *self.prices()

    def pricing(self) -> Math:
        """The subproblem's objective, before its terms are gathered."""
        style, master, problem = self.style, self.at.master, self.at.split.problem
        rows = enumerate(self.at.split.rows)
        worth = [style.math(self.price(i), "(", style.linear(row.terms), ")") for i, row in rows]
        priced = [(master.sense, term) for term in (*worth, self.price(len(worth)))]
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
