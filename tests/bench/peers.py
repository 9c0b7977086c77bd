"""Against Sage's worked solution and sympy's `linprog`, on the same problems, in turn, with the same answers."""

from statistics import mean

import sympy
from sympy.solvers.simplex import linprog

from app.explain.language import ENGLISH
from app.explain.notation import DEFAULT, notation_named
from app.explain.style import Style
from app.methods.run import solve
from app.reading import read_problem
from app.solving.setup import set_up
from app.solving.solution import result, worked_solution
from app.web.serving.pool import collect_seldom
from app.writers.formats import FORMATS
from tests.bench.figures import Figure, against, timed
from tests.bench.problems import square, written

LAP = 5
LAPS = {10: 41, 30: 3}


def figures():
    # As the server’s processes do. Both sides share it.
    collect_seldom()
    for size, target in ((10, 10), (30, 5)):
        yield race(f"sympy's `linprog` / a solve with its proof, {size} by {size}", size, target, solved, by_sympy)
        yield race(f"sympy's `linprog` / the API's whole result, {size} by {size}", size, None, reported, by_sympy)
    for size in (10, 30):
        yield race(f"Sage / a worked solution as HTML, {size} by {size}", size, 2, worked, by_sage)


def race(what, size, target, ours, theirs):
    """No problem is met twice, so no cache knows its numbers. The first lap only warms both sides up."""
    laps = [lap([square(size, (turn, k)) for k in range(LAP)], ours, theirs) for turn in range(LAPS[size] + 1)]
    other, mine = median_low(laps[1:], key=lambda times: times[0] / times[1])
    return Figure(what, other / mine, target, True, against(other, mine))


def median_low(items, key):
    return sorted(items, key=key)[(len(items) - 1) // 2]


def lap(problems, ours, theirs):
    """Each side's mean time, from its own form of the problems."""
    mine, others = [read_problem(written(*each)).problem for each in problems], [theirs(*each) for each in problems]
    runs = [timed(run) for run in others], [timed(ours, problem) for problem in mine]
    assert [str(optimum) for _, optimum in runs[0]] == [str(optimum) for _, optimum in runs[1]]
    return [mean(seconds for seconds, _ in side) for side in runs]


def solved(problem):
    """The proof is checked against the problem, and uniqueness is settled."""
    return problem.objective(solve(set_up(problem, "primal"), keep=0)[1].certificate.point)


def reported(problem):
    """With the ranges too, and all of it as the API's JSON."""
    return result(*solve(set_up(problem, "primal"), keep=0), (), ENGLISH)["objective"]


def by_sympy(rows, rhs, costs):
    given = sympy.Matrix([[-cost for cost in costs]]), sympy.Matrix(rows), sympy.Matrix(rhs)
    return lambda: -linprog(*given)[0]


def worked(problem):
    method, output = set_up(problem, "primal", {"rule": "bland"}), FORMATS["html"]
    run, outcome = solve(method, output.keep)
    page = output.write(worked_solution(run, outcome, (), Style.of(method, ENGLISH, notation_named(DEFAULT))))
    assert run.steps is not None and page
    return problem.objective(outcome.certificate.point)


def by_sage(rows, rhs, costs):
    import passagemath_polyhedra  # noqa: F401
    from sage.numerical.interactive_simplex_method import InteractiveLPProblemStandardForm

    problem = InteractiveLPProblemStandardForm(rows, rhs, costs)

    def run():
        assert str(problem.run_simplex_method())
        return problem.final_dictionary().objective_value()

    return run
