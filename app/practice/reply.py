"""What the tutor says of a sheet, and its hints.

A cell's first wrong try is told where and what kind, the second gets the calculation with a gap, and the third the
value.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from app.explain.blocks import Line, joined
from app.explain.maths import Word
from app.model.errors import excerpt
from app.practice.sheet import CAUSES, Sheet

# The tries at which a cell's calculation is shown, and then its value.
WITH_GAP, WITH_VALUE = 2, 3


@dataclass(frozen=True)
class Reply:
    """A paragraph for each slip and one for the rest, and the cell that the `first` is about."""

    paragraphs: tuple[Line, ...]
    first: str = ""

    @property
    def line(self) -> Line:
        return joined(*self.paragraphs)


def reply(sheet: Sheet, tries: Mapping[str, int] | None = None, may_tell: bool = True) -> Reply:
    """`tries` counts each cell's wrong tries. Unless it `may_tell`, no number of them gets the value."""
    style, drill = sheet.style, sheet.drill
    if sheet.grade == "right":
        return Reply((joined(style.say("Right."), drill.relation, _on_rounding(sheet)),))
    remarks: list[tuple[Line, Collection[str]]] = [(each.line(style), each.cells) for each in sheet.findings]
    remarks += [(_on_cell(sheet, name), [name]) for name in sheet.lone_slips[:CAUSES]]
    # One calculation at a time is enough: it goes with the first remark that has earned it.
    said, is_helped = [], False
    for line, cells in remarks[:CAUSES]:
        retried = [name for name in drill.expected if name in cells and (tries or {}).get(name, 0) >= WITH_GAP]
        if tries and retried and not is_helped:
            name, is_helped = drill.first(retried), True
            is_told = may_tell and tries[name] >= WITH_VALUE
            lead = style.say("Start with {cell}.", cell=drill.label(name)) if len(cells) > 1 else ()
            line = joined(line, lead, drill.working(name) if is_told else _with_gap(sheet, name))
        said.append(line)
    unread = [
        style.say("“{text}” is not a number. Type it as in -7/2, 3.5 or 2 - 3M.", text=excerpt(sheet.typed[name]))
        for name in sheet.having("unreadable")[:1]
    ]
    opening = style.say("Right so far.") if sheet.having("right") and not (sheet.grade or unread) else ()
    left = style.say("Cells still to settle: {count}.", count=len(sheet.unsettled))
    if len(drill.expected) == 1:
        left = style.say("Fill in the box first.") if sheet.having("missing") else ()
    named = [[name for name in sheet.having("wrong") if name in cells] for _, cells in remarks[:CAUSES]]
    others = len(sheet.having("wrong")) - sum(map(len, named))
    more = style.say("Other wrong cells, also marked: {count}.", count=others) if others else ()
    rest = joined(opening, more, _on_following(sheet), *unread, _on_rounding(sheet), left)
    return Reply(tuple(filter(None, (*said, rest))), drill.first(named[0]) if named else "")


def _on_cell(sheet: Sheet, name: str) -> Line:
    typed = sheet.read[name]
    assert typed is not None
    is_decimal = typed.written is not None and typed.written.places
    quoted = excerpt(sheet.typed[name].strip()) if is_decimal else sheet.shown(name, typed.value)
    where = sheet.style.say("Look again at {cell}: it is not {typed}.", cell=sheet.drill.label(name), typed=quoted)
    cause = sheet.cause(name)
    return joined(where, cause.line(sheet.style, quoted) if cause else ())


def _with_gap(sheet: Sheet, name: str) -> Line:
    """The cell's calculation with no result, or else advice on it."""
    style = sheet.style
    for calculation in sheet.shown_ways(name):
        if calculation.has_work:
            return style.say("Work out {sum}.", sum=style.math(calculation.written(style), "=", Word("□")))
    return sheet.drill.advice(name)


def _on_following(sheet: Sheet) -> Line:
    if not (names := sheet.having("follows")):
        return ()
    if len(names) == 1:
        return sheet.style.say("The dotted cell only follows from a slip, so it costs nothing. Work it out again.")
    return sheet.style.say("The dotted cells only follow from a slip, so they cost nothing. Work them out again.")


def _on_rounding(sheet: Sheet) -> Line:
    style = sheet.style
    for name in sheet.having("rounded"):
        exact = sheet.drill.expected[name]
        assert not isinstance(exact, str)
        in_fractions = replace(style, notation=replace(style.notation, numbers="fractions"))
        return style.say(
            "{typed} is rounded: the exact value is {exact}, and we go on with that.",
            typed=sheet.typed[name].strip(),
            exact=in_fractions.number(exact),
        )
    return ()


def hints(sheet: Sheet) -> list[Line]:
    """The idea, where to start, and that cell's calculation."""
    drill = sheet.drill
    name = drill.first(sheet.having("wrong") or sheet.unsettled or list(drill.expected))
    return [drill.idea(), sheet.style.say("Start with {cell}.", cell=drill.label(name)), drill.working(name)]
