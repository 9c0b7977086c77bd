"""Turns a model as Solver's dialogue box holds it into a problem's text, with names from the cells' labels."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from app.model import limits
from app.model.errors import N_, InputError, excerpt
from app.model.lazy import regex
from app.model.names import Namer
from app.model.numbers import ONE, ZERO, Q
from app.model.plain import plain_text
from app.model.problem import REVERSED, Constraint, Problem, Relation, Sense, evaluate
from app.model.renaming import renamed, typeable
from app.reading.arithmetic import Linear, constraint_of
from app.reading.draft import Draft
from app.reading.tables import words
from app.reading.tables.cells import is_numeral, key_of
from app.reading.tables.notes import note
from app.reading.tables.xlsx.book import DOWN, LEFT, RIGHT, UP, Address, Book
from app.reading.tables.xlsx.calculator import Calculator, with_decimals
from app.reading.tables.xlsx.formulas import Area, Node, Unreadable
from app.reading.tables.xlsx.functions import NotLinear, Value, as_linear, flat
from app.reading.typed import read_typed

# How far a label may be from its cell, and how long a name may be.
REACH = 40
LENGTH = 24
_FILLER = regex(r"(?i)\([^()]*\)|['’](?=s\b)|^(?:#|n[oº°]?\.?|number|n[uú]mero|quantidade|qtde?\.?) ?(?:of|de) ")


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
                self._draft.bound(name, relation, value)
                return
        row = constraint_of(left, relation, right)
        if not left.terms and right.terms:
            row = Constraint(right.terms, REVERSED[relation], -row.rhs)
        self._constant_cells += [cell] * (not row.terms)
        if row.terms or not row.admits({}):
            self._draft.constrain(row)
            self._row_cells.append(None if name else cell)

    def _read_kinds(self) -> None:
        for cells, kind in ((self.model.integers, "integer"), (self.model.binaries, "binary")):
            for cell in cells:
                if cell not in self._names:
                    raise cell.error(N_("Solver’s model makes cell {cell} an integer, but it is not a changing cell."))
                self._draft.declare(self._names[cell], kind)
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


def text_at(book: Book, cell: Address) -> str:
    saved = book[cell].saved
    return " ".join(saved[:200].split()) if isinstance(saved, str) else ""


def relation_at(book: Book, cell: Address) -> Relation | None:
    """The relation that a cell holds, if any. Some programs store a lone = as a formula."""
    content = book[cell]
    text = text_at(book, cell) or (content.formula if content.formula in ("=", "==") else "")
    return words.relation_in(key_of(text).strip("'\" "))


def labels_of(book: Book, cell: Address, towards: tuple[int, int], reach: int = REACH) -> list[str]:
    """The texts in one direction from a cell, the nearest first."""
    line = (cell.moved(towards[0] * far, towards[1] * far) for far in range(1, reach + 1))
    texts = (text_at(book, other) for other in line if not relation_at(book, other))
    return [text for text in texts if text and not is_numeral(text)]


def _name(book: Book, cell: Address, towards: tuple[int, int], skipped: int = 0) -> str:
    """A name made from a cell's label, without a unit in brackets or “number of”, and cut at the end of a word."""
    labels = labels_of(book, cell, towards, 2 if towards in (RIGHT, DOWN) else REACH)
    text = "".join(labels[skipped : skipped + 1])
    name = words.as_name(_FILLER.sub("", text)) or words.as_name(text)
    return name if len(name) <= LENGTH else name[: LENGTH + 1].rpartition("_")[0] or name[:LENGTH]


def variable_names(book: Book, areas: Sequence[Area]) -> dict[Address, str]:
    """Names for the changing cells, from the first set of labels that tells them all apart. Empty if none does."""
    cells = list(dict.fromkeys(cell for area in areas for cell in area.cells))
    above, left, far_above, far_left, below, right = (
        [_name(book, cell, towards, skipped) for cell in cells]
        for towards, skipped in ((UP, 0), (LEFT, 0), (UP, 1), (LEFT, 1), (DOWN, 0), (RIGHT, 0))
    )
    ways = [left, above, far_left, far_above, _joined(left, above), _joined(far_left, left), below, right]
    if len({cell.row for cell in cells}) == 1 and len(cells) > 1:
        ways = [above, far_above, below, left, _joined(far_above, above)]
    elif len(areas) > 1:
        each = {cell: name for area in areas for cell, name in variable_names(book, [area]).items()}
        ways.append([each.get(cell, "") for cell in cells])
    # Periods are often headed by numbers, which name nothing.
    ways += [_numbered(left), _numbered(above)] * (len(set(left)) > 1 or len(set(above)) > 1)
    for names in ways:
        if all(names) and len(set(map(str.casefold, names))) == len(cells):
            return dict(zip(cells, names, strict=True))
    if len(areas) == 1 and 1 < len(rows := areas[0].rows) < 10 and 1 < len(rows[0]) < 10:
        return {cell: f"x{i}{j}" for i, row in enumerate(rows, start=1) for j, cell in enumerate(row, start=1)}
    return {}


def constraint_labels(book: Book, cells: Sequence[Address | None]) -> list[str]:
    """Each constraint's label: the text at its left, and the text above too if several totals share a row."""
    left = {cell: _name(book, cell, LEFT) for cell in cells if cell and book[cell].formula}
    shared = Counter((cell.sheet, cell.row, name) for cell, name in left.items())
    labels = {
        cell: f"{name} {_name(book, cell, UP)}".strip() if shared[cell.sheet, cell.row, name] > 1 else name
        for cell, name in left.items()
    }
    uses = Counter(labels.values())
    found = (labels[cell].replace("_", " ") if cell in labels and uses[labels[cell]] == 1 else "" for cell in cells)
    return ["" if words.HEADING.fullmatch(key_of(label)) else label for label in found]


def _joined(firsts: list[str], seconds: list[str]) -> list[str]:
    return [first and second and f"{first}_{second}" for first, second in zip(firsts, seconds, strict=True)]


def _numbered(names: list[str]) -> list[str]:
    return [name and f"{name}_{names[: j + 1].count(name)}" for j, name in enumerate(names)]
