from app.explain.gallery import examples
from tests.play import follow, started
from tests.teaching import said, solution_text


def example(name):
    found = examples()[name]
    return started(found.problem, found.method, **found.options)


def test_the_ratio_test_names_its_three_cases_with_their_numbers():
    words = said(follow(example("three-ways-to-stop"), "x1", "x4", "x2"), "x1")
    assert "falls to its lower bound: (12 - 0)/2 = 6 for x5" in words
    assert "rises to its upper bound: (4 - 2)/1 = 2 for x1" in words
    assert "x2 reaches its own other bound: 5 - 0 = 5" in words
    assert "at x2 = 2, x1 leaves at its upper bound, 4" in words


def test_a_bound_flip_is_a_step():
    assert "x1 crosses to 2 and stays nonbasic" in solution_text(example("bound-flips"))


def test_a_variable_at_its_upper_bound_falls():
    assert "It falls from its upper bound, 4." in said(example("down-from-the-upper-bound"), "x1")


def test_mistakes_about_the_entering_variables_own_bound():
    run = follow(example("bound-flips"), "x1")
    assert "that would take x1 to 6, past its own bound 2" in said(run, "x4")
    assert "it has a bound of its own, 2" in said(run, "unbounded")
    follow(run, "x1", "x2", "x2", "x3")
    assert "x3 cannot get to its other bound: x4 reaches 0 first, at x3 = 1/2" in said(run, "x3")


def test_the_single_artificial_variable_cannot_flip():
    run = started("max z = -x1; -x1 >= 1; x1 free", "bounded-primal", start="single-artificial")
    assert "a0 is not in the basis" in said(run, "a0")
