"""Judges what is written beside a board: its ratios, and the pivot that is marked or announced."""

from collections.abc import Iterator, Sequence

from app.explain.blocks import Line
from app.explain.maths import Math
from app.methods.simplex import ratios
from app.methods.simplex.tableau import Tableau
from app.model.numbers import ZERO, Q
from app.model.rounding import verdict
from app.practice.checking.boards import TypedBoard, TypedNumber
from app.practice.checking.choices import direction_of
from app.practice.checking.diagnosis import typed_math
from app.practice.checking.review import CheckedBoard, Remark, SheetMistake
from app.practice.checking.student import Move, StudentState


def stated_pivot(base: CheckedBoard, boards: Sequence[TypedBoard]) -> tuple[list[int], list[int]]:
    """The columns that are said to enter, and those said to leave. Any that cannot do so are left out."""
    columns, basis = base.student.columns(), base.student.tableau.basis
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


def misstatement(student: StudentState, stated: tuple[list[int], list[int]], move: tuple[int, int]) -> Line:
    """Says how the pivot that was made differs from the stated ones. Empty if it is among them."""
    style, names = student.style(), student.tableau.names
    if stated[0] and move[0] not in stated[0]:
        about = {"said": style.name(names[stated[0][0]]), "x": style.name(names[move[0]])}
        return style.say("You marked or wrote that {said} enters, but the next {-tableau} brings in {x}.", **about)
    if stated[1] and move[1] not in stated[1] and move[0] != move[1]:
        about = {"said": style.name(names[stated[1][0]]), "x": style.name(names[move[1]])}
        return style.say("You marked or wrote that {said} leaves, but the next {-tableau} takes out {x}.", **about)
    return ()


def judge_ratios(base: CheckedBoard, board: TypedBoard, move: Move) -> list[Remark]:
    """Faults the wrong ratios. Those that suit another column, or are in a row that sets no limit, are let be."""
    student = base.student
    if student.m_slack:
        return []
    rows = {
        student.columns()[label]: row.ratio for label, row in zip(base.labels, board.body, strict=True) if row.ratio
    }
    under = {student.columns()[name]: typed for name, typed in board.ratio_row.items() if name in student.columns()}
    if student.tableau.violated_rows():
        tries = (
            [_dual_ratios(student, under, j) for j in student.tableau.basis if not move or j == move[1]]
            if under
            else []
        )
        return min(tries, key=len, default=[]) if move else []
    if move is None:
        return []
    wrong = list(_primal_ratios(student, rows, move[0]))
    if wrong and any(_fits_whole(student, rows, j) for j in student.tableau.nonbasic):
        wrong = []
    return wrong or list(_quotients(student, board, move[0]))[:1]


def _versions(student: StudentState) -> list[Tableau]:
    return [each for each in (student.tableau, student.as_written, student.corrected) if each]


def _limits(student: StudentState, j: int) -> list[dict[int, Q]]:
    way = direction_of(student, student.tableau, j)
    return [{limit.column: limit.ratio for limit in ratios.limits(each, j, way)} for each in _versions(student)]


def _fits(typed: TypedNumber, values: Sequence[Q]) -> bool:
    return any(verdict(typed, value) != "wrong" for value in values)


def _fits_whole(student: StudentState, rows: dict[int, TypedNumber], j: int) -> bool:
    return rows.keys() == _limits(student, j)[0].keys() and not any(_primal_ratios(student, rows, j))


def _primal_ratios(student: StudentState, rows: dict[int, TypedNumber], j: int) -> Iterator[Remark]:
    style, limits = student.style(), _limits(student, j)
    for basic, typed in rows.items():
        if basic in limits[0] and not _fits(typed, [each[basic] for each in limits if basic in each]):
            yield _wrong_ratio(student, basic, limits[0][basic], typed_math(typed, style))


def _wrong_ratio(student: StudentState, j: int, right: Q, typed: Math) -> Remark:
    style = student.style()
    about = {"x": style.name(student.tableau.names[j]), "right": style.number(right), "typed": typed}
    return Remark(
        "wrong", style.say("The ratio for {x} should be {right}, not {typed}.", **about), SheetMistake.WRONG_RATIO
    )


def _quotients(student: StudentState, board: TypedBoard, j: int) -> Iterator[Remark]:
    """A division in the text is a ratio if it divides a row's value by its entry in the entering column."""
    as_written, limits = student.as_written or student.tableau, _limits(student, j)
    for top, bottom, typed in board.stated.quotients:
        for i, basic in enumerate(as_written.basis):
            is_ratio = (top.value.plain, bottom.value.plain) == (as_written.values[i], as_written.rows[i][j])
            if is_ratio and bottom.value.plain > 0 and not as_written.has_bounds:
                values = [each[basic] for each in limits if basic in each]
                if values and not _fits(typed, values):
                    yield _wrong_ratio(student, basic, values[0], typed_math(typed, student.style()))


def _dual_ratios(student: StudentState, under: dict[int, TypedNumber], leaving: int) -> list[Remark]:
    """Faults the dual simplex's wrong ratios. Books differ on their sign, so either will do."""
    remarks, row = [], student.tableau.basis.index(leaving)
    for j, typed in under.items():
        values = [abs(t.objective.costs[j] / t.rows[row][j]) for t in _versions(student) if t.rows[row][j] < ZERO]
        if values and not _fits(typed, [*values, *(-value for value in values)]):
            remarks.append(_wrong_ratio(student, j, values[0], typed_math(typed, student.style())))
    return remarks
