import random
from itertools import cycle

import pytest

from app.explain.language import LANGUAGES
from app.explain.notation import PRESETS
from app.methods.run import Run
from app.solving.setup import set_up
from app.solving.wording import picture
from app.writers.text import write_text
from tests.drilling import drill_of, drills_of, marked
from tests.laws import showing
from tests.methods.polyhedra.test_vertices import OPEN, STRIP, points_of
from tests.play import follow, solved, started
from tests.practice.test_laws import check_drill
from tests.printed import example, printer
from tests.problems import FIRST, random_problems
from tests.teaching import said, solution_text, style_of, teach, teacher_of

BOOK = {"basis": "x3 x2 x5", "point": "1, 4"}


@pytest.mark.parametrize(
    ("before", "answer", "code", "words"),
    [
        ("", "x2", "basic-moved", "x2 is basic"),
        ("", "none-left", "not-yet-basic", "x1 = 1 and not 0"),
        ("x4", "up", "worse-way", "each unit of x4 lowers z by 5"),
        ("x4 down", "x5", "not-minimum-ratio", "step of 7/2. But by then x4 = -3/2"),
        ("x4 down", "x2", "does-not-fall", "x2 gains 1"),
        ("x4 down", "no-stop", "stop-overlooked", "x4 is at 2"),
        ("x4 down x4", "x4", "already-settled", "already at 0"),
        ("x4 down x4 x1 up x5 none-left", "not-optimal", "missed-optimum", "the point is optimal"),
    ],
)
def test_a_mistake_on_the_way_is_told_with_the_students_numbers(before, answer, code, words):
    run = follow(started(FIRST, "purify", **BOOK), *before.split())
    assert run.method.judge(run.state, answer).mistake == code
    assert words in said(run, answer).replace("−", "-")


def test_what_was_chosen_for_the_student_is_said():
    text = solution_text(started(FIRST, "purify"))
    assert "No point was given" in text and "No basis was given" in text


@pytest.mark.parametrize("method", ["purify", "vertices"])
@pytest.mark.parametrize("objective", ["max x1 - x2;", "max x1;", "min x1 - x2;", ""])
def test_a_line_is_told_in_the_conclusion(method, objective):
    text = solution_text(started(objective + STRIP.partition(";")[2], method))
    assert "holds a whole line, with direction (1, 1), so it has no vertex" in text.partition("Conclusion")[2]


def test_the_simplex_goes_on_from_the_vertex_reached():
    run = started(FIRST, "purify", point="4, 0", basis="x1 x4 x5")
    run.finish()
    (offer,) = teacher_of(run).analysis(run.outcome())
    result = solved(offer.fields["problem"], basis=offer.fields["basis"])
    assert [pivot["objective"] for pivot in result["iterations"]] == ["27", "36"]


def at(run, kind):
    while (question := run.method.ask(run.state)).kind != kind:
        run.answer(question.kind, question.pick)
    return run


def test_a_vertex_off_the_points_face_is_refused():
    run = at(started(FIRST, "vertices", point="1, 6"), "take")
    assert "p has slack 0 in (2) x2 ≤ 6, where A has slack 6" in said(run, "A")
    run = at(started(OPEN, "vertices", point="2, 5"), "take")
    assert "each step along r1 adds 1 to it" in said(run, "r1")


def test_a_wrong_optimum_is_told_with_both_values():
    run = at(started(FIRST, "vertices"), "best")
    assert "A gives z = 0, but" in said(run, "A") and "no ray" in said(run, "unbounded")
    run = at(started(OPEN.replace("min", "max"), "vertices"), "best")
    assert "Each step along r1 changes z by 7" in said(run, "A")


def test_the_likely_slips_are_named():
    way, pieces = started(FIRST, "purify", **BOOK), started(FIRST, "vertices", point="2, 3")
    assert marked(drill_of(way, "ratios", 2), {"x3": 4, "x5": 2})[0] == "basic-solution-used"
    assert marked(drill_of(way, "new-point"), {"x2": 2})[0] == "moved-the-wrong-way"
    assert marked(drill_of(pieces, "weight"), {"*": "2/3"})[0] == "weights-swapped"
    assert marked(drill_of(pieces, "weight"), {"x1": 2, "x2": 3})[0] == "rest-not-scaled"


def test_a_sheet_sets_the_task_that_its_key_answers():
    chosen = [example("point-to-vertex", options={}), example("vertices-and-rays")]
    sheet, key = (
        write_text(next(iter(printer(chosen, kind).documents()))).decode() for kind in ("sheets", "short-key")
    )
    assert "Start from the point x1 = 2 and x2 = 3" in sheet and "Write the point (4, 4)" in sheet
    assert "r1 = (2, 1)" in key and "(4, 4) = " in key


@pytest.mark.parametrize("name", ["purify", "vertices"])
def test_random_points_are_taught_drawn_and_drilled(name):
    rng, drawn = random.Random(name), 0
    styles = cycle((notation, language) for language in LANGUAGES.values() for notation in PRESETS)
    for problem in random_problems(30, name, variables=3, constraints=3):
        for point in points_of(problem, rng)[1:]:
            with showing(problem, point):
                method, style = set_up(problem, name, {"point": point}), next(styles)
                teach(method, *style, rng)
                for drill in drills_of(method, *style):
                    check_drill(drill)
                run = Run.start(method)
                while question := method.ask(run.state):
                    drawn += bool(picture(method, run.state, style_of(run), reveal=True))
                    run.answer(question.kind, question.pick)
    assert drawn > 30


def test_a_weight_is_shown_with_the_division_that_gives_it():
    run = started("x1 + x2 >= 5; -x1 + x2 <= 3; x1 - 2x2 <= 2", "vertices", point="4, 4")
    assert "The least ratio is that of (3), so λ = 6/9 = 2/3." in " ".join(solution_text(run).split())
