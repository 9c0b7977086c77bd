import random
from fractions import Fraction

import pytest

from app.explain.gallery import examples
from app.methods.decomposition import master
from app.methods.run import solve
from app.model.errors import InputError
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.laws import showing
from tests.play import follow, solved, started, wander
from tests.problems import BEALE, CHVATAL, FIRST, random_problems, typed
from tests.teaching import said

METHOD = "dantzig-wolfe"
BOX, RAYS = examples()["dantzig-wolfe-box"].problem, examples()["dantzig-wolfe-rays"].problem


def test_the_books_master_values_in_phase_one():
    run = started(RAYS, METHOD, subproblem=[3])
    assert (run.state.master.value, run.state.master.prices) == (14, (1, 1, 1))
    assert list(run.state.found.ray.values()) == [2, 1, 0, 0, 0]
    follow(run, "ray", "a2")
    assert (run.state.master.value, run.state.master.prices) == (Q(10, 3), (1, Q(-1, 3), 1))


def test_the_bounds_close_on_the_box():
    result = solved(BOX, METHOD, subproblem=[1, 2])
    assert [(each["enter"], each["leave"], each["objective"], each["bound"]) for each in result["iterations"]] == [
        ("λ2", "s3", "-63/2", "-42"),
        ("λ3", "λ1", "-36", "-81/2"),
    ]
    assert (result["duals"], result["subproblem"]) == (["0", "-3", "-1"], [1, 2])


def test_any_split_agrees_with_the_simplex_and_every_bound_holds():
    rng, bounds = random.Random(7), 0
    for problem in random_problems(120, "split"):
        options = {"subproblem": [i + 1 for i in range(len(problem.constraints)) if rng.random() < 0.4]}
        with showing(problem, options):
            (run, outcome), (_, known) = solve(set_up(problem, METHOD, options)), solve(set_up(problem, "primal"))
            assert outcome.status == known.status
            if known.status == "optimal":
                best, sign = known.report(problem)["objective"], problem.to_minimum
                assert outcome.report(problem)["objective"] == best
                for each in (each for each in run.state.rounds if each.bound is not None):
                    assert sign * each.bound <= sign * best <= sign * each.value
                    bounds += 1
    assert bounds > 60


@pytest.mark.parametrize("text", [CHVATAL, BEALE])
@pytest.mark.parametrize("stall", [1, master.STALL])
def test_a_degenerate_master_ends_on_any_path(text, stall, monkeypatch):
    monkeypatch.setattr(master, "STALL", stall)
    for seed in range(4):
        run = wander(set_up(typed(text), METHOD, {"subproblem": "none"}), random.Random(seed))
        assert run.report(run.outcome())["objective"] == solved(text)["objective"]


def test_a_stalled_master_takes_only_the_lexicographic_tie(monkeypatch):
    monkeypatch.setattr(master, "STALL", 1)
    run, refused = started(CHVATAL, METHOD, subproblem="none"), []
    while question := run.method.ask(run.state):
        ties = [a for a in question.choices if run.method.judge(run.state, a).mistake == "tie-may-cycle"]
        refused += [said(run, answer) for answer in ties]
        run.answer(question.kind, question.pick)
    assert refused and all("lexicographic" in words for words in refused)


def test_the_student_picks_the_rows():
    run = started(BOX, METHOD)
    assert run.method.ask(run.state).choices == ("row-1", "row-2", "row-3", "done")
    follow(run, "row-2", "row-1", "done")
    assert run.state == started(BOX, METHOD, subproblem="1, 2").state


def test_the_master_takes_the_vertex_that_the_students_pivots_reach():
    text = "max z = x1 + x2; x1 + x2 <= 4; x1 + 3x2 <= 6"
    assert started(text, METHOD, subproblem=[1]).state.found.point == {"x1": 4, "x2": 0}
    run = follow(started(text, METHOD, subproblem=[1]), "take-pivots", "x2", "skip-pivots")
    assert run.state.found.point == {"x1": 0, "x2": 4}
    assert "take-pivots" not in run.method.ask(run.state).choices
    run.finish()
    assert run.report(run.outcome())["objective"] == "4"


def test_an_earlier_bound_may_end_the_run():
    text = examples()["balas-products"].problem
    run = started(text, METHOD, subproblem=[2, 4, 5, 7])
    while (question := run.method.ask(run.state)).kind != "column" or run.method.judge(run.state, "optimal").mistake:
        run.answer(question.kind, question.pick)
    assert question.pick == "vertex" and "An earlier bound" in said(run, "optimal")
    follow(run, "optimal")
    assert run.report(run.outcome())["objective"] == solved(text, "primal")["objective"]


@pytest.mark.parametrize(
    ("text", "rows", "path", "answer", "code", "words"),
    [
        (RAYS, "3", (), "unbounded", "only-subproblem-unbounded", "Only the subproblem is unbounded"),
        (RAYS, "3", (), "optimal", "artificial-positive", "w = 14"),
        (RAYS, "3", ("ray",), "a0", "zero-pivot", "a0 has 0"),
        (BOX, "1, 2", (), "ray", "no-ray", "t = 42"),
        (BOX, "1, 2", (), "optimal", "stopped-early", "by 42"),
        (BOX, "1, 2", ("vertex",), "λ1", "not-minimum-ratio", "s3 = -6"),
        (BOX, "1, 2", ("vertex", "s3"), "s3", "not-improving", "worsens z by 7/4"),
    ],
)
def test_a_mistake_is_told_in_the_students_numbers(text, rows, path, answer, code, words):
    run = follow(started(text, METHOD, subproblem=rows), *path)
    assert run.method.judge(run.state, answer).mistake == code
    assert words in said(run, answer).replace("−", "-")


def test_greek_names_can_be_spelt_out():
    run = follow(started(BOX, METHOD, subproblem="1, 2"), "vertex")
    assert run.method.understand(run.state, run.method.ask(run.state), "Lambda1") == "λ1"


def test_a_maximum_has_upper_bounds():
    bounds = [Fraction(each["bound"]) for each in solved(FIRST, METHOD, subproblem=[1, 2])["iterations"]]
    assert bounds == [42, Fraction(81, 2)]


@pytest.mark.parametrize("rows", ["4", "1, 1", "0", "x1"])
def test_bad_rows_are_refused(rows):
    with pytest.raises(InputError) as refusal:
        started(BOX, METHOD, subproblem=rows)
    assert refusal.value.code == "bad-option"
