"""A Lagrangian bound, beside the linear relaxation's and the integer optimum."""

from collections.abc import Iterator

from app.explain.blocks import Block, Blocks, Cell, Grid, Line, Offer, paragraph
from app.explain.duality.sums import left, ruled
from app.explain.lagrangian.function import multipliers_are
from app.explain.lagrangian.moves import iterates
from app.explain.maths import Math
from app.explain.numerals import decimal
from app.explain.sizes import fits_a_session
from app.explain.verdicts import Verdict, at_point
from app.explain.voice import Voice
from app.methods.lagrangian.outcomes import DualSolved, closes, sharpened
from app.methods.lagrangian.relaxation import Relaxation
from app.methods.lagrangian.subgradient import OutOfSteps
from app.methods.lagrangian.yardsticks import Yardstick, Yardsticks
from app.model.numbers import Q
from app.model.plain import plain_text
from app.model.problem import Point


def _limit(bound: Math, voice: Voice) -> Math:
    return voice.math(voice.name(voice.problem.objective_name), "<=" if voice.problem.sense == "max" else ">=", bound)


def _row(label: Line, stick: Yardstick, voice: Voice) -> tuple[Cell, ...]:
    if stick.value is None:
        words = voice.say("too long to find") if stick.status == "stopped" else voice.say("there is none")
        return left(*label), Cell(words), Cell()
    rounded = Math((decimal(stick.value, voice.language.decimal_mark),))
    return left(*label), Cell((voice.number(stick.value),)), Cell((rounded,), ("faint",))


def comparison(bound: Q, others: Yardsticks, voice: Voice) -> Grid:
    rows = [
        _row(voice.say("Linear relaxation"), others.linear, voice),
        _row(voice.say("Lagrangian bound"), Yardstick("optimal", bound), voice),
        _row(voice.say("Integer optimum"), others.integer, voice),
    ]
    return ruled(((), (voice.name(voice.problem.objective_name),), ()), rows[: 3 if voice.problem.has_integers else 2])


def _consequences(bound: Q, incumbent: Point | None, voice: Voice) -> Iterator[Block]:
    problem, whole = voice.problem, sharpened(bound, voice.problem)
    if whole != bound:
        yield voice.sentence("The objective can only be whole, so {bound}.", bound=_limit(voice.number(whole), voice))
    if incumbent is None:
        return
    where, values = at_point(incumbent, voice)
    value = voice.equals(problem.objective_name, problem.objective(incumbent))
    found = voice.say("The best feasible point met on the way has {value}, with {point}.", value=value, point=where)
    proved = voice.say("It reaches the bound, so it is optimal.") if closes(bound, incumbent, problem) else ()
    yield paragraph(found, proved)
    yield from values


def _lessons(bound: Q, others: Yardsticks, voice: Voice) -> Iterator[Line]:
    """Of the dual's own optimum."""
    if not voice.problem.has_integers:
        yield voice.say("With no integer variable, the dual’s optimum is the problem’s own.")
        return
    linear, integer = others.linear.value, others.integer.value
    if linear == bound:
        yield voice.say(
            "The bound is no better than the linear relaxation’s. That always happens when the constraints "
            "that are kept have only whole vertices (the integrality property)."
        )
    elif linear is not None:
        yield voice.say(
            "The bound beats the linear relaxation’s by {gain}, because the subproblem keeps its variables whole.",
            gain=abs(bound - linear),
        )
    if integer == bound:
        yield voice.say("There is no duality gap.")
    elif integer is not None:
        yield voice.say("No multipliers can close the duality gap of {gap}.", gap=abs(integer - bound))
    elif others.integer.status == "infeasible":
        yield voice.say("The dual has an optimum, though no integer point is feasible.")


def _solved(outcome: DualSolved, voice: Voice) -> Verdict:
    line = voice.say(
        "The dual is solved: the best bound is {bound}, with {multipliers}.",
        bound=_limit(voice.number(outcome.bound), voice),
        multipliers=multipliers_are(outcome.relaxation, outcome.multipliers, voice),
    )
    details = [
        *_consequences(outcome.bound, outcome.incumbent, voice),
        comparison(outcome.bound, outcome.yardsticks, voice),
    ]
    lessons = tuple(_lessons(outcome.bound, outcome.yardsticks, voice))
    return Verdict(line, (*details, *([paragraph(*lessons)] if lessons else [])))


def _exactly(relaxation: Relaxation, voice: Voice) -> Blocks:
    if not fits_a_session(voice.problem):
        return ()
    rows = ", ".join(str(i + 1) for i in relaxation.linking)
    fields = {"problem": plain_text(voice.problem), "method": "lagrange-columns", "relax": rows}
    return (Offer(voice.say("Solve this dual exactly, by column generation"), fields),)


def _out_of_steps(outcome: OutOfSteps, voice: Voice) -> Verdict:
    known, relaxation = outcome.known, outcome.relaxation
    best = next(k for k, each in enumerate(outcome.trail) if each.value == known["bound"])
    line = voice.say(
        "The run stops at iteration {last}. The best bound is {bound}, from iteration {best}.",
        last=len(outcome.trail) - 1,
        bound=_limit(voice.number(known["bound"]), voice),
        best=best,
    )
    why = voice.sentence(
        "It is valid, with {multipliers}. Other multipliers may give a better one: this method can rule that out "
        "only when the bound reaches the incumbent.",
        multipliers=multipliers_are(relaxation, known["multipliers"], voice),
    )
    return Verdict(
        line,
        (
            why,
            *_consequences(known["bound"], known.get("values"), voice),
            comparison(known["bound"], outcome.yardsticks, voice),
            *_exactly(relaxation, voice),
            iterates(outcome.trail, relaxation, voice),
        ),
    )


VERDICTS = (_solved, _out_of_steps)
