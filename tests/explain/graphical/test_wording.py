import random
import re

import pytest

from app.explain.language import ENGLISH
from app.solving.setup import set_up
from tests.drilling import drill_of, drills_of, marked
from tests.methods.graphical.test_method import CORNER
from tests.play import follow, started
from tests.practice.test_laws import check_drill
from tests.problems import random_problems
from tests.teaching import said, solution_text, teach


def test_a_wrong_side_is_met_with_a_test_point():
    assert "(0, 0) lies below the line" in said(started(CORNER, "graphical"), "above")
    through_the_origin = said(started("max x1; x1 - 2x2 <= 0", "graphical"), "below")
    assert "(1, 0) lies below the line" in through_the_origin and "false that 1 ≤ 0" in through_the_origin


def test_a_wrong_vertex_is_met_with_a_better_point():
    run = follow(started(CORNER, "graphical"), "below", "below", "below", "above")
    assert said(run, "B") == "At B, z = 20, but the line can slide on: (9/2, 1) is in the region too, and has z = 21."


def test_the_solution_gives_the_two_equations_and_no_word_of_the_simplex():
    text = solution_text(started(CORNER, "graphical"))
    assert "two lines cross: 2x1 + x2 = 10 x1 + 2x2 = 8 So C = (4, 2)" in text
    assert not re.search("slack|basi[sc]|tableau", text, re.IGNORECASE)


@pytest.mark.parametrize(
    ("kind", "cells", "code"),
    [
        ("intercepts", {"x1": "1/5"}, "intercept-upside-down"),
        ("intercepts", {"x1": 10}, "intercept-not-divided"),
        ("intercepts", {"x1": 10, "x2": 5}, "intercepts-swapped"),
        ("intercepts", {"x2": -10}, "intercept-sign"),
        ("vertex-coordinates", {"x1": 2, "x2": 4}, "coordinates-swapped"),
        ("vertex-coordinates", {"x1": "7/2", "x2": 3}, "other-lines-crossed"),
    ],
)
def test_a_slip_is_named(kind, cells, code):
    assert marked(drill_of(started(CORNER, "graphical"), kind), cells)[0] == code


def test_awkward_regions_are_taught_and_drilled():
    for problem in random_problems(40, "plane", constraints=3, plane=True):
        method = set_up(problem, "graphical")
        assert teach(method, "tableau", ENGLISH, random.Random(0)).sections
        for drill in drills_of(method):
            check_drill(drill)
