"""How a change enters a column of the final tableau: the right-hand side, a new column, the reduced costs."""

from collections.abc import Iterable, Sequence

from app.explain.blocks import Block, Blocks, Formula
from app.explain.maths import Math, Matrix, Symbol
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.tableau import Tableau
from app.methods.what_if.results import Changed
from app.model.numbers import Q, Vector, dot

# With more rows than this, B⁻¹ is not written out.
INVERSE_ROWS = 8
INVERSE = Math((Symbol("B", sup="−1"),))
DELTA_B = Math((Symbol("Δb"),))
COLUMN = Math((Symbol("a"),))
BASIC_COSTS = Math((Symbol("c", "B"),))


def stacked(items: Iterable[Q | Math], style: Style) -> Math:
    return Math((Matrix(tuple((style.math(item),) for item in items)),))


def moved_values(step: Changed, by: Vector, style: Style) -> Formula:
    view = View(step.state, style)
    names = stacked(map(view.basic, range(len(by))), style)
    old, new = step.before.state.tableau.values, view.tableau.values
    return Formula((style.math(names, "=", stacked(old, style), "+", stacked(by, style), "=", stacked(new, style)),))


def _through_inverse(final: Tableau, name: Math, vector: Vector, style: Style) -> tuple[Vector, Formula]:
    """B⁻¹ times a vector that has an entry for every equation, the dropped ones too."""
    rows, kept = list(zip(*final.inverse_columns, strict=True)), [vector[i] for i in final.equations]
    product = tuple(dot(row, kept) for row in rows)
    matrix = Matrix(tuple(tuple(map(style.number, row)) for row in rows))
    factor = matrix if len(rows) <= INVERSE_ROWS else INVERSE
    line = style.math(INVERSE, name, "=", factor, stacked(kept, style), "=", stacked(product, style))
    return product, Formula((line,))


def new_rhs(step: Changed, style: Style) -> Blocks:
    final = step.before.state.tableau
    if step.contradiction is not None or not final.rows:
        return ()
    delta = tuple(new - old for new, old in zip(step.form.rhs, step.before.form.rhs, strict=True))
    product, formula = _through_inverse(final, DELTA_B, delta, style)
    lead = style.sentence(
        "The right-hand sides change by {delta}. With {B} the basic variables’ columns in the equations, "
        "the values of those variables change by {product}:",
        delta=DELTA_B,
        B=Math((Symbol("B"),)),
        product=style.math(INVERSE, DELTA_B),
    )
    then = style.sentence(
        "So the basic solution becomes this one, with {value}:", value=View(step.state, style).objective_value
    )
    return lead, formula, then, moved_values(step, product, style)


def new_costs(step: Changed, style: Style) -> Blocks:
    view, final = View(step.state, style), step.before.state.tableau
    tableau = view.tableau
    if all(tableau.columns[j].cost == final.columns[j].cost for j in tableau.basis):
        lead = style.sentence("No basic variable’s cost has changed, so only the columns with a new cost are affected.")
        return lead, *_priced(view, [j for j in tableau.nonbasic if tableau.columns[j].cost != final.columns[j].cost])
    lead = style.sentence("A basic variable’s cost has changed, and every {-reduced cost} depends on it.")
    value = style.sentence("The point is the same, and now gives {value}.", value=view.objective_value)
    return lead, *_priced(view, tableau.nonbasic), value


def new_column(step: Changed, name: str, style: Style) -> Blocks:
    view, final = View(step.state, style), step.before.state.tableau
    j = view.tableau.names.index(name)
    if j in view.tableau.basis:
        returned = style.sentence(
            "An equation had been dropped because it followed from the others. With {x} it no longer does, so it "
            "comes back, with {x} as its basic variable, at 0.",
            x=view.name(j),
        )
        return returned, *_priced(view, view.tableau.nonbasic)
    blocks: list[Block] = []
    if final.rows:
        lead = style.sentence(
            "{x} starts outside the basis, at 0. With {B} the basic variables’ columns in the equations, its own "
            "column {a} becomes:",
            x=view.name(j),
            B=Math((Symbol("B"),)),
            a=COLUMN,
        )
        blocks += [lead, _through_inverse(final, COLUMN, step.form.columns[j].entries, style)[1]]
        if view.entry_sign < 0:
            blocks.append(style.sentence("In the dictionary these terms are on the other side, with opposite signs."))
    return *blocks, *_priced(view, [j])


def _priced(view: View, columns: Sequence[int]) -> Blocks:
    """Each reduced cost from the costs, in the sign of the notation."""
    style, tableau = view.style, view.tableau
    if not columns:
        return ()
    basic = [view.sense * tableau.columns[j].cost for j in tableau.basis]

    def difference(own: Math, others: Math) -> Math:
        return style.math(own, "-", others) if view.row_sign == view.sense else style.math(others, "-", own)

    lines = []
    for j in columns:
        own = style.factor(view.sense * tableau.columns[j].cost)
        pairs = [(cost, row[j]) for cost, row in zip(basic, tableau.rows, strict=True) if cost and row[j]]
        terms = [part for a, b in pairs for part in ("+", style.math(style.factor(a), "·", style.factor(b)))][1:]
        others = style.math("[", *terms, "]") if terms else style.math(0)
        lines.append(style.math(view.name(j), ":", difference(own, others), "=", view.reduced_cost(j)))
    rule = difference(Math((Symbol("c", "j"),)), style.math(BASIC_COSTS, INVERSE, Symbol("a", "j")))
    lead = style.sentence(
        "{-A reduced cost} is {rule}. In {z}, the basic variables’ costs are {costs}, so:",
        rule=rule,
        z=view.multiple_of_goal(view.sense),
        costs=style.math(BASIC_COSTS, "=", style.vector(basic)),
    )
    return lead, Formula(tuple(lines))
