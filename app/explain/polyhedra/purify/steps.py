"""The start and each move, as sections of the solution."""

from dataclasses import replace

from app.explain.blocks import Block, Line, Section, Sentence, joined, paragraph
from app.explain.polyhedra.purify import reasons
from app.explain.polyhedra.purify.board import PurifyView
from app.explain.style import Part, Style
from app.methods.polyhedra.purify.method import BasisChanged, PointMoved, StartChosen


def _start_chosen(step: StartChosen, style: Style) -> Section:
    board, point = PurifyView(step.state, style), style.point(step.form.point(step.state.point))
    if step.source == "given":
        where = style.say("The given point, {point}, is feasible.", point=point)
    elif step.source == "found":
        where = style.say(
            "No point was given, so we start from a feasible one that is not a vertex: {point}.", point=point
        )
    else:
        where = style.say("No point was given, and the region has only one: {point}.", point=point)
    basis: Line = ()
    if names := board.names(step.state.tableau.basis):
        if step.is_basis_given:
            basis = style.say("The equations are solved for the given basis: {names}.", names=names)
        else:
            basis = style.say("No basis was given. Any will do, feasible or not, and we take {names}.", names=names)
    dropped = [
        style.say("Equation {number} follows from the others, so it is dropped.", number=i + 1) for i in step.redundant
    ]
    plan = style.sentence(
        "At a vertex, every nonbasic variable is 0. We move those that are not, one at a time, "
        "and never let the objective get worse."
    )
    blocks = (paragraph(where, basis, *dropped), board.equations(), board.table(), plan)
    chosen = joined(where if step.source != "given" else (), () if step.is_basis_given else basis)
    return Section(style.say("The starting point"), blocks, chosen)


def _moved(step: PointMoved, style: Style) -> Section:
    board, after, j, limit = PurifyView(step.state, style), PurifyView(step.after, style), step.column, step.limit
    about: dict[str, Part] = {"number": step.after.moves, "x": board.name(j)}
    blocks: list[Block] = [Sentence(reasons.why_movable(board, j))]
    if limit is None:
        title, news = style.say("Move {number}: {x} runs along a line", **about), reasons.no_stop(board, j)
        blocks.append(Sentence(news))
    else:
        rises, news = step.state.way > 0, ()
        title = (
            style.say("Move {number}: {x} rises", **about) if rises else style.say("Move {number}: {x} falls", **about)
        )
        blocks = [
            paragraph(reasons.why_movable(board, j), reasons.why_this_way(board, j, step.state.way)),
            reasons.ratio_table(board, j),
            Sentence(reasons.why_stops(board, j, limit.column)),
        ]
    before = PurifyView(replace(step.state, chosen=None), style)
    blocks.append(board.table(before.row(style.say("Before")), after.row(style.say("After"))))
    if limit and limit.row is not None:
        blocks += [style.sentence("After the pivot, the equations read:"), after.equations()]
    return Section(title, tuple(blocks), news)


def _basis_changed(step: BasisChanged, style: Style) -> Section:
    board = PurifyView(step.state, style)
    swaps = (style.say("{x} for {y}", x=board.name(j), y=board.name(k)) for j, k in step.swaps)
    said = style.say(
        "This point is degenerate, and its basis does not show whether it is optimal. "
        "Pivots that do not move it settle that, bringing in {swaps}.",
        swaps=style.listed(swaps),
    )
    return Section(style.say("Another basis for the same point"), (Sentence(said),), said)


NARRATORS = (_start_chosen, _moved, _basis_changed)
