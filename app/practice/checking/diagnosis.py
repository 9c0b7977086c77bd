"""The remarks on a board's numbers: why its wrong cells are wrong, and notes on how it was read."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from app.explain.blocks import Line, joined
from app.explain.maths import NEGATIVE, Math, Numeral
from app.explain.simplex.focus import cell_id
from app.explain.simplex.forms.business import C_J, Z_J
from app.explain.simplex.view import View
from app.explain.style import Style
from app.methods.simplex.state import Pivot
from app.model.numbers import ZERO, WithM
from app.model.rounding import verdict
from app.practice.checking.boards import TypedBoard, TypedNumber, key
from app.practice.checking.comparison import BoardComparison, MarkedCell, Marks, Spot
from app.practice.checking.moves import FoundMove, apply_move
from app.practice.checking.review import Remark, SheetMistake
from app.practice.checking.student import Role, StudentState
from app.practice.sheet import UNEXPLAINED, Sheet
from app.practice.simplex.forms import whole_board
from app.practice.simplex.start.objective_row import PricingSlip
from app.practice.simplex.start.standard import StandardFormSlip
from app.practice.typed import spelt
from app.practice.written_sums import times


def diagnose(
    board: TypedBoard, comparison: BoardComparison, step: FoundMove | None, spots: Collection[Spot]
) -> list[Remark]:
    """Remarks that account for the wrong cells in `spots`. `step` is None for the first board."""
    student = comparison.student
    unexplained = {spot: comparison.marks[spot] for spot in spots}
    if not unexplained:
        return []
    remarks = list(_not_priced_out(comparison, unexplained, step))
    remarks += () if step else _surplus_added(comparison, unexplained)
    workings: dict[Spot, Line] = {}
    if step and step.move:
        # The drill knows the usual rows only, and not their multiples.
        is_usual = not step.before.scaled and all(mark.scale == 1 for mark in comparison.marks.values())
        roles = step.before.roles if is_usual else ()
        for role in sorted(roles, key=lambda role: all(m.row != role for m in unexplained.values())):
            remarks += _known_slips(step, role, unexplained, workings) if unexplained else []
        unexplained = {spot: mark for spot, mark in unexplained.items() if not _is_knock_on(step, mark)}
    for spot, mark in unexplained.items():
        said = joined(_correction(board.rows[spot[0]].label, mark, student), workings.get(spot, ()))
        remarks.append(Remark("wrong", said, UNEXPLAINED if step else SheetMistake.MISCOPIED))
    return remarks


def typed_math(typed: TypedNumber, style: Style) -> Math:
    """A decimal keeps the places that were typed."""
    if not typed.places or typed.value.m:
        return style.number(typed.value)
    digits = str(int(abs(typed.value.plain) * 10**typed.places)).rjust(typed.places + 1, "0")
    written = digits[: -typed.places] + style.language.decimal_mark + digits[-typed.places :]
    return Math((Numeral(written, "", typed.value.sign < 0),))


def _correction(label: str, mark: MarkedCell, student: StudentState) -> Line:
    tableau, style = student.tableau, student.style()
    row = style.name(tableau.basic(mark.row).name) if isinstance(mark.row, int) else label_math(label or "z", style)
    about = {"row": row, "typed": typed_math(mark.typed, style), "right": style.number(mark.right)}
    if mark.column is None:
        return style.say("The value in the row of {row} should be {right}, not {typed}.", **about)
    x = style.name(tableau.names[mark.column])
    return style.say("The entry for {x} in the row of {row} should be {right}, not {typed}.", x=x, **about)


def label_math(label: str, style: Style) -> Math:
    """A row's label, as the student wrote it."""
    plain = replace(style, renamed={})
    known = {
        "cj-zj": plain.math(C_J, "-", Z_J),
        "zj-cj": plain.math(Z_J, "-", C_J),
        "cj": Math((C_J,)),
        "zj": Math((Z_J,)),
    }
    return known.get(key(label)) or plain.math(*[NEGATIVE] * label.startswith("-"), plain.name(label.lstrip("-")))


def _not_priced_out(comparison: BoardComparison, unexplained: Marks, step: FoundMove | None) -> Iterator[Remark]:
    student = comparison.student
    for role in student.roles.keys() - (step.before.roles.keys() if step else ()):
        own, row = student.unpriced(student.tableau, role), {s: m for s, m in comparison.marks.items() if m.row == role}
        is_raw = any(all(mark.taken == own[mark.column] * way for mark in row.values()) for way in (1, -1))
        if is_raw and row.keys() & unexplained.keys() and any(own[j] for j in student.tableau.basis):
            _remove(unexplained, row)
            said = student.style().say(
                "The objective row holds the costs as they are. Before any pivot, clear those of the basic variables "
                "with their rows: each must have {-a reduced cost} of 0."
            )
            yield Remark("wrong", said, PricingSlip.NOT_PRICED_OUT)


def _surplus_added(comparison: BoardComparison, unexplained: Marks) -> Iterator[Remark]:
    """Finds a surplus that was added. Its entry has the wrong sign or, if it is basic, the rest of its row has."""
    tableau, style = comparison.student.tableau, comparison.student.style()
    form = comparison.student.context.form
    surpluses = {row.slack for row in form.rows if row.source.relation == ">="}
    for i in range(len(tableau.rows)):
        row = {spot: mark for spot, mark in unexplained.items() if mark.row == i}
        if not row or any(mark.typed.value != -mark.right for mark in row.values()):
            continue
        rest = [m for m in comparison.marks.values() if m.row == i and m.right and m.column != tableau.basis[i]]
        j = tableau.basis[i] if len(row) == len(rest) else next(iter(row.values())).column if len(row) == 1 else None
        if j is not None and tableau.names[j] in surpluses:
            _remove(unexplained, row)
            said = style.say(
                "{x} is the surplus of a constraint with ≥, so it is subtracted, not added.",
                x=style.name(tableau.names[j]),
            )
            yield Remark("wrong", said, StandardFormSlip.SURPLUS_SIGN)


def _remove(unexplained: Marks, explained: Marks) -> None:
    for spot in explained:
        unexplained.pop(spot, None)


def _known_slips(step: FoundMove, role: Role, unexplained: Marks, workings: dict[Spot, Line]) -> list[Remark]:
    """The slips that this pivot's drill recognises. It also fills `workings` with each wrong cell's calculation."""
    assert step.move is not None
    before, after = step.before, step.comparison.student
    state, style = before.state(before.stage_of(role)), after.style(role)
    result = before.state(state.stage, apply_move(before, before.tableau, step.move))
    drill, view = whole_board(Pivot(state, *step.move, result), style), View(result, style)
    spots, typed, names = {}, {}, after.tableau.names
    for spot, mark in step.comparison.marks.items():
        if isinstance(mark.row, int) or mark.row == role:
            basic = after.tableau.basic(mark.row).name if isinstance(mark.row, int) else None
            name = cell_id(basic, None if mark.column is None else names[mark.column])
            sign = mark.sign if basic else view.corner_sign if mark.column is None else view.row_sign
            spots[name], typed[name] = spot, spelt(mark.taken * sign)
            if spot in unexplained and drill.expected.get(name) == mark.right:
                workings[spot] = drill.working(name)
    remarks = []
    for finding in Sheet(drill, typed).findings:
        if explained := {spots[name]: unexplained[spots[name]] for name in finding.cells if spots[name] in unexplained}:
            _remove(unexplained, explained)
            first, *others = finding.slips
            also = [style.say("Another slip gives the same numbers: {other}", other=other.line) for other in others[:1]]
            remarks.append(Remark("wrong", joined(first.line, *also), first.mistake))
    return remarks


def _is_knock_on(step: FoundMove, mark: MarkedCell) -> bool:
    """Whether a cell is wrong only because the pivot's own row, or column, is."""
    assert step.move is not None
    before, after, (entering, leaving) = step.before, step.comparison.student.tableau, step.move
    old, marks = before.tableau, step.comparison.marks.values()
    if entering == leaving or mark.row is None or old.names[entering] not in after.names:
        return False
    pivot_row, place = after.basis.index(after.names.index(old.names[entering])), old.basis.index(leaving)
    if mark.row == pivot_row:
        return False
    way = -1 if isinstance(mark.row, str) and mark.column is None else 1
    if before.form.pivots_by_columns and mark.column is not None and after.names[mark.column] == old.names[leaving]:
        return False
    if before.form.pivots_by_columns:
        same_row = (m for m in marks if m.row == mark.row and m.column is not None)
        cause = next((m for m in same_row if after.names[m.column or 0] == old.names[leaving]), None)
        j = None if mark.column is None else old.names.index(after.names[mark.column])
        factor = WithM(ZERO, -(old.values[place] if j is None else old.rows[place][j]))
    elif isinstance(mark.row, str):
        cause = next((m for m in marks if m.row == pivot_row and m.column == mark.column), None)
        factor = before.costs(old, mark.row)[entering]
    else:
        cause = next((m for m in marks if m.row == pivot_row and m.column == mark.column), None)
        factor = WithM(ZERO, old.rows[old.basis.index(old.names.index(after.basic(mark.row).name))][entering])
    if cause is None or not cause.error:
        return False
    shift = times(factor, cause.error) * (-way * mark.sign * mark.scale)
    return verdict(mark.typed, *(value + shift for value in (mark.right, *mark.carried))) != "wrong"


def notes(before: StudentState | None, comparison: BoardComparison) -> list[Remark]:
    student, style = comparison.student, comparison.student.style()
    lines = [] if before else [*_on_names(student), *_on_artificials(student)]
    lines += [line for role in student.roles for line in _on_conventions(before, student, role)]
    if student.scaled and not (before and before.scaled):
        said = style.say("The row of {x} is read as a multiple of the usual one.", x=style.name(student.scaled[0]))
        lines.append(said)
    if comparison.unpriced:
        lines.append(style.say("The objective row still holds the costs as they are, to be priced out next."))
    if rounded := next((mark for mark in comparison.marks.values() if mark.verdict == "rounded"), None):
        about = {"typed": typed_math(rounded.typed, style), "exact": style.number(rounded.right)}
        lines.append(style.say("{typed} is rounded: the exact value is {exact}, and we go on with that.", **about))
    return [Remark("note", line) for line in lines]


def _on_names(student: StudentState) -> Iterator[Line]:
    style, names = student.style(), student.context.form.problem.names
    if renamed := [name for name in names if key(student.spellings.get(name, name)) != key(name)]:
        own = replace(style, renamed={}).names(renamed)
        yield style.say(
            "Where you write {typed}, we read the problem’s {names}.", typed=style.names(renamed), names=own
        )


def _on_artificials(student: StudentState) -> Iterator[Line]:
    style = student.style()
    if names := [column.name for column in student.tableau.columns if column.artificial]:
        yield style.say("Taken as artificial: {names}.", names=style.names(names))
    if cost := next((column.cost for column in student.tableau.columns if column.artificial), None):
        yield style.say("Your M is the number {number}.", number=cost)


def _on_conventions(before: StudentState | None, student: StudentState, role: Role) -> Iterator[Line]:
    style, new = student.style(role), {k: v for k, v in student.signs.items() if not before or k not in before.signs}
    view = View(student.state(student.stage_of(role)), style)
    if entries := new.get((role, "objective", "entries")):
        yield style.say(
            "Your convention, kept from here on: a {sign} {-reduced cost} improves {z}.",
            sign=style.sign_word(-entries),
            z=view.goal,
        )
    if corner := new.get((role, "objective", "corner")):
        yield style.say("Your corner holds {z}.", z=view.multiple_of_goal(corner))
