"""The dual's dictionary at the same basis: the negative transpose of the primal's."""

from collections.abc import Iterable

from app.explain.blocks import Cell, Grid, Mark, Sentence
from app.explain.maths import NEGATIVE, Math, Sign, Symbol
from app.explain.simplex.focus import Focus
from app.explain.simplex.partition import slack_columns
from app.explain.simplex.view import View
from app.explain.style import Number, Style

EQUALS = Cell((Math((Sign("=", "none"),)),), ("centre",))
PLUS, MINUS = (Math((Sign(text, "none"),)) for text in "+−")


def numbers(view: View) -> dict[int, int]:
    """The number of each column's partner: a slack takes its row's, and the other columns follow."""
    tableau = view.tableau
    own = {j: tableau.equations[i] + 1 for i, j in slack_columns(tableau, artificial=False).items()}
    others = [j for j in range(len(tableau.columns)) if j not in own]
    return own | {j: number for number, j in enumerate(others, start=max(tableau.equations, default=-1) + 2)}


def partners(view: View) -> dict[int, Math]:
    letter = view.style.dual_letter
    return {j: Math((Symbol(letter, str(number)),)) for j, number in numbers(view).items()}


def grid(view: View, focus: Focus) -> Grid:
    style, tableau, names = view.style, view.tableau, partners(view)

    def line(left: Math, constant: Number, coefficients: Iterable[Number], j: int | None) -> tuple[Cell, ...]:
        band: tuple[Mark, ...] = () if j is None else focus.heading(j)
        cells = [Cell((left,), band), Cell(EQUALS.content, ("centre", *band))]
        cells.append(Cell((style.number(constant),), focus.marks(None, j)))
        for i, coefficient in enumerate(coefficients):
            negative, term = style.term(coefficient, names[tableau.basis[i]])
            shown = bool(coefficient) or j is None
            cells.append(Cell((MINUS if negative else PLUS,) if shown else (), ("centre", *band)))
            cells.append(Cell((term,) if shown else (), focus.marks(i, j)))
        return tuple(cells)

    body = [line(names[j], view.state.cost(j), (row[j] for row in tableau.rows), j) for j in tableau.nonbasic]
    # Phase one has taken w for its own objective.
    goal = style.fresh("dq" if view.in_phase_one else "wv")
    left = goal if view.goal_sign > 0 else style.math(NEGATIVE, goal)
    objective = line(left, view.state.value, (-view.rhs(i) for i in range(len(tableau.rows))), None)
    on_top = style.notation.objective_on_top
    rows = (objective, *body) if on_top else (*body, objective)
    rule = ((1 if on_top else len(body)),) if body else ()
    return Grid("system", rows, 0, 2, rule, (), style.text("Dual dictionary"))


def pairs(view: View) -> Sentence:
    style, names = view.style, partners(view)
    listed = style.listed(style.vector((view.name(j), names[j])) for j in sorted(names))
    said = style.say("The second dictionary is the dual’s. One variable of each pair is basic: {pairs}.", pairs=listed)
    return Sentence(said, "note")


def missing(style: Style) -> Sentence:
    return Sentence(style.say("The dual dictionary is shown only when every variable is just non-negative."), "note")
