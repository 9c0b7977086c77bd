"""The vectors that come from solving a system in B."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from app.explain.blocks import Blocks, Formula, Line, Sentence, paragraph
from app.explain.maths import Math, Symbol
from app.explain.simplex.focus import Focus
from app.explain.simplex.forms.matrix import (
    C_B,
    INVERSE,
    X_B,
    column_name,
    direction_name,
    multipliers,
    multipliers_name,
    right_hand_sides,
    row_name,
)
from app.explain.simplex.partition import Square, identity, nonbasic_order
from app.explain.simplex.view import View
from app.explain.style import Number
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import WithM
from app.practice.calculation import Calculation, dot_product
from app.practice.drill import Slip
from app.practice.simplex.matrix.vector import B, VectorDrill
from app.practice.simplex.pivot.slips import ObjectiveSlip
from app.practice.simplex.pivot.values import ValueSlip
from app.practice.written_sums import inner, off_zero, products, resting


class InverseSlip(Mistake):
    BASIS_FOR_INVERSE = "basis-for-inverse", N_("B used in place of its inverse"), "inverse"
    TRANSPOSE_FORGOTTEN = "transpose-forgotten", N_("Rows and columns of the inverse swapped"), "inverse"
    INVERSE_LEFT_OUT = "inverse-left-out", N_("Inverse of B left out"), "inverse"
    DIRECTION_SIGN = "direction-sign", N_("Direction with the wrong sign"), "inverse"


def multiply(matrix: Square, vector: Sequence[Number]) -> list[WithM]:
    return [inner(row, vector) for row in matrix]


def transpose(matrix: Square) -> Square:
    return tuple(zip(*matrix, strict=True))


def inverse_slips(drill: VectorDrill, using: Callable[[Square], Iterable[Number]], side: Line) -> Iterator[Slip]:
    """The slips of using another matrix for B⁻¹. `using` gives the vector from a matrix, and `side` is the rule."""
    style, inverse = drill.style, Math((INVERSE,))

    def slip(code: Mistake, matrix: Square, cause: Line) -> Slip:
        wrong = list(using(matrix))
        line = style.say("{typed} is what comes of {cause}. {rule}", typed=style.vector(wrong), cause=cause, rule=side)
        return Slip(code, drill.cells(wrong), line)

    yield slip(
        InverseSlip.BASIS_FOR_INVERSE,
        drill.basis,
        style.say("using {b} in place of {inverse}", b=Math((B,)), inverse=inverse),
    )
    swapped = style.say("swapping the rows and columns of {inverse}", inverse=inverse)
    yield slip(InverseSlip.TRANSPOSE_FORGOTTEN, transpose(drill.inverse), swapped)
    yield slip(
        InverseSlip.INVERSE_LEFT_OUT, identity(len(drill.basis)), style.say("leaving out {inverse}", inverse=inverse)
    )


class BasicSolution(VectorDrill):
    kind = "basic-solution"

    def headings(self) -> dict[str, Math]:
        return self.column_headings(self.tableau.basis)

    def vector(self) -> list[WithM]:
        return [self.view.rhs(i) for i in range(len(self.tableau.rows))]

    def _left_over(self) -> list[WithM]:
        """b, less what the nonbasic variables use."""
        tableau, values = self.tableau, [self.tableau.resting(j) for j in self.tableau.nonbasic]
        return [
            b - inner((tableau.columns[j].entries[i] for j in tableau.nonbasic), values)
            for i, b in enumerate(right_hand_sides(self.view))
        ]

    def _right(self) -> Math:
        style, b = self.style, self.style.fresh("bβ")
        return style.math("(", b, "-", Symbol("N"), Symbol("x", "N"), ")") if off_zero(self.view) else b

    def question(self) -> tuple[Line, Math, Blocks]:
        style = self.style
        solve = style.say("Solve {system}.", system=style.math(B, X_B, "=", self._right()))
        given = (Formula((self.inverse_shown,)), paragraph(resting(self.view), solve))
        return style.say("Find the basic solution"), Math((X_B,)), given

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self.inverse[self.place(name)], self._left_over())

    def label(self, name: str) -> Line:
        return self.style.say("the value of {z}", z=self.style.name(name))

    def working(self, name: str) -> Line:
        return _by_row(self, self.place(name), self._left_over())

    def idea(self) -> Line:
        return _rows_rule(self, self.style.math(X_B, "=", INVERSE, self._right()))

    def slips(self) -> Iterator[Slip]:
        style, right = self.style, self._left_over()
        yield from inverse_slips(self, lambda matrix: multiply(matrix, right), self.idea())
        line = style.say(
            "You took every nonbasic variable for 0. With {values}, the right-hand side left for the basis is {right}.",
            values=style.point(off_zero(self.view)),
            right=style.vector(right),
        )
        yield Slip(ValueSlip.BOUND_IGNORED, self.cells(multiply(self.inverse, right_hand_sides(self.view))), line)


class Direction(VectorDrill):
    kind = "direction"

    def __init__(self, view: View, entering: int) -> None:
        super().__init__(view)
        self.entering, self.focus, self.column = entering, Focus(entering), view.tableau.columns[entering].entries

    def headings(self) -> dict[str, Math]:
        return self.column_headings(self.tableau.basis)

    def vector(self) -> list[Number]:
        return [row[self.entering] for row in self.tableau.rows]

    def question(self) -> tuple[Line, Math, Blocks]:
        style, name, column = self.style, direction_name(self.style), column_name(self.view)
        lead = style.sentence(
            "Solve {system}, where {column} is the column of {x}.",
            system=style.math(B, name, "=", column),
            column=column,
            x=self.view.name(self.entering),
        )
        title = style.say("Find the direction for {x}", x=self.view.name(self.entering))
        return title, name, (Formula((self.inverse_shown,)), lead)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self.inverse[self.place(name)], self.column)

    def label(self, name: str) -> Line:
        return self.style.say("the direction’s entry for {x}", x=self.style.name(name))

    def working(self, name: str) -> Line:
        return _by_row(self, self.place(name), self.column)

    def idea(self) -> Line:
        return _rows_rule(self, self.style.math(direction_name(self.style), "=", INVERSE, column_name(self.view)))

    def slips(self) -> Iterator[Slip]:
        yield from inverse_slips(self, lambda matrix: multiply(matrix, self.column), self.idea())
        negated = [-entry for entry in self.vector()]
        line = self.style.say(
            "{typed} is how the basic variables change. The direction is subtracted, so it has the opposite signs.",
            typed=self.style.vector(negated),
        )
        yield Slip(InverseSlip.DIRECTION_SIGN, self.cells(negated), line)


class SimplexMultipliers(VectorDrill):
    kind = "simplex-multipliers"

    def headings(self) -> dict[str, Math]:
        numbers = [str(i + 1) for i in range(len(self.tableau.rows))]
        return {number: Math((Symbol(self.style.dual_letter, number),)) for number in numbers}

    def vector(self) -> list[WithM]:
        return multipliers(self.view)

    def _costs(self) -> list[WithM]:
        return [self.view.cost(j) for j in self.tableau.basis]

    def question(self) -> tuple[Line, Math, Blocks]:
        style, name = self.style, multipliers_name(self.style)
        lead = Sentence(style.say("Solve {system}.", system=style.math(name, B, "=", C_B)))
        return style.say("Find the simplex multipliers"), name, (Formula((self.inverse_shown,)), lead)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self._costs(), transpose(self.inverse)[self.place(name)])

    def label(self, name: str) -> Line:
        return self.style.say("the multiplier {name}", name=self.headings()[name])

    def working(self, name: str) -> Line:
        column = transpose(self.inverse)[self.place(name)]
        return self.style.say(
            "The basic costs times column {number} of {inverse}: {sum}.",
            number=name,
            inverse=Math((INVERSE,)),
            sum=products(self.style, zip(self._costs(), column, strict=True)),
        )

    def idea(self) -> Line:
        formula = self.style.math(multipliers_name(self.style), "=", C_B, INVERSE)
        return self.style.say("In {formula}, the basic costs multiply each column of the inverse.", formula=formula)

    def slips(self) -> Iterator[Slip]:
        style, costs = self.style, self._costs()
        yield from inverse_slips(self, lambda matrix: multiply(transpose(matrix), costs), self.idea())
        line = style.say(
            "Your signs are those of the opposite objective. Here the basic costs are {costs}.",
            costs=style.vector(costs),
        )
        yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, self.cells(-price for price in self.vector()), line)


class PivotRow(VectorDrill):
    """The dual simplex's direction: the leaving variable's row of B⁻¹N."""

    kind = "dual-direction"

    def __init__(self, view: View, row: int) -> None:
        super().__init__(view)
        self.row, self.focus, self.order = row, Focus(row=row), nonbasic_order(view.tableau)

    def headings(self) -> dict[str, Math]:
        return self.column_headings(self.order)

    def vector(self) -> list[Number]:
        return [self.tableau.rows[self.row][j] for j in self.order]

    def question(self) -> tuple[Line, Math, Blocks]:
        title = self.style.say("Find the row of {x}", x=self.view.basic(self.row))
        return title, row_name(self.view, self.row), (Formula((self.inverse_shown,)),)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self.inverse[self.row], self.tableau.columns[self.order[self.place(name)]].entries)

    def label(self, name: str) -> Line:
        return self.style.say("the row’s entry for {x}", x=self.style.name(name))

    def working(self, name: str) -> Line:
        return _by_row(self, self.row, self.tableau.columns[self.order[self.place(name)]].entries)

    def idea(self) -> Line:
        return self.style.say(
            "Row {number} of {inverse} multiplies each nonbasic column.", number=self.row + 1, inverse=Math((INVERSE,))
        )

    def slips(self) -> Iterator[Slip]:
        columns = tuple(self.tableau.columns[j].entries for j in self.order)
        return inverse_slips(self, lambda matrix: multiply(columns, matrix[self.row]), self.idea())


def _rows_rule(drill: VectorDrill, formula: Math) -> Line:
    return drill.style.say("In {formula}, each row of the inverse multiplies the vector on its right.", formula=formula)


def _by_row(drill: VectorDrill, row: int, vector: Sequence[Number]) -> Line:
    style = drill.style
    return style.say(
        "Row {number} of {inverse} times {vector}: {sum}.",
        number=row + 1,
        inverse=Math((INVERSE,)),
        vector=style.vector(vector),
        sum=products(style, zip(drill.inverse[row], vector, strict=True)),
    )
