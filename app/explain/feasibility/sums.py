"""A row of Fourier's last system, traced back to a weighted sum of the student's own rows."""

from app.explain.blocks import Blocks, Formula, Line, Sentence, paragraph
from app.explain.feasibility.phrases import aligned, quoted, rows_shown, tag
from app.explain.maths import Word
from app.explain.statement import system
from app.explain.style import Style
from app.methods.feasibility.projection import ProjectedRows
from app.methods.feasibility.rows import Sum, added, contradiction, scaled
from app.model.numbers import total
from app.model.problem import Constraint, Relation


def clash(projection: ProjectedRows, stage: int, style: Style) -> Line:
    rows = [quoted(row, style) for _, row in contradiction(projection.system(stage))]
    if len(rows) == 1:
        return style.say("The row {row} is false, whatever the variables are.", row=rows[0])
    return style.say("The rows {rows} cannot both hold.", rows=style.listed(rows))


def farkas(projection: ProjectedRows, stage: int, style: Style) -> Blocks:
    lead = style.say("Traced back, the contradiction is a weighted sum of these rows (a Farkas combination):")
    return (
        paragraph(clash(projection, stage, style), lead),
        *_summed(projection.farkas(stage), "<=", projection, style),
        style.sentence("Any feasible point would satisfy this sum, and it is false."),
    )


def bound_on_objective(projection: ProjectedRows, style: Style) -> Blocks:
    assert projection.best is not None
    lead = style.say(
        "The bound {row} is a weighted sum of these rows, and each constraint’s weight is its dual value:",
        row=tag(projection.best.row),
    )
    return Sentence(lead), *_summed(projection.duals(), projection.best.relation, projection, style)


def _summed(parts: Sum, relation: Relation, projection: ProjectedRows, style: Style) -> Blocks:
    names = projection.first.names
    lines = [
        aligned(style.math(weight, "×", Word(tag(row))), scaled(row.constraint, weight), style) for weight, row in parts
    ]
    terms = added(names, *((weight, row.constraint.terms) for weight, row in parts))
    result = Constraint(terms, relation, total(weight * row.constraint.rhs for weight, row in parts))
    return (
        *rows_shown([row for _, row in parts], names, style),
        style.sentence("Multiply each by its weight:"),
        system(lines, names, style),
        style.sentence("Add them up, and the problem’s variables cancel:"),
        Formula((style.constraint(result),)),
    )
