"""A problem in the CPLEX LP format."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from app.model import limits
from app.model.errors import Notice
from app.model.names import in_course_order
from app.model.numbers import ZERO
from app.model.problem import Constraint, Problem, Terms, Variable
from app.model.renaming import new_names
from app.reading.files.portable import FILLER, Wording, decimal_text, in_ascii, portable

WIDTH = 78
# Keywords, and what some solvers read as the start of a number.
_MISREAD = re.compile(
    r"[0-9.]|inf|nan|((max|min)(imi[sz]e|imum)?|subject|such|st\.?|s\.t\.?|bounds?|free|gen(erals?)?|int(egers?)?"
    r"|bin(ary|aries)?|semis?|sos[12]?|pwl(obj)?|end)$",
    re.IGNORECASE,
)


def lp_text(problem: Problem, wording: Wording | None = None) -> tuple[str, tuple[Notice, ...]]:
    ready = portable(problem, _legal)
    if not ready.problem.constraints:
        filler = Constraint({}, ">=", ZERO, FILLER)
        ready = ready.changed("export-no-rows", replace(ready.problem, constraints=(filler,)))
    lines = [*ready.comments("\\", wording), *_objective(ready.problem), *_rows(ready.problem)]
    variables = ready.problem.variables
    sections = {
        "Bounds": [f" {bounds}" for variable in variables if (bounds := _bounds(variable))],
        "Generals": _wrapped(v.name for v in variables if v.integer and not v.is_binary),
        "Binaries": _wrapped(v.name for v in variables if v.is_binary),
    }
    lines += [line for heading, body in sections.items() if body for line in (heading, *body)]
    return "\n".join([*lines, "End", ""]), ready.notices


def _legal(name: str) -> str:
    name = in_ascii(name.replace("[", "(").replace("]", ")"), r"A-Za-z0-9_.,(){}#$%&@~'")
    return f"_{name}"[: limits.NAME_LENGTH] if _MISREAD.match(name) else name


def _objective(problem: Problem) -> list[str]:
    costs = problem.costs
    sums = [costs, *(row.terms for row in problem.constraints)]
    appearing = dict.fromkeys(name for terms in sums for name in problem.names if name in terms)
    # Variables are ordered by first appearance, so one that is mentioned late would move.
    if tuple(in_course_order(list(appearing))) != problem.names:
        costs = dict.fromkeys(problem.names, ZERO) | costs
    parts = [f"{problem.objective_name}:", *_sum(costs, problem)]
    return ["Maximize" if problem.sense == "max" else "Minimize", *_wrapped(parts)]


def _rows(problem: Problem) -> Iterator[str]:
    yield "Subject To"
    given = [row.label for row in problem.constraints if row.label]
    labels = iter(new_names(given, _legal, taken=[problem.objective_name]))
    for row in problem.constraints:
        label = [f"{next(labels)}:"] if row.label else []
        yield from _wrapped([*label, *_sum(row.terms, problem), f"{row.relation} {decimal_text(row.rhs)}"])


def _sum(terms: Terms, problem: Problem) -> list[str]:
    entries = [(terms[name], name) for name in problem.names if name in terms] or [(ZERO, problem.names[0])]
    first, *others = (
        f"{'-' if entry < 0 else '+'} {'' if abs(entry) == 1 else decimal_text(abs(entry)) + ' '}{name}"
        for entry, name in entries
    )
    return [first.removeprefix("+ "), *others]


def _bounds(variable: Variable) -> str:
    name, lower, upper = variable.name, variable.lower, variable.upper
    if variable.is_binary or (lower, upper) == (ZERO, None):
        return ""
    if upper is None:
        return f"{name} free" if lower is None else f"{name} >= {decimal_text(lower)}"
    if lower == upper:
        return f"{name} = {decimal_text(upper)}"
    return f"{'-inf' if lower is None else decimal_text(lower)} <= {name} <= {decimal_text(upper)}"


def _wrapped(parts: Iterable[str]) -> list[str]:
    lines: list[str] = []
    for part in parts:
        if not lines or len(lines[-1]) + len(part) >= WIDTH:
            lines.append("  " if lines else "")
        lines[-1] += f" {part}"
    return lines
