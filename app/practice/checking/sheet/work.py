"""A whole solution as written: its boards, what is said after each, and perhaps a verdict."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from app.explain.maths import BAR
from app.explain.numerals import symbol
from app.explain.style import Style
from app.methods.spelling import name_key
from app.model.errors import N_, InputError
from app.model.lazy import regex
from app.model.limits import check_time
from app.model.numbers import Q
from app.model.problem import Problem
from app.model.standard import StandardForm
from app.practice.checking.boards import TypedBoard, key
from app.practice.checking.sheet import equations, headers, prose, roman
from app.practice.checking.sheet.cells import SheetLine, TypedCell, is_number
from app.practice.checking.sheet.equations import TypedEquation
from app.practice.checking.sheet.headers import Expected, Header, numbers_run, variable_columns
from app.practice.checking.sheet.labels import with_labels_first, with_numbers_as_labels
from app.practice.checking.sheet.markup import sheet_lines
from app.practice.checking.sheet.prose import TypedVerdict, is_on_bounds
from app.practice.checking.sheet.rows import is_ratio_row, is_worked_row, label_words, read_row
from app.practice.checking.sheet.tableaux import read_tableaux
from app.reading.decimal_marks import NUMERAL, settle
from app.reading.reader import Conventions

BOARDS = 40
_EQUATIONS = 300
_INDICES = regex(r"[^\W\d_]_?\{?[^\W_]{1,12}(?:,[^\W_]{1,12}){1,3}")
_BARRED = regex(r"(?:([a-zA-Z])[\u0304\u0305]|\\(?:bar|overline) ?\{?([a-zA-Z])\}?)_?\{?([0-9]{1,9})")
_POINT = regex(r"(?:[=:]|\b(?:is|at|é|em)) ?\([-0-9/., ]{1,40}[,;] [-0-9/.,; ]+\)")


@dataclass(frozen=True)
class Work:
    """All that was read from a sheet. `skipped` has the first line of each table that was taken for scratch work."""

    boards: tuple[TypedBoard, ...]
    claim: TypedVerdict | None
    skipped: tuple[int, ...] = ()
    large_m: Q | None = None
    # The line from which on the sheet is a proof or a sensitivity analysis, if it has one.
    analysis: int = 0
    # The line of a table after the last board that has all of a board's rows, but could not be read as one.
    unread: int = 0


def sheet_conventions(problem: Problem, texts: Iterable[str]) -> Conventions:
    """How the sheet's numbers are read: as the problem's, unless its own show the other decimal mark."""
    marks = settle((numeral for text in texts for numeral in NUMERAL.findall(text)), problem.decimal_mark)
    return Conventions(marks.decimal, problem.names, has_m=True)


def read_work(text: str, forms: Sequence[StandardForm], style: Style) -> Work:
    problem = forms[0].problem
    lines = _with_negatives(sheet_lines(_with_typed_indices(text, problem.names)))
    numbers = [each.text for line in lines if _is_row(line) for each in line.cells if is_number(each)]
    sums = [found.sum for line in lines if (found := equations.equation(line)) and "(" not in found.sum[:1]]
    reader = _SheetReader(lines, Expected.of(forms, sheet_conventions(problem, numbers or sums), style))
    if not reader.read_numbered_systems():
        reader.read()
    # Beside any other board, a system of equations is only the standard form, or scratch work.
    if not reader.boards and not reader.error:
        texts = [line.text for line in lines if "=" in line.text]
        reader.expected = replace(reader.expected, conventions=sheet_conventions(problem, texts))
        reader.read_systems()
    conventions = reader.expected.conventions
    if not reader.boards:
        if reader.error:
            raise reader.error
        if reader.skipped:
            message = N_("A tableau needs a row for each constraint, and its objective row, labelled z or -z.")
            raise InputError("syntax", message, line=reader.skipped[0], column=1)
        raise InputError("empty", N_("Type or paste your tableaux, with a blank line between one and the next."))
    boards = [prose.with_statements(board, said, conventions) for board, said in reader.boards]
    last = boards[-1]
    columns = [problem.names, *[list(last.names.values())] * last.form.has_basic_columns]
    columns += [[*problem.names, *sorted(name for name in last.spellings if name not in map(key, problem.names))]]
    claim = prose.read_claim(reader.boards[-1][1], columns, conventions)
    boards = _with_bars(boards, text, problem)
    return Work(
        tuple(boards), claim, tuple(reader.skipped), prose.large_m(lines, conventions), reader.analysis, reader.unread
    )


def _with_bars(boards: Sequence[TypedBoard], text: str, problem: Problem) -> list[TypedBoard]:
    """The lines are read without the bar of an artificial variable such as x̄4, but its name is quoted with it."""
    found = _BARRED.findall(unicodedata.normalize("NFKD", text))
    barred = {f"{a}{b}{number}": f"{a}{b}{BAR}{number}" for a, b, number in found}
    barred = {bare: name for bare, name in barred.items() if key(bare) not in map(key, problem.names)}
    return [
        replace(
            board,
            names={name: barred.get(spelt, spelt) for name, spelt in board.names.items()},
            rows=tuple(replace(row, label=barred.get(row.label, row.label)) for row in board.rows),
        )
        for board in boards
    ]


def _with_typed_indices(text: str, names: Sequence[str]) -> str:
    """The problem's x1_2 is printed with the subscript 1,2, whose comma must not part two cells.

    >>> _with_typed_indices("x_{1,2} = 1,2; 𝑥1,2", ["x1_2"])
    'x_{1_2} = 1,2; 𝑥1_2'
    """
    indexed = {name_key(name) for name in names if "," in symbol(name).sub}

    def respell(match: re.Match[str]) -> str:
        return match[0].replace(",", "_") if name_key(match[0]) in indexed else match[0]

    return _INDICES.sub(respell, text) if indexed else text


def _is_row(line: SheetLine) -> bool:
    run = numbers_run(line.cells)
    if sum(is_number(line.cells[j]) for j in run) < 2 or equations.equation(line) or is_on_bounds(line):
        return False
    if prose.is_sentence(line) or (not line.gridded and _POINT.search(line.text)):
        return False
    return line.gridded or (run.start < 7 and 3 * len(run) >= len(line.cells) - 6)


def _with_negatives(lines: Sequence[SheetLine]) -> Sequence[SheetLine]:
    """Accountants write (0.5) for -0.5. Such a sheet has no minus sign, and more brackets than its pivots take."""
    tables = [[line.cells for line in table] for is_row, table in groupby(lines, key=_is_row) if is_row]
    if any(is_number(each) and each.text.startswith("-") for table in tables for row in table for each in row):
        return lines
    found = [each for table in tables for each in _in_parentheses(table)]
    # The least ratio, at the end of its row, may be marked as well as the pivot.
    ends = {row[-1] for table in tables for row in table}
    if sum(each not in ends for each in found) <= len(tables):
        return lines
    negated = {each: replace(each, text=f"-{each.text}", marked=False) for each in found}
    return [replace(line, cells=tuple(negated.get(each, each) for each in line.cells)) for line in lines]


def _in_parentheses(table: Sequence[Sequence[TypedCell]]) -> list[TypedCell]:
    """The numbers in parentheses, but for a leading column of them, which numbers the equations."""
    rows = [[each for each in row if each.text] for row in table]
    numbering = [j for j in range(min(3, *map(len, rows))) if all(row[j].in_parentheses for row in rows)]
    return [c for row in rows for j, c in enumerate(row) if c.in_parentheses and is_number(c) and j not in numbering]


def _without_gaps(lines: Sequence[SheetLine]) -> list[SheetLine]:
    """Without the columns that are empty all the way down a table, and only set others apart."""
    kept: list[SheetLine] = []
    for _, run in groupby(lines, key=lambda line: line.gridded and len(line.cells)):
        table = list(run)
        if table[0].gridded and len(table) > 2:
            used = [j for j in range(len(table[0].cells)) if any(line.cells[j].text for line in table)]
            table = [replace(line, cells=tuple(line.cells[j] for j in used)) for line in table]
        kept += table
    return kept


class _SheetReader:
    """Goes down the lines once. Each board is kept with the lines that follow it."""

    def __init__(self, lines: Sequence[SheetLine], expected: Expected) -> None:
        self.lines, self.expected = _without_gaps([line for line in lines if not line.is_rule]), expected
        self.boards: list[tuple[TypedBoard, list[SheetLine]]] = []
        self.skipped: list[int] = []
        # Why the first table that could not be read was passed over.
        self.error: InputError | None = None
        self.analysis = self.unread = 0
        self._header: Header | None = None
        self._label_words: set[str] = set()

    def read(self) -> None:
        i = 0
        while i < len(self.lines):
            check_time()
            if self.boards and prose.starts_analysis(self.lines[i]):
                self.analysis = self.lines[i].number
                return
            stop = self._table(i) or self._dictionary(i)
            if not stop:
                self._add_prose(i, stop := i + 1)
            i = stop

    def read_systems(self) -> None:
        """Reads systems of equations as boards. A lone one beside a table is only the standard form."""
        has_tables, done = bool(self.skipped), 0
        for rows in equations.system_runs(self.lines, self.expected):
            if equations.is_whole_system(rows, self.expected):
                self._add_prose(done, rows[0].index)
                self._add(equations.read_system(rows, self.expected))
                done = rows[-1].index + 1
            elif len(rows) > self.expected.height() and any(len(row.terms) > 1 for row in rows):
                self.skipped.append(rows[0].line)
        self._add_prose(done, len(self.lines))
        if has_tables and len(self.boards) == 1:
            self.boards.clear()

    def read_numbered_systems(self) -> bool:
        """False if there are none, or if they only state the problem before its tableaux."""
        if not (numbered := list(roman.numbered_equations(self.lines))):
            return False
        conventions = sheet_conventions(self.expected.problem, (text for _, _, text in numbered))
        expected = replace(self.expected, conventions=conventions)
        systems = list(roman.systems(numbered, self.lines, expected))
        if not systems:
            return False
        later = range(systems[-1][-1].index + 1, len(self.lines))
        end = next((i for i in later if prose.starts_analysis(self.lines[i])), len(self.lines))
        if any(map(self._first_row, range(later.start, end))):
            return False
        self.expected, done = expected, 0
        for rows in systems:
            self._add_prose(done, rows[0].index)
            self._add(roman.read_board(rows, self.lines, self.expected))
            done = rows[-1].index + 1
        self._add_prose(done, end)
        self.analysis = self.lines[end].number if end < len(self.lines) else 0
        return True

    def _add_prose(self, start: int, stop: int) -> None:
        if self.boards:
            self.boards[-1][1].extend(self.lines[start:stop])

    def _add(self, board: TypedBoard) -> None:
        # The table of the problem's data looks like a condensed tableau, until a full one follows it.
        # Equations with no slacks may be set out before any basis is chosen.
        first = self.boards[0][0] if len(self.boards) == 1 else None
        if first and ((first.is_condensed and len(board.names) > len(first.names)) or self._has_no_basis(first)):
            self.skipped.append(self.boards.pop()[0].line)
        if self._completes_the_last(board):
            said = self.boards.pop()[1]
            self.boards[-1][1].extend(said)
        self.boards.append((board, []))
        self.unread = 0
        self.expected = replace(self.expected, before=board)
        if len(self.boards) > BOARDS:
            message = N_("There are more than {limit} tableaux, which is the limit here.")
            raise InputError("too-large", message, line=board.line, limit=BOARDS)

    def _completes_the_last(self, board: TypedBoard) -> bool:
        """Whether this is the whole of a dictionary whose changed rows were worked out just before it."""
        if len(self.boards) < 2 or not board.form.is_equations:
            return False
        before, last, new = ({key(row.label) for row in b.body} for b in (*(b for b, _ in self.boards[-2:]), board))
        return last < new and len(last) < len(before)

    def _has_no_basis(self, board: TypedBoard) -> bool:
        is_bare = board.form.has_basic_columns and not any(row.label for row in board.body)
        missing = sum(not board.unit_columns(row) for row in board.body) if is_bare else 0
        return missing > 0 and len(self.expected.slacks) < len(board.body)

    def _first_row(self, i: int) -> int:
        """Where the rows start if line `i` is a header, and else 0. A title may take a second line."""
        if i >= len(self.lines) or not variable_columns(self.lines[i].cells, self.expected):
            return 0
        for k, line in enumerate(self.lines[i + 1 : i + 4], start=i + 1):
            if _is_row(line):
                return k
            if variable_columns(line.cells, self.expected) or (line.cells and not line.gridded and len(line.cells) > 3):
                break
        return 0

    def _table(self, i: int) -> int:
        """Reads a table that starts at this line, and returns where it ends. 0 if none starts here."""
        lines = self.lines
        above = lines[i] if _is_row(lines[i]) and self._first_row(i + 1) else None
        at = i + bool(above)
        start = self._first_row(at)
        if not start and not _is_row(lines[i]):
            return 0
        stop = self._end_of_rows(start or i, has_header=bool(start))
        typed = with_numbers_as_labels([line for line in lines[start or i : stop] if line.cells])
        before, header = self.expected.before, None
        titles, rows = with_labels_first(lines[at] if start else None, typed, self.expected)
        if titles:
            header = self._read_header(titles, rows) if len(rows) > 1 and self._is_wide(titles) else None
        elif len(rows) > self.expected.height(len(rows)) and not self._is_scratch(rows):
            header = headers.implied_header(rows, self._header, self.expected)
        self._add_prose(i, at)
        if header:
            for board in read_tableaux(header, above, rows, self.expected):
                self._add(board)
        if header and self.expected.before is not before:
            self._header, self._label_words = header, {word for line in rows for word in label_words(line)}
            # Any other line among the rows speaks of the board above it.
            for line in rows:
                if is_ratio_row(line) or not (is_on_bounds(line) or read_row(line, header, has_margin=True)):
                    next((said for board, said in self.boards[::-1] if board.line <= line.number), []).append(line)
        else:
            self._add_prose(at, stop)
            is_like_board = header or (len(rows) > self.expected.height() and len(numbers_run(rows[0].cells)) > 3)
            self.skipped += [lines[i].number] * bool(is_like_board)
            if header and before and len(rows) >= len(before.rows):
                self.unread = self.unread or lines[i].number
        return stop

    def _is_scratch(self, rows: Sequence[SheetLine]) -> bool:
        """Whether these rows, which have no header, are working: most of their labels say how they were found."""
        worked = sum(is_worked_row(line, self._label_words, self.expected) for line in rows)
        return bool(self.boards) and 2 * worked > len(rows)

    def _read_header(self, line: SheetLine, rows: Sequence[SheetLine]) -> Header | None:
        """None for a table with no right-hand side, which is scratch work unless it has the last board's columns."""
        try:
            return headers.read_header(line, rows, self.expected)
        except InputError as error:
            before = self.expected.before
            width = len(variable_columns(line.cells, self.expected))
            if before and len(rows) >= len(before.rows) and width == len(before.names) > len(self.expected.own_columns):
                raise
            self.error = self.error or error
            return None

    def _is_wide(self, header: SheetLine) -> bool:
        """Whether a header has enough variables for a board. A table of ratios has one or two as well."""
        least = min(len(form.columns) - len(form.rows) for form in self.expected.forms)
        return len(variable_columns(header.cells, self.expected)) >= least

    def _end_of_rows(self, start: int, has_header: bool) -> int:
        lines, stop = self.lines, start + 1
        while stop < len(lines) and not self._first_row(stop):
            line, count = lines[stop], sum(bool(each.cells) for each in lines[start:stop][:200])
            if _is_row(line):
                # A row of costs belongs to the header below it.
                if self._first_row(stop + 1) and len(numbers_run(line.cells)) < len(numbers_run(lines[start].cells)):
                    break
            elif not line.cells:
                # Text that was copied from a page may have a blank line after every row.
                is_short = has_header and count <= self.expected.height(count + 1)
                if not (is_short and stop + 1 < len(lines) and _is_row(lines[stop + 1])):
                    break
            elif not is_ratio_row(line) and not (line.gridded and lines[start].gridded) and "|" not in line.text:
                break
            stop += 1
        return stop

    def _dictionary(self, i: int) -> int:
        """Reads a dictionary that starts at this line, and returns where it ends. 0 if none starts here."""
        found, stop = self._equations(i)
        around = (*self.lines[max(i - 1, 0) : i], *self.lines[stop : stop + 1])
        is_apart = not any(line.cells and not is_ratio_row(line) for line in around)
        # Each equation, or only the objective, may be displayed on its own.
        while found and not equations.is_whole(found, self.expected) and len(found) < _EQUATIONS:
            gap = next((k for k, line in enumerate(self.lines[stop : stop + 6]) if line.cells), 0)
            more, end = self._equations(stop + gap)
            repeats = {key(each.label) for each in found} & {key(each.label) for each in more}
            if not gap or not more or repeats or equations.is_whole(more, self.expected):
                break
            if len(more) > 1 and len(found) > 1:
                break
            found, stop, is_apart = found + more, end, False
        # Equations that fill a paragraph may be a dictionary that lacks a row. Others are scratch work.
        may_be = is_apart or equations.is_whole(found, self.expected)
        if not may_be or (board := equations.read_dictionary(found, self.expected)) is None:
            return 0
        self._add(board)
        return stop

    def _equations(self, start: int) -> tuple[list[TypedEquation], int]:
        """Those on the lines from `start` on, up to a label that comes again, and where they end."""
        found: list[TypedEquation] = []
        for k, line in enumerate(self.lines[start : start + _EQUATIONS], start=start):
            if (each := equations.equation(line)) and all(key(each.label) != key(old.label) for old in found):
                found.append(each)
            elif found and (longer := equations.with_next_line(found[-1], line)):
                found[-1] = longer
            else:
                return found, k
        return found, min(start + _EQUATIONS, len(self.lines))
