"""The ellipsoid method: cut through the centre by a violated row, and wrap the half that is left.

numpy is imported inside functions, so that listing the methods does not load it.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from app.methods.dialogue import Answer, Step, Steps
from app.methods.given import Numbers, columns_at, given_point
from app.methods.interior.exact import SimplexFindings, run_simplex
from app.methods.interior.floating_method import Ending, FloatingPointMethod, NothingToIterate, Parameter
from app.methods.interior.floats import Approximate, Floats, exact_point, floats, inner, power_below, round_above
from app.methods.interior.outcomes import BOOK_EPSILON, is_near, nearly_admits, objective_at, usual_epsilon
from app.methods.options import Option
from app.methods.outcomes import Outcome, point_report
from app.model.codec import Json
from app.model.errors import Notice
from app.model.lazy import cached_property
from app.model.linear_algebra import solve_system
from app.model.numbers import ZERO, Q, Vector, dot
from app.model.problem import Constraint, Problem

MOST_ITERATIONS = 4000
# The relative error that a centre may have gathered.
ROUNDING = 1e-13
# A state keeps the ellipsoids of this many steps, and the centres of this many.
KEPT_ELLIPSOIDS, KEPT_CENTRES = 4, 300


@dataclass(frozen=True)
class Ellipsoid:
    """The points centre + Σ wᵢ·axesᵢ with ‖w‖ ≤ 1. With fewer axes than variables it lies within the equations.

    The book's D is the sum of axis·axisᵀ. Kept as a factor, it cannot lose its definiteness to rounding.
    `log_radius` is of the ball of the same volume.
    """

    centre: Floats = ()
    axes: tuple[Floats, ...] = ()
    log_radius: float = 0.0

    @classmethod
    def ball(cls, near: Floats, radius: float, base: Floats, directions: Sequence[Floats]) -> "Ellipsoid":
        """A ball within the flat through `base` along `directions`, centred as near to `near` as it can be."""
        import numpy as np

        with np.errstate(all="raise", under="ignore"):
            if len(directions) == len(near):
                return cls(near, tuple(map(floats, radius * np.eye(len(near)))), math.log(radius))
            q, _ = np.linalg.qr(np.array(directions).reshape(len(directions), len(near)).T)
            centre = base + q @ (q.T @ (np.array(near) - base))
            return cls(floats(centre), tuple(map(floats, radius * q.T)), math.log(radius))

    @property
    def radius(self) -> float:
        return math.exp(self.log_radius)

    def reach(self, normal: Floats) -> float:
        """How much normal·x can exceed its value at the centre: √(aᵀDa)."""
        import numpy as np

        with np.errstate(all="raise", under="ignore"):
            return math.hypot(*(np.array(self.axes) @ normal)) if self.axes else 0.0

    def cut(self, normal: Floats) -> "Ellipsoid":
        """The least ellipsoid that holds the half in which normal·x is at least its value at the centre."""
        import numpy as np

        n = len(self.axes)
        with np.errstate(all="raise", under="ignore"):
            axes = np.array(self.axes)
            way = axes @ normal / self.reach(normal)
            g = way @ axes
            lengthwise, across = n / (n + 1), n / math.sqrt(n * n - 1) if n > 1 else 1.0
            axes = across * axes + (lengthwise - across) * np.outer(way, g)
            shrinking = (math.log(lengthwise) + (n - 1) * math.log(across)) / n
            centre = floats(self.centre + g / (n + 1))
            return Ellipsoid(centre, tuple(map(tuple, axes.tolist())), self.log_radius + shrinking)


@dataclass(frozen=True)
class FloatInequality:
    """normal·x ≥ limit. Its `source` is a constraint, with its `number` from 1, or a bound, with the number 0."""

    source: Constraint
    number: int
    normal: Floats
    limit: float


@dataclass(frozen=True)
class InequalityForm:
    """A problem as inequalities within the flat that its equations leave, which runs from `base` along `directions`.

    It `is_empty` if the rows that do not vary in that flat cannot all hold.
    """

    inequalities: tuple[FloatInequality, ...]
    base: Vector
    directions: tuple[Vector, ...]
    is_empty: bool


def inequality_form(problem: Problem) -> InequalityForm:
    names, rows = problem.names, list(enumerate(problem.constraints, start=1))
    rows += [(0, bound) for variable in problem.variables for bound in variable.as_constraints()]

    def entries(row: Constraint) -> Vector:
        return tuple(row.terms.get(name, ZERO) for name in names)

    equations = [row for _, row in rows if row.relation == "="]
    flat = solve_system([entries(row) for row in equations], [row.rhs for row in equations], len(names))
    base, directions = flat.point or (ZERO,) * len(names), flat.null_space
    inequalities, is_empty = [], False
    for number, row in rows:
        normal, sign = entries(row), -1 if row.relation == "<=" else 1
        if row.relation != "=" and any(dot(normal, way) for way in directions):
            inward = floats(sign * entry for entry in normal)
            inequalities.append(FloatInequality(row, number, inward, float(sign * row.rhs)))
        elif not row.admits(dict(zip(names, base, strict=True))):
            is_empty = True
    return InequalityForm(tuple(inequalities), base, directions, is_empty)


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
        return next((row for row in self.form.inequalities if inner(row.normal, point) < row.limit), None)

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
            optimum = None if self.findings.status == "infeasible" else ZERO
            return self._out_of_precision(EllipsoidState(optimum=optimum)), ()
        return state, (BallChosen(state, self.form.inequalities, "radius" in self.given, self.optimises), *steps)

    def _first_ball(self, near: Floats) -> EllipsoidState:
        """The first state. Unless a radius is given, the ball holds a vertex: the optimum, if that is sought."""
        form, is_empty = self.form, self.findings.status == "infeasible"
        base, directions = floats(form.base), [floats(way) for way in form.directions]
        centre = Ellipsoid.ball(near, 1.0, base, directions).centre
        vertex = self.standard.point(self.findings.last.tableau.point())
        reaches = [abs(inner(row.normal, centre) - row.limit) / math.hypot(*row.normal) for row in form.inequalities]
        reach = max([math.dist(centre, floats(vertex.values())), *reaches])
        radius = self.given.get("radius") or float(round_above(1.5 * reach))
        epsilon = BOOK_EPSILON * min(1.0, power_below(radius))
        if self.optimises:
            terms = sum(abs(cost * vertex[name]) for name, cost in self.problem.costs.items())
            epsilon = usual_epsilon(float(terms) or radius * math.hypot(*self.costs) or 1.0)
        parameters = {"radius": radius, "epsilon": epsilon} | self.given
        ball = Ellipsoid.ball(near, radius, base, directions)
        return EllipsoidState(parameters, None if is_empty else self.optimum, ball)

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
        objective = objective_at(self.problem, values)
        row = Centre(number, self.point_to_keep(values), ellipsoid.radius, not inequality, objective, gap)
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
            return "optimal" if is_optimal else "optimum-outside" if "radius" in self.given else "precision", ()
        assert inequality is not None
        miss = inequality.limit - inner(inequality.normal, ellipsoid.centre) - ellipsoid.reach(inequality.normal)
        is_beyond = miss > 0
        least = BOOK_EPSILON * min(1.0, power_below(state.parameters["radius"])) if self.optimises else epsilon
        if not is_beyond and ellipsoid.radius >= least:
            return None, ()
        # Flattened against a flat region, the ellipsoid slips off it by rounding alone, which says nothing of the ball.
        noise = ROUNDING * math.hypot(*inequality.normal) * (math.hypot(*ellipsoid.centre) + state.parameters["radius"])
        why: Ending = "outside" if miss > noise and "radius" in self.given else "thin"
        step = NoRoomLeft(inequality if is_beyond else None, least)
        return "infeasible" if state.optimum is None else why, (step,)

    def outcome(self, state: EllipsoidState) -> Outcome:
        assert state.ending is not None
        if state.best is None:
            return self.outcome_for(state.ending, {}, {}, 0.0)
        values = self.named(state.best)
        columns = columns_at(self.standard, exact_point(values))
        sizes = {name: float(value) for name, value in columns.items()}
        return self.outcome_for(state.ending, values, sizes, state.parameters["epsilon"])

    def best_known(self, state: EllipsoidState) -> Json:
        point = exact_point(self.named(state.best)) if state.best else None
        return point_report(self.problem, point) if point and self.problem.admits(point) else {}

    def effort(self, state: EllipsoidState) -> int:
        return state.trail[-1].number if state.trail else 0

    def records(self, step: Step) -> Iterable[tuple[str, Json]]:
        if isinstance(step, EllipsoidCut):
            centre = step.centre
            objective = centre.objective if self.problem.sense else None
            record = {"point": self.named(step.after.centre), "objective": objective, "radius": centre.radius}
            yield "iterations", record | {"feasible": centre.is_feasible, "gap": centre.gap}

    def notices(self) -> tuple[Notice, ...]:
        ignores = self.problem.sense is not None and not self.optimises
        return (*super().notices(), *([Notice("objective-ignored")] if ignores else []))
