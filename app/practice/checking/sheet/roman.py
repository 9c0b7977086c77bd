"""Canonical systems whose equations are numbered (I), (II), …, before or after each. The objective may be (0).

The other equations on such a sheet, such as the standard form and the limits on the entering variable, are no boards.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.model.limits import check_time
from app.model.numbers import WithM
from app.practice.checking.boards import BLANK, StatedPivot, TypedBoard, TypedNumber, blank_error, key
from app.practice.checking.sheet import prose
from app.practice.checking.sheet.cells import SheetLine
from app.practice.checking.sheet.equations import SystemRow, read_system, system_row
from app.practice.checking.sheet.headers import Expected
from app.reading.grid import GridWord

_NUMBER = r"\((?P<number>[IVXLC]{1,9}|0)\)"
_NUMBERED = (regex(rf"{_NUMBER}:? (?P<text>[^<>≤≥]+)"), regex(rf"(?P<text>[^<>≤≥]+) {_NUMBER}"))
_PIVOT = regex(r"\[[^\[\]]*?([^\W\d_]\w*['+-]*)\]")
# An objective leads its equation, and its name has no number, unlike a slack's, unless it is x0.
_GOAL = regex(r"^-?([^\W\d_]+'?|(?<=-)x0) ")
# An equation's place among the lines, its number and its text.
Numbered = tuple[int, str, str]


def numbered_equations(lines: Sequence[SheetLine]) -> Iterator[Numbered]:
    """Those before any proof or analysis. A long one may go on over the next lines."""
    has_begun = False
    for i, line in enumerate(lines):
        if has_begun and prose.starts_analysis(line):
            return
        if not (match := next(filter(None, (pattern.fullmatch(line.text) for pattern in _NUMBERED)), None)):
            continue
        text, has_begun = match["text"], True
        for more in lines[i + 1 : i + 20]:
            if re.search(r"= ?\S.*(?<! [-+])$|= ?\S$", text) or not more.text or re.search(_NUMBER, more.text):
                break
            text += f" {more.text}"
        if BLANK in text and "=" in text:
            raise blank_error(GridWord(text, line.number, 1))
        if "=" in text:
            # The pivot is in brackets.
            yield i, match["number"], re.sub(r"[\[\]|]", "", text).strip()


def systems(found: Sequence[Numbered], lines: Sequence[SheetLine], expected: Expected) -> Iterator[list[SystemRow]]:
    """Each run of equations from (0) or (I) on that has the objective among them."""
    names = (*expected.conventions.variables, *expected.own_columns)
    expected = replace(expected, conventions=replace(expected.conventions, variables=names))
    opening = next((number for _, number, _ in found if number in ("0", "I")), "I")
    starts = [k for k, (_, number, _) in enumerate(found) if number == opening]
    for start, stop in zip(starts, [*starts[1:], len(found)], strict=False):
        check_time()
        # One equation may be quoted again in the work that follows its system.
        first = {number: (i, text) for i, number, text in reversed(found[start:stop])}
        rows = [
            (i, system_row(i, lines[i].number, text, expected, _GOAL.findall(text)))
            for i, text in sorted(first.values())
        ]
        if len(rows) < 2 or not any(row and row.goal for _, row in rows):
            continue
        if unread := [lines[i].number for i, row in rows if row is None]:
            message = N_("This equation could not be read. Write its terms on the left, and a number on the right.")
            raise InputError("syntax", message, line=unread[0], column=1)
        yield [row for _, row in rows if row]


def read_board(rows: Sequence[SystemRow], lines: Sequence[SheetLine], expected: Expected) -> TypedBoard:
    """The system as a tableau, with the pivot whose term is in brackets. An unused variable has its column."""
    unused = {c.name: TypedNumber(WithM()) for c in expected.forms[0].columns if not any(c.entries)}
    board = read_system([replace(rows[0], terms=unused | rows[0].terms), *rows[1:]], expected)
    marked = [(i, key(name)) for i, row in enumerate(rows) for name in _PIVOT.findall(lines[row.index].text)]
    return replace(board, stated=StatedPivot(marked[0])) if len(marked) == 1 else board
