import random
from collections import Counter

import pytest

from app.methods.polyhedra.outcomes import AtVertex
from app.model.errors import InputError
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.laws import showing
from tests.play import follow, solved, started, wander
from tests.problems import FIRST, INFEASIBLE, UNBOUNDED, random_problems, typed
from tests.regions import freedom_at, line_count

BOOK = {"basis": ["x3", "x2", "x5"], "point": ["1", "4"]}


def path(result):
    return [(step["enter"], step["leave"], *step["point"].values(), step["objective"]) for step in result["iterations"]]


def test_the_books_example_2_1():
    result = solved(FIRST, "purify", **BOOK)
    assert path(result) == [("x4", "x4", "1", "6", "33"), ("x1", "x5", "2", "6", "36")]
    assert (result["status"], result["duals"], result["lines"]) == ("optimal", ["0", "3", "1"], [])


def test_the_other_order_is_allowed_and_followed():
    run = started(FIRST, "purify", **BOOK)
    assert run.method.judge(run.state, "x1").grade == "allowed"
    follow(run, "x1", "up", "x5").finish()
    assert [step[2:4] for step in path(run.report(run.outcome()))] == [("10/3", "4"), ("2", "6")]


def test_the_books_exercise_2():
    text = "max 10x1 + 12x2 + 3x3 + 4x4 + 2x5; x1 + x2 + x3 = 4; 2x1 + 3x2 - x4 = 6; x1 + x5 = 3"
    result = solved(text, "purify", point="1, 2, 1, 2, 2")
    assert (result["objective"], list(result["values"].values())) == ("78", ["0", "4", "0", "6", "3"])


def test_a_vertex_that_is_not_optimal_is_only_feasible():
    result = solved(FIRST, "purify", point="4, 0", basis="x1 x4 x5")
    assert (result["status"], result["objective"], result["iterations"]) == ("feasible", "12", [])


def test_a_degenerate_optimum_is_recognised_from_a_basis_that_hides_it():
    result = solved("max x1 + x2; x1 <= 1; x2 <= 1; x1 - x2 <= 0", "purify", point="1, 1", basis="x1 x2 x4")
    assert (result["status"], result["iterations"]) == ("optimal", [])


def test_a_free_variable_at_zero_is_not_yet_at_a_vertex():
    result = solved("x1 <= 3; x1 >= 0 - x2 - 2; x2 <= 1; x1 free; x2 >= 0", "purify", point="0, 0")
    assert result["values"] == {"x1": "-2", "x2": "0"}


@pytest.mark.parametrize(
    ("objective", "status"), [("max x1 - x2;", "optimal"), ("", "feasible"), ("max x1;", "unbounded")]
)
def test_a_line_is_reported_however_the_run_ends(objective, status):
    result = solved(f"{objective} x1 - x2 <= 2; x1, x2 free", "purify")
    assert (result["status"], result["lines"]) == (status, [{"name": "d1", "direction": {"x1": "1", "x2": "1"}}])


def test_a_chosen_start_has_short_numbers_in_many_variables():
    run = started(" + ".join(f"{j}x{j}" for j in range(1, 17)) + " <= 3", "purify")
    assert all(x.denominator.bit_length() < 40 and x > 0 for x in run.state.values)


def test_the_other_endings():
    assert [solved(text, "purify")["status"] for text in (INFEASIBLE, UNBOUNDED)] == ["infeasible", "unbounded"]


@pytest.mark.parametrize(
    ("text", "options", "code", "cause"),
    [
        (FIRST, {"point": "4, 6"}, "bad-option", "constraint 3: the left side is 24, and it must be ≤ 18"),
        (FIRST, {"point": "-1, 0"}, "bad-option", "x1 = -1, where we need x1 ≥ 0"),
        (FIRST, {"point": "1"}, "bad-option", "wrong number of values"),
        (FIRST, {"basis": "x1 x2"}, "not-applicable", "has 3 variables"),
        (FIRST, {"basis": "x1 x3 x5"}, "not-applicable", "combination of the others"),
        (INFEASIBLE, {"basis": "x1 y"}, "bad-option", "no variable “y”"),
    ],
)
def test_a_faulty_start_is_named(text, options, code, cause):
    with pytest.raises(InputError) as refusal:
        started(text, "purify", **options)
    assert refusal.value.code == code and cause in refusal.value.message.format(**refusal.value.about)


def test_a_point_on_an_edge_does_not_pass_for_a_vertex():
    claims = [AtVertex({"x1": Q(x), "x2": Q(6)}).proves(typed(FIRST)) for x in (0, 1, 2)]
    assert claims == [True, False, True]


def test_any_path_ends_at_a_true_vertex_that_is_no_worse():
    rng, projection = random.Random(0), Counter()
    for problem in random_problems(400, "purify"):
        with showing(problem, {}):
            method = set_up(problem, "purify")
            run = wander(method, rng)
            outcome = run.outcome()
            if outcome.status == "infeasible":
                continue
            lines, first = line_count(problem), run.steps[1]
            start = method.form.point(first.state.point)
            assert problem.admits(start) and (freedom_at(problem, start) > 0) == (first.source == "found")
            assert len(run.report(outcome)["lines"]) == lines
            assert run.state.moves <= len(first.state.tableau.nonbasic)
            end = outcome.certificate.point
            assert problem.to_minimum * (problem.objective(end) - problem.objective(start)) <= 0
            assert outcome.status == "unbounded" or freedom_at(problem, end) == lines
            projection[outcome.status, bool(lines)] += 1
    assert len(projection) == 6
