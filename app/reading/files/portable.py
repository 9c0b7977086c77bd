"""A problem as other solvers can take it: with an objective and no constant, finite decimals and legal names."""

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from math import ceil, floor, gcd, lcm

from app.model import limits
from app.model.errors import N_, Notice
from app.model.lazy import regex
from app.model.numbers import ONE, ZERO, Q
from app.model.problem import Constraint, Problem, Variable
from app.model.renaming import Mend, with_names

Wording = Callable[[Notice], str]

# Solvers take this, and anything beyond it, for infinity.
INFINITE = 10**20
# A double holds this many digits, and solvers refuse a coefficient that has more before its point.
DIGITS = 15

# The comments by which the reader knows a file as Pivô's, and a minimum as standing for a maximum.
SIGNATURE, NEGATED = "Pivo", "Pivo: negated maximum"
# The names of what is added for other solvers' sake, and taken out on reading. They fit fixed MPS.
CONSTANT, FILLER = "_const", "_empty"
BOUND_ROW = regex(r"_bnd[0-9]+")

# A file carries these as comments, so their English stands here.
EXPORT_NOTICES = {
    "export-scaled": N_("The format has no fractions, so constraint {row} was multiplied by {factor}."),
    "export-rounded-row": N_("The format has no fractions, so constraint {row} was rounded to 15 digits."),
    "export-rounded-objective": N_("The format has no fractions, so the objective was rounded to 15 digits."),
    "export-rounded-bounds": N_("The format has no fractions, so the bounds of {names} were rounded to 15 digits."),
    "export-renamed": N_("The format does not allow some names, so they were changed: {names}."),
    "export-no-objective": N_("The format needs an objective, so 0 is minimised."),
    "export-constant": N_("Solvers disagree on an objective’s constant, so it is the cost of {name}, fixed at 1."),
    "export-bounds-as-rows": N_("Some solvers refuse the bounds of {names}, so they were written as constraints."),
    "export-no-rows": N_("GLPK needs a constraint, so one that always holds was added."),
    "export-objsense": N_(
        "The maximum is stated with OBJSENSE, which GLPK refuses and CBC ignores: CBC would minimise. "
        "For those two, use mps-min."
    ),
    "export-negated": N_(
        "The maximum is written as the minimum of its negative. "
        "A solver finds the same point, and the optimal value with its sign changed."
    ),
    "export-huge": N_("Solvers take a bound or a right-hand side of 1e20 or more for infinity."),
}


@dataclass(frozen=True)
class Portable:
    problem: Problem
    notices: tuple[Notice, ...]

    def changed(self, code: str, problem: Problem) -> "Portable":
        return Portable(problem, (*self.notices, Notice(code)))

    def comments(self, mark: str, wording: Wording | None) -> Iterator[str]:
        yield f"{mark} {SIGNATURE}"
        if Notice("export-negated") in self.notices:
            yield f"{mark} {NEGATED}"
        for notice in self.notices:
            said = wording(notice) if wording else EXPORT_NOTICES[notice.code].format(**notice.about)
            yield from (f"{mark} {line}" for line in textwrap.wrap(said.replace("→", "->"), 78))


def portable(problem: Problem, mend: Mend) -> Portable:
    problem, changed = with_names(replace(problem, products=()), lambda name: mend(name) + "_" * is_added(mend(name)))
    notices = [Notice("export-renamed", {"names": changed})] if changed else []
    if problem.sense is None:
        notices.append(Notice("export-no-objective"))
    costs, constant = {name: _rounded(cost) for name, cost in problem.costs.items()}, _rounded(problem.constant)
    if (costs, constant) != (problem.costs, problem.constant):
        notices.append(Notice("export-rounded-objective"))
    problem = _with_usual_bounds(problem, notices)
    rows = tuple(_in_decimals(row, number, notices) for number, row in enumerate(problem.constraints, start=1))
    variables = tuple(
        replace(v, lower=v.lower and _rounded(v.lower), upper=v.upper and _rounded(v.upper)) for v in problem.variables
    )
    if moved := [new.name for new, old in zip(variables, problem.variables, strict=True) if new != old]:
        notices.append(Notice("export-rounded-bounds", {"names": ", ".join(moved)}))
    sides = [*(row.rhs for row in rows), *(bound for v in variables for bound in (v.lower, v.upper))]
    if any(side and abs(side) >= INFINITE for side in sides):
        notices.append(Notice("export-huge"))
    if constant:
        # lp_solve 5.5.2.5 stops short of an integer optimum when a continuous column has a cost and is in no row.
        fixed = Variable(CONSTANT, ONE, ONE, integer=problem.has_integers)
        variables, costs = (*variables, fixed), costs | {CONSTANT: constant}
        notices.append(Notice("export-constant", {"name": CONSTANT}))
    written = Problem(variables, rows, problem.sense or "min", costs, ZERO, problem.objective_name)
    return Portable(written, tuple(notices))


def is_added(name: str) -> bool:
    return name in (CONSTANT, FILLER) or bool(BOUND_ROW.fullmatch(name))


def _with_usual_bounds(problem: Problem, notices: list[Notice]) -> Problem:
    """Solvers refuse bounds that cross, and GLPK an integer's fractional bound. As rows, all take them."""
    variables, rows = [], []
    for variable in problem.variables:
        lower, upper = variable.lower, variable.upper
        if variable.integer and lower is not None and lower.denominator != 1:
            rows.append(Constraint({variable.name: ONE}, ">=", lower))
            lower = Q(floor(lower))
        if upper is not None and (variable.is_crossed or (variable.integer and upper.denominator != 1)):
            rows.append(Constraint({variable.name: ONE}, "<=", upper))
            upper = None if variable.is_crossed else Q(ceil(upper))
        variables.append(replace(variable, lower=lower, upper=upper))
    if names := dict.fromkeys(name for row in rows for name in row.terms):
        notices.append(Notice("export-bounds-as-rows", {"names": ", ".join(names)}))
    added = (replace(row, label=f"_bnd{number}") for number, row in enumerate(rows, start=1))
    return replace(problem, variables=tuple(variables), constraints=(*problem.constraints, *added))


def _in_decimals(row: Constraint, number: int, notices: list[Notice]) -> Constraint:
    entries = [*row.terms.values(), row.rhs]
    if all(_rounded(entry) == entry for entry in entries):
        return row
    denominator = lcm(*(int(entry.denominator) for entry in entries))
    factor = denominator // gcd(denominator, 10 ** denominator.bit_length())
    scaled = (entry * factor for entry in entries)
    if all(abs(entry) < 10**DIGITS and _rounded(entry) == entry for entry in scaled):
        notices.append(Notice("export-scaled", {"row": row.label or str(number), "factor": str(factor)}))
    else:
        factor = 1
        notices.append(Notice("export-rounded-row", {"row": row.label or str(number)}))
    terms = {name: _rounded(entry * factor) for name, entry in row.terms.items()}
    return replace(row, terms=terms, rhs=_rounded(row.rhs * factor))


def _decimal(number: Q, digits: int) -> Decimal:
    context = Context(prec=digits)
    return context.normalize(context.divide(int(number.numerator), int(number.denominator)))


def _rounded(number: Q) -> Q:
    """The number itself, if it is a decimal short enough to be read back."""
    if Q(*_decimal(number, limits.DIGITS).as_integer_ratio()) == number:
        return number
    return Q(*_decimal(number, DIGITS).as_integer_ratio())


def decimal_text(number: Q) -> str:
    """
    >>> decimal_text(Q(-5, 2)), decimal_text(Q(1200)), decimal_text(Q(1, 10**30))
    ('-2.5', '1200', '1e-30')
    """
    decimal = _decimal(number, limits.DIGITS)
    return min(f"{decimal:f}", f"{decimal:e}", key=lambda text: max(len(text), 12))


def in_ascii(name: str, allowed: str) -> str:
    """Without accents, and with `_` for each character outside the class `allowed`."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.sub(f"[^{allowed}]", "_", bare)[: limits.NAME_LENGTH] or "_"
