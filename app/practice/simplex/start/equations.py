"""A standard form as cells to fill."""

from dataclasses import dataclass

from app.explain.maths import Math
from app.explain.simplex.focus import cell_id
from app.explain.standard import shown_objective
from app.explain.style import Style
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.model.standard import StandardForm, Substitution


def substituted(change: Substitution, style: Style) -> Math:
    parts = [(sign, style.name(part)) for part, sign in change.parts.items()]
    return style.equals(change.variable.name, style.sum([(change.offset, None), *parts]))


def cell(row: int | None, column: str | None) -> str:
    """None is the objective, or the term with no variable.

    >>> cell(0, "x1"), cell(None, None)
    ('1:x1', '*:*')
    """
    return cell_id(None if row is None else str(row + 1), column)


@dataclass(frozen=True)
class EquationCells:
    form: StandardForm
    style: Style

    @property
    def rows(self) -> list[int | None]:
        return [*[None] * bool(self.form.problem.sense), *range(len(self.form.rows))]

    @cached_property
    def places(self) -> dict[str, tuple[int | None, str | None]]:
        columns = [*(column.name for column in self.form.columns), None]
        return {cell(row, column): (row, column) for row in self.rows for column in columns}

    def cells(self, row: int | None) -> dict[str, Q]:
        form = self.form
        if row is not None:
            return {cell(row, c.name): c.entries[row] for c in form.columns} | {cell(row, None): form.rows[row].rhs}
        sign = shown_objective(self.style)[0]
        costs = {cell(None, column.name): sign * column.cost for column in form.columns}
        may_have_constant = form.problem.constant or any(change.offset for change in form.substitutions)
        return costs | ({cell(None, None): sign * form.constant} if may_have_constant else {})
