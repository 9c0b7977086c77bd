"""What the matrix form's drills share: the data in view, the letters, and a vector to fill."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace

from app.explain.blocks import Blocks, Cell, Grid, Line
from app.explain.maths import Math, Symbol
from app.explain.simplex import partition
from app.explain.simplex.focus import CORNER, Focus
from app.explain.simplex.forms import form_of
from app.explain.simplex.forms.matrix import INVERSE, matrix_of
from app.explain.simplex.view import View
from app.explain.style import Number
from app.explain.teacher import Scene
from app.model.lazy import cached_property
from app.model.numbers import WithM
from app.practice.drill import Cells, Drill, Entries
from app.practice.written_sums import named_cells

B = Symbol("B")


class VectorDrill(Drill):
    """One vector, worked out from the partition. Nothing else of the board is shown."""

    focus = Focus()
    implied = WithM()

    def __init__(self, view: View) -> None:
        super().__init__(view.style)
        self.view, self.tableau = view, view.tableau

    @abstractmethod
    def headings(self) -> dict[str, Math]:
        """Each entry's slot, and what stands over it."""

    @abstractmethod
    def vector(self) -> Iterable[Number]: ...

    @abstractmethod
    def question(self) -> tuple[Line, Math, Blocks]:
        """The title, the vector's name, and what is given besides the partition."""

    def answers(self) -> Cells:
        return self.cells(self.vector())

    def cells(self, vector: Iterable[Number]) -> Cells:
        return dict(zip(self.headings(), vector, strict=True))

    def place(self, name: str) -> int:
        return list(self.headings()).index(name)

    def column_headings(self, columns: Sequence[int]) -> dict[str, Math]:
        return {self.tableau.names[j]: self.view.name(j) for j in columns}

    @cached_property
    def inverse(self) -> partition.Square:
        return partition.product_form(self.tableau)[0]

    @property
    def basis(self) -> partition.Square:
        return tuple(zip(*(self.tableau.columns[j].entries for j in self.tableau.basis), strict=True))

    @property
    def inverse_shown(self) -> Math:
        return self.style.math(INVERSE, "=", matrix_of(self.style, self.inverse))

    def scene(self, sheet: Entries) -> Scene:
        title, name, given = self.question()
        cells = [sheet.cell(slot, "centre") for slot in self.headings()]
        asked = named_cells(self.style.text("Your answer"), self.headings().values(), ((name,), cells))
        return Scene(self.view.stage(), title, (self._partition(), *given, asked))

    def _partition(self) -> Grid:
        """The board's first grid, less the objective's value."""
        grid = form_of(self.style).grid(self.view, self.focus)
        rows = [tuple(Cell() if cell.id == CORNER else cell for cell in row) for row in grid.rows]
        return replace(grid, rows=tuple(rows))
