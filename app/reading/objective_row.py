"""The signs of a typed tableau's objective row, which differ from course to course."""

from collections.abc import Sequence
from dataclasses import replace

from app.model.errors import N_, InputError, Notice, excerpt
from app.model.numbers import ZERO, Q, total
from app.model.problem import Problem, Sense
from app.reading.draft import Draft, Reading, checked_name
from app.reading.grid import GridRow
from app.reading.started_problem import reduced_costs, with_assumed_sense

COST_LABELS = ("c", "cj", "zj", "cj-zj", "zj-cj")


def with_objective(
    draft: Draft, names: Sequence[str], basis: Sequence[str], rows: Sequence[GridRow], sense: Sense | None
) -> Reading:
    """Costs that are stated, in a line or as the c_j row, are the objective. Else the objective row gives it."""
    by_key: dict[str, GridRow] = {}
    for each in rows:
        key = _key(each)
        if by_key.setdefault("cj" if key == "c" else key if key in ("cj", "zj") else "row", each) != each:
            raise each.start.error(N_("This is a second objective. A problem has only one."))
    costs, z_row, row = (by_key.get(key) for key in ("cj", "zj", "row"))
    stated, sense = bool(draft.sense), draft.sense or sense
    if row and row.label and _key(row) not in COST_LABELS and not draft.objective_name:
        try:
            draft.objective_name = checked_name(row.label.text.lstrip("-"))
        except InputError as error:
            raise error.at(row.label.line, row.label.column) from None
    if costs and not stated:
        draft.costs = dict(zip(names, costs.entries, strict=True))
    reading = draft.finish()
    problem = replace(reading.problem, sense=sense)
    if stated or costs:
        if row:
            _check(problem, names, basis, row)
        notices: tuple[Notice, ...] = ()
    elif row:
        problem, notices = _from_row(problem, names, row, z_row)
    else:
        raise rows[0].start.error(N_("Which row is the objective’s? Start it with its label: z or -z."))
    reading = Reading(problem, (*notices, *reading.notices))
    minimised = row is not None and not costs and (not row.label or _key(row).startswith("-"))
    return reading if sense else with_assumed_sense(reading, basis, "min" if minimised else "max")


def _key(row: GridRow) -> str:
    return row.label.key if row.label else ""


def _from_row(
    problem: Problem, names: Sequence[str], row: GridRow, z_row: GridRow | None
) -> tuple[Problem, tuple[Notice]]:
    """The row is the equation ±z + entries · x = corner. With no label, a negative entry is one that improves."""
    key = _key(row)
    holds_costs = key == "cj-zj" or key.startswith("-") or (not key and problem.sense != "max")
    sign = 1 if holds_costs else -1
    costs = {name: sign * entry for name, entry in zip(names, row.entries, strict=True) if entry}
    constant = z_row.rhs if z_row and z_row.rhs is not None else -sign * (row.rhs or ZERO)
    about = {"z": problem.objective_name, "objective": excerpt(_written(constant, costs), 200)}
    notice = Notice("row-holds-costs" if holds_costs else "row-holds-negated-costs", about)
    return replace(problem, costs=costs, constant=constant), (notice,)


def _written(constant: Q, costs: dict[str, Q]) -> str:
    terms = [(constant, "")] if constant or not costs else []
    terms += [(cost, name) for name, cost in costs.items()]
    text = ""
    for number, name in terms:
        size = "" if name and abs(number) == 1 else f"{abs(number)}{' ' * (number.denominator > 1 and bool(name))}"
        text += f" {'−' if number < 0 else '+'} {size}{name}"
    return text[3:] if text.startswith(" +") else f"−{text[3:]}"


def _check(problem: Problem, names: Sequence[str], basis: Sequence[str], row: GridRow) -> None:
    """The row must follow from the costs, in one sign convention or the other."""
    reduced = reduced_costs(problem, basis)
    readings = [[sign * reduced[name] for name in names] for sign in (1, -1)]
    closest = min(readings, key=lambda expected: sum(a != b for a, b in zip(expected, row.entries, strict=True)))
    for cell, entry, expected in zip(row.cells, row.entries, closest, strict=True):
        if entry != expected:
            raise cell.error(N_("With the costs that were given, this entry is {value}, not {text}."), value=expected)
    values = zip(basis, problem.constraints, strict=True)
    value = problem.constant + total(problem.costs.get(name, ZERO) * each.rhs for name, each in values)
    if row.rhs is not None and abs(row.rhs) != abs(value):
        message = N_("With the costs that were given, the objective is {value} at this basis, but this row has {rhs}.")
        raise row.start.error(message, value=value, rhs=row.rhs)
