"""The tableaux in a table. It may hold several under one header, or none if it is only scratch work."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from app.model.errors import N_
from app.model.lazy import regex
from app.model.numbers import ONE, ZERO, Q
from app.practice.checking.boards import (
    COLUMNS,
    SIZE,
    TABLEAU,
    UNWRITTEN,
    StatedPivot,
    TypedBoard,
    TypedNumber,
    TypedRow,
    key,
)
from app.practice.checking.sheet import cells
from app.practice.checking.sheet.cells import SheetLine, TypedCell
from app.practice.checking.sheet.headers import Expected, Header, name_in, numbers_run, title
from app.practice.checking.sheet.prose import LEAVES, is_on_bounds
from app.practice.checking.sheet.rows import (
    TableRow,
    assign_label,
    is_multiple,
    is_ratio_row,
    objective_places,
    read_row,
    with_mixed_numbers,
)

_LEAVING = regex(rf"(?i)^(?:←|→|<-+|-+>|⇐)$|\b(?:{LEAVES})\b")


def read_tableaux(
    header: Header, above: SheetLine | None, lines: Sequence[SheetLine], expected: Expected
) -> Iterator[TypedBoard]:
    """The boards under one header. `above` is a row of costs over it."""
    SIZE.check(0, len(header.names) - 2)
    header = _with_variables_names(header, lines, expected)
    lines = with_mixed_numbers(lines, header, expected)
    keys = [key(name_in(each)).removeprefix("-") for each in header.names]
    has_margin = sum(len(numbers_run(line.cells)) > len(header.span) for line in lines) > 1
    body = (line for line in lines if not (is_ratio_row(line) or is_on_bounds(line)))
    rows = [row for line in body if (row := read_row(line, header, has_margin))]
    if not rows or any(is_multiple(row, keys) for row in rows):
        return
    goals = _objective_columns(header, keys, rows, expected)
    names = [name for j, name in enumerate(keys) if j not in goals]
    is_narrow = len(names) <= len(expected.own_columns)
    is_condensed = (is_narrow and bool(expected.slacks)) or all(each.text.startswith("-") for each in header.names)
    for row in rows:
        assign_label(row, names, expected, is_condensed)
        if own := [j for j in goals if _value(row.entries[j], expected)]:
            row.kind = "objective"
            row.label = row.label or (name_in(header.names[own[0]]) if header.is_typed else "")
    costs, rows = _costs_above(above, header), _without_scratch(rows, expected)
    groups = list(_groups(rows, expected))
    for group in groups:
        if _assign_kinds(group, names, expected):
            board = _board(header, goals, [*costs, *group], expected)
            last_line = expected.before.line if expected.before else 0
            line = header.names[0].line if group is groups[0] and header.names[0].line > last_line else 0
            board = replace(board, line=line or group[0].start.line)
            if len(groups) == 1:
                board = replace(board, ratio_row=_ratio_row(header, lines, expected))
            expected = replace(expected, before=board)
            yield board


def _with_variables_names(header: Header, lines: Sequence[SheetLine], expected: Expected) -> Header:
    """Some books title a column by its vector, A3 or P3, and label a row by its variable, x3."""
    titles = [key(name_in(each)) for each in header.names]
    numbers = range(1, len(titles) + 1)
    are_vectors = any(titles == [f"{letter}{j}" for j in numbers] for letter in "apy")
    has_x = any(re.fullmatch("x[0-9]+", key(each.text)) for line in lines for each in line.cells)
    if not (are_vectors and has_x) or expected.is_variable(titles[0]):
        return header
    return replace(header, names=tuple(replace(each, text=f"x{j}") for j, each in enumerate(header.names, start=1)))


def _value(cell: TypedCell | None, expected: Expected) -> Q:
    """Enough of a number to tell the layout by."""
    found = cell and cells.ratio(cell, expected.conventions)
    return found.value.m or found.value.plain if found else ZERO


def _values(rows: Sequence[TableRow], expected: Expected, skipped: Sequence[int] = ()) -> list[list[Q]]:
    return [
        [_value(each, expected) for j, each in enumerate((*row.entries, row.rhs)) if j not in skipped] for row in rows
    ]


def _objective_columns(header: Header, keys: Sequence[str], rows: Sequence[TableRow], expected: Expected) -> list[int]:
    """The objective's own columns, in books that give it one. Under p or w, only the numbers tell it from a slack."""
    unknown = [j for j, name in enumerate(keys) if not expected.is_known(name) and not re.search("[0-9]", name)]
    # Some books call phase one's objective x0, and others an artificial variable.
    unknown += [0] * (keys[0] == "x0" and not expected.is_known("x0"))
    named = [j for j in unknown if keys[j] in ("z", "obj", key(expected.problem.objective_name))]
    named += [0] * (expected.is_goal(keys[0]) and 0 not in named)
    if not unknown:
        return []
    # No slack stands before the problem's variables, so a first column that only its own row fills is the objective's.
    filled = [row for row in rows if _value(row.entries[0], expected)]
    is_own = bool(filled) and all(keys[0] in (title(each).lstrip("-") for each in row.stubs) for row in filled)
    has_another = any(title(each).lstrip("-") in ("z", "w") for row in rows for each in row.stubs)
    named += [0] * (0 in unknown and 0 not in named and is_own and not (keys[0] == "x0" and has_another))
    first = rows[: expected.height(len(rows)) + 2]
    first = first[:-1] if len(rows) > len(first) else first
    count, values = len(first) - expected.height(len(first)), _values(first, expected)
    if count < 1 or count > 2:
        return named
    places = objective_places(_values(first, expected, [j for j in unknown if j == 0]), count, expected)
    in_goal = [j for j in unknown if (used := {i for i, row in enumerate(values) if row[j]}) and used <= set(places)]
    return sorted({*named, *in_goal})


def _costs_above(line: SheetLine | None, header: Header) -> list[TableRow]:
    if line is None:
        return []
    entries = [line.cells[j] for j in numbers_run(line.cells) if line.cells[j].text]
    if header.gridded and line.gridded and len(entries) != len(header.names):
        entries = list(line.cells[header.first :][: len(header.names)])
    is_whole = len(entries) == len(header.names) and all(map(cells.is_number, entries))
    # Columns may be numbered there too.
    is_count = [each.text for each in entries] == [str(j + 1) for j in range(len(entries))]
    return [TableRow([], entries, None, label="cj", kind="cj")] if is_whole and not is_count else []


def _without_scratch(rows: list[TableRow], expected: Expected) -> list[TableRow]:
    """In a spreadsheet, rows such as “new pivot row” may follow a labelled tableau with no gap."""
    kinds = [row.kind for row in rows]
    whole = kinds.index(None) if None in kinds else len(rows)
    is_whole = "objective" in kinds[:whole] and kinds[:whole].count("basic") == expected.height(whole)
    is_worded = any(re.search(r"[^\W\d]{3}", each.text) for row in rows[whole : whole + 1] for each in row.stubs)
    return rows[:whole] if is_whole and is_worded and len(rows) - whole > 1 else rows


def _groups(rows: list[TableRow], expected: Expected) -> Iterator[list[TableRow]]:
    """The rows of each tableau, where several follow one another under one header."""
    height = expected.height(len(rows))
    is_goal = [row.kind in ("objective", "zj", "cj") for row in rows]
    if not any(is_goal) and any(row.kind for row in rows):
        is_goal = [not row.kind for row in rows]
    if len(rows) < 2 * (height + 1) or sum(is_goal) == 1 or is_goal.count(False) < 2 * height:
        yield rows
    elif not any(is_goal):
        size = next((size for size in (height + 1, height + 2) if not len(rows) % size), len(rows))
        yield from (rows[i : i + size] for i in range(0, len(rows), size))
    else:
        starts = [i for i in range(1, len(rows)) if is_goal[i] == is_goal[0] != is_goal[i - 1]]
        yield from (rows[a:b] for a, b in zip([0, *starts], [*starts, len(rows)], strict=True))


def _assign_kinds(rows: list[TableRow], names: Sequence[str], expected: Expected) -> bool:
    """Gives every row its kind. False for a scratch table, which has too few rows."""
    SIZE.check(len(rows) - len(names) - 5, 0)
    reduced = [row for row in rows if row.kind == "objective" and row.label in ("cj-zj", "zj-cj")]
    for row in rows:
        if len(reduced) == 1 and row.kind == "objective" and row is not reduced[0] and key(row.label) in ("z", "w"):
            row.kind, row.label = "zj", "zj"
    bare = [row for row in rows if row.kind is None]
    kinds = [row.kind for row in rows]
    height = expected.height(len(rows))
    if expected.before and expected.problem.has_integers:
        height += len(names) - len(expected.before.names)
    spare = kinds.count("basic") + len(bare) - height
    if bare and "basic" in kinds and ("objective" not in kinds or spare == len(bare)):
        chosen = bare if len(bare) <= max(spare, 1) else [bare[-1]]
    elif bare and 0 < spare <= 2 - kinds.count("objective") and not ("objective" in kinds and not expected.before):
        chosen = [bare[i] for i in objective_places(_values(bare, expected), min(spare, len(bare)), expected)]
    else:
        chosen = []
    for row in bare:
        row.kind = "objective" if any(row is each for each in chosen) else "basic"
        row.label *= row.kind == "objective"
    sums = [row for row in rows if row.kind == "zj"]
    if len(sums) == 1 and not any(row.kind == "objective" for row in rows) and any(_values(sums, expected)[0]):
        sums[0].kind, sums[0].label = "objective", "z"
    kinds = [row.kind for row in rows]
    body = kinds.count("basic")
    is_labelled = all(row.label for row in rows if row.kind == "basic")
    if not body or (body < height and not (is_labelled and "objective" in kinds)):
        return False
    if "objective" not in kinds or (not is_labelled and len(names) <= len(expected.own_columns) and expected.slacks):
        return False
    if kinds.count("objective") > 2 or kinds.count("cj") > 1 or kinds.count("zj") > 1:
        raise rows[0].start.error(N_("A tableau needs its objective row, labelled z or -z. Phase one may add a row w."))
    return True


def _board(header: Header, goals: Sequence[int], table: Sequence[TableRow], expected: Expected) -> TypedBoard:
    titles = {j: each for j, each in enumerate(header.names) if j not in goals}
    by_columns = all(each.text.startswith("-") for each in titles.values())
    names: dict[str, str] = {}
    # S1 and s1 may be two variables. Names are compared whatever their case, so the second gains a prime.
    primed: dict[str, str] = {}
    for each in titles.values():
        name = name_in(each).removeprefix("-")
        if key(name) in names and names[key(name)] != name:
            name = primed.setdefault(name, f"{name}'")
        if key(name) in names:
            raise each.error(N_("{name} is listed twice."), name=name)
        names[key(name)] = name
    rows, conventions = [], expected.conventions
    for row in table:
        assert row.kind
        kind = "nonbasic" if by_columns and key(row.label) in names else row.kind
        if row.kind == "cj" and sum(each.kind == "cj" for each in table) > 1 and row is table[0]:
            continue
        numbers: dict[str | None, TypedNumber] = {
            name: cells.number(row.entries[j], conventions) for j, name in zip(titles, names, strict=True)
        }
        if kind != "cj" and (row.rhs or kind == "basic"):
            numbers[None] = cells.number(row.rhs, conventions) if row.rhs else UNWRITTEN
        scale = next((abs(value) for j in goals if (value := _value(row.entries[j], expected))), ONE)
        ratio = _ratio(row, header, expected) if kind == "basic" else None
        rows.append(
            TypedRow(kind, primed.get(row.label, row.label), numbers, scale if kind == "objective" else ONE, ratio)
        )
    kept = table[len(table) - len(rows) :]
    stated = _marked_pivot(kept, dict(zip(titles, names, strict=True)), titles)
    form = COLUMNS if by_columns else TABLEAU
    return TypedBoard(form, 0, names, tuple(rows), header.rhs_left, stated, header.is_typed, bool(goals))


def _ratio(row: TableRow, header: Header, expected: Expected) -> TypedNumber | None:
    if header.ratio is None:
        found = [each for each in row.margin[:1] if re.fullmatch(r"[^=]+/[^=]+[=≈][^=]+", each.text)]
    else:
        found = row.margin[header.ratio :][:1]
    return cells.ratio(found[0], expected.conventions) if found else None


def _ratio_row(header: Header, lines: Sequence[SheetLine], expected: Expected) -> dict[str, TypedNumber]:
    """The dual simplex's ratios stand under their columns. In plain text, each ends where its title does."""
    found = {}
    for line in filter(is_ratio_row, lines):
        for j, name in enumerate(header.names):
            under = [each for each in line.cells if each.end == name.end and "/" not in each.text]
            under = list(line.cells[header.first + j :][:1]) if header.gridded and line.gridded else under
            if under and (ratio := cells.ratio(under[0], expected.conventions)):
                found[key(name_in(name)).removeprefix("-")] = ratio
    return found


def _marked_pivot(rows: Sequence[TableRow], names: dict[int, str], titles: dict[int, TypedCell]) -> StatedPivot:
    """A lone marked entry is the pivot. An arrow or a word beside a row or a title names half of it."""
    spots = [
        (i, names[j]) for i, row in enumerate(rows) for j in names if row.entries[j].marked and row.kind == "basic"
    ]
    entering = [names[j] for j, each in titles.items() if re.search("[↑↓]", each.text)]
    leaving = [
        i
        for i, row in enumerate(rows)
        if row.kind == "basic"
        and _LEAVING.search(" ".join(each.text for each in row.margin[-2:] if not cells.is_number(each)))
    ]
    return StatedPivot(spots[0] if len(spots) == 1 else None, tuple(entering), (), tuple(leaving * (len(leaving) == 1)))
