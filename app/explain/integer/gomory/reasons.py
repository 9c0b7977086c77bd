"""Why a row is the source of a cut, and why the cuts are over."""

from app.explain.blocks import Line, joined
from app.explain.maths import Math
from app.explain.simplex.focus import Focus
from app.explain.style import Style
from app.methods.integer.gomory.preparation import fractional
from app.methods.integer.gomory.state import Cutting, Source, SourceChoice


def current_value(source: Source, style: Style) -> Math:
    return style.equals(source.name, source.value / source.factor + source.origin)


def on_row(source: Source) -> Focus:
    return Focus(flagged={(None, None)}) if source.row is None else Focus(row=source.row)


def why_source(choice: SourceChoice, style: Style) -> Line:
    source, pick = choice.source, choice.pick
    if source.row is None:
        first = style.say("No integer point has {value}.", value=current_value(source, style))
    else:
        first = style.say("{value} is not whole, so its row gives a cut.", value=current_value(source, style))
    about = {"pick": style.name(pick.name), "part": style.number(fractional(pick.value))}
    if choice.rule == "order":
        return joined(first, style.say("The lexicographic method takes the first such row, the objective’s included."))
    if choice.rule == "asked" and source == pick:
        return joined(first, style.say("It is the source that was asked for."))
    if choice.rule == "asked":
        return joined(first, style.say("The source asked for was {pick}, but this one is valid too.", **about))
    refused = style.say("The source that was asked for gives no cut here.") if choice.rule == "instead" else ()
    if source == pick:
        return joined(refused, first, style.say("No other source has a larger fractional part than {part}.", **about))
    other = style.say("The largest fractional part, {part}, would pick {pick}, but this row is valid too.", **about)
    return joined(refused, first, other)


def integer_point(state: Cutting, style: Style) -> Line:
    whole = style.say("Every integer variable has a whole value.")
    if not state.inner.has_objective:
        return whole
    if not state.cuts:
        return joined(whole, style.say("The relaxation’s optimum is the problem’s, and no cut is needed."))
    return joined(whole, style.say("No cut removed an integer point, so the best point that is left is the optimum."))
