"""Branch-and-bound as a dialogue: which node, what becomes of it, and which variable splits it."""

from collections.abc import Iterable
from dataclasses import replace

from app.methods.dialogue import (
    ALLOWED,
    RIGHT,
    SKIP_PIVOTS,
    TAKE_PIVOTS,
    Answer,
    Judgement,
    Method,
    Question,
    Step,
    Steps,
    is_tied,
    one_of,
)
from app.methods.given import Numbers
from app.methods.integer.branching import fates, tree
from app.methods.integer.branching.incumbent import read_incumbent
from app.methods.integer.branching.relaxations import Relaxations
from app.methods.integer.branching.tree import Fate, Node, Search
from app.methods.integer.branching.visits import BoundsRounded, IncumbentGiven, Visited, Visits
from app.methods.integer.divisibility import indivisible
from app.methods.integer.outcomes import IntegerFeasible, IntegerInfeasible, IntegerOptimal, IntegerUnbounded
from app.methods.options import Option, Options
from app.methods.outcomes import Infeasible, Outcome
from app.methods.simplex import decisions
from app.model.certificates import Farkas
from app.model.codec import Json
from app.model.problem import Problem

# The answers that close a node. No variable can have these names, so they never clash with the simplex's answers.
CLOSING: dict[Answer, Fate] = {"integer": "integer", "infeasible": "infeasible", "bound": "bound"}


class BranchAndBound(Method[Search]):
    name = "branch-and-bound"
    is_comparable = True
    state_type = Search
    takes = (Option("search", tree.SEARCHES), Option("branch", fates.BRANCHES), Numbers("incumbent"))
    lists = ("nodes",)
    solves_integers = True
    counts = "nodes"

    def __init__(self, problem: Problem, options: Options) -> None:
        super().__init__(problem, options)
        self.relaxations = Relaxations(problem)
        self.visits = Visits(problem, self.relaxations)

    @classmethod
    def fitness(cls, problem: Problem) -> int:
        return 2 if problem.has_integers else 0

    def start(self) -> tuple[Search, Steps]:
        problem, given = self.problem, self.options["incumbent"]
        state = Search(incumbent=read_incumbent(given, problem) if given else None)
        steps: Steps = () if state.incumbent is None else (IncumbentGiven(state.incumbent),)
        if (given and problem.sense is None) or indivisible(problem):
            return state, steps
        if rounded := tuple(v for v in self.relaxations.problem.variables if v not in problem.variables):
            steps += (BoundsRounded(rounded),)
        return self.visits.take(tree.add_children(state, (Node(),), problem), 0), steps

    def ask(self, state: Search) -> Question | None:
        if state.current is None:
            if not state.waiting:
                return None
            pick = tree.next_node(state, self.options["search"], self.problem)
            return Question("node", state.waiting, tree.node_name(pick))
        if inner := decisions.ask(state.relaxation):
            return replace(inner, choices=(*inner.choices, SKIP_PIVOTS))
        found = fates.node_result(state, self.problem)
        if state.branching:
            return Question("variable", self.problem.names, fates.branching_variable(found, self.options["branch"]))
        # Only the root can be unbounded.
        at_root = ("unbounded",) if state.current == 0 and state.relaxation.has_objective else ()
        pivots = (TAKE_PIVOTS,) if self.visits.can_open(state) else ()
        return Question("fate", (*fates.FATES, *at_root, *pivots), found.pick)

    def understand(self, state: Search, question: Question, given: object) -> Answer:
        if state.is_pivoting and given != SKIP_PIVOTS:
            return decisions.understand(state.relaxation, given)
        return one_of(given, question.choices)

    def judge(self, state: Search, answer: Answer) -> Judgement:
        if state.current is None:
            pick = tree.next_node(state, self.options["search"], self.problem)
            return RIGHT if tree.node_number(answer) == pick else ALLOWED
        if state.is_pivoting:
            return ALLOWED if answer == SKIP_PIVOTS else decisions.judge(state.relaxation, answer)
        found = fates.node_result(state, self.problem)
        if state.branching:
            return fates.judge_variable(found, answer, self.options["branch"])
        return ALLOWED if answer == TAKE_PIVOTS else fates.judge_fate(found, answer)

    def apply(self, state: Search, answer: Answer) -> tuple[Search, Steps]:
        visits = self.visits
        if state.current is None:
            return visits.take(state, tree.node_number(answer)), ()
        if state.is_pivoting:
            if answer == SKIP_PIVOTS:
                return visits.skip(state)
            simplex, steps = decisions.apply(state.relaxation, answer)
            return replace(state, simplex=simplex), steps
        if state.branching:
            return visits.branch(state, answer)
        if answer == TAKE_PIVOTS:
            return visits.open(state)
        if answer == "unbounded":
            return visits.drop_objective(state)
        return visits.close(state, CLOSING[answer]) if answer in CLOSING else (replace(state, branching=True), ())

    def outcome(self, state: Search) -> Outcome:
        if state.simplex is not None and not self.problem.has_integers:
            return self.relaxations.outcome(state.simplex)
        if state.incumbent is None:
            return IntegerInfeasible(self._root_farkas(state) if state.nodes else indivisible(self.problem))
        if state.ray is not None:
            return IntegerUnbounded(state.incumbent, state.ray)
        return IntegerOptimal(state.incumbent) if self.problem.sense else IntegerFeasible(state.incumbent)

    def _root_farkas(self, state: Search) -> Farkas | None:
        """The root's proof of infeasibility, if it also holds for the problem's unrounded bounds."""
        ending = self.relaxations.outcome(state.relaxation) if len(state.nodes) == 1 else None
        if isinstance(ending, Infeasible) and isinstance(ending.certificate, Farkas) and ending.proves(self.problem):
            return ending.certificate
        return None

    def best_known(self, state: Search) -> Json:
        known = {"values": state.incumbent, "bound": tree.best_bound(state, self.problem)}
        return {key: value for key, value in known.items() if value is not None}

    def effort(self, state: Search) -> int:
        return state.closed

    def broke_a_tie(self, step: Step) -> bool:
        if not isinstance(step, Visited) or step.fate != "branched":
            return False
        return is_tied(map(fates.distance, step.found.point.values()))

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, Visited):
            point = None if step.fate == "infeasible" else self.problem.own(step.found.point)
            record = {"name": tree.node_name(step.number), "objective": step.found.value, "point": point}
            parent = None if step.parent is None else tree.node_name(step.parent)
            yield "nodes", record | {"outcome": step.fate, "parent": parent}

    def slack_names(self) -> tuple[str, ...]:
        return self.relaxations.slack_names
