"""What the methods in floating point share: they are watched, and they end beside an exact vertex."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from app.methods.dialogue import RIGHT, Answer, Judgement, Method, Question, State, Step
from app.methods.interior.floats import Floats
from app.methods.interior.outcomes import Approached, Approximate, Halted, PointFound, Reason
from app.methods.interior.parameters import Parameter
from app.methods.interior.rounding import rounded
from app.methods.interior.survey import SimplexFindings, survey
from app.methods.outcomes import Outcome
from app.model.certificates import FeasiblePoint
from app.model.codec import Json
from app.model.errors import Notice
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.model.standard import StandardForm, standard_form

NEXT = Question("next", ("next",), "next")
Ending = Literal["optimal", "feasible", "infeasible", "unbounded"] | Reason
# A trail keeps the points of problems with no more variables than this: those that a table or a picture can show.
TRAILED_VARIABLES = 24


@dataclass(frozen=True)
class NothingToIterate(Step):
    """The exact check showed that there is nothing to iterate toward."""

    status: str


class Watched(Method[State]):
    is_watched = True

    @cached_property
    def standard(self) -> StandardForm:
        return standard_form(self.problem)

    @cached_property
    def survey(self) -> SimplexFindings:
        return survey(self.problem)

    @cached_property
    def given(self) -> dict[str, float]:
        """The parameters that the user set."""
        typed = [option for option in self.takes if isinstance(option, Parameter) and self.options[option.name]]
        return {option.name: option.value(self.options[option.name]) for option in typed}

    @property
    def optimum(self) -> Q:
        return self.problem.objective(self.standard.point(self.survey.last.tableau.point()))

    def judge(self, state: State, answer: Answer) -> Judgement:
        return RIGHT

    def report(self, state: State) -> Json:
        return {"arithmetic": "floating-point"}

    def notices(self) -> tuple[Notice, ...]:
        return (Notice("floating-point"), *super().notices())

    def slack_names(self) -> tuple[str, ...]:
        return tuple(row.slack for row in self.standard.rows if row.slack)

    def trailed(self, values: Approximate) -> Floats:
        return tuple(values.values()) if len(values) <= TRAILED_VARIABLES else ()

    def ended(self, ending: Ending, values: Approximate, sizes: Mapping[str, float], tolerance: float) -> Outcome:
        """`sizes` ranks the columns of the standard form by how likely each is to be basic."""
        if ending == "infeasible" or ending == "unbounded":
            return self.survey.outcome
        if ending == "feasible":
            bare = standard_form(replace(self.problem, sense=None, costs={}))
            return PointFound(FeasiblePoint(rounded(bare, sizes)[0].certificate.point), values)
        if ending != "optimal":
            return Halted(ending)
        vertex, pivots = rounded(self.standard, sizes)
        return Approached(vertex.certificate, vertex.other, vertex.degenerate, values, tolerance, pivots)
