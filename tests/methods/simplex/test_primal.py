import random

import pytest

from app.methods.dialogue import ALLOWED, RIGHT, wrong
from app.methods.run import Run, solve
from app.methods.simplex.primal_method import PrimalSimplex
from app.methods.simplex.state import Pivot
from app.model.problem import CLAIMS
from app.solving.setup import set_up
from tests.laws import check_ending, judged_problems, showing
from tests.play import follow, label, solved, started, variants, wander
from tests.problems import BEALE, CHVATAL, FIRST, INFEASIBLE, TWO_PHASES, UNBOUNDED, klee_minty, typed

# Phase one is over at once, with both artificial variables basic at zero.
STUCK = "max x1 + x2 + x3; -2x1 - 2x2 = 0; -2x1 - 3x2 = 0; x3 <= 1"
BOTH_SHORT = "min x1 + x2; 2x1 + x2 >= 2; x1 + 3x2 >= 3"
ONE_ARTIFICIAL = {"start": "single-artificial"}
ROUND_THE_CYCLE = ("x1", "x5", "x2", "x6", "x3", "x1", "x4", "x2", "x5", "x3", "x6", "x4")


class KeepingBounds(PrimalSimplex):
    bounds = "kept"


def keeping_bounds(problem, **options):
    return KeepingBounds(problem, {"rule": "dantzig", "start": "two-phase", "basis": [], "at_upper": []} | options)


@pytest.mark.parametrize(
    ("text", "options", "before", "answer", "mistake"),
    [
        (FIRST, {}, (), "x3", "already-basic"),
        (FIRST, {}, ("x2", "x4"), "x4", "not-improving"),
        (FIRST, {}, ("x2", "x4", "x1", "x5"), "x4", "missed-optimum"),
        (FIRST, {}, (), "optimal", "stopped-early"),
        (FIRST, {}, ("x2",), "optimal", "stopped-early"),
        (FIRST, {}, (), "unbounded", "not-unbounded"),
        (FIRST, {}, (), "infeasible", "not-infeasible"),
        (FIRST, {}, ("x2",), "x1", "not-basic"),
        (FIRST, {}, ("x2",), "x2", "not-basic"),
        (FIRST, {}, ("x2",), "x3", "zero-pivot"),
        (FIRST, {}, ("x2",), "x5", "not-minimum-ratio"),
        (UNBOUNDED, {}, ("x1",), "x3", "wrong-sign-pivot"),
        (CHVATAL, {}, ("x1",), "x7", "skipped-zero-ratio"),
        (TWO_PHASES, {}, (), "infeasible", "not-infeasible"),
        (TWO_PHASES, {}, (), "optimal", "stopped-early"),
        (INFEASIBLE, {}, ("x1", "x3"), "x3", "missed-infeasibility"),
        (INFEASIBLE, {}, ("x1", "x3"), "optimal", "artificial-positive"),
        (INFEASIBLE, {"start": "big-m"}, ("x1", "x3"), "optimal", "artificial-positive"),
        (BOTH_SHORT, ONE_ARTIFICIAL, (), "x3", "not-most-violated"),
        (STUCK, {}, ("optimal",), "optimal", "artificial-still-basic"),
        (STUCK, {}, ("optimal",), "x3", "zero-pivot"),
        (STUCK, {}, ("optimal", "x1"), "a1", "artificial-enters"),
        (CHVATAL, {}, (*ROUND_THE_CYCLE, "x1"), "x6", "would-cycle"),
    ],
)
def test_each_mistake_has_its_name(text, options, before, answer, mistake):
    run = follow(started(text, **options), *before)
    assert run.method.judge(run.state, answer) == wrong(mistake)


def test_a_column_with_one_bound_cannot_flip():
    run = follow(Run.start(keeping_bounds(typed("max 2x1 + x2; x1 + x2 <= 4; 0 <= x2 <= 1"))), "x1")
    assert run.method.judge(run.state, "x1") == wrong("no-other-bound")


def test_the_choices_give_nothing_away():
    run = started(FIRST)
    assert run.method.ask(run.state).choices == ("x1", "x2", "x3", "x4", "x5", *CLAIMS)
    assert run.method.ask(follow(run, "x2").state).choices == ("x3", "x4", "x5", *CLAIMS)


def test_a_ray_may_be_claimed_before_the_rule_reaches_it():
    run = started("max 2x1 + x2; x1 <= 1")
    assert run.method.judge(run.state, "unbounded") == ALLOWED
    assert run.report(follow(run, "unbounded").outcome())["ray"] == {"x1": "0", "x2": "1"}


@pytest.mark.parametrize(("text", "objective"), [(CHVATAL, "1"), (BEALE, "-1/20")])
@pytest.mark.parametrize(("rule", "cycle"), [("dantzig", 6), ("bland", 0), ("lexicographic", 0)])
def test_only_dantzigs_rule_cycles_and_it_recovers(text, objective, rule, cycle):
    result = solved(text, rule=rule)
    assert (result["objective"], result["cycle"]) == (objective, cycle)


def test_the_pivot_that_closes_a_cycle_lists_its_bases():
    run, _ = solve(started(CHVATAL).method)
    (cycle,) = [step.cycle for step in run.steps if isinstance(step, Pivot) and step.cycle]
    assert [basis[:2] for basis, _ in cycle] == [(4, 5), (0, 5), (0, 1), (1, 2), (2, 3), (3, 4), (4, 5)]


@pytest.mark.parametrize("rule", ["dantzig", "bland", "lexicographic"])
def test_a_student_who_cycles_is_held_to_blands_rule_until_the_objective_improves(rule):
    run = follow(started(f"{CHVATAL}; x2 <= 1", rule=rule), *ROUND_THE_CYCLE)
    assert run.state.cycle == 6
    follow(run, *ROUND_THE_CYCLE[:-2])
    assert run.method.judge(run.state, "x6") == wrong("would-cycle")
    assert run.method.judge(run.state, "x1") == RIGHT
    assert not follow(run, "x1", "x4", "x3", "x7").state.locked


@pytest.mark.parametrize("text", [CHVATAL, BEALE])
def test_every_path_through_a_degenerate_vertex_ends(text):
    method = started(text).method
    assert {wander(method, random.Random(seed)).outcome().status for seed in range(30)} == {"optimal"}


def test_dantzigs_rule_visits_every_vertex_of_the_klee_minty_cube():
    run, _ = solve(set_up(klee_minty(6), "primal"))
    assert run.state.pivots == 2**6 - 1


@pytest.mark.parametrize(
    ("text", "unique"),
    [
        ("min x1; x1 >= -2; x1 + x2 <= 5", False),
        ("max x1 - x2; x1 - x2 <= 1", False),
        # Raising both parts of a free variable costs nothing, and moves nothing.
        ("min x1; 2x1 >= -20; x1 free", True),
        ("max x1; x1 <= 1; x2 <= 0; x1 + x2 >= 1", True),
        ("max x1; x1 <= 1; x1 + x2 <= 1; x2 free", False),
        ("max x1; x1 <= 1; x1 + x2 <= 1; x1 - x2 <= 1; x2 free", True),
    ],
)
def test_uniqueness_is_about_points_and_not_reduced_costs(text, unique):
    assert solved(text)["unique"] is unique


def test_degeneracy_is_pointed_out():
    assert solve(started("max x1; x1 <= 1; x1 + x2 <= 1").method)[1].degenerate == ("x4",)
    assert solve(started(FIRST).method)[1].degenerate == ()


@pytest.mark.parametrize("options", [options for _, options in variants("primal")], ids=label)
def test_the_same_pivots_serve_columns_that_keep_their_bounds(options):
    rng = random.Random(str(options))
    for problem, opinion in judged_problems(150, integers=False)[::5]:
        at_upper = [v.name for v in problem.variables if v.upper is not None and rng.random() < 0.5]
        with showing(problem, options | {"at_upper": at_upper}):
            check_ending(wander(keeping_bounds(problem, at_upper=at_upper, **options), rng), opinion)
