"""The ratio test, primal or dual, worked out before the second half of a pivot is chosen."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from app.explain.blocks import Cell, Line, Mark, Sentence
from app.explain.simplex.focus import Margin
from app.explain.simplex.view import View
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.lazy import cached_property
from app.model.numbers import Q
from app.practice.drill import Cells, Drill
from app.practice.sheet import Sheet
from app.practice.typed import NOTHING, Value


class RatioSlip(Mistake):
    RATIO_UPSIDE_DOWN = "ratio-upside-down", N_("Ratio upside down"), "ratios"
    RATIO_OF_WRONG_SIGN = "ratio-of-wrong-sign", N_("Ratio of an entry with the wrong sign"), "ratios"
    RATIO_OF_ZERO = "ratio-of-zero", N_("Ratio of a zero entry"), "ratios"
    RATIO_LEFT_OUT = "ratio-left-out", N_("A ratio left out"), "ratios"
    RATIO_MISREAD = "ratio-misread", N_("Ratios of the wrong column or row"), "ratios"
    RATIO_SIGN = "ratio-sign", N_("Ratio with the wrong sign"), "ratios"


@dataclass(frozen=True)
class SlotMargin(Margin):
    cells: Mapping[int, Cell] = field(default_factory=dict)

    def cell(self, index: int | None, *marks: Mark) -> Cell:
        cell = Cell() if index is None else self.cells.get(index, Cell())
        return replace(cell, marks=(*cell.marks, *marks))


class Ratios(Drill):
    """A cell is named after the variable that would leave or, in the dual, enter."""

    kind = "ratios"
    empty = NOTHING

    def __init__(self, view: View) -> None:
        super().__init__(view.style)
        self.view, self.tableau = view, view.tableau

    @abstractmethod
    def ratios(self) -> Mapping[int, Q | None]:
        """By column, in reading order."""

    def name(self, j: int) -> str:
        return f"ratio:{self.tableau.columns[j].name}"

    @cached_property
    def columns(self) -> dict[str, int]:
        return {self.name(j): j for j in self.ratios()}

    def cells(self, ratios: Mapping[int, Q | None]) -> Cells:
        return {self.name(j): NOTHING if ratio is None else ratio for j, ratio in ratios.items()}

    def answers(self) -> Cells:
        return self.cells(self.ratios())

    def meant(self, name: str, value: Value) -> Value:
        """Many books write ∞ where there is no ratio."""
        return NOTHING if value == "inf" else value

    def label(self, name: str) -> Line:
        return self.style.say("the ratio of {x}", x=self.view.name(self.columns[name]))

    def margin(self, sheet: Sheet, columns: Mapping[int, int]) -> Margin:
        """`columns` gives the variable at each place of the margin."""
        cells = {place: sheet.cell(self.name(j)) for place, j in columns.items()}
        return SlotMargin(self.style.say("Ratio"), {}, cells=cells)

    def note(self) -> Sentence:
        return Sentence(self.style.say("Where there is no ratio, leave the cell empty or type a dash."), "note")
