"""The simplex's teachers and narrators, for its own topics and for every method that runs a simplex inside."""

from app.explain import standard
from app.explain.simplex import dual_steps, phases, pivots
from app.explain.simplex.dual import DualTeacher
from app.explain.simplex.primal import PrimalTeacher
from app.explain.style import Style
from app.explain.teacher import Teacher, choose_teacher
from app.methods.dialogue import AnyMethod
from app.methods.simplex.state import Simplex

SIMPLEX_TEACHERS = (PrimalTeacher, DualTeacher)
SIMPLEX_NARRATORS = (*standard.NARRATORS, *phases.NARRATORS, *pivots.NARRATORS, *dual_steps.NARRATORS)


def simplex_teacher(method: AnyMethod, state: Simplex, style: Style) -> Teacher[Simplex]:
    return choose_teacher(SIMPLEX_TEACHERS, method, state, style)
