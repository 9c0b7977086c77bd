"""The standard form, the artificial variables and the first objective row."""

import random

import pytest

from app.explain.language import ENGLISH, PORTUGUESE
from app.explain.notation import PRESETS
from app.explain.simplex.board import board
from app.practice.sheet import Sheet
from app.solving.setup import set_up
from app.writers.text import line_text
from tests.drilling import drill_of, drills_of, marked, right_cells
from tests.play import started
from tests.problems import FIRST, TWO_PHASES, random_problems
from tests.teaching import grids, table

# With x1 = 1 + x1': 2x1' + x2 + x3 = 8; x1' + 3x2 = 5; x1' + x2 - x4 = 2; -x1' + 2x2 - x5 = 5.
MIXED = "max z = 3x1 + 2x2 + 5; 2x1 + x2 <= 10; x1 + 3x2 = 6; x1 + x2 >= 3; x1 - 2x2 <= -4; bounds\nx1 >= 1"
# w = a1 + a2 = 10 - 3x1 - 4x2 + x3.
TWO_ROWS = "min z = 4x1 + x2 + 1; x1 + 3x2 >= 6; 2x1 + x2 = 4"


def row(drill, number):
    return [value for name, value in right_cells(drill).items() if name.startswith(f"{number}:")]


def test_the_standard_form_is_asked_in_the_notations_sense():
    drill = drill_of(started(MIXED), "standard-form")
    assert row(drill, "*") == ["-3", "-2", "0", "0", "0", "-8"]
    assert row(drill, 3) == ["1", "1", "0", "-1", "0", "2"]
    assert row(drill, 4) == ["-1", "2", "0", "0", "-1", "5"]
    assert row(drill_of(started(MIXED), "standard-form", notation="dictionary"), "*") == ["3", "2", "0", "0", "0", "8"]


@pytest.mark.parametrize(
    ("cells", "code", "words"),
    [
        ({"3:x4": 1}, "surplus-sign", "x4 = 2"),
        ({"1:x3": -1}, "slack-subtracted", "x3 = 8"),
        ({"1:x3": ""}, "slack-left-out", "left out x3"),
        ({"2:x4": 1, "3:x4": "", "3:x5": -1, "4:x5": ""}, "slack-in-equation", "You put x4"),
        ({"4:x1'": 1, "4:x2": -2, "4:x5": 1}, "row-half-negated", "2x2 + x5 = 5"),
        ({"4:x1'": 1, "4:x2": -2, "4:x5": 1, "4:*": -5}, "row-orientation", "has yet to be"),
        ({"*:x1'": 3, "*:x2": 2, "*:*": 8}, "conventions-mixed", "kept the signs of z"),
        ({"1:*": 10}, "shift-not-carried", "gains 2"),
        ({"1:*": 12}, "shift-sign", "gains 2"),
        ({"*:*": -5}, "constant-forgotten", "8"),
        ({"1:x2": 7}, "arithmetic", "x3 = 8"),
    ],
)
def test_slips_in_the_standard_form(cells, code, words):
    found, said = marked(drill_of(started(MIXED), "standard-form"), cells)
    assert found == code and words in said


@pytest.mark.parametrize(
    ("problem", "cells", "advice"),
    [
        (TWO_ROWS, {"*:x1": 37}, "Read this row off the problem’s objective, term by term, each with its sign. Cells"),
        (TWO_ROWS, {"*:x3": 37}, "x3 was added only to make a constraint an equation."),
        (MIXED, {"*:x2": 37}, "collect its terms. The row is that of -z, so every term of z changes sign."),
        (MIXED, {"1:x2": 37}, "adds its slack"),
    ],
)
def test_the_second_try_gets_advice_on_its_own_row(problem, cells, advice):
    said = marked(drill_of(started(problem), "standard-form"), cells, tries=2)[1].replace("−", "-")
    assert advice in said and ("surplus" in said) == ("1:x2" in cells)


@pytest.mark.parametrize(
    ("language", "cause"),
    [
        (ENGLISH, "it is not 1. A possible cause: number taken from the wrong place. Follow the row"),
        (PORTUGUESE, "não é 1. Uma causa possível: número tirado do lugar errado. Siga de novo"),
    ],
    ids=["en", "pt"],
)
def test_a_cause_with_no_step_to_quote_is_named(language, cause):
    drill = next(drills_of(started(TWO_ROWS).method, "tableau", language))
    said = marked(drill, {"*:x1": 1}, tries=1)[1]
    assert cause in said and "4" not in said


def test_a_minimum_that_the_notation_turns_is_not_called_a_maximum():
    drill = drill_of(started(TWO_ROWS), "standard-form", notation="chvatal")
    assert "To minimise it we maximise" in marked(drill, {"*:x1": 4, "*:x2": 1, "*:*": 1}, tries=1)[1]


def test_the_negative_part_of_a_free_variable_changes_sign():
    drill = drill_of(started("min z = 2x1 + x2; 3x1 + x2 >= 6; x1 free"), "standard-form")
    assert marked(drill, {"*:x1-": 2, "1:x1-": 3})[0] == "substitution-sign"


def test_the_dual_simplex_says_which_rows_it_turns():
    drill = drill_of(started("min z = x1; x1 + x2 >= 3", "dual"), "standard-form")
    assert row(drill, 1) == ["-1", "-1", "1", "-3"]
    assert "Multiply each ≥ row" in line_text(drill.scene(Sheet(drill)).blocks[-3].items[-1])


def test_a_start_with_no_work_in_it_is_not_asked():
    kinds = {drill.kind for drill in drills_of(started(FIRST).method)}
    assert not kinds & {"artificials", "objective-row"}
    assert "standard-form" not in {drill.kind for drill in drills_of(started("min z = x1; x1 + x2 = 3").method)}


@pytest.mark.parametrize(
    ("cells", "code", "words"),
    [
        ({"2": "no", "3": "no", "4": "no"}, "phase-one-skipped", "Equation 2 has no variable"),
        ({"3": "no"}, "surplus-as-basic", "2, which is not feasible"),
        ({"1": "yes"}, "needless-artificial", "x3 = 8"),
    ],
)
def test_slips_in_the_artificial_rows(cells, code, words):
    drill = drill_of(started(MIXED), "artificials")
    assert list(drill.expected.values()) == ["no", "yes", "yes", "yes"]
    found, said = marked(drill, cells)
    assert found == code and words in said


def objective_cells(numbers):
    return dict(zip(["*:x1", "*:x2", "*:x3", "*:a1", "*:a2", "*:*"], numbers.split(), strict=True))


@pytest.mark.parametrize(
    ("start", "numbers", "code"),
    [
        ("two-phase", "-3 -4 1 0 0 -10", None),
        ("two-phase", "0 0 0 1 1 0", "not-priced-out"),
        ("two-phase", "-1 -3 1 0 1 -6", "not-priced-out"),
        ("two-phase", "3 4 -1 2 2 10", "priced-out-sign"),
        ("two-phase", "3 4 -1 0 0 -10", "conventions-mixed"),
        ("two-phase", "4 1 0 0 0 -1", "phase-one-skipped"),
        ("two-phase", "-3 -4 1 0 0 10", "corner-sign"),
        ("big-m", "4-3M 1-4M M 0 0 -1-10M", None),
        ("big-m", "4+3M 1+4M -M 0 0 -1+10M", "m-sign"),
        ("big-m", "4-3M 1-4M M 0 0 -10M", "constant-forgotten"),
    ],
)
def test_slips_in_the_first_objective_row(start, numbers, code):
    assert marked(drill_of(started(TWO_ROWS, start=start), "objective-row"), objective_cells(numbers))[0] == code


def test_phase_two_prices_out_the_problems_own_objective():
    # Phase one ends at x1 = 4 - x3, x2 = 3 + 3/2 x3 + 1/2 x5.
    drill = drill_of(started(TWO_PHASES), "objective-row", 2, "dictionary")
    assert right_cells(drill) == {"*:*": "27", "*:x3": "9/2", "*:x5": "5/2"}


@pytest.mark.parametrize("notation", ["business", "two-dictionaries"])
def test_nothing_beside_the_objective_row_shows_it(notation):
    drill = drill_of(started("min z = x1; 13x1 + x2 >= 1; 24x1 + x2 >= 1"), "objective-row", notation=notation)
    assert "37" in right_cells(drill)["*:x1"]
    assert "37" not in str([table(grid) for grid in grids(drill.scene(Sheet(drill)).blocks)])


@pytest.mark.parametrize("notation", [name for name, each in PRESETS.items() if each.form in ("tableau", "columns")])
def test_the_row_asked_is_the_row_that_the_board_then_shows(notation):
    rng, checked = random.Random(notation), 0
    for problem in random_problems(15, seed=5, variables=3, constraints=3):
        method = set_up(problem, "bounded-primal", {"start": rng.choice(["two-phase", "big-m"])})
        for drill in (drill for drill in drills_of(method, notation) if drill.kind == "objective-row"):
            shown = {cell.id: cell.content for row in grids(board(drill.view))[0].rows for cell in row}
            assert all(shown[name] == (drill.style.number(value),) for name, value in drill.expected.items())
            checked += 1
    assert checked
