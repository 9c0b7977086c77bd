"""From one optimal solution to the other, by complementary slackness."""

from dataclasses import replace

from app.methods.dialogue import NoState, Steps
from app.methods.duality.complementary import EquationsSolved, PairsMatched, PointSubstituted, Side
from app.methods.duality.exercise import DualityExercise, ExerciseEnding, read_values
from app.methods.given import Numbers, given_numbered
from app.methods.outcomes import Outcome
from app.model.certificates import DualValues
from app.model.errors import N_, InputError
from app.model.lazy import cached_property


class PrimalDualExercise(DualityExercise):
    @cached_property
    def optima(self) -> tuple[Side, Side]:
        """The solver's solutions of the primal and of the dual."""
        certificate = self.optimum.certificate
        primal = Side(self.dual, False, tuple(certificate.point[name] for name in self.problem.names))
        return primal, primal.opposite(tuple(self.dual.solution(certificate).values()))


class ComplementarySlackness(PrimalDualExercise):
    name = "complementary-slackness"
    takes = (Numbers("point"), Numbers("duals"))

    @cached_property
    def given(self) -> Side:
        self.refuse_both("point", "duals")
        primal, dual = self.optima
        if text := self.options["duals"]:
            names = dual.problem.names
            return _optimal(replace(dual, values=given_numbered("duals", text, range(1, len(names) + 1), names)), dual)
        if text := self.options["point"]:
            return _optimal(replace(primal, values=read_values("point", text, self.problem)), primal)
        return primal

    @cached_property
    def found(self) -> Side:
        found = self.given.partner(self.optima[not self.given.is_dual].values)
        assert found is not None
        return found

    def work_out(self) -> Steps:
        return (
            PointSubstituted(self.given, False),
            PairsMatched(self.given, False),
            EquationsSolved(self.given, False, self.found),
        )

    def outcome(self, state: NoState) -> Outcome:
        primal, dual = (self.found, self.given) if self.given.is_dual else (self.given, self.found)
        best = self.optimum
        other = best.other if primal.point == best.certificate.point else best.certificate.point
        return ExerciseEnding(
            DualValues(primal.point, dual.values[: len(self.problem.constraints)]), other, (), self.steps[-1]
        )


def _optimal(given: Side, best: Side) -> Side:
    if not given.is_feasible:
        message = N_("Complementary slackness starts from an optimal solution, and the given one is not feasible.")
        raise InputError("bad-option", message)
    if given.value != best.value:
        message = N_(
            "Complementary slackness starts from an optimal solution. "
            "The given one has the value {value}, and the optimum is {best}."
        )
        raise InputError("bad-option", message, value=given.value, best=best.value)
    return given
