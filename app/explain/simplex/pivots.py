"""One iteration: its board, its reasons, the work that it takes and what it achieves."""

from app.explain.blocks import Blocks, Formula, Line, Section, Sentence, joined
from app.explain.simplex import lexicographic, reasons
from app.explain.simplex.board import arithmetic, board
from app.explain.simplex.focus import Focus
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot


def _pivot(step: Pivot, style: Style) -> Section:
    view, j = View(step.state, style), step.entering
    why = reasons.entering(view, j)
    if step.state.stage != "drive-out":
        why = joined(why, reasons.leaving(view, j, step.leaving))
    blocks = (*_board_with_pivot(step, view), Sentence(why), *lexicographic.tied_rows(view, j), *work(step, style))
    return Section(title(step, style), (*blocks, *cycle(step, style)), cycle_news(step, style))


def title(step: Pivot, style: Style) -> Line:
    view = View(step.state, style)
    about = {"x": view.name(step.entering), "y": view.name(step.leaving)}
    if step.row is None:
        return style.say("{stage}: {x} moves to its other bound", stage=view.stage(), **about)
    return style.say("{stage}: {x} enters, {y} leaves", stage=view.stage(), **about)


def marked_board(step: Pivot, style: Style) -> Blocks:
    return _board_with_pivot(step, View(step.state, style))


def _board_with_pivot(step: Pivot, view: View) -> Blocks:
    has_ratios = step.state.stage not in ("artificial-in", "drive-out")
    return board(
        view, Focus(step.entering, step.row, beside=reasons.ratio_margin(view, step.entering) if has_ratios else None)
    )


def work(step: Pivot, style: Style) -> Blocks:
    """How the next board is computed, and where it leaves the objective."""
    return *arithmetic(step, style), Sentence(progress(View(step.state, style), View(step.after, style)))


def progress(before: View, after: View) -> Line:
    style, z, old, new = before.style, before.goal, before.goal_value, after.goal_value
    # A pivot of the dual always moves the point, if only by a multiple of M.
    if before.state.stage != "dual" and old == new and before.tableau.solution() == after.tableau.solution():
        return style.say(
            "The pivot is degenerate: the basis changes, but the point stays, with {value}.",
            value=before.objective_value,
        )
    if old == new:
        return style.say("The objective stays at {value}.", value=before.objective_value)
    if new > old:
        return style.say("{z} rises from {old} to {new}.", z=z, old=old, new=new)
    return style.say("{z} falls from {old} to {new}.", z=z, old=old, new=new)


def cycle_news(step: Pivot, style: Style) -> Line:
    if not step.cycle:
        return ()
    return style.say(
        "A cycle: this basis was met {count} pivots ago, and the objective has not moved. "
        "From here on Bland’s rule is used, which cannot cycle.",
        count=len(step.cycle) - 1,
    )


def cycle(step: Pivot, style: Style) -> Blocks:
    if not step.cycle:
        return ()
    view = View(step.state, style)
    bases = [style.vector(map(view.name, basis), "{}") for basis, _ in step.cycle]
    chain = style.math(*[part for basis in bases for part in ("→", basis)][1:])
    return Sentence(cycle_news(step, style)), Formula((chain,))


NARRATORS = (_pivot,)
