"""The verdicts of the integer methods."""

from app.explain import proofs
from app.explain.blocks import Block, Blocks, Fold, Formula
from app.explain.maths import Math
from app.explain.statement import typed_voice
from app.explain.verdicts import Verdict, at_point, optimum, verdict
from app.explain.voice import Voice
from app.methods.integer.divisibility import Fence, Indivisible, fences
from app.methods.integer.outcomes import IntegerFeasible, IntegerInfeasible, IntegerOptimal, IntegerUnbounded
from app.methods.outcomes import Unbounded
from app.model.certificates import Farkas, Ray
from app.model.problem import Point


def _optimal(outcome: IntegerOptimal, voice: Voice) -> Verdict:
    said = optimum(outcome.point, voice)
    return Verdict(said.line, (*said.details, _check(outcome.point, voice)))


def _feasible(outcome: IntegerFeasible, voice: Voice) -> Verdict:
    where, values = at_point(outcome.point, voice)
    line = voice.say("The constraints can all be met, with {point}.", point=where)
    return Verdict(line, (*values, _check(outcome.point, voice)))


def _infeasible(outcome: IntegerInfeasible, voice: Voice) -> Verdict:
    line = voice.say("The problem is infeasible: no integer point meets all its constraints.")
    if isinstance(outcome.reason, Farkas):
        relaxed = voice.sentence("Even the linear relaxation, which allows fractions, has no feasible point.")
        return Verdict(line, (relaxed, proofs.infeasibility(outcome.reason, voice)))
    return Verdict(line, indivisibility(outcome.reason, voice) if outcome.reason else ())


def _unbounded(outcome: IntegerUnbounded, voice: Voice) -> Verdict:
    said = verdict(Unbounded(Ray(outcome.point, outcome.direction)), typed_voice(voice))
    why = voice.sentence(
        "An unbounded relaxation alone would not show this. But the ray below starts at an integer point, "
        "and reaches a better one at every whole value of {t}.",
        t=voice.fresh("tλ"),
    )
    return Verdict(said.line, (why, *said.details))


def _check(point: Point, voice: Voice) -> Fold:
    check = proofs.feasibility(point, typed_voice(voice))
    return Fold(check.title, (*check.blocks, voice.sentence("Every integer variable has a whole value.")))


def indivisibility(reason: Indivisible, voice: Voice) -> Blocks:
    """Why whole numbers alone rule out every point."""
    form = voice.linear(reason.terms)
    if not reason.weights:
        return _narrow_range(reason, form, voice)
    why = voice.sentence(
        "With whole coefficients and integer variables, the left side is a whole number. But {rhs} is not.",
        rhs=reason.low,
    )
    return (*_derivation(reason, voice), Formula((voice.math(form, "=", reason.low),)), why)


def _derivation(reason: Indivisible, voice: Voice) -> list[Block]:
    used = [(i, weight) for i, weight in enumerate(reason.weights) if weight]
    if len(used) > 1:
        weights = [(voice.number(weight),) for weight in reason.weights]
        return [
            voice.sentence("Multiply each equation by its number, and add them up."),
            proofs.constraint_table([voice.say("Multiplier")], [weights], voice),
        ]
    ((row, weight),) = used
    equation = voice.constraint(voice.problem.constraints[row])
    if weight == 1:
        return [voice.sentence("Look at constraint {number}:", number=row + 1)]
    if weight.numerator == 1:
        return [voice.sentence("Divide {equation} by {divisor}:", equation=equation, divisor=1 / weight)]
    return [voice.sentence("Multiply {equation} by {factor}:", equation=equation, factor=weight)]


def _narrow_range(reason: Indivisible, form: Math, voice: Voice) -> Blocks:
    ends = [end for end in fences(voice.problem) if end.terms == reason.terms]
    low = max((end for end in ends if end.is_low), key=lambda end: end.value)
    high = min((end for end in ends if not end.is_low), key=lambda end: end.value)
    return (
        voice.sentence("Together, {first} and {second} give:", first=_source(low, voice), second=_source(high, voice)),
        Formula((voice.math(reason.low, "<=", form, "<=", reason.high),)),
        voice.sentence("But {sum} must be a whole number, and there is none in that range.", sum=form),
    )


def _source(end: Fence, voice: Voice) -> Math:
    if end.row is None:
        return voice.math(voice.linear(end.terms), ">=" if end.is_low else "<=", end.value)
    return voice.constraint(voice.problem.constraints[end.row])


VERDICTS = (_optimal, _feasible, _infeasible, _unbounded)
