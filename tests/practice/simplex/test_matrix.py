"""The matrix form's own questions."""

import pytest

from app.practice.sheet import Sheet
from app.writers.html import HtmlWriter
from tests.drilling import drill_of, drills_of, marked, right_cells
from tests.play import started
from tests.problems import TWO_PHASES, UNBOUNDED

# At the second basis, (x3, x1), B has the rows (1, 1) and (0, 3), and its inverse (1, -1/3) and (0, 1/3).
PLAIN = "max z = 7x1 + 4x2; x1 + 2x2 <= 8; 3x1 + x2 <= 9"
DUAL = "min z = 2x1 + 9x2 + 5x3; x1 + 3x2 - x3 >= 6"


def asked(text, kind, nth=1, method="primal"):
    return drill_of(started(text, method), kind, nth, "matrix")


def mistake(drill, numbers):
    return marked(drill, dict(zip(drill.expected, numbers.split(), strict=True)))[0]


def kinds(text, method="primal"):
    return [drill.kind for drill in drills_of(started(text, method).method, "matrix")]


def test_each_basis_is_asked_once_and_no_tableau_ever():
    basis, move = ["basic-solution", "simplex-multipliers", "relative-costs"], ["direction", "step"]
    first = ["standard-form", "basic-solution", "relative-costs"]
    assert kinds(PLAIN) == [*first, *move, *basis, *move, *basis, "solution"]
    assert kinds(DUAL, "dual") == [*first, "dual-direction", "dual-step", *basis, "solution"]
    # Three bases in phase one, and three in phase two.
    assert kinds(TWO_PHASES).count("basic-solution") == 6


@pytest.mark.parametrize(
    ("kind", "nth", "numbers", "code"),
    [
        ("basic-solution", 2, "5 3", None),
        ("basic-solution", 2, "17 27", "basis-for-inverse"),
        ("basic-solution", 2, "8 1/3", "transpose-forgotten"),
        ("basic-solution", 2, "8 9", "inverse-left-out"),
        ("simplex-multipliers", 1, "0 -7/3", None),
        ("simplex-multipliers", 1, "0 -21", "basis-for-inverse"),
        ("simplex-multipliers", 1, "7/3 -7/3", "transpose-forgotten"),
        ("simplex-multipliers", 1, "0 7/3", "conventions-mixed"),
        ("relative-costs", 2, "7/3 -5/3", None),
        ("relative-costs", 2, "-7/3 5/3", "cost-reversed"),
        ("relative-costs", 2, "-7/3 -19/3", "price-added"),
        ("relative-costs", 2, "0 -4", "not-priced-out"),
        ("relative-costs", 2, "7/3 7/3", "cost-left-out"),
        ("direction", 2, "5/3 1/3", None),
        ("direction", 2, "-5/3 -1/3", "direction-sign"),
        ("direction", 2, "3 3", "basis-for-inverse"),
        ("step", 2, "3", None),
        ("step", 2, "1/9", "step-upside-down"),
        ("step", 2, "9", "step-not-least"),
        ("step", 2, "4", "arithmetic"),
    ],
)
def test_slips_in_the_primal(kind, nth, numbers, code):
    assert mistake(asked(PLAIN, kind, nth), numbers) == code


@pytest.mark.parametrize(
    ("kind", "numbers", "code"),
    [
        ("dual-direction", "-1 -3 1", None),
        ("dual-step", "2", None),
        ("dual-step", "-2", "step-sign"),
        ("dual-step", "1/3", "step-upside-down"),
        ("dual-step", "3", "step-not-least"),
        ("dual-step", "5", "step-wrong-entry"),
    ],
)
def test_slips_in_the_dual(kind, numbers, code):
    assert mistake(asked(DUAL, kind, method="dual"), numbers) == code


def test_a_step_that_nothing_limits_is_infinite():
    assert mistake(asked(UNBOUNDED, "step"), "2") == "step-wrong-entry"
    assert right_cells(asked(UNBOUNDED, "step", 2)) == {"step": "inf"}


def test_bounds_count_in_the_step_and_in_the_basic_solution():
    text = "max z = 2x1 + x2; x1 + x2 <= 5; 0 <= x1 <= 3"
    step, values = asked(text, "step", 1, "bounded-primal"), asked(text, "basic-solution", 2, "bounded-primal")
    assert right_cells(step) == {"step": "3"} and right_cells(values) == {"x3": "2"}
    assert mistake(step, "5") == mistake(values, "5") == "bound-ignored"


def test_a_scene_hides_what_it_asks_and_what_follows():
    # At the second basis: x1 = 37, the multiplier is -41, z is 1517, and x2 has the relative cost 53.
    text = "max z = 82x1 + 70x2; 2x1 + 3x2 <= 74"
    hidden = {"basic-solution": "37 41 1517 53", "simplex-multipliers": "41 1517 53", "relative-costs": "1517 53"}
    for kind, numbers in hidden.items():
        drill = asked(text, kind, 1 if kind == "simplex-multipliers" else 2)
        page = HtmlWriter("move").blocks(drill.scene(Sheet(drill)).blocks)
        assert "74" in page and not any(number in page for number in numbers.split())
