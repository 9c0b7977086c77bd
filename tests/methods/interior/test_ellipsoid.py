import math

import pytest

from app.methods.interior.ellipsoid import Ellipsoid
from tests.play import solved

TRIANGLE = "3x1 + 2x2 >= 18; x1 <= 4; x2 <= 6"
BOOK = "max z = 3x1 + 5x2; x1 <= 4; x2 <= 6; 3x1 + 2x2 <= 18"


def test_the_centres_follow_the_book_s_formulas():
    result = solved(TRIANGLE, "ellipsoid", center=[0, 0], radius=8)
    centres = [2.2188, 1.4792, 3.698, 2.4653, 4.6841, 3.1228, 2.3138, 6.2833, 3.578, 3.6495]
    assert [x for step in result["iterations"] for x in step["point"].values()] == pytest.approx(centres, abs=1e-4)
    assert (result["status"], result["values"]) == ("feasible", result["iterations"][-1]["point"])


def test_a_cut_wraps_the_half_that_it_keeps():
    after = Ellipsoid((0.0, 0.0), ((1.0, 0.0), (0.0, 1.0))).cut((1.0, 0.0))
    assert after.centre == pytest.approx((1 / 3, 0))
    assert (after.reach((1.0, 0.0)), after.reach((0.0, 1.0))) == pytest.approx((2 / 3, 2 / math.sqrt(3)))
    assert after.radius**2 == pytest.approx(4 / 3 / math.sqrt(3))


def test_one_variable_is_bisection():
    result = solved("x1 >= 5; 2x1 <= 11", "ellipsoid", radius=8)
    assert [step["point"]["x1"] for step in result["iterations"]] == [4, 6, 5]


def test_an_objective_is_optimised_only_when_asked():
    assert solved(BOOK, "ellipsoid")["status"] == "feasible"
    result = solved(BOOK, "ellipsoid", goal="optimum")
    assert (result["objective"], result["vertex"]) == (pytest.approx(36, abs=1e-4), {"x1": "2", "x2": "6"})


def test_equations_are_kept_by_every_centre():
    result = solved("min x1 + 2x2 + 3x3 + 4x4; x1 + x2 + x3 + x4 = 9; x1 <= 2; x3 >= 1", "ellipsoid", goal="optimum")
    assert result["vertex_objective"] == "17"
    assert all(sum(step["point"].values()) == pytest.approx(9) for step in result["iterations"])


@pytest.mark.parametrize("text", ["x1 + x2 >= 5; x1 <= 2; x2 <= 2", "x1 + x2 = 1; x1 + x2 = 2"])
def test_an_empty_region_has_an_exact_certificate(text):
    assert solved(text, "ellipsoid", radius=8)["farkas"]


@pytest.mark.parametrize(
    ("text", "options", "reason"),
    [
        (TRIANGLE, {"radius": 1}, "outside"),
        (BOOK, {"radius": 1, "goal": "optimum"}, "optimum-outside"),
        ("3x1 + 7x2 >= 10; 3x1 + 7x2 <= 10", {}, "thin"),
        ("3x1 + 7x2 >= 1; 3x1 + 7x2 <= 1", {"center": "3, 3", "radius": 10}, "thin"),
        ("3x1 + 7x2 >= 1; 3x1 + 7x2 <= 1", {"center": "3, 3", "radius": 1}, "outside"),
    ],
)
def test_a_region_that_is_missed_is_never_called_empty(text, options, reason):
    result = solved(text, "ellipsoid", **options)
    assert (result["status"], result["reason"]) == ("stopped", reason)
