"""How the current point is shown: under the equations, whose basic solution it need not be, and on the region."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from app.explain.blocks import Block, Blocks, Cell, Grid, Line
from app.explain.figures import pens
from app.explain.maths import Math
from app.explain.pictures.chart import Chart
from app.explain.pictures.projection import project
from app.explain.pictures.solid import solid
from app.explain.simplex.focus import Focus
from app.explain.simplex.forms import form_of
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.polyhedra.purify import Purification, Purify
from app.methods.simplex.state import Simplex
from app.model.lazy import cached_property


@dataclass(frozen=True)
class PurifyView:
    state: Purification
    style: Style

    @cached_property
    def view(self) -> View:
        """The equations, as the course's tableau or else as a dictionary: the others take nonbasic to mean 0."""
        style, tableau = self.style, self.state.tableau
        if style.notation.form != "tableau" or tableau.has_bounds:
            style = replace(style, notation=replace(style.notation, form="dictionary"))
        return View(Simplex(tableau, "primal", "bland"), style)

    def name(self, j: int) -> Math:
        return self.view.name(j)

    def names(self, columns: Sequence[int]) -> Line:
        return self.style.listed(map(self.name, columns))

    @property
    def z(self) -> Math:
        return self.style.name(self.style.problem.objective_name)

    def equations(self, column: int | None = None) -> Block:
        return form_of(self.view.style).grid(self.view, Focus(column))

    def row(self, label: Line) -> tuple[Cell, ...]:
        state, number = self.state, self.style.number
        cells = (Cell((number(x),), ("band",) if j == state.chosen else ()) for j, x in enumerate(state.values))
        problem = self.style.problem
        objective = [Cell((number(problem.to_minimum * state.value),))] if problem.sense else []
        return Cell(label, ("faint", "left")), *cells, *objective

    def table(self, *rows: tuple[Cell, ...], offered: Collection[str] = ()) -> Grid:
        """The point, or else these rows, under the variables' names. Those `offered` are buttons."""
        names = self.state.tableau.names
        cells = (Cell((self.name(j),), answer=name if name in offered else None) for j, name in enumerate(names))
        head = Cell(), *cells, *[Cell((self.z,))] * bool(self.style.problem.sense)
        rows = rows or (self.row(self.style.say("Point")),)
        return Grid("table", (head, *rows), 1, 1, description=self.style.text("The current point"))


def purify_picture(state: Purification, method: Purify, style: Style, reveal: bool) -> Blocks:
    form, j = method.form, state.chosen
    if not (projection := project(method.problem, form)):
        return ()
    stops = () if state.ending == "infeasible" else (*state.trail, state.values)
    path = [form.point(dict(zip(state.tableau.names, values, strict=True))) for values in stops]
    # The arrow shows what it runs into, so it waits for the answer.
    shown = j is not None and state.way and (reveal or state.ending)
    heading = form.direction(state.tableau.edge(j, state.way)) if j is not None and shown else None
    if not projection.is_plane:
        seen = [projection.seen(point) for point in path]
        return solid(projection.problem(), seen, style, heading and projection.seen(heading))
    spots = [projection.xy(point) for point in path]
    chart = Chart(projection, style, spots)
    chart.constraints()
    chart.region()
    chart.path(spots, pens.BEST if state.ending == "optimal" else pens.CURRENT)
    if heading:
        (chart.plane.ray if state.ending else chart.plane.direction)(spots[-1], projection.xy(heading))
    if spots and state.ending in ("optimal", "feasible"):
        chart.objective(spots[-1])
    return chart.blocks()
