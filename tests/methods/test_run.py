from dataclasses import replace
from itertools import count
from types import SimpleNamespace

import pytest

from app.methods.outcomes import Optimal, Stopped
from app.methods.run import UnprovedEnding, solve
from app.model import limits
from app.model.certificates import DualValues
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.play import follow, solved, started
from tests.problems import FIRST, TWO_PHASES, klee_minty, typed


@pytest.fixture
def racing_clock(monkeypatch):
    """A second passes at each look at the clock."""
    monkeypatch.setattr(limits, "time", SimpleNamespace(monotonic=count().__next__))


def test_the_limits_are_the_stated_ones():
    assert (limits.ITERATIONS, limits.SECONDS) == (5000, 20)


def test_too_many_iterations_stop_the_run_with_the_best_point(monkeypatch):
    monkeypatch.setattr(limits, "ITERATIONS", 4)
    run, outcome = solve(set_up(klee_minty(3), "primal"))
    result = run.report(outcome)
    assert (result["status"], result["limit"], result["objective"]) == ("stopped", "iterations", "9000")
    assert len(result["iterations"]) == 4
    assert result["values"] == result["iterations"][-1]["point"]


def test_a_run_of_exactly_the_limit_is_not_stopped(monkeypatch):
    monkeypatch.setattr(limits, "ITERATIONS", 7)
    assert solve(set_up(klee_minty(3), "primal"))[1].status == "optimal"


def test_a_run_stopped_in_phase_one_claims_no_point(monkeypatch):
    monkeypatch.setattr(limits, "ITERATIONS", 1)
    result = solved(TWO_PHASES)
    assert (result["status"], result["objective"], result["values"]) == ("stopped", None, None)


@pytest.mark.parametrize("text", [TWO_PHASES, "max x1 + x2; x1 + x2 = 2; x1 - x2 <= 0; x1 - 2x2 <= 0"])
def test_time_can_run_out_at_any_moment(racing_clock, monkeypatch, text):
    problem, endings = typed(text), []
    for seconds in range(100):
        monkeypatch.setattr(limits, "SECONDS", seconds)
        run, outcome = solve(set_up(problem, "primal"))
        result = run.report(outcome)
        assert outcome.proves(problem)
        endings.append((result["status"], result.get("limit"), result["values"] is not None))
    assert list(dict.fromkeys(endings)) == [
        ("stopped", "time", False),
        ("stopped", "time", True),
        ("optimal", None, True),
    ]


def test_an_inner_limit_never_outlasts_the_outer_one(racing_clock):
    with limits.time_limit(1), limits.time_limit(100), pytest.raises(limits.OutOfTime):
        limits.check_time()
    limits.check_time()


@pytest.mark.parametrize(
    "false_ending",
    [
        Optimal(DualValues({"x1": Q(0), "x2": Q(6)}, (Q(0), Q(5), Q(0))), None),
        Optimal(DualValues({"x1": Q(2), "x2": Q(6)}, (Q(0), Q(3), Q(1))), other={"x1": Q(4), "x2": Q(3)}),
        Optimal(DualValues({"x1": Q(2), "x2": Q(6)}, (Q(0), Q(3), Q(1))), other={"x1": Q(2), "x2": Q(6)}),
        Stopped("time", {"values": {"x1": Q(4), "x2": Q(6)}}),
    ],
)
def test_an_unproved_ending_is_never_a_result(monkeypatch, false_ending):
    method = set_up(typed(FIRST), "primal")
    monkeypatch.setattr(method, "outcome", lambda state: false_ending)
    with pytest.raises(UnprovedEnding):
        solve(method)


def test_a_run_with_questions_left_has_no_outcome():
    assert follow(started(FIRST), "x2").outcome() is None


def test_a_large_run_drops_its_steps_and_keeps_its_records():
    run, _ = solve(set_up(klee_minty(3), "primal"), keep=100)
    assert run.steps is None
    assert len(run.records["iterations"]) == 7


def test_replay_answers_by_the_rule_what_the_moves_never_met():
    run = started(FIRST)
    run.replay([("leave", "x4")])
    assert run.moves == [("enter", "x2"), ("leave", "x4")]


def test_the_objective_constant_is_in_every_iteration():
    run, outcome = solve(set_up(replace(typed(FIRST), constant=Q(-1, 2)), "primal"))
    assert [record["objective"] for record in run.report(outcome)["iterations"]] == ["59/2", "71/2"]
