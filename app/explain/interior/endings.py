"""The verdicts of a run in floating point."""

from app.explain import proofs
from app.explain.blocks import Blocks, Cell, Grid, Line, Section, paragraph
from app.explain.interior.numbers import real
from app.explain.verdicts import INLINE_VALUES, Verdict, verdict
from app.explain.voice import Voice
from app.methods.interior.outcomes import Approached, Approximate, Found, Halted, objective_at
from app.methods.interior.rounding import cornered
from app.methods.interior.watched import Settled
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


def _settled(step: Settled, voice: Voice) -> Section:
    if step.status == "infeasible":
        said = voice.sentence(
            "Floating point cannot prove that a region is empty, so Pivô checks first, in exact fractions. "
            "Here no point is feasible, and the method has nowhere to go."
        )
    else:
        said = voice.sentence(
            "Pivô checks first, in exact fractions, that there is an optimum to approach. Here the objective improves "
            "for ever along a ray: the dual is infeasible, there is no central path, and the iterates "
            "would only run away."
        )
    return Section(
        voice.say("Before the first step"), (said,), voice.say("The exact check settles this problem before any step.")
    )


def _beside(values: Approximate, point: Point, heading: Line, voice: Voice) -> Grid:
    problem = voice.problem
    rows = [(name, values[name], value) for name, value in problem.own(point).items()]
    if problem.sense:
        rows.append((problem.objective_name, objective_at(problem, values), problem.objective(point)))
    head = (Cell(), Cell(voice.say("Floating point")), Cell(heading))
    cells = [(Cell((voice.name(n),)), Cell((real(near, voice),)), Cell((voice.number(at),))) for n, near, at in rows]
    return Grid("table", (head, *cells), head=1, stub=1, rules_above=(len(rows),) if problem.sense else ())


def _heading(point: Point, voice: Voice) -> Line:
    return voice.say("Exact vertex") if cornered(voice.problem, point)[1] else voice.say("Exact point")


def _approached(outcome: Approached, voice: Voice) -> Verdict:
    exact, point = verdict(outcome, voice), outcome.certificate.point
    how = voice.say(
        "The method ends within {tolerance} of the optimum. To round its point, the largest variables are taken "
        "as a basis, which is then solved in fractions.",
        tolerance=real(outcome.tolerance, voice, trim=True),
    )
    more = voice.say("Simplex pivots needed from there: {count}.", count=outcome.pivots) if outcome.pivots else ()
    middle: Blocks = ()
    if outcome.other is not None:
        middle = (
            voice.sentence("Where many points are optimal, the iterates may end between the vertices, not at one."),
        )
    table = _beside(outcome.values, point, _heading(point, voice), voice)
    *remarks, proof = exact.details
    # The table takes the place of a long point's list.
    listed = int(len(voice.problem.own(point)) > INLINE_VALUES)
    return Verdict(exact.line, (table, paragraph(how, more), *remarks[listed:], *middle, proof))


def _found(outcome: Found, voice: Voice) -> Verdict:
    point = outcome.certificate.point
    why = voice.sentence("Beside it stands an exact feasible point, which proves that the region is not empty.")
    table = _beside(outcome.values, point, _heading(point, voice), voice)
    line = voice.say("The method has found a feasible point.")
    return Verdict(line, (table, why, proofs.feasibility(point, voice)))


def _halted(outcome: Halted, voice: Voice) -> Verdict:
    return Verdict(voice.say("The method stopped without an answer."), (voice.sentence(ADVICE[outcome.reason]),))


NARRATORS = (_settled,)
VERDICTS = (_approached, _found, _halted)
