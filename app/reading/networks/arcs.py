"""Finds a list of arcs and supplies in a sheet: typed with arrows, or as a table with a column for each part."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby, pairwise
from typing import Literal

from app.model import limits
from app.model.lazy import regex
from app.reading.networks import words
from app.reading.networks.sheet import QUOTED, Name, Sheet, is_number, is_value, joined, says, with_units
from app.reading.networks.words import Role
from app.reading.tables.cells import Row, TableCell, first

# How two nodes were joined. A dash, or a bare pair, does not say whether it may be taken both ways.
Link = Literal["arc", "edge", "dash", "pair"]

_LINK = "|".join(pattern.pattern for pattern in (regex("<-{1,2}>"), words.ARROW, words.BACK_ARROW, words.EDGE))
_SIGNS = r",;:=()|\[\]{}"
TOKEN = regex(rf"{QUOTED}|(?<!\S)#.*|{_LINK}|[,;:=|]|(?:(?!{_LINK})[^\s{_SIGNS}]|(?<=[0-9]),(?=[0-9]))+")
_BREAK = regex("[,;:=|]")
_SIGN = regex(r"[-–−+]")
_SYMBOL = regex("[cdlptuw]")
_BULLET = regex(r"^\s*(?:[-*•]|[0-9]{1,3}[.)]|[a-z]\)) (?=.*\w.*\W.*[0-9])(?!\s*(?:-|<-|[→—↔]))")
_PAIR = regex(r"^(\W{0,9}\([^(),;]{1,64})[,;](?=[^(),;]{1,64}\))")
# Stands for the comma of (A, B).
_COMMA = "‚"
_NUMBERS: tuple[Role, ...] = ("cost", "capacity")
_AMOUNTS: tuple[Role, ...] = ("supply", "demand", "balance")


@dataclass
class ArcEntry:
    """`numbers` are those whose meaning was given, and `bare` the others, in their order."""

    tail: TableCell
    head: TableCell
    link: Link
    numbers: dict[Role, TableCell] = field(default_factory=dict)
    bare: list[TableCell] = field(default_factory=list)


@dataclass
class ArcList:
    """`nodes` is a stated list of them. `unclear` is the first line among the arcs that could not be read.

    `joined_names` are those that were put together from several words.
    """

    arcs: list[ArcEntry] = field(default_factory=list)
    amounts: list[tuple[TableCell, Role, TableCell]] = field(default_factory=list)
    nodes: list[TableCell] = field(default_factory=list)
    ends: dict[str, TableCell] = field(default_factory=dict)
    unused: list[TableCell] = field(default_factory=list)
    joined_names: list[TableCell] = field(default_factory=list)
    unclear: TableCell | None = None
    has_titles: bool = False

    @property
    def values(self) -> list[TableCell]:
        of_arcs = (cell for arc in self.arcs for cell in (*arc.numbers.values(), *arc.bare))
        return [*of_arcs, *(cell for _, _, cell in self.amounts)]


def find_arcs(sheet: Sheet, size: limits.Size) -> ArcList:
    return _ArcReader(sheet, size).read()


def _role(cell: TableCell) -> Role | None:
    return None if isinstance(cell, Name) or cell.key[:1].isdigit() else words.role_in(cell.key)


def _link_of(cell: TableCell) -> Link | None:
    if isinstance(cell, Name) or cell.key[:1].isalnum():
        return None
    if says(words.ARROW, cell) or says(words.BACK_ARROW, cell):
        return "arc"
    return "edge" if says(words.EDGE, cell) else None


class _ArcReader:
    def __init__(self, sheet: Sheet, size: limits.Size) -> None:
        self.sheet, self.size, self.found = sheet, size, ArcList()
        self.columns: dict[Role, int] = {}
        self.titles: list[list[TableCell]] = []
        self.statements = {first(row).row: list(self._statements(first(row).row)) for row in sheet.rows}
        if sheet.heading_row >= 0 and ";" in sheet.lines[sheet.heading_row]:
            self.statements[sheet.heading_row] = list(self._statements(sheet.heading_row))[1:]
        starts = [_before_link(each) for line in self.statements.values() for each in line]
        self.has_links = any(starts)
        self.names = {joined(name).key for name in starts if name}

    def _statements(self, row: int) -> Iterator[list[TableCell]]:
        """A line's words. Several arcs on one line are parted by semicolons or commas."""
        text = _BULLET.sub(lambda match: " " * len(match[0]), self.sheet.lines[row])
        text = _PAIR.sub(rf"\1{_COMMA}", text)
        if self.sheet.kind == "min-cost-flow":
            text = re.sub(rf"{QUOTED}|\([0-9]+,[0-9]+\)", lambda m: m[0].replace(",", ", "[m[0][0] == "("]), text)
        cells = self.sheet.words(row, TOKEN, text)
        is_several = row == self.sheet.heading_row or sum(bool(_link_of(cell)) for cell in cells) > 1
        mark = ";" if any(cell.text == ";" for cell in cells) else ","
        statement: list[TableCell] = []
        for cell in cells:
            if is_several and cell.text == mark and not isinstance(cell, Name):
                yield statement
                statement = []
            elif statement or not says(_BREAK, cell):
                statement.append(cell)
        yield statement

    def read(self) -> ArcList:
        rows = {first(row).row: row for row in self.sheet.rows}
        for number, statements in sorted(self.statements.items()):
            row = rows.get(number, {})
            if len(statements) == 1 and self._read_statement(statements[0]):
                continue
            if self._read_titles(row) or (self.sheet.separator and self._read_cells(row)):
                continue
            for cells in filter(None, statements):
                if not (self._read_statement(cells) or self._read_arc(cells, row) or self._read_amount(cells)):
                    self._skip(cells)
            self.size.check_graph(0, len(self.found.arcs))
        self._check_titles()
        return self.found

    def _check_titles(self) -> None:
        """Only the nodes' names can tell a title from a first arc that is badly written."""
        nodes = {cell.key for arc in self.found.arcs for cell in (arc.tail, arc.head)}
        for cells in self.titles:
            line = " ".join(cell.key for cell in cells if not says(_BREAK, cell))
            parts = re.split(rf"[-–{_COMMA} ]+", line)
            starts = [k for k in range(1, min(len(parts), 6)) if " ".join(parts[:k]) in nodes]
            if len(parts) < 8 and any(" ".join(parts[k : k + n]) in nodes for k in starts for n in (1, 2, 3)):
                self.found.unclear = cells[0]
            elif 1 < len(parts) < 5 and (nodes & set(parts[:2]) or max(map(len, parts[:2])) < 3):
                self.found.unused.append(joined(cells))

    def _skip(self, cells: list[TableCell]) -> None:
        """A title may stand above the arcs, and a remark with no number among them."""
        is_inside = bool(self.found.arcs or self.found.amounts or self.columns)
        is_node = any(cells[0].key in (arc.tail.key, arc.head.key) for arc in self.found.arcs[-50:]) and len(cells) < 5
        is_node = is_node or (is_inside and self._is_bare_edge(cells))
        is_amount = any(_role(cell) in ("supply", "demand") for cell in cells[1:2]) and len(cells) < 5
        is_titled = bool(self.columns) and len(cells) > 1 and any(says(_BREAK, cell) for cell in cells[:-1])
        if any(map(_link_of, cells)) or is_node or is_amount or is_titled or (is_inside and any(map(is_number, cells))):
            self.found.unclear = self.found.unclear or cells[0]
        elif is_inside or (is_number(cells[-1]) and not words.TITLE.match(cells[0].key)):
            self.found.unused.append(joined(cells))
        elif not words.TITLE.match(cells[0].key):
            self.titles.append(cells)

    def _is_bare_edge(self, cells: list[TableCell]) -> bool:
        """Whether a line is two names and a dash, as in C-D, and no remark such as Bellman-Ford."""
        ends = re.split(f" ?[-–{_COMMA}] ?", joined(cells).key)
        nodes = {cell.key for arc in self.found.arcs[-50:] for cell in (arc.tail, arc.head)}
        return len(ends) == 2 and all(ends) and (max(map(len, ends)) < 4 or not nodes.isdisjoint(ends))

    def _read_titles(self, row: Row) -> bool:
        if any(is_value(cell) or _link_of(cell) for cell in row.values()):
            return False
        roles = {role: j for j, cell in reversed(row.items()) if (role := _role(cell))}
        has_arcs = ("arc" in roles or {"tail", "head"} <= roles.keys()) and not roles.keys().isdisjoint(_NUMBERS)
        if not has_arcs and not ("node" in roles and roles.keys() & _AMOUNTS):
            return False
        self.columns = dict(sorted(roles.items(), key=lambda pair: pair[1]))
        self.found.has_titles = True
        if self.sheet.separator:
            self.found.unused += [cell for j, cell in row.items() if j not in roles.values()]
        return True

    def _read_cells(self, row: Row) -> bool:
        """Reads a row by the columns' titles. A table of nodes may stand beside that of the arcs."""
        cells = {role: row[j] for role, j in self.columns.items() if j in row}
        if cells and says(words.TOTAL, first(row)):
            self.found.unused.append(first(row))
            return True
        numbers = {role: cells[role] for role in _NUMBERS if role in cells}
        arc = None
        if {"tail", "head"} <= cells.keys():
            arc = ArcEntry(cells["tail"], cells["head"], "pair")
        elif "arc" in cells and "tail" not in self.columns:
            text = " " * (cells["arc"].column - 1) + _PAIR.sub(rf"\1{_COMMA}", cells["arc"].text)
            arc = self._arc(self.sheet.words(cells["arc"].row, TOKEN, text), may_be_bare=True)
        if arc and numbers and _role(arc.head) not in _AMOUNTS[:2]:
            self.found.arcs.append(replace(arc, numbers=numbers))
        elif arc and len(row) == 2 and not numbers and "tail" in cells and not any(map(_role, row.values())):
            self.found.unclear = self.found.unclear or arc.tail
        elif cells.keys() & {"tail", "head", "arc"}:
            return False
        amounts = [role for role in _AMOUNTS if role in cells and "node" in cells]
        given = [role for role in amounts if cells[role].text not in ("0", "-")]
        self.found.amounts += [self._amount(cells["node"], role, cells[role]) for role in given]
        self.size.check_graph(0, len(self.found.arcs))
        return bool(arc) or "node" in cells

    def _amount(self, node: TableCell, role: Role, number: TableCell) -> tuple[TableCell, Role, TableCell]:
        """With no column for the demands, they may be the negative supplies."""
        is_signed = role == "supply" and "demand" not in self.columns and words.DASH.match(number.text)
        return node, "balance" if is_signed else role, number

    def _read_statement(self, cells: list[TableCell]) -> bool:
        """Reads “nodes: A B C”, “source: s” or “sink: t”."""
        if len(cells) < 3 or cells[1].text not in (":", "=") or isinstance(cells[1], Name):
            return False
        names = [cell for cell in cells[2:] if not says(_BREAK, cell)]
        if _role(cells[0]) == "node" and names:
            self.found.nodes += _listed_names(cells[2:])
        elif says(words.START, cells[0]) or says(words.END, cells[0]):
            self.found.ends["start" if says(words.START, cells[0]) else "end"] = joined(names or cells[2:])
        else:
            return False
        return True

    def _read_amount(self, cells: list[TableCell]) -> bool:
        """Reads “A supply 10”, “oferta de A: 10”, or “A 10” under the titles of a table of nodes."""
        *others, number = [cell for cell in cells if not says(_BREAK, cell)] or cells
        if not others or not is_value(number):
            return False
        for place in (-1, 0):
            if len(others) > 1 and (role := _role(others[place])) in ("supply", "demand"):
                name = others[:-1] if place else others[1 + (len(others) > 2 and says(words.FILLER, others[1])) :]
                self.found.amounts.append((joined(name), role, number))
                return True
        roles = [role for role in self.columns if role in _AMOUNTS]
        if roles and len(others) >= len(roles):
            name, numbers = [*others, number][: -len(roles)], [*others, number][-len(roles) :]
            given = zip(roles, numbers, strict=True)
            self.found.amounts += [self._amount(joined(name), r, c) for r, c in given if c.text not in ("0", "-")]
            return True
        return False

    def _read_arc(self, cells: list[TableCell], row: Row) -> bool:
        is_amount = any(_role(cell) in ("supply", "demand") for cell in cells if len(cell.text) > 2)
        may_be_bare = not (self.has_links or is_amount or "node" in self.columns or words.TITLE.match(cells[0].key))
        if may_be_bare and self.sheet.separator and len(row) > 2 and "(" not in first(row).text:
            tail, head, *rest = row.values()
            arc = _with_numbers(ArcEntry(tail, head, "pair"), rest)
        else:
            arc = self._arc(cells, may_be_bare)
        if arc is None or not (arc.numbers or arc.bare):
            return False
        titled = [role for role in self.columns if role in _NUMBERS and role not in arc.numbers]
        if len(arc.bare) <= len(titled):
            arc.numbers, arc.bare = arc.numbers | dict(zip(titled, arc.bare, strict=False)), []
        self.found.arcs.append(arc)
        return True

    def _arc(self, cells: list[TableCell], may_be_bare: bool) -> ArcEntry | None:
        parted = _parted(cells, may_be_bare)
        if parted is None:
            return None
        before, link, after = parted
        label, before = _label_and_name(before)
        after = _without_symbols(after[says(_BREAK, after[0]) :])
        if not before or not after or any(says(words.ARROW, cell) for cell in after):
            return None
        length = self._name_length(after, is_numbered=len(before) > 1 and before[-1].text.isdigit())
        if length > 1 and says(_SIGN, after[length - 1]):
            return None
        tail, head = joined(before), joined(after[:length])
        self.found.unused += [joined(label)] if label else []
        self.found.joined_names += [tail] * (len(before) > 1) + [head] * (length > 1)
        if any(says(words.BACK_ARROW, cell) for cell in cells):
            tail, head = head, tail
        return _with_numbers(ArcEntry(tail, head, link), after[length:])

    def _name_length(self, cells: list[TableCell], is_numbered: bool) -> int:
        """How many words name an arc's head. In “Plant 1 -> Store 2 5” the first number is part of it."""
        if isinstance(cells[0], Name) or len(cells) < 3:
            return 1
        stop = next((i for i in range(1, len(cells)) if says(_BREAK, cells[i]) or _role(cells[i]) in _NUMBERS), 0)
        if stop and (cells[stop].text in ":=|" or _role(cells[stop]) == "cost"):
            return stop - (stop > 1 and says(words.FILLER, cells[stop - 1]) and cells[stop - 1].text != "E")
        length = next((i for i in range(1, len(cells)) if _starts_numbers(cells[i])), len(cells))
        if length + 1 < len(cells) and cells[length].text.isdigit() and is_number(cells[length + 1]):
            short, long = joined(cells[:length]).key, joined(cells[: length + 1]).key
            return length + (long in self.names or (is_numbered and short not in self.names))
        return length


def _label_and_name(cells: list[TableCell]) -> tuple[list[TableCell], list[TableCell]]:
    """The words before a link, as in “e1: A”. A list such as “A, B” gives no name."""
    parts = [list(part) for is_break, part in groupby(cells, partial(says, _BREAK)) if not is_break]
    if len(parts) == 2 and any(cell.text in ":=|;" for cell in cells[len(parts[0]) :][:1]):
        return parts[0], parts[1]
    return [], parts[0] if len(parts) == 1 else []


def _without_symbols(cells: list[TableCell]) -> list[TableCell]:
    """The words after a link, without the w of “B w=1” or the valor of “B valor 1”. A u is a capacity."""
    kept = cells[:1]
    for cell, following in pairwise(cells[1:]):
        is_symbol = says(_SYMBOL, cell) and cell.text.islower() and following.text == "="
        if is_symbol and cell.text == "u":
            kept.append(replace(cell, text="capacity"))
        elif not (is_symbol or (says(words.VALUE, cell) and cell.text.islower() and _starts_numbers(following))):
            kept.append(cell)
    return kept + cells[1:][-1:]


def _starts_numbers(cell: TableCell) -> bool:
    is_unlimited = says(words.UNLIMITED, cell) and cell.key != "m"
    return (
        is_number(cell) or is_unlimited or says(words.CURRENCY, cell) or says(_BREAK, cell) or _role(cell) in _NUMBERS
    )


def _before_link(cells: list[TableCell]) -> list[TableCell]:
    return cells[: next((i for i, cell in enumerate(cells) if _link_of(cell)), 0)]


def _listed_names(cells: Sequence[TableCell]) -> list[TableCell]:
    """Names parted by commas, or else by spaces."""
    if not any(says(_BREAK, cell) for cell in cells):
        return list(cells)
    names: list[list[TableCell]] = [[]]
    for cell in cells:
        if says(_BREAK, cell):
            names.append([])
        else:
            names[-1].append(cell)
    return [joined(name) for name in names if name]


def _parted(cells: list[TableCell], may_be_bare: bool) -> tuple[list[TableCell], Link, list[TableCell]] | None:
    """The words before a line's link, the link, and the words after it."""
    for i in range(1, len(cells) - 1):
        if link := _link_of(cells[i]):
            return cells[:i], link, cells[i + 1 :]
    for i, cell in enumerate(cells):
        if _COMMA in cell.text or (i == 0 and re.fullmatch(r"\w+[-–]\w+", cell.text)):
            left, right = re.split(_COMMA if _COMMA in cell.text else "[-–]", cell.text, maxsplit=1)
            before = [*cells[:i], *[replace(cell, text=left)] * bool(left)]
            after = [*[replace(cell, text=right, column=cell.column + len(left) + 1)] * bool(right), *cells[i + 1 :]]
            return (before, "pair" if _COMMA in cell.text else "dash", after) if after else None
    for i in range(1, len(cells) - 1):
        if says(words.DASH, cells[i]) and not any(map(is_number, cells[1:i])):
            return cells[:i], "dash", cells[i + 1 :]
        if cells[i].key in ("to", "para") and may_be_bare:
            return cells[i > 1 and says(words.FROM, cells[0]) : i], "arc", cells[i + 1 :]
    if may_be_bare and len(cells) > 2 and not says(_BREAK, cells[1]):
        return (cells[:1], "pair", cells[1:]) if _starts_numbers(cells[2]) else None
    return None


def _with_numbers(arc: ArcEntry, cells: Sequence[TableCell]) -> ArcEntry | None:
    """None if something else than numbers, and their titles, follows the nodes."""
    role: Role | None = None
    for cell in with_units(cell for cell in cells if not says(_BREAK, cell) and not says(words.FILLER, cell)):
        if role and role not in arc.numbers:
            arc.numbers[role], role = cell, None
        elif is_value(cell) and not role:
            arc.bare.append(cell)
        elif role or (role := _role(cell)) not in _NUMBERS:
            return None
    return None if role else arc
