import pytest

from app.explain.gallery import examples
from app.explain.teacher import Attempt
from tests.play import follow, solved, started
from tests.teaching import grids, said, solution_text, table, teacher_of

SLIDES = "max z = -4x1 - 12x2 - 18x3; x1 + 3x3 >= 3; 2x2 + 2x3 >= 5"


def example(name):
    found = examples()[name]
    return started(found.problem, found.method, **found.options)


@pytest.mark.parametrize(("notation", "change"), [("tableau", "from 12 to -6"), ("dictionary", "from -12 to 6")])
def test_a_larger_ratio_is_shown_to_spoil_a_reduced_cost(notation, change):
    words = said(follow(started(SLIDES, "dual"), "x5"), "x3", notation).replace("−", "-")
    assert "x3 has ratio 9, but x2 has a smaller one, 6" in words and change in words


@pytest.mark.parametrize(("notation", "sign"), [("tableau", "negative"), ("dictionary", "positive")])
def test_the_sign_to_look_for_follows_the_notation(notation, sign):
    words = said(follow(started("min z = x1 + x2; x1 - x2 >= 1", "dual"), "x3"), "x2", notation).replace("−", "-")
    assert f"only a {sign} coefficient" in words and "from 0 to -1" in words


def test_the_ratios_appear_only_once_they_are_earned():
    teacher = teacher_of(follow(started(SLIDES, "dual"), "x5"))
    plain, helped = (table(grids(teacher.question(a).blocks)[0]) for a in (Attempt(), Attempt(hints=2)))
    assert not any("Ratio" in row for row in plain)
    assert any("Ratio" in row and any(cell.endswith("= 6") for cell in row) for row in helped)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("dual-infeasible", "No point can satisfy that row"),
        ("dual-artificial-constraint", "The artificial constraint no longer binds"),
        ("dual-unbounded", "improves without limit"),
        ("dual-lexicographic", "first differ under x3, where x2 has the lower entry, 1"),
        ("dual-cycling", "this basis was met 6 pivots ago"),
        ("bounded-dual", "can start from the other one"),
        ("bounded-dual-new-bound", "below its lower bound, 7/2"),
    ],
)
def test_each_example_shows_its_lesson(name, words):
    assert words in solution_text(example(name))


def test_the_artificial_constraint_s_example_ends_where_the_primal_does():
    problem = examples()["dual-artificial-constraint"].problem
    assert solved(problem, "dual")["values"] == solved(problem, "primal")["values"]
