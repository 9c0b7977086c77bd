"""The ellipsoid method: cut through the centre by a violated row, and wrap the half that is left."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from app.methods.dialogue import Answer, Question, Step, Steps
from app.methods.given import Numbers, columns_at, given_point
from app.methods.interior.ellipsoid_geometry import Ellipsoid, FloatInequality, InequalityForm, inequality_form
from app.methods.interior.exact import SimplexFindings, run_simplex
from app.methods.interior.floating_method import NEXT, Ending, FloatingPointMethod, NothingToIterate
from app.methods.interior.floats import Floats, exactly, floats, inner, power_below, round_above
from app.methods.interior.given import BOOK_EPSILON, Parameter, usual_epsilon
from app.methods.interior.outcomes import Approximate, is_near, nearly_admits, objective_at
from app.methods.options import Option
from app.methods.outcomes import Outcome, located
from app.model.codec import Json
from app.model.errors import Notice
from app.model.lazy import cached_property
from app.model.numbers import ZERO, Q

MOST_ITERATIONS = 4000
# The relative error that a centre may have gathered.
ROUNDING = 1e-13
# A state keeps the ellipsoids of this many steps, and the centres of this many.
KEPT_ELLIPSOIDS, KEPT_CENTRES = 4, 300


@dataclass(frozen=True)
class Centre:
    """A row of the table of iterates. `gap` is what the objective may still gain, once a centre has been feasible."""

    number: int
    point: Floats
    radius: float
    is_feasible: bool
    objective: float
    gap: float | None = None


@dataclass(frozen=True)
class EllipsoidState:
    """The state of a run: the ellipsoid, and the centres so far.

    `best` is the best feasible centre, and `bound` the most that the objective, as a maximum, can be in the ball.
    `optimum` is the exact one, if there is any point: it only checks the ending.
    """

    parameters: dict[str, float] = field(default_factory=dict)
    optimum: Q | None = None
    ellipsoid: Ellipsoid = field(default_factory=Ellipsoid)
    earlier: tuple[Ellipsoid, ...] = ()
    trail: tuple[Centre, ...] = ()
    best: Floats | None = None
    bound: float | None = None
    ending: Ending | None = None


@dataclass(frozen=True)
class BallChosen(Step):
    state: EllipsoidState
    inequalities: tuple[FloatInequality, ...]
    is_radius_given: bool
    optimises: bool


@dataclass(frozen=True)
class EllipsoidCut(Step):
    """One iteration. With no `inequality`, the centre was feasible and the objective made the cut."""

    before: Ellipsoid
    inequality: FloatInequality | None
    normal: Floats
    after: Ellipsoid
    centre: Centre

    @property
    def size(self) -> int:
        return 100 + len(self.normal) ** 2


@dataclass(frozen=True)
class NoRoomLeft(Step):
    """All of the ellipsoid violates the `inequality` or, with none, it is too small to hold a region."""

    ellipsoid: Ellipsoid
    inequality: FloatInequality | None
    epsilon: float


class EllipsoidMethod(FloatingPointMethod[EllipsoidState]):
    name = "ellipsoid"
    state_type = EllipsoidState
    takes = (Option("goal", ("point", "optimum")), Numbers("center"), Parameter("radius"), Parameter("epsilon"))

    @property
    def optimises(self) -> bool:
        return self.options["goal"] == "optimum" and self.problem.sense is not None

    @cached_property
    def findings(self) -> SimplexFindings:
        return run_simplex(self.problem if self.optimises else replace(self.problem, sense=None, costs={}))

    @cached_property
    def form(self) -> InequalityForm:
        return inequality_form(self.problem)

    @cached_property
    def costs(self) -> Floats:
        return floats(-self.problem.to_minimum * self.problem.costs.get(name, ZERO) for name in self.problem.names)

    def named(self, point: Floats) -> Approximate:
        return dict(zip(self.problem.names, point, strict=True))

    def first_violated(self, point: Floats) -> FloatInequality | None:
        return next(
            (inequality for inequality in self.form.inequalities if inner(inequality.normal, point) < inequality.limit),
            None,
        )

    def start(self) -> tuple[EllipsoidState, Steps]:
        names, text = self.problem.names, self.options["center"]
        near = given_point("center", text, names) if text else dict.fromkeys(names, ZERO)
        if self.findings.status == "unbounded":
            return EllipsoidState(ending="unbounded"), (NothingToIterate("unbounded"),)
        try:
            if self.form.is_empty:
                return EllipsoidState(ending="infeasible"), (NothingToIterate("infeasible"),)
            state, steps = self._examine_centre(self._first_ball(floats(near[name] for name in names)), 0)
        except ArithmeticError:
            return self._out_of_precision(
                EllipsoidState(optimum=None if self.findings.status == "infeasible" else ZERO)
            ), ()
        return state, (BallChosen(state, self.form.inequalities, "radius" in self.given, self.optimises), *steps)

    def _first_ball(self, near: Floats) -> EllipsoidState:
        """The first state. Unless a radius is given, the ball holds a vertex: the optimum, if that is sought."""
        form, is_empty = self.form, self.findings.status == "infeasible"
        base, directions = floats(form.base), [floats(way) for way in form.directions]
        centre = Ellipsoid.ball(near, 1.0, base, directions).centre
        vertex = self.standard.point(self.findings.last.tableau.point())
        reaches = [
            abs(inner(inequality.normal, centre) - inequality.limit) / math.hypot(*inequality.normal)
            for inequality in form.inequalities
        ]
        reach = max([math.dist(centre, floats(vertex.values())), *reaches])
        radius = self.given.get("radius") or float(round_above(1.5 * reach))
        epsilon = BOOK_EPSILON * min(1.0, power_below(radius))
        if self.optimises:
            terms = sum(abs(cost * vertex[name]) for name, cost in self.problem.costs.items())
            epsilon = usual_epsilon(float(terms) or radius * math.hypot(*self.costs) or 1.0)
        parameters = {"radius": radius, "epsilon": epsilon} | self.given
        return EllipsoidState(
            parameters, None if is_empty else self.optimum, Ellipsoid.ball(near, radius, base, directions)
        )

    def ask(self, state: EllipsoidState) -> Question | None:
        return None if state.ending else NEXT

    def apply(self, state: EllipsoidState, answer: Answer) -> tuple[EllipsoidState, Steps]:
        before = state.ellipsoid
        try:
            inequality = self.first_violated(before.centre)
            normal = inequality.normal if inequality else self.costs
            earlier = (*state.earlier, before)[-KEPT_ELLIPSOIDS:] if state.trail[-1].point else ()
            cut = replace(state, ellipsoid=before.cut(normal), earlier=earlier)
            after, steps = self._examine_centre(cut, self.effort(state) + 1)
        except ArithmeticError:
            return self._out_of_precision(state), ()
        return after, (EllipsoidCut(before, inequality, normal, after.ellipsoid, after.trail[-1]), *steps)

    def _out_of_precision(self, state: EllipsoidState) -> EllipsoidState:
        return replace(state, ending="infeasible" if state.optimum is None else "precision")

    def _examine_centre(self, state: EllipsoidState, number: int) -> tuple[EllipsoidState, Steps]:
        """Records a new centre, updates the best one, and decides whether the run ends."""
        ellipsoid, gap = state.ellipsoid, None
        centre, values = ellipsoid.centre, self.named(ellipsoid.centre)
        inequality = self.first_violated(centre)
        if inequality is None and (state.optimum is None or not nearly_admits(self.problem, values)):
            raise FloatingPointError
        if inequality is None and (state.best is None or inner(self.costs, centre) > inner(self.costs, state.best)):
            state = replace(state, best=centre)
        if self.optimises and state.best is not None:
            bound = inner(self.costs, centre) + ellipsoid.reach(self.costs)
            bound = bound if state.bound is None else min(bound, state.bound)
            gap, state = max(bound - inner(self.costs, state.best), 0.0), replace(state, bound=bound)
        row = Centre(
            number,
            self.point_to_keep(values),
            ellipsoid.radius,
            not inequality,
            objective_at(self.problem, values),
            gap,
        )
        state = replace(state, trail=(*state.trail, row)[-KEPT_CENTRES:])
        ending, steps = self._ending(state, inequality, gap)
        return replace(state, ending=ending or ("iterations" if number >= MOST_ITERATIONS else None)), steps

    def _ending(
        self, state: EllipsoidState, inequality: FloatInequality | None, gap: float | None
    ) -> tuple[Ending | None, Steps]:
        ellipsoid, epsilon = state.ellipsoid, state.parameters["epsilon"]
        if state.best is not None and state.optimum is not None:
            if gap is None:
                return "feasible", ()
            if gap >= epsilon:
                return None, ()
            is_optimal = is_near(self.problem, self.named(state.best), state.optimum, epsilon)
            return "optimal" if is_optimal else "optimum-outside" if self._is_ball_given else "precision", ()
        assert inequality is not None
        miss = inequality.limit - inner(inequality.normal, ellipsoid.centre) - ellipsoid.reach(inequality.normal)
        is_beyond = miss > 0
        least = BOOK_EPSILON * min(1.0, power_below(state.parameters["radius"])) if self.optimises else epsilon
        if not is_beyond and ellipsoid.radius >= least:
            return None, ()
        # Flattened against a flat region, the ellipsoid slips off it by rounding alone, which says nothing of the ball.
        noise = ROUNDING * math.hypot(*inequality.normal) * (math.hypot(*ellipsoid.centre) + state.parameters["radius"])
        why: Ending = "outside" if miss > noise and self._is_ball_given else "thin"
        return "infeasible" if state.optimum is None else why, (
            NoRoomLeft(ellipsoid, inequality if is_beyond else None, least),
        )

    @property
    def _is_ball_given(self) -> bool:
        return "radius" in self.given

    def outcome(self, state: EllipsoidState) -> Outcome:
        assert state.ending is not None
        if state.best is None:
            return self.outcome_for(state.ending, {}, {}, 0.0)
        values = self.named(state.best)
        columns = columns_at(self.standard, {name: exactly(value) for name, value in values.items()})
        sizes = {name: float(value) for name, value in columns.items()}
        return self.outcome_for(state.ending, values, sizes, state.parameters["epsilon"])

    def best_known(self, state: EllipsoidState) -> Json:
        point = {name: exactly(value) for name, value in self.named(state.best).items()} if state.best else None
        return located(self.problem, point) if point and self.problem.admits(point) else {}

    def effort(self, state: EllipsoidState) -> int:
        return state.trail[-1].number if state.trail else 0

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, EllipsoidCut):
            centre = step.centre
            objective = centre.objective if self.problem.sense else None
            record = {"point": self.named(step.after.centre), "objective": objective, "radius": centre.radius}
            yield "iterations", record | {"feasible": centre.is_feasible, "gap": centre.gap}

    def report(self, state: EllipsoidState) -> Json:
        return super().report(state) | {"parameters": state.parameters}

    def notices(self) -> tuple[Notice, ...]:
        ignores = self.problem.sense is not None and not self.optimises
        return (*super().notices(), *([Notice("objective-ignored")] if ignores else []))
