"""One iteration: its board, its reasons, the work that it takes and what it achieves."""

from app.explain.blocks import Blocks, Formula, Line, Section, Sentence, joined
from app.explain.simplex import lexicographic, reasons
from app.explain.simplex.board import arithmetic, board
from app.explain.simplex.focus import Focus
from app.explain.simplex.view import View
from app.explain.voice import Voice
from app.methods.simplex.state import Pivot


def _pivot(step: Pivot, voice: Voice) -> Section:
    view, j = View(step.state, voice), step.entering
    why = reasons.entering(view, j)
    if step.state.stage != "drive-out":
        why = joined(why, reasons.leaving(view, j, step.leaving))
    blocks = (*_marked(step, view), Sentence(why), *lexicographic.tied_rows(view, j), *work(step, voice))
    return Section(title(step, voice), (*blocks, *cycle(step, voice)), cycle_news(step, voice))


def title(step: Pivot, voice: Voice) -> Line:
    view = View(step.state, voice)
    about = {"x": view.name(step.entering), "y": view.name(step.leaving)}
    if step.row is None:
        return voice.say("{stage}: {x} moves to its other bound", stage=view.stage(), **about)
    return voice.say("{stage}: {x} enters, {y} leaves", stage=view.stage(), **about)


def marked_board(step: Pivot, voice: Voice) -> Blocks:
    return _marked(step, View(step.state, voice))


def _marked(step: Pivot, view: View) -> Blocks:
    has_ratios = step.state.stage not in ("artificial-in", "drive-out")
    return board(
        view, Focus(step.entering, step.row, beside=reasons.ratio_margin(view, step.entering) if has_ratios else None)
    )


def work(step: Pivot, voice: Voice) -> Blocks:
    """How the next board is computed, and where it leaves the objective."""
    return *arithmetic(step, voice), Sentence(progress(View(step.state, voice), View(step.after, voice)))


def progress(before: View, after: View) -> Line:
    voice, z, old, new = before.voice, before.goal, before.goal_value, after.goal_value
    # A pivot of the dual always moves the point, if only by a multiple of M.
    if before.state.stage != "dual" and old == new and before.tableau.solution() == after.tableau.solution():
        return voice.say(
            "The pivot is degenerate: the basis changes, but the point stays, with {value}.", value=before.standing
        )
    if old == new:
        return voice.say("The objective stays at {value}.", value=before.standing)
    if new > old:
        return voice.say("{z} rises from {old} to {new}.", z=z, old=old, new=new)
    return voice.say("{z} falls from {old} to {new}.", z=z, old=old, new=new)


def cycle_news(step: Pivot, voice: Voice) -> Line:
    if not step.cycle:
        return ()
    return voice.say(
        "A cycle: this basis was met {count} pivots ago, and the objective has not moved. "
        "From here on Bland’s rule is used, which cannot cycle.",
        count=len(step.cycle) - 1,
    )


def cycle(step: Pivot, voice: Voice) -> Blocks:
    if not step.cycle:
        return ()
    view = View(step.state, voice)
    bases = [voice.vector(map(view.name, basis), "{}") for basis, _ in step.cycle]
    chain = voice.math(*[part for basis in bases for part in ("→", basis)][1:])
    return Sentence(cycle_news(step, voice)), Formula((chain,))


NARRATORS = (_pivot,)
