from itertools import combinations

import pytest
from sympy import Matrix

from app.explain.blocks import Offer
from app.explain.teacher import Attempt
from app.methods.run import solve
from app.model.errors import InputError
from app.solving.setup import set_up
from tests.play import follow, solved, started
from tests.problems import INFEASIBLE, UNBOUNDED, random_problems
from tests.teaching import grids, said, solution_text, table, teacher_of

SLIDES = "min z = x1 + x2; x1 + 2x2 >= 2; x1 >= 1"
DEGENERATE = "max z = 2x1 + x2; x1 <= 2; x2 <= 2; x1 + x2 <= 4"


def test_the_list_holds_exactly_the_independent_sets_of_columns():
    checked = 0
    for problem in random_problems(40, "bases", variables=3, constraints=3):
        method = set_up(problem, "bases")
        if not method.basis_list.bases or not method.form.rows:
            continue
        matrix = Matrix([[str(entry) for entry in column.entries] for column in method.form.columns]).T
        rank = matrix.rank()
        sets = [s for s in combinations(range(matrix.cols), rank) if matrix[:, list(s)].rank() == rank]
        assert [basis.columns for basis in method.basis_list.bases] == sets
        for basis in method.basis_list.bases:
            assert list(matrix * Matrix(list(map(str, basis.solution)))) == list(
                Matrix(list(map(str, method.form.rhs)))
            )
        assert solve(method)[1].status in {method.pick, *["optimal", "feasible"] * bool(method.basis_list.optimal)}
        checked += 1
    assert checked > 20


@pytest.mark.parametrize(
    ("text", "status", "count", "proof"),
    [
        (INFEASIBLE, "infeasible", 5, "farkas"),
        (UNBOUNDED, "unbounded", 6, "ray"),
        ("max x1; x1 + x2 = 2; 2x1 + 2x2 = 4", "optimal", 2, "duals"),
        ("max x1; x1 + x2 = 2; 2x1 + 2x2 = 5", "infeasible", 0, "farkas"),
    ],
)
def test_every_ending_has_its_proof(text, status, count, proof):
    result = solved(text, "bases")
    assert (result["status"], len(result["bases"]), proof in result) == (status, count, True)


def test_too_many_bases_are_refused_by_rank_and_not_by_rows():
    def problem(variables):
        return "max x1;" + f"{' + '.join(f'x{j + 1}' for j in range(variables))} = 1;" * 4

    assert len(solved(problem(30), "bases")["bases"]) == 30
    with pytest.raises(InputError) as refusal:
        started("max x1;" + ";".join(f"x{j} <= 1" for j in range(1, 8)), "bases")
    assert refusal.value.code == "too-large"


def test_the_question_does_not_say_what_is_feasible_and_the_conclusion_does():
    run = started(SLIDES, "bases")
    (asked,) = grids(teacher_of(run).question(Attempt()).blocks)
    assert table(asked)[1] == ["{x1, x2}", "1", "1/2", "0", "0", "3/2", "1/2", "1/2", "(1/2, 1/2)"]
    assert not any("band" in cell.marks for row in asked.rows for cell in row)
    (judged,) = grids(teacher_of(follow(run, "x1,x2")).closing())
    assert [row[1] for row in table(judged)[1:4]] == ["both: optimal", "dual only", "primal only"]
    assert "rules out {x2, x3}" in solution_text(run)


@pytest.mark.parametrize(
    ("text", "answer", "words"),
    [
        (SLIDES, "x3,x4", "it has x3 = -2 and x4 = -1"),
        (SLIDES, "x1,x4", "the reduced cost of x2 is -1"),
        (SLIDES, "unbounded", "{x1, x3} is dual feasible, so no feasible point does better than z = 1"),
        (SLIDES, "infeasible", "x1 = 2 and x2 = 0"),
        (DEGENERATE, "x1,x2,x3", "another basis proves it"),
    ],
)
def test_a_wrong_answer_is_met_with_its_own_numbers(text, answer, words):
    assert words in said(started(text, "bases"), answer)


def test_a_basis_may_be_named_in_any_order():
    run = started(SLIDES, "bases")
    assert run.method.understand(run.state, run.method.ask(run.state), "{X2, x1}") == "x1,x2"


def test_each_offer_starts_a_simplex_that_finds_the_optimum():
    run = follow(started(SLIDES, "bases"), "x1,x2")
    offers = [block.fields for block in teacher_of(run).analysis(run.outcome()) if isinstance(block, Offer)]
    assert [fields["method"] for fields in offers] == ["primal", "dual", "dual", "dual"]
    assert {solved(f["problem"], f["method"], basis=f["basis"])["objective"] for f in offers} == {"3/2"}
