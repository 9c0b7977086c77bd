"""Notes that tell the student how their board was read: names, conventions and roundings, each when it first shows."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.blocks import Line
from app.explain.simplex.view import View
from app.practice.checking.boards import key
from app.practice.checking.comparison import BoardComparison
from app.practice.checking.diagnosis import typed_math
from app.practice.checking.review import Remark
from app.practice.checking.student import Role, StudentState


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
