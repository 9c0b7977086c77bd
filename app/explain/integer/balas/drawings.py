"""The table of a node's numbers, and the enumeration tree."""

from collections.abc import Callable
from dataclasses import dataclass

from app.explain.blocks import Blocks, Cell, Fate, Formula, Grid, Line, Mark, Sentence, Tree, TreeNode, joined
from app.explain.integer.balas.form import BalasSymbols, letter
from app.explain.maths import Math, Word
from app.methods.integer.balas.method import Enumeration, visits
from app.methods.integer.balas.node import COSTLY, FEASIBLE, HOPELESS, BalasNode, Stack, ones_of
from app.model.numbers import ZERO, Q

# A larger tree is drawn as one path, with the nodes that hang from it.
DRAWN_NODES = 150
Cells = tuple[Cell, ...]


@dataclass(frozen=True)
class NodeTable:
    """A node's data, its slacks, and what each free variable would do.

    `offered` makes the free variables buttons, and `shows_sets` adds the row of the sets A, D and C. `column` and `row`
    are highlighted.
    """

    node: BalasNode
    symbols: BalasSymbols
    offered: bool = False
    shows_sets: bool = False
    column: int | None = None
    row: int | None = None

    def blocks(self) -> Blocks:
        node, symbols, style = self.node, self.symbols, self.symbols.style
        named = {
            style.text("fixed variables"): symbols.stack(node.stack),
            style.text("those at 1"): symbols.set("J", node.ones),
        }
        if self._has_costs:
            named |= {
                style.text("their cost"): symbols.cost(node.cost),
                style.text("best so far"): symbols.best_is(node.best),
            }
        facts = [style.math(Word(f"{name}: "), fact) for name, fact in named.items()]
        return Formula(tuple(facts), in_a_row=True), self._grid()

    def legend(self) -> Sentence:
        style = self.symbols.style
        stack = style.say("The stack π has j for variable j fixed at 1, and −j for it fixed at 0.")
        if self._has_costs:
            data = style.say("{c} is the cost and {b} the right-hand side.", c=letter("c"), b=letter("b"))
        else:
            data = style.say("{b} is the right-hand side.", b=letter("b"))
        slacks = style.say(
            "{s} is the slack, and {reach} the most that the free variables can raise it to. "
            "{d} adds up the negative slacks that would remain with variable {j} at 1.",
            s=letter("s"),
            reach=self._reach,
            d=letter("d", "j"),
            j=letter("j"),
        )
        sets = style.say(
            "Of the free variables, those in {A} cost too much, those in {D} raise no negative slack, "
            "and the rest are the candidates, {C}.",
            **{name: letter(name) for name in "ADC"},
        )
        return Sentence(joined(stack, data, slacks, sets if self.shows_sets else ()), "note")

    @property
    def _has_costs(self) -> bool:
        return self.node.form.problem.sense is not None

    @property
    def _reach(self) -> Math:
        return self.symbols.style.math(Word("max "), letter("s"))

    def _grid(self) -> Grid:
        node, style, columns = self.node, self.symbols.style, self.node.form.columns
        above = [self._head()]
        if not self.symbols.names_carry_indices:
            above.append(self._line((letter("j"),), "index", lambda j: (str(j),), "faint"))
        if node.stack:
            above.append(self._line(style.say("value"), "fixed", self._fixed_at))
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
        """A row of the table with one cell for each variable."""
        cells = (
            Cell(content(j), (*marks, *self._band(j)), f"{key}:{c.name}") for j, c in self.node.form.columns.items()
        )
        return Cell(label), *cells, Cell(), Cell(), Cell()

    def _constraint(self, i: int) -> Cells:
        node, style, row = self.node, self.symbols.style, self.node.form.rows[i]

        def result(key: str, number: Q) -> Cell:
            flag: tuple[Mark, ...] = ("flag",) if number < 0 and self.shows_sets and key != "rhs" else ()
            return Cell((style.number(number),), (*flag, *self._band(None, i)), f"{key}:{row.slack}")

        entries = (
            Cell((style.number(c.entries.get(i, ZERO)),), self._band(j, i)) for j, c in node.form.columns.items()
        )
        results = result("rhs", row.rhs), result("slack", node.slacks[i]), result("reach", node.reach(i))
        return Cell((self.symbols.slack(i),), self._band(None, i)), *entries, *results

    def _trials(self) -> list[Cells]:
        """What setting each free variable to 1 would give. Once the sets are known, only C needs a measure."""
        node, style = self.node, self.symbols.style
        measured = (() if node.ending else node.candidates) if self.shows_sets else node.free

        def only(indices: tuple[int, ...], number: Callable[[int], Q]) -> Callable[[int], Line]:
            return lambda j: (style.number(number(j)),) if j in indices else ()

        rows = []
        if self._has_costs:
            label = style.math(self.symbols.z, "+", letter("c", "j"))
            rows.append(self._line((label,), "trial", only(node.free, node.cost_with)))
        if self.shows_sets:
            rows.append(self._line(style.say("set"), "set", self._sets))
        if measured:
            rows.append(self._line((letter("d", "j"),), "measure", only(measured, node.measure)))
        return rows

    def _sets(self, j: int) -> Line:
        node = self.node
        sets = {"A": node.too_costly, "D": node.unhelpful, "C": node.candidates}
        parts = [part for name, members in sets.items() if j in members for part in (",", letter(name))]
        return (self.symbols.style.math(*parts[1:]),) if parts else ()


def enumeration_tree(state: Enumeration, symbols: BalasSymbols) -> Blocks:
    style = symbols.style
    endings = dict(visits(state))
    numbers = {stack: number for number, stack in enumerate(endings)}
    stacks = list(endings)
    if state.stack is not None:
        numbers[state.stack] = len(endings)
        stacks += [state.stack, *_waiting(state.stack)]
    best = next((s for s, ending in endings.items() if ending == FEASIBLE and ones_of(s) == state.best), None)
    cut: Blocks = ()
    if len(stacks) > DRAWN_NODES:
        path = (best or ()) if state.stack is None else state.stack
        stacks = [stack for stack in stacks if stack[:-1] == path[: len(stack[:-1])]]
        line = style.say("Only part of the tree is drawn. Nodes visited: {count}.", count=len(endings))
        cut = (Sentence(line, "note"),)

    def drawn(stack: Stack) -> TreeNode:
        if stack in endings:
            fate, note = _fate(endings[stack], stack == best, symbols)
        else:
            fate, note = ("current", ()) if stack == state.stack else ("open", ())
        title = symbols.node(numbers[stack]) if stack in numbers else style.say("To visit")
        cost: tuple[Line, ...] = ((symbols.cost(symbols.form.cost(ones_of(stack))),),) if style.problem.sense else ()
        edge: Line = (symbols.fixed(stack[-1]),) if stack else ()
        return TreeNode(_id(stack), _id(stack[:-1]) if stack else None, title, edge, cost, fate, note)

    return Tree(tuple(map(drawn, stacks)), style.text("The enumeration tree")), *cut


def _waiting(stack: Stack) -> list[Stack]:
    """The nodes that backtracking will come to, in that order."""
    return [(*stack[:place], -j) for place, j in enumerate(stack) if j > 0][::-1]


def _id(stack: Stack) -> str:
    return "_".join(["node", *map(str, stack)])


def _fate(ending: str | None, is_best: bool, symbols: BalasSymbols) -> tuple[Fate, Line]:
    style = symbols.style
    if ending is None:
        return "branched", ()
    if ending == FEASIBLE:
        return ("best", style.say("test 1: the best")) if is_best else ("found", style.say("test 1: feasible"))
    if ending == HOPELESS:
        return "infeasible", style.say("test 3: infeasible")
    return "pruned", style.say("test 2: no gain") if ending == COSTLY else style.say("no candidate")
