"""Boards written as equations: dictionaries, and systems such as z - 3x1 = 0, 2x1 + x2 + x3 = 14.

Unlike a problem's equations, these may hold M, and need not be right.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.model.limits import check_time
from app.model.numbers import ONE, Q, WithM
from app.practice.checking.boards import (
    BLANK,
    DICTIONARY,
    SIZE,
    SYSTEM,
    StatedPivot,
    TypedBoard,
    TypedNumber,
    TypedRow,
    blank_error,
    key,
)
from app.practice.checking.sheet import cells
from app.practice.checking.sheet.cells import SheetLine, TypedCell
from app.practice.checking.sheet.headers import Expected, numbers_run
from app.practice.checking.sheet.markup import BARS
from app.reading.reader import read_expression

_EQUATION = regex(
    r"(?:[-*•>] |\(?[0-9]{1,2}[.)] )?(?i:(?:max|min)[a-z]{0,6}\.?:? |s\. ?[ta]\.?:? |subject to:? |sujeito a:? )?"
    rf"[{BARS} ]*(-? ?[^\W\d_]\w*(?:'+|[+-])?)[{BARS} ]*=([^<>≤≥]+)"
)
_MARKED = regex(r"\[([^\[\]]+)\]")
GOALS = ("z", "w", "f", "ζ", "ξ", "obj")


@dataclass(frozen=True)
class TypedEquation:
    line: SheetLine
    label: str
    sum: str
    ratio: str = ""


def equation(line: SheetLine) -> TypedEquation | None:
    """The line as “name = sum”, if it is one. Of a chain of equals, only the last side counts."""
    match = _EQUATION.fullmatch(line.text)
    if match is None or sum(map(cells.is_number, (line.cells[j] for j in numbers_run(line.cells)))) > 2:
        return None
    right, *margin = re.split(f"[{BARS}]", match[2])
    *others, last = right.split("=")
    if any(re.search("[,;] ", side) for side in others):
        return None
    last = re.sub(r" \([0-9]{1,2}\)$|←.*", "", last.strip(" .,;")) if re.search(r"\w \(|←", last) else last
    return TypedEquation(line, match[1].replace(" ", ""), last.strip(" .,;"), "".join(margin[:1]))


def with_next_line(last: TypedEquation, line: SheetLine) -> TypedEquation | None:
    """The equation with this line added to its sum, if a long sum goes on there."""
    goes_on = re.match(r"[-+] ?[^=]*$", line.text) or (
        last.sum.endswith((" +", " -")) and re.fullmatch("[^=]+", line.text)
    )
    if not goes_on or line.number > last.line.number + 40 or re.search(r"[^\W\d_]{3} |[≤≥<>]", line.text + " "):
        return None
    return replace(last, sum=f"{last.sum} {line.text.strip(' .,;')}")


def is_objective(label: str, expected: Expected) -> bool:
    """Whether a label names the objective. Slacks are numbered, or are letters that objectives do not use."""
    name = key(label)
    if expected.is_known(name):
        return False
    named = name.startswith("-") or name.rstrip("'") in GOALS or expected.is_goal(name)
    named |= name == expected.notation.phase_one
    return named or not (name.rstrip("'")[-1].isdigit() or name in (*"arstuv", "xa"))


def is_whole(equations: Sequence[TypedEquation], expected: Expected) -> bool:
    goals = sum(is_objective(each.label, expected) for each in equations)
    return goals > 0 and len(equations) - goals >= expected.height(len(equations))


def read_dictionary(equations: Sequence[TypedEquation], expected: Expected) -> TypedBoard | None:
    """The board, or None for scratch work, a list of values, or a dictionary in other variables such as the dual's."""
    kinds = [is_objective(each.label, expected) for each in equations]
    body = kinds.count(False)
    if not body or not 0 < sum(kinds) < 3 or body < expected.height(len(equations)) - 1:
        return None
    words = {word for each in equations for word in re.findall(r"[^\W\d_]\w*", each.sum)} - {"M"}
    mentioned = [*words, *(word.removeprefix("M") for word in words), *(each.label for each in equations)]
    if not words or (expected.before and not any(map(expected.is_known, mentioned))):
        return None
    if any(len(word) > 2 and word.isalpha() and not expected.is_known(word) for word in words):
        return None
    # A problem's statement may have constraints such as x3 = 4, and its standard form x1 = x1+ - x1-.
    is_stated = any(re.match("(?i)max|min", each.line.text) for each in equations)
    if is_stated and all(kind or not re.search(r"[^\W\d_]", e.sum) for e, kind in zip(equations, kinds, strict=True)):
        return None
    split = [key(change.variable.name) for change in expected.forms[0].substitutions if change.kind == "split"]
    if any(key(each.label) in split for each in equations):
        return None
    SIZE.check(body, len(words) // 2)
    earlier = expected.before.spellings.values() if expected.before else ()
    known = (*expected.conventions.variables, *expected.own_columns, *(each.label for each in equations), *earlier)
    conventions = replace(expected.conventions, variables=tuple(name for name in known if name[0] != "-"))
    names: dict[str, str] = {}
    rows, pivots = list[TypedRow](), list[tuple[int, str]]()
    for each, is_goal in zip(equations, kinds, strict=True):
        at = TypedCell(each.sum, each.line.number, next((c.column for c in each.line.cells if c.text == "="), 0) + 2)
        if BLANK in each.sum:
            raise blank_error(at)
        try:
            terms = read_expression(_MARKED.sub(r"\1", each.sum), conventions, (at.line, at.column))
        except InputError:
            if is_whole(equations, expected):
                raise
            return None
        if key(each.label) in (key(name) for name in terms if name):
            message = N_("In a dictionary, {name} stands on the left of its own row and nowhere else.")
            raise at.error(message, name=each.label)
        names |= {key(name): name for name in terms if name}
        numbers = {name and key(name): TypedNumber(**vars(term)) for name, term in terms.items()}
        ratio = cells.ratio(replace(at, text=each.ratio), conventions)
        marked = re.findall(r"[^\W\d_]\w*['+-]*$", "".join(_MARKED.findall(each.sum)))
        pivots += [(len(rows), key(name)) for name in marked if key(name) in numbers]
        rows.append(TypedRow("objective" if is_goal else "basic", each.label, numbers, ratio=ratio))
    stated = StatedPivot(pivots[0] if len(pivots) == 1 else None)
    return TypedBoard(DICTIONARY, equations[0].line.number, names, tuple(rows), stated=stated)


_BEFORE = regex(
    r"(?i)^(?:[*•>] |\(?[0-9]{1,2}'*\):? |[0-9]{1,2}\. |[^=:]{1,20}: ?|(?:max|min)[a-z]{0,6}\.? |s\. ?[ta]\.? )+"
)
_AFTER = regex(r"(?: \([^\W\d_]?[0-9]{1,2}\)|←.*|<-.*|[ .,;])+$")
_ZERO = TypedNumber(WithM())


@dataclass(frozen=True)
class SystemRow:
    """An equation, with its variables on the left. `index` is its place among the sheet's lines.

    `goal` is the objective's name, with its sign, if the row has it.
    """

    index: int
    line: int
    terms: dict[str, TypedNumber]
    rhs: TypedNumber
    goal: str = ""
    scale: Q = ONE


def system_runs(lines: Sequence[SheetLine], expected: Expected) -> Iterator[list[SystemRow]]:
    """Equations that follow one another, up to a whole system. Each may be displayed apart, between blank lines."""
    rows: list[SystemRow] = []
    for index, text in enumerate(_without_bullets(lines)):
        check_time()
        row = system_row(index, lines[index].number, text, expected) if "=" in text else None
        is_over = is_whole_system(rows, expected) and not (row and _is_second_goal(row, rows))
        if rows and (is_over or (text and not row) or len(rows) > SIZE.constraints + 2):
            yield rows
            rows = []
        rows += [row] if row else []
    if rows:
        yield rows


def _without_bullets(lines: Sequence[SheetLine]) -> Iterator[str]:
    """A dash is a minus sign, unless it starts every equation of a paragraph."""
    for _, run in groupby(lines, key=lambda line: "=" in line.text):
        texts = [line.text.replace("**", "") for line in run]
        is_list = len(texts) > 2 and all(text.startswith("- ") for text in texts)
        yield from (text[2 * is_list :] for text in texts)


def system_row(index: int, line: int, text: str, expected: Expected, names: Sequence[str] = ()) -> SystemRow | None:
    """None unless the line is a sum equal to a number, or the objective (perhaps in `names`) equal to a sum."""
    sides = _AFTER.sub("", _BEFORE.sub("", text[:400])).split("=")
    if len(sides) != 2:
        return None
    try:
        left, right = (read_expression(side, expected.conventions) for side in sides)
    except InputError:
        return None
    # x0 is the objective where it leads its row. Elsewhere it is an artificial variable.
    goals = (*GOALS, *map(key, names), *expected.goals, *["x0"] * sides[0].startswith("x0"))
    goal = next((name for name in left if name and key(name) in goals and not expected.is_known(name)), "")
    if left[None].value or (any(right) and left.keys() != {goal, None}):
        return None
    terms = {name: TypedNumber(**vars(term)) for name, term in left.items() if name}
    terms |= {name: TypedNumber(-term.value, term.places, term.m_places) for name, term in right.items() if name}
    if any(len(name) > 3 and name.isalpha() and not expected.is_known(name) for name in terms if name != goal):
        return None
    factor = terms.pop(goal, _ZERO)
    rhs = TypedNumber(**vars(right[None]))
    return SystemRow(index, line, terms, rhs, "-" * (factor.value.sign < 0) + goal, abs(factor.value.plain) or ONE)


def is_whole_system(rows: Sequence[SystemRow], expected: Expected) -> bool:
    """Whether the rows make a whole board. A list of values, such as x1 = 7, x4 = 10, z = 49, does not."""
    goals = sum(bool(row.goal) for row in rows)
    has_sums = any(len(row.terms) > 1 for row in rows)
    return has_sums and 0 < goals < 3 and len(rows) - goals == expected.height(len(rows))


def _is_second_goal(row: SystemRow, rows: Sequence[SystemRow]) -> bool:
    """Phase one's objective may follow the problem's own."""
    return bool(row.goal and rows[-1].goal) and all(
        key(each.goal).lstrip("-") != key(row.goal).lstrip("-") for each in rows
    )


def read_system(rows: Sequence[SystemRow], expected: Expected) -> TypedBoard:
    """The system as a tableau. A variable that no row has keeps a column of zeros, unless it was artificial."""
    kept = list(expected.before.names.values()) if expected.before else []

    typed = [name for row in rows for name in row.terms]
    names = {key(name): name for name in (*(kept if len(kept) <= expected.width else ()), *typed)}
    order = [*map(key, (*kept, *expected.own_columns)), *names]
    names = dict(sorted(names.items(), key=lambda item: order.index(item[0])))
    SIZE.check(len(rows) - 2, len(names))

    def as_row(row: SystemRow) -> TypedRow:
        cells: dict[str | None, TypedNumber] = dict.fromkeys(names, _ZERO)
        cells |= {key(name): number for name, number in row.terms.items()}
        cells[None] = row.rhs
        return TypedRow("objective" if row.goal else "basic", row.goal, cells, row.scale)

    return TypedBoard(SYSTEM, rows[0].line, names, tuple(map(as_row, rows)), rhs_left=False)
