"""A typed dictionary: each basic variable, and the objective, written in the nonbasic ones."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from app.model import limits
from app.model.errors import N_, InputError, Notice
from app.model.lazy import regex
from app.model.problem import Sense
from app.reading.basis import OPPOSITE, bare_senses, start_from_basis, with_assumed_sense
from app.reading.decimal_marks import Marks
from app.reading.draft import Draft, Reading
from app.reading.grid import NAME, is_rule
from app.reading.pasted.traced import Statement
from app.reading.typed import SECOND_OBJECTIVE, read_into, statements_in

# Without "max" in front, any other name on the left is an ordinary variable's.
OBJECTIVE_NAMES = ("z", "ζ", "f", "w", "obj")
_DEFINITION = regex(rf"([-−]?) ?({NAME.pattern})\s*=([^<>=≤≥]+)")
_OBJECTIVE = regex(r"(?:max|min)(?:imi[sz]e|imizar)?\b(?:[^=]*=)?(.*)", re.IGNORECASE)


@dataclass(frozen=True)
class Definition:
    """An equation that gives `name` in terms of the variables in `uses`. Names are in lower case."""

    statement: Statement
    name: str
    uses: tuple[str, ...]
    negated: bool


def read_dictionary(lines: Sequence[str], size: limits.Size, marks: Marks) -> Reading | None:
    """Reads a dictionary. Returns None for any other text, which is then read as an ordinary problem."""
    statements = list(statements_in(["" if is_rule(line) else line for line in lines]))
    rows = [definition for statement in statements if (definition := _definition(statement))]
    size.check(len(rows) - 1, 0)
    senses = bare_senses(statements)
    stated = [match for s in statements if s not in senses and (match := _OBJECTIVE.fullmatch(s.text))]
    objective = None if stated else _objective(rows, senses)
    rows = [row for row in rows if row != objective]
    if not (stated or objective) or not any(row.uses for row in rows) or any(row.negated for row in rows):
        return None
    uses = objective.uses if objective else _names(stated[0][1])
    if fault := _fault(rows, uses, objective):
        # A lone "max" has no other meaning that a student could want.
        if objective and any(not name for _, name in senses.values()):
            raise fault
        return None
    if objective:
        defined = {row.statement for row in (*rows, objective)}
        if any(objective.name in _names(s.text) for s in statements if s not in defined and s not in senses):
            return None
        statements = _with_objective(statements, objective, senses)
    draft = Draft(size)
    read_into(draft, statements, marks)
    basis = [draft.variable(row.name) for row in rows]
    entries = [row.terms.get(name) for row, name in zip(draft.constraints, basis, strict=False)]
    if entries != [1] * len(basis) or len(draft.constraints) > len(basis):
        return None
    reading = draft.finish()
    if reading.problem.products:
        return None
    if objective and objective.negated:
        costs = {name: -cost for name, cost in reading.problem.costs.items()}
        reading = replace(reading, problem=replace(reading.problem, costs=costs, constant=-reading.problem.constant))
    if objective and not senses:
        reading = with_assumed_sense(reading, basis, "max")
    order = _in_typed_order(reading.problem.names, [uses, *(row.uses for row in rows)])
    notices = [Notice("read-dictionary", {"basis": ", ".join(basis)})]
    return replace(start_from_basis(reading, basis, order, notices), notation=_notation(rows, objective))


def _notation(rows: Sequence[Definition], objective: Definition | None) -> str:
    on_top = objective is None or objective.statement < rows[0].statement
    return "dictionary" + ",objective=top" * on_top + ",sense=minimise" * bool(objective and objective.negated)


def _names(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(NAME.findall(text.casefold())))


def _definition(statement: Statement) -> Definition | None:
    match = _DEFINITION.fullmatch(statement.text)
    return Definition(statement, match[2].casefold(), _names(match[3]), bool(match[1])) if match else None


def _objective(rows: Sequence[Definition], senses: Mapping[Statement, tuple[Sense, str]]) -> Definition | None:
    """The first or the last equation, if it defines the objective."""
    named = next((name.casefold() for _, name in senses.values()), None)
    # Among x, y and z, or u, v and w, the last is one more variable, unless "max" says otherwise.
    indexed = any(name[-1].isdigit() for row in rows for name in (row.name, *row.uses))
    allowed: tuple[str, ...]
    if named is None:
        allowed = OBJECTIVE_NAMES[:2] if indexed else ()
    elif named:
        allowed = (named,) if named in (OBJECTIVE_NAMES if indexed else OBJECTIVE_NAMES[:2]) else ()
    else:
        allowed = OBJECTIVE_NAMES
    return next((row for name in allowed for row in (*rows[:1], *rows[-1:]) if row.name == name), None)


def _fault(rows: Sequence[Definition], uses: Sequence[str], objective: Definition | None) -> InputError | None:
    """The error, if a basic variable is defined twice or also stands on a right-hand side."""
    on_the_right = {*uses, *(name for row in rows for name in row.uses)}
    seen = set()
    for row in (*rows, objective) if objective else rows:
        if row.name in on_the_right or row.name in seen:
            message = N_("In a dictionary, {name} stands on the left of its own row and nowhere else.")
            return row.statement.error(message, name=row.name)
        seen.add(row.name)
    return None


def _with_objective(
    statements: Sequence[Statement], objective: Definition, senses: Mapping[Statement, tuple[Sense, str]]
) -> list[Statement]:
    """Rewrites the objective's row as an ordinary objective, whose errors still point at the right column."""
    if len(senses) > 1:
        raise list(senses)[1].error(SECOND_OBJECTIVE)
    sense, named = next(iter(senses.values()), ("max", "z"))
    if objective.negated and not named:
        # A lone "min" is about the row as written.
        sense = OPPOSITE[sense]
    line, offset, text = objective.statement
    row = Statement(line, offset - 4, f"{sense} {' ' * objective.negated}{text[objective.negated :]}")
    return [row, *(s for s in statements if s not in senses and s != objective.statement)]


def _in_typed_order(names: Sequence[str], lines: Sequence[Sequence[str]]) -> list[str]:
    """The names, with the nonbasic ones in the order typed if every line agrees on that order."""
    spelling = {name.casefold(): name for name in names}
    place = {key: j for j, key in enumerate(spelling)}
    pairs = [pair for line in lines for pair in pairwise(key for key in line if key in spelling)]
    if all(place[earlier] < place[later] for earlier, later in pairs):
        return list(names)
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for earlier, later in pairs:
        sorter.add(later, earlier)
    try:
        typed = [spelling[key] for key in sorter.static_order()]
    except CycleError:
        return list(names)
    moved = iter(typed)
    return [next(moved) if name in typed else name for name in names]
