import pytest

from app.methods.run import solve
from app.model.errors import InputError
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.play import answer_to, follow, solved, started
from tests.problems import random_problems
from tests.teaching import said, solution_text

OFF_THE_DIAGONAL = "x1 - 2x2 >= 1; x1 + x2 >= 4; x1 <= 6"
EQUATION = "6x1 + 8x2 + 2x3 = 24; x1 + x2 >= 0"


def at_the_verdict(text):
    run = started(text, "ray-search")
    return follow(run, run.method.ask(run.state).pick)


def test_the_interval_holds_exactly_the_feasible_multiples():
    found = set()
    for problem in random_problems(150, "multiples"):
        if all(row.relation != "=" for row in problem.constraints):
            run, _ = solve(set_up(problem, "ray-search"))
            on_line = run.method.on_line
            for length in (Q(k, 2) for k in range(-8, 9)):
                is_inside = on_line.has_point and not on_line.interval.broken_by(length)
                assert is_inside == problem.admits(dict.fromkeys(problem.names, length))
                found.add(is_inside)
    assert found == {True, False}


@pytest.mark.parametrize("text", [OFF_THE_DIAGONAL, "x1 - x2 >= 1", "x1 + x2 <= -1", "x1 + x2 = 1; x1 + x2 = 2"])
def test_a_miss_is_stopped_and_says_what_to_try(text):
    result = solved(text, "ray-search")
    assert (result["status"], result["limit"], result["interval"]) == ("stopped", "direction", None)
    assert "Fourier elimination" in solution_text(started(text, "ray-search"))


def test_a_miss_proves_no_infeasibility_unless_the_line_is_everything():
    run = at_the_verdict(OFF_THE_DIAGONAL)
    assert run.method.judge(run.state, "infeasible").mistake == "miss-taken-for-infeasible"
    assert "(2) asks for λ ≥ 2, and row (1) for λ ≤ -1" in said(run, "infeasible")
    run = at_the_verdict("x1 + x2 = -1")
    assert run.method.judge(run.state, "infeasible").grade == "allowed"
    assert follow(run, "infeasible").outcome().status == "stopped"


def test_a_row_whose_sum_is_zero_holds_always_or_never():
    run = started("x1 - x2 >= 1; x1 - x2 <= 5", "ray-search")
    assert run.method.ask(run.state).pick.by_row == {1: "never", 2: "always", 3: "below", 4: "below"}
    answer = answer_to(run, "1=always, 2=always, 3=below, 4=below")
    assert run.method.judge(run.state, answer).mistake == "constant-row-misread"


def test_the_book_s_own_pick_is_followed():
    run = follow(at_the_verdict(EQUATION), "feasible", "1")
    assert run.report(run.outcome())["values"] == {"x1": "1", "x2": "1", "x3": "5"}


@pytest.mark.parametrize("direction", ["3; 1", "3,1", [3, 1], "x2 = 1, x1 = 3"])
def test_another_direction_may_hit(direction):
    assert solved(OFF_THE_DIAGONAL, "ray-search", direction=direction)["interval"] == ["1", "2"]


@pytest.mark.parametrize(
    ("text", "direction", "cause"),
    [
        (OFF_THE_DIAGONAL, "0; 0", "all zeros"),
        (OFF_THE_DIAGONAL, "1", "wrong number of values"),
        (EQUATION, "1; a", "is not a number"),
        (EQUATION, "1; 1; 1", "The equations remove x3"),
        (EQUATION, "x3 = 1", "each of: x1, x2"),
    ],
)
def test_a_bad_direction_is_refused_with_its_cause(text, direction, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        started(text, "ray-search", direction=direction)
    assert refusal.value.code == "bad-option"


def test_an_objective_is_ignored_in_plain_view():
    run = started("max x1; x1 + x2 <= 4", "ray-search")
    assert "it ignores the objective" in solution_text(run)
    assert run.outcome().status == "feasible"
