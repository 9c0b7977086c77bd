"""A sheet fixes the choices that a split problem's key depends on."""

import pytest

from app.classroom.exercise import Exercise
from app.classroom.printing.task import PrintedTask
from app.explain.language import ENGLISH
from app.writers.plain import line_text

LINEAR = "max z = 3x1 + 2x2; x1 + x2 <= 4; x1 + 3x2 <= 6; x1 <= 3; x1, x2 >= 0"
BINARY = "min z = 3x1 + 4x2 + 5x3; 2x1 + 3x2 + 4x3 >= 5; x1 + x2 + x3 <= 2; x1, x2, x3 binary"
# Only the first constraint bounds the variables, so the rule relaxes the second.
GENERAL = "max z = 3x1 + 2x2; 2x1 + 2x2 <= 7; x1 - x2 <= 1; x1, x2 integer"
SET = {"relax": "1", "u": "2", "rho": "1", "incumbent": "7", "steps": "3"}


@pytest.mark.parametrize(
    ("problem", "method", "options", "phrases"),
    [
        (LINEAR, "dantzig-wolfe", {}, ["keeps only the variables’ signs"]),
        (LINEAR, "dantzig-wolfe", {"subproblem": "—"}, ["keeps only the variables’ signs"]),
        (LINEAR, "dantzig-wolfe", {"subproblem": "2, 3"}, ["keeps constraints 2 and 3"]),
        (BINARY, "lagrange-columns", {}, ["Relax constraint 1,"]),
        (BINARY, "lagrange-columns", {"relax": "2"}, ["Relax constraint 2,"]),
        (GENERAL, "subgradient", {}, ["Relax constraint 2,", "take: 100", "u2 = 0", "ρ = 2", "after 30 steps"]),
        (BINARY, "subgradient", SET, ["Relax constraint 1,", "take: 3", "u1 = 2", "worth 7", "ρ = 1"]),
    ],
)
def test_a_sheet_states_the_split_and_the_start(problem, method, options, phrases):
    task = PrintedTask.of(Exercise((problem,), method=method, options=options), ENGLISH)
    said = " ".join(line_text(block.line) for block in task.instructions())
    assert [phrase for phrase in phrases if phrase not in said] == [], said
