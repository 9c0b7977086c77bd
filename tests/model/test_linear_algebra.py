import random

import numpy as np
import pytest

from app.model.limits import OutOfTime, time_limit
from app.model.linear_algebra import independent, null_space, rank, solve_square, solve_system
from app.model.numbers import Q, dot


def exact(rows):
    return [tuple(Q(int(entry)) for entry in row) for row in rows]


def test_a_system_agrees_with_numpy_s_ranks_and_its_solutions_hold():
    rng, inconsistent = random.Random(1), 0
    for _ in range(150):
        # Some have more rows than sympy is given at a time.
        height, width = rng.randint(1, 20), rng.randint(1, 12)
        whole = np.array([[rng.choice((0, 0, 0, 0, 1, -1, 2)) for _ in range(width)] for _ in range(height)])
        sides = whole @ [rng.randint(-3, 3) for _ in range(width)]
        sides[rng.randrange(height)] += rng.randint(0, 1)
        rows, (rhs,) = exact(whole), exact([sides])
        ranks = [0, *(np.linalg.matrix_rank(whole[: i + 1]) for i in range(height))]
        assert independent(rows) == [i for i in range(height) if ranks[i + 1] > ranks[i]]
        found = solve_system(rows, rhs, width)
        assert rank(rows) == ranks[-1] == width - len(found.null_space)
        assert not any(dot(row, direction) for row in rows for direction in found.null_space)
        if np.linalg.matrix_rank(np.column_stack([whole, sides])) > ranks[-1]:
            inconsistent += 1
            assert found.point is None
        else:
            assert tuple(dot(row, found.point) for row in rows) == rhs
            assert not any(found.point[j] for j in found.free)
    assert 20 < inconsistent < 130


def test_unit_vectors_give_the_columns_of_the_inverse():
    assert solve_square(exact([(0, 2), (3, 1)]), exact([(1, 0), (0, 1)])) == [(Q(-1, 6), Q(1, 2)), (Q(1, 3), Q(0))]


def test_no_equation_leaves_everything_free():
    assert (rank([]), independent([]), null_space([], 2)) == (0, [], ((1, 0), (0, 1)))
    assert solve_system([()], [Q(1)], 0).point is None


def test_an_elimination_keeps_to_the_time_limit():
    with pytest.raises(OutOfTime), time_limit(-1):
        rank(exact([(1, 2)]))
