"""The decisions at a solved node: its fate (to branch, or why it is closed), and the variable to branch on."""

from dataclasses import dataclass, field
from math import ceil, floor

from app.methods.dialogue import ALLOWED, RIGHT, Answer, Judgement, wrong
from app.methods.integer.branching.tree import Branch, Search
from app.methods.integer.divisibility import objective_step
from app.methods.mistakes import UNFOUNDED, CommonMistake, Mistake
from app.model.errors import N_
from app.model.numbers import Q
from app.model.problem import Point, Problem


class BranchingMistake(Mistake):
    ALREADY_WHOLE = "already-whole", N_("Branching on a whole value"), "branching"
    CONTINUOUS_VARIABLE = "continuous-variable", N_("Branching on a continuous variable"), "branching"
    NOTHING_TO_BRANCH_ON = "nothing-to-branch-on", N_("Branching at an integer point"), "pruning"
    NO_INCUMBENT = "no-incumbent", N_("Node closed by bound with no solution in hand"), "pruning"
    PRUNED_EARLY = "pruned-early", N_("Promising node closed"), "pruning"
    PRUNED_LATE = "pruned-late", N_("Branching where the bound closes the node"), "pruning"


BRANCHES = ("most-fractional", "lowest-index")
FATES = ("branch", "integer", "infeasible", "bound")


@dataclass(frozen=True)
class NodeResult:
    """How a node's relaxation ended, with the incumbent's value. Values have the sign of the problem's own objective.

    `rounded` is the best value, no better than `value`, that an integer point could have.
    """

    status: str
    point: Point = field(default_factory=dict)
    fractional: Point = field(default_factory=dict)
    value: Q | None = None
    rounded: Q | None = None
    incumbent: Q | None = None
    to_minimum: int = 1

    def beats(self, value: Q | None) -> bool:
        """Whether a value is better than the incumbent's. True if either is missing."""
        return value is None or self.incumbent is None or self.to_minimum * (value - self.incumbent) < 0

    @property
    def pick(self) -> Answer:
        if self.status in ("infeasible", "unbounded"):
            return self.status
        if not self.fractional:
            return "integer"
        return "branch" if self.beats(self.rounded) else "bound"


def node_result(state: Search, problem: Problem) -> NodeResult:
    """The result of the current node, whose relaxation has been solved."""
    simplex = state.relaxation
    assert simplex.ending is not None
    if simplex.ending.status == "infeasible":
        return NodeResult("infeasible")
    point = dict(zip(problem.names, simplex.tableau.solution(), strict=False))
    fractional = {v.name: point[v.name] for v in problem.variables if v.integer and point[v.name].denominator > 1}
    if simplex.ending.status != "optimal":
        return NodeResult(simplex.ending.status, point, fractional)
    value = problem.objective(point)
    incumbent = None if state.incumbent is None else problem.objective(state.incumbent)
    return NodeResult("optimal", point, fractional, value, rounded(value, problem), incumbent, problem.to_minimum)


def rounded(value: Q, problem: Problem) -> Q:
    """Rounds a bound, toward the worse side, to a value that the objective can take at an integer point."""
    step = objective_step(problem)
    if step is None:
        return value
    toward_worse = floor if problem.sense == "max" else ceil
    return problem.constant + step * toward_worse((value - problem.constant) / step)


def judge_fate(found: NodeResult, answer: Answer) -> Judgement:
    if answer == found.pick:
        return RIGHT
    mistake = _fate_mistake(found, answer)
    return wrong(mistake) if mistake else ALLOWED


def _fate_mistake(found: NodeResult, answer: Answer) -> Mistake | None:
    if found.status == "infeasible":
        return CommonMistake.MISSED_INFEASIBILITY
    if answer in ("infeasible", "unbounded"):
        return UNFOUNDED[answer]
    if found.status == "unbounded":
        return CommonMistake.MISSED_UNBOUNDEDNESS
    if answer == "integer":
        return CommonMistake.NOT_INTEGER
    if answer == "branch":
        if not found.fractional:
            return BranchingMistake.NOTHING_TO_BRANCH_ON
        # Rounding the bound is a shortcut, which a student need not take.
        return None if found.beats(found.value) else BranchingMistake.PRUNED_LATE
    if found.incumbent is None:
        return BranchingMistake.NO_INCUMBENT
    return BranchingMistake.PRUNED_EARLY if found.beats(found.rounded) else None


def distance(value: Q) -> Q:
    """The distance to the nearest whole number.

    >>> str(distance(Q(-9, 5)))
    '1/5'
    """
    return min(value - floor(value), ceil(value) - value)


def branching_variable(found: NodeResult, rule: str) -> str:
    if rule == "lowest-index":
        return next(iter(found.fractional))
    return max(found.fractional, key=lambda name: distance(found.fractional[name]))


def judge_variable(found: NodeResult, answer: Answer, rule: str) -> Judgement:
    if answer in found.fractional:
        return RIGHT if answer == branching_variable(found, rule) else ALLOWED
    return wrong(
        BranchingMistake.ALREADY_WHOLE if found.point[answer].denominator == 1 else BranchingMistake.CONTINUOUS_VARIABLE
    )


def branches(variable: str, value: Q) -> tuple[Branch, Branch]:
    below = Q(floor(value))
    return Branch(variable, "<=", below), Branch(variable, ">=", below + 1)
