"""How much is spelt out for a problem of a given size."""

from app.model import limits
from app.model.problem import Problem

# Up to this many constraints and variables there are derivations and sentences; above it, tables alone.
COURSE_SIZE = 8


def is_course_size(problem: Problem) -> bool:
    return max(len(problem.constraints), len(problem.variables)) <= COURSE_SIZE


def fits_a_session(problem: Problem) -> bool:
    most = limits.SESSION
    return len(problem.constraints) <= most.constraints and len(problem.variables) <= most.variables
