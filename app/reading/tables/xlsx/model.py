"""Turns a model as Solver's dialogue box holds it into a problem, and writes that as text."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q
from app.model.plain import plain_text
from app.model.problem import REVERSED, Constraint, Problem, Relation, Sense, evaluate
from app.model.renaming import renamed, typeable
from app.reading.arithmetic import Linear, add_up
from app.reading.draft import Draft
from app.reading.tables.notes import note
from app.reading.tables.xlsx.book import Address, Book
from app.reading.tables.xlsx.calculator import Calculator, with_decimals
from app.reading.tables.xlsx.formulas import Area, Node, Unreadable
from app.reading.tables.xlsx.functions import NotLinear, Value, as_linear, flat
from app.reading.tables.xlsx.labels import constraint_labels, variable_names
from app.reading.typed import read_typed


@dataclass(frozen=True)
class SolverConstraint:
    """Compares each cell of `left` with one value, or with the matching cell of `right`."""

    left: Area
    relation: Relation
    right: Node


@dataclass
class CellModel:
    """A model in terms of cells. `notes` say where it came from, and what was assumed."""

    sheet: str
    changing: list[Area]
    conditions: list[SolverConstraint] = field(default_factory=list)
    objective: Address | None = None
    sense: Sense | None = None
    integers: list[Address] = field(default_factory=list)
    binaries: list[Address] = field(default_factory=list)
    is_non_negative: bool = True
    notes: str = ""

    def shown(self, place: Address | Area) -> str:
        sheet = place.sheet if isinstance(place, Address) else place.first.sheet
        return str(place) if sheet == self.sheet else f"{excerpt(sheet)}!{place}"


class ModelTranslator:
    """Works out the `problem` that a model's cells state. Its variables are x1, x2… until `text` names them."""

    def __init__(self, book: Book, model: CellModel) -> None:
        self.book, self.model, self._draft = book, model, Draft(limits.SOLVE)
        cells = dict.fromkeys(cell for area in model.changing for cell in area.cells)
        self._names = {cell: self._draft.variable(f"x{j}") for j, cell in enumerate(cells, start=1)}
        self._calculator = Calculator(book, {cell: Linear({name: ONE}) for cell, name in self._names.items()})
        self._row_cells: list[Address | None] = []
        self._constant_cells: list[Address] = []
        self._unbounded: list[Address] = []
        self._read_objective()
        for condition in model.conditions:
            self._read_condition(condition)
        self._read_kinds()
        self.problem = self._draft.finish().problem

    def _linear(self, value: Value, cell: Address) -> Linear:
        try:
            return as_linear(value)
        except Unreadable:
            raise cell.error(N_("Cell {cell} holds “{text}”, which is not a number."), text=excerpt(value)) from None

    def _read_objective(self) -> None:
        if cell := self.model.objective:
            objective = self._linear(self._calculator.value(cell), cell)
            if not objective.terms:
                message = N_("The objective, cell {cell}, does not depend on the changing cells, {cells}.")
                raise cell.error(message, cells=excerpt(", ".join(map(str, self.model.changing))))
            self._draft.sense = self.model.sense
            self._draft.costs, self._draft.constant = objective.terms, objective.constant

    def _read_condition(self, condition: SolverConstraint) -> None:
        cells, right = condition.left.cells, condition.right
        try:
            sides = flat(self._calculator.values(right, self.model.sheet))
        except NotLinear:
            message = N_("The right-hand side of Solver’s constraint on {cell} is not linear.")
            raise cells[0].error(message, "nonlinear") from None
        except Unreadable:
            sides = []
        if len(sides) not in (1, len(cells)):
            raise cells[0].error(N_("The right-hand side of Solver’s constraint on {cell} does not fit its left."))
        places = right.cells if isinstance(right, Area) else cells
        for k, cell in enumerate(cells):
            left, side = self._calculator.value(cell), sides[k % len(sides)]
            # A range may run over a blank row or a heading.
            if isinstance(left, Linear) or len(cells) == 1 or (len(sides) > 1 and isinstance(side, Linear)):
                both = self._linear(left, cell), self._linear(side, places[k % len(places)])
                self._relate(cell, *both, condition)

    def _relate(self, cell: Address, left: Linear, right: Linear, condition: SolverConstraint) -> None:
        relation, name, value = condition.relation, self._names.get(cell), right.constant
        if name and not right.terms:
            # As in Solver, a changing cell's own lower bound takes the place of 0.
            is_sign = relation != "<=" and (value < 0 or not self.model.is_non_negative)
            if is_sign or (relation == ">=" and not value) or (condition.left.size > 1 and relation != "="):
                self._bound(name, relation, value)
                return
        both = add_up([left, right.negated()])
        terms = {name: entry for name, entry in both.terms.items() if entry}
        row = Constraint(terms, relation, -both.constant)
        if not left.terms and right.terms:
            row = Constraint(right.terms, REVERSED[relation], both.constant)
        self._constant_cells += [cell] * (not terms)
        if terms or not row.admits({}):
            self._draft.constrain(row)
            self._row_cells.append(None if name else cell)

    def _bound(self, name: str, relation: Relation, value: Q) -> None:
        if relation != "<=":
            self._draft.bound_below(name, value)
        if relation != ">=":
            self._draft.bound_above(name, value)

    def _read_kinds(self) -> None:
        for cells, declare in ((self.model.integers, self._draft.integer), (self.model.binaries, self._draft.binary)):
            for cell in cells:
                if cell not in self._names:
                    raise cell.error(N_("Solver’s model makes cell {cell} an integer, but it is not a changing cell."))
                declare(self._names[cell])
        self._unbounded = [cell for cell, name in self._names.items() if not self._draft.is_bounded_below(name)]
        for cell in self._unbounded:
            self._draft.bound_below(self._names[cell], ZERO if self.model.is_non_negative else None)

    def text(self) -> str:
        """The problem as text, with the sheet's own names unless one would be misread, such as a keyword."""
        labels, attempts = constraint_labels(self.book, self._row_cells), [self.problem]
        if names := variable_names(self.book, self.model.changing):
            new = {self._names[cell]: name for cell, name in names.items()}
            objective = Namer(list(new.values())).numbered("zf", "")
            attempts.insert(0, typeable(replace(renamed(self.problem, new), objective_name=objective))[0])
        attempts = [version for one in attempts for version in (_with_labels(one, labels), one)]
        problem = next(filter(_reads_back, attempts), self.problem)
        return with_decimals(plain_text(problem)) + self._notes(dict(zip(self._names, problem.names, strict=True)))

    def _notes(self, names: dict[Address, str]) -> str:
        model, calculator = self.model, self._calculator
        spans = [
            f"{model.shown(area)} = {names[area.first]}" + f" … {names[area.last]}" * (area.size > 1)
            for area in model.changing
        ]
        cells = {
            "free": [] if model.is_non_negative else self._unbounded,
            "constant": self._constant_cells,
            "saved": sorted(calculator.saved),
            "rounded": sorted(calculator.rounded),
            "text": sorted(calculator.numbers_as_text),
            "differs": self._differences(),
        }
        notes = (note(kind, [model.shown(cell) for cell in found]) for kind, found in cells.items())
        return "".join((model.notes, note("variables", spans), *notes))

    def _differences(self) -> list[Address]:
        """The formulas that do not give their saved values at the saved point: stale, or misunderstood here."""
        saved = {name: self.book[cell].saved or 0 for cell, name in self._names.items()}
        point = {name: _exact(value) for name, value in saved.items()}
        sizes, found = {name: abs(value) for name, value in point.items()}, []
        for cell in sorted(self._calculator.formulas()):
            with suppress(InputError):
                value, theirs = self._calculator.value(cell), self.book[cell].saved
                if isinstance(value, Linear) and isinstance(theirs, int | float):
                    scale = evaluate({name: abs(a) for name, a in value.terms.items()}, sizes) + abs(value.constant)
                    gap = abs(evaluate(value.terms, point) + value.constant - _exact(theirs))
                    found += [cell] * (gap * 10**6 > scale + 1)
        return found


def _with_labels(problem: Problem, labels: list[str]) -> Problem:
    rows = zip(problem.constraints, labels, strict=True)
    return replace(problem, constraints=tuple(replace(row, label=label) for row, label in rows))


def _exact(saved: object) -> Q:
    return Q(*saved.as_integer_ratio()) if isinstance(saved, int | float) and abs(saved) < 1e300 else ZERO


def _reads_back(problem: Problem) -> bool:
    try:
        reading = read_typed(plain_text(problem), limits.SOLVE, "en")
    except InputError:
        return False
    theirs, ours = (
        ({*one.variables}, one.sense, one.costs, [replace(row, label="") for row in one.constraints])
        for one in (reading.problem, problem)
    )
    return theirs == ours and all(notice.code == "like-names" for notice in reading.notices)
