"""The steps and the teacher of the search along a ray."""

from dataclasses import dataclass

from app.explain.blocks import Blocks, Cell, Choice, Line, Section, Sentence, joined, paragraph
from app.explain.feasibility import steps
from app.explain.feasibility.phrases import bounds_shown, numbered, quoted, row_table, rows_shown, solved, span, tag
from app.explain.feasibility.questions import Asking, AskingSides, AskingTeacher, AskingValue
from app.explain.maths import Math
from app.explain.teacher import Attempt, Scene
from app.explain.voice import Voice
from app.methods.dialogue import Answer
from app.methods.feasibility.aim import Aimed
from app.methods.feasibility.elimination import LISTED
from app.methods.feasibility.mistakes import FeasibilityMistake
from app.methods.feasibility.ray_search import Landed, Narrowed, RaySearch, Searching
from app.model.errors import N_

LABELS = {
    "feasible": N_("The line has a feasible point"),
    "inconclusive": N_("Not on this line, but perhaps elsewhere"),
    "infeasible": N_("The problem has no feasible point"),
}
# The direction of a problem with more variables than this is not written out.
NAMED = 12


def on_the_line(aimed: Aimed, voice: Voice) -> Line:
    length = voice.name(aimed.name)
    if not aimed.direction:
        return voice.say("The equations fix every variable, so there is one point to try.")
    if len(aimed.direction) > NAMED:
        return voice.say("We try the points that are {length} times the direction.", length=length)
    names = voice.vector(map(voice.name, aimed.direction))
    line = voice.math(names, "=", length, voice.vector(aimed.direction.values()))
    return voice.say("We try the points {line}, for any number {length}.", line=line, length=length)


def _aimed(step: Aimed, voice: Voice) -> Section:
    blocks: Blocks = (Sentence(on_the_line(step, voice)),)
    if step.direction and len(step.line.rows) > LISTED:
        blocks += rows_shown(step.line.rows, step.line.names, voice)
    elif step.direction and step.line.rows:
        cells = ((Cell((voice.constraint(row.constraint),)),) for row in step.line.rows)
        blocks += (row_table((voice.say("On the line"),), zip(step.system.rows, cells, strict=True), voice),)
    return Section(voice.say("One direction"), blocks)


def _limits(aimed: Aimed, voice: Voice) -> Blocks:
    """The bounds, and the rows with no variable. Of a long list, only those that decide."""
    interval, rows = aimed.interval, aimed.line.rows
    bounds, constants = interval.bounds, [row for row in rows if not row.constraint.terms]
    if len(rows) > LISTED:
        bounds = tuple(bound for bound in (interval.floor, interval.ceiling) if bound)
        constants = [row for row in constants if row.is_false][:1]
    blocks = bounds_shown(bounds, voice)
    if constants:
        blocks += (numbered([(row, voice.constraint(row.constraint)) for row in constants]),)
    if len(rows) > LISTED:
        blocks += (Sentence(voice.say("Of {count} rows, only the tightest are shown.", count=len(rows)), "note"),)
    return blocks or (voice.sentence("The system has no rows."),)


def finding(aimed: Aimed, voice: Voice) -> Line:
    interval, length = aimed.interval, voice.name(aimed.name)
    if row := aimed.line.false_row:
        return voice.say("The row {row} is false, whatever {length} is.", row=quoted(row, voice), length=length)
    if interval.floor and interval.ceiling and interval.is_empty:
        return voice.say(
            "Row {lower} asks for {low}, and row {upper} for {high}. No {length} meets both.",
            lower=tag(interval.floor.row),
            upper=tag(interval.ceiling.row),
            low=solved(interval.floor, voice),
            high=solved(interval.ceiling, voice),
            length=length,
        )
    return voice.say("Every row holds for {interval}.", interval=span(interval, voice))


def _narrowed(step: Narrowed, voice: Voice) -> Section:
    title = voice.say("The bounds on {x}", x=voice.name(step.aimed.name))
    return Section(title, _limits(step.aimed, voice))


def _landed(step: Landed, voice: Voice) -> Section:
    aimed, blocks = step.aimed, []
    if aimed.direction:
        along: list[Math] = [voice.equals(name, step.point[name]) for name in aimed.direction]
        so = voice.say("So {values}.", values=voice.listed(along))
        blocks.append(paragraph(steps.taken(aimed.interval, step.length, voice), so))
    return Section(voice.say("The point"), (*blocks, *(block for p in step.rest for block in steps.picking(p, voice))))


class RaySearchTeacher(AskingTeacher[Searching]):
    method: RaySearch

    def asking(self) -> Asking:
        voice, aimed, stage = self.voice, self.method.aimed, self.voice.say("One direction")
        if self.state.asking == "sides":
            lead = joined(on_the_line(aimed, voice), voice.say("There the rows become:"))
            return AskingSides(voice, stage, self.method.sides, lead)
        if self.state.asking == "value":
            return AskingValue(voice, stage, aimed.interval)
        return AskingFinding(voice, stage, aimed)


@dataclass
class AskingFinding(Asking):
    aimed: Aimed

    @property
    def _title(self) -> Line:
        return self.voice.say("What do these rows show?")

    def question(self, attempt: Attempt) -> Scene:
        choices = tuple(Choice(answer, self.voice.say(label)) for answer, label in LABELS.items())
        return Scene(self.stage, self._title, _limits(self.aimed, self.voice), choices)

    def demonstration(self) -> Scene:
        return Scene(self.stage, self._title, (*_limits(self.aimed, self.voice), Sentence(self.reason(""))))

    def reason(self, answer: Answer) -> Line:
        voice, found = self.voice, finding(self.aimed, self.voice)
        if self.aimed.meets:
            return found
        if self.aimed.is_exhaustive:
            return joined(found, voice.say("Here no other direction could do better."))
        return joined(found, voice.say("That rules out this line, and says nothing of the points off it."))

    def mistake(self, answer: Answer, code: str | None) -> Line:
        if code == FeasibilityMistake.INTERVAL_NOT_EMPTY:
            value = self.voice.equals(self.aimed.name, self.aimed.interval.pick)
            return self.voice.say("Try {value}: it meets every row.", value=value)
        return (
            finding(self.aimed, self.voice) if code == FeasibilityMistake.EMPTY_INTERVAL_MISSED else self.reason(answer)
        )

    def hints(self) -> tuple[Line, Line]:
        voice, length = self.voice, self.voice.name(self.aimed.name)
        return (
            voice.say(
                "Each {length} that meets every row gives a feasible point. We have only tried one line.", length=length
            ),
            voice.say(
                "Compare the largest lower bound with the smallest upper bound, and check any row of numbers alone."
            ),
        )


NARRATORS = (_aimed, _narrowed, _landed)
