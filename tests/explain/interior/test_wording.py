"""What is drawn and said of the methods in floating point."""

import pytest

from app.explain.floats import real
from app.explain.language import PORTUGUESE
from app.methods.run import Run
from app.solving.setup import set_up
from app.solving.wording import picture
from app.writers.text import line_text
from tests.drawings import assert_legible, figures
from tests.play import started
from tests.problems import FIRST, random_problems
from tests.teaching import solution_text, style_of


def test_floats_are_written_in_the_reader_s_way():
    style = style_of(started(FIRST), language=PORTUGUESE)
    written = [line_text((real(value, style),)) for value in (-2.5, 1e-4, 3.21e-7, 0.0, 2e12)]
    assert written == ["-2,5000", "0,0001", "3,21e-7", "0", "2,00e12"]


def test_the_central_path_runs_from_the_analytic_centre_to_the_optimum():
    path = started("max x1 + 2x2; x1 <= 2; x2 <= 6", "affine-scaling").method.central_path
    assert [*path[0].values(), *path[-1].values()] == pytest.approx([1, 3, 2, 6], abs=0.02)


def test_what_was_done_to_the_problem_is_told():
    text = solution_text(
        started("min x1; x1 + x2 - x3 = 2; 2x1 + 2x2 - 2x3 = 4; x4 <= 0; x4 >= 0; x1 + x5 <= 0", "long-step")
    )
    assert all(
        said in text for said in ("0 all over it", "follow from the others", "A last row holds", "No start was given")
    )


@pytest.mark.parametrize(("name", "options"), [("infeasible-path", {}), ("ellipsoid", {"goal": "optimum"})])
def test_the_start_and_the_end_of_random_problems_can_be_drawn(name, options):
    count = 0
    for problem in random_problems(20, name, variables=3, constraints=3):
        run = Run.start(set_up(problem, name, options))
        for _ in range(2):
            for figure in figures(picture(run.method, run.state, style_of(run), reveal=True)):
                assert_legible(figure)
                count += 1
            run.finish()
    assert count > 20
