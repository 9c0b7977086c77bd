"""The Lagrangian dual by column generation: Dantzig and Wolfe's master, over the subproblem's integer points."""

from collections.abc import Iterable
from dataclasses import replace

from app.methods.decomposition.generation import ColumnGeneration, GenerationState, MasterPivot, best_round
from app.methods.decomposition.split import SubproblemResult, linear_optimum
from app.methods.dialogue import Answer, Judgement, Question, Step, Steps
from app.methods.given import Numbers
from app.methods.integer.outcomes import IntegerInfeasible
from app.methods.lagrangian.outcomes import DualSolved, best_point, reference_values
from app.methods.lagrangian.relaxation import LagrangianMethod, ask_point, integer_optimum, judge_point, listed_points
from app.methods.outcomes import Outcome, Stopped
from app.model.codec import Json
from app.model.errors import N_, Unsuited
from app.model.problem import Problem


class LagrangeColumns(LagrangianMethod[GenerationState], ColumnGeneration):
    name = "lagrange-columns"
    takes = (Numbers("relax"),)

    def optimum(self, subproblem: Problem) -> SubproblemResult | None:
        return integer_optimum(subproblem)

    def start(self) -> tuple[GenerationState, Steps]:
        is_boxed = all(v.lower is not None and v.upper is not None for v in self.problem.variables)
        if not is_boxed and (found := linear_optimum(self.problem)) and found.ray:
            message = N_("The linear relaxation is unbounded, so no multipliers give a finite bound. Try {instead}.")
            raise Unsuited(message, "branch-and-bound" if self.problem.has_integers else "primal")
        return super().start()

    def solve_subproblem(self, state: GenerationState) -> GenerationState:
        return replace(state, stage="point") if self._asks_point(state) else super().solve_subproblem(state)

    def first_shows_subproblem(self, state: GenerationState) -> bool:
        return state.stage == ("point" if self._asks_point(state) else "column")

    def _asks_point(self, state: GenerationState) -> bool:
        """Whether the student picks the subproblem's optimum: the points must be few, and must not all tie."""
        return bool(listed_points(self.problem) and self.at(state).subproblem.costs)

    def ask(self, state: GenerationState) -> Question | None:
        return ask_point(self.at(state).subproblem) if state.stage == "point" else super().ask(state)

    def judge(self, state: GenerationState, answer: Answer) -> Judgement:
        if state.stage == "point":
            return judge_point(self.at(state).subproblem, answer)
        return super().judge(state, answer)

    def apply(self, state: GenerationState, answer: Answer) -> tuple[GenerationState, Steps]:
        if state.stage == "point":
            return replace(state, stage="column", found=SubproblemResult(listed_points(self.problem)[answer])), ()
        return super().apply(state, answer)

    def outcome(self, state: GenerationState) -> Outcome:
        if state.ending == "nodes" or state.ending == "time":
            return Stopped(state.ending, self.best_known(state))
        if state.ending != "optimal":
            return IntegerInfeasible()
        at, relaxation, best = self.at(state), self.split(state.chosen), best_round(state.rounds, self.problem)
        assert best is not None
        used = [(weight, column) for weight, column in zip(at.master.values, at.master.basis, strict=True) if weight]
        return DualSolved(
            relaxation,
            relaxation.multipliers(best.prices),
            at.master.value,
            tuple((weight, column.point) for weight, column in used if column.kind == "vertex"),
            tuple((weight, column.point) for weight, column in used if column.kind == "ray"),
            best_point(self.problem, (*state.vertices, at.point)),
            reference_values(self.problem),
        )

    def best_known(self, state: GenerationState) -> Json:
        point, best = best_point(self.problem, state.vertices), best_round(state.rounds, self.problem)
        known: Json = {} if point is None else {"values": point}
        if best is None:
            return known
        return known | {"bound": best.bound, "multipliers": self.split(state.chosen).multipliers(best.prices)}

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        for name, record in super().records(step):
            assert isinstance(step, MasterPivot)
            multipliers = self.split(step.at.state.chosen).multipliers(step.at.master.prices)
            yield name, record | {"multipliers": None if step.at.bound is None else multipliers}
