"""The equations at the current basis, and under them the point, which need not be their basic solution."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from app.explain.blocks import Block, Cell, Grid, Line
from app.explain.maths import Math
from app.explain.simplex.focus import Focus
from app.explain.simplex.forms import form_of
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.polyhedra.purify.moves import Purification
from app.methods.simplex.state import Simplex
from app.model.lazy import cached_property
from app.model.numbers import Q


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

    def value_of(self, j: int) -> Math:
        return self.style.math(self.name(j), "=", self.state.values[j])

    @property
    def z(self) -> Math:
        return self.style.name(self.style.problem.objective_name)

    @property
    def objective(self) -> Q:
        """At the point, in the problem's own sense."""
        return self.style.problem.to_minimum * self.state.value

    def equations(self, column: int | None = None, row: int | None = None) -> Block:
        return form_of(self.view.style).grid(self.view, Focus(column, row))

    def heading(self, offered: Collection[str] = ()) -> tuple[Cell, ...]:
        names = self.state.tableau.names
        cells = (Cell((self.name(j),), answer=name if name in offered else None) for j, name in enumerate(names))
        return Cell(), *cells, *[Cell((self.z,))] * bool(self.style.problem.sense)

    def row(self, label: Line) -> tuple[Cell, ...]:
        state, number = self.state, self.style.number
        cells = (Cell((number(x),), ("band",) if j == state.chosen else ()) for j, x in enumerate(state.values))
        return (
            Cell(label, ("faint", "left")),
            *cells,
            *[Cell((number(self.objective),))] * bool(self.style.problem.sense),
        )

    def table(self, *rows: tuple[Cell, ...], offered: Collection[str] = ()) -> Grid:
        rows = rows or (self.row(self.style.say("Point")),)
        return Grid("table", (self.heading(offered), *rows), 1, 1, description=self.style.text("The current point"))
