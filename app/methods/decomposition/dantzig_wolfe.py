"""Dantzig-Wolfe decomposition: column generation over a linear subproblem, whose pivots the student may take."""

from dataclasses import dataclass, replace

from app.methods.decomposition.generation import ColumnGeneration, GenerationState, MasterState, MasterStep, best_round
from app.methods.decomposition.split import Split, SubproblemResult, final_state, linear_optimum, result_of, simplex_for
from app.methods.dialogue import ALLOWED, SKIP_PIVOTS, TAKE_PIVOTS, Answer, Judgement, Question, Step, Steps
from app.methods.given import Numbers
from app.methods.integer.branching.relaxations import finish_simplex
from app.methods.outcomes import Feasible, Infeasible, Optimal, Outcome, Unbounded, point_report
from app.methods.simplex import decisions
from app.methods.simplex.proofs import dual_values
from app.methods.simplex.state import Simplex
from app.model.certificates import DualValues, Farkas, FeasiblePoint, Ray
from app.model.codec import Json
from app.model.numbers import ZERO, Vector
from app.model.problem import Problem


class SubproblemOpened(MasterStep):
    """The student takes the subproblem's pivots."""


@dataclass(frozen=True)
class SubproblemStep(Step):
    """A step of the simplex on the subproblem."""

    subproblem: Problem
    step: Step

    @property
    def size(self) -> int:
        return self.step.size


@dataclass(frozen=True)
class MasterOptimal(Optimal):
    """An optimum with no word on uniqueness, since the master sees too few columns to tell."""

    def report(self, problem: Problem) -> Json:
        return point_report(problem, self.certificate.point) | {"duals": self.certificate.duals}


class DantzigWolfe(ColumnGeneration):
    name = "dantzig-wolfe"
    is_comparable = True
    takes = (Numbers("subproblem"),)
    rows_option = "subproblem"

    def split(self, chosen: tuple[int, ...]) -> Split:
        return Split(self.problem, tuple(i for i in range(len(self.problem.constraints)) if i not in chosen))

    def optimum(self, subproblem: Problem) -> SubproblemResult | None:
        return linear_optimum(subproblem)

    def ask(self, state: GenerationState) -> Question | None:
        if state.simplex and (inner := decisions.ask(state.simplex)):
            return replace(inner, choices=(*inner.choices, SKIP_PIVOTS))
        question = super().ask(state)
        if question and state.stage == "column" and not state.opened:
            return replace(question, choices=(*question.choices, TAKE_PIVOTS))
        return question

    def understand(self, state: GenerationState, question: Question, given: object) -> Answer:
        if state.simplex and given != SKIP_PIVOTS:
            return decisions.understand(state.simplex, given)
        return super().understand(state, question, given)

    def judge(self, state: GenerationState, answer: Answer) -> Judgement:
        if answer in (TAKE_PIVOTS, SKIP_PIVOTS):
            return ALLOWED
        return decisions.judge(state.simplex, answer) if state.simplex else super().judge(state, answer)

    def apply(self, state: GenerationState, answer: Answer) -> tuple[GenerationState, Steps]:
        if answer == TAKE_PIVOTS:
            at = self.at(state)
            opened, steps = self._after_pivots(at, *simplex_for(at.subproblem).start())
            return opened, (SubproblemOpened(at), *steps)
        if state.simplex is None:
            return super().apply(state, answer)
        if answer == SKIP_PIVOTS:
            taken: list[Step] = []
            last = finish_simplex(state.simplex, taken)
            return self._after_pivots(self.at(state), last, tuple(taken))
        return self._after_pivots(self.at(state), *decisions.apply(state.simplex, answer))

    def _after_pivots(self, at: MasterState, simplex: Simplex, steps: Steps) -> tuple[GenerationState, Steps]:
        """The state after some of the subproblem's pivots. The optimum that they reach is used, not the rule's."""
        state, inner = replace(at.state, opened=True), tuple(SubproblemStep(at.subproblem, step) for step in steps)
        if simplex.ending is None:
            return replace(state, stage="pivots", simplex=simplex), inner
        return replace(state, stage="column", simplex=None, found=result_of(simplex_for(at.subproblem), simplex)), inner

    def outcome(self, state: GenerationState) -> Outcome:
        at, problem = self.at(state), self.problem
        split = at.split
        if state.ending == "empty":
            method = simplex_for(split.region)
            empty = method.outcome(final_state(method))
            assert isinstance(empty, Infeasible) and isinstance(empty.certificate, Farkas)
            return Infeasible(Farkas(split.by_constraint((ZERO,) * len(split.rows), empty.certificate.multipliers)))
        if at.point is None:
            weights = tuple(-price for price in at.master.prices[:-1])
            return Infeasible(Farkas(split.by_constraint(weights, _duals(at.subproblem))))
        if state.ending == "feasible":
            return Feasible(FeasiblePoint(at.point))
        if state.ending == "unbounded":
            given_up = at.master.combine(at.master.in_current_basis(at.entering), problem.names)
            return Unbounded(Ray(at.point, {x: at.entering.point.get(x, ZERO) - given_up[x] for x in problem.names}))
        best = best_round(state.rounds, problem)
        assert best is not None and problem.sense is not None
        prices = best.prices[:-1]
        rest = {x: problem.costs.get(x, ZERO) - worth for x, worth in split.weighted(prices).items()}
        duals = split.by_constraint(prices, _duals(split.subproblem(problem.sense, rest, ZERO, "t")))
        return MasterOptimal(DualValues(at.point, duals), None)

    def best_known(self, state: GenerationState) -> Json:
        best = best_round(state.rounds, self.problem)
        known = {"values": state.master and self.at(state).point, "bound": best and best.bound}
        return {key: value for key, value in known.items() if value is not None}

    def report(self, state: GenerationState) -> Json:
        return {"subproblem": [i + 1 for i in state.chosen]}


def _duals(subproblem: Problem) -> Vector:
    method = simplex_for(subproblem)
    return dual_values(method.form, final_state(method).tableau)
