"""What both Lagrangian methods share: the problems that they take, and the choice of the rows to relax."""

from app.methods.decomposition.rows import DONE, Splitting, row_name
from app.methods.dialogue import Answer, Judgement, State, wrong
from app.methods.lagrangian.mistakes import LagrangianMistake
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.lagrangian.subproblem import escaping
from app.methods.options import Options
from app.model.errors import N_, InputError, Unsuited
from app.model.lazy import cached_property
from app.model.problem import Problem


class Relaxing(Splitting[State]):
    solves_integers = True
    rows_option = "relax"

    def __init__(self, problem: Problem, options: Options) -> None:
        instead = "branch-and-bound" if problem.has_integers else "primal"
        if problem.sense is None:
            message = N_("A Lagrangian relaxation bounds an objective, and this problem has none. Try {instead}.")
            raise Unsuited(message, instead)
        if not problem.constraints:
            raise Unsuited(N_("This problem has no constraint to relax. Try {instead}."), instead)
        super().__init__(problem, options)
        if not (self.given or self.asks_rows):
            raise InputError("bad-option", N_("The option relax must name at least one constraint."))

    def split(self, chosen: tuple[int, ...]) -> Relaxation:
        return Relaxation(self.problem, chosen)

    @cached_property
    def first_fit(self) -> int | None:
        """The first constraint without which the variables are still bounded."""
        return next((i for i in range(len(self.problem.constraints)) if not escaping(self.split((i,)))), None)

    def suggestion(self, chosen: tuple[int, ...]) -> Answer:
        return DONE if chosen else row_name(self.first_fit or 0)

    def judge_rows(self, chosen: tuple[int, ...], answer: Answer) -> Judgement:
        return (
            wrong(LagrangianMistake.NOTHING_RELAXED)
            if answer == DONE and not chosen
            else super().judge_rows(chosen, answer)
        )
