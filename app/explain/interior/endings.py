"""The verdicts of a run in floating point."""

from app.explain import proofs
from app.explain.blocks import Blocks, Cell, Grid, Line, Section, paragraph
from app.explain.interior.numbers import real
from app.explain.style import Style
from app.explain.verdicts import INLINE_VALUES, Verdict, verdict
from app.methods.interior.exact import move_to_vertex
from app.methods.interior.floating_method import NothingToIterate
from app.methods.interior.outcomes import Approximate, Halted, NearOptimum, PointFound, objective_at
from app.model.errors import N_
from app.model.problem import Point

ADVICE = {
    "iterations": N_("It used up its iterations before it met the tolerance. Try longer steps, or a larger ε."),
    "stalled": N_("No step along its direction passes the method’s test. Try another start, or the usual parameters."),
    "precision": N_(
        "Floating point ran out of digits: ε is too small for this problem, its numbers are too far apart, "
        "or its region is flat. Try a larger ε, or the simplex, which is exact."
    ),
    "thin": N_(
        "The ellipsoid shrank to nothing, yet the exact check finds feasible points: the region is flat, or too thin "
        "for a centre to fall in it. Write any hidden equation with =, or use another method."
    ),
    "outside": N_(
        "The first ball holds no feasible point, but the exact check finds some outside it. "
        "Try a larger radius, or leave it blank."
    ),
    "optimum-outside": N_(
        "The best point of the first ball was found, but the exact check finds better ones outside it. "
        "Try a larger radius, or leave it blank."
    ),
}


def _nothing_to_iterate(step: NothingToIterate, style: Style) -> Section:
    if step.status == "infeasible":
        said = style.sentence(
            "Floating point cannot prove that a region is empty, so Pivô checks first, in exact fractions. "
            "Here no point is feasible, and the method has nowhere to go."
        )
    else:
        said = style.sentence(
            "Pivô checks first, in exact fractions, that there is an optimum to approach. Here the objective improves "
            "for ever along a ray: the dual is infeasible, there is no central path, and the iterates "
            "would only run away."
        )
    return Section(
        style.say("Before the first step"), (said,), style.say("The exact check settles this problem before any step.")
    )


def _comparison_table(values: Approximate, point: Point, heading: Line, style: Style) -> Grid:
    problem = style.problem
    rows = [(name, values[name], value) for name, value in problem.own(point).items()]
    if problem.sense:
        rows.append((problem.objective_name, objective_at(problem, values), problem.objective(point)))
    head = (Cell(), Cell(style.say("Floating point")), Cell(heading))
    cells = [(Cell((style.name(n),)), Cell((real(near, style),)), Cell((style.number(at),))) for n, near, at in rows]
    return Grid("table", (head, *cells), head=1, stub=1, rules_above=(len(rows),) if problem.sense else ())


def _heading(point: Point, style: Style) -> Line:
    return style.say("Exact vertex") if move_to_vertex(style.problem, point)[1] else style.say("Exact point")


def _near_optimum(outcome: NearOptimum, style: Style) -> Verdict:
    exact, point = verdict(outcome, style), outcome.certificate.point
    how = style.say(
        "The method ends within {tolerance} of the optimum. To round its point, the largest variables are taken "
        "as a basis, which is then solved in fractions.",
        tolerance=real(outcome.tolerance, style, trim=True),
    )
    more = style.say("Simplex pivots needed from there: {count}.", count=outcome.pivots) if outcome.pivots else ()
    middle: Blocks = ()
    if outcome.other is not None:
        middle = (
            style.sentence("Where many points are optimal, the iterates may end between the vertices, not at one."),
        )
    table = _comparison_table(outcome.values, point, _heading(point, style), style)
    *remarks, proof = exact.details
    # The table takes the place of a long point's list.
    listed = int(len(style.problem.own(point)) > INLINE_VALUES)
    return Verdict(exact.line, (table, paragraph(how, more), *remarks[listed:], *middle, proof))


def _found(outcome: PointFound, style: Style) -> Verdict:
    point = outcome.certificate.point
    why = style.sentence("Beside it stands an exact feasible point, which proves that the region is not empty.")
    table = _comparison_table(outcome.values, point, _heading(point, style), style)
    line = style.say("The method has found a feasible point.")
    return Verdict(line, (table, why, proofs.feasibility(point, style)))


def _halted(outcome: Halted, style: Style) -> Verdict:
    return Verdict(style.say("The method stopped without an answer."), (style.sentence(ADVICE[outcome.reason]),))


NARRATORS = (_nothing_to_iterate,)
VERDICTS = (_near_optimum, _found, _halted)
