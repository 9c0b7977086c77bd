"""The loop that the six interior-point methods share. Each says how it moves, and when it stops."""

from abc import abstractmethod
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from app.methods.dialogue import Answer, Question, Step, Steps
from app.methods.given import Numbers
from app.methods.interior import starts
from app.methods.interior.floating_method import NEXT, Ending, FloatingPointMethod, NothingToIterate
from app.methods.interior.floats import exactly, floats, power_below
from app.methods.interior.form import EqualityForm, Reduction
from app.methods.interior.given import GivenStart, Parameter, read_start, usual_epsilon
from app.methods.interior.newton import FloatEquations, Iterate, central_path
from app.methods.interior.outcomes import Approximate, is_near, nearly_admits, objective_at
from app.methods.interior.state import (
    FormStated,
    Interior,
    InteriorMove,
    InteriorStarted,
    IterateMoved,
    IterateRow,
    Kind,
)
from app.methods.options import Options
from app.methods.outcomes import Outcome, located
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.problem import Problem

MOST_ITERATIONS = 1000
X, U, EPSILON = Numbers("x"), Numbers("u"), Parameter("epsilon")
ALPHA, TAU = Parameter("alpha", high=1), Parameter("tau", high=1)


class Stalled(Exception):
    """No step along the direction passes the method's test."""


class InteriorMethod(FloatingPointMethod[Interior]):
    state_type = Interior
    is_comparable = True

    def __init__(self, problem: Problem, options: Options) -> None:
        super().__init__(problem, options)
        self._systems: dict[Reduction, tuple[EqualityForm, FloatEquations]] = {}

    @abstractmethod
    def defaults(self, n: int) -> dict[str, float]:
        """Every parameter but ε, for a form with n columns."""

    @abstractmethod
    def move(self, state: Interior, equations: FloatEquations) -> InteriorMove: ...

    def first(self, given: GivenStart) -> starts.Start:
        return starts.feasible_start(self.standard, self.findings, given, has_dual=U in self.takes)

    def advance(self, at: Iterate, move: InteriorMove) -> Iterate:
        return at.moved(move.direction, move.length)

    def table_row(self, state: Interior, kind: Kind, at: Iterate, values: Approximate) -> IterateRow:
        return IterateRow(kind, self.point_to_keep(values), objective_at(self.problem, values), at.gap, at.mu)

    def tolerance(self, state: Interior) -> float:
        """How far from the optimum the objective can be when the method's test says stop."""
        return len(state.iterate.x) * state.parameters["epsilon"]

    def is_off_centre(self, at: Iterate, parameters: dict[str, float]) -> bool:
        return False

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
        epsilon = usual_epsilon(starts.objective_scale(self.findings))
        parameters = self.defaults(len(form.names)) | {"epsilon": epsilon} | self.given
        state, values = Interior(form.reduction, parameters, self.optimum, at), form.point(at.x)
        if at.s:
            state = replace(state, residual=max(map(abs, self.system(state)[1].residuals(at))) / at.mu)
        state = replace(state, trail=(self.table_row(state, "start", at, values),))
        # With as many equations as columns, the region is one point.
        state = replace(state, ending=self._ending(state, values, len(form.names) == len(form.rows)))
        is_off_centre = bool(at.x) and self.is_off_centre(at, parameters)
        return state, (
            FormStated(form),
            InteriorStarted(self.name, form.names, state, given.names, start.mu, is_off_centre),
        )

    def ask(self, state: Interior) -> Question | None:
        return None if state.ending else NEXT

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
        at = self.advance(state.iterate, move)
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
        point = {name: exactly(value) for name, value in self.values(state).items()}
        return located(self.problem, point) if self.problem.admits(point) else {}

    def effort(self, state: Interior) -> int:
        return max(len(state.trail) - 1, 0)

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, IterateMoved):
            row = step.row
            record = {"kind": row.kind, "point": step.values, "objective": row.objective, "gap": row.gap}
            dual = {"multipliers": step.after.u, "mu": step.after.mu} if step.after.s else {}
            yield "iterations", record | {"length": row.length} | dual

    def report(self, state: Interior) -> Json:
        return super().report(state) | {"parameters": state.parameters}

    @cached_property
    def central_path(self) -> list[Approximate]:
        """Points of the central path, for a picture. It is empty if there is none, and cut short where floats fail."""
        points: list[Approximate] = []
        if self.findings.status == "optimal" and any(self.findings.inside):
            with suppress(ArithmeticError):
                form, mu = starts.with_interior(self.standard, self.findings), starts.objective_scale(self.findings)
                inside = floats(form.restrict(self.findings.inside))
                for x in central_path(FloatEquations(form), inside, power_below(mu)):
                    points.append(form.point(x))
        return points
