import random
from collections import Counter
from dataclasses import replace

import pytest

from app.methods.polyhedra.vertices.generators import generators
from app.model.errors import InputError
from app.model.numbers import Q
from app.solving.setup import set_up
from tests.laws import showing
from tests.play import solved, started, wander
from tests.problems import FIRST, INFEASIBLE, klee_minty, random_problems, typed
from tests.regions import brute_rays, brute_vertices, line_count, scaled

OPEN = "min 2x1 + 3x2; x1 + x2 >= 3; -x1 + x2 <= 3; x1 - 2x2 <= 3"
STRIP = "max x1 - x2; x1 - x2 <= 2; x1 - x2 >= -1; x1, x2 free"


def vectors(records):
    return {each["name"]: tuple((each.get("point") or each["direction"]).values()) for each in records}


def test_the_vertices_are_the_graphical_methods():
    result = solved(FIRST, "vertices")
    assert result["vertices"] == solved(FIRST, "graphical")["vertices"] and len(result["vertices"]) == 5
    assert (result["rays"], result["lines"], result["combination"], result["objective"]) == ([], [], None, "36")


def test_an_open_region_has_rays():
    result = solved(OPEN, "vertices", point="6, 4")
    assert set(vectors(result["vertices"]).values()) == {("3", "0"), ("0", "3")}
    assert vectors(result["rays"]) == {"r1": ("2", "1"), "r2": ("1", "1")}
    assert result["combination"]["weights"] == {"A": "5/9", "B": "4/9", "r1": "7/3"}


def test_a_region_with_a_line_has_no_vertex():
    result = solved(STRIP, "vertices", point="3, 2")
    assert (result["vertices"], vectors(result["lines"])) == ([], {"d1": ("1", "1")})
    assert vectors(result["base_points"]) == {"A": ("-1", "0"), "B": ("2", "0")}
    assert result["combination"]["weights"] == {"A": "1/3", "B": "2/3", "d1": "2"}
    assert (result["objective"], result["unique"]) == ("2", False)


def test_a_point_outside_has_no_weights_and_names_what_it_breaks():
    combination = solved(FIRST, "vertices", point="-1, 7")["combination"]
    assert (combination["weights"], combination["breaks"]) == (None, [{"constraint": 2}, {"bound": "x1"}])


def test_an_empty_region_has_nothing():
    result = solved(INFEASIBLE, "vertices", point="1, 1")
    assert (result["status"], result["vertices"], result["combination"]["weights"]) == ("infeasible", [], None)


def test_a_badly_written_point_is_refused_at_the_start():
    with pytest.raises(InputError) as refusal:
        started(FIRST, "vertices", point="1, 2, 3")
    assert refusal.value.code == "bad-option"


def test_the_limit_lies_between_cubes_of_nine_and_ten_dimensions():
    assert len(generators(klee_minty(9)).points) == 512
    for size in (10, 30):
        with pytest.raises(InputError) as refusal:
            generators(klee_minty(size) if size < 20 else typed(";".join(f"x{j} <= 1" for j in range(1, size))))
        assert refusal.value.code == "too-large"


def test_a_false_list_is_not_proved():
    problem = typed(FIRST)
    found = generators(problem)
    for x1, x2 in ((1, 6), (4, 6)):
        assert not replace(found, points=found.points | {"F": {"x1": Q(x1), "x2": Q(x2)}}).proves(problem)
    assert not replace(found, rays={"r1": {"x1": Q(1), "x2": Q(0)}}).proves(problem)


def test_the_lists_are_those_of_brute_force():
    projection = Counter()
    for problem in random_problems(300, "brute", variables=4, constraints=5):
        with showing(problem, {}):
            found = generators(problem)
            if found.lines:
                assert len(found.lines) == line_count(problem) and not brute_vertices(problem)
            else:
                assert sorted(tuple(p.values()) for p in found.points.values()) == sorted(brute_vertices(problem))
            if found.points and not found.lines:
                assert sorted(scaled(ray.values()) for ray in found.rays.values()) == sorted(brute_rays(problem))
            projection[bool(found.points), bool(found.rays), bool(found.lines)] += 1
    assert len(projection) == 5


def points_of(problem, rng):
    """Feasible points that owe nothing to the list: the simplex's optima for random costs, and points between them."""
    found = []
    for _ in range(3):
        aimed = replace(problem, sense="max", costs={name: Q(rng.randint(-3, 3)) for name in problem.names})
        outcome = wander(set_up(aimed, "primal"), rng).outcome()
        if outcome.status == "infeasible":
            return []
        way = getattr(outcome.certificate, "direction", {})
        found.append({name: x + Q(5, 2) * way.get(name, 0) for name, x in outcome.certificate.point.items()})
    return [found[0], {name: (found[0][name] + 2 * found[1][name] + 4 * found[2][name]) / 7 for name in problem.names}]


def test_vertices_and_rays_rebuild_the_regions_points_along_any_path():
    rng, used = random.Random(0), Counter()
    for problem in random_problems(120, "rebuild"):
        for point in points_of(problem, rng):
            with showing(problem, point):
                run = wander(set_up(problem, "vertices", {"point": point}), rng)
                result = run.report(run.outcome())
                corners = vectors(result["vertices"] + result["base_points"])
                named, lines = corners | vectors(result["rays"] + result["lines"]), vectors(result["lines"])
                weights = {name: Q(weight) for name, weight in result["combination"]["weights"].items()}
                built = [sum(w * Q(named[name][j]) for name, w in weights.items()) for j in range(len(point))]
                assert built == [point[name] for name in problem.names]
                assert sum(w for name, w in weights.items() if name in corners) == 1
                assert all(w > 0 for name, w in weights.items() if name not in lines)
                assert len(weights) <= len(point) + 1
                used.update(name[0] if name.islower() else "vertex" for name in weights)
    assert min(used[kind] for kind in ("vertex", "r", "d")) >= 10
