"""What a typed tableau and a typed dictionary share: a problem with a basis, and a sense that may be unstated."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from app.model.errors import Notice
from app.model.names import in_course_order
from app.model.numbers import ZERO
from app.model.problem import Problem, Sense, Terms
from app.reading.draft import Reading
from app.reading.pasted.traced import Statement

OPPOSITE: dict[Sense, Sense] = {"max": "min", "min": "max"}
_SENSE = re.compile(r"(max|min)(?:imi[sz]e|imizar)?\b[\s:]*(?:([-−]?) ?([^\W\d_]\w*))?", re.IGNORECASE)


def bare_senses(statements: Iterable[Statement]) -> dict[Statement, tuple[Sense, str]]:
    """Finds the statements that are only "max" or "min z". Each maps to its sense and its name, which may be empty."""
    found: dict[Statement, tuple[Sense, str]] = {}
    for statement in statements:
        if match := _SENSE.fullmatch(statement.text):
            sense: Sense = "max" if match[1].lower() == "max" else "min"
            found[statement] = (OPPOSITE[sense] if match[2] else sense, match[3] or "")
    return found


def reduced_costs(problem: Problem, basis: Sequence[str]) -> Terms:
    """The objective in the nonbasic variables. Each constraint is solved for its basic variable."""
    costs = dict.fromkeys(problem.names, ZERO) | problem.costs
    for name, row in zip(basis, problem.constraints, strict=True):
        if cost := problem.costs.get(name):
            costs |= {other: costs[other] - cost * entry for other, entry in row.terms.items()}
    return costs


def suits_the_dual(problem: Problem, basis: Sequence[str]) -> bool:
    """Whether the basis is dual feasible, and not primal feasible."""
    return (
        all(variable.lower == 0 for variable in problem.variables)
        and any(row.rhs < 0 for row in problem.constraints)
        and all(problem.to_minimum * cost >= 0 for cost in reduced_costs(problem, basis).values())
    )


def with_assumed_sense(reading: Reading, basis: Sequence[str], usual: Sense) -> Reading:
    """Gives the problem the `usual` sense, unless only the other one makes it an exercise on the dual simplex."""
    problem, other = replace(reading.problem, sense=usual), replace(reading.problem, sense=OPPOSITE[usual])
    if suits_the_dual(other, basis) and not suits_the_dual(problem, basis):
        problem = other
    notice = Notice(f"assumed-{problem.sense}", {"z": problem.objective_name})
    return replace(reading, problem=problem, notices=(notice, *reading.notices))


def start_from_basis(
    reading: Reading, basis: Sequence[str], order: Sequence[str], notices: Sequence[Notice]
) -> Reading:
    """The final reading: columns in the student's order, their basis as an option, and the method that suits it."""
    variables = {variable.name: variable for variable in reading.problem.variables}
    problem = replace(reading.problem, variables=tuple(variables[name] for name in order))
    all_notices = [*notices, *reading.notices]
    if list(order) != in_course_order(order):
        all_notices.append(Notice("column-order", {"names": ", ".join(order)}))
    method = "dual" if suits_the_dual(problem, basis) else None
    return Reading(problem, tuple(all_notices), {"basis": list(basis)}, method)
