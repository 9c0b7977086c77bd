"""The steps and the teachers of the search along a ray."""

from dataclasses import replace

from app.explain.blocks import Blocks, Cell, Choice, Line, Section, Sentence, joined, paragraph
from app.explain.feasibility import steps
from app.explain.feasibility.phrases import bounds_shown, numbered, quoted, row_table, rows_shown, solved, span, tag
from app.explain.feasibility.questions import SidesTeacher, ValueTeacher
from app.explain.maths import Math
from app.explain.style import Style
from app.explain.teacher import Attempt, Scene, Teacher
from app.methods.dialogue import Answer, Judgement
from app.methods.feasibility.elimination import LISTED
from app.methods.feasibility.questions import FeasibilityMistake, SidesQuestion
from app.methods.feasibility.ray_search import BoundsOnLine, PointOnLine, RaySearch, Searching, SystemOnLine
from app.methods.feasibility.rows import RowInterval
from app.model.errors import N_

LABELS = {
    "feasible": N_("The line has a feasible point"),
    "inconclusive": N_("Not on this line, but perhaps elsewhere"),
    "infeasible": N_("The problem has no feasible point"),
}
# The direction of a problem with more variables than this is not written out.
NAMED = 12


def on_the_line(on_line: SystemOnLine, style: Style) -> Line:
    length = style.name(on_line.name)
    if not on_line.direction:
        return style.say("The equations fix every variable, so there is one point to try.")
    if len(on_line.direction) > NAMED:
        return style.say("We try the points that are {length} times the direction.", length=length)
    names = style.vector(map(style.name, on_line.direction))
    line = style.math(names, "=", length, style.vector(on_line.direction.values()))
    return style.say("We try the points {line}, for any number {length}.", line=line, length=length)


def _on_line(step: SystemOnLine, style: Style) -> Section:
    blocks: Blocks = (Sentence(on_the_line(step, style)),)
    if step.direction and len(step.line.rows) > LISTED:
        blocks += rows_shown(step.line.rows, step.line.names, style)
    elif step.direction and step.line.rows:
        cells = ((Cell((style.constraint(row.constraint),)),) for row in step.line.rows)
        blocks += (row_table((style.say("On the line"),), zip(step.system.rows, cells, strict=True), style),)
    return Section(style.say("One direction"), blocks)


def _limits(on_line: SystemOnLine, style: Style) -> Blocks:
    """The bounds, and the rows with no variable. Of a long list, only those that decide."""
    interval, rows = on_line.interval, on_line.line.rows
    bounds, constants = interval.bounds, [row for row in rows if not row.constraint.terms]
    if len(rows) > LISTED:
        bounds = tuple(bound for bound in (interval.floor, interval.ceiling) if bound)
        constants = [row for row in constants if row.is_false][:1]
    blocks = bounds_shown(bounds, style)
    if constants:
        blocks += (numbered([(row, style.constraint(row.constraint)) for row in constants]),)
    if len(rows) > LISTED:
        blocks += (Sentence(style.say("Of {count} rows, only the tightest are shown.", count=len(rows)), "note"),)
    return blocks or (style.sentence("The system has no rows."),)


def finding(on_line: SystemOnLine, style: Style) -> Line:
    interval, length = on_line.interval, style.name(on_line.name)
    if row := on_line.line.false_row:
        return style.say("The row {row} is false, whatever {length} is.", row=quoted(row, style), length=length)
    if interval.floor and interval.ceiling and interval.is_empty:
        return style.say(
            "Row {lower} asks for {low}, and row {upper} for {high}. No {length} meets both.",
            lower=tag(interval.floor.row),
            upper=tag(interval.ceiling.row),
            low=solved(interval.floor, style),
            high=solved(interval.ceiling, style),
            length=length,
        )
    return style.say("Every row holds for {interval}.", interval=span(interval, style))


def _bounds(step: BoundsOnLine, style: Style) -> Section:
    title = style.say("The bounds on {x}", x=style.name(step.on_line.name))
    return Section(title, _limits(step.on_line, style))


def _point(step: PointOnLine, style: Style) -> Section:
    on_line, blocks = step.on_line, []
    if on_line.direction:
        along: list[Math] = [style.equals(name, step.point[name]) for name in on_line.direction]
        so = style.say("So {values}.", values=style.listed(along))
        blocks.append(paragraph(steps.value_choice(on_line.interval, step.length, style), so))
    return Section(style.say("The point"), (*blocks, *(block for p in step.rest for block in steps.picking(p, style))))


class RaySidesTeacher(SidesTeacher[Searching]):
    method: RaySearch

    @property
    def sides(self) -> SidesQuestion:
        return self.method.sides

    def stage(self) -> Line:
        return self.style.say("One direction")

    def lead(self) -> Line:
        return joined(on_the_line(self.method.on_line, self.style), self.style.say("There the rows become:"))


class RayValueTeacher(ValueTeacher[Searching]):
    method: RaySearch

    @property
    def interval(self) -> RowInterval:
        return self.method.on_line.interval

    def stage(self) -> Line:
        return self.style.say("One direction")


class RaySearchTeacher(Teacher[Searching]):
    """Asks what the rows on the line show."""

    method: RaySearch

    def _scene(self, *more: Sentence) -> Scene:
        style = self.style
        blocks = (*_limits(self.method.on_line, style), *more)
        return Scene(style.say("One direction"), style.say("What do these rows show?"), blocks)

    def question(self, attempt: Attempt) -> Scene:
        choices = tuple(Choice(answer, self.style.say(label)) for answer, label in LABELS.items())
        return replace(self._scene(), choices=choices)

    def demonstration(self) -> Scene:
        return self._scene(Sentence(self.reason(self.asked.pick)))

    def reason(self, answer: Answer) -> Line:
        style, found = self.style, finding(self.method.on_line, self.style)
        if self.method.on_line.has_point:
            return found
        if self.method.on_line.is_exhaustive:
            return joined(found, style.say("Here no other direction could do better."))
        return joined(found, style.say("That rules out this line, and says nothing of the points off it."))

    def mistake(self, answer: Answer, judgement: Judgement) -> Line:
        style, on_line = self.style, self.method.on_line
        if judgement.mistake == FeasibilityMistake.INTERVAL_NOT_EMPTY:
            return style.say(
                "Try {value}: it meets every row.", value=style.equals(on_line.name, on_line.interval.pick)
            )
        if judgement.mistake == FeasibilityMistake.EMPTY_INTERVAL_MISSED:
            return finding(on_line, style)
        return self.reason(answer)

    def hints(self) -> tuple[Line, Line]:
        style, length = self.style, self.style.name(self.method.on_line.name)
        return (
            style.say(
                "Each {length} that meets every row gives a feasible point. We have only tried one line.", length=length
            ),
            style.say(
                "Compare the largest lower bound with the smallest upper bound, and check any row of numbers alone."
            ),
        )


TEACHERS = (RaySidesTeacher, RayValueTeacher, RaySearchTeacher)

NARRATORS = (_on_line, _bounds, _point)
