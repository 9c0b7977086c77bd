import random

import pytest

from app.methods.run import Run
from app.model.numbers import Q
from app.solving.setup import set_up
from app.solving.wording import picture
from tests.drawings import assert_legible, figures
from tests.drilling import drill_of, marked
from tests.play import started
from tests.problems import random_problem
from tests.teaching import style_of

REGION = "3x1 + 2x2 >= 18; x1 <= 4; x2 <= 6"


def drawn(run):
    return figures(picture(run.method, run.state, style_of(run)))


@pytest.mark.parametrize("text", [REGION, f"max z = 3x1 + 5x2; {REGION}"])
def test_the_shadow_is_drawn_once_x1_has_gone(text):
    run = started(text, "fourier")
    while (question := run.method.ask(run.state)).kind != "verdict":
        assert "shadow" not in drawn(run)[0].description
        run.answer(question.kind, question.pick)
    assert "shadow on the x2 axis: x2 ∈ [3, 6]" in drawn(run)[0].description


@pytest.mark.parametrize("name", ["fourier", "ray-search"])
def test_every_position_of_random_problems_can_be_drawn(name):
    rng, count = random.Random(name), 0
    for number in range(30):
        run = Run.start(set_up(random_problem(rng, variables=4, constraints=4, plane=number % 2), name))
        while question := run.method.ask(run.state):
            count += len(drawn(run))
            run.answer(question.kind, question.pick)
        for figure in drawn(run):
            assert_legible(figure)
    assert count > 40


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        ({"1:x2": Q(2, 3)}, "sign-kept-on-moving"),
        ({"1:*": 18}, "bound-not-divided"),
        ({"1:*": -6, "1:x2": Q(2, 3)}, "divisor-sign-lost"),
    ],
)
def test_slips_in_solving_for_a_variable(cells, code):
    text = "-3x1 - 2x2 <= -18" if code == "divisor-sign-lost" else REGION
    drill = drill_of(started(text, "fourier"), "isolate")
    assert drill.answers() == {"1:*": 6, "1:x2": Q(-2, 3)}
    assert marked(drill, cells)[0] == code


def test_slips_in_the_ends_of_an_interval():
    drill = drill_of(started(REGION, "fourier"), "interval-ends")
    assert drill.answers() == {"low": 3, "high": 4}
    slips = ({"low": 0}, {"low": 6}, {"low": 4, "high": 3})
    assert [marked(drill, cells)[0] for cells in slips] == [
        "loosest-bound",
        "known-value-left-out",
        "interval-ends-swapped",
    ]


def test_slips_in_a_row_s_sum():
    drill = drill_of(started("3x1 - 2x2 >= 1", "ray-search", direction="2; 1"), "row-sums")
    assert drill.answers() == {"1": 4}
    assert [marked(drill, {"1": value})[0] for value in (8, 1)] == ["row-sum-without-signs", "direction-left-out"]
