"""A linear subproblem, solved by the primal simplex."""

from app.methods.decomposition.split import SubproblemResult
from app.methods.integer.branching.relaxations import finish_simplex
from app.methods.setup import configure
from app.methods.simplex import ratios
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.primal_method import BoundedPrimal, PrimalSimplex
from app.methods.simplex.state import Simplex
from app.model.numbers import common_measure
from app.model.problem import Point, Problem

# With more variables than this between two bounds, a row for each would swamp the tableau.
BOUNDS_AS_ROWS = 6


def simplex_for(subproblem: Problem) -> SimplexMethod:
    boxed = sum(v.lower is not None and v.upper is not None for v in subproblem.variables)
    method = configure(PrimalSimplex if boxed <= BOUNDS_AS_ROWS else BoundedPrimal, subproblem)
    assert isinstance(method, SimplexMethod)
    return method


def final_state(method: SimplexMethod) -> Simplex:
    return finish_simplex(method.start()[0])


def result_of(method: SimplexMethod, last: Simplex) -> SubproblemResult | None:
    """The point, and perhaps the ray, at which the simplex ended. None if the subproblem is infeasible."""
    assert last.ending is not None
    if last.ending.status == "infeasible":
        return None
    point, j = method.form.point(last.tableau.point()), last.ending.column
    if j is None:
        return SubproblemResult(point)
    return SubproblemResult(point, primitive(method.form.direction(last.tableau.edge(j, ratios.direction(last, j)))))


def linear_optimum(subproblem: Problem) -> SubproblemResult | None:
    method = simplex_for(subproblem)
    return result_of(method, final_state(method))


def primitive(direction: Point) -> Point:
    """Scales a direction to coprime integers, so that a ray that is met again is recognised.

    >>> from app.model.numbers import Q
    >>> [str(rate) for rate in primitive({"x": Q(4, 3), "y": Q(-2)}).values()]
    ['2', '-3']
    """
    measure = common_measure(direction.values())
    return {name: rate / measure for name, rate in direction.items()}
