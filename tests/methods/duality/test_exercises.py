import random
from collections import Counter

import pytest

from app.methods.run import solve
from app.model.errors import InputError, Unsuited
from app.solving.setup import set_up
from tests.laws import judged_problems, showing
from tests.play import solved, started
from tests.problems import FIRST, INFEASIBLE, UNBOUNDED, random_problems
from tests.teaching import solution_text

DEGENERATE = "max z = 2x1 + 3x2; x1 + x2 <= 4; x1 + 2x2 <= 6; x2 <= 2"
WITH_OPTIMA = [problem for problem, opinion in judged_problems(150, integers=False) if opinion.status == "optimal"]


def result_of(problem, name, **options):
    run, outcome = solve(set_up(problem, name, options))
    return run.report(outcome)


def test_a_dual_is_written_whatever_the_ending():
    assert solved(FIRST, "write-dual")["dual"].splitlines()[:2] == ["min w = 4y1 + 6y2 + 18y3", "y1 + 3y3 >= 3"]
    assert "The dual is infeasible" in solution_text(started(UNBOUNDED, "write-dual"))


@pytest.mark.parametrize("name", ["check-optimality", "complementary-slackness", "find-range"])
@pytest.mark.parametrize("text", [INFEASIBLE, UNBOUNDED, "x1 + x2 >= 1"])
def test_a_problem_with_no_optimum_is_refused(name, text):
    with pytest.raises(Unsuited):
        started(text, name)


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("check-optimality", {"point": "1, 2", "basis": "x1, x2, x3"}, "not both"),
        ("check-optimality", {"point": "1; 2; 3"}, "3, where it takes 2"),
        ("check-optimality", {"point": "x9 = 1"}, "x9"),
        ("complementary-slackness", {"point": "4; 3"}, "value 27, and the optimum is 36"),
        ("complementary-slackness", {"duals": "0; 0; 2"}, "not feasible"),
        ("find-range", {"of": "b4"}, "there are 3"),
    ],
)
def test_a_bad_option_says_why(name, options, words):
    with pytest.raises(InputError, match=words):
        started(FIRST, name, **options)


@pytest.mark.parametrize(
    ("text", "options", "verdict", "words"),
    [
        (FIRST, {"point": "2; 6"}, (True, True), "has the same value, 36"),
        (FIRST, {"point": "4; 3"}, (True, False), "y1 = -9/2 breaks the sign"),
        (FIRST, {"point": "1; 1"}, (True, False), "they have no solution"),
        (FIRST, {"point": "4; 6"}, (False, False), "3 × 4 + 2 × 6 = 24"),
        (FIRST, {"basis": "x1, x2, x5"}, (False, False), "x5 = -6"),
        (DEGENERATE, {"point": "2; 2"}, (True, True), "infinitely many"),
        (DEGENERATE.replace("2x1 + 3x2", "3x1 + x2"), {"point": "2; 2"}, (True, False), "No choice of them"),
        (DEGENERATE, {"basis": "x1, x2, x3"}, (True, False), "is optimal all the same"),
    ],
)
def test_a_point_or_a_basis_is_judged_with_its_reason(text, options, verdict, words):
    checked = solved(text, "check-optimality", **options)["checked"]
    assert (checked["feasible"], checked["optimal"]) == verdict
    assert words in solution_text(started(text, "check-optimality", **options)).replace("−", "-")


def test_a_point_is_called_optimal_exactly_when_it_reaches_the_optimum():
    rng, seen = random.Random(0), Counter()
    for problem in WITH_OPTIMA:
        columns = [column.name for column in set_up(problem, "primal").form.columns]
        size = min(len(columns), len(set_up(problem, "primal").form.rows))
        for basis in (rng.sample(columns, size) for _ in range(4)):
            with showing(problem, basis):
                try:
                    by_basis = result_of(problem, "check-optimality", basis=basis)["checked"]
                except InputError:
                    continue
                run, outcome = solve(set_up(problem, "check-optimality", {"point": by_basis["point"]}))
                point, checked = run.method.given.point, run.report(outcome)["checked"]
                best = problem.objective(outcome.certificate.point)
                assert checked["optimal"] == (problem.admits(point) and problem.objective(point) == best)
                assert checked["optimal"] or not by_basis["optimal"]
                seen[checked["feasible"], checked["optimal"]] += 1
    assert len(seen) == 3 and min(seen.values()) >= 20


def test_the_default_point_is_not_always_the_optimum():
    verdicts = Counter(result_of(problem, "check-optimality")["checked"]["optimal"] for problem in WITH_OPTIMA)
    assert min(verdicts[True], verdicts[False]) >= 5


def test_each_solution_gives_the_other():
    assert solved(FIRST, "complementary-slackness", point="2; 6")["duals"] == ["0", "3", "1"]
    assert solved(FIRST, "complementary-slackness", duals="u2 = 3, u3 = 1")["values"] == {"x1": "2", "x2": "6"}
    inside = solved("max x1 + x2; x1 + x2 <= 4", "complementary-slackness", point="1; 3")
    assert (inside["values"], inside["duals"], inside["unique"]) == ({"x1": "1", "x2": "3"}, ["1"], False)
    for problem in WITH_OPTIMA:
        forth = set_up(problem, "complementary-slackness")
        back = set_up(problem, "complementary-slackness", {"duals": list(forth.found.values)})
        assert back.found.is_feasible and forth.found.is_feasible
        assert back.found.value == forth.found.value == forth.given.value
        assert solve(back)[1].status == "optimal"


def test_a_range_is_the_one_that_the_simplex_reports():
    assert solved(FIRST, "find-range")["range"] == ["3", "9"]
    assert solved(FIRST, "find-range", of="C2")["range"] == ["2", "inf"]
    for problem in random_problems(40):
        if ranges := result_of(problem, "primal").get("ranges"):
            for of, ends in [*enumerate(ranges["rhs"], start=1), *ranges["cost"].items()]:
                assert result_of(problem, "find-range", of=str(of))["range"] == ends
