"""The vectors that a lexicographic rule compares, and where they first differ."""

from collections.abc import Sequence

from app.explain.blocks import Blocks, Cell, Grid, Line, Sentence, joined
from app.explain.maths import Math
from app.explain.simplex import reasons
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex import dual_ratios, ratios
from app.model.numbers import Q, Vector


def comparison(headings: Sequence[Line], vectors: Sequence[tuple[Math, Vector]], style: Style) -> Blocks:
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
    return (lead, *comparison(headings, vectors, style))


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
    shown = comparison([style.say("Ratio"), *((place,) for place in places)], vectors, style)
    if not shown:
        return (style.sentence("Divided by their pivots, the smallest columns are equal: the lowest variable wins."),)
    return (Sentence(lead), *shown)
