"""What the matrix form's drills share: the data in view, the letters, and a vector to fill."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace

from app.explain.blocks import Blocks, Cell, Grid, Line, walk
from app.explain.maths import Math, Matrix, Symbol
from app.explain.numerals import symbol
from app.explain.simplex import partition
from app.explain.simplex.board import board
from app.explain.simplex.focus import Focus, cell_id
from app.explain.simplex.matrix_form import C_J, INVERSE
from app.explain.simplex.view import View
from app.explain.style import Number, Style
from app.explain.teacher import Scene
from app.model.lazy import cached_property
from app.model.numbers import WithM
from app.practice.drill import Cells, Drill
from app.practice.sheet import Sheet
from app.practice.written_sums import named_cells

B = Symbol("B")


def multipliers_name(style: Style) -> Math:
    return Math((Symbol(style.dual_letter, "", "T"),))


def direction_name(style: Style) -> Math:
    return style.fresh("dh" if style.dual_letter == "y" else "yd")


def column_name(view: View) -> Math:
    is_taken = any(symbol(name).base == "a" for name in view.tableau.names)
    return Math((Symbol("A" if is_taken else "a", "j"),))


def row_name(view: View, row: int) -> Math:
    return view.style.math(Symbol("e", str(row + 1), "T"), INVERSE, column_name(view))


def cost_name(view: View) -> Math:
    style = view.style
    price = style.math(multipliers_name(style), column_name(view))
    return style.math(C_J, "-", price) if view.row_sign == view.sense else style.math(price, "-", C_J)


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

    def named(self, columns: Sequence[int]) -> dict[str, Math]:
        return {self.tableau.names[j]: self.view.name(j) for j in columns}

    @cached_property
    def inverse(self) -> partition.Square:
        return partition.inverse(self.tableau)[0]

    @property
    def basis(self) -> partition.Square:
        return tuple(zip(*(self.tableau.columns[j].entries for j in self.tableau.basis), strict=True))

    @property
    def inverse_shown(self) -> Math:
        return self.style.math(INVERSE, "=", Matrix(tuple(tuple(map(self.style.number, row)) for row in self.inverse)))

    def scene(self, sheet: Sheet) -> Scene:
        title, name, given = self.question()
        cells = [sheet.cell(slot, "centre") for slot in self.headings()]
        asked = named_cells(self.style.text("Your answer"), self.headings().values(), ((name,), cells))
        return Scene(self.view.stage(), title, (self._partition(), *given, asked))

    def _partition(self) -> Grid:
        """The board's first grid, less the objective's value."""
        grid = next(block for block in walk(board(self.view, self.focus)) if isinstance(block, Grid))
        rows = [tuple(Cell() if cell.id == cell_id(None, None) else cell for cell in row) for row in grid.rows]
        return replace(grid, rows=tuple(rows))
