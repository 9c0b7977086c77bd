"""Show me what happens."""

import random

import pytest

from app.explain.blocks import Figure, Sentence, walk
from app.explain.gallery import examples
from app.explain.notation import PRESETS
from app.methods.run import Run
from app.model.errors import InputError
from app.solving.setup import set_up
from app.writers.text import line_text
from tests.play import follow, kind_for, label, started, variants
from tests.problems import random_problems, typed
from tests.site import Student, words
from tests.teaching import check_blocks, grids, table, teacher_of

PRIMAL = "max z = 3x1 + 5x2 - x3\nx1 + x3 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1 - x2 <= 2"
DUAL = "min z = 2x1 + 3x2 + x3\nx1 + x2 - x3 >= 4\nx1 + 3x2 <= 30"


def told(blocks):
    return " ".join(line_text(block.line) for block in blocks if isinstance(block, Sentence))


@pytest.mark.parametrize(
    ("problem", "method", "answers", "expected"),
    [
        (PRIMAL, "primal", "x2 x6", "Now x5 = -6, and no variable may be negative"),
        (PRIMAL, "primal", "x2 x7", "Now x2 = -2, and no variable may be negative"),
        (PRIMAL, "primal", "x2 x7", "z has gone the wrong way, from 0 to -10."),
        (PRIMAL, "primal", "x3", "x3 enters and x4 leaves: z has gone the wrong way, from 0 to -4."),
        (PRIMAL, "primal", "x2 x4", "There is nothing to carry out"),
        ("max z = x1 - x2\nx1 <= 4", "primal", "x2", "No row stops x2"),
        (DUAL, "dual", "x4 x2", "The reduced cost of x1 is now -1, which has the wrong sign"),
        (DUAL, "dual", "x4 x3", "out of bounds, at x3 = -4"),
    ],
)
def test_the_harm_is_shown_with_its_numbers(problem, method, answers, expected):
    *right, refused = answers.split()
    teacher = teacher_of(follow(started(problem, method), *right))
    assert expected in told(teacher.consequence(refused)).replace("−", "-")


def test_the_board_is_that_of_the_wrong_pivot_with_the_harm_flagged():
    board = grids(teacher_of(follow(started(PRIMAL), "x2")).consequence("x6"))[0]
    assert [row[1] for row in table(board)[2:]] == ["x4", "x5", "x2", "x7"]
    assert [cell.id for row in board.rows for cell in row if "flag" in cell.marks] == ["x5:*"]


def test_a_plane_problem_gets_a_picture_too():
    run = follow(started("max z = 3x1 + 5x2\nx2 <= 6\n3x1 + 2x2 <= 18"), "x2")
    assert sum(isinstance(block, Figure) for block in walk(teacher_of(run).consequence("x4"))) == 1


def check_along(method, rng):
    """Gives every answer to every question, and counts the boards that are drawn."""
    run, drawn = Run.start(method), 0
    while question := method.ask(run.state):
        teacher = teacher_of(run, rng.choice(list(PRESETS)))
        for answer in question.choices:
            blocks, mistake = teacher.consequence(answer), method.judge(run.state, answer).mistake
            check_blocks(blocks)
            assert mistake or not blocks
            if mistake in ("not-minimum-ratio", "skipped-zero-ratio"):
                assert "not feasible" in told(blocks) or "no longer dual feasible" in told(blocks)
            drawn += bool(grids(blocks))
        run.answer(question.kind, question.pick)
    return drawn


@pytest.mark.parametrize(("name", "options"), variants("primal", "bounded-primal", "dual", "bounded-dual"), ids=label)
def test_a_larger_ratio_always_does_visible_harm(name, options):
    rng, drawn = random.Random(name), 0
    for problem in random_problems(12, f"{name}{options}", variables=3, constraints=3, **kind_for(name)):
        try:
            drawn += check_along(set_up(problem, name, options), rng)
        except InputError as error:
            assert error.code == "not-applicable"
    assert drawn


@pytest.mark.parametrize("name", ["gomory-first", "what-if-rhs"])
def test_it_works_inside_other_methods(name):
    example = examples()[name]
    assert check_along(set_up(typed(example.problem), example.method, example.options), random.Random(0))


def test_the_page_offers_it_inside_a_node_and_records_nothing(client):
    student = Student(client, f"{PRIMAL}\nx1, x2 integer", method="branch-and-bound")
    student.answer("take-pivots", "x2")
    assert not student.look().select("#scratch")
    step = student.answer("x6")["step"]
    assert "x5 = −6" in words(student.look().select_one("#scratch"))
    assert client.get(student.api).json()["step"] == step
