"""Matches the first board with the problem: which row is which constraint, and what the student calls each slack."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, combinations, islice, product

from app.methods.simplex import ratios
from app.methods.simplex.bases import artificial_column, eliminate
from app.methods.simplex.starts import from_slacks, with_one_artificial
from app.methods.simplex.tableau import Tableau, unit
from app.model.errors import InputError
from app.model.numbers import ONE, ZERO, Q, WithM, dot, total
from app.model.rounding import verdict
from app.model.standard import Column, StandardForm
from app.practice.checking.boards import UNWRITTEN, TypedBoard, TypedRow, key
from app.practice.checking.comparison import BoardComparer, BoardComparison, best_fit
from app.practice.checking.student import CannotFollow, SheetContext, StudentState, with_typed_row

# The usual names of a single artificial variable for every row, which are tried as that first.
SINGLE = ("x0", "a0", "r0")
# The student's key for each column, by its name here, and the artificial columns.
Naming = tuple[dict[str, str], list[Column]]
# For each row of the board, the equation that it is like, and the sign that makes it so.
Matching = list[tuple[int, int]]
_MATCHINGS = 8


def match_initial_board(
    context: SheetContext, board: TypedBoard, at_upper: Sequence[str], may_be_unpriced: bool
) -> tuple[BoardComparison, list[str]]:
    """The comparison that fits the board best, and the key of each row's basic variable."""
    form, style = context.form, context.style
    if any(row.cells[None].value.m for row in board.body):
        return _with_artificial_constraint(context, board, at_upper)
    if len(board.body) > len(form.rows) or len(board.body) < len(eliminate(form, []).tableau.equations):
        about = {"found": len(board.body), "needed": len(form.rows)}
        said = style.say("Its constraints take {found} rows, but the problem’s standard form has {needed}.", **about)
        raise CannotFollow(said)
    if form.has_bounds and not board.form.shows_values and not board.nonbasic_values:
        raise CannotFollow(
            style.say("It does not show at which bound each variable sits. Give the {-tableau}, with its values.")
        )
    own = _own_names(form, board)
    tries = (
        (BoardComparer(student, board, labels, student.tableau, may_be_unpriced=may_be_unpriced).compare(), labels)
        for labels in _labellings(context, board)
        for naming in _namings(context, board, labels, own)
        for priced in _with_large_m(context, board, naming)
        for student in _states(context, board, labels, priced, at_upper)
    )
    if (first := next(tries, None)) is None:
        names = style.names(column.name for column in form.columns)
        said = style.say("Its columns do not match those of the standard form, {names}, at any basis.", names=names)
        raise CannotFollow(said)
    best = best_fit(chain([first], tries), lambda tried: (len(tried[0].wrong), _odd_names(tried[0].student)))
    if best[0].is_far:
        raise CannotFollow(style.say("Most of its numbers differ from the problem’s. Is it the same problem?"))
    return best


def _odd_names(student: StudentState) -> int:
    """How many names mislead. Where numbers cannot tell a slack from an artificial variable, a1 or R1 does."""
    return sum(
        column.artificial != (key(student.spellings[column.name])[0] in "ar") for column in student.tableau.columns
    )


def _with_artificial_constraint(
    context: SheetContext, board: TypedBoard, at_upper: Sequence[str]
) -> tuple[BoardComparison, list[str]]:
    """The dual simplex's row “a sum is at most M” is the student's to choose, so it is taken as they wrote it."""
    row, *others = (row for row in board.body if row.cells[None].value.m)
    slack = key(row.label) or next(iter(board.unit_columns(row)[-1:]), "")
    if others or not slack or row.cells[None].value.m != 1 or len(board.body) == 1:
        raise CannotFollow(
            context.style.say("It has M among its values. Start with the {-tableau} that adds the row with M.")
        )
    rows = (replace(r, cells={n: c for n, c in r.cells.items() if n != slack}) for r in board.rows if r is not row)
    names = {name: spelt for name, spelt in board.names.items() if name != slack}
    comparison, labels = match_initial_board(
        context, replace(board, names=names, rows=tuple(rows)), at_upper, may_be_unpriced=False
    )
    student = comparison.student
    student, tableau = with_typed_row(student, student.corrected or student.tableau, board, slack)
    student = StudentState(context, tableau, student.spellings, cuts=student.cuts, m_slack=student.cuts[-1])
    labels.insert(board.body.index(row), slack)
    return BoardComparer(student, board, labels, tableau).compare(), labels


def _with_large_m(context: SheetContext, board: TypedBoard, naming: Naming) -> Iterator[Naming]:
    """The naming with each number that may stand for M: one under an added variable, or implied by the corner."""
    form, (names, added) = context.form, naming
    if context.large_m and not context.big_m:
        yield names, [replace(column, cost=context.large_m) for column in added]
    yield naming
    basic = total(
        row.cells[None].value.plain for row in board.body if _has_basic(board, row, [names[c.name] for c in added])
    )
    found: list[Q] = []
    for row in (row for row in board.rows if row.kind in ("objective", "cj") and added):
        extras = _added_names(board, _own_names(form, board))
        found += [abs(row.cells[name].value.plain) for name in extras if name in row.cells]
        found += [abs(row.cells[None].value.plain) / basic] if basic and None in row.cells else []
    least = max([ONE, *(abs(column.cost) for column in form.columns)])
    for m in list(dict.fromkeys(m for m in found if m > least))[:3]:
        yield names, [replace(column, cost=m) for column in added]


def _has_basic(board: TypedBoard, row: TypedRow, names: Sequence[str]) -> bool:
    return key(row.label) in names if row.label else any(board.entry(row, name) for name in names)


def _own_names(form: StandardForm, board: TypedBoard) -> dict[str, str]:
    """The columns that stand for the problem's variables. x1 may stand for x1', and x1' and x1'' for x1+ and x1-.

    Where the sheet has other names for them, they are its first columns.
    """
    found = {}
    for change in form.substitutions:
        name = key(change.variable.name)
        others = [name] if len(change.parts) == 1 else [f"{name}'", f"{name}''"]
        for part, other in zip(change.parts, others, strict=True):
            found[part] = other if key(part) not in board.spellings and other in board.spellings else key(part)
    if board.spellings.keys().isdisjoint(found.values()) and len(board.names) >= len(found):
        return dict(zip(found, board.names, strict=False))
    return found


def _added_names(board: TypedBoard, own: dict[str, str]) -> list[str]:
    """The student's names for the slacks and the artificial variables."""
    return [name for name in board.spellings if name not in own.values()]


def _namings(context: SheetContext, board: TypedBoard, labels: Sequence[str], own: dict[str, str]) -> Iterator[Naming]:
    """Every way to account for the added variables. Any one of them may be a single artificial variable."""
    form, extras = context.form, _added_names(board, own)
    singles: list[str | None] = [*(name for name in extras if name in SINGLE and name not in labels), None]
    if len(extras) == len(form.slacks) + 1:
        # Until it enters, it is of use only beside a basic variable that is out of its bounds.
        is_needed = any(row.cells[None].value.sign < 0 for row in board.body) or form.has_bounds
        singles += [name for name in reversed(extras) if name not in singles and (is_needed or name in labels)]
    for single in singles:
        rest = [name for name in extras if name != single]
        by_rows = () if single in labels else _by_rows(form, board, labels, own, rest)
        for names, added in chain(by_rows, _by_names(form, own, rest)):
            if single is None:
                yield names, added
            else:
                columns = _single_columns(context, board, labels, (names, added), single)
                yield from ((names | {column.name: single}, [*added, column]) for column in columns)


def _single_columns(
    context: SheetContext, board: TypedBoard, labels: Sequence[str], naming: Naming, single: str
) -> Iterator[Column]:
    """A single artificial variable's column is the student's to choose, so it is taken as they wrote it.

    Once it is basic the board no longer shows it, and the two usual ones are tried.
    """
    form, (names, added) = context.form, naming
    columns = {names[column.name]: column for column in (*form.columns, *added)}
    if single in labels:
        start = from_slacks(form, context.rule, "primal", frozenset())
        for in_every_row in (False, True):
            state = with_one_artificial(*start, in_every_row)[0]
            yield from state.tableau.columns[-1:] if state.stage == "artificial-in" else ()
    elif columns.keys() >= set(labels):
        typed = [board.entry(row, single).plain for row in board.body]
        entries = tuple(dot(typed, (columns[label].entries[i] for label in labels)) for i in range(len(form.rows)))
        yield artificial_column(form, 0, entries)


def _labellings(context: SheetContext, board: TypedBoard) -> list[list[str]]:
    """The ways to give each row its basic variable: its label, or else one of its unit columns."""
    if board.is_labelled:
        return [[key(row.label) for row in board.body]]
    units = [board.unit_columns(row) for row in board.body] if board.form.has_basic_columns else [[]]
    if not all(units):
        raise CannotFollow(
            context.style.say("Its basis cannot be told. Start each row with the name of its basic variable.")
        )
    costs = next(row for row in board.rows if row.kind == "objective").cells
    last = [names[-1] for names in units]
    free = [min(names[::-1], key=lambda n: bool(costs[n].value)) for names in units]
    return [last] if last == free else [last, free]


def _matchings(form: StandardForm, board: TypedBoard, own: dict[str, str]) -> Iterator[Matching]:
    """The ways to pair rows with equations, likeliest first. Equations that differ only in slacks may be swapped."""
    starts = [column.start for column in form.columns]
    values = [b - dot(starts, (column.entries[i] for column in form.columns)) for i, b in enumerate(form.rhs)]

    def distance(place: int, i: int, sign: int) -> tuple[int, bool, bool]:
        row = board.body[place]
        numbers = [(own[c.name], c.entries[i]) for c in form.columns if c.name in own and own[c.name] != key(row.label)]
        pairs = [(name, WithM(ZERO, sign * entry)) for name, entry in (*numbers, (None, values[i]))]
        wrong = (
            verdict(row.cells.get(name, UNWRITTEN), right * (board.form.entry_sign if name else 1))
            for name, right in pairs
        )
        return sum(each == "wrong" for each in wrong), place != i, sign < 0

    count, found = len(form.rows), dict[int, tuple[int, int]]()
    pairings = [(place, i, sign) for place in range(count) for i in range(count) for sign in (1, -1)]
    for place, i, sign in sorted(pairings, key=lambda pairing: distance(*pairing)):
        if place not in found and all(i != taken for taken, _ in found.values()):
            found[place] = (i, sign)
    yield (best := [found[place] for place in range(count)])
    # After elimination, rows need not look like their equations, but keep their order.
    in_order = [(i, 1) for i in range(count)]
    if in_order != best and any(key(row.label) in own.values() for row in board.body):
        yield in_order

    def in_place_of(place: int, other: int) -> list[tuple[int, int]]:
        i, misfits = best[other][0], distance(place, *best[place])[0]
        return [(i, sign) for sign in (1, -1) if distance(place, i, sign)[0] <= misfits]

    for a, b in combinations(range(count), 2):
        for first, second in product(in_place_of(a, b), in_place_of(b, a)):
            yield [{a: first, b: second}.get(place, each) for place, each in enumerate(best)]


def _by_rows(
    form: StandardForm, board: TypedBoard, labels: Sequence[str], own: dict[str, str], extras: Sequence[str]
) -> Iterator[Naming]:
    """Namings for the usual start, where each row has its slack, or an artificial variable and perhaps a surplus."""
    if len(labels) == len(form.rows):
        for matched in islice(_matchings(form, board, own), _MATCHINGS):
            yield from _by_matching(form, board, labels, own, extras, matched)


def _by_matching(
    form: StandardForm,
    board: TypedBoard,
    labels: Sequence[str],
    own: dict[str, str],
    extras: Sequence[str],
    matched: Matching,
) -> Iterator[Naming]:
    names, added = dict(own), list[Column]()
    spare = [name for name in extras if name not in labels]
    for name in sorted(spare, key=lambda name: sum(bool(board.entry(row, name)) for row in board.body) != 1):
        open_rows = [
            (_surplus_rank(board, row, name, sign * form.rows[i].terms[slack] > 0), slack)
            for row, (i, sign) in zip(board.body, matched, strict=True)
            if (slack := form.rows[i].slack) and slack not in names
        ]
        if not open_rows:
            return
        names[min(open_rows)[1]] = name
    for label, (i, sign) in zip(labels, matched, strict=True):
        slack = form.rows[i].slack
        if label not in own.values() and slack and slack not in names:
            names[slack] = label
        elif label not in own.values():
            added.append(artificial_column(form, i + 1, tuple(sign * entry for entry in unit(i, len(matched)))))
            names[added[-1].name] = label
    if all(column.name in names for column in form.columns):
        yield names, added
        # Elimination may have turned an equation into 0 = b, with either sign.
        if added and any(sum(map(bool, (board.entry(row, name) for name in board.names))) < 2 for row in board.body):
            yield names, [replace(column, entries=tuple(-entry for entry in column.entries)) for column in added]


def _surplus_rank(board: TypedBoard, row: TypedRow, name: str, needs_none: bool) -> tuple[int, bool]:
    """Least for the row whose slack this nonbasic column most likely is."""
    return needs_none + (not board.entry(row, name)), board.entry(row, name).plain != -1


def _by_names(form: StandardForm, own: dict[str, str], extras: Sequence[str]) -> Iterator[Naming]:
    """The naming for any other basis, where the slacks are told apart by the numbers in their names."""
    slacks = [row.slack for row in form.rows if row.slack]
    if len(extras) == len(slacks):
        extras = sorted(extras, key=lambda name: [int(digits[:9]) for digits in re.findall("[0-9]+", name)])
        yield own | dict(zip(slacks, extras, strict=True)), []


def _states(
    context: SheetContext, board: TypedBoard, labels: Sequence[str], naming: Naming, at_upper: Sequence[str]
) -> Iterator[StudentState]:
    """The true tableau at the board's basis under this naming, if the naming accounts for all its variables."""
    form, (names, added) = context.form, naming
    keys = [names[column.name] for column in (*form.columns, *added)]
    is_missing = not board.form.is_equations and any(name not in board.spellings for name in keys)
    if is_missing or any(name not in keys for name in (*board.spellings, *labels)):
        return
    spellings = {name: board.spellings.get(typed, name) for name, typed in names.items()}
    upper = frozenset(j for j, column in enumerate(form.columns) if column.name in at_upper)
    with suppress(InputError):
        tableau = eliminate(form, [keys.index(label) for label in labels], upper, added).tableau.with_penalty()
        if len(tableau.basis) == len(labels):
            student = StudentState(context, tableau, spellings)
            yield student
            if (swapped := at_better_bounds(student, tableau)) != tableau:
                yield replace(student, tableau=swapped)


def at_better_bounds(student: StudentState, tableau: Tableau) -> Tableau:
    """The bounded dual simplex starts each variable at the bound that suits its cost."""
    for j in ratios.improving(student.state("dual", tableau)):
        if None not in (tableau.columns[j].lower, tableau.columns[j].upper):
            tableau = tableau.flip(j)
    return tableau
