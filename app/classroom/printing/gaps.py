"""The board after a pivot, as gaps. Nothing that is printed on it shows which variables were exchanged."""

from collections.abc import Iterable, Sequence

from app.classroom.printing.spellings import written_forms
from app.explain.blocks import Blocks, Cell, Grid, Line, Sentence, Slot
from app.explain.maths import NEGATIVE, Math, Symbol
from app.explain.simplex.dictionary_form import constant
from app.explain.simplex.partition import exchanged
from app.explain.simplex.view import View
from app.explain.style import Number, Style
from app.model.numbers import ONE, ZERO
from app.writers.moodle import flat

Row = tuple[Cell, ...]


def typed(style: Style, number: Number, weight: int = 1) -> Slot:
    return Slot("", "", right=written_forms(number, style.language.decimal_mark), weight=weight)


def picked(view: View, j: int, weight: int = 1) -> Slot:
    """Every variable is offered, always."""
    names = view.tableau.names
    options = tuple((name, flat((view.name(k),))) for k, name in enumerate(names))
    return Slot("", "", options=options, right=(names[j],), weight=weight)


def next_board(view: View) -> Blocks:
    forms = {"tableau": _tableau, "dictionary": _dictionary, "columns": _columns, "matrix": _matrix}
    return forms[view.style.notation.form](view)


def _label(line: Line | Math) -> Cell:
    return Cell(line if isinstance(line, tuple) else (line,), ("centre",))


def _gaps(style: Style, numbers: Iterable[Number]) -> Row:
    return tuple(Cell(slot=typed(style, number)) for number in numbers)


def _names(view: View) -> Row:
    return tuple(_label(view.name(j)) for j in range(len(view.tableau.columns)))


def _basic(view: View, i: int) -> Cell:
    return Cell(slot=picked(view, view.tableau.basis[i]))


def _grid(view: View, head: Row, objective: Row, body: Sequence[Row], divide: int) -> Grid:
    on_top = view.style.notation.objective_on_top
    rows = (head, objective, *body) if on_top else (head, *body, objective)
    return Grid("tableau", rows, 1, 1, (1, 2 if on_top else len(rows) - 1), (1, divide))


def _in_place(view: View) -> Sentence:
    return view.style.sentence("Keep the rows in their order: the entering variable takes the leaving one’s row.")


def _tableau(view: View) -> Blocks:
    style, tableau = view.style, view.tableau
    on_left, columns = style.notation.rhs == "left", range(len(tableau.columns))

    def row(label: Cell, cells: Row, rhs: Row) -> Row:
        return (label, *rhs, *cells) if on_left else (label, *cells, *rhs)

    goal: Line = (view.multiple_of_goal(view.corner_sign),)
    if style.notation.is_business:
        goal = (style.math(Symbol("c", "j"), "-", Symbol("z", "j")), "; ", *goal)
    head = row(_label(style.say("Basis")), _names(view), (_label(style.say("Value")),))
    costs = row(
        _label(goal), _gaps(style, map(view.reduced_cost, columns)), _gaps(style, [view.state.value * view.corner_sign])
    )
    body = [
        row(_basic(view, i), _gaps(style, entries), _gaps(style, [view.rhs(i)]))
        for i, entries in enumerate(tableau.rows)
    ]
    return _in_place(view), _grid(view, head, costs, body, 2 if on_left else 1 + len(columns))


def _dictionary(view: View) -> Blocks:
    style, tableau = view.style, view.tableau
    columns = range(len(tableau.columns))
    head = (_label(style.say("Basis")), _label(style.say("Constant")), *_names(view))
    goal = _label(view.multiple_of_goal(view.sense))
    costs = (goal, *_gaps(style, [constant(view, None), *map(view.reduced_cost, columns)]))
    body = [
        (
            _basic(view, i),
            *_gaps(style, [constant(view, i), *(ZERO if j == basic else view.entry(i, j) for j in columns)]),
        )
        for i, basic in enumerate(tableau.basis)
    ]
    how = style.sentence(
        "Give the coefficients to the right of each equals sign, with 0 for a variable that is absent."
    )
    return _in_place(view), how, _grid(view, head, costs, body, 2)


def _columns(view: View) -> Blocks:
    """The columns are in the order of the variables, whichever place the new one takes on the board."""
    style, tableau = view.style, view.tableau
    order = sorted(exchanged(tableau))
    head = (Cell(), _label(style.number(ONE)), *(Cell(slot=picked(view, j)) for j in order))
    costs = (
        _label(view.multiple_of_goal(view.sense)),
        *_gaps(style, [constant(view, None), *map(view.reduced_cost, order)]),
    )
    body = []
    for k, label in enumerate(_names(view)):
        if k in tableau.basis:
            i = tableau.basis.index(k)
            body.append((label, *_gaps(style, [constant(view, i), *(tableau.rows[i][j] for j in order)])))
        else:
            body.append((label, *_gaps(style, [ZERO, *(-ONE if j == k else ZERO for j in order)])))
    how = style.sentence(
        "Each column stands for {minus}, where {x} is nonbasic. Put them in the order in which the rows list them.",
        minus=style.math(NEGATIVE, Symbol("x", "j")),
        x=Math((Symbol("x", "j"),)),
    )
    return how, _grid(view, head, costs, body, 2)


def _matrix(view: View) -> Blocks:
    style, tableau = view.style, view.tableau
    head = (_label(style.say("Basis")), _label(style.say("Value")))
    values = [(_basic(view, i), *_gaps(style, [view.rhs(i)])) for i in range(len(tableau.rows))]
    goal = (_label(view.multiple_of_goal(view.sense)), *_gaps(style, [view.state.value * view.sense]))
    costs = (_label(style.say("{-Reduced costs}")), *_gaps(style, map(view.reduced_cost, range(len(tableau.columns)))))
    grids = ((head, *values, goal), ((Cell(), *_names(view)), costs))
    return _in_place(view), *(Grid("table", rows, 1, 1) for rows in grids)
