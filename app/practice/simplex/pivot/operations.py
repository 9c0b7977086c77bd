"""A pivot as operations on lines, in the numbers that a notation shows. A line is a row or, in Gomory's form, a column.

The pivot's line is divided, and every other line gains a multiple of the result. So does a dictionary's substitution.
"""

from collections.abc import Callable
from dataclasses import dataclass

from app.explain.blocks import Line
from app.explain.maths import Math, Symbol
from app.explain.simplex.dictionary_form import constant
from app.explain.simplex.focus import Place, cell_id
from app.explain.simplex.partition import exchanged
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.model.lazy import cached_property
from app.model.numbers import ONE, ZERO, Q, WithM


def plain(number: Q) -> WithM:
    return WithM(ZERO, number)


def times(a: WithM, b: WithM) -> WithM:
    """M is in the costs or in the right-hand side, never in both."""
    return a * b.plain if a.m else b * a.plain


def shown(view: View, row: int | None, j: int | None) -> WithM:
    """The number at a place of the board."""
    if j is not None:
        return view.reduced_cost(j) if row is None else plain(view.entry(row, j))
    if view.style.notation.form != "tableau":
        return constant(view, row)
    return view.state.value * view.corner_sign if row is None else view.rhs(row)


def name_at(view: View, row: int | None, j: int | None) -> str:
    tableau = view.tableau
    return cell_id(None if row is None else tableau.basic(row).name, None if j is None else tableau.columns[j].name)


def is_off_zero(step: Pivot) -> bool:
    """Whether a bound that is not 0 takes part, so that the values do not follow the operations."""
    return bool(step.state.tableau.resting(step.entering) or step.after.tableau.resting(step.leaving))


@dataclass(frozen=True)
class LineCell:
    """A cell of a line: what it held, and what the pivot's line holds across from it, undivided and divided.

    `way` is -1 in a corner that holds z, where the operation takes the opposite sign.
    """

    name: str
    place: Place
    old: WithM
    undivided: WithM
    divided: WithM
    way: int = 1

    def gaining(self, multiplier: WithM) -> WithM:
        return self.old + times(multiplier, self.divided) * self.way


@dataclass(frozen=True)
class Operation:
    """`index` is the line's row or column in the old board."""

    index: int | None
    multiplier: WithM
    terms: tuple[LineCell, ...]

    def giving(self, rule: Callable[[LineCell], WithM]) -> dict[str, WithM]:
        return {term.name: rule(term) for term in self.terms}

    def using(self, multiplier: WithM) -> dict[str, WithM]:
        return self.giving(lambda term: term.gaining(multiplier))


class Operations:
    def __init__(self, step: Pivot, row: int, style: Style) -> None:
        self.step, self.row, self.style = step, row, style
        self.before, self.after = View(step.state, style), View(step.after, style)
        self.by_columns = style.notation.form == "columns"
        self.element = step.state.tableau.rows[row][step.entering]
        self.divisor = -self.element if self.by_columns else self.element

    @cached_property
    def _rows(self) -> list[int | None]:
        body = range(len(self.before.tableau.rows))
        return [None, *body] if self.style.notation.objective_on_top else [*body, None]

    @cached_property
    def _columns(self) -> list[int | None]:
        if self.style.notation.form != "tableau":
            return [None, *(exchanged(self.after.tableau) if self.by_columns else self.after.tableau.nonbasic)]
        return [*range(len(self.before.tableau.columns)), *[None] * (not is_off_zero(self.step))]

    def _term(self, i: int | None, j: int | None) -> LineCell:
        before, k = self.before, self.step.entering
        old, undivided = shown(before, i, j), shown(before, i, k) if self.by_columns else shown(before, self.row, j)
        if self.by_columns and i == self.row:
            # The entering variable's row said only that it equals itself.
            old, undivided = WithM(), plain(-ONE)
        turned = self.style.notation.form == "tableau" and before.corner_sign == before.row_sign
        way = -1 if turned and (i, j) == (None, None) else 1
        return LineCell(name_at(self.after, i, j), (i, j), old, undivided, undivided * (1 / self.divisor), way)

    def _terms(self, index: int | None) -> tuple[LineCell, ...]:
        if self.by_columns:
            return tuple(self._term(i, index) for i in self._rows)
        return tuple(self._term(index, j) for j in self._columns)

    def multiplier(self, index: int | None, across: int | None) -> WithM:
        """The multiple that would clear a line's entry in this column or, for a column, in this row."""
        if self.by_columns:
            return shown(self.before, across, index)
        return shown(self.before, index, across) * -self.before.entry_sign

    @cached_property
    def division(self) -> Operation:
        index, place = (self.step.entering, self.step.leaving) if self.by_columns else (self.row, self.row)
        return Operation(index, plain(1 / self.divisor), self._terms(place))

    @cached_property
    def others(self) -> list[Operation]:
        if self.by_columns:
            lines, across = [j for j in self._columns if j != self.step.leaving], self.row
        else:
            lines, across = [i for i in self._rows if i != self.row], self.step.entering
        return [Operation(index, self.multiplier(index, across), self._terms(index)) for index in lines]

    @property
    def written(self) -> list[Operation]:
        """The `others` that the course writes down. A business tableau finds its last rows from the costs."""
        return [other for other in self.others if other.index is not None or not self.style.notation.is_business]

    @property
    def elsewhere(self) -> list[int]:
        """Where else one might read the multipliers: the other nonbasic columns or, for columns, the other rows."""
        if self.by_columns:
            return [i for i in range(len(self.before.tableau.rows)) if i != self.row]
        return [j for j in self.before.tableau.nonbasic if j != self.step.entering]

    def symbol(self, index: int | None) -> Math:
        """R2, or C(x1)."""
        if not self.by_columns:
            return self.before.row_name(index)
        return self.style.math(Symbol("C"), "(", ONE if index is None else self.before.name(index), ")")

    @property
    def pivot_symbol(self) -> Math:
        """The pivot's line once it is divided."""
        return self.symbol(self.step.leaving if self.by_columns else self.row)

    def called(self, index: int | None) -> Line:
        """A line inside a sentence, after "in" or "for". A dictionary's rows have no numbers."""
        view = self.before
        if view.is_dictionary:
            return (view.multiple_of_goal(view.sense) if index is None else view.basic(index),)
        if index is None and self.style.notation.is_business:
            return (self.style.math(Symbol("c", "j"), "-", Symbol("z", "j")),)
        return (self.symbol(index),)

    def formulas(self) -> tuple[Math, ...]:
        """The operations that change anything, in order."""
        style, pivot = self.style, self.pivot_symbol
        scaled = style.math(pivot, "←", style.sum([(self.division.multiplier, self.symbol(self.division.index))]))
        cleared = [
            style.math(line, "←", style.sum([(ONE, line), (other.multiplier, pivot)]))
            for other in self.written
            if other.multiplier
            for line in [self.symbol(other.index)]
        ]
        return (*[scaled] * (self.by_columns or self.divisor != 1), *cleared)
