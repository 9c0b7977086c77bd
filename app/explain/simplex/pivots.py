"""One iteration: its board, its reasons, how a lexicographic rule breaks a tie, its work and what it achieves."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from app.explain.blocks import Blocks, Cell, Formula, Grid, Line, Section, Sentence, WorkedPivot, joined
from app.explain.maths import Math
from app.explain.simplex import reasons
from app.explain.simplex.board import arithmetic, board
from app.explain.simplex.focus import Focus
from app.explain.simplex.forms import form_of
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex import dual_ratios, ratios
from app.methods.simplex.state import Pivot
from app.model.numbers import Q, Vector

P = TypeVar("P", bound=Pivot)


def _pivot(step: Pivot, style: Style) -> Section:
    return section(step, title(step, style), _choice, style)


def _choice(step: Pivot, view: View) -> Blocks:
    j = step.entering
    if in_steps := form_of(view.style).choice_in_steps(step, view):
        return *in_steps, *tied_rows(view, j)
    why = reasons.entering(view, j)
    if step.state.stage != "drive-out":
        why = joined(why, reasons.leaving(view, j, step.leaving))
    return pivot_blocks(step, view, why)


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
    margin = reasons.ratio_margin(view, step.entering) if has_ratios else None
    return board(view, Focus(step.entering, step.row, beside=margin))


def pivot_blocks(step: Pivot, view: View, why: Line) -> Blocks:
    """The choice of the pivot. Its `work` comes after."""
    return *_board_with_pivot(step, view), Sentence(why), *tied_rows(view, step.entering)


def work(step: Pivot, style: Style) -> Blocks:
    """How the next board is computed, and where it leaves the objective."""
    return *arithmetic(step, style), Sentence(progress(View(step.state, style), View(step.after, style)))


def worked(step: Pivot, style: Style) -> Callable[[], WorkedPivot] | None:
    """The same work, to be shown on the next board itself. A move from bound to bound has none."""
    if (row := step.row) is None:
        return None

    def work_out() -> WorkedPivot:
        form, before, after = form_of(style), View(step.state, style), View(step.after, style)
        said = style.say(
            "{x} entered and {y} left. What stood before the pivot is in small type.",
            x=before.name(step.entering),
            y=before.basic(row),
        )
        change = form.change(step, row, style)
        outcome = joined(said, change.order, progress(before, after))
        return WorkedPivot(change, after.subject, lambda: form.changing_grid(after), outcome)

    return work_out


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


def section(step: P, heading: Line, choice: Callable[[P, View], Blocks], style: Style) -> Section:
    """An iteration's section: the `choice` of its pivot, its work, and the cycle that it closes, if any."""
    view = View(step.state, style)

    def blocks() -> Blocks:
        return *choice(step, view), *work(step, style)

    if not step.cycle:
        return Section(heading, blocks, worked=worked(step, style))
    news = style.say(
        "A cycle: this basis was met {count} pivots ago, and the objective has not moved. "
        "From here on Bland’s rule is used, which cannot cycle.",
        count=len(step.cycle) - 1,
    )
    bases = [style.vector(map(view.name, basis), "{}") for basis, _ in step.cycle]
    chain = style.math(*[part for basis in bases for part in ("→", basis)][1:])
    return Section(heading, (*blocks(), Sentence(news), Formula((chain,))), news, worked(step, style))


def _comparison(headings: Sequence[Line], vectors: Sequence[tuple[Math, Vector]], style: Style) -> Blocks:
    """A table of the vectors, which marks the first place where the least differs from the next least."""
    (winner, least), (_, rival) = sorted(vectors, key=lambda item: item[1])[:2]
    decisive = next((k for k, (a, b) in enumerate(zip(least, rival, strict=True)) if a != b), None)
    if decisive is None:
        return ()
    rows = [(Cell(), *(Cell(heading) for heading in headings))]
    for name, vector in vectors:
        cells = [
            Cell((style.number(entry),), () if k != decisive else ("pivot",) if name == winner else ("band",))
            for k, entry in enumerate(vector)
        ]
        rows.append((Cell((name,)), *cells))
    said = style.sentence(
        "Read from the left, the smallest vectors first differ under {place}, where {x} has the lower entry, {entry}.",
        place=headings[decisive],
        x=winner,
        entry=least[decisive],
    )
    return Grid("table", tuple(rows), head=1, stub=1), said


def tied_rows(view: View, j: int) -> Blocks:
    """How the primal's lexicographic rule breaks a tie. It is empty if there is none to break."""
    state, style = view.state, view.style
    if state.active_rule != "lexicographic" or state.stage in ("artificial-in", "drive-out"):
        return ()
    tied = ratios.tightest(reasons.ratio_limits(view, j))
    if len(tied) < 2:
        return ()
    headings = [style.say("Ratio"), *((view.name(k),) for k, _ in state.reference)]
    vectors = [(view.name(limit.column), ratios.lexicographic_vector(state, limit)) for limit in tied]
    lead = style.sentence(
        "To break the tie, each tied row is divided by its coefficient of {x}, and read over the starting basis:",
        x=view.name(j),
    )
    return (lead, *_comparison(headings, vectors, style))


def tied_columns(view: View, row: int) -> Blocks:
    """How the dual's lexicographic rule breaks a tie. It is empty if there is none to break."""
    state, style = view.state, view.style
    tied = dual_ratios.cheapest(dual_ratios.candidates(state, row))
    if state.active_rule != "lexicographic" or len(tied) < 2:
        return ()
    if state.reference:
        places = [style.sum([(Q(sign), view.name(k))]) for k, sign in state.reference]
        lead = style.say(
            "To break the tie, compare how much each choice changes these variables for each unit that it moves {y}:",
            y=view.basic(row),
        )
    else:
        places = [view.name(k) for k in view.tableau.basis]
        lead = style.say(
            "To break the tie, each tied column is divided by the size of its coefficient in the row of {y}. "
            "The ratio comes first, and then the rows, from the top down.",
            y=view.basic(row),
        )
        if turned := [view.name(c.column) for c in tied if c.way * view.entry_sign < 0]:
            lead = joined(lead, style.say("The signs are reversed for {names}.", names=style.listed(turned)))
    vectors = [(view.name(c.column), dual_ratios.lexicographic_vector(state, c)) for c in tied]
    shown = _comparison([style.say("Ratio"), *((place,) for place in places)], vectors, style)
    if not shown:
        return (style.sentence("Divided by their pivots, the smallest columns are equal: the lowest variable wins."),)
    return (Sentence(lead), *shown)


NARRATORS = (_pivot,)
