"""The state, the steps and the loop that the six interior-point methods share. Their rules are in `rules.py`."""

from abc import abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal

from app.methods.dialogue import Answer, Step, Steps
from app.methods.interior.floating_method import Ending, FloatingPointMethod, NothingToIterate
from app.methods.interior.floats import Approximate, Floats, exact_point, floats, power_below
from app.methods.interior.given import GivenStart, Start, feasible_start, objective_scale, read_start, with_interior
from app.methods.interior.newton import EqualityForm, FloatEquations, Iterate, Reduction, central_path
from app.methods.interior.outcomes import is_near, nearly_admits, objective_at, usual_epsilon
from app.methods.outcomes import Outcome, point_report
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.numbers import ZERO, Q

MOST_ITERATIONS = 1000
# "damped": a short step that had to be cut. "centring": a step back to the neighbourhood, before the method's own.
Kind = Literal[
    "start", "affine", "short", "damped", "centring", "corrector", "predictor", "long", "infeasible", "potential"
]


@dataclass(frozen=True)
class IterateRow:
    """A row of the table of iterates. `measure` is what is compared with ε."""

    kind: Kind
    point: Floats
    objective: float
    gap: float
    measure: float | None
    length: float = 0.0


@dataclass(frozen=True)
class Interior:
    """The state of a run: the iterate, and the table of those before it.

    `optimum` is the exact one, which only checks the ending. `residual` is the largest at the start, over μ.
    """

    reduction: Reduction = field(default_factory=lambda: Reduction((), ()))
    parameters: dict[str, float] = field(default_factory=dict)
    optimum: Q = ZERO
    iterate: Iterate = field(default_factory=lambda: Iterate(()))
    residual: float = 0.0
    trail: tuple[IterateRow, ...] = ()
    ending: Ending | None = None


@dataclass(frozen=True)
class InteriorMove:
    """A step of `length` along `direction`, where the boundary is at `longest`. It was shortened `shrinks` times."""

    kind: Kind
    direction: Iterate
    length: float
    longest: float | None
    tau: float | None = None
    shrinks: int = 0


@dataclass(frozen=True)
class FormStated(Step):
    form: EqualityForm

    @property
    def size(self) -> int:
        return len(self.form.names) * (len(self.form.rows) + 1)


@dataclass(frozen=True)
class InteriorStarted(Step):
    """The first iterate. `given` names the user's parts; the central point at `mu` gave the rest."""

    method: str
    names: tuple[str, ...]
    state: Interior
    given: tuple[str, ...]
    mu: float | None
    is_off_centre: bool


@dataclass(frozen=True)
class IterateMoved(Step):
    """One iteration. It `is_premature` if the method's test says stop, though the optimum is not yet near."""

    number: int
    parameters: dict[str, float]
    before: Iterate
    move: InteriorMove
    after: Iterate
    values: Approximate
    row: IterateRow
    residual: float
    is_premature: bool

    @property
    def size(self) -> int:
        return 60 + 6 * len(self.after.x)


class Stalled(Exception):
    """No step along the direction passes the method's test."""


class InteriorMethod(FloatingPointMethod[Interior]):
    state_type = Interior
    is_comparable = True

    @abstractmethod
    def defaults(self, n: int) -> dict[str, float]:
        """Every parameter but ε, for a form with n columns."""

    @abstractmethod
    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove: ...

    def first(self, given: GivenStart) -> Start:
        return feasible_start(self.standard, self.findings, given, has_dual="u" in self.options)

    def table_row(self, state: Interior, kind: Kind, at: Iterate, values: Approximate) -> IterateRow:
        return IterateRow(kind, self.point_to_keep(values), objective_at(self.problem, values), at.gap, at.mu)

    def tolerance(self, state: Interior) -> float:
        """How far from the optimum the objective can be when the method's test says stop."""
        return len(state.iterate.x) * state.parameters["epsilon"]

    def is_off_centre(self, at: Iterate, parameters: dict[str, float]) -> bool:
        return False

    @cached_property
    def _systems(self) -> dict[Reduction, tuple[EqualityForm, FloatEquations]]:
        return {}

    def system(self, state: Interior) -> tuple[EqualityForm, FloatEquations]:
        """The state's form and its equations in floats. They are kept, since every iteration needs the same ones."""
        if state.reduction not in self._systems:
            form = EqualityForm(self.standard, state.reduction)
            self._systems[state.reduction] = form, FloatEquations(form)
        return self._systems[state.reduction]

    def values(self, state: Interior) -> Approximate:
        return self.system(state)[0].point(state.iterate.x)

    def start(self) -> tuple[Interior, Steps]:
        given, status = read_start(self.standard, self.options), self.findings.status
        if status != "optimal":
            return Interior(ending="infeasible" if status == "infeasible" else "unbounded"), (NothingToIterate(status),)
        try:
            return self._started(given)
        except ArithmeticError:
            return Interior(ending="precision"), ()

    def _started(self, given: GivenStart) -> tuple[Interior, Steps]:
        start = self.first(given)
        form, at = start.form, start.iterate
        epsilon = usual_epsilon(objective_scale(self.findings))
        parameters = self.defaults(len(form.names)) | {"epsilon": epsilon} | self.given
        state, values = Interior(form.reduction, parameters, self.optimum, at), form.point(at.x)
        if at.s:
            state = replace(state, residual=max(map(abs, self.system(state)[1].residuals(at))) / at.mu)
        state = replace(state, trail=(self.table_row(state, "start", at, values),))
        # With as many equations as columns, the region is one point.
        state = replace(state, ending=self._ending(state, values, len(form.names) == len(form.rows)))
        is_off_centre = bool(at.x) and self.is_off_centre(at, parameters)
        started = InteriorStarted(self.name, form.names, state, given.names, start.mu, is_off_centre)
        return state, (FormStated(form), started)

    def apply(self, state: Interior, answer: Answer) -> tuple[Interior, Steps]:
        try:
            return self._moved(state)
        except Stalled:
            return replace(state, ending="stalled"), ()
        except ArithmeticError:
            return replace(state, ending="precision"), ()

    def _moved(self, state: Interior) -> tuple[Interior, Steps]:
        form, equations = self.system(state)
        move = self.move(state, equations)
        at = state.iterate.moved(move.direction, move.length)
        if min((*at.x, *at.s)) <= 0 or (at.s and not at.is_positive):
            raise FloatingPointError
        values, number = form.point(at.x), len(state.trail)
        row = replace(self.table_row(state, move.kind, at, values), length=move.length)
        after = replace(state, iterate=at, trail=(*state.trail, row))
        is_small = row.measure is not None and row.measure < state.parameters["epsilon"]
        stops = is_small and move.kind not in ("corrector", "centring")
        ending = self._ending(after, values, stops) or ("iterations" if number >= MOST_ITERATIONS else None)
        residual = max(map(abs, equations.residuals(at))) if at.s else 0.0
        is_premature = stops and not ending
        step = IterateMoved(number, state.parameters, state.iterate, move, at, values, row, residual, is_premature)
        return replace(after, ending=ending), (step,)

    def _ending(self, state: Interior, values: Approximate, stops: bool) -> Ending | None:
        if self.problem.sense is None:
            return "feasible" if nearly_admits(self.problem, values) else None
        return "optimal" if stops and is_near(self.problem, values, state.optimum, self.tolerance(state)) else None

    def outcome(self, state: Interior) -> Outcome:
        assert state.ending is not None
        if state.ending not in ("optimal", "feasible"):
            return self.outcome_for(state.ending, {}, {}, 0.0)
        at, names = state.iterate, self.system(state)[0].names
        # At the optimum a basic variable outweighs its dual slack, and a nonbasic one is outweighed.
        sizes = [x / s for x, s in zip(at.x, at.s, strict=True)] if at.s else at.x
        by_name = dict(zip(names, sizes, strict=True))
        return self.outcome_for(state.ending, self.values(state), by_name, self.tolerance(state))

    def best_known(self, state: Interior) -> Json:
        point = exact_point(self.values(state))
        return point_report(self.problem, point) if self.problem.admits(point) else {}

    def effort(self, state: Interior) -> int:
        return max(len(state.trail) - 1, 0)

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, IterateMoved):
            row = step.row
            record = {"kind": row.kind, "point": step.values, "objective": row.objective, "gap": row.gap}
            dual = {"multipliers": step.after.u, "mu": step.after.mu} if step.after.s else {}
            yield "iterations", record | {"length": row.length} | dual

    @cached_property
    def central_path(self) -> list[Approximate]:
        """Points of the central path, for a picture. It is empty if there is none, and cut short where floats fail."""
        points: list[Approximate] = []
        if self.findings.status == "optimal" and any(self.findings.inside):
            with suppress(ArithmeticError):
                form, mu = with_interior(self.standard, self.findings), objective_scale(self.findings)
                inside = floats(form.restrict(self.findings.inside))
                for x in central_path(FloatEquations(form), inside, power_below(mu)):
                    points.append(form.point(x))
        return points
