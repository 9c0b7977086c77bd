"""One artificial variable for several rows, under any name. The sheets are worked out on paper."""

import pytest

from tests.practice.checking.test_textbooks import faults, reviewed

PROBLEM = "min z = 2x1 + 3x2; x1 + x2 >= 4; x1 + 3x2 >= 6; x1 <= 5"
# In the rows that need it, laid out as Hillier and Lieberman would.
TABLEAUX = """
    Basic Variable  Eq.  Z  x1 x2 x3 x4 x5 @  Right Side
    Z  (0) -1  0  0 0 0 0  1  0
    x3 (1)  0 -1 -1 1 0 0 -1 -4
    x4 (2)  0 -1 -3 0 1 0 -1 -6
    x5 (3)  0  1  0 0 0 1  0  5

    Basic Variable  Eq.  Z  x1 x2 x3 x4 x5 @  Right Side
    Z  (0) -1 -1 -3 0  1 0 0 -6
    x3 (1)  0  0  2 1 -1 0 0  2
    @  (2)  0  1  3 0 -1 0 1  6
    x5 (3)  0  1  0 0  0 1 0  5

    Basic Variable  Eq.  Z  x1 x2 x3 x4 x5 @  Right Side
    Z  (0) -1 -1 0  3/2 -1/2 0 0 -3
    x2 (1)  0  0 1  1/2 -1/2 0 0  1
    @  (2)  0  1 0 -3/2  1/2 0 1  3
    x5 (3)  0  1 0    0    0 1 0  5

    Basic Variable  Eq.  Z  x1 x2 x3 x4 x5 @  Right Side
    Z  (0) -1 0 0    0    0 0  1 0
    x2 (1)  0 0 1  1/2 -1/2 0  0 1
    x1 (2)  0 1 0 -3/2  1/2 0  1 3
    x5 (3)  0 0 0  3/2 -1/2 1 -1 2

    Basic Variable  Eq.  Z  x1 x2 x3 x4 x5  Right Side
    Z  (0) -1 0 0  3/2  1/2 0 -9
    x2 (1)  0 0 1  1/2 -1/2 0  1
    x1 (2)  0 1 0 -3/2  1/2 0  3
    x5 (3)  0 0 0  3/2 -1/2 1  2
    optimal: z = 9"""
# In every row.
DICTIONARIES = """
    x3 = -4 + x1 + x2 + @
    x4 = -6 + x1 + 3x2 + @
    x5 = 5 - x1 + @
    w = -@

    x3 = 2 - 2x2 + x4
    @ = 6 - x1 - 3x2 + x4
    x5 = 11 - 2x1 - 3x2 + x4
    w = -6 + x1 + 3x2 - x4

    x2 = 1 - 1/2 x3 + 1/2 x4
    @ = 3 - x1 + 3/2 x3 - 1/2 x4
    x5 = 8 - 2x1 + 3/2 x3 - 1/2 x4
    w = -3 + x1 - 3/2 x3 + 1/2 x4"""


@pytest.mark.parametrize("name", ["x0", "x6", "x̄6", "a", "xa", "t"])
@pytest.mark.parametrize("first", [0, 1], ids=["before it enters", "after it enters"])
@pytest.mark.parametrize("sheet", [TABLEAUX, DICTIONARIES], ids=["tableaux", "dictionaries"])
def test_right_work_is_right_under_any_name(sheet, first, name):
    boards = sheet.replace("@", name).split("\n\n")[first:]
    review = reviewed("\n\n".join(boards), "hillier", PROBLEM)
    assert (review.status, faults(review), len(review.boards)) == ("right", [], len(boards))


def test_a_slip_beside_it_is_the_only_mistake():
    first = TABLEAUX.replace("@", "x6").split("\n\n")[0].replace("-1 -3 0 1", "-1 -7 0 1")
    (fault,) = faults(reviewed(first, "hillier", PROBLEM))
    assert "x2 in the row of x4 should be −3, not −7" in fault


def test_hillier_s_big_m_with_barred_names_is_not_taken_for_it():
    problem = "min z = 0.4x1 + 0.5x2; 0.3x1 + 0.1x2 <= 2.7; 0.5x1 + 0.5x2 = 6; 0.6x1 + 0.4x2 >= 6"
    sheet = """
        Basic Variable  Eq.  Z  x1 x2 x3 x̄4 x5 x̄6  Right Side
        Z  (0) -1 -1.1M+0.4 -0.9M+0.5 0 0 M 0 -12M
        x3 (1)  0 0.3 0.1 1 0  0 0 2.7
        x̄4 (2)  0 0.5 0.5 0 1  0 0 6
        x̄6 (3)  0 0.6 0.4 0 0 -1 1 6"""
    assert reviewed(sheet, "hillier", problem).status == "right"
    assert "x5 is the surplus" in faults(reviewed(sheet.replace("-1 1 6", "1 1 6"), "hillier", problem))[0]
