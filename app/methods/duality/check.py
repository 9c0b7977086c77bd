"""Is a given point, or a given basis, optimal?"""

from dataclasses import replace
from zlib import crc32

from app.methods.dialogue import NoState, Steps
from app.methods.duality.basis import BasisJudged, BasisPriced, BasisSolved, GivenBasis
from app.methods.duality.complementary import EquationsSolved, PairsMatched, PointJudged, PointSubstituted, Side
from app.methods.duality.exercise import read_values
from app.methods.duality.slackness import PrimalDualExercise
from app.methods.given import Numbers
from app.methods.options import Option
from app.methods.simplex.bases import given_basis
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.plain import plain_text


class CheckOptimality(PrimalDualExercise):
    name = "check-optimality"
    takes = (Numbers("point"), Option("basis"))

    @cached_property
    def given(self) -> Side | GivenBasis:
        self.refuse_both("point", "basis")
        best = self.optima[0]
        if names := self.options["basis"]:
            return GivenBasis(self.form, given_basis(self.form, names, frozenset()).tableau)
        if text := self.options["point"]:
            return replace(best, values=read_values("point", text, self.problem))
        # The optimum or the vertex before it, by the problem's text, so that the answer is not always yes.
        path = (replace(best, values=tuple(pivot["point"].values())) for pivot in self._pivots())
        earlier = next((side for side in path if side.is_feasible and side.value != best.value), best)
        return earlier if crc32(plain_text(self.problem).encode()) % 2 else best

    def _pivots(self) -> list[Json]:
        """The records of the simplex's pivots, the last one first."""
        return [] if self.problem.products else self.solver.records.get("iterations", [])[::-1]

    def work_out(self) -> Steps:
        return self._of_a_basis(self.given) if isinstance(self.given, GivenBasis) else self._of_a_point(self.given)

    def _of_a_basis(self, basis: GivenBasis) -> Steps:
        if not basis.is_feasible:
            return (BasisSolved(basis),)
        reaches = self.problem.objective(basis.point) == self.optima[0].value
        return BasisSolved(basis), BasisPriced(basis), BasisJudged(basis, reaches)

    def _of_a_point(self, side: Side) -> Steps:
        if not side.is_feasible:
            return (PointSubstituted(side, True),)
        found = side.partner(self.optima[1].values if side.value == self.optima[0].value else None)
        return (
            PointSubstituted(side, True),
            PairsMatched(side, True),
            EquationsSolved(side, True, found),
            PointJudged(side, True, found),
        )

    def report(self, state: NoState) -> Json:
        given, last = self.given, self.steps[-1]
        if isinstance(given, GivenBasis):
            is_optimal = given.is_feasible and not given.improving
        else:
            is_optimal = isinstance(last, PointJudged) and last.is_optimal
        point = self.problem.own(given.point)
        return {"checked": {"point": point, "feasible": given.is_feasible, "optimal": is_optimal}}
