"""The sections of a run of column generation: the split, then one for each iteration."""

from collections.abc import Iterator
from dataclasses import replace
from functools import singledispatch

from app.explain.blocks import Block, Blocks, Fold, Formula, Line, Section, Sentence, joined, paragraph
from app.explain.decomposition import reasons
from app.explain.decomposition.board import MasterView
from app.explain.decomposition.rows import constraints_named
from app.explain.decomposition.symbols import lettered
from app.explain.simplex import endings
from app.explain.simplex.view import View
from app.explain.simplex.wording import SIMPLEX_NARRATORS
from app.explain.style import Style
from app.explain.teacher import narrate
from app.methods.decomposition.linear import simplex_for
from app.methods.decomposition.split import Split
from app.methods.decomposition.state import Decomposed, Exchanged, Inner, Priced, SubproblemOpened
from app.methods.dialogue import Step
from app.methods.integer.branching.relaxations import solved
from app.methods.simplex.state import Standardised
from app.model.problem import Problem

# The pivots of a subproblem that nobody opened are shown in this many iterations, if its tableau is this small.
SHOWN_ROUNDS, SHOWN_TABLEAU = 4, 60


def inner_style(subproblem: Problem, style: Style) -> Style:
    return Style.of(simplex_for(subproblem), style.language, style.notation)


@singledispatch
def parts(split: Split, style: Style) -> Blocks:
    """Which rows went where, and why that is a problem in new variables."""
    kept = style.say("The subproblem keeps only the variables’ signs and bounds.")
    if split.kept:
        rows = constraints_named(split.kept, style)
        kept = style.say("The subproblem keeps {rows}, with the variables’ signs and bounds.", rows=rows)
    linking = style.say("The master keeps {rows}.", rows=constraints_named(split.linking, style))
    why = style.say(
        "Every point of the subproblem’s set is an average of its vertices, with weights {weight}, plus multiples "
        "{multiple} of its rays. The master’s variables are these weights and multiples, and its last row, of "
        "convexity, makes the weights add up to 1. Its columns are made only as they are needed.",
        weight=lettered("λαβ", style, "j"),
        multiple=lettered("μνκ", style, "j"),
    )
    blocks = (paragraph(kept, linking if split.linking else ()), Sentence(why))
    if all(v.lower is not None or v.upper is not None for v in split.problem.variables):
        return blocks
    note = style.say("With a free variable the set may have no vertex, so its basic solutions stand in for them.")
    return *blocks, Sentence(note, "note")


def _decomposed(step: Decomposed, style: Style) -> Section:
    board, master = MasterView(step.at, style), step.at.master
    if master.in_phase_one:
        start = style.say(
            "No feasible basis is at hand. Phase one starts from artificial variables, and minimises their sum {w}.",
            w=board.goal,
        )
    else:
        start = style.say(
            "The subproblem’s point {vertex} meets the master’s rows, so it gives a feasible basis.",
            vertex=board.symbols.located(master.basis[-1]),
        )
    return Section(style.say("Master and subproblem"), (*parts(step.at.split, style), Sentence(start)), start)


def _pivots(board: MasterView) -> Blocks:
    at = board.at
    if at.is_integer or at.state.opened or at.number > SHOWN_ROUNDS or not at.subproblem.costs:
        return ()
    first, opening = simplex_for(at.subproblem).start()
    if not first.tableau.rows or first.tableau.size > SHOWN_TABLEAU:
        return ()
    # The standard form is the same at every iteration.
    steps: list[Step] = [step for step in opening if at.number == 1 or not isinstance(step, Standardised)]
    last, style = solved(first, steps), inner_style(at.subproblem, board.style)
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


def new_column(board: MasterView) -> Blocks:
    column = board.at.entering
    sums = (Sentence(reasons.column_sums(board, column)),) if column.point else ()
    return *sums, Formula((reasons.updating(board, column),))


def _priced(board: MasterView) -> Iterator[Block]:
    """From the basis to the column that enters, if one does."""
    at, column = board.at, board.at.state.entering
    yield from board.master()
    if column and not column.point:
        yield Sentence(reasons.slack_effect(board, column))
    else:
        yield from [Sentence(reasons.no_slack(board))] if at.master.idle_slacks else []
        yield from board.subproblem()
        yield from _pivots(board)
        yield paragraph(reasons.result(board), reasons.bound(board))
        yield Sentence(reasons.meaning(board, column.kind if column else "optimal"))
    if column:
        yield from new_column(board)


def _exchanged(step: Exchanged, style: Style) -> Section:
    at, board = step.at, MasterView(step.at, style)
    after = MasterView(replace(at, state=replace(at.state, master=step.after)), style)
    news: Line = ()
    if step.after.in_phase_one:
        reached = style.say("The pivot gives {standing}.", standing=after.standing)
    elif style.problem.sense:
        reached = style.say(
            "The pivot gives {standing}, at {mixture}.", standing=after.standing, mixture=reasons.mixture(after)
        )
    else:
        reached = ()
    if at.master.in_phase_one and not step.after.in_phase_one:
        news = style.say("Every artificial variable is now 0, so phase one is over.")
    ratios = board.basis(at.entering, ratios=True, pivot=step.row)
    title = style.say("{x} enters, {y} leaves", x=board.symbols.variable(at.entering), y=board.basic(step.row))
    ending = paragraph(reasons.leaving(board, step.row), news, reached)
    return Section(joined(board.stage(), title, by=": "), (*_priced(board), ratios, ending), news)


def _last(step: Priced, style: Style) -> Section:
    board, column = MasterView(step.at, style), step.at.state.entering
    if column is None:
        return Section(joined(board.stage(), style.say("no column enters"), by=": "), tuple(_priced(board)))
    title = style.say("{x} enters", x=board.symbols.variable(column))
    blocks = (*_priced(board), board.basis(column), Sentence(reasons.leaving(board, None)))
    return Section(joined(board.stage(), title, by=": "), blocks)


def _opened(step: SubproblemOpened, style: Style) -> Section:
    board = MasterView(step.at, style)
    return Section(joined(board.stage(), style.say("The subproblem’s pivots"), by=" · "), board.subproblem())


def _inner(step: Inner, style: Style) -> Section | None:
    for section in narrate(SIMPLEX_NARRATORS, (step.step,), inner_style(step.subproblem, style)):
        return replace(section, title=joined(style.say("Subproblem"), section.title, by=" · "))
    return None


NARRATORS = (_decomposed, _exchanged, _last, _opened, _inner)
