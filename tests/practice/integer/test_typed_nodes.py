"""Check my work, for a branch-and-bound tree and for Balas's enumeration."""

import random

import pytest

from app.explain.language import PORTUGUESE
from app.methods.integer.balas.method import StackVisited
from app.methods.integer.balas.node import ENDINGS
from app.methods.integer.branching.method import Visited
from app.methods.run import Run
from app.model.errors import InputError
from app.reading import read_problem
from app.solving.setup import set_up
from app.topics import topic_of
from app.writers.text import line_text
from tests.laws import showing
from tests.play import kind_for, started, wander
from tests.practice.integer.test_integer_drills import BOOK, PLANE
from tests.problems import course_problem, random_problems
from tests.site import soup, words
from tests.teaching import style_of

TREE = """P0: z = 165/4, x1 = 9/4, x2 = 15/4
P1: P0, x2 <= 3, z = 39, x1 = 3, x2 = 3, integer
P2: P0, x2 >= 4, z = 41, x1 = 9/5, x2 = 4
P3: P2, x1 <= 1, z = 365/9, x1 = 1, x2 = 40/9
P4: P2, x1 >= 2, infeasible
P5: P3, x2 <= 4, z = 37, x1 = 1, x2 = 4, integer
P6: P3, x2 >= 5, z = 40, x1 = 0, x2 = 5, integer
optimal: z = 40, x1 = 0, x2 = 5"""
STACKS = """[]: s = (-2, 0, -1), z = 0
[3]: s = (3, -3, 1), z = 10
[3, 2]: s = (0, 3, 0), z = 17, test 1
[3, -2]: s = (3, -3, 1), z = 10, test 3
[-3]: s = (-2, 0, -1), z = 0, test 3
optimal: z = 17, x2 = 1, x3 = 1"""
CASES = {TREE: (PLANE, "branch-and-bound"), STACKS: BOOK}


def check_search(method, text, style):
    return topic_of(method.name).checker.check(method, text, style)


def reviewed(work, *edits):
    run = started(*CASES[work])
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in work
        work = work.replace(old, new)
    return check_search(run.method, work, style_of(run))


def without(*names):
    return [part for name in names for part in (f"{name}:", f"# {name}:")]


@pytest.mark.parametrize(
    ("work", "edits"),
    [
        (TREE, ()),
        (TREE, ("z = 365/9, x1 = 1, x2 = 40/9", "z = 40,56; x1 = 1; x2 = 4,44", "infeasible", "inviável")),
        (TREE, ("P0, x2 <= 3, z = 39, x1 = 3, x2 = 3, integer", "from P0 with x2 ≤ 3: x = (3,3), Z* = 39")),
        (TREE, ("x1 = 9/4, x2 = 15/4", "(2,25; 3,75)", "z = 165/4", "z = 41", "x1 = 0, x2 = 5, i", "x2 = 5, i")),
        (TREE, ("z = 37, x1 = 1, x2 = 4, integer", "pruned")),
        (STACKS, ()),
        (STACKS, ("[]:", "π = ∅:", "s = (3, -3, 1), z = 10, test 3", "", "test 1", "teste 1")),
    ],
)
def test_right_work_in_any_spelling(work, edits):
    review = reviewed(work, *edits)
    assert review.status == "right" and [remark.grade for remark in review.ending] == ["right"]


@pytest.mark.parametrize(
    ("work", "edits", "node", "code", "said"),
    [
        (TREE, ("z = 39", "z = 49", "optimal: z = 40, x1 = 0, x2 = 5", "optimal: z = 49"), 2, "arithmetic", "z = 39"),
        (TREE, ("z = 41, x1 = 9/5", "z = 83/2, x1 = 19/10"), 3, "not-feasible", "left side is 91/2"),
        (TREE, ("z = 41, x1 = 9/5", "z = 79/2, x1 = 3/2"), 3, "stopped-early", "x1 = 9/5"),
        (TREE, ("x1 >= 2", "x1 >= 3"), 3, "wrong-limit", "x1 ≥ 3"),
        (TREE, ("x1 >= 2", "x2 >= 6"), 3, "branches-unpaired", "same variable"),
        (TREE, ("z = 37, x1 = 1, x2 = 4, integer", "infeasible"), 6, "not-infeasible", "z = 37"),
        (TREE, ("2, infeasible", "2, (2, 4)", "optimal: z = 40, x1 = 0", "#"), 5, "missed-infeasibility", "is 46"),
        (TREE, (*without("P5", "P6", "optimal"), "40/9", "40/9, pruned"), 4, "pruned-early", "z ≤ 40 beats"),
        (TREE, (*without("P5", "P6", "optimal"), "40/9", "40/9, integer"), 4, "not-integer", "x2 = 40/9"),
        (TREE, without("P5", "P6"), 5, "stopped-early", "P3 is still open"),
        (TREE, without("P4"), 6, "stopped-early", "second branch of P2"),
        (TREE, ("optimal: z = 40, x1 = 0, x2 = 5", "optimal: z = 39"), 7, "value-misread", "z = 40"),
        (TREE, ("optimal: z = 40, x1 = 0, x2 = 5", "infeasible"), 7, "not-infeasible", "x1 = 3"),
        (STACKS, ("(3, -3, 1)", "(4, -3, 1)", "(0, 3, 0)", "(1, 3, 0)"), 2, "arithmetic", "-2 + 5 = 3, not 4"),
        (STACKS, ("z = 17", "z = 18"), 3, "arithmetic", "10 + 7 = 17"),
        (STACKS, ("z = 0, test 3", "z = 0, test 2"), 5, "could-improve", "Test 2 does not hold"),
        (STACKS, without("[3, -2]"), 3, "wrong-stack", "[3, -2]"),
        (STACKS, without("[-3]"), 4, "stopped-early", "[-3] is still open"),
    ],
)
def test_one_slip_is_named_and_followed_through(work, edits, node, code, said):
    ((number, _, remark),) = reviewed(work, *edits).mistakes
    assert (number, remark.mistake) == (node, code)
    assert said in line_text(remark.line).replace("−", "-")


@pytest.mark.parametrize(("value", "status"), [("2.500", "right"), ("2.600", "wrong")])
def test_a_tree_has_the_thousands_marks_of_its_problem(value, status):
    problem = read_problem("max z = 1.000x1; 2x1 <= 5; x1 inteiro", lang="pt").problem
    method = set_up(problem, "branch-and-bound")
    work = f"P0: z = {value}, x1 = 2,5\nP1: P0, x1 <= 2, z = 2.000, (2), inteiro\nP2: P0, x1 >= 3, inviável\n"
    assert check_search(method, work + "ótimo: z = 2.000", style_of(Run.start(method))).status == status


@pytest.mark.parametrize(
    ("work", "old", "new", "line", "said"),
    [
        (TREE, "P2: P0,", "P2:", 3, "name its parent"),
        (TREE, "P2: P0,", "P2: P9,", 3, "name its parent"),
        (TREE, "P4: P2", "P3: P2", 5, "twice"),
        (TREE, "P4: P2", "P4: P0", 5, "no more children"),
        (TREE, "x1 <= 1,", "x1 <= 1, x2 >= 4,", 4, "own branch"),
        (TREE, "x1 = 9/5", "x7 = 9/5", 3, "no variable"),
        (TREE, "x1 = 9/5", "x1 = 9/0", 3, "division by zero"),
        (TREE, "x1 = 9/5, x2 = 4", "(1, 2, 3)", 3, "2 numbers"),
        (TREE, "P4: P2, x1 >= 2, infeasible", "1 2 3", 5, "one node to a line"),
        (TREE, "infeasible", "<b>", 5, "no meaning"),
        (STACKS, "[3, -2]", "[3, -3]", 4, "free variable"),
        (STACKS, "[3, -2]", "[3, 9]", 4, "free variable"),
        (STACKS, "[]", "[1]", 1, "empty stack"),
    ],
)
def test_bad_input_is_refused_at_its_line(work, old, new, line, said, client):
    problem, method = CASES[work]
    sent = {"problem": problem, "method": method, "work": work.replace(old, new)}
    error = client.post("/api/v1/check", json=sent).json()["error"]
    assert (error["field"], error["line"]) == ("work", line) and said in error["message"]


def test_a_deep_node_is_solved_under_its_tightest_branches():
    run = started(*CASES[TREE])
    dive = [f"P{k}: P{k - 1}, x2 <= {63 - k}" for k in range(1, 61)]
    review = check_search(run.method, "\n".join(["P0:", *dive]) + ", z = 39, (3, 3)", style_of(run))
    assert [remark.grade for remark in review.steps[-1].numbers] == ["right"]


def typed_tree(run):
    solved = {step.number: step.found for step in run.steps if isinstance(step, Visited)}
    for number, node in enumerate(run.state.nodes):
        parts = [f"P{node.parent}, {node.branch.variable} {node.branch.relation} {node.branch.value}"] if number else []
        point = solved[number].point if number in solved else {}
        parts += [f"{name} = {value}" for name, value in point.items()]
        yield f"P{number}: " + ", ".join([*parts, node.fate])


def typed_stacks(run):
    for step in run.steps:
        if isinstance(step, StackVisited):
            test = step.answer.replace("-", " ") if step.answer in ENDINGS else ""
            yield f"{list(step.node.stack)}: ({', '.join(map(str, step.node.slacks))}), w = {step.node.cost} {test}"


@pytest.mark.parametrize(("name", "written"), [("branch-and-bound", typed_tree), ("balas", typed_stacks)])
def test_any_legal_search_is_right(name, written):
    rng, count = random.Random(name), 0
    problems = random_problems(80, name, variables=4, constraints=3, **kind_for(name))
    for problem in problems + [course_problem(rng) for _ in range(0 if name == "balas" else 20)]:
        run = wander(set_up(problem, name), rng)
        status = run.outcome().status
        if not (lines := list(written(run))) or status not in ("optimal", "infeasible"):
            continue
        with showing(problem, lines):
            try:
                review = check_search(run.method, "\n".join([*lines, status]), style_of(run, "tableau", PORTUGUESE))
            except InputError as error:
                assert error.code == "not-applicable"
                continue
            assert review.mistakes == []
            count += len(lines) > 1
    assert count >= 5


def test_the_page_and_the_api_tell_the_method_by_the_work(client):
    fields = {"problem": PLANE, "work": TREE.replace("z = 37", "z = 36")}
    page = soup(client.post("/check", data=fields | {"do": "check"}))
    assert words(page.select_one("#summary")).startswith("One arithmetic slip at P") and len(page.select(".node")) == 7
    assert ["5" in words(node.select_one(".name")) for node in page.select('[data-fate="infeasible"]')] == [True]
    found = client.post("/api/v1/check", json={"problem": BOOK[0], "work": STACKS}).json()
    assert (found["status"], len(found["nodes"]), found["result"]["objective"]) == ("right", 5, "17")
    page = soup(client.post("/check", data={"problem": PLANE, "method": "branch-and-bound", "do": "first"}))
    assert "P0: z = ?, x1 = ?, x2 = ?" in page.select_one("#work-text").get_text()
