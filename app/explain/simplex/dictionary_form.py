"""The dictionary: each basic variable, and the objective, written in the nonbasic ones."""

from collections.abc import Iterator

from app.explain.blocks import Beside, Blocks, Cell, Formula, Grid
from app.explain.maths import Math
from app.explain.simplex import dual_dictionary, positions
from app.explain.simplex.dual_dictionary import EQUALS, MINUS, PLUS
from app.explain.simplex.focus import Focus, cell_id
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.model.numbers import ZERO, WithM, dot


def draw(view: View, focus: Focus) -> Blocks:
    grid = _grid(view, focus)
    if view.style.notation.dual_dictionary == "no":
        return grid, *positions.table(view)
    if view.tableau.has_bounds:
        return grid, *positions.table(view), dual_dictionary.missing(view.style)
    return Beside(((grid,), (dual_dictionary.grid(view, focus),))), dual_dictionary.pairs(view)


def _grid(view: View, focus: Focus) -> Grid:
    body = [_constraint_row(view, focus, i) for i in range(len(view.tableau.rows))]
    objective = _objective_row(view, focus)
    on_top = view.style.notation.objective_on_top
    rows = [objective, *body] if on_top else [*body, objective]
    if focus.below:
        notes = [(Cell(), focus.below.cell(j)) for j in view.tableau.nonbasic]
        rows.append([Cell(focus.below.title, ("faint",)), Cell(), Cell(), *(cell for pair in notes for cell in pair)])
    if focus.beside:
        places = [None, *range(len(body))] if on_top else [*range(len(body)), None]
        for row, i in zip(rows, [*places, None], strict=False):
            row.append(focus.beside.cell(i, "left"))
        rows.insert(0, [*[Cell()] * (len(objective) - 1), Cell(focus.beside.title, ("faint", "left"))])
    rule = ((1 if on_top else len(body)) + bool(focus.beside),) if body else ()
    margin = (len(rows[0]) - 1,) if focus.beside else ()
    return Grid("system", tuple(map(tuple, rows)), 0, 2, rule, margin, view.style.text("Simplex {-tableau}"))


def pivot(step: Pivot, row: int, style: Style) -> Blocks:
    view = View(step.state, style)
    lead = style.sentence(
        "Solve the row of {y} for {x}, and substitute it in the other rows:",
        x=view.name(step.entering),
        y=view.basic(row),
    )
    return lead, Formula((equation(View(step.after, style), row),))


def constant(view: View, row: int | None) -> WithM:
    """A row's constant term: its value, unless some nonbasic variable rests away from zero."""
    tableau = view.tableau
    resting = {j: value for j in tableau.nonbasic if (value := tableau.resting(j))}
    if row is not None:
        return view.rhs(row) + WithM(ZERO, dot((tableau.rows[row][j] for j in resting), resting.values()))
    moved = sum((view.state.cost(j) * value for j, value in resting.items()), WithM())
    return (view.state.value - moved) * view.sense


def equation(view: View, row: int | None) -> Math:
    """One row as a formula, whatever the notation. None is the objective."""
    terms = [
        (view.state.cost(j) * view.sense if row is None else -view.tableau.rows[row][j], view.name(j))
        for j in view.tableau.nonbasic
    ]
    left = view.multiple_of_goal(view.sense) if row is None else view.basic(row)
    return view.style.math(left, "=", view.style.sum([(constant(view, row), None), *terms]))


def _constraint_row(view: View, focus: Focus, i: int) -> list[Cell]:
    name = view.tableau.basic(i).name
    band = focus.label(i)
    # A basic variable has no column here, so its own row offers it as one.
    label = Cell((view.basic(i),), band, answer=name if focus.offers else None)
    value = Cell((view.style.number(constant(view, i)),), focus.marks(i, None), cell_id(name, None))
    return [label, Cell(EQUALS.content, ("centre", *band)), value, *_terms(view, focus, i)]


def _objective_row(view: View, focus: Focus) -> list[Cell]:
    value = Cell((view.style.number(constant(view, None)),), focus.marks(None, None), cell_id(None, None))
    return [Cell((view.multiple_of_goal(view.sense),)), EQUALS, value, *_terms(view, focus, None)]


def _terms(view: View, focus: Focus, row: int | None) -> Iterator[Cell]:
    """The objective shows its zero terms too, so that every nonbasic variable can be chosen there."""
    basic = None if row is None else view.tableau.basic(row).name
    for j in view.tableau.nonbasic:
        name, marks = view.tableau.columns[j].name, focus.marks(row, j)
        coefficient = view.reduced_cost(j) if row is None else view.entry(row, j)
        shown = bool(coefficient) or row is None or "flag" in marks
        negative, term = view.style.term(coefficient, view.name(j))
        yield Cell((MINUS if negative else PLUS,) if shown else (), ("centre", *focus.label(row)))
        answer = name if row is None and focus.offers == "columns" else None
        yield Cell((term,) if shown else (), marks, cell_id(basic, name), answer)
