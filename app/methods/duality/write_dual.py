"""Write the dual."""

from dataclasses import dataclass

from app.methods.dialogue import NoState, Step, Steps
from app.methods.duality.exercise import DualityExercise
from app.methods.outcomes import Outcome
from app.model.codec import Json
from app.model.plain import plain_text
from app.model.problem import Problem


@dataclass(frozen=True)
class DualWritten(Step):
    problem: Problem

    @property
    def size(self) -> int:
        return len(self.problem.variables) * (len(self.problem.constraints) + 1)


class WriteDual(DualityExercise):
    """Every problem has a dual, so none is refused: the ending is the primal's, whatever it is."""

    name = "write-dual"

    def work_out(self) -> Steps:
        # Solving first refuses a problem that is too long now, and not after the student's work.
        return (DualWritten(self.solver.method.problem),)

    def outcome(self, state: NoState) -> Outcome:
        return self.ending

    def report(self, state: NoState) -> Json:
        return {"dual": plain_text(self.dual.problem)}
