import random
from collections import Counter
from dataclasses import replace

import pytest

from app.methods.integer.gomory import progress
from app.methods.integer.gomory.progress import CutsDropped, LexicographicBegins
from app.methods.integer.gomory.state import CutAdded
from app.methods.run import solve
from app.model.errors import InputError, Unsuited
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Problem, Variable, evaluate
from app.solving.setup import set_up
from tests.integers import brute_force, integer_points
from tests.laws import check_ending, showing
from tests.oracle import second_opinion
from tests.play import solved, started, wander
from tests.problems import typed

# The row of x1 is x1 - 5/4 x3 + 1/4 x4 = 15/4, and that of x2 is x2 + 9/4 x3 - 1/4 x4 = 9/4.
PURE = "max z = 8x1 + 5x2; x1 + x2 <= 6; 9x1 + 5x2 <= 45; x1, x2 integer"
# The row of x1 is x1 + 5/4 x2 - 1/4 x3 + 1/4 x4 = 9/4, with x3 and x4 continuous.
MIXED = "max z = 4x1 - 2x3; 4x1 + 5x2 - x3 <= 9; x1, x2 integer"
# It has no end under mixed cuts: the example of Cook, Kannan and Schrijver.
ENDLESS = "max z = y; y - x1 <= 0; y - x2 <= 0; x1 + x2 + y <= 2; x1, x2 integer"


def awkward(rng):
    """A problem with few integer vertices, and the same with every integer variable's box as its bounds."""

    def number(low, high):
        return Q(rng.randint(low, high), rng.choice((1, 1, 1, 2, 3)))

    mixed = rng.random() < 0.3
    boxed = [
        Variable(f"x{j}", low := number(-3, 1), low + number(3, 5), j == 1 or not mixed or rng.random() < 0.5)
        for j in range(1, rng.randint(2, 3) + 1)
    ]
    rows = [
        Constraint({v.name: number(-5, 7) for v in boxed}, rng.choice(("<=",) * 5 + (">=", "=")), number(-2, 9))
        for _ in range(rng.randint(1, 3))
    ]
    problem = Problem(tuple(boxed), tuple(rows), rng.choice(("max", "max", "min", "min", None)))
    if problem.sense:
        problem = replace(problem, costs={v.name: number(-4, 6) for v in boxed}, constant=number(0, 2))
    loose = []
    for v in boxed:
        loose.append(rng.choice((v, v, replace(v, lower=None), replace(v, lower=None, upper=None))))
        rows += [Constraint({v.name: ONE}, ">=", v.lower)] * (loose[-1].lower is None)
        rows += [Constraint({v.name: ONE}, "<=", v.upper)] * (loose[-1].upper is None)
    return replace(problem, variables=tuple(loose), constraints=tuple(rows)), problem


def check_cut(method, step, points):
    current = method.form.point(step.state.inner.tableau.point())
    assert evaluate(step.original.terms, current) > step.original.rhs
    assert all(step.original.admits(point) for point in points)
    assert all(n.denominator == 1 for n in (*step.original.terms.values(), step.original.rhs))


@pytest.mark.parametrize("patience", [progress.PATIENCE, 0], ids=["plain", "lexicographic"])
def test_any_legal_path_finds_the_optimum_by_valid_cuts(monkeypatch, patience):
    monkeypatch.setattr(progress, "PATIENCE", patience)
    met = Counter()
    for seed in range(110):
        rng = random.Random(f"gomory/{patience}/{seed}")
        problem, boxed = awkward(rng)
        with showing(problem, {}):
            run, points, best = wander(set_up(problem, "gomory"), rng), integer_points(boxed), brute_force(boxed)
            for step in run.steps:
                met[type(step)] += 1
                if isinstance(step, CutAdded):
                    check_cut(run.method, step, points)
                    met["mixed"] += bool(step.source.continuous)
            result = run.report(run.outcome())
            if result["status"] == "stopped":
                assert not all(v.integer for v in problem.variables)
                continue
            check_ending(run, second_opinion(boxed, integers=True))
            assert (result["status"], result["objective"] and Q(result["objective"])) == (best.status, best.objective)
            met[best.status] += 1
    assert min(met[kind] for kind in ("optimal", "infeasible", "feasible", "mixed", CutAdded)) >= 3
    assert patience or min(met[LexicographicBegins], met[CutsDropped]) >= 3


def test_stalled_cuts_turn_lexicographic_and_only_then_are_dropped():
    # Its cuts reach 66 digits if they carry multiples of the equation along.
    problem = """max z = 10x1 + 33x2 + 20x3 + 24x4; 2x1 + 40x2 + 33x3 + 14x4 <= 93
    29x1 + 27x2 + 25x3 + 38x4 = 123; 34x1 + 27x2 + 25x3 + 3x4 <= 222; x1, x2, x3, x4 integer"""
    run, _ = solve(set_up(typed(problem), "gomory"), keep=float("inf"))
    kinds = [type(step) for step in run.steps]
    assert kinds.index(CutAdded) < kinds.index(LexicographicBegins) < kinds.index(CutsDropped)
    check_ending(run, second_opinion(run.method.problem, integers=True))
    assert max(abs(n) for cut in run.records["cuts"] for n in cut["coefficients"].values()) < 10**6


def test_endless_mixed_cuts_stop_with_a_true_bound():
    result = solved(ENDLESS, "gomory")
    assert (result["status"], result["limit"]) == ("stopped", "stalled")
    assert ZERO < Q(result["bound"]) < Q(2, 3)


@pytest.mark.parametrize(
    ("problem", "status"),
    [
        ("max z = x1 + x2; 2x1 - 3x2 = 1; x1, x2 integer", "unbounded"),
        ("max z = x1; 3x1 - 5x2 = 1; x1, x2 free; x1, x2 integer", "unbounded"),
        ("max z = x1 + x2; 3x1 - 3x2 >= 1; 3x1 - 3x2 <= 2; x1, x2 integer", "infeasible"),
        ("max z = y; 2x1 + 3x2 >= 4; 3x1 + 2x2 <= 3; x2 <= 3/2; x1, x2 integer", "infeasible"),
        ("max z = x1; 1/3 <= x1 <= 2/3; x1 integer", "infeasible"),
    ],
)
def test_an_unbounded_or_thin_relaxation_gets_an_honest_verdict(problem, status):
    assert solved(problem, "gomory")["status"] == status


def test_an_infeasible_relaxation_has_multipliers_for_the_rows_as_written():
    assert solved("max x1; 1/2x1 + 1/2x2 <= 1/4; x1 + x2 >= 3; x1, x2 integer", "gomory")["farkas"] == ["2", "-1"]


def test_sources_are_followed_where_they_give_a_cut():
    assert [solved(PURE, "gomory", sources=[name])["cuts"][0]["source"] for name in ("X2", "x3")] == ["x2", "x1"]
    with pytest.raises(InputError, match="x9"):
        solved(PURE, "gomory", sources=["x9"])


def test_a_linear_problem_is_sent_to_the_simplex():
    with pytest.raises(Unsuited) as refusal:
        solved("max x1; x1 <= 3", "gomory")
    assert refusal.value.instead == "primal"


def judged(problem, kind, answer):
    run = started(problem, "gomory")
    while (question := run.method.ask(run.state)).kind != kind:
        run.answer(question.kind, question.pick)
    judgement = run.method.judge(run.state, run.method.understand(run.state, question, answer))
    return judgement.mistake or judgement.grade


@pytest.mark.parametrize(
    ("problem", "answer", "verdict"),
    [
        (PURE, "x1", "right"),
        (PURE, "x2", "allowed"),
        (PURE, "x3", "not-basic"),
        (PURE, "optimal", "not-integer"),
        (PURE, "infeasible", "not-settled"),
        ("max x1 + x2; 2x1 <= 3; x2 <= 2; x1, x2 integer", "x2", "whole-source"),
        ("max x1 + x2; 2x1 <= 3; 2x2 <= 1; x1 integer", "x2", "continuous-source"),
        ("max x1 + x2; x1 <= 3; 2x2 <= 1; x1 integer", "x2", "missed-integer-point"),
    ],
)
def test_a_source_is_judged(problem, answer, verdict):
    assert judged(problem, "source", answer) == verdict


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        (PURE, "3/4x3 + 1/4x4 >= 3/4"),
        (PURE, "3 ≤ X4 + 3x₃"),
        (PURE, "0,75 s1 + 0,25 s2 >= 0,75"),
        (PURE, "3x1 + 2x2 <= 15"),
        (PURE, "x1 - 2x3 <= 3"),
        (PURE, "g1 - 3/4x3 - 1/4x4 = -3/4"),
        (PURE, "s1 = -3/4 + 3/4x3 + 1/4x4"),
        (PURE, "3/4s1 + 1/4s2 - s3 = 3/4"),
        (PURE, "3x1 + 2x2 + x5 = 15"),
        (MIXED, "1/4x2 + 1/12x3 + 1/4x4 >= 1/4"),
        ("max x1; 2x1 <= 3; x1 >= -2; x1 integer", "x1' <= 3"),
        ("max x1; 2x1 <= 3; x1 >= -2; x1 integer", "x1 <= 1"),
        ("max x1; 2x1 <= 3; x1 free; x1 integer", "x1+ - x1- <= 1"),
        ("max x1; 2x1 <= 3; x1 free; x1 integer", "2x1⁺-2x1^-<=2"),
        ("max x1; 2x1 <= 3; x1 free; x1 integer", "x1+1 <= 2"),
        ("max x1; 2x1 <= 1; x1 integer", "x1 <= 0"),
        ("max e1; 2e1 <= 3; e1 integer", "2e1 <= 2"),
        ("max x1; 2x1 + 2x2 = 1; x1, x2 integer", "0 >= 1"),
    ],
)
def test_any_equivalent_cut_is_right(problem, answer):
    assert judged(problem, "cut", answer) == "right"


@pytest.mark.parametrize(
    ("problem", "answer", "verdict"),
    [
        (PURE, "1/4x3 + 1/4x4 >= 3/4", "negative-fractional-part"),
        (PURE, "-x3 + x4 >= 3", "negative-fractional-part"),
        (PURE, "3/4x3 + 1/4x4 <= 3/4", "cut-turned-round"),
        (PURE, "3/4x3 + 1/4x4 + g1 = 3/4", "cut-turned-round"),
        (PURE, "3/4x3 + 1/4x4 >= 15/4", "whole-parts-kept"),
        (PURE, "-5/4x3 + 1/4x4 >= 3/4", "whole-parts-kept"),
        (PURE, "1/4x3 + 3/4x4 >= 3/4", "signs-reversed"),
        (PURE, "1/4x3 + 3/4x4 >= 1/4", "other-row"),
        (PURE, "3/4x3 + 1/4x4 = 3/4", "slack-missing"),
        (PURE, "3/4x3 + 1/2x4 >= 3/4", "wrong-cut"),
        (PURE, "0 >= 0", "wrong-cut"),
        (MIXED, "1/4x2 + 3/4x3 + 1/4x4 >= 1/4", "continuous-as-integer"),
        (MIXED, "5/4x2 + 1/12x3 + 1/4x4 >= 1/4", "integrality-unused"),
        (MIXED, "0.25x2 + 0.083x3 + 0.25x4 >= 0.25", "allowed"),
        (MIXED, "0.25x2 + 0.085x3 + 0.25x4 >= 0.25", "wrong-cut"),
    ],
)
def test_a_wrong_cut_is_named(problem, answer, verdict):
    assert judged(problem, "cut", answer) == verdict


@pytest.mark.parametrize(
    "answer", ["", "x3 + x4", "x9 >= 1", "x3 x4 >= 1", "x3 >= 1/0", "1 <= x3 <= 2", "x3 <= inf", "x3 >= 1; x4 >= 1", {}]
)
def test_an_unreadable_cut_is_bad_input(answer):
    with pytest.raises(InputError):
        judged(PURE, "cut", answer)
