import pytest

from app.explain.gallery import examples
from app.explain.language import ENGLISH
from app.tutoring.drill_queue import agenda
from tests.drilling import drill_of, marked, right_cells
from tests.play import follow, started
from tests.teaching import style_of


def example(name):
    found = examples()[name]
    return started(found.problem, found.method, **found.options)


@pytest.mark.parametrize(
    ("name", "kind", "nth", "right", "typed", "code"),
    [
        ("dantzig-wolfe-box", "master-prices", 1, ["-7/4", "0"], {"price:0": "7/4"}, "prices-negated"),
        ("dantzig-wolfe-box", "master-bound", 2, ["-81/2"], {"bound": "-45/2"}, "bound-wrong-side"),
        ("dantzig-wolfe-box", "new-column", 2, ["-30", "12", "1"], {"cost": "9"}, "gain-as-cost"),
        ("dantzig-wolfe-box", "updated-column", 2, ["1/2", "1/2"], {"rate:0": 12, "rate:1": 1}, "column-not-updated"),
        ("dantzig-wolfe-rays", "new-column", 1, ["3", "9", "0"], {"convexity": 1}, "convexity-entry"),
        (
            "lagrange-first",
            "subproblem-objective",
            3,
            ["1/2", "0", "0", "-1/2"],
            {"constant": 0},
            "convexity-price-lost",
        ),
        ("subgradient-zigzag", "lagrangian", 1, ["7", "10", "5", "-16"], {"constant": 0}, "penalty-constant-lost"),
        ("subgradient-zigzag", "dual-value", 3, ["-33/5"], {"value": -5}, "penalty-lost"),
        (
            "subgradient-zigzag",
            "next-multipliers",
            2,
            ["-4", "-2", "3/5", "8/5", "0"],
            {"u:1": "-6/5"},
            "negative-multiplier",
        ),
        (
            "subgradient-zigzag",
            "next-multipliers",
            2,
            ["-4", "-2", "3/5", "8/5", "0"],
            {"theta": "11/10", "u:0": 0},
            "current-bound-used",
        ),
    ],
)
def test_a_drill_has_the_books_numbers_and_names_a_slip(name, kind, nth, right, typed, code):
    drill = drill_of(example(name), kind, nth)
    assert list(right_cells(drill).values()) == right
    assert marked(drill, typed)[0] == code


def test_an_opened_subproblem_has_the_simplexs_drills_in_its_own_objective():
    run = follow(example("dantzig-wolfe-box"), "take-pivots", "x2")
    steps = run.answer("leave", "x4")
    tasks = agenda(run.method, steps, run.state, None, style_of(run, "tableau", ENGLISH))
    assert tasks and {task.drill.style.problem.objective_name for task in tasks} == {"t"}
