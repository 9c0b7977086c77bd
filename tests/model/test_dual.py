from dataclasses import replace

import pytest

from app.methods.run import solve
from app.model.dual import dual_of
from app.model.plain import plain_text
from app.solving.setup import set_up
from tests.laws import showing
from tests.problems import random_problems, typed

PROBLEMS = random_problems(250, "dual")


def written(text, letter="y"):
    return "; ".join(plain_text(dual_of(typed(text), letter).problem).splitlines())


@pytest.mark.parametrize(
    ("primal", "dual"),
    [
        (
            "max z = 3x1 - x2 + 2x3 + 7; x1 + x3 <= 8; 2x1 + x2 >= 2; x2 - x3 = 1; x2 <= 0; x3 free",
            "min w = 8y1 + 2y2 + y3 + 7; y1 + 2y2 >= 3; y2 + y3 <= -1; y1 - y3 = 2; y1 >= 0; y2 <= 0; y3 free",
        ),
        ("min z = 2x; 3x >= 6; -1 <= x <= 5", "max w = 6y1 - y2 + 5y3; 3y1 + y2 + y3 = 2; y1, y2 >= 0; y3 <= 0"),
        ("2x <= 4", "max w = 4y1; 2y1 <= 0; y1 <= 0"),
        ("min z = 2x", "max w = 0; 0 <= 2; y1 free"),
    ],
)
def test_each_rule(primal, dual):
    assert written(primal) == dual


def test_names_never_clash():
    assert written("max w = y + u2; y + u2 <= 1").startswith("min z = p1;")
    assert written("min w = y1; 2y1 >= 1").startswith("max z = x1;")
    assert written("max x; 2x <= 1", "λ").startswith("min w = λ1;")


def test_the_dual_can_be_read_back():
    for problem in PROBLEMS:
        dual = dual_of(problem).problem
        assert typed(plain_text(dual)) == dual


def test_the_dual_of_the_dual_is_the_primal():
    for problem in PROBLEMS:
        dual = dual_of(problem)
        back, primal = dual_of(dual.problem).problem, dual.primal
        name = dict(zip(back.names, primal.names, strict=True))
        assert tuple(replace(v, name=name[v.name]) for v in back.variables) == primal.variables
        assert (back.sense, back.constant) == (primal.sense, primal.constant)
        assert {name[x]: cost for x, cost in back.costs.items()} == primal.costs
        rows = [replace(row, terms={name[x]: a for x, a in row.terms.items()}) for row in back.constraints]
        assert tuple(rows) == primal.constraints


def test_the_duality_theorem_and_complementary_slackness():
    partners = {"infeasible": {"infeasible", "unbounded"}, "unbounded": {"infeasible"}}
    for problem in PROBLEMS:
        with showing(problem, {}):
            dual = dual_of(problem)
            ours, theirs = (solve(set_up(each, "primal"))[1] for each in (problem, dual.problem))
            assert theirs.status in partners.get(ours.status, {"optimal"})
            if ours.status == "optimal":
                point, prices = ours.certificate.point, dual.solution(ours.certificate)
                value = problem.objective(point)
                assert value == dual.problem.objective(theirs.certificate.point) == dual.problem.objective(prices)
                assert dual.problem.admits(prices)
                assert not any(pair.value * pair.slack for side in dual.pairs(point, prices) for pair in side)
