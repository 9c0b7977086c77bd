"""A variable whose lower bound is above its upper one makes a problem infeasible, before any method starts."""

from app.methods.dialogue import AnyMethod, BaseMethod, NoState, Steps
from app.methods.options import Options
from app.methods.outcomes import Infeasible, Outcome
from app.model.certificates import CrossedBounds
from app.model.errors import Notice
from app.model.problem import Problem


class Crossed(BaseMethod[NoState]):
    """Stands in for the method that was asked for, under its name, and ends at once."""

    state_type = NoState

    def __init__(self, problem: Problem, options: Options, asked_for: type[AnyMethod]) -> None:
        super().__init__(problem, options)
        vars(self).update(name=asked_for.name, takes=asked_for.takes, lists=asked_for.lists)
        self.crossed = [variable.name for variable in problem.variables if variable.is_crossed]

    def start(self) -> tuple[NoState, Steps]:
        return NoState(), ()

    def outcome(self, state: NoState) -> Outcome:
        return Infeasible(CrossedBounds(self.crossed[0]))

    def notices(self) -> tuple[Notice, ...]:
        return (Notice("crossed-bounds", {"names": ", ".join(self.crossed)}),)
