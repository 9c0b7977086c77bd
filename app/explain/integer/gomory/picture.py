"""Gomory's cuts, each slicing a piece off the region."""

from dataclasses import replace

from app.explain.blocks import Blocks
from app.explain.figures import pens
from app.explain.pictures.chart import Chart
from app.explain.pictures.lattice import draw_lattice
from app.explain.pictures.projection import Boundary, Projection, project
from app.explain.simplex.pictures.path import draw_path, simplex_path
from app.explain.simplex.pictures.run import in_space
from app.explain.style import Style
from app.methods.integer.gomory.cuts import in_original_variables
from app.methods.integer.gomory.method import Gomory
from app.methods.integer.gomory.state import CutAdded, Cutting
from app.methods.simplex.state import Simplex
from app.model.numbers import ONE, ZERO
from app.model.problem import Constraint
from app.model.standard import StandardForm

# A worked solution draws this many of the first cuts, and a picture labels this many of the last.
ILLUSTRATED, LABELLED = 8, 2


def cuts_picture(state: Cutting, method: Gomory, style: Style, reveal: bool) -> Blocks:
    return _draw_cuts(state.inner, method.form, style, reveal, is_best=state.ending == "integer" and state.ray is None)


def latest_cut(step: CutAdded, method: Gomory, style: Style) -> Blocks:
    if step.state.cuts >= ILLUSTRATED:
        return ()
    return _draw_cuts(replace(step.after, trail=()), method.form, style)


def cuts_of(state: Simplex, form: StandardForm, seen: Projection) -> list[Boundary]:
    """The cuts in the tableau, oldest first. One that takes a split variable apart has no line."""
    tableau, sides = state.tableau, []
    for column in tableau.columns[len(form.columns) :]:
        if not column.artificial:
            cut = in_original_variables(Constraint({column.name: ONE}, ">=", ZERO), tableau, form)
            if cut.terms.keys() <= set(form.problem.names):
                sides.append(Boundary(seen.restated(cut), column.name, is_slack=True))
    return sides


def _draw_cuts(state: Simplex, form: StandardForm, style: Style, reveal: bool = False, is_best: bool = False) -> Blocks:
    if not (seen := project(form.problem, form)):
        return ()
    way, cuts = simplex_path(state, form, reveal), cuts_of(state, form, seen)
    if not seen.is_plane:
        return in_space(seen, way, style, *(cut.constraint for cut in cuts))
    chart, halves = Chart(seen, style, way.spots(seen)), [seen.halves(cut.constraint)[0] for cut in cuts]
    chart.constraints()
    left = seen.region.cut(*halves)
    if cuts:
        chart.plane.region(seen.region, "hair", None)
        chart.plane.region(seen.region.cut(*halves[:-1], halves[-1].opposite), "bad-tint", None)
        chart.side(cuts[-1], pens.CUT, sided=True)
        chart.notes.append(style.say("The latest cut is {cut}.", cut=style.constraint(cuts[-1].constraint)))
    for age, (cut, half) in enumerate(reversed(list(zip(cuts, halves, strict=True))[:-1]), start=1):
        if age < LABELLED:
            chart.side(cut, pens.OLD_CUT)
        else:
            chart.plane.line(half, pen=pens.OLD_CUT, key=cut.key)
    chart.region(left)
    draw_lattice(chart)
    draw_path(chart, way, left, is_best, is_faint=bool(cuts))
    return chart.blocks()
