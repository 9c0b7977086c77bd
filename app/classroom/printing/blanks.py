"""Empty boards for a student to fill in, in the exercise's notation."""

from collections.abc import Sequence
from dataclasses import replace

from app.classroom.printing.task import PrintedTask
from app.explain.blocks import Beside, Blocks, Cell, Grid, Sentence, Slot, walk
from app.explain.maths import Math, Sign, Symbol
from app.explain.simplex.board import board
from app.explain.simplex.view import View

# Boards and spare rows come in round numbers, so that they do not count the pivots or the cuts.
BOARD_COUNTS = range(6, 25, 3)
SPARE_ROWS = 4
# A larger board would not fit a page.
MOST_ROWS, MOST_COLUMNS = 12, 20
BLANK = Cell(slot=Slot("", ""))


def boards_needed(task: PrintedTask) -> int:
    """One for each pivot, and one more whenever the variables change."""
    return len(task.pivots) + len({state.tableau.names for state in task.states})


def board_count(needed: int) -> int:
    """With at least one to spare, up to a limit.

    >>> board_count(2), board_count(5), board_count(6), board_count(99)
    (6, 6, 9, 24)
    """
    return next((count for count in BOARD_COUNTS if count > needed), BOARD_COUNTS[-1])


def blank_boards(task: PrintedTask, count: int) -> Blocks:
    """None for a story: their size would give its model away."""
    states, style = task.states, task.style
    if task.exercise.story or not states or not count:
        return ()
    if "cuts" in task.method.lists:
        state, spare = states[0], SPARE_ROWS
    else:
        state, spare = max(states, key=lambda each: (len(each.tableau.rows), len(each.tableau.columns))), 0
    if len(state.tableau.rows) + spare > MOST_ROWS or len(state.tableau.columns) + spare > MOST_COLUMNS:
        return ()
    # A grid with no quantity in it is an aside, and the matrix form's first one is the problem's own data.
    grids = [block for block in walk(board(View(state, style))) if isinstance(block, Grid) and _quantities(block)]
    form = style.notation.form
    if form == "matrix":
        empty = Beside(tuple((_emptied(_grown(grid, spare, False), False),) for grid in grids[1:]))
        return _lead(task), *[empty] * count
    is_tableau = form == "tableau"
    return _lead(task), *[_emptied(_grown(grids[0], spare, is_tableau), is_tableau)] * count


def _lead(task: PrintedTask) -> Sentence:
    return Sentence(task.style.say("Use as many of these as you need."), "note")


def _quantities(grid: Grid) -> list[tuple[int, int, str]]:
    return [(i, j, cell.id) for i, row in enumerate(grid.rows) for j, cell in enumerate(row) if cell.id]


def _grown(grid: Grid, spare: int, has_slack_columns: bool) -> Grid:
    """With room for cuts, after the last basic row and the last variable's column."""
    rows = [i for i, _, name in _quantities(grid) if not name.startswith("*")]
    if not spare or not rows:
        return grid
    i = max(rows) + 1
    j = max((j for _, j, name in _quantities(grid) if not name.endswith("*")), default=0) + 1
    wider = spare * has_slack_columns
    added = tuple(Cell() if "faint" in cell.marks else cell for cell in grid.rows[i - 1])
    lines = (*grid.rows[:i], *[added] * spare, *grid.rows[i:])
    return replace(
        grid,
        rows=tuple((*row[:j], *[BLANK] * wider, *row[j:]) for row in _unnumbered(lines)),
        rules_above=tuple(rule + spare * (rule >= i) for rule in grid.rules_above),
        rules_before=tuple(rule + wider * (rule >= j) for rule in grid.rules_before),
    )


def _unnumbered(rows: Sequence[Sequence[Cell]]) -> list[Sequence[Cell]]:
    """The rows' numbers would not follow on past the spare ones."""
    return [(Cell(), *row[1:]) if row[0].marks == ("faint",) else row for row in rows]


def _emptied(grid: Grid, keeps_heading: bool) -> Grid:
    heading = grid.head - 1 if keeps_heading else None
    rows = (tuple(map(_centred if i == heading else _empty, row)) for i, row in enumerate(grid.rows))
    return replace(grid, rows=tuple(rows))


def _centred(cell: Cell) -> Cell:
    return replace(cell, marks=("faint", "centre") if "faint" in cell.marks else ("centre",))


def _empty(cell: Cell) -> Cell:
    """Labels that are the same on every board stay."""
    tokens = [token for part in cell.content if isinstance(part, Math) for token in part.tokens]
    if cell.id:
        return BLANK
    if tokens and all(isinstance(token, Sign) for token in tokens):
        return cell if tokens == [Sign("=", "none")] else Cell()
    is_formula = any(isinstance(token, Symbol) and token.sub in ("j", "B") for token in tokens)
    return cell if is_formula or "faint" in cell.marks or not cell.content else BLANK
