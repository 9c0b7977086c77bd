"""From a source row to its cut: the split into whole and fractional parts, and the cut in each of its forms."""

from app.explain.blocks import Blocks, Cell, Formula, Grid, Line, Sentence, paragraph
from app.explain.maths import Fraction, Math, Symbol
from app.explain.simplex.forms import form_of
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.integer.divisibility import floor, fractional
from app.methods.integer.gomory.cuts import cut_of
from app.methods.integer.gomory.state import CutAdded, Source
from app.model.numbers import ZERO, Q

A, F, F0 = Symbol("a"), Symbol("f"), Symbol("f", "0")


def leading(source: Source, style: Style) -> Math:
    """The term of the row that is whole at every integer point."""
    return style.linear({source.name: source.factor}, -source.factor * source.origin)


def equation(source: Source, style: Style) -> Math:
    first = [(source.factor, style.name(source.name)), (-source.factor * source.origin, None)]
    rest = [(entry, style.name(name)) for name, entry in source.terms.items()]
    return style.math(style.sum([*first, *rest]), "=", source.value)


def is_plain(source: Source) -> bool:
    """Whether the row is used just as the tableau has it."""
    return source.row is not None and source.factor == 1


def row_read(source: Source, style: Style) -> Blocks:
    if is_plain(source):
        lead = style.say("With every variable on the left, the row of {x} reads:", x=style.name(source.name))
    elif source.row is None:
        lead = style.say(
            "At every integer point {sum} is whole, so the objective’s row can be a source in this form:",
            sum=leading(source, style),
        )
    else:
        lead = style.say(
            "A cut rounds its source down, and {x} must be rounded up. So its row is multiplied by −1:",
            x=style.name(source.name),
        )
    return Sentence(lead), Formula((equation(source, style),))


def split(number: Q, style: Style) -> Math:
    return style.math(number, "=", floor(number), "+", fractional(number))


def continuous(source: Source, style: Style) -> Line:
    return style.say(
        "This row has a variable that need not be whole ({names}), so it gives a mixed-integer cut.",
        names=style.names(source.continuous),
    )


def parts_table(source: Source, style: Style, worked: bool) -> Grid:
    """Each number of the row, with its whole and fractional parts. `worked` adds a mixed cut's coefficients."""
    head: list[Line] = [(), (Math((A,)),), (style.math("⌊", A, "⌋"),), (Math((F,)),)]
    lines: list[list[Line]] = []
    for name, entry in [*source.terms.items(), ("", source.value)]:
        label = (style.name(name),) if name else style.say("Right side")
        parts: list[Line] = [(style.number(part),) for part in (floor(entry), fractional(entry))]
        lines.append([label, (style.number(entry),), *([("—",)] * 2 if name in source.continuous else parts)])
        if worked and source.continuous:
            lines[-1].append((calculation(source, name, style),))
    if worked and source.continuous:
        head.append(style.say("In the cut"))
    rows = [tuple(map(Cell, head))]
    rows += [(*map(Cell, line[:-1]), Cell(line[-1], ("band",))) for line in lines]
    return Grid("table", tuple(rows), 1, 1, description=style.text("Whole and fractional parts"))


def calculation(source: Source, name: str, style: Style) -> Math:
    """One coefficient of a mixed cut. With no name, its right-hand side."""
    f0, entry = fractional(source.value), source.terms.get(name, source.value)
    result = cut_of(source).terms.get(name, ZERO) if name else f0
    size = -entry if name in source.continuous else 1 - fractional(entry)
    is_kept = entry > 0 if name in source.continuous else fractional(entry) <= f0
    return style.number(result) if is_kept else style.math(size, "×", f0 / (1 - f0), "=", result)


def mixed_rule(source: Source, style: Style) -> Line:
    f0 = fractional(source.value)
    ratio = Fraction(Math((F0,)), style.math(1, "-", F0))
    return style.say(
        "The right side has the fractional part {f0}. A continuous variable keeps a positive coefficient; "
        "a negative one gives its size times {ratio}. An integer variable gets its fractional part {f} if {small}, "
        "and otherwise {rest} times that same ratio. The sum must be at least {rhs}.",
        f0=style.math(F0, "=", f0),
        ratio=style.math(ratio, "=", f0 / (1 - f0)),
        f=Math((F,)),
        small=style.math(F, "<=", F0),
        rest=style.math(1, "-", F),
        rhs=Math((F0,)),
    )


def parts_shown(source: Source, style: Style, worked: bool) -> Blocks:
    lead = style.sentence(
        "A number {a} is its whole part {whole}, rounded down, plus its fractional part {f}, with {range}:",
        a=Math((A,)),
        whole=style.math("⌊", A, "⌋"),
        f=Math((F,)),
        range=style.math(0, "<=", F, "<", 1),
    )
    rule = (Sentence(mixed_rule(source, style)),) if source.continuous else ()
    return *rule, lead, parts_table(source, style, worked)


def derivation(step: CutAdded, style: Style) -> Blocks:
    source = step.source
    kind = (Sentence(continuous(source, style)),) if source.continuous else ()
    return (
        *row_read(source, style),
        *kind,
        *parts_shown(source, style, worked=True),
        Sentence(_argument(source, style)),
        Formula((style.constraint(step.cut),)),
        paragraph(_removal(step, style), in_original(step, style)),
        *_cut_as_row(step, style),
    )


def _argument(source: Source, style: Style) -> Line:
    if source.continuous:
        return style.say(
            "At an integer point, either {down} or {up}. The cut holds in both cases:",
            down=style.math(leading(source, style), "<=", floor(source.value)),
            up=style.math(leading(source, style), ">=", floor(source.value) + 1),
        )
    return style.say(
        "At an integer point, the terms with the fractional parts must add up to {f0} plus a whole number. "
        "Since they are never negative:",
        f0=fractional(source.value),
    )


def _removal(step: CutAdded, style: Style) -> Line:
    if not step.cut.terms:
        return style.say("Its left side is always 0, so no point at all can meet it.")
    return style.say("At the current point its left side is 0, so that point is cut off.")


def in_original(step: CutAdded, style: Style) -> Line:
    if not step.cut.terms:
        return ()
    cut = style.constraint(step.original)
    if step.original.terms.keys() <= set(style.problem.names):
        return style.say("In the original variables, it is {cut}.", cut=cut)
    return style.say("In the original variables, with a free one still in its two parts, it is {cut}.", cut=cut)


def new_row(step: CutAdded, style: Style) -> Math:
    return form_of(style).new_row(step.cut, step.after.tableau.names[-1], style)


def _cut_as_row(step: CutAdded, style: Style) -> Blocks:
    lead = style.sentence(
        "With the slack {g}, it becomes a new row. That row is infeasible, so the dual simplex goes on from here:",
        g=style.name(step.after.tableau.names[-1]),
    )
    return lead, Formula((new_row(step, style),)), *form_of(style).new_row_notes(View(step.after, style))
