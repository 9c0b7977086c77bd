"""How a new constraint or a new bound enters the final tableau."""

from collections.abc import Iterator, Sequence

from app.explain.blocks import Block, Blocks, Formula
from app.explain.maths import Math
from app.explain.simplex.view import View
from app.explain.standard import standard_statement
from app.explain.style import Style
from app.explain.what_if import columns
from app.methods.simplex.tableau import Tableau, minus
from app.methods.what_if.carrying import artificial_row
from app.methods.what_if.results import Changed
from app.model.numbers import ZERO, Q, dot
from app.model.problem import Constraint, Terms
from app.model.standard import Row, StandardForm


def new_constraint(step: Changed, style: Style) -> Blocks:
    row, view = step.form.rows[len(step.form.problem.constraints) - 1], View(step.state, style)
    if row.slack:
        return _new_row(step, row, style)
    final, tableau = step.before.state.tableau, view.tableau
    terms, rhs = _in_nonbasic(row, final)
    if (i := artificial_row(tableau)) is not None:
        sign = next(entry for entry in tableau.basic(i).entries if entry)
        last = style.sentence(
            "The old optimum does not meet it, and an equation has no slack. An artificial variable takes up the "
            "difference: {row}. It starts at {value}, and must leave the basis for good.",
            row=_equation(terms | {tableau.basic(i).name: sign}, rhs, style),
            value=tableau.values[i],
        )
    elif len(tableau.rows) > len(final.rows):
        last = style.sentence(
            "The old optimum already meets it. {x} has the least ratio of {-reduced cost} to coefficient, in absolute "
            "value, so a pivot on it gives the new row a basic variable, moves nothing, "
            "and keeps the {-tableau} optimal.",
            x=view.basic(len(final.rows)),
        )
    else:
        last = style.sentence("The equation follows from the others, so it adds no row.")
    return *_eliminating(row, final, style), last


def _new_row(step: Changed, row: Row, style: Style) -> Blocks:
    assert row.slack is not None
    lead = style.sentence(
        "The new row has a basic variable of its own, {slack}: {row}.",
        slack=style.name(row.slack),
        row=_equation(row.terms, row.rhs, style),
    )
    value = style.equals(row.slack, step.state.tableau.point()[row.slack])
    last = style.sentence("At the old optimum, this gives {value}.", value=value)
    return lead, *_eliminating(row, step.before.state.tableau, style), last


def _eliminating(row: Row, final: Tableau, style: Style) -> Blocks:
    used = [i for i in range(len(final.rows)) if row.terms.get(final.basic(i).name)]
    if not used:
        return (style.sentence("No old basic variable appears in it, so there is nothing to eliminate."),)
    solution, names = final.solution(), final.names
    solved = tuple(
        style.equals(
            final.basic(i).name,
            style.sum(
                [(dot(final.rows[i], solution), None)]
                + [(-final.rows[i][j], style.name(names[j])) for j in final.nonbasic]
            ),
        )
        for i in used
    )
    return (
        style.sentence("The old basic variables must be eliminated from it. Their rows say:"),
        Formula(solved),
        style.sentence("Substituting these gives:"),
        Formula((_equation(*_in_nonbasic(row, final), style),)),
    )


def _in_nonbasic(row: Row, final: Tableau) -> tuple[Terms, Q]:
    terms, solution = row.terms, final.solution()
    entries = (*(terms.get(name, ZERO) for name in final.names), row.rhs)
    for j, basic_row in zip(final.basis, final.rows, strict=True):
        entries = minus(entries, entries[j], (*basic_row, dot(basic_row, solution)))
    slack = {row.slack: terms[row.slack]} if row.slack else {}
    return dict(zip(final.names, entries, strict=False)) | slack, entries[-1]


def _equation(terms: Terms, rhs: Q, style: Style) -> Math:
    return style.constraint(Constraint(terms, "=", rhs))


def new_bounds(step: Changed, names: Sequence[str], style: Style) -> Blocks:
    old, new = step.before.form, step.form
    if step.native and set(names) <= set(step.before.state.tableau.names) & set(step.state.tableau.names):
        return tuple(_native(step, names, style))
    rewritten = [
        after
        for before, after in zip(old.substitutions, new.substitutions, strict=True)
        if (before.offset, before.parts) != (after.offset, after.parts)
    ]
    if not step.native and _shape(old) == _shape(new):
        shifts = [
            style.equals(
                s.variable.name, style.sum([(s.offset, None), *((a, style.name(x)) for x, a in s.parts.items())])
            )
            for s in rewritten
            if s.kind != "same"
        ]
        lead = style.sentence("In the standard form, these bounds are part of the right-hand sides.")
        written = (style.sentence("We now write {shifts}.", shifts=style.listed(shifts)),) if shifts else ()
        return lead, *written, *columns.new_rhs(step, style)
    known = [(row.slack, row.rhs) for row in old.rows]
    added = [row for row in new.rows if (row.slack, row.rhs) not in known]
    if not rewritten and len(new.rows) == len(old.rows) + len(added):
        lead = style.sentence("An upper bound that was not there becomes a row.")
        return lead, *(block for row in added for block in _new_row(step, row, style))
    view = View(step.state, style)
    basis = style.vector(map(view.basic, range(len(view.tableau.rows))))
    return (
        style.sentence("These bounds give the problem another standard form:"),
        *standard_statement(new, style),
        style.sentence("Row operations bring it to {basis}, which keeps all it can of the old basis.", basis=basis),
    )


def _shape(form: StandardForm) -> object:
    """All but the right-hand sides and the names."""
    return [row.slack for row in form.rows], [list(s.parts.values()) for s in form.substitutions]


def _native(step: Changed, names: Sequence[str], style: Style) -> Iterator[Block]:
    final, tableau = step.before.state.tableau, step.state.tableau
    old, new = final.point(), tableau.point()
    for name in names:
        about = {"x": style.name(name), "old": style.number(old[name]), "new": style.number(new[name])}
        if final.names.index(name) in final.basis:
            yield style.sentence("{x} is basic: its bounds change no number, only whether its value fits.", **about)
        elif old[name] == new[name]:
            yield style.sentence("{x} is nonbasic, and stays at {old}.", **about)
        else:
            yield style.sentence("{x} is nonbasic, so it must sit at a bound: it moves from {old} to {new}.", **about)
    if tableau.values != final.values:
        yield style.sentence("The basic variables follow, each as its own row says:")
        by = tuple(after - before for after, before in zip(tableau.values, final.values, strict=True))
        yield columns.moved_values(step, by, style)
