"""Carries a final tableau over to the changed problem, at the same basis as far as there is one."""

from collections.abc import Iterator
from dataclasses import replace

from app.methods.simplex.bases import RowReduction, artificial_column, eliminate
from app.methods.simplex.tableau import Tableau, unit
from app.model.numbers import dot
from app.model.problem import Point
from app.model.standard import StandardForm


def carried(old: StandardForm, final: Tableau, new: StandardForm) -> RowReduction:
    """A new row brings its own basic variable: its slack or, in an equation, an artificial one."""
    place = {column.name: j for j, column in enumerate(new.columns)}
    point = old.point(final.point())
    heirs = dict(_heirs(old, new, point))
    wanted = [place[heir] for j in final.basis if (heir := heirs.get(final.names[j], final.names[j])) in place]
    for name in _released(old, final, new):
        # A bound's row has gone while it held its variable, which now has nothing to keep it basic.
        wanted.remove(place[heirs[name]])
    wanted += [place[row.slack] for row in new.rows if row.slack and row.slack not in final.names]
    extra = []
    if len(new.problem.constraints) > len(old.problem.constraints):
        number, added = len(new.problem.constraints), new.problem.constraints[-1]
        if added.relation == "=":
            # It starts below zero, where the dual simplex must remove it.
            sign = 1 if dot(added.terms.values(), map(point.__getitem__, added.terms)) > added.rhs else -1
            extra.append(artificial_column(new, number, tuple(sign * e for e in unit(number - 1, len(new.rows)))))
            wanted.append(len(new.columns))
    found = eliminate(new, wanted, _at_upper(final, new), extra)
    return _settled(found) if extra else found


def _heirs(old: StandardForm, new: StandardForm, point: Point) -> Iterator[tuple[str, str]]:
    """For each column of a variable, the one that stands for it now: new bounds may bring a new substitution."""
    for before, after in zip(old.substitutions, new.substitutions, strict=False):
        parts = list(after.parts)
        for part in before.parts:
            yield part, part if part in parts else parts[-1 if point[before.variable.name] < 0 else 0]


def _released(old: StandardForm, final: Tableau, new: StandardForm) -> Iterator[str]:
    kept, basic = {row.slack for row in new.rows}, {final.names[j] for j in final.basis}
    for row in old.rows:
        if row.bound_of and row.slack not in kept and row.slack not in basic:
            yield from row.source.terms


def _at_upper(final: Tableau, new: StandardForm) -> frozenset[int]:
    """A nonbasic column stays on its side. One that had no side takes the bound that its reduced cost favours."""
    found = set()
    for k, column in enumerate(new.columns):
        if column.upper not in (None, column.start) and column.name in final.names:
            j = final.names.index(column.name)
            before = final.columns[j]
            if final.objective.costs[j] < 0 if before.is_fixed else final.resting(j) == before.upper:
                found.add(k)
    return frozenset(found)


def _settled(found: RowReduction) -> RowReduction:
    """An equation that the point already meets needs no artificial variable: a degenerate pivot replaces it."""
    tableau = found.tableau
    row = artificial_row(tableau)
    if row is None or tableau.values[row]:
        return found
    a, costs = tableau.basis[row], tableau.objective.costs
    entries = {j: tableau.rows[row][j] for j in tableau.nonbasic if tableau.rows[row][j]}
    if entries:
        # The least ratio keeps every other reduced cost on its side of zero.
        j = min(entries, key=lambda j: (tableau.columns[j].is_fixed, abs(costs[j] / entries[j])))
        return replace(found, tableau=tableau.pivot(row, j).without_columns({a}))
    equation = next(i for i, entry in enumerate(tableau.columns[a].entries) if entry)
    return replace(found, tableau=tableau.without_row(row, equation).without_columns({a}))


def artificial_row(tableau: Tableau) -> int | None:
    return next((i for i in range(len(tableau.rows)) if tableau.basic(i).artificial), None)
