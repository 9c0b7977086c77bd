"""What was understood of the problem box's text, with every assumption; or what is wrong with it, and where."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from app.explain.notation import notation_named
from app.explain.notices import notice_text, offer_text
from app.explain.sizes import fits_a_session
from app.explain.statement import statement
from app.explain.style import Style
from app.model import limits
from app.model.errors import InputError, Unsuited
from app.model.problem import Problem
from app.reading import Reading, read_problem
from app.solving.solution import STATED_COEFFICIENTS
from app.topics import topic_of
from app.web.visit import Visit
from app.writers.html import HtmlWriter

# How much of a faulty line is quoted on each side of the fault.
CONTEXT = 30
# A longer text is read when asked for, and not at every keystroke.
LIVE_CHARACTERS = 12_000
# This many constraints leave room in the preview for the notices under them.
SHORT_ROWS = 6


@dataclass(frozen=True)
class Fault:
    """An error, with the text before, at and after its place. `offset` counts from the start of the problem."""

    message: str
    quoted: tuple[str, str, str] | None = None
    offset: int = 0
    # A method that would fit, by name and by title.
    instead: tuple[str, str] | None = None


@dataclass(frozen=True)
class Preview:
    """The problem as it was read. `doubts` are the notices that have another reading, each with its button's label."""

    statement: Markup | None = None
    notices: tuple[str, ...] = ()
    fault: Fault | None = None
    doubts: tuple[tuple[str, str], ...] = ()
    size: str = ""
    is_long: bool = False
    is_paused: bool = False


def reading_of(visit: Visit, fields: Mapping[str, str], size: limits.Size = limits.SOLVE) -> Reading:
    return read_problem(fields.get("problem", ""), size, visit.language.code, fields.get("filename") or None)


def preview(visit: Visit, fields: Mapping[str, str], live: bool = False) -> Preview:
    text = fields.get("problem", "")
    if not text.strip():
        return Preview()
    if live and LIVE_CHARACTERS < len(text) <= limits.TEXT_BYTES:
        return Preview(is_paused=True)
    try:
        reading = reading_of(visit, fields)
    except InputError as error:
        return Preview(fault=fault_in(visit, error, text))
    return understood(visit, reading)


def understood(visit: Visit, reading: Reading) -> Preview:
    problem = reading.problem
    is_stated = sum(len(row.terms) for row in problem.constraints) <= STATED_COEFFICIENTS
    style = Style(visit.language, notation_named(visit.notation), problem)
    doubted = [other.notice for other in reading.alternatives]
    return Preview(
        Markup(HtmlWriter().blocks(statement(problem, style))) if is_stated else None,
        tuple(notice_text(notice, visit.language) for notice in reading.notices if notice not in doubted),
        doubts=tuple((notice_text(notice, visit.language), offer_text(notice, visit.language)) for notice in doubted),
        size="" if is_stated and fits_a_session(problem) else _size(visit, problem),
        is_long=len(problem.constraints) > SHORT_ROWS,
    )


def _size(visit: Visit, problem: Problem) -> str:
    say, most = visit.language.say, limits.SESSION
    said = say("Constraints: {rows}. Variables: {columns}.", rows=len(problem.constraints), columns=len(problem.names))
    if fits_a_session(problem):
        return said
    beyond = say(
        "Step-by-step lessons go up to {rows} constraints and {columns} variables, "
        "so this problem gets its result and proof at once.",
        rows=most.constraints,
        columns=most.variables,
    )
    return f"{said} {beyond}"


def with_other_reading(visit: Visit, fields: Mapping[str, str], place: str) -> Mapping[str, str]:
    """The text with an offered reading applied. If it was edited since the offer, it stays as it is."""
    try:
        texts = {str(n): other.text for n, other in enumerate(reading_of(visit, fields).alternatives)}
    except InputError:
        return fields
    return {**fields, "problem": texts[place]} if place in texts else fields


def fault_in(visit: Visit, error: InputError, text: str) -> Fault:
    message, lines = visit.language.placed_error(error), re.split(r"\r\n?|\n", text)
    if isinstance(error, Unsuited):
        return Fault(message, instead=(error.instead, topic_of(error.instead).title))
    if error.line is None or error.line > len(lines):
        return Fault(message)
    line, at = lines[error.line - 1], (error.column or 1) - 1
    before, after = line[max(at - CONTEXT, 0) : at], line[at + 1 : at + 1 + CONTEXT]
    offset = sum(len(earlier) + 1 for earlier in lines[: error.line - 1]) + at
    return Fault(message, (before, line[at : at + 1] or " ", after), offset)
