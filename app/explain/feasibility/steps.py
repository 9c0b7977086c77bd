"""The steps that both methods take: the rows, the equations, and a value on the way back."""

from app.explain.blocks import Blocks, Formula, Line, Section, Sentence, paragraph
from app.explain.feasibility.phrases import bounds_shown, rows_shown, solved, span, tag, values_used, worked
from app.explain.style import Style
from app.methods.feasibility.elimination import LISTED
from app.methods.feasibility.equations import RowsNumbered, Substituted
from app.methods.feasibility.intervals import RowInterval, ValuePicked
from app.model.numbers import Q


def _stated(step: RowsNumbered, style: Style) -> Section:
    system = step.system
    lead = style.say("We number the rows. The variables’ signs and bounds are rows like any other.")
    objective = objective_row(step, style)
    return Section(style.say("The system"), (paragraph(lead, objective), *rows_shown(system.rows, system.names, style)))


def objective_row(step: RowsNumbered, style: Style) -> Line:
    if step.z is None:
        return ()
    problem, z, row = style.problem, style.name(step.z), tag(step.system.rows[-1])
    tie = style.math(z, "<=" if problem.sense == "max" else ">=", style.linear(problem.costs, problem.constant))
    if problem.sense == "max":
        return style.say(
            "Row {row} says {tie}: we keep {z} for last, and look for its largest value.", row=row, tie=tie, z=z
        )
    return style.say(
        "Row {row} says {tie}: we keep {z} for last, and look for its smallest value.", row=row, tie=tie, z=z
    )


def _substitution(step: Substituted, style: Style) -> Section:
    x, row, value = style.name(step.name), tag(step.solved.row), solved(step.solved, style)
    if not step.changed:
        then = style.say("No other row has {x}, so the equation is set aside until the way back.", x=x)
    elif len(step.changed) > LISTED:
        then = style.say("We put this in place of {x} in every other row.", x=x)
    else:
        moves = (style.say("{old} becomes {new}", old=tag(old), new=tag(new)) for old, new in step.changed)
        then = style.say("We put this in place of {x}: {moves}.", x=x, moves=style.listed(moves))
    blocks = (
        style.sentence("Row {row} is an equation, so we solve it for {x}:", row=row, x=x),
        Formula((value,)),
        Sentence(then),
        *rows_shown(step.after.rows, step.after.names, style),
    )
    news = style.say("An equation gave {value}, which was put into the other rows.", value=value)
    return Section(style.say("An equation removes {x}", x=x), blocks, news if len(step.solved.terms) < 5 else ())


def known_values(interval: RowInterval, style: Style) -> Line:
    known = values_used(interval)
    return style.say("We already have {values}.", values=style.point(known)) if known else ()


def taken(interval: RowInterval, value: Q, style: Style) -> Line:
    chosen = style.equals(interval.name, value)
    if interval.is_point:
        return style.say("Only {value} fits.", value=chosen)
    return style.say("Any {interval} will do, and we take {value}.", interval=span(interval, style), value=chosen)


def picking(step: ValuePicked, style: Style) -> Blocks:
    interval, x = step.interval, style.name(step.interval.name)
    if [bound.relation for bound in interval.bounds] == ["="]:
        (bound,) = interval.bounds
        lead = style.say("The equation {row} gives:", row=tag(bound.row))
        return paragraph(known_values(interval, style), lead), Formula((worked(bound, interval.known, style),))
    if not interval.bounds:
        return (paragraph(style.say("No row bounds {x}.", x=x), taken(interval, step.value, style)),)
    return (
        paragraph(known_values(interval, style), style.say("The bounds on {x} are:", x=x)),
        *bounds_shown(interval.bounds, style, interval.known),
        Sentence(taken(interval, step.value, style)),
    )


def _picked(step: ValuePicked, style: Style) -> Section:
    title = style.say("The way back: {value}", value=style.equals(step.interval.name, step.value))
    return Section(title, picking(step, style))


NARRATORS = (_stated, _substitution, _picked)
