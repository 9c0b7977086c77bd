import random
from collections import Counter
from dataclasses import replace

import pytest

from app.methods.integer.branching.tree import best_bound
from app.methods.run import Run, UnprovedEnding, solve
from app.methods.simplex import dual_ratios, ratios
from app.methods.simplex.state import Ending
from app.model import limits
from app.model.errors import InputError
from app.model.numbers import Q
from app.model.problem import Constraint, Problem, Variable, evaluate
from app.solving.setup import choose_method, set_up
from tests.integers import brute_force, integer_points
from tests.laws import showing
from tests.oracle import second_opinion
from tests.play import follow, legal_answers, solved, started, variants, wander
from tests.problems import FIRST, INFEASIBLE, UNBOUNDED, typed

METHOD = "branch-and-bound"
BOOK = "max z = -4x1 - 5x2; x1 + 4x2 >= 5; 3x1 + 2x2 >= 7; x1, x2 integer"
FIVE_NODES = "max z = 8x1 + 3x2; 2x1 + 4x2 <= 15; 5x1 + x2 <= 14; x1, x2 integer"
# The bound stays at 0 along an endless diagonal, and the optimum is 1.
ENDLESS = "min z = x3; 2x1 - 2x2 + x3 = 1; x1, x2, x3 integer"


def branching_problem(rng):
    """A problem whose rows pass near an integer point, and the same with its variables' boxes written as rows."""

    def number(reach):
        return Q(rng.randint(-reach, reach), rng.choice((1, 1, 2, 3)))

    lows = {f"x{j}": number(3) for j in range(1, rng.randint(2, 3) + 1)}
    variables = tuple(Variable(x, low, low + 3, x != "x3" or rng.random() < 0.6) for x, low in lows.items())
    near = {x: Q(int(low + 1) + rng.randint(0, 1)) for x, low in lows.items()}
    rows = []
    for relation in rng.choices(("<=", ">=", "="), (3, 3, 1), k=rng.randint(2, 3)):
        terms = {x: number(7) or Q(1) for x in lows}
        room = {"<=": abs(number(4)), ">=": -abs(number(4)), "=": Q(rng.random() < 0.3)}[relation]
        rows.append(Constraint(terms, relation, evaluate(terms, near) + room))
    costs = {x: number(9) or Q(1) for x in lows}
    boxed = Problem(variables, tuple(rows), rng.choice(("max", "min")), costs, number(2))
    for v in variables:
        rows += [Constraint({v.name: Q(1)}, ">=", v.lower), Constraint({v.name: Q(1)}, "<=", v.upper)]
    free = tuple(replace(v, lower=None, upper=rng.choice((None, None, v.upper))) for v in variables)
    return boxed, replace(boxed, variables=free, constraints=tuple(rows))


def test_any_legal_path_finds_the_optimum_of_brute_force_and_highs():
    rng, fates = random.Random(METHOD), Counter()
    for _ in range(70):
        boxed, free = branching_problem(rng)
        best, opinion = brute_force(boxed), second_opinion(boxed, integers=True)
        assert best.status == opinion.status
        for problem in (boxed, free):
            options = rng.choice(variants(METHOD))[1]
            if best.status == "optimal" and rng.random() < 0.3:
                options["incumbent"] = rng.choice(integer_points(boxed))
            with showing(problem, options):
                run = wander(set_up(problem, METHOD, options), rng)
                result = run.report(run.outcome())
                assert (result["status"], result["objective"] and Q(result["objective"])) == (
                    best.status,
                    best.objective,
                )
                assert best.objective is None or float(best.objective) == pytest.approx(opinion.objective, abs=1e-5)
            fates.update(node["outcome"] for node in result["nodes"])
    assert len(fates) == 4
    assert min(fates.values()) >= 25


def test_the_bound_always_holds_and_a_child_starts_one_row_from_optimal():
    rng, opened = random.Random(1), 0
    for _ in range(40):
        problem = branching_problem(rng)[0]
        best, method = brute_force(problem).objective, set_up(problem, METHOD)
        run = Run.start(method)
        while question := method.ask(run.state):
            bound = best_bound(run.state, problem)
            assert best is None or bound is None or problem.to_minimum * (best - bound) >= 0
            if "take-pivots" in question.choices and (node := run.state.node).branch:
                first = method.apply(run.state, "take-pivots")[0].simplex
                assert first.tableau.objective.value == problem.to_minimum * run.state.nodes[node.parent].value
                assert [first.tableau.basic(i).name for i in dual_ratios.violations(first)] == [node.branch.variable]
                assert not ratios.improving(first)
                opened += 1
            run.answer(question.kind, rng.choice(legal_answers(method, run.state, question)))
    assert opened > 40


def test_the_books_tree():
    nodes = [(n["name"], n["parent"], n["objective"], n["outcome"]) for n in solved(BOOK, METHOD)["nodes"]]
    assert nodes == [
        ("P0", None, "-56/5", "branched"),
        ("P1", "P0", "-14", "integer"),
        ("P2", "P0", "-47/4", "branched"),
        ("P3", "P2", "-20", "integer"),
        ("P4", "P2", "-13", "integer"),
    ]


def test_each_search_has_its_order():
    def order(text, **options):
        return [node["name"] for node in solved(text, METHOD, **options)["nodes"]]

    assert order(FIVE_NODES) == ["P0", "P1", "P3", "P4", "P2"]
    assert order(FIVE_NODES, search="breadth")[:4] == ["P0", "P1", "P2", "P3"]
    assert solved(FIVE_NODES, METHOD, branch="lowest-index")["nodes"][1]["point"]["x1"] == "2"
    knapsack = "max z = 8x1 + 11x2 + 6x3 + 4x4; 5x1 + 7x2 + 4x3 + 3x4 <= 14; x1, x2, x3, x4 binary"
    nodes = {node["name"]: node for node in solved(knapsack, METHOD, search="best")["nodes"]}
    inherited = [Q(nodes[node["parent"]]["objective"]) for node in nodes.values() if node["parent"]]
    assert inherited == sorted(inherited, reverse=True)
    assert list(nodes) != order(knapsack, search="breadth")


def test_the_rounded_bound_may_prune_but_need_not():
    def verdicts(text):
        run = started(text, METHOD, incumbent="3, 1")
        return [(j.grade, j.mistake) for j in (run.method.judge(run.state, fate) for fate in ("bound", "branch"))]

    rows = "max z = 2x1 + x2; x1 + x2 <= 5; -x1 + x2 <= 0; 6x1 + 2x2 <= 21"
    assert verdicts(f"{rows}; x1, x2 integer") == [("right", None), ("allowed", None)]
    assert verdicts(f"{rows}; x1 integer") == [("wrong", "pruned-early"), ("right", None)]


@pytest.mark.parametrize(
    "given", ["x1 = 2, x2 = 1", "X2=1;x1=2", "(2, 1)", "2,1", "2,0; 1", [2, 1], {"x1": "2", "x2": 1}]
)
def test_a_starting_incumbent_in_any_spelling(given):
    assert started(BOOK, METHOD, incumbent=given).state.incumbent == {"x1": 2, "x2": 1}


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ("1, 1", "constraint 2: it would need 5 ≥ 7"),
        ("5/2, 1", "must be an integer"),
        ("-1, 9", "outside"),
        ("2", "wrong number of values: 1, where it takes 2"),
        ("y = 2", "no variable"),
        ("x1 = 2, x1 = 3", "twice"),
        ("x1 = two", "not a number"),
    ],
)
def test_a_bad_incumbent_is_refused(given, said):
    with pytest.raises(InputError, match=said):
        started(BOOK, METHOD, incumbent=given)


def test_an_unbounded_relaxation_gets_an_honest_verdict(monkeypatch):
    monkeypatch.setattr(limits, "ITERATIONS", 60)
    text = "max z = x1 + x2; 2x1 - 3x2 <= 1; -2x1 + 3x2 <= 0; x1 + x2 >= 1; x1, x2 integer"
    result = solved(text, METHOD)
    assert (result["status"], result["ray"]) == ("unbounded", {"x1": "3", "x2": "2"})
    assert solved(text, METHOD, incumbent="3, 2")["values"] == {"x1": "3", "x2": "2"}
    empty = "max z = x3; 2x1 + 3x2 = 1; x1, x2, x3 integer"
    assert solved(empty, METHOD)["status"] == "infeasible"
    endless = solved("max z = x1; 3x1 - 3x2 + y = 2; 0 <= y <= 1; x1, x2 integer", METHOD)
    assert endless["status"] == "stopped"
    assert "bound" not in endless


def test_a_run_past_the_limit_keeps_its_incumbent_and_bound(monkeypatch):
    monkeypatch.setattr(limits, "ITERATIONS", 40)
    result = solved(ENDLESS, METHOD)
    assert [result[key] for key in ("status", "limit", "objective", "bound")] == ["stopped", "nodes", "1", "0"]


def test_depth_first_search_comes_back_from_an_endless_dive():
    text = "min z = -x1 - x2 + 1000w; 3x1 - 3x2 + y + w = 2; 0 <= y <= 1; x1, x2 <= 0; x1, x2 integer; w binary"
    result = solved(text, METHOD)
    assert (result["status"], result["objective"]) == ("optimal", "1000")


def test_bounds_that_hold_no_whole_number():
    assert solved("max z = x; 1/3 <= x <= 2/3; x integer", METHOD)["status"] == "infeasible"
    assert solved("max z = x; 2x >= 3; 1/3 <= x <= 2/3; x integer", METHOD)["farkas"]


@pytest.mark.parametrize(("text", "key"), [(FIRST, "duals"), (INFEASIBLE, "farkas"), (UNBOUNDED, "ray")])
def test_with_no_integer_variable_it_solves_the_root(text, key):
    assert solved(text, METHOD)[key] == solved(text)[key]


def test_it_is_chosen_for_integer_problems_only():
    assert [choose_method(typed(text), "auto").name for text in (BOOK, FIRST)] == [METHOD, "primal"]


def test_a_leaf_without_a_proof_is_never_closed():
    run = follow(started(BOOK, METHOD), "branch", "x1", "P1", "take-pivots")
    unsolved = replace(run.state, simplex=replace(run.state.simplex, ending=Ending("infeasible", row=0)))
    with pytest.raises(UnprovedEnding):
        run.method.apply(unsolved, "infeasible")


def test_closed_nodes_are_light_and_a_long_run_is_summarised(monkeypatch):
    monkeypatch.setattr(limits, "ITERATIONS", 450)
    run, _ = solve(set_up(typed(ENDLESS), METHOD))
    assert run.steps is None
    assert all((node.start is None) == (node.fate != "open") for node in run.state.nodes)
