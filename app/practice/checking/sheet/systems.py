"""Iterations written as systems of equations: z - 3x1 = 0, 2x1 + x2 + x3 = 14. Each system is a tableau."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from app.model.errors import InputError
from app.model.limits import check_time
from app.model.numbers import ONE, Q, WithM
from app.practice.checking.boards import SIZE, TABLEAU, TypedBoard, TypedNumber, TypedRow, key
from app.practice.checking.sheet.dictionaries import GOALS
from app.practice.checking.sheet.expected import Expected
from app.practice.checking.sheet.lines import SheetLine
from app.reading.reader import read_expression

_BEFORE = re.compile(
    r"(?i)^(?:[*•>] |\(?[0-9]{1,2}'*\):? |[0-9]{1,2}\. |[^=:]{1,20}: ?|(?:max|min)[a-z]{0,6}\.? |s\. ?[ta]\.? )+"
)
_AFTER = re.compile(r"(?: \([^\W\d_]?[0-9]{1,2}\)|←.*|<-.*|[ .,;])+$")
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


def runs(lines: Sequence[SheetLine], expected: Expected) -> Iterator[list[SystemRow]]:
    """Equations that follow one another, up to a whole system. Each may be displayed apart, between blank lines."""
    rows: list[SystemRow] = []
    for index, text in enumerate(_without_bullets(lines)):
        check_time()
        row = _row(index, lines[index].number, text, expected) if "=" in text else None
        is_over = is_whole(rows, expected) and not (row and _is_second_goal(row, rows))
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


def _row(index: int, line: int, text: str, expected: Expected) -> SystemRow | None:
    """None unless the line is a sum equal to a number, or the objective equal to a sum."""
    sides = _AFTER.sub("", _BEFORE.sub("", text[:400])).split("=")
    if len(sides) != 2:
        return None
    try:
        left, right = (read_expression(side, expected.conventions) for side in sides)
    except InputError:
        return None
    # x0 is the objective where it leads its row. Elsewhere it is an artificial variable.
    goals = (*GOALS, key(expected.problem.objective_name), *["x0"] * sides[0].startswith("x0"))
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


def is_whole(rows: Sequence[SystemRow], expected: Expected) -> bool:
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
    lasting = len(expected.own_columns) + len(expected.slacks)
    typed = [name for row in rows for name in row.terms]
    names = {key(name): name for name in (*(kept if len(kept) <= lasting else ()), *typed)}
    order = [*map(key, (*kept, *expected.own_columns)), *names]
    names = dict(sorted(names.items(), key=lambda item: order.index(item[0])))
    SIZE.check(len(rows) - 2, len(names))

    def as_row(row: SystemRow) -> TypedRow:
        cells: dict[str | None, TypedNumber] = dict.fromkeys(names, _ZERO)
        cells |= {key(name): number for name, number in row.terms.items()}
        cells[None] = row.rhs
        return TypedRow("objective" if row.goal else "basic", row.goal, cells, row.scale)

    return TypedBoard(TABLEAU, rows[0].line, names, tuple(map(as_row, rows)), rhs_left=False)
