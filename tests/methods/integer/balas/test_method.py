import random
from collections import Counter
from itertools import product

import pytest

from app.methods.integer.balas.method import Balas, StackVisited
from app.methods.integer.balas.node import COSTLY, ENDINGS, FEASIBLE, HOPELESS, NO_CANDIDATE
from app.methods.run import Run, solve
from app.model import limits
from app.model.errors import Unsuited
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.integers import brute_force
from tests.laws import showing
from tests.play import follow, solved, started, wander
from tests.problems import random_problems, typed

BOOK = """min z = 5x1 + 7x2 + 10x3 + 3x4 + x5
-x1 + 3x2 - 5x3 - x4 + 4x5 <= -2; 2x1 - 6x2 + 3x3 + 2x4 - 2x5 <= 0; x2 - 2x3 + x4 + x5 <= -1
x1, x2, x3, x4, x5 binary"""
PROBLEMS = random_problems(400, "balas", variables=8, constraints=4, binary=True)


def parity(size):
    """No point is feasible, and the tests are slow to see it."""
    names = [f"x{j}" for j in range(1, size + 1)]
    return f"min z = {' + '.join(names)}; 2{' + 2'.join(names)} = {size + 1}; {', '.join(names)} binary"


def node_of(run):
    return run.method.node(run.state)


def test_the_slacks_sets_and_measures_are_the_books():
    run = started(BOOK, "balas")
    root = node_of(run)
    assert (root.slacks, [root.reach(i) for i in range(3)]) == ((-2, 0, -1), [5, 8, 1])
    assert (root.too_costly, root.unhelpful) == ((), (2, 5))
    assert {j: root.measure(j) for j in root.candidates} == {1: -4, 3: -3, 4: -5}
    child = node_of(follow(run, "x3"))
    assert (child.slacks, child.unhelpful) == ((3, -3, 1), (1, 4))
    assert {j: child.measure(j) for j in child.candidates} == {2: 0, 5: -2}
    run.finish()
    assert [answer for _, answer in run.moves] == ["x3", "x2", FEASIBLE, HOPELESS, HOPELESS]
    assert run.report(run.outcome())["nodes"] == [{"stack": s} for s in ([], [3], [3, 2], [3, -2], [-3])]


@pytest.mark.parametrize(
    ("path", "answer", "verdict"),
    [
        ((), "x1", "allowed"),
        ((), "x2", "does-not-help"),
        ((), FEASIBLE, "not-feasible"),
        ((), COSTLY, "could-improve"),
        ((), HOPELESS, "could-be-feasible"),
        ((), NO_CANDIDATE, "has-candidate"),
        (("x3", "x2"), "x5", "already-feasible"),
        (("x3", "x2", FEASIBLE), "x5", "cannot-be-feasible"),
    ],
)
def test_an_answer_is_judged(path, answer, verdict):
    run = follow(started(BOOK, "balas"), *path)
    judgement = run.method.judge(run.state, answer)
    assert (judgement.mistake or judgement.grade) == verdict


def test_the_candidates_can_run_out_though_no_test_holds():
    run = follow(started("min z = 3x1 + 5x2 + x3; x1 + x2 >= 1; x1, x2, x3 binary", "balas"), "x1", FEASIBLE)
    assert run.method.ask(run.state).pick == NO_CANDIDATE
    assert run.method.judge(run.state, "x2").mistake == "too-costly"


def test_a_tie_goes_to_the_cheapest_only_when_it_reaches_a_feasible_point():
    picks = [solved(f"min z = 2x1 + x2; x1 + x2 >= {b}; x1, x2 binary", "balas")["nodes"][1]["stack"] for b in (1, 2)]
    assert picks == [[2], [1]]


def test_any_legal_path_agrees_with_brute_force():
    rng, seen = random.Random(1), Counter()
    for problem in PROBLEMS:
        with showing(problem, {}):
            best = brute_force(problem)
            for run in (solve(set_up(problem, "balas"))[0], wander(set_up(problem, "balas"), rng)):
                outcome = run.outcome()
                assert (outcome.status, outcome.report(problem).get("objective")) == (best.status, best.objective)
                stacks = [node["stack"] for node in run.records.get("nodes", [])]
                assert len(set(stacks)) == len(stacks)
                seen.update([best.status, *(answer for _, answer in run.moves)])
    assert all(seen[what] >= 10 for what in ("optimal", "feasible", "infeasible", *ENDINGS))


def test_a_node_is_ended_only_when_no_descendant_is_a_better_solution():
    rng, ended = random.Random(2), 0
    for problem in PROBLEMS[:150]:
        for step in wander(set_up(problem, "balas"), rng).steps:
            if not isinstance(step, StackVisited):
                continue
            node, form = step.node, step.node.form
            assert all(node.measure(j) == sum(node.shortfalls(j)) for j in node.free)
            if step.answer in ENDINGS:
                ended += 1
                best = node.cost if problem.admits(form.point(node.ones)) else node.best
                for more in product(*(((), (j,)) for j in node.free)):
                    ones = sum(more, node.ones)
                    assert problem.objective(form.point(ones)) == form.objective(form.cost(ones))
                    assert not problem.admits(form.point(ones)) or form.cost(ones) >= best
    assert ended > 150


def test_the_bound_holds_wherever_a_run_is_stopped():
    checked = 0
    for problem in PROBLEMS[:200]:
        best, run = brute_force(problem), Run.start(set_up(problem, "balas"))
        while best.status == "optimal" and (question := run.method.ask(run.state)):
            assert problem.to_minimum * (best.objective - run.method.best_known(run.state)["bound"]) >= 0
            run.answer(question.kind, question.pick)
            checked += 1
    assert checked > 200


def test_a_long_run_stops_at_the_limit_and_drops_its_steps():
    run, outcome = solve(set_up(typed(parity(20)), "balas"))
    result = run.report(outcome)
    assert (result["status"], result["limit"], len(result["nodes"])) == ("stopped", "nodes", limits.ITERATIONS)
    assert Q(result["bound"]) == 1
    assert run.steps is None


def test_variables_with_two_values_or_fewer_are_accepted():
    text = "max z = 2x1 - x2 + x3 + 1; x1 - x2 <= 4; 2 <= x1 <= 7/2; -2 <= x2 <= -1; 1 <= x3 <= 1; x1, x2, x3 integer"
    result = solved(text, "balas")
    assert (result["objective"], result["values"]) == ("9", {"x1": "3", "x2": "-1", "x3": "1"})
    assert solved("min z = x1; 1/3 <= x1 <= 2/3; x1 integer", "balas")["status"] == "infeasible"


@pytest.mark.parametrize(
    ("declared", "instead"),
    [("x1 binary", "branch-and-bound"), ("x1 binary; x2 integer", "branch-and-bound"), ("1 <= x1 <= 1", "primal")],
)
def test_a_problem_that_is_not_binary_is_refused(declared, instead):
    problem = typed(f"min z = x1 + x2; x1 + x2 >= 1; {declared}")
    with pytest.raises(Unsuited, match="x1" if instead == "primal" else "x2") as refusal:
        set_up(problem, "balas")
    assert (refusal.value.instead, Balas.fitness(problem)) == (instead, 0)


def test_it_bids_for_small_binary_problems():
    assert [Balas.fitness(typed(parity(size))) for size in (12, 14)] == [3, 0]
