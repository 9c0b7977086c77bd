"""The region in the plane: with its shadow on an axis, or with the line that is searched."""

from collections.abc import Sequence

from app.explain.blocks import Blocks
from app.explain.feasibility.phrases import span
from app.explain.figures import pens
from app.explain.figures.pens import Pen
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import MOST_CONSTRAINTS, Boundary, Projection
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.feasibility.elimination import ProjectedRows
from app.methods.feasibility.fourier import Eliminating, Fourier
from app.methods.feasibility.ray_search import RaySearch, Searching
from app.methods.feasibility.rows import NumberedRow, RowInterval, System
from app.model.geometry import ORIGIN, XY, HalfPlane, along
from app.model.numbers import ONE, ZERO
from app.model.problem import Problem, Variable

STRETCH = Pen("good", 5.5, weight=3)
GUIDE = Pen("ink", 1.2, "7 4")


def _plane(rows: Sequence[NumberedRow], axes: tuple[str, ...], problem: Problem) -> Projection | None:
    """The plane of these two variables, with the rows that have no other."""
    drawn = [row for row in rows if row.constraint.terms.keys() <= set(axes)]
    if len(axes) != 2 or len(drawn) > MOST_CONSTRAINTS + 4:
        return None
    # A line that is an axis needs no label.
    sides = tuple(
        Boundary(row.constraint, number=row.number if len(row.constraint.terms) > 1 or row.constraint.rhs else 0)
        for row in drawn
    )
    written = problem if problem.names == axes else Problem(tuple(Variable(name, None) for name in axes), ())
    return Projection(written, axes, {}, sides)


def _chart(seen: Projection, points: Sequence[XY], style: Style) -> Chart:
    chart = Chart(seen, style, points)
    chart.constraints()
    chart.region()
    if len(style.problem.names) > 2:
        x, y = map(style.name, seen.axes)
        chart.notes.append(style.say("This is the system that is left in {x} and {y}.", x=x, y=y))
    return chart


def _draw_interval(chart: Chart, interval: RowInterval, direction: XY) -> None:
    """These multiples of a direction, as a thick line."""
    plane, window = chart.plane, chart.plane.window
    far = max(abs(part) for corner in window.corners for part in corner) / max(map(abs, direction))
    low = min((-far, *interval.ends)) if interval.low is None else interval.low
    high = max((far, *interval.ends)) if interval.high is None else interval.high
    plane.curve([along(ORIGIN, direction, end) for end in (low, high)], pen=STRETCH)
    plane.dots([along(ORIGIN, direction, end) for end in interval.ends], pens.VERTEX)


def fourier_picture(state: Eliminating, method: AnyMethod, style: Style, reveal: bool) -> Blocks:
    stage = len(method.problem.names) - 2
    if not isinstance(method, Fourier) or not 0 <= stage <= state.stage:
        return ()
    # With more variables the plane is itself a step of the work, so it is drawn once that step is done.
    if stage and state.stage == stage and state.asking:
        return ()
    projection = method.projection
    system = projection.system(stage)
    axes = tuple(name for name in system.names if name != projection.z)
    if (seen := _plane(system.rows, axes, method.problem)) is None:
        return ()
    shadow = _shadow(projection.system(stage + 1), seen, projection.z) if state.stage > stage else None
    known = [name for name in axes if name in state.values]
    points = [seen.xy({shadow.name: end}) for end in shadow.ends or (ZERO,)] if shadow else []
    chart = _chart(seen, [*points, *[seen.xy(state.values)] * bool(known)], style)
    if shadow:
        _draw_shadow(chart, shadow)
    if len(known) == 2:
        _draw_point(chart, state, projection)
    elif known:
        level = style.equals(known[-1], state.values[known[-1]])
        across, up = seen.xy({known[-1]: ONE})
        chart.plane.line(HalfPlane(across, up, state.values[known[-1]]), pen=GUIDE)
        chart.notes.append(style.say("The dashed line holds the points with {value}.", value=level))
    return chart.blocks()


def _draw_point(chart: Chart, state: Eliminating, projection: ProjectedRows) -> None:
    seen = chart.projection
    point = seen.xy(state.values)
    chart.path([point], pens.BEST if state.verdict == "optimal" else pens.CURRENT)
    if state.verdict == "optimal":
        chart.objective(point)
    elif state.verdict == "unbounded":
        chart.plane.ray(point, seen.xy(projection.direction))


def _shadow(after: System, seen: Projection, z: str | None) -> RowInterval | None:
    """The values that the region gives the variable that stays."""
    if seen.region.shape == "empty":
        return None
    (name,) = (axis for axis in seen.axes if axis in after.names)
    return RowInterval.of(name, (bound for bound in after.bounds(name) if z not in bound.terms), {})


def _draw_shadow(chart: Chart, shadow: RowInterval) -> None:
    style, seen = chart.style, chart.projection
    place = seen.axes.index(shadow.name)
    axis = seen.xy({shadow.name: ONE})
    for end in shadow.ends:
        for vertex in [vertex for vertex in seen.region.vertices if vertex[place] == end][:1]:
            chart.plane.curve([vertex, along(ORIGIN, axis, end)], pen=pens.FAINT)
    _draw_interval(chart, shadow, axis)
    said = style.say(
        "The thick stroke is the region’s shadow on the {x} axis: {interval}.",
        x=style.name(shadow.name),
        interval=span(shadow, style),
    )
    chart.description.append(said)
    chart.notes.append(said)


def ray_picture(state: Searching, method: AnyMethod, style: Style, reveal: bool) -> Blocks:
    if not isinstance(method, RaySearch):
        return ()
    on_line = method.on_line
    systems = (method.first, *(step.after for step in method.substitutions))
    seen = next(
        (_plane(system.rows, system.names, method.problem) for system in systems if len(system.names) == 2), None
    )
    if seen is None:
        return ()
    point = [] if state.length is None else [seen.xy(method.point_at(state.length).point)]
    # With one variable left, the line that is searched is the equation's own.
    is_through_origin = on_line.system.names == seen.axes
    direction = seen.xy(on_line.direction)
    is_settled = is_through_origin and on_line.has_point and state.asking in ("value", None)
    ends = [along(ORIGIN, direction, end) for end in on_line.interval.ends if is_settled]
    chart = _chart(seen, [ORIGIN, *point, *ends], style)
    if is_through_origin:
        chart.plane.line(HalfPlane(-direction[1], direction[0], ZERO), pen=GUIDE)
        said = style.say("The dashed line holds the multiples of {direction}.", direction=style.vector(direction))
        chart.description.append(said)
        chart.notes.append(said)
    if is_settled:
        _draw_interval(chart, on_line.interval, direction)
        chart.notes.append(style.say("Its thick part is feasible."))
    chart.path(point)
    return chart.blocks()


def ray_before_the_search(method: RaySearch, style: Style) -> Blocks:
    # With an equation, the rows in the picture would give its substitution away.
    if method.substitutions:
        return ()
    return ray_picture(Searching("sides"), method, style, False)
