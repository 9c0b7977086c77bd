"""The picture of a simplex run, or of every basis at once, with the dual's region beside it where both are plane."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

from app.explain.blocks import Beside, Blocks, Sentence, joined
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Projection, may_be_drawn, project
from app.explain.pictures.solid import solid
from app.explain.simplex.pictures.path import SimplexPath, draw_path, simplex_path
from app.explain.style import Style
from app.methods.simplex.all_bases import AllBases, BasesState, Basis
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.state import Simplex, Stop
from app.model.dual import dual_of
from app.model.geometry import XY, HalfPlane, crossing
from app.model.numbers import ZERO
from app.model.problem import Constraint, Point, Problem
from app.model.standard import StandardForm

# With more basic solutions than this, none is labelled.
LABELLED = 12


def simplex_picture(
    state: Simplex,
    method: SimplexMethod,
    style: Style,
    reveal: bool,
    canvas: Callable[[Projection, SimplexPath], Chart] | None = None,
) -> Blocks:
    """The region and the path. `canvas` makes the chart, for a caller that draws something under them."""
    # Asked first, since a click would make the standard form for this alone.
    if not may_be_drawn(method.problem) or not (seen := project(method.problem, method.form)):
        return ()
    way = simplex_path(state, method.form, reveal)
    if not seen.is_plane:
        return in_space(seen, way, style)
    is_best = state.ending is not None and state.ending.status == "optimal"
    chart = canvas(seen, way) if canvas else Chart(seen, style, way.spots(seen))
    chart.constraints(way.leaving)
    chart.region()
    draw_path(chart, way, is_best=is_best)
    dual = _dual(state, method.form, style, is_best)
    return paired(chart.blocks(), dual, style) if dual else chart.blocks()


def in_space(seen: Projection, way: SimplexPath, style: Style, *more: Constraint) -> Blocks:
    """The path in three variables. It is left out while the point depends on M."""
    path = [] if way.drift and any(way.drift.values()) else [seen.seen(point) for point in way.path]
    return solid(seen.problem(*more), path, style, way.heading and seen.seen(way.heading))


def region_alone(problem: Problem, style: Style, marked: Sequence[XY] = ()) -> Blocks:
    """The region with no solution and no value, for a student who is still to find them."""
    seen = project(problem)
    if seen is None or not seen.is_plane:
        return solid(seen.problem(), (), style) if seen else ()
    chart = Chart(seen, style, marked)
    chart.constraints()
    chart.region()
    for point in marked:
        chart.plane.dot(point, chart.at(point), dot=pens.CURRENT)
    return chart.blocks()


def _dual(state: Simplex, form: StandardForm, style: Style, is_best: bool) -> Blocks:
    seen = dual_projection(form, style)
    if seen is None:
        return ()
    stops = (*state.trail, Stop.of(state.tableau)) if state.m_slack is None else ()
    path = [point for stop in stops if stop.costs is not None and (point := dual_point(stop.costs, form))]
    chart = Chart(seen, style, path)
    chart.constraints()
    chart.region()
    chart.path(path, pens.BEST if is_best else pens.CURRENT)
    if path:
        chart.objective(path[-1])
    return chart.blocks()


def dual_projection(form: StandardForm, style: Style) -> Projection | None:
    """The dual's plane, if it has one. Each line is keyed by the primal variable whose reduced cost is 0 on it."""
    problem = form.problem
    if style.hides_duality:
        return None
    if len(form.rows) != 2 or len(problem.constraints) != 2 or problem.sense is None or problem.has_integers:
        return None
    dual = dual_of(problem, style.dual_letter).problem
    seen = project(dual) if len(dual.names) == 2 else None
    if seen is None:
        return None
    slacks = {name: row.slack or "" for name, row in zip(dual.names, form.rows, strict=True)}
    keys = [problem.names[side.number - 1] if side.number else slacks[side.key] for side in seen.sides]
    return replace(seen, sides=tuple(replace(side, key=key) for side, key in zip(seen.sides, keys, strict=True)))


def dual_point(costs: Point, form: StandardForm) -> XY | None:
    """The multipliers that give these reduced costs; None if the two equations leave them open."""
    lines = [HalfPlane(c.entries[0], c.entries[1], c.cost - costs.get(c.name, ZERO)) for c in form.columns]
    found = next(filter(None, (crossing(*pair) for pair in combinations(lines, 2))), None)
    if found is None:
        return None
    first, second = form.by_constraint(dict(enumerate(found)))
    return form.problem.to_minimum * first, form.problem.to_minimum * second


def paired(primal: Blocks, dual: Blocks, style: Style) -> Blocks:
    titles = Sentence(style.say("The primal"), "note"), Sentence(style.say("The dual"), "note")
    dual = tuple(block for block in dual if block not in primal)
    return (Beside(((titles[0], *primal), (titles[1], *dual))),)


def bases_picture(state: BasesState, method: AllBases, style: Style, reveal: bool) -> Blocks:
    """Each basic solution is a crossing of two lines, and the feasible ones are the vertices."""
    seen, bases = project(method.problem, method.form), method.basis_list.bases
    if seen is None or not seen.is_plane:
        return region_alone(method.problem, style)
    best = method.named.get(state.answer or (method.pick if reveal else ""))
    primal = _crossings(seen, bases, [seen.xy(basis.point) for basis in bases], best, style)
    if not (dual := dual_projection(method.form, style)):
        return primal
    points = [(basis.duals[0], basis.duals[1]) for basis in bases]
    return paired(primal, _crossings(dual, bases, points, best, style), style)


def _crossings(
    seen: Projection, bases: Sequence[Basis], points: Sequence[XY], best: Basis | None, style: Style
) -> Blocks:
    chart = Chart(seen, style, points)
    chart.constraints()
    chart.region()
    meeting: dict[XY, list[Basis]] = {}
    for basis, point in zip(bases, points, strict=True):
        meeting.setdefault(point, []).append(basis)
    for point, here in meeting.items():
        chart.mark(point, pens.BEST if best in here else pens.VERTEX)
        if best in here:
            chart.objective(point)
        if len(meeting) <= LABELLED:
            names = joined(*((style.vector(map(style.name, basis.names), "{}"),) for basis in here))
            chart.plane.label(point, names, chart.at(point))
    if meeting:
        chart.description.append(style.say("The basic solutions are {points}.", points=chart.points(list(meeting))))
    return chart.blocks()
