"""The six interior-point methods. The book's tables are those of its chapter 9."""

import json
import random
import subprocess
import sys
from dataclasses import replace

import pytest

from app.methods.interior.method import MOST_ITERATIONS
from app.methods.run import solve
from app.model.errors import InputError
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.laws import showing
from tests.play import solved, started
from tests.problems import klee_minty, random_problems, typed
from tests.watched import INTERIOR, WATCHED

BOOK = "max z = 3x1 + 5x2; x1 <= 4; x2 <= 6; 3x1 + 2x2 <= 18; x1, x2 >= 0"
every_method = pytest.mark.parametrize("name", INTERIOR)


def points(result):
    return [pytest.approx(tuple(step["point"].values()), abs=2e-4) for step in result["iterations"]]


@pytest.mark.parametrize(
    ("name", "options", "count", "first", "fourth"),
    [
        ("affine-scaling", {"x": [1, 1]}, 6, (2.9041, 4.6113), (1.9999, 6)),
        ("short-step", {"x": "1.6559 4.2932", "u": "2.2632 3.3758 1.3144"}, 19, (1.6901, 5.0546), (1.9434, 5.8367)),
        (
            "predictor-corrector",
            {"x": "1.6569 3.6706", "u": "3.8104 4.1066 1.7468"},
            12,
            (1.5972, 3.7324),
            (1.7621, 5.5089),
        ),
        ("long-step", {"x": "1.1307 3.3837", "u": "2.5332 3.988 1.9028"}, 7, (1.2264, 4.3551), (2.005, 5.9742)),
        ("infeasible-path", {"x": [1] * 5, "s": [2] * 5, "u": [2] * 3}, 8, (1.3833, 1.7042), (1.5599, 4.97)),
        ("potential-reduction", {"x": "x1 = 1, x2 = 1", "u": [2] * 3}, 7, (1.0401, 1.8752), (2.0069, 5.983)),
    ],
)
def test_the_book_s_tables(name, options, count, first, fourth):
    result = solved(BOOK, name, **options)
    assert (len(points(result)), points(result)[0], points(result)[3]) == (count, first, fourth)
    assert (result["vertex"], result["duals"]) == ({"x1": "2", "x2": "6"}, ["0", "3", "1"])
    assert type(result["objective"]) is float and result["arithmetic"] == "floating-point"


def test_the_central_path_ends_at_the_analytic_centre_of_an_optimal_edge():
    result = solved("max 2x1 - 2x2; x1 + x2 <= 2; x1 - x2 <= 1", "short-step")
    assert result["values"] == pytest.approx({"x1": 1.2743, "x2": 0.2743}, abs=2e-4)
    assert result["vertex"] in ({"x1": "1", "x2": "0"}, {"x1": "3/2", "x2": "1/2"}) and not result["unique"]


@every_method
@pytest.mark.parametrize(
    ("text", "vertex"),
    [
        ("min x1 + x2; x1 - x2 >= -3; 2x1 + x2 >= -3; x1, x2 free", None),
        ("min x2; x2 - x1 >= 3; x1 + x2 >= -1; x1, x2 free", ["-2", "1"]),
        ("max x1 + 2x2; x1 + x2 = 4; 2x1 + 2x2 = 8; x2 <= 3", ["1", "3"]),
        ("max x1 + 2x2; x1 + x2 <= 4; x1 + x2 >= 4", ["0", "4"]),
        ("max x1; x1 + x2 = 2; x1 - x2 = 0", ["1", "1"]),
        ("max x1 + x2; x1 + x2 <= 0", ["0", "0"]),
        ("min x1; x1 + x2 >= 2", ["0", "2"]),
        ("max x2; x2 <= 3; x1 >= -5; x1 <= 7; x1 free", None),
        ("min x1", ["0"]),
        ("max 0.000003x1 + 0.000005x2; x1 <= 0.004; x2 <= 0.006; 3x1 + 2x2 <= 0.018", ["1/500", "3/500"]),
    ],
)
def test_awkward_problems_are_solved(name, text, vertex):
    result, exact = solved(text, name), solved(text)
    assert result["status"] == exact["status"]
    if vertex:
        assert list(result["vertex"].values()) == vertex
        assert result["objective"] == pytest.approx(float(Q(exact["objective"])), rel=2e-3, abs=result["tolerance"])


def test_a_free_variable_is_rounded_to_a_true_vertex():
    vertex = solved("max x2; x2 <= 3; x1 + x2 <= 10; x2 - x1 <= 8; x1 free", "long-step")["vertex"]
    assert vertex in ({"x1": "7", "x2": "3"}, {"x1": "-5", "x2": "3"})


@every_method
def test_a_cube_too_large_for_dantzig_s_rule_takes_few_steps(name):
    run, outcome = solve(set_up(klee_minty(14), name), keep=0)
    assert run.report(outcome)["vertex_objective"] == str(100**13) and len(run.moves) < 150


def rescaled(problem, rng):
    units = {name: Q(10) ** rng.randint(-3, 3) for name in problem.names}
    rows = []
    for row in problem.constraints:
        factor = Q(10) ** rng.randint(-3, 3)
        rows.append(replace(row, terms={n: a * factor * units[n] for n, a in row.terms.items()}, rhs=row.rhs * factor))
    return replace(problem, constraints=tuple(rows), costs={n: a * units[n] for n, a in problem.costs.items()})


@every_method
def test_badly_scaled_problems_agree_with_the_simplex(name):
    rng = random.Random(name)
    for problem in (rescaled(each, rng) for each in random_problems(25, name)):
        with showing(problem, name):
            result, exact = (run.report(end) for run, end in (solve(set_up(problem, m)) for m in (name, "primal")))
            assert result["status"] == exact["status"]
            assert result.get("vertex_objective") == exact["objective"]


@every_method
def test_any_interior_start_reaches_the_optimum(name):
    rng = random.Random(name)
    for _ in range(6):
        x = [f"{10 ** rng.uniform(-5, 0.5):.7f}" for _ in range(2)]
        dual = {} if name == "affine-scaling" else {"u": [rng.randint(4, 900), rng.randint(6, 9), "0.01"]}
        assert solved(BOOK, name, x=x, **dual)["objective"] == pytest.approx(36, abs=1e-3)


def test_affine_scaling_does_not_stop_at_a_vertex_that_is_not_optimal():
    run = started(BOOK, "affine-scaling", x="0.00000001; 5.9999999")
    run.finish()
    assert run.steps[2].is_premature and run.report(run.outcome())["objective"] == pytest.approx(36, abs=1e-3)


def test_a_start_outside_the_neighbourhood_is_reported_and_centred():
    options = {"x": "0.01; 0.01", "u": "9; 9; 9"}
    assert solved(BOOK, "long-step", **options)["iterations"][0]["kind"] == "centring"
    assert [n.code for n in set_up(typed(BOOK), "long-step", options).notices()] == [
        "floating-point",
        "start-off-centre",
    ]


def test_multipliers_may_be_given_for_redundant_rows():
    text = "max x1 + 2x2; x1 + x2 = 4; 2x1 + 2x2 = 8; x2 <= 3"
    assert solved(text, "long-step", x="2; 2.0001", u="1; 1; 1")["vertex"] == {"x1": "1", "x2": "3"}


@pytest.mark.parametrize(
    ("name", "text", "options", "said"),
    [
        ("affine-scaling", BOOK, {"x": "5; 1"}, "violates constraint 1 by 1"),
        ("affine-scaling", BOOK, {"x": "1; 6"}, "lies on constraint 2"),
        ("long-step", BOOK, {"x": "0; 1"}, "x1 = 0. To lie strictly inside the region it needs x1 > 0"),
        ("long-step", "max x1; 1 <= x1 <= 3", {"x": "4"}, "x1 = 4. To lie strictly inside the region it needs x1 < 3"),
        ("long-step", BOOK, {"x": "1; 1; 1; 1; 1"}, "misses equation 1 by 2"),
        ("long-step", BOOK, {"x": "1; 1; 1"}, "wrong number of values"),
        ("long-step", "max x1; x1 + x3 <= 2; x2 <= 0; x2 >= 0", {"x": "0.5; 1; 1"}, "is 0 at every feasible point"),
        ("short-step", BOOK, {"u": "1; 1; 1"}, "column of x2 the dual slack -2"),
        ("short-step", "max x1; x1 <= 2; x1 free", {"u": "1"}, "No u makes every dual slack positive"),
        ("infeasible-path", BOOK, {"s": "1; 1; 0; 1; 1"}, "the one for x3 is 0"),
        ("infeasible-path", BOOK, {"beta": "0.5"}, "greater than 1"),
        ("predictor-corrector", BOOK, {"alpha": 1}, "strictly between 0 and 1"),
        ("potential-reduction", BOOK, {"rho": 5}, "greater than 5"),
        ("potential-reduction", BOOK, {"epsilon": "nan"}, "is not a number"),
    ],
)
def test_a_bad_start_or_parameter_is_refused_with_its_cause(name, text, options, said):
    with pytest.raises(InputError, match=said) as refusal:
        solved(text, name, **options)
    assert refusal.value.code == "bad-option"


@pytest.mark.parametrize(
    ("name", "options"), [("short-step", {"tau": "0.9999"}), ("affine-scaling", {"alpha": "1e-7"})]
)
def test_a_run_that_is_too_slow_is_stopped(name, options):
    result = solved(BOOK, name, **options)
    assert (result["status"], result["reason"], len(result["iterations"])) == ("stopped", "iterations", MOST_ITERATIONS)


@pytest.mark.parametrize("name", WATCHED)
@pytest.mark.parametrize(
    ("text", "options"),
    [
        (BOOK, {"epsilon": "1e-40"}),
        ("max 1e40*1e40*1e40*1e40*x1 + x2; 1e-40*1e-40*1e-40*1e-40*x1 + x2 <= 1e40*1e40*1e40*1e40; x1 + x2 >= 1", {}),
        ("max x1 + x2; x1 + x2 <= 1; 1e-30x1 + x2 >= 1 - 1e-35", {}),
    ],
)
def test_what_floats_cannot_hold_is_never_a_false_optimum(name, text, options):
    result = solved(text, name, **options | ({"goal": "optimum"} if name == "ellipsoid" else {}))
    json.dumps(result, allow_nan=False)
    assert result.get("reason") or result["vertex_objective"] == solved(text)["objective"]


@pytest.mark.slow
def test_numpy_is_imported_only_when_one_of_these_runs():
    script = f"""
import sys
import app.cli, app.web.application
from app.solving.setup import set_up
from app.topics import topics
from app.methods.run import solve
from app.reading import read_problem
topics()
for name in ("primal", "long-step"):
    solve(set_up(read_problem({BOOK!r}).problem, name))
    print("numpy" in sys.modules)
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ran.stdout.split() == ["False", "True"]
