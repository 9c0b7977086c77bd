"""A problem as a file that Pivô or another solver can read: the plain syntax, CPLEX LP or MPS."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import Literal

from app.model import limits
from app.model.errors import Notice
from app.model.lazy import regex
from app.model.lowering import as_programme, network_of
from app.model.names import in_course_order
from app.model.numbers import ZERO, Q
from app.model.plain import plain_text
from app.model.problem import Constraint, Problem, Terms, Variable
from app.model.renaming import new_names, typeable
from app.reading.files.portable import FILLER, Wording, decimal_text, in_ascii, portable

Format = Literal["plain", "lp", "mps", "mps-min"]
WIDTH = 78
# Keywords, and what some solvers read as the start of a number.
_LP_MISREAD = regex(
    r"[0-9.]|inf|nan|((max|min)(imi[sz]e|imum)?|subject|such|st\.?|s\.t\.?|bounds?|free|gen(erals?)?|int(egers?)?"
    r"|bin(ary|aries)?|semis?|sos[12]?|pwl(obj)?|end)$",
    re.IGNORECASE,
)
ROW_KINDS = {"<=": "L", ">=": "G", "=": "E"}
# Some solvers take these for a heading, wherever they stand, for the name of a set, or for a number's sign.
_MPS_MISREAD = regex(
    r"name|objsense|objname|rows|columns|rhs|ranges|bounds|bnd|endata|sos|sets|q(section|c?matrix)|quadobj|csection"
    r"|indicators|[+-]",
    re.IGNORECASE,
)


def export(problem: Problem, format: Format, lang_comment: Wording | None = None) -> tuple[str, tuple[Notice, ...]]:
    """The text, and what had to change. `lang_comment` words a notice for the file's comments; English otherwise."""
    if format == "plain" and network_of(problem):
        return plain_text(problem), ()
    problem = as_programme(problem)
    if format == "lp":
        return lp_text(problem, lang_comment)
    if format != "plain":
        return mps_text(problem, lang_comment, as_minimum=format == "mps-min")
    problem, changed = typeable(problem)
    return plain_text(problem), (Notice("export-renamed", {"names": changed}),) if changed else ()


def lp_text(problem: Problem, wording: Wording | None = None) -> tuple[str, tuple[Notice, ...]]:
    ready = portable(problem, _lp_name)
    if not ready.problem.constraints:
        filler = Constraint({}, ">=", ZERO, FILLER)
        ready = ready.changed("export-no-rows", replace(ready.problem, constraints=(filler,)))
    lines = [*ready.comments("\\", wording), *_lp_objective(ready.problem), *_lp_rows(ready.problem)]
    variables = ready.problem.variables
    sections = {
        "Bounds": [f" {bounds}" for variable in variables if (bounds := _lp_bounds(variable))],
        "Generals": _wrapped(v.name for v in variables if v.integer and not v.is_binary),
        "Binaries": _wrapped(v.name for v in variables if v.is_binary),
    }
    lines += [line for heading, body in sections.items() if body for line in (heading, *body)]
    return "\n".join([*lines, "End", ""]), ready.notices


def _lp_name(name: str) -> str:
    name = in_ascii(name.replace("[", "(").replace("]", ")"), r"A-Za-z0-9_.,(){}#$%&@~'")
    return f"_{name}"[: limits.NAME_LENGTH] if _LP_MISREAD.match(name) else name


def _lp_objective(problem: Problem) -> list[str]:
    costs = problem.costs
    sums = [costs, *(row.terms for row in problem.constraints)]
    appearing = dict.fromkeys(name for terms in sums for name in problem.names if name in terms)
    # Variables are ordered by first appearance, so one that is mentioned late would move.
    if tuple(in_course_order(list(appearing))) != problem.names:
        costs = dict.fromkeys(problem.names, ZERO) | costs
    parts = [f"{problem.objective_name}:", *_lp_sum(costs, problem)]
    return ["Maximize" if problem.sense == "max" else "Minimize", *_wrapped(parts)]


def _lp_rows(problem: Problem) -> Iterator[str]:
    yield "Subject To"
    given = [row.label for row in problem.constraints if row.label]
    labels = iter(new_names(given, _lp_name, taken=[problem.objective_name]))
    for row in problem.constraints:
        label = [f"{next(labels)}:"] if row.label else []
        yield from _wrapped([*label, *_lp_sum(row.terms, problem), f"{row.relation} {decimal_text(row.rhs)}"])


def _lp_sum(terms: Terms, problem: Problem) -> list[str]:
    entries = [(terms[name], name) for name in problem.names if name in terms] or [(ZERO, problem.names[0])]
    first, *others = (
        f"{'-' if entry < 0 else '+'} {'' if abs(entry) == 1 else decimal_text(abs(entry)) + ' '}{name}"
        for entry, name in entries
    )
    return [first.removeprefix("+ "), *others]


def _lp_bounds(variable: Variable) -> str:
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


def mps_text(
    problem: Problem, wording: Wording | None = None, *, as_minimum: bool = False
) -> tuple[str, tuple[Notice, ...]]:
    """Free MPS, which with short names and numbers is fixed MPS too.

    MPS itself only minimises. A maximum needs OBJSENSE, which not every solver reads, or `as_minimum`.
    """
    ready = portable(problem, _mps_name)
    if problem.sense == "max" and as_minimum:
        costs = {name: -cost for name, cost in ready.problem.costs.items()}
        ready = ready.changed("export-negated", replace(ready.problem, sense="min", costs=costs))
    elif problem.sense == "max":
        ready = ready.changed("export-objsense", ready.problem)
    problem, objective = ready.problem, ready.problem.objective_name
    labels = [row.label or f"R{number}" for number, row in enumerate(problem.constraints, start=1)]
    rows = dict(zip(new_names(labels, _mps_name, taken=[objective]), problem.constraints, strict=True))
    bounds = [_card(kind, "BND", v.name, bound) for v in problem.variables for kind, bound in _mps_bounds(v)]
    lines = [
        *ready.comments("*", wording),
        "NAME          PIVO",
        *(["OBJSENSE", "    MAX"] if problem.sense == "max" else []),
        "ROWS",
        _card("N", objective),
        *(_card(ROW_KINDS[row.relation], name) for name, row in rows.items()),
        "COLUMNS",
        *_mps_columns(problem, list(rows)),
        "RHS",
        *(_card("", "RHS", name, row.rhs) for name, row in rows.items() if row.rhs),
        *(["BOUNDS", *bounds] if bounds else []),
        "ENDATA",
    ]
    return "\n".join([*lines, ""]), ready.notices


def _mps_name(name: str) -> str:
    name = in_ascii(name, r"A-Za-z0-9_.,(){}\[\]#%&@~+/-")
    return f"_{name}" if _MPS_MISREAD.fullmatch(name) else name


def _card(kind: str, first: str, second: str = "", number: Q | None = None) -> str:
    return f" {kind:2} {first:8}  {second:8}  {'' if number is None else decimal_text(number)}".rstrip()


def _mps_columns(problem: Problem, row_names: list[str]) -> Iterator[str]:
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


def _mps_bounds(variable: Variable) -> Iterator[tuple[str, Q | None]]:
    """Solvers differ on an integer with no upper bound, so that is spelt out."""
    lower, upper = variable.lower, variable.upper
    if lower == upper:
        yield "FR" if lower is None else "FX", lower
        return
    if lower != 0:
        yield "MI" if lower is None else "LO", lower
    if upper is not None or variable.integer:
        yield "PL" if upper is None else "UP", upper
