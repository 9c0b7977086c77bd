"""A problem in free MPS. With short names and numbers, it is fixed MPS too."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from app.model.errors import Notice
from app.model.numbers import ZERO, Q
from app.model.problem import Problem, Variable
from app.model.renaming import new_names
from app.reading.files.portable import Wording, decimal_text, in_ascii, portable

ROW_KINDS = {"<=": "L", ">=": "G", "=": "E"}
# Some solvers take these for a heading, wherever they stand, for the name of a set, or for a number's sign.
_MISREAD = re.compile(
    r"name|objsense|objname|rows|columns|rhs|ranges|bounds|bnd|endata|sos|sets|q(section|c?matrix)|quadobj|csection"
    r"|indicators|[+-]",
    re.IGNORECASE,
)


def mps_text(
    problem: Problem, wording: Wording | None = None, *, as_minimum: bool = False
) -> tuple[str, tuple[Notice, ...]]:
    """MPS itself only minimises. A maximum needs OBJSENSE, which not every solver reads, or `as_minimum`."""
    ready = portable(problem, _legal)
    if problem.sense == "max" and as_minimum:
        costs = {name: -cost for name, cost in ready.problem.costs.items()}
        ready = ready.changed("export-negated", replace(ready.problem, sense="min", costs=costs))
    elif problem.sense == "max":
        ready = ready.changed("export-objsense", ready.problem)
    problem, objective = ready.problem, ready.problem.objective_name
    labels = [row.label or f"R{number}" for number, row in enumerate(problem.constraints, start=1)]
    rows = dict(zip(new_names(labels, _legal, taken=[objective]), problem.constraints, strict=True))
    bounds = [_card(kind, "BND", v.name, bound) for v in problem.variables for kind, bound in _bounds(v)]
    lines = [
        *ready.comments("*", wording),
        "NAME          PIVO",
        *(["OBJSENSE", "    MAX"] if problem.sense == "max" else []),
        "ROWS",
        _card("N", objective),
        *(_card(ROW_KINDS[row.relation], name) for name, row in rows.items()),
        "COLUMNS",
        *_columns(problem, list(rows)),
        "RHS",
        *(_card("", "RHS", name, row.rhs) for name, row in rows.items() if row.rhs),
        *(["BOUNDS", *bounds] if bounds else []),
        "ENDATA",
    ]
    return "\n".join([*lines, ""]), ready.notices


def _legal(name: str) -> str:
    name = in_ascii(name, r"A-Za-z0-9_.,(){}\[\]#%&@~+/-")
    return f"_{name}" if _MISREAD.fullmatch(name) else name


def _card(kind: str, first: str, second: str = "", number: Q | None = None) -> str:
    return f" {kind:2} {first:8}  {second:8}  {'' if number is None else decimal_text(number)}".rstrip()


def _columns(problem: Problem, row_names: list[str]) -> Iterator[str]:
    marker = "    MARKER    'MARKER'                 '{}'"
    for integer, variables in groupby(problem.variables, lambda variable: variable.integer):
        if integer:
            yield marker.format("INTORG")
        for name in (variable.name for variable in variables):
            rows = zip(row_names, problem.constraints, strict=True)
            entries = {label: row.terms[name] for label, row in rows if name in row.terms}
            if name in problem.costs or not entries:
                entries = {problem.objective_name: problem.costs.get(name, ZERO)} | entries
            yield from (_card("", name, label, entry) for label, entry in entries.items())
        if integer:
            yield marker.format("INTEND")


def _bounds(variable: Variable) -> Iterator[tuple[str, Q | None]]:
    """Solvers differ on an integer with no upper bound, so that is spelt out."""
    lower, upper = variable.lower, variable.upper
    if lower == upper:
        yield "FR" if lower is None else "FX", lower
        return
    if lower != 0:
        yield "MI" if lower is None else "LO", lower
    if upper is not None or variable.integer:
        yield "PL" if upper is None else "UP", upper
