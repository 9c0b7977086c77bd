"""Boards on the way through one pivot: a copy, a row relabelled or divided, or only some rows updated."""

from collections.abc import Iterable, Sequence

from app.model.numbers import WithM
from app.practice.checking.boards import TypedBoard, TypedRow
from app.practice.checking.comparison import MarkedCell, Marks, with_verdict


def is_partial(base: TypedBoard, board: TypedBoard, later_boards: Sequence[TypedBoard]) -> bool:
    """Whether `board` stands between the whole board `base` and the next whole one."""
    following = later_boards[0]
    if not all(each.form.has_basic_columns and _shape(each) == _shape(base) for each in (base, board, following)):
        return False
    rows = [
        (old, new, later)
        for old, new, later in zip(base.rows, board.rows, following.rows, strict=True)
        if old.kind in ("basic", "objective")
    ]
    changed = [(old, new) for old, new, _ in rows if not _is_multiple(new, old)]
    if not changed:
        return True
    if all(old.kind == "objective" for old, _, later in rows if not _is_multiple(later, old)):
        return False

    def used(column: str, which: int) -> int:
        return sum(bool(each[which].cells[column].value) for each in rows)

    if any(used(name, 1) == 1 < used(name, 0) for name in board.names):
        return False
    for name in board.names:
        # The pivot's row may have been rounded, or have a slip, so it need not be a multiple of what it was.
        uncleared = [new.cells[name].value for _, new in changed if new.cells[name].value]
        is_started = all(old.cells[name].value for old, _ in changed) and [v.plain for v in uncleared] in ([], [1])
        goes_on = used(name, 2) < used(name, 1) and sum(not _is_multiple(later, new) for _, new, later in rows) <= (
            len(rows) - len(changed) + 1
        )
        is_cleared = any(
            sum(bool(row.cells[name].value) for row in each.rows if row.kind in ("basic", "objective")) == 1
            for each in later_boards[: len(rows)]
            if _shape(each) == _shape(base)
        )
        if (
            is_started
            and goes_on
            and used(name, 1) > 1
            and (is_cleared or any(old.kind == "basic" for old, _ in changed))
        ):
            return True
    return False


def _shape(board: TypedBoard) -> object:
    return list(board.names), [(row.kind, None in row.cells) for row in board.rows]


def _is_multiple(row: TypedRow, other: TypedRow) -> bool:
    pairs = [(number.value, other.cells[name].value) for name, number in row.cells.items()]
    a, b = next(((a.m or a.plain, b.m or b.plain) for a, b in pairs if a or b), (1, 1))
    return bool(a and b) and all(x * b == y * a for x, y in pairs)


def partial_marks(base: TypedBoard, board: TypedBoard, whole: TypedBoard, marks: Marks) -> Marks:
    """The marks of a partial board, from those of the `whole` one. A row that was not touched yet is right."""
    found: Marks = {}
    for i, (old, row, last) in enumerate(zip(base.rows, board.rows, whole.rows, strict=True)):
        is_same = _values(row) == _values(last)
        waits = _is_multiple(row, old) or (not is_same and _is_multiple(row, last))
        for name, typed in row.cells.items():
            mark = marks[i, name]
            found[i, name] = (
                _as_right(mark._replace(typed=typed)) if waits else with_verdict(mark._replace(typed=typed))
            )
    return found


def _values(row: TypedRow) -> Iterable[WithM]:
    return [number.value for number in row.cells.values()]


def _as_right(mark: MarkedCell) -> MarkedCell:
    return mark._replace(verdict="right", right=mark.typed.value, row=None)
