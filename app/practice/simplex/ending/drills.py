"""What a student reads off the last board: the solution with its dual values, or the ray."""

from collections.abc import Iterator

from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.dialogue import AnyMethod
from app.methods.outcomes import Feasible, Optimal, Outcome, Unbounded
from app.methods.simplex.method import SimplexMethod
from app.methods.simplex.state import Simplex
from app.practice.drill import Drill, Drills
from app.practice.simplex.ending.ray import RayDrill
from app.practice.simplex.ending.solution import Solution


def _ended(state: Simplex, method: AnyMethod, outcome: Outcome, style: Style) -> Iterator[Drill]:
    if not isinstance(method, SimplexMethod):
        return
    view = View(state, style)
    if isinstance(outcome, Optimal | Feasible):
        yield Solution(method.form, view)
    elif isinstance(outcome, Unbounded) and state.ending and state.ending.column is not None:
        yield RayDrill(method.form, view, state.ending.column)


DRILLS = Drills(at_ending=(_ended,))
