import random
from fractions import Fraction
from itertools import pairwise, product

import pytest

from app.explain.gallery import examples
from app.methods.lagrangian.relaxation import Relaxation, corners
from app.model import limits
from app.model.errors import InputError
from app.model.numbers import Q
from tests.play import follow, solved, started
from tests.problems import typed
from tests.teaching import said, solution_text

BOOK = examples()["lagrange-first"].problem
KNAPSACK = "max z = 9x1 + 7x2 + 5x3 + 8x4 + 3x5 + 6x6; 7x1 + 4x2 + 3x3 + 5x4 + 2x5 + 6x6 <= 13; "
KNAPSACK += "2x1 + 6x2 + 5x3 + 4x4 + 3x5 + 2x6 <= 11; x1, x2, x3, x4, x5, x6 binary"


def boxed_problem(rng):
    """Its text, rows to relax, and its box. It is built round a point, and half are too large to be listed."""
    spans = [range(low, low + rng.choice((2, 2, 3, 4))) for low in rng.choices((0, 0, -1), k=rng.randint(2, 4))]
    inside, names = [rng.choice(span) for span in spans], [f"x{j + 1}" for j in range(len(spans))]

    def form(numbers):
        return " ".join(f"{number:+}{name}" for number, name in zip(numbers, names, strict=True))

    lines = [f"{rng.choice(('max', 'min'))} z = {form([rng.randint(-9, 9) or 1 for _ in names])} + 3"]
    for relation in rng.choices(("<=", ">=", "="), (2, 2, 1), k=3):
        row = [rng.randint(-3, 7) or 1 for _ in names]
        room = {"<=": 1, ">=": -1, "=": 0}[relation] * rng.randint(0, 3)
        lines.append(f"{form(row)} {relation} {sum(a * x for a, x in zip(row, inside, strict=True)) + room}")
    lines += [f"{span[0]} <= {name} <= {span[-1]}" for name, span in zip(names, spans, strict=True)]
    box = [dict(zip(names, map(Q, values), strict=True)) for values in product(*spans)]
    return "\n".join([*lines, ", ".join(names) + " integer"]), rng.sample([1, 2, 3], rng.randint(1, 2)), box


def dual_by_enumeration(problem, rows, multipliers, box):
    """L(u) from its definition."""
    sign, values = problem.to_minimum, []
    for point in box:
        if all(row.admits(point) for i, row in enumerate(problem.constraints, 1) if i not in rows):
            value = sign * problem.objective(point)
            for i, u in zip(rows, multipliers, strict=True):
                row = problem.constraints[i - 1]
                over = sum(a * point[x] for x, a in row.terms.items()) - row.rhs
                assert row.relation == "=" or Q(u) >= 0
                value += Q(u) * (-over if row.relation == ">=" else over)
            values.append(value)
    return sign * min(values)


def test_every_value_is_a_bound_and_the_duals_lies_between_the_relaxation_and_the_optimum():
    tighter = gaps = 0
    for seed in range(40):
        text, rows, box = boxed_problem(random.Random(seed))
        problem = typed(text)
        sign = problem.to_minimum
        optimum = min(sign * problem.objective(point) for point in box if problem.admits(point))
        linear = sign * Q(solved(text)["objective"])
        exact, stepped = solved(text, "lagrange-columns", relax=rows), solved(text, "subgradient", relax=rows, steps=14)
        dual = sign * Q(exact["bound"])
        assert linear <= dual <= optimum, text
        assert (exact["linear_relaxation"], exact["integer_optimum"]) == (str(sign * linear), str(sign * optimum))
        values = [(each["multipliers"], each["value"]) for each in stepped["iterations"]]
        values += [(each["multipliers"], each["bound"]) for each in (*exact["iterations"], exact, stepped)]
        for multipliers, value in (pair for pair in values if pair[1] is not None):
            assert Q(value) == dual_by_enumeration(problem, rows, multipliers, box), text
            assert sign * Q(value) <= dual, text
        assert stepped["status"] == "stopped" or sign * Q(stepped["bound"]) == optimum
        tighter, gaps = tighter + (linear < dual), gaps + (dual < optimum)
    assert min(tighter, gaps) >= 5


def test_the_traced_dual_function_is_the_true_one():
    for seed in range(15):
        text, (row, *_), box = boxed_problem(random.Random(seed))
        problem = typed(text)
        for (a, first), (b, second) in pairwise(corners(Relaxation(problem, (row - 1,)), Q(0), Q(6))):
            values = [dual_by_enumeration(problem, [row], [u], box) for u in (a, (a + b) / 2, b)]
            assert values == [first, (first + second) / 2, second]


def test_the_books_masters():
    run = started(BOOK, "lagrange-columns", relax=[1])
    run.finish()
    assert [(each.value, each.prices, each.gain) for each in run.state.rounds] == [
        (0, (0, 0), 11),
        (Q(-44, 7), (Q(-11, 7), 0), Q(2, 7)),
        (Q(-13, 2), (Q(-3, 2), Q(-1, 2)), 0),
    ]


def test_only_a_proved_optimum_is_reported_as_one():
    result = solved(BOOK, "lagrange-columns", relax=[1])
    assert (result["objective"], result["incumbent"]["objective"], result["integer_optimum"]) == (None, "-5", "-6")


def test_an_unbounded_subproblem_gives_rays_and_a_dual_function_with_an_end():
    text = "max z = 3x1 + 2x2; 2x1 + 2x2 <= 7; 2x1 <= 5; x1, x2 integer"
    result = solved(text, "lagrange-columns", relax=[1])
    assert (result["bound"], result["multipliers"], result["linear_relaxation"]) == ("9", ["1"], "19/2")
    assert corners(Relaxation(typed(text), (0,)), Q(0), Q(2)) == [(1, 9), (Q(3, 2), Q(21, 2)), (2, 14)]


def test_a_dual_may_be_solved_where_no_integer_point_is_feasible():
    text = "min z = x1 + x2; 2x1 + 2x2 = 1; x1, x2 binary"
    assert "though no integer point is feasible" in solution_text(started(text, "lagrange-columns"))
    assert solved(text, "subgradient")["status"] == "infeasible"


def test_a_long_run_halves_rho_keeps_its_fractions_short_and_nears_the_dual():
    result = solved(BOOK, "subgradient", relax=[1], u="1/7", steps=300)
    assert Fraction(result["iterations"][-1]["rho"]) <= Fraction(1, 64)
    assert max(len(each["multipliers"][0]) for each in result["iterations"][11:]) <= 16
    assert 0 <= Fraction(-13, 2) - Fraction(result["bound"]) < Fraction(1, 1000)


def test_after_the_exact_steps_the_student_only_says_when_to_stop():
    run = started(BOOK, "subgradient", relax=[1])
    while (question := run.method.ask(run.state)).kind != "more":
        run.answer(question.kind, question.pick)
    follow(run, "more", "stop")
    result = run.report(run.outcome())
    assert (result["status"], len(result["iterations"])) == ("stopped", 21)


def test_a_given_value_that_the_bound_reaches_is_backed_by_a_point():
    result = solved("min z = x1 + x2; x1 + x2 >= 1; x1, x2 binary", "subgradient", relax=[1], rho=1, incumbent=1)
    assert (result["status"], result["bound"], result["objective"]) == ("optimal", "1", "1")
    assert [each["point"] for each in result["iterations"]] == [{"x1": "0", "x2": "0"}] * 2


def test_an_incumbent_may_be_a_point():
    given = [solved(BOOK, "subgradient", relax=[1], steps=3, incumbent=each) for each in ("x1 = 1", [1, 0, 0], -5)]
    assert given[0]["iterations"] == given[1]["iterations"] == given[2]["iterations"]


@pytest.mark.parametrize("method", ["lagrange-columns", "subgradient"])
def test_a_subproblem_past_the_limit_stops_the_run(method, monkeypatch):
    monkeypatch.setattr(limits, "ITERATIONS", 3)
    result = solved(KNAPSACK, method, relax=[2])
    assert (result["status"], result["limit"]) == ("stopped", "nodes")


@pytest.mark.parametrize(
    ("text", "method", "options", "code"),
    [
        ("x1 + x2 <= 1; x1, x2 binary", "lagrange-columns", {}, "not-applicable"),
        ("max x1; x1 binary", "subgradient", {}, "not-applicable"),
        ("max x1; x1 - x2 <= 1; x1, x2 integer", "lagrange-columns", {}, "not-applicable"),
        ("max x1; x1 + x2 <= 3; x1, x2 integer", "subgradient", {}, "not-applicable"),
        (BOOK, "lagrange-columns", {"relax": "none"}, "bad-option"),
        (BOOK, "subgradient", {"u": "1"}, "bad-option"),
        *((BOOK, "subgradient", {"relax": "1", "u": u}, "bad-option") for u in ("-1", "1; 2", "x")),
        *((BOOK, "subgradient", {"rho": rho}, "bad-option") for rho in ("0", "2.1")),
        *((BOOK, "subgradient", {"steps": steps}, "bad-option") for steps in ("-1", "1.5", "1001")),
        *((BOOK, "subgradient", {"incumbent": best}, "bad-option") for best in ("-7", "x1 = 1, x3 = 1", "best")),
    ],
)
def test_what_cannot_be_run_is_refused(text, method, options, code):
    with pytest.raises(InputError) as refusal:
        started(text, method, **options)
    assert refusal.value.code == code


@pytest.mark.parametrize(
    ("path", "answer", "code", "words"),
    [
        ((), "1,1,1", "breaks-kept-row", "x1 + x3 ≤ 1"),
        ((), "0,1,0", "not-best-point", "free to break the relaxed"),
        (("1,1,0",), "falls", "wrong-way", "is broken"),
        (("1,1,0",), "optimal", "stopped-early", "A gap of 6"),
        (("1,1,0", "rises"), "rises", "tight-row-moves", "met exactly"),
        (("1,1,0", "rises", "stays", "0,0,0", "falls"), "falls", "negative-multiplier", "already 0"),
    ],
)
def test_a_mistake_is_told_in_the_students_numbers(path, answer, code, words):
    run = follow(started(BOOK, "subgradient", relax=[1, 2], incumbent=-5), *path)
    assert run.method.judge(run.state, answer).mistake == code
    assert words in said(run, answer).replace("<=", "≤")


def test_the_rule_relaxes_a_row_that_leaves_the_variables_bounded():
    run = started("max x1 + x2; 2x1 + 3x2 <= 7; x1 - x2 <= 1; x1, x2 integer", "subgradient")
    assert run.method.ask(run.state).pick == "row-2"
    assert [run.method.judge(run.state, answer).mistake for answer in ("row-1", "done")] == [
        "subproblem-left-unbounded",
        "nothing-relaxed",
    ]
