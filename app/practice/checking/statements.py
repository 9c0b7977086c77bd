"""Judges what is written beside a board: its ratios, and the pivot that is marked or announced."""

from collections.abc import Iterator, Sequence

from app.explain.blocks import Line
from app.explain.maths import Math
from app.methods.simplex import ratios
from app.methods.simplex.tableau import Tableau
from app.model.numbers import ZERO, Q
from app.model.rounding import verdict
from app.practice.checking.boards import Number, TypedBoard
from app.practice.checking.choices import way_of
from app.practice.checking.diagnosis import typed_math
from app.practice.checking.paper import Move, Paper
from app.practice.checking.review import Checked, Remark, SheetMistake


def stated_pivot(base: Checked, boards: Sequence[TypedBoard]) -> tuple[list[int], list[int]]:
    """The columns that are said to enter, and those said to leave. Words about an earlier pivot do not fit, and go."""
    columns, basis = base.paper.columns(), base.paper.tableau.basis
    entering, leaving = [], []
    for board in boards:
        stated, labels = board.stated, dict(zip(_body(board), base.labels, strict=True))
        entering += [columns[name] for name in stated.entering if name in columns]
        leaving += [
            columns[name] for name in (*stated.leaving, *map(labels.get, stated.leaving_rows)) if name in columns
        ]
        if stated.pivot and stated.pivot[0] in labels and columns.get(stated.pivot[1], basis[0]) not in basis:
            entering.append(columns[stated.pivot[1]])
            leaving.append(columns[labels[stated.pivot[0]]])
    return [j for j in dict.fromkeys(entering) if j not in basis], [j for j in dict.fromkeys(leaving) if j in basis]


def _body(board: TypedBoard) -> list[int]:
    return [i for i, row in enumerate(board.rows) if row.kind == "basic"]


def misstated(paper: Paper, stated: tuple[list[int], list[int]], move: tuple[int, int]) -> Line:
    """Nothing if the pivot that was made is among those that were stated."""
    style, names = paper.style(), paper.tableau.names
    if stated[0] and move[0] not in stated[0]:
        about = {"said": style.name(names[stated[0][0]]), "x": style.name(names[move[0]])}
        return style.say("You marked or wrote that {said} enters, but the next {-tableau} brings in {x}.", **about)
    if stated[1] and move[1] not in stated[1] and move[0] != move[1]:
        about = {"said": style.name(names[stated[1][0]]), "x": style.name(names[move[1]])}
        return style.say("You marked or wrote that {said} leaves, but the next {-tableau} takes out {x}.", **about)
    return ()


def judge_ratios(base: Checked, board: TypedBoard, move: Move) -> list[Remark]:
    """Ratios that are all right for another column were only tried out. A row that sets no limit may hold anything."""
    paper = base.paper
    if paper.m_slack:
        return []
    rows = {paper.columns()[label]: row.ratio for label, row in zip(base.labels, board.body, strict=True) if row.ratio}
    under = {paper.columns()[name]: typed for name, typed in board.ratio_row.items() if name in paper.columns()}
    if paper.tableau.violated_rows():
        tries = [_dual(paper, under, j) for j in paper.tableau.basis if not move or j == move[1]] if under else []
        return min(tries, key=len, default=[]) if move else []
    if move is None:
        return []
    wrong = list(_primal(paper, rows, move[0]))
    if wrong and any(_fits_whole(paper, rows, j) for j in paper.tableau.nonbasic):
        wrong = []
    return wrong or list(_quotients(paper, board, move[0]))[:1]


def _readings(paper: Paper) -> list[Tableau]:
    return [each for each in (paper.tableau, paper.literal, paper.mended) if each]


def _limits(paper: Paper, j: int) -> list[dict[int, Q]]:
    way = way_of(paper, paper.tableau, j)
    return [{limit.column: limit.ratio for limit in ratios.limits(each, j, way)} for each in _readings(paper)]


def _fits(typed: Number, values: Sequence[Q]) -> bool:
    return any(verdict(typed, value) != "wrong" for value in values)


def _fits_whole(paper: Paper, rows: dict[int, Number], j: int) -> bool:
    return rows.keys() == _limits(paper, j)[0].keys() and not any(_primal(paper, rows, j))


def _primal(paper: Paper, rows: dict[int, Number], j: int) -> Iterator[Remark]:
    style, limits = paper.style(), _limits(paper, j)
    for basic, typed in rows.items():
        if basic in limits[0] and not _fits(typed, [each[basic] for each in limits if basic in each]):
            yield _wrong_ratio(paper, basic, limits[0][basic], typed_math(typed, style))


def _wrong_ratio(paper: Paper, j: int, right: Q, typed: Math) -> Remark:
    style = paper.style()
    about = {"x": style.name(paper.tableau.names[j]), "right": style.number(right), "typed": typed}
    return Remark(
        "wrong", style.say("The ratio for {x} should be {right}, not {typed}.", **about), SheetMistake.WRONG_RATIO
    )


def _quotients(paper: Paper, board: TypedBoard, j: int) -> Iterator[Remark]:
    """A division in the text is a ratio if it divides a row's value by its entry in the entering column."""
    literal, limits = paper.literal or paper.tableau, _limits(paper, j)
    for top, bottom, typed in board.stated.quotients:
        for i, basic in enumerate(literal.basis):
            is_ratio = (top.value.plain, bottom.value.plain) == (literal.values[i], literal.rows[i][j])
            if is_ratio and bottom.value.plain > 0 and not literal.has_bounds:
                values = [each[basic] for each in limits if basic in each]
                if values and not _fits(typed, values):
                    yield _wrong_ratio(paper, basic, values[0], typed_math(typed, paper.style()))


def _dual(paper: Paper, under: dict[int, Number], leaving: int) -> list[Remark]:
    """Books differ on the sign of these ratios."""
    remarks, row = [], paper.tableau.basis.index(leaving)
    for j, typed in under.items():
        values = [abs(t.objective.costs[j] / t.rows[row][j]) for t in _readings(paper) if t.rows[row][j] < ZERO]
        if values and not _fits(typed, [*values, *(-value for value in values)]):
            remarks.append(_wrong_ratio(paper, j, values[0], typed_math(typed, paper.style())))
    return remarks
