"""What the check takes a board to mean, said when it is first settled."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.blocks import Line
from app.explain.simplex.view import View
from app.practice.checking.boards import key
from app.practice.checking.comparing import BoardComparison
from app.practice.checking.diagnosis import typed_math
from app.practice.checking.paper import Paper, Role
from app.practice.checking.review import Remark


def notes(before: Paper | None, comparison: BoardComparison) -> list[Remark]:
    paper, style = comparison.paper, comparison.paper.style()
    lines = [] if before else [*_renamed(paper), *_artificials(paper)]
    lines += [line for role in paper.roles for line in _conventions(before, paper, role)]
    if paper.scaled and not (before and before.scaled):
        said = style.say("The row of {x} is read as a multiple of the usual one.", x=style.name(paper.scaled[0]))
        lines.append(said)
    if comparison.unpriced:
        lines.append(style.say("The objective row still holds the costs as they are, to be priced out next."))
    if rounded := next((mark for mark in comparison.marks.values() if mark.verdict == "rounded"), None):
        about = {"typed": typed_math(rounded.typed, style), "exact": style.number(rounded.right)}
        lines.append(style.say("{typed} is rounded: the exact value is {exact}, and we go on with that.", **about))
    return [Remark("note", line) for line in lines]


def _renamed(paper: Paper) -> Iterator[Line]:
    style, names = paper.style(), paper.setting.form.problem.names
    if renamed := [name for name in names if key(paper.spellings.get(name, name)) != key(name)]:
        own = replace(style, renamed={}).names(renamed)
        yield style.say(
            "Where you write {typed}, we read the problem’s {names}.", typed=style.names(renamed), names=own
        )


def _artificials(paper: Paper) -> Iterator[Line]:
    style = paper.style()
    if names := [column.name for column in paper.tableau.columns if column.artificial]:
        yield style.say("Taken as artificial: {names}.", names=style.names(names))
    if cost := next((column.cost for column in paper.tableau.columns if column.artificial), None):
        yield style.say("Your M is the number {number}.", number=cost)


def _conventions(before: Paper | None, paper: Paper, role: Role) -> Iterator[Line]:
    style, new = paper.style(role), {k: v for k, v in paper.signs.items() if not before or k not in before.signs}
    view = View(paper.state(paper.stage_of(role)), style)
    if entries := new.get((role, "objective", "entries")):
        yield style.say(
            "Your convention, kept from here on: a {sign} {-reduced cost} improves {z}.",
            sign=style.sign_word(-entries),
            z=view.goal,
        )
    if corner := new.get((role, "objective", "corner")):
        yield style.say("Your corner holds {z}.", z=view.multiple_of_goal(corner))
