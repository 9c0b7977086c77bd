"""A conclusion says only what its own tableau shows."""

import pytest

from app.explain.language import PORTUGUESE
from tests.play import started
from tests.problems import FIRST
from tests.teaching import solution_text

FREE = "max z = x1 + 2x2; x1 + x2 <= 4; x2 <= 1; x1 free"


@pytest.mark.parametrize(("notation", "sign"), [("tableau", "negative"), ("dictionary", "positive")])
def test_a_new_equation_that_cannot_be_met_is_not_called_a_contradiction(notation, sign):
    words = solution_text(started(FIRST, "what-if", change="constraint x1 + x2 = 9"), notation)
    assert f"a4 = -1 is negative, and its row has no {sign} coefficient" in words
    assert "says 0 =" not in words


def test_equations_that_contradict_each_other_are_and_their_artificial_variable_is_introduced():
    words = solution_text(started("min z = x1 + x2; x1 + x2 = 2; x1 + x2 = 3", "dual"))
    assert "an artificial one holds its place: a2" in words and "says 0 = 1" in words


@pytest.mark.parametrize(("start", "is_tempted"), [("big-m", True), ("two-phase", False)])
def test_big_m_says_why_it_stops_at_a_column_that_still_looks_good(start, is_tempted):
    words = solution_text(started("max z = x1 + x2; x1 - x2 >= 1; -x1 + x2 >= 1", start=start))
    assert ("Bringing in x2 would not help" in words) == is_tempted


def test_the_other_part_of_a_free_variable_promises_no_other_optimum():
    words = solution_text(started(FREE))
    assert "The 0 for x1⁻ gives no other optimum" in words and "may be other optima" not in words
    assert "No limit comes from x1⁺" in words
    assert "there may be other optima" in solution_text(started("max z = x1 + x2; x1 + x2 <= 4"))


@pytest.mark.parametrize(
    ("text", "method", "notation", "turned"),
    [
        (FIRST, "primal", "matrix", "λ2 and λ3"),
        (FIRST, "primal", "matrix,sense=keep", None),
        (FIRST, "primal", "tableau", None),
        ("min z = x1; x1 + x2 >= 2; x2 <= 1", "primal", "matrix", None),
        ("min z = x1; x1 + x2 >= 2; x2 <= 1", "dual", "matrix", "λ1"),
        ("max z = -x1; x1 + x2 >= 2; x2 <= 1", "dual", "matrix", "λ2"),
    ],
)
def test_the_matrix_form_says_which_multipliers_have_the_opposite_sign_in_the_dual(text, method, notation, turned):
    words = solution_text(started(text, method), notation)
    assert f"the sign differs for {turned}." in words if turned else "the sign differs" not in words


def test_a_degenerate_variable_is_at_zero_unless_there_are_bounds():
    assert "com valor 0" in solution_text(started("max z = x1; x1 <= 4; 2x1 <= 8"), language=PORTUGUESE)
    assert "at a bound, so" in solution_text(started("max z = x1; x1 <= 4; 0 <= x1 <= 4", "bounded-primal"))
