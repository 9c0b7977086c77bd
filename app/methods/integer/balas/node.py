"""One node of the enumeration: its slacks, the tests, the sets A, D and C, the measure, and the decision."""

from dataclasses import dataclass

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, wrong
from app.methods.integer.balas.form import BalasForm
from app.methods.mistakes import CommonMistake, Mistake
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.numbers import ZERO, Q, total


class BalasMistake(Mistake):
    ALREADY_FEASIBLE = "already-feasible", N_("Feasible solution not recognised"), "balas-tests"
    TOO_COSTLY = "too-costly", N_("Variable that costs too much"), "balas-candidates"
    DOES_NOT_HELP = "does-not-help", N_("Variable that helps no violated row"), "balas-candidates"
    CANNOT_BE_FEASIBLE = "cannot-be-feasible", N_("Going on where nothing can be feasible"), "balas-tests"
    COULD_IMPROVE = "could-improve", N_("Backtracking where the value could improve"), "balas-tests"
    COULD_BE_FEASIBLE = "could-be-feasible", N_("Backtracking where a solution could exist"), "balas-tests"
    HAS_CANDIDATE = "has-candidate", N_("Backtracking with candidates left"), "balas-candidates"


# The fixed variables, in the order in which they were fixed: j fixes variable j at 1, and -j fixes it at 0.
Stack = tuple[int, ...]

# The three tests: the point is feasible; no descendant is cheaper; no descendant is feasible.
FEASIBLE, COSTLY, HOPELESS = "test-1", "test-2", "test-3"
# C can be empty though no test holds: when every variable that would help costs too much.
NO_CANDIDATE = "no-candidate"
ENDINGS = (FEASIBLE, COSTLY, HOPELESS, NO_CANDIDATE)


# The mistake in naming each ending where it does not hold.
FALSE_CLAIMS = {
    FEASIBLE: CommonMistake.NOT_FEASIBLE,
    COSTLY: BalasMistake.COULD_IMPROVE,
    HOPELESS: BalasMistake.COULD_BE_FEASIBLE,
    NO_CANDIDATE: BalasMistake.HAS_CANDIDATE,
}


def ones_of(stack: Stack) -> tuple[int, ...]:
    """The set J: the variables that are fixed at 1."""
    return tuple(sorted(j for j in stack if j > 0))


def backtrack(stack: Stack) -> Stack | None:
    """Drops the negative entries at the top, and turns the next one negative; None once nothing is left.

    >>> backtrack((3, 2)), backtrack((3, -2)), backtrack((-3,))
    ((3, -2), (-3,), None)
    """
    top = next((place for place in reversed(range(len(stack))) if stack[place] > 0), None)
    return None if top is None else (*stack[:top], -stack[top])


@dataclass(frozen=True)
class BalasNode:
    """A node, whose point has every free variable at 0. `best` is the cost of the best solution so far, if any."""

    form: BalasForm
    stack: Stack
    best: Q | None

    @cached_property
    def ones(self) -> tuple[int, ...]:
        return ones_of(self.stack)

    @cached_property
    def free(self) -> tuple[int, ...]:
        fixed = set(map(abs, self.stack))
        return tuple(j for j in self.form.columns if j not in fixed)

    @cached_property
    def cost(self) -> Q:
        return self.form.cost(self.ones)

    def cost_with(self, j: int) -> Q:
        return self.cost + self.form.columns[j].cost

    @cached_property
    def slacks(self) -> tuple[Q, ...]:
        slacks = [row.rhs for row in self.form.rows]
        for j in self.ones:
            for i, entry in self.form.columns[j].entries.items():
                slacks[i] -= entry
        return tuple(slacks)

    @cached_property
    def violated(self) -> tuple[int, ...]:
        return tuple(i for i, slack in enumerate(self.slacks) if slack < 0)

    def helpers(self, i: int) -> dict[int, Q]:
        """The free variables that would raise a row's slack, and by how much."""
        entries = ((j, self.form.columns[j].entries.get(i)) for j in self.free)
        return {j: -entry for j, entry in entries if entry is not None and entry < 0}

    def reach(self, i: int) -> Q:
        """The largest slack that a descendant can give a row."""
        return self.slacks[i] + total(self.helpers(i).values())

    @cached_property
    def hopeless_row(self) -> int | None:
        return next((i for i in self.violated if self.reach(i) < 0), None)

    @cached_property
    def too_costly(self) -> tuple[int, ...]:
        """The set A: the free variables that would bring the cost up to the best solution's."""
        return tuple(j for j in self.free if self.best is not None and self.cost_with(j) >= self.best)

    @cached_property
    def unhelpful(self) -> tuple[int, ...]:
        """The set D: the free variables that raise no negative slack."""
        columns = self.form.columns
        return tuple(j for j in self.free if all(columns[j].entries.get(i, ZERO) >= 0 for i in self.violated))

    @cached_property
    def candidates(self) -> tuple[int, ...]:
        """The set C: the free variables in neither A nor D."""
        barred = {*self.too_costly, *self.unhelpful}
        return tuple(j for j in self.free if j not in barred)

    def holds(self, ending: str) -> bool:
        if ending == FEASIBLE:
            return not self.violated
        if ending == COSTLY:
            return len(self.too_costly) == len(self.free)
        return self.hopeless_row is not None if ending == HOPELESS else not self.candidates

    @cached_property
    def ending(self) -> str | None:
        """The first test that holds. With no free variable the second holds trivially, and the third says more."""
        return next((e for e in ENDINGS if (e != COSTLY or self.free) and self.holds(e)), None)

    def shortfalls(self, j: int) -> tuple[Q, ...]:
        """What each row would still lack with variable j at 1."""
        entries = self.form.columns[j].entries
        return tuple(min(ZERO, slack - entries.get(i, ZERO)) for i, slack in enumerate(self.slacks))

    def measure(self, j: int) -> Q:
        """d_j, the sum of the shortfalls."""
        return total(self.shortfalls(j))

    @cached_property
    def choice(self) -> int:
        """The candidate with the largest measure. A tie at 0 goes to the cheapest, any other to the lowest index."""

        def rank(j: int) -> tuple[Q, Q]:
            measure = self.measure(j)
            return -measure, ZERO if measure else self.form.columns[j].cost

        return min(self.candidates, key=rank)

    @property
    def pick(self) -> Answer:
        return self.ending or self.form.columns[self.choice].name

    def judge(self, answer: Answer) -> Judgement:
        if answer == self.pick:
            return RIGHT
        if answer in ENDINGS:
            return ALLOWED if self.holds(answer) else wrong(FALSE_CLAIMS[answer])
        if self.holds(FEASIBLE):
            return wrong(BalasMistake.ALREADY_FEASIBLE)
        if self.form.indices[answer] in self.too_costly:
            return wrong(BalasMistake.TOO_COSTLY)
        if self.form.indices[answer] in self.unhelpful:
            return wrong(BalasMistake.DOES_NOT_HELP)
        return wrong(BalasMistake.CANNOT_BE_FEASIBLE) if self.ending else ALLOWED
