import random

import pytest

from app.methods.feasibility.elimination import MOST_ROWS, ProjectedRows
from app.methods.run import solve
from app.model.errors import InputError
from app.model.numbers import Q
from app.model.problem import Constraint, Problem, Variable
from app.solving.setup import set_up
from tests.laws import showing
from tests.play import follow, solved, started
from tests.problems import random_problems
from tests.teaching import said, solution_text

REGION = "3x1 + 2x2 >= 18; x1 <= 4; x2 <= 6"
SLANTED = "x1 + 2x2 >= 5; -2x1 + 6x2 >= -4; x1 + x2 <= 9; x1, x2 free"


def dense(rng, variables, rows, reach, least):
    names = [f"x{j}" for j in range(1, variables + 1)]

    def terms():
        return {name: Q(entry) for name in names if (entry := rng.randint(-reach, reach))}

    constraints = tuple(Constraint(terms(), "<=", Q(rng.randint(least, 2 * reach))) for _ in range(rows))
    return Problem(tuple(Variable(name, None) for name in names), constraints, "max", terms())


def result_of(problem, method):
    run, outcome = solve(set_up(problem, method), keep=0)
    return run.report(outcome)


def at(text, kind):
    run = started(text, "fourier")
    while (question := run.method.ask(run.state)).kind != kind:
        run.answer(question.kind, question.pick)
    return run


def marked(run, given):
    answer = run.method.understand(run.state, run.method.ask(run.state), given)
    judgement = run.method.judge(run.state, answer)
    return judgement.mistake or judgement.grade, said(run, answer)


def test_it_agrees_with_the_simplex_where_many_rows_are_parallel():
    endings = set()
    for seed in range(120):
        rng = random.Random(seed)
        problem = dense(rng, rng.randint(3, 5), rng.randint(9, 14), reach=1, least=-1)
        with showing(problem, seed):
            ours, theirs = (result_of(problem, method) for method in ("fourier", "primal"))
            assert [ours.get(key) for key in ("status", "objective", "unique")] == [
                theirs.get(key) for key in ("status", "objective", "unique")
            ]
        endings.add(ours["status"])
    assert endings == {"optimal", "infeasible", "unbounded"}


def test_a_row_that_stands_in_for_a_parallel_one_is_not_lost_to_chernikov_s_rule():
    """Each way of dropping rows is safe alone. Naively combined, they lose a row that this problem needs."""
    text = """max z = x1 - x2 - x4 - x5
    x3 <= 1; -x2 - x3 - x4 - x5 <= 1; -x1 - x3 + x5 <= 0; x1 + x2 - x4 <= 0; x2 + x5 <= 2; x1 - x2 - x4 + x5 <= 2
    -x2 - x3 + x4 - x5 <= 0; -x1 - x2 - x3 - x4 - x5 <= 1; -x1 - x2 + x3 + x4 + x5 <= 0; -x1 + x3 + x4 - x5 <= 0
    x1, x2, x3, x4, x5 free"""
    ours, theirs = solved(text, "fourier"), solved(text, "primal")
    assert (ours["status"], ours["objective"]) == (theirs["status"], theirs["objective"])


def test_the_interval_is_all_that_the_last_variable_can_be():
    checked = 0
    for problem in random_problems(120, "interval"):
        bare = Problem(problem.variables, problem.constraints)
        if (interval := result_of(bare, "fourier")["interval"]) is not None:
            last = {problem.names[-1]: Q(1)}
            ends = [result_of(Problem(bare.variables, bare.constraints, s, last), "primal") for s in ("min", "max")]
            assert interval == [ends[0]["objective"] or "-inf", ends[1]["objective"] or "inf"]
            checked += 1
    assert checked > 60


def test_every_row_is_the_sum_of_its_parents():
    for problem in random_problems(60, "parents"):
        projection = ProjectedRows(problem)
        for stage in range(projection.last_stage + 1):
            for row in filter(lambda row: row.parents, projection.system(stage).rows):
                assert row.constraint.rhs == sum(weight * parent.constraint.rhs for weight, parent in row.parents)
                for name in projection.first.names:
                    assert row.rate(name) == sum(weight * parent.rate(name) for weight, parent in row.parents)


def test_it_stops_at_the_limit_on_rows_and_says_what_to_try():
    run, outcome = solve(set_up(dense(random.Random(1), 6, 40, reach=9, least=1), "fourier"))
    result = run.report(outcome)
    assert (result["status"], result["limit"], result["interval"]) == ("stopped", "rows", None)
    assert 40 < result["iterations"][-1]["rows"] <= MOST_ROWS
    text = solution_text(run)
    assert "would leave more than 2000 rows" in text and "primal simplex" in text
    assert "Only the first 30 of" in text


def test_dropped_rows_are_shown_with_their_reasons():
    text = solution_text(started(REGION, "fourier"))
    assert "(4) and (2) give 0 ≤ 4. Dropped: it always holds." in text
    assert "(5) x2 ≥ 0. Dropped: it follows from (6)." in text
    run, _ = solve(set_up(dense(random.Random(2), 4, 6, reach=5, least=1), "fourier"))
    assert "Dropped by Chernikov’s rule." in solution_text(run)


def test_an_empty_system_is_shown_as_a_sum_of_its_own_rows():
    text = solution_text(started("3x1 + 2x2 + 4x3 <= 5; x1 + 2x2 + x3 <= 4; x1 + x2 + x3 = 3", "fourier"))
    assert "-4 × (3) -4x1 - 4x2 - 4x3 = -12 -1 × (6) - x3 ≤ 0 Add them up" in text
    assert "cancel: 0 ≤ -3" in text


def test_the_book_s_own_picks_are_followed():
    run = follow(at("3x1 + 2x2 >= 18; 2x1 + x2 >= 10; x1 + 8x2 >= 8; x1, x2 free", "value"), "2")
    assert run.method.interval(run.state).low == Q(14, 3)
    assert follow(run, "6").report(run.outcome())["values"] == {"x1": "6", "x2": "2"}


def test_a_variable_that_bears_the_objective_s_name_stays_apart_from_it():
    assert solved("max z + x; x <= 1; z <= 2", "fourier")["values"] == {"z": "2", "x": "1"}


@pytest.mark.parametrize(
    ("given", "code", "words"),
    [
        ({"1": "below", "2": "above", "3": "above"}, "right", "From above: (2) and (3)."),
        ("1=below, 2=below, 3=above", "inequality-not-turned", "is -2. Dividing by it turns"),
        ("1=above, 2=above, 3=below", "bound-side-swapped", "Look again at (3) too."),
        ("1=neither, 2=above, 3=above", "bound-overlooked", "with coefficient 1"),
    ],
)
def test_the_sides_of_the_rows(given, code, words):
    found, text = marked(at(SLANTED, "sides"), given)
    assert found == code and words in text


@pytest.mark.parametrize(
    ("given", "code", "words"),
    [
        ("5 - 2x2 <= 2 + 3x2", "right", "x2 ≥ 3/5"),
        ("X2 ≥ 0,6", "right", "x2 ≥ 3/5"),
        ("x2 <= 3/5", "pair-turned-round", "at least 5 - 2x2 and at most 2 + 3x2"),
        ("5 - 2x2 = 2 + 3x2", "pair-as-equation", "need not be equal"),
        ("-x1 + 8x2 >= 1", "variable-not-eliminated", "still has x1"),
        ("5 - 2x2 <= 9 - x2", "other-pair", "(1) and (3)"),
        ("x2 <= -3", "sign-kept-on-moving", "changes its sign"),
        ("x2 >= 0.61", "wrong-pair-row", "x2 ≥ 61/100"),
        ("0 <= 4", "wrong-pair-row", "Compare 5 - 2x2 with 2 + 3x2"),
    ],
)
def test_the_row_of_a_pair(given, code, words):
    found, text = marked(at(SLANTED, "pair"), given)
    assert found == code and words in text


def test_a_pair_may_be_rounded_or_have_no_variable():
    assert marked(at(REGION, "pair"), "6 - 0.667x2 <= 4")[0] == "allowed"
    constant = at("x1 >= 5; x1 <= 3; x2 <= 1; x1 free", "pair")
    assert [marked(constant, given)[0] for given in ("5 <= 3", "3 <= 5")] == ["right", "pair-turned-round"]


@pytest.mark.parametrize(
    ("given", "code"),
    [("14/3", "right"), (6, "right"), ("x1 = 5,5", "right"), ("4.66", "right"), ("4.65", "value-too-low")],
)
def test_any_value_of_the_interval_is_right(given, code):
    run = follow(at("3x1 + 2x2 >= 18; x1 <= 6", "value"), "2")
    assert marked(run, given)[0] == code
    assert marked(run, "7") == ("value-too-high", "x1 = 7 breaks row (2), which asks for x1 ≤ 6.")


@pytest.mark.parametrize(
    ("kind", "given"),
    [
        *(("sides", given) for given in (None, "", {"1": "below"}, "1=up, 2=up, 3=up", {"9": "below"}, {"1": []})),
        *(("pair", given) for given in (None, "", "x2", "y <= 1", "x2 <= 1 <= 2x2", "x2*x2 <= 1", "x2 <= 1/0", {})),
        *(("value", given) for given in (None, "", "inf", "1/0", "x9 = 1", {}, "9" * 5000)),
    ],
)
def test_what_is_no_answer_is_an_error_and_not_a_mistake(kind, given):
    with pytest.raises(InputError):
        marked(at(SLANTED, kind), given)


def test_rows_that_clash_may_be_called_infeasible_before_the_end():
    run = at("max x1 + x2; x1 + x2 <= 1; x2 - x1 >= 3", "verdict")
    assert run.method.ask(run.state).pick == "eliminate"
    assert marked(run, "infeasible")[0] == "allowed"
    assert follow(run, "infeasible").outcome().status == "infeasible"
    assert marked(at(f"max x1; {REGION}", "verdict"), "infeasible")[0] == "not-infeasible"


def test_the_problem_may_be_all_equations():
    assert solved("x1 + x2 = 3; x1 - x2 = 1; 2x1 = 4", "fourier")["interval"] == ["1", "1"]
    assert solved("x1 + x2 = 3; x1 + x2 = 4", "fourier")["farkas"] == ["1", "-1"]
