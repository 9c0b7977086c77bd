import pytest

from app.classroom.story_models import compare
from app.model.errors import InputError
from app.reading import read_problem

MODEL = "max z = 3x + 5y; x + 2y <= 8; x + y = 5; x <= 4; x, y >= 0"


def compared(typed, model=MODEL):
    return compare(read_problem(typed).problem, read_problem(model).problem)


@pytest.mark.parametrize(
    ("typed", "model"),
    [
        ("min c = -10y - 6x + 1; 5 = y + x; -x/2 >= -2; 4y + 2x <= 16", MODEL),
        ("max 3x + 5y; x + 2y <= 8; x + y <= 5; x + y >= 5; 0 <= x <= 4", MODEL),
        ("max x + y; 2x >= 4; 3y <= 9; x, y >= 0", "max x + y; 2 <= x <= inf; 0 <= y <= 3"),
        ("max x + y; 2 <= x <= inf; 0 <= y <= 3", "max x + y; 2x >= 4; 3y <= 9; x, y >= 0"),
        ("max a + b; a <= 1; b <= 1; a + b <= 1; a, b integer", "max a + b; a + b <= 1; a, b binary"),
        ("max 2b*a + a; a + b <= 2; a, b binary", "max a + 2a*b; a + b <= 2; a, b binary"),
    ],
)
def test_order_scale_and_the_way_bounds_are_written_do_not_matter(typed, model):
    assert compared(typed, model).is_right


@pytest.mark.parametrize(
    ("typed", "objective", "rows", "missing"),
    [
        ("min 3x + 5y; x + 2y <= 8; x + y = 5; x <= 4", False, [True, True, True], 0),
        ("max 3x + 5y; x + 2y >= 8; x + y = 5; x <= 4", True, [False, True, True], 1),
        ("max 3x + 5y; x + 2y = 8; x + y <= 5; x <= 4", True, [False, False, True], 1),
        ("max 3x + 5y; x + 2y <= 8; x + 2y <= 8", True, [True, True], 2),
        ("max 3x + 5y; x + 2y <= 8; x + y = 5; x <= 4; y <= 99", True, [True, True, True, False], 0),
        ("max 3x + 5y; x + 2y <= 8; x + y = 5; x <= 4; y free", True, [True, True, True], 1),
        ("max 3x + 5y; x + 2y <= 8; x + y = 5; x <= 4; y integer", True, [True, True, True], 0),
    ],
)
def test_a_different_model_is_told_which_rows_match(typed, objective, rows, missing):
    found = compared(typed)
    assert (found.objective, [right for _, right in found.rows], found.missing) == (objective, rows, missing)
    assert not found.is_right


def test_a_free_variable_must_be_declared():
    found = compared("min x + y; x + y >= 1", "min x + y; x + y >= 1; y free")
    assert [right for _, right in found.domains] == [True, False]


def test_another_variable_is_refused():
    with pytest.raises(InputError) as refused:
        compared("max 3x + 5w")
    assert refused.value.code == "unknown-variable"
