"""The vectors that come from solving a system in B."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from app.explain.blocks import Blocks, Formula, Line, Sentence, paragraph
from app.explain.maths import Math, Symbol
from app.explain.simplex import matrix_form
from app.explain.simplex.focus import Focus
from app.explain.simplex.matrix_form import C_B, INVERSE, X_B
from app.explain.simplex.partition import Square, exchanged, identity
from app.explain.simplex.view import View
from app.explain.voice import Number
from app.methods.mistakes import Mistake
from app.model.errors import N_
from app.model.numbers import WithM
from app.practice.calculation import Calculation, dot_product
from app.practice.drill import Slip
from app.practice.simplex.matrix.vector import B, VectorDrill, column_name, direction_name, multipliers_name, row_name
from app.practice.simplex.pivot.board_slips import ObjectiveSlip
from app.practice.simplex.pivot.values import ValueSlip
from app.practice.written import inner, off_zero, products, resting


class InverseSlip(Mistake):
    BASIS_FOR_INVERSE = "basis-for-inverse", N_("B used in place of its inverse"), "inverse"
    TRANSPOSE_FORGOTTEN = "transpose-forgotten", N_("Rows and columns of the inverse swapped"), "inverse"
    INVERSE_LEFT_OUT = "inverse-left-out", N_("Inverse of B left out"), "inverse"
    DIRECTION_SIGN = "direction-sign", N_("Direction with the wrong sign"), "inverse"


def applied(matrix: Square, vector: Sequence[Number]) -> list[WithM]:
    return [inner(row, vector) for row in matrix]


def transposed(matrix: Square) -> Square:
    return tuple(zip(*matrix, strict=True))


def misused(drill: VectorDrill, using: Callable[[Square], Iterable[Number]], side: Line) -> Iterator[Slip]:
    """`using` gives the vector from B⁻¹, and so a wrong one from another matrix. `side` says how it is used."""
    voice, inverse = drill.voice, Math((INVERSE,))

    def slip(code: Mistake, matrix: Square, cause: Line) -> Slip:
        wrong = list(using(matrix))
        line = voice.say("{typed} is what comes of {cause}. {rule}", typed=voice.vector(wrong), cause=cause, rule=side)
        return Slip(code, drill.cells(wrong), line)

    yield slip(
        InverseSlip.BASIS_FOR_INVERSE,
        drill.basis,
        voice.say("using {b} in place of {inverse}", b=Math((B,)), inverse=inverse),
    )
    swapped = voice.say("swapping the rows and columns of {inverse}", inverse=inverse)
    yield slip(InverseSlip.TRANSPOSE_FORGOTTEN, transposed(drill.inverse), swapped)
    yield slip(
        InverseSlip.INVERSE_LEFT_OUT, identity(len(drill.basis)), voice.say("leaving out {inverse}", inverse=inverse)
    )


class BasicSolution(VectorDrill):
    kind = "basic-solution"

    def headings(self) -> dict[str, Math]:
        return self.named(self.tableau.basis)

    def vector(self) -> list[WithM]:
        return [self.view.rhs(i) for i in range(len(self.tableau.rows))]

    def _left_over(self) -> list[WithM]:
        """b, less what the nonbasic variables use."""
        tableau, values = self.tableau, [self.tableau.resting(j) for j in self.tableau.nonbasic]
        return [
            b - inner((tableau.columns[j].entries[i] for j in tableau.nonbasic), values)
            for i, b in enumerate(matrix_form.right_hand_sides(self.view))
        ]

    def _right(self) -> Math:
        voice, b = self.voice, self.voice.fresh("bβ")
        return voice.math("(", b, "-", Symbol("N"), Symbol("x", "N"), ")") if off_zero(self.view) else b

    def question(self) -> tuple[Line, Math, Blocks]:
        voice = self.voice
        solve = voice.say("Solve {system}.", system=voice.math(B, X_B, "=", self._right()))
        given = (Formula((self.inverse_shown,)), paragraph(resting(self.view), solve))
        return voice.say("Find the basic solution"), Math((X_B,)), given

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self.inverse[self.place(name)], self._left_over())

    def label(self, name: str) -> Line:
        return self.voice.say("the value of {z}", z=self.voice.name(name))

    def working(self, name: str) -> Line:
        return _by_row(self, self.place(name), self._left_over())

    def idea(self) -> Line:
        return _rows_rule(self, self.voice.math(X_B, "=", INVERSE, self._right()))

    def slips(self) -> Iterator[Slip]:
        voice, right = self.voice, self._left_over()
        yield from misused(self, lambda matrix: applied(matrix, right), self.idea())
        line = voice.say(
            "You took every nonbasic variable for 0. With {values}, the right-hand side left for the basis is {right}.",
            values=voice.point(off_zero(self.view)),
            right=voice.vector(right),
        )
        yield Slip(
            ValueSlip.BOUND_IGNORED, self.cells(applied(self.inverse, matrix_form.right_hand_sides(self.view))), line
        )


class Direction(VectorDrill):
    kind = "direction"

    def __init__(self, view: View, entering: int) -> None:
        super().__init__(view)
        self.entering, self.focus, self.column = entering, Focus(entering), view.tableau.columns[entering].entries

    def headings(self) -> dict[str, Math]:
        return self.named(self.tableau.basis)

    def vector(self) -> list[Number]:
        return [row[self.entering] for row in self.tableau.rows]

    def question(self) -> tuple[Line, Math, Blocks]:
        voice, name, column = self.voice, direction_name(self.voice), column_name(self.view)
        lead = voice.sentence(
            "Solve {system}, where {column} is the column of {x}.",
            system=voice.math(B, name, "=", column),
            column=column,
            x=self.view.name(self.entering),
        )
        title = voice.say("Find the direction for {x}", x=self.view.name(self.entering))
        return title, name, (Formula((self.inverse_shown,)), lead)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self.inverse[self.place(name)], self.column)

    def label(self, name: str) -> Line:
        return self.voice.say("the direction’s entry for {x}", x=self.voice.name(name))

    def working(self, name: str) -> Line:
        return _by_row(self, self.place(name), self.column)

    def idea(self) -> Line:
        return _rows_rule(self, self.voice.math(direction_name(self.voice), "=", INVERSE, column_name(self.view)))

    def slips(self) -> Iterator[Slip]:
        yield from misused(self, lambda matrix: applied(matrix, self.column), self.idea())
        negated = [-entry for entry in self.vector()]
        line = self.voice.say(
            "{typed} is how the basic variables change. The direction is subtracted, so it has the opposite signs.",
            typed=self.voice.vector(negated),
        )
        yield Slip(InverseSlip.DIRECTION_SIGN, self.cells(negated), line)


class Multipliers(VectorDrill):
    kind = "simplex-multipliers"

    def headings(self) -> dict[str, Math]:
        numbers = [str(i + 1) for i in range(len(self.tableau.rows))]
        return {number: Math((Symbol(self.voice.dual_letter, number),)) for number in numbers}

    def vector(self) -> list[WithM]:
        return matrix_form.multipliers(self.view)

    def _costs(self) -> list[WithM]:
        return [self.view.cost(j) for j in self.tableau.basis]

    def question(self) -> tuple[Line, Math, Blocks]:
        voice, name = self.voice, multipliers_name(self.voice)
        lead = Sentence(voice.say("Solve {system}.", system=voice.math(name, B, "=", C_B)))
        return voice.say("Find the simplex multipliers"), name, (Formula((self.inverse_shown,)), lead)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self._costs(), transposed(self.inverse)[self.place(name)])

    def label(self, name: str) -> Line:
        return self.voice.say("the multiplier {name}", name=self.headings()[name])

    def working(self, name: str) -> Line:
        column = transposed(self.inverse)[self.place(name)]
        return self.voice.say(
            "The basic costs times column {number} of {inverse}: {sum}.",
            number=name,
            inverse=Math((INVERSE,)),
            sum=products(self.voice, zip(self._costs(), column, strict=True)),
        )

    def idea(self) -> Line:
        formula = self.voice.math(multipliers_name(self.voice), "=", C_B, INVERSE)
        return self.voice.say("In {formula}, the basic costs multiply each column of the inverse.", formula=formula)

    def slips(self) -> Iterator[Slip]:
        voice, costs = self.voice, self._costs()
        yield from misused(self, lambda matrix: applied(transposed(matrix), costs), self.idea())
        line = voice.say(
            "Your signs are those of the opposite objective. Here the basic costs are {costs}.",
            costs=voice.vector(costs),
        )
        yield Slip(ObjectiveSlip.CONVENTIONS_MIXED, self.cells(-price for price in self.vector()), line)


class PivotRow(VectorDrill):
    """The dual simplex's direction: the leaving variable's row of B⁻¹N."""

    kind = "dual-direction"

    def __init__(self, view: View, row: int) -> None:
        super().__init__(view)
        self.row, self.focus, self.order = row, Focus(row=row), exchanged(view.tableau)

    def headings(self) -> dict[str, Math]:
        return self.named(self.order)

    def vector(self) -> list[Number]:
        return [self.tableau.rows[self.row][j] for j in self.order]

    def question(self) -> tuple[Line, Math, Blocks]:
        title = self.voice.say("Find the row of {x}", x=self.view.basic(self.row))
        return title, row_name(self.view, self.row), (Formula((self.inverse_shown,)),)

    def calculations(self, name: str) -> Iterator[Calculation]:
        yield dot_product(self.inverse[self.row], self.tableau.columns[self.order[self.place(name)]].entries)

    def label(self, name: str) -> Line:
        return self.voice.say("the row’s entry for {x}", x=self.voice.name(name))

    def working(self, name: str) -> Line:
        return _by_row(self, self.row, self.tableau.columns[self.order[self.place(name)]].entries)

    def idea(self) -> Line:
        return self.voice.say(
            "Row {number} of {inverse} multiplies each nonbasic column.", number=self.row + 1, inverse=Math((INVERSE,))
        )

    def slips(self) -> Iterator[Slip]:
        columns = tuple(self.tableau.columns[j].entries for j in self.order)
        return misused(self, lambda matrix: applied(columns, matrix[self.row]), self.idea())


def _rows_rule(drill: VectorDrill, formula: Math) -> Line:
    return drill.voice.say("In {formula}, each row of the inverse multiplies the vector on its right.", formula=formula)


def _by_row(drill: VectorDrill, row: int, vector: Sequence[Number]) -> Line:
    voice = drill.voice
    return voice.say(
        "Row {number} of {inverse} times {vector}: {sum}.",
        number=row + 1,
        inverse=Math((INVERSE,)),
        vector=voice.vector(vector),
        sum=products(voice, zip(drill.inverse[row], vector, strict=True)),
    )
