"""Infers the model of a sheet that has no Solver model, from its relation signs, formulas and labels."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from app.model.errors import N_, InputError, excerpt
from app.model.lazy import regex
from app.model.numbers import ZERO, Q
from app.model.problem import Relation, Sense
from app.reading.arithmetic import Linear
from app.reading.tables import words
from app.reading.tables.cells import key_of
from app.reading.tables.notes import note
from app.reading.tables.xlsx.book import DOWN, LEFT, RIGHT, UP, Address, Book
from app.reading.tables.xlsx.calculator import Calculator
from app.reading.tables.xlsx.formulas import Area
from app.reading.tables.xlsx.model import REACH, CellModel, SolverConstraint, labels_of, relation_at, text_at

_NO_CHANGING_CELLS = N_(
    "The sheet “{sheet}” has no Solver model, and its formulas do not show the variables and constraints. "
    "Set the model up in Solver, and save."
)
_NO_OBJECTIVE = N_(
    "The sheet “{sheet}” has no Solver model, and its labels do not show which cell is the objective. "
    "Write max or min beside that cell, and save."
)
_SENSE_WORDS: dict[Sense, re.Pattern[str]] = {"max": words.GAIN, "min": words.LOSS}
# A remark that may state a part of the model.
_REMARK = regex(r"[<>]=|[≤≥]|\b(?:int|integers?|inteir[oa]s?|bin|binary|binari[oa]s?|free|livres?|irrestrit)")
# The label of numbers that are given, though several formulas may share them.
_DATA = regex(r"\b(?:demand|dispon|availab|capaci|ini[ct]ial|require)")


class ShownConstraint(NamedTuple):
    left: Address
    relation: Relation
    right: Address


def shown_conditions(book: Book, sheet: str) -> list[ShownConstraint]:
    """Each relation sign with a number or a formula on both sides, in its row or else in its column."""
    found = []
    for cell in book.cells(sheet):
        if relation := relation_at(book, cell):
            ends = [(_beside(book, cell, back), _beside(book, cell, on)) for back, on in ((LEFT, RIGHT), (UP, DOWN))]
            pairs = [ShownConstraint(left, relation, right) for left, right in ends if left and right]
            found += sorted(pairs, key=lambda pair: not (book[pair.left].formula or book[pair.right].formula))[:1]
    return found


def _beside(book: Book, cell: Address, towards: tuple[int, int]) -> Address | None:
    """The number or formula next to a cell in one direction. One blank cell may lie between."""
    for other in (cell.moved(*towards), cell.moved(*towards).moved(*towards)):
        if other in book.cells(cell.sheet):
            return other if _is_number(book, other) else None
    return None


def _is_number(book: Book, cell: Address) -> bool:
    content = book[cell]
    if content.formula:
        return not (text_at(book, cell) or relation_at(book, cell))
    return isinstance(content.saved, int | float)


class WorkbookLayout:
    def __init__(self, book: Book, sheet: str) -> None:
        self.book, self.sheet = book, sheet
        self._calculator = Calculator(book, {})
        self._reached: dict[Address, set[Address]] = {}
        self.shown = shown_conditions(book, sheet)
        # A constraint's total is worked out from several cells. A coefficient or a limit seldom is.
        self.totals = [left for left, _, _ in self.shown if len(self._inputs(left)) > 1]

    def _sources(self, cell: Address) -> set[Address]:
        """The cell, and all that its value comes from."""
        if cell not in self._reached:
            found, stack = {cell}, [cell]
            while stack:
                new = set(self._calculator.precedents(stack.pop())) - found
                found |= new
                stack += new
            self._reached[cell] = found
        return self._reached[cell]

    def _inputs(self, cell: Address) -> set[Address]:
        sources = self._sources(cell)
        self.book.spend(len(sources))
        return {one for one in sources if not (self.book[one].formula or text_at(self.book, one))}

    @property
    def share_cells(self) -> bool:
        """Whether the totals have several cells in common, as they have the variables."""
        uses = Counter(one for cell in self.totals for one in self._inputs(cell))
        return sum(count > 1 for count in uses.values()) > 1

    def refusal(self) -> InputError:
        return InputError("file", _NO_CHANGING_CELLS, sheet=excerpt(self.sheet))

    def constraints(self, *objective: Address) -> CellModel:
        self._check_signs()
        conditions = [SolverConstraint(Area(a, a), relation, Area(b, b)) for a, relation, b in self.shown]
        return CellModel(self.sheet, [self._changing({*objective, *(one.left for one in self.shown)})], conditions)

    def model(self) -> CellModel:
        objective, sense = self._objective()
        unused = [f"{cell} ({excerpt(self.book[cell].saved or 0, 24)})" for cell in self._unused_cells(objective)]
        notes = note("layout", [excerpt(self.sheet)]) + note(sense, [objective]) + note("unused", unused)
        return replace(self.constraints(objective), objective=objective, sense=sense, notes=notes)

    def _check_signs(self) -> None:
        """Refuses a relation sign that follows a total but has no right-hand side."""
        lefts = {one.left for one in self.shown}
        for cell in (cell for cell in self.book.cells(self.sheet) if relation_at(self.book, cell)):
            before = {_beside(self.book, cell, way) for way in (LEFT, UP)}
            if not before & lefts and any(other and self.book[other].formula for other in before):
                raise cell.error(N_("The relation in cell {cell} has no right-hand side. If it is 0, write 0."))

    def _labels(self, cell: Address) -> list[str]:
        near = ((LEFT, REACH), (UP, 1), (RIGHT, 3))
        return [key_of(text) for way in near for text in labels_of(self.book, cell, *way)[:2]]

    def _objective(self) -> tuple[Address, Sense]:
        """The formula outside the constraints that shares their cells, and whose label most clearly says so."""
        shared = {one for cell in self.totals for one in self._inputs(cell)}
        taken = {one for left, _, right in self.shown for one in self._sources(left) | self._sources(right)}
        # Slacks and rates of use are worked out from the limits.
        limits = {right for _, _, right in self.shown}
        formulas = [cell for cell, content in self.book.cells(self.sheet).items() if content.formula]
        found = [cell for cell in formulas if cell not in taken and _is_number(self.book, cell)]
        found = [cell for cell in found if self._inputs(cell) & shared and not self._sources(cell) & limits]
        parts = {one for cell in found for one in self._sources(cell) if one != cell}

        def rank(cell: Address) -> tuple[bool, ...]:
            labels = self._labels(cell)
            is_named = any(map(words.OBJECTIVE.search, labels))
            return bool(_stated_senses(labels)), cell not in parts, is_named, bool(_implied_senses(labels))

        top = max(map(rank, found), default=None)
        best = [cell for cell in found if rank(cell) == top]
        if len(best) == 1:
            texts = (key_of(text_at(self.book, cell)) for cell in self.book.cells(self.sheet))
            titles = [text for text in texts if words.VERB.search(text)]
            labels = self._labels(best[0])
            if len(senses := _stated_senses(labels) or _stated_senses(titles) | _implied_senses(labels)) == 1:
                return best[0], senses.pop()
        raise InputError("file", _NO_OBJECTIVE, sheet=excerpt(self.sheet))

    def _changing(self, roots: set[Address]) -> Area:
        """The changing cells: the block that the objective and the constraints all draw on."""
        uses = Counter(one for cell in roots for one in self._inputs(cell))
        block = _block([cell for cell, count in uses.items() if count > 1])
        if not block or block.size > len(uses):
            raise self.refusal()
        trial = {cell: Q(k + 2) for k, cell in enumerate(sorted(uses.keys() - roots))}
        if self._with_constants(block, roots, trial):
            block = _widen(block, uses)
        ways = [LEFT] * (block.first.row < block.last.row) + [UP] * (block.first.column < block.last.column)
        edges = {key_of(text) for cell in block.cells for way in ways for text in labels_of(self.book, cell, way, 1)}
        # A constant that is 0 only with the saved numbers may hide a variable.
        hidden = self._with_constants(block, roots, trial) - self._with_constants(block, roots, {})
        if block.size == 1 or hidden or any(map(_DATA.search, edges)) or not all(cell in uses for cell in block.cells):
            raise self.refusal()
        return block

    def _with_constants(self, block: Area, roots: set[Address], trial: dict[Address, Q]) -> set[Address]:
        """The totals that are not 0 when the block is, with `trial` in place of the other cells' numbers."""
        inside = dict.fromkeys(block.cells, ZERO)
        calculator = Calculator(self.book, {cell: Linear(constant=value) for cell, value in (trial | inside).items()})
        totals = {cell: calculator.value(cell) for cell in sorted(roots) if self._inputs(cell) & inside.keys()}
        return {cell for cell, total in totals.items() if isinstance(total, Linear) and total.constant}

    def _unused_cells(self, objective: Address) -> list[Address]:
        """Remarks, and numbers that no formula of the model reaches."""
        ends = {objective, *(cell for left, _, right in self.shown for cell in (left, right))}
        used = {one for cell in ends for one in self._sources(cell)}
        typed = [cell for cell, content in self.book.cells(self.sheet).items() if not content.formula]
        others = [cell for cell in typed if cell not in used and not relation_at(self.book, cell)]
        remarks = [cell for cell in others if _REMARK.search(key_of(text_at(self.book, cell)))]
        return remarks + [cell for cell in others if _is_number(self.book, cell)]


def _widen(block: Area, inputs: Collection[Address]) -> Area:
    """Extends a row or a column of changing cells, since one at its end may be in a single formula."""
    first, last = block.first, block.last
    if (first.row == last.row) != (first.column == last.column):
        back, on = (LEFT, RIGHT) if first.row == last.row else (UP, DOWN)
        while first.moved(*back) in inputs:
            first = first.moved(*back)
        while last.moved(*on) in inputs:
            last = last.moved(*on)
    return Area(first, last)


def _block(cells: list[Address]) -> Area | None:
    if len({cell.sheet for cell in cells}) != 1:
        return None
    sheet, rows, columns = cells[0].sheet, [cell.row for cell in cells], [cell.column for cell in cells]
    return Area(Address(sheet, min(rows), min(columns)), Address(sheet, max(rows), max(columns)))


def _stated_senses(labels: list[str]) -> set[Sense]:
    """The senses that labels state. “Max profit” does, but “max hours” is a limit and “Time (min)” a unit."""
    marks = (words.VERB, words.OBJECTIVE, words.GAIN, words.LOSS)
    bare = [label for label in labels if "(max)" in label or words.BARE_SENSE.fullmatch(label)]
    clear = bare + [label for label in labels if any(mark.search(label) for mark in marks)]
    return {sense for label in clear for sense in words.senses_of(label)}


def _implied_senses(labels: list[str]) -> set[Sense]:
    return {sense for sense, pattern in _SENSE_WORDS.items() if any(map(pattern.search, labels))}
