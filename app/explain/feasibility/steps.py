"""The steps that both methods take: the rows, the equations, and a value on the way back."""

from app.explain.blocks import Blocks, Formula, Line, Section, Sentence, paragraph
from app.explain.feasibility.phrases import bounds_shown, needed, rows_shown, solved, span, tag, worked
from app.explain.voice import Voice
from app.methods.feasibility.elimination import LISTED
from app.methods.feasibility.equations import Stated, Substitution
from app.methods.feasibility.intervals import Interval, Picked
from app.model.numbers import Q


def _stated(step: Stated, voice: Voice) -> Section:
    system = step.system
    lead = voice.say("We number the rows. The variables’ signs and bounds are rows like any other.")
    objective = objective_row(step, voice)
    return Section(voice.say("The system"), (paragraph(lead, objective), *rows_shown(system.rows, system.names, voice)))


def objective_row(step: Stated, voice: Voice) -> Line:
    if step.z is None:
        return ()
    problem, z, row = voice.problem, voice.name(step.z), tag(step.system.rows[-1])
    tie = voice.math(z, "<=" if problem.sense == "max" else ">=", voice.linear(problem.costs, problem.constant))
    if problem.sense == "max":
        return voice.say(
            "Row {row} says {tie}: we keep {z} for last, and look for its largest value.", row=row, tie=tie, z=z
        )
    return voice.say(
        "Row {row} says {tie}: we keep {z} for last, and look for its smallest value.", row=row, tie=tie, z=z
    )


def _substitution(step: Substitution, voice: Voice) -> Section:
    x, row, value = voice.name(step.name), tag(step.solved.row), solved(step.solved, voice)
    if not step.changed:
        then = voice.say("No other row has {x}, so the equation is set aside until the way back.", x=x)
    elif len(step.changed) > LISTED:
        then = voice.say("We put this in place of {x} in every other row.", x=x)
    else:
        moves = (voice.say("{old} becomes {new}", old=tag(old), new=tag(new)) for old, new in step.changed)
        then = voice.say("We put this in place of {x}: {moves}.", x=x, moves=voice.listed(moves))
    blocks = (
        voice.sentence("Row {row} is an equation, so we solve it for {x}:", row=row, x=x),
        Formula((value,)),
        Sentence(then),
        *rows_shown(step.after.rows, step.after.names, voice),
    )
    news = voice.say("An equation gave {value}, which was put into the other rows.", value=value)
    return Section(voice.say("An equation removes {x}", x=x), blocks, news if len(step.solved.terms) < 5 else ())


def known_values(interval: Interval, voice: Voice) -> Line:
    known = needed(interval)
    return voice.say("We already have {values}.", values=voice.point(known)) if known else ()


def taken(interval: Interval, value: Q, voice: Voice) -> Line:
    chosen = voice.equals(interval.name, value)
    if interval.is_point:
        return voice.say("Only {value} fits.", value=chosen)
    return voice.say("Any {interval} will do, and we take {value}.", interval=span(interval, voice), value=chosen)


def picking(step: Picked, voice: Voice) -> Blocks:
    interval, x = step.interval, voice.name(step.interval.name)
    if [bound.relation for bound in interval.bounds] == ["="]:
        (bound,) = interval.bounds
        lead = voice.say("The equation {row} gives:", row=tag(bound.row))
        return paragraph(known_values(interval, voice), lead), Formula((worked(bound, interval.known, voice),))
    if not interval.bounds:
        return (paragraph(voice.say("No row bounds {x}.", x=x), taken(interval, step.value, voice)),)
    return (
        paragraph(known_values(interval, voice), voice.say("The bounds on {x} are:", x=x)),
        *bounds_shown(interval.bounds, voice, interval.known),
        Sentence(taken(interval, step.value, voice)),
    )


def _picked(step: Picked, voice: Voice) -> Section:
    title = voice.say("The way back: {value}", value=voice.equals(step.interval.name, step.value))
    return Section(title, picking(step, voice))


NARRATORS = (_stated, _substitution, _picked)
