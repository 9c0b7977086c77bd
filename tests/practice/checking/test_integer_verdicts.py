"""Verdicts on an integer problem whose last tableau has a fractional point. The sheets are worked out on paper."""

import pytest

from app.explain.spoken import spoken
from tests.practice.checking.test_textbooks import reviewed

# 2x1 − 2x2 is even, so it is never 1.
EMPTY = "max z = x1 + x2; 2x1 - 2x2 = 1; x1, x2 integer", "x1 x2 b\nz 0 -2 1/2\nx1 1 -1 1/2"
# (2, 1) is a point, but the sheet does not find it.
UNPROVED = "max z = x1 + x2; 2x1 - 3x2 = 1; x1, x2 integer", "x1 x2 b\nz 0 -5/2 1/2\nx1 1 -3/2 1/2"
FROM_THE_ORIGIN = (
    "max z = 2x1 + x2; 2x1 - 2x2 <= 1; x1, x2 integer",
    "x1 x2 x3 b\nz -2 -1 0 0\nx3 2 -2 1 1\n\nx1 x2 x3 b\nz 0 -3 1 1\nx1 1 -1 1/2 1/2",
)


@pytest.mark.parametrize(
    ("case", "claim", "grade", "mistake", "said"),
    [
        (EMPTY, "unbounded", "wrong", "not-unbounded", "x1 = 1/2 is not whole"),
        (UNPROVED, "unbounded", "wrong", "not-unbounded", "only if it has an integer point"),
        (EMPTY, "The relaxation is unbounded, so the problem is unbounded.", "wrong", "not-unbounded", "not whole"),
        (EMPTY, "The relaxation is unbounded.", "note", None, "only if it has an integer point"),
        (EMPTY, "A relaxação linear é ilimitada.", "note", None, "only if it has an integer point"),
        (EMPTY, "infeasible", "right", None, "no whole numbers"),
        (UNPROVED, "infeasible", "wrong", "not-infeasible", "x1 = 1/2 is not whole"),
        (FROM_THE_ORIGIN, "unbounded", "right", None, "integer point x1 = 0"),
    ],
)
def test_an_unbounded_relaxation_alone_settles_nothing(case, claim, grade, mistake, said):
    problem, sheet = case
    (remark,) = reviewed(f"{sheet}\n{claim}", "tableau", problem, "gomory").ending
    assert (remark.grade, remark.mistake) == (grade, mistake) and said in spoken(remark.line)


def test_the_simplex_is_asked_only_about_the_relaxation():
    assert reviewed(f"{EMPTY[1]}\nunbounded", "tableau", EMPTY[0], "primal").ending[0].grade == "right"
