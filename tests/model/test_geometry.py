import random
from itertools import combinations

import pytest

from app.explain.figures.axes import Window
from app.explain.pictures.chart import points_to_show
from app.model.geometry import HalfPlane, Region, clip, crossing
from app.model.numbers import Q


def region(*rows):
    return Region(tuple(HalfPlane(*map(Q, row)) for row in rows))


@pytest.mark.parametrize(
    ("shape", "rows"),
    [
        ("empty", [(1, 0, 0), (-1, 0, -1)]),
        ("empty", [(0, 0, -1)]),
        ("point", [(1, 1, 0), (-1, 0, 0), (0, -1, 0)]),
        ("segment", [(1, 1, 1), (-1, -1, -1), (-1, 0, 0), (0, -1, 0)]),
        ("ray", [(1, -1, 0), (-1, 1, 0), (-1, 0, 0)]),
        ("line", [(1, -1, 2), (-1, 1, -2)]),
        ("polygon", [(1, 1, 1), (-1, 0, 0), (0, -1, 0)]),
        ("unbounded", [(1, -1, 3), (-1, 1, -2)]),
        ("unbounded", [(1, 0, 1), (-1, 0, 0), (0, -1, 0)]),
        ("unbounded", [(1, 0, -5)]),
        ("unbounded", []),
    ],
)
def test_every_shape_is_told_apart(shape, rows):
    assert region(*rows).shape == shape


def test_vertices_are_the_feasible_crossings_and_the_window_clips_none():
    rng = random.Random(1)
    for _ in range(400):
        found = region(*([rng.randint(-4, 4) for _ in range(3)] for _ in range(rng.randint(1, 5))))
        crossings = filter(None, (crossing(*pair) for pair in combinations(found.halves, 2)))
        assert set(found.vertices) == set(filter(found.holds, crossings))
        window = Window.around(points_to_show(found, []), Q(6, 5))
        corners = clip(window.corners, found.halves)
        assert bool(corners) == (found.shape != "empty")
        assert set(found.vertices) <= set(corners)
        assert all(half.slack(vertex) > 0 for half in window.halves for vertex in found.vertices)
