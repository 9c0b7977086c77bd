"""The values that a student's own rounded numbers give a cell, by each way in which people do a pivot."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from app.methods.simplex.tableau import Tableau
from app.model.numbers import ONE, ZERO, Q, WithM
from app.model.rounding import Written, shortened
from app.practice.checking.student import Move, Role, StudentState


@dataclass(frozen=True)
class RoundedPivot:
    """A pivot worked out on the last board's numbers just as they were typed: `move` takes `before` to `after`.

    `places` are those to which a reciprocal, a multiplier or a product may have been rounded on the side.
    """

    student: StudentState
    before: Tableau
    after: Tableau
    move: Move
    places: int

    @property
    def entering(self) -> str | None:
        return self.move and self.before.names[self.move[0]]

    def for_cell(self, typed: Written) -> "RoundedPivot":
        """Only a decimal may come of a rounding that is not on the sheet. 33 for 100/3 is not 100 × 0.33."""
        return self if typed.places or typed.m_places else replace(self, places=0)

    def of_row(self, basic: str, column: str | None, new_pivot_row: Q | None) -> list[WithM]:
        """The values for a constraint's cell. `new_pivot_row` is what was typed in this column of the pivot's row."""
        before, after = self.before, self.after
        if basic not in after.names or (column and column not in after.names):
            return []
        j = after.names.index(column) if column else None
        if after.names.index(basic) not in after.basis:
            return []
        i = after.basis.index(after.names.index(basic))
        found = [WithM(ZERO, _entry(after, i, j))]
        if self.move and self.move[0] != self.move[1]:
            old, factor = WithM(ZERO, _entry(before, i, j)), WithM(ZERO, before.rows[i][self.move[0]])
            if basic == self.entering:
                return [*found, *(old * each.plain for each in self._factors(WithM(ZERO, ONE / factor.plain)))]
            found += [old - each for each in self._products(factor, j, new_pivot_row)]
        return found

    def of_objective(self, role: Role, column: str | None, new_pivot_row: Q | None) -> list[WithM]:
        if role not in self.student.roles or (column and column not in self.after.names):
            return []
        j = self.after.names.index(column) if column else None
        found = [self.student.costs(self.after, role)[j]]
        if self.move and self.move[0] != self.move[1]:
            costs = self.student.costs(self.before, role)
            products = self._products(costs[self.move[0]], j, new_pivot_row)
            found += [costs[j] + each if j is None else costs[j] - each for each in products]
        return found

    def _products(self, factor: WithM, j: int | None, new_pivot_row: Q | None) -> Iterator[WithM]:
        """What is subtracted: a multiple of the new pivot row, or of the old one by a rounded multiplier."""
        assert self.move
        row = self.before.basis.index(self.move[1])
        multipliers = self._factors(factor * (ONE / self.before.rows[row][self.move[0]]))
        products = [each * _entry(self.before, row, j) for each in multipliers]
        for product in products if new_pivot_row is None else (*products, factor * new_pivot_row):
            yield from (product, *self._roundings(product))

    def _factors(self, number: WithM) -> list[WithM]:
        """The roundings of a factor, but for 0, which would excuse a row that was never updated."""
        return [each for each in self._roundings(number) if each]

    def _roundings(self, number: WithM) -> list[WithM]:
        parts = (shortened(part, self.places) for part in (number.m, number.plain))
        return [WithM(m, plain) for m, plain in zip(*parts, strict=True)] if self.places else []


def _entry(tableau: Tableau, i: int, j: int | None) -> Q:
    return tableau.values[i] if j is None else tableau.rows[i][j]
