"""The primal simplex's words, with the student's own numbers and the notation's own signs."""

import pytest

from app.explain.language import PORTUGUESE
from app.explain.teacher import Attempt
from app.writers.html import HtmlWriter
from tests.play import follow, started
from tests.problems import CHVATAL, FIRST, INFEASIBLE, TWO_PHASES, UNBOUNDED
from tests.teaching import grids, said, solution_text, table, teacher_of


def board(run, notation):
    return table(grids(teacher_of(run, notation).question(Attempt()).blocks)[0])


def test_the_tableau_has_the_objective_on_top_as_a_minimum():
    assert board(follow(started(FIRST), "x2", "x4"), "tableau") == [
        ["", "Basis", "x1", "x2", "x3", "x4", "x5", "b"],
        ["R1", "z", "-3", "0", "0", "5", "0", "30"],
        ["R2", "x3", "1", "0", "1", "0", "0", "4"],
        ["R3", "x2", "0", "1", "0", "1", "0", "6"],
        ["R4", "x5", "3", "0", "0", "-2", "1", "6"],
    ]


def test_the_dictionary_keeps_the_maximum():
    rows = ["".join(row) for row in board(follow(started(FIRST), "x2", "x4"), "dictionary")]
    assert rows == ["x3=4-x1", "x2=6-x4", "x5=6-3x1+2x4", "z=30+3x1-5x4"]


def test_a_wrong_row_is_shown_to_go_negative():
    run = follow(started(FIRST), "x2", "x4", "x1")
    assert said(run, "x3") == "x3 has ratio 4, but x5 reaches 0 first, at x1 = 2. At x1 = 4, x5 would be -6."
    assert said(run, "x3", language=PORTUGUESE).endswith("Com x1 = 4, x5 valeria -6.")


@pytest.mark.parametrize(("notation", "cost", "sign"), [("tableau", "5", "negative"), ("dictionary", "-5", "positive")])
def test_signs_follow_the_notation(notation, cost, sign):
    words = said(follow(started(FIRST), "x2", "x4"), "x4", notation)
    assert f"is {cost}, so each unit of x4 lowers z by 5. Look for a {sign}" in words


def test_a_legal_choice_names_the_rule_s_own():
    assert "By Dantzig’s rule it would be x2" in said(started(FIRST), "x1")


def test_the_question_marks_no_answer():
    for run in (started(FIRST), follow(started(FIRST), "x2")):
        html = HtmlWriter("move").blocks(teacher_of(run).question(Attempt()).blocks)
        assert not [mark for mark in ("flag", "pivot", "Ratio") if mark in html]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (FIRST, {}, ["R1 ← R1 + 5R3", "R4 ← (1/3)R4", "maximum is z = 36, with x1 = 2 and x2 = 6", "3x1 + 5x2 ≤ 36"]),
        (TWO_PHASES, {}, ["surplus x5", "w = 18 - 3x1 - 2x2 + x5", "Start of phase two"]),
        ("min 3x1 + x2; 2x1 + 2x2 >= 4; x1 + x2 <= 9; x1 - x2 <= 8", {"start": "big-m"}, ["3 - 2M"]),
        (INFEASIBLE, {}, ["we still have a2 = 2", "0 ≤ -2"]),
        (UNBOUNDED, {}, ["x1 = 4 + 2t", "z = 4 + 3t"]),
        (CHVATAL, {}, ["this basis was met 6 pivots ago", "Bland’s rule takes the first"]),
        (CHVATAL, {"rule": "lexicographic"}, ["first differ under x5, where x6 has the lower entry, 0"]),
        ("min x1; x1 + x2 >= -3; x1 free; 2 <= x2 <= 5", {}, ["x1 = x1⁺ - x1⁻", "x2 = 2 + x2′", "multiplied by"]),
        ("max x1; x1 + x2 = 2; 2x1 + 2x2 = 4", {}, ["follows from the others"]),
        ("max x1 + x2; x1 + x2 <= 2", {}, ["not unique: it is also reached with x1 = 0 and x2 = 2"]),
        ("max x1; x1 <= 2; 2x1 <= 4", {}, ["basis is degenerate: it holds x3", "the optimum is unique"]),
        ("max x1; 3 <= x1 <= 1", {}, ["at least 3 and at most 1"]),
    ],
)
def test_the_worked_solution_tells_the_story(text, options, expected):
    solution = solution_text(started(text, **options))
    assert [part for part in expected if part not in solution] == []


def test_a_feasible_row_is_not_said_to_be_out_of_bounds():
    run = started("min z = x1; x1 <= 9; x1 - x2 >= 1; x1 + x2 >= 5", start="single-artificial")
    assert "x3 is 9, within its bounds" in said(run, "x3")
    assert "x4 is -1, but x5 is further out of bounds" in said(run, "x4").replace("−", "-")
