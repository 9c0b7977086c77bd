"""Where a simplex run has been and where it is heading, in the problem's own variables."""

from collections import defaultdict
from dataclasses import dataclass

from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import Projection
from app.methods.simplex import decisions, dual_constraint, ratios
from app.methods.simplex.state import PHASE_ONE, Simplex
from app.model.geometry import XY, Region
from app.model.numbers import Q
from app.model.problem import CLAIMS, Point
from app.model.standard import StandardForm


@dataclass(frozen=True)
class SimplexPath:
    """The points visited, and the next move: a direction, `heading`, which may be `endless` or end at `goal`.

    While the dual's artificial constraint binds, the point is the end of `path` plus a multiple of `drift`.
    """

    state: Simplex
    path: tuple[Point, ...]
    heading: Point | None = None
    endless: bool = False
    goal: Point | None = None
    drift: Point | None = None

    def spots(self, projection: Projection) -> list[XY]:
        return [projection.xy(point) for point in (*self.path, *([self.goal] if self.goal else []))]

    @property
    def leaving(self) -> str:
        """The dual simplex's chosen variable, whose line the next point will lie on."""
        state = self.state
        return state.tableau.names[state.chosen] if state.stage == "dual" and state.chosen is not None else ""


def point_of(state: Simplex, form: StandardForm) -> Point:
    return form.point(dual_constraint.finite_point(state))


def simplex_path(state: Simplex, form: StandardForm, reveal: bool = False) -> SimplexPath:
    """The path up to this state. With `reveal`, it also shows the rule's answer to the open question."""
    path = (*(form.point(defaultdict(Q, stop.values)) for stop in state.trail), point_of(state, form))
    tableau, column, goal = state.tableau, state.chosen, None
    endless = state.ending is not None and state.ending.status == "unbounded"
    if state.ending:
        column = state.ending.column
    elif reveal and (question := decisions.ask(state)):
        endless = question.pick == "unbounded"
        if question.pick not in CLAIMS and column is None:
            column = tableau.names.index(question.pick)
        elif question.pick not in CLAIMS:
            goal = point_of(decisions.apply(state, question.pick)[0], form)
    if state.m_slack is not None and state.m_slack not in tableau.basis:
        return SimplexPath(state, path, drift=form.direction(tableau.edge(state.m_slack, -1)))
    if column is None or state.stage in ("dual", "drive-out", "artificial-in"):
        return SimplexPath(state, path, goal=goal)
    heading = form.direction(tableau.edge(column, ratios.direction(state, column)))
    return SimplexPath(state, path, heading, endless, goal)


def draw_path(
    chart: Chart, way: SimplexPath, region: Region | None = None, is_best: bool = False, is_faint: bool = False
) -> None:
    projection, style, plane = chart.projection, chart.style, chart.plane
    path = [projection.xy(point) for point in way.path]
    here = path[-1]
    if way.drift and any(drift := projection.xy(way.drift)):
        plane.ray(here, drift, (style.math(style.name("M"), "→", "∞"),))
        chart.notes.append(style.say("The point depends on M: it lies far along the dotted arrow."))
        return
    chart.path(path, pens.BEST if is_best else pens.CURRENT, region, is_faint)
    if way.state.has_objective and way.state.stage not in PHASE_ONE:
        chart.objective(here)
    if way.goal and (goal := projection.xy(way.goal)) != here:
        plane.arrow(here, goal, pen=pens.HEADING, short=4)
        plane.dot(goal, chart.at(goal), dot=pens.HOLLOW)
        chart.notes.append(style.say("The dotted arrow leads to the next point."))
    elif way.goal:
        chart.notes.append(style.say("This pivot changes the basis, but the point stays where it is."))
    elif way.heading and any(heading := projection.xy(way.heading)):
        if way.endless:
            plane.ray(here, heading)
            chart.notes.append(style.say("Nothing stops the point along the dotted arrow."))
        else:
            plane.direction(here, heading)
            chart.notes.append(style.say("The dotted arrow is the direction in which the point would move."))
        chart.description.append(style.say("The direction is {direction}.", direction=chart.at(heading)))
