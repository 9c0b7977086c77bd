"""Empty boards for a student to fill in, in the exercise's notation."""

from app.classroom.printing.task import PrintedTask
from app.explain.blocks import Blocks, Sentence
from app.explain.simplex.forms import form_of
from app.explain.simplex.view import View

# Boards and spare rows come in round numbers, so that they do not count the pivots or the cuts.
BOARD_COUNTS = range(6, 25, 3)
SPARE_ROWS = 4
# A larger board would not fit a page.
MOST_ROWS, MOST_COLUMNS = 12, 20


def boards_needed(task: PrintedTask) -> int:
    """One board for each pivot, and one more whenever the variables change."""
    return len(task.pivots) + len({state.tableau.names for state in task.states})


def board_count(needed: int) -> int:
    """The round number of boards that leaves at least one to spare, up to a limit.

    >>> board_count(2), board_count(5), board_count(6), board_count(99)
    (6, 6, 9, 24)
    """
    return next((count for count in BOARD_COUNTS if count > needed), BOARD_COUNTS[-1])


def blank_boards(task: PrintedTask, count: int) -> Blocks:
    """`count` empty boards. A story gets none, since their size would give its model away."""
    states, style = task.states, task.style
    if task.exercise.story or not states or not count:
        return ()
    if "cuts" in task.method.lists:
        state, spare = states[0], SPARE_ROWS
    else:
        state, spare = max(states, key=lambda each: (len(each.tableau.rows), len(each.tableau.columns))), 0
    if len(state.tableau.rows) + spare > MOST_ROWS or len(state.tableau.columns) + spare > MOST_COLUMNS:
        return ()
    lead = Sentence(style.say("Use as many of these as you need."), "note")
    return lead, *[form_of(style).on_paper(View(state, style), spare)] * count
