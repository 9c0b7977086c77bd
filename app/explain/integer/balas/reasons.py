"""The sentences about a node, with its numbers: each test, the sets, the measures, and what comes next."""

from dataclasses import dataclass

from app.explain.blocks import Blocks, Bullets, Formula, Line, Sentence, joined
from app.explain.integer.balas.form import BalasSymbols, letter
from app.explain.maths import Math
from app.explain.style import Style
from app.explain.verdicts import INLINE_VALUES
from app.methods.integer.balas.node import (
    COSTLY,
    ENDINGS,
    FEASIBLE,
    HOPELESS,
    NO_CANDIDATE,
    BalasMistake,
    BalasNode,
    Stack,
)
from app.model.numbers import ZERO


@dataclass(frozen=True)
class Reasons:
    node: BalasNode
    symbols: BalasSymbols

    @property
    def style(self) -> Style:
        return self.symbols.style

    def test(self, ending: str) -> Line:
        """Why a test holds, or why it does not."""
        tests = {FEASIBLE: self._feasible, COSTLY: self._costly, HOPELESS: self._hopeless, NO_CANDIDATE: self._empty}
        return tests[ending]()

    def _feasible(self) -> Line:
        if self.node.violated:
            slacks = self.style.point({self.node.form.rows[i].slack: self.node.slacks[i] for i in self.node.violated})
            return self.style.say("Test 1 does not hold: with {slacks}, the point is not feasible.", slacks=slacks)
        return self.style.say("Test 1 holds: no slack is negative, so the point is feasible.")

    def _trial(self, j: int) -> Math:
        node, symbols = self.node, self.symbols
        sum_ = symbols.added([node.cost, node.form.columns[j].cost])
        return self.style.math(symbols.z, "+", letter("c", j), "=", sum_)

    def _costly(self) -> Line:
        node, style, symbols = self.node, self.style, self.symbols
        if not node.free:
            return style.say("Test 2 holds trivially: no variable is free, so there is no descendant.")
        if node.best is None:
            return style.say("Test 2 does not hold: no solution is known yet, so there is no cost to beat.")
        j = min(node.free, key=node.cost_with)
        about = {"x": symbols.x(j), "trial": self._trial(j), "best": symbols.best_is(node.best)}
        if node.holds(COSTLY):
            return style.say(
                "Test 2 holds: even the cheapest free variable, {x}, gives {trial}, which does not beat {best}.",
                **about,
            )
        return style.say("Test 2 does not hold: {x} gives {trial}, which is below {best}.", **about)

    def _reach(self, i: int) -> Math:
        return self.symbols.added([self.node.slacks[i], *self.node.helpers(i).values()])

    def _hopeless(self) -> Line:
        node, style, symbols, i = self.node, self.style, self.symbols, self.node.hopeless_row
        if not node.violated:
            return style.say("Test 3 does not hold: no slack is negative to begin with.")
        if i is None:
            sums = (style.say("{s} to {sum}", s=symbols.slack(k), sum=self._reach(k)) for k in node.violated)
            return style.say("Test 3 does not hold: the free variables can raise {sums}.", sums=style.listed(sums))
        if not node.helpers(i):
            return style.say(
                "Test 3 holds: {slack} and no free variable raises it, so no descendant is feasible.",
                slack=style.equals(node.form.rows[i].slack, node.slacks[i]),
            )
        return style.say(
            "Test 3 holds: even with {values}, {s} only reaches {sum}, so no descendant is feasible.",
            values=style.listed(map(symbols.fixed, node.helpers(i))),
            s=symbols.slack(i),
            sum=self._reach(i),
        )

    def _empty(self) -> Line:
        node, style, symbols = self.node, self.style, self.symbols
        if node.candidates:
            return joined(style.say("{C} is not empty.", C=letter("C")), self.candidate(node.candidates[0]))
        if not node.free:
            return style.say("No variable is free, so {empty}.", empty=symbols.set("C", ()))
        return style.say(
            "Each free variable costs too much ({A}) or raises no negative slack ({D}), so {empty}.",
            A=symbols.set("A", node.too_costly),
            D=symbols.set("D", node.unhelpful),
            empty=symbols.set("C", ()),
        )

    def candidate(self, j: int) -> Line:
        node, style, symbols = self.node, self.style, self.symbols
        i = next(i for i in node.violated if j in node.helpers(i))
        line = style.say("{x} is a candidate: it raises {move}.", x=symbols.x(j), move=self._move(i, j))
        if node.best is None:
            return line
        cheap = style.say("It gives {trial}, below {best}.", trial=self._trial(j), best=symbols.best_is(node.best))
        return joined(line, cheap)

    def too_costly(self, j: int) -> Line:
        return self.style.say(
            "{x} is in {A}: it gives {trial}, which does not beat {best}, and more variables at 1 never cost less.",
            x=self.symbols.x(j),
            A=letter("A"),
            trial=self._trial(j),
            best=self.symbols.best_is(self.node.best),
        )

    def _move(self, i: int, j: int) -> Line:
        """What variable j at 1 does to a slack."""
        before = self.node.slacks[i]
        after = before - self.node.form.columns[j].entries.get(i, ZERO)
        return self.style.say("{s} from {before} to {after}", s=self.symbols.slack(i), before=before, after=after)

    def unhelpful(self, j: int) -> Line:
        return self.style.say(
            "{x} is in {D}: it raises no negative slack. Setting it to 1 takes {moves}.",
            x=self.symbols.x(j),
            D=letter("D"),
            moves=self.style.listed(self._move(i, j) for i in self.node.violated),
        )

    def refusal(self, j: int, mistake: str | None) -> Line:
        """Why variable j should not be fixed at 1."""
        if mistake == BalasMistake.TOO_COSTLY:
            return self.too_costly(j)
        if mistake == BalasMistake.DOES_NOT_HELP:
            return self.unhelpful(j)
        needless = self.style.say("There is no need to fix {x}.", x=self.symbols.x(j))
        if mistake == BalasMistake.CANNOT_BE_FEASIBLE:
            return joined(needless, self.test(HOPELESS))
        return joined(needless, self.test(FEASIBLE), self.no_gain(j))

    def measure(self, j: int) -> Math:
        return self.style.math(letter("d", j), "=", self.symbols.added(self.node.shortfalls(j)))

    def _measure_value(self, j: int) -> Math:
        return self.style.math(letter("d", j), "=", self.node.measure(j))

    def choice(self, j: int) -> Line:
        """Why a candidate is the rule's pick or, if it is not, which one is."""
        node, style, pick = self.node, self.style, self.node.choice
        x, d, other = self.symbols.x(j), self._measure_value(j), self.symbols.x(pick)
        if len(node.candidates) == 1:
            return style.say("{x} is the only candidate.", x=x)
        if node.measure(j) < node.measure(pick):
            return style.say(
                "{x} is a candidate, with {d}. The rule would take {other}, which leaves less infeasibility: {larger}.",
                x=x,
                d=d,
                other=other,
                larger=self._measure_value(pick),
            )
        tied = [k for k in node.candidates if node.measure(k) == node.measure(pick)]
        if len(tied) == 1:
            return style.say(
                "{x} leaves the least infeasibility: {d} is the largest measure among the candidates.", x=x, d=d
            )
        parts = {
            "names": style.listed(map(self.symbols.x, tied)),
            "d": (style.number(node.measure(pick)),),
            "x": (other,),
        }
        if node.measure(pick) or len({node.cost_with(k) for k in tied}) == 1:
            return style.say("{names} tie for the largest measure, {d}. The rule takes the first, {x}.", **parts)
        return style.say("{names} each give a feasible point. The rule takes the cheapest, {x}.", **parts)

    def kept(self) -> Line:
        """What becomes of a feasible point."""
        node, style, symbols, form = self.node, self.style, self.symbols, self.node.form
        if form.problem.sense is None:
            return style.say("With no objective, it ends the search.")
        line = style.say("It is the best so far: {best}.", best=symbols.best_is(node.cost))
        point = form.problem.own(form.point(node.ones))
        values = {} if symbols.keeps_objective else {form.problem.objective_name: form.objective(node.cost)}
        values |= point if len(point) <= INLINE_VALUES else {}
        if not values:
            return line
        return joined(line, style.say("In the problem's own variables, {values}.", values=style.point(values)))

    def ended(self, ending: str) -> Line:
        """Why a node ends. A feasible point is kept, whichever true test was named."""
        if not self.node.holds(FEASIBLE):
            return self.test(ending)
        return joined(() if ending == FEASIBLE else self.test(ending), self.test(FEASIBLE), self.kept())

    def backtracking(self, following: Stack | None) -> Line:
        style, symbols = self.style, self.symbols
        if following is None and self.node.holds(FEASIBLE) and style.problem.sense is None:
            return ()
        if following is None:
            return style.say("The stack has no positive entry left, so the enumeration is complete.")
        fixed, stack = symbols.fixed(following[-1]), symbols.stack(following)
        if len(following) == len(self.node.stack):
            return style.say(
                "Backtrack: the last entry changes sign, so {fixed} and {stack}.", fixed=fixed, stack=stack
            )
        return style.say(
            "Backtrack: the negative entries at the end are dropped, and the next one changes sign, "
            "so {fixed} and {stack}.",
            fixed=fixed,
            stack=stack,
        )

    def no_gain(self, j: int) -> Line:
        """Why fixing another variable at a feasible point gains nothing."""
        if self.style.problem.sense is None:
            return self.kept()
        return self.style.say(
            "Its cost is {cost}, and going on cannot lower that: {trial}.",
            cost=self.symbols.cost(self.node.cost),
            trial=self._trial(j),
        )

    def closing(self, ending: str) -> Bullets:
        """The tests in order, up to the one that ends the node."""
        before = () if self.node.holds(FEASIBLE) else ENDINGS[: ENDINGS.index(ending)]
        return Bullets((*(self.test(test) for test in before if not self.node.holds(test)), self.ended(ending)))

    def branching(self, j: int) -> Blocks:
        """The working at a node that no test ends: the sets, the measures, and the variable that is fixed."""
        node, symbols = self.node, self.symbols
        sets = self.style.sentence(
            "The free variables that cost too much form {A}, and those that raise no negative slack form {D}. "
            "The rest are the candidates, {C}.",
            A=symbols.set("A", node.too_costly),
            D=symbols.set("D", node.unhelpful),
            C=symbols.set("C", node.candidates),
        )
        tests = Bullets(tuple(map(self.test, (FEASIBLE, COSTLY, HOPELESS))))
        return tests, sets, Formula(tuple(map(self.measure, node.candidates)), in_a_row=True), Sentence(self.choice(j))
