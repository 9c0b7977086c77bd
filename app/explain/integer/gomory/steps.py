"""The sections of a run of Gomory's method, and the verdict of one that stalls."""

from collections.abc import Iterator

from app.explain.blocks import Blocks, Bullets, Line, Offer, Section, Sentence, joined, paragraph
from app.explain.integer.gomory import derivation, reasons
from app.explain.simplex import endings, pivots
from app.explain.simplex.board import arithmetic, board
from app.explain.simplex.view import View
from app.explain.sizes import fits_a_session
from app.explain.style import Style
from app.explain.verdicts import Verdict, verdict
from app.methods.integer.gomory.preparation import MadeWhole
from app.methods.integer.gomory.state import (
    CutAdded,
    CutsDropped,
    CutsStalled,
    LexicographicBegins,
    RelaxationUnbounded,
    TiePivot,
)
from app.methods.outcomes import Stopped
from app.model.numbers import Q
from app.model.plain import plain_text


def _prepared(step: MadeWhole, style: Style) -> Section:
    plan = style.sentence(
        "First the simplex solves the linear relaxation, which allows fractions. While its point is not integer, "
        "a cut removes that point and keeps every integer one."
    )
    changes = tuple(_changes(step, style))
    if not changes:
        return Section(style.say("The plan"), (plan,))
    lead = style.sentence(
        "A cut counts on slacks and shifted variables being whole, so the data are made whole first. "
        "No integer point is lost:"
    )
    news = joined(style.say("The data were made whole first."), *changes[:3], ("…",) * (len(changes) > 3))
    return Section(style.say("Whole data"), (plan, lead, Bullets(changes)), news)


def _changes(step: MadeWhole, style: Style) -> Iterator[Line]:
    for number, (row, factor) in enumerate(zip(step.whole.constraints, step.factors, strict=True), start=1):
        if factor != 1:
            yield style.say(
                "Constraint {number} is multiplied by {factor}: {after}.",
                number=number,
                factor=factor,
                after=style.constraint(row),
            )
    for old, new in zip(step.written.variables, step.whole.variables, strict=True):
        x = style.name(old.name)
        for relation, before, after in ((">=", old.lower, new.lower), ("<=", old.upper, new.upper)):
            if before is not None and after is not None and before != after:
                yield style.say(
                    "As {x} is integer, {before} becomes {after}.",
                    x=x,
                    before=style.math(x, relation, before),
                    after=style.math(x, relation, after),
                )


def _cut_added(step: CutAdded, style: Style) -> Section:
    view, number = View(step.state.inner, style), step.state.cuts + 1
    solved = (
        style.say("The relaxation is solved, with {value}.", value=view.objective_value)
        if view.state.has_objective
        else ()
    )
    why = paragraph(solved, reasons.why_source(step.choice, style))
    blocks = (*board(view, reasons.on_row(step.source)), why, *derivation.derivation(step, style))
    title = style.say("Cut {number}, from the row of {x}", number=number, x=style.name(step.source.name))
    news = style.say("Cut {number} is the new row {row}.", number=number, row=derivation.new_row(step, style))
    return Section(title, blocks, news)


def _relaxation_unbounded(step: RelaxationUnbounded, style: Style) -> Section:
    view = View(step.state, style)
    assert step.state.ending is not None
    news = style.say(
        "The relaxation is unbounded. So the problem is unbounded if it has any integer point, and infeasible if not. "
        "To find out which, the objective is replaced by 0, and the cuts look for such a point."
    )
    return Section(
        style.say("An unbounded relaxation"), (*endings.closing(view, step.state.ending), Sentence(news)), news
    )


def _lexicographic_begins(step: LexicographicBegins, style: Style) -> Section:
    if step.free is None:
        why = style.say("The cuts have stalled, so Gomory’s lexicographic method takes over.")
    else:
        why = style.say(
            "Both parts of the free variable {x} are nonbasic, and a cut would treat them as unrelated. "
            "So Gomory’s lexicographic method takes over.",
            x=style.name(step.free),
        )
    news = joined(
        why,
        style.say(
            "Of the relaxation’s optima it takes the one that makes these greatest, one after another: {order}. "
            "Each cut comes from the first row that is fractional, in that order, after the objective’s.",
            order=joined(*((style.sum([(Q(-sign), style.name(name))]),) for name, sign in step.order), by=", "),
        ),
    )
    return Section(style.say("The lexicographic method"), (Sentence(news),), news)


def _tie_pivot(step: TiePivot, style: Style) -> Section:
    view = View(step.state, style)
    why = style.say(
        "The {-reduced cost} of {x} is 0, and it leads toward an optimum that is lexicographically better. "
        "So it enters, and {y} leaves by the ratio test.",
        x=view.name(step.entering),
        y=view.name(step.leaving),
    )
    blocks = (*pivots.marked_board(step, style), Sentence(why), *arithmetic(step, style))
    return Section(pivots.title(step, style), blocks, why)


def _cuts_dropped(step: CutsDropped, style: Style) -> Section:
    news = style.say(
        "A cut whose slack is basic no longer holds the point in place, so its row and column are dropped: {slacks}.",
        slacks=style.point(step.slacks),
    )
    return Section(style.say("Slack cuts are dropped"), (Sentence(news),), news)


def _stalled(outcome: CutsStalled, style: Style) -> Verdict:
    said = verdict(Stopped(outcome.limit, outcome.known), style)
    why = style.sentence(
        "Mixed-integer cuts may close in on the optimum for ever without reaching it. "
        "Branch-and-bound suits this problem better."
    )
    fields = {"problem": plain_text(style.problem), "method": "branch-and-bound"}
    offer: Blocks = (Offer(style.say("Solve it by branch-and-bound"), fields),) if fits_a_session(style.problem) else ()
    return Verdict(said.line, (*said.details, why, *offer))


NARRATORS = (_prepared, _cut_added, _relaxation_unbounded, _lexicographic_begins, _tie_pivot, _cuts_dropped)
VERDICTS = (_stalled,)
