"""What the problem leads one to expect of a board, and which of a tableau's columns are variables, values or ratios."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median_high

from app.explain.notation import Notation
from app.explain.style import Style
from app.methods.simplex.bases import eliminate
from app.model.errors import N_
from app.model.lazy import regex
from app.model.numbers import ZERO, Q
from app.model.problem import Problem
from app.model.standard import StandardForm
from app.practice.checking.boards import TypedBoard, key
from app.practice.checking.sheet.cells import ARROWS, SheetLine, TypedCell, is_blank, is_corner, is_number, ratio
from app.reading.pasted.scanning import fold
from app.reading.reader import Conventions


@dataclass(frozen=True)
class Expected:
    """What the next board should look like. `forms` are the standard forms that a sheet may start from.

    `heights` count their rows, with and without the redundant ones. `before` is the last board that was read.
    `goals` are the keys of the names that the `notation` in use gives the objective and phase one's.
    """

    forms: Sequence[StandardForm]
    conventions: Conventions
    heights: Sequence[int]
    notation: Notation
    goals: tuple[str, ...]
    before: TypedBoard | None = None

    @classmethod
    def of(cls, forms: Sequence[StandardForm], conventions: Conventions, style: Style) -> "Expected":
        heights = [len(rows) for form in forms for rows in (form.rows, eliminate(form, []).tableau.rows)]
        own = style.problem.objective_name
        # Elsewhere x0 is an artificial variable, so only its place tells what it is.
        goals = [key(name) for name in (own, style.shown.get(own, own), style.phase_one_name) if name != "x0"]
        return cls(forms, conventions, heights, style.notation, tuple(goals))

    @property
    def problem(self) -> Problem:
        return self.forms[0].problem

    def is_variable(self, name: str) -> bool:
        """Whether it is one of the problem's variables, or a part of one such as x1+ or x1'."""
        return key(name).rstrip("+-'") in map(key, self.problem.names)

    def is_known(self, name: str) -> bool:
        return self.is_variable(name) or bool(self.before and key(name) in self.before.spellings)

    def is_goal(self, name: str) -> bool:
        """Whether the notation calls an objective so, with either sign."""
        return key(name).lstrip("-") in self.goals and not self.is_known(name.lstrip("-"))

    @property
    def own_columns(self) -> list[str]:
        """The columns that stand for the problem's variables."""
        return [part for change in self.forms[0].substitutions for part in change.parts]

    @property
    def slacks(self) -> list[str]:
        return [row.slack for row in self.forms[0].rows if row.slack]

    @property
    def width(self) -> int:
        """How many columns a full tableau has, besides any artificial ones."""
        return len(self.own_columns) + len(self.slacks)

    def height(self, rows: int = 0) -> int:
        """How many constraints to expect in a board that has so many rows in all."""
        if self.before:
            return len(self.before.body)
        return max((height for height in self.heights if height < rows), default=min(self.heights))

    def likeness(self, entries: Sequence[Q], rhs: Q) -> int:
        """How many of a row's first entries, and its right-hand side, some constraint has too, signs aside."""
        form, count = self.forms[0], len(self.own_columns)
        typed = [abs(each) for each in (*[*entries, *[ZERO] * count][:count], rhs)]
        rows = ([*(column.entries[i] for column in form.columns[:count]), b] for i, b in enumerate(form.rhs))
        return max((sum(a == abs(b) for a, b in zip(typed, row, strict=False)) for row in rows), default=0)


RATIO = regex(r"ratio|raz[ao]|rapport|θ|t[h]?eta|quo[ct]|cocie|relac|divis|bloq|^min|^test|^q$|.+/.+")
_RHS = regex(
    r"b[i0']?|β|rhs|[lt]\.?[di]\.?|r\.h\.s\.?|sol.*|val[ou].*|const.*|ans.*|res[up].*|total|[pa]0|qu?an?t.*|qty|qtd.*"
    r"|lado.*|right.*|term.*|ind.*|recurso.*|cte|=|1"
)
_STUB = regex(
    r"bas.*|var.*|v\.?b\.?|b\.?v\.?|[cxy]b[ij]?|c[ijk]|eq.*|ec.*|row|linha|fila|it|iter.*|n[oº°]\.?(?:d[ae].*)?|on"
)
_NAME = regex(r"-?(?:[^\W\d_]\w{0,10}[0-9]|[^\W\d_](?:_?[^\W\d_])?)(?:'{1,2}|[+-])?")
_REMARK = regex(r"(?<=\w) \([^()]*\)$")
_INDEXED = regex(r"-?\D+[0-9]+\W*")


@dataclass(frozen=True)
class Header:
    """A tableau's titles. The variables' `names` start at index `first`, and the right-hand side is at `rhs`."""

    titles: tuple[TypedCell, ...]
    first: int
    names: tuple[TypedCell, ...]
    rhs: int
    gridded: bool
    # Whether the sheet itself gave the names.
    is_typed: bool = True

    @property
    def rhs_left(self) -> bool:
        return self.rhs < self.first

    @property
    def span(self) -> range:
        """The columns from the first number of a row to its last."""
        return range(min(self.first, self.rhs), max(self.first + len(self.names), self.rhs + 1))

    @property
    def ratio(self) -> int | None:
        """The place of the column of ratios, counted from the end of the span."""
        after = self.titles[self.span.stop :]
        return next((i for i, each in enumerate(after) if RATIO.search(title(each))), None)


def title(cell: TypedCell) -> str:
    return key(fold(name_in(cell)))


def name_in(cell: TypedCell) -> str:
    """A title without its arrows, and without a cost or a remark in brackets after it."""
    return _REMARK.sub("", cell.text.strip(f"{ARROWS}*: ")).replace(" ", "")


def numbers_run(cells: Sequence[TypedCell]) -> range:
    """The longest run of numbers, with any dashes among them."""
    best, start = range(0), None
    for i, each in enumerate(cells):
        if is_number(each):
            start = i if start is None else start
            best = max(best, range(start, i + 1), key=len)
        elif not is_blank(each):
            start = None
    return best


def _is_name(cell: TypedCell, expected: Expected) -> bool:
    name = name_in(cell)
    if expected.is_known(name.removeprefix("-")):
        return True
    return bool(_NAME.fullmatch(name)) and not any(each.fullmatch(title(cell)) for each in (_RHS, _STUB))


def variable_columns(cells: Sequence[TypedCell], expected: Expected) -> range:
    """The cells that name variables. Empty unless the line is a header."""
    if sum(map(is_number, cells)) > 1:
        return range(0)
    named = [_is_name(each, expected) for each in cells]
    sure = [i for i, each in enumerate(cells) if named[i] and expected.is_known(name_in(each).removeprefix("-"))]
    sure = sure or [i for i, each in enumerate(cells) if named[i] and re.fullmatch(r".*[0-9]|[xya]", title(each))]
    if not sure:
        return range(0)
    start, stop = sure[0], sure[0] + 1
    goals = ("z", "w", "p", "f", *(goal[:1] for goal in expected.goals))
    while start and named[start - 1]:
        if not _INDEXED.fullmatch(name := title(cells[start - 1])) and name.lstrip("-")[:1] not in goals:
            break
        start -= 1
    # On the left, A0 is the right-hand side. Here it is an artificial variable.
    while stop < len(cells) and (named[stop] or title(cells[stop]) == "a0"):
        # A second b is the right-hand side, and θ is no variable.
        name = title(cells[stop])
        if (name == "b" and "b" in map(title, cells[start:stop])) or name == "θ":
            break
        stop += 1
    # Variables under words of the sheet's own come before its numbered slacks.
    while start and stop - start < expected.width and not expected.is_known(cells[start].text):
        word = title(cells[start - 1])
        is_title = _RHS.fullmatch(word) or _STUB.fullmatch(word)
        if is_title or not word.isalpha() or stop - sure[0] != len(expected.slacks):
            break
        start -= 1
    beside = (*cells[max(start - 1, 0) : start], *cells[stop : stop + 1])
    return range(start, stop) if stop - start > 1 or any(_RHS.fullmatch(title(each)) for each in beside) else range(0)


def read_header(line: SheetLine, rows: Sequence[SheetLine], expected: Expected) -> Header:
    cells, core = line.cells, variable_columns(line.cells, expected)
    longest = [row for row in rows if len(numbers_run(row.cells)) >= len(core)] or rows

    def holds_numbers(j: int) -> bool:
        return 2 * sum(0 <= j < len(row.cells) and is_number(row.cells[j]) for row in longest) > len(longest)

    gridded = line.gridded and all(row.gridded for row in rows)
    # A header may lack the empty cell above the labels.
    gridded &= all(is_number(each) or is_blank(each) for row in longest[:2] for each in row.cells[core.start :][:1])
    gridded &= any(map(holds_numbers, core))
    if not gridded:
        cells = tuple(each for each in cells if each.text)
        core = variable_columns(cells, expected)
    spare = median_high(_count(row.cells) for row in longest) - len(core)
    after = [j for j in range(core.stop, len(cells)) if not RATIO.search(title(cells[j]))][:2]
    before = range(core.start - 1, -1, -1)
    titled = [j for j in (*after, *before) if _RHS.fullmatch(title(cells[j]))]
    # Some books put the values under x_B.
    titled += [j for j in before if title(cells[j]) == "xb" and (gridded or (spare > 0 and core.start > 1))]
    titled = [j for j in titled if not gridded or holds_numbers(j)]
    if titled and (gridded or titled[0] in (core.start - 1, core.stop)):
        rhs = titled[0]
    elif holds_numbers(core.stop) if gridded else spare > 0:
        is_ratio = core.stop < len(cells) and RATIO.search(title(cells[core.stop])) and title(cells[core.stop]) != "q"
        rhs = core.stop
        if is_ratio and not _INDEXED.fullmatch(title(cells[core.stop - 1])):
            rhs, core = core.stop - 1, core[:-1]
        elif not gridded and (is_ratio or core.stop == len(cells)) and _starts_with_rhs(longest, expected):
            # The values have no title, and must not take that of the labels.
            cells = (*cells[: core.start], TypedCell("", line.number, 1), *cells[core.start :])
            rhs, core = core.start, range(core.start + 1, core.stop + 1)
    elif gridded and holds_numbers(core.start - 1) and _INDEXED.fullmatch(title(cells[core.stop - 1])):
        rhs = core.start - 1
    elif len(core) > 1 and not _INDEXED.fullmatch(title(cells[core.stop - 1])):
        rhs, core = core.stop - 1, core[:-1]
    else:
        raise cells[core.stop - 1].error(N_("The tableau has no right-hand side. Add that column, under the title b."))
    return Header(cells, core.start, cells[core.start : core.stop], rhs, gridded)


def _count(cells: Sequence[TypedCell]) -> int:
    run = numbers_run([each for each in cells if each.text])
    return len(run) + any(map(is_corner, [each for each in cells if each.text][run.stop : run.stop + 1]))


def _starts_with_rhs(rows: Sequence[SheetLine], expected: Expected) -> bool:
    """Where the values have no title: on the notation's side, unless only the other gives the problem's own rows."""
    if expected.before:
        return expected.before.rhs_left
    left, right = _fit(rows, expected, 1, 0), _fit(rows, expected, 0, -1)
    if expected.notation.titles == "none":
        usual = expected.notation.rhs == "left"
    elif any(each.text.endswith("=") for row in rows for each in row.cells[: numbers_run(row.cells).start]):
        # A row that begins x4 = 2 gives its variable's value first.
        usual = True
    else:
        return left > right
    whole = len(expected.own_columns) + 1
    fitting = [sum(_fit([row], expected, *side) == whole for row in rows) for side in ((0, -1), (1, 0))]
    return usual != (fitting[usual] < expected.height(len(rows)) <= fitting[not usual])


def _fit(rows: Sequence[SheetLine], expected: Expected, first: int, rhs: int) -> int:
    """How like the constraints the rows are, if their entries start at `first`."""
    total = 0
    for row in rows:
        found = (ratio(row.cells[j], expected.conventions) for j in numbers_run(row.cells))
        if values := [each.value.plain for each in found if each]:
            total += expected.likeness(values[first:], values[rhs])
    return total


def implied_header(rows: Sequence[SheetLine], last: Header | None, expected: Expected) -> Header | None:
    """A header for a matrix with no titles: the last one, or else the problem's variables and then its slacks."""
    width = median_high(_count(row.cells) for row in rows)
    if last and width == len(last.span):
        return replace(last, gridded=last.gridded and all(len(row.cells) == len(last.titles) for row in rows))
    if last and last.is_typed:
        return replace(last, gridded=False) if 0 < width - len(last.span) < 3 and last.span.start else None
    at, own, slacks = rows[0].cells[0], expected.own_columns, expected.slacks
    if width <= expected.width or len(rows) <= expected.height(len(rows)):
        return None
    layouts = [(0, -1), (1, 0), (1, -1)]
    first, rhs = max(layouts, key=lambda layout: _fit(rows, expected, *layout))
    if last:
        first, rhs = int(last.rhs_left or last.names[0].text == _OBJECTIVE), 0 if last.rhs_left else -1
    elif _fit(rows, expected, first, rhs) < (len(own) + 1) * expected.height(len(rows)) * 2 // 3:
        return None
    leads = (first, rhs) == (1, -1)
    # The objective's own column, if there is one, comes first or last.
    ends = [row.cells[numbers_run(row.cells).stop - 2].text for row in rows]
    closes = not leads and rhs == -1 and width > expected.width + 1 and set(ends[:-1]) == {"0"}
    closes = last.names[-1].text == _OBJECTIVE if last else closes and ends[-1] == "1"
    count = width - 1 - leads - closes
    names = [*own, *slacks, *(f"art{i}" for i in range(1, count))][:count]
    names = [_OBJECTIVE] * leads + names + [_OBJECTIVE] * closes
    titles = tuple(TypedCell(name, at.line, at.column) for name in names)
    return Header(titles, 0, titles, -1 if rhs == 0 else len(names), gridded=False, is_typed=False)


_OBJECTIVE = "obj"
