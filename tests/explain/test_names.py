import pytest

from app.explain.names import needs_artificials
from tests.problems import typed


@pytest.mark.parametrize(
    ("constraints", "needs"),
    [
        ("x1 + x2 <= 4; x1 - x2 <= 0; x1, x2 >= 0", False),
        ("x1 + x2 <= 4; x1 - x2 >= -1; x1, x2 >= 0", False),
        ("x1 + x2 <= 4; x1 - x2 <= -1; x1, x2 >= 0", True),
        ("x1 + x2 <= 4; x1 - x2 >= 1; x1, x2 >= 0", True),
        ("x1 + x2 <= 4; x1 - x2 = 1; x1, x2 >= 0", True),
        ("x1 + x2 <= 4; x1 - x2 <= 1; 2 <= x1 <= 3; x2 >= 0", True),
    ],
)
def test_artificials_are_needed_where_the_slacks_are_no_feasible_basis(constraints, needs):
    assert needs_artificials(typed(f"max x1 + x2; {constraints}")) is needs
