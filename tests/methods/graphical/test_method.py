import pytest

from app.model.errors import Unsuited
from tests.play import follow, solved, started

CORNER = "max z = 4x1 + 3x2; 2x1 + x2 <= 10; x1 + 2x2 <= 8; x2 <= 3"


def mistake(run, answer):
    return run.method.judge(run.state, answer).mistake


def test_the_vertices_are_lettered_round_the_region():
    result = solved(CORNER, "graphical")
    table = [(v["name"], *v["point"].values(), v["objective"]) for v in result["vertices"]]
    assert table == [tuple(row.split()) for row in ("A 0 0 0", "B 5 0 20", "C 4 2 22", "D 2 3 17", "E 0 3 9")]
    assert (result["objective"], result["unique"], result["duals"]) == ("22", True, ["5/3", "2/3", "0"])


@pytest.mark.parametrize(
    ("constraint", "side"),
    [
        ("x1 + x2 <= 4", "below"),
        ("x1 - x2 <= 0", "above"),
        ("-2x1 + 0x2 >= -6", "left"),
        ("x1 + x2 = 4", "line"),
        ("0x1 + 0x2 <= 1", "everywhere"),
        ("0x1 + 0x2 >= 1", "nowhere"),
    ],
)
def test_only_one_side_is_taken(constraint, side):
    run = started(f"max x1 + x2; {constraint}", "graphical")
    choices = run.method.ask(run.state).choices
    assert [c for c in choices if c != "infeasible" and not mistake(run, c)] == [side]


def test_an_empty_region_may_be_foreseen_and_must_be_noticed():
    run = started("max x1 + x2; x1 + x2 <= 1; x1 + x2 >= 3; x1 - x2 <= 5", "graphical")
    assert mistake(run, "infeasible") == "region-not-empty"
    assert mistake(follow(run, "below"), "infeasible") is None
    assert mistake(follow(run, "above"), "above") == "empty-region-missed"
    assert follow(run, "infeasible").outcome().status == "infeasible"


@pytest.mark.parametrize(("letter", "values"), [("B", [4, 0]), ("C", [0, 4])])
def test_either_end_of_an_optimal_edge_is_right_and_is_the_result(letter, values):
    outcome = follow(started("max x1 + x2; x1 + x2 <= 4", "graphical"), "below", "above", letter).outcome()
    assert list(outcome.certificate.point.values()) == values
    assert list(outcome.other.values()) == values[::-1]


@pytest.mark.parametrize(("sense", "status"), [("max", "optimal"), ("min", "unbounded")])
def test_a_half_plane_has_no_vertex_but_ends_truly(sense, status):
    result = solved(f"{sense} x + y; x + y <= 4; x, y free", "graphical")
    assert (result["status"], result["vertices"]) == (status, [])


def test_the_line_slides_past_the_last_vertex_and_no_farther():
    run = follow(started(CORNER, "graphical"), "below", "below", "below", "above")
    levels = []
    while "slide-on" in run.method.ask(run.state).choices:
        levels.append(run.method.geometry.levels[follow(run, "slide-on").state.level])
    assert levels[:-1] == [17, 20, 22] and levels[-1] > 22


@pytest.mark.parametrize(
    "text", ["max x; x <= 1", "max x + y + w; x <= 1", "max x + y;" + ";".join(f"x + {k}y <= 9" for k in range(1, 22))]
)
def test_other_sizes_are_sent_to_the_simplex(text):
    with pytest.raises(Unsuited) as refusal:
        started(text, "graphical")
    assert refusal.value.instead == "primal"
