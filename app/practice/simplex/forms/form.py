"""Which drills a form asks, and when."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import ClassVar

from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.practice.drill import Drill
from app.practice.simplex.pivot.board import NextBoard, RowMultipliers
from app.practice.simplex.pivot.ratios import DualRatios, PrimalRatios
from app.practice.simplex.pivot.values import NewValues
from app.practice.simplex.start.objective_row import ObjectiveRow


class FormDrills(ABC):
    @abstractmethod
    def at_start(self, view: View) -> Iterable[Drill]:
        """What is worked out at the first basis of a phase."""

    @abstractmethod
    def primal_ratio_test(self, view: View, entering: int) -> Iterable[Drill]:
        """What is worked out before the leaving variable is chosen."""

    @abstractmethod
    def dual_ratio_test(self, view: View, row: int) -> Iterable[Drill]:
        """What is worked out before the entering variable is chosen."""

    @abstractmethod
    def pivot(self, step: Pivot, style: Style) -> Iterable[Drill]:
        """What is worked out before the next board is shown."""


class BoardDrills(FormDrills):
    """For the forms that keep all the coefficients, and update them at each pivot."""

    objective_row: ClassVar[type[ObjectiveRow]] = ObjectiveRow
    next_board: ClassVar[type[NextBoard]]

    def at_start(self, view: View) -> Iterator[Drill]:
        if any(view.cost(j) for j in view.tableau.basis):
            yield self.objective_row(view)

    def primal_ratio_test(self, view: View, entering: int) -> Iterator[Drill]:
        yield PrimalRatios(view, entering)

    def dual_ratio_test(self, view: View, row: int) -> Iterator[Drill]:
        yield DualRatios(view, row)

    def pivot(self, step: Pivot, style: Style) -> Iterator[Drill]:
        """The values are asked apart wherever the board's constants do not give them."""
        tableau = step.after.tableau
        if step.row is not None:
            yield self.first_step(step, step.row, style)
            yield self.next_board(step, style)
        if step.row is None or any(map(tableau.resting, tableau.nonbasic)):
            yield NewValues(step, style)

    def first_step(self, step: Pivot, row: int, style: Style) -> Drill:
        """The part of a pivot that is asked before the rest of the next board."""
        return RowMultipliers(self.next_board.operations_type(step, row, style))
