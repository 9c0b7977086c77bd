"""What the user gives: the starting point, checked in exact arithmetic, and the parameters."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from app.methods.given import Numbers, columns_at, given_number, given_numbered, given_point, given_vector
from app.methods.interior.floats import power_below
from app.methods.interior.form import EqualityForm
from app.methods.options import Options
from app.methods.spelling import without_name
from app.model.errors import N_, InputError, excerpt
from app.model.numbers import ONE, ZERO, Q, Vector, dot, total
from app.model.problem import evaluate
from app.model.standard import Row, StandardForm

# An equation may be missed by this share of its terms, as it is by a point that a book prints to four decimals.
MISPRINT = Q(1, 1000)


@dataclass(frozen=True)
class GivenStart:
    """The parts of a start that the user gave, over the standard form's columns and rows.

    `has_slacks` is true if the slacks in `x` were typed, and not worked out.
    """

    x: Vector | None = None
    u: Vector | None = None
    s: Vector | None = None
    has_slacks: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name in ("x", "u", "s") if getattr(self, name) is not None)


def read_start(standard: StandardForm, options: Options) -> GivenStart:
    columns, own = [column.name for column in standard.columns], standard.problem.names
    # A second bound is a row too, which the user did not write as one.
    rows = [
        f"{row.bound_of.name} ≤ {row.bound_of.upper}" if row.bound_of else f"u{number}"
        for number, row in enumerate(standard.rows, start=1)
    ]
    u = given_numbered("u", options["u"], range(1, len(rows) + 1), rows) if options.get("u") else None
    s = given_numbered("s", options["s"], range(1, len(columns) + 1), columns) if options.get("s") else None
    if not (text := options["x"]):
        return GivenStart(None, u, s)
    # Pivô prints x = (…) with the slacks in it.
    listed = without_name(text, "x") if text.endswith(")") else text
    if "=" not in listed and len(x := given_vector("x", listed, len(own), len(columns))) != len(own):
        return GivenStart(x, u, s, has_slacks=True)
    values = columns_at(standard, given_point("x", text, own), spare=ONE)
    return GivenStart(tuple(values[name] for name in columns), u, s)


def shown(number: Q) -> str:
    return f"{float(number):.6g}"


def check_positive(option: str, names: Sequence[str], values: Vector) -> None:
    for name, value in zip(names, values, strict=True):
        if value <= 0:
            message = N_("Every entry of {option} must be positive, but the one for {name} is {value}.")
            raise InputError("bad-option", message, option=option, name=name, value=shown(value))


def check_inside(form: EqualityForm, given: GivenStart) -> None:
    """Refuses an x that is not strictly inside. Columns that are 0 all over the region are excused."""
    assert given.x is not None
    standard, kept = form.standard, set(form.names)
    values = dict(zip((column.name for column in standard.columns), given.x, strict=True))
    faults = [name for name, value in values.items() if value <= 0 and name in kept]
    if given.has_slacks:
        check_positive("x", faults, tuple(values[name] for name in faults))
    faults.sort(key=values.__getitem__)
    for name in faults:
        raise _outside(standard, name, values[name])
    values = {name: value if name in kept else ZERO for name, value in values.items()}
    for name, value in zip(values, given.x, strict=True):
        if name not in kept and abs(value) > MISPRINT * max(map(abs, given.x)):
            message = N_("{name} is 0 at every feasible point, but the starting point x makes it {value}.")
            raise InputError("bad-option", message, name=name, value=shown(value))
    for number, row in enumerate(standard.rows, start=1):
        miss = abs(evaluate(row.terms, values) - row.rhs)
        if miss > MISPRINT * total(abs(entry * values[name]) for name, entry in row.terms.items()):
            message = N_(
                "The starting point x misses equation {number} by {miss}. "
                "Mend it, leave x blank, or use the method infeasible-path, which can start there."
            )
            raise InputError("bad-option", message, number=number, miss=shown(miss))


def _outside(standard: StandardForm, column: str, value: Q) -> InputError:
    rows: dict[str | None, tuple[int, Row]] = {row.slack: (i, row) for i, row in enumerate(standard.rows, start=1)}
    number, row = rows.get(column, (0, None))
    if row and not row.bound_of:
        if value:
            message = N_("The starting point x violates constraint {number} by {miss}. It must lie strictly inside.")
        else:
            message = N_("The starting point x lies on constraint {number}. It must lie strictly inside the region.")
        return InputError("bad-option", message, number=number, miss=shown(-value))
    variable = row.bound_of if row else next(c.variable for c in standard.substitutions if column in c.parts)
    assert variable is not None
    is_upper = bool(row) or variable.lower is None
    bound = variable.upper if is_upper else variable.lower
    assert bound is not None
    message = N_("The starting point x has {name} = {value}. To lie strictly inside the region it needs {needed}.")
    needed, at = f"{variable.name} {'<' if is_upper else '>'} {bound}", bound - value if is_upper else bound + value
    return InputError("bad-option", message, name=variable.name, value=shown(at), needed=needed)


def dual_slacks(standard: StandardForm, u: Vector) -> Vector:
    """Aᵀu − c."""
    signed = [row.sign * weight for row, weight in zip(standard.rows, u, strict=True)]
    return tuple(dot(signed, column.entries) + column.cost for column in standard.columns)


def check_dual(form: EqualityForm, u: Vector) -> None:
    if form.reduction.capped:
        raise InputError(
            "bad-option",
            N_(
                "No u makes every dual slack positive here, because a variable is free or the optima go on for ever. "
                "Leave u blank, and a row that bounds the region will be added."
            ),
        )
    slacks = dual_slacks(form.standard, u)
    for j, name in zip(form.reduction.columns, form.names, strict=True):
        if slacks[j] <= 0:
            message = N_(
                "The starting multipliers u give the column of {name} the dual slack {value}. "
                "Every dual slack must be positive: choose another u, or leave it blank."
            )
            raise InputError("bad-option", message, name=name, value=shown(slacks[j]))


BOOK_EPSILON = 1e-4


@dataclass(frozen=True)
class Parameter(Numbers):
    """An option that is one number, strictly between `low` and `high`."""

    low: float = 0
    high: float = math.inf

    def read(self, given: object) -> str:
        text = super().read(given)
        if text:
            self.value(text)
        return text

    def value(self, text: str) -> float:
        value = float(given_number(self.name, text))
        if self.low < value < self.high:
            return value
        if self.high == math.inf:
            message = N_("The option {option} must be greater than {low}, and it is {value}.")
        else:
            message = N_("The option {option} must lie strictly between {low} and {high}, and it is {value}.")
        about = {"option": self.name, "low": f"{self.low:g}", "high": f"{self.high:g}", "value": excerpt(text)}
        raise InputError("bad-option", message, line=None, column=None, **about)


def usual_epsilon(scale: float) -> float:
    """The default ε: the book's, unless the objective is so small that it is met at once, or too large for floats.

    >>> usual_epsilon(36), usual_epsilon(3e-6), usual_epsilon(1e18)
    (0.0001, 1e-10, 10000000.0)
    """
    return power_below(max(min(BOOK_EPSILON, scale * BOOK_EPSILON), scale * 1e-11) * 1.001)
