"""How far one right-hand side or one cost can move, by some δ, while the final basis stays optimal."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from app.methods.outcomes import Optimal
from app.methods.simplex.tableau import Tableau, minus
from app.model.codec import Json
from app.model.lazy import cached_property
from app.model.limits import OutOfTime, check_time, time_limit
from app.model.numbers import ZERO, Q, Vector, dot
from app.model.problem import Problem
from app.model.standard import StandardForm, Substitution


@dataclass(frozen=True)
class Interval:
    """A closed interval. An end of None is infinite."""

    low: Q | None = None
    high: Q | None = None

    @property
    def is_point(self) -> bool:
        return self.low is not None and self.low == self.high

    @property
    def ends(self) -> tuple[Q | str, Q | str]:
        return "-inf" if self.low is None else self.low, "inf" if self.high is None else self.high

    def around(self, centre: Q) -> "Interval":
        low, high = self.low, self.high
        return Interval(None if low is None else centre + low, None if high is None else centre + high)


class Condition(NamedTuple):
    """A column's value or reduced cost becomes `value` + `rate`·δ, and must stay `within` an interval."""

    column: int
    value: Q
    rate: Q
    within: Interval


def allowed_change(conditions: Iterable[Condition]) -> Interval:
    """The δ that meet them all.

    >>> allowed_change([Condition(0, Q(2), Q(-1, 3), Interval(ZERO))]) == Interval(None, Q(6))
    True
    """
    check_time()
    lows: list[Q] = []
    highs: list[Q] = []
    for _, value, rate, within in conditions:
        if within.low is not None:
            (lows if rate > ZERO else highs).append((within.low - value) / rate)
        if within.high is not None:
            (highs if rate > ZERO else lows).append((within.high - value) / rate)
    return Interval(max(lows, default=None), min(highs, default=None))


@dataclass(frozen=True)
class Ranges:
    rhs: tuple[Interval, ...]
    cost: dict[str, Interval]


@dataclass(frozen=True)
class RangedOptimal(Optimal):
    """An optimum with a basis. Its ranges are found when they are asked for, in the `seconds` that the run left."""

    ranging: "Ranging | None" = field(default=None, compare=False, repr=False)
    seconds: float = field(default=0, compare=False)

    @cached_property
    def ranges(self) -> Ranges | None:
        try:
            with time_limit(self.seconds):
                return self.ranging.ranges() if self.ranging else None
        except OutOfTime:
            return None  # The optimum is proved all the same.

    def report(self, problem: Problem) -> Json:
        found = self.ranges and {
            "rhs": [interval.ends for interval in self.ranges.rhs],
            "cost": {name: interval.ends for name, interval in self.ranges.cost.items()},
        }
        return super().report(problem) | {"ranges": found}


@dataclass(frozen=True)
class Ranging:
    """Finds the ranges from an optimal tableau. They are in the user's terms, however the bounds were written."""

    form: StandardForm
    tableau: Tableau

    def ranges(self) -> Ranges:
        problem = self.form.problem
        rhs = tuple(self.rhs_change(i).around(row.rhs) for i, row in enumerate(problem.constraints))
        cost = {
            name: allowed_change(self.cost_conditions(change)).around(problem.costs.get(name, ZERO))
            for name, change in zip(problem.names, self.form.substitutions, strict=True)
        }
        return Ranges(rhs, cost)

    def rhs_change(self, constraint: int) -> Interval:
        return Interval(ZERO, ZERO) if constraint in self.dependent else allowed_change(self.rhs_conditions(constraint))

    def rhs_conditions(self, constraint: int) -> list[Condition]:
        """The basic variables that move with this right-hand side. A free one may change sign."""
        tableau, sign = self.tableau, self.form.rows[constraint].sign
        return [
            Condition(j, value, rate if sign > 0 else -rate, self._room[j])
            for j, value, rate in zip(tableau.basis, tableau.values, self._inverse[constraint], strict=True)
            if rate
        ]

    def cost_conditions(self, change: Substitution) -> list[Condition]:
        """The reduced costs that move with this variable's cost, in the tableau's minimum."""
        tableau, sign = self.tableau, self.form.problem.to_minimum
        rates = tuple([sign * change.parts[name] if name in change.parts else ZERO for name in tableau.names])
        for j, row in zip(tableau.basis, tableau.rows, strict=True):
            if rates[j]:
                rates = minus(rates, rates[j], row)
        return [Condition(j, tableau.objective.costs[j], rates[j], sign) for j, sign in self._signs.items() if rates[j]]

    @cached_property
    def dependent(self) -> frozenset[int]:
        """Equations that were dropped, and those that they follow from: one of them cannot change alone."""
        found = set(range(len(self.form.rows))) - self._inverse.keys()
        for terms in [self.form.rows[dropped].terms for dropped in found]:
            check_time()
            basic = [terms.get(self.tableau.columns[j].name, ZERO) for j in self.tableau.basis]
            found |= {equation for equation, column in self._inverse.items() if dot(basic, column)}
        return frozenset(found)

    @cached_property
    def _room(self) -> list[Interval]:
        free = {part for change in self.form.substitutions if change.kind == "split" for part in change.parts}
        return [
            Interval() if c.name in free else Interval(c.lower, ZERO if c.artificial else c.upper)
            for c in self.tableau.columns
        ]

    @cached_property
    def _signs(self) -> dict[int, Interval]:
        """For each nonbasic column that could move, the reduced costs that keep it still."""
        tableau = self.tableau
        fixing = [row for row in self.form.rows if row.bound_of and not row.rhs]
        fixed = {name for row in fixing for name in row.with_slack}
        return {
            j: Interval(ZERO if tableau.can_move(j, 1) else None, ZERO if tableau.can_move(j, -1) else None)
            for j in tableau.nonbasic
            if not ((column := tableau.columns[j]).artificial or column.is_fixed or column.name in fixed)
        }

    @cached_property
    def _inverse(self) -> dict[int, Vector]:
        return dict(zip(self.tableau.equations, self.tableau.inverse_columns, strict=True))
