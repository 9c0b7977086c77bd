"""A node's numbers in one table: the data, the slacks, and what each free variable would do."""

from collections.abc import Callable
from dataclasses import dataclass

from app.explain.blocks import Blocks, Cell, Formula, Grid, Line, Mark, Sentence
from app.explain.integer.balas.symbols import BalasSymbols, letter
from app.explain.maths import Math, Word
from app.methods.integer.balas.node import BalasNode
from app.model.numbers import ZERO, Q

Cells = tuple[Cell, ...]


@dataclass(frozen=True)
class NodeTable:
    """`offered` makes the free variables buttons. `sorted_out` shows who is in A, D and C.

    `column` and `row` are what a sentence is talking about.
    """

    node: BalasNode
    symbols: BalasSymbols
    offered: bool = False
    sorted_out: bool = False
    column: int | None = None
    row: int | None = None

    def blocks(self) -> Blocks:
        node, symbols = self.node, self.symbols
        facts = [symbols.stack(node.stack), symbols.set("J", node.ones)]
        if self._has_costs:
            facts += [symbols.cost(node.cost), symbols.best_is(node.best)]
        return Formula(tuple(facts), in_a_row=True), self._grid()

    def legend(self) -> Sentence:
        style, symbols = self.symbols.style, self.symbols
        line = style.say(
            "{s} is the slack, and {reach} the most that the free variables can raise it to. "
            "{d} adds up the negative slacks that would remain with variable {j} at 1.",
            s=letter("s"),
            reach=self._reach,
            d=letter("d", "j"),
            j=letter("j"),
        )
        if self._has_costs:
            line += (" ", *style.say("{best} is the cost of the best solution so far.", best=symbols.best))
        return Sentence(line, "note")

    @property
    def _has_costs(self) -> bool:
        return self.node.form.problem.sense is not None

    @property
    def _reach(self) -> Math:
        return self.symbols.style.math(Word("max "), letter("s"))

    def _grid(self) -> Grid:
        node, style, columns = self.node, self.symbols.style, self.node.form.columns
        above = [self._head()]
        if not self.symbols.indices_show:
            above.append(self._line((letter("j"),), "index", lambda j: (str(j),), "faint"))
        if node.stack:
            above.append(self._line(style.say("fixed at"), "fixed", self._fixed_at))
        if self._has_costs:
            above.append(self._line((letter("c"),), "cost", lambda j: (style.number(columns[j].cost),)))
        body = [self._constraint(i) for i in range(len(node.form.rows))]
        rows = (*above, *body, *(self._trials() if node.free else ()))
        rules = {1, len(above), len(above) + len(body)} - {len(rows)}
        before = tuple(sorted({1, len(columns) + 1, len(columns) + 2}))
        return Grid("tableau", rows, 1, 1, tuple(sorted(rules)), before, style.text("The slacks and the measures"))

    def _head(self) -> Cells:
        names = (
            Cell((self.symbols.x(j),), self._band(j), answer=c.name if self.offered and j in self.node.free else None)
            for j, c in self.node.form.columns.items()
        )
        return Cell(), *names, Cell((letter("b"),)), Cell((letter("s"),)), Cell((self._reach,))

    def _fixed_at(self, j: int) -> Line:
        return ("1",) if j in self.node.stack else ("0",) if -j in self.node.stack else ()

    def _band(self, j: int | None, i: int | None = None) -> tuple[Mark, ...]:
        return ("band",) if (j is not None and j == self.column) or (i is not None and i == self.row) else ()

    def _line(self, label: Line, key: str, content: Callable[[int], Line], *marks: Mark) -> Cells:
        """A row with something to say of each variable."""
        cells = (
            Cell(content(j), (*marks, *self._band(j)), f"{key}:{c.name}") for j, c in self.node.form.columns.items()
        )
        return Cell(label), *cells, Cell(), Cell(), Cell()

    def _constraint(self, i: int) -> Cells:
        node, style, row = self.node, self.symbols.style, self.node.form.rows[i]

        def result(key: str, number: Q) -> Cell:
            flag: tuple[Mark, ...] = ("flag",) if number < 0 and self.sorted_out and key != "rhs" else ()
            return Cell((style.number(number),), (*flag, *self._band(None, i)), f"{key}:{row.slack}")

        entries = (
            Cell((style.number(c.entries.get(i, ZERO)),), self._band(j, i)) for j, c in node.form.columns.items()
        )
        results = result("rhs", row.rhs), result("slack", node.slacks[i]), result("reach", node.reach(i))
        return Cell((self.symbols.slack(i),), self._band(None, i)), *entries, *results

    def _trials(self) -> list[Cells]:
        """What setting each free variable to 1 would give. Once the sets are known, only C needs a measure."""
        node, style = self.node, self.symbols.style
        measured = (() if node.ending else node.candidates) if self.sorted_out else node.free

        def only(indices: tuple[int, ...], number: Callable[[int], Q]) -> Callable[[int], Line]:
            return lambda j: (style.number(number(j)),) if j in indices else ()

        rows = []
        if self._has_costs:
            label = style.math(self.symbols.z, "+", letter("c", "j"))
            rows.append(self._line((label,), "trial", only(node.free, node.cost_with)))
        if self.sorted_out:
            rows.append(self._line(style.say("set"), "set", self._sets))
        if measured:
            rows.append(self._line((letter("d", "j"),), "measure", only(measured, node.measure)))
        return rows

    def _sets(self, j: int) -> Line:
        node = self.node
        sets = {"A": node.too_costly, "D": node.unhelpful, "C": node.candidates}
        parts = [part for name, members in sets.items() if j in members for part in (",", letter(name))]
        return (self.symbols.style.math(*parts[1:]),) if parts else ()
