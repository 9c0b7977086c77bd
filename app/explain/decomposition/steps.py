"""The sections of a run of column generation: the split, then one for each iteration."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.blocks import Block, Blocks, Fold, Formula, Line, Section, Sentence, joined, paragraph
from app.explain.decomposition import reasons
from app.explain.decomposition.view import INVERSE, MasterView
from app.explain.simplex import endings
from app.explain.simplex.view import View
from app.explain.simplex.wording import SIMPLEX_NARRATORS
from app.explain.style import Style
from app.explain.teacher import Narrator, narrate
from app.methods.decomposition.generation import Decomposed, LastIteration, MasterPivot
from app.methods.decomposition.split import simplex_for
from app.methods.dialogue import Step
from app.methods.integer.branching.relaxations import finish_simplex
from app.methods.simplex.state import Standardised
from app.model.problem import Problem

# The pivots of a subproblem that nobody opened are shown in this many iterations, if its tableau is this small.
SHOWN_ROUNDS, SHOWN_TABLEAU = 4, 60


def inner_style(subproblem: Problem, style: Style) -> Style:
    """The style in which to word the simplex on a subproblem, whose objective and slacks are not the problem's."""
    return Style.of(simplex_for(subproblem), style.language, style.notation)


def _start(view: MasterView) -> Section:
    style, master = view.style, view.at.master
    if master.in_phase_one:
        start = style.say(
            "No feasible basis is at hand. Phase one starts from artificial variables, and minimises their sum {w}.",
            w=view.goal,
        )
    else:
        start = style.say(
            "The subproblem’s point {vertex} meets the master’s rows, so it gives a feasible basis.",
            vertex=view.source_with_coordinates(master.basis[-1]),
        )
    return Section(style.say("Master and subproblem"), (*view.introduction(), Sentence(start)), start)


def _pivots(view: MasterView) -> Blocks:
    """The subproblem's simplex as a fold, in the first iterations of a small problem."""
    at = view.at
    if at.is_integer or at.state.opened or at.number > SHOWN_ROUNDS or not at.subproblem.costs:
        return ()
    first, opening = simplex_for(at.subproblem).start()
    if not first.tableau.rows or first.tableau.size > SHOWN_TABLEAU:
        return ()
    # The standard form is the same at every iteration.
    steps: list[Step] = [step for step in opening if at.number == 1 or not isinstance(step, Standardised)]
    last, style = finish_simplex(first, steps), inner_style(at.subproblem, view.style)
    assert last.ending is not None
    blocks = [
        block
        for each in narrate(SIMPLEX_NARRATORS, steps, style)
        for block in (Sentence(each.title, "note"), *each.blocks)
    ]
    blocks += [
        Sentence(style.say("The last {-tableau}"), "note"),
        *endings.closing(View(replace(last, chosen=None), style), last.ending),
    ]
    return (Fold(style.say("The subproblem’s pivots"), tuple(blocks)),)


def new_column(view: MasterView) -> Blocks:
    column = view.at.entering
    sums = (Sentence(reasons.column_sums(view, column)),) if column.point else ()
    updated = view.column_vector(view.at.master.in_current_basis(column))
    return *sums, Formula((view.style.math(INVERSE, view.column_vector(column.entries), "=", updated),))


def _pricing_blocks(view: MasterView) -> Iterator[Block]:
    """An iteration's first part: from the basis to the column that enters, if one does."""
    at, column = view.at, view.at.state.entering
    yield from view.master()
    if column and not column.point:
        yield Sentence(reasons.slack_effect(view, column))
    else:
        yield from [Sentence(reasons.no_slack(view))] if at.master.nonbasic_slacks else []
        yield from view.subproblem()
        yield from _pivots(view)
        yield paragraph(reasons.result(view), reasons.bound(view))
        yield Sentence(reasons.column_reason(view, column.kind if column else "optimal"))
    if column:
        yield from new_column(view)


def _iteration(view: MasterView, step: MasterPivot) -> Section:
    at, style = view.at, view.style
    after = MasterView(replace(at, state=replace(at.state, master=step.after)), style)
    news: Line = ()
    if step.after.in_phase_one:
        reached = style.say("The pivot gives {standing}.", standing=after.current_value)
    elif style.problem.sense:
        reached = style.say(
            "The pivot gives {standing}, at {mixture}.", standing=after.current_value, mixture=reasons.mixture(after)
        )
    else:
        reached = ()
    if at.master.in_phase_one and not step.after.in_phase_one:
        news = style.say("Every artificial variable is now 0, so phase one is over.")
    ratios = view.basis(at.entering, ratios=True, pivot=step.row)
    title = style.say("{x} enters, {y} leaves", x=view.variable(at.entering), y=view.basic(step.row))
    ending = paragraph(reasons.leaving_reason(view, step.row), news, reached)
    return Section(joined(view.stage(), title, by=": "), (*_pricing_blocks(view), ratios, ending), news)


def _last_iteration(view: MasterView) -> Section:
    style, column = view.style, view.at.state.entering
    if column is None:
        return Section(joined(view.stage(), style.say("no column enters"), by=": "), tuple(_pricing_blocks(view)))
    title = style.say("{x} enters", x=view.variable(column))
    blocks = (*_pricing_blocks(view), view.basis(column), Sentence(reasons.leaving_reason(view, None)))
    return Section(joined(view.stage(), title, by=": "), blocks)


def master_narrator(view_type: type[MasterView]) -> Narrator:
    """Makes the narrator of the master's steps, which words them through a method's own kind of view."""

    def narrator(step: Decomposed | MasterPivot | LastIteration, style: Style) -> Section:
        view = view_type(step.at, style)
        if isinstance(step, MasterPivot):
            return _iteration(view, step)
        return _start(view) if isinstance(step, Decomposed) else _last_iteration(view)

    return narrator
