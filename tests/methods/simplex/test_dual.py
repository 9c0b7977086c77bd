import random
from collections import Counter
from dataclasses import replace

import pytest

from app.methods.run import Run, solve
from app.methods.simplex import decisions, dual_ratios, ratios, starts
from app.methods.simplex.bases import eliminate
from app.methods.simplex.dual import DualPivot
from app.methods.simplex.dual_constraint import ConstraintAdded, ConstraintDropped, ReleasePivot
from app.methods.simplex.dual_method import BoundsSwapped, NotLexicographic
from app.methods.simplex.proofs import conclude
from app.model.numbers import ONE, Q, WithM
from app.model.standard import standard_form
from app.solving.setup import set_up
from tests.laws import showing
from tests.play import follow, label, solved, started, variants, wander
from tests.problems import UNBOUNDED, random_problems, typed

SLIDES = "max z = -4x1 - 12x2 - 18x3; x1 + 3x3 >= 3; 2x2 + 2x3 >= 5"
CYCLING = "min z = x3; 0.5x1 + 0.5x2 + x3 >= 10; -5.5x1 - 1.5x2 >= -57; -2.5x1 - 0.5x2 >= -9; 9x1 + x2 >= -24"
OPTIMAL_RAY = "max z = x1 - x2; x1 - x2 <= 3"
BOXED = "max z = 3x1 + 5x2; 3x1 + 2x2 <= 12; x1 + x2 >= 3; 1 <= x1 <= 4; 0 <= x2 <= 6"


def has(run, kind):
    return any(isinstance(step, kind) for step in run.steps)


def played(state):
    while question := decisions.ask(state):
        state, _ = decisions.apply(state, question.pick)
    return state


@pytest.mark.parametrize(("name", "options"), variants("dual", "bounded-dual"), ids=label)
def test_every_pivot_keeps_dual_feasibility_and_an_optimum_has_no_trace_of_m(name, options):
    rng, met = random.Random(name), Counter()
    for problem in random_problems(200, "dual"):
        with showing(problem, options):
            run = wander(set_up(problem, name, options), rng)
            met.update(type(step) for step in run.steps)
            for step in run.steps:
                if isinstance(step, DualPivot):
                    assert not ratios.improving(step.state) and not ratios.improving(step.after)
                    assert step.after.value >= step.state.value
            if getattr(run.state, "ending", None) and run.state.ending.status == "optimal":
                assert run.state.is_feasible and not ratios.improving(run.state)
                assert run.state.tableau.names == tuple(column.name for column in run.method.form.columns)
    assert all(met[kind] for kind in (DualPivot, ConstraintAdded, ConstraintDropped, ReleasePivot))


def test_m_is_a_symbol_that_no_number_outgrows():
    huge = 10**30
    run = started(f"max z = x1; x1 <= {huge}", "dual")
    assert [run.state.rhs(i) for i in (0, 1)] == [WithM(-ONE, Q(huge)), WithM(ONE)]
    assert solved(f"max z = x1; x1 <= {huge}", "dual")["objective"] == str(huge)


def test_an_optimum_along_a_ray_ends_at_a_vertex():
    run, outcome = solve(set_up(typed("max z = x1 - x2; x1 - x2 <= 3; x2 - x1 <= 1"), "dual"))
    assert run.report(outcome)["values"] == {"x1": "3", "x2": "0"}
    assert has(run, ReleasePivot) and outcome.other is not None


def test_a_point_that_depends_on_m_is_reported_at_the_least_m():
    result = solved(UNBOUNDED, "dual")
    assert (result["status"], result["values"]) == ("unbounded", {"x1": "4", "x2": "0"})
    assert result["iterations"][-1]["point"] == result["values"]


def test_boxed_variables_need_no_artificial_constraint():
    run = started(BOXED, "bounded-dual")
    assert has(run, BoundsSwapped) and not has(run, ConstraintAdded)
    assert run.state.tableau.solution()[:2] == (4, 6)


def test_a_free_nonbasic_column_may_enter_downward():
    form = standard_form(typed("min z = x1; x1 - x2 >= 2; x2 free"), "kept", "slack")
    last = played(starts.first_state(form, eliminate(form, [2]).tableau, "dual", "dantzig"))
    assert conclude(form, last, last.ending).certificate.point == {"x1": 0, "x2": -2}


@pytest.mark.parametrize(("order", "point"), [((0, 1), (0, 2)), ((1, 0), (2, 0))])
def test_with_a_reference_the_lexicographic_rule_finds_the_least_optimum_in_that_order(order, point):
    state = started("min z = x1 + x2; x1 + x2 >= 2", "dual", rule="lexicographic").state
    state = replace(state, reference=tuple((j, 1) for j in order))
    assert not dual_ratios.lexicographically_negative(state)
    assert played(state).tableau.solution()[:2] == point


def test_only_columns_that_start_negative_void_the_guarantee():
    assert has(started(CYCLING, "dual", rule="lexicographic"), NotLexicographic)
    assert not has(started(SLIDES, "dual", rule="lexicographic"), NotLexicographic)


def test_after_a_cycle_only_blands_pick_is_accepted():
    run, refused = Run.start(set_up(typed(CYCLING), "dual")), set()
    while question := run.method.ask(run.state):
        judged = [run.method.judge(run.state, answer) for answer in question.choices]
        if run.state.locked:
            assert [judgement.grade for judgement in judged].count("wrong") == len(judged) - 1
            refused |= {judgement.mistake for judgement in judged}
        run.answer(question.kind, question.pick)
    assert "would-cycle" in refused


@pytest.mark.parametrize(
    ("text", "path", "answer", "mistake"),
    [
        (SLIDES, [], "x1", "not-basic"),
        (SLIDES, [], "optimal", "stopped-early"),
        (SLIDES, [], "unbounded", "not-unbounded"),
        (SLIDES, ["x5"], "x4", "already-basic"),
        (SLIDES, ["x5", "x2", "x4", "x3"], "x2", "missed-optimum"),
        ("min z = x1 + x2; x1 - x2 >= 1", ["x3"], "x2", "wrong-sign-pivot"),
        ("min z = x1; x1 + x2 >= 1", ["x3"], "x1", "skipped-zero-ratio"),
        ("min z = x1 + x2; x1 + x2 >= 3; 1 <= x2 <= 1", ["x3"], "x2", "fixed-variable"),
        ("max z = x1; x1 >= 1", [], "optimal", "depends-on-m"),
        ("max z = x1; x1 >= 1", [], "x1", "missed-unboundedness"),
        (OPTIMAL_RAY, [], "unbounded", "not-unbounded"),
        ("min z = x1; x1 >= 3; x1 <= -1", [], "infeasible", None),
    ],
)
def test_mistakes_have_their_names(text, path, answer, mistake):
    run = follow(started(text, "bounded-dual"), *path)
    assert run.method.judge(run.state, answer).mistake == mistake
